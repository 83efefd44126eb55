//! What each game adds to the studio, in a folder of its own. The rest of the studio reaches
//! those folders only through [`of`] and [`play_view`].

mod hotline;
mod islands;
mod labyrinth;
mod lens;
pub mod own;
mod platformer;
mod tool;
mod wolf3d;

use egui::Ui;

pub use self::lens::Sight;
use self::lens::{Lens, LensWords};
pub use self::tool::{Tool, ToolButton};
use super::play::view::PlayView;
use crate::model::game::Game;
use crate::model::level::Level;

const REGISTRY: [&dyn AnyPart; 6] = [
    &platformer::PART,
    &hotline::PART,
    &wolf3d::PART,
    &islands::PART,
    &labyrinth::PART,
    &own::PART,
];

/// The part of the studio for a game whose levels are of type `L`.
struct Part<L: 'static> {
    is_for: fn(game_name: &str) -> bool,
    play: fn(&L) -> Box<dyn PlayView>,
    lenses: &'static [Lens<L>],
    tools: &'static [ToolButton],
}

/// A [`Part`] without its type of level.
pub trait AnyPart {
    fn is_for(&self, game: &dyn Game) -> bool;

    /// `None` for a level of another game.
    fn play(&self, level: &dyn Level) -> Option<Box<dyn PlayView>>;

    fn lenses(&self) -> Vec<LensWords>;

    /// `lens` is a place among [`Self::lenses`].
    fn show_lens(&self, lens: usize, ui: &mut Ui, sight: Sight);

    fn tools(&self) -> &'static [ToolButton];
}

impl<L: Level> AnyPart for Part<L> {
    fn is_for(&self, game: &dyn Game) -> bool {
        (self.is_for)(game.name())
    }

    fn play(&self, level: &dyn Level) -> Option<Box<dyn PlayView>> {
        level.as_type().map(self.play)
    }

    fn lenses(&self) -> Vec<LensWords> {
        self.lenses.iter().map(|lens| lens.words).collect()
    }

    fn show_lens(&self, lens: usize, ui: &mut Ui, sight: Sight) {
        if let Some((lens, level)) = self.lenses.get(lens).zip(sight.shown.level.as_type()) {
            (lens.show)(ui, sight, level);
        }
    }

    fn tools(&self) -> &'static [ToolButton] {
        self.tools
    }
}

pub fn of(game: &dyn Game) -> &'static dyn AnyPart {
    REGISTRY.into_iter().find(|part| part.is_for(game)).expect("every game is in the registry")
}

pub fn play_view(level: &dyn Level) -> Option<Box<dyn PlayView>> {
    REGISTRY.into_iter().find_map(|part| part.play(level))
}
