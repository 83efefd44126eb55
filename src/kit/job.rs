//! What long work shares with whoever waits for it: progress one way, cancellation the other.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
#[cfg(feature = "cli")]
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::error::{Error, Result};

#[derive(Clone, Debug, Default)]
pub struct Job(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    cancelled: Arc<AtomicBool>,
    #[cfg(feature = "cli")]
    done: AtomicUsize,
    #[cfg(feature = "cli")]
    total: AtomicUsize,
}

impl Job {
    #[cfg(feature = "studio")]
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    /// The flag that [`Self::cancel`] sets, for a signal handler.
    #[cfg(feature = "cli")]
    pub fn cancel_flag(&self) -> Arc<AtomicBool> {
        self.0.cancelled.clone()
    }

    /// For a part of the work that is cancelled with the whole, and counts its steps apart.
    #[cfg(feature = "cli")]
    pub fn without_progress(&self) -> Self {
        Self(Arc::new(Shared { cancelled: self.cancel_flag(), ..Shared::default() }))
    }

    pub fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Relaxed)
    }

    /// Fails with [`Error::Cancelled`] once the result is no longer wanted.
    pub fn check(&self) -> Result<()> {
        if self.is_cancelled() { Err(Error::Cancelled) } else { Ok(()) }
    }

    #[cfg(feature = "cli")]
    pub fn set_total(&self, total: usize) {
        self.0.total.store(total, Relaxed);
    }

    /// For the next part of the work.
    #[cfg(feature = "cli")]
    pub fn restart(&self, total: usize) {
        self.0.done.store(0, Relaxed);
        self.set_total(total);
    }

    #[cfg(feature = "cli")]
    pub fn advance(&self) {
        self.0.done.fetch_add(1, Relaxed);
    }

    /// Parts done, and parts in all.
    #[cfg(feature = "cli")]
    pub fn progress(&self) -> (usize, usize) {
        (self.0.done.load(Relaxed), self.0.total.load(Relaxed))
    }
}
