//! The platformer's files. The framework's text is read and written by `Layout`.
pub mod json;
#[cfg(feature = "cli")]
pub mod opening;
