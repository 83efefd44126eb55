//! What there is to paint with: a material, or a spawner.

use egui::{
    Color32, Context, Role, Sense, Stroke, StrokeKind, TextEdit, TextureId, Ui, Vec2, WidgetInfo,
};

use super::draft::set_spawner;
use crate::games::labyrinth::art;
use crate::games::labyrinth::entity::{Entity, Spawner};
use crate::games::labyrinth::material::Material;
use crate::games::labyrinth::modules::{CELL, Module, text};
use crate::games::labyrinth::space::Voxel;
use crate::kit::error::Result;
use crate::studio::games::labyrinth::lenses::sprite_texture;
use crate::studio::widgets::pictures::{WHOLE, kept_texture};
use crate::studio::{theme, widgets};

pub struct Brush {
    /// `None` while it places spawners.
    material: Option<Material>,
    /// The spawner, as typed.
    odds: String,
}

impl Default for Brush {
    fn default() -> Self {
        Self { material: Some(Material::Marble), odds: "50% coins:3 gem".to_owned() }
    }
}

impl Brush {
    /// A `tall` stroke reaches up to the ceiling.
    pub fn apply(&self, module: &mut Module, at: Voxel, erases: bool, tall: bool) {
        match (self.material, self.spawner()) {
            (Some(material), _) => {
                let layers = if tall { CELL.z - at.z % CELL.z } else { 1 };
                let material = if erases { Material::Air } else { material };
                (0..layers).for_each(|up| module.grid.set(at.above(up), material));
            }
            (None, _) if erases => set_spawner(module, at, None),
            (None, Ok(spawner)) => set_spawner(module, at, Some(spawner)),
            (None, Err(_)) => {}
        }
    }

    /// Takes up what is in a voxel.
    pub fn pick(&mut self, module: &Module, at: Voxel) {
        match module.spawners.iter().find(|spawner| spawner.at == at) {
            Some(spawner) => *self = Self { material: None, odds: text::spell_odds(spawner) },
            None => self.material = Some(module.grid.at(at)),
        }
    }

    /// Gives what is wrong with the typed spawner, if anything.
    pub fn show(&mut self, ui: &mut Ui) -> Option<String> {
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing = Vec2::splat(2.0);
            ui.horizontal_wrapped(|ui| {
                for material in Material::ALL {
                    let texture = swatch_texture(ui.ctx(), material);
                    if choice(ui, texture, material.name(), self.material == Some(material)) {
                        self.material = Some(material);
                    }
                }
                let usual =
                    self.spawner().ok().filter(|_| self.material.is_none()).map(|it| it.usual());
                for entity in Entity::ALL {
                    let (texture, name) = (
                        sprite_texture(ui.ctx(), entity.name()),
                        format!("{} spawner", entity.name()),
                    );
                    if choice(ui, texture, &name, usual == Some(entity)) {
                        *self = Self { material: None, odds: entity.name().to_owned() };
                    }
                }
            });
        });
        ui.horizontal(|ui| {
            let label = ui.weak("Spawner");
            let field = ui
                .add(TextEdit::singleline(&mut self.odds).desired_width(f32::INFINITY).margin(4.0));
            if field.has_focus() {
                self.material = None;
            }
            field
                .labelled_by(label.id)
                .on_hover_text("A chance, then entities with their weights: 50% coins:3 gem");
        });
        self.spawner().err().map(|problem| widgets::sentence(&problem))
    }

    fn spawner(&self) -> Result<Spawner> {
        text::parse_odds(Voxel::default(), &self.odds)
    }
}

pub fn swatch_texture(ctx: &Context, material: Material) -> TextureId {
    kept_texture(ctx, material.name(), || art::swatch(material))
}

/// Says whether it was clicked.
fn choice(ui: &mut Ui, texture: TextureId, name: &str, is_chosen: bool) -> bool {
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(30.0), Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_chosen, name));
    ui.painter().rect_filled(rect, 3.0, theme::CONTROL);
    ui.painter().image(texture, rect.shrink(3.0), WHOLE, Color32::WHITE);
    if is_chosen || response.hovered() || response.has_focus() {
        let colour = if is_chosen { theme::ACCENT } else { theme::QUIET };
        ui.painter().rect_stroke(rect, 3.0, Stroke::new(2.0, colour), StrokeKind::Inside);
    }
    response.on_hover_text(name).clicked()
}
