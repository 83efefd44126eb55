//! Where the computer player wants to go next.

use std::rc::Rc;

use crate::games::wolf3d::codes::{EnemyKind, Key, Pickup};
use crate::games::wolf3d::grid::{Cell, Direction, Grid};
use crate::games::wolf3d::route::{Push, Situation, is_passable};
use crate::games::wolf3d::rules::{Course, Enemy, Hero, Space, Weapon, World};
use crate::games::wolf3d::search::{UNREACHED, distances, nearest};

/// Steps that a supply is worth when it would be nice to have, and when it is needed.
const HANDY: u16 = 5;
const NEEDED: u16 = 30;
const ENOUGH_FOR_A_BOSS: u8 = 80;

#[derive(Clone)]
pub struct Objective {
    pub purpose: Purpose,
    pub cell: Cell,
    /// To `cell`. Shared, because foresight copies the player all the time.
    pub steps: Rc<Grid<u16>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Stand in the cell, for what lies there or because it ends the level.
    Reach,
    /// Face this way and use what is there.
    Use(Direction),
    /// Find the boss that was here.
    Hunt,
}

impl Objective {
    fn to(cell: Cell, purpose: Purpose, course: &Course, world: &World) -> Self {
        Self { purpose, cell, steps: Rc::new(distances([cell], passable(course, world))) }
    }

    /// The next step towards winning: the exit, or else a key, or else a wall to push.
    pub fn main(course: &Course, world: &World, pushes: &[Push]) -> Option<Self> {
        let (map, keys) = (&course.map, world.hero.keys);
        let steps = distances([world.hero.cell()], passable(course, world));
        let closest = |cells: &mut dyn Iterator<Item = Cell>| {
            cells.filter(|&cell| steps[cell] != UNREACHED).min_by_key(|&cell| steps[cell])
        };
        let push = |(wall, way): Push| {
            Some((closest(&mut [wall.step(way.opposite())].into_iter())?, Purpose::Use(way)))
        };
        let boss = |kind| {
            let is_wanted = |enemy: &&Enemy| enemy.kind == kind && enemy.can_be_shot();
            let mut lairs =
                world.enemies.iter().filter(is_wanted).map(|boss| Cell::holding(boss.position));
            let lair = closest(&mut lairs)?;
            secret_armoury(course, world, lair).and_then(push).or(Some((lair, Purpose::Hunt)))
        };
        let exit = || {
            let cell = closest(&mut course.exits.iter().copied())?;
            Some((cell, map.switch_from(cell).map_or(Purpose::Reach, Purpose::Use)))
        };
        let key = || {
            let is_new = |pickup| matches!(pickup, Some(Pickup::Key(key)) if !keys.has(key));
            Some((closest(&mut world.pickups.cells_where(is_new))?, Purpose::Reach))
        };
        let is_due = |&(wall, _): &Push| world.spaces[wall] == Space::Pushwall;
        let (cell, purpose) = exit()
            .or_else(key)
            .or_else(|| boss(EnemyKind::FinalBoss))
            .or_else(|| boss(EnemyKind::KeyBoss).filter(|_| !keys.has(Key::Gold)))
            .or_else(|| push(pushes.iter().copied().find(is_due)?))?;
        Some(Self::to(cell, purpose, course, world))
    }

    /// With no way to win: as near to an exit as can be walked, if that is not here.
    pub fn last_resort(course: &Course, world: &World) -> Option<Self> {
        let steps = distances([world.hero.cell()], passable(course, world));
        let within_reach = steps.cells_where(|steps| steps != UNREACHED);
        let cell = within_reach.min_by_key(|&cell| (course.steps_to_exit[cell], steps[cell]))?;
        (cell != world.hero.cell()).then(|| Self::to(cell, Purpose::Reach, course, world))
    }

    /// A detour for supplies. `thrift` multiplies how far it is worth going.
    pub fn for_supplies(course: &Course, world: &World, thrift: u16) -> Option<Self> {
        let worth = |pickup| thrift.saturating_mul(worth(pickup, &world.hero));
        let furthest = [Pickup::Health(25), Pickup::Bullets(8), Pickup::ChainGun].map(worth);
        let is_worth_it =
            |cell, steps| world.pickups[cell].is_some_and(|pickup| steps < worth(pickup));
        let furthest = furthest.into_iter().max()?;
        let cell = nearest(world.hero.cell(), furthest, passable(course, world), is_worth_it)?;
        Some(Self::to(cell, Purpose::Reach, course, world))
    }
}

/// A push that opens up ammunition for a boss not yet roused, and leaves the way to its lair open.
fn secret_armoury(course: &Course, world: &World, lair: Cell) -> Option<Push> {
    if world.hero.bullets >= ENOUGH_FOR_A_BOSS || is_boss_roused(world) {
        return None;
    }
    let mut now =
        Situation { spaces: world.spaces.clone(), place: world.hero.cell(), keys: world.hero.keys };
    let before = now.explore(&course.map);
    let is_arms =
        |pickup| matches!(pickup, Some(Pickup::Bullets(_) | Pickup::MachineGun | Pickup::ChainGun));
    now.possible_pushes(&before).find(|&(wall, way)| {
        let mut then = now.clone();
        then.push(wall, way);
        let after = then.explore(&course.map);
        let is_gained = |cell| before[cell] == UNREACHED && after[cell] != UNREACHED;
        after[lair] != UNREACHED && world.pickups.cells_where(is_arms).any(is_gained)
    })
}

pub fn is_boss_roused(world: &World) -> bool {
    world.stirring().any(|enemy| enemy.kind.is_boss() && enemy.is_hunting())
}

/// In steps.
pub fn worth(pickup: Pickup, hero: &Hero) -> u16 {
    match pickup {
        Pickup::Health(_) | Pickup::ExtraLife if hero.health <= 50 => NEEDED,
        Pickup::Health(_) | Pickup::ExtraLife if hero.health <= 85 => HANDY,
        Pickup::ChainGun if hero.best_weapon < Weapon::ChainGun => 2 * HANDY,
        Pickup::MachineGun if hero.best_weapon < Weapon::MachineGun => 2 * HANDY,
        Pickup::Bullets(_) | Pickup::MachineGun | Pickup::ChainGun => match hero.bullets {
            ..8 => NEEDED,
            8..40 => HANDY,
            40..92 => 2,
            _ => 0,
        },
        _ => 0,
    }
}

fn passable(course: &Course, world: &World) -> impl Fn(Cell) -> bool {
    |cell| is_passable(&course.map, &world.spaces, world.hero.keys, cell)
}
