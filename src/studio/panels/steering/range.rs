//! The Range tab: where one generator's levels lie on two metrics, or all the generators do.

use egui::{Align, Button, Color32, ComboBox, Label, Layout, RichText, Sense, Stroke, Ui, vec2};
use egui_plot::{Line, Points, Polygon};

use super::{note, plot};
use crate::evolve::aim::Spot;
use crate::evolve::range::{Axis, Density, Point, RANGE_LEVELS, is_known};
use crate::model::generator::{Address, Generator};
use crate::model::metric_label::MetricLabel;
use crate::model::origin::Origin;
use crate::studio::actions::Action;
use crate::studio::apply::{Steering, Target};
use crate::studio::command::{Command, Commands};
use crate::studio::panels::sample;
use crate::studio::state::{Document, Screen, Studio};
use crate::studio::theme;
use crate::studio::widgets::{level, metric};
use crate::studio::work::Choice;

/// A parent's outline goes around this share of its levels.
const OUTLINED: f32 = 0.9;
const PARENTS: [Color32; 2] = [theme::GOLD, theme::GOOD];

/// The tab: its controls, and the plot unless that is on the stage.
pub fn show(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    let generator = studio.subject().unwrap_or(&document.run.members()[0]);
    let Some(samples) =
        studio.insights.range(generator, document.size, studio.view.steering.plots_difficulty())
    else {
        return;
    };
    let (mut view, is_large) = (studio.view.steering, matches!(studio.view.screen, Screen::Range));
    ui.horizontal(|ui| {
        ui.selectable_value(&mut view.maps_database, false, "Its levels")
            .on_hover_text("Where a thousand levels of this generator lie, beside its parents'");
        ui.selectable_value(&mut view.maps_database, true, "All generators")
            .on_hover_text("Where each generator of the run and its database lies");
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let button = Button::new(Action::ShowLarge.label()).selected(is_large);
            Action::ShowLarge.as_button(button, ui, studio, commands);
        });
    });
    let mut axes = view.axes(&*document.game, &samples.metrics);
    for (axis, way) in axes.iter_mut().zip(["Across", "Up"]) {
        ui.horizontal(|ui| {
            let label = ui.weak(way);
            ui.add_space(44.0 - label.rect.width());
            let chosen = metric::label(&*document.game, axis);
            let menu = ComboBox::from_id_salt(way).width(ui.available_width()).height(420.0);
            let menu = menu.truncate().selected_text(chosen.title()).show_ui(ui, |ui| {
                for &name in &samples.metrics {
                    let metric = metric::label(&*document.game, name);
                    ui.selectable_value(axis, name, metric.title()).on_hover_text(metric.tooltip());
                }
            });
            menu.response.labelled_by(label.id).on_hover_text(chosen.tooltip());
        });
    }
    note(ui, "Drag out a region to wish for levels there.");
    view.axes = Some(axes);
    if view != studio.view.steering {
        commands.push(Command::Steer(Steering::SetView(view)));
    }
    if is_large {
        ui.separator();
        let sample = |ui: &mut Ui| sample::show(ui, studio, commands);
        egui::ScrollArea::vertical().show(ui, sample);
    } else {
        plot(ui, studio, document, commands);
    }
}

pub fn show_large(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    ui.horizontal(|ui| Action::Back.button(ui, studio, commands));
    plot(ui, studio, document, commands);
}

fn plot(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    let Some(metrics) = studio.view.steering.axes else { return };
    if studio.view.steering.maps_database {
        database(ui, studio, document, metrics, commands);
    } else {
        levels(ui, studio, document, metrics, commands);
    }
}

fn levels(
    ui: &mut Ui,
    studio: &Studio,
    document: &Document,
    metrics: [&'static str; 2],
    commands: &mut Commands,
) {
    let (generator, size) = (studio.subject().unwrap_or(&document.run.members()[0]), document.size);
    let points_of = |generator: &Generator| {
        studio
            .insights
            .range(generator, size, studio.view.steering.plots_difficulty())
            .map_or_else(Vec::new, |samples| samples.points(metrics))
    };
    let points = points_of(generator);
    let parents = document.run.parents_of(generator).into_iter().map(|pick| &pick.generator);
    let parents: Vec<_> =
        parents.zip(PARENTS).map(|(each, colour)| (each, colour, points_of(each))).collect();
    let count = match points.len() {
        RANGE_LEVELS => "1,000 levels".to_owned(),
        so_far => format!("{so_far} levels…"),
    };
    let names = parents.iter().map(|(parent, colour, _)| (parent.name.as_str(), *colour));
    key(
        ui,
        [(count.as_str(), theme::ACCENT)].into_iter().chain(names),
        "Hover to see a level, and click to play it. A line goes around nine in ten of a parent's levels",
    );

    let all = || points.iter().chain(parents.iter().flat_map(|parent| &parent.2));
    let axes = [0, 1].map(|axis| Axis::over(all().map(|point| point[axis])));
    let limits =
        axes.map(|axis| [axis.start - axis.step / 2.0, axis.edge(axis.bins) + axis.step / 2.0]);
    let labels = metrics.map(|name| metric::label(&*document.game, name));
    let cursor = plot::show(ui, labels, limits, (&document.run.wishes, commands), |plot| {
        for ([[left, low], [right, high]], fullness) in Density::of(&points, axes).bins() {
            let corners = wide(&[[left, low], [right, low], [right, high], [left, high]]);
            let fill = theme::SELECTED.lerp_to_gamma(theme::ACCENT, fullness.sqrt());
            let bin = Polygon::new("", corners).fill_color(fill).stroke(Stroke::new(0.5, fill));
            plot.polygon(bin.allow_hover(false));
        }
        for (_, colour, points) in &parents {
            for segment in Density::of(points, axes).outline(OUTLINED) {
                plot.line(
                    Line::new("", wide(&segment)).color(*colour).width(1.5).allow_hover(false),
                );
            }
        }
    });
    let Some((cursor, seed)) =
        cursor.and_then(|cursor| cursor.pick(ui, &points).map(|at| (cursor, at)))
    else {
        return;
    };
    let address = Address::raw(size, seed as u64);
    let shown =
        studio.gallery.shown_level(generator, Choice::Exactly(address), 1.0).and_then(Result::ok);
    cursor.tip(ui, |ui| {
        let rect = picture_room(ui, studio, document);
        let mut caption = format!("Seed {seed}\n{}", figures(labels, points[seed]));
        if let Some(shown) = &shown {
            level::paint(ui.painter(), rect, shown, false);
            caption += &format!("\n{} · click to play", level::verdict(shown).0);
        }
        note(ui, &caption);
    });
    if cursor.is_pressed {
        commands.extend([Command::ShowSample(address.seed, Some(0)), Command::Play]);
    }
}

fn database(
    ui: &mut Ui,
    studio: &Studio,
    document: &Document,
    metrics: [&'static str; 2],
    commands: &mut Commands,
) {
    let (generators, samples) =
        studio.insights.map(document, studio.view.steering.plots_difficulty());
    let points = samples.map_or_else(Vec::new, |samples| samples.points(metrics));
    let kinds = [("Others", theme::QUIET), ("Kept", theme::GOLD), ("On the cards", theme::ACCENT)];
    key(
        ui,
        kinds.into_iter().rev(),
        "Click a generator to look at it, or an empty spot to search for one that lives there",
    );
    let kind_of = |generator: &Generator| {
        let is_shown = document.run.members().iter().any(|member| member.id() == generator.id());
        if is_shown { 2 } else { usize::from(document.is_kept(generator)) }
    };

    // There is room around them all, as the empty spots are the point.
    let limits = [0, 1].map(|axis| {
        let axis = Axis::over(points.iter().map(|point| point[axis]));
        let margin = 0.15 * axis.step * axis.bins as f32;
        [axis.start - margin / 3.0, axis.edge(axis.bins) + margin]
    });
    let labels = metrics.map(|name| metric::label(&*document.game, name));
    let cursor = plot::show(ui, labels, limits, (&document.run.wishes, commands), |plot| {
        for (kind, (_, colour)) in kinds.into_iter().enumerate() {
            let own = generators.iter().zip(&points).filter(|(each, _)| kind_of(each) == kind);
            let own: Vec<Point> = own.map(|(_, &point)| point).collect();
            let radius = if kind == 0 { 2.5 } else { 4.0 };
            plot.points(
                Points::new("", wide(&own)).color(colour).radius(radius).allow_hover(false),
            );
        }
    });
    let Some(cursor) = cursor else { return };
    let Some(index) = cursor.pick(ui, &points) else {
        let values = cursor.values();
        let text = format!("{}\nClick to search for generators here", figures(labels, values));
        cursor.tip(ui, |ui| _ = ui.add(Label::new(RichText::new(text).size(12.5)).extend()));
        if cursor.is_pressed && studio.breeding.is_none() {
            let spot = Spot { metrics, values, spans: limits.map(|[start, end]| end - start) };
            commands.push(Command::Steer(Steering::Search(Target::Spot(spot))));
        }
        return;
    };
    let generator = generators[index];
    cursor.tip(ui, |ui| {
        let rect = picture_room(ui, studio, document);
        if let Some(Ok(face)) = studio.gallery.face(generator, document) {
            face.paint(ui.painter(), rect);
        }
        note(ui, &format!("{}\n{}", generator.name, figures(labels, points[index])));
    });
    if cursor.is_pressed {
        let card = studio.shown().iter().position(|shown| shown.id() == generator.id());
        let level = Origin::generated(generator, Address::raw(document.size, 0));
        commands.push(card.map_or(Command::ShowStarred(level), Command::Focus));
    }
}

fn key<'a>(ui: &mut Ui, entries: impl Iterator<Item = (&'a str, Color32)>, explanation: &str) {
    let row = ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 10.0;
        for (name, colour) in entries {
            ui.add(Label::new(RichText::new(name).size(12.5).color(colour)).truncate());
        }
    });
    row.response.on_hover_text(explanation);
}

fn picture_room(ui: &mut Ui, studio: &Studio, document: &Document) -> egui::Rect {
    let aspect = studio.gallery.plan_aspect(document).min(16.0);
    let width = (260.0 * aspect).min(0.62 * ui.ctx().content_rect().width());
    ui.set_width(width.max(240.0));
    ui.allocate_exact_size(vec2(width, width / aspect), Sense::hover()).0
}

fn figures([across, up]: [MetricLabel; 2], [x, y]: Point) -> String {
    format!("{}\n{}", across.phrase(&[x]), up.phrase(&[y]))
}

fn wide(points: &[Point]) -> Vec<[f64; 2]> {
    points.iter().filter(|point| is_known(point)).map(|point| point.map(f64::from)).collect()
}
