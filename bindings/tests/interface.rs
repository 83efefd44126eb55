//! The C interface, as a caller meets it.

mod calls;

use std::ptr::{null, null_mut};

use levelbreeder_c::*;

use self::calls::{call_everything, text};

fn last_error() -> (LbErrorKind, String) {
    (lb_last_error_kind(), unsafe { text(lb_last_error()) }.to_owned())
}

fn refusal(message: &str) -> (LbErrorKind, String) {
    (LbErrorKind::Invalid, message.to_owned())
}

#[test]
fn a_null_is_named_and_is_never_followed() {
    unsafe {
        assert!(lb_database_from_bytes(null(), 4).is_null());
        assert_eq!(last_error(), refusal("the bytes are null"));
        assert!(lb_database_from_bytes(null(), 0).is_null());
        assert_eq!(last_error(), refusal("the file is empty"));
        assert!(lb_database_open(null()).is_null() && lb_database_starters(null()).is_null());
        assert_eq!(last_error(), refusal("the game is null"));
        assert!(lb_level_json(null(), 0, 0).is_null() && lb_level_new(null(), 0, 0).is_null());
        assert_eq!(last_error(), refusal("the database is null"));

        let mut count = 7;
        assert!(lb_level_objects(null(), &mut count).is_null() && count == 0);
        assert_eq!((lb_level_width(null()), last_error()), (0, refusal("the level is null")));
        assert!(lb_export_files(null(), null_mut()).is_null());
        assert_eq!(last_error(), refusal("the count is null"));
        lb_string_free(null_mut());
        lb_level_free(null_mut());
        lb_export_free(null_mut());
        lb_database_free(null_mut());
    }
}

#[test]
fn each_thread_has_its_own_error_of_its_own_kind() {
    unsafe {
        assert!(lb_database_open(c"no such file.json".as_ptr()).is_null());
        let elsewhere = std::thread::spawn(|| {
            let before = last_error();
            let database = lb_database_starters(c"islands".as_ptr());
            assert!(lb_level_new_with(database, 0, 0, 0, 0, 0, 0.0).is_null());
            lb_database_free(database);
            (before, last_error().0)
        });
        let fresh = (LbErrorKind::None, String::new());
        assert_eq!(elsewhere.join().unwrap(), (fresh, LbErrorKind::Unproved));
        assert_eq!(last_error().0, LbErrorKind::Io);
    }
}

#[test]
fn sound_and_damaged_databases_go_through_every_function() {
    let sound = include_bytes!("../../assets/islands/starters.json");
    // Blanks at the end change the arguments that the bytes stand for.
    let padded = (0..40).map(|blanks| [sound, &b" ".repeat(blanks)[..]].concat());
    assert!(padded.filter(|bytes| call_everything(bytes)).count() >= 5);
    for place in (0..sound.len() - 2).step_by(397) {
        assert!(!call_everything(&sound[..place]));
        let mut changed = sound.to_vec();
        changed[place] = b'9';
        call_everything(&changed);
    }
}

#[test]
fn the_version_is_the_programs() {
    let line = format!("\nversion = \"{}\"", unsafe { text(lb_version()) });
    assert!(include_str!("../../Cargo.toml").contains(&line));
    let field = format!("\"version\": \"{}\"", env!("CARGO_PKG_VERSION"));
    assert!(include_str!("../js/package.json").contains(&field));
    assert!(include_str!("../csharp/Levelbreeder/package.json").contains(&field));
}
