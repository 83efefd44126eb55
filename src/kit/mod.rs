//! Parts for making a game. They know no game, and give the same bits on every platform, so levels
//! and rules may rest on them. For the same reason, what they compute must never change.

#[cfg(feature = "cli")]
pub mod archive;
pub mod bit_grid;
pub mod digraph;
pub mod error;
pub mod file_kind;
#[cfg(feature = "cli")]
pub mod folder;
pub mod job;
pub mod json;
pub mod maths;
#[cfg(feature = "cli")]
pub mod named_files;
pub mod packing;
pub mod parts;
pub mod pixels;
pub mod random;
pub mod rect;
pub mod replay;
pub mod rules;
pub mod search;
pub mod spelling;
pub mod text;
pub mod typed_rows;
pub mod vector;
