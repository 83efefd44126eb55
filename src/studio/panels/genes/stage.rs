//! The genome's own screen: the cloud and one level, large, following every edit.

use egui::{Align, Label, Layout, Rect, RichText, Sense, Ui, vec2};

use super::handles::Handles;
use super::timeline::Timeline;
use super::{paint_trace, spotlit_agent};
use crate::evolve::rating::RATED_LEVELS;
use crate::model::generator::{Address, Generator};
use crate::studio::actions::Action;
use crate::studio::command::{Command, Commands};
use crate::studio::state::{Document, Studio};
use crate::studio::theme::{self, GAP};
use crate::studio::widgets::{self, difficulty_word, fitted, level};
use crate::studio::work::THUMBNAILS;

const CAPTION: f32 = 24.0;
const CONTROLS: f32 = 58.0;

/// The sample's seed, raw unless an attempt was asked for, as proving one would be too slow to follow a slider.
pub fn address(studio: &Studio, document: &Document) -> Address {
    let attempt = studio.view.sample_attempt.unwrap_or(0);
    Address { size: document.size, seed: studio.view.sample_seed, attempt }
}

pub fn show(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    let Some(generator) = studio.subject() else { return commands.push(Command::Back) };
    let table = studio.gallery.anatomy.table(generator);
    let has_agents = table.lists().any(|list| list.holds_agents);
    heading(ui, studio, has_agents, playability(studio, document, generator), commands);

    let mut room = ui.available_rect_before_wrap();
    let controls = room.with_min_y(room.bottom() - CONTROLS);
    if has_agents {
        room.max.y = controls.top() - GAP;
    }
    let aspect = studio.gallery.plan_aspect(document);
    let mut handles = Handles { studio, generator, table: &table, commands };
    let (story, room) = room.split_top_bottom_at_y(room.top() + handles.story_height());
    let [cloud, sample, rest] = divided(room, aspect);
    let agent = spotlit_agent(studio, generator);
    let caption = match agent.and_then(|agent| table.agent_in_words(agent)) {
        Some(agent) => format!("In gold, the work of {agent}"),
        None => "The cloud: the average of its levels".to_owned(),
    };
    // The story stands between the caption and the cloud, and is as wide as the cloud.
    let below_caption = captioned(ui, cloud.with_min_y(story.top()), &caption);
    let cloud = below_caption.with_min_y(below_caption.top() + story.height());
    let cloud = if aspect > 4.0 { cloud } else { fitted(aspect, cloud) };
    show_cloud(ui, cloud, studio, document, generator);
    let story = Rect::from_x_y_ranges(cloud.x_range(), cloud.top() - story.height()..=cloud.top());
    handles.show_story(ui, story);
    handles.show_area(ui, cloud, document.size);

    let address = address(studio, document);
    let caption = level::address_in_words(address);
    further_levels(ui, rest, studio, (generator, address), aspect, commands);
    let sample = captioned(ui, sample, &caption);
    let Some(study) = studio.gallery.anatomy.study(generator, address) else { return };
    let strips = wrapped(study.picture.aspect(), sample);
    let timeline = study.drawing.as_ref().map(|drawing| Timeline {
        studio,
        legend: document.game.legend(),
        drawing,
        table: &table,
        spotlit: agent,
    });
    for &(strip, whole) in &strips {
        study.picture.paint(&ui.painter_at(strip), whole);
    }
    if let Some(timeline) = timeline {
        timeline.show_level(ui, &strips, commands);
        timeline
            .show_controls(&mut ui.new_child(egui::UiBuilder::new().max_rect(controls)), commands);
    }
}

fn heading(
    ui: &mut Ui,
    studio: &Studio,
    has_agents: bool,
    wins: RichText,
    commands: &mut Commands,
) {
    let hint = match has_agents {
        true => "Up, Down: pick a part. Shift+L: lock it. M: mute it.",
        false => "Change a gene, and the pictures follow.",
    };
    ui.horizontal(|ui| {
        Action::Back.button(ui, studio, commands);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            Action::Play.button(ui, studio, commands);
            Action::LaterSeed.button(ui, studio, commands);
            Action::EarlierSeed.button(ui, studio, commands);
            ui.weak("Seed");
            ui.add_space(GAP);
            ui.label(wins).on_hover_text("How the computer player fares in ten of its levels");
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(Label::new(RichText::new(hint).weak()).truncate())
            });
        });
    });
}

/// Room for the cloud and the level, side by side or stacked, whichever shows more; and the rest.
fn divided(room: Rect, aspect: f32) -> [Rect; 3] {
    let (half_width, half_height) = ((room.width() - GAP) / 2.0, (room.height() - GAP) / 2.0);
    if half_width > (half_height - CAPTION) * aspect {
        let (row, rest) = room
            .split_top_bottom_at_y(room.bottom().min(room.top() + half_width / aspect + CAPTION));
        let [left, right] = [row.left() + half_width, row.right() - half_width];
        return [row.with_max_x(left), row.with_min_x(right), rest.with_min_y(rest.top() + GAP)];
    }
    // A long cloud is stretched, as on its card, into what the level's rows leave.
    let mut height = half_height.min(CAPTION + (1.5 * room.width() / aspect).max(64.0));
    let rest = room.with_min_y(room.top() + height + GAP + CAPTION);
    let spare =
        wrapped(aspect, rest).last().map_or(0.0, |(strip, _)| rest.bottom() - strip.bottom());
    height = half_height.min(height + spare.floor());
    let line = room.top() + height;
    [room.with_max_y(line), room.with_min_y(line + GAP), Rect::NOTHING]
}

/// The levels of the next seeds, if there is room for them.
fn further_levels(
    ui: &mut Ui,
    room: Rect,
    studio: &Studio,
    (generator, shown): (&Generator, Address),
    aspect: f32,
    commands: &mut Commands,
) {
    if room.height() < CAPTION + 48.0 {
        return;
    }
    let room = captioned(ui, room, "The next seeds");
    let count =
        ((room.width() + GAP) / (room.height() * aspect + GAP)).ceil().min(THUMBNAILS as f32);
    let width = ((room.width() + GAP) / count - GAP).min(room.height() * aspect);
    for place in 0..count as u64 {
        let address = Address::raw(shown.size, shown.seed.wrapping_add(place + 1));
        let corner = room.min + vec2(place as f32 * (width + GAP), 0.0);
        let rect = Rect::from_min_size(corner, vec2(width, width / aspect));
        match studio.gallery.anatomy.thumbnail(generator, address) {
            Some(picture) => picture.paint(ui.painter(), rect),
            None => _ = ui.painter().rect_filled(rect, 0.0, theme::PANEL),
        }
        let response = ui.interact(rect, ui.scope_id().with(("seed", place)), Sense::CLICK);
        if response.on_hover_text(format!("Show seed {} large", address.seed)).clicked() {
            commands.push(Command::ShowSample(address.seed, None));
        }
    }
}

/// The card's bar, in words, as the card is out of sight.
fn playability(studio: &Studio, document: &Document, generator: &Generator) -> RichText {
    let rating = studio.gallery.rating(generator, document.size);
    if rating.verdicts.len() < RATED_LEVELS {
        return RichText::new("Playing…").weak();
    }
    let word =
        rating.difficulty().map_or(String::new(), |it| format!(" · {}", difficulty_word(it)));
    let colour = if 2 * rating.finished() > RATED_LEVELS { theme::GOOD } else { theme::BAD };
    RichText::new(format!("{} of {RATED_LEVELS} won{word}", rating.finished())).color(colour)
}

/// Writes the caption, and gives the room under it.
fn captioned(ui: &Ui, room: Rect, caption: &str) -> Rect {
    let (line, rest) = room.split_top_bottom_at_y(room.top() + CAPTION);
    widgets::paint_line(ui.painter(), line, caption, 13.0, theme::QUIET);
    rest
}

fn show_cloud(ui: &Ui, rect: Rect, studio: &Studio, document: &Document, generator: &Generator) {
    if let Some(Ok(face)) = studio.gallery.face(generator, document) {
        face.texture.paint(ui.painter(), rect);
        paint_trace(ui.painter(), rect, studio, generator);
    }
}

/// A picture cut into the rows that show it largest. Each is a strip, and where the whole picture
/// lies for that strip to show its part.
fn wrapped(aspect: f32, room: Rect) -> Vec<(Rect, Rect)> {
    const ROW_GAP: f32 = 4.0;
    let height_in =
        |rows: f32| (room.width() * rows / aspect).min((room.height() + ROW_GAP) / rows - ROW_GAP);
    // Only a long level reads well in pieces.
    let counts = (1..=if aspect > 4.0 { 32 } else { 1 }).map(|rows| rows as f32);
    let rows = counts.max_by(|a, b| height_in(*a).total_cmp(&height_in(*b))).unwrap_or(1.0);
    let whole = height_in(rows).floor().max(1.0) * vec2(aspect, 1.0);
    let size = vec2((whole.x / rows).ceil().max(room.width().min(whole.x)), whole.y);
    let strip = |row: f32| {
        let corner = room.center_top() + vec2(-size.x / 2.0, row * (size.y + ROW_GAP));
        let start = corner - vec2(row * size.x, 0.0);
        (Rect::from_min_size(corner, size), Rect::from_min_size(start, whole))
    };
    (0..rows as usize).map(|row| strip(row as f32)).collect()
}
