//! The module editor: paint a room layer by layer, see what fails, walk it, and save it into the
//! run. This file lays the parts out.

mod brush;
mod details;
mod draft;
mod edits;
mod import;
mod layer;
mod list;
mod palette;
mod preview;
mod saving;
#[cfg(test)]
mod tests;
mod walk;

use std::path::PathBuf;

use egui::{Align, Button, Key, Label, Layout, Modifiers, Rect, RichText, Ui, UiBuilder, vec2};

use self::brush::{Brush, Paint};
use self::details::Details;
use self::draft::Draft;
use self::import::Import;
use self::list::List;
use self::preview::Preview;
use self::walk::Walk;
use crate::games::labyrinth::modules::GROUND;
use crate::kit::error::Result;
use crate::model::genes::capitalised;
use crate::store::Database;
use crate::studio::command::{Command, Commands};
use crate::studio::games::{Tool, ToolButton};
use crate::studio::play::keys::is_pressed;
use crate::studio::state::Document;
use crate::studio::work::{Pending, Workers};
use crate::studio::{theme, widgets};

pub const EDITOR: ToolButton = ToolButton {
    label: "Edit modules…",
    tooltip: "Paint the rooms that these generators build from, or add one of your own",
    open: || Box::new(None::<Editor>),
};

const ROW: f32 = 26.0;
const GAP: f32 = 12.0;
const DETAILS_WIDTH: f32 = 330.0;
const HOW_TO: &str =
    "Click paints and right-click erases; with Shift, up to the ceiling. Ctrl+click picks up.";

struct Editor {
    draft: Draft,
    layer: i32,
    brush: Brush,
    list: List,
    details: Details,
    preview: Preview,
    walk: Option<Walk>,
    import: Option<Import>,
    last_model: Option<PathBuf>,
    saving: Option<Pending<Command>>,
    /// What became of the last thing that was asked for, and whether that is bad.
    news: Option<(String, bool)>,
    commands: Commands,
}

/// It is made in its first frame, when the run is at hand.
impl Tool for Option<Editor> {
    fn fills_window(&self) -> bool {
        true
    }

    fn show(&mut self, ui: &mut Ui, document: &Document, workers: &Workers) -> Option<Database> {
        self.get_or_insert_with(|| Editor::new(ui, document)).show(ui, document, workers);
        None
    }

    fn is_played(&self) -> bool {
        self.as_ref().is_some_and(|editor| editor.walk.is_some())
    }

    fn take_commands(&mut self) -> Commands {
        self.as_mut().map(|editor| std::mem::take(&mut editor.commands)).unwrap_or_default()
    }
}

impl Editor {
    fn new(ui: &Ui, document: &Document) -> Self {
        let (draft, warning) = saving::resume(ui.ctx(), document);
        Self {
            layer: GROUND,
            brush: Brush::of(draft.page().module.theme.wall()),
            draft,
            list: List::default(),
            details: Details::default(),
            preview: Preview::default(),
            walk: None,
            import: None,
            last_model: None,
            saving: None,
            news: warning.map(|warning| (warning, true)),
            commands: Commands::new(),
        }
    }

    fn show(&mut self, ui: &mut Ui, document: &Document, workers: &Workers) {
        let whole = ui.available_rect_before_wrap();
        let (head, rest) = whole.split_top_bottom_at_y(whole.top() + ROW);
        let (body, foot) = rest.split_top_bottom_at_y(rest.bottom() - 18.0);
        let body = body.shrink2(vec2(0.0, theme::GAP));
        if self.walk.is_some() {
            return self.show_walk(ui, [head, body, foot]);
        }
        // What a worker has taken a copy of must not change under it.
        if self.saving.is_some() || self.import.as_ref().is_some_and(Import::is_reading) {
            ui.disable();
        } else {
            self.read_keys(ui);
        }
        let mut news = None;
        match &mut self.import {
            Some(import) => {
                news = import.show(&mut row(ui, head, "import"), &mut self.draft, workers)
            }
            None => self.head(&mut row(ui, head, "head"), document, workers),
        }
        // The canvas is square, and the list takes what that leaves.
        let spare = body.width() - DETAILS_WIDTH - 2.0 * GAP - (body.height() - 2.0 * ROW) + 40.0;
        let list_width = (spare / list::CELL_WIDTH).floor().clamp(2.0, 4.0) * list::CELL_WIDTH;
        let (left, rest) = body.split_left_right_at_x(body.left() + list_width + list::SCROLL_BAR);
        let (middle, right) = rest.split_left_right_at_x(rest.right() - DETAILS_WIDTH);
        self.list.show(&mut column(ui, left, "list"), &mut self.draft, workers);
        let pointed_at = self.painting(ui, middle.shrink2(vec2(GAP, 0.0)));
        self.side(ui, right);

        if !ui.input(|input| input.pointer.any_down()) && !ui.ctx().text_edit_focused() {
            self.draft.end_step();
        }
        if std::mem::take(&mut self.draft.has_news) {
            self.commands.push(saving::keep(ui.ctx(), &self.draft));
            self.news = None;
        }
        self.collect(news);
        let (text, colour) = match (&self.news, &pointed_at) {
            (Some((news, is_bad)), _) => (&**news, if *is_bad { theme::BAD } else { theme::GOOD }),
            (None, Some(voxel)) => (&**voxel, theme::TEXT),
            (None, None) => ("", theme::TEXT),
        };
        let foot = &mut row(ui, foot, "foot");
        foot.add(Label::new(RichText::new(text).color(colour)).truncate());
        if self.news.is_none() {
            let how_to = Label::new(RichText::new(HOW_TO).weak()).truncate();
            foot.with_layout(Layout::right_to_left(Align::Center), |ui| ui.add(how_to));
        }
    }

    /// Takes in what became of an import and of saving.
    fn collect(&mut self, imported: Option<Result<String>>) {
        match imported {
            Some(Ok(news)) => self.news = Some((news, false)),
            Some(Err(problem)) => self.news = Some((widgets::sentence(&problem), true)),
            None => {}
        }
        if let Some(import) = self.import.take_if(|import| import.is_over) {
            self.last_model = Some(import.path());
        }
        match self.saving.as_ref().and_then(Pending::take) {
            Some(Ok(command)) => self.commands.push(command),
            Some(Err(problem)) => {
                let news = format!("The set cannot be used yet: {problem}.");
                (self.saving, self.news) = (None, Some((news, true)));
                let faulty = self.draft.pages().iter().position(|page| !page.faults.is_empty());
                self.draft.turn_to(faulty.unwrap_or(self.draft.current()));
            }
            None => {}
        }
    }

    fn read_keys(&mut self, ui: &Ui) {
        if ui.ctx().text_edit_focused() {
            return;
        }
        ui.input_mut(|input| {
            if input.consume_key(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z) {
                self.draft.redo();
            } else if input.consume_key(Modifiers::COMMAND, Key::Z) {
                self.draft.undo();
            }
            self.layer +=
                input.num_presses(Key::PageUp) as i32 - input.num_presses(Key::PageDown) as i32;
        });
    }

    fn head(&mut self, ui: &mut Ui, document: &Document, workers: &Workers) {
        let is_changed = self.draft.is_changed();
        ui.label(RichText::new("Edit modules").heading().color(theme::BRIGHT));
        ui.add_space(GAP);
        if button(ui, self.draft.can_undo(), "Undo", "Take back the last change  (Ctrl+Z)") {
            self.draft.undo();
        }
        if button(ui, self.draft.can_redo(), "Redo", "Make it again  (Ctrl+Shift+Z)") {
            self.draft.redo();
        }
        if button(ui, true, "Import .vox…", "Replace this module with a MagicaVoxel model") {
            self.import = Some(Import::new(self.last_model.as_deref()));
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let save = ui.add_enabled(is_changed, widgets::primary_button("Save modules"));
            if save.on_hover_text("This run's generators will build from these modules").clicked() {
                let (draft, document) = (self.draft.clone(), document.clone());
                self.saving = Some(workers.start(move |job| saving::adopt(&draft, &document, job)));
            }
            if button(ui, true, "Close", "Your draft stays with the run  (Escape)") {
                self.commands.push(Command::CloseDialog);
            }
            let tooltip = "Go back to the modules that the cards have. Undo takes that back";
            if button(ui, is_changed, "Discard changes", tooltip) {
                self.draft.discard();
            }
            if is_changed {
                let state = RichText::new("Kept as a draft; the cards do not use it yet.").weak();
                ui.add(Label::new(state).truncate());
            }
        });
    }

    /// Says what is under the pointer.
    fn painting(&mut self, ui: &mut Ui, room: Rect) -> Option<String> {
        let side = room.width().min(room.height() - 2.0 * (ROW + 4.0));
        let room = Rect::from_min_size(
            room.min + vec2((room.width() - side) / 2.0, 0.0),
            vec2(side, side + 2.0 * (ROW + 4.0)),
        );
        let (above, rest) = room.split_top_bottom_at_y(room.top() + ROW);
        let (canvas, below) = rest.split_top_bottom_at_y(rest.bottom() - ROW);
        let (page, above) = (self.draft.page().clone(), &mut row(ui, above, "layer"));
        let top = page.module.grid.size().z - 1;
        self.layer = self.layer.clamp(0, top);
        let label = above.weak("Layer");
        let slider = above.add(egui::Slider::new(&mut self.layer, 0..=top)).labelled_by(label.id);
        slider.on_hover_text("Which height to paint at  (Page Up, Page Down)");
        above.weak(layer::in_words(self.layer));

        let canvas = canvas.shrink2(vec2(0.0, 4.0));
        let under = layer::show(ui, canvas, &mut self.draft, self.layer, &mut self.brush);
        let below = &mut row(ui, below, "ladders");
        layer::ladder_switches(below, &mut self.draft);
        under.map(|at| {
            format!("{at}   {}", capitalised(&Paint::at(&self.draft.page().module, at).in_words()))
        })
    }

    fn side(&mut self, ui: &mut Ui, room: Rect) {
        const FIELDS: f32 = 2.0 * ROW + 12.0;
        const VERDICT: f32 = 40.0;
        const ODDS: f32 = 116.0;
        let rest = room.height() - FIELDS - VERDICT - palette::height(room.width()) - ODDS;
        let (fields, room) = room.split_top_bottom_at_y(room.top() + FIELDS);
        let (preview, room) = room.split_top_bottom_at_y(room.top() + rest.clamp(90.0, 280.0));
        let (verdict, paints) = room.split_top_bottom_at_y(room.top() + VERDICT);

        self.details.fields(
            &mut column(ui, fields, "fields"),
            &mut self.draft,
            &mut self.brush.paint,
        );
        let page = self.draft.page().clone();
        self.preview.show(&mut column(ui, preview, "preview"), preview, &page, self.layer);
        let corner = Layout::bottom_up(Align::Max);
        let corner = &mut ui.new_child(UiBuilder::new().max_rect(preview).layout(corner));
        if button(corner, true, "Walk this room", "Try it in first person") {
            match Walk::through(&page.module) {
                Ok(walk) => self.walk = Some(walk),
                Err(problem) => self.news = Some((widgets::sentence(&problem), true)),
            }
        }
        let verdict = &mut column(ui, verdict.shrink2(vec2(0.0, 3.0)), "verdict");
        self.details.verdict(verdict, &page, &mut self.layer);
        palette::show(&mut column(ui, paints, "palette"), &mut self.brush.paint);
    }

    fn show_walk(&mut self, ui: &mut Ui, [head, body, foot]: [Rect; 3]) {
        let Some(walk) = &mut self.walk else { return };
        let (head, name) = (&mut row(ui, head, "walk"), &self.draft.page().module.name);
        let is_over = button(head, true, "Back to the editor", "Stop walking  (Escape)")
            | ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape));
        if button(head, true, "Start again", "Go back to where you came in")
            || ui.input(|input| is_pressed(input, &[Key::R]))
        {
            walk.restart();
        }
        head.label(format!("Walking {name}. Behind each of its exits is a plain room."));
        walk.show(ui, body);
        row(ui, foot, "keys").add(Label::new(RichText::new(walk.keys(ui)).weak()).truncate());
        self.walk.take_if(|_| is_over);
    }
}

/// Says whether it was clicked.
fn button(ui: &mut Ui, is_enabled: bool, label: &str, tooltip: &str) -> bool {
    ui.add_enabled(is_enabled, Button::new(label)).on_hover_text(tooltip).clicked()
}

fn row(ui: &mut Ui, rect: Rect, name: &str) -> Ui {
    let layout = Layout::left_to_right(Align::Center);
    ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect).layout(layout))
}

fn column(ui: &mut Ui, rect: Rect, name: &str) -> Ui {
    ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect).layout(Layout::top_down(Align::Min)))
}
