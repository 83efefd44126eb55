//! Everything that a panel, a key or a test can ask of the studio.

use std::path::PathBuf;

use super::apply::Steering;
use super::board::BoardCommand;
use super::dialogs::{Done, FileTask};
use super::editor::EditorCommand;
use super::play::PlayCommand;
use super::state::{Document, Shelf, SideTab};
use crate::model::generator::Generator;
use crate::model::genes::Edit;
use crate::model::locks::Locks;
use crate::model::origin::Origin;
use crate::model::plan::Size;
use crate::model::run::Settings;
use crate::model::run::Summary;

pub type Commands = Vec<Command>;

pub enum Command {
    // The document.
    ToggleMark(Generator),
    ClearMarks,
    ToggleKeep(Generator),
    ToggleStar(Origin),
    Rename(Generator, String),
    Breed,
    StopBreeding,
    Steer(Steering),
    ShowNewcomers,
    UseStarters,
    /// Keeps these of the game's presets, and shows them on the Kept shelf.
    KeepPresets(std::ops::Range<usize>),
    GoToGeneration(usize),
    SetSettings(Settings),
    SetSize(Size),
    NoteSummary(usize, Summary),
    Genes(GeneCommand),
    /// Keeps a tool's unfinished work with the run. Changes in a row are one `step` to undo.
    SetDraft {
        tool: &'static str,
        step: &'static str,
        text: Option<std::sync::Arc<str>>,
    },
    /// Goes on with the same run as a tool has changed it, and closes the tool.
    CarryOver {
        step: &'static str,
        document: Box<Document>,
        news: String,
    },
    NewRun,
    RenameRun(String),
    /// Opens a copy of a run that was left, which Save must not write to.
    ReturnToRun(PathBuf),
    Undo,
    Redo,

    // The view.
    ShowGame(usize),
    /// The tab of a designer's own game. Its run stays on disk.
    CloseGame(usize),
    ShowShelf(Shelf),
    ShowSideTab(SideTab),
    Focus(usize),
    Inspect,
    Compare(Box<[Generator; 2]>),
    ShowFamily,
    /// A seed and an attempt, or `None` for the first attempt that is proved.
    ShowSample(u64, Option<u32>),
    ShowStarred(Origin),
    ShowMap(usize),
    /// For the map of an opened file.
    ChooseScenery(usize),
    /// From all the maps of the opened file.
    LearnFromFile,
    TogglePath,
    ToggleMetrics,
    UseLens(Option<usize>),
    Play,
    Watch,
    Playtest(PlayCommand),
    /// Opens the editor on a level.
    EditLevel(Origin),
    Editor(EditorCommand),
    /// By its place among the run's edited levels.
    DropEdited(usize),
    Board(BoardCommand),
    Back,
    DismissNotices,
    DismissNews,

    // Dialogs and files.
    Ask(FileTask),
    Save,
    /// Of a generator, or else of the run.
    AskForName(Option<Generator>),
    ShowRuns,
    ShowHelp,
    ShowHints(bool),
    /// In the system's file manager.
    ShowFolder(PathBuf),
    OpenTool(&'static super::games::ToolButton),
    /// Opens the form of a designer's own game, with these rows as a new room.
    EditDefinition(Option<Vec<String>>),
    CloseDialog,
    /// Opens the first, and merges the rest into it.
    OpenFiles(Vec<PathBuf>),
    /// The next dialog starts beside this file.
    NoteFolderOf(PathBuf),
    Finish(Box<Done>),
    Quit,
}

/// About the genes of the generator that has the focus.
pub enum GeneCommand {
    /// Edits in a row that share a gesture, such as a drag, are one step to undo.
    Edit(Edit, Option<egui::Id>),
    SetLocks(Locks),
    /// Unfolds an item, given by the path of its list and its place.
    Open(Option<(String, usize)>),
    PointAt(Option<usize>),
    ShowStage,
    Scrub {
        drawn: Option<f32>,
        runs_on: bool,
    },
}
