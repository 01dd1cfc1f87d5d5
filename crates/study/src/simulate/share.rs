//! A share of periods, cycles or units that were served, and how sure it is.

use statrs::distribution::{ContinuousCDF, Normal, StudentsT};

/// With fewer batches that saw a failure, their spread says too little.
const FEWEST_BATCHES: u64 = 20;

/// Running sums of what was asked for, and of what of that failed.
#[derive(Clone, Copy, Default)]
pub(super) struct Share {
    pub total: f64,
    pub failed: f64,
    batches: Batches,
}

/// The same sums up to the end of the last batch of periods, with those of each batch's products.
#[derive(Clone, Copy, Default)]
struct Batches {
    count: u64,
    with_failure: u64,
    total: f64,
    failed: f64,
    total_squares: f64,
    failed_squares: f64,
    products: f64,
}

/// A share with its confidence interval.
#[derive(Clone, Copy)]
pub(super) struct Estimate {
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

/// How many independent trials a share can be worth.
pub(super) struct Trials {
    /// What is certain from the stage's memory alone.
    pub fewest: f64,
    /// The observations.
    pub most: f64,
}

impl Share {
    pub fn close_batch(&mut self) {
        let batches = &mut self.batches;
        let (total, failed) = (self.total - batches.total, self.failed - batches.failed);
        batches.count += 1;
        batches.with_failure += u64::from(failed > 0.0);
        (batches.total, batches.failed) = (self.total, self.failed);
        batches.total_squares += total * total;
        batches.failed_squares += failed * failed;
        batches.products += total * failed;
    }

    fn served(&self) -> f64 {
        if self.total > 0.0 { (self.total - self.failed) / self.total } else { 1.0 }
    }

    /// The share served, with an interval that misses the true one with a chance of `risk`.
    ///
    /// Shortages come in runs, so the observations are worth fewer independent trials. Wilson's interval
    /// is taken over that number: it stays within 0 and 1, and has a width even without a shortage.
    pub fn estimate(&self, Trials { fewest, most }: Trials, risk: f64) -> Estimate {
        let (value, tail) = (self.served(), (risk / 2.0).max(1e-15));
        let (trials, quantile) = match self.trials_by_batch_means() {
            Some(trials) => {
                let freedom = (self.batches.count - 1).min(1000) as f64;
                let student = StudentsT::new(0.0, 1.0, freedom).expect("there are batches");
                (trials.min(most), student.inverse_cdf(tail))
            }
            None => (fewest.min(most).max(1.0), Normal::standard().inverse_cdf(tail)),
        };
        let weight = quantile * quantile / trials;
        let centre = (value + weight / 2.0) / (1.0 + weight);
        let reach = (weight * value * (1.0 - value) + weight * weight / 4.0).sqrt() / (1.0 + weight);
        Estimate { value, low: (centre - reach).clamp(0.0, value), high: (centre + reach).clamp(value, 1.0) }
    }

    /// The number of independent trials whose mean would vary as much as the batches show.
    ///
    /// The share is a ratio of two sums, so what varies is a batch's failures less its total times the
    /// overall ratio (the delta method).
    fn trials_by_batch_means(&self) -> Option<f64> {
        let Batches { count, with_failure, total, failed, total_squares, failed_squares, products } =
            self.batches;
        let (count, ratio, served) = (count as f64, failed / total, self.served());
        let of_failed = failed_squares - failed * failed / count;
        let of_total = total_squares - total * total / count;
        let of_both = products - failed * total / count;
        let variance = (of_failed - 2.0 * ratio * of_both + ratio * ratio * of_total) / (count - 1.0);
        let worth = served * (1.0 - served) * (total / count) / variance;
        (with_failure >= FEWEST_BATCHES && variance > 0.0 && worth > 0.0).then_some(self.total * worth)
    }
}
