//! Everything that the studio knows. Panels only read it.

pub mod autosave;
mod document;
mod genes;
pub mod own_game;
mod steering;
mod undo;

use std::path::PathBuf;
use std::sync::Arc;

use self::autosave::{Autosave, Resumed};
pub use self::document::{Document, ships_starters};
pub use self::steering::{Brood, Brooding, SteeringView};
pub use self::undo::Undo;
use super::dialogs::Dialog;
use super::play::Session;
use super::theme;
use super::work::{Choice, Exhibit, Gallery, Insights, Pending, Watch, Workers};
use crate::export::Destination;
use crate::game::{Game, OpenedLevel};
use crate::games;
use crate::generator::Generator;

pub struct Studio {
    pub workers: Workers,
    pub gallery: Gallery,
    pub insights: Insights,
    /// Where runs are saved after each step. Without one, they are not.
    pub folder: Option<PathBuf>,
    pub seed: u64,
    /// One a built-in game, and last one for the designer's own, once there is any.
    pub tabs: Vec<Tab>,
    pub current_tab: usize,
    pub source: own_game::Source,
    /// The latest first.
    pub recent_definitions: Vec<PathBuf>,
    pub view: View,
    pub breeding: Option<Brooding>,
    pub playing: Option<Session>,
    pub dialog: Option<Dialog>,
    /// Files that were dropped or named at the start, in the order to open them.
    pub opening: std::collections::VecDeque<Pending<super::dialogs::Done>>,
    /// Where the last file was, and so where the next dialog starts.
    pub last_folder: Option<PathBuf>,
    pub last_export: Option<Destination>,
    pub notices: Vec<Notice>,
    /// Whether a control or a menu had the keyboard as the last frame ended.
    pub keyboard_was_taken: bool,
    /// Input that waits for a later frame.
    pub held_events: Vec<egui::Event>,
}

pub struct Tab {
    pub game: Arc<dyn Game>,
    pub has_presets: bool,
    pub resuming: Option<Pending<Resumed>>,
    /// `None` until the tab has been shown and its run has been read.
    pub workspace: Option<Workspace>,
    /// Why it has no run.
    pub failure: Option<String>,
}

impl Tab {
    pub fn new(game: Arc<dyn Game>) -> Self {
        let has_presets = !game.presets().is_empty();
        Self { game, has_presets, resuming: None, workspace: None, failure: None }
    }

    /// Whether its run will be there in a moment, as it is not when starters must be searched for.
    pub fn is_reading(&self) -> bool {
        self.resuming.as_ref().is_some_and(|pending| pending.job.progress().1 == 0)
    }
}

pub struct Workspace {
    pub undo: Undo,
    pub autosave: Autosave,
    /// The file that Save writes to.
    pub path: Option<PathBuf>,
}

/// What is on screen. It is neither saved nor undone.
#[derive(Default)]
pub struct View {
    pub screen: Screen,
    pub shelf: Shelf,
    /// Which card has the focus.
    pub focus: usize,
    pub side_tab: SideTab,
    pub sample_seed: u64,
    /// The attempt to show, or `None` for the first that is proved.
    pub sample_attempt: Option<u32>,
    /// A starred level that stands in for the focused card's sample.
    pub starred: Option<crate::evolve::history::StarredLevel>,
    pub hide_path: bool,
    pub steering: SteeringView,
    /// Which of all the lenses Inspect looks through, if any.
    pub lens: Option<usize>,
    pub genes: genes::GenesView,
}

#[derive(Default)]
pub enum Screen {
    #[default]
    Cards,
    Inspect,
    /// Painting a target.
    Canvas,
    Range,
    Genome,
    File(OpenedFile),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Shelf {
    #[default]
    Generation,
    Kept,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SideTab {
    #[default]
    Sample,
    Genes,
    Range,
    Steer,
    Breeding,
    Starred,
}

/// Somebody's level file, which may hold several maps.
pub struct OpenedFile {
    pub name: String,
    pub game: Arc<dyn Game>,
    pub maps: Vec<OpenedLevel>,
    pub map: usize,
    pub solving: Option<Pending<Exhibit>>,
    pub exhibit: Option<Arc<Exhibit>>,
}

pub struct Notice {
    pub text: String,
    /// A problem stays until it is dismissed; other news fades.
    pub is_problem: bool,
    pub since: f64,
}

impl Studio {
    pub fn new(ctx: &egui::Context, folder: Option<PathBuf>, seed: u64) -> Self {
        theme::install(ctx);
        let workers = Workers::new(ctx);
        let mut tabs: Vec<Tab> = games::all().into_iter().map(Tab::new).collect();
        let mut source = own_game::Source::default();
        let note = folder.as_deref().and_then(own_game::Note::read);
        if let Some((game, note)) = note.as_ref().and_then(|note| Some((note.game()?, note))) {
            tabs.push(Tab::new(Arc::new(game)));
            source.watch = note.path.clone().map(|path| Watch::new(path, ctx));
        }
        let last_game = folder.as_deref().and_then(autosave::last_game);
        let current_tab = tabs.iter().position(|tab| Some(tab.game.name()) == last_game.as_deref());
        let mut studio = Self {
            gallery: Gallery::new(&workers),
            insights: Insights::new(&workers),
            workers,
            folder,
            seed,
            tabs,
            current_tab: 0,
            source,
            recent_definitions: note.map_or_else(Vec::new, |note| note.recent),
            view: View::default(),
            breeding: None,
            playing: None,
            dialog: None,
            opening: Default::default(),
            last_folder: None,
            last_export: None,
            notices: Vec::new(),
            keyboard_was_taken: false,
            held_events: Vec::new(),
        };
        studio.apply(super::Command::ShowGame(current_tab.unwrap_or(0)));
        studio
    }

    pub fn tab(&self) -> &Tab {
        &self.tabs[self.current_tab]
    }

    pub fn document(&self) -> Option<&Document> {
        Some(self.tab().workspace.as_ref()?.undo.document())
    }

    /// The generators on the cards.
    pub fn shown(&self) -> &[Generator] {
        self.document().map_or(&[], |document| match self.view.shelf {
            Shelf::Generation => document.run.members(),
            Shelf::Kept => &document.run.kept,
        })
    }

    /// The generator that the side panel is about.
    pub fn subject(&self) -> Option<&Generator> {
        let starred = self.view.starred.as_ref().map(|level| &level.generator);
        starred.or_else(|| self.shown().get(self.view.focus))
    }

    pub fn choice(&self) -> Option<Choice> {
        let View { sample_seed: seed, sample_attempt, ref starred, .. } = self.view;
        let size = starred.as_ref().map_or(self.document()?.size, |level| level.address.size);
        // The genome's screen shows raw levels, and what it shows is what is played.
        let raw = matches!(self.view.screen, Screen::Genome).then_some(0);
        Some(match sample_attempt.or(raw) {
            Some(attempt) => Choice::Exactly(crate::generator::Address { size, seed, attempt }),
            None => Choice::Proved(size, seed),
        })
    }

    /// The level that Play, Watch, Star and Export are about, once it is ready.
    pub fn exhibit(&self) -> Option<Result<Arc<Exhibit>, String>> {
        if let Screen::File(file) = &self.view.screen {
            return file.exhibit.clone().map(Ok);
        }
        self.gallery.exhibit(
            self.subject()?,
            self.choice()?,
            self.document()?.run.settings.max_difficulty,
        )
    }

    pub fn finish_saving(&self) {
        self.tabs
            .iter()
            .filter_map(|tab| tab.workspace.as_ref())
            .for_each(|workspace| workspace.autosave.finish());
    }
}
