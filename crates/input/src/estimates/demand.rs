//! The mean and the deviation of a demand, from its sums by bucket.

use super::ledger::Sums;
use super::statistics::{deviation, mean};

/// A history that starts at the first sale keeps this many buckets at least.
const FEWEST_BUCKETS: usize = 8;

/// How a history is turned into a demand.
#[derive(Clone, Copy)]
pub(crate) struct Method {
    /// The buckets before the first sale do not count.
    pub starts_at_first_sale: bool,
    /// What comes back is a return stream.
    pub streams_returns: bool,
}

/// The demand of one pair, per period.
pub(crate) struct Demand {
    pub mean: f64,
    pub sd: f64,
    /// The units that come back as a stream, per unit sold.
    pub returned: f64,
    /// The buckets of its history, if it has one, and the first of them that counts.
    pub recorded: Vec<f64>,
    pub start: usize,
    /// The deviation is that of those buckets.
    pub is_from_history: bool,
}

impl Demand {
    /// The figures of a history whose buckets are `length` periods long.
    pub fn of<P>(sums: Sums<P>, length: f64, method: Method) -> Self {
        let mut recorded = sums.values;
        recorded.iter_mut().filter(|sum| sum.is_nan()).for_each(|sum| *sum = 0.0);
        let first_sale = recorded.iter().position(|&sum| sum > 0.0).filter(|_| method.starts_at_first_sale);
        let start = first_sale.unwrap_or(0).min(recorded.len().saturating_sub(FEWEST_BUCKETS));
        let is_from_history = !recorded.is_empty();
        let (mean, sd) = if is_from_history {
            (mean(&recorded[start..]), deviation(&recorded[start..]))
        } else {
            (0.0, 0.0)
        };
        let is_stream = method.streams_returns && sums.sold > 0.0;
        let returned = if is_stream { sums.returned / sums.sold } else { 0.0 };
        // The demands of different periods are independent, so their variances add up.
        Self { mean: mean / length, sd: sd / length.sqrt(), returned, recorded, start, is_from_history }
    }

    /// Takes a forecast's `outlook` for the mean and its `error` for the deviation, where it has them.
    /// Both are for buckets of `length` periods.
    pub fn follow_forecast(&mut self, outlook: Option<f64>, error: Option<f64>, length: f64) {
        if let Some(mean) = outlook {
            self.mean = mean / length;
        }
        if let Some(error) = error {
            (self.sd, self.is_from_history) = (error / length.sqrt(), false);
        }
    }
}
