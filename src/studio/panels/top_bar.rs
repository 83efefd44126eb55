//! Menus, the games, and the Breed button.

use egui::containers::menu::MenuButton;
use egui::{Align, Button, Label, Layout, MenuBar, RichText, Ui, vec2};

use crate::studio::actions::Action;
use crate::studio::command::{Command, Commands};
use crate::studio::state::{Hints, Screen, Studio};
use crate::studio::widgets::{counted, primary_button};
use crate::studio::{games, theme};

pub fn show(ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
    let style = ui.style().clone();
    ui.spacing_mut().interact_size.y = 30.0;
    MenuBar::new().style(style.as_ref().clone()).ui(ui, |ui| {
        menus(ui, studio, commands);
        ui.separator();
        for (number, tab) in studio.tabs.iter().enumerate() {
            if !games::own::menu::has_a_button(studio, number, ui.ctx().content_rect().width()) {
                continue;
            }
            let button =
                Button::selectable(number == studio.current_tab, shortened(tab.game.title()));
            let shortcut = ui.ctx().format_shortcut(&Action::NextGame.shortcut());
            if ui
                .add(button)
                .on_hover_text(format!("Breed generators for this game  ({shortcut})"))
                .clicked()
            {
                commands.push(Command::ShowGame(number));
            }
        }
        games::own::menu::menu(ui, studio, commands);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            breed_button(ui, studio, commands)
        });
    });
}

/// A designer's game may have a name that would crowd the bar.
fn shortened(title: &str) -> String {
    const LONGEST: usize = 14;
    match title.chars().count() {
        ..=LONGEST => title.to_owned(),
        _ => title.chars().take(LONGEST - 1).chain(['…']).collect(),
    }
}

fn menus(ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
    use Action::*;
    let file: &[&[Action]] = &[
        &[NewRun, Runs, Open, Merge, Learn, Starters],
        &[RenameRun, Save, SaveAs],
        &[ExportLevels, ExportCampaign, ExportGenerators],
        &[Quit],
    ];
    let edit: &[&[Action]] = &[
        &[Undo, Redo],
        &[Edit],
        &[Mark, ClearMarks, Keep, Rename, Compare],
        &[EarlierGeneration, LaterGeneration, Family],
    ];
    let undo = studio.tab().workspace.as_ref().map(|workspace| &workspace.undo);
    for (title, groups) in [("File", file), ("Edit", edit), ("Help", &[&[Help]])] {
        let button = Button::new(title).frame_when_inactive(false);
        MenuButton::from_button(button).ui(ui, |ui| {
            ui.set_min_width(260.0);
            for (place, group) in groups.iter().enumerate() {
                if place > 0 {
                    ui.separator();
                }
                for &action in *group {
                    let step = match action {
                        Undo => undo.and_then(|undo| undo.undo_step()),
                        Redo => undo.and_then(|undo| undo.redo_step()),
                        Edit => Some("this level"),
                        _ => None,
                    };
                    let label = format!("{} {}", action.label(), step.unwrap_or_default());
                    action.menu_item(label.trim_end(), ui, studio, commands);
                    if action == Help {
                        hints_item(ui, studio, commands);
                    }
                }
            }
        });
    }
}

fn hints_item(ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
    let are_off = studio.hints == Hints::Off;
    let button = ui.button(if are_off { "Show the hints" } else { "Stop the hints" });
    if button.on_hover_text("Four notes that lead through one generation").clicked() {
        commands.push(Command::ShowHints(are_off));
    }
}

fn breed_button(ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
    let size = vec2(210.0, 30.0);
    let others = studio
        .opening
        .iter()
        .map(|work| &work.job)
        .chain(studio.tab().source.reloading.iter().map(|work| &work.job));
    let busy = match &studio.breeding {
        Some(it) if it.is_search => {
            Some((&it.work.job, "Searching", "Stop, and show the best so far  (Escape)"))
        }
        Some(it) => Some((&it.work.job, "Breeding", "Stop breeding  (Escape)")),
        None => others
            .inspect(|_| ui.ctx().request_repaint_after_secs(0.1))
            .find(|job| job.progress().1 > 0)
            .map(|job| (job, "Finding starters", "Stop, and keep these cards")),
    };
    if let Some((job, doing, tooltip)) = busy {
        let (done, total) = job.progress();
        let label = format!("{doing} {}%… Stop", 100 * done / total.max(1));
        // The second half of a double click on Breed lands here.
        let is_repeat =
            ui.input(|it| it.pointer.button_double_clicked(egui::PointerButton::Primary));
        if ui.add(Button::new(label).min_size(size)).on_hover_text(tooltip).clicked() && !is_repeat
        {
            commands.push(Command::StopBreeding);
        }
        return ui.ctx().request_repaint_after_secs(0.1);
    }
    if matches!(studio.view.screen, Screen::Canvas) {
        let search = Action::Breed.command(studio);
        let button = match search {
            Some(_) => primary_button("Find twelve for this target"),
            None => Button::new("Paint something to search"),
        };
        let response = ui.add_enabled(search.is_some(), button.min_size(size));
        let tooltip = "Search for playable generators that put these things there  (Enter)";
        return commands.extend(search.filter(|_| response.on_hover_text(tooltip).clicked()));
    }
    let marked = studio.document().map_or(&[][..], |document| &document.run.marked);
    let label = format!("Breed from {}", counted(marked.len(), "parent"));
    let button = if marked.is_empty() {
        Button::new(RichText::new("Pick parents to breed").color(theme::BRIGHT))
            .fill(theme::SELECTED)
    } else {
        primary_button(&label)
    };
    Action::Breed.as_button(button.min_size(size), ui, studio, commands);
    if !marked.is_empty() {
        Action::ClearMarks.as_button(
            Button::new("Clear").frame_when_inactive(false),
            ui,
            studio,
            commands,
        );
        // Parents may be marked on another page, where no card shows it.
        let names: Vec<&str> = marked.iter().map(|parent| parent.name.as_str()).collect();
        if ui.available_width() >= 160.0 {
            ui.add(Label::new(RichText::new(names.join(" + ")).color(theme::ACCENT)).truncate());
        }
    }
}
