//! The tile numbers of a Tiled layer, in each of its encodings.

use std::io::Read;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use flate2::read::{GzDecoder, ZlibDecoder};
use ruzstd::decoding::StreamingDecoder;
use serde::Deserialize;
use serde_json::value::RawValue;

use crate::kit::error::{Error, Result, invalid};
use crate::kit::json;

#[derive(Deserialize)]
#[serde(try_from = "Box<RawValue>")]
pub enum LayerData {
    Numbers(Vec<u32>),
    Base64(String),
}

impl TryFrom<Box<RawValue>> for LayerData {
    type Error = Error;

    fn try_from(raw: Box<RawValue>) -> Result<Self> {
        match raw.get().starts_with('"') {
            true => json::parse_part(raw.get()).map(Self::Base64),
            false => json::parse_part(raw.get()).map(Self::Numbers),
        }
    }
}

impl LayerData {
    pub fn from_csv(text: &str) -> Result<Self> {
        let words = text.split([',', '\n']).map(str::trim).filter(|word| !word.is_empty());
        let number = |word: &str| {
            let start = || String::from_iter(word.chars().take(20));
            word.parse().map_err(|_| invalid!("{:?} is not the number of a tile", start()))
        };
        words.map(number).collect::<Result<_>>().map(Self::Numbers)
    }

    /// Exactly `count` of them. No more than that is ever unpacked.
    pub fn into_numbers(self, compression: &str, count: usize) -> Result<Vec<u32>> {
        let numbers = match self {
            Self::Numbers(numbers) => numbers,
            Self::Base64(text) => {
                let packed = STANDARD.decode(text.replace(char::is_whitespace, ""));
                let packed = packed.map_err(|_| invalid!("its base64 is damaged"))?;
                let bytes = unpacked(&packed, compression, 4 * (count as u64 + 1))?;
                bytes.as_chunks().0.iter().copied().map(u32::from_le_bytes).collect()
            }
        };
        match numbers.len() {
            found if found < count => Err(invalid!("it has {found} tiles, but room for {count}")),
            found if found > count => Err(invalid!("it has more tiles than its {count} cells")),
            _ => Ok(numbers),
        }
    }
}

fn unpacked(packed: &[u8], compression: &str, most_bytes: u64) -> Result<Vec<u8>> {
    let damaged = || invalid!("its {compression} data is damaged or cut short");
    let reader: Box<dyn Read> = match compression {
        "" => Box::new(packed),
        "zlib" => Box::new(ZlibDecoder::new(packed)),
        "gzip" => Box::new(GzDecoder::new(packed)),
        "zstd" => Box::new(StreamingDecoder::new(packed).map_err(|_| damaged())?),
        other => return Err(invalid!("its compression is {other:?}, not zlib, gzip or zstd")),
    };
    let mut bytes = Vec::new();
    reader.take(most_bytes).read_to_end(&mut bytes).map_err(|_| damaged())?;
    Ok(bytes)
}
