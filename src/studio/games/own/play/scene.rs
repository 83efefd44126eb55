//! Drawing one moment of play: the level, the things in it and the hero.

use std::collections::HashMap;
use std::sync::Arc;

use egui::{
    Color32, Context, Painter, Pos2, Rect, TextureHandle, TextureId, TextureOptions, Vec2, pos2,
    vec2,
};

use crate::games::own::art;
use crate::games::own::definition::Role;
use crate::games::own::grid::Grid;
use crate::games::own::rules::{World, walkers};
use crate::kit::rect::Rect as Cells;
use crate::kit::rules::Status;
use crate::studio::play::hud;
use crate::studio::theme;
use crate::studio::widgets::pictures::{WHOLE, texture};

/// A level that would need smaller cells than this to fit scrolls.
const SMALLEST_CELL: f32 = 16.0;
const SCROLLING_CELL: f32 = 32.0;
/// The terrain is drawn in squares of so many cells, each when it first comes into view.
const CHUNK: i32 = 16;
const STRIP: f32 = 34.0;
const FADE_SECONDS: f32 = 0.33;

#[derive(Default)]
pub struct Art {
    chunks: HashMap<(i32, i32), TextureHandle>,
    figures: HashMap<u8, TextureHandle>,
}

impl Art {
    pub fn figure(&mut self, ctx: &Context, grid: &Grid, tile: u8) -> TextureId {
        let image = || art::scaled(&art::figure(&grid.definition, tile), art::cell_side(grid));
        let make = || texture(ctx, &image(), TextureOptions::NEAREST);
        self.figures.entry(tile).or_insert_with(make).id()
    }
}

pub struct Moment<'a> {
    pub grid: &'a Arc<Grid>,
    pub world: &'a World,
    /// In cells.
    pub hero: Pos2,
    pub faces_west: bool,
    /// Its place, and whether it faces west.
    pub ghost: Option<(Pos2, bool)>,
    /// In ticks.
    pub time: f32,
    pub ended_at: Option<u32>,
    pub hurt_at: Option<u32>,
    pub tick_seconds: f32,
    /// Each pickup taken, enemy beaten and door passed, with its tick.
    pub used: &'a [(usize, u32)],
    /// The world a tick ago, and how far time has gone since, from 0 to 1.
    pub before: &'a World,
    pub blend: f32,
    /// The tile of each pushable, in the order of their cells.
    pub crates: &'a [u8],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Zoom {
    /// The whole level if it fits, and otherwise a close view.
    Usual,
    /// The other of those two, which the map key gives.
    Other,
    Whole,
}

/// Where cells lie on the screen.
struct Camera {
    origin: Pos2,
    cell: f32,
}

impl Camera {
    fn square(&self, middle: Pos2, side: f32) -> Rect {
        Rect::from_center_size(
            self.origin + middle.to_vec2() * self.cell,
            Vec2::splat(side * self.cell),
        )
    }
}

impl Moment<'_> {
    pub fn draw(&self, painter: &Painter, screen: Rect, art: &mut Art, zoom: Zoom) {
        let (strip, room) = screen.split_top_bottom_at_y(screen.top() + STRIP);
        let camera = self.camera(room, zoom, painter.pixels_per_point());
        let stage = painter.with_clip_rect(room);
        self.terrain(&stage, &camera, art);
        self.things(&stage, &camera, art);
        self.hero(&stage, &camera, art);
        if zoom != Zoom::Whole {
            self.ring(&stage, &camera);
        }
        super::holdings::draw(painter, strip, self.grid, self.world, art);
    }

    fn camera(&self, room: Rect, zoom: Zoom, pixels_per_point: f32) -> Camera {
        let level = vec2(self.grid.width as f32, self.grid.height as f32);
        let fitting = (room.size() / level).min_elem();
        let is_whole = zoom == Zoom::Whole || (fitting >= SMALLEST_CELL) == (zoom == Zoom::Usual);
        let cell = if is_whole { fitting } else { SCROLLING_CELL.max(1.6 * fitting) };
        let whole_pixels = |points: f32| (points * pixels_per_point).floor() / pixels_per_point;
        let cell = whole_pixels(cell).max(1.0 / pixels_per_point);
        let along = |axis: usize| {
            let spare = room.size()[axis] - level[axis] * cell;
            let following = room.size()[axis] / 2.0 - self.hero[axis] * cell;
            let offset = if spare >= 0.0 { spare / 2.0 } else { following.clamp(spare, 0.0) };
            whole_pixels(room.min[axis] + offset)
        };
        Camera { origin: pos2(along(0), along(1)), cell }
    }

    fn terrain(&self, painter: &Painter, camera: &Camera, art: &mut Art) {
        let Grid { width, height, .. } = **self.grid;
        for y in (0..height).step_by(CHUNK as usize) {
            for x in (0..width).step_by(CHUNK as usize) {
                let part = Cells::new(x, y, CHUNK.min(width - x), CHUNK.min(height - y));
                let place = Rect::from_min_size(
                    camera.origin + vec2(x as f32, y as f32) * camera.cell,
                    vec2(part.width() as f32, part.height() as f32) * camera.cell,
                );
                if painter.clip_rect().intersects(place) {
                    let image = || art::terrain(self.grid, part);
                    let make = || texture(painter.ctx(), &image(), TextureOptions::NEAREST);
                    let chunk = art.chunks.entry((x, y)).or_insert_with(make);
                    painter.image(chunk.id(), place, WHOLE, Color32::WHITE);
                }
            }
        }
    }

    fn things(&self, painter: &Painter, camera: &Camera, art: &mut Art) {
        let (grid, World { things, setup, .. }) = (&**self.grid, self.world);
        let middle =
            |cell: usize| pos2(grid.place(cell).0 as f32 + 0.5, grid.place(cell).1 as f32 + 0.5);
        let mut paint = |tile: u8, place: Pos2, is_mirrored: bool, opacity: f32| {
            let (place, tint) = (camera.square(place, 1.0), Color32::WHITE.gamma_multiply(opacity));
            painter.image(art.figure(painter.ctx(), grid, tile), place, uv(is_mirrored), tint);
        };
        let bob = |cell: usize| {
            vec2(0.0, 0.05 * (5.5 * self.time * self.tick_seconds + cell as f32).sin())
        };
        for cell in grid.all().filter(|&cell| !grid.role(cell).is_terrain()) {
            let (tile, place) = (grid.cells[cell], middle(cell));
            match grid.role(cell) {
                Role::Pickup if !self.world.is_used(cell) => {
                    paint(tile, place + bob(cell), false, 1.0)
                }
                Role::Enemy if things.holds_an_enemy(grid, setup, cell) => {
                    paint(tile, place, false, 1.0)
                }
                Role::Door => {
                    paint(tile, place, false, if self.looks_open(cell) { 0.3 } else { 1.0 })
                }
                Role::Goal => {
                    paint(tile, place, false, if things.is_complete(setup) { 1.0 } else { 0.55 })
                }
                Role::Switch => paint(tile, place, things.keys >> tile & 1 == 1, 1.0),
                Role::OneWay | Role::Target => paint(tile, place, false, 1.0),
                _ => {}
            }
        }
        for &(cell, tick) in
            self.used.iter().filter(|it| matches!(grid.role(it.0), Role::Pickup | Role::Enemy))
        {
            let gone = self.faded_since(tick);
            if gone < 1.0 {
                paint(grid.cells[cell], middle(cell) - vec2(0.0, gone), false, 1.0 - gone);
            }
        }
        let left = self.before.things.crates.iter().find(|it| !things.crates.contains(it));
        for (&cell, &tile) in things.crates.iter().zip(self.crates) {
            let from = left.filter(|_| !self.before.things.crates.contains(&cell)).unwrap_or(&cell);
            paint(tile, middle((*from).into()).lerp(middle(cell.into()), self.blend), false, 1.0);
        }
        // By cells, a walker counts as being in its new cell at once, so it gets there in one tick.
        let period = walkers::period(grid);
        let since = (self.world.ticks % period) as f32
            + if self.ended_at.is_some() { 1.0 } else { self.blend };
        let way = if self.world.body.is_some() { since / period as f32 } else { since.min(1.0) };
        for walker in &self.world.walkers {
            let place = middle(walker.from.into()).lerp(middle(walker.cell.into()), way);
            paint(grid.cells[usize::from(walker.post)], place, walker.heading.0 < 0, 1.0);
        }
        // A covered target would be hidden, so a ring marks it.
        for &target in setup
            .targets
            .iter()
            .filter(|&&it| things.has_crate(it) && self.before.things.has_crate(it))
        {
            let place = camera.square(middle(target), 0.94);
            painter.rect_stroke(
                place,
                0.2 * camera.cell,
                (0.07 * camera.cell, theme::ACCENT),
                egui::StrokeKind::Inside,
            );
        }
    }

    /// A switch opens its doors from afar, and a key only as the hero comes to them.
    fn looks_open(&self, door: usize) -> bool {
        let (grid, world) = (&**self.grid, self.world);
        let mut switches = grid.definition.with_role(Role::Switch);
        let is_passed = |&(cell, _): &(usize, u32)| {
            cell == door
                || world.body.is_some()
                    && grid.cells[cell] == grid.cells[door]
                    && grid.apart(cell, door) < grid.definition.headroom()
        };
        world.things.is_open(grid, &world.setup, door)
            && (switches.any(|it| grid.tile(door).needs >> it & 1 == 1)
                || self.used.iter().any(is_passed))
    }

    /// From 0, as the hero arrives in the cell of that tick, to 1.
    fn faded_since(&self, tick: u32) -> f32 {
        ((self.time - tick as f32 - 0.5) * self.tick_seconds / FADE_SECONDS).clamp(0.0, 1.0)
    }

    fn hero(&self, painter: &Painter, camera: &Camera, art: &mut Art) {
        let lost_at = self.ended_at.filter(|_| self.world.status == Status::Dead);
        let gait = self.grid.definition.gait.as_ref();
        let side = gait.map_or(1.0, |gait| gait.height as f32 / gait.cell as f32);
        let mut place =
            camera.square(self.hero, side * (1.0 - lost_at.map_or(0.0, |at| self.faded_since(at))));
        let figure = art.figure(painter.ctx(), self.grid, self.grid.definition.start);
        if let Some((body, gait)) = self.world.body.zip(gait) {
            // Stretched by its speed, and with a trail in a dash.
            let stretch =
                0.12 * (body.fall.abs() as f32 / (gait.gravity * gait.apex) as f32).min(1.0);
            place = place.expand2(place.size() * vec2(-stretch, stretch) / 2.0);
            for back in (1..=3).filter(|_| body.dashing > 0) {
                let trail =
                    place.translate(vec2(-0.3 * camera.cell * f32::from(back * body.facing), 0.0));
                painter.image(
                    figure,
                    trail,
                    uv(self.faces_west),
                    hud::GHOST.gamma_multiply(0.5 / f32::from(back)),
                );
            }
        }
        if let Some((middle, faces_west)) = self.ghost {
            let (place, tint) =
                (camera.square(middle, side), hud::GHOST.gamma_multiply(hud::GHOST_OPACITY));
            painter.circle_stroke(place.center(), 0.65 * camera.cell, (1.5, tint));
            painter.image(figure, place, uv(faces_west), tint);
        }
        painter.image(figure, place, uv(self.faces_west), self.hero_tint());
    }

    /// In a whole level the hero is small, so a ring closes in on it at the start.
    fn ring(&self, painter: &Painter, camera: &Camera) {
        let left = 1.0 - self.time * self.tick_seconds;
        if left > 0.0 {
            let radius = camera.cell * (0.8 + 3.0 * left * left);
            painter.circle_stroke(
                camera.square(self.hero, 1.0).center(),
                radius,
                (2.5, theme::BRIGHT),
            );
        }
    }

    fn hero_tint(&self) -> Color32 {
        let since =
            self.hurt_at.map_or(f32::MAX, |tick| (self.time - tick as f32) * self.tick_seconds);
        if since < 0.8 && (10.0 * since) as u32 % 2 == 1 {
            Color32::from_rgb(255, 70, 70)
        } else {
            Color32::WHITE
        }
    }
}

fn uv(is_mirrored: bool) -> Rect {
    if is_mirrored { Rect::from_min_max(pos2(1.0, 0.0), pos2(0.0, 1.0)) } else { WHOLE }
}
