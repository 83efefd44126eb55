//! The side panel: all about the card that has the focus.

use egui::{Align, Button, Label, Layout, RichText, ScrollArea, Sense, Ui, vec2};

use super::{breeding, sample, starred};
use crate::generator::Generator;
use crate::studio::actions::Action;
use crate::studio::command::{Command, Commands};
use crate::studio::state::{Document, SideTab, Studio};
use crate::studio::theme;

const TABS: [(SideTab, &str, &str, egui::Key); 4] = [
    (SideTab::Sample, "Sample", "One level of this generator, to play or export", egui::Key::Num1),
    (SideTab::Genes, "Genes", "What this generator is made of", egui::Key::Num2),
    (
        SideTab::Breeding,
        "Breeding",
        "Settings for the next generation, and how the run is going",
        egui::Key::Num3,
    ),
    (SideTab::Starred, "Starred", "The levels that you starred", egui::Key::Num4),
];

pub fn show(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    let subject = studio.subject();
    if let Some(generator) = subject {
        title(ui, studio, document, generator, commands);
        parents(ui, studio, document, generator);
    }
    ui.columns(TABS.len(), |columns| {
        for (ui, (tab, label, explanation, key)) in columns.iter_mut().zip(TABS) {
            ui.spacing_mut().button_padding.x = 0.0;
            let button = Button::selectable(studio.view.side_tab == tab, label);
            let response = ui.add_sized([ui.available_width(), 26.0], button);
            let is_pressed = studio.keys_are_free() && ui.input(|input| input.key_pressed(key));
            if response.on_hover_text(format!("{explanation}  ({})", key.name())).clicked()
                || is_pressed
            {
                commands.push(Command::ShowSideTab(tab));
            }
        }
    });
    match (studio.view.side_tab, subject) {
        (SideTab::Sample, Some(generator)) => {
            sample::show(ui, studio, document, generator, commands)
        }
        (SideTab::Genes, Some(generator)) => genes(ui, generator),
        (SideTab::Breeding, _) => breeding::show(ui, studio, document, commands),
        (SideTab::Starred, _) => starred::show(ui, studio, document, commands),
        (_, None) => _ = ui.weak("No generator has the focus."),
    }
}

fn title(
    ui: &mut Ui,
    studio: &Studio,
    document: &Document,
    generator: &Generator,
    commands: &mut Commands,
) {
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let is_kept = document.is_kept(generator);
            Action::Keep.as_button(
                Button::new(if is_kept { "Kept" } else { "Keep" }).selected(is_kept),
                ui,
                studio,
                commands,
            );
            Action::Rename.as_button(
                Button::new("Rename").frame_when_inactive(false),
                ui,
                studio,
                commands,
            );
            let name = Label::new(RichText::new(&generator.name).heading().color(theme::BRIGHT))
                .truncate();
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(name));
        });
    });
}

/// Of one height whatever it holds, so that the controls below stay put.
fn parents(ui: &mut Ui, studio: &Studio, document: &Document, child: &Generator) {
    const HEIGHT: f32 = 56.0;
    let (room, _) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::hover());
    let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(room));
    ui.spacing_mut().item_spacing.y = 3.0;
    let parents = document.run.parents_of(child);
    if parents.is_empty() {
        let text = "From the database. The hazy cloud on its card is the average of 100 of its levels; the bar counts the computer player's wins.";
        ui.label(RichText::new(text).size(13.0).weak());
        return;
    }
    let names: Vec<&str> = parents.iter().map(|pick| pick.generator.name.as_str()).collect();
    ui.add(
        Label::new(RichText::new(format!("Child of {}", names.join(" and "))).weak()).truncate(),
    );

    let row = ui.available_rect_before_wrap();
    let widest = row.height() * studio.gallery.plan_aspect(document);
    let step = ((row.width() + 4.0) / parents.len() as f32).min(widest + 4.0);
    for (place, pick) in parents.iter().enumerate() {
        let rect = egui::Rect::from_min_size(
            row.min + vec2(place as f32 * step, 0.0),
            vec2(step - 4.0, row.height()),
        );
        if let Some(Ok(face)) = studio.gallery.face(&pick.generator, document) {
            face.texture.paint(ui.painter(), rect);
        }
        let response = ui.interact(rect, ui.scope_id().with(place), Sense::hover());
        response.on_hover_text(format!("The cloud of its parent {}", pick.generator.name));
    }
}

fn genes(ui: &mut Ui, generator: &Generator) {
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        for (heading, sentence) in generator.genome().describe() {
            ui.colored_label(theme::BRIGHT, heading);
            ui.label(RichText::new(sentence).size(12.5).weak());
            ui.add_space(7.0);
        }
    });
}
