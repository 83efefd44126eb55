//! A level from a file, ours or anyone's: to look at, play, star and export.

use egui::{Button, Label, RichText, Ui};

use super::inspect;
use crate::studio::actions::{Action, star_button};
use crate::studio::command::{Command, Commands};
use crate::studio::state::{OpenedFile, Studio};
use crate::studio::theme;
use crate::studio::widgets::{level, primary_button};

pub fn show(ui: &mut Ui, studio: &Studio, file: &OpenedFile, commands: &mut Commands) {
    inspect::heading(ui, studio, commands);
    ui.horizontal(|ui| {
        Action::Play.as_button(primary_button("Play"), ui, studio, commands);
        Action::Watch.button(ui, studio, commands);
        Action::Star.as_button(star_button(studio), ui, studio, commands);
        Action::ExportLevels.as_button(Button::new("Export…"), ui, studio, commands);
        Action::MoreLikeThis.button(ui, studio, commands);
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
        if let Some((verdict, colour)) = file.shown.as_deref().map(level::verdict) {
            ui.colored_label(colour, verdict);
        }
        ui.add(Label::new(RichText::new(&file.name).color(theme::BRIGHT)).truncate());
    });
    for note in file.maps.get(file.map).into_iter().flat_map(|opened| &opened.notes) {
        ui.colored_label(theme::GOLD, format!("Note: {note}"));
    }
    let room = ui.available_rect_before_wrap();
    match &file.shown {
        Some(shown) => inspect::close_up(ui, studio, room, shown),
        None => level::paint_missing(ui.painter(), room, None),
    }
}
