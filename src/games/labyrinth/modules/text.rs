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
use crate::kit::error::{Result, check_range, invalid};

pub const MOST_MODULES: usize = 1000;
pub const MOST_SPAWNERS: usize = 64;
const LONGEST_NAME: usize = 40;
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
pub fn spell_odds(spawner: &Spawner) -> String {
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
        let theme: Theme = after("theme", self.wanted_line()?)?.parse()?;
        let role: Role = after("role", self.wanted_line()?)?.parse()?;
        let mut module = Module::blank(name.to_owned(), theme, role);
        for word in after("exits", self.wanted_line()?)?.split_whitespace() {
            let (side, cell) = word.split_once('@').unwrap_or((word, "0,0,0"));
            let exit = Exit { cell: parse_place(cell)?, side: side.parse::<Side>()? };
            if !module.possible_exits().any(|possible| possible == exit) {
                return Err(invalid!("a module of its role cannot have the exit {exit}"));
            }
            module.exits.push(exit);
        }
        module.exits.sort();
        module.exits.dedup();

        let (size, mut layers_read) = (module.grid.size(), 0);
        while layers_read < size.z {
            let line = self.wanted_line()?;
            if let Ok(spawner) = after("spawn", line) {
                check_range(
                    "the number of spawners",
                    module.spawners.len() + 1,
                    0..=MOST_SPAWNERS,
                )?;
                let (place, odds) =
                    spawner.split_once(char::is_whitespace).unwrap_or((spawner, ""));
                let at = parse_place(place)?;
                if !size.holds(at) {
                    return Err(invalid!("{at} is outside the module"));
                }
                module.spawners.push(parse_odds(at, odds)?);
            } else {
                layers_read += self.layers(&mut module, layers_read, after("layers", line)?)?;
            }
        }
        Ok(module)
    }

    /// Reads layers that stand side by side, and says how many there were.
    fn layers(&mut self, module: &mut Module, first: i32, numbers: &str) -> Result<i32> {
        let (size, count) = (module.grid.size(), numbers.split_whitespace().count());
        let expected = (first..size.z).take(count).map(|z| z.to_string());
        if count == 0 || !numbers.split_whitespace().eq(expected) {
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

    /// The next line that is neither blank nor a comment.
    fn line(&mut self) -> Option<&'a str> {
        let lines = self.lines.by_ref().inspect(|_| self.number += 1);
        lines.map(str::trim).find(|line| !line.is_empty() && !line.starts_with("//"))
    }

    fn wanted_line(&mut self) -> Result<&'a str> {
        self.line().ok_or_else(|| invalid!("the text is cut short"))
    }
}

/// The rest of a line that must start with this word.
fn after<'a>(keyword: &str, line: &'a str) -> Result<&'a str> {
    let (first, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    if first.eq_ignore_ascii_case(keyword) {
        return Ok(rest.trim());
    }
    Err(invalid!(
        "expected `{keyword}`, but found {:?}",
        first.chars().take(24).collect::<String>()
    ))
}

pub fn check_name(name: &str) -> Result<()> {
    check_range("the length of a module's name", name.chars().count(), 1..=LONGEST_NAME)?;
    if name.chars().all(|each| each.is_alphanumeric() || "-_".contains(each)) {
        return Ok(());
    }
    Err(invalid!("the name {name:?} may hold only letters, digits, - and _"))
}

fn parse_place(text: &str) -> Result<Voxel> {
    match text.split(',').map(str::parse).collect::<Result<Vec<_>, _>>().as_deref() {
        Ok(&[x, y, z]) => Ok(voxel(x, y, z)),
        _ => Err(invalid!("{text:?} is not a place: write column, row and layer, as in 5,6,3")),
    }
}

/// Reads what [`spell_odds`] wrote.
pub fn parse_odds(at: Voxel, text: &str) -> Result<Spawner> {
    let number = |what, digits: &str| {
        let value = digits.parse().map_err(|_| invalid!("{what} {digits:?} is no whole number"))?;
        check_range(what, value, 1..=100).map(|()| value)
    };
    let mut spawner = Spawner { at, chance: 100, choices: Vec::new() };
    for word in text.split_whitespace() {
        if let Some(percent) = word.strip_suffix('%') {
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
