//! Results that panels ask for anew in every frame.
//!
//! The first asking starts the work, and a frame without asking cancels it, so no panel has to
//! keep track of jobs.

use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::Hash;
use std::sync::{Arc, Mutex};

use super::workers::{Priority, Workers, without_panic};
use crate::kit::error::Result;
use crate::kit::job::Job;

/// `None` until there is something to show.
pub type Answer<V> = Option<Result<Arc<V>, String>>;

/// The result so far and, if there is more to do, how pressing the next slice of work is.
pub type Slice<V> = Result<(V, Option<Priority>)>;

pub struct Memo<K, V> {
    workers: Workers,
    entries: RefCell<HashMap<K, Entry<V>>>,
    frame: u64,
    /// The bytes that results may take up while nobody asks for them, and how to count those.
    spare_bytes: usize,
    bytes: fn(&V) -> usize,
}

struct Entry<V> {
    slot: Arc<Mutex<Slot<V>>>,
    job: Job,
    last_asked: u64,
}

struct Slot<V> {
    answer: Answer<V>,
    is_done: bool,
}

impl<K: Copy + Eq + Hash, V: Send + Sync + 'static> Memo<K, V> {
    pub fn new(workers: &Workers, spare_bytes: usize, bytes: fn(&V) -> usize) -> Self {
        Self { workers: workers.clone(), entries: RefCell::default(), frame: 0, spare_bytes, bytes }
    }

    /// The latest result for `key`. `begin` is called only if there is no work on it yet.
    pub fn get<W>(&self, key: K, priority: Priority, begin: impl FnOnce() -> W) -> Answer<V>
    where
        W: FnMut(&Job) -> Slice<V> + Send + 'static,
    {
        let mut entries = self.entries.borrow_mut();
        let entry = entries.entry(key).or_insert_with(|| {
            let entry = Entry::new(None, self.frame);
            run_slice(
                self.workers.clone(),
                priority,
                entry.slot.clone(),
                entry.job.clone(),
                begin(),
            );
            entry
        });
        entry.last_asked = self.frame;
        entry.slot.lock().ok()?.answer.clone()
    }

    #[cfg(test)]
    fn insert(&mut self, key: K, value: V) {
        self.entries.get_mut().insert(key, Entry::new(Some(value), self.frame));
    }

    /// Cancels what was not asked for in this frame, and forgets the oldest results.
    pub fn end_frame(&mut self) {
        let entries = self.entries.get_mut();
        let mut idle: Vec<_> =
            entries.iter().filter(|(_, entry)| entry.last_asked < self.frame).collect();
        idle.sort_by_key(|(_, entry)| std::cmp::Reverse(entry.last_asked));
        let mut bytes = 0;
        let is_worth_keeping = |entry: &Entry<V>, bytes: &mut usize| {
            entry.slot.lock().is_ok_and(|slot| {
                let Slot { answer: Some(Ok(value)), is_done: true } = &*slot else { return false };
                *bytes += (self.bytes)(value);
                *bytes <= self.spare_bytes
            })
        };
        let stale: Vec<K> = idle
            .iter()
            .filter(|(_, entry)| !is_worth_keeping(entry, &mut bytes))
            .map(|(key, _)| **key)
            .collect();
        stale.iter().for_each(|key| _ = entries.remove(key));
        self.frame += 1;
    }
}

impl<V> Entry<V> {
    fn new(value: Option<V>, last_asked: u64) -> Self {
        let slot =
            Slot { is_done: value.is_some(), answer: value.map(|value| Ok(Arc::new(value))) };
        Self { slot: Arc::new(Mutex::new(slot)), job: Job::default(), last_asked }
    }
}

impl<V> Drop for Entry<V> {
    fn drop(&mut self) {
        self.job.cancel();
    }
}

fn run_slice<V: Send + Sync + 'static>(
    workers: Workers,
    priority: Priority,
    slot: Arc<Mutex<Slot<V>>>,
    job: Job,
    mut work: impl FnMut(&Job) -> Slice<V> + Send + 'static,
) {
    workers.clone().submit(priority, move || {
        let (answer, next) = match job.check().and_then(|()| without_panic(|| work(&job))) {
            Ok((value, next)) => (Ok(Arc::new(value)), next),
            Err(error) => (Err(error.to_string()), None),
        };
        if let Ok(mut slot) = slot.lock() {
            *slot = Slot { answer: Some(answer), is_done: next.is_none() };
        }
        if let Some(priority) = next {
            run_slice(workers, priority, slot, job, work);
        }
    });
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc::channel;

    use super::*;

    fn memo() -> Memo<u8, u32> {
        Memo::new(&Workers::new(&egui::Context::default()), 2, |_| 1)
    }

    #[test]
    fn work_that_nobody_asks_for_is_cancelled() {
        let (mut memo, (sender, jobs)) = (memo(), channel());
        memo.get(0, Priority::Urgent, || {
            move |job: &Job| {
                _ = sender.send(job.clone());
                Ok((0, Some(Priority::Later)))
            }
        });
        let job = jobs.recv().unwrap();
        memo.end_frame();
        assert!(!job.is_cancelled());
        memo.end_frame();
        assert!(job.is_cancelled());
    }

    #[test]
    fn only_the_latest_idle_results_are_kept() {
        let mut memo = memo();
        for key in 0..5 {
            memo.insert(key, 7);
            memo.end_frame();
        }
        let mut kept: Vec<u8> = memo.entries.get_mut().keys().copied().collect();
        kept.sort_unstable();
        assert_eq!(kept, [2, 3, 4]);
    }
}
