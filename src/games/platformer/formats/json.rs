//! What the `json` export holds besides the plan, and reading a level back from it.

use serde::Deserialize;
use serde_json::json;

use crate::games::platformer::layout::{Layout, Scenery};
use crate::games::platformer::level::PlatformerLevel;
use crate::kit::error::{Result, invalid};

pub fn fields(level: &PlatformerLevel) -> String {
    json!({ "scenery": level.scenery() }).to_string()
}

pub fn read(json: &str) -> Result<PlatformerLevel> {
    #[derive(Deserialize)]
    struct Fields {
        plan: Vec<String>,
        #[serde(default)]
        scenery: Scenery,
    }

    let fields: Fields = crate::kit::json::parse(json)?;
    let layout =
        Layout::parse(&fields.plan.join("\n")).map_err(|cause| invalid!("plan: {cause}"))?;
    Ok(PlatformerLevel::new(layout, fields.scenery))
}
