//! News and problems, floating over the foot of the window.

use egui::{Align2, Area, Context, Frame, Id, Order, Stroke};

use crate::studio::command::{Command, Commands};
use crate::studio::state::Studio;
use crate::studio::theme;

const SECONDS_SHOWN: f64 = 8.0;

pub fn show(ctx: &Context, studio: &Studio, commands: &mut Commands) {
    let Some(notice) = &studio.notice else { return };
    if !notice.is_problem {
        let left = notice.since + SECONDS_SHOWN - ctx.input(|input| input.time);
        if left <= 0.0 {
            commands.push(Command::DismissNotice);
        }
        ctx.request_repaint_after_secs(left.max(0.0) as f32);
    }
    let outline = Stroke::new(1.5, if notice.is_problem { theme::BAD } else { theme::ACCENT });
    let area = Area::new(Id::unique(("notice", &notice.text)))
        .order(Order::Foreground)
        .anchor(Align2::CENTER_BOTTOM, [0.0, -14.0]);
    area.show(ctx, |ui| {
        Frame::popup(ui.style()).stroke(outline).inner_margin(10.0).show(ui, |ui| {
            let text = ui.painter().layout(
                notice.text.clone(),
                egui::TextStyle::Body.resolve(ui.style()),
                theme::BRIGHT,
                620.0,
            );
            ui.horizontal(|ui| {
                ui.label(text);
                if ui.button("OK").on_hover_text("Dismiss this message  (Escape)").clicked() {
                    commands.push(Command::DismissNotice);
                }
            });
        });
    });
}
