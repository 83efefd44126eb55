//! The modules of the set as thumbnails, to find one, and to add and delete.

use std::sync::Arc;

use egui::{
    Align2, Color32, Rect, Role, ScrollArea, Sense, StrokeKind, TextEdit, TextureHandle,
    TextureOptions, Ui, WidgetInfo, vec2,
};

use super::draft::{Draft, Page};
use super::{button, edits};
use crate::games::labyrinth::exits::Side;
use crate::games::labyrinth::modules::{self, Exit, Module};
use crate::kit::text::in_a_row;
use crate::studio::games::labyrinth::lenses::Orbit;
use crate::studio::theme;
use crate::studio::widgets::pictures::{WHOLE, texture};
use crate::studio::widgets::{paint_line, thumbnail};
use crate::studio::work::{Pending, Workers};

pub const CELL_WIDTH: f32 = 100.0;
pub const SCROLL_BAR: f32 = 8.0;
const CAPTION: f32 = 18.0;
const PICTURE: [u32; 2] = [138, 114];

#[derive(Default)]
pub struct List {
    sought: String,
    /// By page. An old picture stays until the new one is drawn.
    thumbnails: Vec<Thumbnail>,
    /// The page that the list was last scrolled to.
    followed: Option<usize>,
}

#[derive(Default)]
struct Thumbnail {
    page: Option<Arc<Page>>,
    drawing: Option<Pending<TextureHandle>>,
    texture: Option<TextureHandle>,
}

impl List {
    pub fn show(&mut self, ui: &mut Ui, draft: &mut Draft, workers: &Workers) {
        ui.horizontal(|ui| self.buttons(ui, draft));
        let field = TextEdit::singleline(&mut self.sought).hint_text("Find: grotto, corner, shop…");
        ui.add(field.desired_width(f32::INFINITY).margin(4.0)).on_hover_text(
            "Show only the modules with these words in their name, theme, role or exits",
        );

        let sought = self.sought.to_lowercase();
        let is_found = |&number: &usize| {
            let module = &draft.pages()[number].module;
            let words = format!("{} {}", module.name.to_lowercase(), summary(module));
            sought.split([' ', ',']).all(|word| words.contains(word))
        };
        let found: Vec<_> = (0..draft.pages().len()).filter(is_found).collect();
        if found.is_empty() {
            ui.weak("No module has these words.");
        }
        self.thumbnails.resize_with(draft.pages().len(), Thumbnail::default);
        let is_news = self.followed.replace(draft.current()) != Some(draft.current());
        let columns = ((ui.available_width() / CELL_WIDTH) as usize).max(1);
        let cell = vec2(CELL_WIDTH, CELL_WIDTH);
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            let size = cell * vec2(columns as f32, found.len().div_ceil(columns) as f32);
            let (area, _) = ui.allocate_exact_size(size, Sense::hover());
            for (place, &number) in found.iter().enumerate() {
                let corner = cell * vec2((place % columns) as f32, (place / columns) as f32);
                let rect = Rect::from_min_size(area.min + corner, cell - vec2(4.0, 4.0));
                if is_news && number == draft.current() {
                    ui.scroll_to_rect(rect, None);
                }
                if ui.is_rect_visible(rect) && self.card(ui, rect, draft, number, workers) {
                    draft.turn_to(number);
                }
            }
        });
    }

    fn buttons(&mut self, ui: &mut Ui, draft: &mut Draft) {
        let (page, has_room) = (draft.page().clone(), draft.has_room());
        if button(ui, has_room, "New", "Add a bare room with one exit") {
            let (name, role) = ("my-room".to_owned(), modules::Role::Ordinary);
            let mut room = Module::blank(name, page.module.theme, role);
            edits::toggle_exit(&mut room, Exit::of_one_cell(Side::North));
            draft.add(room);
            self.sought.clear();
        }
        if button(ui, has_room, "Copy", "Add a copy of this module") {
            draft.add(page.module.clone());
        }
        if button(ui, draft.pages().len() > 1, "Delete", "Take this module out of the set") {
            draft.delete();
        }
    }

    /// Says whether it was clicked.
    fn card(
        &mut self,
        ui: &Ui,
        rect: Rect,
        draft: &Draft,
        number: usize,
        workers: &Workers,
    ) -> bool {
        let (page, is_open) = (&draft.pages()[number], number == draft.current());
        let Page { module, faults } = &**page;
        let response = ui.interact(rect, ui.scope_id().with(number), Sense::click());
        response.widget_info(|| {
            WidgetInfo::selected(Role::Button, true, is_open, format!("Module {}", module.name))
        });
        let painter = ui.painter_at(rect);
        let is_lit = response.hovered() || response.has_focus();
        painter.rect_filled(rect, theme::ROUNDING, theme::card_fill(is_open, is_lit));
        let (picture, caption) = rect.shrink(2.0).split_top_bottom_at_y(rect.bottom() - CAPTION);
        if let Some(texture) = self.thumbnails[number].of(page, workers) {
            painter.image(texture.id(), picture, WHOLE, Color32::WHITE);
        }
        paint_line(&painter, caption.shrink2(vec2(2.0, 0.0)), &module.name, 12.0, theme::TEXT);
        let corner = (Align2::RIGHT_TOP, picture.right_top());
        if !faults.is_empty() {
            thumbnail::paint_tag(&painter, corner, "fails", [theme::BACKGROUND, theme::BAD]);
        } else if module.role != modules::Role::Ordinary {
            thumbnail::paint_tag(&painter, corner, module.role.name(), [theme::TEXT, theme::LINE]);
        }
        if is_open {
            painter.rect_stroke(rect, theme::ROUNDING, (2.0, theme::ACCENT), StrokeKind::Inside);
        }
        response.on_hover_text(format!("{}\n{}", module.name, summary(module))).clicked()
    }
}

impl Thumbnail {
    fn of(&mut self, page: &Arc<Page>, workers: &Workers) -> Option<&TextureHandle> {
        if let Some(drawn) = self.drawing.as_ref().and_then(Pending::take) {
            (self.drawing, self.texture) = (None, drawn.ok());
        }
        if self.drawing.is_none() && self.page.as_ref().is_none_or(|it| !Arc::ptr_eq(it, page)) {
            let (page, ctx) = (self.page.insert(page.clone()).clone(), workers.ctx.clone());
            self.drawing = Some(workers.start(move |job| {
                job.check()?;
                let cut = page.module.grid.size().z - 1;
                let (image, _) = page.module.preview(PICTURE, Orbit::default().0, cut);
                Ok(texture(&ctx, &image, TextureOptions::LINEAR))
            }));
        }
        self.texture.as_ref()
    }
}

/// Such as "grotto, ordinary, corner, with exits north and east".
fn summary(module: &Module) -> String {
    let (theme, role) = (module.theme.name(), module.role.name());
    format!("{theme}, {role}, {}, with {}", module.sides().shape(), exits_in_words(module))
}

pub fn exits_in_words(module: &Module) -> String {
    match Vec::from_iter(module.sides().sides().map(Side::name)).as_slice() {
        [] => "no exit".to_owned(),
        [side] => format!("an exit {side}"),
        sides => format!("exits {}", in_a_row(sides)),
    }
}
