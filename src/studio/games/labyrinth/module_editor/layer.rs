//! One layer of a module, to paint on, ringed with the switches of its exits.

use egui::{
    Color32, Id, PointerButton, Rect, RichText, Role, Sense, Stroke, StrokeKind, Ui, Vec2,
    WidgetInfo, vec2,
};

use super::brush::Brush;
use super::draft::{Draft, Page};
use super::edits;
use super::palette::swatch_texture;
use crate::games::labyrinth::material::Material;
use crate::games::labyrinth::modules::{CELL, Exit, GROUND};
use crate::games::labyrinth::space::{Voxel, voxel};
use crate::studio::games::labyrinth::lenses::sprite_texture;
use crate::studio::theme;
use crate::studio::widgets::pictures::WHOLE;

const RIM: f32 = 20.0;

/// Gives the voxel under the pointer.
pub fn show(
    ui: &mut Ui,
    frame: Rect,
    draft: &mut Draft,
    layer: i32,
    brush: &mut Brush,
) -> Option<Voxel> {
    let width = draft.page().module.grid.size().x as f32;
    let step = ((frame.size().min_elem() - 2.0 * RIM) / width).floor().max(4.0);
    let rect = Rect::from_center_size(frame.center().round(), Vec2::splat(step * width));
    let area = LayerArea { rect, step, layer };
    let response = ui.interact(area.rect, Id::unique("module layer"), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Layer to paint on"));

    let pointer = response.interact_pointer_pos().or(response.hover_pos());
    let under = pointer.and_then(|at| area.voxel_at(at));
    let is_down = |button| {
        response.clicked_by(button)
            || (response.is_pointer_button_down_on()
                && ui.input(|input| input.pointer.button_down(button)))
    };
    let erases = is_down(PointerButton::Secondary);
    if let Some((pointer, at)) =
        pointer.zip(under).filter(|_| erases || is_down(PointerButton::Primary))
    {
        let (modifiers, is_first) =
            ui.input(|input| (input.modifiers, input.pointer.any_pressed()));
        // A quick stroke moves several voxels between two frames.
        let moved = if is_first { Vec2::ZERO } else { ui.input(|input| input.pointer.delta()) };
        let samples = (moved.length() / 4.0) as u32 + 1;
        let stroke = (0..samples)
            .filter_map(|back| area.voxel_at(pointer - moved * back as f32 / samples as f32));
        if is_first {
            brush.begin(&draft.page().module, at);
        }
        if modifiers.command {
            brush.pick(&draft.page().module, at);
        } else {
            let apply = if erases { Brush::erase } else { Brush::paint };
            draft.edit(|module| stroke.for_each(|at| apply(brush, module, at, modifiers.shift)));
        }
    }

    area.paint(ui, draft.page());
    if let Some(at) = under {
        ui.painter().rect_stroke(
            area.square(at),
            0.0,
            Stroke::new(1.5, theme::BRIGHT),
            StrokeKind::Inside,
        );
    }
    let exits = draft.page().module.possible_exits();
    for exit in exits.filter(|exit| exit.side.is_level() && exit.cell.z == layer / CELL.z) {
        area.exit_switch(ui, draft, exit);
    }
    under
}

/// The switches of the exits up and down, which have no place round the layer.
pub fn ladder_switches(ui: &mut Ui, draft: &mut Draft) {
    let page = draft.page().clone();
    for exit in page.module.possible_exits().filter(|exit| !exit.side.is_level()) {
        let (state, colour) = exit_state(&page, exit);
        let colour = if page.module.exits.contains(&exit) { colour } else { theme::TEXT };
        let switch = ui.button(RichText::new(format!("Exit {exit}: {state}")).color(colour));
        if switch.on_hover_text("Click to open it, with a ladder, or to close it").clicked() {
            draft.edit(|module| edits::toggle_exit(module, exit));
        }
    }
}

pub fn in_words(layer: i32) -> &'static str {
    match layer % CELL.z - GROUND {
        ..-1 => "under the floor",
        -1 => "the floor",
        0 => "where the player stands",
        1 => "at head height",
        _ => "overhead",
    }
}

/// Blue for an exit that works, orange for one that fails, and grey for a wall.
pub fn exit_state(page: &Page, exit: Exit) -> (&'static str, Color32) {
    if !page.module.exits.contains(&exit) {
        ("closed", theme::LINE)
    } else if page.faults.iter().any(|fault| fault.spoils(exit)) {
        ("fails", theme::BAD)
    } else {
        ("works", theme::GOOD)
    }
}

struct LayerArea {
    rect: Rect,
    /// The side of a voxel.
    step: f32,
    layer: i32,
}

impl LayerArea {
    fn square(&self, at: Voxel) -> Rect {
        Rect::from_min_size(
            self.rect.min + vec2(at.x as f32, at.y as f32) * self.step,
            Vec2::splat(self.step),
        )
    }

    fn voxel_at(&self, place: egui::Pos2) -> Option<Voxel> {
        let Vec2 { x, y } = (place - self.rect.min) / self.step;
        self.rect.shrink(0.1).contains(place).then(|| voxel(x as i32, y as i32, self.layer))
    }

    fn paint(&self, ui: &Ui, page: &Page) {
        let (painter, module) = (ui.painter(), &page.module);
        painter.rect_filled(self.rect, 0.0, theme::BACKGROUND);
        for at in (Voxel { z: 1, ..module.grid.size() }).places().map(|at| at.above(self.layer)) {
            // The layers below show through, dimmer with depth.
            let shown = (0..=self.layer).map(|depth| (depth, module.grid.at(at.above(-depth))));
            if let Some((depth, material)) = shown.into_iter().find(|it| it.1 != Material::Air) {
                let shade =
                    Color32::from_gray(if depth == 0 { 255 } else { (100 / depth).max(30) as u8 });
                painter.image(
                    swatch_texture(ui.ctx(), material),
                    self.square(at).shrink(0.5),
                    WHOLE,
                    shade,
                );
            }
        }
        for spawner in module.spawners.iter().filter(|it| it.at.z / CELL.z == self.layer / CELL.z) {
            let tint =
                Color32::WHITE.gamma_multiply(if spawner.at.z == self.layer { 1.0 } else { 0.25 });
            painter.image(
                sprite_texture(ui.ctx(), spawner.usual().name()),
                self.square(spawner.at),
                WHOLE,
                tint,
            );
        }
        let safe = module.exits.iter().flat_map(|exit| exit.safe_region()).map(|(at, _)| at);
        for at in safe.filter(|at| at.z == self.layer) {
            painter.rect_stroke(
                self.square(at),
                0.0,
                Stroke::new(1.0, theme::GOLD),
                StrokeKind::Inside,
            );
        }
        for at in page.faults.iter().filter_map(|fault| fault.place()) {
            let stroke = Stroke::new(if at.z == self.layer { 3.0 } else { 1.0 }, theme::BAD);
            painter.circle_stroke(self.square(at).center(), 0.42 * self.step, stroke);
        }
    }

    fn exit_switch(&self, ui: &mut Ui, draft: &mut Draft, exit: Exit) {
        let outward = vec2(exit.side.step().x as f32, exit.side.step().y as f32);
        let along = vec2(outward.y.abs(), outward.x.abs());
        let middle = self.square(exit.threshold()).center() + (along + outward) * self.step / 2.0;
        let rect = Rect::from_center_size(
            middle + outward * (RIM / 2.0 + 1.0),
            along * (2.0 * self.step).max(52.0) + outward.abs() * (RIM - 3.0),
        );

        let (state, colour) = exit_state(draft.page(), exit);
        let response = ui.interact(rect, Id::unique(("exit", exit.to_string())), Sense::click());
        response.widget_info(|| {
            WidgetInfo::labeled(Role::Button, true, format!("Exit {exit}: {state}"))
        });
        let outline =
            if response.hovered() || response.has_focus() { theme::BRIGHT } else { colour };
        ui.painter().rect(rect, 4.0, colour, Stroke::new(1.0, outline), StrokeKind::Inside);
        let (sign, ink) = match state {
            "closed" => ("+", theme::TEXT),
            "fails" => ("!", theme::BACKGROUND),
            _ => (&exit.side.name()[..1], theme::BACKGROUND),
        };
        ui.painter().text(
            rect.center(),
            egui::Align2::CENTER_CENTER,
            sign.to_uppercase(),
            egui::FontId::proportional(13.0),
            ink,
        );
        if response
            .on_hover_text(format!("The {exit} exit: {state}. Click to open or close it"))
            .clicked()
        {
            draft.edit(|module| edits::toggle_exit(module, exit));
        }
    }
}
