//! Results on standard output; messages and progress bars on standard error.

use std::fmt::Display;
use std::io::{ErrorKind, Write, stderr, stdout};
use std::sync::LazyLock;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use indicatif::{MultiProgress, ProgressBar, ProgressStyle};
use serde_json::Value;

use crate::kit::error::Result;
use crate::kit::job::Job;

/// Printing goes through this, so that no line is drawn across a bar.
static BARS: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

pub struct Output {
    pub json: bool,
}

impl Output {
    /// One result: as an object for programs, or as a line for people.
    pub fn row(&self, object: Value, line: impl Display) -> Result<()> {
        if self.json { print(format_args!("{object}\n")) } else { print(format_args!("{line}\n")) }
    }

    /// A line that only people need, such as the head of a table.
    pub fn heading(&self, line: impl Display) -> Result<()> {
        if self.json { Ok(()) } else { print(format_args!("{line}\n")) }
    }
}

pub fn print(text: impl Display) -> Result<()> {
    match BARS.suspend(|| write!(stdout().lock(), "{text}")) {
        // A reader such as `head` has seen enough, but the files that were asked for still count.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        written => Ok(written?),
    }
}

pub fn say(message: impl Display) {
    // With standard error gone there is nobody left to tell.
    let _ = BARS.suspend(|| writeln!(stderr(), "{message}"));
}

/// Runs `work`, with a bar on a terminal if it takes more than a moment.
pub fn with_progress<T>(label: &'static str, work: impl FnOnce(&Job) -> T) -> T {
    const REDRAW: Duration = Duration::from_millis(200);
    let job = &Job::default();
    let (working, finished) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let style = ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len}  {elapsed}");
            let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
            let bar = BARS.add(ProgressBar::no_length().with_style(style)).with_message(label);
            while finished.recv_timeout(REDRAW) == Err(RecvTimeoutError::Timeout) {
                let (done, total) = job.progress();
                bar.set_length(total as u64);
                bar.set_position(done as u64);
            }
            bar.finish_and_clear();
        });
        let _until_done = working;
        work(job)
    })
}
