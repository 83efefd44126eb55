//! Bytes as short text, for a database's attachments.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use crate::kit::error::{Result, invalid};
use crate::kit::random::fingerprint;

#[cfg(feature = "cli")]
const COMPRESSION_LEVEL: u8 = 6;

#[cfg(feature = "cli")]
pub fn pack(bytes: &[u8]) -> String {
    STANDARD.encode(miniz_oxide::deflate::compress_to_vec_zlib(bytes, COMPRESSION_LEVEL))
}

pub fn unpack(text: &str, most_bytes: usize) -> Result<Vec<u8>> {
    let packed = STANDARD.decode(text).map_err(|cause| invalid!("damaged: {cause}"))?;
    miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&packed, most_bytes)
        .map_err(|_| invalid!("damaged: it does not unpack into {most_bytes} bytes or fewer"))
}

/// A name that only this content has.
pub fn checksummed(kind: &str, content: &[u8]) -> String {
    format!("{kind}-{:016x}", fingerprint(content))
}
