//! What comes of entering a cell. Play and the search both go by this, and by nothing else.

use smallvec::{SmallVec, smallvec};

use crate::games::own::definition::{Heading, Moves, Role, Tiles};
use crate::games::own::grid::Grid;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    Barred,
    Entered,
    Lost,
}

/// What a level fixes before play.
#[derive(Debug)]
pub struct Setup {
    /// For each cell that can be used up, its bit of [`Things::used`].
    bits: Vec<u32>,
    count: u32,
    pub targets: Vec<usize>,
}

impl Setup {
    pub fn new(grid: &Grid) -> Self {
        let (mut bits, mut count) = (vec![0; grid.cells.len()], 1);
        for cell in grid.all().filter(|&cell| !grid.role(cell).is_terrain()) {
            if grid.continues_a_door(cell) {
                bits[cell] = bits[cell - grid.width as usize];
            } else {
                (bits[cell], count) = (count, count + 1);
            }
        }
        Self { bits, count, targets: grid.with_role(Role::Target).collect() }
    }
}

/// All that the hero has changed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Things {
    /// Pickups taken, enemies beaten, and doors on which a key was spent.
    used: SmallVec<[u64; 2]>,
    /// The pickups in hand and the switches that are on.
    pub keys: Tiles,
    /// How many are in hand, of each kind of key that is used up.
    purse: SmallVec<[u16; 4]>,
    /// The cells of the pushables, in order.
    pub crates: SmallVec<[u16; 8]>,
    pub health: u8,
    /// Pickups that the goal still waits for.
    pub lacking: usize,
}

impl Things {
    pub fn new(grid: &Grid, setup: &Setup) -> Self {
        Self {
            used: smallvec![0; setup.count.div_ceil(64) as usize],
            keys: 0,
            purse: smallvec![0; grid.definition.spent.count_ones() as usize],
            crates: grid.with_role(Role::Pushable).map(|cell| cell as u16).collect(),
            health: grid.definition.later.health.unwrap_or(1),
            lacking: grid.needed().len(),
        }
    }

    pub fn is_used(&self, setup: &Setup, cell: usize) -> bool {
        let bit = setup.bits[cell] as usize;
        self.used[bit / 64] >> (bit % 64) & 1 == 1
    }

    /// Whether a key that is used up has been taken or spent since then.
    pub fn has_traded_since(&self, before: &Self) -> bool {
        self.purse != before.purse
    }

    pub fn has_crate(&self, cell: usize) -> bool {
        self.crates.contains(&(cell as u16))
    }

    pub fn bare_targets(&self, setup: &Setup) -> usize {
        setup.targets.iter().filter(|&&target| !self.has_crate(target)).count()
    }

    /// Whether the goal waits for nothing more. In a game without one, that wins.
    pub fn is_complete(&self, setup: &Setup) -> bool {
        self.lacking == 0 && self.bare_targets(setup) == 0
    }

    /// How many of a key that is used up are in hand.
    #[cfg(feature = "studio")]
    pub fn in_hand(&self, grid: &Grid, key: u8) -> usize {
        self.purse[pocket(grid, key.into())].into()
    }

    /// Whether a door lets the hero through as it is.
    pub fn is_open(&self, grid: &Grid, setup: &Setup, door: usize) -> bool {
        grid.tile(door).needs & self.keys & !grid.definition.spent != 0 || self.is_used(setup, door)
    }

    /// Whether entering the cell is sure to succeed and to change nothing.
    pub fn is_idle(&self, grid: &Grid, setup: &Setup, cell: usize) -> bool {
        match grid.role(cell) {
            _ if self.has_crate(cell) => false,
            Role::Solid | Role::Deadly | Role::OneWay => false,
            Role::Door => self.is_open(grid, setup, cell),
            Role::Pickup => self.is_used(setup, cell),
            Role::Enemy => !self.holds_an_enemy(grid, setup, cell),
            Role::Switch => {
                !grid.tile(cell).traits.toggles && self.keys >> grid.cells[cell] & 1 == 1
            }
            _ => true,
        }
    }

    /// One that moves is a [`super::walkers::Walker`], and its cell is plain floor.
    pub fn holds_an_enemy(&self, grid: &Grid, setup: &Setup, cell: usize) -> bool {
        grid.role(cell) == Role::Enemy
            && grid.tile(cell).traits.moves == Moves::Still
            && !self.is_used(setup, cell)
    }

    /// Nothing changes if the way is barred.
    pub fn enter(&mut self, grid: &Grid, setup: &Setup, cell: usize, heading: Heading) -> Entry {
        let (tile, bit) = (grid.tile(cell), 1 << grid.cells[cell]);
        let is_barred = match tile.role {
            Role::Solid => true,
            Role::OneWay => tile.traits.direction != heading,
            Role::Door => tile.needs & self.keys == 0 && !self.is_used(setup, cell),
            _ => false,
        };
        if is_barred || (self.has_crate(cell) && !self.push(grid, setup, cell, heading)) {
            return Entry::Barred;
        }
        match tile.role {
            _ if self.is_idle(grid, setup, cell) => {}
            Role::Deadly => return self.hurt(grid.definition.damage(tile)),
            Role::Enemy => {
                self.use_up(setup, cell);
                return self.hurt(grid.definition.damage(tile));
            }
            Role::Door => {
                self.use_up(setup, cell);
                let key = (tile.needs & self.keys).trailing_zeros();
                let left = &mut self.purse[pocket(grid, key)];
                *left -= 1;
                self.keys &= !(Tiles::from(*left == 0) << key);
            }
            Role::Pickup => self.take(grid, setup, cell),
            Role::Switch => self.keys ^= bit,
            _ => {}
        }
        Entry::Entered
    }

    /// `None` loses outright.
    pub fn hurt(&mut self, damage: Option<u8>) -> Entry {
        self.health = self.health.saturating_sub(damage.unwrap_or(u8::MAX));
        if self.health == 0 { Entry::Lost } else { Entry::Entered }
    }

    fn use_up(&mut self, setup: &Setup, cell: usize) {
        let bit = setup.bits[cell] as usize;
        self.used[bit / 64] |= 1 << (bit % 64);
    }

    fn take(&mut self, grid: &Grid, setup: &Setup, cell: usize) {
        let (definition, number) = (&grid.definition, grid.cells[cell]);
        self.use_up(setup, cell);
        self.keys |= definition.keys & 1 << number;
        if definition.spent >> number & 1 == 1 {
            let held = &mut self.purse[pocket(grid, number.into())];
            *held = held.saturating_add(1);
        }
        self.lacking = self.lacking.saturating_sub(definition.is_needed(number).into());
        let full = definition.later.health.unwrap_or(1);
        self.health = (self.health + grid.tile(cell).traits.heals).min(full);
    }

    fn push(&mut self, grid: &Grid, setup: &Setup, cell: usize, heading: Heading) -> bool {
        let has_room = |&beyond: &usize| match grid.role(beyond) {
            _ if self.has_crate(beyond) => false,
            Role::Solid => false,
            Role::Door => self.is_open(grid, setup, beyond),
            Role::OneWay => grid.tile(beyond).traits.direction == heading,
            _ => !self.holds_an_enemy(grid, setup, beyond),
        };
        let Some(beyond) = grid.ahead(cell, heading).filter(has_room) else { return false };
        let pushed = self.crates.iter_mut().filter(|each| usize::from(**each) == cell);
        pushed.for_each(|each| *each = beyond as u16);
        self.crates.sort_unstable();
        true
    }
}

/// A key's place in the purse.
fn pocket(grid: &Grid, key: u32) -> usize {
    (grid.definition.spent & ((1 << key) - 1)).count_ones() as usize
}
