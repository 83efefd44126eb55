//! The level under the pointer: zooming, panning, and turning presses into commands.

use egui::{
    Context, CursorIcon, Id, Key, Modifiers, PointerButton, Rect, Response, Role, Sense,
    StrokeKind, Ui, Vec2, WidgetInfo, vec2,
};

use super::camera::Camera;
use super::gesture::Gesture;
use super::{Editor, EditorCommand, Tool, cursor, overlay};
use crate::model::region::Square;
use crate::studio::command::Commands;
use crate::studio::state::Studio;
use crate::studio::theme;
use crate::studio::widgets::thumbnail::STRIP;
use crate::studio::widgets::{fitted, level, marks, route_strip};

/// Of the height of the view and the overview together.
const OVERVIEW_SHARE: f32 = 0.13;
/// Points a second, for each point that a drag goes beyond the edge.
const EDGE_PANNING: f32 = 12.0;

fn id() -> Id {
    Id::unique("editor canvas")
}

/// For the next level that is opened.
pub fn forget_view(ctx: &Context) {
    ctx.data_mut(|data| data.remove::<Camera>(id()));
    cursor::forget(ctx);
}

pub fn middle_of_view(ctx: &Context) -> Square {
    let camera = ctx.data(|data| data.get_temp::<Camera>(id()));
    camera.map_or((0, 0), |camera| camera.square_at(camera.room.center()))
}

/// Brings a square into view, unless it is there already.
pub fn look_at(ctx: &Context, square @ (x, y): Square) {
    let Some(mut camera) = ctx.data(|data| data.get_temp::<Camera>(id())) else { return };
    if !camera.room.shrink(30.0).contains_rect(camera.of_square(square)) {
        camera.centre = vec2(x as f32 + 0.5, y as f32 + 0.5);
        ctx.data_mut(|data| data.insert_temp(id(), camera));
    }
}

/// Gives the square under the cursor or the pointer, or else the one in the middle.
pub fn show(ui: &mut Ui, studio: &Studio, editor: &Editor, commands: &mut Commands) -> Square {
    let (squares, floors) =
        (vec2(editor.plan.width as f32, editor.plan.height as f32), editor.level().floors());
    let has_overview = squares.x / squares.y >= STRIP || floors > 1;
    let (all, strip) =
        ui.max_rect().split_top_bottom_at_y(ui.max_rect().bottom() - route_strip::HEIGHT);
    let (room, below) = all.split_top_bottom_at_y(
        all.bottom() - if has_overview { (OVERVIEW_SHARE * all.height()).round() } else { 0.0 },
    );
    let verdict = editor.proof.verdict();
    let spot = verdict.and_then(|verdict| {
        route_strip::show(
            ui,
            strip.shrink2(vec2(10.0, 0.0)),
            &verdict.shown,
            &studio.shown_tries(),
            commands,
        )
    });
    if let Some(place) = spot.map(|share| share * squares) {
        look_at(ui.ctx(), (place.x as i32, place.y as i32));
    }
    let known = ui.data(|data| data.get_temp::<Camera>(id())).filter(|it| it.squares == squares);
    let mut camera = Camera { room, ..known.unwrap_or_else(|| Camera::new(room, squares, floors)) };

    let response = ui.interact(room, id(), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "Level to edit"));
    let takes_keys = studio.keys_are_free();
    let is_panning = editor.gesture.is_none()
        && ui
            .input(|input| takes_keys && input.key_down(Key::Space) || input.pointer.middle_down());
    steer(ui, &mut camera, &response, editor, [is_panning, takes_keys]);
    if has_overview {
        overview(ui, &mut camera, below.shrink(6.0), editor);
    }
    ui.data_mut(|data| data.insert_temp(id(), camera));

    let pointer = ui.input(|input| input.pointer.latest_pos());
    let pointed = pointer.filter(|&at| response.contains_pointer() && camera.whole().contains(at));
    let pointed = pointed.map(|at| camera.square_at(at));
    let start = pointed.unwrap_or_else(|| camera.square_at(room.center()));
    let cursor = cursor::follow(ui, editor, (&camera, start), takes_keys, commands);
    let pointed = cursor.square.or(pointed);
    if is_panning {
        ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
    } else if studio.dialog.is_none() && !cursor.is_held {
        read_pointer(ui, &camera, &response, editor, commands);
    }
    match editor.proof.picture() {
        Some(picture) => {
            overlay::paint(ui, studio, editor, (&camera, picture), pointed.filter(|_| !is_panning))
        }
        None => level::paint_missing(ui.painter(), room, None),
    }
    spot.into_iter()
        .for_each(|share| marks::paint_spotlight(&ui.painter_at(room), camera.whole(), share));
    pointed.unwrap_or(start)
}

fn steer(
    ui: &Ui,
    camera: &mut Camera,
    response: &Response,
    editor: &Editor,
    [is_panning, takes_keys]: [bool; 2],
) {
    let (mut zoom, mut pan) = (1.0, if is_panning { response.drag_delta() } else { Vec2::ZERO });
    let (room, is_hovered, is_dragged) =
        (camera.room, response.contains_pointer(), response.dragged());
    let pivot = response.hover_pos().unwrap_or(room.center());
    ui.input_mut(|input| {
        if is_hovered {
            zoom *= input.zoom_delta() * (input.smooth_scroll_delta.y / 300.0).exp();
            pan.x += input.smooth_scroll_delta.x;
        }
        if let Some(at) =
            input.pointer.latest_pos().filter(|_| is_dragged && editor.gesture.is_some())
        {
            pan += (room.shrink(8.0).clamp(at) - at) * EDGE_PANNING * input.stable_dt.min(0.1);
        }
        if takes_keys {
            let mut presses = |modifiers, key| input.count_and_consume_key(modifiers, key) as f32;
            let plain = Modifiers::NONE;
            let closer = presses(plain, Key::Plus) + presses(plain, Key::Equals)
                - presses(plain, Key::Minus);
            zoom *= 1.4_f32.powf(closer) * (1.0 - presses(plain, Key::Num0).min(1.0));
            let held = Modifiers::SHIFT;
            let mut axis = |less, more| presses(held, less) - presses(held, more);
            pan += vec2(axis(Key::ArrowLeft, Key::ArrowRight), axis(Key::ArrowUp, Key::ArrowDown))
                * room.size()
                / 4.0;
        }
    });
    camera.shift(zoom, pivot, pan);
    if pan != Vec2::ZERO {
        ui.ctx().request_repaint();
    }
}

/// Goes by the events, as a slow frame may hold a whole click, or several turns of a stroke.
fn read_pointer(
    ui: &Ui,
    camera: &Camera,
    response: &Response,
    editor: &Editor,
    commands: &mut Commands,
) {
    let mut is_busy = editor.gesture.is_some();
    let mut ask = |command: EditorCommand| commands.push(command.into());
    let is_pasting = matches!(editor.gesture, Some(Gesture::Carry { is_copy: true, .. }));
    let is_ours = |at| camera.room.contains(at) && ui.ctx().layer_id_at(at) == Some(ui.layer_id());
    for event in ui.input(|input| input.events.clone()) {
        match event {
            egui::Event::PointerMoved(at) if is_busy => {
                ask(EditorCommand::PointAt(camera.square_at(at)))
            }
            egui::Event::PointerButton {
                pos,
                button: button @ (PointerButton::Primary | PointerButton::Secondary),
                pressed,
                modifiers,
            } => {
                let tool = if modifiers.alt { Tool::Eyedropper } else { editor.tool };
                // A rectangle may begin beside the level, and a stroke may not.
                let is_on_level =
                    matches!(tool, Tool::Select | Tool::Rectangle) || camera.whole().contains(pos);
                if pressed && is_ours(pos) && is_on_level && !ui.ctx().any_popup_open() {
                    let erases = button == PointerButton::Secondary;
                    ask(EditorCommand::Press { square: camera.square_at(pos), tool, erases });
                    is_busy = true;
                } else if !pressed && is_busy && (!is_pasting || is_ours(pos)) {
                    ask(EditorCommand::Release);
                    is_busy = false;
                }
            }
            _ => {}
        }
    }
    // The view may have moved under a pointer that has not.
    let square = response.interact_pointer_pos().map(|at| camera.square_at(at));
    if let Some(square) = square.filter(|&it| {
        is_busy
            && editor
                .gesture
                .as_ref()
                .is_some_and(|gesture| gesture.end().is_some_and(|end| end != it))
    }) {
        ask(EditorCommand::PointAt(square));
    }
}

/// The whole level, small, with the part that is in view. A click goes there.
fn overview(ui: &Ui, camera: &mut Camera, room: Rect, editor: &Editor) {
    let Some(picture) = editor.proof.picture() else { return };
    let place = fitted(picture.aspect(), room);
    let response = ui.interact(place, id().with("overview"), Sense::CLICK | Sense::DRAG);
    if let Some(at) = response.on_hover_text("Click or drag to go there").interact_pointer_pos() {
        camera.centre = (at - place.min) / place.size() * camera.squares;
        camera.shift(1.0, camera.room.center(), Vec2::ZERO);
    }
    let painter = ui.painter_at(room.expand(6.0));
    picture.paint(&painter, place);
    if let Some(verdict) = editor.proof.verdict() {
        level::paint_route(&painter, place, &verdict.shown, false);
    }
    let seen =
        egui::emath::RectTransform::from_to(camera.whole(), place).transform_rect(camera.room);
    painter.rect_stroke(seen.intersect(place), 2.0, (2.0, theme::BRIGHT), StrokeKind::Outside);
}

/// Where a square is on the screen.
#[cfg(test)]
pub fn place_of(ctx: &Context, square: Square) -> egui::Pos2 {
    ctx.data(|data| data.get_temp::<Camera>(id()))
        .expect("the editor is open")
        .of_square(square)
        .center()
}
