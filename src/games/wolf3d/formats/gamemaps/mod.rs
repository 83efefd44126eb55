//! The game's own pair of files: GAMEMAPS (or MAPTEMP) holds the maps, and MAPHEAD says where.

#[cfg(feature = "cli")]
mod reading;

#[cfg(test)]
pub(super) use self::reading::Index;
#[cfg(feature = "cli")]
pub use self::reading::{Set, is_named_as_half};
use super::bytes::{NAME_BYTES, put_long, put_name, put_words};
use super::compression;
use crate::games::wolf3d::grid::{Grid, SIDE};
use crate::games::wolf3d::map::Map;

const RLEW_TAG: u16 = 0xabcd;
const SLOTS: usize = 100;
/// The engine loads any of these without looking whether it is empty.
const SLOTS_IN_USE: usize = 60;

/// MAPHEAD and GAMEMAPS. The maps repeat through the slots, so the engine never meets an empty one.
pub fn write(maps: &[Map]) -> (Vec<u8>, Vec<u8>) {
    let mut body = b"TED5v1.0".to_vec();
    let mut positions = Vec::new();
    for map in maps {
        let planes = [&map.tiles, &map.things, &Grid::filled(0)];
        let planes = planes.map(|plane| compression::compress(plane, RLEW_TAG));
        let mut header = Vec::new();
        for plane in &planes {
            put_long(&mut header, body.len());
            body.extend(plane);
        }
        put_words(&mut header, &planes.map(|plane| plane.len() as u16));
        put_words(&mut header, &[SIDE as u16; 2]);
        put_name(&mut header, &map.name, NAME_BYTES);
        positions.push(body.len());
        body.extend(header.iter().chain(b"!ID!"));
    }

    let mut head = RLEW_TAG.to_le_bytes().to_vec();
    let used = positions.into_iter().cycle().take(SLOTS_IN_USE);
    used.chain(std::iter::repeat(0)).take(SLOTS).for_each(|slot| put_long(&mut head, slot));
    (head, body)
}
