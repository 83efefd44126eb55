//! The paper's search, steered by genes.
//!
//! Every room's sides lie on the lines of a grid of bays, drawn afresh for each level. Walls
//! therefore line up as a builder's would, and since no bay is narrower than two cells, no
//! corridor can be.

use crate::games::hotline::floors::Purpose;
use crate::games::hotline::genome::Genes;
use crate::games::hotline::layout::{
    Cells, Layout, MOST_ROOMS, Measures, Placement, Rect, RoomGene, Search,
};
use crate::plan::Size;
use crate::random::Random;

const GENERATIONS: usize = 15;
/// Rows kept free below the building for its south wall, the pavement and the car.
const STREET_ROWS: i32 = 4;
/// A room of fewer cells is a cupboard.
const LEAST_ROOM: u32 = 9;

pub struct Site {
    pub lot: Rect,
    pub plots: Vec<Plot>,
    across: Bays,
    down: Bays,
}

/// A wing, laid out on this level's bays.
pub struct Plot {
    rect: Rect,
    /// Its cells that are in no earlier plot.
    pub ground: Cells,
    pub purpose: Purpose,
    room_side: i32,
}

/// The lines between bays along one side of the lot, in order.
struct Bays {
    lines: Vec<i32>,
}

impl Site {
    pub fn survey(genes: &Genes, size: Size, random: &mut Random) -> Self {
        let lot = Rect::new(1, 1, size.width as i32 - 2, size.height as i32 - 1 - STREET_ROWS);
        let across = Bays::random(lot.left, lot.right, random);
        let down = Bays::random(lot.top, lot.bottom, random);
        let mut taken = Cells::EMPTY;
        let plots = genes.wings.iter().map(|wing| {
            let shares = wing.rect();
            let x = |share: i32| lot.left + (share * lot.width() + 50) / 100;
            let y = |share: i32| lot.top + (share * lot.height() + 50) / 100;
            let (left, right) = across.snap(x(shares.left), x(shares.right));
            let (top, bottom) = down.snap(y(shares.top), y(shares.bottom));
            let rect = Rect { left, top, right, bottom };
            let ground = Cells::of(rect) - taken;
            taken = taken | ground;
            Plot { rect, ground, purpose: wing.purpose, room_side: wing.room_side.into() }
        });
        Self { lot, plots: plots.collect(), across, down }
    }

    pub fn search(&self, genes: &Genes, random: &mut Random) -> Layout {
        // Two spare genes let the search reach its target although some rooms are refused.
        let length = genes.targets.rooms.map_or(10, |rooms| usize::from(rooms) + 2).min(MOST_ROOMS);
        let homes = self.share_out(length);
        let ground: u32 = self.plots.iter().map(|plot| plot.ground.count()).sum();
        let search = Search {
            length: homes.len(),
            generations: GENERATIONS,
            draw: |place: usize, random: &mut Random| self.random_room(homes[place], random),
            score: |layout: &Layout| score(layout, genes, ground),
        };
        search.run(random)
    }

    /// The plot of each place in the chromosome: one each, and the rest where room is shortest.
    fn share_out(&self, length: usize) -> Vec<&Plot> {
        let mut counts = vec![1; self.plots.len()];
        for _ in self.plots.len()..length {
            let need = |&index: &usize| {
                let Plot { ground, room_side, .. } = &self.plots[index];
                1000 * ground.count() as usize / (counts[index] * (room_side * room_side) as usize)
            };
            let neediest = (0..counts.len()).max_by_key(need).unwrap_or(0);
            counts[neediest] += 1;
        }
        let plots = self.plots.iter().zip(counts);
        plots.flat_map(|(plot, count)| std::iter::repeat_n(plot, count)).collect()
    }

    fn random_room(&self, plot: &Plot, random: &mut Random) -> RoomGene {
        let mut stretch = |bays: &Bays, low: i32, high: i32| {
            // Sides run long, because a room loses some of itself to its neighbours.
            let side = (plot.room_side + random.int(-1..=5)).min(high - low);
            // Starts beyond the plot are pulled back in, so that rooms often line its edges.
            let start = random.int(low - 2..=high - side + 2).clamp(low, high - side);
            bays.snap(start, start + side)
        };
        let (left, right) = stretch(&self.across, plot.rect.left, plot.rect.right);
        let (top, bottom) = stretch(&self.down, plot.rect.top, plot.rect.bottom);
        let placement = *random.pick(&[Placement::Over, Placement::Under]);
        RoomGene { rect: Rect { left, top, right, bottom }, placement }
    }
}

impl Bays {
    fn random(start: i32, end: i32, random: &mut Random) -> Self {
        let mut widths = Vec::new();
        let mut left = end - start;
        while left > 0 {
            let width = match left {
                ..=4 => left,
                5 => 3,
                _ => 2 + random.weighted(&[1, 6, 2]) as i32,
            };
            widths.push(width);
            left -= width;
        }
        random.shuffle(&mut widths);
        let mut lines = vec![start];
        for width in widths {
            lines.push(lines[lines.len() - 1] + width);
        }
        Self { lines }
    }

    /// The nearest two lines that are not the same line.
    fn snap(&self, low: i32, high: i32) -> (i32, i32) {
        let nearest =
            |place: i32| self.lines.windows(2).filter(|bay| bay[0] + bay[1] < 2 * place).count();
        let first = nearest(low).min(self.lines.len() - 2);
        (self.lines[first], self.lines[nearest(high).max(first + 1)])
    }
}

/// The blend of the paper's fitnesses, less what the layout misses its targets by.
fn score(layout: &Layout, genes: &Genes, ground: u32) -> f64 {
    let measures = Measures::of(layout);
    let (merit, weight) = genes.blend.iter().fold((0.0, 0.0), |sum, (fitness, &weight)| {
        (sum.0 + f64::from(weight) * fitness.merit(&measures), sum.1 + f64::from(weight))
    });

    let targets = genes.targets;
    let miss = |target: Option<f64>, value: f64| target.map_or(0.0, |it| (it - value).abs());
    let built = 100.0 * f64::from(measures.area) / f64::from(ground);
    let misses = 1.5 * miss(targets.rooms.map(f64::from), measures.rooms.into())
        + 0.5 * miss(targets.area.map(f64::from), built)
        + 0.7 * miss(targets.diameter.map(f64::from), measures.diameter.into())
        + 1.5 * miss(targets.degree.map(f64::from), measures.degree());

    let cupboards = layout.rooms.iter().filter(|room| room.area() < LEAST_ROOM).count();
    let room_bends = layout.rooms.iter().map(|room| room.corners() - 4).sum::<u32>();
    let bends = f64::from(room_bends + layout.corners());
    merit / weight.max(1.0)
        - misses
        - 2.0 * cupboards as f64
        - 0.003 * f64::from(genes.tidiness) * bends
}
