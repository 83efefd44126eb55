use std::fs;

use proptest::prelude::*;
use tempfile::{TempDir, tempdir};

use super::*;
use crate::games::hotline::cast::{Character, Faction, Habit, Kind, Weapon};
use crate::games::hotline::genome::Genes;
use crate::games::hotline::level::HotlineLevel;
use crate::games::hotline::scene::{Door, Scene, Side, Slot};
use crate::games::hotline::{CANVAS, generate};
use crate::kit::job::Job;
use crate::kit::random::Random;
use crate::model::level::{Credits, Effort, Level};

fn saved(scene: &Scene, credits: &Credits) -> TempDir {
    let folder = tempdir().unwrap();
    for file in files(scene, credits) {
        fs::write(folder.path().join(file.name.unwrap()), file.bytes).unwrap();
    }
    folder
}

/// An empty level with these files in place of its own. Here a space stands for a line break.
fn edited(files: &[(&str, &str)]) -> TempDir {
    let folder = saved(&Scene::empty(34, 24), &Credits::default());
    for (name, values) in files {
        fs::write(folder.path().join(name), values.replace(' ', "\r\n")).unwrap();
    }
    folder
}

fn refusal(files: &[(&str, &str)]) -> String {
    let folder = edited(files);
    let error = open(folder.path()).unwrap_err().to_string();
    error[folder.path().as_os_str().len() + 1..].to_owned()
}

#[test]
fn an_export_opens_as_the_same_scene_for_every_character_and_foe() {
    for (character, seed) in Character::ALL.into_iter().zip(0..) {
        for &faction in character.facts().foes {
            let genes = Genes { character, faction, ..Genes::random(&mut Random::new(seed)) };
            let scene = generate::scene(&genes, CANVAS, seed);
            let (folder, expected) = (saved(&scene, &Credits::default()), [(scene, Vec::new())]);
            assert_eq!(open(folder.path()).unwrap(), expected);
            for editors_file in ["level0.obj", "level0.wll"] {
                fs::remove_file(folder.path().join(editors_file)).unwrap();
            }
            assert_eq!(open(folder.path()).unwrap(), expected, "from the play file");
        }
    }
}

#[test]
fn line_breaks_in_the_credits_shift_nothing() {
    let credits = Credits { title: "Café\r\n7\u{2028}\u{85}Ноч".into(), author: "\n\0".into() };
    let header = files(&Scene::empty(34, 24), &credits).remove(0).bytes;
    let lines: Vec<&str> = str::from_utf8(&header).unwrap().lines().collect();
    assert_eq!((lines.len(), &lines[..3]), (26, &["Cafe 7 ???", "0", "Levelbreeder"][..]));
}

#[test]
fn the_play_file_repeats_objects_and_walls_and_ends_with_the_doors_and_barriers() {
    let scene = generate::scene(&Genes::random(&mut Random::new(1)), CANVAS, 1);
    let folder = saved(&scene, &Credits::default());
    let play = fs::read_to_string(folder.path().join("level0.play")).unwrap();
    let lines: Vec<&str> = play.lines().collect();
    let things = 1 + scene.furniture.len() + scene.weapons.len() + scene.enemies.len();
    let first_door = 2 + 6 * (things + scene.walls.len());
    assert_eq!(lines[..3], ["0", "-1", "236"]);
    let first_barrier = first_door + 7 * scene.doors.len();
    assert_eq!((lines[first_door], lines[first_barrier]), ("26", "2411"));
    assert_eq!(lines.len() - first_barrier, 5 * links::barriers(&scene.fence).len());
}

#[test]
fn unknown_records_of_any_length_are_counted_and_passed_over() {
    let objects = "1770 2 663 1 0 9 0 9 1583 200 300 392 0 236 0 11 64 64 1 0 9999 0  10 96 96 1 \
                   0 9998 0 10 112 112 70 156.84 877 0 2254 128 160 3902 0 1 0";
    let (scene, notes) = open(edited(&[("level0.obj", objects)]).path()).unwrap().remove(0);
    assert_eq!(notes, ["passed over 4 objects that we do not know, 1 enemy among them"]);
    assert_eq!(scene.enemies[0].pose.angle.degrees(), 157);
    assert_eq!(scene.doors, [Door { slot: Slot(3, 5, Side::Top), locked: true }]);
}

#[test]
fn each_floor_is_a_level_and_an_upper_one_starts_at_its_stairs() {
    let folder =
        edited(&[("level.hlm", "T 1 A 0 0 0"), ("level1.obj", "2297 -40 80 1 2 1 0 0 0 0")]);
    let floors = open(&folder.path().join("level.hlm")).unwrap();
    assert_eq!((floors.len(), floors[1].0.start, floors[1].0.columns), (2, [24, 80], 36));
    assert_eq!(floors[1].1.len(), 3, "{:?}", floors[1].1);
}

#[test]
fn a_refusal_names_the_file_the_line_and_the_cause() {
    assert_eq!(
        refusal(&[("level0.wll", "7 0 oops")]),
        "level0.wll: line 3: \"oops\" is not a number"
    );
    assert_eq!(
        refusal(&[("level0.obj", "1770 2 663 9999999 1")]),
        "level0.obj: line 3: the file ends within a record of 39999998 lines"
    );
    assert_eq!(
        refusal(&[("level.hlm", "T 0 A")]),
        "level.hlm: the file is cut short before line 6"
    );
    assert!(refusal(&[("level0.wll", "7 90000 0 62 0")]).contains("the limit is 4096"));
}

#[test]
fn a_comment_follows_a_number_or_has_a_line_of_its_own() {
    let folder = edited(&[("level.hlm", "a//b 0\t//floors Me 0 0 9")]);
    let objects = "// the hall\n\n10\t//1 of 2\n112\n80 // up a bit\n70\n0\n877\n0\n";
    fs::write(folder.path().join("level0.obj"), objects).unwrap();
    let (scene, _) = open(folder.path()).unwrap().remove(0);
    assert_eq!((scene.enemies.len(), scene.enemies[0].pose.at), (1, [112, 80]));
}

/// A level with a player at this x on each floor, under a campaign's names.
fn add_level(folder: &TempDir, stem: &str, is_cutscene: bool, floors: &[&str]) {
    let write = |name: String, values: String| {
        fs::write(folder.path().join(name), values.replace(' ', "\n")).unwrap();
    };
    write(format!("{stem}.hlm"), format!("T {} A {} 0 9", floors.len() - 1, u8::from(is_cutscene)));
    for (floor, x) in floors.iter().enumerate() {
        write(format!("{stem}_{floor}.OBJ"), format!("1582 {x} 50 4162 0 2387 0"));
        write(format!("{stem}_{floor}.wll"), String::new());
        write(format!("{stem}_{floor}.tls"), String::new());
    }
}

#[test]
fn a_campaign_opens_in_its_order_without_its_cutscenes_or_what_is_damaged() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("campaign.cpg"), "T\nA\n11\n").unwrap();
    add_level(&folder, "main10", false, &["40"]);
    add_level(&folder, "Main2", false, &["20", "oops", "30"]);
    add_level(&folder, "intro2", true, &["10"]);
    let opened = |name| open(&folder.path().join(name)).unwrap();
    let starts = |name| Vec::from_iter(opened(name).iter().map(|floor| floor.0.start[0]));
    assert_eq!([starts(""), starts("campaign.cpg")], [[20, 30, 40]; 2]);
    assert_eq!(
        [starts("main10.hlm"), starts("main10_0.wll"), starts("intro2.hlm")],
        [[40], [40], [10]]
    );
    let notes = [
        "the campaign's map 0 is floor 0 of Main2.hlm",
        "intro2.hlm is a cutscene, and is passed over",
        "passed over Main2_1.OBJ: line 2: \"oops\" is not a number",
    ];
    assert_eq!(opened("")[0].1, notes);
    assert!(claims(folder.path()) && claims(&folder.path().join("main10_0.OBJ")));
    assert!(!claims(&folder.path().join("teapot.obj")));
}

#[test]
fn what_else_lies_in_a_levels_folder_is_named() {
    let folder = edited(&[("level2.obj", ""), ("other.txt", "M--F XXXX")]);
    let notes = [
        "passed over level2.obj: level.hlm does not list that floor",
        "passed over other.txt: it is no part of a floor",
    ];
    assert_eq!(open(folder.path()).unwrap()[0].1, notes);
}

#[test]
fn a_header_may_be_renamed_or_missing() {
    let folder = edited(&[]);
    let header = folder.path().join("My level 2.HLM");
    fs::rename(folder.path().join(HEADER_FILE), &header).unwrap();
    assert_eq!(open(folder.path()).unwrap()[0].1, [""; 0]);
    fs::remove_file(header).unwrap();
    assert!(open(folder.path()).unwrap()[0].1[0].starts_with("level.hlm is missing"));
}

#[test]
fn the_soldiers_heavy_has_no_gun_and_the_man_on_the_phone_has_one() {
    assert_eq!(Faction::Soldiers.nearest_role(Kind::Heavy, Habit::Standing).ids, (698, 1163));
    let objects = "1583 200 300 392 0 236 0 10 50 50 1521 0 916 0 10 90 50 1161 0 704 0";
    let (scene, notes) = open(edited(&[("level0.obj", objects)]).path()).unwrap().remove(0);
    let kinds = Vec::from_iter(scene.enemies.iter().map(|enemy| enemy.kind));
    assert_eq!(kinds, [Kind::Armed(Weapon::Pistol), Kind::Heavy]);
    assert_eq!(notes, ["1 enemy plays as the nearest that our rules have"]);
}

#[test]
fn nobody_is_given_a_weapon_that_he_cannot_pick_up() {
    use Character::*;
    let objects = |character| {
        Weapon::ALL.map(|weapon| {
            let ((object, _), angle) = armoury::written(weapon, 359, character);
            assert_eq!((armoury::read(object, angle), angle % 360), (Some(weapon), 359));
            object
        })
    };
    let (bat, nine_millimetre, m16) = (83, 179, 724);
    for (character, useless) in [
        (Cop, &[m16, 723][..]),
        (Henchman, &[m16, 723]),
        (Rat, &[nine_millimetre]),
        (Cobra, &[nine_millimetre]),
        (Son, &[bat, 881, nine_millimetre, m16]),
    ] {
        assert!(!objects(character).iter().any(|it| useless.contains(it)), "{character:?}");
    }
    assert_eq!([objects(Soldier), objects(Biker)], [[693; 6], [2340; 6]]);
}

#[test]
fn a_floor_from_elsewhere_is_exported_as_it_plays() {
    // Police and Mafia together, upstairs from the Fans' van.
    let objects =
        "2410 64 64 0 0 0 0 10 200 50 1551 0 934 0 10 300 50 1558 0 934 0 10 90 200 73 0 875 0";
    let folder = edited(&[("level.hlm", "T 0 A 0 0 0"), ("level0.obj", objects)]);
    let (scene, _) = open(folder.path()).unwrap().remove(0);
    let (again, _) = open(saved(&scene, &Credits::default()).path()).unwrap().remove(0);
    assert_eq!(again, Scene { character: Character::Hammer, ..scene });
}

#[test]
fn the_levels_folder_is_offered_only_where_the_game_has_been() {
    let root = tempdir().unwrap();
    let found = || levels_folder_under([root.path().join("nothing"), root.path().to_owned()]);
    assert_eq!(found(), None);
    fs::create_dir(root.path().join("HotlineMiami2")).unwrap();
    assert_eq!(found(), Some(root.path().join("HotlineMiami2/Levels/single")));
}

/// Records of real kinds, in places that make no sense.
fn any_objects() -> impl Strategy<Value = String> {
    let kinds = [
        (10, 877),
        (10, 875),
        (10, 1064),
        (10, 1464),
        (11, 1551),
        (1582, 0),
        (1583, 236),
        (2401, 177),
        (25, 0),
        (2254, 1),
        (2410, 0),
    ];
    let record = (prop::sample::select(kinds.to_vec()), -40..120, -40..120, -720..720)
        .prop_map(|((kind, object), x, y, angle)| format!("{kind} {x} {y} 0 {angle} {object} 0 "));
    prop::collection::vec(record, 0..12).prop_map(|records| records.concat())
}

proptest! {
    #![proptest_config(crate::testing::seeded(48))]

    #[test]
    fn junk_is_refused_by_name(bytes: Vec<u8>, file in 0..3_usize) {
        let (folder, name) = (edited(&[]), ["level0.obj", "level0.wll", "level0.tls"][file]);
        fs::write(folder.path().join(name), [&bytes[..], b"junk"].concat()).unwrap();
        prop_assert!(open(folder.path()).unwrap_err().to_string().contains(name));
    }

    #[test]
    fn a_jumble_of_objects_can_be_played_and_replayed(objects in any_objects()) {
        let level = HotlineLevel::new(open(edited(&[("level0.obj", &objects)]).path()).unwrap().remove(0).0);
        let played = level.play_through(Effort::Quick, &Job::default());
        prop_assert_eq!(level.replay(&played.replay).unwrap().progress, played.progress);
        prop_assert_eq!(level.picture().width() as usize, 16 * level.plan().width);
    }
}
