//! The small room beside the form, in which the rules can be tried at once.

use std::sync::Arc;

use egui::{Key, RichText, Sense, StrokeKind, Ui, vec2};

use crate::games::own::definition::Definition;
use crate::games::own::practice;
use crate::kit::rules::Status;
use crate::studio::games::own::play::OwnView;
use crate::studio::play::clock::Clock;
use crate::studio::play::keys;
use crate::studio::play::view::PlayView;
use crate::studio::theme;

/// After the end of a try, before the next.
const PAUSE_SECONDS: f32 = 0.6;

pub struct Practice {
    first: OwnView,
    view: OwnView,
    clock: Clock,
    since_the_end: f32,
    is_side_view: bool,
    /// Whether the keyboard is for the hero, and not for the form.
    pub has_keys: bool,
}

impl Practice {
    pub fn new(definition: &Arc<Definition>) -> Self {
        let view = OwnView::new(Arc::new(practice::room(definition))).whole();
        let (clock, is_side_view) = (Clock::new(view.tick_seconds()), definition.is_side_view());
        Self { first: view.clone(), view, clock, since_the_end: 0.0, is_side_view, has_keys: false }
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let label = if self.has_keys { "Stop trying" } else { "Try it" };
        let toggle =
            ui.button(label).on_hover_text("Play in this room. Escape gives the keys back");
        let size = vec2(
            ui.available_width(),
            (0.72 * ui.available_width() + 34.0).min(ui.available_height() - 70.0),
        );
        let (response, painter) = ui.allocate_painter(size.max(vec2(1.0, 1.0)), Sense::CLICK);
        let is_over =
            response.clicked_elsewhere() || ui.input(|input| input.key_pressed(Key::Escape));
        self.has_keys = if toggle.clicked() {
            !self.has_keys
        } else {
            response.clicked() || self.has_keys && !is_over
        };
        if self.has_keys {
            keys::take_from_controls(ui.ctx());
            self.play(ui, response.rect);
        }
        self.view.draw(&painter, response.rect, self.clock.blend());
        let edge = if self.has_keys { theme::ACCENT } else { theme::LINE };
        painter.rect_stroke(response.rect, 0.0, (2.0, edge), StrokeKind::Inside);

        let controls = self.view.controls().iter().filter(|(_, effect)| *effect != "map");
        let controls = Vec::from_iter(controls.map(|(keys, effect)| format!("{keys}: {effect}")));
        ui.label(RichText::new(controls.join("   ")).small());
        if self.is_side_view {
            ui.weak("The steps rise 1, 2, 3 and 4 rows, and the gaps are 2, 4 and 6 wide.");
        }
    }

    fn play(&mut self, ui: &Ui, screen: egui::Rect) {
        let seconds = ui.input(|input| {
            self.view.read_input(input, screen);
            input.unstable_dt
        });
        self.clock.advance(seconds, 1.0);
        while self.clock.take_tick() {
            self.view.tick(None);
        }
        self.since_the_end += if self.view.status() == Status::Running { 0.0 } else { seconds };
        if self.since_the_end > PAUSE_SECONDS {
            (self.view, self.since_the_end) = (self.first.clone(), 0.0);
        }
        ui.ctx().request_repaint();
    }
}
