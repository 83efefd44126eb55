//! A level as the files of any format, in memory.

use std::ffi::c_char;

use crate::LbLevel;
use crate::boundary::{Texts, borrowed, borrowed_text, guarded, hand_over, lend, take_back};

/// The files of one level in one format.
pub struct LbExport {
    files: Vec<LbFile>,
    _contents: Vec<levelbreeder::File>,
    _texts: Texts,
}

/// One file of an export.
#[repr(C)]
pub struct LbFile {
    /// Relative, with `/` between folders. The files of an export find each other by these names.
    pub path: *const c_char,
    /// All that it holds.
    pub bytes: *const u8,
    /// The number of bytes.
    pub length: usize,
}

/// What `levelbreeder generate --format` would write, less the replay. Nothing is written to disk.
/// Free it with `lb_export_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_level_export(
    level: *const LbLevel,
    format: *const c_char,
) -> *mut LbExport {
    guarded(|| {
        let level = &unsafe { borrowed(level, "level") }?.inner;
        let contents = level.export(unsafe { borrowed_text(format, "format") }?)?;
        let mut texts = Texts::default();
        let lent = |file: &levelbreeder::File| LbFile {
            path: texts.keep(&file.path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")),
            bytes: file.bytes.as_ptr(),
            length: file.bytes.len(),
        };
        let files = contents.iter().map(lent).collect();
        Ok(hand_over(LbExport { files, _contents: contents, _texts: texts }))
    })
}

/// The level's own files, and then its tile sheet if the format has one. Their number is written
/// to `count`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_export_files(
    files: *const LbExport,
    count: *mut usize,
) -> *const LbFile {
    unsafe { lend((files, "export"), count, |export| &export.files) }
}

/// Frees an export, and all that was borrowed from it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_export_free(files: *mut LbExport) {
    unsafe { take_back(files) }
}
