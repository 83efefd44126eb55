//! The form's page for drawing rooms.

use std::sync::Arc;

use egui::{Align2, Button, Color32, DragValue, FontId, Image, Rect, Sense, Ui, Vec2, vec2};

use super::fields;
use crate::games::own::definition::Definition;
use crate::games::own::definition::draft::{Draft, Owner};
use crate::games::own::definition::rooms::{MOST_ROOMS, PLACES, rows_in};
use crate::studio::theme;
use crate::studio::widgets::pictures::WHOLE;

const FREE: char = '?';
const LONGEST_SIDE: usize = 64;

pub struct RoomPage {
    chosen: usize,
    brush: char,
}

impl Default for RoomPage {
    fn default() -> Self {
        Self { chosen: 0, brush: FREE }
    }
}

impl RoomPage {
    pub fn add(&mut self, draft: &mut Draft, rows: &[String]) {
        self.chosen = draft.rooms();
        draft.add_room(&format!("room {}", self.chosen + 1), rows);
    }

    pub fn show(&mut self, ui: &mut Ui, draft: &mut Draft, definition: &Arc<Definition>) {
        ui.horizontal_wrapped(|ui| {
            for room in 0..draft.rooms() {
                let name = draft.words(Owner::Room(room), "name").pop();
                ui.selectable_value(
                    &mut self.chosen,
                    room,
                    name.unwrap_or(format!("room {}", room + 1)),
                );
            }
            if ui.button("+ Add a room").clicked() {
                self.add(draft, &first_plan(definition));
            }
        });
        ui.separator();
        let (room, owner) = (self.chosen, Owner::Room(self.chosen));
        if !draft.has(owner) {
            ui.weak(
                "A room that you draw appears whole in every level, where you say that it belongs.",
            );
            return;
        }
        fields::table(ui, draft, owner, |fields| {
            fields.text(["name", "Name", "Inspect shows it"], 40);
            let places = PLACES.map(|it| it.0);
            fields.choice(
                ["where", "Where", "Its place in the mission"],
                &places,
                Some("as it suits"),
            );
            fields.count(["count", "Count", "How many a level has. Without it, one"], MOST_ROOMS);
        });
        match draft.words(owner, "plan").pop() {
            Some(plan) => {
                let before = rows_in(&plan, definition);
                let mut cells =
                    Vec::from_iter(before.iter().map(|row| Vec::from_iter(row.chars())));
                resize(ui, &mut cells);
                self.palette(ui, definition);
                self.paint(ui, &mut cells, definition);
                let rows = Vec::from_iter(cells.into_iter().map(String::from_iter));
                if rows != before {
                    draft.set_plan(room, &rows);
                }
            }
            None => _ = ui.weak(format!("It is drawn in {}.", draft.words(owner, "file").concat())),
        }
        if ui.button("Remove this room").clicked() {
            draft.remove_room(room);
            self.chosen = room.saturating_sub(1);
        }
    }

    fn palette(&mut self, ui: &mut Ui, definition: &Arc<Definition>) {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().button_padding = Vec2::splat(3.0);
            ui.spacing_mut().item_spacing.x = 2.0;
            let free = ui.add(Button::selectable(self.brush == FREE, " ? "));
            if free.on_hover_text("Left to the generator, which may open it or fill it").clicked() {
                self.brush = FREE;
            }
            for (number, tile) in definition.numbered() {
                let icon = Image::new((super::icon(ui, definition, number), Vec2::splat(22.0)))
                    .alt_text(&tile.name);
                if ui
                    .add(Button::selectable(self.brush == tile.symbol, icon))
                    .on_hover_text(&tile.name)
                    .clicked()
                {
                    self.brush = tile.symbol;
                }
            }
        });
    }

    fn paint(&self, ui: &mut Ui, cells: &mut [Vec<char>], definition: &Arc<Definition>) {
        let size = vec2(cells.first().map_or(1, Vec::len) as f32, cells.len() as f32);
        let side = (ui.available_width() / size.x).min(240.0 / size.y).clamp(8.0, 32.0).floor();
        let (response, painter) = ui.allocate_painter(size * side, Sense::CLICK | Sense::DRAG);
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, "Room's plan"));
        for (row, y) in cells.iter_mut().zip(0..) {
            for (cell, x) in row.iter_mut().zip(0..) {
                let place = Rect::from_min_size(
                    response.rect.min + vec2(x as f32, y as f32) * side,
                    Vec2::splat(side),
                );
                if response.interact_pointer_pos().is_some_and(|it| place.shrink(0.1).contains(it))
                {
                    *cell = self.brush;
                }
                match definition.numbered().find(|(_, tile)| tile.symbol == *cell) {
                    Some((tile, _)) => {
                        _ = painter.image(
                            super::icon(ui, definition, tile),
                            place,
                            WHOLE,
                            Color32::WHITE,
                        )
                    }
                    None => {
                        painter.rect_filled(place.shrink(0.5), 0.0, theme::CARD);
                        painter.text(
                            place.center(),
                            Align2::CENTER_CENTER,
                            *cell,
                            FontId::monospace(0.5 * side),
                            theme::QUIET,
                        );
                    }
                }
            }
        }
    }
}

fn resize(ui: &mut Ui, cells: &mut Vec<Vec<char>>) {
    let (mut width, mut height) = (cells.first().map_or(1, Vec::len), cells.len());
    let mut controls = |ui: &mut Ui| {
        ui.label("Size");
        let mut drag = |side| {
            ui.add(
                DragValue::new(side).range(1..=LONGEST_SIDE).speed(0.1).update_while_editing(false),
            )
        };
        drag(&mut width).changed() | drag(&mut height).changed()
    };
    if ui.horizontal(&mut controls).inner {
        cells.resize(height, Vec::new());
        cells.iter_mut().for_each(|row| row.resize(width, FREE));
    }
}

/// Walls round a floor, with a way in on each side.
fn first_plan(definition: &Definition) -> Vec<String> {
    let symbol = |tile: u8| definition.tile(tile).symbol;
    let (floor, wall) = (symbol(definition.floor), definition.wall.map_or(FREE, symbol));
    let cell = |x: i32, y: i32| match (x % 6 == 0, y % 5 == 0) {
        (true, false) if y > 2 => FREE,
        (false, false) => floor,
        _ => wall,
    };
    (0..6).map(|y| (0..7).map(|x| cell(x, y)).collect()).collect()
}
