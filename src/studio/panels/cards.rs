//! The grid of cards, under the one line that says what to do.

use egui::{Align, Layout, ScrollArea, Sense, Ui};

use super::card::{self, Card};
use super::steering;
use crate::model::generator::Generator;
use crate::model::run::LITTER;
use crate::studio::actions::Action;
use crate::studio::command::{Command, Commands};
use crate::studio::state::{Document, Shelf, Studio};
use crate::studio::theme;
use crate::studio::widgets::grid::Grid;
use crate::studio::widgets::thumbnail;
use crate::studio::{games, widgets};

pub fn show(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    heading(ui, studio, document, commands);
    if !document.run.wishes.is_empty() {
        ui.horizontal_wrapped(|ui| {
            ui.weak("Wishes");
            steering::wishes::chips(ui, document, commands);
        });
    }
    let shown = studio.shown();
    if shown.is_empty() {
        ui.centered_and_justified(|ui| ui.weak("Nothing is kept yet. Click the bookmark on a card, and its generator waits for you here."));
        return;
    }
    let aspect = thumbnail::aspect_for(studio.gallery.plan_aspect(document));
    let mut grid =
        Grid::with_captions(ui.available_size(), LITTER, aspect, 160.0, card::caption_height);
    // In an enlarged interface the cards scroll, rather than lose their pictures.
    grid.cell.y = grid.cell.y.max(card::caption_height(grid.cell.x) + 40.0);
    let arrivals = studio.breeding.as_ref().map(|litter| litter.arrivals());
    if let Some(arrivals) = arrivals.filter(|arrivals| arrivals.iter().any(Option::is_some)) {
        return show_arrivals(ui, studio, document, grid, &arrivals);
    }
    let moved = studio
        .keys_are_free()
        .then(|| grid.arrowed_to(ui.ctx(), studio.view.focus, shown.len()))
        .flatten();
    commands.extend(moved.map(Command::Focus));
    let contrasts = studio.insights.contrasts(shown, document);
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        let (area, _) = ui.allocate_exact_size(grid.size(shown.len()), Sense::hover());
        if let Some(number) = moved {
            ui.scroll_to_rect(grid.place(number, area), None);
        }
        for (number, generator) in shown.iter().enumerate() {
            let rect = grid.place(number, area);
            if ui.is_rect_visible(rect) {
                let phrases = contrasts.as_ref().map(|it| &it.phrases[number][..]);
                let stretch = contrasts.as_ref().map_or(0.0, |it| it.stretches[number]);
                Card { studio, document, generator, number, phrases, stretch }
                    .show(ui, rect, commands);
            }
        }
    });
}

fn show_arrivals(
    ui: &Ui,
    studio: &Studio,
    document: &Document,
    grid: Grid,
    arrivals: &[Option<Generator>],
) {
    for (number, arrival) in arrivals.iter().enumerate() {
        let rect = grid.place(number, ui.available_rect_before_wrap());
        match arrival {
            Some(generator) => {
                Card { studio, document, generator, number, phrases: None, stretch: 0.0 }
                    .show_arrival(ui, rect)
            }
            None => _ = ui.painter().rect_filled(rect, theme::ROUNDING, theme::PANEL),
        }
    }
}

fn heading(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    let run = &document.run;
    let generation = &run.generations[run.current];
    let hints = match (studio.view.shelf, run.marked.len(), generation.picks.len()) {
        (Shelf::Kept, ..) => [
            "Your kept generators. Click any to use it as a parent again.",
            "Your kept generators.",
        ],
        (_, 0, 0) if generation.from.is_some() && !run.is_revision(run.current) => [
            "Twelve others. Click those you like, then Breed. Page Up goes back.",
            "Click those you like. Page Up goes back.",
        ],
        (_, 0, 0) => [
            "Each card is a level generator. Click those you like, then Breed.",
            "Click the generators you like, then Breed.",
        ],
        (_, 0, _) => [
            "Here are their children. Click your favourites to breed again, or press P to play one.",
            "Their children. Click to breed again, or press P to play.",
        ],
        (_, 1, _) => [
            "Click another to mix the two, or Breed now for variations of this one.",
            "Click another to mix the two, or Breed now.",
        ],
        _ => [
            "Press Breed, or Enter, for twelve children of these parents.",
            "Press Breed for twelve children.",
        ],
    };
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if studio.view.shelf == Shelf::Kept {
                Action::ExportGenerators.button(ui, studio, commands);
                Action::Back.button(ui, studio, commands);
            } else {
                Action::Newcomers.button(ui, studio, commands);
                game_buttons(ui, studio, commands);
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| widgets::hint(ui, hints));
        });
    });
}

/// Whatever only this game has is in one menu, so that its first screen is as plain as any.
fn game_buttons(ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
    games::own::menu::rules_button(ui, studio, commands);
    let (presets, tools) = (&studio.tab().preset_names, games::of(&*studio.tab().game).tools());
    if presets.is_empty() && tools.is_empty() {
        return;
    }
    let menu = ui.menu_button("Tools", |ui| {
        for tool in tools {
            if ui.button(tool.label).on_hover_text(tool.tooltip).clicked() {
                commands.push(Command::OpenTool(tool));
            }
        }
        if !presets.is_empty() {
            ui.weak("Presets");
        }
        let count = presets.len();
        let each = presets.iter().zip(0..).map(|(name, at)| (&**name, at..at + 1));
        for (label, which) in each.chain((count > 1).then_some(("All of them", 0..count))) {
            let tooltip =
                "Put this ready-made generator on the Kept shelf, to play or to breed from";
            if ui.button(label).on_hover_text(tooltip).clicked() {
                commands.push(Command::KeepPresets(which));
            }
        }
    });
    let labels = tools.iter().map(|tool| tool.label).chain(presets.first().map(|_| "Presets"));
    menu.response.on_hover_text(Vec::from_iter(labels).join("   "));
}
