//! Opening a database.

use std::ffi::{CString, c_char};

use levelbreeder::Database;

use crate::boundary::{Failure, borrowed, borrowed_text, c_text, guarded, hand_over, take_back};

/// Generators of one game. Of a saved run it holds the current twelve.
pub struct LbDatabase {
    pub(crate) inner: Database,
    game: CString,
    names: Vec<CString>,
}

fn opened(inner: Database) -> *mut LbDatabase {
    let names = inner.generators().iter().map(|generator| c_text(generator.name())).collect();
    hand_over(LbDatabase { game: c_text(inner.game()), names, inner })
}

/// Reads what a database file holds. The bytes are not kept. Free it with `lb_database_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_database_from_bytes(
    bytes: *const u8,
    length: usize,
) -> *mut LbDatabase {
    guarded(|| {
        let bytes = match length {
            0 => &[],
            _ if bytes.is_null() => return Err(Failure::invalid("the bytes are null")),
            _ if isize::try_from(length).is_err() => {
                return Err(Failure::invalid("the length is more than memory can hold"));
            }
            _ => unsafe { std::slice::from_raw_parts(bytes, length) },
        };
        Ok(opened(Database::from_bytes(bytes)?))
    })
}

/// Reads a database file. Free it with `lb_database_free`.
#[cfg(not(target_family = "wasm"))]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_database_open(path: *const c_char) -> *mut LbDatabase {
    guarded(|| Ok(opened(Database::open(unsafe { borrowed_text(path, "path") }?)?)))
}

/// The generators that come with a game, such as `platformer`. A later release may bring others.
/// Free it with `lb_database_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_database_starters(game: *const c_char) -> *mut LbDatabase {
    guarded(|| Ok(opened(Database::starters(unsafe { borrowed_text(game, "game") }?)?)))
}

/// The name of the game that its levels are for.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_database_game(database: *const LbDatabase) -> *const c_char {
    guarded(|| Ok(unsafe { borrowed(database, "database") }?.game.as_ptr()))
}

/// How many generators it has, which is at least one. They are numbered from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_database_generator_count(database: *const LbDatabase) -> usize {
    guarded(|| Ok(unsafe { borrowed(database, "database") }?.names.len()))
}

/// A generator's name, as on its card in the studio.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_database_generator_name(
    database: *const LbDatabase,
    generator: usize,
) -> *const c_char {
    guarded(|| {
        let database = unsafe { borrowed(database, "database") }?;
        database.inner.generator(generator)?;
        Ok(database.names[generator].as_ptr())
    })
}

/// Frees a database. The levels that it made live on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_database_free(database: *mut LbDatabase) {
    unsafe { take_back(database) }
}
