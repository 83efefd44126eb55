//! One generator: its cloud, its name, its playability bar and its difficulty.

use egui::emath::GuiRounding;
use egui::{
    Align2, FontId, Painter, Rect, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, pos2,
    vec2,
};

use super::genes;
use crate::evolve::cloud::CLOUD_LEVELS;
use crate::evolve::rating::{RATED_LEVELS, Rating};
use crate::model::generator::Generator;
use crate::studio::actions::Action;
use crate::studio::command::{Command, Commands};
use crate::studio::state::{Document, Studio};
use crate::studio::theme;
use crate::studio::widgets::{self, difficulty_word, fitted};

const CAPTION_ROW: f32 = 22.0;
const BORDER: f32 = 3.0;
/// The height that a card needs besides its picture.
pub const CAPTION: f32 = CAPTION_ROW + 2.0 * BORDER;
/// A narrower card gives its name a row of its own.
const ONE_ROW_WIDTH: f32 = 320.0;

pub struct Card<'a> {
    pub studio: &'a Studio,
    pub document: &'a Document,
    pub generator: &'a Generator,
    pub number: usize,
    /// Of the plan.
    pub aspect: f32,
}

impl Card<'_> {
    pub fn show(&self, ui: &mut Ui, rect: Rect, commands: &mut Commands) {
        let Self { studio, document, generator, number, .. } = *self;
        let is_marked = document.is_marked(generator);
        let response = ui.interact(rect, ui.scope_id().with(number), Sense::CLICK);
        response.widget_info(|| {
            WidgetInfo::selected(
                Role::Button,
                true,
                is_marked,
                format!("Card {number}: {}", generator.name),
            )
        });
        if response.clicked() {
            commands.extend([Command::Focus(number), Command::ToggleMark(generator.clone())]);
        }
        if response.secondary_clicked() {
            commands.extend([Command::Focus(number), Command::Inspect]);
        }

        let painter = ui.painter_at(rect);
        let fill = if is_marked {
            theme::SELECTED
        } else if response.hovered() {
            theme::CONTROL
        } else {
            theme::CARD
        };
        painter.rect_filled(rect, theme::ROUNDING, fill);
        let inside = rect.shrink(BORDER);
        let caption_height =
            if rect.width() < ONE_ROW_WIDTH { 1.75 * CAPTION_ROW } else { CAPTION_ROW };
        let (pictures, caption) = inside.split_top_bottom_at_y(inside.bottom() - caption_height);
        self.paint_pictures(&painter, pictures);
        let rating = studio.gallery.rating(generator, document.size);
        self.show_caption(ui, caption, &rating, commands);

        if !generator.locks.is_empty() {
            genes::paint_lock_tag(&painter, pictures.right_top(), generator.locks.len());
        }
        if is_marked {
            painter.rect_stroke(
                rect,
                theme::ROUNDING,
                Stroke::new(BORDER, theme::ACCENT),
                StrokeKind::Inside,
            );
            let tag = Rect::from_min_size(pictures.min, vec2(52.0, 17.0));
            painter.rect_filled(
                tag,
                egui::CornerRadius { se: 5, ..Default::default() },
                theme::ACCENT,
            );
            painter.text(
                tag.center() - vec2(1.0, 1.0),
                Align2::CENTER_CENTER,
                "parent",
                FontId::proportional(13.0),
                theme::BACKGROUND,
            );
        }
        if self.has_focus() {
            painter.rect_stroke(
                rect,
                theme::ROUNDING,
                Stroke::new(1.5, theme::BRIGHT),
                StrokeKind::Inside,
            );
        }
        if self.studio.dialog.is_none() {
            response.on_hover_text(tooltip(&rating));
        }
    }

    fn has_focus(&self) -> bool {
        self.number == self.studio.view.focus && self.studio.view.starred.is_none()
    }

    /// The cloud, and under a long one, which leaves room, one of the levels that went into it.
    fn paint_pictures(&self, painter: &Painter, room: Rect) {
        /// A picture of a longer level takes too long to be worth it here.
        const LONGEST_PREVIEW: f32 = 40.0;
        const MOST_STRETCH: f32 = 2.5;
        let Self { studio, document, generator, aspect, .. } = *self;
        let true_height = room.width() / aspect;
        let mut cloud = fitted(aspect, room);
        if aspect > LONGEST_PREVIEW {
            cloud = room;
        } else if room.height() >= 1.6 * true_height {
            let below = room.height() - (MOST_STRETCH * true_height).min(0.55 * room.height());
            let (above, below) = room.split_top_bottom_at_y((room.bottom() - below).round());
            cloud = above;
            if let Some(preview) = studio.gallery.preview(generator, document.size) {
                let below = below.with_min_y(below.top() + 1.0);
                let size = vec2(below.height() * aspect, below.height()).max(below.size());
                preview.paint(&painter.with_clip_rect(below), Rect::from_min_size(below.min, size));
            }
        } else if aspect > 4.0 {
            cloud = room;
        }

        match studio.gallery.face(generator, document) {
            Some(Ok(face)) => {
                let cloud = cloud.round_to_pixels(painter.pixels_per_point());
                face.texture.paint(painter, cloud);
                if self.has_focus() {
                    genes::paint_trace(painter, cloud, studio, generator);
                }
            }
            Some(Err(problem)) => widgets::level::paint_missing(painter, cloud, Some(&problem)),
            None => _ = painter.rect_filled(cloud, 0.0, theme::PANEL),
        }
    }

    fn show_caption(&self, ui: &mut Ui, room: Rect, rating: &Rating, commands: &mut Commands) {
        const FIGURES_WIDTH: f32 = 178.0;
        let painter = ui.painter_at(room);
        let room = room.with_min_x(room.left() + 5.0).translate(vec2(0.0, 1.0));
        let (name, figures, star) = if room.height() > CAPTION_ROW + 1.0 {
            let (first, second) = room.split_top_bottom_at_y(room.top() + CAPTION_ROW);
            let (name, star) = first.split_left_right_at_x(first.right() - CAPTION_ROW);
            (name, second.translate(vec2(0.0, -2.0)), star)
        } else {
            let (rest, star) = room.split_left_right_at_x(room.right() - CAPTION_ROW - 2.0);
            let (name, figures) = rest.split_left_right_at_x(rest.right() - FIGURES_WIDTH);
            (name, figures, star)
        };
        widgets::paint_line(
            &painter,
            name.with_max_x(name.right() - 6.0),
            &self.generator.name,
            14.5,
            theme::BRIGHT,
        );
        paint_figures(&painter, figures, rating);

        let is_kept = self.document.is_kept(self.generator);
        let response = ui.interact(star, ui.scope_id().with(("keep", self.number)), Sense::CLICK);
        response.widget_info(|| {
            WidgetInfo::selected(Role::Button, true, is_kept, format!("Keep card {}", self.number))
        });
        let colour = if is_kept || response.hovered() { theme::GOLD } else { theme::QUIET };
        widgets::paint_star(&painter, star.center(), 7.5, colour, is_kept);
        if response.on_hover_text(Action::Keep.tooltip(ui.ctx())).clicked() {
            commands.push(Command::ToggleKeep(self.generator.clone()));
        }
    }
}

/// A segment for each play-through, filled as far as it came; then the count and the difficulty.
fn paint_figures(painter: &Painter, room: Rect, rating: &Rating) {
    const WORDS_WIDTH: f32 = 88.0;
    let (bar, words) = room.split_left_right_at_x(room.right() - WORDS_WIDTH);
    let step = (bar.width() / RATED_LEVELS as f32).floor();
    for number in 0..RATED_LEVELS {
        let corner = pos2(bar.left() + number as f32 * step, bar.center().y - 4.0).round();
        let segment = Rect::from_min_size(corner, vec2(step - 1.0, 8.0));
        painter.rect_filled(segment, 1.0, theme::BACKGROUND);
        if let Some(verdict) = rating.verdicts.get(number) {
            let colour = if verdict.is_finished() { theme::GOOD } else { theme::BAD };
            painter.rect_filled(segment, 1.0, colour.gamma_multiply(0.35));
            painter.rect_filled(
                Rect::from_min_size(
                    corner,
                    segment.size() * Vec2::new(verdict.progress.max(0.15), 1.0),
                ),
                1.0,
                colour,
            );
        }
    }
    if rating.verdicts.len() == RATED_LEVELS {
        let font = FontId::proportional(13.0);
        let finished = format!("{}/{RATED_LEVELS}", rating.finished());
        painter.text(
            words.left_center() + vec2(5.0, 0.0),
            Align2::LEFT_CENTER,
            finished,
            font.clone(),
            theme::TEXT,
        );
        if let Some(difficulty) = rating.difficulty() {
            let word = difficulty_word(difficulty);
            let colour = match word {
                "hard" => theme::GOLD,
                "brutal" => theme::BAD,
                _ => theme::QUIET,
            };
            painter.text(
                words.right_center() - vec2(5.0, 0.0),
                Align2::RIGHT_CENTER,
                word,
                font,
                colour,
            );
        }
    }
}

fn tooltip(rating: &Rating) -> String {
    let difficulty = rating
        .difficulty()
        .map_or(String::new(), |difficulty| format!(" Difficulty for a person: {difficulty:.2}."));
    format!(
        "The cloud is the average of {CLOUD_LEVELS} levels. The computer player finished {} of {}, a playability of {:.2}.{difficulty}\n\
         Click: parent (Space). Right-click: inspect (I).",
        rating.finished(),
        rating.verdicts.len(),
        rating.playability()
    )
}
