//! The designer's wishes, and the controls to make one.

use egui::{Button, ComboBox, Ui};

use super::{heading, note};
use crate::evolve::features::Ingredient;
use crate::evolve::wording::DIFFICULTY;
use crate::model::game::Game;
use crate::model::genes::capitalised;
use crate::model::metric_label::MetricLabel;
use crate::model::wish::{Region, Topic, Way, Wish};
use crate::studio::apply::Steering;
use crate::studio::command::{Command, Commands};
use crate::studio::state::{Document, Studio};
use crate::studio::widgets::chip::{Chip, Sign};
use crate::studio::widgets::metric::{self, wish_in_words};

pub fn show(ui: &mut Ui, studio: &Studio, document: &Document, commands: &mut Commands) {
    let game = &*document.game;
    heading(ui, "Wish for something");
    let id = ui.scope_id().with(("topic", game.name()));
    let mut topic = ui.data(|data| data.get_temp(id)).unwrap_or(Topic::Difficulty);
    // A metric's unit needs the room that a legend entry leaves to its region.
    let has_region = matches!(topic, Topic::Cover { .. });
    ui.columns(1 + usize::from(has_region), |columns| {
        choose_topic(&mut columns[0], studio, document, &mut topic);
        if let (Topic::Cover { region, .. }, Some(ui)) = (&mut topic, columns.get_mut(1)) {
            let menu = ComboBox::from_id_salt("region").width(ui.available_width()).height(420.0);
            menu.selected_text(region.words().1).show_ui(ui, |ui| {
                Region::ALL
                    .into_iter()
                    .for_each(|it| _ = ui.selectable_value(region, it, it.words().1));
            });
        }
    });
    ui.horizontal_wrapped(|ui| buttons(ui, game, &topic, commands));
    ui.data_mut(|data| data.insert_temp(id, topic));
    match (document.run.wishes.is_empty(), document.run.settings.screen) {
        (true, _) => note(ui, "A wish steers every generation until you drop it."),
        (false, true) => _ = ui.horizontal_wrapped(|ui| chips(ui, document, commands)),
        (false, false) => note(ui, "Wishes rest while breeding is plain."),
    }
}

fn choose_topic(ui: &mut Ui, studio: &Studio, document: &Document, topic: &mut Topic) {
    let game = &*document.game;
    let chosen = metric::label_of_topic(game, topic);
    let (name, region) = match &*topic {
        Topic::Cover { of, region } => (of.clone(), *region),
        other => (chosen.map_or_else(|| other.in_words(), MetricLabel::title), Region::Anywhere),
    };
    let contrasts = studio.insights.contrasts(document.run.members(), document);
    let menu = ComboBox::from_id_salt("topic").width(ui.available_width()).height(420.0).truncate();
    let menu = menu.selected_text(name).show_ui(ui, |ui| {
        let metrics = contrasts.iter().flat_map(|it| &it.metrics).copied();
        for name in [DIFFICULTY].into_iter().chain(metrics) {
            let metric = metric::label(game, name);
            ui.selectable_value(topic, Topic::of_metric(name), metric.title())
                .on_hover_text(metric.tooltip());
        }
        ui.separator();
        ui.weak("From the legend");
        for Ingredient { word, is_variant, .. } in Ingredient::all(document.game.legend()) {
            let label = format!("{}{word}", if is_variant { "    " } else { "" });
            ui.selectable_value(topic, Topic::Cover { of: word, region }, label);
        }
    });
    let usual = "What to wish about: a metric, or anything in the legend";
    menu.response.on_hover_text(chosen.map_or(usual.to_owned(), MetricLabel::tooltip));
}

/// One for less of a thing, and one for more.
pub fn buttons(ui: &mut Ui, game: &dyn Game, topic: &Topic, commands: &mut Commands) {
    for way in [Way::Less, Way::More] {
        let wish = Wish { about: topic.clone(), way };
        // The region has a control of its own, and would make the buttons long.
        let about = match topic {
            Topic::Cover { of, .. } => Topic::Cover { of: of.clone(), region: Region::Anywhere },
            other => other.clone(),
        };
        let label = capitalised(&wish_in_words(game, &Wish { about, way }));
        if ui
            .add(Button::new(label))
            .on_hover_text(format!("Wish for {}", wish_in_words(game, &wish)))
            .clicked()
        {
            commands.push(Command::Steer(Steering::Wish(vec![wish])));
        }
    }
}

pub fn chips(ui: &mut Ui, document: &Document, commands: &mut Commands) {
    for wish in &document.run.wishes {
        let text = &wish_in_words(&*document.game, wish);
        let chip =
            Chip { text, aside: "", filled: 1.0, buttons: &[(Sign::Cross, "Drop the wish for")] };
        let (response, clicked) = chip.show(ui);
        if let Some(metric) = metric::label_of_topic(&*document.game, &wish.about) {
            response.on_hover_text(metric.tooltip());
        }
        if clicked.is_some() {
            commands.push(Command::Steer(Steering::DropWish(wish.about.clone())));
        }
    }
}
