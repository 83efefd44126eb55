//! Everything that the window must not wait for.

mod gallery;
mod memo;
mod texture;
mod workers;

pub use gallery::{Choice, Exhibit, Gallery};
pub use texture::Texture;
pub use workers::{Pending, Priority, Workers};
