//! The side panel's Breeding tab: the settings, and a chart of the run.

use egui::{DragValue, RichText, Slider, Ui};
use egui_plot::{GridMark, Line, Plot, Points};

use super::birth;
use crate::evolve::breed::mix;
use crate::model::run::Settings;
use crate::model::run::Summary;
use crate::studio::command::{Command, Commands};
use crate::studio::state::{Document, Studio};
use crate::studio::{theme, widgets};

pub fn show(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    settings(ui, document, commands);
    size(ui, document, commands);
    ui.separator();
    chart(ui, studio, document, commands);
}

fn settings(ui: &mut Ui, document: &Document, commands: &mut Commands) {
    let mut settings = document.run.settings;
    mix(ui, &mut settings, document.run.marked.len());
    ui.horizontal(|ui| {
        let label = row_label(ui, "Difficulty cap");
        ui.spacing_mut().slider_width = ui.available_width() - 58.0;
        let mut percent = (settings.max_difficulty * 100.0).round() as i32;
        let slider = Slider::new(&mut percent, 0..=100)
            .custom_formatter(|percent, _| format!("{:.2}", percent / 100.0))
            .custom_parser(|text| Some(text.trim().replace(',', ".").parse::<f64>().ok()? * 100.0));
        let tooltip = "Children that are harder than this are turned away, and samples and \
                       exports pass over such levels. 1 is no cap";
        if ui.add(slider).labelled_by(label.id).on_hover_text(tooltip).changed() {
            settings.max_difficulty = percent as f32 / 100.0;
        }
    });
    let plain = ui.checkbox(&mut !settings.screen, "Plain breeding").on_hover_text(
        "The paper's algorithm: twelve children as they come, by crossover and mutation. None is \
         tested, and taste and wishes have no say",
    );
    settings.screen ^= plain.changed();
    if settings != document.run.settings {
        commands.push(Command::SetSettings(settings));
    }
}

/// The usual strength lies in the middle of the slider.
fn mix(ui: &mut Ui, settings: &mut Settings, parents: usize) {
    let usual = Settings::default().strength;
    let share = match settings.strength - usual {
        below @ ..0.0 => below / usual,
        above => above / (1.0 - usual),
    };
    let mut notch = (10.0 * share).round() as i32;
    ui.horizontal(|ui| {
        let label = ui.label("Refine");
        ui.spacing_mut().slider_width = ui.available_width() - 58.0;
        let slider = ui
            .add(Slider::new(&mut notch, -10..=10).show_value(false).trailing_fill(false))
            .labelled_by(label.id);
        if slider
            .on_hover_text(
                "To the left, more children stay close to their parents. To the right, more try \
                 something new",
            )
            .changed()
        {
            let reach = if notch < 0 { usual } else { 1.0 - usual };
            settings.strength = (100.0 * (usual + reach * notch as f32 / 10.0)).round() / 100.0;
        }
        ui.label("Explore");
    });
    let kinds = mix::of(settings.strength, if parents == 1 { 1 } else { 2 });
    let counts = kinds
        .chunk_by(|a, b| a == b)
        .map(|same| format!("{} {}", same.len(), birth::tag(same[0]).0));
    let words = match settings.screen {
        true => Vec::from_iter(counts).join(", "),
        false => format!("Mutation strength {:.2}", settings.strength),
    };
    ui.label(RichText::new(words).size(12.5).weak());
}

fn row_label(ui: &mut Ui, text: &str) -> egui::Response {
    const WIDTH: f32 = 90.0;
    let label = ui.label(text);
    ui.add_space((WIDTH - label.rect.width()).max(0.0));
    label
}

fn size(ui: &mut Ui, document: &Document, commands: &mut Commands) {
    let mut size = document.size;
    let lengths = [&mut size.width, &mut size.height, &mut size.depth];
    for ((side, limits), length) in document.game.sizes().sides().into_iter().zip(lengths) {
        if limits.start() < limits.end() {
            ui.horizontal(|ui| {
                let label = row_label(ui, &format!("Level {side}"));
                let range = format!("{} to {}", limits.start(), limits.end());
                let field =
                    ui.add(DragValue::new(length).range(limits).update_while_editing(false));
                field
                    .labelled_by(label.id)
                    .on_hover_text("Drag, or click and type. Generators stretch to fit");
                ui.weak(range);
            });
        }
    }
    if size != document.size {
        commands.push(Command::SetSize(size));
    }
}

fn chart(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    let (run, line) = (&document.run, document.run.line());
    // Generations that were passed through quickly, or bred by command, are rated one by one.
    if let Some(&number) = line.iter().rfind(|&&number| run.generations[number].summary.is_none()) {
        let summary = studio.gallery.summary(&run.generations[number].members, document);
        commands.extend(summary.map(|summary| Command::NoteSummary(number, summary)));
    }

    type Figure = fn(Summary) -> f32;
    let series: [(&str, _, Figure, &str); 2] = [
        (
            "Playability",
            theme::GOOD,
            |summary| summary.playability,
            "How much of the way the computer player gets, on average over the twelve",
        ),
        (
            "Variety",
            theme::GOLD,
            |summary| summary.variety,
            "The share of cells in which two clouds of a generation look different. When it \
             sinks, explore more",
        ),
    ];
    ui.horizontal(|ui| {
        for (name, colour, figure, explanation) in series {
            let now = run.generations[run.current]
                .summary
                .map_or(String::new(), |summary| format!(" {:.0}%", 100.0 * figure(summary)));
            ui.label(RichText::new(format!("{name}{now}")).color(colour))
                .on_hover_text(explanation);
            ui.add_space(8.0);
        }
    });

    let number_at =
        |step: f64| line.get(step as usize).filter(|_| step >= 0.0 && step.fract() == 0.0);
    let last = (line.len() - 1).max(4) as f64;
    let plot = Plot::new("run chart")
        .height(ui.available_height().min(420.0))
        .default_x_bounds(-0.04 * last, 1.04 * last)
        .default_y_bounds(-0.04, 1.06)
        .x_grid_spacer(move |_| marks((last / 5.0).ceil(), last))
        .y_grid_spacer(|_| marks(0.25, 1.0))
        .y_axis_formatter(|mark, _| format!("{:.0}%", 100.0 * mark.value))
        .x_axis_label("generation")
        .x_axis_formatter(|mark, _| number_at(mark.value).map_or(String::new(), usize::to_string));
    widgets::fixed(plot).show(ui, |plot| {
        for (name, colour, figure, _) in series {
            let point = |(step, &number): (usize, &usize)| {
                Some([step as f64, figure(run.generations[number].summary?).into()])
            };
            let points: Vec<[f64; 2]> = line.iter().enumerate().filter_map(point).collect();
            plot.line(Line::new(name, points.clone()).color(colour).width(2.0));
            plot.points(Points::new(name, points).color(colour).radius(if line.len() < 30 {
                3.5
            } else {
                1.0
            }));
        }
    });
}

/// Evenly spaced marks from 0 to `last`, all weighty enough to be labelled.
fn marks(step: f64, last: f64) -> Vec<GridMark> {
    (0..=(last / step) as usize)
        .map(|number| GridMark { value: number as f64 * step, step_size: last })
        .collect()
}
