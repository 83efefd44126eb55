//! Plane 1: the second chain's props, kept within the rules, and enough supplies to win with.

use super::repair::is_doorway;
use super::{Layout, block, view};
use crate::games::wolf3d::codes::{AMBUSH, EnemyKind, Spawn};
use crate::games::wolf3d::genome::genes::{Genes, share};
use crate::games::wolf3d::grid::{Cell, Cells, Direction, Grid};
use crate::games::wolf3d::learn::guide::Guide;
use crate::games::wolf3d::learn::props::{PropChain, Spots};
use crate::games::wolf3d::map::Map;
use crate::games::wolf3d::search::can_be_blocked;
use crate::games::wolf3d::sketch::{Ground, Prop};
use crate::kit::random::Random;

/// Well under the engine's limits, because what enemies drop takes places too.
const MOST_ENEMIES: usize = 100;
const MOST_FURNISHINGS: usize = 230;
/// No enemy stands within so many steps of the start, nor in sight of it along a room.
const SAFE_STEPS: u16 = 10;
const SAFE_STEPS_IN_ROOM: u16 = 18;

const CLIP: u16 = 49;
const MEDICAL_KIT: u16 = 48;
const MACHINE_GUN: u16 = 50;
const HOARD: [u16; 8] = [53, 54, 54, 55, 55, CLIP, MEDICAL_KIT, 51];

pub fn furnish(
    map: &mut Map,
    layout: &Layout,
    chain: &PropChain,
    genes: &Genes,
    guide: &Guide,
    steps: &Grid<u16>,
    random: &mut Random,
) {
    let mut furnisher = Furnisher { map, layout, genes, steps, kept_clear: Grid::filled(false) };
    furnisher.kept_clear[layout.elevator.cabin()] = true;
    if let Some((start, facing)) = furnisher.map.start() {
        block(start, facing, 1..=3, 0).flatten().for_each(|cell| furnisher.kept_clear[cell] = true);
    }
    furnisher.stock_secrets(random);

    let (mut enemies, mut others): (Vec<_>, Vec<_>) =
        furnisher.draw(chain, guide, random).into_iter().partition(|(_, prop)| prop.is_enemy());
    // Thinned at random, or a full map would be bare in the south.
    for (props, most) in [(&mut others, MOST_FURNISHINGS), (&mut enemies, MOST_ENEMIES)] {
        random.shuffle(props);
        props.truncate(most);
    }
    others.iter().for_each(|&(cell, prop)| furnisher.place_furnishing(cell, prop, random));
    enemies.retain(|&(cell, _)| !furnisher.is_near_start(cell));
    enemies.iter().for_each(|&(cell, prop)| furnisher.place_enemy(cell, prop, random));
    furnisher.top_up(&enemies, &others, random);
}

struct Furnisher<'a> {
    map: &'a mut Map,
    layout: &'a Layout,
    genes: &'a Genes,
    /// From the start. Secret closets and the cabin are unreached.
    steps: &'a Grid<u16>,
    kept_clear: Grid<bool>,
}

impl Furnisher<'_> {
    fn is_free(&self, cell: Cell) -> bool {
        self.layout.sketch[cell] == Ground::Floor
            && self.map.things[cell] == 0
            && !self.kept_clear[cell]
    }

    fn free_cells(&self) -> Cells {
        let taken = self.map.things.select(|code| code != 0) | self.kept_clear.select(|it| it);
        self.layout.sketch.all(Ground::Floor) - taken
    }

    fn is_near_start(&self, cell: Cell) -> bool {
        let is_in_its_room = self.map.tiles[cell] == self.map.tiles[self.layout.start];
        self.steps[cell] < if is_in_its_room { SAFE_STEPS_IN_ROOM } else { SAFE_STEPS }
    }

    /// Treasure lies beside the wall's track, and nothing may stand in its way.
    fn stock_secrets(&mut self, random: &mut Random) {
        for &(wall, way) in &self.layout.pushwalls {
            block(wall, way, -1..=3, 0).flatten().for_each(|cell| self.kept_clear[cell] = true);
            for cell in block(wall, way, 1..=3, 1).flatten() {
                if self.is_free(cell) && random.chance(0.8) {
                    self.map.things[cell] = *random.pick(&HOARD);
                }
                self.kept_clear[cell] = true;
            }
        }
    }

    fn draw(&self, chain: &PropChain, guide: &Guide, random: &mut Random) -> Vec<(Cell, Prop)> {
        let rates: Vec<_> =
            self.genes.wings.iter().map(|wing| self.rates(wing.population)).collect();
        let (mut placed, mut props) = (Grid::filled(None), Vec::new());
        let spots = Spots::of(&self.layout.sketch);
        for cell in Cell::among(self.free_cells()) {
            let chances = chain.chances(&spots, &placed, cell, guide.blend(cell));
            let mut ticket = random.unit();
            placed[cell] = Prop::ALL.into_iter().find(|&prop| {
                ticket -= chances[prop as usize] * rates[guide.wing(cell)][prop as usize];
                ticket < 0.0
            });
            props.extend(placed[cell].map(|prop| (cell, prop)));
        }
        props
    }

    /// What the genes multiply each prop's learned chance by.
    fn rates(&self, population: u8) -> [f32; Prop::ALL.len()] {
        let (population, difficulty) = (share(population), share(self.genes.difficulty));
        Prop::ALL.map(|prop| match prop {
            Prop::Guard | Prop::Dog => population * (0.6 + 0.8 * difficulty),
            Prop::Trooper => population * 4.0 * difficulty * difficulty,
            Prop::Ammunition | Prop::Health => 1.4 - difficulty,
            _ => share(self.genes.decoration),
        })
    }

    fn place_furnishing(&mut self, cell: Cell, prop: Prop, random: &mut Random) {
        let is_open = |near| self.map.is_clear(near);
        if prop.is_obstacle()
            && (is_doorway(&self.layout.sketch, cell) || !can_be_blocked(cell, is_open))
        {
            return;
        }
        let codes: &[u16] = match prop {
            Prop::Ammunition => &[CLIP],
            Prop::Health => &[47, 47, MEDICAL_KIT],
            Prop::Treasure => &[52, 52, 53, 53, 54],
            Prop::Pillar => &[30, 30, 39],
            Prop::Barrel => &[24, 58, 58],
            Prop::Table => &[25, 36],
            Prop::Plant => &[31, 34, 35, 26],
            Prop::Light => &[37, 37, 27],
            Prop::Litter => &[23, 32, 42, 46, 64, 65, 66],
            Prop::Guard | Prop::Dog | Prop::Trooper => return,
        };
        // One room has one kind of lamp, table or pillar.
        let is_of_a_set = prop.is_obstacle() || prop == Prop::Light;
        let choice =
            if is_of_a_set { self.map.tiles[cell].into() } else { random.below(codes.len()) };
        self.map.things[cell] = codes[choice % codes.len()];
    }

    fn place_enemy(&mut self, cell: Cell, prop: Prop, random: &mut Random) {
        let kind = match prop {
            Prop::Dog => EnemyKind::Dog,
            Prop::Trooper => EnemyKind::Trooper,
            _ => EnemyKind::Guard,
        };
        let sketch = &self.layout.sketch;
        let outlooks = Direction::ALL.map(|way| view(sketch, cell, way) as u32);
        let facing = Direction::ALL[random.weighted(&outlooks)];
        let ahead = cell.step(facing);
        let can_patrol = self.is_free(ahead) && !is_doorway(sketch, cell);
        // The engine has no standing dogs.
        if !self.is_free(cell) || kind == EnemyKind::Dog && !can_patrol {
            return;
        }
        let patrols = kind == EnemyKind::Dog
            || can_patrol && outlooks[facing as usize] > 5 && random.chance(0.3);
        let from_difficulty = if random.chance(0.7) { 1 } else { 3 };
        self.map.things[cell] =
            Spawn { kind, facing, patrols, from_difficulty }.code().unwrap_or(0);

        if patrols {
            self.kept_clear[ahead] = true;
            self.lay_beat(cell, facing);
        } else if self.can_lie_in_ambush(cell)
            && random.chance(0.2 + 0.3 * share(self.genes.difficulty))
        {
            self.map.tiles[cell] = AMBUSH;
        }
    }

    /// A turn point at each end of the patrol's line, so that it paces to and fro.
    fn lay_beat(&mut self, from: Cell, facing: Direction) {
        const LONGEST: usize = 8;
        for way in [facing, facing.opposite()] {
            let line = std::iter::successors(Some(from.step(way)), |cell| Some(cell.step(way)));
            let line = line
                .take(LONGEST)
                .take_while(|&cell| self.map.is_clear(cell) && !self.is_near_start(cell));
            if let Some(end) = line.filter(|&cell| self.is_free(cell)).last() {
                self.map.things[end] = 90 + 2 * way.opposite() as u16;
            }
        }
    }

    /// An ambush cell borrows its area from a neighbour, and would spoil a door's.
    fn can_lie_in_ambush(&self, cell: Cell) -> bool {
        let beside = cell.beside();
        !is_doorway(&self.layout.sketch, cell)
            && beside.iter().all(|&next| self.map.tiles[next] != AMBUSH)
            && beside.iter().any(|&next| self.map.is_floor(next))
    }

    /// Adds supplies where the chain gave too few for the enemies, and a machine gun early on.
    fn top_up(&mut self, enemies: &[(Cell, Prop)], others: &[(Cell, Prop)], random: &mut Random) {
        let count =
            |props: &[(Cell, Prop)], kind| props.iter().filter(|(_, prop)| *prop == kind).count();
        let strength = (enemies.len() + 3 * count(enemies, Prop::Trooper)) as f32;
        let wanted = |each: f32| (strength * each * (1.3 - share(self.genes.difficulty))) as usize;
        let clips = wanted(0.3).saturating_sub(count(others, Prop::Ammunition));
        let kits = wanted(0.2).saturating_sub(count(others, Prop::Health));

        let by_wall = self.layout.sketch.all(Ground::Wall).spread();
        let mut spots: Vec<Cell> = Cell::among(self.free_cells() & by_wall).collect();
        random.shuffle(&mut spots);
        let mut give = |code, within: std::ops::Range<u16>| {
            if let Some(place) = spots.iter().rposition(|&cell| within.contains(&self.steps[cell]))
            {
                self.map.things[spots.swap_remove(place)] = code;
            }
        };
        give(CLIP, 1..6);
        give(MACHINE_GUN, 15..40);
        (0..clips.min(20)).for_each(|_| give(CLIP, 1..u16::MAX));
        (0..kits.min(15)).for_each(|_| give(MEDICAL_KIT, SAFE_STEPS..u16::MAX));
    }
}
