//! What the `json` export holds besides the plan, and reading a level back from it.

use serde::Deserialize;
use serde_json::json;

use crate::games::hotline::level::HotlineLevel;
use crate::games::hotline::scene::Scene;
use crate::kit::error::Result;
use crate::kit::json;

pub fn fields(level: &HotlineLevel) -> String {
    json!({ "scene": level.scene }).to_string()
}

pub fn read(text: &str) -> Result<HotlineLevel> {
    #[derive(Deserialize)]
    struct Fields {
        scene: Scene,
    }

    let Fields { scene } = json::parse(text)?;
    scene.check()?;
    Ok(HotlineLevel::new(scene))
}
