//! Making, crossing and mutating the wings of a building.

use super::{MOST_WINGS, ROOM_SIDES, Wing};
use crate::games::hotline::floors::Purpose;
use crate::games::hotline::generate::layout::Rect;
use crate::kit::random::Random;

/// Wings that breeding makes are at least this wide and high, and overlap by at least half that.
const LEAST_BRED: [i32; 2] = [22, 36];

/// How much of a parent's plan one crossover or one mutation keeps.
const LEAST_LIKENESS: f32 = 0.75;

/// The cells of the full-size lot, for judging how many rooms a wing holds.
const LOT_CELLS: f32 = 32.0 * 19.0;

impl Wing {
    pub fn whole_lot() -> Self {
        Self { x: 0, y: 0, width: 100, height: 100, room_side: 6, purpose: Purpose::Office }
    }

    /// Takes the rectangle's place, moved and cut as far as it must be to stay on the lot.
    fn set_rect(&mut self, rect: Rect) {
        let width = rect.width().clamp(LEAST_BRED[0], 100);
        let height = rect.height().clamp(LEAST_BRED[1], 100);
        [self.x, self.y, self.width, self.height] =
            [rect.left.clamp(0, 100 - width), rect.top.clamp(0, 100 - height), width, height]
                .map(|share| share as u8);
    }

    fn redecorate(&mut self, random: &mut Random) {
        // The weights are in the order of `Purpose::ALL`. Nobody builds a wing of bathrooms.
        self.purpose = Purpose::ALL[random.weighted(&[1, 2, 3, 0, 3, 3])];
        self.room_side = random.int(match self.purpose {
            Purpose::Club => 7..=10,
            Purpose::Lobby => 6..=9,
            Purpose::Office | Purpose::Kitchen => 5..=8,
            Purpose::Bedroom | Purpose::Bathroom => 4..=6,
        }) as u8;
    }

    /// Whether a room in one wing can overlap a room in the other.
    fn meets(&self, other: &Self) -> bool {
        let (a, b) = (self.rect(), other.rect());
        a.right.min(b.right) - a.left.max(b.left) >= LEAST_BRED[0] / 2
            && a.bottom.min(b.bottom) - a.top.max(b.top) >= LEAST_BRED[1] / 2
    }
}

/// About how many rooms of their own sizes the wings hold.
pub fn capacity(wings: &[Wing]) -> i32 {
    let rooms = wings.iter().enumerate().map(|(index, wing)| {
        own_ground(wings, index) * LOT_CELLS / f32::from(wing.room_side * wing.room_side)
    });
    rooms.sum::<f32>().round() as i32
}

/// The share of the lot, from 0 to 1, that lies in this wing and in no earlier one.
fn own_ground(wings: &[Wing], index: usize) -> f32 {
    owners(wings).filter(|&owner| owner == Some(index)).count() as f32 / 400.0
}

/// The first wing over each of 400 points spread across the lot.
fn owners(wings: &[Wing]) -> impl Iterator<Item = Option<usize>> {
    let samples =
        Rect::new(0, 0, 20, 20).squares().map(|(x, y)| Rect::new(5 * x + 2, 5 * y + 2, 1, 1));
    samples.map(|sample| wings.iter().position(|wing| wing.rect().overlaps(sample)))
}

/// The share of the lot, from 0 to 1, that the wings cover.
pub fn ground(wings: &[Wing]) -> f32 {
    (0..wings.len()).map(|index| own_ground(wings, index)).sum()
}

pub fn random(random: &mut Random) -> Vec<Wing> {
    let mut outline = match random.weighted(&[5, 2, 2]) {
        0 => spine_with_arms(random),
        1 => arms_off_a_tower(random),
        _ => vec![Rect::new(random.int(15..=40), random.int(0..=45), random.int(40..=60), 60)],
    };
    // The earlier wing gets the ground where two cross.
    random.shuffle(&mut outline);
    let is_mirrored = random.chance(0.5);
    let wing = |rect: Rect| {
        let mut wing = Wing::whole_lot();
        let left = if is_mirrored { 100 - rect.right } else { rect.left };
        wing.set_rect(Rect::new(left, rect.top, rect.width(), rect.height()));
        wing.redecorate(random);
        wing
    };
    let mut wings: Vec<Wing> = outline.into_iter().map(wing).collect();
    while wings.len() < 2 || (wings.len() < 4 && ground(&wings) < 0.5) {
        extend(&mut wings, random);
    }
    join(&mut wings);
    wings
}

/// Puts a wing of this purpose over a part of the lot, ahead of any that are there.
pub fn build_over(wings: &mut Vec<Wing>, part: Rect, purpose: Purpose, random: &mut Random) {
    let [wide, high] = [(part.width(), LEAST_BRED[0]), (part.height(), LEAST_BRED[1])]
        .map(|(side, least)| side.max(least) + random.int(0..=14));
    let (left, top) =
        (part.left - (wide - part.width()) / 2, part.top - (high - part.height()) / 2);
    let room_side = random.int(6..=(*ROOM_SIDES.end()).into()) as u8;
    let mut wing = Wing { purpose, room_side, ..Wing::whole_lot() };
    wing.set_rect(Rect::new(left, top, wide, high));
    if wings.len() == MOST_WINGS || (wings.len() > 1 && random.chance(0.5)) {
        wings.remove(random.below(wings.len()));
    }
    wings.insert(0, wing);
    join(wings);
}

/// A long wing with others across it: an L, T, U, H, Z or cross.
fn spine_with_arms(random: &mut Random) -> Vec<Rect> {
    let (length, height) = (random.int(75..=100), random.int(36..=48));
    let top = *random.pick(&[0, (100 - height) / 2, 100 - height]);
    let spine = Rect::new((100 - length) / 2, top, length, height);
    let places: &[i32] = random.pick::<&[i32]>(&[&[0], &[1], &[0, 2], &[0, 2]]);
    let arms = places.iter().map(|halves| {
        let width = if places.len() == 1 { random.int(30..=45) } else { random.int(24..=33) };
        let left = spine.left + (length - width) * halves / 2;
        let reaches = [(0, 100), (0, 100), (0, spine.bottom), (spine.top, 100)];
        let (top, bottom) = Some(*random.pick(&reaches))
            .filter(|(top, bottom)| bottom - top > height)
            .unwrap_or((0, 100));
        Rect { left, top, right: left + width, bottom }
    });
    arms.chain([spine]).collect()
}

/// A tall wing with two long ones off its ends: a C, or a ring round a courtyard.
fn arms_off_a_tower(random: &mut Random) -> Vec<Rect> {
    let (left, width) = (random.int(0..=15), random.int(26..=38));
    let [north, south] = [0, 64].map(|top| Rect::new(left, top, random.int(60..=85), 36));
    let far_side = Rect::new(north.right.min(south.right) - 22, 0, 22, 100);
    let far_side = (far_side.left > left + width + 15 && random.chance(0.7)).then_some(far_side);
    [Rect::new(left, 0, width, 100), north, south].into_iter().chain(far_side).collect()
}

/// Wings of both parents, where they can be put together so that one parent still shows clearly.
/// Failing that, the mother's outline with one wing furnished as one of the father's.
pub fn crossed(mother: &[Wing], father: &[Wing], random: &mut Random) -> Vec<Wing> {
    let takes_after = |child: &[Wing], parent| likeness(child, parent) >= LEAST_LIKENESS;
    let spliced = (0..6).map(|_| spliced(mother, father, random)).find(|child| {
        (takes_after(child, mother) || takes_after(child, father))
            && child != mother
            && child != father
    });
    spliced.unwrap_or_else(|| {
        let (mut child, Wing { room_side, purpose, .. }) = (mother.to_vec(), *random.pick(father));
        let smallest = child.iter_mut().min_by_key(|wing| wing.rect().area());
        smallest.into_iter().for_each(|wing| *wing = Wing { room_side, purpose, ..*wing });
        child
    })
}

/// Gives the wings a part of the donor's that is plain to see, and says which.
pub fn graft(wings: &mut Vec<Wing>, donor: &[Wing], random: &mut Random) -> &'static str {
    let furnished_as = |wing: Wing, model: &Wing| Wing {
        purpose: model.purpose,
        room_side: model.room_side,
        ..wing
    };
    match random.weighted(&[3, 3, 2, 3]) {
        0 => {
            let half = spliced(wings, donor, random);
            if half.len() < 2 {
                return graft(wings, donor, random);
            }
            *wings = half;
            "a wing"
        }
        1 => {
            if wings.len() == MOST_WINGS || (wings.len() > 1 && random.chance(0.6)) {
                wings.remove(random.below(wings.len()));
            }
            wings.insert(0, *random.pick(donor));
            join(wings);
            "a wing"
        }
        2 => {
            let middle = |wing: &Wing| {
                (wing.rect().left + wing.rect().right, wing.rect().top + wing.rect().bottom)
            };
            let in_its_place = |wing: &Wing| {
                let distance = |own: &&Wing| {
                    (middle(own).0 - middle(wing).0).abs() + (middle(own).1 - middle(wing).1).abs()
                };
                furnished_as(*wing, wings.iter().min_by_key(distance).unwrap_or(wing))
            };
            *wings = donor.iter().map(in_its_place).collect();
            "the outline"
        }
        _ => {
            let (place, model) = (random.below(wings.len()), random.pick(donor));
            wings[place] = furnished_as(wings[place], model);
            "a kind of room"
        }
    }
}

/// Of the ground that either covers, the share that both put to the same purpose.
fn likeness(a: &[Wing], b: &[Wing]) -> f32 {
    fn purposes(wings: &[Wing]) -> impl Iterator<Item = Option<Purpose>> {
        owners(wings).map(|owner| owner.map(|index| wings[index].purpose))
    }
    let covered = purposes(a).zip(purposes(b)).filter(|&pair| pair != (None, None));
    let (same, all) =
        covered.fold((0_u16, 0_u16), |(same, all), (a, b)| (same + u16::from(a == b), all + 1));
    f32::from(same) / f32::from(all)
}

/// The mother's wings on one side of a line across the lot, and the father's on the other.
fn spliced(mother: &[Wing], father: &[Wing], random: &mut Random) -> Vec<Wing> {
    let (is_upright, is_mother_first) = (random.chance(0.7), random.chance(0.5));
    let line = random.int(35..=65);
    let is_mothers_side = |wing: &&Wing| {
        let rect = wing.rect();
        let middle = if is_upright { rect.left + rect.right } else { rect.top + rect.bottom } / 2;
        (middle < line) == is_mother_first
    };
    let halves = (mother.iter().filter(is_mothers_side))
        .chain(father.iter().filter(|wing| !is_mothers_side(wing)));
    let mut wings: Vec<Wing> = halves.copied().take(MOST_WINGS).collect();
    join(&mut wings);
    wings
}

/// One change that leaves the building recognisable, or the last of a few tries at one.
pub fn mutate(wings: &mut Vec<Wing>, random: &mut Random) {
    let before = wings.clone();
    for _ in 0..8 {
        wings.clone_from(&before);
        change(wings, random);
        if likeness(wings, &before) >= LEAST_LIKENESS {
            break;
        }
    }
}

fn change(wings: &mut Vec<Wing>, random: &mut Random) {
    let index = random.below(wings.len());
    let mut rect = wings[index].rect();
    let step = *random.pick(&[-1, 1]) * random.int(8..=18);
    match random.weighted(&[2, 2, 2, 2, 2, 3, 2, 1, 1]) {
        0 => rect.left = (rect.left + step).max(0),
        1 => rect.right = (rect.right + step).min(100),
        2 => rect.top = (rect.top + step).max(0),
        3 => rect.bottom = (rect.bottom + step).min(100),
        4 => rect = Rect::new(rect.left + step, rect.top, rect.width(), rect.height()),
        5 => wings[index].redecorate(random),
        6 => {
            let side = wings[index].room_side.saturating_add_signed(step.signum() as i8);
            wings[index].room_side = side.clamp(*ROOM_SIDES.start(), *ROOM_SIDES.end());
        }
        7 if wings.len() < MOST_WINGS => extend(wings, random),
        _ if wings.len() > 2 => {
            wings.remove(index);
            return join(wings);
        }
        _ => extend(wings, random),
    }
    wings[index].set_rect(rect);
    join(wings);
}

/// A wing that would suit these as their next.
pub fn another(wings: &[Wing], random: &mut Random) -> Wing {
    let mut more = wings.to_vec();
    extend(&mut more, random);
    more[wings.len()]
}

/// Adds the roomiest of a few wings that stand out from the others, often flush with one's end.
fn extend(wings: &mut Vec<Wing>, random: &mut Random) {
    let candidate = |_| {
        let mut wing = *random.pick(wings);
        let base = wing.rect();
        let (width, height) = (random.int(24..=50), random.int(40..=75));
        let flush = |low: i32, high: i32, side: i32, random: &mut Random| {
            *random.pick(&[low, high - side, (low + high - side) / 2])
        };
        let (x, y) = match random.below(4) {
            0 => (base.left + 12 - width, flush(base.top, base.bottom, height, random)),
            1 => (base.right - 12, flush(base.top, base.bottom, height, random)),
            2 => (flush(base.left, base.right, width, random), base.top + 20 - height),
            _ => (flush(base.left, base.right, width, random), base.bottom - 20),
        };
        wing.set_rect(Rect::new(x, y, width, height));
        wing.redecorate(random);
        [wings.as_slice(), &[wing]].concat()
    };
    let roomiest = (0..3).map(candidate).max_by(|a, b| ground(a).total_cmp(&ground(b)));
    *wings = roomiest.expect("there are three candidates");
}

/// Orders the wings so that each meets an earlier one, stretching any that stands apart.
fn join(wings: &mut [Wing]) {
    for next in 1..wings.len() {
        let (joined, rest) = wings.split_at_mut(next);
        if let Some(index) = rest.iter().position(|wing| joined.iter().any(|it| it.meets(wing))) {
            rest.swap(0, index);
            continue;
        }
        let own = rest[0].rect();
        let stretched = joined.iter().map(|wing| {
            let (other, [across, down]) = (wing.rect(), LEAST_BRED.map(|side| side / 2));
            Rect {
                left: own.left.min(other.right - across),
                top: own.top.min(other.bottom - down),
                right: own.right.max(other.left + across),
                bottom: own.bottom.max(other.top + down),
            }
        });
        rest[0].set_rect(stretched.min_by_key(|rect| rect.area()).unwrap_or(own));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::hotline::genome::wings::check;

    #[test]
    fn bred_wings_always_meet_an_earlier_one() {
        let stream = &mut Random::new(1);
        let mut wings = random(stream);
        for _ in 0..300 {
            wings = crossed(&wings, &random(stream), stream);
            mutate(&mut wings, stream);
            check(&wings).unwrap();
            for (index, wing) in wings.iter().enumerate().skip(1) {
                assert!(wings[..index].iter().any(|earlier| earlier.meets(wing)), "{wings:?}");
            }
        }
    }
}
