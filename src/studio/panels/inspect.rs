//! One generator up close: a level to zoom into, over the ten raw levels behind its rating.

use egui::{
    Align, Align2, FontId, Key, Layout, Modifiers, Rect, Role, Sense, Stroke, StrokeKind, Ui,
    WidgetInfo, vec2,
};

use crate::evolve::rating::RATED_LEVELS;
use crate::model::generator::{Address, Generator};
use crate::studio::actions::Action;
use crate::studio::command::{Command, Commands};
use crate::studio::games::{self, Sight};
use crate::studio::play::PlayCommand;
use crate::studio::state::{Document, Studio};
use crate::studio::theme;
use crate::studio::widgets::grid::Grid;
use crate::studio::widgets::thumbnail::paint_tag;
use crate::studio::widgets::{self, level, marks, route_strip, viewer};
use crate::studio::work::{Choice, ShownLevel, is_large};

const PLAY_HINT: &str = "Right-click or Shift+P plays from the pointer.";
const LABEL: f32 = 26.0;
const CAPTION: f32 = 19.0;
/// Ten pictures of longer levels would take too much memory, so those show their verdicts alone.
const LONGEST_THUMBNAIL: f32 = 60.0;

pub fn show(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    heading(ui, studio, commands);
    let Some(generator) = studio.subject() else { return commands.push(Command::Back) };
    let room = ui.available_rect_before_wrap();
    let aspect = studio.gallery.plan_aspect(document);
    // Long levels are stacked in five rows, and others stand in one.
    let one_row = LABEL + room.width() / RATED_LEVELS as f32 / aspect + CAPTION;
    let strip_height =
        if aspect > 4.0 { 0.5 * room.height() } else { one_row.min(0.4 * room.height()) };
    let (large, strip) = room.split_top_bottom_at_y(room.bottom() - strip_height);

    let answer = studio.shown_level();
    match &answer {
        Some(Ok(shown)) => close_up(ui, studio, large, shown, commands),
        other => level::paint_missing(
            ui.painter(),
            large,
            other.as_ref().and_then(|answer| answer.as_ref().err()).map(String::as_str),
        ),
    }

    let (label, strip) = strip.split_top_bottom_at_y(strip.top() + LABEL);
    let explanation =
        "The ten levels of its card's bar. A cross marks where the computer player got stuck.";
    widgets::paint_line(ui.painter(), label, explanation, 13.0, theme::QUIET);
    let grid = Grid::fitting(strip.size(), RATED_LEVELS, aspect.min(12.0), vec2(56.0, CAPTION));
    let seed = studio.view.sample_seed;
    if studio.keys_are_free() {
        let moved =
            grid.arrowed_to(ui.ctx(), seed.min(RATED_LEVELS as u64 - 1) as usize, RATED_LEVELS);
        commands.extend(moved.map(|seed| Command::ShowSample(seed as u64, Some(0))));
    }
    let shown = answer.and_then(Result::ok).and_then(|shown| shown.address);
    for number in 0..RATED_LEVELS {
        let address = Address::raw(shown.map_or(document.size, |shown| shown.size), number as u64);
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

/// The level through a lens, or else with the designer's marks and over its strip of difficulty.
pub fn close_up(
    ui: &mut Ui,
    studio: &Studio,
    rect: Rect,
    shown: &ShownLevel,
    commands: &mut Commands,
) {
    let takes_keys = studio.keys_are_free();
    if let Some(lens) = studio.view.lens {
        return games::of(&*studio.tab().game).show_lens(
            lens,
            ui,
            Sight { rect, shown, takes_keys },
        );
    }
    let (rect, strip) = rect.split_top_bottom_at_y(rect.bottom() - route_strip::HEIGHT);
    let (tries, with_paths) = (studio.shown_tries(), !studio.view.hide_path);
    let pointed_at = route_strip::show(ui, strip, shown, &tries, commands);
    if let Some(share) = pointed_at {
        viewer::reveal(ui, share);
    }
    let picture = viewer::show(ui, rect, shown, with_paths, takes_keys);
    let painter = ui.painter_at(rect);
    marks::paint(&painter, picture, shown, &tries, with_paths);
    if let Some(share) = pointed_at {
        marks::paint_spotlight(&painter, picture, share);
    }

    let is_asked = ui.input_mut(|input| {
        input.pointer.secondary_clicked()
            || takes_keys && input.consume_key(Modifiers::SHIFT, Key::P)
    });
    if is_asked
        && ui.rect_contains_pointer(rect.intersect(picture))
        && let Some(pointer) = ui.ctx().pointer_interact_pos()
    {
        let place = ((pointer - picture.min) / picture.size() * shown.cells)
            .min(shown.cells - vec2(1.0, 1.0));
        commands.push(Command::Playtest(PlayCommand::From((place.x as i32, place.y as i32))));
    }
}

pub fn heading(ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
    let is_pressed =
        |ui: &Ui, key| studio.keys_are_free() && ui.input(|input| input.key_pressed(key));
    let (lens, lenses) = (studio.view.lens, games::of(&*studio.tab().game).lenses());
    ui.horizontal(|ui| {
        Action::Back.button(ui, studio, commands);
        let mut ways = vec![(None, "Level", "The level in its art")];
        ways.extend(
            lenses
                .iter()
                .enumerate()
                .map(|(number, lens)| (Some(number), lens.label, lens.tooltip)),
        );
        for (place, &(way, label, tooltip)) in ways.iter().enumerate().filter(|_| ways.len() > 1) {
            if ui
                .selectable_label(way == lens, label)
                .on_hover_text(format!("{tooltip}  (V)"))
                .clicked()
            {
                commands.push(Command::UseLens(way));
            }
            if way == lens && is_pressed(ui, Key::V) {
                commands.push(Command::UseLens(ways[(place + 1) % ways.len()].0));
            }
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            Action::Edit.button(ui, studio, commands);
            if lens.is_none() {
                let toggle = ui.checkbox(&mut !studio.view.hide_path, "Path");
                if toggle
                    .on_hover_text("Show the computer player's path, and your own  (T)")
                    .changed()
                    || is_pressed(ui, Key::T)
                {
                    commands.push(Command::TogglePath);
                }
            }
            let words = lens.and_then(|lens| lenses.get(lens));
            let whole = format!("{PLAY_HINT} {}", viewer::HINT);
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                widgets::two_lines(ui, words.map_or(&*whole, |words| words.hint))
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
        // In a small window the picture has all the room, and the words lie over it.
        let is_cramped = has_picture && picture.height() < CAPTION + 4.0;
        let picture = if is_cramped { rect.shrink(2.0) } else { picture };
        let verdict = if has_picture && !is_large(address.size) {
            let shown = studio
                .gallery
                .shown_level(generator, Choice::Exactly(address), 1.0)
                .and_then(Result::ok);
            shown.map(|shown| {
                level::paint(
                    &painter,
                    widgets::fitted(shown.picture.aspect(), picture),
                    &shown,
                    false,
                );
                level::verdict(&shown)
            })
        } else {
            if !has_picture {
                let words = "Too long for a thumbnail: click to see it";
                let room = picture.shrink2(vec2(4.0, 0.0));
                widgets::paint_line(&painter, room, words, 12.0, theme::QUIET);
            } else if let Some(small) =
                studio.gallery.preview_of(generator, address.size, address.seed)
            {
                small.paint(&painter, widgets::fitted(small.aspect(), picture));
            }
            studio.gallery.rating(generator, address.size).verdicts.get(address.seed as usize).map(
                |verdict| {
                    let colour = if verdict.is_finished() { theme::GOOD } else { theme::BAD };
                    (format!("Reached {}%", (verdict.progress * 100.0).floor()), colour)
                },
            )
        };
        let write = |corner: Align2, text: &str, colour| {
            let at = corner.pos_in_rect(&caption);
            match is_cramped {
                true => paint_tag(&painter, (corner, at), text, [colour, theme::CARD]),
                false => painter.text(at, corner, text, FontId::proportional(12.0), colour),
            };
        };
        let seed = address.seed.to_string();
        write(Align2::LEFT_CENTER, if rect.width() < 90.0 { &seed } else { &name }, theme::TEXT);
        if let Some((text, colour)) = &verdict {
            // A narrow thumbnail leaves the words to its tooltip.
            let word = if *colour == theme::GOOD { "won" } else { "lost" };
            let is_narrow = rect.width() < 175.0 || is_cramped;
            write(Align2::RIGHT_CENTER, if is_narrow { word } else { text }, *colour);
        }
        if is_shown {
            painter.rect_stroke(
                rect,
                theme::ROUNDING,
                Stroke::new(1.5, theme::BRIGHT),
                StrokeKind::Inside,
            );
        }
        let verdict = verdict.map_or(String::new(), |(text, _)| text + ".\n");
        response.on_hover_text(
            verdict + "Click, or use the arrows, to look closer. Double-click to play.",
        );
    }
}
