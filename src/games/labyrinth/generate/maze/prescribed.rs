//! Seeding the maze with rooms that it must then leave alone.

use smallvec::SmallVec;

use super::{Maze, percent};
use crate::games::labyrinth::exits::{Exits, Transform};
use crate::games::labyrinth::genome::{LabyrinthGenome, Prescription, Zone};
use crate::games::labyrinth::modules::{Module, Role, Variant};
use crate::games::labyrinth::space::{Voxel, voxel};
use crate::kit::random::Random;

/// A large maze gets one more try at each small optional room for every so many cells.
const CELLS_TO_A_ROOM: usize = 160;
/// Guesses at a fitting place, before all places are listed. Either way the choice is even.
const GUESSES: usize = 6;

type Variants = [Variant; Transform::COUNT];

/// How much of the map a room may overrule.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rock {
    Avoided,
    Quarried,
}

impl<'a> Maze<'a> {
    pub(super) fn prescribe(&mut self, genome: &'a LabyrinthGenome, random: &mut Random) {
        for (role, wish) in Role::PRESCRIBED.into_iter().zip(genome.genes.prescriptions()) {
            let choices = genome.modules.prescribed(role);
            let is_unique = role.is_required() || role == Role::SetPiece;
            let tries = if is_unique { 1 } else { 1 + self.cells.len() / CELLS_TO_A_ROOM };
            for _ in 0..tries {
                if choices.is_empty() || role.span() > self.size.z || !percent(wish.chance, random)
                {
                    continue;
                }
                let weight = |it: &Variants| self.theme_weight(&it[0].module, genome);
                let weights: SmallVec<[u32; 8]> = choices.iter().map(weight).collect();
                let variants = &choices[random.weighted(&weights)];
                let mut search = |wish, rock| self.find_place(variants, wish, rock, random);
                let found = search(wish, Rock::Avoided)
                    .or_else(|| search(wish, Rock::Quarried))
                    .or_else(|| {
                        role.is_required()
                            .then(|| search(Prescription::ANYWHERE, Rock::Quarried))?
                    });
                found.into_iter().for_each(|(corner, module)| self.settle(corner, module));
            }
        }
    }

    pub fn theme_weight(&self, module: &Module, genome: &LabyrinthGenome) -> u32 {
        if module.theme == self.theme { genome.genes.loyalty as u32 } else { 1 }
    }

    fn find_place(
        &self,
        variants: &'a Variants,
        wish: Prescription,
        rock: Rock,
        random: &mut Random,
    ) -> Option<(Voxel, &'a Module)> {
        let [first, last] = wish.corners(self.size, variants[0].module.role.span());
        for _ in 0..GUESSES {
            let mut between = |low, high| random.int(low..=high);
            let corner =
                voxel(between(first.x, last.x), between(first.y, last.y), between(first.z, last.z));
            let module = &random.pick(variants).module;
            if self.has_room(corner, module.role.span(), rock)
                && self.has_ways(corner, module, rock)
            {
                return Some((corner, module));
            }
        }
        let mut fitting: SmallVec<[_; 32]> = SmallVec::new();
        for corner in (last - first + voxel(1, 1, 1)).places().map(|offset| first + offset) {
            if self.has_room(corner, variants[0].module.role.span(), rock) {
                let modules = variants.iter().map(|variant| &variant.module);
                let fit = modules.filter(|module| self.has_ways(corner, module, rock));
                fitting.extend(fit.map(|module| (corner, module)));
            }
        }
        (!fitting.is_empty()).then(|| *random.pick(&fitting))
    }

    /// A cell with an exit already is the doorstep of an earlier room, and must stay free.
    fn has_room(&self, corner: Voxel, span: i32, rock: Rock) -> bool {
        (voxel(1, 1, 1) * span).places().all(|offset| {
            let place = corner + offset;
            self.is_free(place, rock)
                && self.cell(place).is_some_and(|it| it.exits == Exits::default())
        })
    }

    fn has_ways(&self, corner: Voxel, module: &Module, rock: Rock) -> bool {
        module.exits.iter().all(|exit| self.is_free(corner + exit.cell + exit.side.step(), rock))
    }

    fn is_free(&self, place: Voxel, rock: Rock) -> bool {
        self.cell(place).is_some_and(|it| {
            it.role.is_none() && (it.zone != Zone::Solid || rock == Rock::Quarried)
        })
    }

    fn settle(&mut self, corner: Voxel, module: &'a Module) {
        for offset in (voxel(1, 1, 1) * module.role.span()).places() {
            self.cell_mut(corner + offset).role = Some(module.role);
        }
        module.exits.iter().for_each(|exit| self.join(corner + exit.cell, exit.side));
        self.rooms.push((corner, module));
    }
}
