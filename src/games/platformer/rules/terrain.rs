//! The cells as they are at one moment of play, and which of them stop a probe.

use smallvec::SmallVec;

use super::course::{Cell, Course};
use crate::games::platformer::layout::EMPTY;

/// The cells that have been struck, as sorted indexes. Each can change only once and in one way,
/// so this is all that a world needs to remember of them.
pub(super) type Struck = SmallVec<[u32; 4]>;

#[derive(Clone, Copy)]
pub(super) struct Terrain<'a> {
    pub course: &'a Course,
    pub struck: &'a [u32],
}

/// How a body looks at a cell. The values are bits of [`TRAITS`].
#[derive(Clone, Copy)]
pub(super) enum Probe {
    Plain = 1,
    Rising = 2,
    Falling = 4,
}

const SOLID: u8 = Probe::Plain as u8 | Probe::Rising as u8 | Probe::Falling as u8;
const REACTS: u8 = 8;

/// For each symbol, the probes that it stops and whether it reacts to being struck.
const TRAITS: [u8; 256] = {
    let mut traits = [0; 256];
    let mut symbol = 0;
    while symbol < traits.len() {
        traits[symbol] = match symbol as u8 {
            b'S' | b'Q' | b'!' | b'@' | b'C' | b'U' | b'L' => SOLID | REACTS,
            b'1' | b'2' => Probe::Rising as u8 | REACTS,
            b'%' => Probe::Falling as u8,
            b'X' | b'#' | b'D' | b't' | b'T' | b'<' | b'>' | b'[' | b']' | b'B' | b'b' | b'*' => {
                SOLID
            }
            _ => 0,
        };
        symbol += 1;
    }
    traits
};

pub(super) fn reacts(symbol: u8) -> bool {
    TRAITS[usize::from(symbol)] & REACTS != 0
}

impl Terrain<'_> {
    pub fn symbol(self, cell: Cell) -> u8 {
        match self.course.symbol(cell) {
            symbol if !reacts(symbol) || !self.is_struck(cell) => symbol,
            b'S' => EMPTY,
            _ => b'D',
        }
    }

    /// Searches spend most of their time here, hence the short cut for cells that cannot change.
    #[inline(always)]
    pub fn stops(self, probe: Probe, cell: Cell) -> bool {
        let mut traits = TRAITS[usize::from(self.course.symbol(cell))];
        if traits & REACTS != 0 && !self.struck.is_empty() {
            traits = self.traits_now(cell);
        }
        traits & probe as u8 != 0
    }

    #[cold]
    fn traits_now(self, cell: Cell) -> u8 {
        TRAITS[usize::from(self.symbol(cell))]
    }

    fn is_struck(self, cell: Cell) -> bool {
        self.course.index(cell).is_some_and(|index| self.struck.binary_search(&index).is_ok())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::platformer::legend;

    #[test]
    fn the_table_agrees_with_the_legend() {
        for symbol in 0..=u8::MAX {
            let traits = TRAITS[usize::from(symbol)];
            assert_eq!(traits & SOLID == SOLID, legend::is_solid(symbol));
            assert_eq!(traits & Probe::Falling as u8 != 0, legend::is_footing(symbol));
        }
    }
}
