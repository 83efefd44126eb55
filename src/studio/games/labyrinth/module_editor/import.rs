//! Replacing a module's voxels with a MagicaVoxel model.

use std::path::Path;

use egui::{Align, Key, Layout, Modifiers, Ui};

use super::draft::Draft;
use super::list::exits_in_words;
use crate::games::labyrinth::formats::vox;
use crate::games::labyrinth::modules::Module;
use crate::kit::error::{InFile, Result};
use crate::kit::text;
use crate::studio::widgets::path_field::{PathField, Wanted};
use crate::studio::widgets::primary_button;
use crate::studio::work::{Pending, Workers};

/// The row that asks for the file. It stays until a model has been read, or it is cancelled.
pub struct Import {
    field: PathField,
    reading: Option<Pending<(Module, Vec<String>)>>,
    pub is_over: bool,
}

impl Import {
    pub fn new(last: Option<&Path>) -> Self {
        let field = PathField::new(last.unwrap_or(Path::new("room.vox")), Wanted::ExistingFile);
        Self { field, reading: None, is_over: false }
    }

    pub fn path(&self) -> std::path::PathBuf {
        self.field.path()
    }

    /// Gives what became of an import, once.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        draft: &mut Draft,
        workers: &Workers,
    ) -> Option<Result<String>> {
        self.is_over |= ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape));
        let mut starts = false;
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            starts =
                ui.add(primary_button("Import")).on_hover_text("Read the model  (Enter)").clicked();
            self.is_over |=
                ui.button("Cancel").on_hover_text("Leave the module as it is").clicked();
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                starts |= self.field.show(ui, "MagicaVoxel model").lost_focus()
                    && ui.input(|input| input.key_pressed(Key::Enter));
            });
        });
        if starts {
            let (path, module) = (self.path(), draft.page().module.clone());
            let read =
                move |_: &_| vox::read_module(&text::read_bytes(&path)?, &module).in_file(&path);
            self.reading = Some(workers.start(read));
        }

        let read = self.reading.as_ref().and_then(Pending::take)?;
        (self.reading, self.is_over) = (None, read.is_ok());
        self.field.refocus();
        Some(read.map(|(imported, notes)| {
            let notes: String = notes.iter().map(|note| format!("; {note}")).collect();
            let news = format!("Imported, with {}{notes}.", exits_in_words(&imported));
            draft.end_step();
            draft.edit(|module| *module = imported);
            news
        }))
    }

    pub fn is_reading(&self) -> bool {
        self.reading.is_some()
    }
}
