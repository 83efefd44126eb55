//! How blueprints are crossed and mutated.

use std::any::Any;
use std::sync::Arc;

use super::recipes::{self, DRESSINGS};
use super::{
    Blueprint, Chamber, DANGERS, Dial, Genes, Mission, Placing, ROOM_SIDES, ROOMS, editing,
};
use crate::games::own::definition::Role;
use crate::games::own::names;
use crate::kit::error::Result;
use crate::kit::random::Random;
use crate::model::breeding::{Graft, Heritable, NameWords, Portion};
use crate::model::genes::Section;
use crate::model::genome::{Attachments, Genome};
use crate::model::level::Metrics;
use crate::model::plan::{Patch, Size};

impl Heritable for Blueprint {
    fn crossed(&self, other: &dyn Genome, random: &mut Random) -> Arc<dyn Genome> {
        let mixed = self.grafted(other, Portion::Bulk, random).genome;
        mixed.grafted(other, Portion::Detail, random).genome
    }

    fn has_later_genes(&self) -> bool {
        true
    }

    fn grafted(&self, donor: &dyn Genome, portion: Portion, random: &mut Random) -> Graft {
        // Agents have no part that a blueprint could use.
        let stranger = || recipes::random_blueprint(&self.definition, &mut random.clone());
        let theirs = (donor as &dyn Any).downcast_ref().cloned().unwrap_or_else(stranger).genes;
        let mut child = self.clone();
        let part = match portion {
            Portion::Bulk => child.genes.take_rooms(&theirs, random),
            Portion::Detail => child.genes.take_detail(&theirs, random),
        };
        Graft::new(child, part)
    }

    fn mutated(&self, strength: f32, random: &mut Random) -> Arc<dyn Genome> {
        let mut child = self.clone();
        for _ in 0..1 + (strength * self.genes.rooms.len() as f32 * 0.8) as usize {
            child.change_a_room(strength, random);
        }
        for dial in child.genes.dials() {
            if random.chance(0.25 * strength) {
                turn(dial, random);
            }
        }
        Arc::new(child)
    }

    fn tweaked(&self, random: &mut Random) -> Arc<dyn Genome> {
        let mut child = self.clone();
        let mut dials = child.genes.dials();
        turn(dials.swap_remove(random.below(dials.len())), random);
        child.change_a_room(0.0, random);
        Arc::new(child)
    }

    fn drawn_toward(
        &self,
        patch: &Patch,
        size: Size,
        random: &mut Random,
    ) -> Option<Arc<dyn Genome>> {
        let (mut child, wanted) = (self.clone(), self.definition.tiles.get(patch.entry)?);
        let x = (50 * (patch.columns.start + patch.columns.end)) as i32 / size.width as i32;
        let y = (50 * (patch.rows.start + patch.rows.end)) as i32 / size.height as i32;
        let Genes { placing, rooms, .. } = &mut child.genes;
        let may_go = rooms.len() > 2;
        let distance =
            |room: &Chamber| (room.x - x).abs() + (room.y - y).abs() + random.int(0..=20);
        let nearest = rooms.iter().map(distance).zip(0..).min()?.1;
        let room = &mut rooms[nearest];
        match wanted.role {
            Role::Start => (placing.start_x, placing.start_y) = (x, y),
            Role::Goal | Role::Target => (placing.goal_x, placing.goal_y) = (x, y),
            Role::Enemy => (room.danger, placing.enemies) = (9, (placing.enemies + 25).min(100)),
            Role::Pickup => placing.loot = (placing.loot + 25).min(100),
            Role::Deadly => room.dressing = super::Dressing::Pool,
            Role::Open if patch.entry == usize::from(self.definition.floor) => {
                let side = |cells: usize| (cells as i32).clamp(3, 16);
                let (width, height) = (side(patch.columns.len()), side(patch.rows.len()));
                *room = Chamber { x, y, width, height, ..*room };
            }
            Role::Open | Role::Platform => room.dressing = super::Dressing::Ornament,
            Role::Solid if may_go && random.chance(0.5) => _ = rooms.remove(nearest),
            Role::Solid => {
                (room.width, room.height) = ((room.width + 1) / 2, (room.height + 1) / 2)
            }
            _ => return None,
        }
        Some(Arc::new(child))
    }

    fn microseconds_per_level(&self) -> usize {
        let cells = (self.definition.size.width * self.definition.size.height) as usize;
        match self.definition.is_side_view() {
            _ if self.genes.puzzle.is_some() => 3000,
            true => 3 * cells,
            false => cells.max(100),
        }
    }

    fn genes(&self) -> Vec<Section> {
        editing::sections(self)
    }

    fn with_genes(&self, json: &str) -> Result<Arc<dyn Genome>> {
        Ok(Arc::new(Self::read(&self.definition, json)?))
    }

    fn attach(&self, attachments: &mut Attachments) {
        self.definition.attach(attachments);
    }

    #[cfg(feature = "studio")]
    fn describe(&self) -> Vec<(String, String)> {
        editing::sentences(self)
    }

    fn name_words(&self, metrics: &Metrics) -> NameWords {
        names::of_blueprint(self, metrics)
    }
}

fn turn(Dial { value, limits, .. }: Dial, random: &mut Random) {
    let reach =
        ((limits.end() - limits.start()) / 4).clamp(1, if *limits.end() < 100 { 2 } else { 25 });
    let step = random.int(1..=reach) * random.pick(&[-1, 1]);
    *value = (*value + step).clamp(*limits.start(), *limits.end());
}

impl Blueprint {
    fn change_a_room(&mut self, strength: f32, random: &mut Random) {
        let (fresh, size) = (recipes::new_room(&self.definition, random), self.definition.size);
        let rooms = &mut self.genes.rooms;
        let (place, count) = (random.below(rooms.len()), rooms.len());
        let room = &mut rooms[place];
        let is_mission = u32::from(self.genes.puzzle.is_none());
        let is_bold = u32::from(strength > 0.3);
        let reach = 1 + (3.0 * strength) as i32;
        match random.weighted(&[3, 3, is_mission, 2 * is_mission, is_mission, is_bold, is_bold]) {
            0 => {
                let mut shift = |at: i32, side: u32| {
                    (at + random.int(-reach..=reach) * 100 / side as i32).clamp(0, 100)
                };
                (room.x, room.y) = (shift(room.x, size.width), shift(room.y, size.height));
            }
            1 => {
                let side = if random.chance(0.5) { &mut room.width } else { &mut room.height };
                let step = random.int(1..=reach) * random.pick(&[-1, 1]);
                *side = (*side + step).clamp(*ROOM_SIDES.start(), *ROOM_SIDES.end());
            }
            2 if count > 1 => room.shape = fresh.shape,
            3 => room.dressing = *random.pick(&DRESSINGS),
            4 => room.danger = random.int(DANGERS),
            5 if count < *ROOMS.end() => rooms.push(fresh),
            6 if count > 2 => _ = rooms.remove(place),
            _ => room.salt = fresh.salt,
        }
    }
}

impl Genes {
    /// Takes the donor's rooms on one side of the level.
    fn take_rooms(&mut self, theirs: &Self, random: &mut Random) -> String {
        let (side, limit) = (random.below(4), random.int(30..=60));
        let is_taken = |room: &Chamber| [room.x, 100 - room.x, room.y, 100 - room.y][side] < limit;
        let mut rooms = Vec::from_iter(self.rooms.iter().copied().filter(|room| !is_taken(room)));
        rooms.extend(theirs.rooms.iter().copied().filter(is_taken));
        rooms.truncate(*ROOMS.end());
        if rooms == self.rooms || rooms.len() < self.rooms.len().min(2) {
            let place = random.below(self.rooms.len());
            self.rooms[place] = *random.pick(&theirs.rooms);
            return "a room".to_owned();
        }
        self.rooms = rooms;
        format!(
            "the rooms {}",
            ["on the left", "on the right", "at the top", "at the bottom"][side]
        )
    }

    fn take_detail(&mut self, theirs: &Self, random: &mut Random) -> String {
        let Placing { enemies, loot, .. } = theirs.placing;
        match (random.below(3), self.mission.as_mut().zip(theirs.mission)) {
            (0, Some((ours, Mission { locks, main_locks, key_detour, daring, .. }))) => {
                *ours = Mission { locks, main_locks, key_detour, daring, ..*ours };
                "the locks and keys"
            }
            (1, Some((ours, Mission { cycles, shortcuts, branch_length, .. }))) => {
                *ours = Mission { cycles, shortcuts, branch_length, ..*ours };
                "the loops"
            }
            (_, Some(_)) => {
                self.placing = Placing { enemies, loot, ..self.placing };
                "the enemies and pickups"
            }
            (_, None) => {
                self.puzzle = theirs.puzzle.or(self.puzzle);
                "the kind of puzzle"
            }
        }
        .to_owned()
    }
}
