//! The brushes of the target's canvas.

use egui::{
    Color32, Rect, Role, ScrollArea, Sense, Slider, Stroke, StrokeKind, Ui, WidgetInfo, vec2,
};

use crate::evolve::painting::FREE;
use crate::model::plan::{Colour, LegendEntry};
use crate::studio::apply::Steering;
use crate::studio::command::{Command, Commands};
use crate::studio::state::{Document, SteeringView, Studio};
use crate::studio::{theme, widgets};

pub const WIDEST_BRUSH: usize = 16;

pub fn show(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    let (mut view, legend) = (studio.view.steering, document.game.legend());
    ui.horizontal(|ui| {
        let label = ui.label("Brush size");
        ui.spacing_mut().slider_width = ui.available_width() - 58.0;
        let slider = ui.add(Slider::new(&mut view.brush_size, 1..=WIDEST_BRUSH));
        slider.labelled_by(label.id).on_hover_text("In cells  (- and +)");
    });
    super::note(
        ui,
        "Without a mouse: arrows move, Space paints, Delete erases, [ and ] change the brush.",
    );
    let Some(counts) = studio.insights.entry_counts(document) else { return };
    let mut order: Vec<usize> = (0..legend.len()).collect();
    order.sort_by_key(|&entry| std::cmp::Reverse(counts[entry]));
    let drawn = order.partition_point(|&entry| counts[entry] > 0);
    let entries = order.iter().map(|&entry| &legend[entry]);
    // The commonest is the background, and a dark brush would hardly show on it.
    let shows = |entry: &&LegendEntry| entry.colour.iter().any(|&channel| channel > 110);
    view.brush = view.brush.or(entries.clone().skip(1).find(shows).map(|entry| entry.symbol));
    let entries = entries.map(|entry| (entry.symbol, entry.word(legend), Some(entry.colour)));
    let brushes: Vec<_> =
        [(FREE, "eraser: anything goes", None)].into_iter().chain(entries).collect();
    let chosen = view.brush(legend);
    let step =
        |key| usize::from(studio.keys_are_free() && ui.input(|input| input.key_pressed(key)));
    let (earlier, later) = (step(egui::Key::OpenBracket), step(egui::Key::CloseBracket));
    view.brush_size = (view.brush_size + step(egui::Key::Plus).max(step(egui::Key::Equals))
        - step(egui::Key::Minus))
    .clamp(1, WIDEST_BRUSH);
    if let Some(at) = brushes.iter().position(|each| each.0 == chosen).filter(|_| earlier != later)
    {
        view.brush = Some(brushes[(at + brushes.len() + later - earlier) % brushes.len()].0);
    }
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        for (place, (symbol, name, colour)) in brushes.into_iter().enumerate() {
            if place == drawn + 1 {
                ui.add_space(6.0);
                super::note(ui, "No generator here draws these yet:");
            }
            let response = brush(ui, name, colour, symbol == chosen);
            if view.brush == Some(symbol) && symbol != chosen {
                response.scroll_to_me(None);
            }
            let tooltip = format!("Paint with this. Target files write it as \"{symbol}\"");
            if response.on_hover_text(tooltip).clicked() {
                view = SteeringView { brush: Some(symbol), ..view };
            }
        }
    });
    if view != studio.view.steering {
        commands.push(Command::Steer(Steering::SetView(view)));
    }
}

fn brush(ui: &mut Ui, name: &str, colour: Option<Colour>, is_chosen: bool) -> egui::Response {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 22.0), Sense::CLICK);
    response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_chosen, name));
    let painter = ui.painter();
    if is_chosen || response.hovered() {
        let fill = if is_chosen { theme::SELECTED } else { theme::CONTROL };
        painter.rect_filled(rect, theme::ROUNDING, fill);
    }
    let swatch = Rect::from_center_size(rect.left_center() + vec2(13.0, 0.0), vec2(14.0, 14.0));
    let edge = Stroke::new(1.0, theme::QUIET);
    let fill = colour.map_or(Color32::TRANSPARENT, widgets::pictures::opaque);
    painter.rect(swatch, 2.0, fill, edge, StrokeKind::Outside);
    if colour.is_none() {
        painter.line_segment([swatch.left_bottom(), swatch.right_top()], edge);
    }
    let text = if is_chosen { theme::BRIGHT } else { theme::TEXT };
    widgets::paint_line(painter, rect.with_min_x(rect.left() + 28.0), name, 13.5, text);
    response
}
