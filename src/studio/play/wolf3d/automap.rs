//! The map of what has been seen: small in a corner, or large over the view.

use egui::{Align2, Color32, Mesh, Painter, Rect, Shape, Stroke, Vec2, vec2};

use super::hud::PLATE;
use super::raycaster::Camera;
use crate::games::wolf3d::codes::{Material, Pickup, Tile};
use crate::games::wolf3d::grid::{Cell, Grid, SIDE};
use crate::games::wolf3d::legend::{self, LEGEND};
use crate::games::wolf3d::map::Map;
use crate::games::wolf3d::rules::{Space, World};
use crate::studio::theme;

/// Cells across the small map, which follows the hero.
const NEARBY: f32 = 27.0;

pub struct Automap {
    pub seen: Grid<bool>,
    materials: Grid<Option<Material>>,
    /// Indexes into the legend.
    plan: Grid<u8>,
}

impl Automap {
    pub fn new(map: &Map) -> Self {
        let plan = Grid::from_values(legend::plan(map).cells).unwrap_or_else(|| Grid::filled(0));
        Self { seen: Grid::filled(false), materials: map.room_materials(), plan }
    }

    pub fn draw(
        &self,
        painter: &Painter,
        screen: Rect,
        map: &Map,
        world: &World,
        camera: Camera,
        is_large: bool,
    ) {
        let (share, cells) = if is_large { (0.92, SIDE as f32) } else { (0.28, NEARBY) };
        let pixel = 1.0 / painter.pixels_per_point();
        let step = (share * screen.size().min_elem() / cells / pixel).floor().max(1.0) * pixel;
        let size = Vec2::splat(step * cells);
        let (window, middle) = if is_large {
            (Rect::from_center_size(screen.center(), size), size / 2.0)
        } else {
            let window = Align2::RIGHT_TOP.align_size_within_rect(size, screen.shrink(15.0));
            (window, step * Vec2::from(camera.position))
        };
        let corner = ((window.center() - middle) / pixel).round() * pixel;
        painter.rect_filled(window.expand(3.0), theme::ROUNDING, PLATE);
        let painter = painter.with_clip_rect(window);

        let mut mesh = Mesh::default();
        for cell in self.seen.cells_where(|is_seen| is_seen) {
            let place = corner + step * vec2(cell.x() as f32, cell.y() as f32);
            mesh.add_colored_rect(
                Rect::from_min_size(place, Vec2::splat(step)),
                self.colour(map, world, cell),
            );
        }
        painter.add(mesh);

        let (hero, ahead) = (
            corner + step * Vec2::from(camera.position),
            (4.0 + 0.6 * step) * Vec2::from(camera.facing),
        );
        let arrow = [ahead, -0.7 * (ahead + ahead.rot90()), -0.7 * (ahead - ahead.rot90())];
        painter.add(Shape::convex_polygon(
            arrow.map(|tip| hero + tip).into(),
            theme::ACCENT,
            Stroke::new(1.0, Color32::BLACK),
        ));
    }

    /// Pushwalls pass for walls, and enemies do not show.
    fn colour(&self, map: &Map, world: &World, cell: Cell) -> Color32 {
        let has_key = matches!(world.pickups[cell], Some(Pickup::Key(_)));
        let [red, green, blue] = match (world.spaces[cell], map.tile(cell)) {
            _ if has_key => return theme::GOLD,
            (_, Tile::Door(_) | Tile::Switch) => LEGEND[usize::from(self.plan[cell])].colour,
            (Space::Open | Space::Obstacle, _) => {
                legend::floor_colour(self.materials[cell].unwrap_or(Material::Stone))
                    .map(|channel| channel / 3 * 2)
            }
            _ => return theme::LINE,
        };
        Color32::from_rgb(red, green, blue)
    }
}
