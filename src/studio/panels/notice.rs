//! News and problems, floating over the foot of the window.

use egui::{Align2, Area, Context, Frame, Id, Order, Stroke};

use crate::studio::command::{Command, Commands};
use crate::studio::state::Studio;
use crate::studio::theme;

const WIDEST: f32 = 620.0;

pub fn show(ctx: &Context, studio: &Studio, commands: &mut Commands) {
    if studio.notices.is_empty() {
        return;
    }
    if let Some(news) = studio.notices.iter().find(|notice| !notice.is_problem) {
        let time_to_read = 5.0 + news.text.len() as f64 / 20.0;
        let left = news.since + time_to_read - ctx.input(|input| input.time);
        if left <= 0.0 {
            commands.push(Command::DismissNews);
        }
        ctx.request_repaint_after_secs(left.max(0.0) as f32);
    }

    let has_problem = studio.notices.iter().any(|notice| notice.is_problem);
    let outline = Stroke::new(1.5, if has_problem { theme::BAD } else { theme::ACCENT });
    let lines: Vec<&str> = studio.notices.iter().map(|notice| notice.text.as_str()).collect();
    let area = Area::new(Id::unique(("notice", &lines))).order(Order::Foreground);
    // Over the legend, where it hides no card. In play that place has the keys.
    let lift = if studio.playing.is_some() { 66.0 } else { 6.0 };
    area.anchor(Align2::CENTER_BOTTOM, [0.0, -lift]).show(ctx, |ui| {
        Frame::popup(ui.style()).stroke(outline).inner_margin(10.0).show(ui, |ui| {
            let font = egui::TextStyle::Body.resolve(ui.style());
            let text = ui.painter().layout(lines.join("\n"), font, theme::BRIGHT, WIDEST);
            ui.horizontal(|ui| {
                ui.label(text);
                if ui.button("OK").on_hover_text("Dismiss this message  (Escape)").clicked() {
                    commands.push(Command::DismissNotices);
                }
            });
        });
    });
}
