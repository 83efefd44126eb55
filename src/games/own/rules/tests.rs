//! Each of the later rules, on a level drawn for it.

use super::{Input, World};
use crate::games::own::level::OwnLevel;
use crate::games::own::testing::{level as drawn, physics};
use crate::kit::rules::Status::{Dead, Finished, Running};

/// `keys` are lines of a replay, of which `RJ*9` is nine. Gives the world after each tick.
fn play(level: &OwnLevel, keys: &str) -> Vec<World> {
    let mut worlds = vec![World::new(&level.grid)];
    for word in keys.split(' ') {
        let (line, times) = word.split_once('*').unwrap_or((word, "1"));
        for _ in 0..times.parse().unwrap() {
            let mut world = worlds[worlds.len() - 1].clone();
            world.step(&level.grid, line.parse::<Input>().unwrap(), |_| {});
            worlds.push(world);
        }
    }
    worlds
}

fn after(level: &OwnLevel, keys: &str) -> World {
    play(level, keys).pop().unwrap()
}

/// In cells, from where it began.
fn highest(level: &OwnLevel, keys: &str) -> f32 {
    let heights = Vec::from_iter(play(level, keys).iter().map(|it| it.place(&level.grid)[1]));
    heights[0] - heights.iter().copied().fold(f32::MAX, f32::min)
}

#[test]
fn a_key_is_used_up_and_its_door_stays_open() {
    let level = drawn("", "k@D.DF");
    assert_eq!(after(&level, "R").hero.x, 2);
    assert_eq!(after(&level, "L R*6").hero.x, 4);
    assert_eq!(after(&level, "L R*3 L*3 R*3").hero.x, 4);
}

#[test]
fn a_lever_that_toggles_shuts_its_gate_again() {
    let level = drawn("", "/@GF");
    assert_eq!(after(&level, "L R*3").status, Finished);
    assert_eq!(after(&level, "L R L R*3").hero.x, 2);
}

#[test]
fn a_one_way_tile_is_entered_in_its_direction_only() {
    assert_eq!(after(&drawn("", "@>F"), "R R").status, Finished);
    assert_eq!(after(&drawn("", "F>@"), "L L").hero.x, 3);
}

#[test]
fn a_push_needs_room_and_the_goal_waits_for_every_target() {
    assert_eq!(after(&drawn("", "@oo.xF"), "R").hero.x, 1);
    let level = drawn("", "@o.x F...");
    assert_eq!(after(&level, "D").status, Running);
    assert_eq!(after(&level, "R R L L D").status, Finished);
}

#[test]
fn an_enemy_kills_or_else_wounds_and_is_gone() {
    assert_eq!(after(&drawn("", "@e.F"), "R").status, Dead);
    let level = drawn("health = 3", "@e.%h%F");
    let healths = Vec::from_iter(play(&level, "R R L R").iter().map(|it| it.things.health));
    assert_eq!(healths, [3, 2, 2, 2, 2]);
    assert_eq!(after(&level, "R*3").status, Dead);
    assert_eq!(after(&drawn("health = 3", "@%h%F"), "R*4").status, Finished);
}

#[test]
fn a_patrol_turns_at_a_wall_and_a_chaser_comes_only_when_near() {
    let patrolled = drawn("", "@#.p. F####");
    let columns = play(&patrolled, "-*12").into_iter().step_by(2).map(|it| it.walkers[0].cell % 7);
    assert_eq!(Vec::from_iter(columns), [4, 5, 5, 4, 3, 3, 4]);
    let hunted = drawn("", "F@......c");
    assert_eq!(after(&hunted, "-*20").status, Running);
    assert_eq!(after(&hunted, "R -*20").status, Running);
    assert_eq!(after(&hunted, "R*2 -*20").status, Dead);
}

#[test]
fn a_rope_is_hung_from_and_dropped_from_by_cells_and_with_physics() {
    let plan = "....... @-----F #^^^^^#";
    for (keys, across) in
        [("jump = { height = 0, length = 0 }".to_owned(), 6), (physics(2.0, ""), 60)]
    {
        assert_eq!(after(&drawn(&keys, plan), &format!("R*{across}")).status, Finished, "{keys}");
        assert_eq!(after(&drawn(&keys, plan), &format!("R*{} D*30", across / 2)).status, Dead);
    }
}

const SKY: &str = "............ ............ ............ ............ ............ ............ \
                   ............ ............ @..........F";

#[test]
fn a_jump_is_as_high_as_stated_and_lower_on_an_early_release() {
    let level = drawn(&physics(3.2, ""), SKY);
    assert!((highest(&level, "J*60") - 3.2).abs() < 0.01);
    assert!((1.2..2.2).contains(&highest(&level, "J*4 -*60")));
    let twice = drawn(&physics(3.2, ", air_jumps = 1"), SKY);
    assert!(highest(&twice, "J*24 - J*24 - J*40") > 6.3);
    assert!(highest(&twice, "J*24 - J*24 - J*40") < 6.5);
}

#[test]
fn a_head_bump_ends_a_jump() {
    let level = drawn(&physics(3.2, ""), "............ ............ @..........F");
    let aloft = play(&level, "J*60").iter().filter(|it| !it.body.unwrap().is_standing).count();
    assert!((15..30).contains(&aloft), "{aloft} ticks, where a whole jump has 48");
}

#[test]
fn coyote_time_allows_a_late_jump() {
    let plan = "...... ...... ...... ...... ...... @....F #..... #.....";
    let late = "R*10 J*30";
    assert!(highest(&drawn(&physics(3.2, ", coyote_time = 0.1"), plan), late) > 3.0);
    assert_eq!(highest(&drawn(&physics(3.2, ""), plan), late), 0.0);
}

#[test]
fn a_dash_covers_its_length_once_between_landings() {
    let level = drawn(&physics(3.2, ", dash = { length = 4, time = 0.1 }"), SKY);
    assert_eq!(after(&level, "J*10 X -*8 X -*60").hero.x, 5);
    assert_eq!(after(&level, "X -*20 X -*20").hero.x, 9);
}
