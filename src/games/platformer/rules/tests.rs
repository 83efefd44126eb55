//! The rules at work on tiny levels.

use proptest::prelude::*;

use super::*;
use crate::games::platformer::layout::Layout;
use crate::games::platformer::legend::LEGEND;
use crate::kit::rules::Status;
use crate::kit::rules::replay;

struct Play {
    course: Course,
    world: World,
    events: Vec<Event>,
}

impl Play {
    /// The hero has landed and can jump.
    fn new(rows: &[&str]) -> Self {
        let course = Course::new(&Layout::parse(&rows.join("\n")).unwrap());
        let mut play = Self { world: World::new(&course), course, events: Vec::new() };
        play.hold("-", 2);
        play
    }

    fn hold(&mut self, keys: &str, ticks: usize) -> &mut Self {
        let keys = keys.parse::<Keys>().unwrap();
        for _ in 0..ticks {
            self.world.step_observed(&self.course, keys, &mut |event| self.events.push(event));
        }
        self
    }

    fn hold_until(&mut self, keys: &str, is_done: impl Fn(&Self) -> bool) -> &mut Self {
        for _ in 0..500 {
            if is_done(self) {
                return self;
            }
            self.hold(keys, 1);
        }
        panic!("holding {keys} never got there: {:?}", self.world);
    }

    fn in_mode(mut self, mode: Mode) -> Self {
        self.world.hero.mode = mode;
        self
    }

    fn hero(&self) -> &Hero {
        self.world.hero()
    }

    fn kinds(&self) -> Vec<Kind> {
        self.world.bodies().iter().map(Body::kind).collect()
    }

    fn symbol(&self, column: i32, row: i32) -> char {
        self.world.symbol(&self.course, Cell { column, row }).into()
    }

    fn has_stomped(&self) -> bool {
        self.events.iter().any(|event| matches!(event, Event::Stomped { .. }))
    }

    fn knocked_out(&self) -> Vec<Kind> {
        let kind = |event: &Event| match event {
            Event::KnockedOut { kind, .. } => Some(*kind),
            _ => None,
        };
        self.events.iter().filter_map(kind).collect()
    }
}

#[test]
fn a_full_jump_rises_66_and_a_half_pixels() {
    let mut play = Play::new(&["M-F", "XXX"]);
    assert_eq!(play.hold("J", 8).hero().position(), [8.0, 15.0 - 66.5]);
    assert!(play.hold("J", 1).hero().position()[1] > 15.0 - 66.5);
}

#[test]
fn jump_must_be_released_between_jumps() {
    let mut play = Play::new(&["M-F", "XXX"]);
    assert!(play.hold("J", 30).hero().is_grounded());
    assert!(!play.hold("-", 1).hold("J", 1).hero().is_grounded());
}

#[test]
fn walls_stop_the_hero_just_short() {
    let mut play = Play::new(&["#-M-#F", "XXXXXX"]);
    assert_eq!(play.hold("RS", 20).hero().position()[0], 59.0);
    assert_eq!(play.hold("LS", 20).hero().position()[0], 20.0);
}

#[test]
fn standing_decays_to_a_subnormal_speed_that_keeps_the_hero_grounded() {
    let mut play = Play::new(&["M-F", "XXX"]);
    assert!(play.hold("-", 700).hero().velocity()[1].is_subnormal());
    assert!(play.hero().is_grounded());
}

#[test]
fn a_one_way_platform_is_passed_from_below_and_carries_from_above() {
    let mut play = Play::new(&["---", "%--", "---", "M-F", "XXX"]);
    assert_eq!(play.hold("J", 20).hero().position()[1], 15.0);
}

#[test]
fn a_hidden_block_appears_when_struck() {
    let mut play = Play::new(&["---", "2--", "---", "M-F", "XXX"]);
    assert_eq!(play.hold("J", 8).symbol(0, 1), 'D');
}

#[test]
fn only_a_large_hero_breaks_bricks() {
    let level = ["---", "S--", "---", "M-F", "XXX"];
    assert_eq!(Play::new(&level).hold("J", 8).symbol(0, 1), 'S');
    assert_eq!(Play::new(&level).in_mode(Mode::Large).hold("J", 8).symbol(0, 1), '-');
}

#[test]
fn a_mushroom_grows_the_hero_and_freezes_nine_ticks() {
    let mut play = Play::new(&["------", "-@----", "------", "-M--#F", "XXXXXX"]);
    play.hold("J", 8).hold_until("R", |play| play.hero().mode() == Mode::Large);
    let clock = play.world.clock();
    assert_eq!(play.hold("L", 9).world.clock(), clock);
    assert_eq!(play.hold("L", 1).world.clock(), clock + 1);
}

#[test]
fn a_jolt_knocks_out_what_stands_above_and_takes_its_coin() {
    let mut play = Play::new(&["#y#o-", "#S#S-", "-----", "-M--F", "XXXXX"]);
    assert_eq!(play.hold("J", 8).knocked_out(), [Kind::Spiky]);
    play.hold_until("R", |play| play.hero().position()[0] > 46.0).hold("J", 8);
    assert!(play.events.contains(&Event::Coin(Cell { column: 3, row: 0 })));
}

#[test]
fn harm_kills_the_small_and_shrinks_the_large() {
    let level = ["------", "M--g-F", "XXXXXX"];
    assert_eq!(Play::new(&level).hold("-", 30).world.status(), Status::Dead);
    let mut play = Play::new(&level).in_mode(Mode::Large);
    assert_eq!(play.hold("-", 60).world.status(), Status::Running);
    assert_eq!(play.hero().mode(), Mode::Small);
}

#[test]
fn a_stomp_removes_a_goomba_shells_a_koopa_and_only_clips_wings() {
    for (enemy, left) in [("g", vec![]), ("k", vec![Kind::Shell]), ("G", vec![Kind::Goomba])] {
        let shaft = format!("#{enemy}#F");
        let mut play = Play::new(&["-M--", "#-#-", "#-#-", "#-#-", "#-#-", &shaft, "XXXX"]);
        assert_eq!(play.hold_until("-", Play::has_stomped).kinds(), left);
        assert!(play.world.bodies().iter().all(|body| !body.is_winged()));
    }
}

#[test]
fn a_spiky_cannot_be_stomped() {
    let mut play = Play::new(&["-M--", "#-#-", "#y#F", "XXXX"]);
    assert_eq!(play.hold("-", 10).world.status(), Status::Dead);
}

#[test]
fn a_kicked_shell_clears_enemies_and_bricks() {
    let mut play =
        Play::new(&["-M------------", "--------------", "-k--------y-SF", "XXXXXXXXXXXXXX"]);
    play.hold_until("-", |play| play.symbol(12, 2) == '-');
    assert_eq!(play.knocked_out(), [Kind::Spiky]);
}

#[test]
fn fireballs_knock_out_goombas_but_not_spikies() {
    for (row, knocked_out) in [("M--g------F", vec![Kind::Goomba]), ("M--y------F", vec![])] {
        let mut play = Play::new(&["-", "-", row, "XXXXXXXXXXX"]).in_mode(Mode::Fire);
        play.hold("S", 1).hold_until("S", |play| !play.kinds().contains(&Kind::Fireball));
        assert_eq!(play.knocked_out(), knocked_out);
    }
}

#[test]
fn only_red_koopas_turn_at_edges() {
    let mut play = Play::new(&["--------", "M--r--kF", "X-XXX-X-"]);
    assert_eq!(play.hold("-", 90).kinds(), [Kind::RedKoopa]);
}

#[test]
fn cannons_fire_every_hundred_ticks_unless_the_hero_is_beside_them() {
    let mut play = Play::new(&["-B---B-F", "-M------", "XXXXXXXX"]);
    assert_eq!(play.hold_until("-", |play| !play.kinds().is_empty()).world.clock(), 100);
    assert_eq!(play.kinds(), [Kind::Bullet]);
}

#[test]
fn a_flower_stays_down_while_the_hero_is_beside_its_pipe() {
    let is_up = |play: &Play| play.world.bodies()[0].position()[1] < 20.0;
    assert!(is_up(Play::new(&["-------", "M---TTF", "XXXXXXX"]).hold("-", 160)));
    assert!(!is_up(Play::new(&["-------", "---MTTF", "XXXXXXX"]).hold("R", 160)));
}

#[test]
fn an_enemy_comes_back_when_its_home_comes_into_view_again() {
    let (air, ground) = ("-".repeat(40), "X".repeat(40));
    let mut play = Play::new(&[&format!("g-M{air}F"), &format!("--{ground}")]);
    assert_eq!(play.hold("-", 30).kinds(), []);
    play.hold("RS", 35).hold_until("LS", |play| !play.kinds().is_empty());
    assert_eq!(play.kinds(), [Kind::Goomba]);
}

#[test]
fn a_trace_stops_with_the_game_and_repeats_the_last_place_of_a_fall() {
    let course = Course::new(&Layout::parse("M-F").unwrap());
    let replayed = replay(&course, &"-\n".repeat(50)).unwrap();
    let [.., before, last] = replayed.path[..] else { panic!("no path") };
    assert_eq!((replayed.status, before), (Status::Dead, last));
    assert!(
        replayed
            .trace
            .starts_with("tick,x,y,vx,vy,mode,outcome\n1,8.0,18.0,0.0,5.55,small,running\n")
    );
    assert_eq!(replayed.trace.lines().count(), replayed.path.len() + 1);
}

#[test]
fn a_start_past_the_exit_wins_at_once() {
    let course = Course::new(&Layout::parse("F-M").unwrap());
    let replayed = replay(&course, "R\n").unwrap();
    assert_eq!(
        (replayed.status, replayed.progress, replayed.path.len()),
        (Status::Finished, 1.0, 0)
    );
}

/// Small grids of any symbols, about half of them empty.
pub fn any_layout() -> impl Strategy<Value = Layout> {
    let symbols: Vec<u8> = LEGEND.iter().map(|entry| entry.symbol as u8).collect();
    let symbol = prop_oneof![2 => Just(b'-'), 1 => Just(b'X'), 1 => prop::sample::select(symbols)];
    (1..24_usize, 1..10_usize).prop_flat_map(move |(width, height)| {
        prop::collection::vec(symbol.clone(), width * height).prop_map(move |cells| Layout {
            width,
            height,
            cells,
        })
    })
}

proptest! {
    #![proptest_config(crate::testing::seeded(256))]

    #[test]
    fn any_keys_on_any_level_leave_a_sound_world(
        layout in any_layout(),
        lines in prop::collection::vec("[LRDJS]{1,3}", 0..40),
    ) {
        let course = Course::new(&layout);
        let mut world = World::new(&course);
        for keys in lines.iter().flat_map(|line| [line.parse::<Keys>().unwrap(); 5]) {
            world.step(&course, keys);
            prop_assert!((0.0..=1.0).contains(&world.progress(&course)));
            let mut ids: Vec<u32> = world.bodies().iter().map(Body::id).collect();
            ids.sort_unstable();
            prop_assert!(ids.is_sorted_by(|one, next| one < next));
        }
    }
}
