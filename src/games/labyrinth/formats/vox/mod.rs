//! MagicaVoxel's `.vox`. Its y runs north where ours runs south, so rows are flipped both ways.
//!
//! An entity is one voxel of its own colour, which is how a level or a module comes back whole.

#[cfg(feature = "cli")]
mod reading;

#[cfg(feature = "cli")]
pub use self::reading::read_level;
#[cfg(feature = "studio")]
pub use self::reading::read_module;
use crate::games::labyrinth::course::Course;
use crate::games::labyrinth::entity::{Entity, Spawn};
use crate::games::labyrinth::grid::Grid;
use crate::games::labyrinth::material::Material;
use crate::model::plan::Colour;

/// Materials take the palette's first places, and entities these.
const FIRST_ENTITY: usize = 33;
const ENTITY_COLOURS: [Colour; Entity::ALL.len()] = [
    [0, 255, 0],
    [255, 0, 255],
    [255, 255, 0],
    [0, 255, 255],
    [255, 128, 192],
    [255, 255, 128],
    [128, 0, 255],
    [192, 160, 255],
    [255, 64, 0],
    [255, 160, 0],
    [255, 0, 0],
    [192, 0, 0],
    [128, 0, 64],
    [96, 0, 0],
];

pub fn write(course: &Course) -> Vec<u8> {
    let ends = [(Entity::Start, course.start), (Entity::Exit, course.exit)];
    let spawns = course.spawns.iter().copied().chain(ends.map(|(kind, at)| Spawn { kind, at }));
    encode(&course.grid, spawns)
}

pub fn encode(grid: &Grid, spawns: impl Iterator<Item = Spawn>) -> Vec<u8> {
    let size = grid.size();
    let mut colours: Vec<u8> = grid.materials().iter().map(|&material| material as u8).collect();
    spawns.for_each(|it| colours[size.index_of(it.at)] = FIRST_ENTITY as u8 + it.kind as u8);
    let filled = size.places().zip(colours).filter(|&(_, colour)| colour != 0);
    let voxels: Vec<u8> = filled
        .flat_map(|(at, colour)| [at.x as u8, (size.y - 1 - at.y) as u8, at.z as u8, colour])
        .collect();

    // The palette's first entry is that of colour 1.
    let mut palette = [[128, 128, 128]; 256];
    palette[..Material::ALL.len() - 1].copy_from_slice(&Material::ALL.map(Material::colour)[1..]);
    palette[FIRST_ENTITY - 1..][..Entity::ALL.len()].copy_from_slice(&ENTITY_COLOURS);

    let word = |number: usize| (number as u32).to_le_bytes();
    let chunk = |id: &[u8], content: &[u8], children: &[u8]| {
        [id, &word(content.len()), &word(children.len()), content, children].concat()
    };
    let children = [
        chunk(b"SIZE", <[i32; 3]>::from(size).map(i32::to_le_bytes).as_flattened(), &[]),
        chunk(b"XYZI", &[&word(voxels.len() / 4)[..], &voxels].concat(), &[]),
        chunk(
            b"RGBA",
            palette.map(|[red, green, blue]| [red, green, blue, 255]).as_flattened(),
            &[],
        ),
    ];
    [&b"VOX "[..], &word(150), &chunk(b"MAIN", &[], &children.concat())].concat()
}
