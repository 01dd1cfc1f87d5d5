//! A lead time from the waits that were observed.

use super::statistics::{deviation, mean};

/// Two receipts would give a deviation, but none to rely on.
const FEWEST: usize = 3;

/// In the unit of the waits.
pub(crate) struct LeadTime {
    pub mean: f64,
    pub sd: f64,
}

impl LeadTime {
    /// `None` if there are too few `waits`.
    pub fn of(waits: &[f64]) -> Option<Self> {
        (waits.len() >= FEWEST).then(|| Self { mean: mean(waits), sd: deviation(waits) })
    }
}
