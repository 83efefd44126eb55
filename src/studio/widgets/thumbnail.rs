//! A generator in small: its cloud, and one of its levels beside it.

use egui::emath::GuiRounding;
use egui::{Align2, Color32, FontId, Painter, Pos2, Rect, Vec2, vec2};

use super::floors::{self, Floors};
use super::{fitted, level};
use crate::model::generator::Generator;
use crate::studio::state::{Document, Studio};
use crate::studio::theme;
use crate::studio::work::Texture;

/// A plan that is longer than this is a strip: its cloud is stretched, and its level is cropped.
pub const STRIP: f32 = 4.0;
/// Where room is short, the cloud has this share of the level's size.
const SMALL_CLOUD: f32 = 0.68;
const GAP: f32 = 3.0;

/// The shape of the room that suits both pictures, for plans of this aspect.
pub fn aspect_for(plan: f32) -> f32 {
    match plan {
        ..2.0 => 2.0 * plan,
        ..STRIP => plan / 2.0,
        _ => STRIP,
    }
}

/// The places of the cloud and of the level: side by side, or one over the other.
fn places(room: Rect, aspect: f32) -> [Rect; 2] {
    if aspect >= STRIP {
        let (cloud, level) = room.split_top_bottom_at_y((room.top() + 0.4 * room.height()).round());
        return [cloud, level.with_min_y(level.top() + 1.0)];
    }
    let shape = vec2(aspect, 1.0);
    // The heights of both, were they laid along this axis.
    let heights = |axis: usize| {
        let along = (room.size()[axis] - GAP) / shape[axis];
        let level = (along / (1.0 + SMALL_CLOUD)).min(room.size()[1 - axis] / shape[1 - axis]);
        [(along - level).min(level), level]
    };
    let axis = usize::from(heights(1)[1] > heights(0)[1]);
    let [cloud, level] = heights(axis).map(|height| height * shape);
    let mut step = Vec2::ZERO;
    step[axis] = 0.5;
    let at = |size, offset: f32| Rect::from_center_size(room.center() + step * offset, size);
    [at(cloud, -level[axis] - GAP), at(level, cloud[axis] + GAP)]
}

pub struct Thumbnail<'a> {
    pub studio: &'a Studio,
    pub document: &'a Document,
    pub generator: &'a Generator,
}

impl Thumbnail<'_> {
    /// Shows the raw level of `seed`, and of a strip the part that lies `along` it, from 0 to 1.
    /// Gives the places of the cloud and the level.
    pub fn paint(&self, painter: &Painter, room: Rect, seed: u64, along: f32) -> [Rect; 2] {
        let Self { studio: Studio { gallery, .. }, document, generator } = *self;
        let (aspect, count) = (gallery.plan_aspect(document), document.size.depth as usize);
        let floors = (count > 1).then(|| floors_in(room, count, aspect));
        let places = floors.map_or_else(|| places(room, aspect), |(_, places)| places);
        let [cloud, level] = places.map(|place| place.round_to_pixels(painter.pixels_per_point()));
        match (gallery.face(generator, document), floors) {
            (Some(Ok(face)), None) => face.paint(painter, cloud),
            (Some(Ok(face)), Some((floors, _))) => {
                floors
                    .unlabelled()
                    .paint(painter, cloud, |painter, whole| face.paint(painter, whole))
            }
            (Some(Err(problem)), _) => level::paint_missing(painter, room, Some(&problem)),
            (None, _) => _ = painter.rect_filled(cloud, 0.0, theme::PANEL),
        }
        let first = gallery.preview(generator, document.size);
        let asked =
            (seed > 0).then(|| gallery.preview_of(generator, document.size, seed)).flatten();
        match (asked.or(first), floors) {
            (Some(picture), None) => paint_level(painter, level, &picture, along),
            (Some(picture), Some((floors, _))) => {
                floors.paint(painter, level, |painter, whole| picture.paint(painter, whole))
            }
            (None, _) => _ = painter.rect_filled(level, 0.0, theme::PANEL),
        }
        [cloud, level]
    }
}

/// The floors of the cloud over those of the level, whose labels serve both, and their places.
fn floors_in(room: Rect, count: usize, aspect: f32) -> (Floors, [Rect; 2]) {
    let label = if room.height() < 6.0 * floors::LABEL { 0.0 } else { floors::LABEL };
    let half = vec2(room.width(), (room.height() + label - 1.0) / 2.0);
    let floors = Floors::fitting(half, count, aspect, label);
    let [cloud, level] = [floors.unlabelled().size(), floors.size()];
    let both = Rect::from_center_size(room.center(), vec2(level.x, cloud.y + level.y + 1.0));
    (floors, [both.with_max_y(both.top() + cloud.y), both.with_min_y(both.bottom() - level.y)])
}

/// A whole level or, of a strip, as much as fits at the full height of `room`.
pub fn paint_level(painter: &Painter, room: Rect, picture: &Texture, along: f32) {
    let size = vec2(room.height() * picture.aspect(), room.height());
    if picture.aspect() < STRIP || size.x < room.width() {
        return picture.paint(painter, fitted(picture.aspect(), room));
    }
    let corner = room.min - vec2((along * (size.x - room.width())).round(), 0.0);
    picture.paint(&painter.with_clip_rect(room), Rect::from_min_size(corner, size));
}

/// A word or two over a picture, with its `corner` at a point. Gives its place.
pub fn paint_tag(
    painter: &Painter,
    (corner, at): (Align2, Pos2),
    text: &str,
    [ink, fill]: [Color32; 2],
) -> Rect {
    let galley = painter.layout_no_wrap(text.to_owned(), FontId::proportional(12.0), ink);
    let rect = corner.anchor_size(at, galley.size() + vec2(9.0, 2.0));
    painter.rect_filled(rect, 3.0, fill);
    painter.galley(rect.center() - galley.size() / 2.0, galley, ink);
    rect
}

/// The frame and the tag of a generator that is marked.
pub fn paint_mark(painter: &Painter, card: Rect) {
    painter.rect_stroke(card, theme::ROUNDING, (3.0, theme::ACCENT), egui::StrokeKind::Inside);
    paint_tag(
        painter,
        (Align2::LEFT_TOP, card.min + vec2(1.0, 1.0)),
        "parent",
        [theme::BACKGROUND, theme::ACCENT],
    );
}
