//! What a name says of a role.

use crate::games::own::definition::Role;

/// The first that fits counts, so that an "enemy spawn" is no start.
#[rustfmt::skip]
const ROLE_WORDS: [(Role, &str); 11] = [
    (Role::Enemy, "enemy enemies mob monster foe slime bat skeleton zombie ghost goblin spider rat boss turret guard blob bee crab beetle"),
    (Role::Start, "player hero start spawn entrance entry"),
    (Role::Goal, "exit goal finish end flag stairs portal"),
    (Role::Ladder, "ladder vine climb"),
    (Role::Rope, "rope"),
    (Role::Platform, "platform oneway semisolid"),
    (Role::Deadly, "spike lava acid hazard deadly death kill fire trap thorn pit hole"),
    (Role::Door, "door gate lock"),
    (Role::Pickup, "key coin gem chest item loot pickup treasure heart potion health star gold diamond fruit collectible powerup ammo pearl"),
    (Role::Open, "floor path road cobblestone carpet background bg decor decoration empty air sky bridge shadow walkable"),
    (Role::Solid, "wall solid collision collide collider collidable block blocked obstacle rock cliff brick tree fence impassable void"),
];

/// In lower case, and without the `s` of a plural. `PlayerStart` and `player-start` are alike.
fn words_in(name: &str) -> Vec<String> {
    let (mut spaced, mut last) = (String::new(), ' ');
    for letter in name.chars() {
        if letter.is_uppercase() && last.is_lowercase() {
            spaced.push(' ');
        }
        spaced.extend(if letter.is_alphabetic() { letter } else { ' ' }.to_lowercase());
        last = letter;
    }
    let words = spaced.split_whitespace().map(str::to_owned).chain([spaced.replace(' ', "")]);
    words
        .flat_map(|word| [word.strip_suffix('s').map(str::to_owned), Some(word)])
        .flatten()
        .collect()
}

/// `choices` are parted by spaces.
pub fn has_word(name: &str, choices: &str) -> bool {
    let words = words_in(name);
    choices.split(' ').any(|choice| words.iter().any(|word| word == choice))
}

pub fn role_named(name: &str) -> Option<Role> {
    ROLE_WORDS.iter().find(|(_, words)| has_word(name, words)).map(|&(role, _)| role)
}

/// The same for what is painted and not placed.
pub fn terrain_named(name: &str) -> Option<Role> {
    role_named(name).filter(|role| role.is_terrain() || matches!(role, Role::Pickup))
}

pub fn is_water(name: &str) -> bool {
    has_word(name, "water sea ocean river lake")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_taken_apart_into_whole_words() {
        assert_eq!(role_named("PlayerStart"), Some(Role::Start));
        assert_eq!(role_named("enemy_spawn"), Some(Role::Enemy));
        assert_eq!(role_named("One-way"), Some(Role::Platform));
        assert_eq!(role_named("Spikes2"), Some(Role::Deadly));
        assert_eq!(role_named("Legend"), None);
    }
}
