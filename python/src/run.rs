//! Runs the library without the GIL, while the calling thread watches for Ctrl-C and reports progress.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::sync::mpsc::{Sender, channel};
use std::time::Duration;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use rayon::{ThreadPool, ThreadPoolBuilder};
use stockfront::command::Error;
use stockfront::command::request::{BudgetGroup, Control};
use stockfront::front::Progress;
use stockfront::solver::{Interrupt, Standing};

use crate::errors::{exception, raised};

/// How often Python's signal handlers get their turn.
const POLL: Duration = Duration::from_millis(50);

/// Calls the library with the GIL released. A panic becomes an exception.
pub fn guarded<T: Send>(py: Python<'_>, call: impl FnOnce() -> Result<T, Error> + Send) -> PyResult<T> {
    settle(py, py.detach(|| catch_unwind(AssertUnwindSafe(call))))
}

/// As [`guarded`], for a call that may use several threads.
pub fn on_pool<T: Send>(py: Python<'_>, call: impl FnOnce() -> Result<T, Error> + Send) -> PyResult<T> {
    let pool = &*pool(py, 0)?;
    guarded(py, || pool.install(call))
}

fn settle<T>(py: Python<'_>, outcome: std::thread::Result<Result<T, Error>>) -> PyResult<T> {
    let result = outcome.map_err(|panic| {
        let text =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        let message = format!(
            "stockfront has a fault ({}); please report it with your input",
            text.unwrap_or("unknown")
        );
        exception(py, "InternalError", (message,))
    })?;
    result.map_err(|error| raised(py, &error))
}

/// Each Python thread has a pool of its own, so that no solve waits for another. 0 stands for all cores.
fn pool(py: Python<'_>, threads: usize) -> PyResult<Rc<ThreadPool>> {
    type Kept = Option<(u32, usize, Rc<ThreadPool>)>;
    thread_local!(static KEPT: RefCell<Kept> = const { RefCell::new(None) });
    let process = std::process::id();
    KEPT.with_borrow_mut(|kept| {
        // After a fork the pool's threads are gone, and it cannot even be shut down.
        std::mem::forget(kept.take_if(|(owner, ..)| *owner != process));
        if let Some((.., pool)) = kept.as_ref().filter(|(_, count, _)| *count == threads) {
            return Ok(pool.clone());
        }
        let built = ThreadPoolBuilder::new().num_threads(threads).build();
        let pool = built
            .map_err(|cause| exception(py, "SolverError", (format!("cannot start threads: {cause}"),)))?;
        Ok(kept.insert((process, threads, Rc::new(pool))).2.clone())
    })
}

/// A call that solves: its threads, its switch, and who is told of the progress.
pub struct Job {
    interrupt: Interrupt,
    threads: usize,
    progress: Option<Py<PyAny>>,
}

enum Event {
    Counted(Progress),
    Stands(Standing),
    Done,
}

/// A result, and the exception that has cut the work short, if one has.
pub type Ended<T> = (T, Option<PyErr>);

impl Job {
    pub fn new(budget: &BudgetGroup, keywords: &Bound<'_, PyDict>) -> PyResult<Self> {
        let progress = keywords.get_item("progress")?.filter(|callback| !callback.is_none());
        Ok(Self {
            interrupt: Interrupt::default(),
            threads: budget.thread_count().unwrap_or(0),
            progress: progress.map(Bound::unbind),
        })
    }

    pub fn run<T: Send>(
        &self,
        py: Python<'_>,
        call: impl FnOnce(&Control) -> Result<T, Error> + Send,
    ) -> PyResult<Ended<T>> {
        let (pool, (sender, events), mut outcome) = (&*pool(py, self.threads)?, channel(), None);
        let work = |sender: Sender<Event>| {
            outcome = Some(catch_unwind(AssertUnwindSafe(|| call(&self.control(&sender)))));
            let _ = sender.send(Event::Done);
        };
        let stop = py.detach(move || {
            pool.in_place_scope(|scope| {
                scope.spawn(move |_| work(sender));
                let mut stop = None;
                loop {
                    match events.recv_timeout(POLL).ok() {
                        Some(Event::Done) => return stop,
                        event if stop.is_none() => stop = Python::attach(|py| self.attend(py, event)).err(),
                        _ => {}
                    }
                    if stop.is_some() {
                        self.interrupt.raise();
                    }
                }
            })
        });
        match (settle(py, outcome.expect("the work has ended")), stop) {
            (Ok(result), stop) => Ok((result, stop)),
            (Err(error), stop) => Err(stop.unwrap_or(error)),
        }
    }

    fn control(&self, sender: &Sender<Event>) -> Control {
        let control = Control::new(self.interrupt.clone());
        if self.progress.is_none() {
            return control;
        }
        let (counts, standings) = (sender.clone(), sender.clone());
        control
            .with_watcher(move |standing| drop(standings.send(Event::Stands(standing))))
            .with_progress(move |progress| drop(counts.send(Event::Counted(progress))))
    }

    /// Gives Python's signal handlers and the callback their turn.
    fn attend(&self, py: Python<'_>, event: Option<Event>) -> PyResult<()> {
        py.check_signals()?;
        match (&self.progress, event) {
            (Some(callback), Some(Event::Counted(progress))) => {
                callback.call_method1(py, "counted", (progress.done, progress.total)).map(drop)
            }
            (Some(callback), Some(Event::Stands(it))) => {
                callback.call_method1(py, "stands", (it.cost.0, it.bound.0, it.gap(), it.nodes)).map(drop)
            }
            _ => Ok(()),
        }
    }
}
