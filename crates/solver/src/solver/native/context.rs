//! What every step of one solve shares, on whichever thread it runs.

use std::sync::{Arc, OnceLock};

use super::settings::Settings;
use crate::solver::{Clock, SolveError, Stop};

/// The settings, the clock, and whether the proof has broken down. Clones share all three.
#[derive(Clone)]
pub struct Context(Arc<Shared>);

struct Shared {
    settings: Settings,
    clock: Clock,
    breakdown: OnceLock<String>,
}

impl Context {
    pub fn new(settings: Settings, clock: Clock) -> Self {
        Self(Arc::new(Shared { settings, clock, breakdown: OnceLock::new() }))
    }

    pub fn settings(&self) -> &Settings {
        &self.0.settings
    }

    /// Why the solve must stop now, if it must.
    pub fn stop(&self) -> Option<Stop> {
        self.0.breakdown.get().cloned().map(Stop::Failure).or_else(|| self.0.clock.stop())
    }

    /// Ends the solve, because it has proved `bound` for a graph in which an assignment has this lower `cost`.
    pub fn refute(&self, bound: f64, cost: f64) {
        self.0.breakdown.get_or_init(|| {
            format!(
                "the native solver's proof broke down, as its bound {bound} is above a plan of {cost}; this is a fault in stockfront, so report it with the network, and use another solver meanwhile"
            )
        });
    }

    /// An error if the solve was [refuted](Self::refute). Nothing that it has found can then be trusted.
    pub fn check_proof(&self) -> Result<(), SolveError> {
        self.0.breakdown.get().map_or(Ok(()), |reason| Err(SolveError::Failed(reason.clone())))
    }
}
