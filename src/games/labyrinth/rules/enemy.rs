//! Enemies. They go from voxel to voxel, wandering until they see the player and then hunting.

use smallvec::SmallVec;

use super::Body;
use crate::games::labyrinth::entity::{Entity, Spawn};
use crate::games::labyrinth::grid::Grid;
use crate::games::labyrinth::paths::{self, Ability, Gait, Motion, STRIDE, Step, Terrain};
use crate::games::labyrinth::space::{Point, Voxel};
use crate::kit::random::Random;

// In metres.
const SIGHT: f32 = 10.0;
/// Further off than this an enemy stands still, so that a huge level costs no more a tick.
const WAKING: f32 = 20.0;
const BITE: f32 = 1.5;
// In ticks.
const MEMORY: u32 = 180;
const WIND_UP: u32 = 16;
const STUN: u32 = 14;

#[derive(Clone, Debug, PartialEq)]
pub struct Enemy {
    pub kind: Entity,
    pub feet: Point,
    pub health: u32,
    /// Ticks spent drawing back to bite.
    pub wind_up: u32,
    /// Ticks left of reeling from a blow.
    pub stun: u32,
    /// Ticks left of hunting.
    pub alarm: u32,
    from: Voxel,
    step: Step,
    /// Ticks gone by of the step, and its length.
    timing: (u32, u32),
}

impl Enemy {
    pub fn new(Spawn { kind, at }: Spawn, grid: &Grid) -> Self {
        let terrain = Terrain { grid, ability: Self::ability(kind) };
        let from = if kind == Entity::Bat { at } else { terrain.landing(at) };
        let health = match kind {
            Entity::Warden => 4,
            Entity::Bat => 1,
            _ => 2,
        };
        let step = Step { to: from, motion: Motion::Walk, cost: 0 };
        let feet = from.foot();
        Self { kind, feet, health, wind_up: 0, stun: 0, alarm: 0, from, step, timing: (0, 0) }
    }

    fn ability(kind: Entity) -> Ability {
        match kind {
            Entity::Bat => Ability::of(Gait::Flyer),
            Entity::Hopper => Ability::of(Gait::Jumper),
            _ => Ability { has_hands: kind == Entity::Warden, ..Ability::of(Gait::Walker) },
        }
    }

    pub fn middle(&self) -> Point {
        self.feet.above(if self.kind == Entity::Warden { 1.0 } else { 0.5 })
    }

    /// The voxel that it is making for.
    pub fn destination(&self) -> Voxel {
        self.step.to
    }

    pub fn is_within(&self, reach: f32, player: &Body, grid: &Grid) -> bool {
        let (middle, chest) = (self.middle(), player.chest());
        middle.distance(chest) < reach && grid.is_clear_between(middle.above(0.3), chest.above(0.3))
    }

    pub fn take_blow(&mut self) {
        // A warden is too heavy to be put off its own blow.
        if self.kind != Entity::Warden {
            self.wind_up = 0;
        }
        (self.health, self.stun, self.alarm) = (self.health - 1, STUN / self.heft(), MEMORY);
    }

    fn heft(&self) -> u32 {
        if self.kind == Entity::Warden { 2 } else { 1 }
    }

    /// Says whether it bites the player in this tick.
    pub fn step(&mut self, grid: &Grid, player: &Body, random: &mut Random) -> bool {
        if self.feet.distance(player.feet) > WAKING {
            return false;
        }
        self.alarm = self.alarm.saturating_sub(1);
        if self.stun > 0 {
            self.stun -= 1;
            return false;
        }
        if self.is_within(BITE, player, grid) {
            self.wind_up = (self.wind_up + 1) % (WIND_UP + 2 * self.heft());
            return self.wind_up == 0;
        }
        self.wind_up = 0;
        if self.timing.0 == self.timing.1 {
            self.choose_step(grid, player, random);
        }
        self.timing.0 += 1;
        self.feet = self.place_in_step();
        false
    }

    fn choose_step(&mut self, grid: &Grid, player: &Body, random: &mut Random) {
        self.from = self.step.to;
        if self.is_within(SIGHT, player, grid) {
            self.alarm = MEMORY;
        }
        let terrain = Terrain { grid, ability: Self::ability(self.kind) };
        let (step, pace) = if self.alarm > 0 {
            let prey = if self.kind == Entity::Bat { player.chest() } else { player.feet };
            let pace = if matches!(self.kind, Entity::Hopper | Entity::Bat) { 7 } else { 10 };
            (paths::first_step(terrain, self.from, prey.voxel()), pace)
        } else {
            // A stroll keeps to one height, so that nobody wanders into a pit for good.
            let mut steps: SmallVec<[Step; 16]> = SmallVec::new();
            terrain
                .steps(self.from, |step| steps.extend((step.to.z == self.from.z).then_some(step)));
            (steps.get(random.below(steps.len() + 3)).copied(), 20)
        };
        self.step = step.unwrap_or(Step { to: self.from, motion: Motion::Walk, cost: 2 * STRIDE });
        self.timing = (0, pace * self.step.cost.min(3 * STRIDE) / STRIDE);
    }

    /// It rises before it goes over a ledge, and is over one before it drops.
    fn place_in_step(&self) -> Point {
        let (from, to) = (self.from.foot(), self.step.to.foot());
        let gone = self.timing.0 as f32 / self.timing.1 as f32;
        let (early, late) = (gone * (2.0 - gone), gone * gone);
        let (across, upright) = if to.z > from.z {
            (late, early)
        } else if to.z < from.z {
            (early, late)
        } else {
            (gone, gone)
        };
        let hop =
            if self.kind == Entity::Hopper && from != to { 2.0 * gone * (1.0 - gone) } else { 0.0 };
        Point { z: from.z + (to.z - from.z) * upright + hop, ..from.toward(to, across) }
    }
}
