//! The choices of the two export dialogs: what, and in which format.

use egui::{DragValue, RadioButton, Ui};

use super::file_tasks::Levels;
use crate::evolve::campaign::Campaign;
use crate::formats;
use crate::model::game::{Format, Game};
use crate::model::generator::Generator;
use crate::model::level::Credits;
use crate::model::origin::Origin;
use crate::studio::state::{Document, Studio};
use crate::studio::widgets::counted;
use crate::studio::widgets::level::origin_in_words;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    ThisLevel,
    Starred,
    Campaign,
    ThisGenerator,
    Kept,
    Marked,
    Generation,
    Library,
}

pub struct ExportForm {
    pub scope: Scope,
    pub format: Format,
    pub credits: Credits,
    pub campaign: Campaign,
    count: u64,
    first_seed: u64,
    max_difficulty: f32,
}

impl ExportForm {
    pub fn new(scope: Scope, game: &dyn Game, max_difficulty: f32) -> Self {
        Self {
            scope,
            format: formats::of(game)[0],
            credits: Credits::default(),
            campaign: Campaign::default(),
            count: 10,
            first_seed: 0,
            max_difficulty,
        }
    }

    pub fn generators(&self, studio: &Studio, document: &Document) -> Vec<Generator> {
        generators(self.scope, studio, document).to_vec()
    }

    /// `None` while the sample is still being made.
    pub fn levels(&self, studio: &Studio, document: &Document) -> Option<Levels> {
        let Self { count, first_seed, max_difficulty, .. } = *self;
        Some(match self.scope {
            Scope::ThisLevel => Levels::Exactly(vec![studio.shown_origin()?]),
            Scope::Starred => Levels::Exactly(document.run.starred.clone()),
            Scope::Campaign => Levels::Campaign(self.campaign, self.generators(studio, document)),
            _ => Levels::Batch {
                generators: self.generators(studio, document),
                first_seed,
                count,
                max_difficulty,
            },
        })
    }

    pub fn show_for_generators(&mut self, ui: &mut Ui, studio: &Studio, document: &Document) {
        let name = studio.subject().map_or("the focused one", |generator| &generator.name);
        for (scope, label) in [
            (Scope::Kept, "Kept"),
            (Scope::Marked, "Marked as parents"),
            (Scope::Generation, "This generation"),
            (Scope::Library, "All that \"Twelve new ones\" draws from"),
        ] {
            let count = generators(scope, studio, document).len();
            self.radio(ui, scope, format!("{label}: {}", counted(count, "generator")), count > 0);
        }
        self.radio(ui, Scope::ThisGenerator, format!("Only {name}"), studio.subject().is_some());
    }

    pub fn show_for_levels(&mut self, ui: &mut Ui, studio: &Studio, document: &Document) {
        let name = studio.subject().map_or("", |generator| &generator.name);
        let in_words = |origin: Origin| {
            format!("{}, {}", origin.name(), origin_in_words(&origin).to_lowercase())
        };
        let level = studio.shown_origin().map_or(format!("{name}, …"), in_words);
        let (starred, kept) = (document.run.starred.len(), document.run.kept.len());
        self.radio(ui, Scope::ThisLevel, format!("Exactly this level: {level}"), true);
        self.radio(ui, Scope::Starred, format!("The starred levels ({starred})"), starred > 0);
        self.radio(ui, Scope::ThisGenerator, format!("A batch from {name}"), true);
        self.radio(
            ui,
            Scope::Kept,
            format!("A batch from the kept generators ({kept}), in turn"),
            kept > 0,
        );
        ui.add_enabled_ui(matches!(self.scope, Scope::ThisGenerator | Scope::Kept), |ui| {
            ui.horizontal(|ui| {
                ui.add_space(20.0);
                let cap = DragValue::new(&mut self.max_difficulty)
                    .range(0.0..=1.0)
                    .speed(0.01)
                    .fixed_decimals(2);
                for (label, field, tooltip) in [
                    (
                        "Levels",
                        DragValue::new(&mut self.count).range(1..=100_000),
                        "How many to write",
                    ),
                    (
                        "First seed",
                        DragValue::new(&mut self.first_seed).range(0..=u32::MAX),
                        "The others follow on from it",
                    ),
                    ("Difficulty cap", cap, "Harder attempts are passed over. 1 is no cap"),
                ] {
                    let label = ui.label(label);
                    ui.add(field).labelled_by(label.id).on_hover_text(tooltip);
                    ui.add_space(8.0);
                }
            });
        });

        self.show_format(ui, document);
    }

    pub fn show_format(&mut self, ui: &mut Ui, document: &Document) {
        ui.add_space(4.0);
        ui.horizontal_wrapped(|ui| {
            ui.weak("Format");
            for format in formats::of(&*document.game) {
                ui.selectable_value(&mut self.format, format, format.name)
                    .on_hover_text(format.description);
            }
        });
        ui.weak(format!("{}: {}", self.format.name, self.format.description));
        if self.format.has_credits {
            ui.horizontal(|ui| {
                for (label, text, hint) in [
                    ("Title", &mut self.credits.title, "name and seed"),
                    ("Author", &mut self.credits.author, ""),
                ] {
                    let label = ui.label(label);
                    ui.add(
                        egui::TextEdit::singleline(text)
                            .hint_text(hint)
                            .desired_width(210.0)
                            .margin(4.0),
                    )
                    .labelled_by(label.id);
                }
            });
        }
    }

    fn radio(&mut self, ui: &mut Ui, scope: Scope, label: String, is_possible: bool) {
        if ui.add_enabled(is_possible, RadioButton::new(self.scope == scope, label)).clicked() {
            self.scope = scope;
        }
    }
}

fn generators<'a>(scope: Scope, studio: &'a Studio, document: &'a Document) -> &'a [Generator] {
    match scope {
        Scope::Kept => &document.run.kept,
        Scope::Campaign => super::campaign_form::generators(document),
        Scope::Marked => &document.run.marked,
        Scope::Library => &document.library,
        Scope::Generation => document.run.members(),
        Scope::ThisLevel | Scope::Starred | Scope::ThisGenerator => {
            studio.subject().map_or(&[], std::slice::from_ref)
        }
    }
}
