//! The tabs of a designer's own games: seating a game there, and following its file.

use std::cmp::Ordering;
use std::path::PathBuf;
use std::sync::Arc;

use super::form::Form;
use super::source::{Note, OpenGame, Source};
use crate::games::own::OwnGame;
use crate::kit::error::invalid;
use crate::model::breeding::Breedable;
use crate::model::game::Game;
use crate::model::genes::capitalised;
use crate::model::origin::Origin;
use crate::studio::dialogs::{Dialog, Done};
use crate::studio::state::Screen;
use crate::studio::state::{Document, Studio, Tab, Undo};
use crate::studio::widgets::sentence;
use crate::studio::work::Watch;

const MOST_OPEN: usize = 8;

impl Studio {
    /// The tab of this game. One that `is_renamed` takes the place of the current tab.
    pub fn seat(&mut self, game: &Arc<dyn Game>, is_renamed: bool) -> usize {
        self.tabs.iter().position(|tab| tab.game.is(&**game)).unwrap_or_else(|| {
            self.finish_saving();
            let own =
                || (0..self.tabs.len()).filter(|&it| OwnGame::of(&*self.tabs[it].game).is_some());
            // Two games of one name in files share a folder of runs, so only one can be open.
            let namesake = own().find(|&it| self.tabs[it].game.name() == game.name());
            if let Some(place) = namesake.or(is_renamed.then_some(self.current_tab)) {
                self.tabs[place] = Tab::new(game.clone());
                self.note_own_games();
                return place;
            }
            if let Some(oldest) = own().next().filter(|_| own().count() >= MOST_OPEN) {
                let title = self.tabs[oldest].game.title().to_owned();
                self.close_game(oldest);
                self.warn(format!(
                    "Closed {title}, as {MOST_OPEN} games were open. Its run is kept."
                ));
            }
            self.tabs.push(Tab::new(game.clone()));
            self.note_own_games();
            self.tabs.len() - 1
        })
    }

    pub fn close_game(&mut self, tab: usize) {
        if self.tabs.get(tab).is_none_or(|it| OwnGame::of(&*it.game).is_none()) {
            return;
        }
        self.finish_saving();
        self.tabs.remove(tab);
        match tab.cmp(&self.current_tab) {
            Ordering::Less => self.current_tab -= 1,
            Ordering::Equal => self.show_game(tab - 1, None),
            Ordering::Greater => {}
        }
        self.note_own_games();
    }

    pub fn open_form(&mut self, room: Option<Vec<String>>) {
        let Some(game) = OwnGame::of(&*self.tab().game) else { return };
        let game = self.document().and_then(|it| OwnGame::of(&*it.game)).unwrap_or(game);
        match Form::new(game, self.watched_path(), self.last_folder.as_deref(), room) {
            Ok(form) => self.dialog = Some(Dialog::Definition(Box::new(form))),
            Err(cause) => {
                self.warn(format!("{} Mend that in a text editor first.", sentence(&cause)))
            }
        }
    }

    pub fn open_definition(&mut self, game: OwnGame, path: Option<PathBuf>) {
        let path = path.map(|path| std::path::absolute(&path).unwrap_or(path));
        if let Some(path) = &path {
            const MOST_RECENT: usize = 6;
            self.recent_definitions.retain(|other| other != path);
            self.recent_definitions.insert(0, path.clone());
            self.recent_definitions.truncate(MOST_RECENT);
            self.last_folder = path.parent().map(Into::into);
            self.tell(format!(
                "Opened {}. Click Rules… or save it in any editor, and the cards follow.",
                path.display()
            ));
        }
        self.source().watch = Source::following(path, &self.workers.ctx).watch;
        self.source().set_latest(Some(game));
        self.note_own_games();
    }

    /// Starts to carry the run over to the definition's latest state, when nothing else is afoot.
    pub fn follow_definition(&mut self) {
        if OwnGame::of(&*self.tab().game).is_none() {
            return;
        }
        if let Some(reading) = self.source().watch.as_ref().and_then(Watch::take) {
            let mended = self.source().mistake.take();
            self.notices.retain(|notice| Some(&notice.text) != mended.as_ref());
            self.source().set_latest(None);
            match reading {
                Ok(game) if self.is_open_elsewhere(&game) => self.report_mistake(&invalid!(
                    "another game that is open has the name {}. Close it, or choose another name",
                    game.title()
                )),
                Ok(game) => self.source().set_latest(Some(game)),
                Err(error) => self.report_mistake(&error),
            }
        }
        if self.dialog.is_some() || !self.opening.is_empty() || self.tab().is_reading() {
            return;
        }
        if let Some(pending) = &self.tab().source.reloading {
            let Some(result) = pending.take() else { return };
            self.source().set_latest(None);
            return match result {
                Ok(document) => self.finish(Done::Reloaded(document, self.watched_path())),
                Err(error) => self.report_mistake(&error),
            };
        }
        let Some(game) = self.source().latest.clone() else { return };
        match self.document().cloned() {
            Some(document) if document.game.edition() == game.edition() => {
                self.source().set_latest(None)
            }
            Some(document) => {
                let seed = self.seed;
                let carry = move |job: &_| document.carried_to(&game, seed, job);
                self.source().reloading = Some(self.workers.start(carry));
            }
            None if self.tab().game.edition() != game.edition() => {
                let source = std::mem::take(self.source());
                self.tabs[self.current_tab] = Tab { source, ..Tab::new(Arc::new(game)) };
                self.show_game(self.current_tab, None);
                self.note_own_games();
            }
            None => {}
        }
    }

    fn is_open_elsewhere(&self, game: &OwnGame) -> bool {
        let others = self.tabs.iter().enumerate().filter(|&(tab, _)| tab != self.current_tab);
        others.into_iter().any(|(_, tab)| tab.game.name() == game.name())
    }

    fn report_mistake(&mut self, error: &crate::kit::error::Error) {
        let text = format!("{} The cards stay as they were.", sentence(error));
        self.source().mistake = Some(text.clone());
        self.warn(text);
    }

    pub fn reloaded(&mut self, document: Document, path: Option<PathBuf>) {
        let Some(old) = self.document().cloned() else { return };
        let names =
            |it: &Document| Vec::from_iter(it.run.members().iter().map(|it| it.name.clone()));
        let is_same_page = names(&old) == names(&document);
        let workspace = self.tabs[self.current_tab].workspace.as_ref();
        // What was bred for a tile that is now gone cannot be brought back from the new run.
        if let Some(workspace) = workspace.filter(|_| old.has_history()) {
            workspace.autosave.set_aside(&old);
        }
        self.tabs[self.current_tab].game = document.game.clone();
        let title = document.game.title().to_owned();
        let notes = OwnGame::notes_on_adopting(&old.to_history(), &document.to_history());
        let edited_slot = self.editor.take().and_then(|editor| editor.slot);
        let replace = |undo: &mut Undo| undo.replace("reloading", document);
        if is_same_page {
            (self.breeding, self.view.starred) = (None, None);
            // That screen holds generators of the old definition.
            if matches!(self.view.screen, Screen::Compare(_)) {
                self.view.screen = Screen::Cards;
            }
            self.change(replace);
        } else {
            self.turn_page(replace);
        }
        if let Some(edited) = edited_slot.and_then(|slot| self.document()?.run.edited.get(slot)) {
            self.open_editor(Origin::Edited(edited.level.clone()));
        }
        if self.source().watch.is_none() {
            self.source().watch = Source::following(path, &self.workers.ctx).watch;
        }
        self.note_own_games();
        let mut news = match (is_same_page, old.has_history()) {
            (true, _) => format!("Reloaded {title}."),
            (false, false) => format!("Reloaded {title}, and found new generators for it."),
            (false, true) => format!(
                "Reloaded {title}, and found new generators for it. Yours are one step back."
            ),
        };
        if old.has_history() && !notes.is_empty() {
            news += &format!(" {}; Undo brings back the old.", capitalised(&notes.join(", and ")));
        }
        self.tell(news);
    }

    pub fn watched_path(&self) -> Option<PathBuf> {
        self.tab().source.watch.as_ref().map(|watch| watch.path.clone())
    }

    fn note_own_games(&self) {
        let games = self.tabs.iter().filter_map(|tab| {
            let path = tab.source.watch.as_ref().map(|watch| watch.path.clone());
            Some(OpenGame { definition: OwnGame::of(&*tab.game)?.definition.text.clone(), path })
        });
        if let Some(folder) = self.folder.as_deref() {
            // Written here and not by a worker, so that two notes cannot land in the wrong order.
            Note::new(games.collect(), self.recent_definitions.clone()).write(folder);
        }
    }
}
