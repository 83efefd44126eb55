//! The dialog of every task that needs a path. It stays open until its work has succeeded.

use std::path::PathBuf;

use egui::{ProgressBar, Ui};

use super::export_draft::ExportDraft;
use super::export_form::{ExportForm, Scope};
use super::file_tasks::{self, Done};
use super::{button_row, exporting, is_submitted, own_levels};
use crate::formats;
use crate::games::learning::Pupil;
use crate::games::own::{EXAMPLES, Example};
use crate::kit::error::{Error, invalid};
use crate::store::Database;
use crate::store::export::Destination;
use crate::store::write::Overwrite;
use crate::studio::command::{Command, Commands};
use crate::studio::games::own::import;
use crate::studio::panels::notice::show_folder_button;
use crate::studio::state::{Document, RunFile, Studio};
use crate::studio::theme;
use crate::studio::widgets::path_field::{PathField, Wanted};
use crate::studio::widgets::{counted, primary_button, sentence};
use crate::studio::work::Pending;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FileTask {
    Open,
    OpenDefinition,
    NewDefinition,
    Import,
    Merge,
    Learn,
    Save,
    ExportGenerators,
    ExportLevels,
    ExportStarred,
    ExportCampaign,
}

impl FileTask {
    pub fn title(self) -> &'static str {
        match self {
            Self::Open => "Open a database, a run, a level, a campaign or a game",
            Self::OpenDefinition => "Open a game of your own",
            Self::NewDefinition => "Start a game of your own",
            Self::Import => import::TITLE,
            Self::Learn => "Learn from levels",
            Self::Merge => "Merge a database into this one",
            Self::Save => "Save the run",
            Self::ExportGenerators => "Export generators as a database",
            Self::ExportLevels | Self::ExportStarred => "Export levels",
            Self::ExportCampaign => "Export a campaign",
        }
    }

    /// For those that have no form.
    fn explanation(self) -> &'static str {
        match self {
            Self::OpenDefinition => {
                "A definition is a .toml file of tiles and rules. You can also drop it on the window."
            }
            Self::NewDefinition => {
                "This writes a short text file of tiles and rules. Change it in any editor, and \
                 the cards follow. Start from:"
            }
            Self::Merge => {
                "Its generators join those that \"Twelve new ones\" draws from, without duplicates. A run's kept generators and its starred and edited levels join yours, and so does its campaign if you have none."
            }
            Self::Import => {
                "An LDtk project, a Tiled map, a text grid, or a folder of maps or grids."
            }
            Self::Learn => "A level of this game, or a folder of them. A few are enough.",
            Self::Save => {
                "The studio resumes by itself. This makes a file to keep or share, with the whole history."
            }
            _ => "You can also drop a file on the window.",
        }
    }

    fn verb(self) -> &'static str {
        match self {
            Self::Open | Self::OpenDefinition | Self::Import => "Open",
            Self::Learn => "Learn",
            Self::NewDefinition => "Create",
            Self::Merge => "Merge",
            Self::Save => "Save",
            _ => "Export",
        }
    }

    pub fn writes_levels(self) -> bool {
        matches!(self, Self::ExportLevels | Self::ExportStarred | Self::ExportCampaign)
    }
}

pub struct FileDialog {
    pub task: FileTask,
    path: PathField,
    form: ExportForm,
    /// The one that levels may go into.
    project: PathField,
    /// What a new definition starts from.
    example: &'static str,
    levels_folder: Option<PathBuf>,
    working: Option<Pending<Done>>,
    problem: Option<Error>,
}

impl FileDialog {
    pub fn new(task: FileTask, studio: &Studio) -> Self {
        let (game, run) = (&*studio.tab().game, studio.document().map(|document| &document.run));
        let (name, home) = (game.name(), dirs::document_dir().or_else(dirs::home_dir));
        let folder = studio.last_folder.clone().or(home).unwrap_or_default();
        let last = studio.last_export.as_ref();
        let mut path = match task {
            FileTask::Open
            | FileTask::OpenDefinition
            | FileTask::Merge
            | FileTask::Import
            | FileTask::Learn => PathField::new(&folder.join(""), Wanted::ExistingFile),
            FileTask::NewDefinition => {
                PathField::new(&folder.join("my-game.toml"), Wanted::NewFile)
            }
            FileTask::Save => PathField::new(
                &own_file(studio)
                    .map_or(folder.join(format!("{name}-run.json")), |it| it.path.clone()),
                Wanted::NewFile,
            ),
            FileTask::ExportGenerators => {
                PathField::new(&folder.join(format!("{name}-generators.json")), Wanted::NewFile)
            }
            FileTask::ExportCampaign => {
                PathField::new(&folder.join(format!("{name}-campaign")), Wanted::Folder)
            }
            FileTask::ExportLevels | FileTask::ExportStarred => PathField::new(
                &last.map_or(folder.join(format!("{name}-levels")), |last| last.folder.clone()),
                Wanted::Folder,
            ),
        };
        let scope = match task {
            FileTask::ExportLevels => Scope::ThisLevel,
            FileTask::ExportStarred => Scope::Starred,
            FileTask::ExportCampaign => Scope::Campaign,
            _ if run.is_some_and(|run| !run.kept.is_empty()) => Scope::Kept,
            _ if run.is_some_and(|run| !run.marked.is_empty()) => Scope::Marked,
            _ => Scope::Generation,
        };
        let levels_folder = task.writes_levels().then(|| game.levels_folder()).flatten();
        let mut form = ExportForm::new(scope, studio);
        if let Some(last) = last.filter(|last| formats::of(game).contains(&last.format)) {
            form.formats = vec![last.format];
            form.credits.author.clone_from(&last.credits.author);
        }
        if let Some(draft) = ExportDraft::of(task, studio) {
            form.resume(draft.form, studio);
            path.text = draft.path;
        }
        let example = EXAMPLES[0].word;
        let project = own_levels::usual_project(studio).unwrap_or_else(|| folder.join(""));
        let project = PathField::new(&project, Wanted::ExistingFile);
        Self { task, path, form, project, example, levels_folder, working: None, problem: None }
    }

    /// Saves without asking when the run already has a file.
    pub fn at_once_if_known(mut self, studio: &Studio) -> Self {
        if own_file(studio).is_some() {
            self.start(studio, Overwrite::OnlyOurs);
        }
        self
    }

    pub fn show(&mut self, ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
        if let Some(result) = self.working.as_ref().and_then(Pending::take) {
            self.working = None;
            match result {
                Ok(done) => {
                    if matches!(self.task, FileTask::Open | FileTask::Merge) {
                        commands.push(Command::NoteFolderOf(self.path.path()));
                    }
                    commands.push(Command::Finish(Box::new(done)));
                }
                Err(problem) => {
                    self.problem = Some(problem);
                    self.path.refocus();
                }
            }
        }
        ui.add_enabled_ui(self.working.is_none(), |ui| self.fields(ui, studio));
        ExportDraft { form: self.form.clone(), path: self.path.text.clone() }
            .keep(self.task, studio);

        if let Some(working) = &self.working {
            let (done, total) = working.job.progress();
            let text =
                if total > 1 { format!("{done} of {total}") } else { "Working…".to_owned() };
            ui.add(ProgressBar::new(done as f32 / total.max(1) as f32).text(text));
            ui.ctx().request_repaint_after_secs(0.1);
        }
        let is_in_the_way = matches!(self.problem, Some(Error::WouldOverwrite(_)));
        if let Some(problem) = &self.problem {
            ui.colored_label(theme::BAD, sentence(problem));
        }

        let mut overwrite = is_submitted(ui).then_some(Overwrite::OnlyOurs);
        let mut shown = Commands::new();
        button_row(ui, "Cancel", commands, |ui| {
            let go = ui.add_enabled(self.working.is_none(), primary_button(self.task.verb()));
            if go.on_hover_text(format!("{}  (Enter)", self.task.title())).clicked() {
                overwrite = Some(Overwrite::OnlyOurs);
            }
            if is_in_the_way
                && ui.button("Replace").on_hover_text("Write over whatever is in the way").clicked()
            {
                overwrite = Some(Overwrite::Anything);
            }
            if self.task.writes_levels() && self.path.path().is_dir() {
                show_folder_button(ui, &self.path.path(), &mut shown);
            }
        });
        commands.append(&mut shown);
        if let Some(overwrite) = overwrite.filter(|_| self.working.is_none()) {
            self.start(studio, overwrite);
        }
    }

    fn fields(&mut self, ui: &mut Ui, studio: &Studio) {
        match (self.task, studio.document()) {
            (FileTask::ExportGenerators, Some(document)) => {
                self.form.show_for_generators(ui, studio, document)
            }
            (FileTask::ExportLevels | FileTask::ExportStarred, Some(document)) => {
                self.form.show_for_levels(ui, studio, document)
            }
            (FileTask::ExportCampaign, Some(document)) => {
                let levels = counted(document.run.campaign.stages.len(), "level");
                ui.label(format!(
                    "The board's {levels}, numbered, with campaign.json to list them."
                ));
                self.form.show_formats(ui, document);
            }
            (task, _) => _ = ui.label(task.explanation()),
        }
        if self.task == FileTask::NewDefinition {
            for Example { word, summary, .. } in EXAMPLES {
                ui.radio_value(&mut self.example, word, summary);
            }
        }
        ui.add_space(4.0);
        if self.task.writes_levels()
            && self.form.is_into_project
            && self.project.show(ui, "Project").changed()
        {
            self.problem = None;
        }
        // Leave to replace one file is no leave to replace another.
        if self.path.show(ui, if self.task.writes_levels() { "Folder" } else { "Path" }).changed() {
            self.problem = None;
        }
        if let Some(folder) = &self.levels_folder
            && ui
                .button("Use the game's Levels folder")
                .on_hover_text(folder.display().to_string())
                .clicked()
        {
            (self.path.text, self.problem) = (folder.display().to_string(), None);
        }
    }

    fn start(&mut self, studio: &Studio, overwrite: Overwrite) {
        if self.path.text.trim().is_empty() {
            self.problem = Some(invalid!("type a path, or use Browse"));
            return;
        }
        if self.task.writes_levels() && self.form.formats.is_empty() && !self.form.is_into_project {
            self.problem = Some(invalid!("tick at least one format"));
            return;
        }
        let (mut path, seed, workers) = (self.path.path(), studio.seed, &studio.workers);
        if path.extension().is_none() && !path.exists() {
            match self.task {
                FileTask::Save | FileTask::ExportGenerators => _ = path.set_extension("json"),
                FileTask::NewDefinition => _ = path.set_extension("toml"),
                _ => {}
            }
        }
        self.problem = None;
        self.working = match (self.task, studio.document()) {
            (task @ (FileTask::Open | FileTask::OpenDefinition | FileTask::Merge), _) => Some(
                workers
                    .start(move |job| file_tasks::open(&path, task == FileTask::Merge, seed, job)),
            ),
            (FileTask::NewDefinition, _) => {
                let example = self.example;
                Some(
                    workers.start(move |_| file_tasks::start_definition(example, &path, overwrite)),
                )
            }
            (FileTask::Import, _) => Some(workers.start(move |_| import::begin(&[path]))),
            (_, None) => None,
            (FileTask::Learn, Some(Document { game, .. })) => {
                let game = game.clone();
                Some(workers.start(move |job| {
                    own_levels::learn(Pupil::of_files(&*game, &[path]), &*game, seed, job)
                }))
            }
            (FileTask::Save, Some(document)) => {
                let (run, own) =
                    (RunFile { path, held: document.clone() }, own_file(studio).cloned());
                Some(workers.start(move |_| file_tasks::save_run(run, own, overwrite)))
            }
            (FileTask::ExportGenerators, Some(document)) => {
                let library = self.form.generators(studio, document);
                let news = format!(
                    "Exported {} to {}.",
                    counted(library.len(), "generator"),
                    path.display()
                );
                let database = Database {
                    game: document.game.clone(),
                    size: document.size,
                    library,
                    run: None,
                };
                Some(workers.start(move |_| {
                    file_tasks::save(&database, &path, overwrite)
                        .map(|()| Done::ExportedGenerators(news, path))
                }))
            }
            (
                FileTask::ExportLevels | FileTask::ExportStarred | FileTask::ExportCampaign,
                Some(document),
            ) => self.form.levels(studio, document).map(|levels| {
                let destination = Destination {
                    folder: path,
                    format: self.form.formats.first().copied().unwrap_or(formats::JSON),
                    credits: self.form.credits.clone(),
                    overwrite,
                };
                let (document, formats) = (document.clone(), self.form.formats.clone());
                let project = self.form.is_into_project.then(|| self.project.path());
                workers.start(move |job| match project {
                    Some(project) => {
                        own_levels::export_into(&project, levels, &document, &destination, job)
                    }
                    None => exporting::export(&levels, &document, &destination, &formats, job),
                })
            }),
        };
    }
}

fn own_file(studio: &Studio) -> Option<&RunFile> {
    studio.tab().workspace.as_ref()?.file.as_ref()
}
