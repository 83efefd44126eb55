//! The second chain, which places enemies, supplies and decoration on finished geometry.
//!
//! It goes over the floor in row order. Its context is the kind of spot, and the nearest prop
//! behind or above with its distance, which is how it learns rows of pillars and lamps.

use super::corpus::{Blend, Corpus, MOST_STYLES};
use crate::games::wolf3d::grid::{Cell, Cells, Direction, Grid, SIDE};
use crate::games::wolf3d::sketch::{Ground, Mark, Prop, Sketch};

const PROPS: usize = Prop::ALL.len();
/// How far back the chain looks for a prop.
const MEMORY: usize = 4;
/// How far it looks for the walls.
const SIGHT: i32 = 6;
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

/// The kind of each floor cell of a sketch.
pub struct Spots(Grid<Spot>);

impl Spots {
    pub fn of(sketch: &Sketch) -> Self {
        let (floor, wall) = (sketch.all(Ground::Floor), sketch.all(Ground::Wall));
        let mut spots = Grid::filled(Spot::Open);
        let mut mark =
            |cells: Cells, spot| Cell::among(cells & floor).for_each(|it| spots[it] = spot);

        // Ring by ring from the walls: `inner` has at least `reach` cells of floor in all four ways.
        let (mut inner, mut reach) = (floor, 0);
        while reach < SIGHT && !inner.is_empty() {
            let [east, north, west, south] =
                Direction::ALL.map(|way| inner - toward(floor, way, reach + 1));
            let ring = east | north | west | south;
            if reach == 2 {
                mark(ring, Spot::Aisle);
            }
            mark(east & west | north & south, Spot::Axis);
            (inner, reach) = (inner - ring, reach + 1);
        }

        let [east, north, west, south] = Direction::ALL.map(|way| toward(wall, way, 1));
        let (across, along) = (east | west, north | south);
        mark(across | along, Spot::ByWall);
        mark(across & along, Spot::Corner);
        mark(east & west | north & south, Spot::Passage);
        mark(east & west & along | north & south & across, Spot::Niche);
        let doors = sketch.all(Ground::Door);
        Direction::ALL.into_iter().for_each(|way| mark(toward(doors, way, 1), Spot::Doorway));
        Self(spots)
    }
}

/// The cells from which so many steps lead into the set. It wraps round the map as [`Cell::step`]
/// does, which matters for a training map whose border is open.
fn toward(cells: Cells, way: Direction, steps: i32) -> Cells {
    let mut found = cells;
    match way {
        Direction::North => found.0.rotate_right(steps as usize),
        Direction::South => found.0.rotate_left(steps as usize),
        Direction::East => {
            found.0.rotate_left(1);
            found = cells.shifted(-steps, 0) | found.shifted(SIDE as i32 - steps, 0);
        }
        Direction::West => {
            found.0.rotate_right(1);
            found = cells.shifted(steps, 0) | found.shifted(steps - SIDE as i32, 0);
        }
    }
    found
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
            let spots = Spots::of(sketch);
            for cell in sketch.cells_where(|ground| ground == Ground::Floor) {
                let context = context(&spots, &props, cell);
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
        spots: &Spots,
        placed: &Grid<Option<Prop>>,
        cell: Cell,
        blend: &Blend,
    ) -> Chances {
        let mut blended = [0.0; PROPS];
        for (chances, share) in self.chances[context(spots, placed, cell)].iter().zip(blend) {
            blended.iter_mut().zip(chances).for_each(|(sum, chance)| *sum += share * chance);
        }
        blended
    }
}

fn context(spots: &Spots, props: &Grid<Option<Prop>>, cell: Cell) -> usize {
    let (mut behind, mut above) = (cell, cell);
    let echo = (0..MEMORY).find_map(|gap| {
        (behind, above) = (behind.step(Direction::West), above.step(Direction::North));
        Some(1 + gap * PROPS + props[behind].or(props[above])? as usize)
    });
    spots.0[cell] as usize * ECHOES + echo.unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::wolf3d::testing::sketch;

    #[test]
    fn lamps_hang_down_the_middle_and_barrels_stand_in_corners() {
        let room = Spots::of(&sketch(&["....."; 9]));
        let chance = |x, y, prop: Prop| {
            let (bare, cell) = (Grid::filled(None), Cell::nearest(x, y));
            Corpus::starter().props().chances(&room, &bare, cell, &[0.25; 4])[prop as usize]
        };
        assert!(chance(3, 5, Prop::Light) > 10.0 * chance(1, 5, Prop::Light));
        assert!(chance(1, 1, Prop::Barrel) > 10.0 * chance(3, 5, Prop::Barrel));
    }
}
