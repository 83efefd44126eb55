//! The stage before a game has any cards.

use egui::{ProgressBar, RichText, Ui};

use crate::studio::command::Commands;
use crate::studio::state::Studio;
use crate::studio::theme;

pub fn show(ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
    const WIDTH: f32 = 560.0;
    let tab = studio.tab();
    let heading = |text: String| RichText::new(text).heading().color(theme::BRIGHT);
    ui.add_space(0.36 * ui.available_height());
    ui.vertical_centered(|ui| {
        ui.set_max_width(WIDTH);
        ui.visuals_mut().extreme_bg_color = theme::CARD;
        match (tab.resuming.as_ref().map(|pending| pending.job.progress()), &tab.failure) {
            (Some((done, total @ 1..)), _) => {
                ui.label(heading(format!("Finding the first generators for {}", tab.game.title())));
                let bar = ProgressBar::new(done as f32 / total as f32).desired_width(WIDTH);
                ui.add(bar.text(format!("{done} of {total}")));
            }
            (None, Some(failure)) => {
                ui.label(heading(format!("No generators for {}", tab.game.title())));
                ui.colored_label(theme::BAD, failure);
                if let Some(path) = studio.watched_path() {
                    ui.weak(format!("Change {}, and the search starts again.", path.display()));
                }
                crate::studio::games::own::menu::rules_button(ui, studio, commands);
            }
            _ => _ = ui.weak("Opening the run…"),
        }
    });
    if tab.resuming.is_some() {
        ui.ctx().request_repaint_after_secs(0.1);
    }
}
