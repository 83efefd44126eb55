//! Where a child came from, in words.

use egui::Color32;

use crate::model::run::{Birth, BirthKind};
use crate::studio::theme;

pub fn tag(kind: BirthKind) -> (&'static str, Color32) {
    match kind {
        BirthKind::Refined => ("refined", theme::QUIET),
        BirthKind::Mixed => ("mixed", theme::GOOD),
        BirthKind::Bold => ("bold", theme::HARD),
        BirthKind::NewBlood => ("new blood", theme::GOLD),
    }
}

pub fn sentence(Birth { kind, part, donor }: &Birth) -> String {
    match (kind, part, donor) {
        (BirthKind::Mixed, Some(part), Some(donor)) => format!("Mixed: {part} of {donor}"),
        (BirthKind::NewBlood, Some(part), Some(donor)) => format!("New blood: {part} of {donor}"),
        (BirthKind::Refined, ..) => "Refined: the same look, with other details".to_owned(),
        (_, Some(part), _) => format!("A bold change: {part}, made anew"),
        _ => "A bold change".to_owned(),
    }
}
