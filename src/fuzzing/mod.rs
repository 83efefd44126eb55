//! Every parser as a function of bytes, for `fuzz/` and for the tests here. Whatever is accepted
//! is also used, since a value that should have been refused often fails only then.

mod samples;
#[cfg(test)]
mod tests;

use std::path::Path;

use self::samples::NEXT_FILE;
pub use self::samples::samples;
use crate::evolve::aim::Aim;
use crate::games;
use crate::games::islands::designs::{self, adding};
use crate::games::labyrinth::formats::vox;
use crate::games::labyrinth::modules::{self, ModuleSet};
use crate::games::own::OwnGame;
use crate::games::own::art::sprites::Sprite;
use crate::games::own::definition::Definition;
use crate::games::own::project::Target;
use crate::games::own::project::guessing::Guess;
use crate::games::wolf3d::criteria::Criteria;
use crate::games::wolf3d::formats::text_grid;
use crate::games::wolf3d::learn::corpus::Corpus;
use crate::games::wolf3d::learn::neural::Network;
use crate::kit::error::Result;
use crate::kit::job::Job;
use crate::kit::random::Random;
use crate::kit::text;
use crate::model::breeding::Breedable;
use crate::model::campaign::Campaign;
use crate::model::game::Game;
use crate::model::generator::{Address, Generator};
use crate::model::level::{Effort, Level};
use crate::model::origin::Origin;
use crate::model::painting::Painting;
use crate::model::plan::Size;
use crate::store::Database;
use crate::store::export::campaign::List;
use crate::store::write::Overwrite;

type Parser = fn(&[u8]) -> Result<()>;

const PARSERS: [(&str, Parser); 23] = [
    ("database", database),
    ("campaign", campaign),
    ("replay", replay),
    ("json", |bytes| level_files(&["level.json"], bytes)),
    ("tmx", |bytes| level_files(&["level.tmx", "tiles.tsx"], bytes)),
    ("tmj", |bytes| level_files(&["level.tmj", "tiles.tsj"], bytes)),
    ("ldtk", |bytes| level_files(&["level.ldtk", "level.ldtkl"], bytes)),
    ("mario", |bytes| level_files(&["level.txt"], bytes)),
    ("hlm2", |bytes| level_files(&["level.hlm", "level0.obj", "level0.tls", "level0.wll"], bytes)),
    ("gamemaps", |bytes| level_files(&["MAPHEAD.WL6", "GAMEMAPS.WL6"], bytes)),
    ("ecwolf", |bytes| level_files(&["level.wad"], bytes)),
    ("archive", |bytes| level_files(&["pack.zip"], bytes)),
    ("vox", voxels),
    ("maps", maps),
    ("network", |bytes| Network::unpack(&text::decode(bytes)?).map(drop)),
    ("modules", modules),
    ("islands", islands),
    ("target", target),
    ("definition", definition),
    ("own-ldtk", |bytes| project(&["own.ldtk"], bytes)),
    ("own-tiled", |bytes| project(&["own.tmx", "meadow.tsx"], bytes)),
    ("own-text", |bytes| project(&["own.txt"], bytes)),
    ("sprite", |bytes| Sprite::decode("sprite.png", bytes.to_vec()).map(drop)),
];

/// Larger levels are only parsed, as playing them would slow the search for faults.
const MOST_CELLS_USED: usize = 12_000;

/// Says whether the parser of this name accepted the bytes. A fault is a panic.
pub fn accepts(parser: &str, bytes: &[u8]) -> bool {
    let names = || PARSERS.map(|(name, _)| name).join(", ");
    let found = PARSERS.iter().find(|(name, _)| *name == parser);
    found.unwrap_or_else(|| panic!("the parsers are {}", names())).1(bytes).is_ok()
}

/// Puts a telling value in the place of one number of a text. Changes to single bytes seldom get
/// past a text's syntax, and so seldom try the checks behind it.
pub fn with_odd_number(bytes: &[u8], seed: u64) -> Vec<u8> {
    const ODD: &str = "0 0 1 1 2 3 -1 7 16 63 64 99 100 255 256 1000 32767 65535 65536 2147483647 \
                       -2147483648 4294967295 18446744073709551615 0.5 1e38";
    let is_start =
        |&at: &usize| bytes[at].is_ascii_digit() && (at == 0 || !bytes[at - 1].is_ascii_digit());
    let (starts, random) =
        (Vec::from_iter((0..bytes.len()).filter(is_start)), &mut Random::new(seed));
    if starts.is_empty() {
        return bytes.to_vec();
    }
    let (before, rest) = bytes.split_at(*random.pick(&starts));
    let length = rest.iter().take_while(|&&byte| byte.is_ascii_digit() || byte == b'.').count();
    [before, random.pick(&Vec::from_iter(ODD.split(' '))).as_bytes(), &rest[length..]].concat()
}

fn use_level(level: &dyn Level) -> Result<()> {
    if level.plan().cells.len() > MOST_CELLS_USED {
        return Ok(());
    }
    let played = level.play_through(Effort::Quick, &Job::default());
    _ = (level.metrics(), level.objects(), level.json_fields(), played.difficulty_of(level));
    level.replay(&played.replay).map(drop)
}

fn is_small(size: Size, game: &dyn Game) -> bool {
    let cells = |size: Size| size.width * size.height * size.depth;
    cells(size) <= (2 * cells(game.sizes().default)).min(MOST_CELLS_USED as u32)
}

fn database(bytes: &[u8]) -> Result<()> {
    let database = Database::parse(&text::decode(bytes)?, &games::Registry)?;
    let saved = database.to_text().expect("what opens can be saved");
    Database::parse(&saved, &games::Registry).expect("what was saved opens");
    if let Some(run) = &database.run {
        _ = (run.line(), run.comparisons(&[]), run.parents_of(&run.members()[0]));
    }
    let (generator, random) = (&database.listed()[0], &mut Random::new(0));
    let genome = generator.genome();
    _ = (genome.describe(), genome.genes(), genome.crossed(&*genome.mutated(1.0, random), random));
    if is_small(database.size, &*database.game) {
        let level = generator.level(Address::raw(database.size, 0));
        // A designer's game is drawn with art that the database carries.
        _ = OwnGame::of(&*database.game).map(|_| level.picture());
        use_level(&*level)?;
    }
    Ok(())
}

fn campaign(bytes: &[u8]) -> Result<()> {
    let list = List::parse(&text::decode(bytes)?)?;
    let wanted = Vec::from_iter(list.levels.iter().map(|row| row.wanted as f32));
    Campaign::following(Vec::new(), &wanted).ends();
    Ok(())
}

/// The first byte chooses the game.
fn replay(bytes: &[u8]) -> Result<()> {
    let Some((&game, keys)) = bytes.split_first() else { return Ok(()) };
    let levels = samples::levels();
    levels[usize::from(game) % levels.len()].replay(&text::decode(keys)?).map(drop)
}

/// The bytes of several files are parted by [`NEXT_FILE`].
fn in_a_folder(names: &[&str], mut bytes: &[u8]) -> Result<tempfile::TempDir> {
    let folder = tempfile::tempdir()?;
    for name in names {
        let end = bytes.windows(NEXT_FILE.len()).position(|window| window == NEXT_FILE);
        std::fs::write(folder.path().join(name), &bytes[..end.unwrap_or(bytes.len())])?;
        bytes = end.map_or(&[], |end| &bytes[end + NEXT_FILE.len()..]);
    }
    Ok(folder)
}

/// The first file is imported, learned from, and given a new level.
fn project(names: &[&str], bytes: &[u8]) -> Result<()> {
    let folder = in_a_folder(names, bytes)?;
    let (path, out) = (folder.path().join(names[0]), folder.path().join("out"));
    let (guess, levels) = Guess::of(std::slice::from_ref(&path))?;
    let game = guess.game(&levels).expect("what is guessed is a game");
    let generator =
        Generator::new("It".to_owned(), Vec::new(), game.random_genome(&mut Random::new(0)));
    let origin = Origin::generated(&generator, Address::raw(Size::flat(16, 12), 0));
    _ = origin.level().picture();
    if let Ok(target) = Target::open(&game, &path, &out, 1) {
        _ = target.write(&[origin], true, Overwrite::OnlyOurs, &Job::default());
    }
    Ok(())
}

/// The first file is the one opened.
fn level_files(names: &[&str], bytes: &[u8]) -> Result<()> {
    let folder = in_a_folder(names, bytes)?;
    let (_, maps) = games::open_levels(&folder.path().join(Path::new(names[0])))?;
    maps.iter().take(2).try_for_each(|opened| use_level(&*opened.level))
}

fn voxels(bytes: &[u8]) -> Result<()> {
    if let Ok((module, _)) = vox::read_module(bytes, &ModuleSet::shipped().modules()[0]) {
        module.faults();
    }
    level_files(&["level.vox"], bytes)
}

fn maps(bytes: &[u8]) -> Result<()> {
    let corpus = Corpus::new(text_grid::read(&text::decode(bytes)?, "style")?)?;
    Criteria::of(&corpus.sketches()[0], corpus.sketches());
    Corpus::unpack(&corpus.packed()).expect("what was packed unpacks");
    Ok(())
}

fn modules(bytes: &[u8]) -> Result<()> {
    let read = modules::text::parse(&text::decode(bytes)?)?;
    read.iter().for_each(|module| _ = module.faults());
    modules::text::parse(&modules::text::write(&read)).expect("what was written is read");
    // A few modules are no whole set, which is for the command to say.
    _ = ModuleSet::new(read);
    Ok(())
}

fn islands(bytes: &[u8]) -> Result<()> {
    let read = designs::text::parse(&text::decode(bytes)?)?;
    assert_eq!(designs::text::parse(&designs::text::write(&read)).ok().as_ref(), Some(&read));
    let mut database = games::starters(&*games::find("islands")?)?;
    database.library.truncate(1);
    let database = adding::added(&read, database)?;
    use_level(&*database.library[0].level(Address::raw(database.size, 0)))
}

fn target(bytes: &[u8]) -> Result<()> {
    let (game, level) = (games::find("platformer")?, &samples::levels()[0]);
    let (painting, plan) = (Painting::parse(&text::decode(bytes)?, game.legend())?, level.plan());
    Aim::painted(&painting, &plan, game.legend())?.read(
        &**level,
        &plan,
        &crate::kit::job::Job::default(),
    )?;
    Ok(())
}

fn definition(bytes: &[u8]) -> Result<()> {
    let game = OwnGame::new(Definition::without_sprites(&text::decode(bytes)?)?);
    let (size, seed) = (game.sizes().default, game.edition());
    if is_small(size, &game) && size.width * size.height <= 2_000 {
        let random = &mut Random::new(seed);
        let genome = game.random_genome(random).mutated(1.0, random);
        game.read_genome(&genome.to_json()).expect("a genome that was made can be read");
        use_level(&*genome.level(size, seed))?;
    }
    Ok(())
}
