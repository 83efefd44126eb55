//! One tile for each symbol, whatever its neighbours, for a map editor.

use image::RgbaImage;

use super::cast::Figure;
use super::tile::PipePart;
use crate::games::platformer::layout::Scenery;
use crate::games::platformer::rules::Kind;
use crate::kit::pixels::{blit, fitted, standing_on};

const SIDE: u32 = 16;

/// The sky is left transparent, for a game to put its own behind.
pub fn legend_tile(symbol: char, scenery: Scenery) -> RgbaImage {
    let (sheet, sky) = (super::sheet(scenery), RgbaImage::new(SIDE, SIDE));
    let sprite = |name, number| sheet.image(sheet.frame(name, number));
    let pipe = |name, part: PipePart| sprite(name, part as usize).clone();
    let holding = |block: &RgbaImage, content| {
        let mut tile = block.clone();
        blit(&mut tile, &fitted(sprite(content, 0), 10), [3, 3], false);
        tile
    };
    let enemy = |kind| {
        let mut whole = RgbaImage::new(4 * SIDE, 4 * SIDE);
        let figure = Figure { is_winged: "GKRY".contains(symbol), ..Figure::new(kind) };
        for stamp in figure.stamps(sheet, [32.0, 48.0], 0) {
            blit(&mut whole, sheet.image(stamp.frame), stamp.corner.map(|at| at as i32), false);
        }
        standing_on(&sky, &whole)
    };
    match symbol {
        'X' => sprite("ground-fill", 0).clone(),
        '#' => sprite("stone", 0).clone(),
        'D' => sprite("spent", 0).clone(),
        'S' => sprite("brick", 0).clone(),
        'C' => holding(sprite("brick", 0), "coin"),
        'U' => holding(sprite("brick", 0), "dewdrop"),
        'L' => holding(sprite("brick", 0), "heart"),
        'Q' | '!' => sprite("prize", 0).clone(),
        '@' => holding(sprite("prize", 0), "dewdrop"),
        '2' => holding(sprite("hidden", 0), "coin"),
        '1' => holding(sprite("hidden", 0), "heart"),
        'o' => sprite("coin", 0).clone(),
        '%' => sprite("platform", 0).clone(),
        '|' => sprite("trellis", 0).clone(),
        't' => pipe("pipe-shaft", PipePart::Narrow),
        'T' => holding(&pipe("pipe-shaft", PipePart::Narrow), "snapper"),
        '<' => pipe("pipe-top", PipePart::Left),
        '>' => pipe("pipe-top", PipePart::Right),
        '[' => pipe("pipe-shaft", PipePart::Left),
        ']' => pipe("pipe-shaft", PipePart::Right),
        '*' | 'B' => sprite("cannon-muzzle", 0).clone(),
        'b' => sprite("cannon-base", 0).clone(),
        'g' | 'E' | 'G' => enemy(Kind::Goomba),
        'k' | 'K' => enemy(Kind::GreenKoopa),
        'r' | 'R' => enemy(Kind::RedKoopa),
        'y' | 'Y' => enemy(Kind::Spiky),
        'M' => standing_on(&sky, sprite("hero-small-idle", 0)),
        'F' => standing_on(&sky, sprite("flag", 0)),
        _ => sky,
    }
}
