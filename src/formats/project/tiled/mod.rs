//! A designer's Tiled maps: reading them, and writing new ones on the pattern of one.

mod reading;
mod writing;
mod writing_json;
mod writing_xml;

pub use self::reading::read;
pub use self::writing::Pattern;
