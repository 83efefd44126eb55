//! The family tree: the parents of each generation on the way to this one, and its twelve.

use egui::epaint::CubicBezierShape;
use egui::{Align2, Color32, Rect, Role, ScrollArea, Sense, Ui, Vec2, WidgetInfo, pos2, vec2};

use super::birth;
use crate::model::generator::{Address, Generator};
use crate::model::origin::Origin;
use crate::model::run::Run;
use crate::studio::actions::Action;
use crate::studio::command::{Command, Commands};
use crate::studio::state::{Document, Studio};
use crate::studio::theme;
use crate::studio::widgets;
use crate::studio::widgets::thumbnail::{self, Thumbnail};

const MARGIN: f32 = 124.0;
const CAPTION: f32 = 20.0;
const LINK: f32 = 26.0;

/// Generators that were on show together.
struct Row<'a> {
    generation: usize,
    generators: Vec<&'a Generator>,
}

struct Node<'a> {
    generator: &'a Generator,
    rect: Rect,
}

pub fn show(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    ui.horizontal(|ui| {
        Action::Back.button(ui, studio, commands);
        widgets::hint(ui, ["The parents of each generation. Click any to breed from it again, or its name to look.", "Click any ancestor to breed from it again."]);
    });
    let (run, aspect) =
        (&document.run, thumbnail::aspect_for(studio.gallery.plan_aspect(document)));
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        let (left, width) = (ui.cursor().left() + MARGIN, ui.available_width() - MARGIN);
        let (mut nodes, mut links) = (Vec::<Node>::new(), Vec::new());
        for Row { generation, generators } in rows(run) {
            let columns = generators.len().min(if width > 800.0 { 6 } else { 4 });
            let wide =
                (width / columns as f32 - theme::GAP).min(if aspect > 3.5 { 300.0 } else { 220.0 });
            let size = vec2(wide, (wide / aspect + CAPTION + 6.0).round());
            let step = size + Vec2::splat(theme::GAP);
            let height = generators.len().div_ceil(columns) as f32 * step.y;
            let (area, _) = ui.allocate_exact_size(
                vec2(ui.available_width(), height + LINK - theme::GAP),
                Sense::hover(),
            );
            let corner = pos2(
                left + (width - columns as f32 * step.x) / 2.0,
                area.top() + LINK - theme::GAP,
            );
            generation_button(ui, run, generation, pos2(area.left(), corner.y + 8.0), commands);
            let earlier = nodes.len();
            for (place, generator) in generators.into_iter().enumerate() {
                let rect = Rect::from_min_size(
                    corner + vec2((place % columns) as f32, (place / columns) as f32) * step,
                    size,
                );
                // Siblings on later lines hang from the same parents, and lines to them would only tangle.
                for parent in run.parents_of(generator).into_iter().filter(|_| place < columns) {
                    let node = nodes[..earlier]
                        .iter()
                        .rfind(|it| it.generator.id() == parent.generator.id());
                    links.extend(node.map(|node| [node.rect, rect]));
                }
                nodes.push(Node { generator, rect });
            }
        }
        links.into_iter().for_each(|ends| paint_link(ui, ends));
        for (number, node) in
            nodes.iter().enumerate().filter(|(_, node)| ui.is_rect_visible(node.rect))
        {
            show_node(ui, studio, document, node, number, commands);
        }
    });
}

/// The line of descent through the current generation, oldest first.
fn rows(run: &Run) -> Vec<Row<'_>> {
    let line = run.line();
    let bred =
        line.iter().map(|&number| &run.generations[number]).filter(|it| !it.picks.is_empty());
    let parents = bred.map(|it| Row {
        generation: it.from.unwrap_or(0),
        generators: it.picks.iter().map(|pick| as_it_is_now(&pick.generator, run)).collect(),
    });
    let last = line.last().map(|&generation| Row {
        generation,
        generators: run.generations[generation].members.iter().collect(),
    });
    parents.chain(last).collect()
}

/// A pick keeps the locks that it was bred with, but its card may have others since.
fn as_it_is_now<'a>(picked: &'a Generator, run: &'a Run) -> &'a Generator {
    let mut cards = run.kept.iter().chain(run.generations.iter().flat_map(|it| &it.members));
    cards.find(|card| card.id() == picked.id()).unwrap_or(picked)
}

fn generation_button(
    ui: &mut Ui,
    run: &Run,
    generation: usize,
    corner: egui::Pos2,
    commands: &mut Commands,
) {
    let room = Rect::from_min_size(corner, vec2(MARGIN - 4.0, 56.0));
    let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(room));
    let button =
        egui::Button::new(format!("Generation {generation}")).selected(generation == run.current);
    if ui.add(button).on_hover_text("Go to all twelve of its cards").clicked() {
        commands.push(Command::GoToGeneration(generation));
    }
    let branches = Vec::from_iter(
        (0..run.generations.len()).filter(|&it| run.generations[it].from == Some(generation)),
    );
    if branches.len() > 1 {
        ui.menu_button(
            egui::RichText::new(format!("{} branches", branches.len())).color(theme::GOLD),
            |ui| {
                for branch in branches {
                    if ui.button(super::footer::describe(run, branch)).clicked() {
                        commands.extend([Command::GoToGeneration(branch), Command::ShowFamily]);
                    }
                }
            },
        );
    }
}

fn paint_link(ui: &Ui, [parent, child]: [Rect; 2]) {
    let (from, to, bend) = (parent.center_bottom(), child.center_top(), vec2(0.0, 0.7 * LINK));
    if ui.is_rect_visible(parent.union(child)) {
        let is_lit = [parent, child].into_iter().any(|end| ui.rect_contains_pointer(end));
        let stroke = (1.5, if is_lit { theme::ACCENT } else { theme::QUIET.gamma_multiply(0.6) });
        ui.painter().add(CubicBezierShape::from_points_stroke(
            [from, from + bend, to - bend, to],
            false,
            Color32::TRANSPARENT,
            stroke,
        ));
    }
}

fn show_node(
    ui: &Ui,
    studio: &Studio,
    document: &Document,
    &Node { generator, rect }: &Node,
    number: usize,
    commands: &mut Commands,
) {
    let (is_marked, born) = (document.is_marked(generator), document.run.birth_of(generator));
    let response = ui.interact(rect, ui.scope_id().with(("ancestor", number)), Sense::click());
    response.widget_info(|| {
        WidgetInfo::selected(Role::Button, true, is_marked, format!("Ancestor {}", generator.name))
    });
    let painter = ui.painter_at(rect);
    painter.rect_filled(
        rect,
        theme::ROUNDING,
        theme::card_fill(is_marked, response.hovered() || response.has_focus()),
    );
    let (pictures, caption) = rect.shrink(3.0).split_top_bottom_at_y(rect.bottom() - CAPTION - 2.0);
    Thumbnail { studio, document, generator }.paint(&painter, pictures, 0, 0.0);
    widgets::paint_line(
        &painter,
        caption.shrink2(vec2(4.0, 0.0)),
        &generator.name,
        13.5,
        theme::BRIGHT,
    );
    if let Some((word, colour)) = born.map(|born| birth::tag(born.kind)) {
        thumbnail::paint_tag(
            &painter,
            (Align2::LEFT_BOTTOM, pictures.left_bottom()),
            word,
            [colour, Color32::from_black_alpha(200)],
        );
    }
    if is_marked {
        thumbnail::paint_mark(&painter, rect);
    }
    if response.clicked() {
        commands.push(Command::ToggleMark(generator.clone()));
    }
    let name = ui.interact(caption, response.id.with("look"), Sense::CLICK);
    let tooltip = born.map_or(String::new(), |born| birth::sentence(born) + ".\n")
        + "Click to look at it in the side panel.";
    if name.on_hover_text(tooltip).clicked() {
        commands.push(Command::ShowStarred(Origin::generated(
            generator,
            Address::raw(document.size, 0),
        )));
    }
}
