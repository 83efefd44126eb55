//! A level as a glTF scene: a mesh for each floor, and an empty node for each spawn.

use crate::formats::glb::{Glb, Node, Point, Surface};
use crate::games::labyrinth::art::ladder_plane;
use crate::games::labyrinth::course::Course;
use crate::games::labyrinth::entity::{Entity, Spawn};
use crate::games::labyrinth::exits::Side;
use crate::games::labyrinth::grid::Grid;
use crate::games::labyrinth::lock::is_hatch;
use crate::games::labyrinth::material::Material;
use crate::games::labyrinth::modules::CELL;
use crate::games::labyrinth::space::{self, Voxel, point, voxel};

type Surfaces = [Surface; Material::ALL.len()];

pub fn write(course: &Course, title: &str) -> Vec<u8> {
    let grid = &course.grid;
    let surfaces_of = |floor: i32| {
        // The margin's layers go with the floors next to them.
        let layers: Vec<i32> =
            (0..grid.size().z).filter(|&z| course.cell_of(voxel(0, 0, z)).z == floor).collect();
        let mut surfaces = Surfaces::default();
        let (corner, size) =
            (voxel(0, 0, layers[0]), Voxel { z: layers.len() as i32, ..grid.size() });
        Side::ALL.into_iter().for_each(|side| merge_faces(grid, corner, size, side, &mut surfaces));
        // A hatch needs its rungs once it is gone.
        let has_rungs = |&at: &Voxel| grid.at(at) == Material::Ladder || is_hatch(grid, at);
        let ladders = size.places().map(|at| corner + at).filter(has_rungs);
        ladders.for_each(|at| add_ladder(grid, at, &mut surfaces[Material::Ladder as usize]));
        surfaces
    };

    let mut glb = Glb::default();
    let is_used =
        |material: &Material| *material != Material::Air && grid.materials().contains(material);
    let used = Material::ALL.into_iter().filter(is_used);
    let materials: Vec<_> = used.map(|it| (it, glb.material(it.name(), it.colour()))).collect();
    let mut nodes = Vec::new();
    for floor in 0..course.cells().z {
        let (name, surfaces) = (format!("floor_{floor}"), surfaces_of(floor));
        let parts: Vec<_> =
            materials.iter().map(|&(ours, its)| (its, &surfaces[ours as usize])).collect();
        let mesh = glb.mesh(&name, &parts);
        nodes.push(glb.add(Node { mesh, ..Node::named(name) }));
    }
    let children = spawn_nodes(course).into_iter().map(|spawn| glb.add(spawn)).collect();
    nodes.push(glb.add(Node { children, ..Node::named("spawns") }));
    glb.finish(title, &nodes)
}

fn spawn_nodes(course: &Course) -> Vec<Node> {
    let node = |name: String, Spawn { kind, at }| {
        let floor = (at.z - Course::MARGIN.z) / CELL.z;
        let extras = [("kind".to_owned(), kind.name().into()), ("floor".to_owned(), floor.into())];
        Node {
            translation: y_up(at.foot()),
            extras: extras.into_iter().collect(),
            ..Node::named(name)
        }
    };
    let ends = [(Entity::Start, course.start), (Entity::Exit, course.exit)];
    let mut nodes =
        Vec::from(ends.map(|(kind, at)| node(kind.name().to_owned(), Spawn { kind, at })));
    let mut counts = [0; Entity::ALL.len()];
    for &spawn in &course.spawns {
        counts[spawn.kind as usize] += 1;
        nodes.push(node(format!("{}_{}", spawn.kind.name(), counts[spawn.kind as usize]), spawn));
    }
    nodes
}

/// Our y runs south, as glTF's z does, so this swap mirrors nothing.
fn y_up(place: space::Point) -> Point {
    [place.x, place.z, place.y]
}

/// Adds the faces in a box that look toward `side`, merged greedily into rectangles.
fn merge_faces(grid: &Grid, corner: Voxel, size: Voxel, side: Side, surfaces: &mut Surfaces) {
    let shown = |at: Voxel| {
        let (material, beyond) = (grid.at(at), grid.at(at + side.step()));
        let shows = match material {
            Material::Air | Material::Ladder => false,
            Material::Water => beyond == Material::Air,
            // A doorway needs its jambs once the door is gone.
            _ => !beyond.is_solid() && beyond != material,
        };
        shows.then_some(material)
    };
    let (along, across, axis) = match side {
        Side::East | Side::West => (voxel(0, 1, 0), voxel(0, 0, 1), 0),
        Side::Up | Side::Down => (voxel(1, 0, 0), voxel(0, 1, 0), 1),
        Side::North | Side::South => (voxel(1, 0, 0), voxel(0, 0, 1), 2),
    };
    let mut faces: Vec<Option<Material>> = size.places().map(|at| shown(corner + at)).collect();
    for first in size.places() {
        let Some(material) = faces[size.index_of(first)] else { continue };
        let is_alike = |at: Voxel| size.holds(at) && faces[size.index_of(at)] == Some(material);
        let width = (0..).take_while(|&step| is_alike(first + along * step)).count() as i32;
        let row = |number: i32| (0..width).map(move |step| first + along * step + across * number);
        let height = (0..).take_while(|&number| row(number).all(is_alike)).count() as i32;
        (0..height).flat_map(row).for_each(|at| faces[size.index_of(at)] = None);

        let far = first + along * (width - 1) + across * (height - 1) + voxel(1, 1, 1);
        let [low, high] = [first, far].map(|at| y_up((corner + at).corner()));
        surfaces[material as usize].side(
            low,
            high,
            axis,
            matches!(side, Side::East | Side::Up | Side::South),
        );
    }
}

/// Two rails and two rungs.
fn add_ladder(grid: &Grid, at: Voxel, surface: &mut Surface) {
    let (axis, depth) = ladder_plane(grid, at);
    let bars =
        [[0.1, 0.2, 0.0, 1.0], [0.8, 0.9, 0.0, 1.0], [0.2, 0.8, 0.2, 0.3], [0.2, 0.8, 0.7, 0.8]];
    for [left, right, bottom, top] in bars {
        let [low, high] =
            [(depth - 0.04, left, bottom), (depth + 0.04, right, top)].map(|(depth, along, z)| {
                y_up(
                    at.corner()
                        + if axis == 0 { point(depth, along, z) } else { point(along, depth, z) },
                )
            });
        surface.cuboid(low, high);
    }
}
