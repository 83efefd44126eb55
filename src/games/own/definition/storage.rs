//! Where a definition comes from and goes to: its file, and the attachments of a database.

#[cfg(feature = "cli")]
use std::cell::RefCell;
#[cfg(feature = "cli")]
use std::collections::{HashMap, HashSet};
#[cfg(feature = "cli")]
use std::path::{Path, PathBuf};
#[cfg(feature = "cli")]
use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::{Definition, reading};
#[cfg(feature = "cli")]
use super::{Stated, room_files, rooms};
#[cfg(feature = "cli")]
use crate::formats::file_names;
use crate::games::own::art::sprites;
#[cfg(feature = "cli")]
use crate::games::own::project::Levels;
#[cfg(feature = "cli")]
use crate::kit::error::InFile;
use crate::kit::error::{Result, invalid};
#[cfg(feature = "cli")]
use crate::kit::file_kind::FileKind;
#[cfg(feature = "cli")]
use crate::kit::named_files::{Allowance, beside};
#[cfg(feature = "cli")]
use crate::kit::text;
#[cfg(feature = "cli")]
use crate::methods::examples::{Example, OUTSIDE};
use crate::model::genome::Attachments;
#[cfg(feature = "cli")]
use crate::store::write::{self, Overwrite};

const DEFINITION: &str = "definition-";

impl Definition {
    /// `named` gets the path of each picture and map that was looked for, even if that failed.
    #[cfg(feature = "cli")]
    pub fn open(path: &Path, named: &mut Vec<PathBuf>) -> Result<Self> {
        Self::text_in(path).and_then(|text| Self::as_if_at(&text, path, named)).in_file(path)
    }

    #[cfg(feature = "cli")]
    pub fn text_in(path: &Path) -> Result<String> {
        let kind = FileKind::of(path)?;
        if !matches!(kind, FileKind::Definition | FileKind::Text) {
            return Err(kind.mistaken_for("a game's definition"));
        }
        text::decode(&Allowance::of(reading::LARGEST_FILE as u64).read(path)?)
    }

    /// Reads a text, and looks beside `path` for the files that it names.
    #[cfg(feature = "cli")]
    pub fn as_if_at(text: &str, path: &Path, named: &mut Vec<PathBuf>) -> Result<Self> {
        let named = RefCell::new(named);
        let find_sprite = |file: &str| {
            named.borrow_mut().push(beside(path, file));
            Allowance::of(sprites::LARGEST_ATLAS as u64).read(&beside(path, file)).map(Some)
        };
        let find_plan = |file: &str, level: Option<&str>, game: &Stated| {
            named.borrow_mut().push(beside(path, file));
            room_files::rows(&beside(path, file), level, game)
        };
        let stated = reading::stated(text, &find_sprite, &find_plan)?;
        // Databases and exports carry the text, so it must not depend on other files.
        let text = rooms::with_plans_written_in(text, &stated);
        if text.len() > reading::LARGEST_FILE {
            let most = reading::LARGEST_FILE >> 10;
            return Err(invalid!("with the plans of its rooms, it is larger than {most} KB"));
        }
        if stated.examples.is_empty() {
            return Ok(Self::new(stated, text));
        }
        let files = Vec::from_iter(stated.examples.iter().map(|file| beside(path, file)));
        let (rules, mut levels) = (Arc::new(Self::new(stated, text)), Levels::default());
        let taught = levels.add_all(&files, Some(&rules)).and_then(|()| levels.teach(&rules));
        named.borrow_mut().extend(levels.files);
        taught.map_err(|cause| invalid!("examples: {cause}"))
    }

    /// For rules alone, or for a definition that names no sprites.
    pub fn without_sprites(text: &str) -> Result<Self> {
        reading::read(text, &|_| Ok(None))
    }

    #[cfg(feature = "cli")]
    pub fn attach(&self, attachments: &mut Attachments) {
        let edition = format!("{:016x}", self.edition);
        let name = format!("{DEFINITION}{edition}");
        if attachments.contains_key(&name) {
            return;
        }
        attachments.insert(name, self.text.as_str().into());
        self.attach_lessons(&edition, attachments);
        for sprite in self.sprites() {
            let name = format!("sprite-{edition}-{}", sprite.file);
            attachments.insert(name, STANDARD.encode(&sprite.png).into());
        }
    }

    pub fn attached(attachments: &Attachments) -> Result<Self> {
        let mut definitions = (attachments.iter())
            .filter_map(|(name, text)| Some((name.strip_prefix(DEFINITION)?, text)));
        let (Some((edition, text)), None) = (definitions.next(), definitions.next()) else {
            return Err(invalid!("a database of your own game must carry exactly one definition"));
        };
        let find_sprite = |file: &str| {
            let encoded = attachments.get(&format!("sprite-{edition}-{file}"));
            let encoded = encoded.ok_or_else(|| invalid!("it is not among the attachments"))?;
            let is_small = encoded.len() <= 2 * sprites::LARGEST_ATLAS;
            let png = is_small.then(|| STANDARD.decode(encoded.as_bytes()).ok()).flatten();
            png.map(Some).ok_or_else(|| invalid!("its attachment is damaged"))
        };
        let rules = reading::read(text, &find_sprite)
            .map_err(|cause| invalid!("the definition: {cause}"))?;
        rules.with_attached_lessons(edition, attachments)
    }

    /// Writes the definition, with its sprites and examples beside it. Nothing is written unless all can be.
    #[cfg(feature = "cli")]
    pub fn write_out(&self, path: &Path, overwrite: Overwrite) -> Result<()> {
        let moved = self.sprites_moved_in();
        let mut text = reading::with_sprites_renamed(&self.text, |file| moved.get(file).cloned())?;
        let examples = self.examples_as_grids(path);
        if !examples.is_empty() {
            text = reading::with_examples(&text, examples.iter().map(|it| it.0.clone()).collect())?;
        }
        let mut files = vec![(path.to_owned(), text.as_bytes())];
        files.extend(examples.iter().map(|(file, grid)| (beside(path, file), grid.as_bytes())));
        for sprite in self.sprites() {
            let file = moved.get(sprite.file.as_str()).unwrap_or(&sprite.file);
            files.push((beside(path, file), &sprite.png));
        }
        for (path, bytes) in &files {
            write::check_free(path, overwrite, |old| old == *bytes)?;
        }
        files.iter().try_for_each(|(path, bytes)| write::durably(path, bytes))
    }

    /// The project that they came from may be far away, so they are written out as text.
    #[cfg(feature = "cli")]
    fn examples_as_grids(&self, path: &Path) -> Vec<(String, String)> {
        let stem = file_names::slug(&path.file_stem().unwrap_or_default().to_string_lossy());
        let floor = self.tile(self.floor).symbol.to_string();
        let examples = self.lessons.model().into_iter().flat_map(|model| &model.examples);
        let grid = |(it, number): (&Example, usize)| {
            let file = format!("{stem}-examples/{number}-{}.txt", file_names::slug(&it.name));
            (file, it.rows.join("\n").replace(OUTSIDE, &floor) + "\n")
        };
        examples.zip(1..).map(grid).collect()
    }

    /// New names for the sprites that lay outside the definition's folder. A database may be a
    /// stranger's, so its names must not lead out of the folder that is written to.
    #[cfg(feature = "cli")]
    fn sprites_moved_in(&self) -> HashMap<&str, String> {
        let parts = |file: &str| Vec::from_iter(file.split(['/', '\\']).map(str::to_lowercase));
        let leads_out = |file: &&str| {
            file.contains(':')
                || parts(file)[0].is_empty()
                || parts(file).contains(&"..".to_owned())
        };
        let (outside, inside): (Vec<_>, Vec<_>) =
            self.sprites().map(|sprite| sprite.file.as_str()).partition(leads_out);
        let mut taken = HashSet::<_>::from_iter(inside.into_iter().flat_map(parts));
        let mut moved = HashMap::new();
        for file in outside {
            moved.entry(file).or_insert_with(|| {
                let last = parts(file).pop().unwrap_or_default();
                let stem = file_names::slug(last.trim_end_matches(".png"));
                let mut names = (1..).map(|number| match number {
                    1 => format!("{stem}.png"),
                    _ => format!("{stem}-{number}.png"),
                });
                names.find(|name| taken.insert(name.clone())).unwrap_or_default()
            });
        }
        moved
    }

    #[cfg(feature = "cli")]
    pub fn sprites(&self) -> impl Iterator<Item = &sprites::Sprite> {
        // The tiles of an atlas share its file.
        let mut files = HashSet::new();
        let sprites = self.tiles.iter().filter_map(|tile| tile.sprite.as_ref());
        sprites.chain(&self.atlas).filter(move |sprite| files.insert(&sprite.file))
    }
}
