//! Asking a generator for a level.

use std::fmt;
use std::sync::Arc;

use super::error::guarded;
use super::{Error, ErrorKind, Level};
use crate::kit::error::check_range;
use crate::kit::job::Job;
use crate::model::game::Game;
use crate::model::generator;
use crate::model::plan::Size;
use crate::model::proof::PlayedLevel;
use crate::store;

/// Makes a level of each seed. It is cheap to clone, and a clone outlives its database.
#[derive(Clone)]
pub struct Generator {
    pub(super) game: Arc<dyn Game>,
    inner: generator::Generator,
    size: Size,
    max_difficulty: f32,
}

impl Generator {
    pub(super) fn new(database: &store::Database, inner: &generator::Generator) -> Self {
        let (game, size) = (database.game.clone(), database.size);
        Self { game, inner: inner.clone(), size, max_difficulty: 1.0 }
    }

    /// As on its card in the studio.
    pub fn name(&self) -> &str {
        &self.inner.name
    }

    /// The level of this seed, which the computer player has won. It is the one that
    /// `levelbreeder generate` writes.
    ///
    /// The call blocks while the computer player tries up to 100 attempts, so keep it off the
    /// thread that draws frames. If none is won, the error is [`ErrorKind::Unproved`].
    pub fn level(&self, seed: u64) -> Result<Level, Error> {
        guarded(ErrorKind::Unproved, || {
            let job = Job::default();
            let sample =
                PlayedLevel::proved(&self.inner, self.size, seed, self.max_difficulty, &job)?;
            Ok(Level::new(self.clone(), sample))
        })
    }

    /// A copy that makes levels of another size than its database's. The sides are those of
    /// `--size`: width, height, and for a game of several floors, depth.
    ///
    /// ```
    /// let database = levelbreeder::Database::starters("platformer")?;
    /// let short = database.generator(0)?.with_size(&[60, 16])?;
    /// assert_eq!(short.level(1)?.width(), 60);
    /// assert!(short.with_size(&[5, 16]).is_err());
    /// # Ok::<(), levelbreeder::Error>(())
    /// ```
    pub fn with_size(&self, sides: &[u32]) -> Result<Self, Error> {
        let size = guarded(ErrorKind::Invalid, || self.game.sizes().with_sides(sides))?;
        Ok(Self { size, ..self.clone() })
    }

    /// A copy that passes over attempts harder than `cap`, which is from 0 to 1.
    ///
    /// ```
    /// let database = levelbreeder::Database::starters("platformer")?;
    /// let gentle = database.generator(0)?.with_max_difficulty(0.5)?;
    /// assert!(gentle.level(1)?.difficulty() <= 0.5);
    /// # Ok::<(), levelbreeder::Error>(())
    /// ```
    pub fn with_max_difficulty(&self, cap: f32) -> Result<Self, Error> {
        guarded(ErrorKind::Invalid, || check_range("the difficulty cap", cap, 0.0..=1.0))?;
        Ok(Self { max_difficulty: cap, ..self.clone() })
    }
}

impl fmt::Debug for Generator {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Generator").field("name", &self.name()).finish_non_exhaustive()
    }
}
