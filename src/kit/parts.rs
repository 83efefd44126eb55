//! What this build has, of the parts that a game may leave out of the runtime.
//!
//! The features take away, because a build without default features has always had everything.
//! Everything is compiled either way, and the linker drops what these constants cut off.

use super::error::{Error, invalid};

/// The program needs every part.
const EVERYTHING: bool = cfg!(feature = "cli");

const EVERY_GAME: bool = EVERYTHING
    || !cfg!(any(
        feature = "only-platformer",
        feature = "only-hotline",
        feature = "only-wolf3d",
        feature = "only-islands",
        feature = "only-labyrinth",
        feature = "only-own"
    ));

pub const PLATFORMER: bool = EVERY_GAME || cfg!(feature = "only-platformer");
pub const HOTLINE: bool = EVERY_GAME || cfg!(feature = "only-hotline");
pub const WOLF3D: bool = EVERY_GAME || cfg!(feature = "only-wolf3d");
pub const ISLANDS: bool = EVERY_GAME || cfg!(feature = "only-islands");
pub const LABYRINTH: bool = EVERY_GAME || cfg!(feature = "only-labyrinth");
pub const OWN: bool = EVERY_GAME || cfg!(feature = "only-own");
pub const STARTERS: bool = EVERYTHING || !cfg!(feature = "no-starters");
pub const ART: bool = EVERYTHING || !cfg!(feature = "no-art");

pub fn game_left_out(game: &str) -> Error {
    invalid!("this build of Levelbreeder leaves out that game; add the feature `only-{game}`")
}

/// For the parts that a feature named `no-…` leaves out.
pub fn left_out(part: &str) -> Error {
    invalid!("this build of Levelbreeder leaves out the {part}; remove the feature `no-{part}`")
}

/// The text of a game's starters, or none in a build that never asks for them.
#[inline(always)]
pub fn starters(text: &'static str) -> &'static str {
    if STARTERS { text } else { "" }
}

/// Begins a trait's method that draws. Being in a vtable, it would keep the art in a build that
/// never calls it.
#[inline(always)]
pub fn require_art() {
    if !ART {
        unreachable!("this build has no art");
    }
}
