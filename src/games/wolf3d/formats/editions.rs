//! Other games that keep their maps in the same files, and give some codes other meanings.

use std::path::Path;

use crate::games::wolf3d::map::Map;
use crate::kit::folder;

const SPEAR_EXTENSIONS: [&str; 5] = ["sod", "sdm", "sd1", "sd2", "sd3"];
const ONLY_IN_SPEAR: [u16; 9] = [72, 73, 74, 106, 107, 125, 142, 143, 161];
/// What blocks the way in only one of the two games, and the first game's thing that is most like
/// Spear of Destiny's: a cage, a light and a hanging body.
const STAND_INS: [(u16, u16); 3] = [(38, 40), (63, 37), (67, 28)];

const OTHER_GAMES: [(&[&str], &str); 4] = [
    (&["bs1", "bs6", "vsi"], "Blake Stone"),
    (&["n3d"], "Super 3D Noah's Ark"),
    (&["co7"], "Corridor 7"),
    (&["bc"], "Operation Body Count"),
];

/// Makes the maps of one file play as in the game that they are for. Gives what had to be guessed.
pub fn adapt(maps: &mut [Map], path: &Path) -> Option<String> {
    let extension = folder::extension(path);
    if let Some((_, game)) = OTHER_GAMES.iter().find(|(ends, _)| ends.contains(&&*extension)) {
        return Some(format!(
            "by its extension it is for {game}, but its codes are read as Wolfenstein 3D's"
        ));
    }
    // A WAD does not say which game it is for.
    let has_spears_things = |map: &Map| map.things.count(|code| ONLY_IN_SPEAR.contains(&code)) > 0;
    let is_guess = !extension.starts_with("wl") && !SPEAR_EXTENSIONS.contains(&&*extension);
    if extension.starts_with("wl") || is_guess && !maps.iter().any(has_spears_things) {
        return None;
    }
    let mut has_changed = false;
    for map in maps {
        let stand_in = |code| STAND_INS.iter().find(|it| it.0 == code).map_or(code, |it| it.1);
        let things = map.things.map(stand_in);
        has_changed |= things != map.things;
        map.things = things;
    }
    let guess = "by its things it is taken to be for Spear of Destiny, whose furniture differs";
    (is_guess && has_changed).then(|| guess.to_owned())
}
