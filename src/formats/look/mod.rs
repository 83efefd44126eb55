//! The art of a designer's own project, laid over any terrain as their editor would lay it.

pub mod auto_rules;
mod drawing;
pub mod mimicry;
mod noise;
mod scattering;
pub mod tileset;
pub mod wang;

use serde::{Deserialize, Serialize};

use self::auto_rules::{AutoTile, Rules, Values};
use self::mimicry::Mimicry;
use self::scattering::Stamp;
#[cfg(feature = "cli")]
pub use self::scattering::stamps_in;
use self::tileset::{Figure, TileRef, Tileset};
use self::wang::WangSet;
use crate::kit::error::{Result, check_range, invalid};
use crate::kit::random::branch;
use crate::model::plan::{Colour, Plan};

/// In pixels, of a cell and of a tile.
pub const LONGEST_SIDE: u32 = 512;

/// Terrain is named by its place in the game's legend.
#[derive(Debug, Serialize, Deserialize)]
pub struct Look {
    /// In pixels.
    pub cell: [u32; 2],
    pub background: Colour,
    pub tilesets: Vec<Tileset>,
    /// From the bottom up.
    pub coats: Vec<Coat>,
    pub mimicry: Mimicry,
    /// For each entry of the legend that is an entity with a picture.
    pub figures: Vec<Option<Figure>>,
}

/// How one layer of the project is filled.
#[derive(Debug, Serialize, Deserialize)]
pub struct Coat {
    pub name: String,
    /// From 0, which is hidden, to 255.
    pub opacity: u8,
    /// In pixels.
    pub offset: [i32; 2],
    pub filling: Filling,
    /// With the coat whose values they read.
    pub rules: Option<(usize, Rules)>,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Filling {
    Nothing,
    /// For each terrain, its IntGrid value, and its colour if no rule draws it.
    Values(Vec<(u32, Option<Colour>)>),
    Wang {
        set: WangSet,
        /// Of each terrain.
        colours: Vec<u8>,
        /// Each colour with the terrain that it stands for.
        owners: Vec<(u8, u8)>,
    },
    /// By its place in each of the mimicry's stacks.
    Mimicked(usize),
    /// With the cells of all the examples, which tell how thickly.
    Scattered(Vec<Stamp>, usize),
}

/// A level to be dressed.
pub struct Ground {
    /// With the terrain that is under each thing.
    pub plan: Plan,
    /// For each cell, whether a thing stands in it.
    pub is_taken: Vec<bool>,
    /// For each cell, whether it is open and yet cut off from the start.
    pub is_outside: Vec<bool>,
    pub seed: u64,
}

/// One layer of one level.
pub struct Dressed {
    /// Row by row: IntGrid values or [`TileRef`]s. Empty in a layer that has neither.
    pub cells: Vec<u32>,
    pub auto_tiles: Vec<AutoTile>,
    /// What the rules took their chances from.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub seed: i64,
}

impl Look {
    /// One for each coat.
    pub fn dress(&self, ground: &Ground) -> Vec<Dressed> {
        let (plan, stacks) = (&ground.plan, self.mimicry.stacks_for(ground));
        let fill = |(coat, number): (&Coat, u64)| -> Vec<TileRef> {
            let seed = branch(ground.seed, number);
            match &coat.filling {
                Filling::Nothing => Vec::new(),
                Filling::Values(values) => Vec::from_iter(
                    plan.cells.iter().map(|&it| values.get(it as usize).map_or(0, |it| it.0)),
                ),
                Filling::Wang { set, colours, .. } => set.tiles_for(&coloured(plan, colours), seed),
                Filling::Mimicked(place) => {
                    stacks.iter().map(|it| it.get(*place).copied().unwrap_or(0)).collect()
                }
                Filling::Scattered(stamps, cells) => {
                    scattering::scatter(stamps, *cells, ground, seed)
                }
            }
        };
        let filled = Vec::from_iter(self.coats.iter().zip(0..).map(fill));
        let dressed = self.coats.iter().zip(&filled).zip(0..).map(|((coat, cells), number)| {
            let seed = (branch(ground.seed, number) % 10_000_000) as i64;
            let auto_tiles = coat.rules.as_ref().map_or(Vec::new(), |(source, rules)| {
                let covering = rules.killed_by.and_then(|layer| filled.get(layer));
                let cells = filled.get(*source).map_or(&[][..], Vec::as_slice);
                rules.run(&Values { width: plan.width, cells }, covering.map_or(&[], |it| it), seed)
            });
            Dressed { cells: cells.clone(), auto_tiles, seed }
        });
        dressed.collect()
    }

    /// Takes away what is too thin for a Wang set to draw, so that a level is what it looks like.
    pub fn round_off(&self, plan: &mut Plan) {
        for coat in &self.coats {
            let Filling::Wang { set, colours, owners } = &coat.filling else { continue };
            let drawn = set.drawable(&coloured(plan, colours));
            for (cell, drawn) in plan.cells.iter_mut().zip(drawn) {
                let is_other = |&(colour, tile): &(u8, u8)| tile == *cell && colour != drawn;
                let owner = owners.iter().find(|&&(colour, _)| colour == drawn);
                if let Some(&(_, tile)) = owner.filter(|_| owners.iter().any(is_other)) {
                    *cell = tile;
                }
            }
        }
    }

    /// For one from a database, which may be anyone's.
    pub fn check(&self, terrains: usize) -> Result<()> {
        self.cell
            .iter()
            .try_for_each(|&side| check_range("a cell's side", side, 1..=LONGEST_SIDE))?;
        self.tilesets.iter().try_for_each(Tileset::check)?;
        self.mimicry.check()?;
        for Coat { name, filling, rules, .. } in &self.coats {
            let is_sound = match filling {
                Filling::Wang { set, owners, .. } => {
                    set.is_sound() && owners.iter().all(|it| usize::from(it.1) < terrains)
                }
                Filling::Scattered(stamps, cells) => {
                    stamps.iter().map(|it| it.count as usize).sum::<usize>() <= *cells
                }
                _ => true,
            };
            if !is_sound || rules.as_ref().is_some_and(|(_, rules)| !rules.are_sound()) {
                return Err(invalid!("the layer {name:?} is damaged"));
            }
        }
        Ok(())
    }
}

fn coloured(plan: &Plan, colours: &[u8]) -> Plan {
    let colour = |&tile: &u8| colours.get(tile as usize).copied().unwrap_or(0);
    Plan { cells: plan.cells.iter().map(colour).collect(), ..*plan }
}
