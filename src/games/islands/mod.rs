//! Island dungeons whose detours pay, after Sezgin's thesis *Procedural Map Generation*.

pub mod art;
#[cfg(feature = "cli")]
mod bench;
pub mod designs;
pub mod dungeon;
#[cfg(feature = "cli")]
mod editing;
mod formats;
mod generate;
mod genome;
pub mod kinds;
pub mod legend;
pub mod level;
mod metrics;
#[cfg(feature = "cli")]
mod names;
mod player;
pub mod routes;
pub mod rules;
pub mod space;
pub mod terrain;
#[cfg(test)]
pub mod tests;

use std::sync::Arc;

use self::designs::Collection;
use self::genome::IslandsGenome;
use self::level::IslandsLevel;
use crate::kit::error::{Result, invalid};
use crate::kit::parts;
#[cfg(feature = "cli")]
use crate::model::game::BenchFigure;
use crate::model::game::{BuiltIn, Format, Game};
#[cfg(feature = "cli")]
use crate::model::generator::Generator;
use crate::model::genome::{Attachments, Genome};
use crate::model::level::Level;
use crate::model::plan::{LegendEntry, Size, Sizes};

pub const NAME: &str = "islands";
const SIZES: Sizes =
    Sizes { default: Size::flat(20, 20), least: Size::flat(8, 8), most: Size::flat(500, 500) };

#[derive(Default)]
pub struct Islands {
    /// The designs that the open database carries.
    attached: Vec<Arc<Collection>>,
}

impl Game for Islands {
    fn name(&self) -> &str {
        NAME
    }

    fn title(&self) -> &str {
        "Islands"
    }

    fn legend(&self) -> &[LegendEntry] {
        &legend::LEGEND
    }

    fn sizes(&self) -> Sizes {
        SIZES
    }

    fn formats(&self) -> &[Format] {
        &[Format {
            name: "glb",
            title: "Blender, Godot, Unreal",
            description: "a 3D scene in metres, for Unreal, Godot and Blender",
            extension: Some("glb"),
            has_credits: false,
        }]
    }

    fn read_genome(&self, json: &str) -> Result<Arc<dyn Genome>> {
        Ok(Arc::new(IslandsGenome::read(json, &self.attached)?))
    }

    #[cfg(feature = "cli")]
    fn bench_figures(&self, starters: &[Generator], _: &[Generator]) -> Vec<BenchFigure> {
        bench::figures(starters)
    }
}

impl BuiltIn for Islands {
    fn starters(&self) -> &'static str {
        parts::starters(include_str!("../../../assets/islands/starters.json"))
    }

    #[cfg(feature = "cli")]
    fn former_starters(&self) -> Option<&'static str> {
        Some(include_str!("../../../assets/islands/starters-1.0.json"))
    }

    fn with_attachments(&self, attachments: &Attachments) -> Result<Option<Arc<dyn Game>>> {
        let read = |(name, text): (&String, &Arc<str>)| {
            let own = Collection::read(text).map_err(|cause| invalid!("{name}: {cause}"))?;
            if own.name != *name {
                return Err(invalid!(
                    "{name}: the islands no longer match the checksum in their name; \
                     `levelbreeder islands add` is the way to change them"
                ));
            }
            Ok(Arc::new(own))
        };
        let attached = attachments.iter().map(read).collect::<Result<_>>()?;
        Ok(Some(Arc::new(Self { attached })))
    }

    fn read_level(&self, json: &str) -> Result<Arc<dyn Level>> {
        Ok(Arc::new(IslandsLevel::new(formats::json::read(json)?)))
    }
}
