//! Reading and writing little-endian numbers, where running out of bytes is an error.

#[cfg(feature = "cli")]
use crate::games::wolf3d::grid::SIDE;
#[cfg(feature = "cli")]
use crate::kit::error::{Result, invalid};

pub const NAME_BYTES: usize = 16;

#[cfg(feature = "cli")]
pub struct Reader<'a> {
    bytes: &'a [u8],
    place: usize,
}

#[cfg(feature = "cli")]
impl<'a> Reader<'a> {
    pub fn at(bytes: &'a [u8], place: usize) -> Self {
        Self { bytes, place }
    }

    pub fn take(&mut self, count: usize) -> Result<&'a [u8]> {
        let (length, end) = (self.bytes.len(), self.place.saturating_add(count));
        let taken = self.bytes.get(self.place..end);
        self.place = end;
        taken.ok_or_else(|| invalid!("cut short or damaged: {end} bytes are needed, of {length}"))
    }

    pub fn byte(&mut self) -> Result<u8> {
        Ok(self.take(1)?[0])
    }

    pub fn word(&mut self) -> Result<u16> {
        Ok(u16::from_le_bytes([self.byte()?, self.byte()?]))
    }

    /// A 32-bit position, size or count.
    pub fn long(&mut self) -> Result<usize> {
        Ok(usize::from(self.word()?) | usize::from(self.word()?) << 16)
    }

    /// Text that ends at its first zero byte.
    pub fn name(&mut self, length: usize) -> Result<String> {
        let bytes = self.take(length)?.iter().take_while(|&&byte| byte != 0);
        Ok(printable(&bytes.map(|&byte| char::from(byte)).collect::<String>()))
    }

    pub fn check_map_size(&mut self) -> Result<()> {
        let (width, height) = (self.word()?, self.word()?);
        if [width, height] == [SIDE as u16; 2] {
            return Ok(());
        }
        Err(invalid!("it is {width}x{height} cells, but only {SIDE}x{SIDE} can be read"))
    }
}

pub fn put_words(bytes: &mut Vec<u8>, words: &[u16]) {
    bytes.extend(words.iter().flat_map(|word| word.to_le_bytes()));
}

pub fn put_long(bytes: &mut Vec<u8>, number: usize) {
    bytes.extend((number as u32).to_le_bytes());
}

/// Writes exactly `length` bytes, of which the last is zero.
pub fn put_name(bytes: &mut Vec<u8>, name: &str, length: usize) {
    let end = bytes.len() + length;
    bytes.extend(printable(name).bytes().take(length - 1));
    bytes.resize(end, 0);
}

/// The engines' fonts hold ASCII only, and a quote or a backslash would end a MAPINFO string.
pub fn printable(text: &str) -> String {
    let keep = |symbol| match symbol {
        '"' | '\\' => '\'',
        ' '..='~' => symbol,
        _ => '_',
    };
    text.chars().map(keep).collect()
}
