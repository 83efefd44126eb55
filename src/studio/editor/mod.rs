//! The level editor, for every game. It lies over whichever screen it was opened from.
//!
//! Like the other panels it only reads and emits commands. `apply.rs` and `assistance.rs` carry
//! those out, and each finished change goes into the run at once.

mod apply;
mod assistance;
mod bars;
mod camera;
mod canvas;
mod cursor;
mod gesture;
mod keys;
mod live_proof;
mod overlay;
mod palette;
mod status;

use std::sync::Arc;

use egui::{CentralPanel, Frame, Panel, Ui};

pub use self::assistance::Assistance;
#[cfg(test)]
pub use self::canvas::place_of;
pub use self::gesture::Tool;
use self::gesture::{Clip, Gesture};
pub use self::keys::KEYS;
use self::live_proof::LiveProof;
use self::palette::Palette;
use super::command::{Command, Commands};
use super::state::Studio;
use super::work::{Pending, ShownLevel};
use super::{panels, theme};
use crate::evolve::repair::Proposal;
use crate::kit::rect::Rect;
use crate::model::edited::EditedLevel;
use crate::model::game::Game;
use crate::model::level::Level;
use crate::model::origin::Origin;
use crate::model::plan::Plan;
use crate::model::region::Square;

pub struct Editor {
    pub work: Version,
    earlier: Vec<Version>,
    later: Vec<Version>,
    /// Of `work`.
    plan: Plan,
    /// Its place among the run's edited levels, once it has one.
    pub slot: Option<usize>,
    original: Original,
    /// Whether it has begun its step of the run's undo.
    has_changed: bool,

    tool: Tool,
    brush: usize,
    palette: Palette,
    selection: Option<Rect>,
    gesture: Option<Gesture>,
    /// What the gesture has made of the level so far, or why it has made nothing.
    draft: Option<Result<Arc<dyn Level>, String>>,
    /// Why the last thing that was asked for was not done.
    refusal: Option<String>,

    proof: LiveProof,
    assisting: Option<(Assistance, Pending<Proposal>)>,
    /// A repair that is shown, and not yet taken.
    proposal: Option<Proposal>,
    /// Makes each re-roll another.
    rolls: u64,
}

/// One step of the editor's own undo.
#[derive(Clone)]
pub struct Version {
    pub edited: EditedLevel,
    /// The level as it was opened, until its first change.
    pub origin: Origin,
}

/// What stays with a generated or imported level, and does not follow the edits that are made of it.
#[derive(Clone, Copy)]
struct Original {
    keeps_its_star: bool,
    keeps_its_stage: bool,
}

/// What was copied last. It outlasts the editor, so that it can go into another level.
#[derive(Default)]
pub struct Clipboard(Option<(Arc<dyn Game>, Clip)>);

impl Clipboard {
    fn clip_for(&self, editor: &Editor) -> Option<&Clip> {
        let (game, clip) = self.0.as_ref()?;
        game.is(&*editor.work.edited.level.game).then_some(clip)
    }
}

#[derive(Clone)]
pub enum EditorCommand {
    UseTool(Tool),
    UseBrush(usize),
    /// A button went down on this square, with this tool in the place of the chosen one.
    Press {
        square: Square,
        tool: Tool,
        erases: bool,
    },
    PointAt(Square),
    Release,
    SelectAll,
    /// Moves what is selected by one step.
    Nudge(Square),
    Copy,
    Delete,
    /// What was copied follows the pointer from here, until a click puts it down.
    Paste(Square),
    /// Pins what is selected, or takes out the pins that it touches.
    TogglePin,
    ClearPins,
    Ask(Assistance),
    TakeProposal,
    /// Backs out of whatever is under way, and at last out of the editor.
    Cancel,
    Close,
    Undo,
    Redo,
    Rename(String),
    BreedFromThis,
}

impl From<EditorCommand> for Command {
    fn from(command: EditorCommand) -> Self {
        Self::Editor(command)
    }
}

impl Editor {
    /// The level of `work` with its verdict, once that is known.
    pub fn shown(&self) -> Option<Arc<ShownLevel>> {
        self.proof.verdict().filter(|_| self.proof.is_of(self.level())).map(|it| it.shown.clone())
    }

    #[cfg(test)]
    pub fn has_brushes(&self) -> bool {
        !self.palette.brushes().is_empty()
    }

    fn level(&self) -> &Arc<dyn Level> {
        &self.work.edited.level.level
    }

    fn is_pinned(&self, area: Rect) -> bool {
        self.work.edited.pins.iter().any(|pin| pin.overlaps(area))
    }
}

pub fn show(ui: &mut Ui, studio: &Studio, editor: &Editor, commands: &mut Commands) {
    let bar = theme::bar_frame();
    Panel::top("editor bar").frame(bar).show(ui, |ui| bars::show(ui, studio, editor, commands));
    let side = Panel::left("editor palette").resizable(false).exact_size(palette::WIDTH);
    side.frame(bar).show(ui, |ui| palette::show(ui, editor, commands));
    let foot = Panel::bottom("editor status").resizable(false).exact_size(status::HEIGHT);
    foot.frame(bar).show(ui, |ui| status::show(ui, editor, commands));
    panels::notice::show(ui, studio, commands);
    CentralPanel::default().frame(Frame::new().fill(theme::BACKGROUND)).show(ui, |ui| {
        let pointed = canvas::show(ui, studio, editor, commands);
        if studio.keys_are_free() {
            keys::read(ui, editor, pointed, commands);
        }
    });
}
