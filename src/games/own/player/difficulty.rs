//! How hard a level is for a person.

use super::search::Search;
use crate::games::own::definition::Role;
use crate::games::own::grid::Grid;
use crate::games::own::rules::{Input, Phase, World};
use crate::kit;
use crate::model::level::Effort;
#[cfg(feature = "studio")]
use crate::model::level::Hazard;

/// Grows with the length of the win, its jumps, and the ticks at which a slip would lose.
pub fn of(grid: &Grid, replay: &str) -> f32 {
    if grid.definition.is_a_puzzle() {
        return of_a_puzzle(grid);
    }
    let (mut jumps, mut perils) = (0, 0.0);
    let world = follow(grid, replay, |_, jump, peril| {
        jumps += u32::from(jump);
        perils += peril;
    });
    let strain = strain(world.steps, jumps, perils);
    strain / (1.0 + strain)
}

/// Grows with the states that a search looks at before it finds the shortest solution.
fn of_a_puzzle(grid: &Grid) -> f32 {
    // A square root is exact on every platform, where a logarithm is not.
    let strain = (Search::new(grid, Effort::Quick).effort_to_solve() as f32).sqrt() / 25.0;
    strain / (1.0 + strain)
}

/// The strain of each tick.
#[cfg(feature = "studio")]
pub fn hazards(grid: &Grid, replay: &str) -> Vec<Hazard> {
    let (mut hazards, mut steps) = (Vec::new(), 0);
    follow(grid, replay, |world, jump, peril| {
        let weight = strain(world.steps - steps, jump.into(), peril);
        hazards.push(Hazard::During { tick: hazards.len(), weight });
        steps = world.steps;
    });
    hazards
}

fn strain(steps: u32, jumps: u32, perils: f32) -> f32 {
    steps as f32 / 500.0 + jumps as f32 / 60.0 + perils / 40.0
}

/// Shows `watch` the world after each tick, whether that began a jump, and how perilous it was.
fn follow(grid: &Grid, replay: &str, mut watch: impl FnMut(&World, bool, f32)) -> World {
    /// What it counts for to lose all of one's health.
    const WOUNDS: f32 = 12.0;
    let (mut world, mut before) = (World::new(grid), Input::NONE);
    let full = f32::from(world.things.health);
    // With physics a step takes several ticks, and a jump holds its key for many.
    let ticks_to_a_step = grid.definition.gait.as_ref().map_or(1, |gait| gait.strides) as f32;
    for input in kit::replay::read::<Input>(replay).unwrap_or_default() {
        let (peril, health) =
            (of_the_ground(grid, &world, before) + of_enemies(grid, &world), world.things.health);
        world.step(grid, input, |_| {});
        let wound = WOUNDS * f32::from(health.saturating_sub(world.things.health)) / full;
        let is_held = world.body.is_some() && before.jump;
        watch(&world, input.jump && !is_held || input.dash, peril / ticks_to_a_step + wound);
        before = input;
    }
    world
}

fn of_the_ground(grid: &Grid, world: &World, before: Input) -> f32 {
    /// What it counts for to pass a danger that lies to one side, which a person steers clear of.
    const IN_PASSING: f32 = 0.1;
    let hero = world.hero;
    let loses = |slip: &&Input| hero.after(grid, **slip, |_| {}).is_lost;
    let under = (hero.y..grid.height).filter_map(|y| grid.role_at(hero.x, y));
    let is_over_death = hero.phase != Phase::Resting
        && under
            .take_while(|&role| role != Role::Deadly)
            .all(|role| matches!(role, Role::Open | Role::Pickup));
    let slips =
        if world.body.is_some() { 0 } else { hero.choices(grid).iter().filter(loses).count() };
    match slips {
        _ if is_over_death => 1.0,
        0 => 0.0,
        _ if grid.definition.is_side_view() => 1.0,
        // Going a step too far is the likeliest slip.
        _ if loses(&&before) => 0.5,
        slips => IN_PASSING * (slips * slips) as f32,
    }
}

fn of_enemies(grid: &Grid, world: &World) -> f32 {
    let hero = world.hero.cell(grid);
    let standing =
        grid.beside(hero).filter(|&it| world.things.holds_an_enemy(grid, &world.setup, it));
    let walking = world.walkers.iter().filter(|it| grid.apart(it.cell.into(), hero) <= 2);
    0.3 * standing.count() as f32 + 0.6 * walking.count() as f32
}
