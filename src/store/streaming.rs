//! Reading a large database a few generators at a time, so that its text is never all in memory.

use std::fmt;
use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::records::{DatabaseRecord, HEADER};
use super::{Catalogue, Database, reading};
use crate::kit::text::LARGEST_FILE;
use crate::model::game::Game;
use crate::model::generator::Generator;

/// A smaller file is read more quickly whole.
const LARGE: u64 = 16 << 20;
const GENERATORS_AT_ONCE: usize = 256;

/// `None` for a file that is small, or is anything but sound and plain UTF-8. Reading it whole
/// then decodes it, or names its fault.
pub fn open_if_large(path: &Path, catalogue: &dyn Catalogue) -> Option<Database> {
    let is_large = (LARGE..=LARGEST_FILE).contains(&path.metadata().ok()?.len());
    is_large.then(|| read(&File::open(path).ok()?, catalogue))?
}

/// Goes through the file twice, as genomes need the attachments that come after them.
fn read(mut file: &File, catalogue: &dyn Catalogue) -> Option<Database> {
    let mut record: DatabaseRecord<IgnoredAny> =
        serde_json::from_reader(BufReader::new(file)).ok()?;
    if record.format != HEADER.format || !(1..=HEADER.version).contains(&record.version) {
        return None;
    }
    let game = reading::game_of(&mut record, catalogue).ok()?;

    std::io::Seek::rewind(&mut file).ok()?;
    let mut reader = serde_json::Deserializer::from_reader(BufReader::new(file));
    let table = reader.deserialize_map(Table(&*game)).ok()?;
    let is_whole = table.len() == record.generators.len();
    is_whole.then(|| reading::assemble(record, game, table, catalogue).ok())?
}

/// Finds the list of generators in a database, and reads it.
#[derive(Clone, Copy)]
struct Table<'a>(&'a dyn Game);

impl<'de> Visitor<'de> for Table<'_> {
    type Value = Vec<Generator>;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("generators")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<Self::Value, A::Error> {
        let mut table = Vec::new();
        while let Some(name) = fields.next_key::<String>()? {
            match name.as_str() {
                "generators" => table = fields.next_value_seed(self)?,
                _ => _ = fields.next_value::<IgnoredAny>()?,
            }
        }
        Ok(table)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut rows: A) -> Result<Self::Value, A::Error> {
        let mut records = std::iter::from_fn(|| rows.next_element().transpose()).fuse();
        let mut table = Vec::new();
        loop {
            let some: Vec<_> =
                records.by_ref().take(GENERATORS_AT_ONCE).collect::<Result<_, _>>()?;
            if some.is_empty() {
                return Ok(table);
            }
            table.extend(reading::read_generators(self.0, some).map_err(de::Error::custom)?);
        }
    }
}

impl<'de> DeserializeSeed<'de> for Table<'_> {
    type Value = Vec<Generator>;

    fn deserialize<D: Deserializer<'de>>(self, reader: D) -> Result<Self::Value, D::Error> {
        reader.deserialize_seq(self)
    }
}

#[cfg(test)]
mod tests {
    use std::io::{Seek, Write};
    use std::sync::Arc;

    use super::*;
    use crate::model::toy_game::{Corridor, SIZE, generator};
    use crate::store::OneGame;

    fn streamed(text: &str) -> Option<Database> {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(text.as_bytes()).and_then(|()| file.rewind()).unwrap();
        read(&file, &OneGame(Arc::new(Corridor)))
    }

    #[test]
    fn a_sound_file_is_read_whole_and_any_other_is_left_to_the_usual_reader() {
        let library = Vec::from_iter((0..600).map(|it| generator([(it % 100) as u8, 0, 0, 0])));
        let database = Database { game: Arc::new(Corridor), size: SIZE, library, run: None };
        let text = database.to_text().unwrap();
        assert_eq!(streamed(&text).unwrap().library, database.library);

        let later = text.replacen("\"version\": 1", "\"version\": 99", 1);
        let misspelt = text.replacen("\"genome\"", "\"gnome\"", 1);
        for damaged in [&text[..text.len() - 9], &later, &misspelt, &format!("{text}}}")] {
            assert!(streamed(damaged).is_none());
        }
    }
}
