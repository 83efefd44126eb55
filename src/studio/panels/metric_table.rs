//! One level's metrics in two columns. Those whose unit is long stand under it.

use egui::{Align2, FontId, Rect, Role, Sense, Ui, WidgetInfo, vec2};

use crate::model::game::Game;
use crate::model::level::Metrics;
use crate::model::metric_label::{MetricLabel, Unit};
use crate::studio::theme;
use crate::studio::widgets::{self, metric};

const ROW: f32 = 17.0;
const HEADING: f32 = 19.0;
const GUTTER: f32 = 14.0;

pub struct MetricTable(Vec<Group>);

struct Group {
    /// `None` for those that show their own units.
    heading: Option<String>,
    figures: Vec<(MetricLabel, f32)>,
}

impl MetricTable {
    pub fn new(game: &dyn Game, metrics: &Metrics) -> Self {
        let mut groups = vec![Group { heading: None, figures: Vec::new() }];
        for &(name, value) in &metrics.0 {
            let label = metric::label(game, name);
            let heading = match label.unit {
                Unit::Count => Some("in the whole level".to_owned()),
                Unit::Per(much) => Some(format!("per {much}")),
                _ => None,
            };
            match groups.iter_mut().find(|group| group.heading == heading) {
                Some(group) => group.figures.push((label, value)),
                None => groups.push(Group { heading, figures: vec![(label, value)] }),
            }
        }
        Self(groups)
    }

    pub fn height(&self) -> f32 {
        self.0.iter().map(Group::height).sum()
    }

    pub fn show(&self, ui: &mut Ui) {
        // Less the scroll bar.
        let (_, mut room) = ui.allocate_space(vec2(ui.available_width() - 8.0, self.height()));
        for group in &self.0 {
            group.show(ui, room);
            room.min.y += group.height();
        }
    }
}

impl Group {
    fn height(&self) -> f32 {
        ROW * self.figures.len().div_ceil(2) as f32 + self.heading.as_ref().map_or(0.0, |_| HEADING)
    }

    fn show(&self, ui: &Ui, mut room: Rect) {
        let painter = ui.painter();
        if let Some(heading) = &self.heading {
            let (at, font) = (room.min + vec2(0.0, HEADING - 8.0), FontId::proportional(11.5));
            let text = painter.text(at, Align2::LEFT_CENTER, heading, font, theme::GOOD);
            painter.hline(
                text.right() + 6.0..=room.right(),
                at.y.round() + 0.5,
                (1.0, theme::CONTROL),
            );
            room.min.y += HEADING;
        }
        let step = vec2((room.width() + GUTTER) / 2.0, ROW);
        for (place, &(label, value)) in self.figures.iter().enumerate() {
            let corner = room.min + vec2((place % 2) as f32, (place / 2) as f32) * step;
            let rect = Rect::from_min_size(corner, step - vec2(GUTTER, 0.0));
            let font = FontId::proportional(12.5);
            let figure = painter.text(
                rect.right_center(),
                Align2::RIGHT_CENTER,
                label.value(value),
                font,
                theme::TEXT,
            );
            widgets::paint_line(
                painter,
                rect.with_max_x(figure.left() - 4.0),
                label.label,
                12.5,
                theme::QUIET,
            );
            let response = ui.interact(rect, ui.scope_id().with(label.name), Sense::hover());
            response.widget_info(|| WidgetInfo::labeled(Role::Label, true, label.phrase(&[value])));
            response.on_hover_ui(|ui| _ = ui.label(label.tooltip()));
        }
    }
}
