//! The choices of a campaign, over a chart of the levels that they give.

use egui::{DragValue, Ui};
use egui_plot::{Line, Plot, Points};

use crate::evolve::campaign::{self, Campaign, Curve, MOST_STAGES, Stage};
use crate::model::generator::Generator;
use crate::studio::state::{Document, Studio};
use crate::studio::theme;
use crate::studio::widgets::counted;

/// The kept generators, or with none kept those of this generation.
pub fn generators(document: &Document) -> &[Generator] {
    let run = &document.run;
    if run.kept.is_empty() { run.members() } else { &run.kept }
}

pub fn show(ui: &mut Ui, campaign: &mut Campaign, studio: &Studio, document: &Document) {
    let generators = generators(document);
    let count = counted(generators.len(), "generator");
    ui.label(if document.run.kept.is_empty() {
        format!("From the {count} of this generation, as none is kept.")
    } else {
        format!("From your {count} on the Kept shelf.")
    });
    let answer = studio.insights.campaign(*campaign, generators, document.size);
    let stages =
        answer.as_ref().and_then(|answer| answer.as_deref().ok()).map_or(&[][..], Vec::as_slice);
    ui.horizontal(|ui| {
        let label = ui.label("Levels");
        ui.add(DragValue::new(&mut campaign.stages).range(2..=MOST_STAGES)).labelled_by(label.id);
        let ends =
            [("From", &mut campaign.from, stages.first()), ("to", &mut campaign.to, stages.last())];
        for (text, end, stage) in ends {
            let label = ui.label(text);
            let mut value = end.or(stage.map(|stage| stage.wanted)).unwrap_or(0.0);
            let field = DragValue::new(&mut value).range(0.0..=1.0).speed(0.005).fixed_decimals(2);
            if ui
                .add(field)
                .labelled_by(label.id)
                .on_hover_text("Difficulty, from 0 to 1")
                .changed()
            {
                *end = Some(value);
            }
        }
        ui.add_space(8.0);
        let explanations = ["Rise evenly", "Rise slowly at first", "Rise quickly at first"];
        for (curve, explanation) in Curve::ALL.into_iter().zip(explanations) {
            ui.selectable_value(&mut campaign.curve, curve, curve.name())
                .on_hover_text(explanation);
        }
    });
    chart(ui, campaign.stages, stages);
    match &answer {
        None => ui.weak("Proving levels…"),
        Some(Err(problem)) => ui.colored_label(theme::BAD, problem),
        Some(Ok(stages)) => match campaign::warning(stages) {
            Some(warning) => ui.colored_label(theme::GOLD, warning),
            None => ui.weak("Each dot is a level's measured difficulty."),
        },
    };
}

fn chart(ui: &mut Ui, count: usize, stages: &[Stage]) {
    let series = |figure: fn(&Stage) -> f32| -> Vec<[f64; 2]> {
        stages
            .iter()
            .zip(1..)
            .map(|(stage, number)| [f64::from(number), figure(stage).into()])
            .collect()
    };
    let plot = Plot::new("campaign")
        .height(96.0)
        .default_x_bounds(0.5, count as f64 + 0.5)
        .default_y_bounds(-0.06, 1.06)
        .show_axes(false)
        .show_grid(false);
    crate::studio::widgets::fixed(plot).show(ui, |plot| {
        plot.line(Line::new("", series(|stage| stage.wanted)).color(theme::QUIET));
        plot.points(
            Points::new("", series(|stage| stage.difficulty)).color(theme::ACCENT).radius(3.5),
        );
    });
}
