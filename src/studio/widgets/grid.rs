//! Lays out equal cards so that the pictures on them are as large as can be.

use egui::{Key, Rect, Vec2, vec2};

use crate::studio::theme::GAP;

#[derive(Clone, Copy, Debug)]
pub struct Grid {
    pub columns: usize,
    pub cell: Vec2,
}

impl Grid {
    /// Full rows of `count` cells in `room`, each with a picture of `aspect` above a caption
    /// of at least this size.
    pub fn fitting(room: Vec2, count: usize, aspect: f32, caption: Vec2) -> Self {
        Self::with_captions(room, count, aspect, caption.x, |_| caption.y)
    }

    /// The same, where the height of a caption depends on its width.
    pub fn with_captions(
        room: Vec2,
        count: usize,
        aspect: f32,
        least_width: f32,
        caption: impl Fn(f32) -> f32,
    ) -> Self {
        let with = |columns: usize| {
            let counts = vec2(columns as f32, (count / columns) as f32);
            Self {
                columns,
                cell: ((room + Vec2::splat(GAP)) / counts - Vec2::splat(GAP))
                    .floor()
                    .max(Vec2::splat(1.0)),
            }
        };
        let picture_width =
            |grid: &Self| grid.cell.x.min((grid.cell.y - caption(grid.cell.x)) * aspect);
        let grids = (2..=count).filter(|&columns| count.is_multiple_of(columns)).map(with);
        let grids = grids.filter(|grid| grid.cell.x >= least_width);
        grids.max_by(|a, b| picture_width(a).total_cmp(&picture_width(b))).unwrap_or(with(1))
    }

    pub fn size(&self, count: usize) -> Vec2 {
        vec2(self.columns as f32, count.div_ceil(self.columns) as f32)
            * (self.cell + Vec2::splat(GAP))
            - Vec2::splat(GAP)
    }

    pub fn place(&self, number: usize, area: Rect) -> Rect {
        let steps = vec2((number % self.columns) as f32, (number / self.columns) as f32);
        Rect::from_min_size(area.min + steps * (self.cell + Vec2::splat(GAP)), self.cell)
    }

    /// The cell that an arrow key pressed in this frame leads to.
    pub fn arrowed_to(&self, ctx: &egui::Context, from: usize, count: usize) -> Option<usize> {
        let row = self.columns as isize;
        let arrows = [
            (Key::ArrowLeft, -1),
            (Key::ArrowRight, 1),
            (Key::ArrowUp, -row),
            (Key::ArrowDown, row),
        ];
        let step: isize = ctx.input(|input| {
            arrows.iter().map(|&(key, step)| input.num_presses(key) as isize * step).sum()
        });
        from.checked_add_signed(step).filter(|&to| to < count && to != from)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_plans_get_two_columns_and_square_ones_four() {
        for room in [vec2(710.0, 490.0), vec2(1060.0, 750.0)] {
            assert_eq!(Grid::fitting(room, 12, 180.0 / 16.0, vec2(150.0, 28.0)).columns, 2);
            assert_eq!(Grid::fitting(room, 12, 1.0, vec2(150.0, 28.0)).columns, 4);
        }
    }
}
