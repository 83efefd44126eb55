//! Each action described once: buttons, menus, shortcuts and the help all come from here.

use egui::{Button, Key, KeyboardShortcut, Modifiers, Response, Ui};

use super::apply::{Steering, Target};
use super::board::BoardCommand;
use super::command::{Command, Commands, GeneCommand};
use super::dialogs::FileTask;
use super::state::{Screen, Shelf, SideTab, Studio};
use super::widgets::emblem::Emblem;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Mark,
    Breed,
    ClearMarks,
    Newcomers,
    Keep,
    ShowKept,
    Rename,
    Inspect,
    Compare,
    ShowLarge,
    Play,
    Watch,
    Edit,
    EarlierSeed,
    LaterSeed,
    Star,
    PaintTarget,
    MoreLikeThis,
    EarlierGeneration,
    LaterGeneration,
    Family,
    NextGame,
    Undo,
    Redo,
    NewRun,
    Runs,
    RenameRun,
    Open,
    NewDefinition,
    Merge,
    Learn,
    Starters,
    Save,
    SaveAs,
    ExportLevels,
    ExportCampaign,
    ExportGenerators,
    Help,
    Back,
    Quit,
}

use Action::*;

const NONE: Modifiers = Modifiers::NONE;
const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

/// Action, label, shortcut, tooltip. D, M, T, V, Shift+E and Shift+L belong to panels.
#[rustfmt::skip]
const ACTIONS: [(Action, &str, Modifiers, Key, &str); 40] = [
    (Mark, "Mark as parent", NONE, Key::Space, "Mark the card as a parent of the next generation, or unmark it"),
    (Breed, "Breed", NONE, Key::Enter, "Make twelve children of the marked parents"),
    (ClearMarks, "Clear parents", NONE, Key::Backspace, "Unmark every parent"),
    (Newcomers, "Twelve new ones", NONE, Key::N, "Show twelve other generators from the database. Marked parents stay marked"),
    (Keep, "Keep", NONE, Key::K, "Put this generator on the Kept shelf, or take it off"),
    (ShowKept, "Kept", Modifiers::SHIFT, Key::K, "Show the generators that you kept, to breed from or export"),
    (Rename, "Rename…", NONE, Key::F2, "Give this generator another name"),
    (Inspect, "Inspect", NONE, Key::I, "Inspect this generator's levels, with the computer player's path"),
    (Compare, "Compare", NONE, Key::C, "Compare two cards on the same seeds. It takes this one and a marked one, or else the next"),
    (ShowLarge, "Show large", NONE, Key::G, "Show the genes or the range large, in the place of the cards"),
    (Play, "Play", NONE, Key::P, "Play this level yourself"),
    (Watch, "Watch", NONE, Key::W, "Watch the computer player's replay of this level"),
    (Edit, "Edit", NONE, Key::E, "Change this level, with the computer player trying it as you draw"),
    (EarlierSeed, "‹", NONE, Key::Comma, "Show the level of the seed before"),
    (LaterSeed, "›", NONE, Key::Period, "Show the level of the next seed"),
    (Star, "Star", NONE, Key::L, "Add this very level to the Levels tab, or take it off"),
    (PaintTarget, "Paint a target", NONE, Key::B, "Brush over the cloud where you want things, and search for generators that put them there"),
    (MoreLikeThis, "More like this level", NONE, Key::F, "Find generators whose levels are like the one on show. It can be a level file that you opened"),
    (EarlierGeneration, "Earlier generation", NONE, Key::PageUp, "Go to the generation before this one"),
    (LaterGeneration, "Later generation", NONE, Key::PageDown, "Go to the latest generation after this one"),
    (Family, "History", NONE, Key::H, "Show the history as a family tree, in which any ancestor can be marked as a parent"),
    (NextGame, "Next game", CTRL, Key::G, "Go to the next game. Each keeps its own run"),
    (Undo, "Undo", CTRL, Key::Z, "Take back the last step"),
    (Redo, "Redo", CTRL_SHIFT, Key::Z, "Do the step again"),
    (NewRun, "New run", CTRL, Key::N, "Start again with no history. Kept generators, starred levels and the database come along"),
    (Runs, "Runs…", CTRL, Key::L, "List this game's recent and earlier runs"),
    (RenameRun, "Rename the run…", Modifiers::SHIFT, Key::F2, "Give this run a name"),
    (Open, "Open…", CTRL, Key::O, "Open a database, a saved run, a level or a game's definition"),
    (NewDefinition, "Start a game of your own…", CTRL, Key::D, "Start a game of your own, from an example that you change in a form or as text"),
    (Merge, "Merge…", CTRL, Key::M, "Add another database's generators to this one"),
    (Learn, "Learn from levels…", CTRL_SHIFT, Key::L, "Make twelve generators in the style of a few levels of this game"),
    (Starters, "Back to the starters", CTRL, Key::B, "Draw new ones from the starters again. The history goes on"),
    (Save, "Save", CTRL, Key::S, "Save the run, with its history, to a file of your own"),
    (SaveAs, "Save as…", CTRL_SHIFT, Key::S, "Save the run to another file"),
    (ExportLevels, "Export levels…", CTRL, Key::E, "Export this level or many, each with a replay that wins it"),
    (ExportCampaign, "Campaign", CTRL, Key::R, "Lay out a campaign, a run of proved levels whose difficulty rises. From its board, export it"),
    (ExportGenerators, "Export generators…", CTRL_SHIFT, Key::E, "Export chosen generators as a database"),
    (Help, "Guide and keys", NONE, Key::F1, "Show what the cards mean, and every shortcut"),
    (Back, "‹ Back", NONE, Key::Escape, "Go back to the cards"),
    (Quit, "Quit", CTRL, Key::Q, "Close the studio. The run resumes next time"),
];

impl Action {
    pub fn all() -> impl Iterator<Item = Self> {
        ACTIONS.iter().map(|row| row.0)
    }

    pub fn label(self) -> &'static str {
        ACTIONS[self as usize].1
    }

    pub fn shortcut(self) -> KeyboardShortcut {
        KeyboardShortcut::new(ACTIONS[self as usize].2, ACTIONS[self as usize].3)
    }

    pub fn explanation(self) -> &'static str {
        ACTIONS[self as usize].4
    }

    pub fn tooltip(self, ctx: &egui::Context) -> String {
        format!("{}  ({})", self.explanation(), ctx.format_shortcut(&self.shortcut()))
    }

    /// What it does just now, or `None` where it can do nothing.
    pub fn command(self, studio: &Studio) -> Option<Command> {
        let view = &studio.view;
        let is_file = matches!(view.screen, Screen::File(_));
        let is_home = matches!(view.screen, Screen::Cards) && view.shelf == Shelf::Generation;
        let is_board = matches!(view.screen, Screen::Board);
        let subject = || studio.subject().filter(|_| !is_file && !is_board).cloned();
        let undo = || studio.tab().workspace.as_ref().map(|workspace| &workspace.undo);
        let marks = || studio.document().filter(|document| !document.run.marked.is_empty());
        let ask = |task| studio.document().map(|_| Command::Ask(task));
        let sample =
            |seed: Option<u64>| Some(Command::ShowSample(seed.filter(|_| !is_file)?, None));
        let can_play = if is_board {
            studio.origin_on_board().is_some()
        } else {
            is_file || studio.subject().is_some()
        };
        let is_painting = matches!(view.screen, Screen::Canvas);
        let search =
            |target| studio.breeding.is_none().then_some(Command::Steer(Steering::Search(target)));
        let is_unreadable = matches!(&view.screen, Screen::File(file) if file.maps.get(file.map).is_none_or(|map| !map.can_be_starred));
        match self {
            EarlierSeed | LaterSeed if studio.editor.is_some() => None,
            Play if studio.editor.is_some() => Some(Command::Play),
            Watch if studio.editor.is_some() => Some(Command::Watch),
            ExportLevels if studio.editor.is_some() => ask(FileTask::ExportLevels),
            // A run that held it would not open.
            Star | Edit if is_unreadable => None,
            // On the canvas Space paints, and the Breed button starts the search.
            Mark if is_painting => None,
            Breed if is_painting => {
                studio.document()?.run.painting.as_ref().and(search(Target::Painted))
            }
            PaintTarget if is_painting => Some(Command::Back),
            PaintTarget => studio.document().map(|_| Command::Steer(Steering::OpenCanvas)),
            // The file's symbols would mean other things to this run.
            MoreLikeThis if matches!(&view.screen, Screen::File(file) if file.game.legend() != studio.document()?.game.legend()) => {
                None
            }
            MoreLikeThis => search(Target::Like(studio.shown_level()?.ok()?.level.clone())),
            ExportCampaign if is_board => ask(FileTask::ExportCampaign),
            ExportCampaign => studio.document().map(|_| Command::Board(BoardCommand::Show)),
            EarlierSeed | LaterSeed if is_board => {
                studio.step_on_board(self == LaterSeed).map(Command::Board)
            }
            Mark | Breed | ClearMarks | Newcomers | ShowKept if is_board => None,
            Mark => subject().map(Command::ToggleMark),
            Breed => marks().filter(|_| studio.breeding.is_none()).map(|_| Command::Breed),
            ClearMarks => marks().map(|_| Command::ClearMarks),
            Newcomers => studio.document().map(|_| Command::ShowNewcomers),
            Keep => subject().map(Command::ToggleKeep),
            ShowKept if view.shelf == Shelf::Kept => Some(Command::ShowShelf(Shelf::Generation)),
            ShowKept => Some(Command::ShowShelf(Shelf::Kept)),
            Rename => subject().map(|generator| Command::AskForName(Some(generator))),
            RenameRun => studio.document().map(|_| Command::AskForName(None)),
            Runs => studio.document().map(|_| Command::ShowRuns),
            Family if matches!(view.screen, Screen::Family) => Some(Command::Back),
            Family => studio.document().filter(|_| !is_file).map(|_| Command::ShowFamily),
            Compare if matches!(view.screen, Screen::Compare(_)) => Some(Command::Back),
            Compare => {
                let (first, shown) = (subject()?, studio.shown());
                let others = studio
                    .document()?
                    .run
                    .marked
                    .iter()
                    .chain(shown.iter().skip(view.focus))
                    .chain(shown);
                let second = others.into_iter().find(|other| other.id() != first.id())?.clone();
                Some(Command::Compare(Box::new([first, second])))
            }
            Inspect if matches!(view.screen, Screen::Inspect) => Some(Command::Back),
            Inspect => subject().map(|_| Command::Inspect),
            ShowLarge if view.side_tab == SideTab::Range && !is_file => {
                Some(Command::Steer(Steering::ToggleLargeRange))
            }
            ShowLarge if matches!(view.screen, Screen::Genome) => Some(Command::Back),
            ShowLarge => subject().map(|_| Command::Genes(GeneCommand::ShowStage)),
            Play => can_play.then_some(Command::Play),
            Watch => can_play.then_some(Command::Watch),
            Edit => studio.document().and(studio.shown_origin()).map(Command::EditLevel),
            EarlierSeed => sample(view.sample_seed.checked_sub(1)),
            LaterSeed => sample(view.sample_seed.checked_add(1)),
            Star => studio.document().and(studio.shown_origin()).map(Command::ToggleStar),
            EarlierGeneration | LaterGeneration => {
                let run = &studio.document()?.run;
                let later = || run.line().into_iter().find(|&number| number > run.current);
                let goal = if self == LaterGeneration {
                    later()
                } else {
                    run.generations[run.current].from
                };
                goal.map(Command::GoToGeneration)
            }
            NextGame => Some(Command::ShowGame((studio.current_tab + 1) % studio.tabs.len())),
            Undo => undo()?.undo_step().map(|_| Command::Undo),
            Redo => undo()?.redo_step().map(|_| Command::Redo),
            NewRun => studio.document().map(|_| Command::NewRun),
            Open => Some(Command::Ask(FileTask::Open)),
            NewDefinition => Some(Command::Ask(FileTask::NewDefinition)),
            Merge => ask(FileTask::Merge),
            Learn if !crate::games::learning::can_learn(&*studio.tab().game) => None,
            Learn => ask(FileTask::Learn),
            Starters => studio
                .document()
                .filter(|document| !document.library_is_starters)
                .map(|_| Command::UseStarters),
            Save => studio.document().map(|_| Command::Save),
            SaveAs => ask(FileTask::Save),
            ExportLevels => ask(FileTask::ExportLevels).filter(|_| can_play),
            ExportGenerators => ask(FileTask::ExportGenerators),
            Help => Some(Command::ShowHelp),
            Back if studio.playing.is_none() && studio.breeding.is_some() => {
                Some(Command::StopBreeding)
            }
            Back if studio.playing.is_some() || !is_home => Some(Command::Back),
            Back => studio.notices.first().map(|_| Command::DismissNotices),
            Quit => Some(Command::Quit),
        }
    }

    pub fn button(self, ui: &mut Ui, studio: &Studio, commands: &mut Commands) -> Response {
        self.as_button(Button::new(self.label()), ui, studio, commands)
    }

    /// Makes any button perform this action, with its tooltip.
    pub fn as_button(
        self,
        button: Button,
        ui: &mut Ui,
        studio: &Studio,
        commands: &mut Commands,
    ) -> Response {
        let (command, tooltip) = (self.command(studio), self.tooltip(ui.ctx()));
        let response = ui.add_enabled(command.is_some(), button);
        ui.data_mut(|data| data.insert_temp(self.id_of_place(), response.rect));
        if response.clicked() {
            commands.extend(command);
        }
        response.on_hover_text(&tooltip).on_disabled_hover_text(&tooltip)
    }

    /// Where its button was last drawn.
    pub fn last_place(self, ctx: &egui::Context) -> Option<egui::Rect> {
        ctx.data(|data| data.get_temp(self.id_of_place()))
    }

    fn id_of_place(self) -> egui::Id {
        egui::Id::unique(("place of an action", self as usize))
    }

    pub fn menu_item(self, label: &str, ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
        let button = Button::new(label).shortcut_text(ui.ctx().format_shortcut(&self.shortcut()));
        self.as_button(button, ui, studio, commands);
    }

    /// Whether its shortcut was pressed, with exactly its modifiers.
    pub fn is_pressed(self, ctx: &egui::Context) -> bool {
        let wanted = self.shortcut();
        let repeats = matches!(
            self,
            EarlierSeed | LaterSeed | EarlierGeneration | LaterGeneration | Undo | Redo
        );
        // AZERTY types a full stop with Shift.
        let may_shift = matches!(self, EarlierSeed | LaterSeed);
        let fits = |held: Modifiers| {
            held.matches_exact(wanted.modifiers) || may_shift && held.shift_only()
        };
        ctx.input(|input| {
            input.events.iter().any(|event| {
                matches!(event, egui::Event::Key { key, modifiers, pressed: true, repeat, .. }
                    if *key == wanted.logical_key && fits(*modifiers) && (repeats || !repeat))
            })
        })
    }
}

/// For [`Action::Star`]. It shows whether the level on show is starred.
pub fn star_button(studio: &Studio) -> Button<'static> {
    let is_starred = studio.is_shown_level_starred();
    let label = if is_starred { "Starred" } else { "Star level" };
    Emblem::Star.button(&studio.workers.ctx, label, is_starred).selected(is_starred)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_is_in_the_order_of_the_enum_and_no_shortcut_is_used_twice() {
        for (place, action) in Action::all().enumerate() {
            assert_eq!(action as usize, place);
            assert_eq!(
                Action::all().filter(|other| other.shortcut() == action.shortcut()).count(),
                1
            );
        }
    }
}
