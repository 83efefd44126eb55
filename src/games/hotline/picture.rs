//! A level in our own art, one pixel for each of the game's.

use image::{Rgba, RgbaImage};

use super::art::{self, SHEET, Stamp};
use super::floors::{Floor, Purpose};
use super::furniture::{CAR, Piece, Pose, Shape};
use super::geometry::{Angle, CELL, Point, TILE, WALL};
use super::rules::State;
use super::scene::{Material, Scene, Side, Slot};
use crate::pixels::blit;

/// How far a shadow falls.
const SHADOW: [i32; 2] = [3, 3];

/// The level as it is at the start.
pub fn whole(scene: &Scene, start: &State) -> RgbaImage {
    let mut picture = backdrop(scene);
    let stamps = (start.items.iter().map(art::item))
        .chain(scene.doors.iter().map(|&door| art::door(door, 0.0)))
        .chain(start.enemies.iter().flat_map(|enemy| art::enemy(enemy, scene.faction, 0)))
        .chain(art::player(&start.player, true, 0));
    draw_with_shadows(&mut picture, &stamps.collect::<Vec<_>>());
    picture
}

/// Everything that never moves.
pub fn backdrop(scene: &Scene) -> RgbaImage {
    let mut picture = RgbaImage::new((scene.columns * CELL) as u32, (scene.rows * CELL) as u32);
    let sprites: Vec<(Floor, String)> =
        Floor::all().map(|floor| (floor, floor_sprite(floor))).collect();
    for (x, y, floor) in scene.floors.placed() {
        let sprite = sprites.iter().find(|(each, _)| *each == floor).map_or("bare", |it| &it.1);
        let frame = SHEET.frame(sprite, (x + 3 * y) as usize);
        blit(&mut picture, SHEET.image(frame), [x * TILE, y * TILE], false);
        if floor == Floor::Street
            && y > 0
            && scene.floors.of_cell(x / 2, (y - 1) / 2) == Floor::Bare
        {
            blit(
                &mut picture,
                SHEET.image(SHEET.frame("kerb", 0)),
                [x * TILE, (y - 1) * TILE],
                false,
            );
        }
    }

    let shaped = |sprite, number, shape: Shape, pose: Pose| Stamp {
        pivot: shape.pivot.into(),
        ..Stamp::new(sprite, number, pose.at.into(), pose.angle)
    };
    let furniture = scene.furniture.iter().zip(0..).map(|(&(piece, pose), number)| {
        // Seats and beds match within a room, and the other pieces vary one by one.
        let [column, row] = pose.at.map(|pixels| pixels / CELL);
        let number = match (piece, scene.floors.of_cell(column, row)) {
            (Piece::Sofa | Piece::Armchair, Floor::Room(purpose, _)) => purpose as usize,
            (Piece::Bed, Floor::Room(_, pattern)) => pattern as usize,
            _ => number,
        };
        shaped(piece.facts().name, number, piece.facts().shape, pose)
    });
    let car = scene.car.map(|car| shaped("car", 0, CAR, car));
    draw_with_shadows(&mut picture, &furniture.chain(car).collect::<Vec<_>>());

    // Inner walls first, so that they butt against the outer ones and not through them.
    let mut walls = scene.walls.clone();
    walls.sort_by_key(|&(_, material)| material != Material::Plain);
    draw_with_shadows(&mut picture, &walls.into_iter().map(wall).collect::<Vec<_>>());
    // A corner post carries on the wall to its left.
    for (x, y) in scene.corner_posts().flat_map(|post| post.squares()) {
        if let Some(&beside) = picture.get_pixel_checked((x - WALL) as u32, y as u32) {
            paint(&mut picture, x, y, |_| beside);
        }
    }
    picture
}

fn floor_sprite(floor: Floor) -> String {
    match floor {
        Floor::Bare => "bare".to_owned(),
        Floor::Street => "street".to_owned(),
        Floor::Room(Purpose::Club, pattern) => format!("club-{}", pattern as u8 + 1),
        Floor::Room(purpose, pattern) => format!("{}-{}", purpose.name(), pattern as u8 + 1),
    }
}

fn wall((slot, material): (Slot, Material)) -> Stamp {
    let sprite = match material {
        Material::Plain => "plain",
        Material::Brick => "brick",
        Material::Wood => "wood",
        Material::Stone => "stone",
        Material::Window => "window",
    };
    Stamp::new(sprite, 0, slot.centre(), if slot.2 == Side::Top { Angle::RIGHT } else { Angle::UP })
}

fn draw_with_shadows(picture: &mut RgbaImage, stamps: &[Stamp]) {
    let [right, down] = SHADOW;
    for stamp in stamps {
        for (x, y, _) in pixels(stamp).filter(|(_, _, colour)| colour[3] == u8::MAX) {
            paint(picture, x + right, y + down, |under| mix(under, Rgba([8, 4, 20, 90])));
        }
    }
    for (x, y, colour) in stamps.iter().flat_map(pixels) {
        paint(picture, x, y, |under| mix(under, colour));
    }
}

/// The pixels of the level that a stamp covers, with their colours.
fn pixels(stamp: &Stamp) -> impl Iterator<Item = (i32, i32, Rgba<u8>)> {
    let image = SHEET.image(stamp.frame);
    let shape = Shape { size: stamp.size().pixel(), pivot: stamp.pivot.pixel() };
    let pose = Pose { at: stamp.at.pixel(), angle: stamp.angle };
    shape.bounds(pose).grown(1).squares().filter_map(move |(x, y)| {
        let local = shape.local(pose, Point::from([x, y]) + Point::new(0.5, 0.5));
        let colour = image.get_pixel_checked(local.x as u32, local.y as u32)?;
        (local.x >= 0.0 && local.y >= 0.0 && colour[3] > 0).then_some((x, y, *colour))
    })
}

fn paint(picture: &mut RgbaImage, x: i32, y: i32, colour: impl Fn(Rgba<u8>) -> Rgba<u8>) {
    if let Some(pixel) = picture.get_pixel_mut_checked(x as u32, y as u32) {
        *pixel = colour(*pixel);
    }
}

/// `over` on an opaque `under`.
fn mix(under: Rgba<u8>, over: Rgba<u8>) -> Rgba<u8> {
    let alpha = u32::from(over[3]);
    let channel = |index| {
        ((u32::from(over[index]) * alpha + u32::from(under[index]) * (255 - alpha)) / 255) as u8
    };
    Rgba([channel(0), channel(1), channel(2), u8::MAX])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_art_has_every_floor_and_draws_furniture_at_the_games_size() {
        let size =
            |sprite: &str| Stamp::new(sprite, 0, Point::default(), Angle::RIGHT).size().pixel();
        assert!(Floor::all().all(|floor| size(&floor_sprite(floor)) == [TILE; 2]));
        for facts in Piece::ALL.map(Piece::facts) {
            assert_eq!(size(facts.name), facts.shape.size, "{}", facts.name);
        }
        assert_eq!(size("car"), CAR.size);
    }
}
