//! Everything that the window must not wait for.

mod anatomy;
mod gallery;
mod insights;
pub mod memo;
mod profile;
mod relay;
mod texture;
mod tiles;
mod watch;
pub mod workers;

pub use self::anatomy::THUMBNAILS;
pub use self::gallery::{Choice, Gallery, ShownLevel, is_large};
pub use self::insights::Insights;
pub use self::texture::{Texture, picture_for_a_screen};
pub use self::tiles::Tiles;
pub use self::watch::Watch;
pub use self::workers::{Pending, Priority, Workers};
