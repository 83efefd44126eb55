//! Opening a database.

use std::fmt;
use std::path::Path;

use super::error::guarded;
use super::{Error, ErrorKind, Generator, Level};
use crate::kit::error::invalid;
use crate::kit::{parts, text};
use crate::{games, store};

/// Generators of one game, as the studio or the command line saved them. Of a saved run it holds
/// the current twelve.
#[derive(Clone)]
pub struct Database {
    inner: store::Database,
    generators: Vec<Generator>,
}

impl Database {
    /// Reads a database file.
    ///
    /// ```no_run
    /// let database = levelbreeder::Database::open("assets/generators.json")?;
    /// # Ok::<(), levelbreeder::Error>(())
    /// ```
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::new(|| store::Database::open(path.as_ref(), &games::Registry))
    }

    /// Reads what a database file holds. A database is complete in itself, so no file is opened.
    ///
    /// ```
    /// let bytes = include_bytes!("../../assets/islands/starters.json");
    /// let database = levelbreeder::Database::from_bytes(bytes)?;
    /// assert_eq!(database.game(), "islands");
    /// # Ok::<(), levelbreeder::Error>(())
    /// ```
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Self::new(|| store::Database::parse(&text::decode(bytes)?, &games::Registry))
    }

    /// The generators that come with a game, such as `platformer`. A later release may bring
    /// others, so a game whose seeds must keep their levels should carry a database of its own.
    pub fn starters(game: &str) -> Result<Self, Error> {
        Self::new(|| match Path::new(game) {
            _ if !parts::STARTERS => Err(parts::left_out("starters")),
            path if games::own::is_definition(path) => Err(invalid!(
                "{game} is a definition; make a database of it with `levelbreeder init`"
            )),
            _ => games::starters(&*games::named(game)?),
        })
    }

    fn new(
        read: impl FnOnce() -> crate::kit::error::Result<store::Database>,
    ) -> Result<Self, Error> {
        let inner = guarded(ErrorKind::Invalid, read)?;
        let generators = inner.listed().iter().map(|it| Generator::new(&inner, it)).collect();
        Ok(Self { inner, generators })
    }

    /// The name of the game that its levels are for.
    pub fn game(&self) -> &str {
        self.inner.game.name()
    }

    /// At least one, in the order of `levelbreeder list`.
    pub fn generators(&self) -> &[Generator] {
        &self.generators
    }

    /// One of [`generators`](Self::generators), or an error that says how many there are.
    pub fn generator(&self, index: usize) -> Result<&Generator, Error> {
        guarded(ErrorKind::Invalid, || self.inner.generator(index).map(|_| &self.generators[index]))
    }

    /// A proved level from generator `seed` modulo their number, as `levelbreeder generate` gives
    /// without `--index`.
    pub fn level(&self, seed: u64) -> Result<Level, Error> {
        self.generator((seed % self.generators.len().max(1) as u64) as usize)?.level(seed)
    }
}

impl fmt::Debug for Database {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("Database");
        fields.field("game", &self.game()).field("generators", &self.generators).finish()
    }
}
