//! Fighting, tick by tick, from nothing but what the screen shows.

use smallvec::SmallVec;

use crate::games::islands::kinds::{Event, Reward};
use crate::games::islands::rules::{
    Danger, Foe, Hero, Input, NOVA_RADIUS, PENTAGRAM_RADIUS, SWORD_REACH, World,
};
use crate::games::islands::space::Vector;
use crate::kit::random::branch;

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
        // `for_each` runs the two lists of dangers as two loops, which `collect` does not.
        let mut dangers = SmallVec::<[Danger; 4]>::new();
        fight.dangers(hero.place).filter(is_heeded).filter(is_near).for_each(|it| dangers.push(it));

        let foe = fight.nearest_foe(hero.place);
        let goal = self.goal(world, foe);
        let movement = if dangers.is_empty() {
            let offset = goal - hero.place;
            Input::along(offset, (0.38 * offset.length()).max(0.2))
        } else {
            // Danger by danger, so that the nine places are weighed side by side.
            let places = Input::MOVES
                .map(|movement| fight.ground.nearest(hero.place + movement.direction() * LOOK));
            let mut exposures = [0.0; Input::MOVES.len()];
            for danger in &dangers {
                for (exposure, &place) in exposures.iter_mut().zip(&places) {
                    *exposure += (danger.depth(place) + MARGIN).max(0.0);
                }
            }
            // Floats that are not negative sort as their bits do.
            let cost =
                |&way: &usize| (20.0 * exposures[way] + places[way].distance(goal)).to_bits();
            (0..places.len()).min_by_key(cost).map_or(Input::NONE, |way| Input::MOVES[way])
        };
        let is_caught = |danger: &Danger| danger.ticks_left <= 2 && danger.depth(hero.place) > -0.1;
        let dashes = self.times_dashes && dangers.iter().any(is_caught);
        movement | Input::DASH.when(dashes) | foe.map_or(Input::NONE, |foe| attack(hero, foe))
    }

    /// Within reach of the nearest monster, and inside the pentagram if there is one.
    fn goal(&self, world: &World, foe: Option<&Foe>) -> Vector {
        let (hero, middle) = (world.hero.place, world.fight.ground.centre());
        let liked = SWORD_REACH - 0.1 * (self.seed % 5) as f32;
        let goal = foe.map_or(middle, |foe| {
            foe.place + foe.place.towards(hero) * liked.min(foe.place.distance(hero))
        });
        if world.challenge.as_ref().is_some_and(|challenge| challenge.event == Event::Pentagram) {
            return middle
                + middle.towards(goal) * middle.distance(goal).min(PENTAGRAM_RADIUS - 0.6);
        }
        goal
    }
}

fn attack(hero: &Hero, foe: &Foe) -> Input {
    let distance = foe.place.distance(hero.place) - foe.traits().bulk;
    // Half of the stamina is kept for dashing.
    let casts = |ability| hero.can_cast(ability) && hero.stamina >= 70.0;
    Input::NOVA.when(casts(Reward::Nova) && distance < NOVA_RADIUS - 0.5)
        | Input::BOLT.when(casts(Reward::Bolt) && distance < 8.0)
        | Input::ATTACK.when(distance <= SWORD_REACH)
}
