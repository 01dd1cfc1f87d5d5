//! Sets a forecast against the history.

use stockfront_model::network::TimeUnit;

use super::buckets::{Buckets, Day};
use super::statistics::mean;
use super::timeline::Timeline;

/// Fewer errors than this say too little about the next.
const FEWEST_ERRORS: usize = 8;

/// The buckets of the coarser table that each of the two fills.
pub(crate) struct Comparison {
    pub actual: Buckets,
    pub planned: Buckets,
    pub unit: Option<TimeUnit>,
    /// The number of the bucket in which the history ends.
    last: i32,
}

impl Comparison {
    pub fn new(history: &Timeline, forecast: &Timeline) -> Self {
        let coarser = if forecast.is_coarser_than(history) { forecast } else { history };
        let (actual, planned) = (history.whole_buckets_of(coarser), forecast.whole_buckets_of(coarser));
        Self { last: actual.scale.number(history.dated.end - 1), actual, planned, unit: coarser.unit }
    }

    /// The root of the mean squared error over the buckets from that of `since` on that have a forecast.
    /// Both series have NaN where there is no line.
    pub fn error(&self, actual: &[f64], planned: &[f64], since: Day) -> Option<f64> {
        let squared_error = |(number, &planned): (i32, &f64)| {
            let actual = actual.get(self.actual.index(number)?).filter(|sum| !sum.is_nan()).unwrap_or(&0.0);
            let counts = !planned.is_nan() && number >= self.actual.scale.number(since);
            counts.then(|| (actual - planned).powi(2))
        };
        let errors: Vec<f64> = self.planned.numbers.clone().zip(planned).filter_map(squared_error).collect();
        (errors.len() >= FEWEST_ERRORS).then(|| mean(&errors).sqrt())
    }

    /// The mean of the buckets after the history that have a forecast.
    pub fn outlook(&self, planned: &[f64]) -> Option<f64> {
        let later = self
            .planned
            .numbers
            .clone()
            .zip(planned)
            .filter(|(number, sum)| *number > self.last && !sum.is_nan());
        let later: Vec<f64> = later.map(|(_, &sum)| sum).collect();
        (!later.is_empty()).then(|| mean(&later))
    }
}
