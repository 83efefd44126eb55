//! The side panel's Starred tab: levels to come back to.

use egui::{Button, ScrollArea, Ui};

use crate::studio::command::{Command, Commands};
use crate::studio::dialogs::FileTask;
use crate::studio::state::{Document, SideTab, Studio};
use crate::studio::widgets::level::origin_in_words;

pub fn show(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    let starred = &document.run.starred;
    if starred.is_empty() {
        ui.weak("No level is starred yet. Star one in the Sample tab, or press L while you play it, and it is listed here.");
        return;
    }
    let export = ui.add_enabled(studio.subject().is_some(), Button::new("Export all starred…"));
    if export.on_hover_text("Write exactly these levels").clicked() {
        commands.push(Command::Ask(FileTask::ExportStarred));
    }
    ScrollArea::vertical().auto_shrink(false).show_rows(
        ui,
        ui.spacing().interact_size.y,
        starred.len(),
        |ui, rows| {
            for level in &starred[rows] {
                let row = Button::new(level.name()).right_text(origin_in_words(level)).truncate();
                let row = ui.add(row.min_size([ui.available_width(), 0.0].into()));
                if row.on_hover_text("Show this level, to play, export or unstar it").clicked() {
                    commands.extend([
                        Command::ShowStarred(level.clone()),
                        Command::ShowSideTab(SideTab::Sample),
                    ]);
                }
            }
        },
    );
}
