//! Short readable names, such as "Mossy Stair".

use std::collections::HashSet;

use rayon::prelude::*;

use crate::kit::random::Random;
use crate::model::generator::Generator;
use crate::model::plan::Size;

/// Gives each generator a name that suits its levels and is not in `taken`.
pub fn name_all<'a>(
    size: Size,
    generators: impl Iterator<Item = &'a mut Generator>,
    mut taken: HashSet<String>,
) {
    let generators: Vec<&mut Generator> = generators.collect();
    let words = |it: &&mut Generator| it.genome().name_words(&it.mean_metrics(size));
    let words: Vec<_> = generators.par_iter().map(words).collect();
    for (generator, words) in generators.into_iter().zip(words) {
        let mut names: Vec<String> = (words.adjectives.iter())
            .flat_map(|adjective| words.nouns.iter().map(move |noun| format!("{adjective} {noun}")))
            .collect();
        Random::new(generator.id().0).shuffle(&mut names);
        let numbered = (2..).map(|number| format!("{} {number}", names[0]));
        let mut candidates = names.iter().cloned().chain(numbered);
        generator.name = candidates.find(|name| !taken.contains(name)).unwrap_or_default();
        taken.insert(generator.name.clone());
    }
}
