//! What the studio has learned of the designer's taste, in words, with its switch.

use egui::{Align, Button, Layout, Rect, Sense, Stroke, StrokeKind, Ui, vec2};

use super::note;
use crate::evolve::portrait::Feature;
use crate::evolve::taste::Liking;
use crate::model::plan::LegendEntry;
use crate::model::run::Settings;
use crate::studio::apply::Steering;
use crate::studio::command::{Command, Commands};
use crate::studio::state::{Document, Studio};
use crate::studio::theme;
use crate::studio::widgets::pictures::opaque;
use crate::studio::widgets::{self, counted};

const ROW: f32 = 22.0;

pub fn show(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    let settings = document.run.settings;
    ui.horizontal(|ui| {
        let switch = ui.checkbox(&mut { settings.steer }, "Learn my taste").on_hover_text(
            "Breed hundreds of children, and show those that your picks suggest you will like, \
             with a couple of wild ones",
        );
        if switch.changed() {
            commands.push(Command::SetSettings(Settings { steer: !settings.steer, ..settings }));
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let has_learned = !document.run.comparisons(&[]).is_empty();
            let clear = ui.add_enabled(has_learned, Button::new("Forget"));
            if clear.on_hover_text("Forget the picks so far, and learn anew").clicked() {
                commands.push(Command::Steer(Steering::ClearTaste));
            }
        });
    });
    // Of one height, so that the buttons below stay put while it learns.
    ui.allocate_ui([ui.available_width(), 0.0].into(), |ui| {
        ui.set_min_height(3.0 * ROW + 26.0);
        ui.spacing_mut().item_spacing.y = 2.0;
        if !settings.steer {
            return note(ui, "Off: children come of chance alone.");
        }
        if !settings.screen {
            return note(ui, "It rests while screening is off, in the Breeding tab.");
        }
        let taste = match studio.insights.taste(document) {
            Some(Ok(taste)) => taste,
            Some(Err(problem)) => return note(ui, &problem),
            None => return note(ui, "Looking at your picks…"),
        };
        let (likings, choices) = (taste.likings(), counted(taste.choices, "choice"));
        let lead = match (taste.choices, likings.len(), taste.is_sure()) {
            (0, ..) => "Nothing yet. Click the cards that you like, and this says what they have in common.".to_owned(),
            (_, 0, _) => format!("Nothing stands out yet from {choices}."),
            (.., false) => format!("A guess, from {choices}. You may want"),
            (.., true) => format!("From {choices}, you want"),
        };
        note(ui, &lead);
        likings.iter().for_each(|liking| row(ui, liking, document.game.legend()));
    });
}

fn row(ui: &mut Ui, liking: &Liking, legend: &[LegendEntry]) {
    let words = liking.in_words(legend);
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::hover());
    response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Label, true, &words));
    let painter = ui.painter();
    painter.rect_filled(rect, theme::ROUNDING, theme::CARD);
    let filled = rect.with_max_x(rect.left() + rect.width() * liking.weight.abs());
    painter.rect_filled(filled, theme::ROUNDING, theme::SELECTED);
    if let Feature::Cover(entry, _) = liking.feature {
        let swatch =
            Rect::from_center_size(rect.right_center() - vec2(12.0, 0.0), vec2(12.0, 12.0));
        let (fill, edge) = (opaque(legend[entry].colour), Stroke::new(1.0, theme::QUIET));
        painter.rect(swatch, 2.0, fill, edge, StrokeKind::Outside);
    }
    let room = rect.with_min_x(rect.left() + 8.0).with_max_x(rect.right() - 24.0);
    widgets::paint_line(painter, room, &words, 13.5, theme::BRIGHT);
    let share = 100.0 * liking.weight.abs();
    response.on_hover_text(format!("{words}: {share:.0}% of what steers the next generation"));
}
