//! Definitions, the rules, and what the levels of the examples promise.

use super::definition::Role;
use super::grid::Grid;
use super::level::OwnLevel;
use super::*;
use crate::kit::job::Job;
use crate::kit::random::Random;
use crate::kit::rules::Status;
use crate::model::breeding::Breedable;
use crate::model::generator::Generator;
use crate::model::genes::Edit;
use crate::model::level::Level;
use crate::model::level::{Effort, Outcome};
use crate::store::Database;

fn example(word: &str) -> OwnGame {
    OwnGame::example(word).unwrap()
}

fn changed(word: &str, from: &str, to: &str) -> Result<OwnGame> {
    let text = &example(word).definition.text;
    assert!(text.contains(from), "{from}");
    Definition::without_sprites(&text.replacen(from, to, 1)).map(OwnGame::new)
}

fn level(word: &str, rows: [&str; 5]) -> OwnLevel {
    OwnLevel::from_rows(example(word).definition, &rows).unwrap()
}

fn after(level: &OwnLevel, keys: &str) -> Status {
    level.replay(&keys.replace(' ', "\n")).unwrap().status
}

/// The levels of random genomes that the computer player wins.
fn proved(game: &OwnGame) -> Vec<Arc<Grid>> {
    let build = |seed| {
        let level = game.random_genome(&mut Random::new(seed)).level(game.definition.size, seed);
        level.as_type::<OwnLevel>().unwrap().clone()
    };
    let is_won = |level: &OwnLevel| {
        let played = level.play_through(Effort::Quick, &Job::default());
        let is_won = played.outcome == Outcome::Finished;
        assert_eq!(is_won, level.replay(&played.replay).unwrap().status == Status::Finished);
        is_won
    };
    (0..60).map(build).filter(is_won).map(|level| level.grid).collect()
}

#[test]
fn a_mistake_gets_its_line_its_cause_and_the_nearest_word() {
    for (from, to, words) in [
        ("role = \"solid\"", "role = \"soild\"", ["line 12", "solid"]),
        ("min_route", "min_rout", ["line 8", "min_route"]),
        ("needs = \"relic\"", "needs = \"relik\"", ["line 26", "relic"]),
        ("fill = \"wall\"", "fill = \"wal\"", ["line 6", "wall"]),
        ("top-down", "top-dwon", ["line 5", "did you mean `top-down`"]),
        ("role = \"solid\"", "role = \"stair\"", ["line 12", "a role; the choices are"]),
        ("role = \"solid\"", "role = solid", ["line 12", "needs quotes"]),
        ("role = \"solid\"", "role = \"solid\", Role = \"open\"", ["line 12", "set this already"]),
        ("role = \"solid\" }", "role = \"solid\"", ["line 12", "closing } is missing"]),
        ("[40, 24]", "[40, 24", ["line 4", "closing ] is missing"]),
        ("\"#b9b09c\"", "#b9b09c", ["line 13", "starts a comment"]),
        ("symbol = \"#\"", "symbol = “#”", ["line 12", "curly"]),
        ("symbol = \",\"", "symbol = \"\\\"", ["line 14", "backslash"]),
        ("symbol = \",\"", "symbol = \"\"\"", ["line 14", "the other kind"]),
        ("symbol = \",\"", "symbol = \".\"", ["line 14", "`floor` already"]),
        ("[2, 3]", "[3, 2]", ["line 22", "did you mean [2, 3]"]),
        ("[6, 12]", "[900, 901]", ["line 23", "a level has 960"]),
        ("[40, 24]", "[40, 2400]", ["line 4", "256"]),
        ("\"Dungeon\"", "\"Dungeon", ["line 3", "line 3"]),
    ] {
        let message = changed("dungeon", from, to).err().expect(to).to_string();
        assert!(words.iter().all(|word| message.contains(word)), "{to}: {message}");
    }
}

#[test]
fn a_mistake_in_a_later_key_says_what_would_do() {
    for (word, from, to, words) in [
        ("quest", "\"patrol\"", "\"petrol\"", "did you mean `patrol`"),
        ("quest", "health = 3\n", "", "the game has no health"),
        ("quest", "spent = true", "spent = \"yes\"", "true or false"),
        ("quest", "role = \"switch\"", "role = \"switch\", heals = 1", "only the role pickup"),
        ("quest", ", direction = \"left\"", "", "`direction` is missing"),
        ("quest", "tileset =", "# tileset =", "the game has no atlas"),
        ("quest", "[16, 16]", "[16, 24]", "must be square"),
        ("quest", "#I.....I#", "#I....I#", "row 5 is not 9 symbols long"),
        ("quest", "#...W...#", "#...Q...#", "'Q' is no tile's symbol"),
        ("quest", "####G####", "#########", "no way in"),
        ("quest", "\"last\"", "\"aside\"", "shows the goal"),
        ("quest", "[48, 32]", "[48, 7]", "9x7 does not fit"),
        ("quest", "health = 3", "health = 3\nmax_route = 9", "less than min_route"),
        ("summit", "= 0.35", "= 35", "35 is not from 0.15 to 1"),
        ("summit", "style =", "jump = { height = 1, length = 1 }\nstyle =", "keep one of the two"),
        ("summit", "\"platform\"", "\"pushable\"", "needs movement = \"top-down\""),
        ("depot", "\"target\", count = 3", "\"target\", count = 4", "more targets than pushables"),
        ("depot", "\"pushable\", count = 3", "\"pushable\", count = 16", "too large to search"),
    ] {
        let message = changed(word, from, to).err().expect(to).to_string();
        assert!(message.starts_with("line ") && message.contains(words), "{to}: {message}");
    }
    let quest = example("quest");
    let past_the_end = quest.with_text(&quest.definition.text.replace("index = 23", "index = 24"));
    assert!(past_the_end.err().unwrap().to_string().contains("24 is not from 0 to 23"));
}

#[test]
fn an_atlas_keeps_its_tile_size_in_pictures_and_in_sheets() {
    let depot = example("depot");
    let halved = depot.with_text(&depot.definition.text.replace("[16, 16]", "[8, 8]")).unwrap();
    let rows = ["#####", "#@ox#", "#...#", "#...#", "#####"];
    let level = OwnLevel::from_rows(halved.definition.clone(), &rows).unwrap();
    assert_eq!(level.picture().dimensions(), (40, 40));
    let floor = level.tile(&halved.legend()[1]).unwrap();
    let atlas = &depot.definition.atlas.as_ref().unwrap().image;
    assert!(floor.enumerate_pixels().all(|(x, y, pixel)| pixel == atlas.get_pixel(16 + x, y)));
}

#[test]
fn keys_and_words_may_be_spelt_as_people_spell_them() {
    for (from, to) in [
        ("colour = \"#b9b09c\"", "Color = \"B9B09C\""),
        ("min_route", "Min-Route"),
        ("\"top-down\"", "\"TopDown\""),
        ("[tiles]", "[TILES]"),
        ("role = \"solid\"", "ROLE = \"Solid \""),
        ("needs = \"brass_key\"", "needs = \"Brass key\""),
    ] {
        assert_eq!(
            changed("dungeon", from, to).unwrap().edition(),
            example("dungeon").edition(),
            "{to}"
        );
    }
}

#[test]
fn a_level_from_a_file_names_the_rules_that_it_breaks() {
    let notes = level("dungeon", ["######", "#k@K>#", "##~#*#", "#####.", "######"]).broken_rules();
    for rule in ["min_route = 50", "count = [2, 3] of `relic`: it has 1", "border = \"wall\""] {
        assert!(notes.iter().any(|note| note.contains(rule)), "{rule}: {notes:?}");
    }
    let is_sound = |grid: &Arc<Grid>| OwnLevel::free((**grid).clone()).broken().is_empty();
    assert!(proved(&example("cave")).iter().all(is_sound));
}

#[test]
fn a_definition_that_no_level_can_meet_names_the_rule() {
    let game = changed("dungeon", "min_route = 50", "min_route = 9000").unwrap();
    let message = game.find_starters(&Job::default()).err().unwrap().to_string();
    assert!(message.contains("fails most") && message.contains("min_route = 9000"), "{message}");
}

#[test]
fn a_door_needs_its_key_and_the_goal_every_relic() {
    let level = level("dungeon", ["######", "#k@K>#", "##~#*#", "######", "######"]);
    assert_eq!(after(&level, "R R D U"), Status::Dead);
    assert_eq!(after(&level, "L R R R"), Status::Running);
    assert_eq!(after(&level, "L R R R D U"), Status::Finished);
}

#[test]
fn a_jump_is_as_high_and_as_long_as_the_definition_says() {
    let outcome =
        |rows| level("climber", rows).play_through(Effort::Thorough, &Job::default()).outcome;
    assert_eq!(outcome([".....", "...F.", "...##", "@..##", "#####"]), Outcome::Finished);
    assert_eq!(outcome(["...F.", "...##", "...##", "@..##", "#####"]), Outcome::Blocked);
    assert_eq!(outcome(["...F.", "..H##", "..H##", "@.H##", "#####"]), Outcome::Finished);
    let sky = "..........";
    assert_eq!(outcome([sky, sky, sky, "@^^^F.....", "##########"]), Outcome::Finished);
    assert_eq!(outcome([sky, sky, sky, "@^^^^^^^^F", "##########"]), Outcome::Blocked);
}

#[test]
fn proved_levels_of_the_examples_keep_their_counts_and_their_border() {
    for Example { word, .. } in EXAMPLES {
        let (game, grids) = (example(word), proved(&example(word)));
        assert!(grids.len() >= 20, "{word}: {}", grids.len());
        for grid in grids {
            for (number, tile) in game.definition.numbered() {
                let [fewest, most] = tile.count.unwrap_or([0, usize::MAX]);
                let rooms = game.definition.rooms.iter();
                let most = if rooms.into_iter().any(|it| it.poses[0].shows(number)) {
                    usize::MAX
                } else {
                    most
                };
                assert!((fewest..=most).contains(&grid.count(number)), "{word} {}", tile.name);
            }
            let mut edge = grid.all().filter(|&cell| grid.is_fixed(cell));
            assert!(edge.all(|cell| Some(grid.cells[cell]) == game.definition.border));
        }
    }
}

#[test]
fn doors_cut_off_the_way() {
    let grids = proved(&example("dungeon"));
    let is_cut = |grid: &&Arc<Grid>| {
        let is_open = |cell| grid.is_safe(cell, 0) && grid.role(cell) != Role::Door;
        let goal = grid.goal().unwrap();
        !grid.flood(grid.find(grid.definition.start), is_open).has(goal)
    };
    assert!(10 * grids.iter().filter(is_cut).count() >= 9 * grids.len());
}

#[test]
fn generators_are_carried_over_to_a_definition_that_lacks_a_tile() {
    let (old, new) = (example("dungeon"), changed("dungeon", "water = ", "# water = ").unwrap());
    let generator =
        |seed| Generator::new("Old".into(), vec![], old.random_genome(&mut Random::new(seed)));
    let (size, library) = (old.definition.size, (0..12).map(generator).collect());
    let database = Database { game: Arc::new(old.clone()), size, library, run: None };
    assert!(database.to_text().unwrap().contains(r#""tile":"~""#));
    let text = new.adopt(database).unwrap().to_text().unwrap();
    assert_eq!(
        Database::parse(&text, &crate::games::Registry).unwrap().game.edition(),
        new.edition()
    );
    assert!(new.definition.is_drawn_like(&old.definition));
    assert!(!old.definition.is_drawn_like(&new.definition));
}

#[test]
fn locks_and_the_trace_of_an_edit_survive_a_change_of_movement() {
    let (old, new) = (example("climber"), example("dungeon"));
    let original = Generator::new("Old".into(), vec![], old.random_genome(&mut Random::new(1)));
    let mut edited = original.edited(&Edit::Set("plain/start_x".into(), 51.into())).unwrap();
    edited.locks = edited.locks.with(["plain/storey".into(), "plain/trail".into()], true);
    let (size, library) = (old.definition.size, vec![original, edited]);
    let database = Database { game: Arc::new(old), size, library, run: None };

    let text = new.adopt(database).unwrap().to_text().unwrap();
    let library = Database::parse(&text, &crate::games::Registry).unwrap().library;
    assert!(library[1].locks.holds("plain/trail") && library[1].locks.len() == 1);
    assert_eq!(library[1].edited_from, Some(library[0].id()));
}
