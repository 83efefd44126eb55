//! The list of a game's runs, with pictures.

use std::path::PathBuf;
use std::time::Duration;

use egui::{Rect, Response, Role, ScrollArea, Sense, Ui, WidgetInfo, vec2};

use super::button_row;
use crate::kit::error::Result;
use crate::studio::actions::Action;
use crate::studio::command::{Command, Commands};
use crate::studio::state::Studio;
use crate::studio::state::earlier::{self, ListedRun, RunList, RunSummary};
use crate::studio::theme;
use crate::studio::widgets::{self, counted, thumbnail};
use crate::studio::work::Pending;

const ROW: f32 = 76.0;
const WORDS_WIDTH: f32 = 300.0;

pub struct RunsDialog {
    folder: Option<PathBuf>,
    reading: Pending<RunList>,
    list: Option<Result<RunList>>,
}

impl RunsDialog {
    pub fn new(studio: &Studio) -> Self {
        let folder = studio.game_folder();
        let workspace = studio.tab().workspace.as_ref();
        let current = workspace.map(|it| (it.undo.document().to_database(), it.autosave.clone()));
        let wanted = folder.clone().zip(current);
        let reading = studio.workers.start(move |job| match wanted {
            Some((folder, (current, autosave))) => {
                // The run that was left a moment ago may not have been written yet.
                autosave.finish();
                earlier::list(&folder, &current, job)
            }
            None => Ok(RunList::default()),
        });
        Self { folder, reading, list: None }
    }

    pub fn show(&mut self, ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
        self.list = self.list.take().or_else(|| self.reading.take());
        let Some(document) = studio.document() else { return };
        let height = (ui.ctx().content_rect().height() - 170.0).min(6.0 * ROW);
        ScrollArea::vertical()
            .max_height(height)
            .min_scrolled_height(height)
            .auto_shrink(false)
            .show(ui, |ui| {
                let current = RunSummary::of(&document.run, document.size);
                if row(ui, studio, &current, "Open now", true).clicked() {
                    commands.push(Command::CloseDialog);
                }
                match &self.list {
                    None => _ = ui.weak("Looking for other runs…"),
                    Some(Err(problem)) => {
                        _ = ui.colored_label(theme::BAD, widgets::sentence(problem))
                    }
                    Some(Ok(RunList { runs, .. })) if runs.is_empty() => {
                        ui.weak(
                            "When you start a new run or open another, the one that you leave is \
                             listed here.",
                        );
                    }
                    Some(Ok(RunList { runs, older })) => {
                        runs.iter().for_each(|run| listed(ui, studio, run, commands));
                        if let Some(folder) = self.folder.as_ref().filter(|_| *older > 0) {
                            let folder = folder.join(earlier::COPIES);
                            ui.weak(format!(
                                "{} in {}",
                                counted(*older, "older run"),
                                folder.display()
                            ));
                        }
                    }
                }
            });
        let mut chosen = Commands::new();
        button_row(ui, "Close", commands, |ui| {
            Action::NewRun.button(ui, studio, &mut chosen);
            Action::RenameRun.button(ui, studio, &mut chosen);
        });
        if !chosen.is_empty() {
            commands.extend([Command::CloseDialog].into_iter().chain(chosen));
        }
    }
}

fn listed(ui: &mut Ui, studio: &Studio, run: &ListedRun, commands: &mut Commands) {
    let summary = match &run.summary {
        Ok(summary) => summary,
        Err(problem) => {
            ui.colored_label(theme::BAD, widgets::sentence(problem));
            return;
        }
    };
    let place = match run.is_their_file {
        true => format!(
            "{}, saved {}",
            run.path.file_name().unwrap_or_default().display(),
            ago(run.age)
        ),
        false => format!("Left {}", ago(run.age)),
    };
    if row(ui, studio, summary, &place, false)
        .on_hover_text(run.path.display().to_string())
        .clicked()
    {
        let path = run.path.clone();
        let open = if run.is_their_file {
            Command::OpenFiles(vec![path])
        } else {
            Command::ReturnToRun(path)
        };
        commands.extend([Command::CloseDialog, open]);
    }
}

fn row(ui: &mut Ui, studio: &Studio, run: &RunSummary, place: &str, is_current: bool) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::click());
    response
        .widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("{}: {place}", run.title)));
    if !ui.is_rect_visible(rect) {
        return response;
    }
    let painter = ui.painter_at(rect);
    painter.rect_filled(
        rect,
        theme::ROUNDING,
        theme::card_fill(is_current, response.hovered() || response.has_focus()),
    );
    let (words, pictures) = rect.shrink(4.0).split_left_right_at_x(rect.left() + WORDS_WIDTH);
    let figures = format!("{}, {} kept", counted(run.generations, "generation"), run.kept);
    let lines = [
        (&*run.title, 16.0, theme::BRIGHT),
        (&figures, 13.0, theme::TEXT),
        (place, 13.0, theme::QUIET),
    ];
    for (line, (text, size, colour)) in lines.into_iter().enumerate() {
        let room = Rect::from_min_size(
            words.min + vec2(6.0, 3.0 + 21.0 * line as f32),
            vec2(words.width() - 12.0, 21.0),
        );
        widgets::paint_line(&painter, room, text, size, colour);
    }
    let step = pictures.width() / 4.0;
    for (number, generator) in run.pictured.iter().enumerate() {
        let room = Rect::from_min_size(
            pictures.min + vec2(number as f32 * step, 0.0),
            vec2(step - 4.0, pictures.height()),
        );
        if let Some(picture) = studio.gallery.preview_of(generator, run.size, 0) {
            thumbnail::paint_level(&painter, room, &picture, 0.0);
        }
    }
    response
}

fn ago(age: Duration) -> String {
    let (count, unit) = match age.as_secs() as usize / 60 {
        0 => return "just now".to_owned(),
        minutes @ ..60 => (minutes, "minute"),
        minutes @ ..2880 => (minutes / 60, "hour"),
        minutes => (minutes / 1440, "day"),
    };
    format!("{} ago", counted(count, unit))
}
