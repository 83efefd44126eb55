//! What steers the search for a building, and what fills the building that it finds.

mod breeding;
mod editing;
mod wings;
mod words;

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use wings::Wing;

use super::cast::{Character, Faction};
use super::generate;
use super::layout::Fitness;
use super::level::HotlineLevel;
use super::scene::Material;
use crate::error::{Result, check_range, invalid};
use crate::game::{Genome, Level, same_game};
use crate::genes::Section;
use crate::json;
use crate::plan::{Patch, Size};
use crate::random::Random;

const HEAVIEST_WEIGHT: u8 = 9;
const WEIGHTS: RangeInclusive<u8> = 0..=HEAVIEST_WEIGHT;
const PERCENT: RangeInclusive<u8> = 0..=100;

/// Shares are in percent, and weights from 0 to 9.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Genes {
    pub wings: Vec<Wing>,
    /// The weight of each of the paper's fitnesses.
    pub blend: BTreeMap<Fitness, u8>,
    pub targets: Targets,
    /// How much the search prefers plain rectangles and straight outer walls.
    pub tidiness: u8,
    /// Where along the street the front door is.
    pub entrance: u8,
    pub walls: Material,
    pub windows: u8,
    pub furniture: u8,
    pub character: Character,
    pub faction: Faction,
    pub difficulty: u8,
    pub enemies: EnemyMix,
    pub habits: HabitMix,
}

/// Figures that the search aims for. One that is left out is free.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Targets {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rooms: Option<u8>,
    /// The share of the wings' ground that is built on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub area: Option<u8>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub diameter: Option<u8>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub degree: Option<f32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct EnemyMix {
    pub melee: u8,
    pub guns: u8,
    pub dogs: u8,
    pub heavies: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct HabitMix {
    pub standing: u8,
    pub patrolling: u8,
    pub roaming: u8,
}

impl Targets {
    const ROOMS: RangeInclusive<u8> = 4..=14;
    const AREA: RangeInclusive<u8> = 50..=100;
    const DIAMETER: RangeInclusive<u8> = 2..=10;
    const DEGREE: RangeInclusive<f32> = 1.5..=4.5;

    fn check(&self) -> Result<()> {
        self.rooms.map_or(Ok(()), |rooms| check_range("targets.rooms", rooms, Self::ROOMS))?;
        self.area.map_or(Ok(()), |area| check_range("targets.area", area, Self::AREA))?;
        self.diameter
            .map_or(Ok(()), |doors| check_range("targets.diameter", doors, Self::DIAMETER))?;
        self.degree.map_or(Ok(()), |degree| check_range("targets.degree", degree, Self::DEGREE))
    }
}

impl Genes {
    /// One of the paper's fitnesses alone, with the whole lot to build on.
    pub fn preset(fitness: Fitness) -> Self {
        Self {
            wings: vec![Wing::whole_lot()],
            blend: BTreeMap::from([(fitness, HEAVIEST_WEIGHT)]),
            targets: Targets::default(),
            tidiness: 0,
            entrance: 50,
            walls: Material::Brick,
            windows: 50,
            furniture: 60,
            character: Character::Fans,
            faction: Faction::Mafia,
            difficulty: 40,
            enemies: EnemyMix { melee: 6, guns: 4, dogs: 1, heavies: 1 },
            habits: HabitMix { standing: 4, patrolling: 4, roaming: 2 },
        }
    }

    pub fn read(text: &str) -> Result<Self> {
        let genes: Self = json::parse_part(text)?;
        genes.check()?;
        Ok(genes)
    }

    fn check(&self) -> Result<()> {
        wings::check(&self.wings)?;
        self.targets.check()?;
        for (fitness, &weight) in &self.blend {
            check_range(&format!("blend.{}", fitness.name()), weight, WEIGHTS)?;
        }
        for (name, share) in [
            ("tidiness", self.tidiness),
            ("entrance", self.entrance),
            ("windows", self.windows),
            ("furniture", self.furniture),
            ("difficulty", self.difficulty),
        ] {
            check_range(name, share, PERCENT)?;
        }
        for (name, weight) in [
            ("enemies.melee", self.enemies.melee),
            ("enemies.guns", self.enemies.guns),
            ("enemies.dogs", self.enemies.dogs),
            ("enemies.heavies", self.enemies.heavies),
            ("habits.standing", self.habits.standing),
            ("habits.patrolling", self.habits.patrolling),
            ("habits.roaming", self.habits.roaming),
        ] {
            check_range(name, weight, WEIGHTS)?;
        }
        if self.walls == Material::Window {
            return Err(invalid!("walls must be \"plain\", \"brick\", \"wood\" or \"stone\""));
        }
        let foes = self.character.facts().foes;
        if !foes.contains(&self.faction) {
            return Err(invalid!(
                "faction is {}, but the character {} can fight only {}",
                json::compact(&self.faction),
                json::compact(&self.character),
                json::compact(&foes),
            ));
        }
        Ok(())
    }
}

impl Genome for Genes {
    fn level(&self, size: Size, seed: u64) -> Arc<dyn Level> {
        Arc::new(HotlineLevel::new(generate::scene(self, size, seed)))
    }

    fn crossed(&self, other: &dyn Genome, random: &mut Random) -> Arc<dyn Genome> {
        Arc::new(self.child_with(same_game(other), random))
    }

    fn mutated(&self, strength: f32, random: &mut Random) -> Arc<dyn Genome> {
        Arc::new(self.mutant(strength, random))
    }

    fn drawn_toward(
        &self,
        patch: &Patch,
        size: Size,
        random: &mut Random,
    ) -> Option<Arc<dyn Genome>> {
        Some(Arc::new(self.built_toward(patch, size, random)?))
    }

    fn steps(&self) -> usize {
        400
    }

    fn to_json(&self) -> String {
        json::compact(self)
    }

    fn genes(&self) -> Vec<Section> {
        editing::sections(self)
    }

    fn with_genes(&self, json: &str) -> Result<Arc<dyn Genome>> {
        Ok(Arc::new(Self::read(json)?))
    }

    fn describe(&self) -> Vec<(String, String)> {
        self.sentences()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refusal_names_the_gene() {
        let text = Genes::preset(Fitness::Complex).to_json();
        let refusal = |old, new| Genes::read(&text.replace(old, new)).unwrap_err().to_string();
        assert_eq!(
            refusal("\"difficulty\":40", "\"difficulty\":140"),
            "difficulty is 140, but must be from 0 to 100"
        );
        assert_eq!(
            refusal("mafia", "police"),
            r#"faction is "police", but the character "fans" can fight only ["mafia","gang"]"#
        );
        assert!(refusal("\"x\":0", "\"x\":30").starts_with("wings[0]: x + width is 130"));
        assert!(
            refusal("\"targets\":{}", "\"targets\":{\"degree\":9}").starts_with("targets.degree")
        );
        assert!(refusal("tidiness", "tidyness").contains("unknown field `tidyness`"));
    }
}
