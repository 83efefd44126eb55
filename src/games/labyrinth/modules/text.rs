//! Modules as text. A line is a row of voxels, so that a change to a room is a small diff.
//!
//! ```text
//! module mossy-stair
//! theme grotto
//! role ordinary
//! exits north up
//! spawn 3,4,3 50% coins:3 gem:1
//! layers 0 1 2 3
//! rrrrrrrrrrrr rrrrrrrrrrrr rrrrroorrrrr rrrr....rrrr
//! ...
//! ```

use std::fmt::Write;

use super::{Exit, Module, Role};
use crate::games::labyrinth::entity::{Entity, Spawner};
use crate::games::labyrinth::exits::Side;
use crate::games::labyrinth::material::{Material, Theme};
use crate::games::labyrinth::space::{Voxel, voxel};
use crate::kit::error::{Error, Result, check_range, invalid};

pub const MOST_MODULES: usize = 1000;
pub const MOST_SPAWNERS: usize = 64;
pub const LONGEST_NAME: usize = 40;
const LAYERS_ABREAST: usize = 4;

pub fn write(modules: &[Module]) -> String {
    let mut text = String::new();
    // Writing to a string cannot fail.
    modules.iter().for_each(|module| _ = write_one(&mut text, module));
    text.pop();
    text
}

fn write_one(text: &mut String, module: &Module) -> std::fmt::Result {
    let Module { name, theme, role, .. } = module;
    writeln!(text, "module {name}\ntheme {}\nrole {}", theme.name(), role.name())?;
    let exits: String = module.exits.iter().map(|exit| format!(" {exit}")).collect();
    writeln!(text, "exits{exits}")?;
    for spawner in &module.spawners {
        writeln!(text, "spawn {} {}", spawner.at, spell_odds(spawner))?;
    }
    let layers: Vec<_> = module.grid.spelled(Material::symbol).into_iter().enumerate().collect();
    for abreast in layers.chunks(LAYERS_ABREAST) {
        let numbers: String = abreast.iter().map(|(number, _)| format!(" {number}")).collect();
        writeln!(text, "layers{numbers}")?;
        for y in 0..module.grid.size().y as usize {
            let row: Vec<_> = abreast.iter().map(|(_, rows)| rows[y].as_str()).collect();
            writeln!(text, "{}", row.join(" "))?;
        }
    }
    writeln!(text)
}

/// A spawner without its place, such as `50% coins:3 gem`.
fn spell_odds(spawner: &Spawner) -> String {
    let chance = (spawner.chance != 100).then(|| format!("{}%", spawner.chance));
    let choices = spawner.choices.iter().map(|&(entity, weight)| match weight {
        1 => entity.name().to_owned(),
        _ => format!("{}:{weight}", entity.name()),
    });
    chance.into_iter().chain(choices).collect::<Vec<_>>().join(" ")
}

/// Reads the modules, without asking whether they are sound. An error names the line.
pub fn parse(text: &str) -> Result<Vec<Module>> {
    let mut reader = Reader { lines: text.lines(), number: 0 };
    reader.modules().map_err(|cause| invalid!("line {}: {cause}", reader.number.max(1)))
}

#[derive(Clone)]
struct Reader<'a> {
    lines: std::str::Lines<'a>,
    number: usize,
}

impl<'a> Reader<'a> {
    fn modules(&mut self) -> Result<Vec<Module>> {
        let mut modules: Vec<Module> = Vec::new();
        while let Some(line) = self.line() {
            let name = after("module", line)?;
            check_name(name)?;
            if modules.iter().any(|module| module.name == name) {
                return Err(invalid!("there is a module {name} already"));
            }
            check_range("the number of modules", modules.len() + 1, 1..=MOST_MODULES)?;
            modules.push(self.module(name).map_err(|cause| invalid!("module {name}: {cause}"))?);
        }
        if modules.is_empty() { Err(invalid!("there is no module here")) } else { Ok(modules) }
    }

    fn module(&mut self, name: &str) -> Result<Module> {
        let mut module = self.heading(name)?;
        let mut layers_read = 0;
        // Spawners may stand anywhere among the layers, and after them.
        while layers_read < module.grid.size().z || self.next_is("spawn") {
            let line = self.wanted_line()?;
            match after("spawn", line) {
                Ok(spawner) => add_spawner(&mut module, spawner)?,
                Err(_) => {
                    layers_read += self.layers(&mut module, layers_read, after("layers", line)?)?;
                }
            }
        }
        Ok(module)
    }

    /// Reads the theme, the role and the exits, in any order.
    fn heading(&mut self, name: &str) -> Result<Module> {
        let (mut theme, mut role, mut exits) = (None, None, None);
        let (theme, role, mut exits): (Theme, Role, Vec<Exit>) = loop {
            if let (Some(theme), Some(role), Some(exits)) = (theme, role, &mut exits) {
                break (theme, role, std::mem::take(exits));
            }
            let line = self.wanted_line()?;
            match ["theme", "role", "exits"].map(|keyword| after(keyword, line)) {
                [Ok(word), ..] if theme.is_none() => theme = Some(word.parse()?),
                [_, Ok(word), _] if role.is_none() => role = Some(word.parse()?),
                [.., Ok(words)] if exits.is_none() => exits = Some(parse_exits(words)?),
                [Err(lack), ..] if theme.is_none() => return Err(lack),
                [_, Err(lack), _] if role.is_none() => return Err(lack),
                _ => return Err(unexpected("exits", line)),
            }
        };
        let module = Module::blank(name.to_owned(), theme, role);
        if let Some(exit) = exits.iter().find(|&&exit| module.possible_exits().all(|it| it != exit))
        {
            return Err(invalid!("a module of its role cannot have the exit {exit}"));
        }
        exits.sort();
        exits.dedup();
        Ok(Module { exits, ..module })
    }

    /// Reads layers that stand side by side, and says how many there were.
    fn layers(&mut self, module: &mut Module, first: i32, numbers: &str) -> Result<i32> {
        let (size, count) = (module.grid.size(), items(numbers).count());
        let expected = (first..size.z).take(count).map(|z| z.to_string());
        if count == 0 || !items(numbers).eq(expected) {
            return Err(invalid!("layers must go on in order from {first} to {}", size.z - 1));
        }
        for y in 0..size.y {
            let rows = self.wanted_line()?.split_whitespace();
            if rows.clone().count() != count {
                return Err(invalid!("expected row {} of {count} layers side by side", y + 1));
            }
            for (row, z) in rows.zip(first..) {
                module.grid.read_row(y, z, row).map_err(|cause| invalid!("layer {z}: {cause}"))?;
            }
        }
        Ok(count as i32)
    }

    /// The next line that holds more than a comment, without its comment.
    fn line(&mut self) -> Option<&'a str> {
        let lines = self.lines.by_ref().inspect(|_| self.number += 1);
        lines.map(without_comment).find(|line| !line.is_empty())
    }

    fn next_is(&self, keyword: &str) -> bool {
        self.clone().line().is_some_and(|line| after(keyword, line).is_ok())
    }

    fn wanted_line(&mut self) -> Result<&'a str> {
        self.line().ok_or_else(|| invalid!("the text is cut short"))
    }
}

/// `#` is bedrock too, so it starts a comment only where it is a word by itself.
fn without_comment(line: &str) -> &str {
    let line = line.split("//").next().unwrap_or(line).trim();
    let is_gap = |beside: Option<char>| beside.is_none_or(char::is_whitespace);
    let is_alone = |&at: &usize| {
        is_gap(line[..at].chars().next_back()) && is_gap(line[at + 1..].chars().next())
    };
    line.match_indices('#').map(|(at, _)| at).find(is_alone).map_or(line, |at| line[..at].trim())
}

/// The rest of a line that must start with this word. A colon or an equals sign may follow it.
fn after<'a>(keyword: &str, line: &'a str) -> Result<&'a str> {
    let is_gap = |sign: char| sign.is_whitespace() || sign == ':' || sign == '=';
    let (first, rest) = line.split_once(is_gap).unwrap_or((line, ""));
    match first.eq_ignore_ascii_case(keyword) {
        true => Ok(rest.trim_start_matches(is_gap)),
        false => Err(unexpected(keyword, line)),
    }
}

fn unexpected(keyword: &str, line: &str) -> Error {
    let found: String = line.chars().take_while(|sign| !sign.is_whitespace()).take(24).collect();
    invalid!("expected `{keyword}`, but found {found:?}")
}

/// The items of a list, with or without commas.
fn items(list: &str) -> impl Iterator<Item = &str> {
    list.split(|sign: char| sign.is_whitespace() || sign == ',').filter(|item| !item.is_empty())
}

fn parse_exits(list: &str) -> Result<Vec<Exit>> {
    let (list, mut exits) = (list.replace('@', " @ "), Vec::new());
    let mut words = items(&list).peekable();
    while let Some(side) = words.next() {
        let has_cell = words.next_if_eq(&"@").is_some();
        let cell = if has_cell { parse_place(&mut words)? } else { Voxel::default() };
        exits.push(Exit { cell, side: side.parse::<Side>()? });
    }
    Ok(exits)
}

fn add_spawner(module: &mut Module, text: &str) -> Result<()> {
    check_range("the number of spawners", module.spawners.len() + 1, 0..=MOST_SPAWNERS)?;
    let text = Vec::from_iter(items(text)).join(" ");
    let text = text.replace(" %", "%").replace(" :", ":").replace(": ", ":");
    let mut words = items(&text);
    let at = parse_place(&mut words)?;
    if !module.grid.size().holds(at) {
        return Err(invalid!("{at} is outside the module"));
    }
    module.spawners.push(parse_odds(at, words)?);
    Ok(())
}

pub fn check_name(name: &str) -> Result<()> {
    check_range("the length of a module's name", name.chars().count(), 1..=LONGEST_NAME)?;
    if name.chars().all(|each| each.is_alphanumeric() || "-_".contains(each)) {
        return Ok(());
    }
    Err(invalid!("the name {name:?} may hold only letters, digits, - and _"))
}

fn parse_place<'a>(words: &mut impl Iterator<Item = &'a str>) -> Result<Voxel> {
    let parts: Vec<_> = words.take(3).collect();
    match parts.iter().map(|part| part.parse()).collect::<Result<Vec<_>, _>>().as_deref() {
        Ok(&[x, y, z]) => Ok(voxel(x, y, z)),
        _ => Err(invalid!(
            "{:?} is not a place: write column, row and layer, as in 5,6,3",
            parts.join(",")
        )),
    }
}

/// Reads what [`spell_odds`] wrote.
fn parse_odds<'a>(at: Voxel, words: impl Iterator<Item = &'a str>) -> Result<Spawner> {
    let number = |what, digits: &str| {
        let value = digits.parse().map_err(|_| invalid!("{what} {digits:?} is no whole number"))?;
        check_range(what, value, 1..=100).map(|()| value)
    };
    let mut spawner = Spawner { at, chance: 100, choices: Vec::new() };
    let mut has_chance = false;
    for word in words {
        if let Some(percent) = word.strip_suffix('%') {
            if std::mem::replace(&mut has_chance, true) {
                return Err(invalid!(
                    "a spawner has one chance; weigh its entities as in coins:3 gem"
                ));
            }
            spawner.chance = number("the chance", percent)?;
            continue;
        }
        let (name, weight) = word.split_once(':').unwrap_or((word, "1"));
        let entity = name.parse::<Entity>()?;
        if spawner.may_spawn(entity) {
            return Err(invalid!("the spawner lists {name} twice"));
        }
        spawner.choices.push((entity, number("the weight", weight)?));
    }
    if spawner.choices.is_empty() {
        Err(invalid!("the spawner names no entity"))
    } else {
        Ok(spawner)
    }
}
