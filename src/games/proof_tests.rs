//! A proof is of the file: whatever we write and can read is won by the replay beside it.

use std::sync::Arc;

use proptest::prelude::*;

use super::own::OwnGame;
use super::own::definition::Definition;
use super::{all, open_levels};
use crate::formats;
use crate::kit::job::Job;
use crate::kit::random::Random;
use crate::kit::rules::Status;
use crate::model::game::Game;
use crate::model::generator::Generator;
use crate::model::level::Credits;
use crate::model::proof::PlayedLevel;
use crate::store::export::Destination;
use crate::store::write::Overwrite;
use crate::testing::seeded;

/// Says whether the generator had a level to write.
fn written_levels_are_won(game: &dyn Game, seed: u64, title: &str) -> bool {
    let random = &mut Random::new(seed);
    let genome = game.random_genome(random).mutated(1.0, random);
    let (generator, size) =
        (Generator::new("Any".into(), Vec::new(), genome), game.sizes().default);
    let Ok(proved) = PlayedLevel::proved(&generator, size, seed, 1.0, &Job::default()) else {
        return false;
    };
    let scratch = tempfile::tempdir().unwrap();
    for format in formats::of(game).into_iter().filter(|&it| formats::is_read_back(it)) {
        let credits = Credits { title: title.into(), author: title.into() };
        let folder = scratch.path().join(format.name);
        let destination = Destination { folder, format, credits, overwrite: Overwrite::OnlyOurs };
        let written = destination.write_proved(game, &proved).unwrap();
        let keys = std::fs::read_to_string(written.replay.unwrap()).unwrap();
        let (_, opened) = open_levels(&written.path).unwrap();
        let status = opened[0].level.replay(&keys).unwrap().status;
        assert_eq!(status, Status::Finished, "{} as {}", game.name(), format.name);
    }
    true
}

/// A small game with a user's own symbols, some of which mean something in TOML or JSON.
fn definition() -> impl Strategy<Value = String> {
    let symbols = Just(Vec::from_iter("#\"\\' é城{,".chars())).prop_shuffle();
    (symbols, 10..20, 8..14, prop::option::of((2..4, 3..6)), 0..4).prop_map(
        |(symbols, width, height, jump, gems)| {
            let mut text = format!("name = 'Any'\nsize = [{width}, {height}]\nborder = 'wall'\n");
            text += &jump.map_or(
                "movement = 'top-down'\nfill = 'wall'\n".to_owned(),
                |(height, length)| {
                    format!(
                        "movement = 'side-view'\nfill = 'air'\njump = {{ height = {height}, \
                         length = {length} }}\n"
                    )
                },
            );
            let gem = format!("'pickup', count = {gems}");
            let tiles = [
                ("wall", "'solid'"),
                ("air", "'open'"),
                ("fire", "'deadly'"),
                ("key", "'pickup', count = 1"),
                ("door", "'door', needs = 'key'"),
                ("gem", &gem),
                ("hero", "'start'"),
                ("end", "'goal', needs = 'gem'"),
            ];
            for ((name, role), symbol) in tiles.into_iter().zip(symbols) {
                let symbol = toml::Value::String(symbol.into());
                text += &format!(
                    "tiles.{name} = {{ symbol = {symbol}, colour = '#888', role = {role} }}\n"
                );
            }
            text
        },
    )
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn any_generator_of_a_built_in_game(seed: u64, title in "(\\PC|[\n\t\"]){0,20}") {
        let tried = all().into_iter().filter(|game| written_levels_are_won(&**game, seed, &title));
        prop_assert!(tried.count() >= 3);
    }

    #[test]
    fn any_generator_of_any_definition(text in definition(), seed: u32) {
        let game: Arc<dyn Game> = Arc::new(OwnGame::new(Definition::without_sprites(&text).unwrap()));
        let tried = (0..4).filter(|more| written_levels_are_won(&*game, u64::from(seed) + more, ""));
        prop_assert!(tried.count() >= 1);
    }
}
