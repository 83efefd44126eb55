//! The `glb` export: a blockout with a named node for each island, bridge, spawn point and prop.

use std::collections::BTreeMap;

use serde_json::json;

use super::object;
use crate::formats::glb::{Added, Glb, Material, Mesh, Node, Point, Surface};
use crate::games::islands::dungeon::{Dungeon, Island, Prize, Role};
use crate::games::islands::legend::{
    self, BRIDGE_COLOUR, COVER_COLOUR, HAZARD_COLOUR, MIRE_COLOUR,
};
use crate::games::islands::space::{BRIDGE_WIDTH, Vector};
use crate::games::islands::terrain::{Footing, Mask};
use crate::model::plan::Colour;

const ROCK: Colour = [0x6a, 0x5c, 0x58];
const TURF: f32 = 0.4;
const ROCK_DEPTH: f32 = 3.0;
/// Each with the name of its node, its colour and its height.
const FEATURES: [(Footing, &str, Colour, f32); 3] = [
    (Footing::Cover, "Cover", COVER_COLOUR, 1.5),
    (Footing::Hazard, "Hazard", HAZARD_COLOUR, 0.05),
    (Footing::Mire, "Mire", MIRE_COLOUR, 0.05),
];

pub fn glb(dungeon: &Dungeon, title: &str) -> Vec<u8> {
    let mut kit = Kit::default();
    let islands =
        (0..dungeon.islands.len()).map(|index| island(dungeon, index, &mut kit)).collect();
    let bridges = dungeon.bridges.iter().map(|&ends| bridge(dungeon, ends, &mut kit)).collect();
    let groups = [("Islands", islands), ("Bridges", bridges)];
    let groups = groups.map(|(name, children)| kit.glb.add(Node { children, ..Node::named(name) }));
    kit.glb.finish(title, &groups)
}

/// What stands on an island is its children, so that they move with it.
fn island(dungeon: &Dungeon, index: usize, kit: &mut Kit) -> Added {
    let (island, land) = (&dungeon.islands[index], dungeon.land(index));
    let offset = |tile| in_space(dungeon.spacing.point(tile) - land.centre());
    let spawn = |name: String, translation, extras| Node {
        translation,
        extras: object(extras),
        ..Node::named(format!("Spawn_{index}_{name}"))
    };

    let mut children = Vec::new();
    match island.role {
        Role::Start => children.push(spawn("start".into(), [0.0; 3], json!({ "kind": "start" }))),
        Role::End => children.push(spawn("end".into(), [0.0; 3], json!({ "kind": "end" }))),
        Role::Main | Role::Side => {}
    }
    for (number, &(monster, tile)) in island.monsters.iter().enumerate() {
        let extras = json!({ "kind": "monster", "name": monster.name(), "tier": monster.tier() });
        children.push(spawn(format!("monster_{number}_{}", monster.name()), offset(tile), extras));
    }
    if let Some(Prize { reward, event }) = island.prize {
        let (kind, name) = event.map_or(("reward", reward.name()), |event| ("event", event.name()));
        let extras =
            json!({ "kind": kind, "name": name, "tier": reward.tier(), "reward": reward.name() });
        children.push(spawn(format!("{kind}_{name}"), [0.0; 3], extras));
    }
    for (number, &(prop, tile)) in island.props.iter().enumerate() {
        let name = island.theme.props()[usize::from(prop)];
        let (translation, mesh) = (offset(tile), kit.prop(island, prop));
        children.push(Node {
            translation,
            mesh,
            ..Node::named(format!("Prop_{index}_{number}_{name}"))
        });
    }
    let mut extras = object(json!({ "role": island.role, "theme": island.theme }));
    extras.extend(island.design().map(|name| ("design".to_owned(), name.into())));
    let mesh = match &island.terrain {
        None => kit.island(island, land.size()),
        Some(terrain) => {
            for (footing, node, colour, height) in FEATURES {
                let (name, shape) =
                    (footing.name(), slab(dungeon, index, terrain.tiles(footing), [0.0, height]));
                let Some(shape) = shape else { continue };
                let mesh = kit.mesh(format!("{name}_{index}"), || vec![(name, colour, shape)]);
                let extras = object(json!({ "kind": name }));
                children.push(Node { mesh, extras, ..Node::named(format!("{node}_{index}")) });
            }
            let layers = [
                (island.theme.name(), legend::theme_colour(island.theme), [-TURF, 0.0]),
                ("rock", ROCK, [-ROCK_DEPTH, -TURF]),
            ];
            let parts = layers.into_iter().filter_map(|(name, colour, heights)| {
                Some((name, colour, slab(dungeon, index, *terrain.land(), heights)?))
            });
            kit.mesh(format!("arena_{index}"), || parts.collect())
        }
    };
    let children = children.into_iter().map(|child| kit.glb.add(child)).collect();
    kit.glb.add(Node {
        name: format!("Island_{index}"),
        translation: in_space(land.centre()),
        mesh,
        extras,
        children,
    })
}

/// Boxes that stand on these tiles of an island between two heights, unless there are no tiles.
fn slab(dungeon: &Dungeon, index: usize, tiles: Mask, [low, high]: [f32; 2]) -> Option<Surface> {
    let (cells, middle) = (dungeon.islands[index].cells, dungeon.land(index).centre());
    let mut surface = None::<Surface>;
    for [first, last] in tiles.blocks() {
        let area = dungeon.spacing.span(cells.tile(first), cells.tile(last));
        let (min, max) = (area.min - middle, area.max - middle);
        surface.get_or_insert_default().cuboid([min.x, low, min.y], [max.x, high, max.y]);
    }
    surface
}

fn bridge(dungeon: &Dungeon, [from, to]: [usize; 2], kit: &mut Kit) -> Added {
    let crossing = dungeon.crossing(from, to);
    let mesh = kit.bridge(dungeon.spacing.gap.into(), crossing.runs_east);
    kit.glb.add(Node {
        translation: in_space(dungeon.spacing.point(crossing.tile)),
        mesh,
        extras: object(json!({ "from": from, "to": to })),
        ..Node::named(format!("Bridge_{from}_{to}"))
    })
}

fn in_space(place: Vector) -> Point {
    [place.x, 0.0, place.y]
}

/// Makes each mesh and material once, so that an artist who replaces one replaces them all.
#[derive(Default)]
struct Kit {
    glb: Glb,
    meshes: BTreeMap<String, Option<Mesh>>,
    materials: BTreeMap<&'static str, Material>,
}

type Part = (&'static str, Colour, Surface);

impl Kit {
    /// Turf whose top is at height 0, on a rock that narrows below.
    fn island(&mut self, island: &Island, size: Vector) -> Option<Mesh> {
        let (theme, cells, half) = (island.theme, island.cells, size * 0.5);
        self.mesh(format!("island_{}_{}x{}", theme.name(), cells.width, cells.height), || {
            let mut turf = Surface::default();
            turf.cuboid([-half.x, -TURF, -half.y], [half.x, 0.0, half.y]);
            let rock = taper((half - Vector::new(1.2, 1.2), -ROCK_DEPTH), (half, -TURF));
            vec![(theme.name(), legend::theme_colour(theme), turf), ("rock", ROCK, rock)]
        })
    }

    fn bridge(&mut self, length: f32, runs_east: bool) -> Option<Mesh> {
        self.mesh(if runs_east { "bridge_x" } else { "bridge_z" }.to_owned(), || {
            let (end, edge, mut wood) = (length / 2.0, BRIDGE_WIDTH / 2.0, Surface::default());
            let turned = |[x, y, z]: Point| if runs_east { [x, y, z] } else { [z, y, x] };
            wood.cuboid(turned([-end, -0.2, -edge]), turned([end, 0.0, edge]));
            for rail in [-edge, edge - 0.1] {
                wood.cuboid(turned([-end, 0.0, rail]), turned([end, 0.5, rail + 0.1]));
            }
            vec![("wood", BRIDGE_COLOUR, wood)]
        })
    }

    /// A stand-in: tall, low or middling.
    fn prop(&mut self, island: &Island, prop: u8) -> Option<Mesh> {
        let name = island.theme.props()[usize::from(prop)];
        self.mesh(name.to_owned(), || {
            let (foot, top, height) =
                [(0.5, 0.1, 2.2), (0.3, 0.25, 0.5), (0.45, 0.3, 1.0)][usize::from(prop)];
            let shape = taper((Vector::new(foot, foot), 0.0), (Vector::new(top, top), height));
            vec![(name, legend::theme_colour(island.theme).map(|light| light / 3 * 2), shape)]
        })
    }

    fn mesh(&mut self, name: String, build: impl FnOnce() -> Vec<Part>) -> Option<Mesh> {
        let Self { glb, meshes, materials } = self;
        *meshes.entry(name).or_insert_with_key(|name| {
            let parts = build();
            let parts = parts.iter().map(|(material, colour, surface)| {
                let made =
                    materials.entry(material).or_insert_with(|| glb.material(material, *colour));
                (*made, surface)
            });
            let parts: Vec<_> = parts.collect();
            glb.mesh(name, &parts)
        })
    }
}

/// The solid between two level rectangles, each given as half its size and its height.
fn taper(bottom: (Vector, f32), top: (Vector, f32)) -> Surface {
    // Counter-clockwise as seen from above.
    let [mut bottom, top] = [bottom, top].map(|(Vector { x, y: z }, height)| {
        [[-x, height, -z], [-x, height, z], [x, height, z], [x, height, -z]]
    });
    let mut surface = Surface::default();
    for (this, next) in [(0, 1), (1, 2), (2, 3), (3, 0)] {
        surface.face(&[bottom[this], bottom[next], top[next], top[this]]);
    }
    surface.face(&top);
    bottom.reverse();
    surface.face(&bottom);
    surface
}
