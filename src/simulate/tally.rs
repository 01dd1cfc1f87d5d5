//! What a stage's periods add up to, and how sure that is.

use statrs::distribution::{ContinuousCDF, Normal, StudentsT};

/// A batch is this many times the stage's memory, so that batches are all but independent.
const MEMORIES_IN_BATCH: u64 = 50;
/// With fewer batches that saw a shortage, their spread says too little.
const FEWEST_BATCHES: u64 = 20;

/// Running sums over the measured periods.
#[derive(Default)]
pub(super) struct Tally {
    memory: u64,
    periods: u64,
    shortages: u64,
    due: f64,
    late: f64,
    on_hand: f64,
    backlog: f64,
    /// The first net stock. Sums of distances from it lose no digits to a large mean.
    origin: f64,
    distances: f64,
    squares: f64,
    batches: Batches,
}

/// The shortages in consecutive batches of periods.
#[derive(Default)]
struct Batches {
    length: u64,
    count: u64,
    with_shortage: u64,
    shortages: u64,
    squares: f64,
}

impl Tally {
    /// Net stocks `memory` periods apart are independent.
    pub fn new(memory: u64) -> Self {
        let batches = Batches { length: MEMORIES_IN_BATCH * memory, ..Batches::default() };
        Self { memory, batches, ..Self::default() }
    }

    /// Counts a period in which `due` units were to be shipped, and which ended with `net_stock`.
    #[inline]
    pub fn record(&mut self, net_stock: f64, due: f64) {
        if self.periods == 0 {
            self.origin = net_stock;
        }
        self.periods += 1;
        self.due += due.max(0.0);
        if net_stock < 0.0 {
            self.shortages += 1;
            self.backlog -= net_stock;
            // Older backlog is served first, so what is missing is missing from this period's units.
            self.late += due.clamp(0.0, -net_stock);
        } else {
            self.on_hand += net_stock;
        }
        let distance = net_stock - self.origin;
        self.distances += distance;
        self.squares += distance * distance;

        let batches = &mut self.batches;
        if self.periods == (batches.count + 1) * batches.length {
            let shortages = self.shortages - batches.shortages;
            batches.count += 1;
            batches.with_shortage += u64::from(shortages > 0);
            batches.shortages = self.shortages;
            batches.squares += (shortages as f64).powi(2);
        }
    }

    fn per_period(&self, sum: f64) -> f64 {
        sum / self.periods.max(1) as f64
    }

    pub fn service_level(&self) -> f64 {
        self.per_period((self.periods - self.shortages) as f64)
    }

    pub fn fill_rate(&self) -> f64 {
        if self.due > 0.0 { 1.0 - self.late / self.due } else { 1.0 }
    }

    pub fn mean_stock(&self) -> f64 {
        self.per_period(self.on_hand)
    }

    pub fn mean_backlog(&self) -> f64 {
        self.per_period(self.backlog)
    }

    pub fn net_stock_sd(&self) -> f64 {
        (self.per_period(self.squares) - self.per_period(self.distances).powi(2)).max(0.0).sqrt()
    }

    /// An interval that misses the true service level with a chance of `risk`.
    ///
    /// Shortages come in runs, so the periods are worth fewer independent trials. Wilson's interval
    /// is taken over that number: it stays within 0 and 1, and has a width even without a shortage.
    pub fn interval(&self, risk: f64) -> (f64, f64) {
        let (level, tail) = (self.service_level(), (risk / 2.0).max(1e-15));
        let (trials, quantile) = match self.trials_by_batch_means() {
            Some(trials) => {
                let freedom = (self.batches.count - 1).min(1000) as f64;
                (trials, StudentsT::new(0.0, 1.0, freedom).expect("there are batches").inverse_cdf(tail))
            }
            None => {
                ((self.periods as f64 / self.memory as f64).max(1.0), Normal::standard().inverse_cdf(tail))
            }
        };
        let weight = quantile * quantile / trials;
        let centre = (level + weight / 2.0) / (1.0 + weight);
        let reach = (weight * level * (1.0 - level) + weight * weight / 4.0).sqrt() / (1.0 + weight);
        ((centre - reach).clamp(0.0, level), (centre + reach).clamp(level, 1.0))
    }

    /// The number of independent trials whose mean would vary as much as the batches show.
    fn trials_by_batch_means(&self) -> Option<f64> {
        let Batches { length, count, with_shortage, shortages, squares } = self.batches;
        let (count, level) = (count as f64, self.service_level());
        let batch_variance = (squares - (shortages as f64).powi(2) / count) / (count - 1.0);
        let worth = level * (1.0 - level) * length as f64 / batch_variance;
        (with_shortage >= FEWEST_BATCHES && batch_variance > 0.0)
            .then(|| self.periods as f64 * worth.min(1.0))
    }
}
