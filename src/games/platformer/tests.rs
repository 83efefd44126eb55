//! What must hold for every level of every genome, and for any text that claims to be a level.

use std::sync::LazyLock;

use proptest::prelude::*;

use super::generate::tiles::TILES;
use super::layout::{Layout, Scenery};
use super::legend::{is_enemy, is_footing, is_solid};
use super::level::PlatformerLevel;
use super::rules::{Course, Keys, World};
use super::*;
use crate::kit;
use crate::kit::job::Job;
use crate::kit::random::Random;
use crate::kit::rules::Status;
use crate::methods::agents::variation::random_agent;
use crate::model::breeding::Heritable;
use crate::model::genome::same_game;
use crate::model::level::{Effort, Outcome};
use crate::testing::seeded;

/// One of today's genomes, the paper's or release 1.0's, with some wild agents, and then bred on.
fn any_genome(seed: u64) -> Arc<dyn Genome> {
    static FORMER: LazyLock<Vec<Generator>> =
        LazyLock::new(|| crate::games::former_starters(&Platformer::default()).unwrap());
    let random = &mut Random::new(seed);
    let [mut genome, mate] = [(); 2].map(|()| match random.below(4) {
        0 => genome::paper::random_genome(random),
        1 => same_game::<PlatformerGenome>(random.pick(&FORMER).genome()).clone(),
        _ => genome::stories::random_genome(random),
    });
    let wildness = *random.pick(&[0.0, 0.3, 1.0]);
    let in_sections = genome.sections.iter_mut().flat_map(|section| &mut section.agents);
    for agent in in_sections.chain(&mut genome.agents) {
        if random.chance(wildness) {
            *agent = random_agent(&TILES, random);
        }
    }
    let crossed = genome.crossed(&mate, random);
    (0..random.below(12)).fold(crossed, |genome, _| genome.mutated(1.0, random))
}

pub(super) fn layout_of(genome: &dyn Genome, width: u32, seed: u64) -> Layout {
    let plan = genome.level(Size::flat(width, ROWS), seed).plan();
    Layout::parse(&plan.rows(&legend::LEGEND).join("\n")).unwrap()
}

/// The first thing that is wrong at a cell.
fn fault_at(layout: &Layout, x: i32, y: i32) -> Option<&'static str> {
    let at = |dx, dy| layout.get(x + dx, y + dy);
    let (here, is_pipe) = (at(0, 0), |symbol| matches!(symbol, b't' | b'T'));
    let stands = is_footing(at(0, 1));
    let faults = [
        (
            matches!(here, b'M' | b'F') && (at(0, 1) != b'X' || is_solid(at(0, -1))),
            "a marker is off its ledge",
        ),
        (is_enemy(here) && (!stands || is_solid(at(0, -1))), "an enemy floats or is squeezed"),
        (is_pipe(here) && (at(-1, 0) == here) == (at(1, 0) == here), "a pipe is not two wide"),
        (is_pipe(here) && at(0, -1) != here && at(0, 1) != here, "a pipe has no shaft"),
        ((is_pipe(here) || here == b'*') && !stands, "a pipe or cannon floats"),
        (
            (is_pipe(here) || here == b'*') && at(0, -1) != here && is_footing(at(0, -1)),
            "a pipe or cannon is covered",
        ),
        (here == b'*' && (is_solid(at(-1, 0)) || is_solid(at(1, 0))), "a cannon fires into a wall"),
        (matches!(here, b'Q' | b'@') && stands, "a prize cannot be struck"),
    ];
    faults.into_iter().find_map(|(holds, fault)| holds.then_some(fault))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_genome_makes_a_well_formed_level(genes: u64, seed: u64, width in prop_oneof![Just(180), 20..40u32, 20..700u32]) {
        let layout = layout_of(&*any_genome(genes), width, seed);
        prop_assert_eq!((layout.width, layout.height), (width as usize, 16));
        let text = layout.to_text();
        prop_assert_eq!((text.matches('M').count(), text.matches('F').count()), (1, 1));
        for (x, y) in (0..width as i32).flat_map(|x| (0..16).map(move |y| (x, y))) {
            prop_assert_eq!(fault_at(&layout, x, y), None, "at {}, {} of\n{}", x, y, text);
        }
    }

    #[test]
    fn nothing_harms_a_player_who_waits_at_the_start(genes: u64, seed: u64) {
        let course = Course::new(&layout_of(&*any_genome(genes), 180, seed));
        let mut world = World::new(&course);
        (0..600).for_each(|_| world.step(&course, Keys::NONE));
        prop_assert_eq!(world.status(), Status::Running);
    }

    #[test]
    fn any_genome_reads_back_as_itself(genes: u64) {
        let json = any_genome(genes).to_json();
        prop_assert_eq!(Platformer::default().read_genome(&json).unwrap().to_json(), json);
    }

    #[test]
    fn a_damaged_genome_is_refused_or_still_makes_a_level(genes: u64, place: prop::sample::Index, patch in "[-0-9a-zA-Z*\",:{}]{0,3}") {
        let mut json = any_genome(genes).to_json();
        let at = place.index(json.len());
        json.replace_range(at..=at, &patch);
        if let Ok(genome) = Platformer::default().read_genome(&json) {
            prop_assert_eq!(layout_of(&*genome, 180, 0).width, 180);
        }
    }

    #[test]
    fn a_win_on_any_grid_of_symbols_replays(text in r"([-]{3,9}[-MF|oX#D%SQ!?@CUL21tT<>\[\]Bb*gEGkKrRyY]{0,9}\n){1,9}X{0,20}") {
        let level = PlatformerLevel::new(Layout::parse(&text).unwrap(), Scenery::default());
        let played = level.play_through(Effort::Quick, &Job::default());
        let status = level.replay(&played.replay).unwrap().status;
        prop_assert_eq!(played.outcome == Outcome::Finished, status == Status::Finished);
        prop_assert!((0.0..=1.0).contains(&played.progress));
    }

    #[test]
    fn a_stray_character_in_a_level_or_a_replay_is_an_error(before in "[-\n]{0,9}", stray in "[^\\s!-~]", after: String) {
        let text = format!("{before}{stray}{after}");
        prop_assert!(Layout::parse(&text).is_err());
        prop_assert!(kit::replay::read::<rules::Keys>(&text).is_err());
    }
}

#[test]
fn a_gene_out_of_range_is_named() {
    let mut genome = genome::stories::random_genome(&mut Random::new(0));
    genome.sections[1].agents[0].tokens = 81;
    let error = Platformer::default().read_genome(&genome.to_json()).err().unwrap().to_string();
    assert_eq!(error, "sections[1]: agents[0]: tokens is 81, but must be from 10 to 80");
}

#[test]
fn the_widest_level_is_drawn_from_end_to_end() {
    let starters = crate::games::starters(&Platformer::default()).unwrap();
    for generator in starters.listed().iter().step_by(9) {
        let layout = layout_of(generator.genome(), 10_000, 0);
        for stretch in (0..10_000).step_by(2000) {
            let cells = (stretch..stretch + 2000).flat_map(|x| (0..12).map(move |y| (x, y)));
            assert!(
                cells.filter(|&(x, y)| layout.get(x, y) != b'-').count() > 100,
                "{generator:?} at {stretch}"
            );
        }
    }
}
