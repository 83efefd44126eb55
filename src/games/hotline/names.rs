//! Words for the names of generators.

use super::floors::Purpose;
use super::genome::Genes;
use crate::model::breeding::NameWords;

/// The noun tells what the largest wing is for, and the adjective how hard the fight is.
pub fn words(genes: &Genes) -> NameWords {
    let largest = genes.wings.iter().max_by_key(|wing| wing.rect().area());
    let nouns = match largest.map_or(Purpose::Lobby, |wing| wing.purpose) {
        Purpose::Lobby => ["Plaza", "Gallery", "Atrium", "Embassy", "Pavilion", "Foyer"],
        Purpose::Kitchen => ["Diner", "Bistro", "Cantina", "Grill", "Bakery", "Trattoria"],
        Purpose::Office => ["Bureau", "Agency", "Exchange", "Firm", "Precinct", "Bank"],
        Purpose::Bathroom => ["Spa", "Baths", "Sauna", "Lido", "Laundry", "Springs"],
        Purpose::Bedroom => ["Motel", "Villa", "Hotel", "Suites", "Lodge", "Mansion"],
        Purpose::Club => ["Disco", "Casino", "Lounge", "Ballroom", "Arcade", "Cabaret"],
    };
    let adjectives = match genes.difficulty {
        0..34 => ["Sleepy", "Pastel", "Sunset", "Coral", "Breezy", "Palm", "Lazy", "Peach"],
        34..67 => ["Neon", "Velvet", "Chrome", "Electric", "Tropic", "Smoky", "Gilded", "Jade"],
        _ => ["Crimson", "Savage", "Fever", "Midnight", "Viper", "Brutal", "Razor", "Inferno"],
    };
    NameWords { adjectives: adjectives.to_vec(), nouns: nouns.to_vec() }
}
