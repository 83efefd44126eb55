//! The text of a guessed definition, which is sound whatever has been guessed or chosen.

use std::collections::HashSet;
use std::fmt::Write;

use super::words::has_word;
use super::{Guess, Guessed};
use crate::games::own::definition::Role;
use crate::kit::text::first_free;
use crate::model::plan::{Colour, hex};

/// Where a game has enemies, so that one in a corridor does not make a level unwinnable.
const HEALTH: u8 = 5;

pub fn usual_colour(role: Role) -> Colour {
    match role {
        Role::Open => [0x2a, 0x2e, 0x3c],
        Role::Solid => [0x8a, 0x80, 0x76],
        Role::Deadly => [0xe0, 0x50, 0x2c],
        Role::Start => [0x5a, 0xd0, 0xf0],
        Role::Goal => [0x7c, 0xe8, 0x6c],
        Role::Enemy => [0xe8, 0x5c, 0xa8],
        Role::Pickup | Role::Target => [0xff, 0xd2, 0x4a],
        _ => [0xc0, 0x8a, 0x48],
    }
}

fn usual_symbols(role: Role) -> &'static str {
    match role {
        Role::Open => ".,:;_'",
        Role::Solid => "#%X&",
        Role::Deadly => "^~",
        Role::Start => "@",
        Role::Goal => ">",
        Role::Ladder => "H",
        Role::Platform => "=",
        _ => "",
    }
}

/// The tiles as the definition lists them, each with its place among the guessed ones.
pub fn settled(guess: &Guess) -> Vec<(Option<usize>, Guessed)> {
    let mut tiles =
        Vec::from_iter(guess.tiles.iter().cloned().enumerate().map(|(at, it)| (Some(at), it)));
    let has_a_pickup = guess.tiles.iter().any(|it| it.role == Role::Pickup);
    for (_, tile) in &mut tiles {
        let is_lacking = tile.role.only_in_view() == Some(!guess.is_side_view);
        if is_lacking || tile.role == Role::Door && !has_a_pickup {
            tile.role = Role::Open;
        }
    }
    let has = |tiles: &[(_, Guessed)], role| {
        tiles.iter().any(|(_, it)| it.role == role && !(role == Role::Open && it.is_an_entity()))
    };
    if !has(&tiles, Role::Pushable) {
        tiles
            .iter_mut()
            .filter(|it| it.1.role == Role::Target)
            .for_each(|it| it.1.role = Role::Open);
    }
    for role in [Role::Open, Role::Solid, Role::Start, Role::Goal] {
        if !(has(&tiles, role) || role == Role::Goal && has(&tiles, Role::Target)) {
            let why = match role {
                Role::Start => {
                    "The levels have none, so it is the leftmost ground of where they are played"
                }
                Role::Goal => {
                    "The levels have none, so it is the ground that is farthest from the start"
                }
                _ => "The levels have none, and a game needs one",
            };
            let mut tile = Guessed::new(role.word(), role, why);
            tile.in_project.is_supplied = !role.is_terrain();
            tiles.push((None, tile));
        }
    }
    // The first open tile is the floor, and the first solid one is what is built with.
    tiles.sort_by_key(|(_, it)| {
        (it.is_an_entity() || !it.role.is_terrain(), std::cmp::Reverse(it.cells))
    });

    let (mut names, mut symbols) = (HashSet::new(), HashSet::from(['?']));
    symbols.extend(tiles.iter().filter_map(|(_, tile)| tile.symbol));
    for (_, tile) in &mut tiles {
        let name = first_free(&tile.name, ' ', |it| names.insert(it.to_lowercase()));
        let usual = if tile.is_an_entity() && tile.role == Role::Open {
            ""
        } else {
            usual_symbols(tile.role)
        };
        let own = name.chars().filter(char::is_ascii_alphabetic);
        let mut choices =
            usual.chars().chain(own).chain('a'..='z').chain('A'..='Z').chain('!'..='@');
        tile.symbol = tile.symbol.or_else(|| choices.find(|&it| symbols.insert(it)));
        tile.name = name;
    }
    tiles
}

fn quoted(text: &str) -> String {
    // JSON's strings are TOML's too, but for this one character.
    serde_json::Value::from(text).to_string().replace('\u{7f}', "\\u007f")
}

fn listed(texts: &[String]) -> String {
    format!("[{}]", Vec::from_iter(texts.iter().map(|it| quoted(it))).join(", "))
}

fn comment(words: &str) -> String {
    format!("# {}.", words.replace(char::is_control, " "))
}

pub fn text(guess: &Guess, examples: &[String]) -> String {
    let tiles = Vec::from_iter(settled(guess).into_iter().map(|(_, tile)| tile));
    let with_role = |role| tiles.iter().filter(move |tile| tile.role == role);
    let cells = |role| with_role(role).map(|tile| tile.cells).sum::<usize>();
    let mostly = if cells(Role::Solid) > cells(Role::Open) { Role::Solid } else { Role::Open };
    let mut lines = vec![
        comment("Imported. Each comment tells a guess: mend any that is wrong"),
        format!("name = {}", quoted(&guess.name)),
        format!("size = {:?}", guess.size),
        comment(&guess.why_that_view),
        format!("movement = {:?}", if guess.is_side_view { "side-view" } else { "top-down" }),
    ];
    if guess.is_side_view {
        lines.push(comment(
            "The lowest jump that gets round these levels. Put in your own, or [physics]",
        ));
        lines.push(format!("jump = {{ height = {}, length = {} }}", guess.jump, guess.jump + 1));
    }
    lines.extend(with_role(mostly).next().map(|tile| format!("fill = {}", quoted(&tile.name))));
    if with_role(Role::Enemy).next().is_some() {
        lines.extend([
            comment("Enemies can be fought, at a point each"),
            format!("health = {HEALTH}"),
        ]);
    }
    lines.extend((!examples.is_empty()).then(|| format!("examples = {}", listed(examples))));
    lines.extend(guess.notes.iter().map(|note| comment(&format!("Note: {note}"))));

    let key = with_role(Role::Pickup).min_by_key(|tile| !has_word(&tile.name, "key"));
    let mut text = lines.join("\n") + "\n";
    for tile in &tiles {
        let is_bare = tile.name.chars().all(|it| it.is_ascii_alphanumeric() || it == '_');
        let name = if is_bare { tile.name.clone() } else { quoted(&tile.name) };
        let (role, project) = (tile.role, &tile.in_project);
        let keys = [
            ("symbol", tile.symbol.map(|it| quoted(&it.to_string()))),
            ("colour", Some(quoted(&hex(tile.colour)))),
            ("role", Some(quoted(role.word()))),
            ("needs", key.filter(|_| role == Role::Door).map(|key| quoted(&key.name))),
            ("moves", (role == Role::Enemy && tile.patrols).then(|| quoted("patrol"))),
            (
                "count",
                matches!(role, Role::Pushable | Role::Target)
                    .then(|| format!("{:?}", tile.counts.map(|it| it.clamp(1, 5)))),
            ),
            ("from", (!project.from.is_empty()).then(|| listed(&project.from))),
            ("entity", project.entity.as_deref().map(quoted)),
            ("supplied", project.is_supplied.then(|| "true".to_owned())),
        ];
        _ = write!(text, "\n{}\n[tiles.{name}]\n", comment(&tile.why));
        for (key, value) in keys.into_iter().filter_map(|(key, value)| Some((key, value?))) {
            _ = writeln!(text, "{key} = {value}");
        }
    }
    text
}
