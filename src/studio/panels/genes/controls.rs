//! One gene's row: its label, the control that fits it, and its padlock.

use egui::{ComboBox, DragValue, Rect, Response, Role, Sense, Slider, Ui, WidgetInfo, vec2};
use serde_json::Value;

use super::{Form, field, icons, in_view};
use crate::model::genes::{Absence, Choice, Control, Gene, Number};
use crate::studio::{theme, widgets};

pub const ROW: f32 = 21.0;
const FIGURE: f32 = 46.0;

impl Form<'_> {
    /// The genes of an item have no padlocks, as the item is locked whole.
    pub(super) fn gene(&mut self, ui: &mut Ui, gene: &Gene, has_lock: bool) {
        let held = self.table.value(&gene.path);
        let mut picked = None;
        ui.push_id(&gene.path, |ui| {
            ui.horizontal(|ui| {
                let room = ui.available_width() - if has_lock { icons::WIDTH + 4.0 } else { 0.0 };
                let is_field = matches!(gene.control, Control::Grid(_));
                let label_width = if is_field { room } else { (0.33 * room).max(88.0).round() };
                let label = label(ui, gene, label_width);
                let width = room - label_width - 4.0;
                picked = match &gene.control {
                    Control::Number(limits) => number(ui, gene, limits, held, width, &label),
                    Control::Choice(choices) | Control::Palette(choices) => {
                        choice(ui, gene, choices, held, width, &label)
                    }
                    Control::Grid(_) => None,
                };
                if has_lock {
                    self.lock(ui, std::slice::from_ref(&gene.lock), &gene.label);
                }
            });
            picked = picked.take().or(match &gene.control {
                Control::Grid(grid) => field::show(ui, gene, grid),
                Control::Palette(choices) => palette(ui, gene, choices, held),
                _ => None,
            });
        });
        picked.into_iter().for_each(|value| self.set(&gene.path, value));
    }
}

fn label(ui: &mut Ui, gene: &Gene, width: f32) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(width, ROW), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, &gene.label));
    let text = rect.with_min_x(rect.left() + 4.0);
    widgets::paint_line(ui.painter(), text, &gene.label, 13.0, theme::TEXT);
    response.on_hover_text(tooltip(gene))
}

fn tooltip(gene: &Gene) -> String {
    match &gene.control {
        Control::Number(Number { limits, unit, .. }) => {
            format!("{}. From {} to {}{unit}.", gene.tooltip, limits.start(), limits.end())
        }
        _ => format!("{}.", gene.tooltip),
    }
}

fn number(
    ui: &mut Ui,
    gene: &Gene,
    number: &Number,
    held: &Value,
    mut width: f32,
    label: &Response,
) -> Option<Value> {
    let (least, most) = number.limits.clone().into_inner();
    let before = number.shown(held);
    if number.absence == Absence::Free {
        let tick = ui.add(egui::Checkbox::without_text(&mut before.is_some()));
        let tick =
            in_view(tick.labelled_by(label.id)).on_hover_text("Aim for it, or leave it free");
        width -= tick.rect.width() + 4.0;
        if before.is_none() {
            let (rect, _) = ui.allocate_exact_size(vec2(width, ROW), Sense::hover());
            widgets::paint_line(ui.painter(), rect, "left free", 13.0, theme::QUIET);
        }
        if tick.changed() {
            return Some(before.map_or(number.held(least.midpoint(most)), |_| Value::Null));
        }
    }

    let mut figure = before?;
    let step = 0.1_f64.powi(number.decimals as i32);
    ui.spacing_mut().slider_width = width - FIGURE - 4.0;
    let slider = Slider::new(&mut figure, least..=most).step_by(step).smart_aim(false);
    in_view(ui.add(slider.show_value(false)).labelled_by(label.id)).on_hover_text(tooltip(gene));
    let field = DragValue::new(&mut figure)
        .range(least..=most)
        .speed(((most - least) / 200.0).max(step / 10.0))
        .fixed_decimals(number.decimals)
        .suffix(number.unit)
        .update_while_editing(false);
    ui.spacing_mut().button_padding.x = 2.0;
    in_view(ui.add_sized([FIGURE, ROW], field).labelled_by(label.id))
        .on_hover_text("Click to type a number");
    let value = number.held(figure);
    (number.shown(&value) != before).then_some(value)
}

fn choice(
    ui: &mut Ui,
    gene: &Gene,
    choices: &[Choice],
    held: &Value,
    width: f32,
    label: &Response,
) -> Option<Value> {
    let chosen = choices.iter().find(|choice| choice.is(held));
    let text = chosen.map_or_else(|| held.to_string(), |choice| choice.label.clone());
    let mut picked = None;
    let menu = ComboBox::from_id_salt("choice").width(width).height(420.0).selected_text(text);
    let menu = ui.allocate_ui(vec2(width, ROW), |ui| {
        menu.truncate().show_ui(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for choice in choices {
                let entry = in_view(ui.selectable_label(choice.is(held), &choice.label));
                if let Some(colour) = choice.colour {
                    let centre = entry.rect.right_center() - vec2(12.0, 0.0);
                    let swatch = Rect::from_center_size(centre, vec2(12.0, 12.0));
                    icons::paint_swatch(ui.painter(), swatch, colour, "");
                }
                if entry.clicked() {
                    picked = (!choice.is(held)).then(|| choice.value.clone());
                    ui.close();
                }
            }
        })
    });
    let menu = in_view(menu.inner.response.labelled_by(label.id)).on_hover_text(tooltip(gene));
    if picked.is_some() && !ui.input(|input| input.pointer.any_click()) {
        menu.request_focus();
    }
    picked
}

/// The choices again, as colours to click. The keyboard has the menu above them.
fn palette(ui: &mut Ui, gene: &Gene, choices: &[Choice], held: &Value) -> Option<Value> {
    const NARROWEST: f32 = 14.0;
    let width = (ui.available_width() / choices.len() as f32).floor().clamp(NARROWEST, 26.0);
    let mut picked = None;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        for choice in choices {
            let symbol = String::from_iter(choice.symbol);
            let look = (choice.colour.unwrap_or_default(), symbol.as_str());
            let name = format!("{} {}", gene.label, choice.label);
            let button =
                icons::swatch_button(ui, look, (width, Sense::CLICK), choice.is(held), &name);
            if button.on_hover_text(&choice.label).clicked() {
                picked = Some(choice.value.clone());
            }
        }
    });
    picked
}
