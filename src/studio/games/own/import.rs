//! The guesses about a designer's levels, shown on one of them and corrected by a click.

use std::path::PathBuf;
use std::sync::Arc;

use egui::{
    Button, Color32, Rect, ScrollArea, Sense, Stroke, StrokeKind, TextureHandle, TextureOptions,
    Ui, Vec2,
};

use crate::formats::file_names;
use crate::games::own::OwnGame;
use crate::games::own::art;
use crate::games::own::definition::Role;
use crate::games::own::grid::Grid;
use crate::games::own::project::Levels;
use crate::games::own::project::guessing::{Guess, usual_colour};
use crate::kit::error::{Error, Result};
use crate::model::game::Game;
use crate::store::Database;
use crate::store::write::Overwrite;
use crate::studio::command::{Command, Commands};
use crate::studio::dialogs::Done;
use crate::studio::games::Tool;
use crate::studio::state::Document;
use crate::studio::theme;
use crate::studio::widgets::path_field::{PathField, Wanted};
use crate::studio::widgets::pictures::{WHOLE, opaque, texture};
use crate::studio::widgets::{fitted, primary_button, sentence};
use crate::studio::work::{Pending, Workers};

pub const TITLE: &str = "Import your levels";
const PICTURE: Vec2 = Vec2::new(660.0, 300.0);
const ROLES: [(Role, &str); 11] = [
    (Role::Open, "Open"),
    (Role::Solid, "Solid"),
    (Role::Platform, "Platform"),
    (Role::Ladder, "Ladder"),
    (Role::Rope, "Rope"),
    (Role::Deadly, "Deadly"),
    (Role::Enemy, "Enemy"),
    (Role::Pickup, "Pickup"),
    (Role::Door, "Door"),
    (Role::Start, "Start"),
    (Role::Goal, "Goal"),
];

/// One level under the guesses as they were when it was asked for.
struct Preview {
    grid: Grid,
    picture: TextureHandle,
    /// For each tile of its definition, the guessed tile that it is.
    guessed: Vec<Option<usize>>,
}

pub struct Import {
    guess: Guess,
    levels: Arc<Levels>,
    level: usize,
    chosen: Option<usize>,
    preview: Option<Preview>,
    previewing: Option<Pending<Preview>>,
    is_stale: bool,
    path: PathField,
    saving: Option<Pending<Done>>,
    problem: Option<Error>,
    commands: Commands,
}

/// Reads the files on a worker, for the dialog to open with.
pub fn begin(files: &[PathBuf]) -> Result<Done> {
    Guess::of(files).map(|(guess, levels)| Done::Import(Box::new(guess), Arc::new(levels)))
}

impl Import {
    pub fn new(guess: Guess, levels: Arc<Levels>) -> Self {
        let name = file_names::slug(&guess.name);
        let path =
            PathField::new(&guess.files[0].with_file_name(format!("{name}.toml")), Wanted::NewFile);
        Self {
            guess,
            levels,
            level: 0,
            chosen: None,
            preview: None,
            previewing: None,
            is_stale: true,
            path,
            saving: None,
            problem: None,
            commands: Commands::new(),
        }
    }

    fn follow_work(&mut self, workers: &Workers) {
        if std::mem::take(&mut self.is_stale) {
            let (guess, levels, level, ctx) =
                (self.guess.clone(), self.levels.clone(), self.level, workers.ctx.clone());
            self.previewing = Some(workers.start(move |_| {
                let game = guess.game(&levels)?;
                let grid = levels.to_look_at(&game.definition, level)?;
                let guessed =
                    (0..game.legend().len()).map(|tile| guess.tile_behind(tile)).collect();
                Ok(Preview {
                    picture: texture(&ctx, &art::picture(&grid), TextureOptions::LINEAR),
                    grid,
                    guessed,
                })
            }));
        }
        if let Some(result) = self.previewing.as_ref().and_then(Pending::take) {
            self.previewing = None;
            match result {
                Ok(preview) => (self.preview, self.problem) = (Some(preview), None),
                Err(problem) => self.problem = Some(problem),
            }
        }
        if let Some(result) = self.saving.as_ref().and_then(Pending::take) {
            self.saving = None;
            match result {
                Ok(done) => self.commands.push(Command::Finish(Box::new(done))),
                Err(problem) => self.problem = Some(problem),
            }
        }
    }

    fn heading(&mut self, ui: &mut Ui) {
        for (is_side_view, label) in [(true, "From the side"), (false, "From above")] {
            let choice = ui.radio(self.guess.is_side_view == is_side_view, label);
            if choice.on_hover_text(&self.guess.why_that_view).clicked() {
                self.guess.set_view(is_side_view, &self.levels);
                self.is_stale = true;
            }
        }
        ui.separator();
        ui.weak("Level");
        let names = self.levels.names();
        let levels = egui::ComboBox::from_id_salt("imported level").width(220.0);
        self.is_stale |=
            levels.show_index(ui, &mut self.level, names.len(), |it| names[it]).changed();
        ui.weak("Click anything that is coloured wrongly.");
    }

    /// Each cell is tinted by its role, and those of the chosen tile are outlined.
    fn picture(&mut self, ui: &mut Ui) {
        let (room, response) = ui.allocate_exact_size(PICTURE, Sense::CLICK);
        let Some(Preview { grid, picture, guessed }) = &self.preview else { return };
        let (area, painter) = (fitted(grid.width as f32 / grid.height as f32, room), ui.painter());
        painter.image(picture.id(), area, WHOLE, Color32::WHITE);
        let side = area.width() / grid.width as f32;
        for cell in grid.all() {
            let (x, y) = grid.place(cell);
            let square = Rect::from_min_size(
                area.min + side * Vec2::new(x as f32, y as f32),
                Vec2::splat(side),
            );
            let colour = opaque(usual_colour(grid.role(cell)));
            if grid.holds_an_entity(cell) {
                painter.rect_stroke(
                    square.expand(1.0),
                    2.0,
                    Stroke::new(1.5, colour),
                    StrokeKind::Outside,
                );
            } else if grid.role(cell) != Role::Open {
                painter.rect_filled(square.shrink(0.2 * side), 1.0, colour.gamma_multiply(0.55));
            }
            let is_chosen = |cell: Option<usize>| {
                self.chosen.is_some()
                    && cell.is_some_and(|it| guessed[usize::from(grid.cells[it])] == self.chosen)
            };
            let corners = [
                square.left_top(),
                square.right_top(),
                square.right_bottom(),
                square.left_bottom(),
            ];
            for (side, heading) in [(0, -1), (1, 0), (0, 1), (-1, 0)].into_iter().enumerate() {
                if is_chosen(Some(cell)) && !is_chosen(grid.ahead(cell, heading)) {
                    painter.line_segment(
                        [corners[side], corners[(side + 1) % 4]],
                        Stroke::new(2.0, theme::GOLD),
                    );
                }
            }
        }
        let pointed =
            response.hover_pos().filter(|it| area.contains(*it)).map(|it| (it - area.min) / side);
        if let Some(cell) = pointed.and_then(|it| grid.at(it.x as i32, it.y as i32)) {
            let tile = grid.tile(cell);
            let supplied = if tile.in_project.is_supplied {
                ", which your levels lack and we supply"
            } else {
                ""
            };
            if response
                .on_hover_text_at_pointer(format!("{}: {}{supplied}", tile.name, tile.role.word()))
                .clicked()
            {
                self.chosen = guessed[usize::from(grid.cells[cell])];
            }
        }
    }

    fn list(&mut self, ui: &mut Ui) {
        for (place, tile) in self.guess.tiles.iter().enumerate() {
            let role = self.guess.role_of(place);
            ui.horizontal(|ui| {
                let (swatch, _) = ui.allocate_exact_size(Vec2::splat(12.0), Sense::hover());
                ui.painter().rect_filled(swatch, 2.0, opaque(usual_colour(role)));
                let row = Button::selectable(
                    self.chosen == Some(place),
                    format!("{}: {}", tile.name, role.word()),
                );
                if ui.add(row.truncate()).on_hover_text(&tile.why).clicked() {
                    self.chosen = Some(place);
                }
            });
        }
        for note in &self.guess.notes {
            ui.colored_label(theme::GOLD, format!("Note: {note}"));
        }
    }

    fn roles(&mut self, ui: &mut Ui) {
        let Some(tile) = self.chosen else {
            ui.weak("Choose a tile, in the picture or in the list, to change what it is.");
            return;
        };
        ui.label(format!("{} is", self.guess.tiles[tile].name));
        for (role, label) in ROLES {
            let mut changed = self.guess.clone();
            changed.set_role(tile, role);
            let is_possible = changed.role_of(tile) == role
                && (self.guess.tiles[tile].is_placed_singly()
                    || role.is_terrain()
                    || role == Role::Pickup);
            if is_possible && ui.selectable_label(self.guess.role_of(tile) == role, label).clicked()
            {
                (self.guess, self.is_stale) = (changed, true);
            }
        }
    }

    fn foot(&mut self, ui: &mut Ui, workers: &Workers) {
        if self.path.show(ui, "Save the game as").changed() {
            self.problem = None;
        }
        ui.horizontal(|ui| {
            let go =
                ui.add_enabled(self.saving.is_none(), primary_button("Breed levels like these"));
            let go = go.on_hover_text(
                "Save these guesses as a game of your own. Your own files are not changed",
            );
            let mut overwrite = go.clicked().then_some(Overwrite::OnlyOurs);
            if matches!(self.problem, Some(Error::WouldOverwrite(_))) {
                if ui
                    .button("Replace")
                    .on_hover_text("Write these guesses over that file")
                    .clicked()
                {
                    overwrite = Some(Overwrite::Anything);
                }
                if ui
                    .button("Open that one")
                    .on_hover_text("Go on with the game as it was saved")
                    .clicked()
                {
                    self.commands
                        .extend([Command::CloseDialog, Command::OpenFiles(vec![self.path.path()])]);
                }
            }
            if let Some(problem) = &self.problem {
                ui.add(
                    egui::Label::new(egui::RichText::new(sentence(problem)).color(theme::BAD))
                        .wrap(),
                );
            }
            if let Some(overwrite) = overwrite {
                let (guess, path) = (self.guess.clone(), self.path.path());
                self.saving = Some(workers.start(move |_| {
                    guess.write(&path, overwrite)?;
                    Ok(Done::Definition(OwnGame::open(&path)?, Some(path)))
                }));
            }
        });
    }
}

impl Tool for Import {
    fn width(&self) -> f32 {
        940.0
    }

    fn take_commands(&mut self) -> Commands {
        std::mem::take(&mut self.commands)
    }

    fn show(&mut self, ui: &mut Ui, _: &Document, workers: &Workers) -> Option<Database> {
        ui.horizontal(|ui| self.heading(ui));
        ui.horizontal_top(|ui| {
            self.picture(ui);
            let list = ScrollArea::vertical()
                .min_scrolled_height(PICTURE.y)
                .max_height(PICTURE.y)
                .auto_shrink(false);
            list.show(ui, |ui| ui.vertical(|ui| self.list(ui)));
        });
        ui.horizontal_wrapped(|ui| self.roles(ui));
        ui.separator();
        self.foot(ui, workers);
        self.follow_work(workers);
        None
    }
}
