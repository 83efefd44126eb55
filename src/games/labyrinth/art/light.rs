//! Coloured light, flooded through the open voxels from lamps, crystals and lava.

use std::collections::VecDeque;

use super::{Tint, tint};
#[cfg(feature = "cli")]
use super::{plus, scaled};
use crate::games::labyrinth::exits::Side;
use crate::games::labyrinth::grid::Grid;
use crate::games::labyrinth::space::Voxel;
use crate::model::plan::Colour;

const EXIT_GLOW: Colour = [255, 130, 225];
/// The share of light, in 256ths, that gets one voxel further.
const CARRY: u16 = 212;
const FAINTEST: u8 = 12;

pub struct Light {
    size: Voxel,
    levels: Vec<Colour>,
}

impl Light {
    pub fn spread(grid: &Grid, exit: Option<Voxel>) -> Self {
        let size = grid.size();
        let mut levels = vec![[0; 3]; size.volume()];
        let sources = grid.voxels().filter_map(|(place, material)| Some((place, material.glow()?)));
        let mut wave: VecDeque<_> = sources.chain(exit.map(|exit| (exit, EXIT_GLOW))).collect();
        while let Some((place, glow)) = wave.pop_front() {
            for next in Side::ALL.map(|side| place + side.step()) {
                if grid.at(next).is_solid() {
                    continue;
                }
                let level: &mut Colour = &mut levels[size.index_of(next)];
                if (0..3).any(|channel| glow[channel] > level[channel].max(FAINTEST)) {
                    *level = [0, 1, 2].map(|channel| glow[channel].max(level[channel]));
                    wave.push_back((
                        next,
                        level.map(|value| ((u16::from(value) * CARRY) >> 8) as u8),
                    ));
                }
            }
        }
        Self { size, levels }
    }

    pub fn at(&self, place: Voxel) -> Tint {
        if self.size.holds(place) { tint(self.levels[self.size.index_of(place)]) } else { [0.0; 3] }
    }

    /// At the four corners of a face, given the voxel before it and the face's two axes. Each has
    /// the light, and how much of it the walls that meet there let in.
    #[cfg(feature = "cli")]
    pub fn corners(&self, grid: &Grid, front: Voxel, [u, v]: [Voxel; 2]) -> [(Tint, f32); 4] {
        [(-1, -1), (1, -1), (-1, 1), (1, 1)].map(|(along, across)| {
            let sides = [front + u * along, front + v * across];
            let is_open = sides.map(|place| grid.at(place).is_open());
            let diagonal = sides[0] + v * across;
            let (mut sum, mut count) = (self.at(front), 1);
            let turns_corner = is_open.contains(&true) && grid.at(diagonal).is_open();
            for (place, counts) in
                [(sides[0], is_open[0]), (sides[1], is_open[1]), (diagonal, turns_corner)]
            {
                if counts {
                    (sum, count) = (plus(sum, self.at(place)), count + 1);
                }
            }
            (scaled(sum, 1.0 / count as f32), [0.48, 0.64, 0.8, 1.0][count - 1])
        })
    }
}
