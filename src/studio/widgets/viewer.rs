//! A level to zoom into and pan across, by mouse or by keys.

use egui::{Id, Key, Modifiers, Rect, Sense, Stroke, StrokeKind, Ui, Vec2, vec2};

use super::thumbnail::STRIP;
use super::{floors, level};
use crate::studio::theme;
use crate::studio::work::ShownLevel;

pub const HINT: &str = "Drag or Shift+arrows to pan, wheel or + and - to zoom, 0 to fit.";

/// Screen points for one pixel of the picture, at the closest.
const CLOSEST: f32 = 6.0;

#[derive(Clone, Copy)]
struct Camera {
    /// The sizes of the picture and of the view that it was set up for.
    sizes: [Vec2; 2],
    /// The last frame that used it: coming back to Inspect starts afresh.
    frame: u64,
    scale: f32,
    /// The share of the picture that is in the middle of the view.
    centre: Vec2,
}

/// Gives the place of the whole picture on the screen, for drawing over it.
pub fn show(
    ui: &mut Ui,
    rect: Rect,
    shown: &ShownLevel,
    with_path: bool,
    takes_keys: bool,
) -> Rect {
    let id = Id::unique("level viewer");
    let response =
        ui.interact(rect, id, Sense::CLICK | Sense::DRAG).on_hover_cursor(egui::CursorIcon::Grab);
    response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, "Level"));
    let picture = shown.picture.size;
    let whole = (rect.size() / picture).min_elem();

    // A strip starts at its full height and at its beginning, and any other level whole.
    let (frame, sizes) = (ui.ctx().cumulative_frame_nr(), [picture, rect.size()]);
    let is_strip = shown.picture.aspect() >= STRIP && shown.level.floors() == 1;
    let scale = if is_strip { rect.height() / picture.y } else { whole };
    let first = Camera { sizes, frame, scale, centre: vec2(0.0, 0.5) };
    let mut camera = ui
        .data(|data| data.get_temp(id))
        .filter(|old: &Camera| old.sizes == sizes && old.frame + 1 >= frame)
        .unwrap_or(first);
    let (mut zoom, mut pan) = (1.0, response.drag_delta());
    let pivot = response.hover_pos().map_or(Vec2::ZERO, |pointer| pointer - rect.center());
    ui.input_mut(|input| {
        if response.hovered() {
            zoom *= input.zoom_delta() * (input.smooth_scroll_delta.y / 300.0).exp();
            pan.x += input.smooth_scroll_delta.x;
        }
        if takes_keys {
            let mut presses = |modifiers, key| input.count_and_consume_key(modifiers, key) as f32;
            let closer = presses(Modifiers::NONE, Key::Plus)
                + presses(Modifiers::NONE, Key::Equals)
                - presses(Modifiers::NONE, Key::Minus);
            zoom *= 1.4_f32.powf(closer) * (1.0 - presses(Modifiers::NONE, Key::Num0).min(1.0));
            let mut axis =
                |less, more| presses(Modifiers::SHIFT, less) - presses(Modifiers::SHIFT, more);
            pan += vec2(axis(Key::ArrowLeft, Key::ArrowRight), axis(Key::ArrowUp, Key::ArrowDown))
                * rect.size()
                / 4.0;
        }
    });

    let scale = (camera.scale * zoom).clamp(whole, CLOSEST.max(whole));
    camera.centre += (pivot - pan) / (picture * camera.scale) - pivot / (picture * scale);
    (camera.scale, camera.frame) = (scale, frame);
    let half_view = (rect.size() / (picture * scale) / 2.0).min(Vec2::splat(0.5));
    camera.centre = camera.centre.clamp(half_view, Vec2::splat(1.0) - half_view);
    ui.data_mut(|data| data.insert_temp(id, camera));

    let painter = ui.painter_at(rect);
    painter.rect_filled(rect, 0.0, theme::PANEL);
    let place =
        Rect::from_min_size(rect.center() - camera.centre * picture * scale, picture * scale);
    level::paint(&painter, place, shown, with_path);
    floors::paint_tags(&painter, place, shown.level.floors());

    // A scroll bar of sorts, to show that there is more.
    if half_view.x < 0.499 {
        let across = |share: f32| rect.left() + share * rect.width();
        let thumb = across(camera.centre.x - half_view.x)..=across(camera.centre.x + half_view.x);
        let thumb = Rect::from_x_y_ranges(thumb, rect.bottom() - 7.0..=rect.bottom() - 2.0);
        painter.rect(
            thumb,
            3.0,
            theme::BRIGHT,
            Stroke::new(1.0, theme::BACKGROUND),
            StrokeKind::Outside,
        );
    }
    place
}
