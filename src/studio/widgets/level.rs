//! A level's picture with the computer player's path, and the verdict on it in words.

use egui::{Color32, Painter, Pos2, Rect, Shape, Stroke, vec2};

use super::difficulty_word;
use crate::model::genes::capitalised;
use crate::model::level::Outcome;
use crate::model::origin::Origin;
use crate::studio::theme;
use crate::studio::work::ShownLevel;

/// Stretches the level over `rect`, of which the painter's clip may show only a part.
pub fn paint(painter: &Painter, rect: Rect, shown: &ShownLevel, with_path: bool) {
    shown.picture.paint(painter, rect);
    paint_route(painter, rect, shown, with_path);
}

/// The path alone, and the cross where it ends in a loss.
pub fn paint_route(painter: &Painter, rect: Rect, shown: &ShownLevel, with_path: bool) {
    let on_screen = |share: &egui::Vec2| rect.min + *share * rect.size();
    let thickness = (rect.size().min_elem() / 160.0).clamp(1.0, 2.5);
    if with_path {
        let near = painter.clip_rect().expand(rect.size().min_elem() / 4.0);
        let mut points: Vec<Pos2> = shown.path.iter().map(on_screen).collect();
        // A vast level has hundreds to a pixel, which take much memory to draw.
        points.dedup_by(|next, kept| next.distance_sq(*kept) < 2.0);
        // A leap across the plan is a change of floor, and no part of the way.
        let walks = points.chunk_by(|from, to| (to.x - from.x).abs() < 0.1 * rect.width());
        let stretches = walks.flat_map(|walk| walk.split(|point| !near.contains(*point)));
        for stretch in stretches.filter(|stretch| stretch.len() > 1) {
            painter.add(Shape::line(
                stretch.to_vec(),
                Stroke::new(thickness + 2.5, Color32::from_black_alpha(170)),
            ));
            painter.add(Shape::line(stretch.to_vec(), Stroke::new(thickness, theme::BRIGHT)));
        }
    }
    if let Some(end) = &shown.stuck {
        let radius = 5.0 + 3.0 * thickness;
        paint_stuck_mark(
            painter,
            rect.shrink(radius.min(rect.size().min_elem() / 2.0)).clamp(on_screen(end)),
            radius,
        );
    }
}

fn paint_stuck_mark(painter: &Painter, centre: Pos2, radius: f32) {
    painter.circle(centre, radius, theme::BAD, Stroke::new(1.5, theme::BACKGROUND));
    for arm in [vec2(0.4, 0.4), vec2(0.4, -0.4)] {
        painter.line_segment(
            [centre - arm * radius, centre + arm * radius],
            Stroke::new(2.0, theme::BACKGROUND),
        );
    }
}

pub fn verdict(shown: &ShownLevel) -> (String, Color32) {
    let reached = (shown.played.progress * 100.0).floor();
    // Some games measure no progress towards a goal that is cut off.
    let place = if reached > 0.0 { format!(" at {reached}%") } else { String::new() };
    match (shown.difficulty, shown.played.outcome) {
        (Some(difficulty), _) => {
            (format!("Proved · {} ({difficulty:.2})", difficulty_word(difficulty)), theme::GOOD)
        }
        (None, Outcome::Blocked) => (format!("Blocked{place}"), theme::BAD),
        (None, _) => (format!("Gave up{place}"), theme::BAD),
    }
}

/// "Seed 7", or "Seed 7, attempt 2".
pub fn address_in_words(address: crate::model::generator::Address) -> String {
    match address.attempt {
        0 => format!("Seed {}", address.seed),
        attempt => format!("Seed {}, attempt {attempt}", address.seed),
    }
}

/// Which of its generator's levels this is, or else how it came to be.
pub fn origin_in_words(origin: &Origin) -> String {
    origin.address().map_or_else(|| capitalised(origin.kind()), address_in_words)
}

/// What stands in for a level that is not ready, or could not be made.
pub fn paint_missing(painter: &Painter, rect: Rect, problem: Option<&str>) {
    painter.rect_filled(rect, theme::ROUNDING, theme::CARD);
    let (text, colour) =
        problem.map_or(("Playing it through…", theme::QUIET), |problem| (problem, theme::BAD));
    let galley = painter.layout(
        text.to_owned(),
        egui::FontId::proportional(13.0),
        colour,
        rect.width() - 16.0,
    );
    painter.galley(rect.center() - galley.size() / 2.0, galley, colour);
}
