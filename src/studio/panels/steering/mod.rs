//! The side panel's Steer and Range tabs, and the screens that they open.

pub mod canvas;
mod palette;
mod plot;
pub mod range;
mod taste;
pub mod wishes;

use egui::{Button, RichText, ScrollArea, Ui};

use crate::studio::actions::Action;
use crate::studio::command::Commands;
use crate::studio::state::{Document, Screen, Studio};
use crate::studio::theme;

pub fn show(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    if matches!(studio.view.screen, Screen::Canvas) {
        return palette::show(ui, studio, document, commands);
    }
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        taste::show(ui, studio, document, commands);
        ui.separator();
        wishes::show(ui, studio, document, commands);
        let sections: [(&str, &[Action]); 2] = [
            ("Search for what you have in mind", &[Action::PaintTarget, Action::MoreLikeThis]),
            ("Lay out levels that grow harder", &[Action::ExportCampaign]),
        ];
        for (title, actions) in sections {
            ui.separator();
            heading(ui, title);
            ui.columns(actions.len(), |columns| {
                for (ui, action) in columns.iter_mut().zip(actions) {
                    ui.spacing_mut().button_padding.x = 0.0;
                    let button = Button::new(action.label());
                    ui.vertical_centered_justified(|ui| {
                        action.as_button(button, ui, studio, commands)
                    });
                }
            });
        }
    });
}

fn heading(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text).color(theme::BRIGHT));
}

fn note(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text).size(12.5).weak());
}
