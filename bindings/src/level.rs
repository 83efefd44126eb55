//! Making a level, and reading it without parsing anything.

use std::ffi::c_char;

use levelbreeder::{LegendEntry, Level, Object, ObjectKind};

use crate::LbDatabase;
use crate::boundary::{Failure, Texts, borrowed, c_text, guarded, hand_over, lend, take_back};

/// A level that the computer player has won.
pub struct LbLevel {
    pub(crate) inner: Level,
    legend: Vec<LbLegendEntry>,
    objects: Vec<LbObject>,
    metrics: Vec<LbMetric>,
    replay: *const c_char,
    _texts: Texts,
}

/// What one kind of cell stands for.
#[repr(C)]
pub struct LbLegendEntry {
    /// Such as `ground` or `gold key`.
    pub name: *const c_char,
    /// The Unicode code point that stands for it in the `json` export's plan.
    pub symbol: u32,
    /// As `0xRRGGBB`.
    pub colour: u32,
}

/// What an object is for. A later release may add more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub enum LbObjectKind {
    /// Where the player begins.
    Start = 0,
    /// Where the level is won.
    Goal = 1,
    /// A creature or a trap.
    Enemy = 2,
    /// Something to pick up or use.
    Item = 3,
}

/// The start, a goal, an enemy or an item.
#[repr(C)]
pub struct LbObject {
    /// What the game calls it, such as `gold key`.
    pub name: *const c_char,
    /// What it is for.
    pub kind: LbObjectKind,
    /// Counted from 0, from the left.
    pub column: u32,
    /// Counted from 0, from the top.
    pub row: u32,
}

/// One of the game's figures for a level.
#[repr(C)]
pub struct LbMetric {
    /// As in the `json` export.
    pub name: *const c_char,
    /// The figure.
    pub value: f32,
}

impl LbLevel {
    fn new(inner: Level) -> Self {
        let mut texts = Texts::default();
        let legend = inner.legend().iter().map(|it| LbLegendEntry::new(it, &mut texts)).collect();
        let objects = inner.objects().iter().map(|it| LbObject::new(it, &mut texts)).collect();
        let metric = |(name, value)| LbMetric { name: texts.keep(name), value };
        let metrics = inner.metrics().map(metric).collect();
        let replay = texts.keep(inner.replay());
        Self { inner, legend, objects, metrics, replay, _texts: texts }
    }
}

impl LbLegendEntry {
    fn new(entry: &LegendEntry, texts: &mut Texts) -> Self {
        let [red, green, blue] = entry.colour;
        let colour = u32::from_be_bytes([0, red, green, blue]);
        Self { name: texts.keep(&entry.name), symbol: entry.symbol.into(), colour }
    }
}

impl LbObject {
    fn new(object: &Object, texts: &mut Texts) -> Self {
        let kind = match object.kind {
            ObjectKind::Start => LbObjectKind::Start,
            ObjectKind::Goal => LbObjectKind::Goal,
            ObjectKind::Enemy => LbObjectKind::Enemy,
            _ => LbObjectKind::Item,
        };
        let (column, row) = (object.column as u32, object.row as u32);
        Self { name: texts.keep(&object.name), kind, column, row }
    }
}

unsafe fn read<T: Default>(level: *const LbLevel, part: impl FnOnce(&LbLevel) -> T) -> T {
    guarded(|| Ok(part(unsafe { borrowed(level, "level") }?)))
}

/// The level of this generator and seed, as the text of its `json` export. Free it with
/// `lb_string_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_level_json(
    database: *const LbDatabase,
    generator: usize,
    seed: u64,
) -> *mut c_char {
    guarded(|| {
        let database = &unsafe { borrowed(database, "database") }?.inner;
        Ok(c_text(&database.generator(generator)?.level(seed)?.to_json()?).into_raw())
    })
}

/// The level of this generator and seed: the one that `levelbreeder generate` writes. The call
/// blocks while the computer player tries up to 100 attempts. Free it with `lb_level_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_level_new(
    database: *const LbDatabase,
    generator: usize,
    seed: u64,
) -> *mut LbLevel {
    unsafe { lb_level_new_with(database, generator, seed, 0, 0, 0, 1.0) }
}

/// The same, with the sides of `--size` and the cap of `--max-difficulty`. A side of 0 is left
/// out, so 0, 0, 0 is the database's own size. A cap of 1 passes over nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_level_new_with(
    database: *const LbDatabase,
    generator: usize,
    seed: u64,
    width: u32,
    height: u32,
    depth: u32,
    max_difficulty: f32,
) -> *mut LbLevel {
    guarded(|| {
        let database = &unsafe { borrowed(database, "database") }?.inner;
        let capped = database.generator(generator)?.with_max_difficulty(max_difficulty)?;
        let sized = match [width, height, depth] {
            [0, 0, 0] => capped,
            [0, ..] | [_, 0, 1..=u32::MAX] => {
                return Err(Failure::invalid("a side of 0 cannot come before one that is given"));
            }
            [_, 0, 0] => capped.with_size(&[width])?,
            [_, _, 0] => capped.with_size(&[width, height])?,
            sides => capped.with_size(&sides)?,
        };
        Ok(hand_over(LbLevel::new(sized.level(seed)?)))
    })
}

/// The number of columns. A level of several floors has them side by side.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_level_width(level: *const LbLevel) -> usize {
    unsafe { read(level, |level| level.inner.width()) }
}

/// The number of rows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_level_height(level: *const LbLevel) -> usize {
    unsafe { read(level, |level| level.inner.height()) }
}

/// Width times height bytes, row by row from the top left. Each is an index into the legend.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_level_cells(level: *const LbLevel) -> *const u8 {
    unsafe { read(level, |level| level.inner.cells().as_ptr()) }
}

/// Every kind of cell that the game has. Their number is written to `count`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_level_legend(
    level: *const LbLevel,
    count: *mut usize,
) -> *const LbLegendEntry {
    unsafe { lend((level, "level"), count, |level| &level.legend) }
}

/// The start, goals, enemies and items, in reading order. Their number is written to `count`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_level_objects(
    level: *const LbLevel,
    count: *mut usize,
) -> *const LbObject {
    unsafe { lend((level, "level"), count, |level| &level.objects) }
}

/// The game's figures for this level. Their number is written to `count`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_level_metrics(
    level: *const LbLevel,
    count: *mut usize,
) -> *const LbMetric {
    unsafe { lend((level, "level"), count, |level| &level.metrics) }
}

/// How hard it is for a person, from 0 to 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_level_difficulty(level: *const LbLevel) -> f32 {
    unsafe { read(level, |level| level.inner.difficulty()) }
}

/// The inputs that win it, one line a tick.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_level_replay(level: *const LbLevel) -> *const c_char {
    unsafe { read(level, |level| level.replay) }
}

/// The text of its `json` export. Free it with `lb_string_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_level_to_json(level: *const LbLevel) -> *mut c_char {
    guarded(|| Ok(c_text(&unsafe { borrowed(level, "level") }?.inner.to_json()?).into_raw()))
}

/// Frees a level, and all that was borrowed from it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_level_free(level: *mut LbLevel) {
    unsafe { take_back(level) }
}
