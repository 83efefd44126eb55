//! Reading a MagicaVoxel file as a level.

use super::ENTITY_COLOURS;
use crate::games::labyrinth::course::Course;
#[cfg(feature = "studio")]
use crate::games::labyrinth::entity::Spawner;
use crate::games::labyrinth::entity::{Entity, Spawn};
use crate::games::labyrinth::grid::Grid;
use crate::games::labyrinth::material::{Material, Theme};
#[cfg(feature = "studio")]
use crate::games::labyrinth::modules::Module;
#[cfg(feature = "studio")]
use crate::games::labyrinth::modules::text::MOST_SPAWNERS;
use crate::games::labyrinth::space::{Voxel, voxel};
#[cfg(feature = "studio")]
use crate::kit::error::check_range;
use crate::kit::error::{Result, invalid};
use crate::model::plan::Colour;

/// Also gives notes for the user.
pub fn read_level(bytes: &[u8]) -> Result<(Course, Vec<String>)> {
    let Model { grid, mut spawns, notes } = Model::read(bytes, Course::check_size)?;
    let mut end = |entity: Entity| {
        let [red, green, blue] = ENTITY_COLOURS[entity as usize];
        let found = spawns.extract_if(.., |spawn| spawn.kind == entity).last().map(|it| it.at);
        found.ok_or_else(|| {
            invalid!("it has no {}: paint one voxel #{red:02x}{green:02x}{blue:02x}", entity.name())
        })
    };
    let ends = [end(Entity::Start)?, end(Entity::Exit)?];
    let count =
        |&theme: &Theme| grid.materials().iter().filter(|it| it.theme() == Some(theme)).count();
    let theme = Theme::ALL.into_iter().max_by_key(count).unwrap_or(Theme::Temple);
    Ok((Course::from_voxels(grid, &[], theme, ends, spawns)?, notes))
}

struct Model {
    grid: Grid,
    spawns: Vec<Spawn>,
    notes: Vec<String>,
}

/// A stranger's colour never becomes a ladder, a door or lava by chance.
fn nearest_material(colour: Colour) -> Material {
    let is_inert = |material: &Material| material.is_solid() && *material != Material::Lava;
    let gap = |material: &Material| -> u32 {
        material.colour().iter().zip(colour).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
    };
    let choices = Material::ALL[1..].iter().copied().filter(|it| is_inert(it) || gap(it) == 0);
    choices.min_by_key(gap).unwrap_or(Material::Bedrock)
}

/// `dot_vox` recurses into nested chunks without limit, and real files nest only once.
fn check_chunks(bytes: &[u8]) -> Result<()> {
    const HEAD: usize = 12;
    if !bytes.starts_with(b"VOX ") {
        return Err(invalid!("this is not a MagicaVoxel file: it does not start with `VOX `"));
    }
    let word = |at: usize| Some(u32::from_le_bytes(*bytes.get(at..)?.first_chunk()?) as usize);
    let mut at = 8;
    while at != bytes.len() {
        let Some((content, children)) = word(at.saturating_add(4)).zip(word(at.saturating_add(8)))
        else {
            return Err(invalid!("this .vox file is cut short at byte {}", bytes.len()));
        };
        if children > 0 && at > 8 {
            return Err(invalid!("the chunk at byte {at} has chunks inside it"));
        }
        at = (at + HEAD).saturating_add(content);
    }
    Ok(())
}

impl Model {
    /// `check` sees the size before memory is taken for it.
    fn read(bytes: &[u8], check: impl Fn([usize; 3]) -> Result<Voxel>) -> Result<Self> {
        check_chunks(bytes)?;
        let file = dot_vox::load_bytes(bytes).map_err(|_| invalid!("this .vox file is damaged"))?;
        let model = file.models.first().ok_or_else(|| invalid!("this .vox file holds no model"))?;
        let size = check([model.size.x, model.size.y, model.size.z].map(|side| side as usize))?;
        let colours: Vec<Colour> = file.palette.iter().map(|it| [it.r, it.g, it.b]).collect();
        let materials: Vec<_> = colours.iter().map(|&colour| nearest_material(colour)).collect();

        let (mut grid, mut spawns, mut guesses) =
            (Grid::filled(size, Material::Air), Vec::new(), 0);
        for each in &model.voxels {
            let at = voxel(each.x.into(), size.y - 1 - i32::from(each.y), each.z.into());
            let Some(&colour) = colours.get(usize::from(each.i)).filter(|_| size.holds(at)) else {
                let dot_vox::Voxel { x, y, z, .. } = each;
                return Err(invalid!(
                    "the voxel at {x},{y},{z} is outside the model or its palette"
                ));
            };
            if let Some(number) = ENTITY_COLOURS.iter().position(|&it| it == colour) {
                spawns.push(Spawn { kind: Entity::ALL[number], at });
            } else {
                let material = materials[usize::from(each.i)];
                guesses += usize::from(material.colour() != colour);
                grid.set(at, material);
            }
        }
        let notes = [
            (file.models.len() > 1)
                .then(|| format!("only the first of {} models was read", file.models.len())),
            (guesses > 0)
                .then(|| format!("{guesses} voxels took the stone nearest to their colour")),
        ];
        Ok(Self { grid, spawns, notes: notes.into_iter().flatten().collect() })
    }
}

/// `module` with the model's voxels and spawners, and the exits that these leave open. A smaller
/// model goes in the middle of the floor. Also gives notes for the user.
#[cfg(feature = "studio")]
pub fn read_module(bytes: &[u8], module: &Module) -> Result<(Module, Vec<String>)> {
    let room = module.grid.size();
    let Model { grid, spawns, notes } = Model::read(bytes, |[x, y, z]| {
        if x > room.x as usize || y > room.y as usize || z > room.z as usize {
            let Voxel { x: width, z: height, .. } = room;
            return Err(invalid!(
                "the model is {x}×{y}×{z}, but must fit in {width}×{width}×{height}"
            ));
        }
        Ok(voxel(x as i32, y as i32, z as i32))
    })?;
    check_range("the number of spawners", spawns.len(), 0..=MOST_SPAWNERS)?;
    let corner = voxel((room.x - grid.size().x) / 2, (room.y - grid.size().y) / 2, 0);
    let mut module = Module { grid: Grid::filled(room, Material::Air), ..module.clone() };
    grid.voxels().for_each(|(at, material)| module.grid.set(corner + at, material));
    module.spawners = spawns.iter().map(|it| Spawner::certain(corner + it.at, it.kind)).collect();
    module.exits = module.possible_exits().filter(|&exit| module.is_open(exit)).collect();
    module.exits.sort();
    Ok((module, notes))
}
