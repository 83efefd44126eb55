//! What an island can hold: the thesis's monsters, rewards and events, and our themes.

use serde::{Deserialize, Serialize};

/// From 1 to 3.
pub type Tier = u8;
pub const TIERS: Tier = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Monster {
    Warrior,
    Ranged,
    Assassin,
    Mage,
    Juggernaut,
    Necromancer,
    /// Raised by a necromancer, and never part of a level.
    Skeleton,
}

impl Monster {
    /// Two to a tier: one that closes in, then one that keeps away.
    pub const ALL: [Self; 6] = [
        Self::Warrior,
        Self::Ranged,
        Self::Assassin,
        Self::Mage,
        Self::Juggernaut,
        Self::Necromancer,
    ];

    pub fn of_tier(tier: Tier, keeps_away: bool) -> Self {
        Self::ALL[usize::from(2 * (tier - 1)) + usize::from(keeps_away)]
    }

    pub fn tier(self) -> Tier {
        if self == Self::Skeleton { 1 } else { self as Tier / 2 + 1 }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Warrior => "warrior",
            Self::Ranged => "ranged",
            Self::Assassin => "assassin",
            Self::Mage => "mage",
            Self::Juggernaut => "juggernaut",
            Self::Necromancer => "necromancer",
            Self::Skeleton => "skeleton",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reward {
    Health,
    Stamina,
    Weapon,
    Armour,
    Nova,
    Bolt,
}

impl Reward {
    /// Two to a tier.
    pub const ALL: [Self; 6] =
        [Self::Health, Self::Stamina, Self::Weapon, Self::Armour, Self::Nova, Self::Bolt];

    pub fn of_tier(tier: Tier, is_second: bool) -> Self {
        Self::ALL[usize::from(2 * (tier - 1)) + usize::from(is_second)]
    }

    pub fn tier(self) -> Tier {
        self as Tier / 2 + 1
    }

    pub fn name(self) -> &'static str {
        ["health", "stamina", "weapon", "armour", "nova", "bolt"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Clear,
    Survive,
    Pentagram,
}

impl Event {
    pub const ALL: [Self; 3] = [Self::Clear, Self::Survive, Self::Pentagram];

    pub fn name(self) -> &'static str {
        ["clear", "survive", "pentagram"][self as usize]
    }
}

/// What a group of islands looks like, and which monsters it favours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Theme {
    Meadow,
    Desert,
    Frost,
    Ember,
    Haunt,
}

impl Theme {
    pub const ALL: [Self; 5] = [Self::Meadow, Self::Desert, Self::Frost, Self::Ember, Self::Haunt];

    pub fn name(self) -> &'static str {
        ["meadow", "desert", "frost", "ember", "haunt"][self as usize]
    }

    /// The commonest first.
    pub fn props(self) -> [&'static str; 3] {
        match self {
            Self::Meadow => ["oak", "flowers", "boulder"],
            Self::Desert => ["cactus", "bones", "column"],
            Self::Frost => ["pine", "icicle", "drift"],
            Self::Ember => ["spire", "brazier", "cinder"],
            Self::Haunt => ["snag", "grave", "toadstool"],
        }
    }

    /// The share of its monsters that fight from a distance.
    pub fn keeping_away(self) -> f32 {
        [0.4, 0.25, 0.65, 0.15, 0.75][self as usize]
    }
}
