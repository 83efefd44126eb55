//! The dialog that offers levels for the board: new ones, and the designer's own.

use egui::{Align2, Role, ScrollArea, Sense, Ui, WidgetInfo, vec2};

use super::{BoardCommand, screen, thumbnail};
use crate::model::campaign::Stage;
use crate::model::origin::Origin;
use crate::studio::command::{Command, Commands};
use crate::studio::state::Studio;
use crate::studio::theme;
use crate::studio::widgets::level::origin_in_words;
use crate::studio::widgets::thumbnail::paint_tag;
use crate::studio::widgets::{counted, sentence};
use crate::studio::work::Pending;

const COLUMNS: usize = 6;
const CARD_HEIGHT: f32 = 150.0;

pub struct LevelChooser {
    /// The stage to swap. Without one, the level is added.
    place: Option<usize>,
    /// The starred and edited levels that are not on the board.
    own: Vec<Origin>,
    finding: Option<Pending<Vec<Stage>>>,
    offers: Result<Vec<Stage>, String>,
}

impl LevelChooser {
    pub const WIDTH: f32 = 930.0;

    pub(super) fn new(studio: &Studio, place: Option<usize>) -> Option<Self> {
        let document = studio.document()?;
        let (run, mut own) = (&document.run, Vec::<Origin>::new());
        let edited = run.edited.iter().rev().map(|edited| Origin::Edited(edited.level.clone()));
        for origin in edited.chain(run.starred.iter().cloned()) {
            if run.campaign.place_of(&origin).is_none()
                && !own.iter().any(|it| it.is_same_level(&origin))
            {
                own.push(origin);
            }
        }
        let finding = place.map(|place| {
            let (pool, campaign) =
                (studio.board_work.pool.work(document, 0, false), run.campaign.clone());
            studio.workers.start_aside(move |job| Ok(campaign.offers(place, &*pool(job)?, COLUMNS)))
        });
        Some(Self { place, own, finding, offers: Ok(Vec::new()) })
    }

    pub fn title(&self) -> &'static str {
        if self.place.is_some() { "Swap a level" } else { "Add a level to the campaign" }
    }

    pub fn show(&mut self, ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
        if let Some(result) = self.finding.as_ref().and_then(Pending::take) {
            (self.finding, self.offers) = (None, result.map_err(|error| sentence(&error)));
        }
        let new = self.show_new(ui, studio);
        if let Some(stage) = self.show_own(ui, studio).or(new) {
            let command = match self.place {
                Some(place) => BoardCommand::Swap(place, stage),
                None => BoardCommand::Add(stage.origin),
            };
            commands.extend([Command::CloseDialog, Command::Board(command)]);
        }
    }

    fn show_new(&self, ui: &mut Ui, studio: &Studio) -> Option<Stage> {
        let (place, wanted) = (self.place?, *studio.campaign()?.wanted().get(self.place?)?);
        ui.label(format!(
            "The curve asks for {wanted:.2} at level {}. The one that you click takes that place, \
             locked.",
            place + 1
        ));
        let row = ui.allocate_ui(vec2(Self::WIDTH, CARD_HEIGHT), |ui| {
            ui.set_min_height(CARD_HEIGHT);
            match (&self.finding, &self.offers) {
                (Some(finding), _) => screen::progress(ui, &finding.job),
                (_, Err(problem)) => _ = ui.colored_label(theme::BAD, problem),
                (_, Ok(offers)) if offers.is_empty() => {
                    ui.weak(
                        "These generators make no level that is not a near twin of a neighbour.",
                    );
                }
                (_, Ok(offers)) => return show_row(ui, studio, offers),
            }
            None
        });
        ui.add_space(4.0);
        row.inner
    }

    fn show_own(&self, ui: &mut Ui, studio: &Studio) -> Option<Stage> {
        let (work, campaign) = (&studio.board_work, studio.campaign()?);
        let neighbours = || self.place.into_iter().flat_map(|place| campaign.neighbours(place));
        let (mut stages, mut twins) = (Vec::new(), 0);
        for origin in &self.own {
            let answers =
                Vec::from_iter(neighbours().map(|it| work.are_twins([&it.origin, origin])));
            if answers.contains(&Some(true)) {
                twins += 1;
            } else if !answers.contains(&None) {
                stages.push(Stage { origin: origin.clone(), difficulty: None, is_locked: true });
            }
        }
        ui.weak(match twins {
            _ if self.own.is_empty() => "Levels that you star or edit are offered here, unless \
                                         they are on the board."
                .to_owned(),
            0 => "Your edited and starred levels".to_owned(),
            _ => format!(
                "Your edited and starred levels, less {} of a neighbour",
                counted(twins, "near twin")
            ),
        });
        let (area, count) = (ScrollArea::vertical().max_height(1.5 * CARD_HEIGHT), stages.len());
        let shown = area.show_rows(ui, CARD_HEIGHT, count.div_ceil(COLUMNS), |ui, rows| {
            let rows = stages.chunks_mut(COLUMNS).skip(rows.start).take(rows.len());
            let clicked = rows.filter_map(|row| {
                row.iter_mut().for_each(|it| it.difficulty = work.difficulty(&it.origin).flatten());
                show_row(ui, studio, row)
            });
            clicked.collect::<Vec<_>>().pop()
        });
        shown.inner
    }
}

/// Gives the one that was clicked.
fn show_row(ui: &mut Ui, studio: &Studio, stages: &[Stage]) -> Option<Stage> {
    let width = (LevelChooser::WIDTH / COLUMNS as f32 - theme::GAP).floor();
    let mut clicked = None;
    ui.horizontal(|ui| {
        for stage @ Stage { origin, .. } in stages {
            let (card, response) = ui.allocate_exact_size(vec2(width, CARD_HEIGHT), Sense::click());
            let label =
                format!("Use {}, {}", origin.name(), origin_in_words(origin).to_lowercase());
            response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &label));
            let fill = theme::card_fill(response.has_focus() || response.hovered(), true);
            let picture = thumbnail::paint(ui.painter(), studio, origin, card, fill);
            let (figure, fill) = match stage.difficulty {
                Some(difficulty) => (format!("{difficulty:.2}"), theme::ACCENT),
                None if studio.board_work.difficulty(origin).is_none() => {
                    ("proving…".to_owned(), theme::QUIET)
                }
                None => ("unproved".to_owned(), theme::BAD),
            };
            paint_tag(
                ui.painter(),
                (Align2::RIGHT_TOP, picture.right_top()),
                &figure,
                [theme::BACKGROUND, fill],
            );
            if response.on_hover_text(label).clicked() {
                clicked = Some(stage.clone());
            }
        }
    });
    clicked
}
