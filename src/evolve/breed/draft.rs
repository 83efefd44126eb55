//! A child in the making.

use std::collections::HashSet;
use std::sync::Arc;

use super::candidate::Candidate;
use crate::evolve::offspring;
use crate::kit::random::Random;
use crate::model::breeding::Portion;
use crate::model::generator::Generator;
use crate::model::genome::Genome;
use crate::model::run::{Birth, BirthKind, Pick};

pub struct Draft {
    pub genome: Arc<dyn Genome>,
    /// Places among the picks, that of the main parent first.
    pub parents: Vec<usize>,
    pub birth: Birth,
}

impl Draft {
    pub fn of_parent(place: usize, picks: &[Pick]) -> Self {
        let birth = Birth { kind: BirthKind::Refined, part: None, donor: None };
        Self { genome: picks[place].generator.genome_shared(), parents: vec![place], birth }
    }

    pub fn of(candidate: &Candidate, picks: &[Pick]) -> Self {
        let is_parent = |&place: &usize| candidate.generator.parents.contains(&picks[place].index);
        let mut parents = Vec::from_iter((0..picks.len()).filter(is_parent));
        parents.sort_by_key(|&place| place != candidate.takes_after);
        Self {
            genome: candidate.generator.genome_shared(),
            parents,
            birth: candidate.birth.clone(),
        }
    }

    pub fn mutate(&mut self, strength: f32, random: &mut Random) {
        self.genome = self.genome.mutated(strength, random);
    }

    pub fn tweak(&mut self, random: &mut Random) {
        for _ in 0..random.int(2..=5) {
            self.genome = self.genome.tweaked(random);
        }
    }

    /// A detail is too small a part to be credited on a card.
    pub fn take_detail(&mut self, donor: &dyn Genome, random: &mut Random) {
        self.genome = self.genome.grafted(donor, Portion::Detail, random).genome;
    }

    pub fn take_from_parent(
        &mut self,
        place: usize,
        picks: &[Pick],
        portion: Portion,
        random: &mut Random,
    ) {
        let parent = &picks[place].generator;
        let graft = self.genome.grafted(parent.genome(), portion, random);
        self.genome = graft.genome;
        self.parents.push(place);
        if portion == Portion::Bulk && self.birth.kind == BirthKind::Refined {
            self.birth = Birth {
                kind: BirthKind::Mixed,
                part: Some(graft.part),
                donor: Some(parent.name.clone()),
            };
        }
    }

    pub fn born(self, picks: &[Pick]) -> (Generator, Birth) {
        let mut seen = HashSet::new();
        let parents = self.parents.into_iter().filter(|&place| seen.insert(place));
        (
            offspring::born(self.genome, &Vec::from_iter(parents.map(|place| &picks[place]))),
            self.birth,
        )
    }
}
