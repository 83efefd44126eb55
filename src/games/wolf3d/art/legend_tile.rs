//! One tile for each symbol of the plan, for a map editor.

use image::RgbaImage;

use super::SHEET;
use crate::games::wolf3d::codes::Material;
use crate::games::wolf3d::legend::floor_colour;
use crate::kit::pixels::{fitted, plain, standing_on};

/// Half a wall's texture, at which most things fit whole.
const SIDE: u32 = 24;

/// Floors keep the colour that tells their room's material, and the rock between rooms stays dark.
pub fn legend_tile(symbol: char) -> Option<RgbaImage> {
    let sprite = |name| SHEET.image(SHEET.frame(name, 0));
    let wall = |name| fitted(sprite(name), SIDE);
    let thing = |name| standing_on(&plain(floor_colour(Material::Stone), SIDE), sprite(name));
    Some(match symbol {
        'D' => wall("door"),
        'G' => wall("gold-door"),
        'V' => wall("silver-door"),
        'k' => thing("gold-key"),
        'j' => thing("silver-key"),
        'g' => thing("guard"),
        'd' => thing("dog"),
        's' => thing("trooper"),
        'a' => thing("bullets"),
        'h' => thing("kit"),
        't' => thing("chest"),
        'I' => thing("pillar"),
        'o' => thing("barrel"),
        'T' => thing("table"),
        'p' => thing("plant"),
        _ => return None,
    })
}
