//! From a maze to a level: a module for each cell, and entities from their spawners.

pub mod maze;

use smallvec::SmallVec;

use self::maze::Maze;
use super::course::{Course, Room};
use super::entity::{Entity, Group, Spawn};
use super::genome::{LabyrinthGenome, Population, Zone};
use super::grid::Grid;
use super::material::Material;
use super::modules::{CELL, Module, Role, Variant};
use super::space::{Voxel, voxel};
use crate::kit::random::Random;
use crate::model::plan::Size;

/// The number of cells for which a population's limit is given.
const USUAL_CELLS: usize = 48;
/// How much an open zone favours halls.
const LOVE_OF_AIR: u32 = 6;

pub fn assemble(genome: &LabyrinthGenome, size: Size, seed: u64) -> Course {
    let random = &mut Random::new(seed);
    let maze = Maze::new(genome, size, random);
    let mut placed = maze.rooms.clone();
    for (place, cell) in maze.ordinary() {
        let fitting = genome.modules.fitting(cell.exits);
        let weight = |variant: &Variant| {
            let is_favoured = cell.zone == Zone::Open && variant.is_airy;
            maze.theme_weight(&variant.module, genome) * if is_favoured { LOVE_OF_AIR } else { 1 }
        };
        let weights: SmallVec<[u32; 64]> = fitting.iter().map(weight).collect();
        placed.push((place, &fitting[random.weighted(&weights)].module));
    }

    let mut grid = Grid::filled(maze.size.scaled(CELL) + Course::MARGIN * 2, Material::Bedrock);
    placed.iter().for_each(|&(cell, module)| grid.stamp(Course::corner_of(cell), &module.grid));
    let mut spawned = roll_spawners(&placed, random);
    let landmark = |entity| spawned.iter().find(|(it, _)| it.kind == entity).map(|(it, _)| it.at);
    // A room that fits nowhere leaves its landmark in the rock, and the level cannot be won.
    let start = landmark(Entity::Start).unwrap_or_default();
    let exit = landmark(Entity::Exit).unwrap_or(voxel(0, 0, grid.size().z - 1));
    spawned.retain(|(spawn, _)| !matches!(spawn.kind, Entity::Start | Entity::Exit));
    for (group, population) in Group::ALL.into_iter().zip(genome.genes.populations()) {
        let limit = (population.limit as usize * maze.cells.len()).div_ceil(USUAL_CELLS);
        resolve(
            &mut spawned,
            group,
            Population { limit: limit as i32, ..population },
            start,
            random,
        );
    }

    let rooms = maze.cells.iter().map(|cell| Room { role: cell.role, exits: cell.exits }).collect();
    let spawns = spawned.into_iter().map(|(spawn, _)| spawn).collect();
    Course::new(grid, rooms, maze.theme, [start, exit], spawns)
}

/// Each with the role of its room.
fn roll_spawners(placed: &[(Voxel, &Module)], random: &mut Random) -> Vec<(Spawn, Role)> {
    let mut spawned = Vec::new();
    for &(cell, module) in placed {
        for spawner in &module.spawners {
            let at = Course::corner_of(cell) + spawner.at;
            spawned.extend(spawner.roll(random).map(|kind| (Spawn { kind, at }, module.role)));
        }
    }
    spawned
}

/// Thins one group out. What a prescribed room holds is part of it, and is spared the limit.
fn resolve(
    spawned: &mut Vec<(Spawn, Role)>,
    group: Group,
    population: Population,
    start: Voxel,
    random: &mut Random,
) {
    // A floor shields better than a wall, so height counts three times over.
    let is_near = |at: Voxel| {
        let Voxel { x, y, z } = at - start;
        x * x + y * y + 9 * z * z < population.distance * population.distance
    };
    spawned.retain(|(spawn, _)| spawn.kind.group() != Some(group) || !is_near(spawn.at));
    let is_candidate = |(spawn, role): &mut (Spawn, Role)| {
        spawn.kind.group() == Some(group) && *role == Role::Ordinary
    };
    let mut candidates: Vec<_> = spawned.extract_if(.., is_candidate).collect();
    random.shuffle(&mut candidates);
    spawned.extend(candidates.into_iter().take(population.limit as usize));
}
