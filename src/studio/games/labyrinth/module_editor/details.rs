//! A module's name, theme and role, and the verdict on it.

use egui::{ComboBox, Label, RichText, ScrollArea, Sense, TextEdit, Ui};

use super::brush::Paint;
use super::draft::{Draft, Page};
use super::edits;
use crate::games::labyrinth::material::Theme;
use crate::games::labyrinth::modules::Role;
use crate::games::labyrinth::modules::text::LONGEST_NAME;
use crate::kit::error::invalid;
use crate::model::genes::capitalised;
use crate::studio::{theme, widgets};

#[derive(Default)]
pub struct Details {
    /// The name while it is being typed, when it may be one that cannot be used.
    typed: Option<String>,
    name_problem: Option<String>,
}

impl Details {
    pub fn fields(&mut self, ui: &mut Ui, draft: &mut Draft, paint: &mut Paint) {
        let page = draft.page().clone();
        let (mut style, mut role) = (page.module.theme, page.module.role);
        ui.horizontal(|ui| {
            let label = ui.weak("Name");
            let mut name = self.typed.take().unwrap_or_else(|| page.module.name.clone());
            let field = TextEdit::singleline(&mut name).char_limit(LONGEST_NAME).margin(4.0);
            let field = ui.add(field.desired_width(f32::INFINITY)).labelled_by(label.id);
            if field.changed() {
                name = name.replace(' ', "-");
                self.name_problem = draft.rename(&name).err().map(|it| widgets::sentence(&it));
            }
            self.typed = field.has_focus().then_some(name);
            self.name_problem.take_if(|_| !field.has_focus());
        });
        ui.horizontal(|ui| {
            let label = ui.weak("Theme");
            let themes = ComboBox::from_id_salt("theme").width(92.0);
            let themes = themes.selected_text(capitalised(style.name())).show_ui(ui, |ui| {
                Theme::ALL.map(|it| ui.selectable_value(&mut style, it, capitalised(it.name())))
            });
            let tooltip = "Rebuild it in this theme's stone. Levels of the theme favour the module";
            themes.response.labelled_by(label.id).on_hover_text(tooltip);

            let label = ui.weak("Role");
            let roles = ComboBox::from_id_salt("role").width(ui.available_width()).height(300.0);
            let roles = roles.selected_text(role_in_words(role)[0]).show_ui(ui, |ui| {
                for each in [Role::Ordinary].into_iter().chain(Role::PRESCRIBED) {
                    let [name, about] = role_in_words(each);
                    ui.selectable_value(&mut role, each, name).on_hover_text(about);
                }
            });
            roles.response.labelled_by(label.id).on_hover_text(role_in_words(role)[1]);
        });
        if style != page.module.theme {
            draft.edit(|module| edits::set_theme(module, style));
            if let Paint::Material(material) = paint {
                *material = edits::counterpart(*material, page.module.theme, style);
            }
        }
        if role != page.module.role {
            draft.edit(|module| edits::set_role(module, role));
        }
    }

    /// A click on a fault goes to its layer.
    pub fn verdict(&self, ui: &mut Ui, page: &Page, layer: &mut i32) {
        let list = ScrollArea::vertical().id_salt("faults").min_scrolled_height(0.0);
        list.auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            if let Some(problem) = &self.name_problem {
                ui.colored_label(theme::BAD, problem);
            } else if page.faults.is_empty() {
                let praise = match page.module.exits.len() {
                    0 => "Ready to use, where a cell is sealed off.",
                    1 => "Ready to use: the player can get in and out.",
                    _ => "Ready to use: every exit leads to the others.",
                };
                ui.colored_label(theme::GOOD, praise);
            }
            for fault in &page.faults {
                let text = widgets::sentence(&invalid!("{fault}")).replace('`', "");
                let line = Label::new(RichText::new(text).color(theme::BAD)).sense(Sense::click());
                if ui.add(line).on_hover_text("Click to go to its layer").clicked() {
                    *layer = fault.place().map_or(*layer, |at| at.z);
                }
            }
        });
    }
}

fn role_in_words(role: Role) -> [&'static str; 2] {
    match role {
        Role::Ordinary => ["Ordinary", "Fills any cell of the maze that has its exits"],
        Role::Start => ["Start room", "Where the player begins"],
        Role::Exit => ["Exit room", "Holds the portal"],
        Role::SetPiece => {
            ["Set piece", "Twice as large each way. A change of size starts the room afresh"]
        }
        Role::Hero => ["Hero room", "A special challenge"],
        Role::Shop => ["Shop", "A special room that sells hearts"],
        Role::Bank => ["Bank", "A special room of treasure"],
        Role::Shrine => ["Shrine", "A special room that heals"],
    }
}
