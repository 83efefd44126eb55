//! Who can be in a level, with the numbers by which the game's editor knows them.

use serde::{Deserialize, Serialize};

/// An object number, which selects behaviour, and a sprite number, which selects the picture.
pub type Ids = (i32, i32);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Character {
    #[default]
    Fans,
    Cop,
    Writer,
    Soldier,
    Son,
    Rat,
    Cobra,
    Henchman,
    Hammer,
    Jacket,
    Biker,
}

pub struct CharacterFacts {
    /// Line 6 of `level.hlm`.
    pub number: i32,
    /// `None` for a character who starts in the car.
    pub on_foot: Option<Ids>,
    pub car: Ids,
    /// The game has animations for these fights only.
    pub foes: &'static [Faction],
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Faction {
    #[default]
    Mafia,
    Gang,
    Police,
    Colombians,
    Soldiers,
    Guards,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Weapon {
    Bat,
    Pipe,
    Knife,
    Pistol,
    Shotgun,
    Rifle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    Dog,
    /// Only a bullet stops one.
    Heavy,
    /// A person with a weapon of either sort.
    #[serde(untagged)]
    Armed(Weapon),
}

/// What an enemy does until it notices the player.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Habit {
    Standing,
    Patrolling,
    Roaming,
}

/// An enemy that the game has.
#[derive(Clone, Copy, Debug)]
pub struct Role {
    pub kind: Kind,
    pub habit: Habit,
    pub ids: Ids,
}

impl Character {
    #[cfg(feature = "cli")]
    pub const ALL: [Self; 11] = {
        use Character::*;
        [Fans, Cop, Writer, Soldier, Son, Rat, Cobra, Henchman, Hammer, Jacket, Biker]
    };

    pub fn facts(self) -> CharacterFacts {
        use Faction::*;
        let (number, on_foot, car, foes): (_, _, _, &[_]) = match self {
            Self::Fans => (0, None, (236, 392), &[Mafia, Gang]),
            Self::Cop => (1, Some((763, 1243)), (764, 1258), &[Gang, Police, Colombians]),
            Self::Writer => (2, Some((1048, 2022)), (1049, 1731), &[Mafia, Gang]),
            Self::Soldier => (3, None, (1341, 2225), &[Soldiers]),
            Self::Son => (4, None, (1366, 2439), &[Colombians, Guards]),
            Self::Rat => (5, Some((1225, 2394)), (2040, 3485), &[Mafia]),
            Self::Cobra => (6, None, (870, 1432), &[Mafia]),
            Self::Henchman => (8, Some((1067, 1786)), (1147, 1933), &[Gang]),
            Self::Hammer => {
                (9, Some((2387, 4162)), (2394, 4271), &[Mafia, Gang, Police, Colombians, Guards])
            }
            Self::Jacket => (10, Some((2335, 4129)), (2345, 4154), &[Mafia]),
            Self::Biker => (11, Some((2334, 4080)), (2347, 4094), &[Mafia]),
        };
        CharacterFacts { number, on_foot, car, foes }
    }
}

impl Weapon {
    #[cfg(feature = "cli")]
    pub const ALL: [Self; 6] =
        [Self::Bat, Self::Pipe, Self::Knife, Self::Pistol, Self::Shotgun, Self::Rifle];

    pub fn is_gun(self) -> bool {
        matches!(self, Self::Pistol | Self::Shotgun | Self::Rifle)
    }

    pub fn name(self) -> &'static str {
        ["bat", "pipe", "knife", "pistol", "shotgun", "rifle"][self as usize]
    }
}

impl Kind {
    pub fn has_gun(self) -> bool {
        matches!(self, Self::Armed(weapon) if weapon.is_gun())
    }
}

impl Faction {
    pub const ALL: [Self; 6] =
        [Self::Mafia, Self::Gang, Self::Police, Self::Colombians, Self::Soldiers, Self::Guards];

    /// Every enemy of the faction. Of two that play alike, we write the first.
    pub fn roles(self) -> impl Iterator<Item = Role> {
        let Roster { melee, gun, weapons, others } = self.roster();
        let armed = weapons.iter().flat_map(move |&(weapon, sprite)| {
            let objects = if weapon.is_gun() { gun } else { melee };
            // The game has no standing melee object; its idle figures are among the others.
            let habits = [Habit::Roaming, Habit::Patrolling, Habit::Standing];
            objects.iter().zip(habits).map(move |(&object, habit)| Role {
                kind: Kind::Armed(weapon),
                habit,
                ids: (object, sprite),
            })
        });
        let dog = Role { kind: Kind::Dog, habit: Habit::Patrolling, ids: (1064, 1766) };
        let other = |&(kind, ids)| Role { kind, habit: Habit::Standing, ids };
        armed.chain(others.iter().map(other)).chain([dog])
    }

    /// The faction's enemy that is most like this one.
    pub fn nearest_role(self, kind: Kind, habit: Habit) -> Role {
        let unlikeness = |role: &Role| {
            let is_armed = |kind| matches!(kind, Kind::Armed(_));
            let other_sort =
                is_armed(role.kind) != is_armed(kind) || role.kind.has_gun() != kind.has_gun();
            let stands_in = role.kind != kind;
            (other_sort || (stands_in && !is_armed(kind)), role.habit != habit, stands_in)
        };
        self.roles().min_by_key(unlikeness).expect("every faction has the dog")
    }

    fn roster(self) -> Roster {
        use Kind::{Armed, Heavy};
        use Weapon::*;
        match self {
            Self::Mafia => Roster {
                melee: &[875, 938],
                gun: &[876, 878, 877],
                weapons: &[
                    (Bat, 67),
                    (Bat, 66),
                    (Pipe, 74),
                    (Knife, 73),
                    (Pistol, 75),
                    (Shotgun, 69),
                    (Shotgun, 68),
                    (Rifle, 70),
                    (Rifle, 1500),
                ],
                others: &[
                    (Heavy, (1464, 2596)),
                    (Armed(Pipe), (2408, 2078)),
                    (Armed(Pipe), (2407, 2077)),
                    (Armed(Pistol), (916, 1521)),
                ],
            },
            Self::Gang => Roster {
                melee: &[170, 941],
                gun: &[183, 184, 186],
                weapons: &[
                    (Bat, 202),
                    (Pipe, 205),
                    (Pipe, 203),
                    (Knife, 204),
                    (Pistol, 201),
                    (Shotgun, 206),
                    (Rifle, 208),
                ],
                others: &[
                    (Heavy, (1289, 2194)),
                    (Armed(Pipe), (229, 195)),
                    (Armed(Knife), (230, 211)),
                    (Armed(Knife), (231, 210)),
                    (Armed(Knife), (2286, 3973)),
                ],
            },
            Self::Police => Roster {
                melee: &[931, 939],
                gun: &[932, 933, 934],
                weapons: &[(Bat, 1553), (Pistol, 1551), (Shotgun, 1558)],
                others: &[(Heavy, (937, 1570))],
            },
            Self::Colombians => Roster {
                melee: &[1354, 1355],
                gun: &[1356, 1358, 1357],
                weapons: &[
                    (Pipe, 2292),
                    (Knife, 2289),
                    (Knife, 2290),
                    (Pistol, 2294),
                    (Shotgun, 2293),
                    (Rifle, 2288),
                    (Rifle, 2291),
                ],
                others: &[(Heavy, (1464, 2596))],
            },
            Self::Soldiers => Roster {
                melee: &[672, 2396],
                gun: &[674, 696, 697],
                weapons: &[(Knife, 1118), (Rifle, 1117)],
                others: &[(Heavy, (698, 1163))],
            },
            Self::Guards => Roster {
                melee: &[1530, 1531],
                gun: &[1532, 1534, 1533],
                weapons: &[(Bat, 2681), (Pistol, 2679), (Shotgun, 2680)],
                others: &[],
            },
        }
    }
}

/// For people with weapons, the object sets the habit and the sprite sets the weapon.
struct Roster {
    /// Objects that roam and patrol.
    melee: &'static [i32],
    /// Objects that roam, patrol and stand.
    gun: &'static [i32],
    weapons: &'static [(Weapon, i32)],
    others: &'static [(Kind, Ids)],
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_role_that_exists_is_its_own_nearest() {
        for faction in Faction::ALL {
            for role in faction.roles() {
                let nearest = faction.nearest_role(role.kind, role.habit);
                assert_eq!((nearest.kind, nearest.habit), (role.kind, role.habit));
            }
        }
    }

    #[test]
    fn a_missing_role_keeps_its_sort() {
        let batter = Faction::Mafia.nearest_role(Kind::Armed(Weapon::Bat), Habit::Standing);
        assert_eq!(batter.ids, (2408, 2078));
        assert_eq!(Faction::Gang.nearest_role(Kind::Dog, Habit::Standing).kind, Kind::Dog);
        assert!(
            Faction::Police.nearest_role(Kind::Armed(Weapon::Rifle), Habit::Roaming).kind.has_gun()
        );
    }
}
