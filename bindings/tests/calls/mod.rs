//! Every function of the library, called with arguments that follow from some bytes. `fuzz/` uses
//! this too.

use std::ffi::{CStr, c_char};
use std::hash::{DefaultHasher, Hash, Hasher};

use levelbreeder_c::*;

const FORMATS: [&CStr; 8] = [c"json", c"tmx", c"ldtk", c"mario", c"vox", c"hlm2", c"", c"\xff"];
/// Only small sizes and impossible ones, as a large level would slow the search for faults.
const SIZES: [[u32; 3]; 8] = [
    [20, 16, 0],
    [20, 16, 1],
    [34, 24, 0],
    [64, 64, 0],
    [3, 3, 2],
    [30, 0, 0],
    [0, 9, 9],
    [u32::MAX, u32::MAX, u32::MAX],
];
const CAPS: [f32; 8] = [1.0, 1.0, 1.0, 1.0, 1.0, 0.9, -1.0, f32::NAN];

/// Says whether the bytes were a database that gave a level. A fault is a panic.
pub fn call_everything(bytes: &[u8]) -> bool {
    let mut hasher = DefaultHasher::new();
    bytes.hash(&mut hasher);
    let seed = hasher.finish();
    let [generator, size, cap, format, ..] = seed.to_le_bytes().map(|it| usize::from(it % 8));
    unsafe {
        let Some(database) = checked(lb_database_from_bytes(bytes.as_ptr(), bytes.len())) else {
            return false;
        };
        assert!(!text(lb_database_game(database)).is_empty());
        let generator = generator % (lb_database_generator_count(database) + 1);
        checked(lb_database_generator_name(database, generator).cast_mut());
        let [width, height, depth] = SIZES[size];
        let level = lb_level_new_with(database, generator, seed, width, height, depth, CAPS[cap]);
        lb_database_free(database);
        checked(level).map(|level| read_and_free(level, FORMATS[format])).is_some()
    }
}

unsafe fn read_and_free(level: *mut LbLevel, format: &CStr) {
    unsafe {
        let (width, height) = (lb_level_width(level), lb_level_height(level));
        let legend = list(|count| lb_level_legend(level, count));
        let cells = std::slice::from_raw_parts(lb_level_cells(level), width * height);
        assert!(cells.iter().all(|&cell| usize::from(cell) < legend.len()));
        legend.iter().for_each(|entry| _ = text(entry.name));
        for object in list(|count| lb_level_objects(level, count)) {
            assert!((object.column as usize) < width && (object.row as usize) < height);
            text(object.name);
        }
        list(|count| lb_level_metrics(level, count)).iter().for_each(|it| _ = text(it.name));
        assert!((0.0..=1.0).contains(&lb_level_difficulty(level)));
        text(lb_level_replay(level));

        let json = lb_level_to_json(level);
        assert!(text(json).starts_with('{'));
        lb_string_free(json);
        let export = checked(lb_level_export(level, format.as_ptr()));
        lb_level_free(level);
        if let Some(export) = export {
            let files = list(|count| lb_export_files(export, count));
            assert!(!files.is_empty() && files.iter().all(|file| !text(file.path).contains("..")));
            lb_export_free(export);
        }
    }
}

/// A null must come with a message, and a panic that was caught is still a fault.
fn checked<T>(result: *mut T) -> Option<*mut T> {
    if result.is_null() {
        let message = unsafe { text(lb_last_error()) };
        assert!(!message.is_empty() && lb_last_error_kind() != LbErrorKind::Internal, "{message}");
    }
    (!result.is_null()).then_some(result)
}

pub unsafe fn text<'a>(text: *const c_char) -> &'a str {
    assert!(!text.is_null());
    unsafe { CStr::from_ptr(text) }.to_str().expect("all text is UTF-8")
}

unsafe fn list<'a, T>(lend: impl FnOnce(*mut usize) -> *const T) -> &'a [T] {
    let mut count = 0;
    let first = lend(&mut count);
    assert!(!first.is_null());
    unsafe { std::slice::from_raw_parts(first, count) }
}
