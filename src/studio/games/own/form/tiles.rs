//! The form's page for the tiles, and for the atlas that holds their art.

use std::sync::Arc;

use egui::{Button, Image, TextEdit, Ui, Vec2};
use toml_edit::{InlineTable, Value};

use super::fields::{self, Fields, Scale};
use crate::games::own::definition::draft::{Draft, Owner};
use crate::games::own::definition::tiles::{DIRECTIONS, MOST_HEALTH, MOVES, ROLES};
use crate::games::own::definition::{Definition, Role};
use crate::kit::spelling::is_same_word;
use crate::model::plan::hex;

/// Keys that only some roles have.
const TRAITS: [&str; 8] =
    ["needs", "face", "moves", "damage", "heals", "spent", "toggles", "direction"];

#[derive(Default)]
pub struct TilePage {
    chosen: usize,
    /// A tile's name, and the new one that is still being typed.
    typed: Option<[String; 2]>,
}

impl TilePage {
    pub fn finish_typing(&mut self, draft: &mut Draft) {
        if let Some([old, new]) = self.typed.take().filter(|[_, new]| !new.trim().is_empty()) {
            draft.rename_tile(&old, new.trim());
        }
    }

    pub fn show(&mut self, ui: &mut Ui, draft: &mut Draft, definition: &Arc<Definition>) {
        let names = draft.tiles();
        ui.horizontal_wrapped(|ui| {
            for (place, name) in names.iter().enumerate() {
                let known = definition.numbered().find(|(_, tile)| tile.name == *name);
                let icon = known.map(|(tile, _)| {
                    Image::new((super::icon(ui, definition, tile), Vec2::splat(18.0)))
                });
                let button = icon.map_or(Button::new(name), |icon| Button::new((icon, name)));
                if ui.add(button.selected(place == self.chosen)).clicked() {
                    self.chosen = place;
                }
            }
            if ui.button("+ Add a tile").clicked() {
                add(draft, &names);
                self.chosen = names.len();
            }
        });
        ui.separator();
        if let Some(name) = draft.tiles().get(self.chosen) {
            let colour =
                definition.tiles.iter().find(|tile| tile.name == *name).map(|tile| tile.colour);
            fields::table(ui, draft, Owner::Tile(name), |fields| {
                self.tile(fields, name, colour, definition)
            });
            if ui.button("Remove this tile").clicked() {
                draft.remove_tile(name);
                self.chosen = self.chosen.saturating_sub(1);
            }
        }
        ui.separator();
        atlas(ui, draft);
    }

    fn tile(
        &mut self,
        fields: &mut Fields,
        name: &str,
        colour: Option<[u8; 3]>,
        definition: &Definition,
    ) {
        let (mut typed, mut is_typing) = (
            self.typed
                .take()
                .filter(|[old, _]| old == name)
                .map_or(name.to_owned(), |[_, new]| new),
            false,
        );
        fields.row(["", "Name", "What exports and other keys call it"], |ui| {
            let response =
                ui.add(TextEdit::singleline(&mut typed).char_limit(40).desired_width(220.0));
            is_typing = response.has_focus();
            response
        });
        fields.text(["symbol", "Symbol", "Its character in plans"], 1);
        let mut colour = colour.unwrap_or([0x80; 3]);
        if fields.row(["", "Colour", "In clouds, and in the built-in art"], |ui| {
            ui.color_edit_button_srgb(&mut colour)
        }) {
            fields.set("colour", Some(hex(colour).into()));
        }
        let is_side_view =
            !is_same_word(&fields.draft.words(Owner::Game, "movement").concat(), "top-down");
        let roles =
            ROLES.into_iter().filter(|(_, role)| role.only_in_view() != Some(!is_side_view));
        let is_new = fields.choice(
            ["role", "Role", "What it does"],
            &Vec::from_iter(roles.map(|it| it.0)),
            None,
        );
        let word = fields.word("role");
        let role =
            ROLES.into_iter().find(|it| is_same_word(it.0, &word)).map_or(Role::Open, |it| it.1);
        if is_new {
            TRAITS.into_iter().filter(|key| !role.takes(key)).for_each(|key| fields.set(key, None));
        }
        traits(fields, role, definition);

        self.typed = Some([name.to_owned(), typed]);
        if !is_typing {
            self.finish_typing(fields.draft);
        }
    }
}

fn add(draft: &mut Draft, names: &[String]) {
    let taken =
        String::from_iter(names.iter().flat_map(|name| draft.words(Owner::Tile(name), "symbol")));
    let symbol = ('a'..='z')
        .chain('A'..='Z')
        .chain('!'..='>')
        .find(|&it| !taken.contains(it))
        .unwrap_or('¤');
    let name = (1..).map(|number| format!("tile_{number}")).find(|name| !names.contains(name));
    let keys = [
        ("symbol", symbol.to_string().into()),
        ("colour", "#d070d0".into()),
        ("role", "open".into()),
    ];
    draft.add_tile(&name.unwrap_or_default(), keys);
}

fn traits(fields: &mut Fields, role: Role, definition: &Definition) {
    if !matches!(role, Role::Start | Role::Goal) {
        fields.count(["count", "Count", "How many a level has, outside drawn rooms"], 1000);
    }
    let health = Scale::whole(1, MOST_HEALTH);
    for key in TRAITS.into_iter().filter(|key| role.takes(key)) {
        let has_health =
            fields.draft.get(Owner::Game, "health").is_some() || fields.get(key).is_some();
        match key {
            "needs" => needs(fields, role, definition),
            "moves" => {
                _ = fields.choice([key, "Moves", "How it gets about"], &MOVES.map(|it| it.0), None)
            }
            "damage" if has_health => {
                fields.optional([key, "Damage", "The health that it takes"], health.clone(), 1.0)
            }
            "heals" if has_health => {
                fields.optional([key, "Heals", "The health that it gives"], health.clone(), 1.0)
            }
            "spent" => fields.flag([key, "Used up", "Each door that it opens uses one up"]),
            "toggles" => fields.flag([key, "Toggles", "Entering it again shuts its doors"]),
            "direction" => {
                let words = DIRECTIONS.map(|it| it.0);
                fields.choice(
                    [key, "Direction", "The only way in which it is passed"],
                    &words[..4],
                    None,
                );
            }
            _ => {}
        }
    }
    if fields.draft.has(Owner::Part("tileset")) {
        let index = Scale::whole(0, 65_535);
        fields.optional(
            ["index", "Art", "Its tile in the atlas, counted from 0, row by row"],
            index.clone(),
            0.0,
        );
        if role.takes("face") {
            fields.optional(
                ["face", "Art of its face", "Its tile where it meets the open"],
                index,
                0.0,
            );
        }
    }
}

fn needs(fields: &mut Fields, role: Role, definition: &Definition) {
    let mut needed = fields.draft.words(fields.owner, "needs");
    let can_be_needed = |it: Role| it == Role::Pickup || it == Role::Switch && role == Role::Door;
    let tip = if role == Role::Door {
        "Any one of these opens it"
    } else {
        "Every one of these must be in hand"
    };
    let is_changed = fields.row(["needs", "Needs", tip], |ui| {
        let shown = if needed.is_empty() { "nothing".to_owned() } else { needed.join(", ") };
        let before = needed.clone();
        let mut response = ui.menu_button(shown, |ui| {
            for tile in definition.tiles.iter().filter(|tile| can_be_needed(tile.role)) {
                let mut is_needed = needed.iter().any(|it| is_same_word(it, &tile.name));
                if ui.checkbox(&mut is_needed, &tile.name).changed() {
                    needed.retain(|it| !is_same_word(it, &tile.name));
                    needed.extend(is_needed.then(|| tile.name.clone()));
                }
            }
        });
        if before != needed {
            response.response.mark_changed();
        }
        response.response
    });
    if is_changed {
        fields.draft.set_words(fields.owner, "needs", &needed);
    }
}

fn atlas(ui: &mut Ui, draft: &mut Draft) {
    let mut is_there = draft.has(Owner::Part("tileset"));
    if ui
        .checkbox(&mut is_there, "My own art")
        .on_hover_text("One picture that holds every tile")
        .changed()
    {
        let atlas = [("image", "art.png".into()), ("size", Value::from_iter([16, 16]))];
        draft.set(Owner::Game, "tileset", is_there.then(|| InlineTable::from_iter(atlas).into()));
        for name in draft.tiles().iter().filter(|_| !is_there) {
            ["index", "face"].into_iter().for_each(|key| draft.set(Owner::Tile(name), key, None));
        }
    }
    if is_there {
        fields::table(ui, draft, Owner::Part("tileset"), |fields| {
            fields.text(["image", "Atlas", "A PNG, by its path from the definition's folder"], 200);
            fields.pair(["size", "Tile size", "In pixels"], [(); 2].map(|()| Scale::whole(4, 128)));
        });
    }
}
