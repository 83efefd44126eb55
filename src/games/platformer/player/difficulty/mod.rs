//! How hard a level is for a person: the estimated chance of losing one try.
//!
//! The computer player runs flat out and lands on the last pixel, so its replay says little about
//! the level. The estimate follows instead the safest [`route`] from ledge to ledge, and adds the
//! [`threats`] beside it. The replay only vouches for the parts where no plain jump will do.

mod hop;
mod ledges;
mod person;
mod route;
#[cfg(test)]
mod tests;
mod threats;

use self::ledges::Ledges;
use self::route::Route;
use crate::games::platformer::rules::{Course, Keys};
use crate::kit::maths::{exponential, logarithm};

/// Risks multiply, so that every very wide level would rate 1. One wider than this many columns is
/// rated by its average stretch of that width, as if it had checkpoints.
const STRETCH: f64 = 300.0;

/// The chance that a person loses one try, given a winning replay: 0.5 reads "about two tries".
pub fn of(course: &Course, replay: &[Keys]) -> f32 {
    let ledges = Ledges::new(course);
    let route = Route::safest(course, &ledges, replay);
    let survival = route.survival * threats::survival(course, &ledges, &route);
    let stretches = f64::from(course.width()) / STRETCH;
    if stretches <= 1.0 || survival < f64::MIN_POSITIVE {
        return (1.0 - survival) as f32;
    }
    (1.0 - exponential(-logarithm(1.0 / survival) / stretches)) as f32
}
