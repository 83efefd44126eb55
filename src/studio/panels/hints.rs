//! The hints of a first start, as a note that points at what to click next. It lies over the
//! sample's picture, so that it hides no card and no control, and only its cross takes a click.

use egui::{Align2, Color32, FontId, Id, LayerId, Order, Rect, Role, Sense, Shape, Ui};
use egui::{Pos2, Stroke, StrokeKind, Vec2, WidgetInfo, pos2, vec2};

use crate::studio::actions::Action;
use crate::studio::command::{Command, Commands};
use crate::studio::state::{Document, Hint, Screen, Shelf, Studio};
use crate::studio::theme;

const MARGIN: f32 = 10.0;
const POINT: f32 = 8.0;
const FIRST_LINE: f32 = 20.0;
const INK: Color32 = theme::BACKGROUND;

/// Its words, and the button that it points at if it is not about the cards.
fn contents(hint: Hint) -> (&'static str, Option<Action>) {
    match hint {
        Hint::Pick => (
            "Each card is a generator. The hazy picture is the average of its levels, and the sharp one is a real level. Click two that you like.",
            None,
        ),
        Hint::Breed => {
            ("Now click Breed, at the top right, for twelve children.", Some(Action::Breed))
        }
        Hint::Play => (
            "Play a level of this child. To look at another child, click its name.",
            Some(Action::Play),
        ),
        Hint::Export => (
            "Export writes this level for your game. Or click your favourites and breed again.",
            Some(Action::ExportLevels),
        ),
    }
}

/// `side` is the place of the side panel.
pub fn show(ui: &Ui, side: Rect, studio: &Studio, document: &Document, commands: &mut Commands) {
    let view = &studio.view;
    let is_at_the_cards = matches!(view.screen, Screen::Cards) && view.shelf == Shelf::Generation;
    let is_busy = studio.breeding.is_some() || studio.dialog.is_some();
    let hint = studio.hints.current(document).filter(|_| is_at_the_cards && !is_busy);
    // The other tabs are full of controls, which it would hide.
    let Some(hint) = hint.filter(|_| view.side_tab == Default::default()) else { return };
    let Some(play) = Action::Play.last_place(ui.ctx()) else { return };
    let (words, button) = contents(hint);

    let painter = ui.ctx().layer_painter(LayerId::new(Order::Middle, Id::unique("hint")));
    let room = side.shrink(MARGIN);
    let font = FontId::proportional(14.0);
    let text = painter.layout(words.to_owned(), font, INK, room.width() - 2.0 * MARGIN);
    let height = FIRST_LINE + text.size().y + 2.0 * MARGIN;
    let top = play.bottom() + POINT + 4.0;
    let note = room.with_min_y(top).with_max_y(top + height);
    let point_at = |tip: Pos2, back: Vec2| {
        let corners = vec![tip, tip + back + back.rot90(), tip + back - back.rot90()];
        painter.add(Shape::convex_polygon(corners, theme::GOLD, Stroke::NONE));
    };
    match button.and_then(|action| action.last_place(ui.ctx())) {
        Some(button) => {
            painter.rect_stroke(button, theme::ROUNDING, (3.0, theme::GOLD), StrokeKind::Outside);
            if side.contains_rect(button) {
                point_at(pos2(button.center().x, top - POINT), vec2(0.0, POINT + 1.0));
            }
        }
        None => point_at(note.left_center() - vec2(POINT, 0.0), vec2(POINT + 1.0, 0.0)),
    }
    painter.rect_filled(note, theme::ROUNDING, theme::GOLD);

    let corner = note.min + vec2(MARGIN, MARGIN);
    let count = format!("Hint {} of {}", hint as usize + 1, Hint::Export as usize + 1);
    painter.text(corner, Align2::LEFT_TOP, &count, FontId::proportional(12.0), INK);
    painter.galley(corner + vec2(0.0, FIRST_LINE), text, INK);
    // For screen readers, with no size so that it takes no pointing.
    ui.interact(Rect::from_pos(note.min), Id::unique("hint's words"), Sense::hover())
        .widget_info(|| WidgetInfo::labeled(Role::Label, true, format!("{count}. {words}")));

    let middle = pos2(note.right() - 16.0, note.top() + 16.0);
    let cross = Rect::from_center_size(middle, vec2(24.0, 24.0));
    let response = ui.interact(cross, Id::unique("hint's cross"), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, "Hide the hints"));
    let thickness = if response.hovered() { 2.5 } else { 1.5 };
    for arm in [vec2(4.5, 4.5), vec2(4.5, -4.5)] {
        painter.line_segment([middle - arm, middle + arm], (thickness, INK));
    }
    if response.on_hover_text("Hide the hints. The Help menu brings them back.").clicked() {
        commands.push(Command::ShowHints(false));
    }
}
