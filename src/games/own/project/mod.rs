//! A designer's own levels: importing them, reading them under a definition, and writing new ones
//! back into their project. `docs/your-levels.md` is the manual.

mod binding;
mod dressing;
pub mod guessing;
mod reading;
#[cfg(test)]
mod tests;
mod writing;

pub use self::reading::Levels;
pub use self::writing::{Added, Target};
