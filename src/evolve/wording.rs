//! Wishes and likings in a designer's words, and topics as they are typed.

use super::features::{Ingredient, words_of};
use crate::kit::error::{Result, invalid};
use crate::kit::text;
use crate::model::breeding::MetricWords;
use crate::model::game::Game;
use crate::model::level::Metrics;
use crate::model::wish::{Region, Topic, Way, Wish};

/// Stands among the metrics wherever difficulty can be asked for or plotted.
pub const DIFFICULTY: &str = "difficulty";

impl Region {
    /// As it is typed, and as it ends a phrase.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Anywhere => ("anywhere", "anywhere"),
            Self::Left => ("left", "on the left"),
            Self::Right => ("right", "on the right"),
            Self::Top => ("top", "at the top"),
            Self::Bottom => ("bottom", "at the bottom"),
            Self::Middle => ("middle", "in the middle"),
            Self::TopLeft => ("top-left", "at the top left"),
            Self::TopRight => ("top-right", "at the top right"),
            Self::BottomLeft => ("bottom-left", "at the bottom left"),
            Self::BottomRight => ("bottom-right", "at the bottom right"),
        }
    }
}

impl Topic {
    pub fn of_metric(name: &str) -> Self {
        if name == DIFFICULTY { Self::Difficulty } else { Self::Metric(name.to_owned()) }
    }

    /// Reads a metric, `difficulty`, or a legend's name or symbol with perhaps `@` and a region.
    /// `metrics` are those of any level of the game.
    pub fn parse(typed: &str, game: &dyn Game, metrics: &Metrics) -> Result<Self> {
        let plain = |name: &str| name.trim().to_lowercase().replace(['_', '-'], " ");
        let metrics = Vec::from_iter(metrics.0.iter().map(|&(name, _)| name).chain([DIFFICULTY]));
        let metric = |name: &str| metrics.iter().find(|metric| plain(metric) == plain(name));
        let (legend, ingredients) = (game.legend(), Ingredient::all(game.legend()));
        let ingredient = |name: &str| {
            let is_entry = |at: usize| {
                name.chars().eq([legend[at].symbol]) || plain(&legend[at].name) == plain(name)
            };
            let named = ingredients.iter().find(|it| plain(&it.word) == plain(name));
            named.or_else(|| {
                ingredients.iter().find(|it| matches!(it.entries[..], [at] if is_entry(at)))
            })
        };
        if let Some(metric) = metric(typed) {
            return Ok(Self::of_metric(metric));
        }
        let (name, place) = match typed.rsplit_once('@') {
            Some(parts) if ingredient(typed).is_none() => parts,
            _ => (typed, "anywhere"),
        };
        let Some(ingredient) = ingredient(name) else {
            if metric(name).is_some() {
                return Err(invalid!(
                    "{name:?} is a figure of the whole level; only a legend entry can be asked for in a region"
                ));
            }
            let families =
                ingredients.iter().filter(|it| !it.is_variant).map(|it| it.word.as_str());
            let known = Vec::from_iter(metrics.iter().copied().chain(families));
            let (suggestion, known) = (text::suggestion(name, &known), known.join(", "));
            return Err(invalid!(
                "{name:?} is neither a metric nor in the legend{suggestion}; choose from {known}"
            ));
        };
        let region = Region::ALL.into_iter().find(|region| plain(region.words().0) == plain(place));
        let region = region.ok_or_else(|| {
            invalid!(
                "{place:?} is no region; choose from {}",
                Region::ALL.map(|it| it.words().0).join(", ")
            )
        })?;
        Ok(Self::Cover { of: ingredient.word.clone(), region })
    }

    /// Such as "coin at the top" or "ground height".
    pub fn in_words(&self) -> String {
        match self {
            Self::Metric(name) => name.replace('_', " "),
            Self::Cover { of, region: Region::Anywhere } => of.clone(),
            Self::Cover { of, region } => format!("{of} {}", region.words().1),
            Self::Difficulty => DIFFICULTY.to_owned(),
        }
    }
}

impl Wish {
    /// Such as "more coin at the top", "fewer pits" or "enemies from 20 to 30".
    pub fn in_words(&self, game: &dyn Game) -> String {
        let thing = self.about.in_words();
        let either = |less, more| if self.way == Way::More { more } else { less };
        match (self.way, &self.about) {
            (Way::Between([low, high]), _) => {
                format!("{thing} from {} to {}", figure(low), figure(high))
            }
            (_, Topic::Difficulty) => either("easier", "harder").to_owned(),
            (_, Topic::Cover { .. }) => format!("{} {thing}", either("less", "more")),
            (_, Topic::Metric(name)) => match words_of(game, name) {
                Some(MetricWords::Count(_, things) | MetricWords::Rate(things)) => {
                    format!("{} {things}", either("fewer", "more"))
                }
                Some(MetricWords::Scale(low, high)) => either(low, high).to_owned(),
                None => format!("{} {thing}", either("lower", "higher")),
            },
        }
    }
}

/// A metric's value, with no more digits than tell.
pub fn figure(value: f32) -> String {
    if value.fract() == 0.0 || value.abs() >= 10.0 {
        format!("{value:.0}")
    } else {
        format!("{value:.2}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::toy_game::Corridor;

    #[test]
    fn a_topic_is_read_by_name_or_symbol_and_a_slip_is_explained() {
        let parse = |typed| Topic::parse(typed, &Corridor, &Metrics(vec![("walls", 0.0)]));
        let more =
            |typed| Wish { about: parse(typed).unwrap(), way: Way::More }.in_words(&Corridor);
        assert_eq!(
            ["Walls", "wall@top_left", "#", "difficulty"].map(more),
            ["more walls", "more wall at the top left", "more wall", "harder"]
        );
        for (typed, cause) in [
            ("flor", "floor"),
            ("wall@lft", "left"),
            ("walls@left", "whole level"),
            ("", "neither"),
        ] {
            assert!(parse(typed).unwrap_err().to_string().contains(cause), "{typed}");
        }
    }
}
