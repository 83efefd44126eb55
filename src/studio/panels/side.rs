//! The side panel: all about the card that has the focus.

use egui::{Align, Button, Key, Label, Layout, RichText, Sense, Ui, vec2};

use super::birth;
use super::{breeding, sample, starred, steering};
use crate::model::generator::Generator;
use crate::studio::actions::Action;
use crate::studio::command::{Command, Commands};
use crate::studio::state::{Document, Shelf, SideTab, Studio};
use crate::studio::theme;
use crate::studio::widgets::emblem::Emblem;

const TABS: [(SideTab, &str, &str, Key); 6] = [
    (SideTab::Sample, "Sample", "One level of this generator, to play or export", Key::Num1),
    (SideTab::Genes, "Genes", "What this generator is made of, to edit and to lock", Key::Num2),
    (SideTab::Range, "Range", "How its levels vary, and how the generators do", Key::Num3),
    (SideTab::Steer, "Steer", "Your taste and wishes, painted targets and campaigns", Key::Num4),
    (SideTab::Breeding, "Breeding", "Settings, and how the run is going", Key::Num5),
    (SideTab::Starred, "Levels", "The levels that you edited or starred", Key::Num6),
];

pub fn show(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    let subject = studio.subject();
    if let Some(generator) = subject {
        title(ui, studio, document, generator, commands);
        parents(ui, studio, document, generator);
    }
    tabs(ui, studio, commands);
    match (studio.view.side_tab, subject) {
        (SideTab::Sample, Some(_)) => sample::show(ui, studio, commands),
        (SideTab::Genes, Some(generator)) => {
            super::genes::show(ui, studio, document, generator, commands)
        }
        (SideTab::Range, _) => steering::range::show(ui, studio, document, commands),
        (SideTab::Steer, _) => steering::show(ui, studio, document, commands),
        (SideTab::Breeding, _) => breeding::show(ui, studio, document, commands),
        (SideTab::Starred, _) => starred::show(ui, studio, document, commands),
        (_, None) => _ = ui.weak("No generator has the focus."),
    }
}

/// Each is as wide as its label, and an equal share of what is left.
fn tabs(ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
    let labels = TABS.map(|(_, label, ..)| RichText::new(label).size(13.0));
    let width = |label: &RichText| {
        let font = egui::FontId::proportional(13.0);
        ui.painter().layout_no_wrap(label.text().to_owned(), font, theme::TEXT).size().x
    };
    let widths = labels.each_ref().map(width);
    let spare = ((ui.available_width() - widths.iter().sum::<f32>()) / TABS.len() as f32).floor();
    ui.horizontal(|ui| {
        (ui.spacing_mut().button_padding.x, ui.spacing_mut().item_spacing.x) = (0.0, 0.0);
        for (((tab, _, explanation, key), label), width) in TABS.into_iter().zip(labels).zip(widths)
        {
            let button = Button::selectable(studio.view.side_tab == tab, label);
            let response = ui.add_sized([width + spare, 26.0], button);
            let is_pressed = studio.keys_are_free() && ui.input(|input| input.key_pressed(key));
            let response = response.on_hover_text(format!("{explanation}  ({})", key.name()));
            if response.clicked() || is_pressed {
                commands.push(Command::ShowSideTab(tab));
            }
        }
    });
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
                Emblem::Bookmark
                    .button(ui.ctx(), if is_kept { "Kept" } else { "Keep" }, is_kept)
                    .selected(is_kept),
                ui,
                studio,
                commands,
            );
            let name = RichText::new(&generator.name).heading().color(theme::BRIGHT);
            let name = Button::new(name).frame(false).truncate();
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                Action::Rename.as_button(name, ui, studio, commands)
            });
        });
    });
}

/// Of one height for every card on show, so that the controls below stay put.
fn parents(ui: &mut Ui, studio: &Studio, document: &Document, child: &Generator) {
    const HEIGHT: f32 = 70.0;
    let run = &document.run;
    if studio.view.shelf == Shelf::Generation && run.generations[run.current].picks.is_empty() {
        return;
    }
    let (room, _) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::hover());
    let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(room));
    ui.spacing_mut().item_spacing.y = 2.0;
    let parents = document.run.parents_of(child);
    if parents.is_empty() {
        ui.weak("It has no parents in this run.");
        return;
    }
    let names: Vec<&str> = parents.iter().map(|pick| pick.generator.name.as_str()).collect();
    ui.add(
        Label::new(RichText::new(format!("Child of {}", names.join(" and "))).weak()).truncate(),
    );

    if let Some(born) = document.run.birth_of(child) {
        ui.add(
            Label::new(
                RichText::new(birth::sentence(born)).size(13.0).color(birth::tag(born.kind).1),
            )
            .truncate(),
        );
    }
    let row = ui.available_rect_before_wrap();
    let widest = row.height() * studio.gallery.plan_aspect(document);
    let step = ((row.width() + 4.0) / parents.len() as f32).min(widest + 4.0);
    for (place, pick) in parents.iter().enumerate() {
        let rect = egui::Rect::from_min_size(
            row.min + vec2(place as f32 * step, 0.0),
            vec2(step - 4.0, row.height()),
        );
        if let Some(Ok(face)) = studio.gallery.face(&pick.generator, document) {
            face.paint(ui.painter(), rect);
        }
        let response = ui.interact(rect, ui.scope_id().with(place), Sense::hover());
        response.on_hover_text(format!("The cloud of its parent {}", pick.generator.name));
    }
}
