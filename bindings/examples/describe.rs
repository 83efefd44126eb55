//! Prints all that Rust can read of some levels, for `bindings/same-levels`.
//! Usage: describe DATABASE COUNT

use std::error::Error;
use std::io::{BufWriter, Write, stdout};

use levelbreeder::Database;

fn main() -> Result<(), Box<dyn Error>> {
    let [_, path, count] = &Vec::from_iter(std::env::args())[..] else {
        return Err("usage: describe DATABASE COUNT".into());
    };
    let (database, mut out) = (Database::open(path)?, BufWriter::new(stdout().lock()));
    for seed in (0..count.parse()?).chain([u64::MAX]) {
        let index = (seed % database.generators().len() as u64) as usize;
        let (name, level) = (database.generator(index)?.name(), database.level(seed)?);
        writeln!(out, "level {} {index} {seed} {name}", database.game())?;
        writeln!(out, "{}", level.plan().join("\n"))?;
        for entry in level.legend() {
            let [red, green, blue] = entry.colour;
            writeln!(out, "legend {} {red:02x}{green:02x}{blue:02x} {}", entry.symbol, entry.name)?;
        }
        for it in level.objects() {
            writeln!(out, "object {} {} {} {}", it.kind.name(), it.column, it.row, it.name)?;
        }
        for (name, value) in level.metrics() {
            writeln!(out, "metric {name} {:08x}", value.to_bits())?;
        }
        writeln!(out, "difficulty {:08x}", level.difficulty().to_bits())?;
        write!(out, "{}{}", level.replay(), level.to_json()?)?;
    }
    Ok(out.flush()?)
}
