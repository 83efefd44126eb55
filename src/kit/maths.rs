//! The standard `sin`, `ln` and `exp` differ between platforms in their last bits, which is enough
//! to pick another building or to lose a replay. These use only operations that IEEE 754 fixes.

use std::f64::consts::LN_2;

/// By Taylor's series, for up to a quarter of a turn. Slow, and so meant for filling tables.
pub const fn sine(radians: f64) -> f32 {
    let (mut sum, mut term, mut power) = (0.0, radians, 1.0);
    while power < 20.0 {
        sum += term;
        term *= -radians * radians / ((power + 1.0) * (power + 2.0));
        power += 2.0;
    }
    sum as f32
}

/// For a finite `x` of at least 1.
pub fn logarithm(mut x: f64) -> f64 {
    let mut halvings = 0.0;
    while x > 1.5 {
        x /= 2.0;
        halvings += 1.0;
    }
    let ratio = (x - 1.0) / (x + 1.0);
    let series = [1.0 / 9.0, 1.0 / 7.0, 1.0 / 5.0, 1.0 / 3.0, 1.0]
        .iter()
        .fold(0.0, |sum, term| sum * ratio * ratio + term);
    halvings * LN_2 + 2.0 * ratio * series
}

/// Good to six digits for `x` from -10 to 10.
pub fn exponential(x: f64) -> f64 {
    let small = x / 1024.0;
    let root = 1.0 + small * (1.0 + small * (0.5 + small / 6.0));
    (0..10).fold(root, |power, _| power * power)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn they_agree_with_the_standard_functions() {
        for x in [1.0_f64, 1.4, 2.0, 7.3, 10.0] {
            assert!((logarithm(x) - x.ln()).abs() < 1e-7);
            assert!((exponential(x) / x.exp() - 1.0).abs() < 1e-6);
            assert!((f64::from(sine(x / 7.0)) - (x / 7.0).sin()).abs() < 1e-7);
        }
    }
}
