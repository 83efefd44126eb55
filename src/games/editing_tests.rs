//! What every game's editing keeps to, whatever is done with it.

use std::sync::Arc;

use super::{Registry, named, names, starters};
use crate::evolve::repair::{is_won, repair};
use crate::evolve::reroll::Reroll;
use crate::formats::json_level;
use crate::kit::job::Job;
use crate::kit::random::Random;
use crate::kit::rect::Rect;
use crate::model::editing::Stroke;
use crate::model::level::Level;
use crate::model::origin::{Origin, StoredLevel};
use crate::model::proof::PlayedLevel;
use crate::model::region::Region;
use crate::store::{Catalogue, Database};

/// A few proved levels of each game, each with the number of its generator.
fn for_each_level(check: impl Fn(&Database, usize, Arc<dyn Level>)) {
    for name in names() {
        let database = starters(&*named(&name).unwrap()).unwrap();
        for (number, generator) in database.listed().iter().enumerate().take(3) {
            let proved = PlayedLevel::proved(generator, database.size, 0, 1.0, &Job::default());
            check(&database, number, proved.unwrap().level);
        }
    }
}

fn some_area(bounds: Rect, longest: i32, random: &mut Random) -> Rect {
    let (left, top) = (random.int(0..=bounds.right - 1), random.int(0..=bounds.bottom - 1));
    Rect::new(left, top, random.int(1..=longest), random.int(1..=longest)).within(bounds)
}

fn edited_at_random(level: Arc<dyn Level>, random: &mut Random) -> Arc<dyn Level> {
    let (bounds, brushes) = (level.plan().bounds(), level.brushes());
    (0..16).fold(level, |level, _| {
        let (area, brush) = (some_area(bounds, 8, random), random.below(brushes.len()));
        let corner = level.snapped(some_area(bounds, 1, random));
        let changed = match random.below(5) {
            0 => level.erased(&Vec::from_iter(area.squares())),
            1 => level.cleared(level.snapped(area)),
            2 => level.pasted(&*level, level.snapped(area), (corner.left, corner.top)),
            _ if brushes[brush].is_single => {
                level.painted(brush, Stroke::Line(&[(area.left, area.top)]))
            }
            _ => level.painted(brush, Stroke::Box(area)),
        };
        changed.unwrap_or(level)
    })
}

#[test]
fn an_edited_level_is_read_back_whole_and_can_be_repaired() {
    for_each_level(|database, number, level| {
        let (game, name) = (&database.game, database.game.name());
        let edited = edited_at_random(level.clone(), &mut Random::new(number as u64));
        assert_ne!(edited.plan(), level.plan(), "{name}");

        let origin = Origin::Edited(StoredLevel::new("Test", game.clone(), edited.clone()));
        let (_, read) = Registry.level(&json_level::to_line(&**game, &origin, &*edited)).unwrap();
        assert_eq!(
            (read.plan(), read.json_fields()),
            (edited.plan(), edited.json_fields()),
            "{name}"
        );

        let repaired = repair(&edited, &[], &Job::default());
        // With pushing or physics, only a few strokes can be undone. Their own tests show that.
        assert!(repaired.is_ok() || ["own-depot", "own-summit"].contains(&name), "{name} {number}");
    });
}

#[test]
fn generated_levels_have_no_flaws_and_each_square_has_a_brush_or_none() {
    for_each_level(|database, _, level| {
        assert_eq!(level.flaws(), [], "{}", database.game.name());
        let (brushes, squares) = (level.brushes().len(), level.plan().bounds().squares());
        let picked = Vec::from_iter(squares.step_by(7).filter_map(|square| level.brush_at(square)));
        assert!(!picked.is_empty() && picked.iter().all(|&brush| brush < brushes));
    });
}

#[test]
fn a_rerolled_part_is_new_and_proved_and_the_rest_stays() {
    for_each_level(|database, number, level| {
        let (plan, job, name) = (level.plan(), &Job::default(), database.game.name());
        let (width, height) = (plan.width as i32, plan.height as i32);
        let area = level.snapped(Rect::new(width / 3, 0, width / 3, height));
        let region = &Region::of(&plan, |square| area.contains(square));
        let reroll = Reroll {
            game: &*database.game,
            generator: &database.listed()[number],
            level: &*level,
            region,
        };
        let rolled = reroll.roll(1, job).unwrap_or_else(|error| panic!("{name} {number}: {error}"));
        assert!(is_won(&*rolled, job) && rolled.flaws().is_empty(), "{name} {number}");

        let changes = plan.changes_in(&rolled.plan());
        let outside = changes.iter().filter(|&&square| !area.contains(square)).count();
        assert!(changes.len() > 2 * outside, "{name} {number}: {outside} of {}", changes.len());
    });
}
