//! What is being painted with, and what a stroke does. Nothing here draws.

use super::edits::set_spawner;
use crate::games::labyrinth::entity::{Entity, Spawner};
use crate::games::labyrinth::material::Material;
use crate::games::labyrinth::modules::{CELL, Module};
use crate::games::labyrinth::space::Voxel;

pub struct Brush {
    pub paint: Paint,
    /// A stroke that began on a spawner erases only those, and leaves the ladder that it was on.
    began_on_spawner: bool,
}

#[derive(Clone, PartialEq)]
pub enum Paint {
    Material(Material),
    Spawner(Spawner),
}

impl Brush {
    pub fn of(material: Material) -> Self {
        Self { paint: Paint::Material(material), began_on_spawner: false }
    }

    pub fn begin(&mut self, module: &Module, at: Voxel) {
        self.began_on_spawner = matches!(Paint::at(module, at), Paint::Spawner(_));
    }

    /// A `tall` stroke of a material reaches up to the ceiling.
    pub fn paint(&self, module: &mut Module, at: Voxel, tall: bool) {
        match &self.paint {
            Paint::Material(material) => {
                reach(at, tall).for_each(|at| module.grid.set(at, *material))
            }
            Paint::Spawner(spawner) => set_spawner(module, at, Some(spawner.clone())),
        }
    }

    /// Does the same whatever is chosen.
    pub fn erase(&self, module: &mut Module, at: Voxel, tall: bool) {
        for at in reach(at, tall) {
            module.spawners.retain(|spawner| spawner.at != at);
            if tall || !self.began_on_spawner {
                module.grid.set(at, Material::Air);
            }
        }
    }

    /// Takes up what is in a voxel.
    pub fn pick(&mut self, module: &Module, at: Voxel) {
        self.paint = Paint::at(module, at);
    }
}

impl Paint {
    pub fn at(module: &Module, at: Voxel) -> Self {
        let spawner = module.spawners.iter().find(|spawner| spawner.at == at);
        spawner.cloned().map_or(Self::Material(module.grid.at(at)), Self::Spawner)
    }

    /// Such as "ladder", or "coins (75%) or gem (25%), in 50% of these rooms".
    pub fn in_words(&self) -> String {
        let Spawner { chance, choices, .. } = match self {
            Self::Material(material) => return material.name().to_owned(),
            Self::Spawner(spawner) => spawner,
        };
        let choice = |&(entity, weight): &(Entity, u32)| {
            let name = entity.name();
            match choices.len() {
                1 => name.to_owned(),
                _ => format!("{name} ({}%)", share(weight, choices)),
            }
        };
        let choices = Vec::from_iter(choices.iter().map(choice)).join(" or ");
        if *chance == 100 { choices } else { format!("{choices}, in {chance}% of these rooms") }
    }
}

/// In percent, of a choice with this weight.
pub fn share<T>(weight: u32, choices: &[(T, u32)]) -> u32 {
    let all: u32 = choices.iter().map(|choice| choice.1).sum();
    (100 * weight + all / 2) / all
}

fn reach(at: Voxel, tall: bool) -> impl Iterator<Item = Voxel> {
    let layers = if tall { CELL.z - at.z % CELL.z } else { 1 };
    (0..layers).map(move |up| at.above(up))
}
