//! What an export dialog held as it closed, for when it opens again. Each game has its own.

use egui::Id;

use super::FileTask;
use super::export_form::ExportForm;
use crate::studio::state::Studio;

#[derive(Clone)]
pub struct ExportDraft {
    pub form: ExportForm,
    pub path: String,
}

impl ExportDraft {
    pub fn of(task: FileTask, studio: &Studio) -> Option<Self> {
        let id = id(task, studio)?;
        studio.workers.ctx.data(|data| data.get_temp(id))
    }

    pub fn keep(self, task: FileTask, studio: &Studio) {
        if let Some(id) = id(task, studio) {
            studio.workers.ctx.data_mut(|data| data.insert_temp(id, self));
        }
    }
}

fn id(task: FileTask, studio: &Studio) -> Option<Id> {
    let is_export = task.writes_levels() || task == FileTask::ExportGenerators;
    is_export.then(|| Id::unique(("export draft", studio.tab().game.name(), task.title())))
}
