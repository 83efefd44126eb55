//! Sound files of each format, made by the program, for a search for faults to start from.

use std::sync::{Arc, LazyLock};

use crate::games::islands::designs;
use crate::games::labyrinth::modules::{self, ModuleSet};
use crate::games::own::OwnGame;
use crate::games::wolf3d::formats::text_grid;
use crate::games::wolf3d::learn::corpus::Corpus;
use crate::games::wolf3d::learn::starter_set::StarterSet;
use crate::kit::archive;
use crate::kit::job::Job;
use crate::kit::random::Random;
use crate::model::generator::{Address, Generator};
use crate::model::level::{Credits, Effort, Level};
use crate::model::origin::{Origin, StoredLevel};
use crate::model::run::Settings;
use crate::store::Database;
use crate::{formats, games};

pub const NEXT_FILE: &[u8] = b"<next file>";

/// Between them they have every field that version 2 of the format added.
const LATER_DATABASES: [&str; 7] = [
    include_str!("../../tests/fixtures/version-2/campaign.json"),
    include_str!("../../tests/fixtures/version-2/drafts.json"),
    include_str!("../../tests/fixtures/version-2/playtests.json"),
    include_str!("../../tests/fixtures/version-2/wishes.json"),
    include_str!("../../tests/fixtures/version-2/pinned/burrow.json"),
    include_str!("../../tests/fixtures/version-2/pinned/meadow.json"),
    include_str!("../../tests/fixtures/version-2/pinned/learned.json"),
];

/// One of each game, with two generators.
fn databases() -> &'static [Database] {
    static ALL: LazyLock<Vec<Database>> = LazyLock::new(|| {
        let of_game = |name: &String| {
            let game = games::open_game(name.as_ref()).unwrap();
            if OwnGame::of(&*game).is_none() {
                let starters = games::starters(&*game).unwrap();
                return Database { library: starters.library[..2].to_vec(), ..starters };
            }
            let genome = |seed| game.random_genome(&mut Random::new(seed));
            let library = [0, 1].map(|seed| Generator::new(name.clone(), vec![], genome(seed)));
            Database { size: game.sizes().default, library: library.into(), run: None, game }
        };
        games::names().iter().map(of_game).collect()
    });
    &ALL
}

/// One of each game.
pub fn levels() -> &'static [Arc<dyn Level>] {
    static ALL: LazyLock<Vec<Arc<dyn Level>>> = LazyLock::new(|| {
        databases().iter().map(|it| it.library[0].level(Address::raw(it.size, 0))).collect()
    });
    &ALL
}

/// Files that the parser of this name accepts.
pub fn samples(parser: &str) -> Vec<Vec<u8>> {
    let texts = |texts: Vec<String>| texts.into_iter().map(String::into_bytes).collect();
    match parser {
        "database" => {
            let all = databases().iter().cloned().chain([run()]);
            let all = all.map(|database| database.to_text().unwrap());
            texts(all.chain(LATER_DATABASES.map(str::to_owned)).collect())
        }
        "campaign" => {
            vec![include_bytes!("../../tests/fixtures/version-1/campaign/campaign.json").into()]
        }
        "replay" => {
            let replay = |(level, game): (&Arc<dyn Level>, u8)| {
                let played = level.play_through(Effort::Quick, &Job::default());
                let lines = played.replay.split_inclusive('\n').take(200);
                [game].into_iter().chain(lines.flat_map(str::bytes)).collect()
            };
            levels().iter().zip(0..).map(replay).collect()
        }
        "maps" => texts(vec![text_grid::write(&Corpus::starter().examples()[..1])]),
        "network" => {
            texts(StarterSet::Plain.networks().iter().map(|it| it.packed().to_string()).collect())
        }
        "modules" => {
            let set = ModuleSet::shipped();
            texts(set.modules().chunks(2).step_by(12).map(modules::text::write).collect())
        }
        "islands" => texts(designs::SHIPPED.chunks(5).map(designs::text::write).collect()),
        "target" => texts(vec!["????????\n??SSS?o?\nXX????XX\n".to_owned()]),
        "definition" => {
            let own = databases().iter().filter_map(|database| OwnGame::of(&*database.game));
            texts(own.map(|game| game.definition.text.clone()).collect())
        }
        "own-ldtk" => {
            let mut project: serde_json::Value =
                include_str!("../../assets/projects/burrow/burrow.ldtk").parse().unwrap();
            project["levels"].as_array_mut().unwrap().truncate(1);
            project["levels"][0]["layerInstances"][1]["autoLayerTiles"] = serde_json::json!([]);
            texts(vec![project.to_string()])
        }
        "own-tiled" => {
            let map = include_bytes!("../../assets/projects/meadow/ford.tmx");
            vec![
                [map, NEXT_FILE, include_bytes!("../../assets/projects/meadow/meadow.tsx")]
                    .concat(),
            ]
        }
        "own-text" => {
            texts(vec!["#########\n#@..#..k#\n#.o.D.#.#\n#.e.#.#>#\n#########\n".to_owned()])
        }
        "archive" => {
            let level = &samples("mario")[0];
            vec![archive::packed(&[("levels/1.txt", level), ("readme", b"Have fun.")])]
        }
        "sprite" => vec![formats::png::encode(&image::RgbaImage::new(4, 3)).unwrap()],
        format => databases().iter().filter_map(|database| exported(database, format)).collect(),
    }
}

fn run() -> Database {
    let mut database = databases()[3].clone();
    let (picks, plain) = (database.picks(&[0, 1]).unwrap(), Settings::default());
    database.breed(picks, Settings { screen: false, ..plain }, 0, &Job::default()).unwrap();
    let (address, run) = (Address::raw(database.size, 3), database.run.as_mut().unwrap());
    let generator = run.members()[0].clone();
    run.kept.push(generator.clone());
    let stored = StoredLevel::new("Kept whole", database.game.clone(), generator.level(address));
    run.starred = vec![Origin::generated(&generator, address), Origin::Edited(stored)];
    database
}

fn exported(Database { game, size, library, .. }: &Database, format: &str) -> Option<Vec<u8>> {
    let (format, address) = (formats::find(&**game, format).ok()?, Address::raw(*size, 0));
    let (level, credits) = (library[0].level(address), Credits::default());
    let mut files = formats::encode(
        &**game,
        &Origin::generated(&library[0], address),
        &*level,
        format,
        &credits,
    )
    .ok()?
    .files;
    if format.name == "hlm2" {
        let order = ["hlm", "obj", "tls", "wll"];
        files.retain(|(path, _)| order.iter().any(|&it| path.extension() == Some(it.as_ref())));
        files.sort_by_key(|(path, _)| order.map(|it| path.extension() != Some(it.as_ref())));
    }
    let parts: Vec<Vec<u8>> = files.into_iter().take(4).map(|(_, bytes)| bytes).collect();
    Some(parts.join(NEXT_FILE))
}
