//! The platformer's files. The framework's text is read and written by `Layout`.

#[cfg(feature = "cli")]
mod doubts;
pub mod json;
#[cfg(feature = "cli")]
pub mod opening;
#[cfg(test)]
mod tests;
#[cfg(feature = "cli")]
mod typed;
