//! What the `json` export holds besides the plan, and reading a level back from it.

use serde::Deserialize;
use serde_json::json;

use crate::games::own::OwnGame;
use crate::games::own::definition::Definition;
use crate::games::own::level::OwnLevel;
use crate::kit::error::{Result, invalid};
use crate::kit::json;

pub fn fields(level: &OwnLevel) -> String {
    json!({ "definition": level.grid.definition.text }).to_string()
}

/// The game comes without its sprites, which a level does not carry.
pub fn read(json: &str) -> Result<(OwnGame, OwnLevel)> {
    #[derive(Deserialize)]
    struct Fields {
        definition: String,
        plan: Vec<String>,
    }

    let Fields { definition, plan } = json::parse(json)?;
    let definition = Definition::without_sprites(&definition);
    let game = OwnGame::new(definition.map_err(|cause| invalid!("definition: {cause}"))?);
    let level = OwnLevel::from_rows(game.definition.clone(), &plan);
    Ok((game, level.map_err(|cause| invalid!("plan: {cause}"))?))
}
