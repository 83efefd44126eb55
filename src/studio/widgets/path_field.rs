//! A path that can be typed, or chosen in the system's dialog where there is one.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use egui::{Align, Layout, Response, TextEdit, Ui};

use crate::studio::theme;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    ExistingFile,
    NewFile,
    Folder,
}

pub struct PathField {
    pub text: String,
    wanted: Wanted,
    browsing: Option<(Instant, Receiver<Option<PathBuf>>)>,
    has_no_dialog: bool,
    is_new: bool,
    wants_focus: bool,
}

impl PathField {
    pub fn new(path: &Path, wanted: Wanted) -> Self {
        Self {
            text: path.display().to_string(),
            wanted,
            browsing: None,
            has_no_dialog: false,
            is_new: true,
            wants_focus: false,
        }
    }

    /// The path as a shell would read it: file managers add quotes, and people write `~`.
    pub fn path(&self) -> PathBuf {
        let typed = Path::new(self.text.trim().trim_matches(['"', '\'']));
        match (typed.strip_prefix("~"), dirs::home_dir()) {
            (Ok(rest), Some(home)) => home.join(rest),
            _ => std::path::absolute(typed).unwrap_or_else(|_| typed.to_owned()),
        }
    }

    /// Takes the focus again, so that a path that failed can be corrected.
    pub fn refocus(&mut self) {
        self.wants_focus = true;
    }

    /// Gives the response of the text field, which starts with the focus and all its text selected.
    pub fn show(&mut self, ui: &mut Ui, label: &str) -> Response {
        let label = ui.weak(label);
        let row = ui.allocate_ui_with_layout(
            [ui.available_width(), 26.0].into(),
            Layout::right_to_left(Align::Center),
            |ui| {
                let browse = ui.add_enabled(self.browsing.is_none(), egui::Button::new("Browse…"));
                if browse.on_hover_text("Choose in the system's dialog").clicked() {
                    self.browse(ui.ctx());
                }
                let edit =
                    TextEdit::singleline(&mut self.text).desired_width(f32::INFINITY).margin(4.0);
                super::focused_at_first(ui, edit, std::mem::take(&mut self.is_new))
            },
        );
        let mut response = row.inner.labelled_by(label.id);
        if std::mem::take(&mut self.wants_focus) {
            response.request_focus();
        }

        if let Some((started, answer)) = self
            .browsing
            .as_ref()
            .and_then(|(started, answer)| Some((*started, answer.try_recv().ok()?)))
        {
            self.browsing = None;
            // `rfd` answers alike for Cancel and for no dialog at all, but nobody cancels this fast.
            self.has_no_dialog = answer.is_none() && started.elapsed() < Duration::from_millis(400);
            if let Some(path) = answer {
                self.text = path.display().to_string();
                response.mark_changed();
            }
        }
        if self.has_no_dialog {
            ui.colored_label(theme::GOLD, "This system has no file dialog (on Linux that takes a desktop portal or zenity). Type the path instead.");
        }
        response
    }

    fn browse(&mut self, ctx: &egui::Context) {
        let (path, wanted, ctx, (sender, answer)) =
            (self.path(), self.wanted, ctx.clone(), channel());
        self.browsing = Some((Instant::now(), answer));
        // A thread of its own, because it waits for a person.
        std::thread::spawn(move || {
            let nearest = path.ancestors().find(|folder| folder.is_dir()).unwrap_or(&path);
            let dialog = rfd::FileDialog::new().set_directory(nearest);
            _ = sender.send(match wanted {
                Wanted::ExistingFile => dialog.pick_file(),
                Wanted::NewFile => dialog
                    .set_file_name(path.file_name().unwrap_or_default().to_string_lossy())
                    .save_file(),
                Wanted::Folder => dialog.pick_folder(),
            });
            ctx.request_repaint();
        });
    }
}
