//! When a picture may take the place of a file that is there already.

use std::io::Cursor;
use std::path::Path;
use std::sync::Mutex;

use crate::formats::png::{MAKER, OVERVIEW};
use crate::formats::tile_sheet::TileSheet;
use crate::kit::error::Result;
use crate::kit::text;
use crate::store::write::{self, Overwrite};

/// Fails if an overview may not be written here. It takes the place only of another.
pub fn check_destination(path: &Path, overwrite: Overwrite) -> Result<()> {
    // Release 1.0 did not mark its overviews, so there only the name tells one from an export.
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let mark = if name.starts_with("tiles-") || name.contains("-seed") { OVERVIEW } else { MAKER };
    write::check_free(path, overwrite, |old| {
        png::Decoder::new(Cursor::new(old)).read_info().is_ok_and(|reader| {
            let mut texts = reader.info().uncompressed_latin1_text.iter();
            texts.any(|text| (text.keyword.as_str(), text.text.as_str()) == mark)
        })
    })
}

/// Writes the sheet unless it is there already. Without leave to overwrite, it stays even if
/// a designer has painted over it, and any other file of its name is in the way.
pub fn put_sheet(sheet: &TileSheet, folder: &Path, overwrite: Overwrite) -> Result<()> {
    // Windows cannot replace a file while another thread is reading it.
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _turn = ONE_AT_A_TIME.lock();

    let path = folder.join(&sheet.file_name);
    let is_a_sheet = |bytes: &[u8]| {
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        decoder.read_header_info().is_ok_and(|it| it.size() == sheet.picture.dimensions())
    };
    let old = path.is_file().then(|| text::read_bytes(&path).ok()).flatten().unwrap_or_default();
    if overwrite == Overwrite::OnlyOurs && is_a_sheet(&old) {
        return Ok(());
    }
    write::check_free(&path, overwrite, is_a_sheet)?;
    let new = sheet.to_png()?;
    if old == new { Ok(()) } else { write::atomically(&path, &new) }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use image::RgbaImage;

    use super::*;
    use crate::formats::editor_map::TMX;
    use crate::formats::png::encode;
    use crate::kit::error::Error;
    use crate::model::game::Game;
    use crate::model::generator::Address;
    use crate::model::level::Credits;
    use crate::model::origin::Origin;
    use crate::model::toy_game::{Corridor, SIZE, generator};
    use crate::store::export::Destination;

    #[test]
    fn only_our_own_pictures_are_replaced() {
        let scratch = tempfile::tempdir().unwrap();
        let path = scratch.path().join("a.png");
        std::fs::write(&path, encode(&RgbaImage::new(2, 2)).unwrap()).unwrap();
        assert!(check_destination(&path, Overwrite::OnlyOurs).is_ok());

        let mut photo =
            png::Encoder::new(std::fs::File::create(&path).unwrap(), 1, 1).write_header().unwrap();
        photo.write_image_data(&[0]).unwrap();
        photo.finish().unwrap();
        assert!(check_destination(&path, Overwrite::OnlyOurs).is_err());
    }

    #[test]
    fn a_repainted_sheet_is_kept_and_a_strangers_file_is_in_the_way() {
        let scratch = tempfile::tempdir().unwrap();
        let export = |seed, overwrite| {
            let (folder, credits) = (scratch.path().to_owned(), Credits::default());
            let destination = Destination { folder, format: TMX, credits, overwrite };
            destination.write_raw(
                &Corridor,
                &Origin::generated(&generator([0; 4]), Address::raw(SIZE, seed)),
            )
        };
        export(0, Overwrite::OnlyOurs).unwrap();
        let sheet = TileSheet::new(Corridor.legend(), |_| None);
        let path = scratch.path().join(&sheet.file_name);
        let original = fs::read(&path).unwrap();

        let repainted = encode(&RgbaImage::new(32, 16)).unwrap();
        fs::write(&path, &repainted).unwrap();
        export(1, Overwrite::OnlyOurs).unwrap();
        assert_eq!(fs::read(&path).unwrap(), repainted);

        fs::write(&path, "a shopping list").unwrap();
        assert!(matches!(export(2, Overwrite::OnlyOurs), Err(Error::WouldOverwrite(_))));
        assert_eq!(scratch.path().read_dir().unwrap().count(), 3);
        export(2, Overwrite::Anything).unwrap();
        assert_eq!(fs::read(&path).unwrap(), original);
    }
}
