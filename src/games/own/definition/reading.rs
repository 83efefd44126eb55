//! From the text of a definition to a game, or to its first mistake.

use super::fields::{self, Field, Table};
use super::{Definition, Jump, MOST_TILES, Role, Stated, Style, Tile};
use crate::games::own::art::sprites::Sprite;
use crate::kit::error::{Result, invalid};
use crate::model::plan::{Colour, Size};

pub const LARGEST_FILE: usize = 256 << 10;
pub const SHORTEST_SIDE: usize = 5;
pub const LONGEST_SIDE: usize = 256;
/// Pickups and doors that a definition may demand of a level, together.
const MOST_THINGS: usize = 1000;
const LONGEST_NAME: usize = 40;

const GAME_KEYS: [&str; 9] =
    ["name", "size", "movement", "jump", "fill", "border", "min_route", "style", "tiles"];
const TILE_KEYS: [&str; 6] = ["symbol", "colour", "role", "count", "needs", "sprite"];
const ROLES: [(&str, Role); 9] = [
    ("open", Role::Open),
    ("solid", Role::Solid),
    ("deadly", Role::Deadly),
    ("pickup", Role::Pickup),
    ("door", Role::Door),
    ("start", Role::Start),
    ("goal", Role::Goal),
    ("ladder", Role::Ladder),
    ("platform", Role::Platform),
];
const STYLES: [(&str, Style); 4] = [
    ("mixed", Style::Mixed),
    ("rooms", Style::Rooms),
    ("caves", Style::Caves),
    ("mazes", Style::Mazes),
];

/// Gives the bytes of a sprite by the name in the definition, or `None` to do without it.
pub type FindSprite<'a> = &'a dyn Fn(&str) -> Result<Option<Vec<u8>>>;

pub fn read(text: &str, find_sprite: FindSprite) -> Result<Definition> {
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
    let jump = jump(&game)?;
    let mut tiles: Vec<Tile> = Vec::new();
    for (entry, table) in entries.iter().zip(&tables) {
        tiles.push(tile(entry, table, &tiles, jump.is_some(), find_sprite)?);
    }
    for (number, table) in tables.iter().enumerate() {
        tiles[number].needs = needs(table, tiles[number].role, &tiles)?;
    }
    check_roles(listed, &tiles, jump.is_some())?;

    let ground = |field: &Field| {
        let fits = |tile: &Tile| tile.role == Role::Open || tile.role.is_barrier();
        field.choice("an open, solid or deadly tile", &named(&tiles, fits))
    };
    let min_route = game.get("min_route").map_or(Ok(0), |field| field.number(0..=100_000))?;
    let stated = Stated {
        name,
        size: Size::flat(width as u32, height as u32),
        jump,
        fill: ground(game.need("fill", "fill = \"wall\"")?)?,
        border: game.get("border").map(ground).transpose()?,
        min_route: min_route as u32,
        style: game
            .get("style")
            .map_or(Ok(Style::Mixed), |field| field.choice("a style", &STYLES))?,
        tiles,
    };
    check_counts(&stated, &tables)?;
    Ok(Definition::new(stated, text.to_owned()))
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
        None => entry.table(&TILE_KEYS),
    }
}

fn name(field: &Field, name: &str) -> Result<String> {
    let fits = (1..=LONGEST_NAME).contains(&name.trim().chars().count());
    if !fits || name.contains(char::is_control) {
        return Err(
            field.mistake(format_args!("a name is 1 to {LONGEST_NAME} characters on one line"))
        );
    }
    Ok(name.to_owned())
}

fn jump(game: &Table) -> Result<Option<Jump>> {
    const EXAMPLE: &str = "jump = { height = 3, length = 4 }";
    let movement = game.need("movement", "movement = \"top-down\"")?;
    let is_side_view =
        movement.choice("a movement", &[("top-down", false), ("side-view", true)])?;
    match (game.get("jump"), is_side_view) {
        (None, false) => Ok(None),
        (None, true) => {
            Err(movement.mistake(format_args!("a side view needs a jump; add {EXAMPLE}")))
        }
        (Some(jump), false) => {
            Err(jump.mistake("only a game with movement = \"side-view\" has one"))
        }
        (Some(jump), true) => {
            let jump = jump.table(&["height", "length"])?;
            let side =
                |key, most| jump.need(key, EXAMPLE)?.number(0..=most).map(|side| side as i32);
            Ok(Some(Jump { height: side("height", 8)?, length: side("length", 12)? }))
        }
    }
}

fn tile(
    entry: &Field,
    table: &Table,
    earlier: &[Tile],
    is_side_view: bool,
    find_sprite: FindSprite,
) -> Result<Tile> {
    let stated_role = table.need("role", "role = \"open\"")?;
    let role = stated_role.choice("a role", &ROLES)?;
    if matches!(role, Role::Ladder | Role::Platform) && !is_side_view {
        return Err(stated_role.mistake("this role needs movement = \"side-view\""));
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
        sprite: table.get("sprite").map_or(Ok(None), |field| sprite(field, find_sprite))?,
    })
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
    let limits = 0..=LONGEST_SIDE * LONGEST_SIDE;
    let count = if field.is_number() {
        [field.number(limits)?; 2]
    } else {
        field.pair("[1, 3]", limits)?
    };
    match count {
        [fewest, most] if fewest > most => {
            Err(field
                .mistake(format_args!("the fewest comes first; did you mean [{most}, {fewest}]?")))
        }
        _ if is_single && count != [1, 1] => Err(field.mistake("a level has exactly one of this")),
        _ => Ok(count),
    }
}

fn sprite(field: &Field, find_sprite: FindSprite) -> Result<Option<Sprite>> {
    let file = field.text()?;
    let read = || find_sprite(file)?.map(|png| Sprite::decode(file, png)).transpose();
    // TOML takes the `\t` of `art\tree.png` for a tab.
    let advice = if file.contains(char::is_control) { "; write / between folders" } else { "" };
    read().map_err(|cause| field.mistake(format_args!("{file:?}: {cause}{advice}")))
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
    for tile in game.need("tiles", "")?.entries()?.fields {
        if let Some(sprite) = tile.entries()?.get("sprite") {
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

fn needs(table: &Table, role: Role, tiles: &[Tile]) -> Result<u64> {
    let field = match (role, table.get("needs")) {
        (Role::Door, _) => table.need("needs", "needs = \"key\"")?,
        (Role::Goal, Some(field)) => field,
        (_, Some(field)) => return Err(field.mistake("only a door or the goal can need something")),
        (_, None) => return Ok(0),
    };
    let (pickups, items) = (named(tiles, |tile| tile.role == Role::Pickup), field.items());
    if items.is_empty() {
        return Err(field.mistake("name at least one pickup"));
    }
    items.iter().try_fold(0, |needs, item| Ok(needs | 1 << item.choice("a pickup", &pickups)?))
}

fn named(tiles: &[Tile], fits: impl Fn(&Tile) -> bool) -> Vec<(&str, u8)> {
    let fitting = tiles.iter().zip(0..).filter(|(tile, _)| fits(tile));
    fitting.map(|(tile, number)| (tile.name.as_str(), number)).collect()
}

fn check_roles(listed: &Field, tiles: &[Tile], is_side_view: bool) -> Result<()> {
    let has = |role| tiles.iter().any(|tile| tile.role == role && tile.most() > 0);
    let lacking = [
        ("start", has(Role::Start)),
        ("goal", has(Role::Goal)),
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
