//! Telling people by their numbers, among them those whom our rules have only a likeness of.

use crate::games::hotline::cast::{Character, Faction, Habit, Ids, Kind, Weapon};

/// The character whose line 6 of the header this is, or of whom it names one mask or loadout.
pub fn character(number: i32) -> Option<Character> {
    match number {
        12..=15 => Some(Character::Fans),
        16..=19 => Some(Character::Cobra),
        20..=22 => Some(Character::Son),
        23..=27 => Some(Character::Soldier),
        _ => Character::ALL.into_iter().find(|it| it.facts().number == number),
    }
}

/// How an enemy plays, and whether that is just as in the game.
pub fn enemy(ids: Ids) -> Option<(Kind, Habit, bool)> {
    use Habit::*;
    use Kind::{Armed, Heavy};
    let roles = || Faction::ALL.into_iter().flat_map(Faction::roles);
    let role = roles().find(|role| role.ids == ids);
    if let Some(role) = role.or_else(|| roles().find(|role| role.ids.0 == ids.0)) {
        return Some((role.kind, role.habit, role.ids == ids));
    }
    let (kind, habit) = match ids.0 {
        // The first carries a gun.
        704 | 1854 | 2148 => (Heavy, Standing),
        // Those who dodge, hide or run amok.
        1460 | 1737 | 1886 | 2145 | 2287 => (Armed(Weapon::Knife), Standing),
        // Idlers.
        706 | 708 | 1144 | 1359 | 2167 | 2168 | 2409 => (Armed(Weapon::Pipe), Standing),
        // Prisoners.
        2109 => (Armed(Weapon::Pipe), Roaming),
        2110 => (Armed(Weapon::Pipe), Patrolling),
        2111 => (Armed(Weapon::Pistol), Roaming),
        2112 => (Armed(Weapon::Pistol), Standing),
        2113 => (Armed(Weapon::Pistol), Patrolling),
        _ => return None,
    };
    Some((kind, habit, false))
}
