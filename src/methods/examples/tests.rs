use std::sync::Arc;

use super::likeness::Likeness;
use super::sheet::Sheet;
use super::*;
use crate::kit::random::Random;
use crate::model::breeding::NameWords;
use crate::model::level::{Level, Metrics};
use crate::model::plan::{Plan, Size};

/// Only its genes are asked for.
#[derive(Clone)]
struct NoGame;

impl Host for NoGame {
    fn level(_: &Learned<Self>, _: Size, _: u64) -> Arc<dyn Level> {
        unreachable!("these tests weave their own sheets")
    }

    fn usual_size(&self) -> Size {
        Size::flat(100, 6)
    }

    fn name_words(&self, _: &Metrics) -> NameWords {
        unreachable!("these tests name nothing")
    }
}

const SYMBOLS: [(char, Kind); 5] = [
    ('-', Kind::Open),
    ('X', Kind::Solid),
    ('t', Kind::Solid),
    ('e', Kind::Thing),
    ('M', Kind::Placed),
];
const RUN: [&str; 6] = [
    "----------------------------------------------------------------------",
    "----------------------------------------------------------------------",
    "------------------------tt--------------------------------------------",
    "--------tt--------------tt---------e--------------tt------------------",
    "-M------tt----e---------tt-------XXXXXX-----------tt------XXX---e-----",
    "XXXXXXXXXXXXXXXXXX--XXXXXXXXXXXXXXXXXXXXXXX---XXXXXXXXXXXXXXXXXXXXXXXX",
];

fn style_of(examples: &[Vec<String>], is_side_view: bool) -> Arc<Style> {
    let example = |rows: &Vec<String>| Example { name: "it".to_owned(), rows: rows.clone() };
    let letters = SYMBOLS.map(|(symbol, kind)| Letter { symbol, kind, family: symbol.to_string() });
    let alphabet = Alphabet { letters: letters.into(), blank: 0, is_side_view, may_mirror: true };
    Arc::new(Style::new(
        Arc::new(Model::new(examples.iter().map(example).collect()).unwrap()),
        alphabet,
    ))
}

fn run() -> Arc<Style> {
    style_of(&[RUN.map(str::to_owned).into()], true)
}

fn woven(style: &Arc<Style>, size: [usize; 2], seed: u64) -> Sheet {
    let random = &mut Random::new(seed);
    let genes = Learned::random(&NoGame, style, random).genes;
    Loom::new(style, &genes, size, random).weave(random)
}

fn plan(sheet: &Sheet) -> Plan {
    Plan { width: sheet.width(), height: sheet.height, cells: sheet.by_rows() }
}

#[test]
fn a_pipe_is_never_cut_and_an_enemy_keeps_its_ground() {
    let style = run();
    for sheet in (0..40).map(|seed| woven(&style, [100, 6], seed)) {
        for row in sheet.by_rows().chunks(100) {
            let pipes = row.chunk_by(|a, b| a == b).filter(|run| run[0] == 2);
            assert!(pipes.into_iter().all(|pipe| pipe.len() == 2));
        }
        assert!(sheet.cells.windows(2).filter(|pair| pair[0] == 3).all(|pair| pair[1] == 1));
    }
}

#[test]
fn ingredients_come_at_their_rates_and_nothing_long_is_copied() {
    let style = run();
    let plans = Vec::from_iter((0..40).map(|seed| plan(&woven(&style, [100, 6], seed))));
    let ours = Likeness::of(&style, &plans);
    assert!(ours.patterns > 0.97 && ours.ingredients > 0.8 && ours.copied == 0.0, "{ours:?}");
    assert!(Likeness::of(&style, &[plan(&style.originals[0])]).copied > 0.5);
}

#[test]
fn an_amount_gene_gives_more_or_less_of_its_ingredient() {
    let style = run();
    let pipes = |amount: i32| -> usize {
        let count = |seed| {
            let random = &mut Random::new(seed);
            let mut genes = Learned::random(&NoGame, &style, random).genes;
            genes.amounts[2] = amount;
            Loom::new(&style, &genes, [100, 6], random)
                .weave(random)
                .cells
                .iter()
                .filter(|&&it| it == 2)
                .count()
        };
        (0..20).map(count).sum()
    };
    assert!(2 * pipes(250) > 3 * pipes(20));
}

#[test]
fn any_examples_give_a_sheet_of_any_size() {
    for seed in 0..150 {
        let random = &mut Random::new(seed);
        let examples = Vec::from_iter((0..random.int(1..=3)).map(|_| {
            let (width, height, kinds) = (random.int(3..=30), random.int(3..=9), random.int(1..=5));
            let mut row =
                |_| String::from_iter((0..width).map(|_| SYMBOLS[random.below(kinds as usize)].0));
            Vec::from_iter((0..height).map(&mut row))
        }));
        let size = [random.int(5..=60), random.int(5..=30)].map(|side| side as usize);
        let sheet = woven(&style_of(&examples, seed % 2 == 0), size, seed);
        assert_eq!([sheet.width(), sheet.height], size);
    }
}

#[test]
fn a_model_that_was_changed_or_is_ragged_is_refused() {
    let model = &run().model;
    assert_eq!(Model::read(&model.name, &model.text).unwrap().examples, model.examples);
    let cause = |text: &str| Model::read(&model.name, text).unwrap_err().to_string();
    assert!(cause(&model.text.replacen("tt", "XX", 1)).contains("checksum"));
    assert!(cause(&model.text.replacen("tt", "t", 1)).contains("differ in length"));
}
