//! How long a solver may work, and how close it must come.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use stockfront_model::quantity::Periods;
use stockfront_model::remedy::Setting;

use super::watch::{Reporter, Standing, Watcher};
use super::{SolveError, Stop};

/// How long one solve may take, and how close to its bound a plan must be to count as optimal.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Budget {
    /// The time for one solve; on a front, for each point. The default is no limit.
    pub time_limit: Option<Duration>,
    /// The largest `(cost - bound) / cost` of an optimal plan. The default is 1e-7.
    pub gap: f64,
    /// Stops every solve that holds a clone of it.
    pub interrupt: Interrupt,
    watcher: Watcher,
}

impl Default for Budget {
    fn default() -> Self {
        Self { time_limit: None, gap: 1e-7, interrupt: Interrupt::default(), watcher: Watcher::default() }
    }
}

impl Budget {
    /// Sets the time limit.
    #[must_use]
    pub fn with_time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Sets the relative gap.
    #[must_use]
    pub fn with_gap(self, gap: f64) -> Self {
        Self { gap, ..self }
    }

    /// Has the native solver call `watcher` with its plan's cost and its bound: at the start, up to
    /// ten times a second, and at the end. On a front the calls of several solves mingle. Other
    /// solvers make no calls.
    #[must_use]
    pub fn with_watcher(self, watcher: impl Fn(Standing) + Send + Sync + 'static) -> Self {
        Self { watcher: Watcher::new(Box::new(watcher)), ..self }
    }

    /// Starts the reports of one solve.
    pub(crate) fn reporter(&self) -> Reporter {
        self.watcher.start()
    }

    /// Refuses a gap outside 0 to 1, which would call any plan optimal or none, and a `limit` that is no time.
    #[doc(hidden)]
    pub fn check(&self, limit: Option<Periods>) -> Result<(), SolveError> {
        if !(0.0..1.0).contains(&self.gap) {
            return Err(SolveError::Refused(format!(
                "{} is {}; give a share of at least 0 and below 1, such as 0.001 for 0.1%",
                Setting::Gap,
                self.gap
            )));
        }
        check_limit(limit)
    }

    /// Whether `bound` proves `cost`. No gap is smaller than what sums of floats can resolve.
    #[doc(hidden)]
    pub fn proves(&self, cost: f64, bound: f64) -> bool {
        cost - bound <= self.resolvable_gap() * cost
    }

    pub(crate) fn resolvable_gap(&self) -> f64 {
        self.gap.max(1e-11)
    }

    /// Starts the clock of one solve.
    #[doc(hidden)]
    pub fn start(&self) -> Clock {
        let deadline = self.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        Clock { deadline, interrupt: self.interrupt.clone() }
    }
}

/// Refuses a service-time limit that is negative or not a number. An infinite one is no limit.
#[doc(hidden)]
pub fn check_limit(limit: Option<Periods>) -> Result<(), SolveError> {
    match limit {
        Some(Periods(time)) if time.is_nan() || time < 0.0 => {
            Err(SolveError::Refused(format!("{} is {time}; give a time of at least 0", Setting::ServiceTime)))
        }
        _ => Ok(()),
    }
}

/// A switch that another thread, such as a Ctrl-C handler, can throw. Clones share it.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Asks the solvers to stop and return what they have.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`raise`](Self::raise) was called.
    pub fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// The running budget of one solve.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Clock {
    deadline: Option<Instant>,
    interrupt: Interrupt,
}

impl Clock {
    /// Why the solve must stop now, if it must.
    pub fn stop(&self) -> Option<Stop> {
        if self.interrupt.is_raised() {
            Some(Stop::Interrupt)
        } else {
            (self.remaining() == Some(Duration::ZERO)).then_some(Stop::TimeLimit)
        }
    }

    pub fn remaining(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }
}
