//! Carrying out the editor's commands, and keeping the run in step with them.

use std::sync::Arc;

use super::gesture::{Clip, Gesture, Tool, between};
use super::live_proof::LiveProof;
use super::palette::Palette;
use super::{Editor, EditorCommand, Original, Version};
use crate::kit::rect::Rect;
use crate::model::edited::EditedLevel;
use crate::model::editing::Changed;
use crate::model::origin::{Origin, StoredLevel};
use crate::model::region::Square;
use crate::studio::apply::{Steering, Target};
use crate::studio::command::Command;
use crate::studio::state::{Screen, Studio};
use crate::studio::widgets::sentence;

const MOST_STEPS: usize = 500;
/// Outside the editor, all that was done in it is one step to undo.
const STEP: &str = "editing a level";

impl Studio {
    pub(in crate::studio) fn open_editor(&mut self, origin: Origin) {
        let Some(document) = self.document() else { return };
        let slot =
            document.run.edited.iter().position(|it| Origin::Edited(it.level.clone()) == origin);
        let edited = slot.map(|slot| document.run.edited[slot].clone()).unwrap_or_else(|| {
            let level = origin.stored().cloned().unwrap_or_else(|| {
                let name =
                    format!("{} {}", origin.name(), origin.address().map_or(0, |it| it.seed));
                StoredLevel::new(&name, document.game.clone(), origin.level())
            });
            EditedLevel { level, generator: origin.generator().cloned(), pins: Vec::new() }
        });
        let is_original = !matches!(origin, Origin::Edited(_));
        let is_on_board = document.run.campaign.place_of(&origin).is_some();
        let original = Original {
            keeps_its_star: is_original && document.is_starred(&origin),
            keeps_its_stage: is_original
                && is_on_board
                && !matches!(self.view.screen, Screen::Board),
        };
        let mut editor = Editor {
            original,
            plan: edited.level.level.plan(),
            palette: Palette::of(&edited.level.level, &self.workers),
            work: Version { edited, origin },
            earlier: Vec::new(),
            later: Vec::new(),
            slot,
            has_changed: false,
            tool: Tool::Brush,
            brush: 0,
            selection: None,
            gesture: None,
            draft: None,
            refusal: None,
            proof: LiveProof::default(),
            assisting: None,
            proposal: None,
            rolls: 0,
        };
        editor.follow(&self.workers);
        super::canvas::forget_view(&self.workers.ctx);
        (self.editor, self.playing) = (Some(editor), None);
        self.apply(Command::DismissNews);
    }

    pub(in crate::studio) fn apply_to_editor(&mut self, command: EditorCommand) {
        let Some(mut editor) = self.editor.take() else { return };
        let before = editor.work.clone();
        if !matches!(command, EditorCommand::PointAt(_) | EditorCommand::Release) {
            editor.refusal = None;
        }
        match command {
            EditorCommand::Close => return self.say_where_it_went(&editor),
            EditorCommand::Cancel if !editor.cancel() => return self.say_where_it_went(&editor),
            EditorCommand::Cancel => {}
            EditorCommand::BreedFromThis => {
                self.view.screen = Screen::Cards;
                return self.steer(Steering::Search(Target::Like(editor.level().clone())));
            }
            EditorCommand::Copy => self.copy(&editor),
            EditorCommand::Paste(square) => {
                let clip = self.clipboard.clip_for(&editor).cloned();
                editor.lift(clip, square)
            }
            EditorCommand::Ask(assistance) => self.assist(&mut editor, assistance),
            other => editor.apply(other),
        }
        self.put_back(editor, &before);
    }

    /// The cards go on showing the level as it was generated, so an edit would look lost.
    fn say_where_it_went(&mut self, editor: &Editor) {
        let is_on_board = matches!(self.view.screen, Screen::Board);
        if editor.has_changed && editor.slot.is_some() && !is_on_board {
            let name = &editor.work.edited.level.name;
            self.tell(format!("Your edit, “{name}”, is in the side panel's Levels tab."));
        }
    }

    /// Takes in what the workers have finished for the editor.
    pub(in crate::studio) fn collect_for_editor(&mut self) {
        // A verdict that is being watched must not change under the viewer.
        let is_watched = self.playing.is_some();
        let Some(mut editor) = self.editor.take_if(|it| !is_watched || it.shown().is_none()) else {
            return;
        };
        let before = editor.work.clone();
        if is_watched {
            // It is the level as it stands that is played.
            (editor.gesture, editor.draft, editor.proposal) = (None, None, None);
        }
        editor.palette.collect();
        editor.collect_assistance(&self.workers.ctx);
        let has_verdict = editor.proof.collect().unwrap_or_else(|error| {
            editor.refusal = Some(sentence(&error));
            false
        });
        if let Some(shown) = editor.shown().filter(|_| has_verdict) {
            self.note_on_board(&editor.work.origin, shown.difficulty);
        }
        self.put_back(editor, &before);
    }

    fn put_back(&mut self, mut editor: Editor, before: &Version) {
        editor.follow(&self.workers);
        if (&editor.work.edited, &editor.work.origin) != (&before.edited, &before.origin) {
            self.keep_in_run(&mut editor, before);
        }
        self.editor = Some(editor);
    }

    /// Stars, marks and the campaign follow a level as it is edited.
    fn keep_in_run(&mut self, editor: &mut Editor, before: &Version) {
        let (old, new) = (&before.origin, &editor.work.origin);
        let are_edits = [old, new].iter().all(|it| matches!(it, Origin::Edited(_)));
        let Original { keeps_its_star, keeps_its_stage } = editor.original;
        let editor_has_changed = std::mem::replace(&mut editor.has_changed, true);
        let difficulty = editor.shown().and_then(|shown| shown.difficulty);
        let (kept, slot) = (
            matches!(new, Origin::Edited(_)).then(|| editor.work.edited.clone()),
            &mut editor.slot,
        );
        self.change(|undo| {
            let document = if editor_has_changed { undo.adjust(STEP) } else { undo.edit(STEP) };
            *slot = document.run.keep_edited(*slot, kept);
            if are_edits || !keeps_its_star {
                let stars = document.run.starred.iter_mut().filter(|star| *star == old);
                stars.for_each(|star| *star = new.clone());
            }
            document.run.playtests.follow_edit(old.key(), new.key());
            if are_edits || !keeps_its_stage {
                document.follow_edit_on_board(old, new, difficulty);
            }
        });
    }

    fn note_on_board(&mut self, level: &Origin, difficulty: Option<f32>) {
        let stages = self.document().map_or(&[][..], |it| &it.run.campaign.stages);
        if stages.iter().any(|it| it.origin == *level && it.difficulty != difficulty) {
            self.change(|undo| undo.amend().follow_edit_on_board(level, level, difficulty));
        }
    }

    fn copy(&mut self, editor: &Editor) {
        let Some(area) = editor.selection else { return };
        self.clipboard.0 = Some((
            editor.work.edited.level.game.clone(),
            Clip { level: editor.level().clone(), area },
        ));
        // The window hears of Ctrl+V only while the system's clipboard has some text.
        let rows = editor.plan.rows(editor.work.edited.level.game.legend());
        let part = |row: &String| {
            String::from_iter(row.chars().take(area.right as usize).skip(area.left as usize))
        };
        self.workers.ctx.copy_text(Vec::from_iter(rows[area.rows()].iter().map(part)).join("\n"));
    }
}

impl Editor {
    fn apply(&mut self, command: EditorCommand) {
        match command {
            EditorCommand::UseTool(tool) => self.tool = tool,
            EditorCommand::UseBrush(brush) => self.use_brush(brush),
            EditorCommand::Press { square, tool, erases } => self.press(square, tool, erases),
            EditorCommand::PointAt(square) => {
                if self.gesture.as_mut().is_some_and(|gesture| gesture.go_to(square)) {
                    self.redraft();
                }
            }
            EditorCommand::Release => self.release(),
            EditorCommand::SelectAll => {
                (self.tool, self.selection) =
                    (Tool::Select, Some(self.level().snapped(self.plan.bounds())))
            }
            EditorCommand::Nudge(way) => self.nudge(way),
            EditorCommand::Delete => {
                if let Some(area) = self.selection {
                    self.take(self.level().cleared(area));
                }
            }
            EditorCommand::TogglePin => {
                let (Some(area), mut edited) = (self.selection.take(), self.work.edited.clone())
                else {
                    return;
                };
                match self.is_pinned(area) {
                    true => edited.pins.retain(|pin| !pin.overlaps(area)),
                    false => edited.pins.push(area),
                }
                self.commit(edited);
            }
            EditorCommand::ClearPins => {
                self.commit(EditedLevel { pins: Vec::new(), ..self.work.edited.clone() })
            }
            EditorCommand::TakeProposal => {
                if let Some(proposal) = self.proposal.take() {
                    self.take(Ok(proposal.level));
                }
            }
            EditorCommand::Undo => {
                if let Some(version) = self.earlier.pop() {
                    let left = self.go_to(version);
                    self.later.push(left);
                }
            }
            EditorCommand::Redo => {
                if let Some(version) = self.later.pop() {
                    let left = self.go_to(version);
                    self.earlier.push(left);
                }
            }
            EditorCommand::Rename(name) => {
                let StoredLevel { game, level, .. } = self.work.edited.level.clone();
                self.commit(EditedLevel {
                    level: StoredLevel::new(&name, game, level),
                    ..self.work.edited.clone()
                });
            }
            // These need more of the studio.
            EditorCommand::Close
            | EditorCommand::Cancel
            | EditorCommand::BreedFromThis
            | EditorCommand::Copy
            | EditorCommand::Paste(_)
            | EditorCommand::Ask(_) => {}
        }
    }

    /// Has the proof follow whatever is on show.
    fn follow(&mut self, workers: &crate::studio::work::Workers) {
        let proposed = self.proposal.as_ref().map(|proposal| &proposal.level);
        let drafted = self.draft.as_ref().and_then(|draft| draft.as_ref().ok());
        let stored = &self.work.edited.level;
        self.proof.follow(drafted.or(proposed).unwrap_or(&stored.level), stored, workers);
    }

    /// Says whether there was anything to back out of.
    fn cancel(&mut self) -> bool {
        self.draft = None;
        self.gesture.take().is_some()
            || self.assisting.take().is_some()
            || self.proposal.take().is_some()
            || self.selection.take().is_some()
    }

    fn use_brush(&mut self, brush: usize) {
        self.brush = brush;
        if !matches!(self.tool, Tool::Rectangle | Tool::Fill) {
            self.tool = Tool::Brush;
        }
    }

    fn press(&mut self, square: Square, tool: Tool, erases: bool) {
        // What is being pasted is put down when the button comes up.
        if self.gesture.is_some() {
            if erases {
                self.cancel();
            }
            return;
        }
        let level = self.level().clone();
        let brush = (!erases && tool != Tool::Eraser).then_some(self.brush);
        let single =
            brush.filter(|&brush| self.palette.brushes().get(brush).is_some_and(|it| it.is_single));
        self.gesture = match tool {
            Tool::Eyedropper => {
                return level.brush_at(square).into_iter().for_each(|it| self.use_brush(it));
            }
            Tool::Select if erases => return self.selection = None,
            Tool::Select => Some(match self.selection.filter(|area| area.contains(square)) {
                Some(area) => moving(Clip { level, area }, square),
                None => Gesture::Select { from: square, to: square },
            }),
            _ if let Some(brush) = single => Some(Gesture::Place { brush, square }),
            Tool::Brush | Tool::Eraser => Some(Gesture::Line { brush, squares: vec![square] }),
            Tool::Rectangle => Some(Gesture::Box { brush, from: square, to: square }),
            Tool::Fill => Some(Gesture::fill(&*level, &self.plan, brush, square)),
        };
        (self.proposal, self.assisting) = (None, None);
        self.redraft();
    }

    fn lift(&mut self, clip: Option<Clip>, to: Square) {
        let Some(clip) = clip else {
            return self.refusal =
                Some("First select a part of a level of this game, and copy it.".to_owned());
        };
        let grip = (clip.area.width() / 2, clip.area.height() / 2);
        (self.tool, self.selection, self.proposal) = (Tool::Select, None, None);
        self.gesture = Some(Gesture::Carry { clip, grip, to, is_copy: true });
        self.redraft();
    }

    fn nudge(&mut self, (east, south): Square) {
        let Some(area) = self.selection.filter(|_| self.gesture.is_none()) else { return };
        let corner = (area.left, area.top);
        let unit = self.level().snapped(between(corner, corner));
        let mut gesture = moving(Clip { level: self.level().clone(), area }, corner);
        // Snapping rounds down, so one square back is a whole step back.
        let step = |way: i32, length: i32| if way > 0 { length } else { way };
        gesture
            .go_to((area.left + step(east, unit.width()), area.top + step(south, unit.height())));
        self.gesture = Some(gesture);
        self.redraft();
        self.release();
    }

    fn redraft(&mut self) {
        let outcome =
            self.gesture.as_ref().and_then(|it| it.outcome(&**self.level(), self.plan.bounds()));
        self.draft = outcome.map(|outcome| outcome.map_err(|error| sentence(&error)));
    }

    fn release(&mut self) {
        let (Some(gesture), bounds) = (self.gesture.take(), self.plan.bounds()) else { return };
        let area = gesture.area(&**self.level(), bounds).map(|area: Rect| area.within(bounds));
        match self.draft.take() {
            Some(Err(refusal)) => return self.refusal = Some(refusal),
            draft => draft.into_iter().flatten().for_each(|level| self.take(Ok(level))),
        }
        match gesture {
            // A click beside a selection only drops it.
            Gesture::Select { from, to } if from == to && self.selection.is_some() => {
                self.selection = None
            }
            Gesture::Select { .. } | Gesture::Carry { .. } => self.selection = area,
            _ => {}
        }
    }

    pub(super) fn take(&mut self, changed: Changed) {
        let old = &self.work.edited.level;
        match changed.map(|level| StoredLevel::new(&old.name, old.game.clone(), level)) {
            Ok(level) => self.commit(EditedLevel { level, ..self.work.edited.clone() }),
            Err(error) => self.refusal = Some(sentence(&error)),
        }
    }

    fn commit(&mut self, edited: EditedLevel) {
        if edited != self.work.edited {
            let left = self.go_to(Version { origin: Origin::Edited(edited.level.clone()), edited });
            self.earlier.push(left);
            self.later.clear();
            // The first stays, so that the level can always be had as it was opened.
            if self.earlier.len() > MOST_STEPS {
                self.earlier.remove(1);
            }
        }
    }

    /// Gives the version that it leaves.
    fn go_to(&mut self, version: Version) -> Version {
        if !Arc::ptr_eq(&version.edited.level.level, self.level()) {
            self.plan = version.edited.level.level.plan();
        }
        (self.gesture, self.draft, self.proposal, self.assisting) = (None, None, None, None);
        std::mem::replace(&mut self.work, version)
    }
}

fn moving(clip: Clip, held_at: Square) -> Gesture {
    let grip = (held_at.0 - clip.area.left, held_at.1 - clip.area.top);
    Gesture::Carry { clip, grip, to: held_at, is_copy: false }
}
