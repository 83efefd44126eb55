//! The imagined person: a practised player who is careful but not exact.
//!
//! These figures are judgement, not measurement. Only `+ - * /` may be applied to them, because
//! other functions differ between platforms.

use crate::games::platformer::rules::Kind;

/// The spread of the moment of a take-off, in ticks.
const TIMING_SPREAD: f32 = 1.5;
/// The spread of a landing, in pixels, and what each pixel of the gap adds to it.
const STEERING_SPREAD: f32 = 5.0;
const STEERING_SPREAD_PER_PIXEL: f32 = 0.04;
/// The chance of falling into even the easiest pit.
pub const SLIP: f32 = 0.006;
/// The chance of failing at a move that is no plain jump, such as a bounce off an enemy.
pub const TRICK: f32 = 0.6;

/// The chance of being hit by a bullet from a cannon at one's own height.
pub const CANNON: f32 = 0.02;

/// How much a missed jump counts. Having to try it again is a nuisance, and no more.
pub fn stake(is_fatal: bool) -> f32 {
    if is_fatal { 1.0 } else { 0.05 }
}

/// The chance of missing a window of so many ticks.
pub fn mistimes(window: usize) -> f32 {
    strays_beyond(window as f32 / 2.0 / TIMING_SPREAD)
}

/// The chance of missing so many pixels of room on the far side of a gap.
pub fn missteers(room: f32, gap: f32) -> f32 {
    strays_beyond(room / 2.0 / (STEERING_SPREAD + STEERING_SPREAD_PER_PIXEL * gap))
}

/// The chance of being harmed by one enemy, met alone on open ground.
pub fn runs_into(kind: Kind, winged: bool) -> f32 {
    let on_foot = match kind {
        Kind::Goomba => 0.012,
        Kind::Spiky => 0.025,
        Kind::Flower => 0.02,
        _ => 0.015,
    };
    if winged { 2.0 * on_foot } else { on_foot }
}

/// The chance of an error of more than so many spreads, either way. The distribution is logistic,
/// whose long tails suit people better than the normal one's.
fn strays_beyond(spreads: f32) -> f32 {
    const BY_HALVES: [f32; 11] =
        [1.0, 0.6, 0.31, 0.145, 0.065, 0.028, 0.012, 0.005, 0.002, 0.001, 0.0];
    let halves = 2.0 * spreads;
    let index = halves as usize;
    match BY_HALVES.get(index..) {
        Some([low, high, ..]) => low + (high - low) * (halves - index as f32),
        _ => 0.0,
    }
}
