//! The one place where the studio changes: by a command, or by the result of a worker.

mod breeding;
mod genes;
mod opened_file;
mod results;
mod steering;

use std::sync::Arc;

pub use self::steering::{Steering, Target};
use super::command::Command;
use super::dialogs::{self, Dialog, Done, FileDialog, FileTask, RunsDialog};
use super::editor::EditorCommand;
use super::play::{Mode, Session};
use super::state::{
    Document, Notice, OpenedMap, PendingGeneration, Screen, Shelf, SideTab, Studio, Undo, View,
    autosave,
};
use super::work::Priority;
use crate::games;
use crate::model::generator::Generator;
use crate::model::origin::Origin;
use crate::store::Database;

impl Studio {
    pub fn apply(&mut self, command: Command) {
        let seed = self.seed;
        self.hints = self.hints.after(&command, self.document());
        match command {
            Command::ToggleMark(generator) => {
                self.change(|undo| undo.edit("marking").toggle_mark(generator))
            }
            Command::ClearMarks => {
                self.change(|undo| undo.edit("clearing parents").run.marked.clear())
            }
            Command::ToggleKeep(generator) => {
                self.change(|undo| undo.edit("keeping").toggle_keep(generator))
            }
            Command::ToggleStar(level) => {
                self.change(|undo| undo.edit("starring").toggle_star(level))
            }
            Command::Rename(generator, name) => {
                self.dialog = None;
                self.view
                    .starred
                    .iter_mut()
                    .for_each(|level| level.generator.name.clone_from(&name));
                self.change(|undo| undo.edit("renaming").run.rename(generator.id(), &name));
            }
            Command::Breed => self.start_breeding(),
            Command::StopBreeding => match &self.breeding {
                Some(PendingGeneration { work, is_search: true, .. }) => work.job.cancel(),
                Some(_) => self.stop_breeding(),
                None => {
                    self.opening.clear();
                    self.source().set_latest(None);
                }
            },
            Command::Steer(command) => self.steer(command),
            Command::ShowNewcomers => self.show_newcomers(),
            Command::UseStarters => {
                let Some(game) = self.document().map(|it| it.game.clone()) else { return };
                self.opening.push_back(
                    self.workers
                        .start(move |job| games::starters_as(&*game, job).map(Done::Starters)),
                );
            }
            Command::KeepPresets(which) => self.keep_presets(which),
            Command::GoToGeneration(number) => {
                self.turn_page(|undo| undo.adjust("moving in the history").run.current = number)
            }
            Command::SetSettings(settings) => {
                self.change(|undo| undo.adjust("the settings").run.settings = settings)
            }
            Command::SetSize(size) => {
                self.breeding = None;
                self.change(|undo| undo.adjust("resizing").resize(size));
            }
            Command::NoteSummary(number, summary) => self.with_undo(|undo| {
                if let Some(generation) = undo.amend().run.generations.get_mut(number) {
                    Arc::make_mut(generation).summary = Some(summary);
                }
            }),
            Command::Genes(command) => self.apply_to_genes(command),
            Command::SetDraft { tool, step, text } => self.change(|undo| {
                let drafts = &mut undo.adjust(step).run.drafts;
                drafts.remove(tool);
                drafts.extend(text.map(|text| (tool.to_owned(), text)));
            }),
            Command::CarryOver { step, document, news } => {
                (self.dialog, self.breeding) = (None, None);
                self.change(|undo| *undo.edit(step) = *document);
                self.tell(news);
            }
            Command::NewRun => self.start_new_run(),
            Command::RenameRun(name) => {
                self.dialog = None;
                self.change(|undo| undo.edit("renaming the run").run.name = Some(name));
            }
            Command::ReturnToRun(path) => self.opening.push_back(self.workers.start(move |job| {
                Ok(Done::EarlierRun(Document::of(
                    Database::open(&path, &games::Registry)?,
                    seed,
                    job,
                )?))
            })),
            Command::Undo => self.step_through(Undo::undo),
            Command::Redo => self.step_through(Undo::redo),

            Command::ShowGame(tab) => self.show_game(tab, None),
            Command::ShowShelf(shelf) => self.view = View { shelf, ..self.view.of_another_page() },
            Command::ShowSideTab(tab) => {
                // These two screens have their controls in a tab.
                if let (Screen::Canvas, false, _) | (Screen::Range, _, false) =
                    (&self.view.screen, tab == SideTab::Steer, tab == SideTab::Range)
                {
                    self.view.screen = Screen::Cards;
                }
                self.view.side_tab = tab;
            }
            Command::Focus(card) => {
                (self.view.focus, self.view.sample_attempt, self.view.starred) = (card, None, None)
            }
            Command::Inspect => self.view.screen = Screen::Inspect,
            Command::Compare(pair) => self.view.screen = Screen::Compare(pair),
            Command::ShowFamily => self.view.screen = Screen::Family,
            Command::ShowSample(seed, attempt) => {
                (self.view.sample_seed, self.view.sample_attempt) = (seed, attempt)
            }
            Command::ShowStarred(Origin::Generated(level)) => {
                self.apply(Command::ShowSample(level.address.seed, Some(level.address.attempt)));
                self.view.starred = Some(level);
            }
            Command::ShowStarred(
                ref origin @ (Origin::Edited(ref stored) | Origin::Imported(ref stored)),
            ) => {
                let map =
                    OpenedMap { origin: origin.clone(), notes: Vec::new(), can_be_starred: true };
                let (game, file_name) = (stored.game.clone(), stored.name.clone());
                self.finish(Done::Levels { game, file_name, path: None, maps: vec![map] });
            }
            Command::ShowMap(map) => self.show_map(map),
            Command::ChooseScenery(number) => {
                if let Screen::File(file) = &mut self.view.screen {
                    let map = file.choose_scenery(number);
                    self.show_map(map);
                }
            }
            Command::TogglePath => self.view.hide_path ^= true,
            Command::ToggleMetrics => self.shows_metrics ^= true,
            Command::UseLens(lens) => self.view.lens = lens,
            Command::Play => self.playing = Some(Session::new(Mode::Play)),
            Command::Watch => self.playing = Some(Session::new(Mode::Watch)),
            Command::Playtest(command) => self.apply_to_play(command),
            Command::EditLevel(_) if self.editor.is_some() => self.playing = None,
            Command::EditLevel(origin) => self.open_editor(origin),
            Command::Editor(command) => self.apply_to_editor(command),
            Command::DropEdited(slot) => self.change(|undo| {
                _ = undo.edit("removing the level").run.keep_edited(Some(slot), None)
            }),
            Command::Board(command) => self.apply_to_board(command),
            Command::Back if self.playing.is_some() => self.playing = None,
            Command::Back if matches!(self.view.screen, Screen::Cards) => {
                self.apply(Command::ShowShelf(Shelf::Generation))
            }
            Command::Back => self.view.screen = Screen::Cards,
            Command::DismissNotices => self.notices.clear(),
            Command::DismissNews => self.notices.retain(|notice| notice.is_problem),

            Command::Ask(task) => {
                // A repair that is on show is what the designer means to export.
                if task == FileTask::ExportLevels {
                    self.apply_to_editor(EditorCommand::TakeProposal);
                }
                self.dialog = Some(Dialog::File(Box::new(FileDialog::new(task, self))))
            }
            Command::Save => {
                let dialog = FileDialog::new(FileTask::Save, self).at_once_if_known(self);
                self.dialog = Some(Dialog::File(Box::new(dialog)));
            }
            Command::AskForName(generator) => {
                let name = generator
                    .as_ref()
                    .map(|it| it.name.clone())
                    .or_else(|| Some(self.document()?.run.title()));
                self.dialog =
                    name.map(|name| Dialog::Rename { typed: name.clone(), name, generator })
            }
            Command::ShowRuns => self.dialog = Some(Dialog::Runs(RunsDialog::new(self))),
            Command::ShowHelp => self.dialog = Some(Dialog::Help),
            Command::ShowHints(true) => {
                self.apply(Command::ShowShelf(Shelf::Generation));
                (self.view.screen, self.view.side_tab) = (Screen::Cards, SideTab::Sample);
            }
            Command::ShowHints(false) => {}
            Command::ShowFolder(folder) => {
                self.opening.push_back(self.workers.start(move |_| dialogs::show_folder(&folder)))
            }
            Command::OpenTool(tool) => self.dialog = Some(Dialog::Tool(tool.label, (tool.open)())),
            Command::EditDefinition(room) => self.open_form(room),
            Command::CloseGame(tab) => self.close_game(tab),
            Command::CloseDialog => self.dialog = None,
            Command::LearnFromFile => self.learn_from_file(),
            Command::OpenFiles(paths) if dialogs::own_levels::are_levels(&paths) => {
                self.apply(Command::NoteFolderOf(paths[0].clone()));
                self.opening.push_back(
                    self.workers.start(move |_| dialogs::own_levels::open_together(&paths)),
                );
            }
            Command::OpenFiles(paths) => {
                for (place, path) in paths.into_iter().enumerate() {
                    let path = std::path::absolute(&path).unwrap_or(path);
                    self.apply(Command::NoteFolderOf(path.clone()));
                    self.opening.push_back(
                        self.workers.start(move |job| dialogs::open(&path, place > 0, seed, job)),
                    );
                }
            }
            Command::NoteFolderOf(path) => self.last_folder = path.parent().map(Into::into),
            Command::Finish(done) => {
                self.dialog = None;
                self.finish(*done);
            }
            Command::Quit => self.workers.ctx.send_viewport_cmd(egui::ViewportCommand::Close),
        }
    }

    pub(super) fn tell(&mut self, text: String) {
        self.tell_of_files(text, None);
    }

    pub(super) fn tell_of_files(&mut self, text: String, folder: Option<std::path::PathBuf>) {
        self.apply(Command::DismissNews);
        let since = self.workers.ctx.input(|input| input.time);
        self.notices.push(Notice { text, is_problem: false, since, folder });
    }

    pub(super) fn warn(&mut self, text: String) {
        self.notices.retain(|notice| notice.text != text);
        self.notices.push(Notice { text, is_problem: true, since: 0.0, folder: None });
    }

    fn with_undo(&mut self, change: impl FnOnce(&mut Undo)) {
        if let Some(workspace) = &mut self.tabs[self.current_tab].workspace {
            change(&mut workspace.undo);
        }
    }

    /// A change that is saved.
    pub(super) fn change(&mut self, change: impl FnOnce(&mut Undo)) {
        self.with_undo(change);
        self.after_change();
    }

    fn after_change(&mut self) {
        // A reload that is under way would undo this change, so it starts again.
        self.source().reloading = None;
        if let Some(workspace) = &self.tab().workspace {
            workspace.autosave.save(workspace.undo.document(), &self.workers.ctx);
        }
        // The card in focus may have left the Kept shelf.
        self.view.focus = self.view.focus.min(self.shown().len().saturating_sub(1));
    }

    /// A change that puts other generators on the cards.
    pub(super) fn turn_page(&mut self, change: impl FnOnce(&mut Undo)) {
        (self.view, self.breeding, self.playing) = (self.view.of_another_page(), None, None);
        self.editor = None;
        self.apply(Command::DismissNews);
        self.change(change);
    }

    fn step_through(&mut self, step: fn(&mut Undo) -> bool) {
        let Some(before) = self.document().cloned() else { return };
        self.breeding = None;
        self.apply(Command::DismissNews);
        let mut left_the_run = false;
        self.with_undo(|undo| left_the_run = step(undo));
        if left_the_run {
            self.leave_run(&before);
        }
        self.after_change();
        // An edit moves to a copy of the generation, where the cards are still the same ones.
        let cards =
            |it: &Document| Vec::from_iter(it.run.members().iter().map(Generator::original));
        if left_the_run || self.document().is_some_and(|after| cards(after) != cards(&before)) {
            self.view = self.view.of_another_page();
        }
    }

    /// Keeps a copy of a run that another has replaced, and says whether there was any to keep.
    fn leave_run(&mut self, left: &Document) -> bool {
        let Some(workspace) = &mut self.tabs[self.current_tab].workspace else { return false };
        workspace.file = None;
        workspace.autosave.set_aside(left)
    }

    /// `fresh` stands in for the starters, if the game has no run yet.
    pub(super) fn show_game(&mut self, number: usize, fresh: Option<Database>) {
        (self.current_tab, self.view, self.breeding, self.playing) =
            (number, self.view.of_another_page(), None, None);
        (self.view.steering.brush, self.editor) = (None, None);
        self.apply(Command::DismissNews);
        let (tab, seed) = (&mut self.tabs[number], self.seed);
        let is_superseded = fresh.is_some() && !tab.is_reading();
        if tab.workspace.is_none() && (tab.resuming.is_none() || is_superseded) {
            let (game, folder) = (tab.game.clone(), self.folder.clone());
            let resume =
                move |job: &_| autosave::resume(folder.as_deref(), &*game, fresh, seed, job);
            tab.resuming = Some(self.workers.start(resume));
        }
        if let Some(folder) = self.folder.clone() {
            let game = tab.game.clone();
            self.workers
                .submit(Priority::Urgent, move || autosave::note_last_game(&folder, game.name()));
        }
    }

    fn show_newcomers(&mut self) {
        let (Some(document), seed) = (self.document(), self.seed) else { return };
        let (library, members) = (document.library.clone(), document.run.members());
        if library
            .iter()
            .all(|generator| members.iter().any(|member| member.id() == generator.id()))
        {
            return self.tell("This database has no others. The File menu can merge in more, or bring back the starters.".to_owned());
        }
        self.turn_page(|undo| undo.edit("twelve new ones").show_newcomers(&library, seed));
    }

    fn keep_presets(&mut self, which: std::ops::Range<usize>) {
        let Some(document) = self.document() else { return };
        let presets = document.game.presets().into_iter().take(which.end).skip(which.start);
        let presets = presets.map(|(name, genome)| Generator::new(name, Vec::new(), genome));
        let mut presets: Vec<_> = presets.collect();
        let first = presets.first().map(Generator::id);
        presets.retain(|preset| !document.is_kept(preset));
        if !presets.is_empty() {
            self.change(|undo| undo.edit("keeping a preset").run.kept.extend(presets));
        }
        self.apply(Command::ShowShelf(Shelf::Kept));
        self.view.focus = self.shown().iter().position(|it| Some(it.id()) == first).unwrap_or(0);
    }
}

impl View {
    /// The cards, with the focus on the first, and the designer's preferences kept.
    fn of_another_page(&self) -> Self {
        Self {
            side_tab: self.side_tab,
            hide_path: self.hide_path,
            steering: self.steering,
            ..Self::default()
        }
    }
}
