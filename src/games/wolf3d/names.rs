//! Words for a generator's name.

use super::codes::Material;
use super::genome::WolfGenome;
use crate::game::{Genome, NameWords};
use crate::random::fingerprint;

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

/// Names without end: every pair of words, then the pairs again with numbers.
pub fn candidates(genome: &WolfGenome) -> impl Iterator<Item = String> + use<> {
    let NameWords { adjectives, nouns } = words(genome);
    let pairs = adjectives.len() * nouns.len();
    let first = (fingerprint(genome.to_json().as_bytes()) % pairs as u64) as usize;
    (0..).map(move |tried| {
        let pair = (first + tried) % pairs;
        let name =
            format!("{} {}", adjectives[pair % adjectives.len()], nouns[pair / adjectives.len()]);
        if tried < pairs { name } else { format!("{name} {}", 1 + tried / pairs) }
    })
}
