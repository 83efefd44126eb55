//! The search for twelve playable generators that come near an aim.
//!
//! Twelve lines start from the nearest generators at hand, and each takes only steps that bring it
//! nearer and leave it playable and unlike the others. So there is always a result to stop with.

use std::collections::HashSet;

use rayon::prelude::*;

use super::aim::{Aim, Reading};
use super::cloud::{Cloud, CloudSum};
use super::screening::{Screening, TWIN_LEVELS, is_twin};
use super::strokes;
use super::{levels_within, naming, offspring};
use crate::kit::error::{Error, Result, invalid};
use crate::kit::job::Job;
use crate::kit::random::{Random, branch};
use crate::model::game::Game;
use crate::model::generator::{Address, Generator};
use crate::model::genes;
use crate::model::plan::Size;
use crate::model::run::LITTER;
use crate::model::run::Pick;

const BUDGET_MICROSECONDS: usize = 20_000_000;
const MOST_ROUNDS: usize = 48;
/// Rounds with no step in any line before the search ends.
const PATIENCE: usize = 5;
/// The generators at hand that are looked at for a start.
const MOST_SOURCES: usize = 300;
/// Levels in the first look at a child. The best few are then judged by a small cloud's worth.
const GLANCE: usize = 3;
const STUDIED: usize = 3;
const LOSSES_ALLOWED: usize = 1;
/// A smaller gain is not worth a change to the generator.
const LEAST_GAIN: f32 = 0.003;

pub struct TargetSearch<'a> {
    pub game: &'a dyn Game,
    pub size: Size,
    pub aim: &'a Aim,
    pub max_difficulty: f32,
    pub seed: u64,
}

pub struct Found {
    /// The nearest first, each with its closeness on levels that the search never saw.
    pub generators: Vec<(Generator, f32)>,
    /// The closeness of the nearest generator that was turned away as unplayable.
    nearest_unplayable: f32,
    /// How many are not playable: their line never found one that is.
    unplayable: usize,
    was_stopped: bool,
    /// The strokes of a painting that the first generator mostly misses, in words.
    pub unhonoured: Vec<String>,
}

#[derive(Clone)]
struct Line {
    generator: Generator,
    reading: Reading,
    cloud: Cloud,
    is_playable: bool,
}

/// What one line made of a round.
#[derive(Default)]
struct Step {
    next: Option<Line>,
    nearest_unplayable: f32,
}

impl TargetSearch<'_> {
    /// Cancelling `job` ends it with the best so far, once it has looked at the `sources`.
    pub fn find(&self, sources: &[Generator], taken: HashSet<String>, job: &Job) -> Result<Found> {
        let levels =
            levels_within(BUDGET_MICROSECONDS, self.game, self.size, sources.iter().take(1))
                / LITTER;
        let levels = if self.aim.is_about_difficulty() { levels / 8 } else { levels };
        let rounds = (levels / 60).clamp(6, MOST_ROUNDS);
        let children =
            ((levels / rounds).saturating_sub(STUDIED * TWIN_LEVELS) / GLANCE).clamp(4, 40);
        job.set_total(rounds + 1);
        let mut lines = self.first_lines(sources, job)?;
        job.advance();

        let (mut nearest_unplayable, mut idle_rounds) = (0.0_f32, 0);
        for round in 0..rounds {
            let step = |line: usize| {
                let seed = branch(self.seed, (round * LITTER + line) as u64);
                self.step(&lines, line, children, seed, job)
            };
            let steps = (0..lines.len()).into_par_iter().with_max_len(1).map(step);
            let steps = match steps.collect::<Result<Vec<_>>>() {
                Err(Error::Cancelled) => break,
                steps => steps?,
            };
            idle_rounds += 1;
            for (line, step) in steps.into_iter().enumerate() {
                nearest_unplayable = nearest_unplayable.max(step.nearest_unplayable);
                // Two lines may have taken the same step in this round.
                if let Some(next) = step.next.filter(|next| !is_twin_in(next, &lines, line)) {
                    (lines[line], idle_rounds) = (next, 0);
                }
            }
            job.advance();
            if idle_rounds == PATIENCE {
                break;
            }
        }

        let unplayable = lines.iter().filter(|line| !line.is_playable).count();
        let measure = |line: Line| {
            let fresh = self.reading(&line.generator, 1000..1024, |_| (), &Job::default())?;
            Ok((line.is_playable, line.generator, self.aim.closeness(fresh)))
        };
        let mut found: Vec<_> = lines.into_par_iter().map(measure).collect::<Result<_>>()?;
        found.sort_by(|a, b| b.0.cmp(&a.0).then(b.2.total_cmp(&a.2)));
        let mut generators: Vec<_> =
            found.into_iter().map(|(_, each, near)| (each, near)).collect();
        let nameless =
            generators.iter_mut().map(|(each, _)| each).filter(|each| each.name.is_empty());
        naming::name_all(self.size, nameless, taken);
        let fresh =
            (1000..1012).map(|seed| generators[0].0.level(Address::raw(self.size, seed)).plan());
        let unhonoured = strokes::unhonoured(self.aim.patches(), fresh, self.game.legend());
        Ok(Found {
            generators,
            unhonoured,
            nearest_unplayable,
            unplayable,
            was_stopped: job.is_cancelled(),
        })
    }

    fn first_lines(&self, sources: &[Generator], job: &Job) -> Result<Vec<Line>> {
        let mut known = HashSet::new();
        let mut starts: Vec<Generator> = sources
            .iter()
            .filter(|each| known.insert(each.id()))
            .take(MOST_SOURCES)
            .cloned()
            .collect();
        if starts.is_empty() {
            return Err(invalid!("a search needs at least one generator to start from"));
        }
        let pick =
            |(index, generator): (usize, &Generator)| Pick { index, generator: generator.clone() };
        let picks: Vec<_> = starts.iter().take(LITTER).enumerate().map(pick).collect();
        let made_up =
            (starts.len()..LITTER).map(|number| offspring::child(&picks, number, 0.6, self.seed));
        starts.extend(made_up.map(orphaned));

        let nearest = self.nearest(starts, 2 * LITTER, job)?;
        let screened = |mut line: Line| {
            line.is_playable = self.is_playable(&line.generator, job)?;
            Ok(line)
        };
        let mut lines: Vec<Line> = nearest.into_par_iter().map(screened).collect::<Result<_>>()?;
        lines.sort_by_key(|line| !line.is_playable);
        lines.truncate(LITTER);
        Ok(lines)
    }

    fn step(&self, lines: &[Line], own: usize, count: usize, seed: u64, job: &Job) -> Result<Step> {
        let (line, mut step) = (&lines[own], Step::default());
        if line.is_playable && self.aim.is_met(line.reading) {
            return Ok(step);
        }
        let mut random = Random::new(seed);
        let children = (0..count).map(|_| self.child(lines, own, &mut random)).collect();
        for mut child in self.nearest(children, STUDIED, job)? {
            let gain = self.aim.merit(child.reading) - self.aim.merit(line.reading);
            if (line.is_playable && gain < LEAST_GAIN) || is_twin_in(&child, lines, own) {
                continue;
            }
            child.is_playable = self.is_playable(&child.generator, job)?;
            if child.is_playable {
                step.next = Some(child);
                break;
            }
            step.nearest_unplayable =
                step.nearest_unplayable.max(self.aim.closeness(child.reading));
        }
        Ok(step)
    }

    fn child(&self, lines: &[Line], own: usize, random: &mut Random) -> Generator {
        let (parent, patches) = (&lines[own].generator, self.aim.patches());
        let (genome, rarities) = (parent.genome(), self.aim.rarities());
        let leaned = if !patches.is_empty() && random.chance(0.5) {
            let areas: Vec<u32> = patches.iter().map(|patch| patch.area() as u32).collect();
            genome.drawn_toward(&patches[random.weighted(&areas)], self.size, random)
        } else if !rarities.is_empty() && random.chance(0.4) {
            genome.with_more_in(random.pick(rarities), self.size, random)
        } else {
            None
        };
        if let Some(leaned) = leaned {
            let (genome, locks) = genes::inherit(leaned, &[(genome, &parent.locks)]);
            let mut child = Generator::new(String::new(), Vec::new(), genome);
            child.locks = locks;
            return child;
        }
        let pick = |index: usize| Pick { index, generator: lines[index].generator.clone() };
        let mut parents = vec![pick(own)];
        if random.chance(0.25) {
            parents.push(pick(random.below(lines.len())));
        }
        // Mostly small steps, which keep what the line has gained.
        orphaned(offspring::child(&parents, 0, random.unit().powi(2), random.bits()))
    }

    /// The `count` that seem nearest at a glance, looked at closely, the nearest first.
    fn nearest(&self, generators: Vec<Generator>, count: usize, job: &Job) -> Result<Vec<Line>> {
        let glance = |generator: Generator| {
            Ok((self.aim.merit(self.reading(&generator, 0..GLANCE, |_| (), job)?), generator))
        };
        let mut glanced: Vec<_> = generators.into_par_iter().map(glance).collect::<Result<_>>()?;
        glanced.sort_by(|a, b| b.0.total_cmp(&a.0));
        glanced.truncate(count);
        let study = |(_, generator): (f32, Generator)| {
            let mut sum = CloudSum::new(self.game.legend());
            let reading = self.reading(&generator, 0..TWIN_LEVELS, |plan| sum.add(plan), job)?;
            Ok(Line { generator, reading, cloud: sum.mean(), is_playable: false })
        };
        let mut lines: Vec<Line> = glanced.into_par_iter().map(study).collect::<Result<_>>()?;
        lines.sort_by(|a, b| self.aim.merit(b.reading).total_cmp(&self.aim.merit(a.reading)));
        Ok(lines)
    }

    fn reading(
        &self,
        generator: &Generator,
        seeds: std::ops::Range<usize>,
        mut with_plan: impl FnMut(&crate::model::plan::Plan),
        job: &Job,
    ) -> Result<Reading> {
        let (mut sums, mut variety, mut last, count) = ([0.0; 2], 0.0, None, seeds.len() as f32);
        for seed in seeds {
            job.check()?;
            let level = generator.level(Address::raw(self.size, seed as u64));
            let plan = level.plan();
            with_plan(&plan);
            let [first, second] = self.aim.read(&*level, &plan, job)?;
            variety += last.map_or(0.0, |last| self.aim.variety(&last, &plan));
            last = Some(plan);
            sums = [sums[0] + first, sums[1] + second];
        }
        Ok(Reading { figures: sums.map(|sum| sum / count), variety: variety / (count - 1.0) })
    }

    fn is_playable(&self, generator: &Generator, job: &Job) -> Result<bool> {
        Ok(Screening::of(generator, self.size, LOSSES_ALLOWED, self.max_difficulty, job)?.is_passed)
    }
}

/// Its parents were steps of the search, which no source lists.
fn orphaned(mut generator: Generator) -> Generator {
    generator.parents.clear();
    generator
}

fn is_twin_in(line: &Line, lines: &[Line], own: usize) -> bool {
    let others = lines.iter().enumerate().filter(|&(other, _)| other != own);
    // Lines that start as twins must be free to move apart.
    let apart = others.filter(|(_, other)| !is_twin(&lines[own].cloud, [&other.cloud]));
    lines.iter().any(|other| other.generator.id() == line.generator.id())
        || is_twin(&line.cloud, apart.map(|(_, other)| &other.cloud))
}

impl Found {
    /// How the search went, for the designer, and whether that is a warning.
    pub fn report(&self, aim: &Aim) -> (String, bool) {
        const POOR: f32 = 0.35;
        let best = self.generators[0].1;
        let percent = |closeness: f32| format!("{:.0}%", 100.0 * closeness);
        let mut report = match aim {
            Aim::Painted(_) => {
                format!("The best generator matches {} of what is painted.", percent(best))
            }
            Aim::Like(_) => format!("The best generator's levels are {} alike.", percent(best)),
            Aim::Spot(_) if best >= 0.8 => "The first generator lives at that spot.".to_owned(),
            Aim::Spot(_) => {
                "No generator was found at that spot. These are the nearest.".to_owned()
            }
        };
        let length = report.len();
        if !self.unhonoured.is_empty() {
            const MOST_NAMED: usize = 4;
            let more = match self.unhonoured.len().saturating_sub(MOST_NAMED) {
                0 => String::new(),
                count => format!(", and {count} more"),
            };
            let named = &self.unhonoured[..self.unhonoured.len().min(MOST_NAMED)];
            report += &format!(" It could not honour {}{more}.", named.join(", "));
        }
        if self.unplayable == self.generators.len() {
            report += " None of them is playable within the difficulty cap.";
        } else if self.unplayable > 0 {
            report += &format!(" The last {} are not playable within the cap.", self.unplayable);
        }
        if best < 0.9 && self.nearest_unplayable > best + 0.1 {
            report += &format!(
                " The target cannot be played as it is: a match of {} was found, \
                 but the computer player loses its levels, or they are above the difficulty cap.",
                percent(self.nearest_unplayable)
            );
        } else if best < POOR && matches!(aim, Aim::Painted(_)) && !self.was_stopped {
            report += " This game's generators seldom put those things there. \
                       Larger areas of commoner things work best.";
        }
        let is_warning = report.len() > length;
        (if self.was_stopped { format!("Stopped early. {report}") } else { report }, is_warning)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::evolve::aim::Spot;
    use crate::evolve::rating::Rating;
    use crate::model::painting::Painting;
    use crate::model::toy_game::{Corridor, SIZE, generator};

    fn painted(text: &str) -> Aim {
        let plan = generator([0; 4]).level(Address::raw(SIZE, 0)).plan();
        let painting = Painting::parse(text, Corridor.legend()).unwrap();
        Aim::painted(&painting, &plan, Corridor.legend()).unwrap()
    }

    fn find(aim: &Aim, job: &Job) -> Result<Found> {
        let search =
            TargetSearch { game: &Corridor, size: SIZE, aim, max_difficulty: 1.0, seed: 2 };
        search.find(&[generator([30; 4]), generator([10, 40, 20, 30])], HashSet::new(), job)
    }

    #[test]
    fn twelve_playable_generators_come_near_a_painting() {
        let aim = painted("..??");
        let found = find(&aim, &Job::default()).unwrap();
        assert_eq!(
            found.generators.iter().map(|each| each.0.id()).collect::<HashSet<_>>().len(),
            LITTER
        );
        assert!(found.generators[0].1 > 0.8 && !found.report(&aim).1);
        for (generator, _) in &found.generators {
            assert!(Rating::of(generator, SIZE, 0, 10, &Job::default()).unwrap().finished() >= 9);
            assert!(!generator.name.is_empty());
        }
    }

    #[test]
    fn it_says_when_a_painting_cannot_be_played() {
        let aim = painted("?#??");
        let (report, is_warning) = find(&aim, &Job::default()).unwrap().report(&aim);
        assert!(is_warning && report.contains("cannot be played"), "{report}");
    }

    #[test]
    fn a_spot_on_the_axes_is_reached() {
        let aim = Aim::Spot(Spot { metrics: ["walls"; 2], values: [0.1; 2], spans: [1.0; 2] });
        let found = find(&aim, &Job::default()).unwrap();
        assert!((found.generators[0].0.mean_metrics(SIZE).get("walls") - 0.1).abs() < 0.04);
    }

    #[test]
    fn a_level_draws_the_search_to_its_like() {
        let model = generator([0, 0, 50, 50]).level(Address::raw(SIZE, 77)).plan();
        let found = find(&Aim::like(&model, &model, Corridor.legend()), &Job::default()).unwrap();
        let walls = |cells: std::ops::Range<usize>| {
            let plans = found.generators[0].0.raw_levels(SIZE, 20).map(|level| level.plan());
            plans
                .map(|plan| usize::from(plan.cells[cells.clone()].iter().sum::<u8>()))
                .sum::<usize>()
        };
        assert!(walls(20..40) > 4 * walls(0..20));
    }
}
