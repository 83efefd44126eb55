//! Reads a game's definition again whenever it or one of its sprites is saved.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::{Duration, SystemTime};

use crate::games::own::OwnGame;
use crate::kit::error::Result;
use crate::studio::work::workers::without_panic;

/// Asking the file system works with every editor's way of saving, and on network drives.
const INTERVAL: Duration = Duration::from_millis(250);

/// Dropping it ends the watching.
pub struct Watch {
    pub path: PathBuf,
    readings: Receiver<Result<OwnGame>>,
    _alive: Sender<()>,
}

impl Watch {
    /// The first reading comes without any change.
    pub fn new(path: PathBuf, ctx: &egui::Context) -> Self {
        let ((sender, readings), (_alive, dropped)) = (channel(), channel());
        let (file, ctx) = (path.clone(), ctx.clone());
        std::thread::spawn(move || {
            let mut files = vec![file.clone()];
            let (mut read, mut seen) = (None, Vec::new());
            loop {
                let now: Vec<_> = files.iter().map(|file| stamp(file)).collect();
                // A file that is still being written is left until it has settled.
                if read.is_none() || (read.as_ref() != Some(&now) && now == seen) {
                    let (game, sprites) = read_with_sprites(&file);
                    files.splice(1.., sprites);
                    let stamps = files[1..].iter().map(|file| stamp(file));
                    read = Some(now[..1].iter().copied().chain(stamps).collect());
                    _ = sender.send(game);
                    ctx.request_repaint();
                }
                seen = now;
                if dropped.recv_timeout(INTERVAL) != Err(RecvTimeoutError::Timeout) {
                    break;
                }
            }
        });
        Self { path, readings, _alive }
    }

    /// The latest reading that has not been taken.
    pub fn take(&self) -> Option<Result<OwnGame>> {
        self.readings.try_iter().last()
    }
}

/// A sprite that is missing is named too, so that its arrival is noticed.
fn read_with_sprites(path: &Path) -> (Result<OwnGame>, Vec<PathBuf>) {
    let mut sprites = Vec::new();
    (without_panic(|| OwnGame::open_noting(path, &mut sprites)), sprites)
}

fn stamp(path: &Path) -> Option<(SystemTime, u64)> {
    let facts = path.metadata().ok()?;
    Some((facts.modified().ok()?, facts.len()))
}
