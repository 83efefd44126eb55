//! Runs tasks on rayon's threads, the most pressing first.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Mutex};

use crate::kit::error::{Result, invalid};
use crate::kit::job::Job;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::LazyLock;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Priority {
    /// The designer is waiting for just this.
    Urgent,
    Previews,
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
    /// How much work is under way aside. Tasks for later wait until there is none.
    aside: Arc<AtomicUsize>,
}

/// Work under way. Dropping it cancels the work.
pub struct Pending<T> {
    pub job: Job,
    result: Receiver<Result<T>>,
}

impl Workers {
    pub fn new(ctx: &egui::Context) -> Self {
        Self { ctx: ctx.clone(), queues: Arc::default(), aside: Arc::default() }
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

    /// The same on threads of its own, for long work that must not hold up what the window asks for.
    pub fn start_aside<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Job) -> Result<T> + Send + 'static,
    ) -> Pending<T> {
        static ASIDE: LazyLock<Option<ThreadPool>> = LazyLock::new(|| {
            ThreadPoolBuilder::new().num_threads(rayon::current_num_threads()).build().ok()
        });
        let Some(pool) = &*ASIDE else { return self.start(work) };
        let (job, (sender, result), workers) = (Job::default(), channel(), self.clone());
        self.aside.fetch_add(1, SeqCst);
        let pending = Pending { job: job.clone(), result };
        pool.spawn(move || {
            _ = sender.send(job.check().and_then(|()| without_panic(|| work(&job))));
            workers.aside.fetch_sub(1, SeqCst);
            let waiting =
                workers.queues.lock().map_or(0, |queues| queues[Priority::Later as usize].len());
            (0..waiting).for_each(|_| workers.run_best());
            workers.ctx.request_repaint();
        });
        pending
    }

    pub fn submit(&self, priority: Priority, task: impl FnOnce() + Send + 'static) {
        if let Ok(mut queues) = self.queues.lock() {
            queues[priority as usize].push_back(Box::new(task));
        }
        self.run_best();
    }

    /// Rayon has no priorities, so what it is given only fetches the best task that is waiting.
    fn run_best(&self) {
        let Self { ctx, queues, aside } = self.clone();
        rayon::spawn(move || {
            let best = queues.lock().ok().and_then(|mut queues| {
                let due = queues.len() - usize::from(aside.load(SeqCst) > 0);
                queues[..due].iter_mut().find_map(VecDeque::pop_front)
            });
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
