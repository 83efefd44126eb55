//! A tile of a definition: what it is, and reading it.

use serde::Serialize;

use super::fields::{Field, Table};
use super::reading::{FindSprite, LONGEST_SIDE, name};
use crate::games::own::art::sprites::{Atlas, Sprite};
use crate::kit::error::Result;
use crate::model::plan::Colour;

/// A set of tiles, as a bit each.
pub type Tiles = u64;
pub const MOST_TILES: usize = Tiles::BITS as usize;
pub const MOST_HEALTH: usize = 99;

#[rustfmt::skip]
pub const KEYS: [&str; 17] = [
    "symbol", "colour", "role", "count", "needs", "sprite", "index", "face", "moves", "damage",
    "heals", "spent", "toggles", "direction", "from", "entity", "supplied",
];
pub const ROLES: [(&str, Role); 15] = [
    ("open", Role::Open),
    ("solid", Role::Solid),
    ("deadly", Role::Deadly),
    ("pickup", Role::Pickup),
    ("door", Role::Door),
    ("start", Role::Start),
    ("goal", Role::Goal),
    ("ladder", Role::Ladder),
    ("platform", Role::Platform),
    ("enemy", Role::Enemy),
    ("switch", Role::Switch),
    ("one-way", Role::OneWay),
    ("pushable", Role::Pushable),
    ("target", Role::Target),
    ("rope", Role::Rope),
];
pub const MOVES: [(&str, Moves); 3] =
    [("still", Moves::Still), ("patrol", Moves::Patrol), ("chase", Moves::Chase)];
pub const DIRECTIONS: [(&str, Heading); 8] = [
    ("left", (-1, 0)),
    ("right", (1, 0)),
    ("up", (0, -1)),
    ("down", (0, 1)),
    ("west", (-1, 0)),
    ("east", (1, 0)),
    ("north", (0, -1)),
    ("south", (0, 1)),
];

/// A step to the east, and one to the south.
pub type Heading = (i32, i32);

#[derive(Clone, Debug, Serialize)]
pub struct Tile {
    pub name: String,
    pub symbol: char,
    pub colour: Colour,
    pub role: Role,
    /// The fewest and the most in a level.
    pub count: Option<[usize; 2]>,
    pub needs: Tiles,
    pub sprite: Option<Sprite>,
    #[serde(skip_serializing_if = "Traits::are_plain")]
    pub traits: Traits,
    #[serde(skip_serializing_if = "InProject::is_plain")]
    pub in_project: InProject,
}

/// What a tile is in the designer's own project.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct InProject {
    /// The values, tiles, terrains or layers that it is painted with.
    pub from: Vec<String>,
    pub entity: Option<String>,
    /// For a start or a goal that the project does not hold, and that follows from the other cells.
    pub is_supplied: bool,
}

/// What a tile of release 1.0 could not say.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Traits {
    pub moves: Moves,
    pub damage: Option<u8>,
    pub heals: u8,
    pub is_spent: bool,
    pub toggles: bool,
    pub direction: Heading,
    /// The art of a solid tile where it meets the open: its top from the side, its front from above.
    pub face: Option<Sprite>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub enum Moves {
    #[default]
    Still,
    Patrol,
    Chase,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub enum Role {
    Open,
    Solid,
    Deadly,
    Pickup,
    Door,
    Start,
    Goal,
    Ladder,
    Platform,
    Enemy,
    Switch,
    OneWay,
    Pushable,
    Target,
    Rope,
}

impl Role {
    /// Whether it is drawn with. The rest are things, which are placed on what has been drawn.
    pub fn is_terrain(self) -> bool {
        use Role::*;
        matches!(self, Open | Solid | Deadly | Ladder | Platform | Rope)
    }

    pub fn is_barrier(self) -> bool {
        matches!(self, Self::Solid | Self::Deadly)
    }

    /// Whether release 1.0 lacked it.
    pub fn is_later(self) -> bool {
        use Role::*;
        matches!(self, Enemy | Switch | OneWay | Pushable | Target | Rope)
    }

    /// As a definition spells it.
    pub fn word(self) -> &'static str {
        word_for(self, &ROLES)
    }

    /// The view that alone has it: `true` for the side.
    pub fn only_in_view(self) -> Option<bool> {
        match self {
            Self::Ladder | Self::Platform | Self::Rope => Some(true),
            Self::OneWay | Self::Pushable | Self::Target => Some(false),
            _ => None,
        }
    }

    /// Whether a tile of this role can have the key.
    pub fn takes(self, key: &str) -> bool {
        match key {
            "needs" => matches!(self, Self::Door | Self::Goal),
            "face" => self == Self::Solid,
            "moves" => self == Self::Enemy,
            "damage" => matches!(self, Self::Enemy | Self::Deadly),
            "heals" | "spent" => self == Self::Pickup,
            "toggles" => self == Self::Switch,
            "supplied" => matches!(self, Self::Start | Self::Goal),
            "direction" => self == Self::OneWay,
            _ => true,
        }
    }
}

pub fn word_for<T: PartialEq>(meaning: T, choices: &[(&'static str, T)]) -> &'static str {
    choices.iter().find(|(_, each)| *each == meaning).map_or("", |&(word, _)| word)
}

impl Traits {
    pub fn are_plain(&self) -> bool {
        *self == Self::default()
    }
}

impl InProject {
    pub fn is_plain(&self) -> bool {
        *self == Self::default()
    }

    fn read(table: &Table) -> Result<Self> {
        let text = |field: &Field| field.text().map(str::to_owned);
        let from = table.get("from").map(Field::items).unwrap_or_default();
        Ok(Self {
            from: from.iter().map(text).collect::<Result<_>>()?,
            entity: table.get("entity").map(text).transpose()?,
            is_supplied: table.get("supplied").map_or(Ok(false), Field::flag)?,
        })
    }
}

impl Tile {
    /// Whether it is an entity that changes nothing in play.
    pub fn is_a_prop(&self) -> bool {
        self.role == Role::Open && self.in_project.entity.is_some()
    }

    pub fn looks_like_a_door(&self) -> bool {
        let name = self.name.to_lowercase();
        self.role == Role::Door
            || self.is_a_prop() && ["door", "gate", "wall"].iter().any(|it| name.contains(it))
    }

    pub fn fewest(&self) -> usize {
        self.count.map_or(0, |[fewest, _]| fewest)
    }

    pub fn most(&self) -> usize {
        self.count.map_or(usize::MAX, |[_, most]| most)
    }
}

/// What the rest of the file means for its tiles.
pub struct Reader<'a> {
    pub is_side_view: bool,
    pub has_health: bool,
    pub atlas: Option<&'a Atlas>,
    pub find_sprite: FindSprite<'a>,
}

impl Reader<'_> {
    /// The tile comes without its needs, which may name later ones.
    pub fn tile(&self, entry: &Field, table: &Table, earlier: &[Tile]) -> Result<Tile> {
        let stated_role = table.need("role", "role = \"open\"")?;
        let role = stated_role.choice("a role", &ROLES)?;
        if role.only_in_view() == Some(!self.is_side_view) {
            let view = if self.is_side_view { "top-down" } else { "side-view" };
            return Err(stated_role.mistake(format_args!("this role needs movement = {view:?}")));
        }
        let is_single = matches!(role, Role::Start | Role::Goal);
        if let Some(other) = earlier.iter().find(|other| is_single && other.role == role) {
            let cause = format!("`{}` has this role already, and only one tile can", other.name);
            return Err(stated_role.mistake(cause));
        }
        let count = table.get("count").map(|field| count(field, is_single)).transpose()?;
        Ok(Tile {
            name: name(entry, entry.key)?,
            symbol: symbol(table.need("symbol", "symbol = \"#\"")?, earlier)?,
            colour: colour(table.need("colour", "colour = \"#3b3b4f\"")?)?,
            role,
            count: if is_single { Some([1, 1]) } else { count },
            needs: 0,
            sprite: match (table.get("sprite"), table.get("index")) {
                (Some(_), Some(index)) => Err(index.mistake("this tile has a `sprite` already"))?,
                (Some(file), None) => sprite(file, self.find_sprite)?,
                (None, index) => self.in_atlas(index)?,
            },
            traits: self.traits(table, role)?,
            in_project: InProject::read(table)?,
        })
    }

    fn traits(&self, table: &Table, role: Role) -> Result<Traits> {
        for key in KEYS.into_iter().filter(|&key| key != "needs" && !role.takes(key)) {
            if let Some(field) = table.get(key) {
                let roles = ROLES.iter().filter(|(_, role)| role.takes(key)).map(|it| it.0);
                let roles = Vec::from_iter(roles).join(" or ");
                return Err(field.mistake(format_args!("only the role {roles} has this key")));
            }
        }
        let of_health = |field: &Field| match self.has_health {
            true => Ok(field.number(1..=MOST_HEALTH)? as u8),
            false => Err(field.mistake("the game has no health; add, say, health = 3")),
        };
        let flag = |key| table.get(key).map_or(Ok(false), Field::flag);
        let moves = table.get("moves").map(|field| field.choice("a way to move", &MOVES));
        let direction = || table.need("direction", "direction = \"down\"");
        Ok(Traits {
            moves: moves.transpose()?.unwrap_or_default(),
            damage: table.get("damage").map(of_health).transpose()?,
            heals: table.get("heals").map_or(Ok(0), of_health)?,
            is_spent: flag("spent")?,
            toggles: flag("toggles")?,
            direction: match role {
                Role::OneWay => direction()?.choice("a direction", &DIRECTIONS)?,
                _ => (0, 0),
            },
            face: self.in_atlas(table.get("face"))?,
        })
    }

    fn in_atlas(&self, index: Option<&Field>) -> Result<Option<Sprite>> {
        const LACK: &str =
            "the game has no atlas; add, say, tileset = { image = \"art.png\", size = [16, 16] }";
        let Some(index) = index else { return Ok(None) };
        let atlas = self.atlas.ok_or_else(|| index.mistake(LACK))?;
        Ok(atlas.tile(index.number(0..=atlas.last_index())?))
    }
}

fn symbol(field: &Field, earlier: &[Tile]) -> Result<char> {
    let letters: Vec<char> = field.text()?.chars().collect();
    let cause = match letters[..] {
        ['?'] => "`?` is the one character that cannot be a symbol".to_owned(),
        [symbol] if symbol.is_control() => "a control character cannot be a symbol".to_owned(),
        [symbol] => match earlier.iter().find(|other| other.symbol == symbol) {
            Some(other) => format!("`{symbol}` is the symbol of `{}` already", other.name),
            None => return Ok(symbol),
        },
        _ => format!("a symbol is one character (one code point), but this is {}", letters.len()),
    };
    Err(field.mistake(cause))
}

fn colour(field: &Field) -> Result<Colour> {
    let digits = field.text()?.trim().trim_start_matches('#').chars();
    let digits: Option<Vec<u8>> = digits.map(|digit| Some(digit.to_digit(16)? as u8)).collect();
    match digits.as_deref() {
        Some(&[red, green, blue]) => Ok([red, green, blue].map(|digit| digit * 17)),
        Some(six @ [_, _, _, _, _, _]) => Ok([0, 2, 4].map(|at| six[at] * 16 + six[at + 1])),
        _ => Err(field.mistake("a colour is # and six hexadecimal digits, as in \"#ffd24a\"")),
    }
}

fn count(field: &Field, is_single: bool) -> Result<[usize; 2]> {
    match field.range(0..=LONGEST_SIDE * LONGEST_SIDE)? {
        count if is_single && count != [1, 1] => {
            Err(field.mistake("a level has exactly one of this"))
        }
        count => Ok(count),
    }
}

fn sprite(field: &Field, find_sprite: FindSprite) -> Result<Option<Sprite>> {
    field.file(|file| find_sprite(file)?.map(|png| Sprite::decode(file, png)).transpose())
}

pub fn needs(table: &Table, role: Role, tiles: &[Tile]) -> Result<Tiles> {
    let field = match (role, table.get("needs")) {
        (Role::Door, _) => table.need("needs", "needs = \"key\"")?,
        (Role::Goal, Some(field)) => field,
        (_, Some(field)) => return Err(field.mistake("only a door or the goal can need something")),
        (_, None) => return Ok(0),
    };
    let is_switch = |tile: &Tile| role == Role::Door && tile.role == Role::Switch;
    let choices = named(tiles, |tile| tile.role == Role::Pickup || is_switch(tile));
    let kind = if tiles.iter().any(is_switch) { "a pickup or a switch" } else { "a pickup" };
    let items = field.items();
    if items.is_empty() {
        return Err(field.mistake("name at least one pickup"));
    }
    items.iter().try_fold(0, |needs, item| Ok(needs | 1 << item.choice(kind, &choices)?))
}

pub fn named(tiles: &[Tile], fits: impl Fn(&Tile) -> bool) -> Vec<(&str, u8)> {
    let fitting = tiles.iter().zip(0..).filter(|(tile, _)| fits(tile));
    fitting.map(|(tile, number)| (tile.name.as_str(), number)).collect()
}
