//! The rows of controls over and under the board's chart, and their keys.

use egui::{
    Align, Button, ComboBox, DragValue, Key, KeyboardShortcut, Layout, Modifiers, Response, Ui,
};

use super::BoardCommand;
use crate::model::campaign::{Campaign, Curve, MOST_STAGES, Outline, Supply};
use crate::studio::actions::{Action, star_button};
use crate::studio::command::{Command, Commands};
use crate::studio::state::{Document, Studio};
use crate::studio::widgets::primary_button;

const NONE: Modifiers = Modifiers::NONE;
const SHIFT: Modifiers = Modifiers::SHIFT;

/// The board's own buttons, each with a key.
struct Controls<'a> {
    studio: &'a Studio,
    commands: &'a mut Commands,
}

impl Controls<'_> {
    /// Without a command it is greyed out.
    fn button(
        &mut self,
        ui: &mut Ui,
        button: Button,
        tooltip: &str,
        (modifiers, key): (Modifiers, Key),
        command: Option<BoardCommand>,
    ) {
        let shortcut = ui.ctx().format_shortcut(&KeyboardShortcut::new(modifiers, key));
        let tooltip = format!("{tooltip}  ({shortcut})");
        let response = ui.add_enabled(command.is_some(), button);
        if response.on_hover_text(&tooltip).on_disabled_hover_text(&tooltip).clicked()
            || self.is_pressed(ui, modifiers, key)
        {
            self.commands.extend(command.map(Command::Board));
        }
    }

    /// Only the arrows repeat when they are held.
    fn is_pressed(&self, ui: &Ui, wanted: Modifiers, wanted_key: Key) -> bool {
        let repeats = matches!(wanted_key, Key::ArrowLeft | Key::ArrowRight);
        let is_it = |event: &egui::Event| {
            matches!(event, egui::Event::Key { key, modifiers, pressed: true, repeat, .. }
                if *key == wanted_key && modifiers.matches_exact(wanted) && (repeats || !repeat))
        };
        self.studio.keys_are_free() && ui.input(|input| input.events.iter().any(is_it))
    }
}

pub fn settings(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    let campaign = &document.run.campaign;
    ui.horizontal(|ui| {
        Action::Back.button(ui, studio, commands);
        let (mut outline, mut gesture) = (campaign.outline, None);
        let count = DragValue::new(&mut outline.count).range(2..=MOST_STAGES).speed(0.1);
        number(ui, "Levels", count, &mut gesture).on_hover_text("How many to lay out");
        ends(ui, campaign, &mut outline, &mut gesture);
        let explanations = ["Rise evenly", "Rise slowly at first", "Rise quickly at first"];
        for (curve, explanation) in Curve::ALL.into_iter().zip(explanations) {
            ui.selectable_value(&mut outline.curve, curve, curve.name()).on_hover_text(explanation);
        }
        supply(ui, document, &mut outline.generators);
        if outline != campaign.outline {
            commands.push(Command::Board(BoardCommand::SetOutline(outline, gesture)));
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let tooltip = "Choose new levels for the curve. Locked ones stay in their places";
            let (button, tooltip, command) = match (studio.laying_out(), campaign.stages.len()) {
                (Some(_), _) => {
                    (Button::new("Stop"), "Keep the board as it is", BoardCommand::StopLayingOut)
                }
                (None, 0) => (primary_button("Lay out"), tooltip, BoardCommand::LayOut),
                (None, _) => (Button::new("Lay out again"), tooltip, BoardCommand::LayOut),
            };
            Controls { studio, commands }.button(
                ui,
                button,
                tooltip,
                (NONE, Key::R),
                Some(command),
            );
        });
    });
}

fn number(ui: &mut Ui, label: &str, field: DragValue, gesture: &mut Option<egui::Id>) -> Response {
    let label = ui.label(label);
    let response = ui.add(field.update_while_editing(false)).labelled_by(label.id);
    *gesture = gesture.or(response.dragged().then_some(response.id));
    response
}

/// Each end pushes the other ahead of it, as a campaign rises.
fn ends(ui: &mut Ui, campaign: &Campaign, outline: &mut Outline, gesture: &mut Option<egui::Id>) {
    let mut changed = |label: &str, end: f32| {
        let mut value = end;
        let field = DragValue::new(&mut value).range(0.0..=1.0).speed(0.005).fixed_decimals(2);
        let response = number(ui, label, field, gesture).on_hover_text("Difficulty, from 0 to 1");
        (response.changed() && value != end).then_some(value)
    };
    let [from, to] = campaign.ends();
    if let Some(from) = changed("Difficulty", from) {
        (outline.from, outline.to) = (Some(from), outline.to.map(|to| to.max(from)));
    }
    if let Some(to) = changed("to", to) {
        (outline.from, outline.to) = (outline.from.map(|from| from.min(to)), Some(to));
    }
    let is_automatic = outline.from.or(outline.to).is_none();
    let tooltip = "Go from about the easiest level that the generators make to about the hardest";
    if ui.selectable_label(is_automatic, "auto").on_hover_text(tooltip).clicked() {
        [outline.from, outline.to] = [from, to].map(|end| is_automatic.then_some(end));
    }
    ui.separator();
}

fn supply(ui: &mut Ui, document: &Document, chosen: &mut Supply) {
    let words = |supply| {
        let name = match supply {
            Supply::Kept => "Kept generators",
            Supply::Generation => "This generation",
            Supply::Library => "The database",
        };
        format!("{name} ({})", document.supplied(supply).len())
    };
    let is_there = |supply: &Supply| *supply != Supply::Kept || !document.run.kept.is_empty();
    let shown = Some(*chosen).filter(is_there).unwrap_or(Supply::Generation);
    ui.separator();
    let label = ui.label("Made by");
    let menu = ComboBox::from_id_salt("campaign's generators").selected_text(words(shown));
    let menu = menu.show_ui(ui, |ui| {
        for supply in
            [Supply::Kept, Supply::Generation, Supply::Library].into_iter().filter(is_there)
        {
            if ui.selectable_label(supply == shown, words(supply)).clicked() {
                *chosen = supply;
            }
        }
    });
    menu.response.labelled_by(label.id).on_hover_text("The generators that make its levels");
}

pub fn actions(ui: &mut Ui, studio: &Studio, campaign: &Campaign, commands: &mut Commands) {
    use BoardCommand::{Choose, Focus, Move, PlayThrough, Remove, ToggleLock};

    let (focus, count) = (studio.focus_on_board(), campaign.stages.len());
    let beside = |step| focus?.checked_add_signed(step).filter(|&place| place < count);
    let moved = |step| focus.zip(beside(step)).map(|(from, to)| Move { from, to });
    let lock =
        if focus.is_some_and(|it| campaign.stages[it].is_locked) { "Unlock" } else { "Lock" };
    let buttons = [
        (
            "Swap…",
            "Choose another level for this place",
            (NONE, Key::S),
            focus.map(|_| Choose(focus)),
        ),
        (
            lock,
            "A locked level stays in its place when the campaign is laid out again",
            (SHIFT, Key::L),
            focus.map(ToggleLock),
        ),
        ("Earlier", "Move this level one place earlier", (SHIFT, Key::ArrowLeft), moved(-1)),
        ("Later", "Move this level one place later", (SHIFT, Key::ArrowRight), moved(1)),
        ("Remove", "Take this level off the board", (NONE, Key::Delete), focus.map(Remove)),
    ];
    ui.horizontal(|ui| {
        for action in [Action::Play, Action::Watch, Action::Edit] {
            action.button(ui, studio, commands);
        }
        Action::Star.as_button(star_button(studio), ui, studio, commands);
        let mut controls = Controls { studio, commands };
        for (label, tooltip, keys, command) in buttons {
            controls.button(ui, Button::new(label), tooltip, keys, command);
        }
        for (key, place) in [
            (Key::ArrowLeft, beside(-1)),
            (Key::ArrowRight, beside(1)),
            (Key::Home, Some(0)),
            (Key::End, count.checked_sub(1)),
        ] {
            let place = place.filter(|_| controls.is_pressed(ui, NONE, key));
            controls.commands.extend(place.map(|place| Command::Board(Focus(place))));
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.add_enabled_ui(
                count > 0 && campaign.stages.iter().all(|it| it.difficulty.is_some()),
                |ui| {
                    let export = primary_button("Export campaign…");
                    Action::ExportCampaign.as_button(export, ui, studio, controls.commands);
                },
            );
            let (tooltip, command) =
                ("Play every level, from the first", focus.map(|_| PlayThrough));
            controls.button(ui, Button::new("Play through"), tooltip, (NONE, Key::Enter), command);
            let tooltip = "Add a level that you starred or edited";
            controls.button(
                ui,
                Button::new("Add…"),
                tooltip,
                (NONE, Key::Insert),
                Some(Choose(None)),
            );
        });
    });
}
