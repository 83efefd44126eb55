//! What the cards mean, and every shortcut.

use egui::{Grid, RichText, ScrollArea, Ui};

use super::button_row;
use crate::studio::actions::Action;
use crate::studio::command::Commands;
use crate::studio::state::Studio;
use crate::studio::{editor, theme, widgets};

const GUIDE: [(&str, &str); 7] = [
    (
        "Generators",
        "Each card is a generator: give it a seed, and it makes a level. You breed the generators, not the levels.",
    ),
    (
        "Clouds",
        "A cloud is the average of a hundred levels, in the legend's colours. Sharp shapes are always there; haze is where levels differ. Dots show how many enemies there are, and where they gather. Beside it is a real level: point at the card to see more.",
    ),
    (
        "The bar",
        "The computer player tries ten levels. The taller a segment, the harder that level is for a person. An orange one was lost.",
    ),
    (
        "Breeding",
        "Click one or more cards, then Breed. Some children refine their parents, some change one thing boldly, and some bring new blood. Click a name to look without marking. To ask for something, click it in the legend, or use the Steer tab.",
    ),
    (
        "Keeping",
        "A card's bookmark puts its generator on the Kept shelf. A star puts one level in the Levels tab.",
    ),
    (
        "Editing",
        "Press E to change the level on show. The computer player tries it again as you draw, and can repair it.",
    ),
    (
        "Exports",
        "Every exported level comes with a replay that wins it. Inspect and Play show their own keys, and F1 in the editor lists its keys.",
    ),
];

pub fn show(ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
    let height = (ui.ctx().content_rect().height() - 140.0).min(780.0);
    ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
        widgets::scroll_by_keys(ui);
        ui.columns(2, |columns| {
            for (heading, text) in GUIDE {
                columns[0].colored_label(theme::ACCENT, heading);
                columns[0].scope(|ui| {
                    ui.set_max_width(ui.available_width() - 30.0);
                    ui.with_layout(egui::Layout::top_down(egui::Align::Min), |ui| ui.label(text));
                });
            }
            columns[0].add_space(12.0);
            columns[0].weak(concat!(
                "Levelbreeder ",
                env!("CARGO_PKG_VERSION"),
                ". The manual is in the docs folder that came with it."
            ));
            keys(&mut columns[1], studio);
        });
    });
    button_row(ui, "Close", commands, |_| {});
}

fn keys(ui: &mut Ui, studio: &Studio) {
    let others = [
        ("Arrows", "Move among the cards"),
        ("Tab", "Move among the controls"),
        ("1 to 6", "The side panel's tabs"),
        ("Ctrl + or -", "Scale the interface"),
    ];
    let owned = |(key, text): (&str, &'static str)| (key.to_owned(), text);
    let of_action = |action: Action| {
        let first_words = action.explanation().split(['.', ',']).next().unwrap_or_default();
        (ui.ctx().format_shortcut(&action.shortcut()), first_words)
    };
    let rows = match studio.editor {
        Some(_) => Vec::from(editor::KEYS.map(owned)),
        None => others.map(owned).into_iter().chain(Action::all().map(of_action)).collect(),
    };
    ui.spacing_mut().interact_size.y = 0.0;
    Grid::new("keys").spacing([12.0, 2.0]).show(ui, |ui| {
        for (key, text) in rows {
            ui.label(RichText::new(key).size(12.5).color(theme::GOLD));
            ui.label(RichText::new(text).size(12.5));
            ui.end_row();
        }
    });
}
