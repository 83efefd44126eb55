//! The view as the play screen drives it, without a window.

use egui::{Context, Key, vec2};

use super::*;
use crate::games::wolf3d::grid::{Cell, Grid};
use crate::games::wolf3d::level::WolfLevel;
use crate::games::wolf3d::testing::map;
use crate::kit::job::Job;
use crate::model::level::{Effort, Level};
use crate::studio::play::testing::{self, SCREEN, key_events};

fn view(rows: &[&str]) -> WolfView {
    WolfView::new(Arc::new(Course::new(map(rows))))
}

/// One frame, in which these keys go down (`true`) or up.
fn frame(context: &Context, view: &mut WolfView, keys: &[(Key, bool)]) {
    let screen = Rect::from_min_size(SCREEN.min, vec2(160.0, 90.0));
    testing::frame(context, view, screen, key_events(keys));
}

fn picture(view: &WolfView) -> Vec<Color32> {
    let mut frame = raycaster::Frame::new([64, 40], view.camera(1.0));
    frame.draw_world(&view.course, &view.world, &view.scene, &mut Grid::filled(false));
    frame.into_image().pixels
}

#[test]
fn a_person_can_finish_by_the_keys() {
    let (context, mut view) = (Context::default(), view(&["S.k.G.E"]));
    frame(&context, &mut view, &[(Key::W, true), (Key::Space, true)]);
    (0..200).for_each(|_| view.tick(None));
    assert_eq!(view.status(), Status::Finished);
}

#[test]
fn a_tap_between_two_ticks_fires_once() {
    let (context, mut view) = (Context::default(), view(&["S.E"]));
    frame(&context, &mut view, &[(Key::F, true), (Key::F, false)]);
    frame(&context, &mut view, &[]);
    (0..100).for_each(|_| view.tick(None));
    assert_eq!(view.world.hero.bullets, 7);
}

#[test]
fn a_shut_door_hides_a_guard_and_keeps_its_room_off_the_automap() {
    assert!(picture(&view(&["S.D.g"])) == picture(&view(&["S.D.."])));
    assert!(picture(&view(&["S...g"])) != picture(&view(&["S...."])));
    let mut view = view(&["S.D.g"]);
    frame(&Context::default(), &mut view, &[]);
    assert_eq!([3, 4].map(|x| view.automap.seen[Cell::nearest(x, 1)]), [true, false]);
}

#[test]
fn watching_draws_a_whole_win() {
    let level = WolfLevel::new(map(&["SaM.D.g.P..", "#########.#", "########k.G.E"]), 0.0);
    let (context, mut view) = (Context::default(), WolfView::new(level.course().clone()));
    for (line, tick) in level.play_through(Effort::Quick, &Job::default()).replay.lines().zip(0..) {
        view.tick(Some(line));
        if tick % 8 == 0 {
            frame(&context, &mut view, &[]);
        }
    }
    assert_eq!(view.status(), Status::Finished);
}
