//! The frame of the range plots: fixed axes, and a cursor that the pointer or the arrows move.

use egui::{Key, Pos2, Rect, Role, Sense, Stroke, Ui, Vec2, WidgetInfo};
use egui_plot::{AxisHints, GridInput, GridMark, Plot, PlotPoint, PlotTransform, PlotUi};

use crate::evolve::range::Point;
use crate::model::metric_label::MetricLabel;
use crate::model::wish::{Topic, Way, Wish};
use crate::studio::apply::Steering;
use crate::studio::command::{Command, Commands};
use crate::studio::{theme, widgets};

/// How near the cursor must come to a point to mean it.
const REACH: f32 = 12.0;

pub struct Cursor {
    pub at: Pos2,
    pub is_pressed: bool,
    transform: PlotTransform,
}

/// `limits` are each axis's ends. A region that is dragged out becomes a wish, and those `wishes`
/// that are about the axes are drawn.
pub fn show<'a>(
    ui: &mut Ui,
    metrics: [MetricLabel; 2],
    limits: [[f32; 2]; 2],
    (wishes, commands): (&[Wish], &mut Commands),
    draw: impl FnOnce(&mut PlotUi<'a>) + 'a,
) -> Option<Cursor> {
    let [[left, right], [bottom, top]] = limits.map(|ends| ends.map(f64::from));
    let [across, up] = metrics;
    let plot = Plot::new("range")
        .height(ui.available_height().min(1.25 * ui.available_width()))
        .default_x_bounds(left, right)
        .default_y_bounds(bottom, top)
        .grid_spacing(10.0..=120.0)
        .x_grid_spacer(|input| marks(input, 56.0))
        .y_grid_spacer(|input| marks(input, 40.0))
        .custom_x_axes(vec![labelled(AxisHints::new_x(), across)])
        .custom_y_axes(vec![labelled(AxisHints::new_y(), up)])
        .sense(Sense::click_and_drag());
    let shown = widgets::fixed(plot).show(ui, draw);
    let (response, transform) = (shown.response, shown.transform);
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "Range plot"));

    let topics = metrics.map(|metric| Topic::of_metric(metric.name));
    paint_wishes(ui, &transform, &topics, wishes);
    if let Some(region) = dragged_region(ui, &response, *transform.frame()) {
        paint_region(ui, &transform, region);
        if response.drag_stopped() && region.size().min_elem() > REACH / 2.0 {
            let [low, high] = [region.left_bottom(), region.right_top()]
                .map(|corner| transform.value_from_position(corner));
            let spans = [[low.x, high.x], [low.y, high.y]].map(|span| span.map(|end| end as f32));
            let wishes = topics
                .into_iter()
                .zip(spans)
                .map(|(about, span)| Wish { about, way: Way::Between(span) });
            commands.push(Command::Steer(Steering::Wish(wishes.collect())));
        }
        return None;
    }
    let at = if response.has_focus() && !response.hovered() {
        Some(moved_by_keys(ui, response.id, *transform.frame()))
    } else {
        response.hover_pos()
    };
    Some(Cursor { at: at?, is_pressed: response.clicked(), transform })
}

fn dragged_region(ui: &Ui, response: &egui::Response, frame: Rect) -> Option<Rect> {
    if response.drag_started()
        && let Some(origin) = ui.input(|input| input.pointer.press_origin())
    {
        ui.data_mut(|data| data.insert_temp(response.id, origin));
    }
    let end = response
        .interact_pointer_pos()
        .filter(|_| response.dragged() || response.drag_stopped())?;
    Some(Rect::from_two_pos(ui.data(|data| data.get_temp(response.id))?, end).intersect(frame))
}

fn paint_wishes(ui: &Ui, transform: &PlotTransform, topics: &[Topic; 2], wishes: &[Wish]) {
    let [across, up] = topics.each_ref().map(|topic| {
        wishes.iter().find_map(|wish| match wish.way {
            Way::Between(span) if wish.about == *topic => Some(span.map(f64::from)),
            _ => None,
        })
    });
    if across.or(up).is_some() {
        let frame = *transform.frame();
        let xs = across.map_or([frame.left(), frame.right()], |span| {
            span.map(|x| transform.position_from_point_x(x))
        });
        let ys = up.map_or([frame.bottom(), frame.top()], |span| {
            span.map(|y| transform.position_from_point_y(y))
        });
        paint_region(ui, transform, Rect::from_x_y_ranges(xs[0]..=xs[1], ys[1]..=ys[0]));
    }
}

fn paint_region(ui: &Ui, transform: &PlotTransform, region: Rect) {
    let fill = theme::BRIGHT.gamma_multiply(0.08);
    ui.painter_at(*transform.frame()).rect(
        region,
        2.0,
        fill,
        (1.5, theme::BRIGHT),
        egui::StrokeKind::Inside,
    );
}

/// Round values at least `room` points apart. Powers of ten alone often leave one label or none.
fn marks(
    GridInput { bounds: (start, end), base_step_size }: GridInput,
    room: f64,
) -> Vec<GridMark> {
    let least = base_step_size * room / 10.0;
    let power = 10_f64.powf(least.log10().floor());
    let step_size = [1.0, 2.0, 5.0].map(|it| it * power).into_iter().find(|&it| it >= least);
    let step_size = step_size.unwrap_or(10.0 * power);
    let numbers = ((start / step_size).ceil() as i64..=(end / step_size).floor() as i64).take(100);
    numbers.map(|number| GridMark { value: number as f64 * step_size, step_size }).collect()
}

/// Every mark gets a label, with as many decimals as tell it from the next.
fn labelled(axis: AxisHints, metric: MetricLabel) -> AxisHints {
    axis.label(metric.title()).label_spacing(10.0..=20.0).formatter(move |mark, _| {
        let [value, step_size] =
            [mark.value, mark.step_size].map(|it| it * f64::from(metric.scale()));
        format!("{value:.*}", (-step_size.log10() - 0.01).ceil().max(0.0) as usize)
    })
}

fn moved_by_keys(ui: &Ui, id: egui::Id, frame: Rect) -> Pos2 {
    let filter =
        egui::EventFilter { horizontal_arrows: true, vertical_arrows: true, ..Default::default() };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(id, filter));
    let count = |key| ui.input(|input| input.num_presses(key)) as f32;
    let step = Vec2::new(
        count(Key::ArrowRight) - count(Key::ArrowLeft),
        count(Key::ArrowDown) - count(Key::ArrowUp),
    );
    let share = ui.data_mut(|data| {
        let share = data.get_temp_mut_or(id.with("cursor"), Vec2::splat(0.5));
        *share = (*share + step * REACH / frame.size()).clamp(Vec2::ZERO, Vec2::splat(1.0));
        *share
    });
    let at = frame.lerp_inside(share);
    let (painter, stroke) = (ui.painter_at(frame), Stroke::new(1.0, theme::QUIET));
    painter.hline(frame.x_range(), at.y, stroke);
    painter.vline(at.x, frame.y_range(), stroke);
    at
}

impl Cursor {
    /// The nearest of the points if it is within reach. It is ringed.
    pub fn pick(&self, ui: &Ui, points: &[Point]) -> Option<usize> {
        let on_screen = |&[x, y]: &Point| self.transform.position_from_point(&PlotPoint::new(x, y));
        let distance = |(_, at): &(usize, Pos2)| at.distance(self.at);
        let near = points.iter().map(on_screen).enumerate().filter(|each| distance(each) <= REACH);
        let (index, at) = near.min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
        ui.painter().circle_stroke(at, 6.0, Stroke::new(2.0, theme::BRIGHT));
        Some(index)
    }

    pub fn values(&self) -> Point {
        let point = self.transform.value_from_position(self.at);
        [point.x as f32, point.y as f32]
    }

    /// A note beside the cursor, on the side where there is more room.
    pub fn tip(&self, ui: &Ui, contents: impl FnOnce(&mut Ui)) {
        let side = (self.at - ui.ctx().content_rect().center()).to_pos2();
        let align = |along: f32| if along > 0.0 { egui::Align::Max } else { egui::Align::Min };
        let away = -16.0 * Vec2::new(side.x.signum(), side.y.signum());
        egui::Area::new(egui::Id::unique("range tip"))
            .order(egui::Order::Tooltip)
            .interactable(false)
            .pivot(egui::Align2([align(side.x), align(side.y)]))
            .fixed_pos(self.at + away)
            .show(ui.ctx(), |ui| egui::Frame::popup(ui.style()).show(ui, contents));
    }
}
