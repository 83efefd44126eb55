//! The part of a generator that makes its levels, and that its children inherit.

use std::any::Any;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::breeding::Heritable;
use super::level::Level;
use super::plan::Size;

/// The heritable part of a generator.
pub trait Genome: Heritable + Any + Send + Sync {
    /// A pure function of its arguments, in every release. `size` is within the game's limits.
    fn level(&self, size: Size, seed: u64) -> Arc<dyn Level>;
    /// One line of JSON, the same for equal genomes.
    fn to_json(&self) -> String;
}

/// Bulky data that genomes share and refer to by name, such as a learned model. A name includes a
/// checksum, so that two attachments of one name are the same.
pub type Attachments = BTreeMap<String, Arc<str>>;

/// The concrete type behind a genome that is known to be of the same game.
#[cfg(feature = "cli")]
pub fn same_game<T: Genome>(genome: &dyn Genome) -> &T {
    (genome as &dyn Any).downcast_ref().expect("a database holds genomes of one game")
}
