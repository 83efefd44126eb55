//! The second chain, which places enemies, supplies and decoration on finished geometry.
//!
//! It goes over the floor in row order. Its context is the kind of spot, and the nearest prop
//! behind or above with its distance, which is how it learns rows of pillars and lamps.

use super::corpus::{Blend, Corpus, MOST_STYLES};
use crate::games::wolf3d::grid::{Cell, Direction, Grid};
use crate::games::wolf3d::sketch::{Ground, Mark, Prop, Sketch};

const PROPS: usize = Prop::ALL.len();
/// How far back the chain looks for a prop.
const MEMORY: usize = 4;
const ECHOES: usize = 1 + MEMORY * PROPS;
const SPOTS: usize = Spot::Open as usize + 1;
/// A rare context leans on what is known of its spot, as if that had been seen so many times.
const PRIOR_WEIGHT: f32 = 12.0;

/// The chance of each prop. What is left of 1 is bare floor.
pub type Chances = [f32; PROPS];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Spot {
    Doorway,
    Niche,
    Passage,
    Corner,
    ByWall,
    /// Midway between two walls.
    Axis,
    /// Two steps from a wall.
    Aisle,
    Open,
}

impl Spot {
    fn of(sketch: &Sketch, cell: Cell) -> Self {
        let beside = cell.beside().map(|next| sketch[next]);
        let walls = beside.map(|ground| ground == Ground::Wall);
        match walls.iter().filter(|&&is_wall| is_wall).count() {
            _ if beside.contains(&Ground::Door) => Self::Doorway,
            0 => Self::in_the_open(sketch, cell),
            1 => Self::ByWall,
            2 if walls[0] == walls[2] => Self::Passage,
            2 => Self::Corner,
            _ => Self::Niche,
        }
    }

    fn in_the_open(sketch: &Sketch, cell: Cell) -> Self {
        const SIGHT: usize = 6;
        let [east, north, west, south] = Direction::ALL.map(|way| {
            let ahead = std::iter::successors(Some(cell.step(way)), |next| Some(next.step(way)));
            ahead.take(SIGHT).take_while(|&next| sketch[next] == Ground::Floor).count()
        });
        match east.min(north).min(west).min(south) {
            least
                if least < SIGHT
                    && ([east, west] == [least; 2] || [north, south] == [least; 2]) =>
            {
                Self::Axis
            }
            2 => Self::Aisle,
            _ => Self::Open,
        }
    }
}

pub struct PropChain {
    /// By spot and echo, then by style.
    chances: Vec<[Chances; MOST_STYLES]>,
}

#[derive(Clone, Copy, Default)]
struct Tally {
    props: [f32; PROPS],
    cells: f32,
}

impl Tally {
    fn add(&mut self, prop: Option<Prop>) {
        self.cells += 1.0;
        if let Some(prop) = prop {
            self.props[prop as usize] += 1.0;
        }
    }

    fn chances(&self, prior: &Chances) -> Chances {
        let chance = |prop: usize| self.props[prop] + PRIOR_WEIGHT * prior[prop];
        std::array::from_fn(|prop| chance(prop) / (self.cells + PRIOR_WEIGHT))
    }
}

impl PropChain {
    pub fn learn(corpus: &Corpus) -> Self {
        let mut by_context = vec![[Tally::default(); MOST_STYLES]; SPOTS * ECHOES];
        let mut by_spot = [[Tally::default(); MOST_STYLES]; SPOTS];
        for (example, sketch) in corpus.examples().iter().zip(corpus.sketches()) {
            let (style, props) = (corpus.style_of(example), example.marks.map(Mark::prop));
            for cell in sketch.cells_where(|ground| ground == Ground::Floor) {
                let context = context(sketch, &props, cell);
                by_context[context][style].add(props[cell]);
                by_spot[context / ECHOES][style].add(props[cell]);
            }
        }
        let smoothed = |(context, tallies): (usize, &[Tally; MOST_STYLES])| {
            let prior = |style: usize| by_spot[context / ECHOES][style].chances(&[0.0; PROPS]);
            std::array::from_fn(|style| tallies[style].chances(&prior(style)))
        };
        Self { chances: by_context.iter().enumerate().map(smoothed).collect() }
    }

    /// The chances at a floor cell, given the props placed before it.
    pub fn chances(
        &self,
        sketch: &Sketch,
        placed: &Grid<Option<Prop>>,
        cell: Cell,
        blend: &Blend,
    ) -> Chances {
        let mut blended = [0.0; PROPS];
        for (chances, share) in self.chances[context(sketch, placed, cell)].iter().zip(blend) {
            blended.iter_mut().zip(chances).for_each(|(sum, chance)| *sum += share * chance);
        }
        blended
    }
}

fn context(sketch: &Sketch, props: &Grid<Option<Prop>>, cell: Cell) -> usize {
    let (mut behind, mut above) = (cell, cell);
    let echo = (0..MEMORY).find_map(|gap| {
        (behind, above) = (behind.step(Direction::West), above.step(Direction::North));
        Some(1 + gap * PROPS + props[behind].or(props[above])? as usize)
    });
    Spot::of(sketch, cell) as usize * ECHOES + echo.unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::wolf3d::testing::sketch;

    #[test]
    fn lamps_hang_down_the_middle_and_barrels_stand_in_corners() {
        let room = sketch(&["....."; 9]);
        let chance = |x, y, prop: Prop| {
            let (bare, cell) = (Grid::filled(None), Cell::nearest(x, y));
            Corpus::starter().props().chances(&room, &bare, cell, &[0.25; 4])[prop as usize]
        };
        assert!(chance(3, 5, Prop::Light) > 10.0 * chance(1, 5, Prop::Light));
        assert!(chance(1, 1, Prop::Barrel) > 10.0 * chance(3, 5, Prop::Barrel));
    }
}
