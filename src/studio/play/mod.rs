//! Playing and watching: one screen, and one view for each game.

mod attempt;
mod hotline;
mod hud;
mod islands;
mod keys;
mod labyrinth;
mod mouse_look;
mod own;
mod platformer;
mod screen;
#[cfg(test)]
mod testing;
mod view;
mod wolf3d;

use std::any::Any;

pub use self::screen::{Mode, Session};
use self::view::PlayView;
use crate::game::Level;
use crate::games::hotline::level::HotlineLevel;
use crate::games::islands::level::IslandsLevel;
use crate::games::labyrinth::level::LabyrinthLevel;
use crate::games::own::level::OwnLevel;
use crate::games::platformer::level::PlatformerLevel;
use crate::games::wolf3d::level::WolfLevel;

/// The list of views, one line a game.
fn view_of(level: &dyn Level) -> Option<Box<dyn PlayView>> {
    let level: &dyn Any = level;
    if let Some(level) = level.downcast_ref::<PlatformerLevel>() {
        return Some(Box::new(platformer::PlatformerView::new(&level.layout, level.scenery)));
    }
    if let Some(level) = level.downcast_ref::<HotlineLevel>() {
        return Some(Box::new(hotline::HotlineView::new(level)));
    }
    if let Some(level) = level.downcast_ref::<IslandsLevel>() {
        return Some(Box::new(islands::IslandsView::new(level)));
    }
    if let Some(level) = level.downcast_ref::<LabyrinthLevel>() {
        return Some(Box::new(labyrinth::LabyrinthView::new(level)));
    }
    if let Some(level) = level.downcast_ref::<WolfLevel>() {
        return Some(Box::new(wolf3d::WolfView::new(level.course().clone())));
    }
    Some(Box::new(own::OwnView::new(level.downcast_ref::<OwnLevel>()?.grid.clone())))
}
