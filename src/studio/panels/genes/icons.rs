//! The small painted marks of the Genes tab.

use egui::{
    Align2, Color32, FontId, Painter, Pos2, Rect, Response, Role, Sense, Shape, Stroke, StrokeKind,
    Ui, Vec2, WidgetInfo, vec2,
};

use super::controls::ROW;
use super::in_view;
use crate::model::plan::Colour;
use crate::studio::theme;
use crate::studio::widgets::pictures::opaque;

pub const WIDTH: f32 = 20.0;

#[derive(Clone, Copy)]
pub enum Icon {
    Lock,
    Mute,
}

impl Icon {
    /// `label` is for screen readers.
    pub fn toggle(self, ui: &mut Ui, is_on: bool, label: &str) -> Response {
        let (rect, response) = ui.allocate_exact_size(vec2(WIDTH, ROW), Sense::click());
        response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_on, label));
        paint_row(ui, rect, &response, Color32::TRANSPARENT);
        let colour = match self {
            Self::Lock if is_on => theme::GOLD,
            Self::Mute if is_on => theme::BAD,
            _ if response.hovered() => theme::BRIGHT,
            _ => theme::QUIET.gamma_multiply(0.6),
        };
        match self {
            Self::Lock => paint_padlock(ui.painter(), rect.center(), colour, is_on),
            Self::Mute => paint_eye(ui.painter(), rect.center(), colour, is_on),
        }
        in_view(response)
    }
}

/// A card's count of its locks, hanging from this top right corner.
pub fn paint_lock_tag(painter: &Painter, corner: Pos2, locks: usize) {
    let text = painter.layout_no_wrap(locks.to_string(), FontId::proportional(13.0), theme::GOLD);
    let tag = Align2::RIGHT_TOP.anchor_size(corner, vec2(text.size().x + 24.0, 18.0));
    painter.rect_filled(tag, egui::CornerRadius { sw: 5, ..Default::default() }, theme::BACKGROUND);
    paint_padlock(painter, tag.left_center() + vec2(10.0, 0.0), theme::GOLD, true);
    painter.galley(tag.left_center() + vec2(19.0, -text.size().y / 2.0), text, theme::GOLD);
}

fn paint_padlock(painter: &Painter, centre: Pos2, colour: Color32, is_shut: bool) {
    let (centre, stroke) = (centre.round(), Stroke::new(1.3, colour));
    let body = Rect::from_min_size(centre + vec2(-5.0, -1.0), vec2(10.0, 7.0));
    let fill = if is_shut { colour } else { Color32::TRANSPARENT };
    painter.rect(body, 1.5, fill, stroke, StrokeKind::Inside);
    let top = centre + vec2(0.0, if is_shut { -3.0 } else { -4.5 });
    let bow = (0..=6)
        .map(|step| top + 2.8 * Vec2::angled((step as f32 / 6.0 - 1.0) * std::f32::consts::PI));
    let ends = [centre + vec2(-2.8, -1.0), centre + vec2(2.8, if is_shut { -1.0 } else { -4.0 })];
    painter.add(Shape::line([ends[0]].into_iter().chain(bow).chain([ends[1]]).collect(), stroke));
}

fn paint_eye(painter: &Painter, centre: Pos2, colour: Color32, is_struck: bool) {
    let stroke = Stroke::new(1.2, colour);
    for side in [-4.0, 4.0] {
        let lid = (-4..=4).map(|step| step as f32 / 4.0);
        let lid = lid.map(|along| centre + vec2(6.5 * along, side * (1.0 - along * along)));
        painter.add(Shape::line(lid.collect(), stroke));
    }
    painter.circle_filled(centre, 1.8, colour);
    if is_struck {
        let slash = [centre + vec2(-5.5, 5.5), centre + vec2(5.5, -5.5)];
        painter.line_segment(slash, Stroke::new(1.6, colour));
    }
}

pub fn paint_fold(painter: &Painter, centre: Pos2, is_open: bool) {
    let corners = [vec2(-2.5, -4.0), vec2(3.5, 0.0), vec2(-2.5, 4.0)];
    let corners = corners.map(|it| centre + if is_open { vec2(-it.y, it.x) } else { it });
    painter.add(Shape::convex_polygon(corners.into(), theme::QUIET, Stroke::NONE));
}

/// The ground of something that can be clicked, which shows the pointer and the keyboard.
pub fn paint_row(ui: &Ui, rect: Rect, response: &Response, at_rest: Color32) {
    let fill = if response.hovered() { theme::CONTROL } else { at_rest };
    let outline = if response.has_focus() { theme::BRIGHT } else { Color32::TRANSPARENT };
    ui.painter().rect(rect, 4.0, fill, Stroke::new(1.0, outline), StrokeKind::Inside);
}

/// A patch of colour, with `text` on it in whichever of black and white shows.
pub fn paint_swatch(painter: &Painter, rect: Rect, colour: Colour, text: &str) {
    let fill = opaque(colour);
    painter.rect(rect, 2.0, fill, Stroke::new(1.0, theme::LINE), StrokeKind::Inside);
    let ink = if fill.intensity() > 0.5 { theme::BACKGROUND } else { theme::BRIGHT };
    painter.text(rect.center(), Align2::CENTER_CENTER, text, FontId::proportional(12.0), ink);
}
