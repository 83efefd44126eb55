//! The Markov chain over a map's geometry, with back-off.
//!
//! The context of order N is that of order N − 1 plus a ring, so contexts form a tree, and backing
//! off from the top finds the same node as climbing down from the root. Below a context that was
//! only ever followed by one kind of ground there is nothing to learn, and nothing is stored.
//!
//! With the square context this is the thesis's chain, which counts each row of the map apart.
//! The wide one counts all rows and all eight symmetries together, and leaves it to the footprint
//! to say where things go.

use std::ops::RangeInclusive;
use std::sync::{Mutex, OnceLock};

use rustc_hash::FxHashMap;

use super::Context;
use super::corpus::{Blend, Lesson, MOST_STYLES};
use super::guide::{Guide, Odds};
#[cfg(feature = "cli")]
use crate::games::wolf3d::grid::CELLS;
use crate::games::wolf3d::grid::{Cell, Grid, SIDE};
use crate::games::wolf3d::sketch::{Ground, Sketch};
use crate::kit::random::Random;

/// What a style outside the blend still counts for, so that a context seen only there has odds.
const STRAY_WEIGHT: f32 = 0.002;

pub fn orders(context: Context) -> RangeInclusive<usize> {
    match context {
        Context::Square => 1..=20,
        Context::Wide => 1..=6,
    }
}

/// An order is counted when it is first asked for, since a command often needs only the low ones.
pub struct Chain {
    context: Context,
    /// From order 1 up. Apart, so that the low orders, which every cell looks up, stay in the
    /// processor's cache.
    orders: Vec<OnceLock<Counted>>,
    counting: Mutex<Counting>,
}

/// The contexts of one order.
struct Counted {
    /// By their hashes.
    nodes: FxHashMap<u64, Node>,
    /// How often each kind of ground followed, in each style.
    counts: Vec<[[f32; MOST_STYLES]; 3]>,
}

/// What is left to count.
struct Counting {
    /// Each map with its style, and the cells that the orders so far leave uncertain.
    maps: Vec<(Lines, usize, Vec<Case>)>,
    /// Of the contexts of the order that was counted last.
    hashes: Vec<u64>,
}

#[derive(Clone, Copy, Default)]
struct Node {
    /// Its place in `counts`. A certain one needs none, and has 0, which is never read.
    index: u32,
    /// One bit for each kind of ground that followed.
    followers: u8,
}

impl Node {
    fn is_certain(self) -> bool {
        self.followers.is_power_of_two()
    }
}

/// One cell of a training map.
struct Case {
    x: u8,
    y: u8,
    ground: Ground,
    /// Its place among the contexts of the order that was counted last.
    context: u32,
}

impl Counting {
    /// The contexts that are one ring wider than the last.
    fn next(&mut self, order: usize, context: Context) -> Counted {
        let (mut places, mut hashes, mut nodes) = (FxHashMap::default(), Vec::new(), Vec::new());
        // Most cells lie in solid rock or open floor, and so have the context of the cell before.
        let mut last = None;
        for (lines, _, cases) in &mut self.maps {
            for case in cases {
                let (below, cell) =
                    (self.hashes[case.context as usize], [case.x, case.y].map(i32::from));
                let hash = lines.with_ring(below, cell, order, context);
                case.context = match last {
                    Some((same, place)) if same == hash => place,
                    _ => *places.entry(hash).or_insert_with(|| {
                        hashes.push(hash);
                        nodes.push(Node::default());
                        nodes.len() as u32 - 1
                    }),
                };
                last = Some((hash, case.context));
                nodes[case.context as usize].followers |= 1 << case.ground as u8;
            }
        }
        let mut counts = vec![[[0.0; MOST_STYLES]; 3]];
        for node in nodes.iter_mut().filter(|node| !node.is_certain()) {
            node.index = counts.len() as u32;
            counts.push(Default::default());
        }
        for (_, style, cases) in &mut self.maps {
            cases.retain(|case| {
                let index = nodes[case.context as usize].index as usize;
                counts[index][case.ground as usize][*style] += 1.0;
                index != 0
            });
            cases.shrink_to_fit();
        }
        let nodes = hashes.iter().copied().zip(nodes).collect();
        self.hashes = hashes;
        Counted { nodes, counts }
    }
}

/// The hash of the empty context. The square one knows its row.
fn root(context: Context, cell: Cell) -> u64 {
    if context == Context::Square { cell.y() as u64 } else { 0 }
}

impl Chain {
    pub fn learn(lessons: &[Lesson], context: Context) -> Self {
        let symmetries = if context == Context::Wide { 8 } else { 1 };
        let mut maps = Vec::new();
        for lesson in lessons {
            for symmetry in 0..symmetries {
                let sketch = lesson.sketch.mirrored(symmetry);
                let case = |cell: Cell| Case {
                    x: cell.x() as u8,
                    y: cell.y() as u8,
                    ground: sketch[cell],
                    context: root(context, cell) as u32,
                };
                maps.push((Lines::of(&sketch), lesson.style, Cell::all().map(case).collect()));
            }
        }
        let counting = Mutex::new(Counting { maps, hashes: (0..SIDE as u64).collect() });
        Self { context, orders: orders(context).map(|_| OnceLock::new()).collect(), counting }
    }

    /// Orders 1 to `order`, which this counts in turn where they are new.
    fn up_to(&self, order: usize) -> Vec<&Counted> {
        let count =
            |order| self.counting.lock().expect("counting does not fail").next(order, self.context);
        let orders = self.orders.iter().zip(1..=order);
        orders.map(|(counted, order)| counted.get_or_init(|| count(order))).collect()
    }

    /// Counts every order now.
    #[cfg(feature = "cli")]
    pub fn completed(self) -> Self {
        self.up_to(self.orders.len());
        self
    }

    pub fn sample(&self, order: usize, guide: &Guide, random: &mut Random) -> Sketch {
        let (mut sketch, mut lines) = (Grid::filled(Ground::Wall), Lines::default());
        let orders = self.up_to(order);
        for cell in Cell::all() {
            if guide.forbids(&sketch, cell) {
                continue;
            }
            let node = self.longest_match(&lines, cell, &orders);
            sketch[cell] = match node {
                Some((node, _)) if node.is_certain() => {
                    Ground::ALL[node.followers.ilog2() as usize]
                }
                _ => guide.draw(odds(node, guide.blend(cell)), &sketch, cell, random),
            };
            lines.set(cell, sketch[cell]);
        }
        sketch
    }

    /// The mean surprise at a cell of these maps, in nats.
    #[cfg(feature = "cli")]
    pub fn loss(&self, order: usize, lessons: &[Lesson]) -> f32 {
        // What was never seen to happen must not be infinitely surprising.
        const LEAST_CHANCE: f32 = 1e-3;
        let (mut sum, orders) = (0.0, self.up_to(order));
        for Lesson { sketch, style } in lessons {
            let blend = std::array::from_fn(|each| f32::from(each == *style));
            let lines = Lines::of(sketch);
            for cell in Cell::all() {
                let odds = odds(self.longest_match(&lines, cell, &orders), &blend);
                let chance = odds[sketch[cell] as usize] / odds.iter().sum::<f32>();
                sum -= f64::from(chance.max(LEAST_CHANCE).ln());
            }
        }
        (sum / (lessons.len() * CELLS) as f64) as f32
    }

    fn longest_match<'a>(
        &self,
        lines: &Lines,
        cell: Cell,
        orders: &[&'a Counted],
    ) -> Option<(Node, &'a Counted)> {
        let (mut hash, mut longest) = (root(self.context, cell), None);
        for (ring, &counted) in (1..).zip(orders) {
            hash = lines.with_ring(hash, [cell.x(), cell.y()], ring, self.context);
            let Some(&node) = counted.nodes.get(&hash) else { break };
            longest = Some((node, counted));
            if node.is_certain() {
                break;
            }
        }
        longest
    }
}

fn odds(node: Option<(Node, &Counted)>, blend: &Blend) -> Odds {
    let weigh = |counts: [f32; MOST_STYLES]| {
        counts.iter().zip(blend).map(|(count, share)| count * (share + STRAY_WEIGHT)).sum()
    };
    match node {
        Some((node, _)) if node.is_certain() => {
            [0, 1, 2].map(|ground| f32::from(node.followers >> ground & 1))
        }
        Some((node, counted)) => counted.counts[node.index as usize].map(weigh),
        None => [1.0; 3],
    }
}

/// A sketch at two bits a cell, by rows and by columns, so that a ring is read in a few shifts.
/// Wall is zero, which is also what lies outside the map.
struct Lines {
    rows: [u128; SIDE],
    columns: [u128; SIDE],
}

impl Default for Lines {
    fn default() -> Self {
        Self { rows: [0; SIDE], columns: [0; SIDE] }
    }
}

impl Lines {
    fn of(sketch: &Sketch) -> Self {
        let mut lines = Self::default();
        Cell::all().for_each(|cell| lines.set(cell, sketch[cell]));
        lines
    }

    fn set(&mut self, cell: Cell, ground: Ground) {
        self.rows[cell.y() as usize] |= (ground as u128) << (2 * cell.x());
        self.columns[cell.x() as usize] |= (ground as u128) << (2 * cell.y());
    }

    /// The hash of a context, from that of the order below.
    #[inline]
    fn with_ring(&self, hash: u64, [x, y]: [i32; 2], order: usize, context: Context) -> u64 {
        let reach = order as i32;
        let top = stretch(&self.rows, y - reach, x - reach, context.shape(order)[1]);
        let mut sides = stretch(&self.columns, x - reach, y - reach + 1, order);
        if context == Context::Wide {
            sides |= stretch(&self.columns, x + reach, y - reach + 1, order - 1) << 32;
        }
        mixed(mixed(hash, top), sides)
    }
}

#[inline]
fn stretch(lines: &[u128; SIDE], line: i32, from: i32, length: usize) -> u64 {
    let Some(&bits) = lines.get(line as usize) else { return 0 };
    let bits = if from >= 0 { (bits >> (2 * from)) as u64 } else { (bits as u64) << (-2 * from) };
    bits & ((1 << (2 * length)) - 1)
}

fn mixed(hash: u64, bits: u64) -> u64 {
    let product = (hash ^ 0x2545_f491_4f6c_dd1d).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let product = (product.rotate_left(29) ^ bits).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    product ^ product >> 32
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::games::wolf3d::learn::corpus::Corpus;

    /// The thesis's definition, word for word: the longest square seen in this row decides.
    fn counted_plainly(lessons: &[Lesson], sketch: &Sketch, cell: Cell, order: usize) -> Odds {
        let square = |sketch: &Sketch, cell: Cell, order: i32| -> Vec<Ground> {
            let offsets = (0..=order).flat_map(|up| (0..=order).map(move |left| (left, up)));
            let cells = offsets.skip(1).map(|(left, up)| Cell::at(cell.x() - left, cell.y() - up));
            cells.map(|cell| cell.map_or(Ground::Wall, |cell| sketch[cell])).collect()
        };
        for order in (1..=order as i32).rev() {
            let (wanted, mut counts) = (square(sketch, cell, order), [0.0; 3]);
            for lesson in lessons {
                for other in (0..64).map(|x| Cell::nearest(x, cell.y())) {
                    if square(&lesson.sketch, other, order) == wanted {
                        counts[lesson.sketch[other] as usize] += 1.0;
                    }
                }
            }
            if counts != [0.0; 3] {
                return counts;
            }
        }
        [1.0; 3]
    }

    #[test]
    fn climbing_down_agrees_with_backing_off() {
        let lessons = Corpus::starter().lessons();
        let (seen, unseen) = (&lessons[..4], &lessons[30].sketch);
        let (chain, lines) = (Chain::learn(seen, Context::Square), Lines::of(unseen));
        let chances = |odds: Odds| odds.map(|odd| odd / odds.iter().sum::<f32>());
        for (cell, order) in Cell::all().step_by(29).zip([3, 12, 20].into_iter().cycle()) {
            let ours =
                chances(odds(chain.longest_match(&lines, cell, &chain.up_to(order)), &[0.25; 4]));
            let plain = chances(counted_plainly(seen, unseen, cell, order));
            assert!(ours.iter().zip(plain).all(|(a, b)| (a - b).abs() < 1e-4), "{cell}");
        }
    }

    #[test]
    fn a_long_chain_learns_its_maps_by_heart() {
        let lessons = Corpus::starter().lessons();
        let (seen, unseen) = lessons[..8].split_at(6);
        let chain = Chain::learn(seen, Context::Square);
        assert!(chain.loss(20, seen) < chain.loss(3, seen));
        assert!(chain.loss(20, unseen) > 5.0 * chain.loss(20, seen));
    }
}
