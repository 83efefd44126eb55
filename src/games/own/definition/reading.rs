//! From the text of a definition to a game, or to its first mistake.

use super::fields::{self, Field, Table};
use super::physics::{self, Physics};
use super::rooms::{self, FindPlan};
use super::tiles::{self, MOST_HEALTH, named};
use super::{Definition, Jump, Later, MOST_TILES, Role, Stated, Style, Tile};
use crate::games::own::art::sprites::{self, Atlas};
use crate::games::own::rules::leaps::Leaps;
use crate::kit::error::{Result, invalid};
use crate::model::plan::Size;

pub const LARGEST_FILE: usize = 256 << 10;
pub const SHORTEST_SIDE: usize = 5;
pub const LONGEST_SIDE: usize = 256;
/// Pickups and doors that a definition may demand of a level, together.
const MOST_THINGS: usize = 1000;
pub const MOST_PUSHABLES: usize = 15;
pub const LONGEST_NAME: usize = 40;

#[rustfmt::skip]
const GAME_KEYS: [&str; 18] = [
    "name", "size", "movement", "jump", "fill", "border", "min_route", "style", "tiles", "physics",
    "health", "safe_start", "corridor_width", "max_route", "min_fights", "tileset", "rooms",
    "examples",
];
pub const STYLES: [(&str, Style); 5] = [
    ("mixed", Style::Mixed),
    ("rooms", Style::Rooms),
    ("caves", Style::Caves),
    ("mazes", Style::Mazes),
    ("missions", Style::Missions),
];
/// The least and the most of each plain number of the game.
pub const LIMITS: [(&str, [usize; 2]); 6] = [
    ("min_route", [0, 100_000]),
    ("max_route", [1, 100_000]),
    ("health", [1, MOST_HEALTH]),
    ("safe_start", [0, 64]),
    ("corridor_width", [1, 4]),
    ("min_fights", [0, 100]),
];

/// Gives the bytes of a sprite by the name in the definition, or `None` to do without it.
pub type FindSprite<'a> = &'a dyn Fn(&str) -> Result<Option<Vec<u8>>>;

/// For a text that stands alone, and so has the plans of its rooms in it.
pub fn read(text: &str, find_sprite: FindSprite) -> Result<Definition> {
    let no_files: FindPlan = &|_, _, _| Err(invalid!("only a definition on disk can name a file"));
    Ok(Definition::new(stated(text, find_sprite, no_files)?, text.to_owned()))
}

pub fn stated(text: &str, find_sprite: FindSprite, find_plan: FindPlan) -> Result<Stated> {
    if text.len() > LARGEST_FILE {
        return Err(invalid!("a definition can be at most {} KB", LARGEST_FILE >> 10));
    }
    let document = fields::parse(text)?;
    let game = Field::root(text, &document).table(&GAME_KEYS)?;
    let listed = game.need("tiles", "[tiles.wall] with its symbol, colour and role")?;
    let entries = listed.entries()?.fields;
    if let Some(extra) = entries.get(MOST_TILES) {
        return Err(extra.mistake(format_args!("a game can have at most {MOST_TILES} tiles")));
    }
    let tables: Vec<Table> = entries.iter().map(tile_table).collect::<Result<_>>()?;

    let title = game.need("name", "name = \"My game\"")?;
    let name = name(title, title.text()?)?;
    let sides = game.need("size", "size = [40, 24]")?;
    let [width, height] = sides.pair("[40, 24]", SHORTEST_SIDE..=LONGEST_SIDE)?;
    let (jump, physics) = jump(&game)?;
    let atlas = game.get("tileset").map(|field| atlas(field, find_sprite)).transpose()?;
    let (is_side_view, has_health) = (jump.is_some(), game.get("health").is_some());
    let reader = tiles::Reader { is_side_view, has_health, atlas: atlas.as_ref(), find_sprite };
    let mut tiles: Vec<Tile> = Vec::new();
    for (entry, table) in entries.iter().zip(&tables) {
        tiles.push(reader.tile(entry, table, &tiles)?);
    }
    for (number, table) in tables.iter().enumerate() {
        tiles[number].needs = tiles::needs(table, tiles[number].role, &tiles)?;
    }
    check_roles(listed, &tiles, is_side_view)?;

    let ground = |field: &Field| {
        let fits = |tile: &Tile| tile.role == Role::Open || tile.role.is_barrier();
        field.choice("an open, solid or deadly tile", &named(&tiles, fits))
    };
    let [min_route, max_route, health, safe_start, corridor_width, min_fights] = LIMITS
        .map(|(key, [least, most])| game.get(key).map(|it| it.number(least..=most)).transpose());
    let examples = game.get("examples").map(Field::items).unwrap_or_default();
    let mut stated = Stated {
        name,
        size: Size::flat(width as u32, height as u32),
        jump,
        fill: ground(game.need("fill", "fill = \"wall\"")?)?,
        border: game.get("border").map(ground).transpose()?,
        min_route: min_route?.unwrap_or(0) as u32,
        style: game
            .get("style")
            .map_or(Ok(Style::Mixed), |field| field.choice("a style", &STYLES))?,
        tiles,
        later: Later {
            physics,
            health: health?.map(|health| health as u8),
            safe_start: safe_start?.map(|steps| steps as i32),
            corridor_width: corridor_width?.map(|width| width as i32),
            max_route: max_route?.map(|steps| steps as u32),
            min_fights: min_fights?,
            tile_side: atlas.as_ref().map(|atlas| atlas.side),
        },
        rooms: Vec::new(),
        examples: examples
            .iter()
            .map(|it| it.file(|file| Ok(file.to_owned())))
            .collect::<Result<_>>()?,
        atlas: atlas.and_then(|atlas| atlas.sheet),
    };
    if let Some(listed) = game.get("rooms") {
        stated.rooms = rooms::read(listed, &stated, find_plan)?;
    }
    check_counts(&stated, &tables)?;
    check_demands(&stated, &game)?;
    Ok(stated)
}

/// With physics, the jump is their reach in whole tiles.
fn jump(game: &Table) -> Result<(Option<Jump>, Option<Physics>)> {
    const EXAMPLE: &str = "jump = { height = 3, length = 4 }";
    let movement = game.need("movement", "movement = \"top-down\"")?;
    let is_side_view =
        movement.choice("a movement", &[("top-down", false), ("side-view", true)])?;
    match (game.get("jump"), game.get("physics")) {
        (None, None) if is_side_view => {
            Err(movement
                .mistake(format_args!("a side view needs a jump; add {EXAMPLE}, or [physics]")))
        }
        (None, None) => Ok((None, None)),
        (Some(field), _) | (_, Some(field)) if !is_side_view => {
            Err(field.mistake("only a game with movement = \"side-view\" has one"))
        }
        (Some(jump), Some(_)) => {
            Err(jump.mistake("[physics] takes its place; keep one of the two"))
        }
        (Some(jump), None) => {
            let jump = jump.table(&["height", "length"])?;
            let side =
                |key, most| jump.need(key, EXAMPLE)?.number(0..=most).map(|side| side as i32);
            Ok((Some(Jump { height: side("height", 8)?, length: side("length", 12)? }), None))
        }
        (None, Some(field)) => {
            let physics = physics::read(field)?;
            Ok((Some(Leaps::plain_reach(physics)), Some(physics)))
        }
    }
}

fn atlas(field: &Field, find_sprite: FindSprite) -> Result<Atlas> {
    const EXAMPLE: &str = "tileset = { image = \"art.png\", size = [16, 16] }";
    let table = field.table(&["image", "size", "margin", "spacing"])?;
    let size = table.need("size", EXAMPLE)?;
    let sides = 4..=sprites::LONGEST_SIDE as usize;
    let side = match size.is_number() {
        true => size.number(sides)?,
        false => match size.pair("[16, 16]", sides)? {
            [width, height] if width == height => width,
            _ => return Err(size.mistake("tiles must be square")),
        },
    };
    let gap = |key| table.get(key).map_or(Ok(0), |it| it.number(0..=64)).map(|gap| gap as u32);
    let layout = [side as u32, gap("margin")?, gap("spacing")?];
    table.need("image", EXAMPLE)?.file(|file| Atlas::decode(file, find_sprite(file)?, layout))
}

fn tile_table<'a>(entry: &Field<'a>) -> Result<Table<'a>> {
    let misplaced = "this key of the game has landed among the tiles; move it above the first tile";
    let is_of_game = |field: &&Field| field.is_one_of(&GAME_KEYS);
    let table = entry.entries().map_err(|cause| match is_of_game(&entry) {
        true => entry.mistake(misplaced),
        false => cause,
    })?;
    match table.fields.iter().find(|field| is_of_game(field) && !field.is_one_of(&["name"])) {
        Some(stray) => Err(stray.mistake(misplaced)),
        None => entry.table(&tiles::KEYS),
    }
}

pub fn name(field: &Field, name: &str) -> Result<String> {
    let fits = (1..=LONGEST_NAME).contains(&name.trim().chars().count());
    if !fits || name.contains(char::is_control) {
        return Err(
            field.mistake(format_args!("a name is 1 to {LONGEST_NAME} characters on one line"))
        );
    }
    Ok(name.to_owned())
}

/// The text of a sound definition with other names for its sprites' files, and no other change.
#[cfg(feature = "cli")]
pub fn with_sprites_renamed(
    text: &str,
    new_name: impl Fn(&str) -> Option<String>,
) -> Result<String> {
    let document = fields::parse(text)?;
    let game = Field::root(text, &document).entries()?;
    let mut changes = Vec::new();
    let tiles = game.need("tiles", "")?.entries()?.fields;
    let holders = tiles.iter().map(|tile| (tile, "sprite"));
    for (holder, key) in holders.chain(game.get("tileset").map(|atlas| (atlas, "image"))) {
        if let Some(sprite) = holder.entries()?.get(key) {
            changes.extend(new_name(sprite.text()?).map(|name| (sprite.span.clone(), name)));
        }
    }
    changes.sort_by_key(|(span, _)| span.start);
    let mut text = text.to_owned();
    for (span, name) in changes.into_iter().rev() {
        text.replace_range(span, &toml::Value::String(name).to_string());
    }
    Ok(text)
}

/// The text of a sound definition with another list of `examples`, and no other change.
#[cfg(feature = "cli")]
pub fn with_examples(text: &str, files: Vec<String>) -> Result<String> {
    let document = fields::parse(text)?;
    let list = toml::Value::from(files).to_string();
    Ok(match Field::root(text, &document).entries()?.get("examples") {
        Some(old) => [&text[..old.span.start], &list, &text[old.span.end..]].concat(),
        None => format!("examples = {list}\n{text}"),
    })
}

fn check_roles(listed: &Field, tiles: &[Tile], is_side_view: bool) -> Result<()> {
    let has = |role| tiles.iter().any(|tile| tile.role == role && tile.most() > 0);
    let names = |role| tiles.iter().any(|tile| tile.role == role);
    let lacking = [
        ("start", has(Role::Start)),
        ("goal", has(Role::Goal) || names(Role::Target)),
        ("pushable", names(Role::Pushable) || !names(Role::Target)),
        ("open", has(Role::Open)),
        ("solid", !is_side_view || has(Role::Solid) || has(Role::Platform)),
    ];
    match lacking.into_iter().find(|(_, is_there)| !is_there) {
        Some((role, _)) => {
            Err(listed.mistake(format_args!("a game needs a tile with role = \"{role}\"")))
        }
        None => Ok(()),
    }
}

/// Refuses counts that no level could hold, whatever it looked like.
fn check_counts(stated: &Stated, tables: &[Table]) -> Result<()> {
    let (width, height) = (stated.size.width as usize, stated.size.height as usize);
    let edge = if stated.border.is_some() { 2 * (width + height) - 4 } else { 0 };
    let (mut cells, mut things) = (edge + 2, 0);
    for ((number, tile), table) in stated.numbered().zip(tables) {
        let Some((field, [fewest, most])) = table.get("count").zip(tile.count) else { continue };
        let on_edge = if stated.border == Some(number) { edge } else { 0 };
        if !matches!(tile.role, Role::Start | Role::Goal) {
            cells += fewest.saturating_sub(on_edge);
            things += if tile.role.is_terrain() { 0 } else { fewest };
        }
        let cause = if most < on_edge {
            format!("the border alone takes {edge} of this tile")
        } else if things > MOST_THINGS {
            format!("a level can be asked for at most {MOST_THINGS} pickups and doors in all")
        } else if cells > width * height {
            format!(
                "the counts and any border need {cells} cells, but a level has {}",
                width * height
            )
        } else {
            continue;
        };
        return Err(field.mistake(cause));
    }
    Ok(())
}

/// Refuses demands that contradict each other.
fn check_demands(stated: &Stated, game: &Table) -> Result<()> {
    let total = |role, count: fn(&Tile) -> usize| {
        stated.with_role(role).map(|tile| count(stated.tile(tile))).fold(0, usize::saturating_add)
    };
    let (later, is_side_view) = (stated.later, stated.is_side_view());
    let fights = later.min_fights.unwrap_or(0);
    let (key, cause) = if later.max_route.is_some_and(|most| most < stated.min_route) {
        ("max_route", format!("it is less than min_route, which is {}", stated.min_route))
    } else if fights > 0 && (is_side_view || later.health.is_none() || !stated.has(Role::Goal)) {
        ("min_fights", "only a top-down game with `health` and a goal has fights".to_owned())
    } else if fights > total(Role::Enemy, Tile::most) {
        ("min_fights", format!("a level has at most {} enemies", total(Role::Enemy, Tile::most)))
    } else if total(Role::Target, Tile::fewest) > total(Role::Pushable, Tile::most) {
        ("tiles", "there are more targets than pushables to cover them".to_owned())
    } else if total(Role::Target, Tile::fewest).max(total(Role::Pushable, Tile::fewest))
        > MOST_PUSHABLES
    {
        ("tiles", format!("pushing more than {MOST_PUSHABLES} things is too large to search"))
    } else {
        return Ok(());
    };
    Err(game.need(key, "")?.mistake(cause))
}
