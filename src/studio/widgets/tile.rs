//! One of a row of tiles or colours to pick from.

use egui::{Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo};

use crate::studio::theme;

/// Rings the one that is chosen. `paint` fills the room inside the ring.
pub fn button(
    ui: &mut Ui,
    (size, sense): (Vec2, Sense),
    is_chosen: bool,
    label: &str,
    paint: impl FnOnce(&egui::Painter, Rect),
) -> Response {
    let (rect, response) = ui.allocate_exact_size(size, sense);
    response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_chosen, label));
    let face = rect.shrink(3.0);
    paint(ui.painter(), face);
    ui.painter().rect_stroke(face, 0.0, (1.0, theme::LINE), StrokeKind::Outside);
    let ring = if response.has_focus() || response.hovered() && !is_chosen {
        Stroke::new(1.5, theme::BRIGHT)
    } else if is_chosen {
        Stroke::new(2.0, theme::ACCENT)
    } else {
        Stroke::NONE
    };
    ui.painter().rect_stroke(rect, 4.0, ring, StrokeKind::Inside);
    response
}
