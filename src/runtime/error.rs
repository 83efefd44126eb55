//! The runtime's error, and the guard that keeps a panic from reaching a game.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::kit::error::Error as Inner;

/// Why something failed. It displays as a message for a person, which names the file and the cause.
///
/// ```
/// use levelbreeder::{Database, ErrorKind};
///
/// let error = Database::from_bytes(b"").unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Invalid);
/// assert_eq!(error.to_string(), "the file is empty");
/// ```
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The kinds of [`Error`] that a game may want to tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The system could not read a file.
    Io,
    /// A database is damaged or of a later version, or an argument is out of range.
    Invalid,
    /// No attempt at this seed was won within the difficulty cap. Another seed may do.
    Unproved,
    /// A bug in Levelbreeder.
    Internal,
}

impl Error {
    /// The kind of failure. Unlike the message, it stays the same in later releases.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// Runs inner code, whose refusals are of this kind. Nothing that it shares is ever changed, so a
/// panic leaves nothing half done.
pub(super) fn guarded<T>(
    refusal: ErrorKind,
    work: impl FnOnce() -> Result<T, Inner>,
) -> Result<T, Error> {
    let (kind, message) = match catch_unwind(AssertUnwindSafe(work)) {
        Ok(Ok(done)) => return Ok(done),
        Ok(Err(error)) => (if is_io(&error) { ErrorKind::Io } else { refusal }, error.to_string()),
        Err(panic) => {
            let cause = panic.downcast_ref::<String>().map(String::as_str);
            let cause = cause.or(panic.downcast_ref().copied()).unwrap_or("no cause was given");
            (ErrorKind::Internal, format!("a bug in Levelbreeder: {cause}"))
        }
    };
    Err(Error { kind, message })
}

fn is_io(error: &Inner) -> bool {
    match error {
        Inner::File { cause, .. } => is_io(cause),
        other => matches!(other, Inner::Io(_)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error() {
        let error = guarded::<()>(ErrorKind::Invalid, || panic!("no sprite")).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Internal);
        assert_eq!(error.to_string(), "a bug in Levelbreeder: no sprite");
    }
}
