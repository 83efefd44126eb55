//! Words for a generator's name.

use super::codes::Material;
use super::genome::WolfGenome;
use crate::model::breeding::NameWords;

/// The adjective tells the first wing's walls, and the noun its style or the size of its rooms.
pub fn words(genome: &WolfGenome) -> NameWords {
    let wing = &genome.genes.wings[0];
    let adjectives = match wing.walls {
        Material::Stone => ["Ashen", "Granite", "Grey", "Flint", "Pale", "Old"],
        Material::Blue => ["Cobalt", "Frozen", "Slate", "Drowned", "Cold", "Midnight"],
        Material::Wood => ["Oaken", "Amber", "Timber", "Gilded", "Walnut", "Creaking"],
        Material::Steel => ["Iron", "Riveted", "Teal", "Humming", "Plated", "Sealed"],
        Material::Brick => ["Rusty", "Ember", "Brick", "Scorched", "Crimson", "Kiln"],
        Material::Purple => ["Violet", "Dusk", "Amethyst", "Haunted", "Sunless", "Deep"],
    };
    let nouns = match (
        genome.styles_of(wing).first().map(|style| style.0),
        genome.genes.room_size(&genome.model.corpus),
    ) {
        (Some("catacomb"), _) => ["Catacomb", "Crypt", "Warren", "Ossuary", "Tunnels"],
        (Some("cell block"), _) | (_, ..40.0) => ["Cells", "Gaol", "Dungeon", "Lockup", "Ward"],
        (Some("great hall"), _) | (_, 80.0..) => ["Hall", "Court", "Palace", "Gallery", "Citadel"],
        _ => ["Barracks", "Garrison", "Bastion", "Keep", "Armoury"],
    };
    NameWords { adjectives: adjectives.into(), nouns: nouns.into() }
}
