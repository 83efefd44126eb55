//! Levels as files.

pub mod glb;
pub mod json;
#[cfg(feature = "cli")]
pub mod opening;
#[cfg(test)]
mod proof_tests;
#[cfg(test)]
mod tests;
pub mod vox;

use crate::model::game::Format;

pub const VOX: Format = Format {
    name: "vox",
    title: "MagicaVoxel",
    description: "a MagicaVoxel model, with a colour for each material and entity",
    extension: Some("vox"),
    has_credits: false,
};

pub const GLB: Format = Format {
    name: "glb",
    title: "Blender, Godot, Unreal",
    description: "a glTF scene for an engine: merged faces, and a node for each spawn",
    extension: Some("glb"),
    has_credits: false,
};
