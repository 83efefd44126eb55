//! Litters of the toy game.

use std::sync::Mutex;

use super::*;
use crate::evolve::observer::Memory;
use crate::evolve::rating::{RATED_LEVELS, Rating};
use crate::kit::job::Job;
use crate::kit::random::Random;
use crate::model::run::BirthKind;
use crate::model::run::Settings;
use crate::model::toy_game::{Corridor, SIZE, generator};
use crate::model::wish::{Region, Way, Wish};

const RISKY: [[u8; 4]; 2] = [[80, 0, 20, 0], [0, 20, 0, 80]];

fn library() -> Vec<Generator> {
    let mut random = Random::new(8);
    (0..24).map(|_| generator([(); 4].map(|()| random.below(45) as u8))).collect()
}

fn litter_of(
    run: &Run,
    parents: &[Pick],
    seed: u64,
    memory: &Memory,
    on_child: &(dyn Fn(usize, &Generator) + Sync),
) -> Litter {
    let observer = Observer { game: &Corridor, size: SIZE, memory, job: &Job::default() };
    Breeding { observer, run, library: &library(), parents, seed }.litter(on_child).unwrap()
}

fn run_of(parents: &[[u8; 4]], settings: Settings) -> (Run, Vec<Pick>) {
    let pick = |(&walls, index)| Pick { index, generator: generator(walls) };
    let picks: Vec<Pick> = parents.iter().zip(3..).map(pick).collect();
    let shown = picks.iter().map(|pick| pick.generator.clone()).collect();
    (Run { settings, ..Run::starting_with(shown) }, picks)
}

fn breed(parents: &[[u8; 4]], settings: Settings) -> Litter {
    let (run, picks) = run_of(parents, settings);
    litter_of(&run, &picks, 1, &Memory::default(), &|_, _| ())
}

fn rating(child: &Generator) -> Rating {
    Rating::of(child, SIZE, 0, RATED_LEVELS, &Job::default()).unwrap()
}

fn walls_in(generator: &Generator, cells: std::ops::Range<usize>) -> f32 {
    let plans = generator.raw_levels(SIZE, 40).map(|level| level.plan().cells);
    plans.map(|plan| f32::from(plan[cells.clone()].iter().sum::<u8>())).sum::<f32>()
        / (40 * cells.len()) as f32
}

#[test]
fn screening_turns_away_what_plain_breeding_lets_through() {
    let plain = breed(&RISKY, Settings { screen: false, ..Settings::default() });
    assert!(
        plain.births.is_empty() && plain.children.iter().any(|child| rating(child).finished() < 5)
    );
    let screened = breed(&RISKY, Settings::default());
    assert_eq!(screened.children.len(), LITTER);
    for child in &screened.children {
        assert!(rating(child).finished() >= 6);
        assert_eq!(child.parents, [3, 4]);
    }
}

#[test]
fn children_differ_in_genes_and_in_name_and_new_blood_names_its_donor() {
    let Litter { children, births, .. } = breed(&[[40, 5, 5, 30]], Settings::default());
    assert_eq!(children.iter().map(Generator::id).collect::<HashSet<_>>().len(), LITTER);
    assert_eq!(children.iter().map(|child| &child.name).collect::<HashSet<_>>().len(), LITTER);
    let donors = Vec::from_iter(
        births
            .iter()
            .filter(|it| it.kind == BirthKind::NewBlood)
            .map(|it| it.donor.clone().unwrap()),
    );
    assert!(
        !donors.is_empty()
            && donors.iter().all(|donor| library().iter().any(|it| it.name == *donor))
    );
}

#[test]
fn children_keep_under_the_cap() {
    let litter = breed(&[[22, 5, 20, 5]], Settings { max_difficulty: 0.15, ..Settings::default() });
    assert_eq!(litter.makeweights, 0);
    assert!(litter.children.iter().all(|child| rating(child).difficulty().unwrap() <= 0.15));
}

#[test]
fn hopeless_parents_still_give_twelve_and_a_warning() {
    let litter = breed(&[[100; 4]], Settings { max_difficulty: 0.01, ..Settings::default() });
    assert_eq!(litter.children.len(), LITTER);
    assert!(litter.warning().unwrap().starts_with("Only 0 children"));
}

#[test]
fn what_is_remembered_changes_nothing_and_each_child_arrives_at_its_own_card() {
    let ((run, picks), memory) = (run_of(&RISKY, Settings::default()), &Memory::default());
    let first = litter_of(&run, &picks, 1, memory, &|_, _| ()).children;
    let arrivals = Mutex::new(vec![None; LITTER]);
    let again = litter_of(&run, &picks, 1, memory, &|card, child| {
        arrivals.lock().unwrap()[card] = Some(child.clone())
    });
    assert_eq!(again.children, first);
    assert_eq!(arrivals.into_inner().unwrap(), Vec::from_iter(first.iter().cloned().map(Some)));
    assert!(
        first
            .iter()
            .all(|child| rating(child).verdicts.starts_with(&memory.rating(child, SIZE).verdicts))
    );
}

#[test]
fn a_wish_moves_the_litter_its_way_and_only_where_it_asks() {
    let mean_after = |about: Topic, way, cells: std::ops::Range<usize>| {
        let (mut run, picks) = run_of(&[[20; 4]], Settings::default());
        run.add_wish(Wish { about, way });
        let children = litter_of(&run, &picks, 1, &Memory::default(), &|_, _| ()).children;
        mean(children.iter().map(|child| walls_in(child, cells.clone()))).unwrap()
    };
    let left = || Topic::Cover { of: "wall".into(), region: Region::Left };
    let gap = |cells: std::ops::Range<usize>| {
        mean_after(left(), Way::More, cells.clone()) - mean_after(left(), Way::Less, cells)
    };
    let [asked, elsewhere] = [gap(0..20), gap(20..40)];
    assert!(asked > 0.1 && asked > 1.5 * elsewhere.abs(), "{asked} against {elsewhere}");
    assert!(
        mean_after(Topic::Difficulty, Way::More, 0..40)
            > mean_after(Topic::Difficulty, Way::Less, 0..40) + 0.04
    );
    assert!((0.23..0.36).contains(&mean_after(
        Topic::of_metric("walls"),
        Way::Between([0.28, 0.32]),
        0..40
    )));
}

/// The mean of walls on the right after two generations, for a designer who wants those.
fn walls_reached(settings: Settings) -> f32 {
    let liking = |generator: &Generator| walls_in(generator, 20..40);
    let mut random = Random::new(8);
    let first = [(); LITTER].map(|()| generator([(); 4].map(|()| random.below(12) as u8)));
    let mut run = Run { settings, ..Run::starting_with(first.into()) };
    for seed in 0..2 {
        let pick =
            |(index, generator): (usize, &Generator)| Pick { index, generator: generator.clone() };
        let mut picks: Vec<Pick> = run.members().iter().enumerate().map(pick).collect();
        picks.sort_by(|a, b| liking(&b.generator).total_cmp(&liking(&a.generator)));
        picks.truncate(2);
        let children = litter_of(&run, &picks, seed, &Memory::default(), &|_, _| ()).children;
        run.push(picks, children);
    }
    mean(run.members().iter().map(liking)).unwrap()
}

#[test]
fn taste_gets_a_designer_further_in_the_same_clicks() {
    let unsteered = walls_reached(Settings { steer: false, ..Settings::default() });
    let steered = walls_reached(Settings::default());
    assert!(steered > 1.1 * unsteered, "{steered} against {unsteered}");
}
