//! The menu that starts, opens and tries games of a designer's own, and the buttons to their form.

use egui::containers::menu::MenuButton;
use egui::{Button, Ui};

use crate::games::own::level::OwnLevel;
use crate::games::own::{EXAMPLES, OwnGame};
use crate::kit::rect::Rect;
use crate::model::level::Level;
use crate::studio::actions::Action;
use crate::studio::command::{Command, Commands};
use crate::studio::dialogs::{Done, FileTask};
use crate::studio::state::Studio;

pub fn menu(ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
    // The Breed button and Clear need the rest of the bar.
    let label = if ui.available_width() >= 360.0 { "Your game" } else { "+" };
    let button = Button::new(label).frame_when_inactive(false);
    let (response, _) = MenuButton::from_button(button).ui(ui, |ui| {
        ui.set_min_width(300.0);
        Action::NewDefinition.menu_item(Action::NewDefinition.label(), ui, studio, commands);
        let tooltip =
            "An LDtk project, Tiled maps or text grids. You can also drop them on the window";
        if ui.button("Import your levels…").on_hover_text(tooltip).clicked() {
            commands.push(Command::Ask(FileTask::Import));
        }
        if ui
            .button("Open a definition…")
            .on_hover_text("A .toml file of tiles and rules")
            .clicked()
        {
            commands.push(Command::Ask(FileTask::OpenDefinition));
        }
        if let Some(path) = studio.watched_path().map(|path| path.display().to_string())
            && ui.button("Copy the definition's path").on_hover_text(&path).clicked()
        {
            ui.ctx().copy_text(path);
        }
        open_games(ui, studio, commands);
        if !studio.recent_definitions.is_empty() {
            ui.separator();
            ui.weak("Recent");
        }
        for path in &studio.recent_definitions {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            if ui.button(name).on_hover_text(path.display().to_string()).clicked() {
                commands.push(Command::OpenFiles(vec![path.clone()]));
            }
        }
        ui.separator();
        ui.weak("Examples");
        for example in EXAMPLES {
            if ui
                .button(example.summary)
                .on_hover_text("Breed generators for this example")
                .clicked()
            {
                let done = OwnGame::example(example.word).map(|game| Done::Definition(game, None));
                commands.extend(done.map(Box::new).map(Command::Finish));
            }
        }
    });
    response.on_hover_text("Breed for a game of your own, defined in a short text file");
}

fn own_tabs(studio: &Studio) -> impl DoubleEndedIterator<Item = usize> {
    (0..studio.tabs.len()).filter(|&tab| OwnGame::of(&*studio.tabs[tab].game).is_some())
}

fn open_games(ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
    if own_tabs(studio).next().is_some() {
        ui.separator();
        ui.weak("Open now");
    }
    for tab in own_tabs(studio) {
        let title = studio.tabs[tab].game.title();
        ui.horizontal(|ui| {
            if ui.selectable_label(tab == studio.current_tab, title).clicked() {
                commands.push(Command::ShowGame(tab));
            }
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                if ui.button(format!("Close {title}")).on_hover_text("Its run is kept").clicked() {
                    commands.push(Command::CloseGame(tab));
                }
            });
        });
    }
}

/// A narrow bar shows the current game of the designer's own, or the latest. The menu has them all.
pub fn has_a_button(studio: &Studio, tab: usize, window_width: f32) -> bool {
    let room = 1 + ((window_width - 1200.0) / 120.0).max(0.0) as usize;
    let mut own = Vec::from_iter(own_tabs(studio).rev());
    own.sort_by_key(|&it| it != studio.current_tab);
    own.iter().position(|&it| it == tab).is_none_or(|rank| rank < room)
}

pub fn rules_button(ui: &mut Ui, studio: &Studio, commands: &mut Commands) {
    let tooltip = "Change this game's rules, tiles and rooms, and try them";
    if OwnGame::of(&*studio.tab().game).is_some()
        && ui.button("Rules…").on_hover_text(tooltip).clicked()
    {
        commands.push(Command::EditDefinition(None));
    }
}

/// For the level editor.
pub fn room_button(
    ui: &mut Ui,
    studio: &Studio,
    level: &dyn Level,
    selection: Option<Rect>,
    commands: &mut Commands,
) {
    let is_of_this_game = |it: &&OwnLevel| it.grid.definition.legend == studio.tab().game.legend();
    let Some(OwnLevel { grid, .. }) = level.as_type().filter(is_of_this_game) else { return };
    let tooltip = "Add what is selected to the game's definition, as a room for every level";
    let response =
        ui.add_enabled(selection.is_some(), Button::new("Make a room…").sense(egui::Sense::CLICK));
    let response = response.on_hover_text(tooltip).on_disabled_hover_text(tooltip);
    if let Some(area) = selection.filter(|_| response.clicked()) {
        let row = |y| {
            (area.left..area.right).filter_map(|x| Some(grid.tile(grid.at(x, y)?).symbol)).collect()
        };
        commands.push(Command::EditDefinition(Some((area.top..area.bottom).map(row).collect())));
    }
}
