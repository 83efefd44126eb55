//! Words for names: the adjective tells the scenery, and the noun what stands out in the levels.

use super::layout::Scenery;
use crate::model::breeding::NameWords;
use crate::model::level::Metrics;

/// A metric, the value at which it starts to stand out, and its nouns.
const LANDMARKS: [(&str, f32, &str); 9] = [
    ("pits", 0.35, "Chasm Leap Gulf Crossing Isles Drop Strait Brink"),
    ("roof", 0.25, "Tunnel Vault Grotto Burrow Cellar Gallery Mine Hollow"),
    ("ground_height", 3.8, "Ridge Hills Heights Bluff Downs Crag Mesa Summit"),
    ("floating", 90.0, "Riddle Lattice Folly Mobile Drift Glyphs Aerie Mirage"),
    ("platforms", 50.0, "Canopy Perch Terrace Rafters Boughs Piers Gantry Roost"),
    ("masonry", 130.0, "Keep Rampart Ruins Stair Citadel Bastion Walls Court"),
    ("coins", 70.0, "Hoard Trove Mint Bounty Orchard Jackpot Garland Purse"),
    ("pipes", 6.0, "Pipes Works Drains Organ Sluice Flues Wells Conduit"),
    ("cannons", 3.5, "Battery Salvo Siege Barrage Gauntlet Volley Fort Arsenal"),
];
const PLAIN: &str = "Trail Road Fields Path Lane Run Flats Stroll Way Mile";

pub fn words(scenery: Scenery, metrics: &Metrics) -> NameWords {
    let adjectives = match scenery {
        Scenery::Meadow => {
            "Mossy Green Sunny Clover Breezy Fern Willow Dewy Daisy Spring Leafy Merry"
        }
        Scenery::Desert => {
            "Dusty Amber Sandy Dry Ochre Scorched Copper Noon Saffron Rusty Cactus Baked"
        }
        Scenery::Snow => {
            "Pale Frosty Icy Winter Silver Polar Chilly White Glacier Sleet Snowy Arctic"
        }
        Scenery::Cavern => {
            "Deep Echo Dim Crystal Damp Slate Sunken Murky Basalt Hidden Inky Quartz"
        }
        Scenery::Dusk => {
            "Violet Evening Ember Twilight Plum Moonlit Rosy Starry Late Sunset Velvet Owl"
        }
    };
    let standing =
        LANDMARKS.iter().map(|&(metric, notable, nouns)| (metrics.get(metric) / notable, nouns));
    let (_, nouns) =
        standing.fold((1.0, PLAIN), |best, next| if next.0 > best.0 { next } else { best });
    NameWords { adjectives: adjectives.split(' ').collect(), nouns: nouns.split(' ').collect() }
}
