//! The library's one error type. Every message is written for the person who will read it.

use std::io;
use std::path::{Path, PathBuf};

pub type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// Input that cannot be used, or a job that cannot be done, with its cause.
    #[error("{0}")]
    Invalid(String),
    #[error("{}", in_plain_words(.0))]
    Io(#[from] io::Error),
    #[error("{}: {cause}", path.display())]
    File { path: PathBuf, cause: Box<Error> },
    /// Writing would replace a file that holds something that the new one does not.
    #[error("{} {}", .0.path.display(), .0.objection)]
    WouldOverwrite(InTheWay),
    #[error("cancelled")]
    Cancelled,
}

#[derive(Debug)]
pub struct InTheWay {
    pub path: PathBuf,
    /// What follows the path in a message, such as "is read-only".
    pub objection: String,
}

impl Error {
    #[cfg(feature = "cli")]
    pub fn in_the_way(path: &Path, objection: String) -> Self {
        Self::WouldOverwrite(InTheWay { path: path.to_owned(), objection })
    }

    /// Without the name of the file.
    #[cfg(feature = "cli")]
    pub fn cause(&self) -> &Self {
        if let Self::File { cause, .. } = self { cause } else { self }
    }
}

/// The system's message without its "(os error 2)".
fn in_plain_words(error: &io::Error) -> String {
    let message = error.to_string();
    message.split(" (os error").next().unwrap_or(&message).to_owned()
}

/// Builds an [`Error::Invalid`] from format arguments.
macro_rules! invalid {
    ($($message:tt)*) => { $crate::kit::error::Error::Invalid(format!($($message)*)) };
}
pub(crate) use invalid;

pub trait InFile<T> {
    /// Names the file that an error is about, unless it names one already.
    fn in_file(self, path: &Path) -> Result<T>;
}

impl<T, E: Into<Error>> InFile<T> for Result<T, E> {
    fn in_file(self, path: &Path) -> Result<T> {
        self.map_err(|error| match error.into() {
            named @ (Error::File { .. } | Error::WouldOverwrite(_) | Error::Cancelled) => named,
            cause => Error::File { path: path.to_owned(), cause: Box::new(cause) },
        })
    }
}

/// Refuses a value outside its limits, naming it.
pub fn check_range<T: PartialOrd + std::fmt::Display>(
    name: &str,
    value: T,
    limits: std::ops::RangeInclusive<T>,
) -> Result<()> {
    if limits.contains(&value) {
        return Ok(());
    }
    Err(invalid!("{name} is {value}, but must be from {} to {}", limits.start(), limits.end()))
}
