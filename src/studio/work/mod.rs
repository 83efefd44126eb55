//! Everything that the window must not wait for.

mod gallery;
mod insights;
mod memo;
mod texture;
mod workers;

pub use gallery::{Choice, Exhibit, Gallery};
pub use insights::Insights;
pub use texture::Texture;
pub use workers::{Pending, Priority, Workers};
