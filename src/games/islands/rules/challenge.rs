//! One of the three events, under way.

use super::{Cue, Curse, Fight, Hero, TICKS_PER_SECOND};
use crate::games::islands::dungeon::Island;
use crate::games::islands::kinds::{Event, Monster};

pub const PENTAGRAM_RADIUS: f32 = 2.0;

#[derive(Clone, Debug)]
pub struct Challenge {
    pub event: Event,
    /// Monsters still to come if they must be cleared, and otherwise ticks still to last.
    pub left: u32,
    #[cfg(feature = "studio")]
    pub total: u32,
    /// How many monsters it keeps on the island. It grows with the island's size.
    crowd: usize,
    ticks_to_summon: u32,
}

impl Challenge {
    pub(super) fn begin(event: Event, island: &Island, fight: &mut Fight, hero: &mut Hero) -> Self {
        let crowd = (2 + island.cells.area() / 4).min(6);
        let total = match event {
            Event::Clear => 2 * crowd,
            Event::Survive => 25 * TICKS_PER_SECOND,
            Event::Pentagram => 10 * TICKS_PER_SECOND,
        };
        if event == Event::Pentagram {
            hero.curse = Some(*fight.random.pick(&[Curse::Slow, Curse::Weak, Curse::Frail]));
        }
        Self {
            event,
            left: total,
            #[cfg(feature = "studio")]
            total,
            crowd: crowd as usize,
            ticks_to_summon: 0,
        }
    }

    /// Runs a tick, and says whether the event is won.
    pub(super) fn step(&mut self, fight: &mut Fight, hero: &Hero, cues: &mut Vec<Cue>) -> bool {
        self.ticks_to_summon = self.ticks_to_summon.saturating_sub(1);
        let summons = self.left > 0 && self.ticks_to_summon == 0 && fight.foes.len() < self.crowd;
        if summons {
            let tier = if fight.random.chance(0.08 * self.crowd as f32) { 2 } else { 1 };
            // The pentagram pins the hero down, so its monsters come within reach of the sword.
            let keeps_away = self.event != Event::Pentagram && fight.random.chance(0.4);
            let place = fight.place_away_from(hero.place);
            fight.add(Monster::of_tier(tier, keeps_away), place);
            cues.push(Cue::Puff { place });
            let pause = if self.event == Event::Clear { 30 } else { 120 };
            self.ticks_to_summon = pause / self.crowd as u32;
        }

        let counts = match self.event {
            Event::Clear => summons,
            Event::Survive => true,
            Event::Pentagram => hero.place.distance(fight.ground.centre()) <= PENTAGRAM_RADIUS,
        };
        self.left -= u32::from(counts);
        self.left == 0 && (self.event != Event::Clear || fight.foes.is_empty())
    }
}
