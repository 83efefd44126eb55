//! A few words in a rounded box, with small buttons at their end.

use egui::{Color32, FontId, Rect, Response, Role, Sense, Ui, WidgetInfo, vec2};

use crate::studio::theme;

const HEIGHT: f32 = 24.0;

#[derive(Clone, Copy)]
pub enum Sign {
    Tick,
    Cross,
}

pub struct Chip<'a> {
    pub text: &'a str,
    /// Fainter words after the text.
    pub aside: &'a str,
    /// The share of the chip that is tinted, from the left.
    pub filled: f32,
    /// Each with what it does, as a verb that the text follows.
    pub buttons: &'a [(Sign, &'a str)],
}

impl Chip<'_> {
    /// Gives the chip's response, and the button that was clicked.
    pub fn show(&self, ui: &mut Ui) -> (Response, Option<usize>) {
        let width_of = |text: &str, size| {
            ui.painter()
                .layout_no_wrap(text.to_owned(), FontId::proportional(size), Color32::WHITE)
                .size()
                .x
        };
        let (aside, buttons) = (width_of(self.aside, 12.0), HEIGHT * self.buttons.len() as f32);
        let ends = 9.0 + if self.aside.is_empty() { 1.0 } else { aside + 8.0 } + buttons;
        let text = (width_of(self.text, 13.5) + 1.0).min(ui.max_rect().width() - ends);
        let (rect, response) = ui.allocate_exact_size(vec2(text + ends, HEIGHT), Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(Role::Label, true, self.text));
        let painter = ui.painter_at(rect);
        painter.rect_filled(rect, HEIGHT / 2.0, theme::CONTROL);
        let tinted = rect.with_max_x(rect.left() + self.filled * rect.width());
        painter.with_clip_rect(tinted).rect_filled(rect, HEIGHT / 2.0, theme::SELECTED);
        let (words, rest) =
            rect.with_min_x(rect.left() + 9.0).split_left_right_at_x(rect.left() + 9.0 + text);
        super::paint_line(&painter, words, self.text, 13.5, theme::BRIGHT);
        super::paint_line(
            &painter,
            rest.with_min_x(rest.left() + 6.0),
            self.aside,
            12.0,
            theme::QUIET,
        );

        let mut clicked = None;
        for (number, &(sign, verb)) in self.buttons.iter().enumerate() {
            let corner = rect.right_top() + vec2(HEIGHT * number as f32 - buttons, 0.0);
            let place = Rect::from_min_size(corner, vec2(HEIGHT, HEIGHT));
            let (button, label) = (
                ui.interact(place, response.id.with(number), Sense::click()),
                format!("{verb} {}", self.text),
            );
            button.widget_info(|| WidgetInfo::labeled(Role::Button, true, &label));
            if button.hovered() || button.has_focus() {
                painter.circle_filled(place.center(), 10.0, theme::BACKGROUND);
            }
            let (lines, colour) = match sign {
                Sign::Tick => {
                    ([[[-4.5, 0.0], [-1.5, 3.5]], [[-1.5, 3.5], [4.5, -3.5]]], theme::ACCENT)
                }
                Sign::Cross => {
                    ([[[-3.5, -3.5], [3.5, 3.5]], [[-3.5, 3.5], [3.5, -3.5]]], theme::TEXT)
                }
            };
            for ends in lines {
                painter.line_segment(ends.map(|[x, y]| place.center() + vec2(x, y)), (1.6, colour));
            }
            clicked = clicked.or(button.on_hover_text(label).clicked().then_some(number));
        }
        (response, clicked)
    }
}
