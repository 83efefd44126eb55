//! Pixel art kept as text, and the few image operations that games need to draw with it.
//!
//! ```text
//! # A comment. A colour is one character and `rrggbb` or `rrggbbaa`; `.` is always clear.
//! colour r ee4848
//! colour b 3a84e0
//!
//! # Frames stand side by side, and a blank line ends the sprite.
//! sprite spark
//! .r. r.r
//! rrr .r.
//!
//! # A copy of a sprite under a new name, here with `b` for each `r`.
//! recolour spark cold-spark rb
//! ```

use std::ops::Range;

use image::{Rgba, RgbaImage, imageops};
use rustc_hash::FxHashMap;

use super::error::{Result, invalid};

/// Named sprites, each of one or more frames.
#[derive(Clone, Default)]
pub struct SpriteSheet {
    images: Vec<RgbaImage>,
    sprites: FxHashMap<String, Range<usize>>,
    colours: FxHashMap<char, Rgba<u8>>,
}

/// One image of a sheet. It also serves for a shrunken copy of that sheet and for its atlas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame(usize);

/// Where each frame of a sheet lies in the one image made by [`SpriteSheet::atlas`].
#[cfg(feature = "studio")]
pub struct Places(Vec<[u32; 4]>);

impl SpriteSheet {
    /// Reads the texts in order. Each may use the colours and sprites of those before it.
    pub fn parse(texts: &[&str]) -> Result<Self> {
        let mut sheet = Self::default();
        sheet.colours.insert('.', Rgba([0; 4]));
        let mut grids: FxHashMap<&str, Vec<String>> = FxHashMap::default();

        let lines = texts.iter().flat_map(|text| text.lines().chain([""]));
        let mut lines = lines.map(str::trim).filter(|line| !line.starts_with('#'));
        while let Some(line) = lines.next() {
            let (name, rows) = match line.split_whitespace().collect::<Vec<_>>()[..] {
                [] => continue,
                ["colour", key, digits] => {
                    let entry = key.parse().ok().zip(parse_colour(digits));
                    sheet.colours.extend([entry.ok_or_else(|| invalid!("bad colour: {line}"))?]);
                    continue;
                }
                ["sprite", name] => {
                    let rows = lines.by_ref().take_while(|row| !row.is_empty());
                    (name, rows.map(str::to_owned).collect::<Vec<_>>())
                }
                ["recolour", source, name, ref swaps @ ..] => {
                    let rows = grids.get(source).ok_or_else(|| invalid!("no sprite {source}"))?;
                    let swap = |key: char| {
                        let new = swaps.iter().find_map(|swap| swap.strip_prefix(key));
                        new.and_then(|new| new.chars().next()).unwrap_or(key)
                    };
                    (name, rows.iter().map(|row| row.chars().map(swap).collect()).collect())
                }
                _ => return Err(invalid!("neither a colour nor a sprite: {line}")),
            };
            let frames = sheet.paint(name, &rows)?;
            sheet.add(name, frames);
            grids.insert(name, rows);
        }
        Ok(sheet)
    }

    /// Adds a sprite that was put together in code. It needs at least one frame.
    pub fn add(&mut self, name: &str, frames: impl IntoIterator<Item = RgbaImage>) {
        let first = self.images.len();
        self.images.extend(frames);
        self.sprites.insert(name.to_owned(), first..self.images.len());
    }

    /// A frame of a sprite. `number` wraps round, so a clock or a hash will do.
    ///
    /// Panics if there is no such sprite: sheets and names are both part of the program.
    pub fn frame(&self, name: &str, number: usize) -> Frame {
        let frames = self.sprites.get(name).unwrap_or_else(|| panic!("no sprite {name}"));
        Frame(frames.start + number % frames.len())
    }

    pub fn image(&self, frame: Frame) -> &RgbaImage {
        &self.images[frame.0]
    }

    /// A colour of the palette; clear if there is none for `key`.
    pub fn colour(&self, key: char) -> Rgba<u8> {
        self.colours.get(&key).copied().unwrap_or(Rgba([0; 4]))
    }

    /// The same sheet with each square of `factor` pixels averaged into one.
    pub fn shrunk(&self, factor: u32) -> Self {
        Self {
            images: self.images.iter().map(|image| shrunk(image, factor)).collect(),
            sprites: self.sprites.clone(),
            colours: self.colours.clone(),
        }
    }

    /// All frames in one image, for a texture. Each is ringed with a copy of its own edge, so
    /// that a sample which strays outside shows neither a seam nor a neighbour.
    #[cfg(feature = "studio")]
    pub fn atlas(&self) -> (RgbaImage, Places) {
        let width = self.images.iter().map(|image| image.width() + 2).fold(512, u32::max);
        let mut tallest_first: Vec<usize> = (0..self.images.len()).collect();
        tallest_first.sort_by_key(|&index| std::cmp::Reverse(self.images[index].height()));

        let mut places = vec![[0; 4]; self.images.len()];
        let (mut left, mut top, mut bottom) = (0, 0, 0);
        for index in tallest_first {
            let (frame_width, frame_height) = self.images[index].dimensions();
            if left + frame_width + 2 > width {
                (left, top) = (0, bottom);
            }
            places[index] = [left + 1, top + 1, frame_width, frame_height];
            left += frame_width + 2;
            bottom = bottom.max(top + frame_height + 2);
        }

        let mut atlas = RgbaImage::new(width, bottom);
        for (image, &[left, top, width, height]) in self.images.iter().zip(&places) {
            for y in 0..height + 2 {
                for x in 0..width + 2 {
                    let pixel = image.get_pixel(x.clamp(1, width) - 1, y.clamp(1, height) - 1);
                    atlas.put_pixel(left + x - 1, top + y - 1, *pixel);
                }
            }
        }
        (atlas, Places(places))
    }

    fn paint(&self, name: &str, rows: &[String]) -> Result<Vec<RgbaImage>> {
        let widths = |row: &str| -> Vec<usize> {
            row.split_whitespace().map(|part| part.chars().count()).collect()
        };
        let first = widths(rows.first().ok_or_else(|| invalid!("sprite {name} has no rows"))?);
        let mut frames: Vec<RgbaImage> =
            first.iter().map(|&width| RgbaImage::new(width as u32, rows.len() as u32)).collect();

        for (row, y) in rows.iter().zip(0..) {
            if widths(row) != first {
                return Err(invalid!("sprite {name}: row {} is not as wide as the first", y + 1));
            }
            for (part, frame) in row.split_whitespace().zip(&mut frames) {
                for (key, x) in part.chars().zip(0..) {
                    let unknown = || invalid!("sprite {name}: {key:?} is not a colour");
                    frame.put_pixel(x, y, *self.colours.get(&key).ok_or_else(unknown)?);
                }
            }
        }
        Ok(frames)
    }
}

#[cfg(feature = "studio")]
impl Places {
    /// Left, top, width and height, in pixels.
    pub fn of(&self, frame: Frame) -> [u32; 4] {
        self.0[frame.0]
    }
}

/// Draws `source` with its top left corner at `[left, top]`, clipped to `target`.
pub fn blit(target: &mut RgbaImage, source: &RgbaImage, [left, top]: [i32; 2], mirrored: bool) {
    let (width, height) = (source.width() as i32, source.height() as i32);
    let columns = (-left).max(0)..width.min(target.width() as i32 - left);
    for y in (-top).max(0)..height.min(target.height() as i32 - top) {
        for x in columns.clone() {
            let over = source.get_pixel(if mirrored { width - 1 - x } else { x } as u32, y as u32);
            if over[3] != 0 {
                let under = target.get_pixel_mut((left + x) as u32, (top + y) as u32);
                *under = if over[3] == 255 { *over } else { blended(*under, *over) };
            }
        }
    }
}

/// Each square of `factor` pixels averaged into one. The size is rounded up.
pub fn shrunk(image: &RgbaImage, factor: u32) -> RgbaImage {
    let (width, height) = image.dimensions();
    let mut small = RgbaImage::new(width.div_ceil(factor), height.div_ceil(factor));
    let (row, side) = (4 * width.max(1) as usize, factor as usize);
    let mut sums = vec![[0_u32; 4]; small.width() as usize];
    for (rows, pixels) in image.chunks(row * side).zip(small.rows_mut()) {
        sums.fill([0; 4]);
        for row in rows.chunks(row) {
            for (sums, block) in sums.iter_mut().zip(row.as_chunks::<4>().0.chunks(side)) {
                // Weighting by alpha keeps clear pixels from darkening the edges.
                for &[red, green, blue, alpha] in block {
                    let weighted = [red, green, blue, 1].map(|it| u32::from(it) * u32::from(alpha));
                    (0..4).for_each(|channel| sums[channel] += weighted[channel]);
                }
            }
        }
        for (pixel, &[red, green, blue, weight]) in pixels.zip(&sums) {
            let [red, green, blue] = [red, green, blue].map(|sum| (sum / weight.max(1)) as u8);
            *pixel = Rgba([red, green, blue, (weight / (factor * factor)) as u8]);
        }
    }
    small
}

/// A square of one colour.
pub fn plain([red, green, blue]: [u8; 3], side: u32) -> RgbaImage {
    RgbaImage::from_pixel(side, side, Rgba([red, green, blue, 0xff]))
}

/// An image scaled to fit a square, and put in the middle of it.
pub fn fitted(image: &RgbaImage, side: u32) -> RgbaImage {
    let longest = image.width().max(image.height());
    let [width, height] = [image.width(), image.height()].map(|it| (it * side).div_ceil(longest));
    let averaged = (longest >= 2 * side).then(|| shrunk(image, longest / side));
    let source = averaged.as_ref().unwrap_or(image);
    let middle = |at: u32, from: u32, to: u32| (2 * at + 1) * from / (2 * to);
    let scaled = RgbaImage::from_fn(width, height, |x, y| {
        *source.get_pixel(middle(x, source.width(), width), middle(y, source.height(), height))
    });
    let mut square = RgbaImage::new(side, side);
    blit(&mut square, &scaled, [width, height].map(|it| (side - it) as i32 / 2), false);
    square
}

/// A square tile with a figure in its middle, made smaller if what shows of it would not fit.
pub fn standing_on(tile: &RgbaImage, figure: &RgbaImage) -> RgbaImage {
    let (mut first, mut last) = ([u32::MAX; 2], [0; 2]);
    for (x, y, _) in figure.enumerate_pixels().filter(|(_, _, pixel)| pixel[3] > 0) {
        (first, last) = ([first[0].min(x), first[1].min(y)], [last[0].max(x), last[1].max(y)]);
    }
    let [width, height] = [0, 1].map(|axis| (last[axis] + 1).saturating_sub(first[axis]));
    let mut figure = imageops::crop_imm(figure, first[0], first[1], width, height).to_image();
    if width.max(height) > tile.width() {
        figure = fitted(&figure, tile.width());
    }
    let mut tile = tile.clone();
    let corner = [figure.width(), figure.height()].map(|it| (tile.width() - it) as i32 / 2);
    blit(&mut tile, &figure, corner, false);
    tile
}

fn blended(under: Rgba<u8>, over: Rgba<u8>) -> Rgba<u8> {
    let (under, over) = (under.0.map(u32::from), over.0.map(u32::from));
    let showing = under[3] * (255 - over[3]) / 255;
    let alpha = over[3] + showing;
    let mix = |channel: usize| ((over[channel] * over[3] + under[channel] * showing) / alpha) as u8;
    Rgba([mix(0), mix(1), mix(2), alpha as u8])
}

fn parse_colour(digits: &str) -> Option<Rgba<u8>> {
    let value = u32::from_str_radix(digits, 16).ok()?;
    match digits.len() {
        6 => Some(Rgba((value << 8 | 0xff).to_be_bytes())),
        8 => Some(Rgba(value.to_be_bytes())),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PALETTE: &str = "# Colours.\r\ncolour r ff0000\r\ncolour b 0000ff\r\ncolour h 0000ff80";
    const RED: [u8; 4] = [255, 0, 0, 255];
    const BLUE: [u8; 4] = [0, 0, 255, 255];
    const CLEAR: [u8; 4] = [0; 4];

    fn image(rows: &str) -> RgbaImage {
        let sheet = SpriteSheet::parse(&[PALETTE, &format!("sprite it\n{rows}")]).unwrap();
        sheet.image(sheet.frame("it", 0)).clone()
    }

    #[test]
    fn frames_stand_side_by_side_and_their_numbers_wrap() {
        let sheet =
            SpriteSheet::parse(&[PALETTE, "sprite dot\nr. .b", "recolour dot swapped rb br"]);
        let sheet = sheet.unwrap();
        let bytes = |name, number| sheet.image(sheet.frame(name, number)).to_vec();
        assert_eq!(bytes("dot", 0), [RED, CLEAR].concat());
        assert_eq!(bytes("dot", 3), [CLEAR, BLUE].concat());
        assert_eq!(bytes("swapped", 1), [CLEAR, RED].concat());
    }

    #[test]
    fn mistakes_in_a_sheet_are_named() {
        let error = |text| SpriteSheet::parse(&[PALETTE, text]).err().unwrap().to_string();
        assert_eq!(error("sprite dot\nrr\nr"), "sprite dot: row 2 is not as wide as the first");
        assert_eq!(error("sprite dot\nq"), "sprite dot: 'q' is not a colour");
        assert_eq!(error("sprite dot"), "sprite dot has no rows");
        assert_eq!(error("colour q fff"), "bad colour: colour q fff");
        assert_eq!(error("recolour dot other rb"), "no sprite dot");
    }

    #[test]
    fn blitting_clips_mirrors_and_blends() {
        let mut target = image("rrr");
        blit(&mut target, &image("bbbb\nh.br"), [-1, -1], true);
        blit(&mut target, &image("b"), [7, 7], false);
        assert_eq!(target.to_vec(), [BLUE, RED, [127, 0, 128, 255]].concat());
    }

    #[test]
    fn shrinking_does_not_darken_edges() {
        assert_eq!(shrunk(&image("r.\nr."), 2).to_vec(), [255, 0, 0, 127]);
    }

    #[test]
    fn the_atlas_rings_each_frame_with_its_own_edge() {
        let sheet = SpriteSheet::parse(&[PALETTE, "sprite dot\nr b"]).unwrap();
        let (atlas, places) = sheet.atlas();
        for (number, colour) in [RED, BLUE].into_iter().enumerate() {
            let [left, top, ..] = places.of(sheet.frame("dot", number));
            let around = [(left - 1, top - 1), (left, top), (left + 1, top + 1)];
            assert_eq!(around.map(|(x, y)| atlas.get_pixel(x, y).0), [colour; 3]);
        }
    }
}
