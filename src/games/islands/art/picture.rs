//! A whole level as one picture.

use image::RgbaImage;

use super::{Figure, PIXELS_PER_METRE, SHEET, fixtures, ground, sleepers};
use crate::games::islands::dungeon::{Dungeon, Role};
use crate::kit::pixels;

/// A level of the usual size fits in this many pixels at full detail.
const USUAL_PIXELS: f32 = 2.5e6;
/// A large level gets no more than this many for each cell, which still shows its bridges.
const PIXELS_PER_CELL: f32 = 49.0;

pub fn picture(dungeon: &Dungeon) -> RgbaImage {
    let cells = f32::from(dungeon.size[0]) * f32::from(dungeon.size[1]);
    picture_within(dungeon, USUAL_PIXELS.max(PIXELS_PER_CELL * cells))
}

/// With no more than about this many pixels.
pub fn picture_within(dungeon: &Dungeon, pixels: f32) -> RgbaImage {
    let whole = dungeon.extent() * PIXELS_PER_METRE;
    let step = (whole.x * whole.y / pixels).sqrt().ceil() as u32;
    let islands: Vec<_> = (0..dungeon.islands.len()).collect();
    let size = [whole.x, whole.y].map(|pixels| pixels as u32 / step);
    let mut picture = ground::paint(dungeon, &islands, [0, 0], size, step);

    let sheet = SHEET.shrunk(step);
    for index in islands {
        let island = &dungeon.islands[index];
        let mut figures = fixtures(dungeon, index, island.prize);
        figures.extend(sleepers(dungeon, index));
        if island.role == Role::Start {
            figures.push(Figure::new("hero", dungeon.land(index).centre()));
        }
        figures.sort_by(|a, b| a.place.y.total_cmp(&b.place.y));
        for figure in figures {
            let frame = SHEET.frame(figure.sprite, 0);
            let corner = figure.corner(SHEET.image(frame).dimensions().into());
            let corner = [corner.x, corner.y].map(|pixels| pixels as i32 / step as i32);
            pixels::blit(&mut picture, sheet.image(frame), corner, false);
        }
    }
    picture
}
