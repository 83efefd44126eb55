//! The first generators of a game that has examples. Any genome is in their style already, so
//! there is nothing to evolve: those are kept whose levels can be won.

use std::collections::HashSet;
use std::sync::Arc;

use rayon::prelude::*;

use super::database_search::DatabaseSearch;
use super::naming;
use super::screening::Screening;
use crate::kit::error::{Result, invalid};
use crate::kit::job::Job;
use crate::kit::random::{Random, branch};
use crate::model::generator::Generator;
use crate::model::genome::Genome;

/// Of a card's ten levels.
const LOSSES: usize = 1;
/// Candidates for each generator that is wanted, before the best of the rest make up the number.
const PATIENCE: usize = 6;

pub type Newcomer<'a> = &'a (dyn Fn(&mut Random) -> Arc<dyn Genome> + Sync);

impl DatabaseSearch<'_> {
    pub fn sift(&self, newcomer: Newcomer, count: usize, job: &Job) -> Result<Vec<Generator>> {
        job.set_total(count);
        let (mut found, mut rest, mut tried) = (Vec::new(), Vec::new(), 0);
        while found.len() < count && tried < PATIENCE * count {
            let round = tried..tried + (count - found.len()).max(4);
            tried = round.end;
            let screen = |number: usize| {
                let genome = newcomer(&mut Random::new(branch(self.seed, number as u64)));
                let generator = Generator::new(String::new(), Vec::new(), genome);
                let mut screening =
                    Screening::of(&generator, self.size, LOSSES, self.max_difficulty, job)?;
                screening.is_passed &=
                    !generator.raw_levels(self.size, 3).any(|level| level.is_trivial());
                Ok((generator, screening))
            };
            let screened: Vec<_> =
                round.into_par_iter().with_max_len(1).map(screen).collect::<Result<_>>()?;
            for (generator, screening) in screened {
                if screening.is_passed && found.len() < count {
                    found.push(generator);
                    job.advance();
                } else {
                    rest.push((screening.merit, generator));
                }
            }
        }
        rest.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (_, generator) in rest.into_iter().take(4 * (count - found.len())) {
            if found.len() < count
                && Screening::of(&generator, self.size, 8, self.max_difficulty, job)?.is_passed
            {
                found.push(generator);
            }
        }
        if found.len() < count {
            let obstacle = self.game.check_feasible(self.size, job)?.map(|it| format!(". {it}"));
            return Err(invalid!(
                "only {} of {count} generators in the style of these examples make levels of {} \
                 that can be won and are no harder than {:.2}; see whether `solve` wins the \
                 examples{}",
                found.len(),
                self.size,
                self.max_difficulty,
                obstacle.unwrap_or_default()
            ));
        }
        naming::name_all(self.size, found.iter_mut(), HashSet::new());
        Ok(found)
    }
}
