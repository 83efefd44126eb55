//! The library's public face, for games. It wraps the inner types, so that they are free to change.

mod database;
mod error;
mod generator;
mod level;

pub use self::database::Database;
pub use self::error::{Error, ErrorKind};
pub use self::generator::Generator;
pub use self::level::{File, LegendEntry, Level};
