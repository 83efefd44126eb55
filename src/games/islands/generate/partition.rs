//! Cutting the rectangle into pieces, each of which may become an island.

use crate::games::islands::genome::IslandsGenome;
use crate::games::islands::space::{Cells, Vector};
use crate::kit::random::Random;

const FREE: u32 = u32::MAX;

pub struct Partition {
    pub size: [u16; 2],
    pub pieces: Vec<Cells>,
    /// The piece of each cell, row by row.
    owners: Vec<u32>,
}

impl Partition {
    pub fn new(genome: &IslandsGenome, size: [u16; 2], random: &mut Random) -> Self {
        let owners = vec![FREE; usize::from(size[0]) * usize::from(size[1])];
        let mut partition = Self { size, pieces: Vec::with_capacity(owners.len() / 2), owners };
        for y in 0..size[1] {
            for x in 0..size[0] {
                if partition.owner(x, y) == FREE as usize {
                    partition.cut(x, y, genome, random);
                }
            }
        }
        partition
    }

    pub fn owner(&self, x: u16, y: u16) -> usize {
        self.owners[self.index(x, y)] as usize
    }

    /// A place in cells as shares of the rectangle.
    pub fn share(&self, place: Vector) -> Vector {
        Vector::new(place.x / f32::from(self.size[0]), place.y / f32::from(self.size[1]))
    }

    /// Visits, once each, the pieces that share a side with this one.
    pub fn each_neighbour(&self, piece: usize, mut visit: impl FnMut(usize)) {
        let Cells { x, y, width, height } = self.pieces[piece];
        let beside = |start: u16, length: u16, limit: u16| {
            [start.wrapping_sub(1), start + length].into_iter().filter(move |&line| line < limit)
        };
        for row in beside(y, height, self.size[1]) {
            let mut column = x;
            while column < x + width {
                let neighbour = self.owner(column, row);
                column = self.pieces[neighbour].x + self.pieces[neighbour].width;
                visit(neighbour);
            }
        }
        for column in beside(x, width, self.size[0]) {
            let mut row = y;
            while row < y + height {
                let neighbour = self.owner(column, row);
                row = self.pieces[neighbour].y + self.pieces[neighbour].height;
                visit(neighbour);
            }
        }
    }

    fn cut(&mut self, x: u16, y: u16, genome: &IslandsGenome, random: &mut Random) {
        let scale = genome.island_size.at(self.share(Vector::new(x.into(), y.into())));
        // No piece spans more than half of the rectangle, so the start is never also the end.
        let mut side = |longest: u16, room: u16| {
            let longest = 1.0 + f32::from(longest.min(room / 2) - 1) * scale;
            // The root favours long sides, which makes up for all that are cut short below.
            1 + ((random.unit().sqrt() * longest) as u16).min(longest.ceil() as u16 - 1)
        };
        let wanted = side(genome.max_island_width, self.size[0]).min(self.size[0] - x);
        let height = side(genome.max_island_height, self.size[1]).min(self.size[1] - y);

        // Pieces are cut in reading order, so cells under a free one are free too.
        let first = self.index(x, y);
        let free = self.owners[first..][..wanted.into()].iter().take_while(|&&each| each == FREE);
        let width = free.count();
        // A piece that was squeezed is also shortened, or it would be a mere strip.
        let height = if width < wanted.into() { height.min(2 * width as u16) } else { height };
        for row in y..y + height {
            let first = self.index(x, row);
            self.owners[first..][..width].fill(self.pieces.len() as u32);
        }
        self.pieces.push(Cells { x, y, width: width as u16, height });
    }

    fn index(&self, x: u16, y: u16) -> usize {
        usize::from(y) * usize::from(self.size[0]) + usize::from(x)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pieces_tile_the_rectangle_and_know_their_neighbours() {
        let partition = Partition::new(&IslandsGenome::thesis(), [23, 9], &mut Random::new(1));
        let pieces = &partition.pieces;
        assert_eq!(pieces.iter().map(|piece| piece.area()).sum::<u32>(), 23 * 9);
        for (index, piece) in pieces.iter().enumerate() {
            assert!(piece.width <= 4 && piece.height <= 4);
            let mut found = Vec::new();
            partition.each_neighbour(index, |neighbour| found.push(neighbour));
            found.sort_unstable();
            let touching = (0..pieces.len()).filter(|&i| piece.crossing(pieces[i]).is_some());
            assert_eq!(found, touching.collect::<Vec<_>>());
        }
    }
}
