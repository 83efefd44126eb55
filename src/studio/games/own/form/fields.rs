//! The form's controls. Each shows one key of the draft, and sets it only when it is used.

use std::ops::RangeInclusive;

use egui::{Checkbox, ComboBox, DragValue, Grid, Response, TextEdit, Ui};
use toml_edit::Value;

use crate::games::own::definition::draft::{Draft, Owner};
use crate::kit::spelling::is_same_word;

/// Rows of labels and controls, for the keys of one table.
pub struct Fields<'a> {
    pub ui: &'a mut Ui,
    pub draft: &'a mut Draft,
    pub owner: Owner<'a>,
}

/// A key, with its label and its tooltip.
pub type Words<'a> = [&'a str; 3];

pub fn table(ui: &mut Ui, draft: &mut Draft, owner: Owner, rows: impl FnOnce(&mut Fields)) {
    let grid = Grid::new(owner).num_columns(2).min_col_width(150.0).spacing([12.0, 5.0]);
    grid.show(ui, |ui| rows(&mut Fields { ui, draft, owner }));
}

pub fn figure(value: &Value) -> Option<f64> {
    value.as_float().or(value.as_integer().map(|whole| whole as f64))
}

/// To the hundredth, and without a point where it needs none.
pub fn spelled(figure: f64) -> Value {
    let figure = (100.0 * figure).round() / 100.0;
    if figure.fract() == 0.0 { (figure as i64).into() } else { figure.into() }
}

/// The limits of a figure, and whether it is a whole number.
#[derive(Clone)]
pub struct Scale(pub RangeInclusive<f64>, pub bool);

impl Scale {
    pub fn whole(least: usize, most: usize) -> Self {
        Self(least as f64..=most as f64, true)
    }

    fn drag(&self, ui: &mut Ui, figure: &mut f64) -> Response {
        let Self(limits, is_whole) = self.clone();
        let speed = if is_whole { 0.1 } else { (limits.end() - limits.start()) / 400.0 };
        let control =
            DragValue::new(figure).range(limits).clamp_existing_to_range(false).speed(speed);
        ui.add(control.max_decimals(if is_whole { 0 } else { 2 }).update_while_editing(false))
    }

    fn value(&self, figure: f64) -> Value {
        spelled(if self.1 { figure.round() } else { figure })
    }
}

impl Fields<'_> {
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.draft.get(self.owner, key)
    }

    pub fn word(&self, key: &str) -> String {
        self.get(key).and_then(Value::as_str).unwrap_or_default().to_owned()
    }

    pub fn set(&mut self, key: &str, value: Option<Value>) {
        self.draft.set(self.owner, key, value);
    }

    pub fn row(
        &mut self,
        [_, label, tip]: Words,
        control: impl FnOnce(&mut Ui) -> Response,
    ) -> bool {
        let label = self.ui.label(label).on_hover_text(tip);
        let response = self.ui.horizontal(control).inner.labelled_by(label.id).on_hover_text(tip);
        self.ui.end_row();
        response.changed()
    }

    pub fn text(&mut self, words: Words, longest: usize) {
        let mut text = self.word(words[0]);
        let width = if longest == 1 { 24.0 } else { 220.0 };
        let edit = |ui: &mut Ui| {
            ui.add(TextEdit::singleline(&mut text).char_limit(longest).desired_width(width))
        };
        if self.row(words, edit) {
            self.set(words[0], Some(text.into()));
        }
    }

    pub fn number(&mut self, words: Words, scale: Scale, usual: f64) {
        let mut number = self.get(words[0]).and_then(figure).unwrap_or(usual);
        if self.row(words, |ui| scale.drag(ui, &mut number)) {
            self.set(words[0], Some(scale.value(number)));
        }
    }

    /// A label that is ticked while the key is there. `usual` is what ticking it sets.
    pub fn switch(&mut self, [key, label, tip]: Words, usual: Value) -> bool {
        let mut is_there = self.get(key).is_some();
        if self.ui.add(Checkbox::new(&mut is_there, label)).on_hover_text(tip).changed() {
            self.set(key, is_there.then_some(usual));
        }
        is_there
    }

    pub fn optional(&mut self, words @ [key, ..]: Words, scale: Scale, usual: f64) {
        let mut number = self.get(key).and_then(figure).unwrap_or(usual);
        let is_on = self.switch(words, spelled(usual));
        let row = self.ui.horizontal(|ui| {
            let is_changed = is_on && scale.drag(ui, &mut number).changed();
            ui.add(egui::Label::new(egui::RichText::new(words[2]).small().weak()).truncate());
            is_changed
        });
        if row.inner {
            self.set(key, Some(scale.value(number)));
        }
        self.ui.end_row();
    }

    /// Two figures, or one that stands for both.
    fn both(&self, key: &str) -> [f64; 2] {
        let at = |place| {
            self.get(key).and_then(|it| figure(it.as_array().map_or(Some(it), |it| it.get(place))?))
        };
        [0, 1].map(|place| at(place).unwrap_or(1.0))
    }

    pub fn pair(&mut self, words: Words, scales: [Scale; 2]) {
        let [mut first, mut second] = self.both(words[0]);
        let controls = |ui: &mut Ui| {
            let first = scales[0].drag(ui, &mut first);
            ui.weak("×");
            first | scales[1].drag(ui, &mut second)
        };
        if self.row(words, controls) {
            self.set(
                words[0],
                Some([scales[0].value(first), scales[1].value(second)].into_iter().collect()),
            );
        }
    }

    pub fn count(&mut self, words: Words, most: usize) {
        if self.switch(words, 1.into()) {
            let (scale, [mut fewest, mut most]) = (Scale::whole(0, most), self.both(words[0]));
            let changes = self.ui.horizontal(|ui| {
                let first = scale.drag(ui, &mut fewest).changed();
                ui.weak("to");
                [first, scale.drag(ui, &mut most).changed()]
            });
            let range = match changes.inner {
                [true, _] => Some([fewest, most.max(fewest)]),
                [_, second] => second.then_some([fewest.min(most), most]),
            };
            if let Some([fewest, most]) = range.map(|range| range.map(|it| it.round() as i64)) {
                let value = if fewest == most {
                    fewest.into()
                } else {
                    [fewest, most].into_iter().collect()
                };
                self.set(words[0], Some(value));
            }
        }
        self.ui.end_row();
    }

    pub fn flag(&mut self, [key, label, tip]: Words) {
        let mut is_set = self.get(key).and_then(Value::as_bool) == Some(true);
        if self.ui.checkbox(&mut is_set, label).on_hover_text(tip).changed() {
            self.set(key, is_set.then(|| true.into()));
        }
        self.ui.end_row();
    }

    /// `absent` names what it means to leave the key out, if it may be. Says whether it changed.
    pub fn choice(&mut self, words: Words, choices: &[&str], absent: Option<&str>) -> bool {
        let (now, mut chosen) = (self.word(words[0]), None);
        let id = (self.owner, words[0]);
        self.row(words, |ui| {
            let shown = if now.is_empty() { absent.unwrap_or("choose one") } else { &now };
            let menu = ComboBox::from_id_salt(id).selected_text(shown).width(150.0).height(400.0);
            let entries = |ui: &mut Ui| {
                let all = absent
                    .map(|label| (label, ""))
                    .into_iter()
                    .chain(choices.iter().map(|&it| (it, it)));
                for (label, word) in all {
                    let is_now = is_same_word(word, &now);
                    chosen = chosen
                        .or((ui.selectable_label(is_now, label).clicked() && !is_now)
                            .then_some(word));
                }
            };
            menu.show_ui(ui, entries).response
        });
        chosen.map(|word| self.set(words[0], (!word.is_empty()).then(|| word.into()))).is_some()
    }
}
