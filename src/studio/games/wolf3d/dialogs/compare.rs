//! The table of the thesis's criteria and score, for the models of the open database.

use egui::{DragValue, Grid, RichText, ScrollArea, Ui};

use super::Work;
use crate::games::wolf3d::criteria::weights::{HEAVIEST, OF_MODELS};
use crate::games::wolf3d::criteria::{LETTERS, Spread, Weights};
use crate::games::wolf3d::learn::comparison::{self, Comparison, Standing, USUAL_LEVELS};
use crate::model::genome::same_game;
use crate::store::Database;
use crate::studio::games::Tool;
use crate::studio::state::Document;
use crate::studio::work::Workers;
use crate::studio::{theme, widgets};

const MEANINGS: [&str; LETTERS.len()] = [
    "The share of the map that can be walked on",
    "The share of that which is joined in one piece",
    "The share of that piece which is doors",
    "The share of those doors that stand between two walls",
    "Rooms",
    "Rooms to a cell",
    "Cells to a room",
    "The greatest share of cells equal to those of one training map",
    "The number of that map",
];

#[derive(Default)]
pub struct Compare {
    work: Work<Comparison>,
    weights: Weights,
    has_started: bool,
    has_left_out: bool,
}

impl Tool for Compare {
    fn width(&self) -> f32 {
        920.0
    }

    fn show(&mut self, ui: &mut Ui, document: &Document, workers: &Workers) -> Option<Database> {
        ui.label(format!(
            "Means over {USUAL_LEVELS} levels. Raw is what the model draws by itself; finished is \
             after genes and repair. The score, out of 16, ranks the rows by their nearness to \
             the training maps. Give more weight to what you care for."
        ));
        let is_wanted = !std::mem::replace(&mut self.has_started, true)
            || matches!(self.work, Work::Idle)
                && ui.add(widgets::primary_button("Compare")).clicked();
        if is_wanted {
            let generators = document.run.members().iter().chain(document.library.iter());
            let genomes = generators.map(|generator| same_game(generator.genome()));
            let (models, has_left_out) = comparison::rivals(None, genomes);
            self.has_left_out = has_left_out;
            self.work =
                Work::start(workers, move |job| comparison::compare(&models, USUAL_LEVELS, 0, job));
        }
        if self.has_left_out {
            ui.colored_label(theme::GOLD, comparison::LEFT_OUT);
        }
        self.work.show(ui, "Measuring");
        if let Work::Done(comparison) = &self.work {
            ScrollArea::vertical()
                .max_height(400.0)
                .min_scrolled_height(400.0)
                .show(ui, |ui| table(ui, comparison, &mut self.weights));
        }
        None
    }
}

fn table(ui: &mut Ui, comparison: &Comparison, weights: &mut Weights) {
    let figures = |ui: &mut Ui, spread: &Spread| {
        for ((letter, mean), deviation) in
            LETTERS.into_iter().zip(spread.means).zip(spread.deviations)
        {
            ui.label(comparison::figure(letter, mean))
                .on_hover_text(format!("± {}", comparison::figure(letter, deviation)));
        }
    };
    Grid::new("criteria").striped(true).min_row_height(20.0).spacing([18.0, 4.0]).show(ui, |ui| {
        let others = [
            ("copies", "Levels that hold a telling 16×16 piece of a training map"),
            ("repaired", "The share of cells that are not as the model drew them"),
            ("score", "The thesis's score under your weights, out of 16"),
            ("rank", "1 is the best score"),
        ];
        ui.weak("model");
        ui.weak("stage");
        for (heading, meaning) in LETTERS.into_iter().zip(MEANINGS).chain(others) {
            ui.weak(heading).on_hover_text(meaning);
        }
        ui.end_row();
        weights_row(ui, weights);
        ui.colored_label(theme::GOLD, "training maps");
        ui.label("");
        figures(ui, &comparison.originals);
        ui.end_row();
        for (row, Standing { score, rank }) in
            comparison.rows.iter().zip(comparison.standings(weights))
        {
            ui.label(if row.repaired.is_some() { "" } else { &row.model });
            ui.weak(row.stage());
            figures(ui, &row.spread);
            ui.label(row.copies.to_string());
            ui.label(row.repaired.map_or(String::new(), |share| format!("{:.1}%", 100.0 * share)));
            let colour = if rank == 1 { theme::ACCENT } else { theme::BRIGHT };
            ui.label(RichText::new(format!("{score:.1}")).color(colour));
            ui.label(RichText::new(rank.to_string()).color(colour));
            ui.end_row();
        }
    });
}

fn weights_row(ui: &mut Ui, weights: &mut Weights) {
    ui.label("weight");
    let reset = ui.add_enabled(*weights != Weights::default(), egui::Button::new("Reset"));
    if reset.on_hover_text("Weigh all alike, as the thesis does").clicked() {
        *weights = Weights::default();
    }
    for (letter, weight) in LETTERS.into_iter().zip(&mut weights.0) {
        if OF_MODELS.contains(&letter) {
            ui.add(DragValue::new(weight).range(0.0..=HEAVIEST).speed(0.05).fixed_decimals(1))
                .on_hover_text(format!("How much {letter} counts in the score. 0 leaves it out"));
        } else {
            ui.label("");
        }
    }
    ui.end_row();
}

#[cfg(test)]
mod tests {
    use egui_kittest::Harness;
    use egui_kittest::kittest::Queryable;

    use super::*;
    use crate::games::wolf3d::learn::comparison::Row;

    #[test]
    fn the_scores_follow_the_weights() {
        let off_in_rooms =
            Spread { means: [0., 0., 0., 0., 9., 0., 0., 0., 0.], ..Spread::default() };
        let row = |spread| Row { model: "m".to_owned(), repaired: None, spread, copies: 0 };
        let rows = vec![row(Spread::default()), row(off_in_rooms)];
        let comparison = Comparison { originals: Spread::default(), rows };
        let weights = Weights::parse("R=9", OF_MODELS).unwrap();
        let mut dialog = Harness::builder()
            .with_size([960.0, 480.0])
            .build_ui_state(|ui, weights| table(ui, &comparison, weights), weights);
        dialog.run_steps(2);
        dialog.get_by_label("11.5");
        dialog.get_by_label("Reset").click();
        dialog.run_steps(2);
        dialog.get_by_label("15.0");
    }
}
