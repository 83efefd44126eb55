//! Where each kind of thing stands in the examples.

use super::sheet::Sheet;
use super::style::Kind;

/// Clockwise from above.
pub const AROUND: [(i32, i32); 8] =
    [(0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1)];
const BELOW: usize = 4;

/// The terrain of the eight cells round a thing.
pub type Surroundings = [Kind; 8];

#[derive(Clone, Default)]
pub struct Habit {
    /// In all the examples. A gate counts once, however long it is.
    pub count: usize,
    /// For a thing that closes a gap from wall to wall, as a door does: the widest such gap.
    pub gate: Option<usize>,
    surroundings: Vec<Surroundings>,
}

/// As a thing's neighbour: other things are no terrain, and what cannot be entered is a wall.
pub fn as_terrain(kind: Option<Kind>, is_below_the_level: bool) -> Kind {
    match kind {
        None if is_below_the_level => Kind::Hazard,
        None | Some(Kind::Outside) => Kind::Solid,
        Some(Kind::Thing | Kind::Placed) => Kind::Open,
        Some(kind) => kind,
    }
}

impl Habit {
    /// One for each of so many tiles.
    pub fn all_in(
        sheets: &[Sheet],
        kinds: &[Kind; 256],
        tiles: usize,
        may_mirror: bool,
    ) -> Vec<Self> {
        let (mut habits, mut gates) = (vec![Self::default(); tiles], vec![Vec::new(); tiles]);
        for sheet in sheets {
            let terrain = |x, y| {
                as_terrain(sheet.get(x, y).map(|it| kinds[it as usize]), y >= sheet.height as i32)
            };
            let things =
                sheet.cells.iter().enumerate().filter(|(_, it)| kinds[**it as usize].is_a_thing());
            for (at, &tile) in things {
                let (x, y) = ((at / sheet.height) as i32, (at % sheet.height) as i32);
                let habit = &mut habits[tile as usize];
                habit.count += 1;
                for side in [1, if may_mirror { -1 } else { 1 }] {
                    let around = AROUND.map(|(east, south)| terrain(x + side * east, y + south));
                    if !habit.surroundings.contains(&around) {
                        habit.surroundings.push(around);
                    }
                }
                let closes = |(east, south): (i32, i32)| {
                    let is_it =
                        |step: &i32| sheet.get(x + step * east, y + step * south) == Some(tile);
                    let is_a_wall =
                        |step: i32| terrain(x + step * east, y + step * south) == Kind::Solid;
                    let length = is_a_wall(-1).then(|| (0..).take_while(is_it).count())?;
                    is_a_wall(length as i32).then_some(length)
                };
                gates[tile as usize].extend(closes((0, 1)).max(closes((1, 0))));
            }
        }
        for (habit, gates) in habits.iter_mut().zip(gates) {
            if 10 * gates.iter().sum::<usize>() >= 8 * habit.count && !gates.is_empty() {
                (habit.count, habit.gate) = (gates.len(), gates.into_iter().max());
            }
        }
        habits
    }

    /// 0 for a place like one in the examples, or for a thing that they lack.
    pub fn misfit(&self, here: Surroundings, is_side_view: bool) -> u32 {
        let weight = |side: usize| match side {
            BELOW if is_side_view => 12,
            _ => [3, 1][side % 2],
        };
        let apart =
            |known: &Surroundings| (0..8).filter(|&it| known[it] != here[it]).map(weight).sum();
        self.surroundings.iter().map(apart).min().unwrap_or(0)
    }
}
