//! One tile for each symbol of the plan, for a map editor.

use image::RgbaImage;

use super::{SPRITES, sprite, swatch};
use crate::games::labyrinth::entity::Entity;
use crate::games::labyrinth::material::Material;
use crate::kit::pixels::standing_on;

/// Walls are of many materials, and stay dark so that the floors show between them.
pub fn legend_tile(symbol: char) -> Option<RgbaImage> {
    let floor = swatch(Material::Slate);
    let standing = |entity| standing_on(&floor, SPRITES.image(sprite(entity)));
    Some(match symbol {
        'D' => swatch(Material::Door),
        '.' => swatch(Material::Sandstone),
        ',' => swatch(Material::Moss),
        ':' => swatch(Material::Brick),
        '~' => swatch(Material::Water),
        '!' => swatch(Material::Lava),
        'H' => standing_on(&floor, &swatch(Material::Ladder)),
        '$' => standing(Entity::Coins),
        '^' => standing(Entity::Spikes),
        'e' => standing(Entity::Crawler),
        _ => return None,
    })
}
