//! The variance that ordering in batches causes upstream.
//!
//! A stage that orders `b` units every `p` periods places, in a window of `n` periods, one batch more
//! or less with probability `x = n / p`. That has the variance `b² x (1 - x)`. It is kept at its peak
//! from `x = 1/2` on, because demand that varies blurs the cycle, so that it never falls back to 0.

use std::sync::Arc;

/// The batches that reach a stage from downstream.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Batches(pub(crate) Arc<[Cycle]>);

/// The batches that come equally often.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cycle {
    pub periods: f64,
    /// The sum of the squares of their sizes, in the supplier's units.
    pub square: f64,
}

impl Batches {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// What they add to the variance of the demand of so many periods.
    pub fn variance(&self, periods: f64) -> f64 {
        let of_cycle = |cycle: &Cycle| {
            let chance = (periods / cycle.periods).min(0.5);
            cycle.square * chance * (1.0 - chance)
        };
        self.0.iter().map(of_cycle).sum()
    }
}
