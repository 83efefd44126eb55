//! The module editor: paint a room layer by layer, see what fails, and save it into the database.

mod draft;
mod layer;
mod palette;
mod preview;
#[cfg(test)]
mod tests;

use std::path::Path;
use std::sync::Arc;

use egui::{
    Align, Button, ComboBox, Id, Key, Label, Layout, Modifiers, RichText, ScrollArea, TextEdit, Ui,
    vec2,
};

use self::draft::Draft;
use self::palette::Brush;
use self::preview::Preview;
use crate::games::labyrinth::exits::Side;
use crate::games::labyrinth::formats::vox;
use crate::games::labyrinth::material::Theme;
use crate::games::labyrinth::modules::{Exit, GROUND, Module, ModuleSet, Role};
use crate::games::labyrinth::{self, Labyrinth};
use crate::kit::error::InFile;
use crate::kit::text;
use crate::store::Database;
use crate::studio::games::{Tool, ToolButton};
use crate::studio::state::Document;
use crate::studio::widgets::path_field::{PathField, Wanted};
use crate::studio::work::{Pending, Workers};
use crate::studio::{theme, widgets};

pub const EDITOR: ToolButton = ToolButton {
    label: "Edit modules…",
    tooltip: "Paint the rooms that these generators build from, or add one of your own",
    open: || Box::new(Editor { layer: GROUND, ..Editor::default() }),
};

const HEIGHT: f32 = 430.0;
const LIST_WIDTH: f32 = 204.0;
const HOW_TO: &str =
    "Click paints and right-click erases; with Shift, up to the ceiling. Ctrl+click picks up.";

#[derive(Default)]
struct Editor {
    layer: i32,
    brush: Brush,
    preview: Preview,
    /// The page that the list was last scrolled to.
    listed: Option<usize>,
    import_field: Option<PathField>,
    importing: Option<Pending<(Module, Vec<String>)>>,
    saving: Option<Pending<Database>>,
    /// What became of the last import or save, and whether that is bad.
    news: Option<(String, bool)>,
}

impl Tool for Editor {
    fn news(&self, database: &Database) -> String {
        let generators = widgets::counted(database.library.len(), "generator");
        format!(
            "Saved the modules. These {generators} now build with them, and Undo takes that back."
        )
    }

    fn width(&self) -> f32 {
        940.0
    }

    fn show(&mut self, ui: &mut Ui, document: &Document, workers: &Workers) -> Option<Database> {
        // The draft lives in egui's memory, so that a stray Escape loses no work.
        let source = labyrinth::modules_of(&document.run.members()[0]);
        let id = Id::unique(("module draft", source.name()));
        let kept = ui.data_mut(|data| data.remove_temp::<Option<Draft>>(id)).flatten();
        let mut draft = kept.unwrap_or_else(|| Draft::new(source.clone()));

        self.collect_import(&mut draft);
        self.read_keys(ui, &mut draft);
        ui.horizontal_top(|ui| {
            column(ui, LIST_WIDTH, |ui| self.list(ui, &mut draft));
            column(ui, layer::SIDE, |ui| self.painting(ui, &mut draft));
            column(ui, ui.available_width(), |ui| self.details(ui, &mut draft));
        });
        self.foot(ui, &draft, document, workers);
        if !ui.input(|input| input.pointer.any_down()) && !ui.ctx().text_edit_focused() {
            draft.end_step();
        }

        let saved = self.saving.as_ref().and_then(Pending::take);
        if let Some(Ok(database)) = saved {
            return Some(database);
        }
        if let Some(Err(problem)) = saved {
            (self.saving, self.news) = (None, Some((widgets::sentence(&problem), true)));
        }
        ui.data_mut(|data| data.insert_temp(id, Some(draft)));
        None
    }
}

impl Editor {
    fn read_keys(&mut self, ui: &Ui, draft: &mut Draft) {
        if ui.ctx().text_edit_focused() {
            return;
        }
        ui.input_mut(|input| {
            if input.consume_key(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z) {
                draft.redo();
            } else if input.consume_key(Modifiers::COMMAND, Key::Z) {
                draft.undo();
            }
            self.layer +=
                input.num_presses(Key::PageUp) as i32 - input.num_presses(Key::PageDown) as i32;
        });
    }

    fn list(&mut self, ui: &mut Ui, draft: &mut Draft) {
        ui.horizontal(|ui| {
            let module = draft.page().module.clone();
            if ui.button("New").on_hover_text("Add a bare room with one exit").clicked() {
                let mut room = Module::blank("my-room".to_owned(), module.theme, Role::Ordinary);
                draft::toggle_exit(&mut room, Exit::of_one_cell(Side::North));
                draft.add(room);
            }
            if ui.button("Copy").on_hover_text("Add a copy of this module").clicked() {
                draft.add(module);
            }
            if ui.button("Delete").on_hover_text("Take this module out of the set").clicked() {
                draft.delete();
            }
        });
        let (mut chosen, is_news) =
            (draft.current(), self.listed.replace(draft.current()) != Some(draft.current()));
        ScrollArea::vertical().auto_shrink(false).max_height(HEIGHT - 32.0).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for (number, page) in draft.pages().iter().enumerate() {
                let Module { name, role, theme: style, .. } = &page.module;
                let kind = if *role == Role::Ordinary {
                    // Unspaced, three of the initials would spell "NEW".
                    page.module.sides().to_string().chars().flat_map(|it| [' ', it]).collect()
                } else {
                    role.name().to_owned()
                };
                let (kind, colour) = if page.faults.is_empty() {
                    (kind, theme::QUIET)
                } else {
                    ("fails".to_owned(), theme::BAD)
                };
                let row = Button::selectable(number == chosen, name.as_str())
                    .right_text(RichText::new(kind).small().color(colour));
                let row = ui.add(row.truncate().min_size(vec2(ui.available_width() - 8.0, 0.0)));
                if is_news && number == chosen {
                    row.scroll_to_me(None);
                }
                if row
                    .on_hover_text(format!("{}: {}", style.name(), page.module.sides().shape()))
                    .clicked()
                {
                    chosen = number;
                }
            }
        });
        draft.turn_to(chosen);
    }

    fn painting(&mut self, ui: &mut Ui, draft: &mut Draft) {
        let top = draft.page().module.grid.size().z - 1;
        self.layer = self.layer.clamp(0, top);
        ui.horizontal(|ui| {
            let label = ui.weak("Layer");
            let slider = ui.add(egui::Slider::new(&mut self.layer, 0..=top)).labelled_by(label.id);
            slider.on_hover_text(format!("Doorways stand on layer {GROUND}  (Page Up, Page Down)"));
            if ui
                .add_enabled(draft.can_undo(), Button::new("Undo"))
                .on_hover_text("Take back the last change  (Ctrl+Z)")
                .clicked()
            {
                draft.undo();
            }
            if ui
                .add_enabled(draft.can_redo(), Button::new("Redo"))
                .on_hover_text("Make it again  (Ctrl+Shift+Z)")
                .clicked()
            {
                draft.redo();
            }
        });
        let under = layer::show(ui, draft, self.layer, &mut self.brush);
        ui.horizontal(|ui| {
            let page = draft.page().clone();
            for exit in page.module.possible_exits().filter(|exit| !exit.side.is_level()) {
                let (state, colour) = layer::exit_state(&page, exit);
                let colour = if page.module.exits.contains(&exit) { colour } else { theme::TEXT };
                let switch =
                    ui.button(RichText::new(format!("Exit {exit}: {state}")).color(colour));
                if switch.on_hover_text("Click to open or close it").clicked() {
                    draft.edit(|module| draft::toggle_exit(module, exit));
                }
            }
        });
        if let Some(at) = under {
            let module = &draft.page().module;
            let spawner = module.spawners.iter().find(|spawner| spawner.at == at);
            let what = spawner
                .map_or(module.grid.at(at).name().to_owned(), labyrinth::modules::text::spell_odds);
            ui.add(Label::new(RichText::new(format!("{at}   {what}")).small().weak()).truncate());
        }
    }

    fn details(&mut self, ui: &mut Ui, draft: &mut Draft) {
        ui.horizontal(|ui| {
            let Module { mut name, theme: mut style, mut role, .. } = draft.page().module.clone();
            let field =
                TextEdit::singleline(&mut name).desired_width(150.0).char_limit(40).margin(4.0);
            ui.add(field).on_hover_text("The module's name");
            let themes = ComboBox::from_id_salt("theme").width(90.0).selected_text(style.name());
            let themes = themes.show_ui(ui, |ui| {
                Theme::ALL.map(|it| ui.selectable_value(&mut style, it, it.name()))
            });
            themes.response.on_hover_text("Levels that elect this theme favour the module");
            let roles = ComboBox::from_id_salt("role")
                .width(100.0)
                .height(300.0)
                .selected_text(role.name());
            let roles = roles.show_ui(ui, |ui| {
                Role::ALL.map(|it| ui.selectable_value(&mut role, it, it.name()))
            });
            roles.response.on_hover_text(
                "An ordinary module fills any cell with its exits; the others are prescribed",
            );
            draft.edit(|module| {
                (module.name, module.theme) = (name.replace(' ', "-"), style);
                draft::set_role(module, role);
            });
        });
        self.preview.show(ui, vec2(ui.available_width(), 216.0), draft.page(), self.layer);
        let problem = self.brush.show(ui);
        ScrollArea::vertical().id_salt("faults").min_scrolled_height(0.0).max_height(42.0).show(
            ui,
            |ui| {
                ui.spacing_mut().item_spacing.y = 2.0;
                let faults = &draft.page().faults;
                if let Some(problem) = problem {
                    ui.colored_label(theme::BAD, problem);
                } else if faults.is_empty() {
                    ui.colored_label(
                        theme::GOOD,
                        "Sound: each exit can be reached from each other one.",
                    );
                }
                for fault in faults {
                    let text =
                        RichText::new(widgets::sentence(&crate::kit::error::invalid!("{fault}")))
                            .color(theme::BAD);
                    if ui
                        .add(Label::new(text).sense(egui::Sense::click()))
                        .on_hover_text("Click to go to its layer")
                        .clicked()
                    {
                        self.layer = fault.place().map_or(self.layer, |at| at.z);
                    }
                }
            },
        );
    }

    fn foot(&mut self, ui: &mut Ui, draft: &Draft, document: &Document, workers: &Workers) {
        if self.import_field.is_some() {
            return self.import_row(ui, draft, workers);
        }
        ui.allocate_ui_with_layout(
            vec2(ui.available_width(), 28.0),
            Layout::right_to_left(Align::Center),
            |ui| {
                let is_changed =
                    !draft.pages().iter().map(|page| &page.module).eq(draft.source.modules());
                let save = ui.add_enabled(
                    is_changed && self.saving.is_none(),
                    widgets::primary_button("Save into the database"),
                );
                if save
                    .on_hover_text("The generators on the cards will build from these modules")
                    .clicked()
                {
                    self.save(draft, document, workers);
                }
                if ui
                    .button("Import .vox…")
                    .on_hover_text("Replace this module's voxels with a MagicaVoxel model")
                    .clicked()
                {
                    self.import_field =
                        Some(PathField::new(Path::new("room.vox"), Wanted::ExistingFile));
                }
                let (news, is_bad) =
                    self.news.as_ref().map_or((HOW_TO, false), |(news, is_bad)| (news, *is_bad));
                let news =
                    RichText::new(news).color(if is_bad { theme::BAD } else { theme::QUIET });
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    ui.add(Label::new(news).truncate())
                });
            },
        );
    }

    fn import_row(&mut self, ui: &mut Ui, draft: &Draft, workers: &Workers) {
        let Some(field) = &mut self.import_field else { return };
        let (mut starts, mut is_done) = (false, false);
        ui.allocate_ui_with_layout(
            vec2(ui.available_width(), 28.0),
            Layout::right_to_left(Align::Center),
            |ui| {
                starts = ui
                    .add(widgets::primary_button("Import"))
                    .on_hover_text("Read the model  (Enter)")
                    .clicked();
                is_done = ui.button("Cancel").on_hover_text("Leave the module as it is").clicked();
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    starts |= field.show(ui, "Model").lost_focus()
                        && ui.input(|input| input.key_pressed(Key::Enter));
                });
            },
        );
        if starts {
            let (path, module) = (field.path(), draft.page().module.clone());
            let read =
                move |_: &_| vox::read_module(&text::read_bytes(&path)?, &module).in_file(&path);
            self.importing = Some(workers.start(read));
        }
        self.import_field.take_if(|_| starts || is_done);
    }

    fn collect_import(&mut self, draft: &mut Draft) {
        let Some(result) = self.importing.as_ref().and_then(Pending::take) else { return };
        self.importing = None;
        self.news = Some(match result {
            Ok((imported, notes)) => {
                draft.end_step();
                draft.edit(|module| *module = imported);
                let notes: String = notes.iter().map(|note| format!("; {note}")).collect();
                (format!("Imported{notes}."), false)
            }
            Err(problem) => (widgets::sentence(&problem), true),
        });
    }

    fn save(&mut self, draft: &Draft, document: &Document, workers: &Workers) {
        let (modules, size, members) =
            (draft.modules(), document.size, document.run.members().to_vec());
        self.saving = Some(workers.start(move |_| {
            let set = Arc::new(ModuleSet::new(modules)?);
            let library = members.iter().map(|member| labyrinth::using(&set, member)).collect();
            Ok(Database { game: Arc::new(Labyrinth::with_modules(set)), size, library, run: None })
        }));
    }
}

fn column(ui: &mut Ui, width: f32, contents: impl FnOnce(&mut Ui)) {
    ui.allocate_ui_with_layout(vec2(width, HEIGHT), Layout::top_down(Align::Min), |ui| {
        ui.set_min_size(vec2(width, HEIGHT));
        contents(ui);
    });
}
