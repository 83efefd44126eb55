//! Painting a target over a cloud.

use egui::{
    Align, Button, Color32, Key, Layout, Mesh, Painter, PointerButton, Pos2, Rect, Role, Sense,
    Stroke, StrokeKind, Ui, Vec2, WidgetInfo, vec2,
};

use crate::evolve::painting::FREE;
use crate::model::painting::Painting;
use crate::model::plan::LegendEntry;
use crate::studio::actions::Action;
use crate::studio::apply::Steering;
use crate::studio::command::{Command, Commands};
use crate::studio::state::{Document, Studio};
use crate::studio::theme;
use crate::studio::widgets::pictures::opaque;

const STRIP_GAP: f32 = 10.0;
const KEYS_ROW: f32 = 22.0;
/// A smaller cell shows its colour alone.
const SMALLEST_ART: f32 = 6.0;

type Cell = [usize; 2];

/// Where cells lie on screen. A long plan is wrapped into strips, like a line of text.
struct Strips {
    origin: Pos2,
    cell: f32,
    /// Cells across one strip.
    across: usize,
    size: Cell,
}

/// What the canvas remembers from frame to frame.
#[derive(Clone, Copy, Default)]
struct Hand {
    cell: Option<Cell>,
    /// Whether the stroke under way has changed anything yet.
    has_painted: bool,
    was_down: bool,
    uses_keys: bool,
}

pub fn show(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    heading(ui, studio, document, commands);
    let behind = studio.subject().unwrap_or(&document.run.members()[0]);
    let Some(Ok(face)) = studio.gallery.face(behind, document) else { return };
    let legend = document.game.legend();
    let mut painting = Painting::blank(face.cloud.width, face.cloud.height);
    if let Some(saved) = &document.run.painting {
        painting.copy(saved);
    }

    let size = ui.available_size() - vec2(0.0, KEYS_ROW);
    let (room, response) = ui.allocate_exact_size(size, Sense::CLICK | Sense::DRAG);
    super::note(ui, "Without a mouse: the arrows move, Space paints and Delete erases.");
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "Target"));
    let strips = Strips::fitting([painting.width, painting.height], room.shrink(2.0));
    let mut hand: Hand = ui.data(|data| data.get_temp(response.id)).unwrap_or_default();
    let (from, view) = (hand.cell, studio.view.steering);
    let stroke = hand.follow(ui, &response, &strips, studio.keys_are_free());
    if let Some((to, erases)) = hand.cell.zip(stroke) {
        // A pointer that crosses to another strip has not crossed the cells between.
        let strip = |[x, _]: Cell| x / strips.across;
        let from =
            from.filter(|&from| hand.was_down && (hand.uses_keys || strip(from) == strip(to)));
        let symbol = if erases { FREE } else { view.brush(legend) };
        if painting.stroke(from.unwrap_or(to), to, view.brush_size, symbol) {
            let painting = Some(painting.clone()).filter(|painting| !painting.is_blank());
            commands.push(Command::Steer(Steering::Paint {
                painting,
                begins_stroke: !hand.has_painted,
            }));
            hand.has_painted = true;
        }
    }
    hand.was_down = stroke.is_some();
    hand.has_painted &= hand.was_down;
    ui.data_mut(|data| data.insert_temp(response.id, hand));

    let tiles = studio.gallery.tiles.of(behind, document);
    for (strip, whole) in strips.each() {
        let painter = &ui.painter_at(strip);
        face.texture.paint(painter, whole);
        painter.rect_filled(strip, 0.0, Color32::from_black_alpha(110));
        paint_target(painter, whole, strips.cell, &painting, legend);
        if strips.cell >= SMALLEST_ART {
            let cells = painting.cells.iter().enumerate().map(|(at, &symbol)| {
                let steps = vec2((at % painting.width) as f32, (at / painting.width) as f32);
                (
                    Rect::from_min_size(whole.min + strips.cell * steps, Vec2::splat(strips.cell)),
                    symbol,
                )
            });
            tiles.paint_art(painter, cells.filter(|(rect, _)| rect.intersects(strip)));
        }
        if let Some(cell) = hand.cell {
            let (columns, rows) = painting.under_brush(cell, view.brush_size);
            let corner = |x: usize, y: usize| whole.min + strips.cell * vec2(x as f32, y as f32);
            let brush = Rect::from_min_max(
                corner(columns.start, rows.start),
                corner(columns.end, rows.end),
            );
            painter.rect_stroke(brush, 0.0, Stroke::new(1.5, theme::ACCENT), StrokeKind::Inside);
        }
        ui.painter().rect_stroke(strip, 0.0, Stroke::new(1.0, theme::LINE), StrokeKind::Outside);
    }
}

fn heading(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    ui.horizontal(|ui| {
        Action::Back.button(ui, studio, commands);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let wipe = ui.add_enabled(document.run.painting.is_some(), Button::new("Wipe"));
            if wipe.on_hover_text("Take all the paint off").clicked() {
                commands
                    .push(Command::Steer(Steering::Paint { painting: None, begins_stroke: true }));
            }
            let hints = [
                "Drag to paint what you want where; right-drag erases. The rest stays free.",
                "Drag to paint; right-drag erases.",
            ];
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                crate::studio::widgets::hint(ui, hints)
            });
        });
    });
}

impl Hand {
    /// Moves with the pointer or the arrows. While it presses, it says whether that is to erase.
    fn follow(
        &mut self,
        ui: &Ui,
        response: &egui::Response,
        strips: &Strips,
        has_keys: bool,
    ) -> Option<bool> {
        ui.input(|input| {
            let count = |key| if has_keys { input.num_presses(key) as isize } else { 0 };
            let step = [
                count(Key::ArrowRight) - count(Key::ArrowLeft),
                count(Key::ArrowDown) - count(Key::ArrowUp),
            ];
            let is_held = |key| has_keys && (input.key_down(key) || input.key_pressed(key));
            let (paints, erases) = (is_held(Key::Space), is_held(Key::Delete));
            self.uses_keys &= !input.pointer.is_moving() && !input.pointer.any_pressed();
            self.uses_keys |= step != [0; 2] || paints || erases;
            if self.uses_keys {
                let cell = self.cell.unwrap_or([strips.across / 2, strips.size[1] / 2]);
                let moved = |axis: usize| {
                    cell[axis].saturating_add_signed(step[axis]).min(strips.size[axis] - 1)
                };
                self.cell = Some([moved(0), moved(1)]);
                return (paints || erases).then_some(erases);
            }
            let pointer =
                input.pointer.interact_pos().filter(|_| response.hovered() || response.dragged());
            self.cell = pointer.and_then(|at| strips.cell_at(at));
            let is_on =
                |button| input.pointer.button_down(button) || input.pointer.button_pressed(button);
            let erases = is_on(PointerButton::Secondary);
            (is_on(PointerButton::Primary) || erases).then_some(erases)
        })
    }
}

impl Strips {
    fn fitting(size: Cell, room: Rect) -> Self {
        let cell_with = |strips: usize| {
            let height = (room.height() + STRIP_GAP) / strips as f32 - STRIP_GAP;
            (room.width() / size[0].div_ceil(strips) as f32).min(height / size[1] as f32)
        };
        // Wrapping must be worth the break.
        let worth = |&strips: &usize| cell_with(strips) * if strips == 1 { 1.3 } else { 1.0 };
        let strips = (1..=40).max_by(|a, b| worth(a).total_cmp(&worth(b))).unwrap_or(1);
        let (cell, across) = (cell_with(strips).max(0.1), size[0].div_ceil(strips));
        let height = strips as f32 * (size[1] as f32 * cell + STRIP_GAP) - STRIP_GAP;
        Self {
            origin: room.center() - vec2(across as f32 * cell, height) / 2.0,
            cell,
            across,
            size,
        }
    }

    /// Each strip, and where the whole plan would lie if it ran through that strip.
    fn each(&self) -> impl Iterator<Item = (Rect, Rect)> {
        let whole = self.cell * vec2(self.size[0] as f32, self.size[1] as f32);
        (0..self.size[0].div_ceil(self.across)).map(move |number| {
            let corner = self.origin + vec2(0.0, number as f32 * (whole.y + STRIP_GAP));
            let width = self.across as f32 * self.cell;
            let plan = Rect::from_min_size(corner - vec2(number as f32 * width, 0.0), whole);
            (Rect::from_min_size(corner, vec2(width, whole.y)).intersect(plan), plan)
        })
    }

    fn cell_at(&self, point: Pos2) -> Option<Cell> {
        let (_, whole) = self.each().find(|(strip, _)| strip.contains(point))?;
        let at = (point - whole.min) / self.cell;
        Some([(at.x as usize).min(self.size[0] - 1), (at.y as usize).min(self.size[1] - 1)])
    }
}

/// Painted cells get a bright rim, as the paint may have the very colour of the cloud.
fn paint_target(
    painter: &Painter,
    whole: Rect,
    cell: f32,
    painting: &Painting,
    legend: &[LegendEntry],
) {
    let (mut rims, mut fills) = (Mesh::default(), Mesh::default());
    for (y, row) in painting.cells.chunks(painting.width).enumerate() {
        let mut x = 0;
        for run in row.chunk_by(|a, b| a == b) {
            let corner = whole.min + cell * vec2(x as f32, y as f32);
            let rect = Rect::from_min_size(corner, cell * Vec2::new(run.len() as f32, 1.0));
            x += run.len();
            if let Some(entry) = legend.iter().find(|entry| entry.symbol == run[0]) {
                rims.add_colored_rect(rect.expand(1.5), theme::BRIGHT);
                fills.add_colored_rect(rect, opaque(entry.colour));
            }
        }
    }
    painter.add(rims);
    painter.add(fills);
}
