//! Two generators side by side, on the same seeds.

use egui::{Align2, Button, Color32, Label, Rect, RichText, ScrollArea, Sense, Ui, vec2};

use crate::model::generator::{Address, Generator};
use crate::model::origin::Origin;
use crate::studio::actions::Action;
use crate::studio::command::{Command, Commands};
use crate::studio::state::{Document, Studio};
use crate::studio::theme;
use crate::studio::widgets::rating_bar::RatingBar;
use crate::studio::widgets::thumbnail::{STRIP, paint_tag};
use crate::studio::widgets::{self, fitted, level};
use crate::studio::work::{Choice, is_large};

const SEEDS: u64 = 10;
const COLOURS: [Color32; 2] = [theme::GOLD, theme::GOOD];

pub fn show(
    ui: &mut Ui,
    studio: &Studio,
    document: &Document,
    pair: &[Generator; 2],
    commands: &mut Commands,
) {
    ui.horizontal(|ui| {
        Action::Back.button(ui, studio, commands);
        widgets::hint(
            ui,
            [
                "Two generators on the same seeds. Click a level to play it.",
                "Click a level to play it.",
            ],
        );
    });
    let contrasts = studio.insights.contrasts(pair, document);
    ui.columns(2, |columns| {
        for (side, ui) in columns.iter_mut().enumerate() {
            title(ui, studio, document, pair, side, commands);
            let phrases =
                contrasts.as_ref().map_or(String::new(), |it| it.phrases[side].join(", "));
            ui.add(Label::new(RichText::new(phrases).size(13.0)).truncate());
            let (room, _) =
                ui.allocate_exact_size(vec2(ui.available_width(), 15.0), Sense::hover());
            RatingBar { room, rating: &studio.gallery.rating(&pair[side], document.size) }
                .paint(ui.painter(), None);
        }
    });

    let aspect = studio.gallery.plan_aspect(document);
    let (is_strip, room) = (aspect >= STRIP, ui.available_size());
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        if studio.keys_are_free() {
            widgets::scroll_by_keys(ui);
        }
        // Strips lie one over the other, so that the same places are in line.
        let width =
            if is_strip { ui.available_width() } else { (ui.available_width() - theme::GAP) / 2.0 };
        let height = (width / aspect).clamp(40.0, (0.46 * room.y).max(40.0));
        let step = if is_strip { vec2(0.0, height + 2.0) } else { vec2(width + theme::GAP, 0.0) };
        for seed in [None].into_iter().chain((0..SEEDS).map(Some)) {
            let height =
                if seed.is_none() && !is_strip { height.min(0.24 * room.y) } else { height };
            let (row, _) = ui.allocate_exact_size(vec2(width, height) + step, Sense::hover());
            ui.add_space(2.0);
            for side in (0..2).filter(|_| ui.is_rect_visible(row)) {
                let room = Rect::from_min_size(row.min + side as f32 * step, vec2(width, height));
                let rect = if is_strip { room } else { fitted(aspect, room) };
                let (generator, colour) = (&pair[side], COLOURS[side]);
                match seed {
                    Some(seed) => show_level(
                        ui,
                        studio,
                        rect,
                        (generator, colour),
                        Address::raw(document.size, seed),
                        commands,
                    ),
                    None => {
                        let face = studio.gallery.face(generator, document).and_then(Result::ok);
                        face.into_iter().for_each(|face| face.paint(ui.painter(), rect));
                    }
                }
            }
        }
    });
}

fn title(
    ui: &mut Ui,
    studio: &Studio,
    document: &Document,
    pair: &[Generator; 2],
    side: usize,
    commands: &mut Commands,
) {
    let generator = &pair[side];
    ui.horizontal(|ui| {
        let is_marked = document.is_marked(generator);
        let mark =
            Button::new(if is_marked { "Parent" } else { "Mark as parent" }).selected(is_marked);
        if ui.add(mark).clicked() {
            commands.push(Command::ToggleMark(generator.clone()));
        }
        let name = RichText::new(&generator.name).size(16.0).color(COLOURS[side]);
        let menu = egui::ComboBox::from_id_salt(("compared", side)).height(420.0).truncate();
        menu.width(ui.available_width()).selected_text(name).show_ui(ui, |ui| {
            for other in studio.shown().iter().filter(|it| it.id() != pair[1 - side].id()) {
                if ui.selectable_label(other.id() == generator.id(), &other.name).clicked() {
                    let mut pair = pair.clone();
                    pair[side] = other.clone();
                    commands.push(Command::Compare(Box::new(pair)));
                }
            }
        });
    });
}

fn show_level(
    ui: &Ui,
    studio: &Studio,
    rect: Rect,
    (generator, colour): (&Generator, Color32),
    address: Address,
    commands: &mut Commands,
) {
    let (gallery, Address { size, seed, .. }) = (&studio.gallery, address);
    let words = if is_large(size) {
        let small = gallery.preview_of(generator, size, seed);
        small.map(|small| small.paint(ui.painter(), rect)).map(|()| format!("Seed {seed}"))
    } else {
        let shown = gallery.shown_level(generator, Choice::Exactly(address), 1.0);
        shown.and_then(Result::ok).map(|shown| {
            level::paint(ui.painter(), rect, &shown, false);
            format!("Seed {seed} · {}", level::verdict(&shown).0)
        })
    };
    let Some(words) = words else { return level::paint_missing(ui.painter(), rect, None) };
    paint_tag(
        ui.painter(),
        (Align2::LEFT_TOP, rect.min),
        &words,
        [colour, Color32::from_black_alpha(200)],
    );
    let response = ui.interact(rect, ui.scope_id().with((generator.id(), address)), Sense::click());
    let label = format!("Play seed {} of {}", address.seed, generator.name);
    response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Button, true, &label));
    if response.on_hover_cursor(egui::CursorIcon::PointingHand).clicked() {
        commands
            .extend([Command::ShowStarred(Origin::generated(generator, address)), Command::Play]);
    }
}
