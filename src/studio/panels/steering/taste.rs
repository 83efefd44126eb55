//! What the studio has learned of the designer's taste, as guesses to confirm or dismiss.

use egui::{Align, Button, Layout, Ui};

use super::note;
use crate::evolve::taste::Guess;
use crate::model::run::Settings;
use crate::studio::apply::Steering;
use crate::studio::command::{Command, Commands};
use crate::studio::state::{Document, Studio};
use crate::studio::widgets::chip::{Chip, Sign};
use crate::studio::widgets::counted;

const ROW: f32 = 26.0;

pub fn show(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    let settings = document.run.settings;
    ui.horizontal(|ui| {
        let switch = ui.checkbox(&mut { settings.steer }, "Learn my taste").on_hover_text(
            "Favour the children that your picks suggest you will like, as far as the picks agree",
        );
        if switch.changed() {
            commands.push(Command::SetSettings(Settings { steer: !settings.steer, ..settings }));
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let has_learned =
                !document.run.comparisons(&[]).is_empty() || !document.run.dismissed.is_empty();
            let clear = ui.add_enabled(has_learned, Button::new("Forget"));
            if clear
                .on_hover_text("Forget the picks and the dismissed guesses so far, and learn anew")
                .clicked()
            {
                commands.push(Command::Steer(Steering::ClearTaste));
            }
        });
    });
    // Of one height, so that the buttons below stay put while it learns.
    ui.allocate_ui([ui.available_width(), 0.0].into(), |ui| {
        ui.set_min_height(2.0 * ROW + 18.0);
        ui.spacing_mut().item_spacing.y = 2.0;
        if !settings.steer {
            return note(ui, "Off: your picks choose only the parents.");
        }
        if !settings.screen {
            return note(ui, "It rests while breeding is plain, in the Breeding tab.");
        }
        let taste = match studio.insights.taste(document) {
            Some(Ok(taste)) => taste,
            Some(Err(problem)) => return note(ui, &problem),
            None => return note(ui, "Looking at your picks…"),
        };
        let choices = counted(taste.choices, "choice");
        let lead = match (taste.choices, taste.guesses.len()) {
            (0, _) => "Nothing yet. Click the cards that you like, and this says what they have \
                       in common."
                .to_owned(),
            (_, 0) => format!("Nothing stands out from {choices}."),
            _ => format!("From {choices}, you seem to want"),
        };
        note(ui, &lead);
        taste.guesses.iter().for_each(|guess| chip(ui, guess, document, commands));
    });
}

fn chip(ui: &mut Ui, guess: &Guess, document: &Document, commands: &mut Commands) {
    let text = &guess.wish.in_words(&*document.game);
    let buttons = &[(Sign::Tick, "Wish for"), (Sign::Cross, "Dismiss")];
    let (response, clicked) =
        Chip { text, aside: guess.sureness_in_words(), filled: guess.sureness, buttons }.show(ui);
    response.on_hover_text(format!(
        "{text}: {:.0}% sure. A guess steers only as far as it is sure.",
        100.0 * guess.sureness
    ));
    commands.extend(clicked.map(|button| {
        Command::Steer(match button {
            0 => Steering::Wish(vec![guess.wish.clone()]),
            _ => Steering::Dismiss(guess.wish.about.clone()),
        })
    }));
}
