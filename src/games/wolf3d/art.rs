//! Our own art for the engine's codes, and the picture of a whole map from above.

use std::sync::LazyLock;

use image::{Rgba, RgbaImage};

use super::codes::{self, DoorKind, EnemyKind, Key, Material, Pickup, Thing, Tile};
use super::grid::{Cell, SIDE};
use super::legend;
use super::map::Map;
use crate::pixels::{Frame, Sheet, blit};

/// Pixels to a cell, in the sheet and in a picture.
pub const TEXTURE: usize = 48;
const PICTURE_CELL: i32 = 16;

pub static SHEET: LazyLock<Sheet> = LazyLock::new(|| {
    let sheet = Sheet::parse(&[
        include_str!("../../../assets/wolf3d/art/palette.txt"),
        include_str!("../../../assets/wolf3d/art/walls.txt"),
        include_str!("../../../assets/wolf3d/art/things.txt"),
        include_str!("../../../assets/wolf3d/art/enemies.txt"),
        include_str!("../../../assets/wolf3d/art/weapons.txt"),
    ]);
    sheet.expect("the art is part of the program")
});

/// The frames of an enemy's sprite, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pose {
    Standing,
    LeftStep,
    RightStep,
    Aiming,
    Striking,
    Flinching,
    Falling,
    Dead,
    LeftStepAway,
    RightStepAway,
}

pub fn wall(code: u16) -> Frame {
    let name = match (code, Material::of(code)) {
        (5 | 7, _) => "bars",
        (21 | 22 | 85, _) => "rail",
        (_, material) => ["stone", "blue", "wood", "steel", "brick", "purple"][material as usize],
    };
    SHEET.frame(name, code.into())
}

pub fn door(kind: DoorKind) -> Frame {
    let name = match kind {
        DoorKind::Plain | DoorKind::Sealed => "door",
        DoorKind::Elevator => "elevator-door",
        DoorKind::Locked(Key::Gold) => "gold-door",
        DoorKind::Locked(Key::Silver) => "silver-door",
    };
    SHEET.frame(name, 0)
}

pub fn enemy(kind: EnemyKind, pose: Pose) -> Frame {
    let name = match kind {
        EnemyKind::Guard => "guard",
        EnemyKind::Officer => "officer",
        EnemyKind::Trooper => "trooper",
        EnemyKind::Dog => "dog",
        EnemyKind::Mutant => "mutant",
        EnemyKind::Ghost => "ghost",
        EnemyKind::LesserBoss => "heavy",
        EnemyKind::KeyBoss | EnemyKind::FinalBoss => "boss",
    };
    SHEET.frame(name, pose as usize)
}

pub fn pickup(pickup: Pickup) -> Frame {
    let name = match pickup {
        Pickup::Key(Key::Gold) => "gold-key",
        Pickup::Key(Key::Silver) => "silver-key",
        Pickup::Health(..=10) => "food",
        Pickup::Health(_) => "kit",
        Pickup::Scraps => "bones",
        Pickup::ExtraLife => "life",
        Pickup::Bullets(_) => "bullets",
        Pickup::MachineGun => "machine-gun",
        Pickup::ChainGun => "chain-gun",
        Pickup::Treasure(..=500) => "goblet",
        Pickup::Treasure(..=1000) => "chest",
        Pickup::Treasure(_) => "crown",
    };
    SHEET.frame(name, 0)
}

/// For a code of plane 1 that never moves and is never taken.
pub fn furnishing(code: u16) -> Option<Frame> {
    let name = match code {
        codes::DEAD_GUARD => return Some(enemy(EnemyKind::Guard, Pose::Dead)),
        23 => "puddle",
        24 | 68 => "drum",
        25 | 36 | 45 => "table",
        26 => "lamp",
        27 => "chandelier",
        28 | 40 | 41 => "cage",
        30 | 62 | 63 => "pillar",
        31 | 34 => "plant",
        32 | 42 => "bones",
        33 | 59 | 60 => "well",
        35 => "vase",
        37 => "light",
        38 | 46 | 67 => "basket",
        39 | 69 => "armour",
        58 => "barrel",
        64..=66 | 70 => "rubble",
        _ => return None,
    };
    Some(SHEET.frame(name, 0))
}

pub fn gives_light(code: u16) -> bool {
    matches!(code, 26 | 27 | 37)
}

pub fn picture(map: &Map) -> RgbaImage {
    const ROCK: Rgba<u8> = Rgba([0x14, 0x17, 0x20, 0xff]);
    static WALLS: LazyLock<Sheet> = LazyLock::new(|| SHEET.shrunk(3));
    // Things are drawn larger than life, or they would be specks.
    static THINGS: LazyLock<Sheet> = LazyLock::new(|| SHEET.shrunk(2));

    let side = SIDE as u32 * PICTURE_CELL as u32;
    let (mut picture, materials) = (RgbaImage::from_pixel(side, side, ROCK), map.room_materials());
    let corner = |cell: Cell| [cell.x() * PICTURE_CELL, cell.y() * PICTURE_CELL];
    for cell in Cell::all() {
        let is_inside = |near: Cell| near.distance(cell) == 1 && map.is_floor(near);
        let tile = match (map.tile(cell), materials[cell]) {
            (_, Some(material)) => &floor(material),
            (Tile::Door(kind), _) => &doorway(kind, map.tiles[cell]),
            (Tile::Switch, _) => &marker([0x5c, 0xff, 0x8f], |_, _| true),
            _ if cell.around().into_iter().any(is_inside) => WALLS.image(wall(map.tiles[cell])),
            _ => continue,
        };
        blit(&mut picture, tile, corner(cell), false);
    }
    for cell in Cell::all() {
        let sprite = match map.thing(cell) {
            Thing::Start(_) | Thing::Victory => {
                &marker([0x5c, 0xff, 0x8f], |x, y| x * x + y * y < 200)
            }
            Thing::Pushwall => &marker([0xff, 0x8a, 0xe2], |x, y| x.abs().max(y.abs()) > 11),
            Thing::Pickup(taken) => THINGS.image(pickup(taken)),
            Thing::Enemy(spawn) => THINGS.image(enemy(spawn.kind, Pose::Standing)),
            Thing::Obstacle => match furnishing(map.things[cell]) {
                Some(frame) => THINGS.image(frame),
                None => continue,
            },
            _ => continue,
        };
        let ([left, top], (width, height)) = (corner(cell), sprite.dimensions());
        let (spare_x, spare_y) = (PICTURE_CELL - width as i32, PICTURE_CELL - height as i32);
        blit(&mut picture, sprite, [left + spare_x / 2, top + spare_y.min(spare_y / 2)], false);
    }
    picture
}

/// A cell's worth of one colour, where `covers` a pixel's place in half pixels from the middle.
fn marker([red, green, blue]: [u8; 3], covers: impl Fn(i32, i32) -> bool) -> RgbaImage {
    let from_middle = |pixel: u32| 2 * pixel as i32 + 1 - PICTURE_CELL;
    RgbaImage::from_fn(PICTURE_CELL as u32, PICTURE_CELL as u32, |x, y| {
        Rgba([red, green, blue, if covers(from_middle(x), from_middle(y)) { 0xff } else { 0 }])
    })
}

/// Pale, so that the walls and what stands in the room show against it.
fn floor(material: Material) -> RgbaImage {
    let colour = legend::floor_colour(material).map(|channel| 150 + channel / 4);
    let mut tile = marker(colour.map(|channel| channel - 10), |_, _| true);
    blit(&mut tile, &marker(colour, |x, y| x.max(y) < 15), [0, 0], false);
    tile
}

fn doorway(kind: DoorKind, code: u16) -> RgbaImage {
    let colour = match kind {
        DoorKind::Plain | DoorKind::Sealed => [0x5a, 0x4c, 0x28],
        DoorKind::Elevator => [0x20, 0xa0, 0x50],
        DoorKind::Locked(Key::Gold) => [0xff, 0xc8, 0x20],
        DoorKind::Locked(Key::Silver) => [0xff, 0xff, 0xff],
    };
    let through =
        |x: i32, y: i32| if codes::way_through(code).is_east_or_west() { x } else { y }.abs();
    let mut tile = floor(Material::Stone);
    blit(&mut tile, &marker([0x14, 0x17, 0x20], |x, y| through(x, y) < 9), [0, 0], false);
    blit(&mut tile, &marker(colour, |x, y| through(x, y) < 7), [0, 0], false);
    tile
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whatever_can_be_bumped_into_or_taken_can_be_seen() {
        for code in 0..300 {
            let frame = match Thing::of(code) {
                Thing::Obstacle => furnishing(code).unwrap(),
                Thing::Pickup(taken) => pickup(taken),
                Thing::Enemy(spawn) => enemy(spawn.kind, Pose::RightStepAway),
                _ => continue,
            };
            assert!(SHEET.image(frame).pixels().any(|pixel| pixel[3] == 0xff), "{code}");
        }
        assert!((0..90).all(|code| SHEET.image(wall(code)).dimensions() == (48, 48)));
    }
}
