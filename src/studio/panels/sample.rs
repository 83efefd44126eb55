//! The side panel's Sample tab: one level, its seed, and what can be done with it.

use egui::{Button, Label, Rect, RichText, Sense, TextEdit, Ui, vec2};

use super::metric_table::MetricTable;
use crate::studio::actions::{Action, star_button};
use crate::studio::command::{Command, Commands};
use crate::studio::state::Studio;
use crate::studio::theme;
use crate::studio::widgets::floors::Floors;
use crate::studio::widgets::{fitted, level};
use crate::studio::work::ShownLevel;

pub fn show(ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
    let answer = studio.shown_level();
    let shown = answer.as_ref().and_then(|answer| answer.as_deref().ok());
    seed_row(ui, studio, shown, commands);
    buttons(ui, studio, commands);

    let Some(shown) = shown else {
        let problem = answer.as_ref().and_then(|answer| answer.as_ref().err());
        return level::paint_missing(
            ui.painter(),
            ui.available_rect_before_wrap(),
            problem.map(String::as_str),
        );
    };
    if let Some(excuse) = &shown.excuse {
        ui.label(RichText::new(excuse).small().color(theme::BAD));
    } else if let Some(address) = shown.address.filter(|address| address.attempt > 0) {
        let note = format!(
            "Attempt {} at this seed: those before were not won, or above the difficulty cap.",
            address.attempt
        );
        ui.label(RichText::new(note).small().weak());
    }
    // The picture takes what the figures leave; in a small window they scroll.
    let table = MetricTable::new(&*studio.tab().game, &shown.metrics);
    let is_open = studio.shows_metrics;
    let below = ui.spacing().interact_size.y + if is_open { table.height() + 18.0 } else { 12.0 };
    let height = (ui.available_height() - below).max(ui.available_height().min(150.0)).max(20.0);
    egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        picture(ui, shown, height, commands);
        let fold = egui::CollapsingHeader::new(RichText::new("Metrics").weak()).open(Some(is_open));
        let fold = fold.show_unindented(ui, |ui| table.show(ui)).header_response;
        if fold.on_hover_text("This level in figures").clicked() {
            commands.push(Command::ToggleMetrics);
        }
    });
}

fn seed_row(ui: &mut Ui, studio: &Studio, shown: Option<&ShownLevel>, commands: &mut Commands) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        let label = ui.weak("Seed");
        Action::EarlierSeed.button(ui, studio, commands);

        // While it is being typed the text may be empty, which no seed can stand for.
        let id = egui::Id::unique("seed field");
        let draft = ui
            .memory(|memory| memory.has_focus(id))
            .then(|| ui.data(|data| data.get_temp::<String>(id)))
            .flatten();
        let mut text = draft.unwrap_or_else(|| studio.view.sample_seed.to_string());
        let colour = if text.trim().parse::<u64>().is_ok() { theme::BRIGHT } else { theme::BAD };
        let field = TextEdit::singleline(&mut text)
            .id(id)
            .desired_width(56.0)
            .margin(4.0)
            .text_color(colour);
        let response = ui.add(field).labelled_by(label.id);
        let response = response.on_hover_text(
            "Type any whole number. A generator and a seed always make the same level.",
        );
        if let Some(seed) = text.trim().parse().ok().filter(|_| response.changed()) {
            commands.push(Command::ShowSample(seed, None));
        }
        ui.data_mut(|data| data.insert_temp(id, text));

        Action::LaterSeed.button(ui, studio, commands);
        if let Some((verdict, colour)) = shown.map(level::verdict) {
            ui.add_space(4.0);
            ui.add(Label::new(RichText::new(verdict).size(13.0).color(colour)).truncate())
                .on_hover_text(
                    "Proved: the computer player has a replay that wins. The figure is the \
                     difficulty for a person, from 0 to 1.",
                );
        }
    });
}

fn buttons(ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
    let buttons = [
        (Action::Play, Button::new("Play"), 0.15),
        (Action::Watch, Button::new("Watch"), 0.18),
        (Action::Edit, Button::new("Edit"), 0.14),
        (Action::Star, star_button(studio), 0.3),
        (Action::ExportLevels, Button::new("Export…"), 0.23),
    ];
    let room = ui.available_width() - 4.0 * ui.spacing().item_spacing.x;
    ui.horizontal(|ui| {
        ui.spacing_mut().button_padding.x = 0.0;
        for (action, button, share) in buttons {
            let layout = egui::Layout::centered_and_justified(egui::Direction::TopDown);
            let size = vec2((share * room).floor(), ui.spacing().interact_size.y);
            ui.allocate_ui_with_layout(size, layout, |ui| {
                action.as_button(button, ui, studio, commands)
            });
        }
    });
}

fn floor_by_floor(ui: &mut Ui, shown: &ShownLevel, height: f32) -> egui::Response {
    let (room, aspect) = (vec2(ui.available_width(), height), shown.picture.aspect());
    let floors = Floors::fitting(room, shown.level.floors(), aspect, 14.0);
    let (area, response) = ui.allocate_exact_size(vec2(room.x, floors.size().y), Sense::click());
    floors.paint(ui.painter(), area, |painter, whole| level::paint(painter, whole, shown, false));
    response
}

/// The whole level, wrapped like a line of text where it is long.
fn wrapped(ui: &mut Ui, shown: &ShownLevel, height: f32) -> egui::Response {
    const ROW_GAP: f32 = 3.0;
    /// Past this, a very long level shows only its beginning.
    const LOWEST_ROW: f32 = 48.0;
    let (room, aspect) = (vec2(ui.available_width(), height), shown.picture.aspect());
    let row_height = |rows: f32| room.x * rows / aspect;
    // Rows may shrink a little to let one more in.
    let fits = |rows: &f32| rows * (0.85 * row_height(*rows) + ROW_GAP) <= room.y + ROW_GAP;
    let rows = (2..).map(|rows| rows as f32).take_while(fits).last().unwrap_or(1.0);
    let height = row_height(rows)
        .min((room.y + ROW_GAP) / rows - ROW_GAP)
        .max(LOWEST_ROW)
        .min(room.y)
        .floor();
    let rows = rows.min(((room.y + ROW_GAP) / (height + ROW_GAP)).floor()).max(1.0);

    let (area, response) =
        ui.allocate_exact_size(vec2(room.x, rows * (height + ROW_GAP) - ROW_GAP), Sense::click());
    for row in 0..rows as usize {
        let strip = Rect::from_min_size(
            area.min + vec2(0.0, row as f32 * (height + ROW_GAP)),
            vec2(room.x, height),
        );
        let whole = Rect::from_min_size(
            strip.min - vec2(row as f32 * room.x, 0.0),
            vec2(height * aspect, height),
        );
        level::paint(
            &ui.painter_at(strip),
            if whole.width() < room.x { fitted(aspect, strip) } else { whole },
            shown,
            false,
        );
    }
    if rows * room.x < 0.9 * height * aspect {
        ui.label(RichText::new("Only its beginning: click to see it all.").small().weak());
    }
    response
}

fn picture(ui: &mut Ui, shown: &ShownLevel, height: f32, commands: &mut Commands) {
    let show = if shown.level.floors() > 1 { floor_by_floor } else { wrapped };
    let response = show(ui, shown, height);
    response.widget_info(|| {
        egui::WidgetInfo::labeled(egui::Role::Button, true, Action::Inspect.label())
    });
    if response
        .on_hover_cursor(egui::CursorIcon::ZoomIn)
        .on_hover_text(Action::Inspect.tooltip(ui.ctx()))
        .clicked()
    {
        commands.push(Command::Inspect);
    }
}
