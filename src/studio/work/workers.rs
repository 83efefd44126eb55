//! Runs tasks on rayon's threads, the most pressing first.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Mutex};

use crate::kit::error::{Result, invalid};
use crate::kit::job::Job;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Priority {
    /// The designer is waiting for just this.
    Urgent,
    Clouds,
    Samples,
    Ratings,
    Later,
}

type Task = Box<dyn FnOnce() + Send>;

#[derive(Clone)]
pub struct Workers {
    pub ctx: egui::Context,
    queues: Arc<Mutex<[VecDeque<Task>; Priority::Later as usize + 1]>>,
}

/// Work under way. Dropping it cancels the work.
pub struct Pending<T> {
    pub job: Job,
    result: Receiver<Result<T>>,
}

impl Workers {
    pub fn new(ctx: &egui::Context) -> Self {
        Self { ctx: ctx.clone(), queues: Arc::default() }
    }

    /// Starts work whose result a later frame will collect.
    pub fn start<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Job) -> Result<T> + Send + 'static,
    ) -> Pending<T> {
        let (job, (sender, result)) = (Job::default(), channel());
        let pending = Pending { job: job.clone(), result };
        self.submit(Priority::Urgent, move || _ = sender.send(without_panic(|| work(&job))));
        pending
    }

    /// Rayon has no priorities, so what it is given only fetches the best task that is waiting.
    pub fn submit(&self, priority: Priority, task: impl FnOnce() + Send + 'static) {
        if let Ok(mut queues) = self.queues.lock() {
            queues[priority as usize].push_back(Box::new(task));
        }
        let Self { ctx, queues } = self.clone();
        rayon::spawn(move || {
            let best = queues
                .lock()
                .ok()
                .and_then(|mut queues| queues.iter_mut().find_map(VecDeque::pop_front));
            best.into_iter().for_each(|task| task());
            // A short delay gathers the results of many tasks into one frame.
            ctx.request_repaint_after_secs(0.03);
        });
    }
}

/// Turns a panic into an error, so that a bug in one job does not take the run with it.
pub fn without_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let message =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
        Err(invalid!("a bug in Levelbreeder stopped this job: {}", message.unwrap_or("no message")))
    })
}

impl<T> Pending<T> {
    /// The result, once, when the work is done.
    pub fn take(&self) -> Option<Result<T>> {
        self.result.try_recv().ok()
    }
}

impl<T> Drop for Pending<T> {
    fn drop(&mut self) {
        self.job.cancel();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_in_a_worker_comes_back_as_a_message() {
        let pending: Pending<()> =
            Workers::new(&egui::Context::default()).start(|_| panic!("oops"));
        let error = pending.result.recv().unwrap().unwrap_err();
        assert_eq!(error.to_string(), "a bug in Levelbreeder stopped this job: oops");
    }

    #[test]
    fn work_that_is_dropped_is_cancelled() {
        let job = Workers::new(&egui::Context::default()).start(|_| Ok(())).job.clone();
        assert!(job.is_cancelled());
    }
}
