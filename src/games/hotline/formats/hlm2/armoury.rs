//! Weapons on the floor. Each of the game's characters can pick up only some of them.

use crate::games::hotline::cast::{Character, Ids, Weapon};

/// All that the Soldier and the Biker can pick up, since they bring their own weapons.
const AMMUNITION_BOX: Ids = (693, 1151);
const BIKERS_KNIFE: Ids = (2340, 4096);
const FULL_TURN: i32 = 360;

/// What is laid down for a weapon, and the angle to write for it.
///
/// Where one object must stand for all six, whole turns in its angle say which. They make no
/// difference to the game, and let a replay win the level as written.
pub fn written(weapon: Weapon, angle: i32, character: Character) -> (Ids, i32) {
    use Character::*;
    let marked_angle = angle + FULL_TURN * (1 + weapon as i32);
    let ids = match (weapon, character) {
        (_, Soldier) => return (AMMUNITION_BOX, marked_angle),
        (_, Biker) => return (BIKERS_KNIFE, marked_angle),
        // A baton.
        (Weapon::Bat, Son) => (936, 1567),
        (Weapon::Bat, _) => (83, 158),
        (Weapon::Pipe, _) => (176, 305),
        (Weapon::Knife, _) => (173, 306),
        // The silenced one.
        (Weapon::Pistol, Son | Rat | Cobra) => (880, 1458),
        (Weapon::Pistol, _) => (179, 302),
        (Weapon::Shotgun, _) => (177, 304),
        // An Uzi, a Kalashnikov and an M16.
        (Weapon::Rifle, Cop | Henchman) => (178, 303),
        (Weapon::Rifle, Son) => (723, 1197),
        (Weapon::Rifle, _) => (724, 1194),
    };
    (ids, angle)
}

/// The weapon that an object plays as.
#[cfg(feature = "cli")]
pub fn read(object: i32, angle: i32) -> Option<Weapon> {
    let marked = usize::try_from(angle / FULL_TURN - 1).ok().and_then(|it| Weapon::ALL.get(it));
    Some(match object {
        _ if object == AMMUNITION_BOX.0 => marked.copied().unwrap_or(Weapon::Rifle),
        _ if object == BIKERS_KNIFE.0 => marked.copied().unwrap_or(Weapon::Knife),
        83 | 144 | 881 | 910 | 936 | 1351 | 1818 | 2106 | 2338 | 2339 => Weapon::Bat,
        174 | 176 | 2105 => Weapon::Pipe,
        173 | 175 | 741 | 1350 | 1368 | 2293 | 2337 => Weapon::Knife,
        179 | 180 | 880 | 1352 => Weapon::Pistol,
        100 | 150 | 177 => Weapon::Shotgun,
        178 | 723 | 724 | 882 | 1348 | 1349 | 2343 => Weapon::Rifle,
        _ => return None,
    })
}
