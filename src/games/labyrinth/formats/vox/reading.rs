//! Reading a MagicaVoxel file as a level, or as a module.

use super::ENTITY_COLOURS;
use super::scene::{Bounds, Scene};
use crate::games::labyrinth::course::Course;
#[cfg(feature = "studio")]
use crate::games::labyrinth::entity::Spawner;
use crate::games::labyrinth::entity::{Entity, Spawn};
use crate::games::labyrinth::grid::Grid;
use crate::games::labyrinth::material::{Material, Theme};
use crate::games::labyrinth::modules::CELL;
#[cfg(feature = "studio")]
use crate::games::labyrinth::modules::text::MOST_SPAWNERS;
#[cfg(feature = "studio")]
use crate::games::labyrinth::modules::{Module, Role};
#[cfg(feature = "studio")]
use crate::games::labyrinth::space::Voxel;
use crate::games::labyrinth::space::voxel;
#[cfg(feature = "studio")]
use crate::kit::error::check_range;
use crate::kit::error::{Result, invalid};
use crate::model::plan::Colour;

/// Also gives notes for the user.
pub fn read_level(bytes: &[u8]) -> Result<(Course, Vec<String>)> {
    let Model { grid, mut spawns, mut notes } = Model::read(bytes, |[canvas, filled]| {
        let checked = |bounds: Bounds| {
            let size = <[i32; 3]>::from(bounds.size).map(|side| side as usize);
            Course::check_size(size).map(|_| bounds)
        };
        if CELL.holds(filled.size - voxel(1, 1, 1)) && checked(canvas).is_err() {
            return Err(invalid!(
                "this model is too small for a level; the studio's module editor imports a room"
            ));
        }
        // With its bedrock deleted, only the canvas tells where a level's cells are.
        checked(filled).or_else(|problem| checked(canvas).map_err(|_| problem))
    })?;
    let mut end = |entity: Entity| {
        let (name, [red, green, blue]) = (entity.name(), ENTITY_COLOURS[entity as usize]);
        let found: Vec<_> = spawns.extract_if(.., |spawn| spawn.kind == entity).collect();
        let lack = || invalid!("it has no {name}: paint one voxel #{red:02x}{green:02x}{blue:02x}");
        let (at, count) = (found.last().ok_or_else(lack)?.at, found.len());
        notes.extend((count > 1).then(|| format!("of {count} {name}s, only that at {at} counts")));
        Result::<_>::Ok(at)
    };
    let ends = [end(Entity::Start)?, end(Entity::Exit)?];
    let count =
        |&theme: &Theme| grid.materials().iter().filter(|it| it.theme() == Some(theme)).count();
    let theme = Theme::ALL.into_iter().max_by_key(count).unwrap_or(Theme::Temple);
    Ok((Course::from_voxels(grid, &[], theme, ends, spawns)?, notes))
}

/// `module` with the model's voxels and spawners, and the exits that these leave open. A smaller
/// model goes in the middle of the floor. Also gives notes for the user.
#[cfg(feature = "studio")]
pub fn read_module(bytes: &[u8], module: &Module) -> Result<(Module, Vec<String>)> {
    let room = module.grid.size();
    let Model { grid, spawns, notes } = Model::read(bytes, |bounds| cropped(bounds, room))?;
    check_range("the number of spawners", spawns.len(), 0..=MOST_SPAWNERS)?;
    let corner = voxel((room.x - grid.size().x) / 2, (room.y - grid.size().y) / 2, 0);
    let mut module = Module { grid: Grid::filled(room, Material::Air), ..module.clone() };
    module.grid.stamp(corner, &grid);
    module.spawners = spawns.iter().map(|it| Spawner::certain(corner + it.at, it.kind)).collect();
    module.exits = module.possible_exits().filter(|&exit| module.is_open(exit)).collect();
    module.exits.sort();
    Ok((module, notes))
}

/// The canvas, cropped to its voxels along each axis on which it is longer than the room.
#[cfg(feature = "studio")]
fn cropped([canvas, filled]: [Bounds; 2], room: Voxel) -> Result<Bounds> {
    let fits = |room: Voxel| room.holds(filled.size - voxel(1, 1, 1));
    if !fits(room) {
        let [found, most] = [filled.size, room].map(|Voxel { x, y, z }| format!("{x}×{y}×{z}"));
        let advice = if fits(CELL * Role::SetPiece.span()) { ", or be a set piece" } else { "" };
        return Err(invalid!("the model is {found} voxels, but must fit in {most}{advice}"));
    }
    let along = |of: fn(Voxel) -> i32| {
        let Bounds { corner, size } = if of(canvas.size) <= of(room) { canvas } else { filled };
        [of(corner), of(size)]
    };
    let [x, y, z] = [along(|it| it.x), along(|it| it.y), along(|it| it.z)];
    let [corner, size] = [0, 1].map(|part| voxel(x[part], y[part], z[part]));
    Ok(Bounds { corner, size })
}

struct Model {
    grid: Grid,
    spawns: Vec<Spawn>,
    notes: Vec<String>,
}

impl Model {
    /// `frame` is given [`Scene::bounds`], and chooses a box round the voxels that is not too large.
    fn read(bytes: &[u8], frame: impl Fn([Bounds; 2]) -> Result<Bounds>) -> Result<Self> {
        let scene = Scene::read(bytes)?;
        let (mut objects, mut notes) = (&scene.objects[..], scene.notes.clone());
        let bounds = frame(scene.bounds(objects)).or_else(|problem| {
            let count = objects.len();
            notes.push(format!(
                "its {count} objects do not fit together, so only the first was read"
            ));
            objects = &objects[..1];
            frame(scene.bounds(objects)).map_err(|_| problem)
        })?;
        let colours = scene.palette();
        let meanings: Vec<_> = colours.iter().map(|&colour| Meaning::of(colour)).collect();

        let mut grid = Grid::filled(bounds.size, Material::Air);
        let (mut spawns, mut guesses) = (Vec::new(), 0);
        for (at, colour) in scene.voxels(objects) {
            let at = at - bounds.corner;
            match meanings[colour] {
                Meaning::Entity(kind) => spawns.push(Spawn { kind, at }),
                Meaning::Material(material) => {
                    guesses += usize::from(material.colour() != colours[colour]);
                    grid.set(at, material);
                }
            }
        }
        if guesses > 0 {
            notes.push(format!("{guesses} voxels took the stone nearest to their colour"));
        }
        Ok(Self { grid, spawns, notes })
    }
}

#[derive(Clone, Copy)]
enum Meaning {
    Entity(Entity),
    Material(Material),
}

impl Meaning {
    /// A stranger's colour never becomes a ladder, a door or lava by chance.
    fn of(colour: Colour) -> Self {
        if let Some(number) = ENTITY_COLOURS.iter().position(|&it| it == colour) {
            return Self::Entity(Entity::ALL[number]);
        }
        let is_inert = |material: &Material| material.is_solid() && *material != Material::Lava;
        let gap = |material: &Material| -> u32 {
            let channels = material.colour().into_iter().zip(colour);
            channels.map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
        };
        let choices = Material::ALL[1..].iter().copied().filter(|it| is_inert(it) || gap(it) == 0);
        Self::Material(choices.min_by_key(gap).unwrap_or(Material::Bedrock))
    }
}
