//! What sections, the curve and single things promise.

use std::ops::Range;

use super::genome::curve::Curve;
use super::genome::section::{Idea, PowerUps, Roof, Section, Thing};
use super::genome::{PlatformerGenome, paper, stories};
use super::layout::{EMPTY, Layout, Scenery};
use super::legend::is_enemy;
use super::tests::layout_of;
use super::{Platformer, metrics};
use crate::kit::job::Job;
use crate::kit::random::Random;
use crate::model::breeding::{Heritable, Portion};
use crate::model::game::Game;
use crate::model::genome::{Genome, same_game};
use crate::model::level::{Effort, Outcome};

/// A section with nothing in it but its idea.
fn bare(idea: Idea) -> Section {
    Section {
        salt: idea as u16,
        share: 50,
        scenery: None,
        roof: Roof::OpenSky,
        floor: 3,
        idea,
        enemies: 0,
        enemy: 'g',
        coins: 0,
        high_road: 0,
        agents: Vec::new(),
    }
}

fn story(curve: &str, sections: impl Into<Vec<Section>>) -> PlatformerGenome {
    let (curve, sections) = (Some(Curve::try_from(curve.to_owned()).unwrap()), sections.into());
    PlatformerGenome { curve, sections, power_ups: Some(PowerUps::OnlyAsked), ..Default::default() }
}

fn levels(genome: &PlatformerGenome) -> impl Iterator<Item = Layout> {
    (0..20).map(|seed| layout_of(genome, 180, seed))
}

fn columns_with(layout: &Layout, wanted: impl Fn(u8) -> bool) -> Vec<i32> {
    (0..180).filter(|&x| (0..16).any(|y| wanted(layout.get(x, y)))).collect()
}

fn pits(layout: &Layout, columns: Range<i32>) -> usize {
    columns.filter(|&x| layout.get(x, 15) == EMPTY).count()
}

#[test]
fn a_cave_of_tight_jumps_leads_to_a_power_up_and_then_to_open_sky() {
    let cave =
        Section { scenery: Some(Scenery::Cavern), roof: Roof::Low, ..bare(Idea::TightJumps) };
    let mut genome = story("03344301888821122222", [cave, bare(Idea::None)]);
    genome.power_ups = Some(PowerUps::BeforePeaks);
    for (layout, seed) in levels(&genome).zip(0..) {
        assert!((5..88).all(|x| layout.get(x, 0) == b'X'));
        assert!((92..180).all(|x| layout.get(x, 0) == EMPTY));
        assert!(pits(&layout, 0..90) > 0 && pits(&layout, 88..180) == 0);
        let power_ups = columns_with(&layout, |symbol| symbol == b'@');
        assert!(matches!(power_ups[..], [x] if (50..72).contains(&x)), "{power_ups:?}");
        let level = genome.level(Platformer::default().sizes().default, seed);
        assert_eq!(level.play_through(Effort::Quick, &Job::default()).outcome, Outcome::Finished);
    }
}

#[test]
fn nothing_harms_in_a_rest_whatever_the_sections_hold() {
    let random = &mut Random::new(1);
    for seed in 0..200 {
        let genome = story("09999999000009999999", stories::random_genome(random).sections);
        let layout = layout_of(&genome, 180, seed);
        let dangers = columns_with(&layout, |symbol| is_enemy(symbol) || b"T*".contains(&symbol));
        let is_safe = pits(&layout, 82..110) == 0 && !dangers.iter().any(|x| (82..110).contains(x));
        assert!(is_safe, "{}", layout.to_text());
    }
}

#[test]
fn an_idea_comes_first_where_it_is_safe_and_returns_harder() {
    let genome = story("33333333333399999999", [bare(Idea::Gaps)]);
    let [mut early, mut late] = [0, 0];
    for layout in levels(&genome) {
        let first_dip = (0..180).find(|&x| layout.get(x, 13) == EMPTY).unwrap();
        assert_eq!(layout.get(first_dip, 15), b'X');
        early += pits(&layout, 30..90);
        late += pits(&layout, 115..175);
    }
    assert!(early > 0 && late > 2 * early, "{early} and {late}");
}

#[test]
fn a_high_road_runs_above_the_low_one_and_pays_in_coins() {
    let genome = story("55555555555555555555", [Section { high_road: 100, ..bare(Idea::Gaps) }]);
    for layout in levels(&genome) {
        let metrics = metrics::of(&layout);
        assert!(metrics.get("high_road") > 0.3 && metrics.get("coins") > 20.0);
    }
}

#[test]
fn a_thing_that_is_asked_for_is_in_every_level_near_its_place() {
    for (tile, row) in [('@', None), ('1', Some(4)), ('*', None), ('y', None)] {
        let mut genome = story("44444444444444444444", [bare(Idea::Gaps)]);
        genome.things.push(Thing { tile, at: 50.0, row });
        for layout in levels(&genome) {
            let found = columns_with(&layout, |symbol| symbol == tile as u8);
            assert!(matches!(found[..], [x] if (75..105).contains(&x)), "{tile}: {found:?}");
            assert!(row.is_none_or(|row| layout.get(found[0], row) == tile as u8));
        }
    }
}

#[test]
fn a_child_is_made_of_its_parents_whole_sections() {
    let random = &mut Random::new(2);
    for _ in 0..50 {
        let [first, second] = [(); 2].map(|()| stories::random_genome(random));
        let child = first.crossed(&second, random);
        let child = same_game::<PlatformerGenome>(&*child);
        let is_from = |section: &Section, parent: &PlatformerGenome| {
            parent
                .sections
                .iter()
                .any(|it| Section { share: section.share, ..it.clone() } == *section)
        };
        assert!(child.sections.iter().all(|it| is_from(it, &first) || is_from(it, &second)));
        assert!(child.sections.iter().any(|it| is_from(it, &second)));
        assert!([first.curve, second.curve].contains(&child.curve));
    }
}

#[test]
fn a_team_without_sections_can_inherit_a_sections_enemies() {
    let random = &mut Random::new(4);
    let mut team = paper::random_genome(random);
    team.agents.iter_mut().for_each(|agent| agent.tile = 'X');
    let snails = Section { enemies: 5, enemy: 'r', ..bare(Idea::None) };
    let donor = story("01234567890123456789", [snails]);
    let has_snails = |_: &usize| {
        let child = team.grafted(&donor, Portion::Detail, random).genome;
        let mut levels = levels(same_game(&*child));
        levels.any(|level| !columns_with(&level, |symbol| symbol == b'r').is_empty())
    };
    assert!((0..20).filter(has_snails).count() >= 5);
}

#[test]
fn the_papers_genomes_and_a_dozen_starters_have_only_the_papers_agents() {
    const OURS: [&str; 11] = [
        "surface", "drift", "leave", "raise", "roof", "gap", "island", "stairs", "pillar", "row",
        "arc",
    ];
    let is_the_papers = |genome: &dyn Genome| {
        let json = genome.to_json();
        json.contains("\"floor\":0") && !OURS.iter().any(|it| json.contains(&format!("\"{it}\"")))
    };
    let random = &mut Random::new(3);
    let mut genome = paper::random_genome(random);
    for _ in 0..200 {
        genome = paper::mutated(&genome, 1.0, random);
        assert!(is_the_papers(&genome), "{}", genome.to_json());
    }
    let starters = crate::games::starters(&Platformer::default()).unwrap().library;
    assert_eq!(starters.iter().filter(|it| is_the_papers(it.genome())).count(), 12);
}

#[test]
fn a_curve_that_is_not_twenty_digits_is_refused() {
    let json = story("01234567890123456789", [bare(Idea::None)]).to_json();
    for wrong in ["0123", "0123456789012345678x", "012345678901234567é"] {
        let error =
            Platformer::default().read_genome(&json.replace("01234567890123456789", wrong)).err();
        assert!(error.unwrap().to_string().contains("a curve is 20 digits"));
    }
}
