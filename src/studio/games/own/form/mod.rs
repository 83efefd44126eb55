//! The form that changes a game's definition without a text editor.

mod fields;
mod game;
mod practice;
mod rooms;
mod tiles;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::{
    Align, Button, CentralPanel, Frame, Key, Layout, Modifiers, Panel, RichText, ScrollArea,
    TextEdit, Ui,
};

use self::practice::Practice;
use self::rooms::RoomPage;
use self::tiles::TilePage;
use crate::games::own::OwnGame;
use crate::games::own::definition::Definition;
use crate::games::own::definition::draft::Draft;
use crate::kit::error::{InFile, Result, invalid};
use crate::model::game::Game;
use crate::store::write::{self, Overwrite};
use crate::studio::command::{Command, Commands};
use crate::studio::dialogs::Done;
use crate::studio::state::Studio;
use crate::studio::theme;
use crate::studio::widgets::{primary_button, sentence};
use crate::studio::work::Pending;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Page {
    Game,
    Tiles,
    Rooms,
}

pub struct Form {
    draft: Draft,
    /// The file as it was read, and as the draft first wrote it.
    on_disk: String,
    untouched: String,
    /// `None` for a game that has no file yet, and then where it is to go.
    file: Option<PathBuf>,
    new_path: String,
    /// The last definition that was sound.
    game: OwnGame,
    /// The text that was last sent to be read, and those before it.
    checked: String,
    earlier: Vec<String>,
    checking: Option<Pending<OwnGame>>,
    /// It gives the game if that has a new file. An old one is being followed already.
    saving: Option<Pending<Option<Done>>>,
    problem: Option<String>,
    pub is_sound: bool,
    /// Escape was pressed once with changes unsaved.
    is_leaving: bool,
    was_held: bool,
    page: Page,
    tiles: TilePage,
    rooms: RoomPage,
    practice: Practice,
}

impl Form {
    /// `room` is the rows of one to add.
    pub fn new(
        game: &OwnGame,
        file: Option<PathBuf>,
        folder: Option<&Path>,
        room: Option<Vec<String>>,
    ) -> Result<Self> {
        let read = |path: &Path| Definition::text_in(path).in_file(path);
        let on_disk = file.as_deref().map_or(Ok(game.definition.text.clone()), read)?;
        let mut draft = Draft::new(&on_disk)?;
        let (untouched, mut rooms) = (draft.text(), RoomPage::default());
        let page = room.map_or(Page::Game, |rows| {
            rooms.add(&mut draft, &rows);
            Page::Rooms
        });
        let folder = folder.map(Path::to_owned).or_else(dirs::document_dir).or_else(dirs::home_dir);
        let name = format!("{}.toml", game.name().trim_start_matches(crate::games::own::PREFIX));
        Ok(Self {
            new_path: folder.unwrap_or_default().join(name).display().to_string(),
            practice: Practice::new(&game.definition),
            game: game.clone(),
            checked: String::new(),
            earlier: Vec::new(),
            checking: None,
            saving: None,
            problem: None,
            is_sound: false,
            is_leaving: false,
            was_held: false,
            tiles: TilePage::default(),
            draft,
            on_disk,
            untouched,
            file,
            page,
            rooms,
        })
    }

    pub fn is_played(&self) -> bool {
        self.practice.has_keys
    }

    pub fn show(&mut self, ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
        // Before the click that ends the typing can do anything else.
        if ui.input(|input| input.pointer.any_pressed()) {
            self.tiles.finish_typing(&mut self.draft);
        }
        let was_busy =
            ui.ctx().any_popup_open() || studio.keyboard_was_taken || self.practice.has_keys;
        let wants_out = !was_busy && ui.input(|input| input.key_pressed(Key::Escape));
        Panel::top("form pages")
            .frame(Frame::new().inner_margin(4))
            .show(ui, |ui| self.heading(ui));
        Panel::bottom("form foot")
            .frame(Frame::new().inner_margin(6))
            .show(ui, |ui| self.foot(ui, studio, wants_out, commands));
        let side =
            Panel::right("form practice").resizable(false).exact_size(0.42 * ui.available_width());
        side.frame(Frame::new().inner_margin(8)).show(ui, |ui| self.practice.show(ui));
        CentralPanel::default().frame(Frame::new().inner_margin(8)).show(ui, |ui| {
            let (draft, definition) = (&mut self.draft, &self.game.definition);
            ScrollArea::vertical().id_salt(self.page as u8).auto_shrink(false).show(ui, |ui| {
                match self.page {
                    Page::Game => game::show(ui, draft),
                    Page::Tiles => self.tiles.show(ui, draft, definition),
                    Page::Rooms => self.rooms.show(ui, draft, definition),
                }
            });
        });
        self.check(ui, studio);
    }

    fn heading(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            ui.label(
                RichText::new(format!("The rules of {}", self.game.title()))
                    .heading()
                    .color(theme::BRIGHT),
            );
            ui.add_space(16.0);
            for (page, label) in
                [(Page::Game, "Game"), (Page::Tiles, "Tiles"), (Page::Rooms, "Rooms")]
            {
                ui.selectable_value(&mut self.page, page, label);
            }
            ui.add_space(16.0);
            let undo = ui.add_enabled(!self.earlier.is_empty(), Button::new("Undo"));
            let is_pressed = !ui.ctx().text_edit_focused()
                && ui.input_mut(|it| it.consume_key(Modifiers::COMMAND, Key::Z));
            if (undo.on_hover_text("Take back the last change  (Ctrl+Z)").clicked() || is_pressed)
                && let Some(Ok(draft)) = self.earlier.pop().map(|text| Draft::new(&text))
            {
                (self.draft, self.checked) = (draft, String::new());
            }
        });
    }

    fn foot(&mut self, ui: &mut Ui, studio: &Studio, wants_out: bool, commands: &mut Commands) {
        let is_changed = self.checked != self.untouched;
        if let Some(problem) = &self.problem {
            ui.colored_label(theme::BAD, problem);
        } else if self.is_leaving {
            ui.colored_label(
                theme::GOLD,
                "These changes are not saved. Press Escape again to drop them.",
            );
        }
        let row = [ui.available_width(), 28.0].into();
        ui.allocate_ui_with_layout(row, Layout::right_to_left(Align::Center), |ui| {
            let can_save = self.is_sound
                && self.checked == self.draft.text()
                && self.saving.is_none()
                && (is_changed || self.file.is_none());
            let save = ui.add_enabled(can_save, primary_button("Save the definition"));
            if save
                .on_hover_text("Write the file. The cards follow, and every level is made anew")
                .clicked()
            {
                self.save(studio);
            }
            let close = ui.button(if is_changed { "Drop the changes" } else { "Close" });
            if close.clicked()
                || wants_out && (!is_changed || std::mem::replace(&mut self.is_leaving, true))
            {
                commands.push(Command::CloseDialog);
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| match &self.file {
                Some(file) => {
                    let name = file.file_name().unwrap_or_default().to_string_lossy();
                    ui.weak(name).on_hover_text(file.display().to_string());
                }
                None => {
                    let label = ui.weak("Save as");
                    ui.add(TextEdit::singleline(&mut self.new_path).desired_width(f32::INFINITY))
                        .labelled_by(label.id);
                }
            });
        });
        match self.saving.as_ref().and_then(Pending::take) {
            Some(Ok(done)) => {
                commands.push(done.map(Box::new).map_or(Command::CloseDialog, Command::Finish))
            }
            Some(Err(cause)) => (self.problem, self.saving) = (Some(sentence(&cause)), None),
            None => {}
        }
    }

    /// Reads the draft again whenever it has changed.
    fn check(&mut self, ui: &Ui, studio: &Studio) {
        let (text, is_held) = (self.draft.text(), ui.input(|input| input.pointer.any_down()));
        if text != self.checked {
            let before = std::mem::replace(&mut self.checked, text.clone());
            // A drag is one step to undo.
            self.earlier.extend((!self.was_held && !before.is_empty()).then_some(before));
            let (file, game) = (self.file.clone(), self.game.clone());
            self.checking = Some(studio.workers.start(move |_| match file {
                Some(path) => Definition::as_if_at(&text, &path, &mut Vec::new()).map(OwnGame::new),
                None => game.with_text(&text),
            }));
            (self.is_sound, self.is_leaving, self.was_held) = (false, false, is_held);
        }
        self.was_held &= is_held;
        let Some(result) = self.checking.as_ref().and_then(Pending::take) else { return };
        (self.checking, self.is_sound) = (None, result.is_ok());
        self.problem = result.as_ref().err().map(sentence);
        if let Ok(game) = result {
            if game.definition.edition != self.game.definition.edition {
                self.practice = Practice::new(&game.definition);
            }
            self.game = game;
        }
        ui.ctx().request_repaint();
    }

    fn save(&mut self, studio: &Studio) {
        let (text, on_disk, game) = (self.checked.clone(), self.on_disk.clone(), self.game.clone());
        let (file, new_path) = (self.file.clone(), PathBuf::from(self.new_path.trim()));
        self.saving = Some(studio.workers.start(move |_| {
            let path = match file {
                Some(path) if Definition::text_in(&path).is_ok_and(|now| now != on_disk) => {
                    let advice = "Drop these changes, and open the form again";
                    return Err(invalid!("it has been changed elsewhere. {advice}")).in_file(&path);
                }
                Some(path) => return write::durably(&path, text.as_bytes()).map(|()| None),
                None => game.write_out(&new_path, Overwrite::OnlyOurs).map(|()| new_path)?,
            };
            Ok(Some(Done::Definition(OwnGame::open(&path)?, Some(path))))
        }));
    }
}

/// A tile's art, kept for as long as the definition stays the same.
fn icon(ui: &Ui, definition: &Arc<Definition>, tile: u8) -> egui::TextureId {
    let id = egui::Id::unique(("form tile", tile));
    let kept = ui.data(|data| data.get_temp::<(u64, egui::TextureHandle)>(id));
    let kept = kept.filter(|(edition, _)| *edition == definition.edition).unwrap_or_else(|| {
        let art = crate::games::own::art::on_floor(definition, tile);
        (
            definition.edition,
            crate::studio::widgets::pictures::texture(
                ui.ctx(),
                &art,
                egui::TextureOptions::NEAREST,
            ),
        )
    });
    let texture = kept.1.id();
    ui.data_mut(|data| data.insert_temp(id, kept));
    texture
}
