//! What the workers bring back, and what the studio makes of it.

use std::path::PathBuf;

use crate::kit::error::{Error, Result};
use crate::kit::job::Job;
use crate::kit::text::{counted, in_a_row};
use crate::model::run::Run;
use crate::store::Database;
use crate::studio::dialogs::Dialog;
use crate::studio::dialogs::Done;
use crate::studio::games::own::import;
use crate::studio::state::autosave::Resumed;
use crate::studio::state::earlier;
use crate::studio::state::{
    Document, NewGeneration, RunFile, Studio, Undo, Workspace, ships_starters,
};
use crate::studio::widgets;
use crate::studio::work::Priority;

impl Studio {
    /// Takes in whatever the workers have finished.
    pub fn collect_results(&mut self) {
        for tab in 0..self.tabs.len() {
            if let Some(result) =
                self.tabs[tab].resuming.as_ref().and_then(|pending| pending.take())
            {
                self.tabs[tab].resuming = None;
                match result {
                    Ok(resumed) => self.resume(tab, resumed),
                    Err(error) => self.tabs[tab].failure = Some(widgets::sentence(&error)),
                }
            }
            if let Some(problem) = self.tabs[tab]
                .workspace
                .as_ref()
                .and_then(|workspace| workspace.autosave.take_problem())
            {
                self.warn(problem);
            }
        }
        // Children wait, rather than swap the level that is being played or exported.
        if self.playing.is_none()
            && self.editor.is_none()
            && self.dialog.is_none()
            && let Some(result) = self.breeding.as_ref().and_then(|pending| pending.work.take())
        {
            self.breeding = None;
            self.settle(result, Self::add_generation);
        }
        // A file waits for the run that it may join.
        while !self.tab().is_reading()
            && let Some(result) = self.opening.front().and_then(|pending| pending.take())
        {
            self.opening.pop_front();
            self.settle(result, Self::finish);
        }
        self.follow_definition();
        self.collect_for_board();
        self.collect_for_editor();
        self.follow_file();
    }

    fn settle<T>(&mut self, result: Result<T>, then: impl FnOnce(&mut Self, T)) {
        match result {
            Ok(value) => then(self, value),
            Err(Error::Cancelled) => {}
            Err(error) => self.warn(widgets::sentence(&error)),
        }
    }

    fn resume(&mut self, tab: usize, Resumed { document, autosave, problems }: Resumed) {
        if !ships_starters(&*document.game) {
            autosave.save(&document, &self.workers.ctx);
        }
        self.tabs[tab].workspace =
            Some(Workspace { undo: Undo::new(document), autosave, file: None });
        if !problems.is_empty() {
            self.warn(problems.join("\n"));
        }
    }

    fn add_generation(&mut self, generation: NewGeneration) {
        match generation {
            NewGeneration::Bred(picks, litter) => {
                let warning = litter.warning();
                self.turn_page(|undo| {
                    undo.edit("breeding").run.push_born(picks, litter.children, litter.births)
                });
                warning.into_iter().for_each(|warning| self.tell(warning));
            }
            NewGeneration::Found { members, report, is_warning } => {
                self.turn_page(|undo| undo.edit("the search").run.push(Vec::new(), members));
                if is_warning { self.warn(report) } else { self.tell(report) }
            }
        }
    }

    pub fn finish(&mut self, done: Done) {
        // A database of another game goes to that game's tab, once its run is there.
        if let Some(game) = done.game() {
            let is_elsewhere = !self.tab().game.is(&*game);
            let is_renamed = matches!(done, Done::Reloaded(..));
            let (tab, fresh) = (self.seat(&game, is_renamed), done.database());
            let needs_run = fresh.is_some() || matches!(done, Done::Board(..));
            let must_wait = needs_run && self.tabs[tab].workspace.is_none();
            if is_elsewhere || must_wait {
                self.show_game(tab, fresh);
            }
            if must_wait {
                return self.opening.push_front(self.workers.start(|_| Ok(done)));
            }
        }
        match done {
            Done::Definition(game, path) => self.open_definition(game, path),
            Done::Import(guess, levels) => {
                let tool = Box::new(import::Import::new(*guess, levels));
                self.dialog = Some(Dialog::Tool(import::TITLE, tool));
            }
            Done::Reloaded(document, path) => self.reloaded(document, path),
            Done::Run(document, path) => {
                let news = path.as_ref().map_or("Started a new run.".to_owned(), |path| {
                    format!("Opened {}.", path.display())
                });
                self.open_run(document, path, news)
            }
            Done::EarlierRun(document) => {
                let news = format!("Back in {}.", document.run.title());
                self.open_run(document, None, news)
            }
            Done::Library(database) => self.open_library(database, false),
            Done::Made(news, database) => {
                self.open_library(database, false);
                self.tell(news);
            }
            Done::Starters(database) => {
                let is_shipped = ships_starters(&*database.game);
                self.open_library(database, is_shipped)
            }
            Done::Merge(database) => self.merge(&database),
            Done::Levels { game, file_name, path, maps } => {
                self.show_file(game, file_name, path, maps)
            }
            Done::Saved(file) => {
                self.tell(format!("Saved the run to {}", file.path.display()));
                self.last_folder = file.path.parent().map(Into::into);
                self.use_file(Some(file));
            }
            Done::ExportedLevels(news, destination) => {
                self.tell_of_files(news, Some(destination.folder.clone()));
                self.last_export = Some(destination);
            }
            Done::Board(_, command) => self.apply_to_board(command),
            Done::Campaign(file) => self.open_campaign(file),
            Done::ShowedFolder => {}
            Done::ExportedGenerators(news, path) => {
                self.tell_of_files(news, path.parent().map(Into::into));
                self.last_folder = path.parent().map(Into::into);
            }
        }
    }

    pub(super) fn start_new_run(&mut self) {
        let Some(document) = self.document().map(|it| it.next_run(self.seed)) else { return };
        let Run { kept, starred, edited, drafts, .. } = &document.run;
        let carried = [
            (!kept.is_empty(), "kept generators"),
            (!starred.is_empty(), "starred levels"),
            (!edited.is_empty(), "edited levels"),
            (!document.run.campaign.stages.is_empty(), "campaign"),
            (!drafts.is_empty(), "drafts"),
            (!document.library_is_starters && ships_starters(&*document.game), "database"),
        ];
        let carried = Vec::from_iter(carried.into_iter().filter(|it| it.0).map(|it| it.1));
        let news = match carried.is_empty() {
            true => "Started a new run.".to_owned(),
            false => format!("Started a new run, with your {}.", in_a_row(&carried)),
        };
        self.open_run(document, None, news);
    }

    fn open_run(&mut self, document: Document, path: Option<PathBuf>, mut news: String) {
        let file = path.map(|path| RunFile { path, held: document.clone() });
        if let Some(left) = self.document().cloned()
            && self.leave_run(&left)
        {
            news += &format!(" To go back to {}, use Undo or File > Runs.", left.run.title());
        }
        self.turn_page(|undo| undo.replace("the change of run", document));
        self.use_file(file);
        self.tell(news);
    }

    /// Makes this the file that Save writes to.
    fn use_file(&mut self, file: Option<RunFile>) {
        if let Some((folder, RunFile { path, .. })) = self.game_folder().zip(file.clone()) {
            self.workers.submit(Priority::Urgent, move || earlier::note_recent(&folder, &path));
        }
        if let Some(workspace) = &mut self.tabs[self.current_tab].workspace {
            workspace.file = file;
        }
    }

    /// The history goes on, with this database in the place of the starters.
    fn open_library(&mut self, database: Database, is_starters: bool) {
        // One run cannot hold generators of two definitions.
        if self.document().is_some_and(|it| it.game.edition() != database.game.edition()) {
            let document = Document::of(database, self.seed, &Job::default());
            return self
                .settle(document, |studio, document| studio.finish(Done::Run(document, None)));
        }
        let Database { game, size, library, .. } = database;
        let (seed, count) = (self.seed, library.len());
        // A library that was merged together may be in no other file.
        if let Some(Workspace { undo, autosave, .. }) = &self.tab().workspace
            && !undo.document().library_is_starters
        {
            autosave.set_aside(undo.document());
        }
        self.turn_page(|undo| {
            let document = undo.edit("opening");
            document.show_newcomers(&library, seed);
            (document.game, document.size) = (game, size);
            (document.library, document.library_is_starters) = (library.into(), is_starters);
        });
        self.tell(format!("Opened a database of {}.", counted(count, "generator")));
    }

    fn merge(&mut self, database: &Database) {
        let Some(mut merged) = self.document().cloned() else { return };
        let shelves = |it: &Document| {
            let Run { kept, starred, edited, campaign, .. } = &it.run;
            [kept.len(), starred.len(), edited.len(), campaign.stages.len()]
        };
        let (before, result) = (shelves(&merged), merged.merge(database));
        self.settle(result, |studio, (newcomers, notes)| {
            let (after, all) = (shelves(&merged), merged.library.len());
            let mut gains = vec![counted(newcomers.len(), "new generator")];
            let nouns = ["kept generator", "starred level", "edited level", "campaign level"];
            for (shelf, noun) in nouns.into_iter().enumerate() {
                gains.extend(
                    (after[shelf] > before[shelf])
                        .then(|| counted(after[shelf] - before[shelf], noun)),
                );
            }
            if !newcomers.is_empty() {
                merged.show_newcomers(&newcomers, studio.seed);
                studio.turn_page(|undo| *undo.edit("merging") = merged);
            } else if after != before
                || studio.document().is_some_and(|it| it.library != merged.library)
            {
                studio.change(|undo| *undo.edit("merging") = merged);
            }
            let notes = String::from_iter(notes.iter().map(|note| format!("\n{note}.")));
            studio.tell(format!("Merged {}: the database now has {all}.{notes}", in_a_row(&gains)));
        });
    }
}
