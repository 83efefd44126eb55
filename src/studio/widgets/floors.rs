//! A plan lays its floors side by side. This shows each of them whole, and says which it is.

use egui::{Align2, Color32, FontId, Painter, Rect, Vec2, vec2};

use super::thumbnail::paint_tag;
use crate::studio::theme;

/// The height of the label over a floor.
pub const LABEL: f32 = 12.0;
const GAP: f32 = 3.0;

/// Floors in rows, with the lowest first.
#[derive(Clone, Copy)]
pub struct Floors {
    count: usize,
    columns: usize,
    /// The size of one.
    pub floor: Vec2,
    label: f32,
}

impl Floors {
    /// As large as `room` allows, for a whole plan of this aspect. Each has `label` free above it.
    pub fn fitting(room: Vec2, count: usize, aspect: f32, label: f32) -> Self {
        let shape = vec2(aspect / count as f32, 1.0);
        let in_columns = |columns: usize| {
            let cells = vec2(columns as f32, count.div_ceil(columns) as f32);
            let cell = (room + Vec2::splat(GAP)) / cells - vec2(GAP, GAP + label);
            let floor = ((cell / shape).min_elem() * shape).floor().max(Vec2::splat(1.0));
            Self { count, columns, floor, label }
        };
        let larger =
            |best: Self, next: Self| if next.floor.x >= best.floor.x { next } else { best };
        (2..=count).map(in_columns).fold(in_columns(1), larger)
    }

    pub fn unlabelled(self) -> Self {
        Self { label: 0.0, ..self }
    }

    pub fn size(&self) -> Vec2 {
        let cells = vec2(self.columns as f32, self.count.div_ceil(self.columns) as f32);
        cells * self.step() - Vec2::splat(GAP)
    }

    fn step(&self) -> Vec2 {
        self.floor + vec2(GAP, GAP + self.label)
    }

    /// `paint` stretches the whole plan over a rectangle, of which its painter shows one floor.
    pub fn paint(&self, painter: &Painter, area: Rect, paint: impl Fn(&Painter, Rect)) {
        let corner = (area.center() - self.size() / 2.0).round() + vec2(0.0, self.label);
        for number in 0..self.count {
            let cell = vec2((number % self.columns) as f32, (number / self.columns) as f32);
            let place = Rect::from_min_size(corner + cell * self.step(), self.floor);
            let whole = Rect::from_min_size(
                place.min - vec2(number as f32 * self.floor.x, 0.0),
                self.floor * vec2(self.count as f32, 1.0),
            );
            paint(&painter.with_clip_rect(place), whole);
            if self.label > 0.0 {
                let (text, font) = (name(number, place), FontId::proportional(self.label - 1.5));
                painter.text(place.left_top(), Align2::LEFT_BOTTOM, text, font, theme::QUIET);
            }
        }
    }
}

/// Labels the floors of a plan that is painted in one piece, and of which a part may be in view.
pub fn paint_tags(painter: &Painter, whole: Rect, count: usize) {
    let floor = whole.size() / vec2(count as f32, 1.0);
    for number in (0..count).filter(|_| count > 1) {
        let place = Rect::from_min_size(whole.min + vec2(number as f32 * floor.x, 0.0), floor);
        let seen = place.intersect(painter.clip_rect());
        let has_room_above = seen.top() - painter.clip_rect().top() > 18.0;
        let corner = if has_room_above { Align2::LEFT_BOTTOM } else { Align2::LEFT_TOP };
        if seen.is_positive() {
            let colours = [theme::TEXT, Color32::from_black_alpha(170)];
            paint_tag(painter, (corner, seen.left_top()), &name(number, seen), colours);
        }
    }
}

fn name(number: usize, place: Rect) -> String {
    format!("{}{}", if place.width() < 42.0 { "" } else { "Floor " }, number + 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use egui::{Context, LayerId, Pos2};

    #[test]
    fn every_floor_is_whole_and_in_the_room() {
        let painter = Painter::new(Context::default(), LayerId::background(), Rect::EVERYTHING);
        for (count, size) in
            [(3, vec2(300.0, 330.0)), (8, vec2(160.0, 60.0)), (2, vec2(90.0, 400.0))]
        {
            let (room, seen) =
                (Rect::from_min_size(Pos2::ZERO, size), std::cell::RefCell::new(vec![]));
            Floors::fitting(size, count, count as f32, 0.0).paint(
                &painter,
                room,
                |painter, whole| {
                    let place = painter.clip_rect();
                    assert!(room.expand(0.5).contains_rect(place));
                    assert_eq!(place.size() * vec2(count as f32, 1.0), whole.size());
                    seen.borrow_mut().push((place.left() - whole.left()) / place.width());
                },
            );
            assert_eq!(seen.into_inner(), Vec::from_iter((0..count).map(|it| it as f32)));
        }
    }
}
