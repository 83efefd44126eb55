//! What stands in the rooms of a mission seen from above. A block is set only with a corridor's
//! width of floor all round it, so it closes no way and narrows none.

use super::Works;
use super::plots::{Plot, around, middle};
use crate::games::own::definition::Role;
use crate::games::own::demands::layout::steps_from_start;
use crate::games::own::genome::blueprint::{Dressing, Shape};
use crate::kit::rect::Rect;

pub fn dress(works: &mut Works) {
    let steps = steps_from_start(&works.grid).distance;
    let safe = works.grid.definition.later.safe_start.unwrap_or(2);
    let is_safe = Vec::from_iter(steps.iter().map(|&steps| steps <= safe));
    for plot in works.used_plots() {
        let plot = works.plots[plot].clone();
        if plot.drawn.is_none() && plot.chamber.shape != Shape::Maze {
            dress_room(works, &plot, &is_safe);
        }
    }
    meet_counts(works, &is_safe);
}

impl Works<'_> {
    /// One of the tiles of a role that are neither floor nor rock, and that the level has room for.
    pub fn ornament(&self, role: Role, salt: u16) -> Option<u8> {
        let definition = &self.grid.definition;
        let is_basic = |tile| tile == definition.floor || Some(tile) == definition.wall;
        let tiles =
            definition.with_role(role).filter(|&it| !is_basic(it) && self.allowance(it) > 0);
        let tiles = Vec::from_iter(tiles);
        tiles.get(usize::from(salt) % tiles.len().max(1)).copied()
    }

    /// Sets all the blocks or none.
    fn set_blocks(&mut self, blocks: &[Rect], tile: u8, is_safe: &[bool]) -> bool {
        let (grid, ring) = (&self.grid, self.brush((0, 0)).width());
        let is_floor = |(x, y)| {
            grid.at(x, y).is_some_and(|it| grid.role(it) == Role::Open && !self.is_drawn[it])
        };
        let is_harmless = |(x, y)| {
            grid.definition.tile(tile).role != Role::Deadly
                || grid.at(x, y).is_some_and(|it| !is_safe[it])
        };
        let fits = |(place, block): (usize, &Rect)| {
            block.grown(ring).squares().all(is_floor)
                && block.squares().all(is_harmless)
                && blocks[..place]
                    .iter()
                    .all(|other| other == block || !other.overlaps(block.grown(ring)))
        };
        let cells: i32 = blocks.iter().map(|block| block.area()).sum();
        let is_set = blocks.iter().enumerate().all(fits) && cells as usize <= self.allowance(tile);
        if is_set {
            blocks
                .iter()
                .flat_map(|block| block.squares())
                .for_each(|square| self.put(square, tile));
        }
        is_set
    }
}

fn dress_room(works: &mut Works, plot: &Plot, is_safe: &[bool]) {
    let (room, salt, definition) = (plot.room, plot.chamber.salt, works.grid.definition.clone());
    let stone = works.ornament(Role::Solid, salt).or(definition.wall).unwrap_or(definition.floor);
    let hazard = works.ornament(Role::Deadly, salt);
    let ring = works.brush((0, 0)).width();
    let mirrored = |it: Rect| {
        let (across, down) = (room.left + room.right, room.top + room.bottom);
        let flipped = Rect { left: across - it.right, right: across - it.left, ..it };
        let upturned = |it: Rect| Rect { top: down - it.bottom, bottom: down - it.top, ..it };
        [it, flipped, upturned(it), upturned(flipped)]
    };
    match plot.chamber.dressing {
        Dressing::Bare => {}
        Dressing::Pillars => {
            for (x, y) in room.squares() {
                let four = mirrored(Rect::new(x, y, 1, 1));
                let is_spaced = (x - room.left - ring) % (ring + 1).max(3) == 0;
                _ = is_spaced
                    && y <= room.top + ring + 1
                    && works.set_blocks(&four, stone, is_safe);
            }
        }
        Dressing::Pool => {
            let pools = (ring..)
                .map(|inset| room.grown(-inset))
                .take_while(|it| it.width().min(it.height()) > 0);
            for pool in pools {
                if works.set_blocks(&[pool], hazard.unwrap_or(stone), is_safe) {
                    break;
                }
            }
        }
        Dressing::Ornament => {
            let Some(tile) = works.ornament(Role::Open, salt) else { return };
            let carpet = room.grown(-1 - i32::from(room.width().min(room.height()) > 7));
            let is_floor = |&(x, y): &(i32, i32)| {
                let is_bare =
                    works.grid.at(x, y).is_some_and(|it| works.grid.cells[it] == definition.floor);
                is_bare && Rect::new(x - 1, y - 1, 3, 3).squares().all(|it| works.is_open(it))
            };
            let squares = Vec::from_iter(carpet.squares().filter(is_floor));
            if squares.len() <= works.allowance(tile) {
                squares.into_iter().for_each(|square| works.put(square, tile));
            }
        }
        Dressing::Scatter => {
            for _ in 0..room.area() / 6 {
                let (x, y) = middle(room);
                let place = (works.random.int(room.left..=x), works.random.int(room.top..=y + 2));
                let block = around(place, [works.random.int(1..=2), works.random.int(1..=2)]);
                let tile = hazard.filter(|_| salt % 3 != 0).unwrap_or(stone);
                let [first, .., opposite] = mirrored(block);
                works.set_blocks(&[first, opposite], tile, is_safe);
            }
        }
    }
}

/// Makes up what the rooms left short: a walkable tile takes the place of floor, and any other that
/// of a wall in view.
pub fn meet_counts(works: &mut Works, is_safe: &[bool]) {
    let definition = works.grid.definition.clone();
    for (number, tile) in definition.numbered().filter(|(_, tile)| tile.role.is_terrain()) {
        if tile.fewest() == 0 || number == definition.floor || Some(number) == definition.wall {
            continue;
        }
        let (lacking, grid) = (tile.fewest().saturating_sub(works.placed(number)), &works.grid);
        let suits = |&cell: &usize| {
            let sides = || grid.beside(cell).filter(|&it| !grid.role(it).is_barrier());
            let is_wall = Some(grid.cells[cell]) == definition.wall;
            let is_recess =
                is_wall && sides().count() == 1 && sides().all(|it| grid.role(it) == Role::Open);
            !works.is_drawn[cell]
                && !grid.is_fixed(cell)
                && match tile.role {
                    Role::Solid => is_wall && sides().count() > 0,
                    Role::Deadly if definition.is_side_view() => false,
                    Role::Deadly => is_recess && sides().all(|it| !is_safe[it]),
                    Role::Open => {
                        grid.cells[cell] == definition.floor && {
                            let (x, y) = grid.place(cell);
                            grid.holds_up(x, y)
                        }
                    }
                    _ => false,
                }
        };
        let mut cells = Vec::from_iter(grid.all().filter(suits));
        if lacking > 0 && !cells.is_empty() {
            let spot = *works.random.pick(&cells);
            cells.sort_by_key(|&cell| grid.apart(cell, spot));
            cells.into_iter().take(lacking).for_each(|cell| works.grid.cells[cell] = number);
        }
    }
}
