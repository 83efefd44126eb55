//! LDtk's chance and its Perlin noise. They must give LDtk's own figures, or a level would change
//! its tiles when it is next opened there.

use std::sync::LazyLock;

/// The 256 gradients of Jason Bevins's libnoise, which LDtk has through Heaps: x and y of each.
static GRADIENTS: LazyLock<Vec<f64>> = LazyLock::new(|| {
    let figures = include_str!("../../../assets/ldtk/gradients.txt").split_whitespace();
    figures.filter_map(|figure| figure.parse().ok()).collect()
});
/// The noise repeats after so many steps of its lattice.
const PERIOD: i64 = 50;
pub const MOST_OCTAVES: u32 = 16;

/// From 0 up to, but without, `count`.
pub fn chance(seed: i64, x: i32, y: i32, count: i64) -> i64 {
    let sum = seed.wrapping_add(i64::from(x) * 374_761_393 + i64::from(y) * 668_265_263) as i32;
    // LDtk runs as JavaScript, where a product is rounded to a double before it is cut to 32 bits.
    let product = (f64::from(sum ^ sum >> 13) * 1_274_126_177.0) as i64 as i32;
    i64::from(product ^ product >> 16) % count.max(1)
}

/// Only its sign is ever asked for, so it is not scaled.
pub fn perlin(seed: i64, [x, y]: [f64; 2], octaves: u32) -> f64 {
    let octave = |number: u32| {
        let scale = f64::from(1 << number);
        lattice_noise(seed.wrapping_add(number.into()), x * scale, y * scale) / scale
    };
    (0..octaves.min(MOST_OCTAVES)).map(octave).sum()
}

fn lattice_noise(seed: i64, x: f64, y: f64) -> f64 {
    let (left, top) = (i64::from(x as i32), i64::from(y as i32));
    let slope = |column: i64, row: i64| {
        let place = column % PERIOD * 1619 + row % PERIOD * 31337;
        let mixed = seed.wrapping_mul(1013).wrapping_add(place) as u32;
        let gradient = &GRADIENTS[2 * ((mixed ^ mixed >> 8) & 0xff) as usize..];
        gradient[0] * (x - column as f64) + gradient[1] * (y - row as f64)
    };
    let blend = |from: f64, to: f64, share: f64| {
        let eased = share * share * share * (6.0 * share * share - 15.0 * share + 10.0);
        from * (1.0 - eased) + to * eased
    };
    let along = |row| blend(slope(left, row), slope(left + 1, row), x - left as f64);
    blend(along(top), along(top + 1), y - top as f64)
}
