//! What a generator inherits besides its model. Rates and places are in percent.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::footprint::Footprint;
use crate::games::wolf3d::codes::Material;
use crate::games::wolf3d::grid::{Cell, Grid, SIDE};
use crate::games::wolf3d::learn::corpus::{Blend, Corpus, MOST_STYLES};
use crate::games::wolf3d::learn::guide::Guide;
use crate::kit::error::{Result, check_range, invalid};
use crate::kit::random::Random;

const MOST_WINGS: usize = 4;
const LONGEST_ROOM: i32 = 16;
pub const WING_COUNTS: RangeInclusive<usize> = 1..=MOST_WINGS;
pub const PERCENT: RangeInclusive<u8> = 0..=100;
pub const POPULATION: RangeInclusive<u8> = 0..=250;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Genes {
    pub footprint: Footprint,
    pub wings: Vec<Wing>,
    pub start: Place,
    pub exit: Place,
    pub temperature: u8,
    /// Against the training maps' number of doors for so much floor.
    pub doors: u8,
    /// The chance of a spare door between two neighbouring rooms.
    pub loops: u8,
    pub secrets: u8,
    pub locks: u8,
    pub decoration: u8,
    pub difficulty: u8,
}

/// The part of the map that is nearer to `at` than to any other wing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Wing {
    pub at: Place,
    /// A weight for each of the model's styles.
    pub styles: [u8; MOST_STYLES],
    pub walls: Material,
    /// Against the training maps' number of enemies.
    pub population: u8,
}

/// East and south.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place([u8; 2]);

/// A gene that is one number.
pub struct Dial {
    pub name: &'static str,
    /// A label, a unit and a tooltip.
    pub words: (&'static str, &'static str, &'static str),
    gene: fn(&mut Genes) -> &mut u8,
    pub limits: RangeInclusive<u8>,
    /// Where random genomes lie.
    usual: RangeInclusive<u8>,
}

pub const DIALS: [Dial; 7] = [
    Dial {
        name: "temperature",
        words: ("Temperature", "%", "Lower keeps to the commonest shapes of the training maps"),
        gene: |genes| &mut genes.temperature,
        limits: 50..=200,
        usual: 80..=105,
    },
    Dial {
        name: "doors",
        words: ("Doors", "%", "Rooms for so much floor, against the training maps"),
        gene: |genes| &mut genes.doors,
        limits: 25..=200,
        usual: 85..=115,
    },
    Dial {
        name: "loops",
        words: ("Loops", "%", "The chance of a spare door between two neighbouring rooms"),
        gene: |genes| &mut genes.loops,
        limits: 0..=100,
        usual: 0..=40,
    },
    Dial {
        name: "secrets",
        words: ("Secrets", "", "The most rooms behind pushwalls"),
        gene: |genes| &mut genes.secrets,
        limits: 0..=8,
        usual: 1..=4,
    },
    Dial {
        name: "locks",
        words: ("Locked doors", "", "None, a gold one, or a silver and a gold one"),
        gene: |genes| &mut genes.locks,
        limits: 0..=2,
        usual: 0..=2,
    },
    Dial {
        name: "decoration",
        words: ("Decoration", "%", "Furniture and treasure, against the training maps"),
        gene: |genes| &mut genes.decoration,
        limits: 0..=200,
        usual: 70..=130,
    },
    Dial {
        name: "difficulty",
        words: ("Difficulty", "%", "More enemies, troopers and ambushes, and fewer supplies"),
        gene: |genes| &mut genes.difficulty,
        limits: 0..=100,
        usual: 15..=75,
    },
];

pub fn share(percent: u8) -> f32 {
    f32::from(percent) / 100.0
}

fn within(range: &RangeInclusive<u8>, random: &mut Random) -> u8 {
    random.int((*range.start()).into()..=(*range.end()).into()) as u8
}

/// Moves by up to a quarter of the range.
fn nudge(gene: &mut u8, limits: &RangeInclusive<u8>, random: &mut Random) {
    let (least, most) = (i32::from(*limits.start()), i32::from(*limits.end()));
    let step = random.int(1..=((most - least) / 4).max(1)) * random.pick(&[-1, 1]);
    *gene = (i32::from(*gene) + step).clamp(least, most) as u8;
}

impl Genes {
    /// For a model with so many styles.
    pub fn random(styles: usize, random: &mut Random) -> Self {
        let footprint = Footprint::random(random);
        let mut materials = Material::ALL;
        random.shuffle(&mut materials);
        let mut wings: Vec<Wing> = Vec::new();
        for &walls in &materials[..*random.pick(&[1, 2, 2, 3, 3, 3, 4])] {
            let taken: Vec<Place> = wings.iter().map(|wing| wing.at).collect();
            wings.push(Wing {
                walls,
                ..Wing::random(Place::away_from(&taken, &footprint, random), styles, random)
            });
        }
        let start = Place::away_from(&[Place([50, 50])], &footprint, random);
        let exit = Place::away_from(&[start], &footprint, random);
        let [temperature, doors, loops, secrets, locks, decoration, difficulty] =
            DIALS.map(|dial| within(&dial.usual, random));
        Self {
            footprint,
            wings,
            start,
            exit,
            temperature,
            doors,
            loops,
            secrets,
            locks,
            decoration,
            difficulty,
        }
    }

    pub fn check(mut self) -> Result<Self> {
        for dial in DIALS {
            check_range(dial.name, *(dial.gene)(&mut self), dial.limits)?;
        }
        self.start.check("start")?;
        self.exit.check("exit")?;
        check_range("the number of wings", self.wings.len(), WING_COUNTS)?;
        for (number, wing) in self.wings.iter().enumerate() {
            wing.check().map_err(|cause| invalid!("wings[{number}]: {cause}"))?;
        }
        Ok(self)
    }

    /// These genes, with the other's beyond a line that leaves most of the map on this side.
    pub fn crossed(&self, other: &Self, random: &mut Random) -> Self {
        let (symmetry, line) = (random.below(8), random.int(32..=48));
        let is_theirs = |cell: Cell| cell.mirrored(symmetry).x() >= line;
        let ours = self.wings.iter().filter(|wing| !is_theirs(wing.at.cell()));
        let theirs = other.wings.iter().filter(|wing| is_theirs(wing.at.cell()));
        let mut child = self.clone();
        child.footprint = self.footprint.spliced(&other.footprint, is_theirs);
        if ours.clone().next().is_some() {
            child.wings = ours.chain(theirs).take(MOST_WINGS).copied().collect();
        }
        let mut other = other.clone();
        for dial in DIALS {
            if random.chance(0.5) {
                *(dial.gene)(&mut child) = *(dial.gene)(&mut other);
            }
        }
        child
    }

    pub fn mutate(&mut self, strength: f32, styles: usize, random: &mut Random) {
        for _ in 0..=(strength * 5.0) as usize {
            if random.chance(0.6) {
                self.footprint.patch(random)
            } else {
                self.change_a_wing(styles, random)
            }
        }
        for dial in DIALS {
            if random.chance(0.6 * strength) {
                nudge((dial.gene)(self), &dial.limits, random);
            }
        }
        if random.chance(0.3 * strength) {
            self.start = Place::away_from(&[self.exit], &self.footprint, random);
        }
        if random.chance(0.3 * strength) {
            self.exit = Place::away_from(&[self.start], &self.footprint, random);
        }
    }

    /// A wing that lies away from those that there are.
    pub fn another_wing(&self, styles: usize, random: &mut Random) -> Wing {
        let taken: Vec<Place> = self.wings.iter().map(|wing| wing.at).collect();
        Wing::random(Place::away_from(&taken, &self.footprint, random), styles, random)
    }

    fn change_a_wing(&mut self, styles: usize, random: &mut Random) {
        let (count, index) = (self.wings.len(), random.below(self.wings.len()));
        let fresh = self.another_wing(styles, random);
        let wing = &mut self.wings[index];
        match random.below(10) {
            0 if count < MOST_WINGS => self.wings.push(fresh),
            1 if count > 2 => _ = self.wings.remove(index),
            2 if count > 1 => wing.walls = fresh.walls,
            3 | 4 => nudge(&mut wing.population, &POPULATION, random),
            5 | 6 => wing.at.0.iter_mut().for_each(|share| nudge(share, &PERCENT, random)),
            _ => wing.styles = fresh.styles,
        }
    }

    /// For a model with so many styles.
    pub fn guide(&self, styles: usize) -> Guide {
        let middles: Vec<Cell> = self.wings.iter().map(|wing| wing.at.cell()).collect();
        let nearest_wing = |cell: Cell| {
            let squared =
                |middle: &Cell| (middle.x() - cell.x()).pow(2) + (middle.y() - cell.y()).pow(2);
            middles.iter().map(squared).zip(0..).min().map_or(0, |(_, wing)| wing)
        };
        Guide {
            openness: self.footprint.openness(),
            wings: Grid::from_fn(nearest_wing),
            blends: self.wings.iter().map(|wing| wing.blend(styles)).collect(),
            sharpness: (800 + u32::from(self.temperature) / 2) / u32::from(self.temperature),
            door_odds: share(self.doors),
            longest_room: LONGEST_ROOM,
        }
    }

    /// The cells to a room that repair aims at: the training maps' own, for this blend of styles.
    pub fn room_size(&self, corpus: &Corpus) -> f32 {
        let of_wing = |wing: &Wing| {
            let shares = wing.blend(corpus.styles.len()).into_iter().zip(&corpus.styles);
            shares.map(|(share, style)| share * style.room_size).sum::<f32>()
        };
        let mean = self.wings.iter().map(of_wing).sum::<f32>() / self.wings.len() as f32;
        mean.max(1.0) / share(self.doors)
    }
}

impl Wing {
    fn random(at: Place, styles: usize, random: &mut Random) -> Self {
        let mut weights = [0; MOST_STYLES];
        weights[random.below(styles)] += *random.pick(&[0, 0, 20, 40]);
        weights[random.below(styles)] += 100 - weights.iter().sum::<u8>();
        let (walls, population) = (*random.pick(&Material::ALL), within(&(100..=190), random));
        Self { at, styles: weights, walls, population }
    }

    fn check(&self) -> Result<()> {
        self.at.check("at")?;
        self.styles
            .iter()
            .try_for_each(|&weight| check_range("a style's weight", weight, PERCENT))?;
        check_range("population", self.population, POPULATION)
    }

    /// Weights beyond the model's styles wrap round, so a wing suits the model of either parent.
    pub fn blend(&self, styles: usize) -> Blend {
        let mut blend = [0.0; MOST_STYLES];
        let weights = if self.styles == [0; MOST_STYLES] { [1; MOST_STYLES] } else { self.styles };
        let sum: f32 = weights.into_iter().map(f32::from).sum();
        for (style, weight) in weights.into_iter().enumerate() {
            blend[style % styles] += f32::from(weight) / sum;
        }
        blend
    }
}

impl Place {
    /// The best of a few random places: in the open, and far from the others.
    fn away_from(others: &[Self], footprint: &Footprint, random: &mut Random) -> Self {
        let mut draw = || Self([0; 2].map(|_| within(&(5..=95), random)));
        let merit = |place: &Self| {
            let apart = others.iter().map(|other| other.cell().distance(place.cell())).min();
            (footprint.near(place.cell()) > 3, apart)
        };
        (0..8).map(|_| draw()).max_by_key(merit).unwrap_or(Self([50, 50]))
    }

    fn check(self, name: &str) -> Result<()> {
        self.0.into_iter().try_for_each(|share| check_range(name, share, PERCENT))
    }

    pub fn cell(self) -> Cell {
        let [x, y] = self.0.map(|share| i32::from(share) * (SIDE as i32 - 1) / 100);
        Cell::nearest(x, y)
    }

    pub fn compass_point(self) -> &'static str {
        const POINTS: [[&str; 3]; 3] = [
            ["north-west", "north", "north-east"],
            ["west", "middle", "east"],
            ["south-west", "south", "south-east"],
        ];
        let [x, y] = self.0.map(|share| usize::from(share / 34));
        POINTS[y][x]
    }
}
