//! Writes a scene as the six files of a level folder.

use super::{HEADER_FILE, armoury, ids};
use crate::games::hotline::cast::{Character, Faction, Ids, Role};
use crate::games::hotline::furniture::Pose;
use crate::games::hotline::geometry::{Angle, CELL, TILE};
use crate::games::hotline::scene::{Enemy, Scene};
use crate::model::level::{Credits, LevelFile};

/// The bounds that the editor writes, although it shows only the left 1088 pixels.
const BOUNDS: [i32; 2] = [1440, 768];
/// Jacket may wear any mask.
const ANY_MASK: i32 = -1;

pub fn files(scene: &Scene, credits: &Credits) -> Vec<LevelFile> {
    let (placed, doors, walls) = (placed(scene), doors(scene), walls(scene));
    let objects = placed.iter().chain(&doors).flatten().copied();
    // The length of a door's record in `.play` is the least certain, so doors go last, where a
    // mistake could shift nothing else.
    let play = ([player(scene).0.facts().number, ANY_MASK].into_iter())
        .chain(placed.iter().flat_map(|&[_, x, y, sprite, angle, object, frame]| {
            [object, x, y, sprite, angle, frame]
        }))
        .chain(walls.iter().flat_map(|&wall| wall.into_iter().chain([0])))
        .chain(doors.iter().flatten().copied());

    [
        (HEADER_FILE, header(scene, credits)),
        ("level.ver", "2".to_owned()),
        ("level0.obj", lines(objects)),
        ("level0.wll", lines(walls.iter().flatten())),
        ("level0.tls", lines(tiles(scene).flatten())),
        ("level0.play", lines(play)),
    ]
    .map(|(name, text)| LevelFile { name: Some(name.to_owned()), bytes: text.into_bytes() })
    .into()
}

fn lines(values: impl IntoIterator<Item: ToString>) -> String {
    values.into_iter().map(|value| value.to_string() + "\n").collect()
}

fn header(scene: &Scene, credits: &Credits) -> String {
    let title = one_ascii_line(&credits.title, "Levelbreeder level");
    let author = one_ascii_line(&credits.author, "Levelbreeder");
    let [character, mask, right, bottom] = [
        player(scene).0.facts().number,
        ANY_MASK,
        BOUNDS[0].max(scene.columns * CELL),
        BOUNDS[1].max(scene.rows * CELL),
    ]
    .map(|number| number.to_string());
    let (last_floor, is_cutscene, top_score, music, background) = ("0", "0", "0", "30", "974");
    // The bare numbers are what the editor writes on lines whose meaning is not known.
    let groups: [&[&str]; 6] = [
        &[&title, last_floor, &author, is_cutscene, top_score],
        &[&character, "1", &mask, music],
        &["0", "0", &right, &bottom, background, "0"],
        &["00", "00", "01", "01", "1991"],
        &["MIAMI", "FLORIDA", ""],
        &["0", "9999", "9999"],
    ];
    lines(groups.concat())
}

/// Users' text as one line of ASCII, which is all that the game is known to read. Latin letters
/// lose their accents, and other letters become question marks.
fn one_ascii_line(text: &str, when_empty: &str) -> String {
    /// The plain letters of U+00C0 to U+00FF.
    const LATIN: &[u8; 64] = b"AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy";
    let plain = |letter: char| match letter {
        ' '..='~' => Some(letter),
        'À'..='ÿ' => Some(LATIN[letter as usize - 0xc0].into()),
        '‘' | '’' => Some('\''),
        '“' | '”' => Some('"'),
        '–' | '—' => Some('-'),
        // Accents that are written apart from their letters.
        '\u{300}'..='\u{36f}' => None,
        _ if letter.is_whitespace() || letter.is_control() => Some(' '),
        _ => Some('?'),
    };
    let text: String = text.chars().filter_map(plain).collect();
    let line = text.split_whitespace().collect::<Vec<_>>().join(" ");
    if line.is_empty() { when_empty.to_owned() } else { line }
}

/// Whom to write as the player, with the figure for one who starts on foot.
///
/// Some characters can only step out of their car. On a floor that was read with another start,
/// the Hammer takes their place, who can fight all of their foes.
fn player(scene: &Scene) -> (Character, Option<Ids>) {
    match (scene.character, scene.character.facts().on_foot) {
        (character, None) if scene.starts_at_the_car() => (character, None),
        (Character::Soldier, None) => (Character::Soldier, Some(ids::SOLDIER_ON_FOOT)),
        (_, None) => (Character::Hammer, Character::Hammer.facts().on_foot),
        with_figure => with_figure,
    }
}

/// A level from elsewhere may mix factions, and each enemy must go on playing as it did.
fn enemy_ids(faction: Faction, Enemy { kind, habit, .. }: Enemy) -> Ids {
    let mut roles = [faction].into_iter().chain(Faction::ALL).flat_map(Faction::roles);
    let same = roles.find(|role: &Role| (role.kind, role.habit) == (kind, habit));
    same.unwrap_or_else(|| faction.nearest_role(kind, habit)).ids
}

/// The records of people and things.
fn placed(scene: &Scene) -> Vec<[i32; 7]> {
    let record = |kind, (object, sprite): Ids, Pose { at: [x, y], angle }| {
        [kind, x, y, sprite, angle.degrees(), object, 0]
    };
    let (character, figure) = player(scene);
    let start = Pose { at: scene.start, angle: Angle::UP };
    let weapons = scene.weapons.iter().map(|&(weapon, Pose { at: [x, y], angle })| {
        let ((object, sprite), angle) = armoury::written(weapon, angle.degrees(), character);
        [ids::WEAPON, x, y, sprite, angle, object, 0]
    });
    let enemies =
        scene.enemies.iter().map(|&it| record(ids::ENEMY, enemy_ids(scene.faction, it), it.pose));
    (scene.car.map(|car| record(ids::CAR, character.facts().car, car)).into_iter())
        .chain(figure.map(|figure| record(ids::PLAYER, figure, start)))
        .chain(
            scene.furniture.iter().map(|&(it, pose)| record(ids::FURNITURE, it.facts().ids, pose)),
        )
        .chain(weapons)
        .chain(enemies)
        .collect()
}

fn doors(scene: &Scene) -> Vec<[i32; 7]> {
    let records = scene.doors.iter().map(|door| {
        let ([x, y], ((object, sprite), ..)) =
            (door.slot.corner(), ids::DOORS[door.slot.2 as usize]);
        [object, x, y, sprite, 0, door.locked.into(), 0]
    });
    records.collect()
}

/// Sorted, because the game draws dark dots at the joints of walls that are not.
fn walls(scene: &Scene) -> Vec<[i32; 5]> {
    let mut walls = scene.walls.clone();
    walls.sort_by_key(|(slot, _)| slot.order());
    let records = walls.into_iter().filter_map(|(slot, material)| {
        let (_, sides) = ids::WALLS.iter().find(|(each, _)| *each == material)?;
        let ([x, y], (object, sprite)) = (slot.corner(), sides[slot.2 as usize]);
        Some([object, x, y, sprite, 0])
    });
    records.collect()
}

fn tiles(scene: &Scene) -> impl Iterator<Item = [i32; 6]> {
    let record = |[sheet, left, top]: [i32; 3], x, y, depth| [sheet, left, top, x, y, depth];
    let floors = scene.floors.placed().filter_map(move |(x, y, floor)| {
        Some(record(ids::tile(floor)?, x * TILE, y * TILE, ids::FLOOR_DEPTH))
    });
    let posts = scene.corner_posts();
    floors.chain(
        posts.map(move |post| record(ids::CORNER_TILE, post.left, post.top, ids::CORNER_DEPTH)),
    )
}
