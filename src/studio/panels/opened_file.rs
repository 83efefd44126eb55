//! A level from a file, ours or anyone's: to look at, play, star and export.

use egui::{Button, Label, RichText, ScrollArea, Ui};

use super::inspect;
use crate::model::level::Sceneries;
use crate::studio::actions::{Action, star_button};
use crate::studio::command::{Command, Commands};
use crate::studio::state::{OpenedFile, Studio};
use crate::studio::theme;
use crate::studio::widgets::{level, primary_button};

const NOTES_HEIGHT: f32 = 90.0;

pub fn show(ui: &mut Ui, studio: &Studio, file: &OpenedFile, commands: &mut Commands) {
    inspect::heading(ui, studio, commands);
    ui.horizontal(|ui| {
        Action::Play.as_button(primary_button("Play"), ui, studio, commands);
        Action::Watch.button(ui, studio, commands);
        Action::Star.as_button(star_button(studio), ui, studio, commands);
        Action::ExportLevels.as_button(Button::new("Export…"), ui, studio, commands);
        Action::MoreLikeThis.button(ui, studio, commands);
        let label = if file.maps.len() > 1 { "Learn from these" } else { "Learn from this" };
        let tooltip = "Make twelve generators in the style of what you opened";
        if crate::games::learning::can_learn(&*file.game)
            && ui.button(label).on_hover_text(tooltip).clicked()
        {
            commands.push(Command::LearnFromFile);
        }
        if file.maps.len() > 1 {
            let mut map = file.map;
            let maps = egui::ComboBox::from_id_salt("map").show_index(
                ui,
                &mut map,
                file.maps.len(),
                |map| format!("Map {map}"),
            );
            if maps.on_hover_text("This file holds several maps").changed() {
                commands.push(Command::ShowMap(map));
            }
        }
        if file.solving.is_some() {
            ui.weak("Playing it through…");
        } else if let Some((verdict, colour)) = file.shown.as_deref().map(level::verdict) {
            ui.colored_label(colour, verdict);
        }
        ui.add(Label::new(RichText::new(&file.name).color(theme::BRIGHT)).truncate());
    });
    if let Some(opened) = file.maps.get(file.map) {
        if let Some(sceneries) = opened.origin.stored().and_then(|it| it.level.sceneries()) {
            ui.horizontal_wrapped(|ui| scenery_choice(ui, &sceneries, commands));
        }
        // A pack may have many, and the level must keep its room.
        ScrollArea::vertical().id_salt("notes").max_height(NOTES_HEIGHT).show(ui, |ui| {
            for note in &opened.notes {
                ui.colored_label(theme::GOLD, format!("Note: {note}"));
            }
        });
    }
    let room = ui.available_rect_before_wrap();
    match &file.shown {
        Some(shown) => inspect::close_up(ui, studio, room, shown, commands),
        None => level::paint_missing(ui.painter(), room, None),
    }
}

fn scenery_choice(ui: &mut Ui, sceneries: &Sceneries, commands: &mut Commands) {
    ui.weak("Scenery");
    for (number, name) in sceneries.names.iter().enumerate() {
        let choice = ui.add(Button::new(name).selected(number == sceneries.chosen));
        if choice.on_hover_text("Changes the art, and nothing in play").clicked() {
            commands.push(Command::ChooseScenery(number));
        }
    }
    if sceneries.is_guessed {
        ui.colored_label(theme::GOLD, "Guessed, since the file names none.");
    }
}
