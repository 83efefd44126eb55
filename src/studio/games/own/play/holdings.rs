//! The strip above a level in play: health, what is in hand, and what is still needed.

use egui::{Align2, Color32, FontId, Painter, Rect, Vec2, vec2};

use super::scene::Art;
use crate::games::own::definition::Role;
use crate::games::own::grid::Grid;
use crate::games::own::rules::World;
use crate::studio::play::hud;
use crate::studio::theme;
use crate::studio::widgets::pictures::WHOLE;

const WIDTH_WITH_NAME: f32 = 140.0;

pub fn draw(painter: &Painter, strip: Rect, grid: &Grid, world: &World, art: &mut Art) {
    let (definition, font) = (&grid.definition, FontId::proportional(14.0));
    painter.rect_filled(strip, 0.0, hud::PLATE);
    let mut at = strip.left_center() + vec2(14.0, 0.0);
    if let Some(full) = definition.later.health {
        let left = world.things.health;
        let colour = if left <= 1 { theme::BAD } else { theme::BRIGHT };
        let text = format!("health {left}/{full}");
        at.x = painter.text(at, Align2::LEFT_CENTER, text, font.clone(), colour).right() + 20.0;
    }
    let mut tiles = Vec::from_iter(definition.with_role(Role::Pickup));
    tiles.retain(|&tile| definition.tile(tile).traits.heals == 0 || definition.is_needed(tile));
    tiles.sort_by_key(|&tile| !definition.is_needed(tile));
    let tiles = definition.with_role(Role::Target).chain(tiles);
    let counts = Vec::from_iter(tiles.filter_map(|tile| Some((tile, count(grid, world, tile)?))));
    let has_room_for_names = strip.right() - at.x >= WIDTH_WITH_NAME * counts.len() as f32;
    for (tile, (mut text, colour)) in counts {
        if has_room_for_names {
            text = format!("{} {text}", definition.tile(tile).name.replace('_', " "));
        }
        let icon = Align2::LEFT_CENTER.anchor_size(at, Vec2::splat(24.0));
        painter.image(art.figure(painter.ctx(), grid, tile), icon, WHOLE, Color32::WHITE);
        let start = icon.right_center() + vec2(4.0, 0.0);
        at.x = painter.text(start, Align2::LEFT_CENTER, text, font.clone(), colour).right() + 20.0;
    }
}

/// `None` if the level has none of the tile.
fn count(grid: &Grid, world: &World, tile: u8) -> Option<(String, Color32)> {
    let definition = &grid.definition;
    let cells = Vec::from_iter(grid.all().filter(|&cell| grid.cells[cell] == tile));
    let is_a_target = grid.role(*cells.first()?) == Role::Target;
    let is_done =
        |cell: usize| if is_a_target { world.things.has_crate(cell) } else { world.is_used(cell) };
    let (done, all) = (cells.iter().filter(|&&cell| is_done(cell)).count(), cells.len());
    let colour = |count: usize| if count == 0 { theme::QUIET } else { theme::BRIGHT };
    Some(if definition.is_needed(tile) && done < all {
        (format!("{done}/{all}, needed"), theme::GOLD)
    } else if definition.spent >> tile & 1 == 1 {
        let held = world.things.in_hand(grid, tile);
        (format!("×{held}"), colour(held))
    } else {
        (format!("{done}/{all}"), colour(done))
    })
}
