//! What a cell of a project holds that can tell its terrain, and how a definition spells that.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::{Map, Project};
use crate::formats::look::tileset::{FLIPS, TileRef, parts_of};
use crate::formats::look::wang::WangSet;

/// In percent of a layer's tiles. With so many of one Wang set, that set draws the layer.
const WANG_SHARE: usize = 70;
pub const NOTHING: &str = "nothing";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Mark {
    /// In an IntGrid layer.
    Value { layer: usize, value: u32 },
    /// Of a Wang set.
    Terrain { set: usize, colour: u8 },
    /// However it is flipped, and in whichever layer.
    Tile(TileRef),
    /// Anything in it.
    Layer(usize),
    /// A cell that holds nothing else that the definition names.
    Nothing,
}

pub struct Marks<'a> {
    project: &'a Project,
    /// The Wang set that draws the terrain.
    pub wang_set: Option<usize>,
    /// The lowest layer of each map that it draws. Maps may call theirs differently.
    pub wang_layers: BTreeSet<usize>,
    /// The colour of a cell that has a tile of that set.
    colours: FxHashMap<TileRef, u8>,
}

impl<'a> Marks<'a> {
    pub fn of(project: &'a Project) -> Self {
        let colours_in = |set: &WangSet| {
            FxHashMap::from_iter(set.tiles.iter().map(|&(id, tile, _)| (tile, set.colour_of(id))))
        };
        let sets = Vec::from_iter(project.terrain_sets.iter().map(|it| colours_in(&it.tiles)));
        let set_of = |layer: usize| {
            let tiles = || project.tiles_in(layer).filter(|&tile| tile != 0);
            let counts = sets
                .iter()
                .map(|set| tiles().filter(|it| set.contains_key(&(it & !FLIPS))).count());
            let (count, set) = counts.zip(0..).max()?;
            (count > 0 && 100 * count >= WANG_SHARE * tiles().count()).then_some((layer, set))
        };
        let drawn = Vec::from_iter(project.tile_layers().filter_map(set_of));
        let wang_set = drawn.first().map(|&(_, set)| set);
        let lowest = |map: &Map| {
            let mut layers = drawn.iter().filter(|it| Some(it.1) == wang_set).map(|it| it.0);
            layers.find(|layer| map.layers.contains_key(layer))
        };
        let colours = wang_set.map(|set| sets[set].clone()).unwrap_or_default();
        Self {
            project,
            wang_set,
            wang_layers: project.maps.iter().filter_map(lowest).collect(),
            colours,
        }
    }

    /// Each with its layer, from the top down, and the narrowest first.
    pub fn at(&self, map: &'a Map, cell: usize) -> impl Iterator<Item = (usize, Mark)> {
        let wang_layer = self.wang_layers.iter().find(|layer| map.layers.contains_key(layer));
        map.layers.iter().rev().flat_map(move |(&layer, cells)| {
            let (held, is_of_values) = (cells[cell], self.project.layers[layer].values.is_some());
            let narrowest = if is_of_values {
                Mark::Value { layer, value: held }
            } else {
                Mark::Tile(held & !FLIPS)
            };
            let terrain = self.wang_set.filter(|_| wang_layer == Some(&layer)).map(|set| {
                let base = self.project.terrain_sets[set].tiles.colours[0];
                Mark::Terrain {
                    set,
                    colour: self.colours.get(&(held & !FLIPS)).copied().unwrap_or(base),
                }
            });
            let marks = [
                (held != 0).then_some(narrowest),
                terrain,
                (held != 0).then_some(Mark::Layer(layer)),
            ];
            marks.into_iter().flatten().map(move |mark| (layer, mark))
        })
    }

    /// How many cells of the project's levels hold each mark. Unused IntGrid values have 0.
    pub fn counted(&self) -> BTreeMap<Mark, usize> {
        let mut counts = BTreeMap::new();
        for (layer, values) in self.project.layers.iter().map(|it| &it.values).enumerate() {
            counts.extend(
                values.iter().flatten().map(|&(value, ..)| (Mark::Value { layer, value }, 0)),
            );
        }
        for map in &self.project.maps {
            for (_, mark) in (0..map.width * map.height).flat_map(|cell| self.at(map, cell)) {
                *counts.entry(mark).or_default() += 1;
            }
        }
        counts
    }

    /// As the key `from` has it.
    pub fn spelled(&self, mark: Mark) -> String {
        let Project { layers, tilesets, terrain_sets, .. } = self.project;
        match mark {
            Mark::Value { layer, value } => format!("{}={value}", layers[layer].name),
            Mark::Terrain { set, .. } => {
                format!("{}={}", terrain_sets[set].name, self.titles(mark)[0])
            }
            Mark::Tile(tile) => parts_of(tile)
                .map_or_else(String::new, |(set, id)| format!("{}#{id}", tilesets[set].name)),
            Mark::Layer(layer) => layers[layer].name.clone(),
            Mark::Nothing => NOTHING.to_owned(),
        }
    }

    /// What the designer has called it.
    pub fn titles(&self, mark: Mark) -> Vec<&'a str> {
        let Project { layers, tile_words, terrain_sets, .. } = self.project;
        match mark {
            Mark::Value { layer, value } => {
                let values = layers[layer].values.iter().flatten();
                values.filter(|it| it.0 == value && !it.1.is_empty()).map(|it| &*it.1).collect()
            }
            Mark::Terrain { set, colour } => {
                let terrain = terrain_sets[set].terrains.get(usize::from(colour).wrapping_sub(1));
                vec![terrain.map_or("none", |it| &it.0)]
            }
            Mark::Tile(tile) => {
                tile_words.get(&tile).into_iter().flatten().map(|it| &**it).collect()
            }
            Mark::Layer(layer) => vec![&layers[layer].name],
            Mark::Nothing => Vec::new(),
        }
    }
}

impl Project {
    /// Those whose tiles the designer has laid.
    pub fn tile_layers(&self) -> impl Iterator<Item = usize> + use<> {
        let filled = self.maps.iter().flat_map(|map| &map.layers);
        let filled = filled.filter(|(layer, cells)| {
            self.layers[**layer].values.is_none() && cells.iter().any(|&tile| tile != 0)
        });
        BTreeSet::from_iter(filled.map(|(&layer, _)| layer)).into_iter()
    }

    /// In all its levels.
    pub fn tiles_in(&self, layer: usize) -> impl Iterator<Item = TileRef> {
        self.maps.iter().filter_map(move |map| map.layers.get(&layer)).flatten().copied()
    }
}
