//! Finding out how each layer of a project follows from the terrain.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::binding::Binding;
use crate::formats::look::mimicry::{Mimicry, Terrain};
use crate::formats::look::tileset::{FLIPS, TileRef};
use crate::formats::look::wang::WangSet;
use crate::formats::look::{Coat, Filling, Ground, Look, stamps_in};
use crate::formats::project::marks::Mark;
use crate::formats::project::{Map, Project};
use crate::games::own::art::dressed::ground;
use crate::games::own::definition::Definition;
use crate::kit::error::Result;
use crate::model::plan::Colour;

const USUAL_BACKGROUND: Colour = [0x20, 0x22, 0x2c];
/// In percent of the cells. A fuller layer is a surface, and not scattered decoration.
const FULLEST_DECORATION: usize = 30;
/// In percent of a layer's tiles. If the terrain foretells so many, the layer follows from it.
const FORETOLD: usize = 60;

struct Dresser<'a> {
    project: &'a Project,
    definition: &'a Definition,
    binding: Binding<'a>,
    examples: Vec<(&'a Map, Ground)>,
    /// For each layer, whether it tells the terrain of any cell.
    tells_terrain: Vec<bool>,
    mimicked: Vec<usize>,
}

pub fn look(project: &Project, definition: &Arc<Definition>) -> Result<Look> {
    let binding = Binding::new(project, definition)?;
    let examples = Vec::from_iter(
        project
            .maps
            .iter()
            .filter(|it| it.width * it.height > 0)
            .map(|map| (map, ground(&binding.grid(map)))),
    );
    let mut tells_terrain = vec![false; project.layers.len()];
    for (map, ground) in &examples {
        let layers =
            (0..ground.plan.cells.len()).filter_map(|cell| binding.terrain_at(map, cell).0);
        layers.for_each(|layer| tells_terrain[layer] = true);
    }
    let mut dresser =
        Dresser { project, definition, binding, examples, tells_terrain, mimicked: Vec::new() };
    let coats = Vec::from_iter(project.layers.iter().enumerate().map(|(place, layer)| Coat {
        name: layer.name.clone(),
        opacity: layer.opacity,
        offset: layer.offset,
        filling: dresser.filling(place),
        rules: layer.rules.clone(),
    }));
    let Dresser { binding, examples, mimicked, .. } = &dresser;
    let stacks = examples
        .iter()
        .map(|(map, ground)| (ground, mimicked.iter().map(|&it| cells_of(map, it)).collect()));
    let figure = |(tile, _)| {
        project.entities[binding.entities.iter().position(|&it| it == Some(tile))?].figure
    };
    Ok(Look {
        cell: project.cell,
        background: project.background.unwrap_or(USUAL_BACKGROUND),
        tilesets: project.tilesets.clone(),
        coats,
        mimicry: Mimicry::new(stacks),
        figures: definition.numbered().map(figure).collect(),
    })
}

fn cells_of(map: &Map, layer: usize) -> &[TileRef] {
    map.layers.get(&layer).map_or(&[], Vec::as_slice)
}

impl Dresser<'_> {
    fn filling(&mut self, layer: usize) -> Filling {
        let filled = self.project.tiles_in(layer).filter(|&tile| tile != 0).count();
        let cells = self.examples.iter().map(|(_, ground)| ground.plan.cells.len()).sum();
        // A Wang set would not put a tile that has a role of its own in its cells.
        let has_its_own_tile = |(mark, _): &(Mark, u8)| match *mark {
            Mark::Tile(tile) => self.project.tiles_in(layer).any(|it| it & !FLIPS == tile),
            _ => *mark == Mark::Layer(layer),
        };
        match self
            .binding
            .marks
            .wang_set
            .filter(|_| self.binding.marks.wang_layers.contains(&layer))
        {
            _ if self.project.layers[layer].values.is_some() => self.values(layer),
            _ if filled == 0 => Filling::Nothing,
            Some(set) if !self.binding.terrain.iter().any(has_its_own_tile) => {
                self.wang(layer, set)
            }
            _ if self.tells_terrain[layer]
                || 100 * filled > FULLEST_DECORATION * cells
                || 100 * self.foretold(layer) >= FORETOLD * filled =>
            {
                self.mimicked.push(layer);
                Filling::Mimicked(self.mimicked.len() - 1)
            }
            _ => Filling::Scattered(
                stamps_in(self.examples.iter().map(|(map, it)| (it, cells_of(map, layer)))),
                cells,
            ),
        }
    }

    /// How many of a layer's tiles lie where the terrain nearly always has one.
    fn foretold(&self, layer: usize) -> usize {
        let mut counts = FxHashMap::<_, [usize; 2]>::default();
        for (map, ground) in &self.examples {
            let terrain = Terrain::of(ground);
            for (cell, &tile) in cells_of(map, layer).iter().enumerate() {
                counts.entry(terrain.window(cell)).or_default()[usize::from(tile != 0)] += 1;
            }
        }
        counts.into_values().filter(|&[empty, filled]| filled > 4 * empty).map(|it| it[1]).sum()
    }

    fn values(&self, layer: usize) -> Filling {
        let Project { layers, tilesets, .. } = self.project;
        let values = layers[layer].values.as_deref().unwrap_or_default();
        let rules = layers.iter().filter(|it| it.opacity > 0).filter_map(|it| it.rules.as_ref());
        let rules =
            Vec::from_iter(rules.filter(|(source, it)| {
                *source == layer && tilesets[it.tileset].picture().is_some()
            }));
        let has_laid_tiles = self.project.tile_layers().next().is_some() && rules.is_empty();
        let value_of = |(tile, _)| {
            let marks = self.binding.terrain.iter().filter(|it| it.1 == tile);
            let (value, _, colour) = marks.into_iter().find_map(|&(mark, _)| {
                values.iter().find(|it| {
                    [Mark::Layer(layer), Mark::Value { layer, value: it.0 }].contains(&mark)
                })
            })?;
            let is_shown = has_laid_tiles || rules.iter().any(|(_, rules)| rules.show(*value));
            Some((*value, (!is_shown).then_some(*colour)))
        };
        Filling::Values(
            self.definition.numbered().map(|it| value_of(it).unwrap_or((0, None))).collect(),
        )
    }

    /// Each tile of the set is taken about as often as the examples take it.
    fn wang(&self, layer: usize, set: usize) -> Filling {
        let stated = &self.project.terrain_sets[set].tiles;
        let mut uses = BTreeMap::<TileRef, u32>::new();
        self.project.tiles_in(layer).for_each(|tile| *uses.entry(tile).or_default() += 10);
        let mut tiles = Vec::new();
        for &(id, tile, chance) in &stated.tiles {
            tiles.push((id, tile, uses.get(&tile).copied().unwrap_or(u32::from(chance >= 100))));
            let flipped = uses.iter().filter(|(it, _)| *it & !FLIPS == tile && **it != tile);
            tiles.extend(flipped.map(|(&it, &count)| (WangSet::flipped(id, it), it, count)));
        }

        let colour_in = |mark| match mark {
            Mark::Terrain { colour, .. } => Some(colour),
            _ => None,
        };
        let owners = Vec::from_iter(
            self.binding.terrain.iter().filter_map(|&(mark, tile)| Some((colour_in(mark)?, tile))),
        );
        // Terrain from another layer has the colour that mostly lies under it.
        let mut counts = BTreeMap::<_, usize>::new();
        for (map, ground) in &self.examples {
            for (cell, &tile) in ground.plan.cells.iter().enumerate() {
                let colour = self.binding.marks.at(map, cell).find_map(|(_, mark)| colour_in(mark));
                colour
                    .into_iter()
                    .for_each(|colour| *counts.entry((tile, colour)).or_default() += 1);
            }
        }
        let colour_of = |(tile, _)| {
            let under = counts.iter().filter(|((it, _), _)| *it == tile).max_by_key(|it| it.1);
            let own = owners.iter().find(|it| it.1 == tile).map(|it| it.0);
            own.or(under.map(|((_, colour), _)| *colour)).unwrap_or(stated.colours[0])
        };
        let colours = self.definition.numbered().map(colour_of).collect();
        Filling::Wang { set: WangSet { tiles, ..stated.clone() }, colours, owners }
    }
}
