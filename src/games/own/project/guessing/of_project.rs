//! The roles of a project's values, tiles and entities: by name, and else by how each is used.

use std::collections::{BTreeMap, BTreeSet};

use super::Guessed;
use super::words::{has_word, is_water, role_named, terrain_named};
use crate::formats::look::tileset::{FLIPS, TileRef, parts_of};
use crate::formats::project::marks::{Mark, Marks, NOTHING};
use crate::formats::project::{Entity, Map, Project, Thing};
use crate::games::own::definition::Role;
use crate::kit::error::{Result, invalid};
use crate::model::plan::Colour;

const BY_NAME: &str = "Its name says so";
/// In cells. A larger entity with no telling name marks a region, and stands nowhere.
const LARGEST_THING: f64 = 6.0;
/// Where nothing is named, tiles are sorted into at most so many kinds by their colours.
const MOST_KINDS: usize = 5;
/// Summed over red, green and blue. Tiles that differ by less are of one kind.
const ALIKE: u32 = 60;

struct Guesser<'a> {
    project: &'a Project,
    marks: Marks<'a>,
    counts: BTreeMap<Mark, usize>,
    tiles: Vec<Guessed>,
    /// For each of those, its marks.
    taken: Vec<Vec<Mark>>,
}

pub fn tiles(project: &Project, notes: &mut Vec<String>) -> Result<Vec<Guessed>> {
    let marks = Marks::of(project);
    let mut guesser =
        Guesser { project, counts: marks.counted(), marks, tiles: Vec::new(), taken: Vec::new() };
    guesser.take_values();
    if guesser.tiles.iter().all(|tile| tile.cells == 0) {
        guesser.take_wang_colours();
        guesser.take_named_tiles();
    }
    let entities = entities(project, notes);
    let has_solid_objects = entities.iter().any(|it| it.role == Role::Solid);
    if guesser.marks.wang_set.is_none()
        && !has_solid_objects
        && !guesser.tiles.iter().any(|it| it.cells > 0)
    {
        guesser.take_unnamed_tiles()?;
    }
    guesser.take_the_rest(has_solid_objects);
    Ok([guesser.tiles, entities].concat())
}

impl Guesser<'_> {
    fn add(
        &mut self,
        name: &str,
        marks: Vec<Mark>,
        (role, why): (Role, &str),
        colour: Option<Colour>,
    ) {
        let mut tile = Guessed::new(name, role, why);
        tile.in_project.from = marks.iter().map(|&mark| self.marks.spelled(mark)).collect();
        tile.cells = marks.iter().filter_map(|mark| self.counts.get(mark)).sum();
        tile.colour = colour.or_else(|| self.colour_of(&marks)).unwrap_or(tile.colour);
        if is_water(name) && role_named(name).is_none() {
            (tile.is_water, tile.why) = (
                true,
                "Water is swum through from the side, and walked round from above".to_owned(),
            );
        }
        self.tiles.push(tile);
        self.taken.push(marks);
    }

    /// The mean colour of the tiles in the cells that have these marks.
    fn colour_of(&self, marks: &[Mark]) -> Option<Colour> {
        let mut counts = BTreeMap::<TileRef, usize>::new();
        for map in &self.project.maps {
            for cell in 0..map.width * map.height {
                let layer = self.marks.at(map, cell).find(|(_, mark)| marks.contains(mark));
                layer.into_iter().for_each(|(layer, _)| {
                    *counts.entry(map.layers[&layer][cell] & !FLIPS).or_default() += 1
                });
            }
        }
        self.mean_colour(counts.into_iter().max_by_key(|it| it.1)?.0)
    }

    fn mean_colour(&self, tile: TileRef) -> Option<Colour> {
        let (tileset, id) = parts_of(tile)?;
        let picture = self.project.tilesets.get(tileset)?.tile(id, 0)?;
        let weighted = |channel: usize| {
            picture.pixels().map(|it| u64::from(it[channel]) * u64::from(it[3])).sum::<u64>()
        };
        let whole = picture.pixels().map(|it| u64::from(it[3])).sum::<u64>();
        (whole > 0).then(|| [0, 1, 2].map(|channel| (weighted(channel) / whole) as u8))
    }

    fn take_values(&mut self) {
        let project = self.project;
        for (layer, it) in project.layers.iter().enumerate().rev() {
            for (value, title, colour) in it.values.iter().flatten() {
                let role = match (terrain_named(title), terrain_named(&it.name)) {
                    (Some(role), _) => (role, BY_NAME),
                    (_, Some(role)) => (role, "Its layer's name says so"),
                    _ => (Role::Solid, "Most IntGrid values are walls"),
                };
                let name =
                    if title.is_empty() { format!("{} {value}", it.name) } else { title.clone() };
                self.add(&name, vec![Mark::Value { layer, value: *value }], role, Some(*colour));
            }
        }
    }

    fn take_wang_colours(&mut self) {
        let colours = Vec::from_iter(
            self.counts.keys().copied().filter(|it| matches!(it, Mark::Terrain { .. })),
        );
        for mark in colours {
            let name = self.marks.titles(mark)[0];
            let role = terrain_named(name)
                .map_or((Role::Open, "Most terrains are walked on"), |role| (role, BY_NAME));
            self.add(name, vec![mark], role, None);
        }
    }

    /// By their own classes and properties, and then by their layers' names.
    fn take_named_tiles(&mut self) {
        let wang_layers = self.marks.wang_layers.clone();
        let of_wang = BTreeSet::from_iter(
            wang_layers
                .iter()
                .flat_map(|&it| self.project.tiles_in(it))
                .map(|it| Mark::Tile(it & !FLIPS)),
        );
        let mut kinds = BTreeMap::<&str, Vec<Mark>>::new();
        for &mark in
            self.counts.keys().filter(|it| matches!(it, Mark::Tile(_)) && !of_wang.contains(it))
        {
            let title = self
                .marks
                .titles(mark)
                .into_iter()
                .find(|it| terrain_named(it).is_some() || is_water(it));
            title.into_iter().for_each(|title| kinds.entry(title).or_default().push(mark));
        }
        for (name, marks) in kinds {
            self.add(
                name,
                marks,
                (terrain_named(name).unwrap_or(Role::Open), "The tileset says so"),
                None,
            );
        }
        let project = self.project;
        for layer in project.tile_layers().filter(|layer| !wang_layers.contains(layer)) {
            let name = &project.layers[layer].name;
            let role = terrain_named(name)
                .filter(|&role| role != Role::Open)
                .or(is_water(name).then_some(Role::Open));
            // Where tiles have roles of their own, a layer of "platforms" is only where they are kept.
            let role = role.map(|it| {
                if it == Role::Platform && self.tiles.is_empty() { Role::Solid } else { it }
            });
            role.into_iter().for_each(|role| {
                self.add(name, vec![Mark::Layer(layer)], (role, "Its layer's name says so"), None)
            });
        }
    }

    /// A layer with gaps in it is taken for the walls. Failing that, the fullest is sorted by colour.
    fn take_unnamed_tiles(&mut self) -> Result<()> {
        let project = self.project;
        let cells: usize = project.maps.iter().map(|map| map.width * map.height).sum();
        let filled = Vec::from_iter(
            project.tile_layers().map(|it| (100 * self.counts[&Mark::Layer(it)] / cells, it)),
        );
        let is_scenery =
            |layer: usize| terrain_named(&project.layers[layer].name) == Some(Role::Open);
        if let Some(&(_, layer)) =
            filled.iter().filter(|it| (8..=85).contains(&it.0) && !is_scenery(it.1)).max()
        {
            let why = "Nothing is named, and this is the fullest layer that has gaps";
            self.add(
                &project.layers[layer].name,
                vec![Mark::Layer(layer)],
                (Role::Solid, why),
                None,
            );
            return Ok(());
        }
        let lack = "it has no IntGrid values and no tiles in a layer, and objects alone cannot be learned from";
        let &(_, layer) = filled.iter().max().ok_or_else(|| invalid!("{lack}"))?;
        let mut counts = BTreeMap::<TileRef, usize>::new();
        project
            .tiles_in(layer)
            .filter(|&it| it != 0)
            .for_each(|it| *counts.entry(it & !FLIPS).or_default() += 1);
        let mut tiles = Vec::from_iter(counts);
        tiles.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        let mut kinds = Vec::<(Colour, Vec<Mark>)>::new();
        for (tile, _) in tiles {
            let colour = self.mean_colour(tile).unwrap_or([(tile as u8).wrapping_mul(97); 3]);
            let apart = |other: Colour| {
                (0..3).map(|at| u32::from(other[at].abs_diff(colour[at]))).sum::<u32>()
            };
            let is_full = kinds.len() == MOST_KINDS;
            match kinds
                .iter_mut()
                .min_by_key(|kind| apart(kind.0))
                .filter(|kind| is_full || apart(kind.0) < ALIKE)
            {
                Some(kind) => kind.1.push(Mark::Tile(tile)),
                None => kinds.push((colour, vec![Mark::Tile(tile)])),
            }
        }
        let under = project.maps.iter().flat_map(|map| {
            map.things.iter().filter_map(move |thing| {
                let (x, y) = thing.square(project.cell);
                let cell = ((x as usize) < map.width && y >= 0)
                    .then(|| y as usize * map.width + x as usize)?;
                Some(Mark::Tile(map.layers.get(&layer)?.get(cell)? & !FLIPS))
            })
        });
        let under = Vec::from_iter(under);
        let is_blue = |[red, green, blue]: Colour| blue.saturating_sub(red) > 60 && blue > green;
        let is_at_sea = kinds.first().is_some_and(|kind| is_blue(kind.0));
        for (number, (colour, marks)) in kinds.into_iter().enumerate() {
            let role = match number {
                _ if is_blue(colour) => {
                    (Role::Solid, "Nothing is named, and it is blue, as water is")
                }
                _ if is_at_sea => (Role::Open, "Nothing is named, and it rises from the water"),
                _ if marks.iter().any(|it| under.contains(it)) => {
                    (Role::Open, "Objects stand on it")
                }
                _ if !under.is_empty() => {
                    (Role::Solid, "Nothing is named, and no object stands on it")
                }
                0 => (Role::Open, "Nothing is named, and tiles of this colour are the commonest"),
                _ => (Role::Solid, "Nothing is named, and these tiles differ from the commonest"),
            };
            self.add(&format!("{} {}", role.0.word(), number + 1), marks, role, Some(colour));
        }
        Ok(())
    }

    /// The cells that have none of the marks so far.
    fn take_the_rest(&mut self, has_solid_objects: bool) {
        let taken = BTreeSet::from_iter(self.taken.iter().flatten());
        let bare = |map: &Map| {
            (0..map.width * map.height)
                .filter(|&it| !self.marks.at(map, it).any(|it| taken.contains(&it.1)))
                .count()
        };
        let cells = self.project.maps.iter().map(bare).sum();
        let has_walls = has_solid_objects
            || self
                .tiles
                .iter()
                .any(|tile| tile.role != Role::Open && tile.cells > 0 || tile.is_water);
        let mut tile = match has_walls {
            true => Guessed::new("empty", Role::Open, "Nothing is painted here"),
            false => {
                Guessed::new("empty", Role::Solid, "Only floors are painted, so the rest is wall")
            }
        };
        if let Some(colour) = self.project.background.filter(|_| has_walls) {
            tile.colour = colour.map(|it| it / 2 + 8);
        }
        (tile.cells, tile.in_project.from) = (cells, vec![NOTHING.to_owned()]);
        self.tiles.extend((cells > 0).then_some(tile));
    }
}

fn entities(project: &Project, notes: &mut Vec<String>) -> Vec<Guessed> {
    let has_a_key = project
        .entities
        .iter()
        .any(|it| has_word(&it.name, "key") && role_named(&it.name) == Some(Role::Pickup));
    let mut tiles = Vec::<Guessed>::new();
    let mut order = Vec::from_iter(project.entities.iter().enumerate());
    // One that is named as an end has the first claim to be it.
    order.sort_by_key(|(_, entity)| {
        (role_named(&entity.name).is_none(), !has_word(&entity.name, "player exit goal"))
    });
    for (number, Entity { name, hints, colour, is_single, is_resizable, .. }) in order {
        let things =
            |map: &Map| Vec::from_iter(map.things.iter().filter(|it| it.entity == number).copied());
        let by_map = Vec::from_iter(project.maps.iter().map(things));
        let (counts, all) = (by_map.iter().map(Vec::len), by_map.concat());
        let most = counts.clone().max().unwrap_or(0);
        let cells =
            |it: &Thing| it.size[0] * it.size[1] / f64::from(project.cell[0] * project.cell[1]);
        let is_a_region = *is_resizable
            && all.iter().map(cells).sum::<f64>() > LARGEST_THING * all.len() as f64
            || has_word(name, "region area zone trigger");
        let is_taken = |role| tiles.iter().any(|it| it.role == role);
        let by_tag =
            hints.iter().find_map(|it| role_named(it).filter(|role| matches!(role, Role::Enemy)));
        let (role, why) = match role_named(name) {
            Some(role @ (Role::Start | Role::Goal)) if is_taken(role) || most > 2 => {
                (Role::Open, "It is named as an end, but cannot be the one")
            }
            Some(Role::Door) if !has_a_key => {
                (Role::Open, "No entity is a key, so doors are walked through")
            }
            Some(Role::Solid)
                if has_word(name, "secret hidden breakable fake") || !is_resizable =>
            {
                (Role::Open, "It is taken to give way, or to be walked round")
            }
            Some(role) if role != Role::Open => (role, BY_NAME),
            _ if is_a_region && !all.is_empty() => {
                notes.push(format!("{name:?} marks a region, and is passed over"));
                continue;
            }
            _ if by_tag.is_some() => (Role::Enemy, "Its tags say so"),
            _ if hints.iter().any(|it| has_word(it, "patrol")) => (Role::Enemy, "It patrols"),
            _ if *is_single && !is_taken(Role::Start) => {
                (Role::Start, "The project allows only one")
            }
            _ => (Role::Open, "Nothing tells its role, so it changes nothing in play"),
        };
        if all.is_empty() && !matches!(role, Role::Start | Role::Goal) {
            continue;
        }
        let mut tile = Guessed::new(name, role, why);
        tile.colour =
            colour.unwrap_or(if role == Role::Open { [0xb0, 0xa0, 0xd0] } else { tile.colour });
        (tile.in_project.entity, tile.cells) = (Some(name.clone()), all.len());
        (tile.counts, tile.patrols) =
            ([counts.min().unwrap_or(0), most], hints.iter().any(|it| has_word(it, "patrol")));
        tiles.push(tile);
    }
    tiles
}
