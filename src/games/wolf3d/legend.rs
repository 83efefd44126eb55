//! The symbols and colours of a plan.
//!
//! Floor takes the colour of its room's walls, so a cloud shows a generator's wings as well as its
//! footprint. The six differ in lightness or along the blue-yellow axis, which every common kind
//! of colour blindness keeps; what stands on them is lighter or more vivid than any.

use std::sync::LazyLock;

use super::codes::{DoorKind, Key, Material, Thing, Tile};
use super::grid::Cell;
use super::map::Map;
use super::sketch::Prop;
use crate::model::plan::{Colour, Family, LegendEntry, ObjectKind, Plan};

const ENEMY: Family = ("enemy", [0xff, 0x3d, 0x2e]);
const SUPPLIES: Family = ("supplies", [0xb9, 0xf5, 0xff]);
const LOCK: Family = ("lock and key", [0xff, 0xf0, 0x3c]);
const ENDS: Family = ("start and exit", [0x5c, 0xff, 0x8f]);
const FURNITURE: Family = ("furniture", [0x4b, 0x50, 0x5e]);

/// The floor of a room of each material.
const FLOORS: [(char, Colour); 6] = [
    ('.', [0xc9, 0xcb, 0xc4]),
    (':', [0x3f, 0x8e, 0xf0]),
    ('_', [0xe8, 0xb0, 0x4e]),
    ('=', [0x35, 0xb0, 0x9c]),
    ('-', [0xb4, 0x58, 0x3e]),
    ('~', [0x7a, 0x48, 0xb8]),
];

const OTHERS: [(char, &str, Family); 19] = [
    ('#', "wall", ("wall", [0x14, 0x17, 0x20])),
    ('D', "door", ("door", [0xff, 0xff, 0xff])),
    ('G', "gold door", LOCK),
    ('V', "silver door", LOCK),
    ('k', "gold key", LOCK),
    ('j', "silver key", LOCK),
    ('P', "pushwall", ("secret", [0xff, 0x8a, 0xe2])),
    ('S', "start", ENDS),
    ('E', "exit", ENDS),
    ('g', "guard", ENEMY),
    ('d', "dog", ENEMY),
    ('s', "trooper", ENEMY),
    ('a', "ammunition", SUPPLIES),
    ('h', "health", SUPPLIES),
    ('t', "treasure", SUPPLIES),
    ('I', "pillar", FURNITURE),
    ('o', "barrel", FURNITURE),
    ('T', "table", FURNITURE),
    ('p', "plant", FURNITURE),
];

pub static LEGEND: LazyLock<Vec<LegendEntry>> = LazyLock::new(|| {
    let mut legend = Vec::from(OTHERS.map(|(symbol, name, family)| {
        LegendEntry::new(symbol, name, family).with_object(match symbol {
            'S' => Some(ObjectKind::Start),
            'E' => Some(ObjectKind::Goal),
            'k' | 'j' | 'a' | 'h' | 't' => Some(ObjectKind::Item),
            _ => (family == ENEMY).then_some(ObjectKind::Enemy),
        })
    }));
    let floors = Material::ALL.into_iter().zip(FLOORS).map(|(material, (symbol, colour))| {
        let name = format!("floor of a {} room", material.name());
        LegendEntry::new(symbol, &name, (material.name(), colour))
    });
    legend.splice(1..1, floors);
    legend
});

pub fn floor_colour(material: Material) -> Colour {
    FLOORS[material as usize].1
}

pub fn is_floor_symbol(symbol: char) -> bool {
    FLOORS.iter().any(|&(floor, _)| floor == symbol)
}

pub fn plan(map: &Map) -> Plan {
    let mut indexes = [0; 128];
    LEGEND.iter().zip(0..).for_each(|(entry, index)| indexes[entry.symbol as usize] = index);
    let materials = map.room_materials();
    let cells = Cell::all().map(|cell| indexes[symbol(map, cell, materials[cell]) as usize]);
    Plan { width: super::grid::SIDE, height: super::grid::SIDE, cells: cells.collect() }
}

fn symbol(map: &Map, cell: Cell, material: Option<Material>) -> char {
    let Some(material) = material else {
        return match map.tile(cell) {
            Tile::Door(DoorKind::Locked(Key::Gold)) => 'G',
            Tile::Door(DoorKind::Locked(Key::Silver)) => 'V',
            Tile::Door(_) => 'D',
            _ if map.is_pushwall(cell) => 'P',
            Tile::Switch => 'E',
            _ => '#',
        };
    };
    let floor = FLOORS[material as usize].0;
    match map.thing(cell) {
        Thing::Nothing | Thing::Decoration => floor,
        Thing::Start(_) => 'S',
        Thing::Victory => 'E',
        thing => match (Prop::of(map.things[cell]), thing.key()) {
            (None, Some(Key::Gold)) => 'k',
            (None, Some(Key::Silver)) => 'j',
            (None | Some(Prop::Litter), _) => floor,
            (Some(prop), _) => prop.symbol(),
        },
    }
}
