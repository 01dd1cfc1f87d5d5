//! How a solve tells of its plan and bound while it runs.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::time::{Duration, Instant};

use stockfront_model::quantity::Cost;
use stockfront_model::text::{number, percent};

/// Often enough for a display to look live, and seldom enough to cost nothing.
const BETWEEN_REPORTS: Duration = Duration::from_millis(100);

/// Where a running solve stands. Within one solve the cost never rises and the bound never falls.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Standing {
    /// The time since the solve began.
    pub elapsed: Duration,
    /// The cost of the best plan so far.
    pub cost: Cost,
    /// No plan costs less.
    pub bound: Cost,
    /// The ranges split so far.
    pub nodes: u64,
}

impl fmt::Display for Standing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cost {}, bound {}, gap {}", number(self.cost.0), number(self.bound.0), percent(self.gap()))
    }
}

impl Standing {
    /// `(cost - bound) / cost`.
    pub fn gap(&self) -> f64 {
        if self.cost.0 > 0.0 { (self.cost.0 - self.bound.0) / self.cost.0 } else { 0.0 }
    }
}

type Callback = dyn Fn(Standing) + Send + Sync;

/// Who is told of a solve's [`Standing`]; by default nobody.
#[derive(Clone, Default)]
pub(super) struct Watcher(Option<Arc<AssertUnwindSafe<Box<Callback>>>>);

impl Watcher {
    pub fn new(callback: Box<Callback>) -> Self {
        Self(Some(Arc::new(AssertUnwindSafe(callback))))
    }

    pub fn start(&self) -> Reporter {
        let standing =
            Standing { elapsed: Duration::ZERO, cost: Cost(f64::INFINITY), bound: Cost(0.0), nodes: 0 };
        Reporter { watcher: self.clone(), began: Instant::now(), next: Duration::ZERO, standing }
    }
}

impl fmt::Debug for Watcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.0.is_some() { "Some(..)" } else { "None" })
    }
}

/// Passes the standing of one solve on to its watcher.
pub(crate) struct Reporter {
    watcher: Watcher,
    began: Instant,
    next: Duration,
    standing: Standing,
}

impl Reporter {
    /// Takes note of a plan and a bound, and tells the watcher unless it was told just now.
    pub fn report(&mut self, cost: f64, bound: f64, nodes: u64) {
        let Some(callback) = &self.watcher.0 else { return };
        let cost = self.standing.cost.0.min(cost);
        let bound = self.standing.bound.0.max(bound).min(cost);
        self.standing =
            Standing { elapsed: self.began.elapsed(), cost: Cost(cost), bound: Cost(bound), nodes };
        if self.standing.elapsed >= self.next {
            self.next = self.standing.elapsed + BETWEEN_REPORTS;
            (callback.0)(self.standing);
        }
    }

    /// Tells the watcher how the solve has ended.
    pub fn conclude(&mut self, cost: f64, bound: f64, nodes: u64) {
        self.next = Duration::ZERO;
        self.report(cost, bound, nodes);
    }
}
