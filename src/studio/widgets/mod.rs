//! Small pieces that several panels share.

pub mod chip;
pub mod emblem;
pub mod floors;
pub mod grid;
pub mod level;
pub mod marks;
pub mod metric;
pub mod path_field;
pub mod pictures;
pub mod rating_bar;
pub mod route_strip;
pub mod thumbnail;
pub mod tile;
pub mod tries;
pub mod viewer;

use egui::{Align2, Button, Color32, FontId, Painter, Rect, RichText, vec2};

use super::theme;
pub use crate::kit::text::counted;

/// The one button of a screen that moves things on.
pub fn primary_button(label: &str) -> Button<'_> {
    Button::new(RichText::new(label).color(theme::BACKGROUND)).fill(theme::ACCENT)
}

/// One line of advice: the first wording if it fits, and else the shorter.
pub fn hint(ui: &mut egui::Ui, [long, short]: [&str; 2]) -> egui::Response {
    let font = egui::TextStyle::Body.resolve(ui.style());
    let width = ui.painter().layout_no_wrap(long.to_owned(), font, theme::TEXT).size().x;
    ui.add(egui::Label::new(if width <= ui.available_width() { long } else { short }).truncate())
}

/// Advice that may take a second line, which still fits beside a button.
pub fn two_lines(ui: &mut egui::Ui, text: &str) -> egui::Response {
    let (font, width) = (FontId::proportional(12.0), ui.available_width());
    let mut job = egui::text::LayoutJob::simple(text.to_owned(), font, theme::QUIET, width);
    job.wrap.max_rows = 2;
    ui.label(ui.painter().layout_job(job))
}

/// Within a scroll area that has no controls for the focus to move through.
pub fn scroll_by_keys(ui: &egui::Ui) {
    use egui::Key::{ArrowDown, ArrowUp, End, Home, PageDown, PageUp};
    let (line, page, all) = (60.0, 0.9 * ui.clip_rect().height(), 1e5);
    let axes = [(ArrowUp, ArrowDown, line), (PageUp, PageDown, page), (Home, End, all)];
    let presses = |key| ui.input(|input| input.num_presses(key)) as f32;
    let down: f32 = axes.map(|(up, down, step)| (presses(up) - presses(down)) * step).iter().sum();
    if down != 0.0 {
        ui.scroll_with_delta_animation(vec2(0.0, down), egui::style::ScrollAnimation::none());
    }
}

/// A unit such as "cells", in the singular for a figure of one.
pub fn unit_for(figure: f64, unit: &str) -> &str {
    unit.strip_suffix('s').filter(|_| figure.abs() == 1.0).unwrap_or(unit)
}

/// A plot that shows the bounds that it is given, and cannot be moved.
pub fn fixed(plot: egui_plot::Plot<'_>) -> egui_plot::Plot<'_> {
    plot.reset()
        .grid_color(theme::LINE)
        .allow_drag(false)
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false)
        .allow_double_click_reset(false)
        .show_crosshair(false)
        .show_x(false)
        .show_y(false)
}

pub fn difficulty_word(difficulty: f32) -> &'static str {
    // Judged as it is printed, with two decimals.
    match (difficulty * 100.0).round() {
        ..25.0 => "easy",
        ..50.0 => "fair",
        ..75.0 => "hard",
        _ => "brutal",
    }
}

/// The largest rectangle of this aspect in the middle of `room`.
pub fn fitted(aspect: f32, room: Rect) -> Rect {
    let width = room.width().min(room.height() * aspect);
    Rect::from_center_size(room.center(), vec2(width, width / aspect))
}

/// One line at the left of `room`, cut short with an ellipsis if need be.
pub fn paint_line(painter: &Painter, room: Rect, text: &str, size: f32, colour: Color32) {
    let mut job = egui::text::LayoutJob::simple_singleline(
        text.to_owned(),
        FontId::proportional(size),
        colour,
    );
    job.wrap = egui::text::TextWrapping::truncate_at_width(room.width());
    let galley = painter.layout_job(job);
    painter.galley(
        Align2::LEFT_CENTER.anchor_size(room.left_center(), galley.size()).min,
        galley,
        colour,
    );
}

/// Shows a text field. In its first frame it takes the focus with all its text selected, so that
/// typing replaces the suggestion.
pub fn focused_at_first(ui: &mut egui::Ui, edit: egui::TextEdit, is_first: bool) -> egui::Response {
    let mut output = edit.show(ui);
    let response = output.response.response;
    if is_first {
        response.request_focus();
        output
            .state
            .cursor
            .set_char_range(Some(egui::text::CCursorRange::select_all(&output.galley)));
        output.state.store(ui.ctx(), response.id);
    }
    response
}

/// An error's message with a capital and a full stop.
pub fn sentence(error: &crate::kit::error::Error) -> String {
    let mut text = error.to_string();
    // A message that starts with a path must not have that changed.
    if let (crate::kit::error::Error::Invalid(_), Some(first)) = (error, text.get_mut(..1)) {
        first.make_ascii_uppercase();
    }
    text + "."
}
