//! What missions and puzzles promise, over many kinds of definition.

use std::collections::HashSet;

use proptest::prelude::*;

use super::missions::chart::Purpose;
use super::*;
use crate::games::own::OwnGame;
use crate::games::own::genome::blueprint::recipes::random_blueprint;
use crate::games::own::genome::blueprint::{Blueprint, Mission};
use crate::games::own::level::OwnLevel;
use crate::kit::job::Job;
use crate::model::breeding::Breedable;
use crate::model::genome::Genome;
use crate::model::level::{Effort, Level, Outcome};
use crate::testing::seeded;

fn changed(word: &str, changes: &[(&str, &str)]) -> OwnGame {
    let mut text = OwnGame::example(word).unwrap().definition.text.clone();
    for (from, to) in changes {
        assert!(text.contains(from), "{from}");
        text = text.replace(from, to);
    }
    OwnGame::new(Definition::without_sprites(&text).unwrap())
}

fn build(blueprint: &Blueprint, seed: u64) -> OwnLevel {
    blueprint.level(blueprint.definition.size, seed).as_type::<OwnLevel>().unwrap().clone()
}

fn levels(game: &OwnGame, count: u64) -> impl Iterator<Item = OwnLevel> {
    (0..count).map(|seed| build(&random_blueprint(&game.definition, &mut Random::new(seed)), seed))
}

fn is_proved(level: &dyn Level) -> bool {
    level.play_through(Effort::Quick, &Job::default()).outcome == Outcome::Finished
}

#[test]
fn most_levels_of_random_genes_are_proved_under_many_rules() {
    const DOORS: &str = r##"[tiles]
        ladder = { symbol = "H", colour = "#ee9", role = "ladder" }
        rope = { symbol = "-", colour = "#ee9", role = "rope" }
        key = { symbol = "k", colour = "#fc3", role = "pickup", spent = true, count = 2 }
        door = { symbol = "D", colour = "#c82", role = "door", needs = "key", count = 2 }"##;
    const CRATES: &str = r##"[tiles]
        block = { symbol = "o", colour = "#a62", role = "pushable", count = 1 }
        plate = { symbol = "x", colour = "#29d", role = "target", count = 1 }"##;
    const ENEMIES: &str = r##"[tiles]
        bat = { symbol = "b", colour = "#f0f", role = "enemy", moves = "patrol", count = [4, 8] }"##;
    let games: [(&str, &[(&str, &str)]); 13] = [
        ("quest", &[]),
        ("quest", &[("corridor_width = 2", "corridor_width = 3"), ("[48, 32]", "[60, 40]")]),
        (
            "quest",
            &[
                ("corridor_width = 2", ""),
                ("role = \"switch\"", "role = \"switch\", toggles = true"),
            ],
        ),
        ("quest", &[("[tiles]", CRATES)]),
        ("quest", &[("fill = \"wall\"", "fill = \"floor\"")]),
        ("summit", &[]),
        ("summit", &[("plank =", "# plank ="), ("coyote_time = 0.08", "wall_jump = true")]),
        ("summit", &[("[tiles]", DOORS), ("[0.7, 1.3]", "[0.8, 1.8]")]),
        (
            "summit",
            &[("fill = \"rock\"\nborder = \"rock\"", "fill = \"air\""), ("[48, 27]", "[100, 16]")],
        ),
        ("depot", &[]),
        ("dungeon", &[("\"rooms\"", "\"mazes\"")]),
        ("cave", &[("[tiles]", ENEMIES)]),
        ("climber", &[("[tiles]", ENEMIES)]),
    ];
    for (word, changes) in games {
        let game = changed(word, changes);
        let level =
            |seed| game.random_genome(&mut Random::new(seed)).level(game.definition.size, seed);
        let proved = (0..24).filter(|&seed| is_proved(&*level(seed))).count();
        assert!(proved >= 18, "{proved} of 24 in {word} with {changes:?}");
    }
}

#[test]
fn drawn_rooms_lie_where_they_belong() {
    let game = changed("quest", &[("where = \"aside\"\ncount = [0, 1]", "where = \"on the way\"")]);
    let place_of = |level: &OwnLevel, room| {
        let stops = &level.chart.as_ref().unwrap().stops;
        let last = stops.iter().filter_map(|stop| stop.on_path).max().unwrap();
        stops.iter().find(|stop| stop.drawn == Some(room)).map(|stop| (stop.on_path, last))
    };
    for level in levels(&game, 20) {
        assert!(matches!(place_of(&level, 0), Some((Some(step), last)) if step == last));
        assert!(matches!(place_of(&level, 1), Some((Some(step), last)) if 0 < step && step < last));
    }
    let aside =
        Vec::from_iter(levels(&changed("quest", &[]), 20).filter_map(|it| place_of(&it, 1)));
    assert!((4..=16).contains(&aside.len()) && aside.iter().all(|(step, _)| step.is_none()));
}

#[test]
fn the_genes_of_a_mission_show_in_its_levels() {
    let game = changed("quest", &[("min_route = 80", ""), ("[48, 32]", "[64, 44]")]);
    let count = |purpose, change: fn(&mut Mission)| -> usize {
        let of_seed = |seed| {
            let mut blueprint = random_blueprint(&game.definition, &mut Random::new(seed));
            change(blueprint.genes.mission.as_mut().unwrap());
            let chart = build(&blueprint, seed).chart.unwrap();
            chart.passages.iter().filter(|it| it.purpose == purpose).count()
        };
        (0..10).map(of_seed).sum()
    };
    assert!(
        2 * count(Purpose::MainPath, |it| it.path = 20)
            > 3 * count(Purpose::MainPath, |it| it.path = 4)
    );
    assert!(
        count(Purpose::Branch, |it| it.branches = 9)
            > count(Purpose::Branch, |it| it.branches = 0) + 20
    );
    assert!(
        count(Purpose::Cycle, |it| it.cycles = 3) >= 15
            && count(Purpose::Cycle, |it| it.cycles = 0) == 0
    );
    assert!(count(Purpose::ShortcutBack, |it| it.shortcuts = 2) >= 15);
    assert_eq!(count(Purpose::ShortcutBack, |it| it.shortcuts = 0), 0);
}

#[test]
fn mazes_keep_to_no_lattice() {
    let game = changed("dungeon", &[("\"rooms\"", "\"mazes\"")]);
    for OwnLevel { grid, .. } in levels(&game, 8) {
        // A lattice has a crossing of lines at which there is never floor.
        let floor = grid.all().filter(|&cell| grid.is_safe(cell, !0)).map(|cell| grid.place(cell));
        let crossings = Vec::from_iter(floor.map(|(x, y)| (x % 2, y % 2)));
        let count = |of| crossings.iter().filter(|&&it| it == of).count();
        assert!(HashSet::<_>::from_iter(&crossings).len() == 4);
        assert!(crossings.iter().all(|&it| 8 * count(it) > crossings.len()));
    }
}

#[test]
fn a_longer_puzzle_is_harder() {
    let game = changed("depot", &[("min_route = 22", "min_route = 8")]);
    let mean = |depth| {
        let difficulty = |seed| {
            let mut blueprint = random_blueprint(&game.definition, &mut Random::new(seed));
            blueprint.genes.puzzle.as_mut().unwrap().depth = depth;
            build(&blueprint, seed).difficulty("")
        };
        (0..16).map(difficulty).sum::<f32>() / 16.0
    };
    assert!(mean(100) > 1.5 * mean(0), "{} and {}", mean(100), mean(0));
}

#[test]
fn a_definition_that_is_too_large_to_search_names_the_rule() {
    let failure = demands::Failure::of(demands::Demand::Searchable, 0.5);
    let words = |word| demands::words::of_all_levels(&changed(word, &[]).definition, &failure);
    assert!(words("depot").contains("pushed") && words("depot").contains("`barrel`"));
    assert!(words("quest").contains("used up") && words("quest").contains("`small_key`"));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn any_genes_give_a_level_that_can_be_read_back_at_any_size(
        word in prop::sample::select(vec!["quest", "summit", "depot"]),
        (width, height, seed) in (5..40_u32, 5..30_u32, any::<u64>()),
    ) {
        let (game, random) = (changed(word, &[]), &mut Random::new(seed));
        let mut blueprint = random_blueprint(&game.definition, random);
        for dial in blueprint.genes.dials() {
            *dial.value = *random.pick(&[*dial.limits.start(), *dial.limits.end(), *dial.value]);
        }
        for room in &mut blueprint.genes.rooms {
            let [x, y] = [room.x, room.y].map(|at| *random.pick(&[0, 100, at, at]));
            let [width, height] = [room.width, room.height].map(|it| *random.pick(&[1, 64, it, it]));
            (room.x, room.y, room.width, room.height) = (x, y, width, height);
        }
        let level = blueprint.level(Size::flat(width, height), seed);
        let rows = level.plan().rows(&game.definition.legend);
        prop_assert!(OwnLevel::from_rows(game.definition.clone(), &rows).is_ok(), "{:#?}", rows);
        level.play_through(Effort::Quick, &Job::default());
    }
}
