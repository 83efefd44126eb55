//! Everything that the studio knows. Panels only read it.

pub mod autosave;
mod document;
pub mod earlier;
mod genes;
mod hints;
mod slots;
mod steering;
mod undo;

use std::path::PathBuf;
use std::sync::Arc;

use self::autosave::{Autosave, Resumed};
pub use self::document::{Document, ships_starters};
pub use self::hints::{Hint, Hints};
pub use self::steering::{LitterAhead, NewGeneration, PendingGeneration, SteeringView};
pub use self::undo::Undo;
use super::dialogs::Dialog;
use super::editor::{Clipboard, Editor};
use super::games::own::source::{Note, Source};
use super::play::Session;
use super::theme;
use super::work::{Choice, Gallery, Insights, Pending, ShownLevel, Watch, Workers};
use crate::evolve::observer::Memory;
use crate::games;
use crate::model::game::Game;
use crate::model::generator::Generator;
use crate::model::origin::{GeneratedLevel, Origin, StoredLevel};
use crate::store::export::Destination;

pub struct Studio {
    pub workers: Workers,
    pub gallery: Gallery,
    pub insights: Insights,
    pub board_work: super::board::BoardWork,
    /// Where runs are saved after each step. Without one, they are not.
    pub folder: Option<PathBuf>,
    pub seed: u64,
    /// One a built-in game, and then one for each of the designer's own that is open.
    pub tabs: Vec<Tab>,
    pub current_tab: usize,
    /// The latest first.
    pub recent_definitions: Vec<PathBuf>,
    pub view: View,
    pub breeding: Option<PendingGeneration>,
    pub ahead: Option<LitterAhead>,
    pub memory: Memory,
    /// The window's title, as it was last set.
    pub title: String,
    pub editor: Option<Editor>,
    pub clipboard: Clipboard,
    pub playing: Option<Session>,
    pub dialog: Option<Dialog>,
    /// Files that were dropped or named at the start, in the order to open them.
    pub opening: std::collections::VecDeque<Pending<super::dialogs::Done>>,
    /// Where the last file was, and so where the next dialog starts.
    pub last_folder: Option<PathBuf>,
    pub last_export: Option<Destination>,
    pub notices: Vec<Notice>,
    pub hints: Hints,
    /// Whether the Sample tab's metrics are unfolded, in every game.
    pub shows_metrics: bool,
    /// Whether a control or a menu had the keyboard as the last frame ended.
    pub keyboard_was_taken: bool,
    /// Input that waits for a later frame.
    pub held_events: Vec<egui::Event>,
}

pub struct Tab {
    pub game: Arc<dyn Game>,
    pub preset_names: Vec<String>,
    pub resuming: Option<Pending<Resumed>>,
    /// `None` until the tab has been shown and its run has been read.
    pub workspace: Option<Workspace>,
    /// Why it has no run.
    pub failure: Option<String>,
    pub source: Source,
}

impl Tab {
    pub fn new(game: Arc<dyn Game>) -> Self {
        let preset_names = game.presets().into_iter().map(|(name, _)| name).collect();
        Self {
            game,
            preset_names,
            resuming: None,
            workspace: None,
            failure: None,
            source: Source::default(),
        }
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
    pub file: Option<RunFile>,
}

#[derive(Clone)]
pub struct RunFile {
    /// From the root.
    pub path: PathBuf,
    /// The run as it was read or last written there. Whatever else the file holds is from elsewhere.
    pub held: Document,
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
    pub starred: Option<GeneratedLevel>,
    pub hide_path: bool,
    pub steering: SteeringView,
    /// Which of the game's lenses Inspect looks through, if any.
    pub lens: Option<usize>,
    pub genes: genes::GenesView,
    pub board: super::board::BoardView,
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
    /// Two generators side by side, on the same seeds.
    Compare(Box<[Generator; 2]>),
    Family,
    /// The campaign.
    Board,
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

/// Somebody's level file, which may hold several maps, or a starred level that came from one.
pub struct OpenedFile {
    pub name: String,
    pub game: Arc<dyn Game>,
    pub maps: Vec<OpenedMap>,
    pub map: usize,
    pub solving: Option<Pending<ShownLevel>>,
    pub shown: Option<Arc<ShownLevel>>,
    /// On a plain file, which a designer may be changing in another program.
    pub watch: Option<Watch<super::dialogs::Done>>,
}

impl OpenedFile {
    /// Gives the number of the map that has changed.
    pub fn choose_scenery(&mut self, number: usize) -> usize {
        if let Some(Origin::Imported(stored)) = self.maps.get_mut(self.map).map(|it| &mut it.origin)
            && let Some(level) = stored.level.in_scenery(number)
        {
            *stored = StoredLevel::new(&stored.name, stored.game.clone(), level);
        }
        self.map
    }
}

pub struct OpenedMap {
    pub origin: Origin,
    /// What the reader passed over or made up for.
    pub notes: Vec<String>,
    pub can_be_starred: bool,
}

pub struct Notice {
    pub text: String,
    /// A problem stays until it is dismissed; other news fades.
    pub is_problem: bool,
    pub since: f64,
    /// Where the files that it tells of went.
    pub folder: Option<PathBuf>,
}

impl Studio {
    pub fn new(ctx: &egui::Context, folder: Option<PathBuf>, seed: u64) -> Self {
        theme::install(ctx);
        let (workers, memory) = (Workers::new(ctx), Memory::default());
        let mut tabs: Vec<Tab> = games::all().into_iter().map(|game| Tab::new(game)).collect();
        let note = folder.as_deref().and_then(Note::read);
        for (game, path) in note.iter().flat_map(Note::games) {
            let source = Source::following(path, ctx);
            tabs.push(Tab { source, ..Tab::new(Arc::new(game)) });
        }
        let last_game = folder.as_deref().and_then(autosave::last_game);
        let current_tab = tabs.iter().position(|tab| Some(tab.game.name()) == last_game.as_deref());
        let mut studio = Self {
            gallery: Gallery::new(&workers, &memory),
            insights: Insights::new(&workers, &memory),
            board_work: super::board::BoardWork::new(&workers),
            memory,
            ahead: None,
            title: String::new(),
            workers,
            folder,
            seed,
            tabs,
            current_tab: 0,
            recent_definitions: note.map_or_else(Vec::new, |note| note.recent),
            view: View::default(),
            breeding: None,
            editor: None,
            clipboard: Clipboard::default(),
            playing: None,
            dialog: None,
            opening: Default::default(),
            last_folder: None,
            last_export: None,
            notices: Vec::new(),
            hints: if last_game.is_none() { Hints::Begun } else { Hints::Off },
            shows_metrics: false,
            keyboard_was_taken: false,
            held_events: Vec::new(),
        };
        studio.apply(super::Command::ShowGame(current_tab.unwrap_or(0)));
        studio
    }

    pub fn tab(&self) -> &Tab {
        &self.tabs[self.current_tab]
    }

    pub fn source(&mut self) -> &mut Source {
        &mut self.tabs[self.current_tab].source
    }

    /// Where this game's runs are kept.
    pub fn game_folder(&self) -> Option<PathBuf> {
        Some(self.folder.as_ref()?.join(self.tab().game.name()))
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
            Some(attempt) => {
                Choice::Exactly(crate::model::generator::Address { size, seed, attempt })
            }
            None => Choice::Proved(size, seed),
        })
    }

    /// The level that Play, Watch, Star and Export are about, once it is ready.
    pub fn shown_level(&self) -> Option<Result<Arc<ShownLevel>, String>> {
        if let Some(editor) = &self.editor {
            return editor.shown().map(Ok);
        }
        if let Screen::File(file) = &self.view.screen {
            return file.shown.clone().map(Ok);
        }
        if matches!(self.view.screen, Screen::Board) {
            return self.level_on_board();
        }
        self.gallery.shown_level(
            self.subject()?,
            self.choice()?,
            self.document()?.run.settings.max_difficulty,
        )
    }

    /// Where that level came from.
    pub fn shown_origin(&self) -> Option<Origin> {
        if let Some(editor) = &self.editor {
            return Some(editor.work.origin.clone());
        }
        // A file's level can be edited while the computer player is still at it.
        if let Screen::File(file) = &self.view.screen {
            return Some(file.maps.get(file.map)?.origin.clone());
        }
        if matches!(self.view.screen, Screen::Board) {
            return self.origin_on_board();
        }
        let shown = self.shown_level()?.ok()?;
        Some(Origin::generated(self.subject()?, shown.address?))
    }

    pub fn is_shown_level_starred(&self) -> bool {
        self.document()
            .zip(self.shown_origin())
            .is_some_and(|(document, origin)| document.is_starred(&origin))
    }

    pub fn finish_saving(&self) {
        self.tabs
            .iter()
            .filter_map(|tab| tab.workspace.as_ref())
            .for_each(|workspace| workspace.autosave.finish());
    }
}
