//! LDtk's auto-layer rules. Engines do not run them, so a level must come with their tiles.

use serde::{Deserialize, Serialize};

use super::noise;

/// In a pattern: any value but 0. Its negative asks for 0.
const ANYTHING: i64 = 1_000_001;
/// In a pattern, each multiple of this stands for a group of values.
const GROUPS: i64 = 1000;
const LARGEST_PATTERN: usize = 15;

/// Those of one layer that are in force, the strongest first.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Rules {
    pub list: Vec<Rule>,
    /// Each IntGrid value that is in a group, with that group.
    pub groups: Vec<(u32, i64)>,
    /// A place among the project's tilesets.
    pub tileset: usize,
    pub columns: u32,
    /// `1` for each tile that hides what is under it.
    pub opaque: String,
    /// Of a cell, in pixels.
    pub side: i32,
    pub pivot: [f64; 2],
    /// The layer in whose filled cells no rule draws.
    pub killed_by: Option<usize>,
}

/// As LDtk's files spell it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Rule {
    pub uid: i64,
    pub active: bool,
    pub size: usize,
    /// One of these is drawn, and it may have several tiles.
    pub tile_rects_ids: Vec<Vec<u32>>,
    /// What LDtk had in their place before 1.5.
    #[serde(skip_serializing)]
    pub tile_ids: Option<Vec<u32>>,
    pub alpha: Option<f64>,
    pub chance: f64,
    pub break_on_match: bool,
    pub pattern: Vec<i64>,
    pub flip_x: bool,
    pub flip_y: bool,
    pub x_modulo: i16,
    pub y_modulo: i16,
    pub x_offset: i16,
    pub y_offset: i16,
    pub tile_x_offset: i16,
    pub tile_y_offset: i16,
    pub tile_random_x_min: i16,
    pub tile_random_x_max: i16,
    pub tile_random_y_min: i16,
    pub tile_random_y_max: i16,
    pub checker: String,
    pub tile_mode: String,
    pub pivot_x: f64,
    pub pivot_y: f64,
    pub out_of_bounds_value: Option<u32>,
    pub perlin_active: bool,
    pub perlin_seed: f64,
    pub perlin_scale: f64,
    pub perlin_octaves: f64,
}

/// An IntGrid, row by row.
pub struct Values<'a> {
    pub width: usize,
    pub cells: &'a [u32],
}

#[derive(Clone, Debug, PartialEq)]
pub struct AutoTile {
    /// Its corner, in pixels.
    pub place: [i32; 2],
    pub id: u32,
    /// 1 is across, and 2 is down.
    pub flips: u8,
    pub alpha: f64,
    pub rule: i64,
    pub cell: usize,
}

/// One rule at one cell.
struct Trial<'a> {
    rules: &'a Rules,
    rule: &'a Rule,
    values: &'a Values<'a>,
    seed: i64,
    x: i32,
    y: i32,
}

impl Rules {
    pub fn are_sound(&self) -> bool {
        let fits = |it: &Rule| it.size <= LARGEST_PATTERN && it.pattern.len() == it.size * it.size;
        (1..=super::LONGEST_SIDE as i32).contains(&self.side) && self.list.iter().all(fits)
    }

    /// The tiles in the order in which they are drawn. `covering` is the layer that kills them.
    pub fn run(&self, values: &Values, covering: &[u32], seed: i64) -> Vec<AutoTile> {
        let is_covered = |cell| covering.get(cell).is_some_and(|&tile| tile != 0);
        let mut waiting = Vec::from_iter((0..values.cells.len()).filter(|&it| !is_covered(it)));
        let mut by_rule = Vec::new();
        for rule in self.list.iter().filter(|rule| !rule.tile_rects_ids.is_empty()) {
            let mut tiles = Vec::new();
            waiting.retain(|&cell| {
                let (x, y) = ((cell % values.width) as i32, (cell / values.width) as i32);
                let before = tiles.len();
                let has_matched = Trial { rules: self, rule, values, seed, x, y }.draw(&mut tiles);
                !(has_matched && (rule.break_on_match || self.hides(rule, &tiles[before..])))
            });
            by_rule.push(tiles);
        }
        by_rule.into_iter().rev().flatten().collect()
    }

    /// Whether some rule draws cells of this value.
    #[cfg(feature = "cli")]
    pub fn show(&self, value: u32) -> bool {
        let middle = |rule: &Rule| rule.pattern.get(rule.pattern.len() / 2).copied().unwrap_or(0);
        self.list.iter().map(middle).any(|wanted| wanted > 0 && self.is(value, wanted))
    }

    fn hides(&self, rule: &Rule, tiles: &[AutoTile]) -> bool {
        let is_opaque = |it: &AutoTile| self.opaque.as_bytes().get(it.id as usize) == Some(&b'1');
        let is_in_place = rule.shifts().as_flattened().iter().all(|&shift| shift == 0);
        is_in_place && rule.alpha.unwrap_or(1.0) >= 1.0 && tiles.iter().any(is_opaque)
    }

    fn is(&self, value: u32, wanted: i64) -> bool {
        match wanted {
            ANYTHING => value != 0,
            GROUPS.. => {
                let group = self.groups.iter().find(|&&(it, _)| it == value);
                group.is_some_and(|&(_, group)| group == wanted / GROUPS - 1)
            }
            _ => i64::from(value) == wanted,
        }
    }
}

impl Rule {
    /// Across and down: the fixed shift, and the least and the most of the random one.
    fn shifts(&self) -> [[i16; 3]; 2] {
        [
            [self.tile_x_offset, self.tile_random_x_min, self.tile_random_x_max],
            [self.tile_y_offset, self.tile_random_y_min, self.tile_random_y_max],
        ]
    }
}

impl Trial<'_> {
    fn draw(&self, tiles: &mut Vec<AutoTile>) -> bool {
        let (rule, mut has_matched) = (self.rule, false);
        let is_allowed = [true, rule.flip_x, rule.flip_y, rule.flip_x && rule.flip_y];
        for flips in (0..4).filter(|&flips| is_allowed[flips as usize]) {
            if !(has_matched && rule.break_on_match) && self.matches(flips) && self.is_in_turn() {
                has_matched = true;
                self.add(flips, tiles);
            }
        }
        has_matched
    }

    fn matches(&self, flips: u8) -> bool {
        let Self { rule, values, .. } = *self;
        let [east, south] = signs(flips);
        let (size, width) = (rule.size as i32, values.width as i32);
        rule.pattern.iter().zip(0..).filter(|(wanted, _)| **wanted != 0).all(|(&wanted, at)| {
            let (x, y) =
                (self.x + east * (at % size - size / 2), self.y + south * (at / size - size / 2));
            let inside = ((0..width).contains(&x) && y >= 0).then(|| (y * width + x) as usize);
            let value = inside.and_then(|cell| values.cells.get(cell).copied());
            value
                .or(rule.out_of_bounds_value)
                .is_some_and(|value| self.rules.is(value, wanted.saturating_abs()) == (wanted > 0))
        })
    }

    /// Whether its spacing, its chance and its noise let it draw here.
    fn is_in_turn(&self) -> bool {
        let Self { rule, seed, x, y, .. } = *self;
        let [across, down] = [rule.x_modulo, rule.y_modulo].map(|step| i32::from(step).max(1));
        let column = if rule.checker == "Horizontal" {
            x + y / down % 2
        } else {
            x - i32::from(rule.x_offset)
        };
        let row = if rule.checker == "Vertical" {
            y + x / across % 2
        } else {
            y - i32::from(rule.y_offset)
        };
        let noise = || {
            let place = [x, y].map(|at| f64::from(at) * rule.perlin_scale);
            noise::perlin(
                seed.wrapping_add(rule.perlin_seed as i64),
                place,
                rule.perlin_octaves as u32,
            )
        };
        (column % across, row % down) == (0, 0)
            && (self.chance(0, 100) as f64) < rule.chance * 100.0
            && (!rule.perlin_active || noise() >= 0.0)
    }

    fn chance(&self, salt: u8, count: i64) -> i64 {
        let seed = self.seed.wrapping_add(self.rule.uid).wrapping_add(salt.into());
        noise::chance(seed, self.x, self.y, count)
    }

    fn add(&self, flips: u8, tiles: &mut Vec<AutoTile>) {
        let Self { rules, rule, x, y, .. } = *self;
        let ids =
            &rule.tile_rects_ids[self.chance(flips, rule.tile_rects_ids.len() as i64) as usize];
        let columns = rules.columns.max(1);
        let offset = |id: u32, axis: usize| {
            let [fixed, least, most] = rule.shifts()[axis].map(i64::from);
            // LDtk draws the chance downward as if every tile were flipped across.
            let shift = fixed + least + self.chance([flips, 1][axis], most - least + 1);
            let in_sheet = |id: &u32| f64::from([id % columns, id / columns][axis]);
            let first = ids.iter().map(in_sheet).fold(f64::MAX, f64::min);
            let last = ids.iter().map(in_sheet).fold(0.0, f64::max);
            let pivot = [rule.pivot_x, rule.pivot_y][axis] * (last - first) - rules.pivot[axis];
            let in_stamp = (in_sheet(&id) - first - pivot) * f64::from(rules.side);
            let in_stamp = if rule.tile_mode == "Stamp" { i32::from(in_stamp as i16) } else { 0 };
            signs(flips)[axis] * (in_stamp + shift as i32)
        };
        tiles.extend(ids.iter().map(|&id| AutoTile {
            place: [x * rules.side + offset(id, 0), y * rules.side + offset(id, 1)],
            id,
            flips,
            alpha: rule.alpha.unwrap_or(1.0),
            rule: rule.uid,
            cell: y as usize * self.values.width + x as usize,
        }));
    }
}

fn signs(flips: u8) -> [i32; 2] {
    [1, 2].map(|bit| if flips & bit == 0 { 1 } else { -1 })
}
