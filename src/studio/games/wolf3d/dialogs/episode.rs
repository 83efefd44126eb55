//! The form for exporting an episode.

use std::path::Path;

use egui::{DragValue, Slider, Ui};

use super::Work;
use crate::games::wolf3d::episode::{Episode, MOST_FLOORS, Role};
use crate::games::wolf3d::formats::{GAMEMAPS, episode};
use crate::kit::error::Error;
use crate::model::game::Format;
use crate::model::level::Credits;
use crate::store::Database;
use crate::store::export::Destination;
use crate::store::write::Overwrite;
use crate::studio::games::Tool;
use crate::studio::state::Document;
use crate::studio::theme;
use crate::studio::widgets::path_field::{PathField, Wanted};
use crate::studio::widgets::{counted, difficulty_word, primary_button};
use crate::studio::work::Workers;

pub struct EpisodeForm {
    floors: usize,
    seed: u64,
    format: Format,
    folder: PathField,
    work: Work<String>,
}

impl Default for EpisodeForm {
    fn default() -> Self {
        let folder = PathField::new(
            &dirs::home_dir().unwrap_or_default().join("wolf3d-episode"),
            Wanted::Folder,
        );
        Self { floors: MOST_FLOORS, seed: 0, format: GAMEMAPS, folder, work: Work::Idle }
    }
}

impl Tool for EpisodeForm {
    fn width(&self) -> f32 {
        560.0
    }

    fn show(&mut self, ui: &mut Ui, document: &Document, workers: &Workers) -> Option<Database> {
        let sources =
            [("marked as parents", &document.run.marked[..]), ("kept", &document.run.kept)];
        let source = sources.into_iter().find(|(_, generators)| !generators.is_empty());
        let (which, generators) = source.unwrap_or(("of this generation", document.run.members()));
        ui.label(format!(
            "Floors come in turn from the {} {which}. Each is proved, and harder than the one \
             before. The last has the boss, and ends in victory. With nine, the first hides a way \
             to a secret floor.",
            counted(generators.len(), "generator")
        ));
        ui.horizontal(|ui| {
            ui.add(Slider::new(&mut self.floors, 1..=MOST_FLOORS).text("Floors"))
                .on_hover_text("Those on the main way, with the boss's. The game plays up to nine");
            let label = ui.label("   Seed");
            ui.add(DragValue::new(&mut self.seed).range(0..=u32::MAX))
                .labelled_by(label.id)
                .on_hover_text("Another seed gives other floors");
        });
        for &format in document.game.formats() {
            ui.radio_value(
                &mut self.format,
                format,
                format!("{}: {}", format.name, format.description),
            );
        }
        self.folder.show(ui, "Folder");

        let mut overwrite = None;
        ui.horizontal(|ui| {
            let export =
                ui.add_enabled(!self.work.is_running(), primary_button("Export the episode"));
            overwrite = export
                .on_hover_text("Make, prove and write the floors")
                .clicked()
                .then_some(Overwrite::OnlyOurs);
            if matches!(self.work, Work::Failed(Error::WouldOverwrite(_)))
                && ui
                    .button("Replace")
                    .on_hover_text("Write over the files that are there")
                    .clicked()
            {
                overwrite = Some(Overwrite::Anything);
            }
        });
        if let Some(overwrite) = overwrite {
            let credits = Credits { title: "Levelbreeder".to_owned(), author: String::new() };
            let destination =
                Destination { folder: self.folder.path(), format: self.format, credits, overwrite };
            let (generators, floors, seed) = (generators.to_vec(), self.floors, self.seed);
            self.work = Work::start(workers, move |job| {
                episode::check_place(&destination, floors)?;
                let episode = Episode::of(&generators, floors, seed, job)?;
                let (path, note) = episode.write(&destination)?;
                Ok(news(&episode, &path) + &note.map_or(String::new(), |it| format!(" {it}")))
            });
        }

        self.work.show(ui, "Proving");
        if let Work::Done(news) = &self.work {
            ui.colored_label(theme::ACCENT, news);
        }
        None
    }
}

fn news(episode: &Episode, path: &Path) -> String {
    let way = Vec::from_iter(episode.floors.iter().filter(|floor| floor.role != Role::Secret));
    let [first, last] = [0, way.len() - 1].map(|floor| way[floor].difficulty);
    format!(
        "Wrote {}{} to {}, from {} ({first:.2}) to {} ({last:.2}).",
        counted(way.len(), "floor"),
        if way.len() < episode.floors.len() { " and a secret one" } else { "" },
        path.display(),
        difficulty_word(first),
        difficulty_word(last)
    )
}
