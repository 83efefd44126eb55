//! The choices of the two export dialogs: what, and in which formats.

use egui::{Checkbox, DragValue, RadioButton, RichText, TextEdit, Ui};

use super::exporting::{Levels, Order};
use crate::formats;
use crate::model::game::Format;
use crate::model::generator::Generator;
use crate::model::genes::capitalised;
use crate::model::level::Credits;
use crate::model::origin::Origin;
use crate::studio::state::{Document, Screen, Studio};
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

#[derive(Clone)]
pub struct ExportForm {
    scope: Scope,
    /// In the order of the game's formats.
    pub formats: Vec<Format>,
    pub credits: Credits,
    /// Whether the levels go into the designer's project, and so take its format.
    pub is_into_project: bool,
    count: u64,
    first_seed: u64,
    max_difficulty: f32,
    occasion: Occasion,
}

/// What the form was opened with, to tell the designer's choices from its own suggestions.
#[derive(Clone, Copy)]
struct Occasion {
    scope: Scope,
    /// A level that is being played, from a file or on the board is the likely one to export.
    shows_one_level: bool,
    max_difficulty: f32,
}

impl ExportForm {
    pub fn new(scope: Scope, studio: &Studio) -> Self {
        let max_difficulty = studio.document().map_or(1.0, |it| it.run.settings.max_difficulty);
        let shows_one_level = studio.playing.is_some()
            || studio.editor.is_some()
            || matches!(studio.view.screen, Screen::File(_) | Screen::Board);
        Self {
            scope,
            formats: vec![formats::of(&*studio.tab().game)[0]],
            credits: Credits::default(),
            is_into_project: super::own_levels::usual_project(studio).is_some(),
            count: 10,
            first_seed: 0,
            max_difficulty,
            occasion: Occasion { scope, shows_one_level, max_difficulty },
        }
    }

    /// Takes over the choices of an earlier form, but for those that events have overtaken.
    pub fn resume(&mut self, mut earlier: Self, studio: &Studio) {
        let (now, then) = (self.occasion, earlier.occasion);
        let is_empty = studio.document().is_none_or(|document| match earlier.scope {
            Scope::Starred => document.run.starred.is_empty(),
            Scope::ThisLevel | Scope::Campaign => false,
            scope => generators(scope, studio, document).is_empty(),
        });
        if is_empty || (now.scope, now.shows_one_level) != (then.scope, then.shows_one_level) {
            earlier.scope = now.scope;
        }
        if now.max_difficulty != then.max_difficulty {
            earlier.max_difficulty = now.max_difficulty;
        }
        *self = Self { occasion: now, ..earlier };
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
            Scope::Campaign => Levels::Campaign,
            _ => Levels::Batch(Order {
                generators: self.generators(studio, document),
                first_seed,
                count,
                max_difficulty,
            }),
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

        self.show_formats(ui, document);
    }

    pub fn show_formats(&mut self, ui: &mut Ui, document: &Document) {
        ui.add_space(4.0);
        if crate::games::own::OwnGame::of(&*document.game).is_some() {
            ui.checkbox(&mut self.is_into_project, "Into my LDtk or Tiled project").on_hover_text(
                "In its own layers, tiles and entities. The original is not changed",
            );
            if self.is_into_project {
                return;
            }
        }
        ui.weak(match (self.scope, self.formats.len()) {
            (Scope::Campaign, 2..) => "Formats, each in a folder of its own",
            _ => "Formats",
        });
        let all = formats::of(&*document.game);
        let mut ticks = Vec::from_iter(all.iter().map(|format| self.formats.contains(format)));
        ui.columns(2, |columns| {
            for (place, (format, tick)) in all.iter().zip(&mut ticks).enumerate() {
                let ui = &mut columns[place / all.len().div_ceil(2)];
                ui.spacing_mut().item_spacing.y = 0.0;
                let ending = format.extension.map_or("a folder".to_owned(), |it| format!(".{it}"));
                let tooltip = format!(
                    "{}. On the command line it is {}",
                    capitalised(format.description),
                    format.name
                );
                ui.horizontal(|ui| {
                    ui.add(Checkbox::new(tick, format.title)).on_hover_text(tooltip);
                    ui.label(RichText::new(ending).small().weak());
                });
            }
        });
        self.formats =
            all.into_iter().zip(ticks).filter_map(|(it, is_on)| is_on.then_some(it)).collect();

        // Always there, so that a tick does not move the dialog under the pointer.
        ui.add_enabled_ui(self.formats.iter().any(|format| format.has_credits), |ui| {
            ui.horizontal(|ui| {
                for (label, text, hint) in [
                    ("Title", &mut self.credits.title, "name and seed"),
                    ("Author", &mut self.credits.author, ""),
                ] {
                    let label = ui.label(label);
                    let field = TextEdit::singleline(text).hint_text(hint).desired_width(210.0);
                    ui.add(field.margin(4.0))
                        .labelled_by(label.id)
                        .on_disabled_hover_text("No format that is ticked has a place for it");
                }
            });
        });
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
        Scope::Campaign => &[],
        Scope::Marked => &document.run.marked,
        Scope::Library => &document.library,
        Scope::Generation => document.run.members(),
        Scope::ThisLevel | Scope::Starred | Scope::ThisGenerator => {
            studio.subject().map_or(&[], std::slice::from_ref)
        }
    }
}
