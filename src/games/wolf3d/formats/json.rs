//! What the `json` export holds besides the plan, and reading a level back from it.

use serde::Deserialize;
use serde_json::json;

use crate::games::wolf3d::grid::{Grid, SIDE};
use crate::games::wolf3d::level::WolfLevel;
use crate::games::wolf3d::map::Map;
use crate::kit::error::{Result, invalid};

pub fn fields(level: &WolfLevel) -> String {
    let rows = |plane: &Grid<u16>| json!(plane.values().chunks(SIDE).collect::<Vec<_>>());
    json!({ "tiles": rows(&level.map.tiles), "things": rows(&level.map.things) }).to_string()
}

pub fn read(json: &str) -> Result<WolfLevel> {
    #[derive(Deserialize)]
    struct Planes {
        tiles: Vec<Vec<u16>>,
        things: Vec<Vec<u16>>,
    }

    let plane = |name: &str, rows: Vec<Vec<u16>>| {
        let is_square = rows.iter().all(|row| row.len() == SIDE);
        let plane = Grid::from_values(rows.concat()).filter(|_| is_square);
        plane.ok_or_else(|| invalid!("{name}: it must be {SIDE} rows of {SIDE} codes"))
    };
    let Planes { tiles, things } = crate::kit::json::parse(json)?;
    let (tiles, things) = (plane("tiles", tiles)?, plane("things", things)?);
    Ok(WolfLevel::new(Map { name: String::new(), tiles, things }, 0.0))
}
