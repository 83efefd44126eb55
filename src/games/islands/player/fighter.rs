//! Fighting, tick by tick, from nothing but what the screen shows.

use smallvec::SmallVec;

use crate::games::islands::kinds::{Event, Reward};
use crate::games::islands::rules::{
    Danger, Input, NOVA_RADIUS, PENTAGRAM_RADIUS, SWORD_REACH, World,
};
use crate::games::islands::space::Vector;
use crate::random::branch;

/// The room that it likes between itself and a warning.
const MARGIN: f32 = 0.35;
/// How far ahead it looks when choosing a direction.
const LOOK: f32 = 0.5;

pub struct Fighter {
    seed: u64,
    /// Ticks from a warning to the first step away from it.
    reaction: u32,
    /// Of a hundred warnings, how many it heeds.
    attention: u64,
    /// Whether it dashes through a blow at the last moment.
    times_dashes: bool,
}

impl Fighter {
    /// The computer player. The seed varies the distance that it likes.
    pub fn expert(seed: u64) -> Self {
        Self { seed, reaction: 0, attention: 100, times_dashes: true }
    }

    /// A model of an ordinary player, who takes a third of a second and misses much.
    pub fn ordinary(seed: u64) -> Self {
        Self { seed, reaction: 10, attention: 65, times_dashes: false }
    }

    pub fn input(&self, world: &World) -> Input {
        let World { hero, fight, .. } = world;
        let is_heeded = |danger: &Danger| {
            let luck = branch(self.seed, (world.island as u64) << 32 | u64::from(danger.serial));
            danger.age >= self.reaction && luck % 100 < self.attention
        };
        let is_near = |danger: &Danger| danger.depth(hero.place) > -(MARGIN + LOOK);
        let dangers: SmallVec<[Danger; 4]> =
            fight.dangers(hero.place).filter(is_near).filter(is_heeded).collect();

        let goal = self.goal(world);
        let movement = if dangers.is_empty() {
            let offset = goal - hero.place;
            Input::along(offset, (0.38 * offset.length()).max(0.2))
        } else {
            let cost = |movement: Input| {
                let place = fight.ground.nearest(hero.place + movement.direction() * LOOK);
                let exposure = dangers.iter().map(|danger| (danger.depth(place) + MARGIN).max(0.0));
                20.0 * exposure.sum::<f32>() + place.distance(goal)
            };
            let costs = Input::MOVES.map(|movement| (cost(movement), movement));
            costs.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map_or(Input::NONE, |best| best.1)
        };
        let is_caught = |danger: &Danger| danger.ticks_left <= 2 && danger.depth(hero.place) > -0.1;
        let dashes = self.times_dashes && dangers.iter().any(is_caught);
        movement | Input::DASH.when(dashes) | attack(world)
    }

    /// Within reach of the nearest monster, and inside the pentagram if there is one.
    fn goal(&self, world: &World) -> Vector {
        let (hero, middle) = (world.hero.place, world.fight.ground.centre());
        let liked = SWORD_REACH - 0.1 * (self.seed % 5) as f32;
        let goal = world.fight.nearest_foe(hero).map_or(middle, |foe| {
            foe.place + foe.place.towards(hero) * liked.min(foe.place.distance(hero))
        });
        if world.challenge.as_ref().is_some_and(|challenge| challenge.event == Event::Pentagram) {
            return middle
                + middle.towards(goal) * middle.distance(goal).min(PENTAGRAM_RADIUS - 0.6);
        }
        goal
    }
}

fn attack(World { hero, fight, .. }: &World) -> Input {
    let Some(foe) = fight.nearest_foe(hero.place) else { return Input::NONE };
    let distance = foe.place.distance(hero.place) - foe.traits().bulk;
    // Half of the stamina is kept for dashing.
    let casts = |ability| hero.can_cast(ability) && hero.stamina >= 70.0;
    Input::NOVA.when(casts(Reward::Nova) && distance < NOVA_RADIUS - 0.5)
        | Input::BOLT.when(casts(Reward::Bolt) && distance < 8.0)
        | Input::ATTACK.when(distance <= SWORD_REACH)
}
