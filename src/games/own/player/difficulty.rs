//! How hard a level is for a person.

use crate::games::own::definition::Role;
use crate::games::own::grid::Grid;
use crate::games::own::rules::{Input, Phase, World};
use crate::kit;

/// Grows with the length of the win, its jumps, and the ticks at which a slip would lose.
pub fn of(grid: &Grid, replay: &str) -> f32 {
    /// What it counts for to pass a danger that lies to one side, which a person steers clear of.
    const IN_PASSING: f32 = 0.1;
    let mut world = World::new(grid);
    let (mut jumps, mut perils, mut before) = (0, 0.0, Input::NONE);
    for input in kit::replay::read::<Input>(replay).unwrap_or_default() {
        let hero = world.hero;
        let loses = |slip: &&Input| hero.after(grid, **slip, |_| {}).is_lost;
        let under = (hero.y..grid.height).filter_map(|y| grid.role_at(hero.x, y));
        let is_over_death = hero.phase != Phase::Resting
            && under
                .take_while(|&role| role != Role::Deadly)
                .all(|role| matches!(role, Role::Open | Role::Pickup));
        let slips = hero.choices(grid).iter().filter(loses).count();
        perils += match slips {
            _ if is_over_death => 1.0,
            0 => 0.0,
            _ if grid.definition.is_side_view() => 1.0,
            // Going a step too far is the likeliest slip.
            _ if loses(&&before) => 0.5,
            slips => IN_PASSING * (slips * slips) as f32,
        };
        jumps += u32::from(input.jump);
        world.step(grid, input, |_| {});
        before = input;
    }
    let strain = world.steps as f32 / 500.0 + jumps as f32 / 60.0 + perils / 40.0;
    strain / (1.0 + strain)
}
