//! Pictures of a level: from the definition's sprites, or else from its colours and roles.

pub mod dressed;
mod legend_tile;
mod picture;
pub mod sprites;

use std::sync::Arc;

use image::{Rgba, RgbaImage};

pub use self::legend_tile::legend_tile;
pub use self::picture::picture;
use super::definition::{Definition, Role, Style};
use super::grid::Grid;
use crate::kit::pixels::blit;
use crate::kit::random::branch;
use crate::kit::rect::Rect;
use crate::model::plan::Colour;

/// The side of the art made here.
const SIDE: i32 = 16;
const LONGEST_PICTURE: i32 = 4096;
/// Each is 16 lines of 16 letters: `#` the tile's colour, `+` lighter, `-` darker, `o` outline.
const SHAPES: &str = include_str!("../../../../assets/games/shapes.txt");

/// Pixels along a cell: those of the atlas or of the largest sprite, unless the picture would be huge.
pub fn cell_side(grid: &Grid) -> u32 {
    let sprites = grid.definition.tiles.iter().filter_map(|tile| tile.sprite.as_ref());
    let largest = sprites.map(|sprite| sprite.image.width().max(sprite.image.height())).max();
    let usual = largest.map_or(SIDE as u32, |side| side * (SIDE as u32).div_ceil(side));
    let of_project = grid.definition.look().map(|look| look.cell[0].min(sprites::LONGEST_SIDE));
    let of_project = of_project.map(|side| side * (SIDE as u32).div_ceil(side));
    let mut side = of_project.or(grid.definition.later.tile_side).unwrap_or(usual);
    while side * grid.width.max(grid.height) as u32 > LONGEST_PICTURE as u32 {
        side /= 2;
    }
    side
}

/// A part of the level without the things that stand in it, such as the hero, pickups and doors.
pub fn terrain(grid: &Grid, part: Rect) -> RgbaImage {
    if let Some(look) = grid.definition.look() {
        return dressed::terrain(grid, look, part);
    }
    let (definition, side) = (&grid.definition, cell_side(grid));
    let figures: Vec<RgbaImage> =
        definition.numbered().map(|(tile, _)| scaled(&figure(definition, tile), side)).collect();
    let is_opaque = Vec::from_iter(definition.tiles.iter().zip(&figures).map(|(tile, figure)| {
        tile.sprite.is_some() && figure.pixels().all(|pixel| pixel[3] == u8::MAX)
    }));
    let mut picture = RgbaImage::new(part.width() as u32 * side, part.height() as u32 * side);
    let rows = (part.top..part.bottom).flat_map(|y| (part.left..part.right).map(move |x| (x, y)));
    for cell in rows.filter_map(|(x, y)| grid.at(x, y)) {
        let ((x, y), tile) = (grid.place(cell), grid.cells[cell]);
        let corner = [(x - part.left) * side as i32, (y - part.top) * side as i32];
        let is_block = is_block(definition, tile) && definition.tile(tile).sprite.is_none();
        let under = if is_block { tile } else { ground_under(grid, cell) };
        if !is_opaque[under as usize] {
            blit(&mut picture, &scaled(&block(grid, under, x, y), side), corner, false);
        }
        if definition.tile(under).sprite.is_some() {
            blit(&mut picture, &figures[under as usize], corner, false);
        }
        if tile != under && grid.role(cell).is_terrain() {
            let open_side = y + if definition.is_side_view() { -1 } else { 1 };
            let is_bare = grid
                .at(x, open_side)
                .is_some_and(|it| grid.cells[it] != tile && !is_hidden(grid, it));
            let face = definition.tile(tile).traits.face.as_ref().filter(|_| is_bare);
            let face = face.map(|face| scaled(&face.image, side));
            blit(&mut picture, face.as_ref().unwrap_or(&figures[tile as usize]), corner, false);
        }
    }
    picture
}

/// A thing in the midst of a carpet stands on the carpet. Release 1.0 drew plain floor there.
fn ground_under(grid: &Grid, cell: usize) -> u8 {
    let definition = &grid.definition;
    let is_a_thing =
        definition.is_later && !definition.is_side_view() && !grid.role(cell).is_terrain();
    let around = grid.beside(cell).filter(|&it| is_a_thing && grid.role(it) == Role::Open);
    let around = Vec::from_iter(around.map(|it| grid.cells[it]));
    let is_most = |tile: &&u8| 2 * around.iter().filter(|it| it == tile).count() > around.len();
    around.iter().find(is_most).copied().unwrap_or(definition.floor)
}

/// Whether a cell covers the face of the solid tile next to it.
fn is_hidden(grid: &Grid, cell: usize) -> bool {
    grid.tile(cell).traits.face.is_some()
        || grid.role(cell) == Role::Door && !grid.definition.is_side_view()
}

/// Whether its art fills the cell, rather than standing on the floor.
fn is_block(definition: &Definition, tile: u8) -> bool {
    let is_basic =
        tile == definition.floor || tile == definition.fill || Some(tile) == definition.border;
    match definition.tile(tile).role {
        _ if definition.tile(tile).is_a_prop() => false,
        Role::Solid => true,
        Role::Open | Role::Deadly => is_basic || !definition.is_side_view(),
        _ => false,
    }
}

/// One tile as an editor shows it, with the floor behind it.
pub fn on_floor(definition: &Arc<Definition>, tile: u8) -> RgbaImage {
    if let Some(look) = definition.look().filter(|_| definition.tile(tile).role.is_terrain()) {
        return dressed::icon(definition, look, tile);
    }
    picture(&Grid { definition: definition.clone(), width: 1, height: 1, cells: vec![tile] })
}

/// One tile by itself, clear where the floor shows.
pub fn figure(definition: &Arc<Definition>, number: u8) -> RgbaImage {
    let tile = definition.tile(number);
    if let Some(sprite) = &tile.sprite {
        return (*sprite.image).clone();
    }
    if let Some(figure) = definition.look().and_then(|look| look.figure(number)) {
        return figure;
    }
    let is_side_view = definition.is_side_view();
    let name = match tile.role {
        _ if is_block(definition, number) => {
            let alone =
                Grid { definition: definition.clone(), width: 1, height: 1, cells: vec![number] };
            return block(&alone, number, 0, 0);
        }
        _ if tile.looks_like_a_door() => "door",
        _ if tile.is_a_prop() => "switch",
        Role::Pickup if definition.keys >> number & 1 == 1 => "key",
        Role::Pickup if definition.is_needed(number) => "gem",
        Role::Pickup if tile.traits.heals > 0 => "heart",
        Role::Pickup => "coin",
        Role::Enemy => "enemy",
        Role::Switch => "switch",
        Role::OneWay => "arrow",
        Role::Pushable => "crate",
        Role::Target => "target",
        Role::Rope => "rope",
        Role::Door => "door",
        Role::Start => "hero",
        Role::Goal if is_side_view => "flag",
        Role::Goal => "stairs",
        Role::Ladder => "ladder",
        Role::Platform => "platform",
        Role::Deadly => "spikes",
        Role::Open | Role::Solid => "tuft",
    };
    let rows: Vec<&[u8]> =
        SHAPES.lines().skip_while(|&line| line != name).skip(1).map(str::as_bytes).collect();
    // The arrow is drawn pointing up.
    let letter = |x: usize, y: usize| match tile.traits.direction {
        (-1, _) => rows[x][y],
        (1, _) => rows[SIDE as usize - 1 - x][y],
        (_, 1) => rows[SIDE as usize - 1 - y][x],
        _ => rows[y][x],
    };
    RgbaImage::from_fn(SIDE as u32, SIDE as u32, |x, y| match letter(x as usize, y as usize) {
        b'#' => shade(tile.colour, 0),
        b'+' => shade(tile.colour, 50),
        b'-' => shade(tile.colour, -28),
        b'o' => shade(tile.colour, -78),
        _ => Rgba([0; 4]),
    })
}

/// A cell of wall, floor or pool, with edges and shadows to suit its neighbours.
fn block(grid: &Grid, tile: u8, x: i32, y: i32) -> RgbaImage {
    let definition = &grid.definition;
    let (role, colour) = (definition.tile(tile).role, definition.tile(tile).colour);
    let differs =
        |east, south| grid.role_at(x + east, y + south).is_some_and(|other| other != role);
    let is_solid = |east, south| grid.role_at(x + east, y + south) == Some(Role::Solid);
    let [west, east, north, south] = [differs(-1, 0), differs(1, 0), differs(0, -1), differs(0, 1)];
    let is_buried = !(-1..=1).any(|east| (-1..=1).any(|south| differs(east, south)));
    let (shadows, is_side_view) = ([is_solid(0, -1), is_solid(-1, 0)], definition.is_side_view());
    let is_rough = definition.style == Style::Caves;
    let luck = branch(x as u64, y as u64);

    RgbaImage::from_fn(SIDE as u32, SIDE as u32, |across, down| {
        let (across, down) = (across as i32, down as i32);
        let grain = (branch(luck, (across / 2 * SIDE + down / 2) as u64) % 64) as i32;
        let edges =
            [(west, across), (east, SIDE - 1 - across), (north, down), (south, SIDE - 1 - down)];
        let from_edge =
            edges.into_iter().filter(|(is, _)| *is).map(|(_, depth)| depth).min().unwrap_or(SIDE);
        let is_joint = down % 4 == 3 || (across + down / 4 % 2 * 4) % 8 == 7;
        let masonry = if is_rough {
            grain / 16 * 3 - 5
        } else if is_joint {
            -16
        } else {
            0
        };
        let light = match role {
            Role::Solid if is_side_view && north && down < 3 => 34 - 10 * down,
            Role::Solid if is_side_view => {
                masonry - if from_edge == 0 { 35 } else { 12 * i32::from(is_buried) }
            }
            // Seen from above and a little from the south, a wall shows its face.
            Role::Solid if south && down >= 8 => masonry - if down == SIDE - 1 { 45 } else { 14 },
            Role::Solid if from_edge == 0 || (south && down == 7) => 22,
            Role::Solid if is_buried => -22 + i32::from(grain == 0) * 8,
            Role::Solid => i32::from(grain < 4) * 5,
            Role::Deadly if from_edge < 2 => -45 + 22 * from_edge,
            Role::Deadly
                if (down + [0, 0, 1, 1, 1, 0, 0, -1][(across % 8) as usize]) % 8 == 4
                    && grain > 12 =>
            {
                30
            }
            Role::Deadly => -i32::from(grain < 6) * 10,
            _ if is_side_view => {
                6 - 14 * (y * SIDE + down) / (grid.height.max(SIDE) * SIDE)
                    - 12 * i32::from(shadows[0] && down < 3)
            }
            _ if (shadows[0] && down < 3) || (shadows[1] && across < 2) => -24,
            _ if !is_rough && (across == SIDE - 1 || down == SIDE - 1) => -9,
            _ => -((luck % 3) as i32) - i32::from(grain < 3) * 8,
        };
        shade(colour, light)
    })
}

/// So many percent of the way to white, or to black.
fn shade(colour: Colour, percent: i32) -> Rgba<u8> {
    let toward = if percent > 0 { 255 } else { 0 };
    let [red, green, blue] =
        colour.map(i32::from).map(|value| (value + (toward - value) * percent.abs() / 100) as u8);
    Rgba([red, green, blue, 255])
}

/// As large as fits in a square, standing on its bottom edge.
pub fn scaled(image: &RgbaImage, side: u32) -> RgbaImage {
    let (width, height) = image.dimensions();
    let longest = width.max(height);
    RgbaImage::from_fn(side, side, |x, y| {
        let source =
            |place: u32, margin: u32| ((2 * place + 1) * longest / (2 * side)).wrapping_sub(margin);
        let (x, y) = (source(x, (longest - width) / 2), source(y, longest - height));
        image.get_pixel_checked(x, y).copied().unwrap_or(Rgba([0; 4]))
    })
}
