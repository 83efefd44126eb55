//! The two compressions of a stored plane: RLEW inside Carmack's.

#[cfg(feature = "cli")]
use super::bytes::Reader;
use super::bytes::put_words;
use crate::games::wolf3d::grid::{CELLS, Grid};
#[cfg(feature = "cli")]
use crate::kit::error::{Result, invalid};

const NEAR: u8 = 0xa7;
const FAR: u8 = 0xa8;
const PLANE_BYTES: u16 = 2 * CELLS as u16;
/// A run takes three words.
const SHORTEST_RUN: usize = 4;

/// Files get renamed, so the plane itself must tell whether it has Carmack's compression.
#[cfg(feature = "cli")]
pub fn expand(stored: &[u8], tag: u16) -> Result<Grid<u16>> {
    let twice = expand_carmack(stored).and_then(|runs| expand_rlew(&runs, tag));
    match twice {
        Err(_) if stored.starts_with(&PLANE_BYTES.to_le_bytes()) => expand_rlew(stored, tag),
        plane => plane,
    }
}

#[cfg(feature = "cli")]
fn expand_carmack(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut reader = Reader::at(bytes, 0);
    let size = usize::from(reader.word()?);
    let mut output = Vec::with_capacity(size);
    while output.len() < size {
        let (count, start) = match (reader.byte()?, reader.byte()?) {
            (0, high @ (NEAR | FAR)) => {
                output.extend([reader.byte()?, high]);
                continue;
            }
            (count, NEAR) => (count, output.len().checked_sub(2 * usize::from(reader.byte()?))),
            (count, FAR) => (count, Some(2 * usize::from(reader.word()?))),
            (low, high) => {
                output.extend([low, high]);
                continue;
            }
        };
        let start = start.filter(|&start| start < output.len());
        let start = start.ok_or_else(|| invalid!("damaged: it copies from outside itself"))?;
        // A byte at a time, because a copy may overlap what it writes.
        for place in start..start + 2 * usize::from(count) {
            output.push(output[place]);
        }
    }
    if output.len() > size {
        return Err(invalid!("damaged: it expands beyond its stated {size} bytes"));
    }
    Ok(output)
}

#[cfg(feature = "cli")]
fn expand_rlew(bytes: &[u8], tag: u16) -> Result<Grid<u16>> {
    let mut reader = Reader::at(bytes, 0);
    let size = reader.word()?;
    if size != PLANE_BYTES {
        return Err(invalid!("damaged: its stated size is {size} bytes, not {PLANE_BYTES}"));
    }
    let mut words = Vec::with_capacity(CELLS);
    while words.len() < CELLS {
        let word = reader.word()?;
        let (count, word) = if word == tag { (reader.word()?, reader.word()?) } else { (1, word) };
        words.resize(words.len() + usize::from(count), word);
    }
    Grid::from_values(words).ok_or_else(|| invalid!("damaged: a run goes past its last cell"))
}

/// A plane as GAMEMAPS stores it. Runs save enough, so Carmack's copies are not used.
pub fn compress(plane: &Grid<u16>, tag: u16) -> Vec<u8> {
    let mut words = vec![PLANE_BYTES];
    for run in plane.values().chunk_by(|a, b| a == b) {
        if run.len() >= SHORTEST_RUN || run[0] == tag {
            words.extend([tag, run.len() as u16, run[0]]);
        } else {
            words.extend(run);
        }
    }

    let mut bytes = Vec::new();
    put_words(&mut bytes, &[2 * words.len() as u16]);
    for [low, high] in words.into_iter().map(u16::to_le_bytes) {
        match high {
            NEAR | FAR => bytes.extend([0, high, low]),
            _ => bytes.extend([low, high]),
        }
    }
    bytes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn copies_may_overlap_what_they_write() {
        let packed = [14, 0, 7, 0, 9, 0, 3, NEAR, 2, 1, FAR, 1, 0, 0, NEAR, 4];
        let words = [7, 0, 9, 0, 7, 0, 9, 0, 7, 0, 9, 0, 4, NEAR];
        assert_eq!(expand_carmack(&packed).unwrap(), words);
    }

    #[test]
    fn a_copy_from_outside_is_refused() {
        for packed in [&[4, 0, 1, NEAR, 1][..], &[4, 0, 7, 0, 1, FAR, 1, 0]] {
            assert!(expand_carmack(packed).unwrap_err().to_string().contains("outside"));
        }
    }

    #[test]
    fn words_that_look_like_marks_survive() {
        let awkward = [0xabcd, 0xa700, 0xa801, 5, 5, 5, 5, 5];
        let plane = Grid::from_fn(|cell| awkward[cell.x() as usize % awkward.len()]);
        let runs = expand_carmack(&compress(&plane, 0xabcd)).unwrap();
        assert_eq!(expand(&runs, 0xabcd).unwrap(), plane);
        assert_eq!(expand(&compress(&plane, 0xabcd), 0xabcd).unwrap(), plane);
    }
}
