//! A real jump, as a definition states it.

use serde::Serialize;

use super::fields::Field;
use crate::kit::error::Result;

/// In thousandths of tiles and of seconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Physics {
    pub hero: [i32; 2],
    pub run_speed: i32,
    pub jump_height: i32,
    pub time_to_apex: i32,
    pub coyote_time: i32,
    pub air_jumps: u8,
    /// Its length and its time.
    pub dash: Option<[i32; 2]>,
    pub wall_jump: bool,
}

/// The least and the most of a figure.
pub type Limits = std::ops::RangeInclusive<f64>;

pub const WIDTHS: Limits = 0.3..=2.0;
pub const HEIGHTS: Limits = 0.3..=3.0;
pub const RUN_SPEEDS: Limits = 2.0..=20.0;
pub const JUMP_HEIGHTS: Limits = 0.5..=8.0;
pub const TIMES_TO_APEX: Limits = 0.15..=1.0;
pub const COYOTE_TIMES: Limits = 0.0..=0.3;
pub const DASH_LENGTHS: Limits = 1.0..=8.0;
pub const DASH_TIMES: Limits = 0.05..=0.6;
pub const MOST_AIR_JUMPS: usize = 3;
/// In tiles a second, over the whole rise. Faster, a tick would skip a row.
const FASTEST_RISE: i32 = 24;

#[rustfmt::skip]
const KEYS: [&str; 8] = [
    "hero", "run_speed", "jump_height", "time_to_apex", "coyote_time", "air_jumps", "dash",
    "wall_jump",
];

pub fn read(field: &Field) -> Result<Physics> {
    let table = field.table(&KEYS)?;
    let figure = |key, usual: &str, limits| {
        table.need(key, &format!("{key} = {usual}"))?.thousandths(limits)
    };
    let hero = table.need("hero", "hero = [0.7, 1.4]")?;
    let [width, height] = hero.two("[0.7, 1.4]")?;
    let dash = |field: &Field| -> Result<[i32; 2]> {
        const EXAMPLE: &str = "dash = { length = 4, time = 0.15 }";
        let dash = field.table(&["length", "time"])?;
        let length = dash.need("length", EXAMPLE)?.thousandths(DASH_LENGTHS)?;
        Ok([length, dash.need("time", EXAMPLE)?.thousandths(DASH_TIMES)?])
    };
    let air_jumps = table.get("air_jumps").map_or(Ok(0), |it| it.number(0..=MOST_AIR_JUMPS))?;
    let physics = Physics {
        hero: [width.thousandths(WIDTHS)?, height.thousandths(HEIGHTS)?],
        run_speed: figure("run_speed", "7.5", RUN_SPEEDS)?,
        jump_height: figure("jump_height", "3.2", JUMP_HEIGHTS)?,
        time_to_apex: figure("time_to_apex", "0.35", TIMES_TO_APEX)?,
        coyote_time: table.get("coyote_time").map_or(Ok(0), |it| it.thousandths(COYOTE_TIMES))?,
        air_jumps: air_jumps as u8,
        dash: table.get("dash").map(dash).transpose()?,
        wall_jump: table.get("wall_jump").map_or(Ok(false), Field::flag)?,
    };
    if physics.jump_height > FASTEST_RISE * physics.time_to_apex {
        return Err(table.need("time_to_apex", "")?.mistake(format_args!(
            "a jump can rise at most {FASTEST_RISE} tiles a second; allow it more time"
        )));
    }
    Ok(physics)
}
