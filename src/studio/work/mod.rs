//! Everything that the window must not wait for.

mod anatomy;
mod gallery;
mod insights;
mod memo;
mod relay;
mod texture;
mod watch;
mod workers;

pub use anatomy::THUMBNAILS;
pub use gallery::{Choice, Exhibit, Gallery};
pub use insights::Insights;
pub use texture::Texture;
pub use watch::Watch;
pub use workers::{Pending, Priority, Workers};
