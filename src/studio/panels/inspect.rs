//! One generator up close: a level to zoom into, over the ten raw levels behind its rating.

use egui::{
    Align, Label, Layout, Rect, RichText, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2,
};

use crate::evolve::rating::RATED_LEVELS;
use crate::generator::{Address, Generator};
use crate::studio::actions::Action;
use crate::studio::command::{Command, Commands};
use crate::studio::state::{Document, Studio};
use crate::studio::theme;
use crate::studio::widgets::grid::Grid;
use crate::studio::widgets::{self, level, viewer};
use crate::studio::work::Choice;

const CAPTION: f32 = 19.0;
/// Ten pictures of longer levels would take too much memory, so those show their verdicts alone.
const LONGEST_THUMBNAIL: f32 = 60.0;

pub fn show(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    heading(ui, studio, commands);
    let Some(generator) = studio.subject() else { return commands.push(Command::Back) };
    let room = ui.available_rect_before_wrap();
    let aspect = document.size.width as f32 / document.size.height as f32;
    let (large, strip) = room.split_top_bottom_at_fraction(if aspect > 4.0 { 0.48 } else { 0.66 });

    let answer = studio.exhibit();
    match &answer {
        Some(Ok(exhibit)) => {
            viewer::show(ui, large, exhibit, !studio.view.hide_path, studio.keys_are_free())
        }
        other => level::paint_missing(
            ui.painter(),
            large,
            other.as_ref().and_then(|answer| answer.as_ref().err()).map(String::as_str),
        ),
    }

    let (label, strip) = strip.split_top_bottom_at_y(strip.top() + 26.0);
    let explanation = "The ten raw levels behind its playability bar. A cross marks where the computer player got stuck.";
    widgets::paint_line(ui.painter(), label, explanation, 13.0, theme::QUIET);
    let grid = Grid::fitting(strip.size(), RATED_LEVELS, aspect.min(12.0), CAPTION);
    let seed = studio.view.sample_seed;
    if studio.keys_are_free() {
        let moved =
            grid.arrowed_to(ui.ctx(), seed.min(RATED_LEVELS as u64 - 1) as usize, RATED_LEVELS);
        commands.extend(moved.map(|seed| Command::ShowSample(seed as u64, Some(0))));
    }
    let shown = answer.and_then(Result::ok).and_then(|exhibit| exhibit.address);
    for number in 0..RATED_LEVELS {
        let address = Address::raw(document.size, number as u64);
        let thumbnail = Thumbnail {
            studio,
            generator,
            address,
            is_shown: shown == Some(address),
            has_picture: aspect <= LONGEST_THUMBNAIL,
        };
        thumbnail.show(ui, grid.place(number, strip), commands);
    }
}

pub fn heading(ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
    ui.horizontal(|ui| {
        Action::Back.button(ui, studio, commands);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let toggle = ui
                .checkbox(&mut !studio.view.hide_path, "Path")
                .on_hover_text("Show the computer player's path  (T)");
            if toggle.changed()
                || (studio.keys_are_free() && ui.input(|input| input.key_pressed(egui::Key::T)))
            {
                commands.push(Command::TogglePath);
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(Label::new(RichText::new(viewer::HINT).weak()).truncate())
            });
        });
    });
}

struct Thumbnail<'a> {
    studio: &'a Studio,
    generator: &'a Generator,
    address: Address,
    is_shown: bool,
    has_picture: bool,
}

impl Thumbnail<'_> {
    fn show(&self, ui: &mut Ui, rect: Rect, commands: &mut Commands) {
        let Self { studio, generator, address, is_shown, has_picture } = *self;
        let name = level::address_in_words(address);
        let response = ui.interact(rect, ui.scope_id().with(address), Sense::CLICK);
        response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_shown, &name));
        if response.clicked() {
            commands.push(Command::ShowSample(address.seed, Some(0)));
        }
        if response.double_clicked() {
            commands.push(Command::Play);
        }

        let painter = ui.painter_at(rect);
        painter.rect_filled(
            rect,
            theme::ROUNDING,
            if response.hovered() { theme::CONTROL } else { theme::CARD },
        );
        let (picture, caption) = rect.shrink(2.0).split_top_bottom_at_y(rect.bottom() - CAPTION);
        let caption = caption.shrink2(vec2(4.0, 0.0));
        widgets::paint_line(&painter, caption, &name, 12.5, theme::TEXT);
        let verdict = if has_picture {
            let exhibit = studio
                .gallery
                .exhibit(generator, Choice::Exactly(address), 1.0)
                .and_then(Result::ok);
            exhibit.map(|exhibit| {
                level::paint(
                    &painter,
                    widgets::fitted(exhibit.picture.aspect(), picture),
                    &exhibit,
                    false,
                );
                level::verdict(&exhibit)
            })
        } else {
            studio.gallery.rating(generator, address.size).verdicts.get(address.seed as usize).map(
                |verdict| {
                    let colour = if verdict.is_finished() { theme::GOOD } else { theme::BAD };
                    (format!("Reached {}%", (verdict.progress * 100.0).floor()), colour)
                },
            )
        };
        if let Some((text, colour)) = verdict {
            painter.text(
                caption.right_center(),
                egui::Align2::RIGHT_CENTER,
                text,
                egui::FontId::proportional(12.0),
                colour,
            );
        }
        if is_shown {
            painter.rect_stroke(
                rect,
                theme::ROUNDING,
                Stroke::new(1.5, theme::BRIGHT),
                StrokeKind::Inside,
            );
        }
        response.on_hover_text("Click, or use the arrows, to look closer. Double-click to play.");
    }
}
