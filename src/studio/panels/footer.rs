//! The history, the Kept shelf, the workers' progress and the legend.

use egui::{Align, Button, Layout, RichText, ScrollArea, Sense, Stroke, StrokeKind, Ui, vec2};

use super::steering::wishes;
use crate::evolve::features::Ingredient;
use crate::evolve::rating::RATED_LEVELS;
use crate::model::game::Game;
use crate::model::run::Run;
use crate::model::wish::{Region, Topic};
use crate::studio::actions::Action;
use crate::studio::command::{Command, Commands};
use crate::studio::state::Screen;
use crate::studio::state::{Document, Shelf, Studio};
use crate::studio::theme;
use crate::studio::widgets::emblem::Emblem;
use crate::studio::widgets::pictures::opaque;

pub fn show(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    let run = &document.run;
    if run.generations[run.current].summary.is_none() {
        let summary = studio.gallery.summary(run.members(), document);
        commands.extend(summary.map(|summary| Command::NoteSummary(run.current, summary)));
    }
    ui.spacing_mut().item_spacing.y = 3.0;
    // The first screen has no past to go back to, and nothing on the shelf.
    if run.generations.len() > 1 || !run.kept.is_empty() || studio.view.shelf == Shelf::Kept {
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let count = run.kept.len();
                let kept = Emblem::Bookmark
                    .button(ui.ctx(), &format!("Kept: {count}"), count > 0)
                    .selected(studio.view.shelf == Shelf::Kept);
                Action::ShowKept.as_button(kept, ui, studio, commands);
                rating_progress(ui, studio, document);
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    history(ui, studio, run, commands)
                });
            });
        });
    }
    legend(ui, &*document.game, commands);
}

fn rating_progress(ui: &mut Ui, studio: &Studio, document: &Document) {
    let members = document.run.members();
    let done: usize = members
        .iter()
        .map(|member| studio.gallery.rating(member, document.size).verdicts.len())
        .sum();
    let total = members.len() * RATED_LEVELS;
    if done < total {
        ui.add(
            egui::ProgressBar::new(done as f32 / total as f32)
                .desired_width(80.0)
                .desired_height(8.0)
                .fill(theme::GOOD),
        );
        ui.weak(format!("Rating {done}/{total}"));
    }
}

/// The line of descent through the current generation. Where it forks, a menu lists the branches.
fn history(ui: &mut Ui, studio: &Studio, run: &Run, commands: &mut Commands) {
    /// Generations shown on each side of the current one.
    const REACH: usize = 40;
    Action::Family.as_button(
        Button::new("History").selected(matches!(studio.view.screen, Screen::Family)),
        ui,
        studio,
        commands,
    );
    let line = run.line();
    let place = line.iter().position(|&number| number == run.current).unwrap_or(0);
    let scrolled_to = ui.data_mut(|data| {
        std::mem::replace(data.get_temp_mut_or(ui.scope_id().with("at"), usize::MAX), run.current)
    });
    ScrollArea::horizontal().animated(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        for (step, &number) in
            line[place.saturating_sub(REACH)..].iter().take(2 * REACH).enumerate()
        {
            if step > 0 {
                let (link, _) = ui.allocate_exact_size(vec2(10.0, 2.0), Sense::hover());
                ui.painter().rect_filled(link, 0.0, theme::LINE);
            }
            let is_shown = number == run.current && studio.view.shelf == Shelf::Generation;
            let response = ui.add(Button::new(number.to_string()).selected(is_shown));
            response.widget_info(|| {
                egui::WidgetInfo::selected(
                    egui::Role::Button,
                    true,
                    is_shown,
                    format!("Generation {number}"),
                )
            });
            if number == run.current && scrolled_to != number {
                response.scroll_to_me(Some(Align::Center));
            }
            if response
                .on_hover_ui(|ui| {
                    _ = ui.label(format!("{}  (Page Up, Page Down)", describe(run, number)))
                })
                .clicked()
            {
                commands.push(Command::GoToGeneration(number));
            }
            branches(ui, run, number, commands);
        }
    });
}

fn branches(ui: &mut Ui, run: &Run, number: usize, commands: &mut Commands) {
    let siblings = run.siblings(number);
    if siblings.len() == 1 {
        return;
    }
    ui.add_space(1.0);
    let menu = ui.menu_button(
        RichText::new(format!("+{}", siblings.len() - 1)).color(theme::GOLD),
        |ui| {
            ScrollArea::vertical().max_height(400.0).show(ui, |ui| {
                for sibling in siblings {
                    if ui
                        .add(
                            Button::selectable(sibling == number, describe(run, sibling))
                                .wrap_mode(egui::TextWrapMode::Extend),
                        )
                        .clicked()
                    {
                        commands.push(Command::GoToGeneration(sibling));
                    }
                }
            });
        },
    );
    menu.response.on_hover_text("The history forks here: choose another branch");
}

pub fn describe(run: &Run, number: usize) -> String {
    let generation = &run.generations[number];
    let mut parents: Vec<&str> =
        generation.picks.iter().map(|pick| pick.generator.name.as_str()).collect();
    if parents.len() > 3 {
        parents.splice(2.., ["others"]);
    }
    match parents[..] {
        [] if run.is_revision(number) => format!("Generation {number}: the one before, edited"),
        [] => format!(
            "Generation {number}: {} and others from the database",
            generation.members[0].name
        ),
        _ => format!("Generation {number}: children of {}", parents.join(" + ")),
    }
}

fn legend(ui: &mut Ui, game: &dyn Game, commands: &mut Commands) {
    let entries = game.legend();
    ui.spacing_mut().interact_size.y = 16.0;
    ui.horizontal_wrapped(|ui| {
        ui.weak("Legend").on_hover_text(
            "The colours of the clouds. The brighter a spot, the more often that thing is there. Click one to wish for more or less of it.",
        );
        for family in Ingredient::all(entries).into_iter().filter(|it| !it.is_variant) {
            let entry = &entries[family.entries[0]];
            let name = ui.painter().layout_no_wrap(
                entry.family.to_lowercase(),
                egui::FontId::proportional(12.5),
                theme::TEXT,
            );
            let (rect, response) =
                ui.allocate_exact_size(vec2(name.size().x + 22.0, 16.0), Sense::CLICK);
            let label = format!("Legend: {}", family.word);
            response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Button, true, &label));
            egui::Popup::menu(&response).show(|ui| {
                let topic = Topic::Cover { of: family.word, region: Region::Anywhere };
                wishes::buttons(ui, game, &topic, commands);
            });
            let swatch =
                egui::Rect::from_center_size(rect.left_center() + vec2(9.0, 0.0), vec2(11.0, 11.0));
            ui.painter().rect(
                swatch,
                2.0,
                opaque(entry.colour),
                Stroke::new(1.0, theme::LINE),
                StrokeKind::Outside,
            );
            ui.painter().galley(
                rect.left_center() + vec2(20.0, -name.size().y / 2.0),
                name,
                theme::TEXT,
            );
            response.on_hover_ui(|ui| {
                for member in entries.iter().filter(|member| member.family == entry.family) {
                    ui.label(format!("{}   {}", member.symbol, member.name));
                }
            });
        }
    });
}
