//! Reading a level.

use std::fmt;
use std::path::PathBuf;

use super::error::guarded;
use super::{Error, ErrorKind, Generator};
use crate::formats::{self, json_level};
use crate::model::level::{Credits, Metrics};
use crate::model::objects::{self, Object};
use crate::model::plan::Plan;
use crate::model::proof::PlayedLevel;

/// A level that the computer player has won.
///
/// ```
/// use levelbreeder::{Database, ObjectKind};
///
/// let level = Database::starters("wolf3d")?.level(7)?;
/// let start = level.objects().iter().find(|it| it.kind == ObjectKind::Start).unwrap();
/// assert_eq!(level.at(start.column, start.row).unwrap().name, "start");
/// assert!(level.metric("rooms").unwrap() >= 1.0);
/// # Ok::<(), levelbreeder::Error>(())
/// ```
#[derive(Clone)]
pub struct Level {
    generator: Generator,
    sample: PlayedLevel,
    plan: Plan,
    legend: Vec<LegendEntry>,
    objects: Vec<Object>,
    metrics: Metrics,
}

/// What one symbol of a plan stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LegendEntry {
    /// No other entry of the legend has it.
    pub symbol: char,
    /// Such as `ground` or `gold key`.
    pub name: String,
    /// Red, green and blue, as in the studio's clouds.
    pub colour: [u8; 3],
}

/// One file of an export.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// Relative. The files of an export find each other by these names.
    pub path: PathBuf,
    /// All that it holds.
    pub bytes: Vec<u8>,
}

impl Level {
    pub(super) fn new(generator: Generator, sample: PlayedLevel) -> Self {
        let (legend, plan) = (generator.game.legend(), sample.level.plan());
        let entry = |it: &crate::model::plan::LegendEntry| LegendEntry {
            symbol: it.symbol,
            name: it.name.clone(),
            colour: it.colour,
        };
        Self {
            objects: objects::of(&*sample.level, &plan, legend),
            metrics: sample.level.metrics(),
            legend: legend.iter().map(entry).collect(),
            plan,
            generator,
            sample,
        }
    }

    /// The columns of the plan. A level of several floors has them side by side.
    pub fn width(&self) -> usize {
        self.plan.width
    }

    /// The rows of the plan.
    pub fn height(&self) -> usize {
        self.plan.height
    }

    /// The rows from the top, with a symbol of the [`legend`](Self::legend) for each cell.
    pub fn plan(&self) -> Vec<String> {
        self.plan.rows(self.generator.game.legend())
    }

    /// The plan row by row from the top left, each cell an index into the [`legend`](Self::legend).
    pub fn cells(&self) -> &[u8] {
        &self.plan.cells
    }

    /// What a cell of the plan holds, counting from the top left. `None` outside the plan.
    pub fn at(&self, column: usize, row: usize) -> Option<&LegendEntry> {
        let cell = self.plan.cells.chunks(self.plan.width).nth(row)?.get(column)?;
        self.legend.get(usize::from(*cell))
    }

    /// Every symbol of the game, whether this level uses it or not.
    pub fn legend(&self) -> &[LegendEntry] {
        &self.legend
    }

    /// The start, goals, enemies and items, in reading order.
    pub fn objects(&self) -> &[Object] {
        &self.objects
    }

    /// The game's figures for this level, each with its name.
    pub fn metrics(&self) -> impl Iterator<Item = (&str, f32)> {
        self.metrics.0.iter().map(|(name, value)| (&**name, *value))
    }

    /// One of the [`metrics`](Self::metrics), if the game has it.
    pub fn metric(&self, name: &str) -> Option<f32> {
        self.metrics().find(|(each, _)| *each == name).map(|(_, value)| value)
    }

    /// How hard it is for a person, from 0 to 1.
    pub fn difficulty(&self) -> f32 {
        self.sample.difficulty.unwrap_or(1.0)
    }

    /// The inputs that win it, one line a tick, as in a `.keys` file.
    pub fn replay(&self) -> &str {
        &self.sample.played.replay
    }

    /// The text of the `json` export, which has all that the game knows of the level.
    pub fn to_json(&self) -> Result<String, Error> {
        let (game, sample) = (&*self.generator.game, &self.sample);
        guarded(ErrorKind::Invalid, || {
            Ok(json_level::to_text(game, &sample.origin, &*sample.level))
        })
    }

    /// The files that `levelbreeder generate --format` would write, less the replay. The level's
    /// own come first, and then its tile sheet if the format has one. Nothing is written to disk.
    ///
    /// ```
    /// let level = levelbreeder::Database::starters("platformer")?.level(7)?;
    /// let files = level.export("tmx")?;
    /// assert!(files[0].bytes.starts_with(b"<?xml"));
    /// assert_eq!(files[1].path.extension().unwrap(), "png");
    /// # Ok::<(), levelbreeder::Error>(())
    /// ```
    pub fn export(&self, format: &str) -> Result<Vec<File>, Error> {
        let (game, sample) = (&*self.generator.game, &self.sample);
        guarded(ErrorKind::Invalid, || {
            let (format, credits) = (formats::find(game, format)?, Credits::default());
            let formats::Encoded { mut files, sheet } =
                formats::encode(game, &sample.origin, &*sample.level, format, &credits)?;
            if let Some(sheet) = sheet {
                files.push((PathBuf::from(&sheet.file_name), sheet.to_png()?));
            }
            Ok(files.into_iter().map(|(path, bytes)| File { path, bytes }).collect())
        })
    }
}

impl fmt::Debug for Level {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        (out.debug_struct("Level"))
            .field("generator", &self.generator.name())
            .field("seed", &self.sample.origin.address().map_or(0, |address| address.seed))
            .finish_non_exhaustive()
    }
}
