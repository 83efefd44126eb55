//! A picture of a dressed level.

use image::{Rgba, RgbaImage};
use rustc_hash::FxHashMap;

use super::tileset::{FLIPPED_ACROSS, FLIPPED_DOWN, FLIPS, TileRef, parts_of, tile_ref};
use super::{Dressed, Filling, Look};
use crate::kit::pixels::blit;
use crate::kit::rect::Rect;
use crate::model::plan::Plan;

struct Canvas<'a> {
    look: &'a Look,
    picture: RgbaImage,
    /// Of a cell in the picture, in pixels.
    side: u32,
    part: Rect,
    /// By tile and opacity.
    tiles: FxHashMap<(TileRef, u8), Option<RgbaImage>>,
}

impl Look {
    /// A part of the level, with so many pixels along a cell.
    pub fn draw(&self, plan: &Plan, layers: &[Dressed], part: Rect, side: u32) -> RgbaImage {
        let [red, green, blue] = self.background;
        let [width, height] = [part.width(), part.height()].map(|cells| cells as u32 * side);
        let picture = RgbaImage::from_pixel(width, height, Rgba([red, green, blue, 255]));
        let mut canvas = Canvas { look: self, picture, side, part, tiles: FxHashMap::default() };
        let [wide, high] = self.cell.map(i64::from);
        for (coat, layer) in self.coats.iter().zip(layers).filter(|(coat, _)| coat.opacity > 0) {
            let moved =
                |[x, y]: [i64; 2]| [x + i64::from(coat.offset[0]), y + i64::from(coat.offset[1])];
            for (cell, &tile) in layer.cells.iter().enumerate().filter(|(_, tile)| **tile != 0) {
                let corner =
                    moved([(cell % plan.width) as i64 * wide, (cell / plan.width) as i64 * high]);
                if let Filling::Values(values) = &coat.filling {
                    if let Some(&(_, Some(colour))) = values.get(plan.cells[cell] as usize) {
                        let corner = canvas.place_of(corner);
                        blit(
                            &mut canvas.picture,
                            &crate::kit::pixels::plain(colour, side),
                            corner,
                            false,
                        );
                    }
                } else if let Some(tileset) = parts_of(tile).and_then(|it| self.tilesets.get(it.0))
                {
                    // A tall tile stands on the bottom of its cell.
                    let [east, south] = tileset.offset.map(i64::from);
                    let top = corner[1] + south + high - i64::from(tileset.tile[1]);
                    canvas.put(tile, coat.opacity, [corner[0] + east, top]);
                }
            }
            let Some((_, rules)) = &coat.rules else { continue };
            for tile in &layer.auto_tiles {
                let flips = [0, FLIPPED_ACROSS, FLIPPED_DOWN, FLIPPED_ACROSS | FLIPPED_DOWN];
                let flipped =
                    tile_ref(rules.tileset & 0xff, tile.id) | flips[usize::from(tile.flips)];
                let opacity = (f64::from(coat.opacity) * tile.alpha) as u8;
                canvas.put(flipped, opacity, moved(tile.place.map(i64::from)));
            }
        }
        canvas.picture
    }

    /// The tile that is an entity's picture, or 0.
    #[cfg(feature = "cli")]
    pub fn figure_tile(&self, entry: u8) -> TileRef {
        let find = || {
            let figure = self.figures.get(usize::from(entry)).copied()??;
            let tileset = self.tilesets.get(figure.tileset)?;
            let areas = (0..1 << 16).map_while(|id| Some((id, tileset.area_of(id)?)));
            let mut areas = areas.take_while(|(_, area)| area[1] <= figure.area[1]);
            Some(tile_ref(figure.tileset, areas.find(|it| it.1 == figure.area)?.0))
        };
        find().unwrap_or(0)
    }

    /// The picture of an entity, by its place in the legend.
    pub fn figure(&self, entry: u8) -> Option<RgbaImage> {
        let figure = self.figures.get(usize::from(entry)).copied()??;
        self.tilesets.get(figure.tileset)?.cut(figure.area, 0)
    }
}

impl Canvas<'_> {
    /// From the project's pixels to the picture's.
    fn place_of(&self, corner: [i64; 2]) -> [i32; 2] {
        [0, 1].map(|axis| {
            let (side, first) =
                (i64::from(self.side), i64::from([self.part.left, self.part.top][axis]));
            let place =
                (corner[axis] * side).div_euclid(self.look.cell[axis].into()) - first * side;
            place.clamp(-1 << 20, 1 << 20) as i32
        })
    }

    fn put(&mut self, tile: TileRef, opacity: u8, corner: [i64; 2]) {
        let (look, side, corner) = (self.look, self.side, self.place_of(corner));
        let ready = self.tiles.entry((tile, opacity)).or_insert_with(|| {
            let (tileset, id) = parts_of(tile)?;
            let whole = look.tilesets.get(tileset)?.tile(id, tile & FLIPS)?;
            let sides = [whole.width(), whole.height()];
            let [wide, high] =
                [0, 1].map(|axis| (sides[axis] * side / look.cell[axis]).clamp(1, 16 * side));
            Some(RgbaImage::from_fn(wide, high, |x, y| {
                let mut pixel = *whole.get_pixel(x * sides[0] / wide, y * sides[1] / high);
                pixel[3] = (u16::from(pixel[3]) * u16::from(opacity) / 255) as u8;
                pixel
            }))
        });
        if let Some(image) = ready {
            blit(&mut self.picture, image, corner, false);
        }
    }
}
