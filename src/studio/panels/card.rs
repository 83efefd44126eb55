//! One generator: its cloud, a level, its name, what sets it apart, and its playability bar.

use egui::{Align2, Color32, Painter, Pos2, Rect, Role, Sense, StrokeKind, Ui, WidgetInfo, vec2};

use super::{birth, genes};
use crate::evolve::cloud::CLOUD_LEVELS;
use crate::evolve::rating::{RATED_LEVELS, Rating};
use crate::model::generator::Generator;
use crate::studio::actions::Action;
use crate::studio::command::{Command, Commands};
use crate::studio::state::{Document, SideTab, Studio};
use crate::studio::theme;
use crate::studio::widgets::emblem::Emblem;
use crate::studio::widgets::rating_bar::RatingBar;
use crate::studio::widgets::thumbnail::{self, Thumbnail, paint_tag};
use crate::studio::widgets::{self, difficulty_word};

const BORDER: f32 = 3.0;
const NAME_ROW: f32 = 19.0;
const SMALL_ROW: f32 = 15.0;
/// A narrower card gives its bar a row of its own.
const WIDE: f32 = 330.0;
const BAR_WIDTH: f32 = 175.0;
/// How long each level stays while the pointer rests on a card.
const LEAF_SECONDS: f64 = 0.9;
const SHADE: Color32 = Color32::from_black_alpha(200);

/// The height that a card of this width needs besides its pictures.
pub fn caption_height(width: f32) -> f32 {
    2.0 * BORDER + NAME_ROW + SMALL_ROW * if width < WIDE { 2.0 } else { 1.0 }
}

pub struct Card<'a> {
    pub studio: &'a Studio,
    pub document: &'a Document,
    pub generator: &'a Generator,
    pub number: usize,
    /// What sets it apart, the most telling first.
    pub phrases: Option<&'a [String]>,
    /// The part of a long level to show, from 0 for its left end to 1.
    pub stretch: f32,
}

struct Parts {
    pictures: Rect,
    caption: Rect,
    name: Rect,
    bookmark: Rect,
    phrases: Rect,
    bar: Rect,
}

impl Parts {
    fn of(card: Rect) -> Self {
        let top = card.bottom() + BORDER - caption_height(card.width());
        let (pictures, caption) = card.shrink(BORDER).split_top_bottom_at_y(top);
        let words = caption.with_min_x(caption.left() + 4.0).translate(vec2(0.0, 1.0));
        let (first, rest) = words.split_top_bottom_at_y(words.top() + NAME_ROW);
        let (name, bookmark) = first.split_left_right_at_x(first.right() - NAME_ROW);
        let (phrases, last) = rest.split_top_bottom_at_y(rest.top() + SMALL_ROW);
        let (name, bar) = if card.width() < WIDE {
            (name, last)
        } else {
            name.split_left_right_at_x(name.right() - BAR_WIDTH)
        };
        Self { pictures, caption, name, bookmark, phrases: phrases.translate(vec2(0.0, -2.0)), bar }
    }
}

impl Card<'_> {
    pub fn show(&self, ui: &mut Ui, rect: Rect, commands: &mut Commands) {
        let Self { studio, document, generator, number, .. } = *self;
        let (parts, is_marked) = (Parts::of(rect), document.is_marked(generator));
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

        let pointer = ui.ctx().pointer_hover_pos().filter(|_| ui.rect_contains_pointer(rect));
        let rating = studio.gallery.rating(generator, document.size);
        let bar = RatingBar { room: parts.bar, rating: &rating };
        let pointed = pointer.and_then(|pointer| bar.segment_at(pointer));
        let leaf = self.leaf(ui, pointer.is_some());
        let seed = pointed.or(leaf);
        let along = pointer.map_or(self.stretch, |pointer| {
            ((pointer.x - rect.left()) / rect.width() * 1.2 - 0.1).clamp(0.0, 1.0)
        });

        let painter = ui.painter_at(rect);
        painter.rect_filled(rect, theme::ROUNDING, theme::card_fill(is_marked, pointer.is_some()));
        let [cloud, level] = self.paint(&painter, &parts, &bar, seed, along);
        if self.has_focus() {
            genes::paint_trace(&painter, cloud, studio, generator);
        }
        match (seed, document.run.birth_of(generator)) {
            (Some(seed), _) => {
                _ = paint_tag(
                    &painter,
                    (Align2::RIGHT_BOTTOM, level.max),
                    &verdict(&rating, seed),
                    [theme::TEXT, SHADE],
                )
            }
            (None, Some(born)) => {
                let (word, colour) = birth::tag(born.kind);
                paint_tag(
                    &painter,
                    (Align2::LEFT_BOTTOM, parts.pictures.left_bottom()),
                    word,
                    [colour, SHADE],
                );
            }
            _ => {}
        }
        if is_marked {
            thumbnail::paint_mark(&painter, rect);
        }
        if self.has_focus() {
            painter.rect_stroke(rect, theme::ROUNDING, (1.5, theme::BRIGHT), StrokeKind::Inside);
        }

        let caption = ui.interact(parts.caption, response.id.with("look"), Sense::CLICK);
        caption.widget_info(|| {
            WidgetInfo::labeled(Role::Button, true, format!("Look at card {number}"))
        });
        if caption.clicked() {
            self.look(pointed, commands);
        }
        if studio.dialog.is_none() && pointed.is_none() {
            caption.on_hover_text(self.tooltip(&rating));
        }
        self.show_bookmark(ui, parts.bookmark, commands);
        match pointer {
            Some(_) => self.show_buttons(ui, parts.pictures.right_top(), seed, commands),
            None if !generator.locks.is_empty() => {
                genes::paint_lock_tag(&painter, parts.pictures.right_top(), generator.locks.len())
            }
            None => {}
        }
    }

    /// A child of a litter that is still being bred, which cannot be used yet.
    pub fn show_arrival(&self, ui: &Ui, rect: Rect) {
        let (painter, parts) = (ui.painter_at(rect), Parts::of(rect));
        painter.rect_filled(rect, theme::ROUNDING, theme::CARD);
        let rating = self.studio.gallery.rating(self.generator, self.document.size);
        self.paint(&painter, &parts, &RatingBar { room: parts.bar, rating: &rating }, None, 0.0);
    }

    /// Gives the places of the cloud and the level.
    fn paint(
        &self,
        painter: &Painter,
        parts: &Parts,
        bar: &RatingBar,
        seed: Option<usize>,
        along: f32,
    ) -> [Rect; 2] {
        let Self { studio, document, generator, .. } = *self;
        widgets::paint_line(painter, parts.name, &generator.name, 14.5, theme::BRIGHT);
        widgets::paint_line(
            painter,
            parts.phrases,
            &self.phrases_within(painter, parts.phrases.width()),
            12.5,
            theme::TEXT,
        );
        bar.paint(painter, seed);
        Thumbnail { studio, document, generator }.paint(
            painter,
            parts.pictures,
            seed.unwrap_or(0) as u64,
            along,
        )
    }

    fn phrases_within(&self, painter: &Painter, width: f32) -> String {
        let phrases = match self.phrases {
            Some([]) if self.studio.shown().len() > 1 => return "much like the others".to_owned(),
            phrases => phrases.unwrap_or_default(),
        };
        let fits = |text: &String| {
            painter
                .layout_no_wrap(text.clone(), egui::FontId::proportional(12.5), theme::TEXT)
                .size()
                .x
                <= width
        };
        let mut wordings =
            (1..=phrases.len().min(3)).rev().map(|count| phrases[..count].join(", "));
        wordings.find(fits).or(phrases.first().cloned()).unwrap_or_default()
    }

    /// The seed that a resting pointer has leafed to. It goes through them once, and then rests too.
    fn leaf(&self, ui: &Ui, is_pointed_at: bool) -> Option<usize> {
        let (id, now) = (
            ui.scope_id().with(("pointed at since", self.generator.id())),
            ui.input(|input| input.time),
        );
        if !is_pointed_at {
            ui.data_mut(|data| data.remove::<f64>(id));
            return None;
        }
        let turns = (now - ui.data_mut(|data| *data.get_temp_mut_or(id, now))) / LEAF_SECONDS;
        if turns as usize >= RATED_LEVELS {
            return Some(0);
        }
        ui.ctx().request_repaint_after_secs(((1.0 - turns.fract()) * LEAF_SECONDS) as f32);
        self.studio.gallery.preview_of(
            self.generator,
            self.document.size,
            (turns as u64 + 1) % RATED_LEVELS as u64,
        );
        Some(turns as usize)
    }

    fn has_focus(&self) -> bool {
        self.number == self.studio.view.focus && self.studio.view.starred.is_none()
    }

    /// Gives it the focus without marking it, and shows the raw level of `seed` in the side panel.
    fn look(&self, seed: Option<usize>, commands: &mut Commands) {
        commands.push(Command::Focus(self.number));
        if let Some(seed) = seed {
            commands.extend([
                Command::ShowSample(seed as u64, Some(0)),
                Command::ShowSideTab(SideTab::Sample),
            ]);
        }
    }

    fn show_buttons(
        &self,
        ui: &mut Ui,
        mut corner: Pos2,
        seed: Option<usize>,
        commands: &mut Commands,
    ) {
        let mut button = |text: &str, tooltip: &str| {
            let rect = paint_tag(
                ui.painter(),
                (Align2::RIGHT_TOP, corner),
                text,
                [theme::BRIGHT, theme::LINE],
            );
            corner.x = rect.left() - 3.0;
            let response = ui.interact(
                rect.expand(1.5),
                ui.scope_id().with((text, self.number)),
                Sense::CLICK,
            );
            response.widget_info(|| {
                WidgetInfo::labeled(Role::Button, true, format!("{text}: card {}", self.number))
            });
            if response.hovered() {
                ui.painter().rect_stroke(rect, 3.0, (1.0, theme::BRIGHT), StrokeKind::Inside);
            }
            response.on_hover_text(tooltip).clicked()
        };
        if button("Look", "Show this level in the side panel, to play it. The card is not marked") {
            self.look(seed, commands);
        }
        if let Some(first) = self.studio.subject().filter(|_| !self.has_focus())
            && button("Compare", &format!("Put this beside {}, on the same seeds", first.name))
        {
            commands.push(Command::Compare(Box::new([first.clone(), self.generator.clone()])));
        }
    }

    fn show_bookmark(&self, ui: &Ui, rect: Rect, commands: &mut Commands) {
        let is_kept = self.document.is_kept(self.generator);
        let response =
            Emblem::Bookmark.toggle(ui, rect, is_kept, &format!("Keep card {}", self.number));
        if response.on_hover_text(Action::Keep.tooltip(ui.ctx())).clicked() {
            commands.push(Command::ToggleKeep(self.generator.clone()));
        }
    }

    fn tooltip(&self, rating: &Rating) -> String {
        let born =
            self.document.run.birth_of(self.generator).map(|born| birth::sentence(born) + ".\n");
        let phrases = self
            .phrases
            .filter(|it| !it.is_empty())
            .map(|it| format!("Against the others: {}.\n", it.join(", ")));
        let difficulty = rating
            .difficulty()
            .map(|it| format!(" Difficulty for a person, from 0 to 1: {it:.2}."));
        let [born, phrases, difficulty] =
            [born, phrases, difficulty].map(Option::unwrap_or_default);
        format!(
            "{born}{phrases}The cloud is the average of {CLOUD_LEVELS} levels. The computer \
             player finished {} of {}, and got {:.0}% of the way on average.{difficulty}\nClick \
             here to look, or a picture to mark it as a parent (Space). Right-click a picture to \
             inspect (I).",
            rating.finished(),
            rating.verdicts.len(),
            100.0 * rating.playability()
        )
    }
}

fn verdict(rating: &Rating, seed: usize) -> String {
    match rating.verdicts.get(seed).map(|verdict| verdict.difficulty) {
        Some(Some(difficulty)) => format!("seed {seed}, {}", difficulty_word(difficulty)),
        Some(None) => format!("seed {seed}, lost"),
        None => format!("seed {seed}"),
    }
}
