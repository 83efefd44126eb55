//! The definitions that come with the program, and the starters of any definition.

use super::definition::reading;
use super::{OwnGame, PREFIX};
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::store::{Database, OneGame};
use std::sync::Arc;

pub struct Example {
    /// What stands for it on the command line.
    pub word: &'static str,
    #[cfg(feature = "studio")]
    pub summary: &'static str,
    text: &'static str,
    /// The one picture that it names, if it names any.
    atlas: &'static [u8],
    /// What the search finds for it, kept so that the runtime needs no search.
    starters: &'static str,
}

pub const EXAMPLES: [Example; 6] = [
    Example {
        word: "dungeon",
        #[cfg(feature = "studio")]
        summary: "Dungeon: rooms, keys and doors, from above",
        text: include_str!("../../../assets/games/dungeon.toml"),
        atlas: &[],
        starters: include_str!("../../../assets/games/dungeon-starters.json"),
    },
    Example {
        word: "cave",
        #[cfg(feature = "studio")]
        summary: "Cave: lava, acid and crystals, from above",
        text: include_str!("../../../assets/games/cave.toml"),
        atlas: &[],
        starters: include_str!("../../../assets/games/cave-starters.json"),
    },
    Example {
        word: "climber",
        #[cfg(feature = "studio")]
        summary: "Climber: ladders, jumps and spikes, from the side",
        text: include_str!("../../../assets/games/climber.toml"),
        atlas: &[],
        starters: include_str!("../../../assets/games/climber-starters.json"),
    },
    Example {
        word: "quest",
        #[cfg(feature = "studio")]
        summary: "Quest: enemies, small keys and a boss room, from above",
        text: include_str!("../../../assets/games/quest.toml"),
        atlas: include_bytes!("../../../assets/games/quest.png"),
        starters: include_str!("../../../assets/games/quest-starters.json"),
    },
    Example {
        word: "summit",
        #[cfg(feature = "studio")]
        summary: "Summit: a real jump and a dash, from the side",
        text: include_str!("../../../assets/games/summit.toml"),
        atlas: include_bytes!("../../../assets/games/summit.png"),
        starters: include_str!("../../../assets/games/summit-starters.json"),
    },
    Example {
        word: "depot",
        #[cfg(feature = "studio")]
        summary: "Depot: a pushing puzzle",
        text: include_str!("../../../assets/games/depot.toml"),
        atlas: include_bytes!("../../../assets/games/depot.png"),
        starters: include_str!("../../../assets/games/depot-starters.json"),
    },
];

/// Worked out while compiling, so that a build that lists the examples need not carry them.
pub const fn example_words() -> [&'static str; EXAMPLES.len()] {
    let (mut words, mut number) = ([""; EXAMPLES.len()], 0);
    while number < words.len() {
        words[number] = EXAMPLES[number].word;
        number += 1;
    }
    words
}

impl OwnGame {
    /// By its word, with or without the prefix.
    pub fn example(name: &str) -> Option<Self> {
        let word = name.strip_prefix(PREFIX).unwrap_or(name);
        let example = EXAMPLES.iter().find(|example| example.word.eq_ignore_ascii_case(word))?;
        reading::read(example.text, &|_| Ok(Some(example.atlas.to_vec()))).ok().map(Self::new)
    }

    /// An example's are at hand. Any other's take a search, which `job` follows.
    pub fn starters(&self, job: &Job) -> Result<Database> {
        self.shipped_starters().unwrap_or_else(|| self.find_starters(job))
    }

    pub fn shipped_starters(&self) -> Option<Result<Database>> {
        let example = EXAMPLES.iter().find(|example| example.text == &*self.definition.text)?;
        // The same text with another picture is another edition.
        let is_same = |atlas: &super::art::sprites::Sprite| *atlas.png == *example.atlas;
        if !self.definition.atlas.as_ref().map_or(example.atlas.is_empty(), is_same) {
            return None;
        }
        Some(Database::parse(example.starters, &OneGame(Arc::new(self.clone()))))
    }

    #[cfg(not(feature = "cli"))]
    fn find_starters(&self, _: &Job) -> Result<Database> {
        Err(crate::kit::error::invalid!("make a database of this game with `levelbreeder init`"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_kept_starters_are_what_the_search_finds() {
        for example in EXAMPLES {
            let (game, job) = (OwnGame::example(example.word).unwrap(), &Job::default());
            let (kept, found) = (game.starters(job).unwrap(), game.find_starters(job).unwrap());
            assert_eq!((kept.size, kept.library), (found.size, found.library), "{}", example.word);
        }
    }
}
