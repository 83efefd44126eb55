//! The brushes of the target's canvas, in the order of the legend.

use egui::{Align, Key, Label, Layout, Rect, RichText, ScrollArea, Sense, Slider, Ui, Vec2, vec2};

use crate::evolve::painting::FREE;
use crate::model::genes::capitalised;
use crate::model::plan::LegendEntry;
use crate::studio::apply::Steering;
use crate::studio::command::{Command, Commands};
use crate::studio::state::{Document, Studio};
use crate::studio::widgets::tile;
use crate::studio::{theme, widgets};

pub const WIDEST_BRUSH: usize = 16;
const TILE: f32 = 30.0;
const FAMILY_WIDTH: f32 = 104.0;
const ERASER: &str = "eraser";

pub fn show(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    let (mut view, legend) = (studio.view.steering, document.game.legend());
    let counts = studio.insights.entry_counts(document);
    view.brush = view.brush.or_else(|| first_brush(legend, counts.as_ref()?));
    let (rows, chosen) = (rows(legend), view.brush(legend));

    let step =
        |key| usize::from(studio.keys_are_free() && ui.input(|input| input.key_pressed(key)));
    let (earlier, later) = (step(Key::OpenBracket), step(Key::CloseBracket));
    let size = view.brush_size + step(Key::Plus).max(step(Key::Equals)) - step(Key::Minus);
    view.brush_size = size.clamp(1, WIDEST_BRUSH);
    let order = Vec::from_iter(rows.iter().flat_map(|(_, symbols)| symbols.iter().copied()));
    if let Some(at) = order.iter().position(|&it| it == chosen).filter(|_| earlier != later) {
        view.brush = Some(order[(at + order.len() + later - earlier) % order.len()]);
    }

    with_keys(ui, "- and +", |ui| {
        let label = ui.label("Brush size");
        ui.spacing_mut().slider_width = ui.available_width() - 52.0;
        let slider = ui.add(Slider::new(&mut view.brush_size, 1..=WIDEST_BRUSH));
        slider.labelled_by(label.id).on_hover_text("In cells  (- and +)");
    });
    let entry_of = |symbol| legend.iter().position(|entry| entry.symbol == symbol);
    let name_of = |symbol| entry_of(symbol).map_or(ERASER, |at| legend[at].word(legend));
    with_keys(ui, "[ and ]", |ui| {
        let text = format!("Tile: {}", name_of(chosen));
        ui.add(Label::new(RichText::new(text).color(theme::BRIGHT)).truncate());
    });

    let generator = studio.subject().unwrap_or(&document.run.members()[0]);
    let tiles = studio.gallery.tiles.of(generator, document);
    let mut brush = |ui: &mut Ui, symbol: char| {
        let (name, entry) = (name_of(symbol), entry_of(symbol));
        let is_unused = entry.zip(counts.as_ref()).is_some_and(|(at, it)| it.get(at) == Some(&0));
        let shape = (Vec2::splat(TILE), Sense::CLICK);
        let response = tile::button(
            ui,
            shape,
            symbol == chosen,
            &format!("Paint with {name}"),
            |painter, rect| {
                match entry {
                    Some(_) => tiles.paint(painter, rect, symbol),
                    None => {
                        _ = painter
                            .line_segment([rect.left_bottom(), rect.right_top()], (1.5, theme::BAD))
                    }
                }
                if is_unused {
                    painter.rect_filled(rect, 0.0, theme::PANEL.gamma_multiply(0.6));
                }
            },
        );
        if view.brush == Some(symbol) && symbol != chosen {
            response.scroll_to_me(None);
        }
        let note = match entry {
            None => ": anything may go there",
            _ if is_unused => ". No generator here draws it yet",
            _ => "",
        };
        let tooltip = format!("{}{note}. Target files write it as \"{symbol}\"", capitalised(name));
        if response.on_hover_text(tooltip).clicked() {
            view.brush = Some(symbol);
        }
    };
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing = Vec2::ZERO;
        for (family, symbols) in &rows {
            ui.horizontal_top(|ui| {
                let (room, _) = ui.allocate_exact_size(vec2(FAMILY_WIDTH, TILE), Sense::hover());
                name_family(ui, room, family, symbols.contains(&chosen));
                ui.horizontal_wrapped(|ui| symbols.iter().for_each(|&symbol| brush(ui, symbol)));
            });
        }
    });
    if view != studio.view.steering {
        commands.push(Command::Steer(Steering::SetView(view)));
    }
}

/// The eraser, and then each family with its symbols.
fn rows(legend: &[LegendEntry]) -> Vec<(&str, Vec<char>)> {
    let mut rows: Vec<(&str, Vec<char>)> = Vec::new();
    for entry in legend {
        match rows.iter_mut().find(|(family, _)| *family == entry.family) {
            Some((_, symbols)) => symbols.push(entry.symbol),
            None => rows.push((&entry.family, vec![entry.symbol])),
        }
    }
    rows.insert(0, (ERASER, vec![FREE]));
    rows
}

/// The commonest entry is the background, and a dark brush would hardly show on it.
fn first_brush(legend: &[LegendEntry], counts: &[usize]) -> Option<char> {
    let mut entries = Vec::from_iter(legend.iter().zip(counts));
    entries.sort_by_key(|&(_, &count)| std::cmp::Reverse(count));
    let shows = |entry: &&LegendEntry| entry.colour.iter().any(|&channel| channel > 110);
    entries.into_iter().skip(1).map(|(entry, _)| entry).find(shows).map(|entry| entry.symbol)
}

/// A control, with the keys that work it at its right.
fn with_keys(ui: &mut Ui, keys: &str, control: impl FnOnce(&mut Ui)) {
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            super::note(ui, keys);
            ui.with_layout(Layout::left_to_right(Align::Center), control);
        });
    });
}

fn name_family(ui: &Ui, room: Rect, family: &str, is_chosen: bool) {
    let ink = if is_chosen { theme::ACCENT } else { theme::TEXT };
    widgets::paint_line(
        ui.painter(),
        room.with_max_x(room.right() - 4.0),
        &family.to_lowercase(),
        13.0,
        ink,
    );
}
