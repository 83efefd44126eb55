//! A gene that is a small grid, painted with the pointer or the keyboard.

use egui::{
    Align2, EventFilter, FontId, Key, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui,
    WidgetInfo, vec2,
};
use serde_json::Value;

use super::{icons, in_view};
use crate::model::genes::{Gene, Grid};
use crate::studio::theme;
use crate::studio::widgets::tile;

const LAYER_GAP: f32 = 8.0;
const CAPTION: f32 = 16.0;
const TALLEST: f32 = 168.0;

/// The brush in hand, and the cell that the keyboard is at.
#[derive(Clone, Copy)]
struct Hand {
    brush: u8,
    cursor: usize,
}

/// Gives the gene's new value if it was painted on.
pub fn show(ui: &mut Ui, gene: &Gene, grid: &Grid) -> Option<Value> {
    let id = ui.scope_id().with("hand");
    let last = Hand { brush: grid.brushes.len() as u8 - 1, cursor: 0 };
    let mut hand = ui.data(|data| data.get_temp(id)).unwrap_or(last);
    hand.brush = hand.brush.min(last.brush);
    brushes(ui, gene, grid, &mut hand);

    let layers = grid.layers.len().max(1) as f32;
    let across = (ui.available_width() - (layers - 1.0) * LAYER_GAP) / layers;
    let side = (across / grid.columns as f32).min(TALLEST / grid.rows as f32).min(30.0).floor();
    let layer = side * vec2(grid.columns as f32, grid.rows as f32);
    let caption = if grid.layers.is_empty() { 0.0 } else { CAPTION };
    let size = vec2(layers * (layer.x + LAYER_GAP) - LAYER_GAP, layer.y + caption);
    let (area, response) =
        ui.vertical_centered(|ui| ui.allocate_exact_size(size, Sense::click_and_drag())).inner;
    response
        .widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Paint {}", gene.label)));
    let place = |cell: usize| {
        let (row, column) = (cell / grid.columns, cell % grid.columns);
        let left = (row / grid.rows) as f32 * (layer.x + LAYER_GAP) + column as f32 * side;
        Rect::from_min_size(
            area.min + vec2(left, (row % grid.rows) as f32 * side),
            vec2(side, side),
        )
    };

    let mut cells = grid.cells.clone();
    paint_by_pointer(ui, &response, place, &mut cells, &mut hand);
    if response.has_focus() {
        paint_by_keys(ui, &response, grid, &mut cells, &mut hand);
    }
    for (cell, &brush) in cells.iter().enumerate() {
        let (name, colour) = &grid.brushes[usize::from(brush)];
        let digit = if name.len() == 1 { name } else { "" };
        icons::paint_swatch(ui.painter(), place(cell).shrink(0.5), *colour, digit);
        let is_pointed = response.hover_pos().is_some_and(|at| place(cell).contains(at));
        if is_pointed || response.has_focus() && cell == hand.cursor {
            let ring = Stroke::new(2.0, theme::ACCENT);
            ui.painter().rect_stroke(place(cell), 2.0, ring, StrokeKind::Inside);
        }
    }
    for (number, name) in grid.layers.iter().enumerate() {
        let foot =
            place(number * grid.columns * grid.rows).min + vec2(layer.x / 2.0, layer.y + 1.0);
        ui.painter().text(foot, Align2::CENTER_TOP, name, FontId::proportional(12.0), theme::QUIET);
    }
    ui.data_mut(|data| data.insert_temp(id, hand));
    in_view(response).on_hover_text(
        "Drag to paint, right-click to pick up a brush. By keyboard: arrows and Space.",
    );
    (cells != grid.cells).then(|| (grid.spell)(&cells))
}

fn brushes(ui: &mut Ui, gene: &Gene, grid: &Grid, hand: &mut Hand) {
    let width = (ui.available_width() / grid.brushes.len() as f32).floor();
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        for ((name, colour), brush) in grid.brushes.iter().zip(0..) {
            let label = format!("{} brush {name}", gene.label);
            let shape = (vec2(width, 24.0), Sense::click());
            let button =
                in_view(tile::button(ui, shape, brush == hand.brush, &label, |painter, rect| {
                    icons::paint_swatch(painter, rect, *colour, name)
                }));
            if button.on_hover_text(format!("Paint with this. {}.", gene.tooltip)).clicked() {
                hand.brush = brush;
            }
        }
    });
}

fn paint_by_pointer(
    ui: &Ui,
    response: &Response,
    place: impl Fn(usize) -> Rect,
    cells: &mut [u8],
    hand: &mut Hand,
) {
    let Some(to) = response.interact_pointer_pos() else { return };
    let count = cells.len();
    let cell_at = |at| (0..count).find(|&cell| place(cell).contains(at));
    let pointer = ui.input(|input| input.pointer.clone());
    if response.secondary_clicked() {
        hand.brush = cell_at(to).map_or(hand.brush, |cell| cells[cell]);
    } else if pointer.primary_down() || pointer.primary_released() {
        // A quick stroke crosses several cells in one frame.
        let from = if pointer.primary_pressed() { to } else { to - pointer.delta() };
        let along = (0..=32).map(|step| from.lerp(to, step as f32 / 32.0));
        along.filter_map(cell_at).for_each(|cell| cells[cell] = hand.brush);
    }
}

fn paint_by_keys(ui: &Ui, response: &Response, grid: &Grid, cells: &mut [u8], hand: &mut Hand) {
    let arrows =
        EventFilter { horizontal_arrows: true, vertical_arrows: true, ..Default::default() };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, arrows));
    let presses = |key| ui.input(|input| input.num_presses(key));
    let moved = |place: usize, back, on, length: usize| {
        (place + presses(on)).saturating_sub(presses(back)).min(length - 1)
    };
    // The layers lie side by side, so their columns count on from one to the next.
    let (area, within) = (grid.columns * grid.rows, hand.cursor % (grid.columns * grid.rows));
    let column = hand.cursor / area * grid.columns + within % grid.columns;
    let column = moved(column, Key::ArrowLeft, Key::ArrowRight, cells.len() / grid.rows);
    let row = moved(within / grid.columns, Key::ArrowUp, Key::ArrowDown, grid.rows);
    hand.cursor = column / grid.columns * area + row * grid.columns + column % grid.columns;
    if presses(Key::Space) + presses(Key::Enter) > 0 {
        cells[hand.cursor] = hand.brush;
    }
}
