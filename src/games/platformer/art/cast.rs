//! The enemies: which sprites make up each, and how they wait at home.

use super::{CELL, Stamp};
use crate::pixels::Sheet;

/// An enemy that walks, or hops if it has wings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Walker {
    /// The framework's goomba.
    Beetle,
    /// Its koopas.
    GreenSnail,
    RedSnail,
    /// Its spiky.
    Urchin,
}

impl Walker {
    /// Who lives at a symbol, and whether it has wings.
    pub fn of(symbol: u8) -> Option<(Self, bool)> {
        let walker = match symbol.to_ascii_lowercase() {
            b'g' | b'e' => Self::Beetle,
            b'k' => Self::GreenSnail,
            b'r' => Self::RedSnail,
            b'y' => Self::Urchin,
            _ => return None,
        };
        Some((walker, symbol.is_ascii_uppercase() && symbol != b'E'))
    }

    /// Its wing, if any, and then its body.
    pub fn stamps(
        self,
        sheet: &Sheet,
        [x, y]: [f32; 2],
        faces_left: bool,
        is_winged: bool,
        beat: usize,
    ) -> impl Iterator<Item = Stamp> + use<> {
        let (name, wing_height) = match self {
            Self::Beetle => ("beetle", 7.0),
            Self::GreenSnail => ("snail-green", 11.0),
            Self::RedSnail => ("snail-red", 11.0),
            Self::Urchin => ("urchin", 9.0),
        };
        let wing_place = [if faces_left { x + 8.0 } else { x - 8.0 }, y - wing_height];
        let stamp =
            |name, place| Stamp::standing(sheet, sheet.frame(name, beat), place, faces_left);
        is_winged.then(|| stamp("wing", wing_place)).into_iter().chain([stamp(name, [x, y])])
    }
}

/// Where a body stands in a cell.
pub fn home(column: i32, row: i32) -> [f32; 2] {
    [(column * CELL + 8) as f32, (row * CELL + 15) as f32]
}

/// A snapper, `risen` pixels above its rest in the pipe whose top left is this cell.
pub fn snapper(sheet: &Sheet, [column, row]: [i32; 2], risen: f32, beat: usize) -> Stamp {
    let place = [(column * CELL + 16) as f32, (row * CELL + 21) as f32 - risen];
    Stamp::standing(sheet, sheet.frame("snapper", beat), place, false)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::platformer::legend::{self, LEGEND};

    #[test]
    fn every_enemy_of_the_legend_has_a_walker_with_wings_to_match() {
        for entry in LEGEND.iter() {
            let symbol = entry.symbol as u8;
            let expected = legend::is_enemy(symbol).then(|| entry.name.starts_with("winged"));
            assert_eq!(Walker::of(symbol).map(|(_, winged)| winged), expected, "{}", entry.name);
        }
    }
}
