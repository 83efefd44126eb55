//! The sprite of each entity.

use std::sync::LazyLock;

use crate::games::labyrinth::entity::Entity;
use crate::kit::pixels::{Frame, SpriteSheet};

/// Every sprite is square.
pub static SPRITES: LazyLock<SpriteSheet> = LazyLock::new(|| {
    SpriteSheet::parse(&[include_str!("../../../../assets/labyrinth/sprites.txt")])
        .expect("the sprites are well formed")
});

/// An entity at its most recognisable.
pub fn sprite(entity: Entity) -> Frame {
    SPRITES.frame(entity.name(), 0)
}
