//! What is learned from the examples: their patterns, their structures and their ingredients.

use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};

use super::copying::Originals;
use super::habits::Habit;
use super::model::{Model, OUTSIDE};
use super::seams::Source;
use super::sheet::Sheet;
use super::stitching::PARTS;

/// Examples this many times as wide as high are run along, from left to right.
const RUN_SHAPE: usize = 3;
/// In percent of all cells. A commoner tile is a material, and not a part of a structure.
const MATERIAL_SHARE: usize = 6;

/// What a tile is to someone who moves through the level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Open,
    Solid,
    /// Stood on, and passed from below.
    Platform,
    /// A ladder or a rope, which may have any length.
    Climb,
    Hazard,
    /// It stands in the open, and comes along with the ground that it stands on.
    Thing,
    /// A thing that the game puts in afterwards, such as the start.
    Placed,
    Outside,
}

#[derive(Clone)]
pub struct Letter {
    pub symbol: char,
    pub kind: Kind,
    /// The ingredient that it counts toward.
    pub family: String,
}

/// A game's legend, as learning needs it.
#[derive(Clone)]
pub struct Alphabet {
    pub letters: Vec<Letter>,
    /// What things stand in, and what a symbol that has left the legend becomes.
    pub blank: u8,
    pub is_side_view: bool,
    pub may_mirror: bool,
}

pub struct Ingredient {
    pub name: String,
    /// Its cells in all the examples.
    pub count: usize,
}

/// A 2x2 window: the left column and then the right, each from the top.
pub type Pattern = [u8; 4];

pub struct Style {
    pub model: Arc<Model>,
    pub alphabet: Alphabet,
    /// The examples as they are, with one more tile than the legend for what is outside.
    pub originals: Vec<Sheet>,
    /// The same without what is placed afterwards, and then their mirror images if those count.
    pub sheets: Vec<Sheet>,
    pub is_a_run: bool,
    /// Whether the examples are cut out of a wider land, so that a level may begin and end anywhere.
    pub is_unbounded: bool,
    pub kinds: [Kind; 256],
    /// Each tile, or the blank one for a thing.
    pub plain: [u8; 256],
    /// Whether a short run of it is a structure, such as a pipe or a flight of stairs.
    pub is_rigid: [bool; 256],
    pub patterns: FxHashSet<Pattern>,
    /// In a run, the last is the pit.
    pub ingredients: Vec<Ingredient>,
    pub ingredient_of: [Option<u8>; 256],
    pub cells: usize,
    /// The cells of the examples in which a player can stand.
    pub ground: usize,
    /// For each entry of the legend.
    pub habits: Vec<Habit>,
    pub(super) copies: Originals,
    lumps: OnceLock<Vec<i64>>,
    sources: OnceLock<[Vec<Arc<Source>>; 2]>,
}

impl Kind {
    pub fn is_footing(self) -> bool {
        matches!(self, Self::Solid | Self::Platform)
    }

    pub fn is_passable(self) -> bool {
        !matches!(self, Self::Solid | Self::Hazard | Self::Outside)
    }

    pub fn is_a_thing(self) -> bool {
        matches!(self, Self::Thing | Self::Placed)
    }
}

impl Style {
    pub fn new(model: Arc<Model>, alphabet: Alphabet) -> Self {
        let (blank, outside) = (alphabet.blank, alphabet.letters.len() as u8);
        let mut kinds = [Kind::Outside; 256];
        kinds.iter_mut().zip(&alphabet.letters).for_each(|(kind, it)| *kind = it.kind);
        let plain = std::array::from_fn(|it| if kinds[it].is_a_thing() { blank } else { it as u8 });

        let symbols = alphabet.letters.iter().map(|it| it.symbol).chain([OUTSIDE]);
        let tiles = FxHashMap::from_iter(symbols.zip(0..=outside));
        let originals = Vec::from_iter(model.examples.iter().map(|example| {
            let tile = |symbol| tiles.get(&symbol).copied().unwrap_or(blank);
            let cells = Vec::from_iter(example.rows.iter().flat_map(|row| row.chars()).map(tile));
            Sheet { height: cells.len() / example.rows.len(), cells }.transposed()
        }));
        let wide = originals.iter().filter(|it| it.width() >= RUN_SHAPE * it.height).count();
        let is_a_run = alphabet.is_side_view && 2 * wide > originals.len();

        let mut sheets = originals.clone();
        let cells = sheets.iter_mut().flat_map(|sheet| &mut sheet.cells);
        cells.filter(|it| kinds[**it as usize] == Kind::Placed).for_each(|it| *it = blank);
        let mut counts = [0; 256];
        sheets.iter().flat_map(|it| &it.cells).for_each(|&tile| counts[tile as usize] += 1);
        if alphabet.may_mirror && !is_a_run {
            sheets.extend(Vec::from_iter(sheets.iter().map(Sheet::mirrored)));
        }

        let mut style = Self {
            copies: Originals::new(&sheets, &plain, is_a_run),
            is_unbounded: !alphabet.is_side_view
                && originals.iter().all(|it| has_open_edges(it, &kinds)),
            is_rigid: rigid_tiles(&kinds, &counts),
            cells: counts.iter().sum(),
            ground: originals.iter().map(|it| ground_in(it, &kinds, alphabet.is_side_view)).sum(),
            habits: Habit::all_in(&originals, &kinds, outside.into(), alphabet.may_mirror),
            patterns: FxHashSet::default(),
            ingredients: Vec::new(),
            ingredient_of: [None; 256],
            lumps: OnceLock::new(),
            sources: OnceLock::new(),
            model,
            alphabet,
            originals,
            sheets,
            is_a_run,
            kinds,
            plain,
        };
        style.patterns = style.sheets.iter().flat_map(|it| style.patterns_in(it)).collect();
        style.list_ingredients(&counts);
        style
    }

    pub fn kind(&self, tile: u8) -> Kind {
        self.kinds[tile as usize]
    }

    pub fn patterns_in<'a>(&'a self, sheet: &'a Sheet) -> impl Iterator<Item = Pattern> + 'a {
        (1..sheet.width()).flat_map(move |x| {
            let pairs = sheet.column(x - 1).windows(2).zip(sheet.column(x).windows(2));
            pairs.map(|(a, b)| [a[0], a[1], b[0], b[1]].map(|tile| self.plain[tile as usize]))
        })
    }

    /// The sheets made ready for stitching: as they are, or turned so that rows are cut.
    pub(super) fn sources(&self, is_turned: bool) -> &[Arc<Source>] {
        let ready = |is_turned: bool| {
            let source = |(origin, sheet): (usize, &Sheet)| {
                let sheet = if is_turned { sheet.transposed() } else { sheet.clone() };
                Arc::new(Source::new(self, sheet, origin, is_turned))
            };
            self.sheets.iter().enumerate().map(source).collect()
        };
        &self.sources.get_or_init(|| [false, true].map(ready))[usize::from(is_turned)]
    }

    /// For each ingredient, how much one strip can differ from the next: by its spread, or by the
    /// size of the lumps that it comes in.
    pub(super) fn lumps(&self) -> &[i64] {
        const STRIP: usize = 10;
        self.lumps.get_or_init(|| {
            let (mut sums, mut strips) = (vec![[0; 2]; self.ingredients.len()], 0);
            for source in self.sources(false) {
                let width = STRIP.min(source.width());
                for first in 0..=source.width() - width {
                    let amounts = sums.iter_mut().zip(source.amounts(first, width));
                    amounts.for_each(|(sum, it)| *sum = [sum[0] + it, sum[1] + it * it]);
                    strips += 1;
                }
            }
            let lump = |[sum, squares]: [i64; 2]| {
                let variance = (squares - sum * sum / strips) / strips;
                let size = (squares - sum * sum / strips) / sum.max(1);
                PARTS * variance.isqrt().max(size * 2 / 3).max(1)
            };
            sums.into_iter().map(lump).collect()
        })
    }

    pub fn is_a_pit(&self, column: &[u8]) -> bool {
        column.last().is_some_and(|&tile| !self.kind(tile).is_footing())
    }

    fn list_ingredients(&mut self, counts: &[usize; 256]) {
        for (tile, Letter { family, .. }) in self.alphabet.letters.iter().enumerate() {
            if counts[tile] == 0 {
                continue;
            }
            let known = self.ingredients.iter().position(|it| it.name == *family);
            let place = known.unwrap_or_else(|| {
                self.ingredients.push(Ingredient { name: family.clone(), count: 0 });
                self.ingredients.len() - 1
            });
            self.ingredients[place].count += counts[tile];
            self.ingredient_of[tile] = Some(place as u8);
        }
        if self.is_a_run {
            let columns = self.sheets.iter().flat_map(|it| it.cells.chunks(it.height));
            let count = columns.filter(|column| self.is_a_pit(column)).count();
            self.ingredients.push(Ingredient { name: "pit".to_owned(), count });
        }
    }
}

fn has_open_edges(sheet: &Sheet, kinds: &[Kind; 256]) -> bool {
    let turned = sheet.transposed();
    let edges =
        [sheet, &turned].map(|it| [it.column(0), it.column(it.width() - 1)].concat()).concat();
    2 * edges.iter().filter(|&&tile| kinds[tile as usize].is_passable()).count() > edges.len()
}

fn ground_in(sheet: &Sheet, kinds: &[Kind; 256], is_side_view: bool) -> usize {
    let is_ground = |pair: &&[u8]| {
        let [here, below] = [pair[0], pair[1]].map(|tile| kinds[tile as usize]);
        (here == Kind::Open || here.is_a_thing()) && (below.is_footing() || !is_side_view)
    };
    sheet.cells.chunks(sheet.height).flat_map(|column| column.windows(2)).filter(is_ground).count()
}

fn rigid_tiles(kinds: &[Kind; 256], counts: &[usize; 256]) -> [bool; 256] {
    let cells: usize = counts.iter().sum();
    let solids = (0..256).filter(|&tile| kinds[tile] == Kind::Solid);
    let ground = solids.max_by_key(|&tile| counts[tile]);
    std::array::from_fn(|tile| {
        let is_a_material = 100 * counts[tile] >= MATERIAL_SHARE * cells || Some(tile) == ground;
        !is_a_material && matches!(kinds[tile], Kind::Solid | Kind::Platform | Kind::Open)
    })
}
