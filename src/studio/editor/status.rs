//! Under the level: the verdict, what the real game would refuse, and what can be done about it.

use egui::{Button, Label, RichText, Ui};

use super::bars::button;
use super::gesture::{Gesture, TOOLS};
use super::{Assistance, Editor, EditorCommand, Tool, canvas};
use crate::model::editing::Flaw;
use crate::model::genes::capitalised;
use crate::studio::command::Commands;
use crate::studio::theme;
use crate::studio::widgets::{counted, level, primary_button};

/// The same whatever it says, so that the level never moves under the brush.
pub const HEIGHT: f32 = 66.0;

pub fn show(ui: &mut Ui, editor: &Editor, commands: &mut Commands) {
    ui.horizontal(|ui| {
        verdict(ui, editor);
        remedy(ui, editor, commands);
        flaws(ui, editor.proof.verdict().map_or(&[], |verdict| &verdict.flaws));
    });
    let refusal = editor.draft.as_ref().and_then(|draft| draft.as_ref().err());
    let line = match refusal.or(editor.refusal.as_ref()) {
        Some(refusal) => RichText::new(refusal).color(theme::BAD),
        None => RichText::new(advice(editor)).weak(),
    };
    ui.add(Label::new(line.size(13.0)).truncate());
}

fn verdict(ui: &mut Ui, editor: &Editor) {
    let Some(verdict) = editor.proof.verdict() else {
        ui.weak("Playing it through…");
        return;
    };
    let (mut words, mut colour) = level::verdict(&verdict.shown);
    if verdict.is_provisional {
        words = words.replace("Gave up", "Stuck") + ", and still trying";
    }
    if !editor.proof.is_up_to_date() {
        colour = colour.gamma_multiply(0.6);
    }
    ui.label(RichText::new(words).size(18.0).color(colour));
}

fn remedy(ui: &mut Ui, editor: &Editor, commands: &mut Commands) {
    if let Some((assistance, _)) = editor.assisting {
        ui.spinner();
        ui.label(if assistance == Assistance::Repair {
            "Looking for a repair…"
        } else {
            "Re-rolling…"
        });
        button(
            ui,
            Button::new("Stop"),
            "Leave the level as it is  (Escape)",
            Some(EditorCommand::Cancel),
            commands,
        );
    } else if let Some(proposal) = &editor.proposal {
        let size = match proposal.changed.len() {
            0 => "with a change that the plan does not show".to_owned(),
            count => format!("with {} changed", counted(count, "cell")),
        };
        ui.colored_label(theme::ACCENT, size);
        button(
            ui,
            primary_button("Take the repair"),
            "Make these changes  (Enter)",
            Some(EditorCommand::TakeProposal),
            commands,
        );
        button(
            ui,
            Button::new("Leave it"),
            "Keep the level as it was  (Escape)",
            Some(EditorCommand::Cancel),
            commands,
        );
    } else if editor.needs_repair() {
        let tooltip = "Show the fewest changes that let it be won, to take or leave  (Enter)";
        button(
            ui,
            primary_button("Repair"),
            tooltip,
            Some(EditorCommand::Ask(Assistance::Repair)),
            commands,
        );
    }
}

/// The first in words, and all of them in a menu that leads to each.
fn flaws(ui: &mut Ui, flaws: &[Flaw]) {
    let Some(first) = flaws.first() else { return };
    ui.menu_button(RichText::new(counted(flaws.len(), "problem")).color(theme::GOLD), |ui| {
        ui.set_max_width(560.0);
        for flaw in flaws {
            let item = ui
                .add_enabled(!flaw.places.is_empty(), Button::new(capitalised(&flaw.to_string())));
            if item.on_hover_text("Go there").clicked() {
                canvas::look_at(ui.ctx(), flaw.places[0]);
            }
        }
    });
    ui.add(Label::new(RichText::new(capitalised(&first.words)).color(theme::GOLD)).truncate());
}

fn advice(editor: &Editor) -> String {
    if matches!(editor.gesture, Some(Gesture::Carry { is_copy: true, .. })) {
        return "Click to put it down. Escape leaves it out.".to_owned();
    }
    let is_painting = matches!(editor.tool, Tool::Brush | Tool::Rectangle | Tool::Fill);
    let hint = editor.palette.brushes().get(editor.brush).map(|brush| brush.hint);
    let hint = hint
        .filter(|hint| is_painting && !hint.is_empty())
        .unwrap_or(TOOLS[editor.tool as usize].3);
    format!("{}. F1 lists the keys.", hint.trim_end_matches('.'))
}
