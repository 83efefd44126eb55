//! What every call does at the edge: checks its pointers, and turns a failure into a message.

use std::cell::RefCell;
use std::ffi::{CStr, CString, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};

use levelbreeder::ErrorKind;

/// The kinds of failure that a game may want to tell apart. A later release may add more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub enum LbErrorKind {
    /// Nothing has failed on this thread.
    None = 0,
    /// The system could not read a file.
    Io = 1,
    /// A database is damaged or of a later version, or an argument is null or out of range.
    Invalid = 2,
    /// No attempt at this seed was won within the difficulty cap. Another seed may do.
    Unproved = 3,
    /// A bug in Levelbreeder.
    Internal = 4,
}

pub(crate) struct Failure {
    kind: LbErrorKind,
    message: CString,
}

thread_local! {
    static LAST_FAILURE: RefCell<Option<Failure>> = const { RefCell::new(None) };
}

impl Failure {
    pub(crate) fn invalid(message: &str) -> Self {
        Self { kind: LbErrorKind::Invalid, message: c_text(message) }
    }

    pub(crate) fn bug(cause: &str) -> Self {
        let message = c_text(&format!("a bug in Levelbreeder: {cause}"));
        Self { kind: LbErrorKind::Internal, message }
    }

    pub(crate) fn record(self) {
        // A thread that is ending has nowhere to keep it.
        _ = LAST_FAILURE.try_with(|last| last.replace(Some(self)));
    }
}

impl From<levelbreeder::Error> for Failure {
    fn from(error: levelbreeder::Error) -> Self {
        let kind = match error.kind() {
            ErrorKind::Io => LbErrorKind::Io,
            ErrorKind::Invalid => LbErrorKind::Invalid,
            ErrorKind::Unproved => LbErrorKind::Unproved,
            _ => LbErrorKind::Internal,
        };
        Self { kind, message: c_text(&error.to_string()) }
    }
}

/// Runs a call's work. If that fails or panics, the cause is recorded and the result is null or 0.
pub(crate) fn guarded<T: Default>(work: impl FnOnce() -> Result<T, Failure>) -> T {
    let outcome = catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str);
        Err(Failure::bug(cause.or(panic.downcast_ref().copied()).unwrap_or("no cause was given")))
    });
    outcome.map_err(Failure::record).unwrap_or_default()
}

/// A zero byte would cut the text short, so it is replaced.
pub(crate) fn c_text(text: &str) -> CString {
    CString::new(text.replace('\0', "\u{fffd}")).unwrap_or_default()
}

pub(crate) unsafe fn borrowed<'a, T>(pointer: *const T, name: &str) -> Result<&'a T, Failure> {
    unsafe { pointer.as_ref() }.ok_or_else(|| Failure::invalid(&format!("the {name} is null")))
}

pub(crate) unsafe fn borrowed_text<'a>(
    text: *const c_char,
    name: &str,
) -> Result<&'a str, Failure> {
    unsafe { borrowed(text, name) }?;
    let text = unsafe { CStr::from_ptr(text) }.to_str();
    text.map_err(|_| Failure::invalid(&format!("the {name} is not UTF-8")))
}

/// Lends a list of `owner`'s, and writes its length to `count`, which is 0 after a failure.
pub(crate) unsafe fn lend<Owner, Item>(
    (owner, name): (*const Owner, &str),
    count: *mut usize,
    list: impl FnOnce(&Owner) -> &[Item],
) -> *const Item {
    guarded(|| {
        unsafe { borrowed(count, "count") }?;
        unsafe { count.write(0) };
        let list = list(unsafe { borrowed(owner, name) }?);
        unsafe { count.write(list.len()) };
        Ok(list.as_ptr())
    })
}

pub(crate) fn hand_over<T>(value: T) -> *mut T {
    Box::into_raw(Box::new(value))
}

pub(crate) unsafe fn take_back<T>(pointer: *mut T) {
    if !pointer.is_null() {
        guarded(|| {
            drop(unsafe { Box::from_raw(pointer) });
            Ok(())
        });
    }
}

/// Keeps the text that the pointers of a lent list lead to.
#[derive(Default)]
pub(crate) struct Texts(Vec<CString>);

impl Texts {
    pub(crate) fn keep(&mut self, text: &str) -> *const c_char {
        self.0.push(c_text(text));
        self.0[self.0.len() - 1].as_ptr()
    }
}

fn of_last_failure<T>(read: impl FnOnce(&Failure) -> T) -> Option<T> {
    LAST_FAILURE.try_with(|last| last.borrow().as_ref().map(read)).ok().flatten()
}

/// Why this thread's latest failed call failed, for a person to read. It lasts until the thread's
/// next failure. It is never NULL, and is empty if nothing has failed.
#[unsafe(no_mangle)]
pub extern "C" fn lb_last_error() -> *const c_char {
    of_last_failure(|it| it.message.as_ptr()).unwrap_or(c"".as_ptr())
}

/// The kind of that failure. Unlike the message, it stays the same in later releases.
#[unsafe(no_mangle)]
pub extern "C" fn lb_last_error_kind() -> LbErrorKind {
    of_last_failure(|it| it.kind).unwrap_or(LbErrorKind::None)
}

/// The release of the library, such as `1.1.0`.
#[unsafe(no_mangle)]
pub extern "C" fn lb_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Frees text that was returned as `char *`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lb_string_free(text: *mut c_char) {
    if !text.is_null() {
        drop(unsafe { CString::from_raw(text) });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_message() {
        assert_eq!(guarded::<usize>(|| panic!("no\0sprite")), 0);
        let message = unsafe { CStr::from_ptr(lb_last_error()) };
        assert_eq!(message.to_str(), Ok("a bug in Levelbreeder: no\u{fffd}sprite"));
        assert_eq!(lb_last_error_kind(), LbErrorKind::Internal);
    }
}
