//! Ledges and ladders that lead up a drop, in a side view.

use super::Works;
use crate::games::own::definition::{Definition, Role};
use crate::games::own::generate::furnishing::footholds;
use crate::games::own::grid::Grid;
use crate::kit::rect::Rect;

type Square = (i32, i32);
/// The last cell of a ledge, and the side on which it ends.
pub type Brink = (Square, i32);

/// Ledges that are tried for one step of a climb.
const MOST_TRIALS: usize = 14;

/// Solid ledges take more room, since the hero must get round them.
pub fn shaft_width(definition: &Definition) -> i32 {
    let is_easy = definition.usual(Role::Platform).or(definition.usual(Role::Ladder)).is_some();
    let is_low = definition.jump.is_some_and(|jump| jump.height < 3);
    4 + i32::from(!is_easy) * if is_low { 3 } else { 1 } + 3 * definition.elbow_room()
}

/// How many columns away a jump lands, so many rows higher up.
pub fn reach(definition: &Definition, rise: i32) -> i32 {
    match (definition.leaps(), definition.jump.filter(|jump| jump.height > 0)) {
        (Some(leaps), _) => leaps.reach(rise).unwrap_or(1),
        (_, Some(jump)) if rise > 0 => jump.length / 2,
        (_, jump) => jump.map_or(1, |jump| jump.length),
    }
}

impl Works<'_> {
    pub fn is_air(&self, (x, y): Square) -> bool {
        self.grid.role_at(x, y).is_some_and(|role| !role.is_barrier() && role != Role::Platform)
    }

    pub fn has_ground(&self, (x, y): Square) -> bool {
        matches!(self.grid.role_at(x, y + 1), Some(Role::Solid | Role::Platform | Role::Ladder))
    }

    pub fn can_stand(&self, (x, y): Square) -> bool {
        let mut rows = 0..self.grid.definition.headroom();
        self.has_ground((x, y)) && rows.all(|up| self.is_open((x, y - up)))
    }

    /// What a ledge of so many cells is made of.
    pub fn footing(&self, cells: i32) -> Option<u8> {
        let definition = &self.grid.definition;
        let platform = definition.usual(Role::Platform);
        platform.filter(|&it| self.allowance(it) >= cells as usize).or(definition.wall)
    }

    /// Whether the hero can go from one place to the other and back, within so many rows above
    /// them. A builder who is not careful takes that on trust.
    pub fn joins(&self, from: Square, to: Square, height: i32) -> bool {
        let definition = self.grid.definition.clone();
        let [first, second] = [from, to].map(|(x, y)| Rect::new(x, y, 1, 1));
        let area = first.union(second).grown(2 + definition.elbow_room());
        let area = Rect { top: area.top - height - definition.headroom(), ..area };
        let area = area.within(Rect::new(0, 0, self.grid.width, self.grid.height));
        if !self.is_careful || !area.contains(from) || !area.contains(to) {
            return !self.is_careful;
        }
        let tile =
            |square @ (x, y): Square| match self.grid.cells[(y * self.grid.width + x) as usize] {
                _ if square == from => definition.start,
                tile if tile == definition.start => definition.floor,
                tile => tile,
            };
        let cells = area.squares().map(tile).collect();
        let part = Grid { definition, width: area.width(), height: area.height(), cells };
        let end = part.at(to.0 - area.left, to.1 - area.top);
        footholds(&part, false).zip(end).is_some_and(|(cells, end)| cells.contains(&end))
    }

    /// Where a fall ends that begins just past a brink.
    fn below(&self, ((x, y), side): Brink) -> Option<Square> {
        let x = x + side * (1 + self.grid.definition.elbow_room());
        let row = (y..self.grid.height).find(|&y| self.has_ground((x, y)));
        self.is_open((x, y)).then_some((x, row.unwrap_or(self.grid.height)))
    }
}

/// Builds down from a brink, ledge by ledge, until the ground is within a jump. Gives the places on
/// the ground that the climb needs, or `None` if it found no way.
pub fn descend(works: &mut Works, brink: Brink) -> Option<Vec<Square>> {
    let before = works.grid.cells.clone();
    (0..if works.is_careful { 4 } else { 1 }).find_map(|tries| {
        let grounds = build_down(works, brink, 4 * tries);
        if grounds.is_none() {
            works.grid.cells.clone_from(&before);
        }
        grounds
    })
}

/// With more `whim`, it strays further from the ledges that the genes ask for.
fn build_down(works: &mut Works, brink: Brink, whim: i32) -> Option<Vec<Square>> {
    let definition = works.grid.definition.clone();
    let rise = definition.jump.map_or(0, |jump| jump.height).min(4);
    // Both ends of the lowest ledge so far, the one that leads on first.
    let mut brinks = vec![brink];
    for _ in 0..works.grid.height {
        let falls = Vec::from_iter(brinks.iter().filter_map(|&it| Some((it.0, works.below(it)?))));
        let grounds = Vec::from_iter(falls.iter().map(|&(_, ground)| ground));
        let is_near = |&(top, ground): &(Square, Square)| {
            ground.1 - top.1 <= rise && works.can_stand(ground) && works.joins(top, ground, rise)
        };
        let Some(&((_, top), (column, bottom))) = falls.first() else {
            return (brinks.len() == 1).then_some(grounds);
        };
        if falls.iter().any(is_near) {
            return Some(grounds);
        }
        let has_enough = |&ladder: &u8| works.allowance(ladder) >= (bottom - top) as usize;
        let ladder = definition.usual(Role::Ladder).filter(has_enough);
        if let Some(ladder) =
            ladder.filter(|_| rise == 0 || brinks.len() == 1 && works.random.chance(0.6))
        {
            (top + 1..=bottom).for_each(|y| works.put((column, y), ladder));
            return Some(grounds);
        }
        brinks = next_ledge(works, &brinks, rise, whim)?.into();
    }
    None
}

/// Sets a ledge a jump below one of the brinks, and gives its own.
fn next_ledge(works: &mut Works, brinks: &[Brink], rise: i32, whim: i32) -> Option<[Brink; 2]> {
    let (definition, daring) = (works.grid.definition.clone(), works.mission.daring);
    let (tall, narrowest) = (definition.headroom(), 1 + definition.elbow_room());
    let is_solid = works.footing(4) == definition.wall;
    let usual = (rise - i32::from(rise > 2 && !is_solid && works.random.chance(0.4))).max(1);
    let longest = narrowest + if is_solid { 1 } else { works.random.int(1..=3 - daring / 50) };
    let boldness = daring + works.random.int(0..=30);

    let mut places = Vec::new();
    for step in [usual, usual - 1].into_iter().filter(|&step| step > 0) {
        let farthest = (reach(&definition, step) - 1).clamp(0, 5);
        for &((x, y), side) in brinks {
            let is_clear = |east: i32, top: i32| {
                (top..=y).all(|row| works.is_open((x + side * east, row)))
                    && (top.max(y + 1)..=y + step + 1)
                        .all(|row| works.is_air((x + side * east, row)))
                    && works.grid.role_at(x + side * east, y + step + 2) != Some(Role::Platform)
            };
            let sizes =
                (0..=farthest).flat_map(|gap| (narrowest..=longest).map(move |it| (gap, it)));
            for (gap, length) in sizes {
                let top = |east| if east <= gap + 1 { y - tall + 1 } else { y + step - tall };
                // There must be a way on down: past its far end, or back under the last ledge.
                let is_a_hole = |first: i32, rows: i32| {
                    let columns = first..first + 2 * narrowest - 1;
                    columns.into_iter().all(|east| {
                        (0..=rows).all(|up| works.is_air((x + side * east, y + step + 1 - up)))
                    })
                };
                let goes_on = is_a_hole(gap + length + 1, tall)
                    || is_a_hole(gap + 2 - 2 * narrowest, if is_solid { tall } else { 0 });
                if goes_on && (1..=gap + length).all(|east| is_clear(east, top(east))) {
                    let miss = longest - length + 2 * (gap - farthest * boldness / 130).abs();
                    let rank = 12 * (usual - step) + 6 * i32::from(side != brinks[0].1) + miss;
                    places.push((rank, ((x, y), side), (x + side * (gap + 1), y + step), length));
                }
            }
        }
    }
    places.sort_by_cached_key(|place| place.0 + works.random.int(0..=whim));
    for (_, (from, side), (x, y), length) in places.into_iter().take(MOST_TRIALS) {
        let (tile, before) = (works.footing(length)?, works.grid.cells.clone());
        (0..length).for_each(|along| works.put((x + side * along, y + 1), tile));
        if works.joins(from, (x, y), rise) {
            return Some([((x + side * (length - 1), y), side), ((x, y), -side)]);
        }
        works.grid.cells = before;
    }
    None
}
