//! What the editor's workers do after a stroke, and for a repair or a re-roll.

use std::hint::black_box;
use std::sync::Arc;
use std::time::Instant;

use super::{Report, figure, milliseconds};
use crate::evolve::repair::repair;
use crate::evolve::reroll::Reroll;
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::kit::random::Random;
use crate::kit::rect::Rect;
use crate::model::editing::Stroke;
use crate::model::level::{Effort, Level};
use crate::model::proof::PlayedLevel;
use crate::model::region::{Region, Square};
use crate::store::Database;

const LEVELS: usize = 24;
/// On each level, of which the first that breaks it is repaired.
const STROKES: usize = 12;

#[derive(Default)]
pub struct Times {
    winnable: Vec<f64>,
    unwinnable: Vec<f64>,
    pictures: Vec<f64>,
    repairs: Vec<f64>,
    rerolls: Vec<f64>,
    /// The repairs and the re-rolls that came to nothing.
    failures: [usize; 2],
}

pub fn measure(starters: &Database, report: Report) -> Result<()> {
    edit(starters, LEVELS)?.report(report)
}

/// Draws on so many levels, repairs them and re-rolls them.
pub fn edit(starters: &Database, levels: usize) -> Result<Times> {
    let (mut times, random, job) = (Times::default(), &mut Random::new(0), &Job::default());
    for (generator, seed) in starters.listed().iter().cycle().take(levels).zip(0..) {
        let PlayedLevel { level, played, .. } =
            PlayedLevel::proved(generator, starters.size, seed, 1.0, job)?;
        let (plan, path) = (level.plan(), level.replay(&played.replay)?.path);
        let mut on_the_path = || {
            let [x, y] = *random.pick(&path);
            (
                (x as i32).clamp(0, plan.width as i32 - 1),
                (y as i32).clamp(0, plan.height as i32 - 1),
            )
        };
        let places = Vec::from_iter((0..STROKES).map(|_| on_the_path()));
        let broken = times.strokes(&*level, &places)?;
        if let Some(broken) = broken {
            let started = Instant::now();
            times.failures[0] += usize::from(repair(&broken, &[], job).is_err());
            times.repairs.push(milliseconds(started));
        }

        let (x, y) = places[0];
        let area = level.snapped(Rect::new(x, y, 1, 1).grown(10).within(plan.bounds()));
        let region = &Region::of(&plan, |square| area.contains(square));
        let (reroll, started) =
            (Reroll { game: &*starters.game, generator, level: &*level, region }, Instant::now());
        times.failures[1] += usize::from(reroll.roll(seed, job).is_err());
        times.rerolls.push(milliseconds(started));
    }
    Ok(times)
}

impl Times {
    /// Bars of the first brush across the path, and of the eraser. Gives a level that one broke.
    fn strokes(&mut self, level: &dyn Level, places: &[Square]) -> Result<Option<Arc<dyn Level>>> {
        let (bounds, mut broken) = (level.plan().bounds(), None);
        for (number, &(x, y)) in places.iter().enumerate() {
            let reach = 2 + 2 * number as i32;
            let bar = if number % 2 == 0 {
                Rect::new(x, y - reach, 1, 2 * reach)
            } else {
                Rect::new(x - reach / 2, y, reach, reach)
            };
            let (squares, started) = (Vec::from_iter(bar.within(bounds).squares()), Instant::now());
            let edited = match number % 2 {
                0 => level.painted(0, Stroke::Line(&squares)),
                _ => level.erased(&squares),
            };
            let Ok(edited) = edited else { continue };
            let is_won = verdict(&*edited)?;
            if is_won { &mut self.winnable } else { &mut self.unwinnable }
                .push(milliseconds(started));
            let started = Instant::now();
            black_box(edited.picture());
            self.pictures.push(milliseconds(started));
            broken = broken.or((!is_won).then_some(edited));
        }
        Ok(broken)
    }

    fn report(self, report: Report) -> Result<()> {
        let tries = [self.repairs.len(), self.rerolls.len()];
        for (measure, mut times) in [
            ("stroke to verdict, winnable", self.winnable),
            ("stroke to first answer, not winnable", self.unwinnable),
            ("new picture after a stroke", self.pictures),
            ("repair", self.repairs),
            ("re-roll of a part", self.rerolls),
        ] {
            times.sort_by(f64::total_cmp);
            let count = times.len();
            for (which, time) in [("median", times.get(count / 2)), ("slowest", times.last())] {
                let figure =
                    time.map(|&time| figure(format!("{measure}, {which} of {count}"), time, "ms"));
                figure.into_iter().try_for_each(&mut *report)?;
            }
        }
        for ((what, tries), failures) in
            ["repairs", "re-rolls"].into_iter().zip(tries).zip(self.failures)
        {
            report(figure(
                format!("{what} found, of {tries}"),
                (tries - failures) as f64,
                "levels",
            ))?;
        }
        Ok(())
    }
}

/// All that the editor works out before it shows a verdict. Says whether the level was won.
fn verdict(level: &dyn Level) -> Result<bool> {
    let played = level.play_through(Effort::Quick, &Job::default());
    let difficulty = played.difficulty_of(level);
    black_box((level.json_fields(), level.flaws(), level.replay(&played.replay)?, level.metrics()));
    #[cfg(feature = "studio")]
    black_box(difficulty.map(|_| level.hazards(&played.replay)));
    Ok(difficulty.is_some())
}
