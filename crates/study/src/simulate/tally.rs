//! What a stage's periods add up to.

use super::share::{Estimate, Share, Trials};
use super::stock::Count;

/// A batch is this many times the stage's memory, so that batches are all but independent.
const MEMORIES_IN_BATCH: u64 = 50;
/// A batch is also whole runs of a held time, and at least this many, as another stage's runs can straddle its ends.
const FEWEST_RUNS_IN_BATCH: u64 = 5;

/// Running sums over the measured periods.
#[derive(Default)]
pub(super) struct Tally {
    /// Net stocks this many periods apart are independent.
    memory: u64,
    batch_length: u64,
    left_in_batch: u64,
    periods: Share,
    units: Share,
    /// Without a review period, each period is a cycle.
    cycles: Option<Share>,
    due_squares: f64,
    on_hand: f64,
    backlog: f64,
    /// The units that were ready before they were due, each times the periods that it waited.
    pub early: f64,
    /// The first net stock. Sums of distances from it lose no digits to a large mean.
    origin: f64,
    distances: f64,
    squares: f64,
}

impl Tally {
    /// Net stocks `memory` periods apart have no demand in common; a drawn time holds for `run` periods.
    pub fn new(memory: u64, run: u64, has_reviews: bool) -> Self {
        let for_demand = memory.saturating_mul(MEMORIES_IN_BATCH);
        let batch_length = match run {
            0 => for_demand,
            run => for_demand.div_ceil(run).max(FEWEST_RUNS_IN_BATCH).saturating_mul(run),
        };
        let (memory, cycles) = (memory.saturating_add(run), has_reviews.then(Share::default));
        Self { memory, batch_length, left_in_batch: batch_length, cycles, ..Self::default() }
    }

    #[inline]
    pub fn record(&mut self, &Count { net_stock, due, cycles_ended }: &Count) {
        if self.periods.total == 0.0 {
            self.origin = net_stock;
        }
        let due = due.max(0.0);
        self.periods.total += 1.0;
        self.units.total += due;
        self.due_squares += due * due;
        if net_stock < 0.0 {
            self.periods.failed += 1.0;
            self.backlog -= net_stock;
            // Older backlog is served first, so what is missing is missing from this period's units.
            self.units.failed += due.min(-net_stock);
        } else {
            self.on_hand += net_stock;
        }
        if let Some(cycles) = &mut self.cycles {
            cycles.total += cycles_ended;
            cycles.failed += if net_stock < 0.0 { cycles_ended } else { 0.0 };
        }
        let distance = net_stock - self.origin;
        self.distances += distance;
        self.squares += distance * distance;

        self.left_in_batch -= 1;
        if self.left_in_batch == 0 {
            self.left_in_batch = self.batch_length;
            [&mut self.periods, &mut self.units]
                .into_iter()
                .chain(&mut self.cycles)
                .for_each(Share::close_batch);
        }
    }

    fn per_period(&self, sum: f64) -> f64 {
        sum / self.periods.total.max(1.0)
    }

    fn trials(&self, most: f64) -> Trials {
        Trials { fewest: self.periods.total / self.memory as f64, most }
    }

    /// Here and below, the interval misses the true share with a chance of `risk`.
    pub fn service_level(&self, risk: f64) -> Estimate {
        self.periods.estimate(self.trials(self.periods.total), risk)
    }

    pub fn cycle_service_level(&self, risk: f64) -> Option<Estimate> {
        self.cycles.as_ref().map(|cycles| cycles.estimate(self.trials(cycles.total), risk))
    }

    pub fn fill_rate(&self, risk: f64) -> Estimate {
        // Where demand is lumpy, few periods hold most units. This is Kish's effective number of them.
        let weighty =
            if self.due_squares > 0.0 { self.units.total.powi(2) / self.due_squares } else { f64::MAX };
        self.units.estimate(self.trials(weighty), risk)
    }

    pub fn mean_early_stock(&self) -> f64 {
        self.per_period(self.early)
    }

    pub fn mean_stock(&self) -> f64 {
        self.per_period(self.on_hand + self.early)
    }

    pub fn mean_backlog(&self) -> f64 {
        self.per_period(self.backlog)
    }

    pub fn net_stock_sd(&self) -> f64 {
        (self.per_period(self.squares) - self.per_period(self.distances).powi(2)).max(0.0).sqrt()
    }
}
