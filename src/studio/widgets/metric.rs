//! Metrics and wishes in words, with their units.

use crate::evolve::features::words_of;
use crate::evolve::wording::{DIFFICULTY, figure};
use crate::model::game::Game;
use crate::model::genes::capitalised;
use crate::model::metric_label::{MetricLabel, Unit};
use crate::model::wish::{Topic, Way, Wish};

const DIFFICULTY_LABEL: MetricLabel = MetricLabel::new(
    DIFFICULTY,
    DIFFICULTY,
    Unit::Score,
    "How hard a level that can be won is for a person",
);

/// A metric that its game does not explain goes by its name.
pub fn label(game: &dyn Game, name: &'static str) -> MetricLabel {
    find(game, name).unwrap_or(MetricLabel::new(name, name, Unit::Count, name))
}

pub fn label_of_topic(game: &dyn Game, topic: &Topic) -> Option<MetricLabel> {
    match topic {
        Topic::Metric(name) => find(game, name),
        Topic::Difficulty => Some(DIFFICULTY_LABEL),
        Topic::Cover { .. } => None,
    }
}

fn find(game: &dyn Game, name: &str) -> Option<MetricLabel> {
    game.metric_labels().iter().copied().chain([DIFFICULTY_LABEL]).find(|it| it.name == name)
}

impl MetricLabel {
    /// For a menu or an axis, as in "pits, % of columns".
    pub fn title(self) -> String {
        let label = self.label;
        match self.unit {
            Unit::Count => format!("{label} per level"),
            Unit::Per(much) => format!("{label} per {much}"),
            Unit::Share(whole) => format!("{label}, % of {whole}"),
            Unit::Place(_, way) => format!("{label}, % {way}"),
            Unit::Measure(unit) => format!("{label}, in {unit}"),
            Unit::Flag => format!("{label}, % of levels"),
            Unit::Score => format!("{label}, from 0 to 1"),
        }
    }

    pub fn tooltip(self) -> String {
        let (title, Self { name, meaning, .. }) = (capitalised(&self.title()), self);
        format!("{title}\n{meaning}.\nIn files and commands: {name}")
    }

    /// What its figures are multiplied by to be in the unit of its title.
    pub fn scale(self) -> f32 {
        if matches!(self.unit, Unit::Share(_) | Unit::Place(..) | Unit::Flag) { 100.0 } else { 1.0 }
    }

    /// With as much of its unit as fits in a table.
    pub fn value(self, value: f32) -> String {
        let number = self.number(value);
        match self.unit {
            Unit::Count | Unit::Per(_) | Unit::Score => number,
            Unit::Flag if value == 0.0 => "no".to_owned(),
            Unit::Flag if value == 1.0 => "yes".to_owned(),
            Unit::Share(_) | Unit::Flag => format!("{number}%"),
            Unit::Place(_, way) => format!("{number}% {way}"),
            Unit::Measure(unit) => format!("{number} {}", super::unit_for(value.into(), unit)),
        }
    }

    /// Such as "pits: 20% of columns", or with two values "pits: 10 to 20% of columns".
    pub fn phrase(self, values: &[f32]) -> String {
        let numbers = Vec::from_iter(values.iter().map(|&value| self.number(value))).join(" to ");
        let unit = match self.unit {
            Unit::Count => " per level".to_owned(),
            Unit::Per(much) => format!(" per {much}"),
            Unit::Share(whole) => format!("% of {whole}"),
            Unit::Place(_, way) => format!("% {way}"),
            Unit::Measure(unit) => {
                format!(" {}", if numbers == "1" { super::unit_for(1.0, unit) } else { unit })
            }
            Unit::Flag => "% of levels".to_owned(),
            Unit::Score => " out of 1".to_owned(),
        };
        format!("{}: {numbers}{unit}", self.label)
    }

    fn number(self, value: f32) -> String {
        let shown = value * self.scale();
        // Tenths are enough from 1 on.
        let steps = if shown.abs() < 1.0 && self.scale() == 1.0 { 100.0 } else { 10.0 };
        let rounded = (shown * steps).round() / steps;
        // Adding 0 takes the sign off a negative zero.
        if rounded.abs() < 10.0 { (rounded + 0.0).to_string() } else { figure(shown) }
    }
}

/// As the command line says it, except where that would be a metric's bare name or figure.
pub fn wish_in_words(game: &dyn Game, wish: &Wish) -> String {
    let Some(metric) = label_of_topic(game, &wish.about) else { return wish.in_words(game) };
    let either = |less, more| if wish.way == Way::More { more } else { less };
    let label = metric.label;
    match (wish.way, metric.unit) {
        (Way::Between(span), _) => metric.phrase(&span),
        (_, Unit::Score) => wish.in_words(game),
        _ if words_of(game, metric.name).is_some() => wish.in_words(game),
        (_, Unit::Place(back, on)) => format!("{label} further {}", either(back, on)),
        (_, Unit::Count) => format!("{} {label}", either("fewer", "more")),
        (_, Unit::Per(much)) => format!("{} {label} per {much}", either("fewer", "more")),
        _ => format!("{label}: {}", either("less", "more")),
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;
    use std::sync::Arc;

    use super::*;
    use crate::games::{self, own::OwnGame};
    use crate::kit::random::Random;

    #[test]
    fn every_metric_of_every_game_has_a_label_and_a_title_of_its_own() {
        // A designer's game has some metrics only if it has enemies and targets.
        let depot = OwnGame::example("depot").unwrap();
        let rat = r##"rat = { symbol = "r", colour = "#888", role = "enemy" }"##;
        let own = depot.with_text(&(depot.definition.text.clone() + rat)).unwrap();
        let own: Arc<dyn Game> = Arc::new(own);
        for game in games::all().into_iter().map(|game| game as Arc<dyn Game>).chain([own]) {
            let level = game.random_genome(&mut Random::new(1)).level(game.sizes().default, 0);
            let names = Vec::from_iter(level.metrics().0.into_iter().map(|(name, _)| name));
            let labels = game.metric_labels();
            assert_eq!(Vec::from_iter(labels.iter().map(|it| it.name)), names);
            let titles: HashSet<String> = labels.iter().map(|it| it.title()).collect();
            assert_eq!(titles.len(), names.len(), "{}", game.name());
        }
    }

    #[test]
    fn figures_and_wishes_are_said_with_their_units() {
        let [platformer, islands] =
            ["platformer", "islands"].map(|name| games::named(name).unwrap());
        assert_eq!(label(&*platformer, "enemies").phrase(&[2.78]), "enemies: 2.8 per 100 columns");
        let slope = label(&*platformer, "slope");
        assert_eq!(
            [-0.001, 1.0, 12.4].map(|it| slope.value(it)),
            ["0 cells", "1 cell", "12 cells"]
        );
        assert_eq!(label(&*islands, "land_x").value(0.483), "48% east");

        let wish =
            |name, way| wish_in_words(&*islands, &Wish { about: Topic::of_metric(name), way });
        assert_eq!(wish("land_x", Way::Less), "centre further west");
        assert_eq!(wish("fill", Way::Between([0.25, 0.5])), "land: 25 to 50% of the map");
        assert_eq!(wish("monsters", Way::More), "more monsters");
    }
}
