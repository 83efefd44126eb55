//! News and problems, in a bar of their own, so that they cover nothing.

use egui::{Align, Color32, Frame, Id, Layout, Margin, Panel, ScrollArea, TextStyle, Ui, vec2};

use crate::studio::command::{Command, Commands};
use crate::studio::state::{Notice, Studio};
use crate::studio::theme;

const MARGIN: Margin = Margin::symmetric(12, 6);
const ROW: f32 = 25.0;
const BETWEEN: f32 = 6.0;
/// The share of the window's height beyond which the messages scroll.
const TALLEST: f32 = 0.25;

/// Takes its room from the foot of what is left of `ui`.
pub fn show(ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
    if studio.notices.is_empty() {
        return;
    }
    let folder = studio.notices.iter().find_map(|notice| notice.folder.as_ref());
    let buttons = if folder.is_some() { 160.0 } else { 56.0 };
    let width = ui.available_width() - MARGIN.sum().x - buttons;
    let font = TextStyle::Body.resolve(ui.style());
    // The latest first, where no scrolling is needed to see it.
    let texts = Vec::from_iter(studio.notices.iter().rev().map(|notice| {
        ui.painter().layout(notice.text.clone(), font.clone(), theme::BRIGHT, width - 12.0)
    }));
    let whole = texts.iter().map(|text| text.size().y + BETWEEN).sum::<f32>() - BETWEEN;
    let height = whole.min(TALLEST * ui.ctx().content_rect().height()).max(ROW).ceil();

    let has_problem = studio.notices.iter().any(|notice| notice.is_problem);
    let colour = if has_problem { theme::BAD } else { theme::ACCENT };
    let frame = Frame::new().fill(tinted(colour)).inner_margin(MARGIN);
    let panel = Panel::bottom("notices").resizable(false).show_separator_line(false);
    let bar = panel.exact_size(height + MARGIN.sum().y).frame(frame).show(ui, |ui| {
        ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
            if ui.button("OK").on_hover_text("Dismiss this message  (Escape)").clicked() {
                commands.push(Command::DismissNotices);
            }
            if let Some(folder) = folder {
                show_folder_button(ui, folder, commands);
            }
            ui.with_layout(Layout::top_down(Align::Min), |ui| {
                let area = ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0);
                area.show(ui, |ui| {
                    ui.add_space(((ROW - whole) / 2.0).max(0.0));
                    ui.spacing_mut().item_spacing = vec2(0.0, BETWEEN);
                    for text in texts {
                        ui.add(egui::Label::new(text).selectable(true));
                    }
                });
            });
        });
    });
    let rect = bar.response.rect;
    ui.ctx().layer_painter(ui.layer_id()).rect_filled(
        rect.with_max_x(rect.left() + 3.0),
        0.0,
        colour,
    );

    if let Some(news) = studio.notices.iter().find(|notice| !notice.is_problem) {
        let is_pointed_at = ui.ctx().pointer_hover_pos().is_some_and(|at| rect.contains(at));
        fade(ui, news, is_pointed_at || studio.dialog.is_some(), commands);
    }
}

pub fn show_folder_button(ui: &mut Ui, folder: &std::path::Path, commands: &mut Commands) {
    let tooltip = format!("Open {} in the file manager", folder.display());
    if ui.button("Show folder").on_hover_text(tooltip).clicked() {
        commands.push(Command::ShowFolder(folder.to_owned()));
    }
}

fn tinted(colour: Color32) -> Color32 {
    theme::PANEL.lerp_to_gamma(colour, 0.14)
}

/// News goes once there has been time to read it. That time starts again while it `is_held`.
fn fade(ui: &Ui, news: &Notice, is_held: bool, commands: &mut Commands) {
    let (now, is_dragging) = ui.input(|input| (input.time, input.pointer.any_down()));
    let since = ui.data_mut(|data| {
        let held_until = data.get_temp_mut_or(Id::unique("news held until"), 0.0_f64);
        if is_held {
            *held_until = now;
        }
        held_until.max(news.since)
    });
    let left = since + 5.0 + news.text.len() as f64 / 12.0 - now;
    if left > 0.0 {
        ui.ctx().request_repaint_after_secs(left as f32);
    // The stage grows as the bar goes, which would bend a stroke.
    } else if !is_dragging {
        commands.push(Command::DismissNews);
    }
}
