//! The playability bar: a segment for each play-through, as tall as its level is hard.

use egui::{Align2, FontId, Painter, Pos2, Rect, pos2, vec2};

use super::difficulty_word;
use crate::evolve::rating::{RATED_LEVELS, Rating, Verdict};
use crate::studio::theme;

const WORDS_WIDTH: f32 = 100.0;

pub struct RatingBar<'a> {
    /// For the bar and the words beside it.
    pub room: Rect,
    pub rating: &'a Rating,
}

impl RatingBar<'_> {
    fn step(&self) -> f32 {
        ((self.room.width() - WORDS_WIDTH) / RATED_LEVELS as f32).floor().clamp(4.0, 14.0)
    }

    pub fn segment_at(&self, pointer: Pos2) -> Option<usize> {
        let number = ((pointer.x - self.room.left()) / self.step()) as usize;
        (self.room.contains(pointer) && number < RATED_LEVELS).then_some(number)
    }

    /// `shown` is the segment of the level that is on show.
    pub fn paint(&self, painter: &Painter, shown: Option<usize>) {
        let (room, step) = (self.room, self.step());
        for number in 0..RATED_LEVELS {
            let corner = pos2(room.left() + number as f32 * step, room.center().y - 6.5).round();
            let segment = Rect::from_min_size(corner, vec2(step - 1.0, 13.0));
            painter.rect_filled(segment, 1.0, theme::BACKGROUND);
            match self.rating.verdicts.get(number) {
                Some(&Verdict { difficulty: Some(difficulty), .. }) => {
                    let height = (2.0 + 12.0 * difficulty).min(segment.height()).round();
                    let colour = theme::GOOD
                        .lerp_to_gamma(theme::HARD, (2.5 * difficulty - 0.75).clamp(0.0, 1.0));
                    painter.rect_filled(segment.with_min_y(segment.bottom() - height), 1.0, colour);
                }
                Some(Verdict { progress, .. }) => {
                    painter.rect_filled(segment, 1.0, theme::BAD.gamma_multiply(0.45));
                    let reached = segment.left() + segment.width() * progress.max(0.2);
                    painter.rect_filled(segment.with_max_x(reached), 1.0, theme::BAD);
                }
                None => {}
            }
            if shown == Some(number) {
                painter.rect_stroke(segment, 1.0, (1.0, theme::BRIGHT), egui::StrokeKind::Outside);
            }
        }
        if self.rating.verdicts.len() == RATED_LEVELS {
            let font = FontId::proportional(12.0);
            let left = room.left_center() + vec2(RATED_LEVELS as f32 * step + 4.0, 0.0);
            let finished = format!("{}/{RATED_LEVELS}", self.rating.finished());
            let count = painter.text(left, Align2::LEFT_CENTER, finished, font, theme::TEXT);
            super::paint_line(
                painter,
                room.with_min_x(count.right() + 5.0),
                &span(self.rating),
                12.0,
                theme::QUIET,
            );
        }
    }
}

/// Such as "fair", or "easy–hard". The easiest level and the hardest are left out as flukes.
fn span(rating: &Rating) -> String {
    let mut all = Vec::from_iter(rating.verdicts.iter().filter_map(|verdict| verdict.difficulty));
    all.sort_by(f32::total_cmp);
    let (&[_, low, .., high, _] | &[low, .., high] | &[low @ high]) = &all[..] else {
        return String::new();
    };
    match [low, high].map(difficulty_word) {
        [low, high] if low == high => low.to_owned(),
        [low, high] => format!("{low}–{high}"),
    }
}
