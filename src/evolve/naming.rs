//! Short readable names, such as "Mossy Stair".

use std::collections::HashSet;

use rayon::prelude::*;

use crate::kit::random::Random;
use crate::model::generator::Generator;
use crate::model::level::Metrics;
use crate::model::plan::Size;

/// Gives each generator a name that suits its levels and is not in `taken`.
pub fn name_all<'a>(
    size: Size,
    generators: impl Iterator<Item = &'a mut Generator>,
    mut taken: HashSet<String>,
) {
    let generators: Vec<&mut Generator> = generators.collect();
    let metrics: Vec<_> = generators.par_iter().map(|it| it.mean_metrics(size)).collect();
    for (generator, metrics) in generators.into_iter().zip(metrics) {
        name(generator, &metrics, &mut taken);
    }
}

/// The same for one whose mean metrics are known. Its name is then taken too.
pub fn name(generator: &mut Generator, metrics: &Metrics, taken: &mut HashSet<String>) {
    let words = generator.genome().name_words(metrics);
    let mut names: Vec<String> = (words.adjectives.iter())
        .flat_map(|adjective| words.nouns.iter().map(move |noun| format!("{adjective} {noun}")))
        .collect();
    Random::new(generator.id().0).shuffle(&mut names);
    let numbered = (2..).map(|number| format!("{} {number}", names[0]));
    let mut candidates = names.iter().cloned().chain(numbered);
    generator.name = candidates.find(|name| !taken.contains(name)).unwrap_or_default();
    taken.insert(generator.name.clone());
}
