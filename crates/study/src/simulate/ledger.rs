//! What has come to and left a stage whose random times are held for runs of orders.
//!
//! While a time holds, all that was ordered at least that long ago has arrived, and nothing else. So the
//! net stock follows from the running totals of the flows, and a new draw takes effect as if it had always
//! held. A pipeline would let the orders around each change overtake one another.

use stockfront_model::network::{Distribution, Node};

use super::calendar::{Calendar, Lookback, whole_periods};
use super::lead_times::LeadTimes;
use super::stock::{Block, Count};

/// 2^64 over the golden ratio. Its multiples spread evenly over all numbers, and keep step with no cycle.
const GOLDEN_STEP: u64 = 0x9E37_79B9_7F4A_7C15;

/// The running total of a flow at each cut of the current block, and of some periods before it.
struct Ledger {
    /// In the order of time, and 0 where the block begins.
    totals: Vec<f64>,
    /// The position of that 0.
    opening: usize,
    parts: usize,
    /// Whether the flow comes in lots or single units, of which no share can have arrived.
    lumpy: bool,
    /// The squared mean over the variance of the block's periods; 0 for a lumpy flow.
    steadiness: f64,
}

impl Ledger {
    fn new(longest: f64, lumpy: bool, calendar: &Calendar) -> Self {
        let parts = calendar.parts();
        let opening = (longest.ceil() as usize + 1) * parts;
        Self {
            totals: vec![0.0; opening + calendar.block * parts + 1],
            opening,
            parts,
            lumpy,
            steadiness: 0.0,
        }
    }

    /// Moves on to a block with `share` of `series`, and returns the total of the block before.
    fn enter(&mut self, share: f64, series: &[f64]) -> f64 {
        let closing = self.totals[self.totals.len() - 1];
        self.totals.copy_within(series.len().., 0);
        let (past, new) = self.totals.split_at_mut(self.opening + 1);
        past.iter_mut().for_each(|total| *total -= closing);
        let (block, mut total, mut squares) = (series.len() / self.parts, 0.0, 0.0);
        for (period, totals) in new.chunks_exact_mut(self.parts).enumerate() {
            let before = total;
            for (part, entry) in totals.iter_mut().enumerate() {
                total += share * series[part * block + period];
                *entry = total;
            }
            squares += f64::powi(total - before, 2);
        }
        let (mean, mean_square) = (total / block as f64, squares / block as f64);
        if !self.lumpy {
            self.steadiness = mean * mean / (mean_square - mean * mean).max(f64::MIN_POSITIVE);
        }
        closing
    }

    /// The total some time before the end of a period of the block. `chance` is uniform from 0 to 1.
    ///
    /// Within a part, an even share of its flow would vary too little, and all or nothing of it too much.
    /// Taking the latter as often as the variance weighs in the part's mean square makes it right.
    fn before(&self, period: usize, Lookback { parts, share, length }: Lookback, chance: f64) -> f64 {
        let cut = self.opening + (period + 1) * self.parts - parts;
        let total = self.totals[cut];
        if share == 0.0 {
            return total;
        }
        let share = match chance * (1.0 + self.steadiness * length) {
            chance if chance < share => 1.0,
            chance if chance < 1.0 => 0.0,
            _ => share,
        };
        total + share * (self.totals[cut + 1] - total)
    }
}

pub(super) struct Ledgers {
    /// The net stock if all flows before the block had come and gone.
    position: f64,
    gross: Ledger,
    /// The regular order, then the streams.
    supplies: Vec<Ledger>,
}

/// Where to read the ledgers while the same times hold.
#[derive(Default)]
struct Reading {
    supplies: Vec<Lookback>,
    /// What had to be shipped by the end of a period, and by the start of it or of a shorter cycle.
    shipped: [Lookback; 2],
    /// The periods from a review to its delivery.
    delivery: f64,
}

impl Reading {
    /// `supplies` are the lead times of the regular order and the streams.
    fn update(&mut self, mut supplies: impl Iterator<Item = f64>, times: &LeadTimes, calendar: &Calendar) {
        let delivery = times.delivery(supplies.next().unwrap_or_default());
        let shift = times.shift(delivery);
        let back = |time: f64| calendar.lookback(time + shift);
        self.supplies.clear();
        self.supplies.extend([delivery].into_iter().chain(supplies).map(back));
        self.shipped = [times.service, times.service + times.cycle].map(back);
        self.delivery = whole_periods(delivery);
    }
}

impl Ledgers {
    pub fn new(node: &Node, times: &LeadTimes, base_stock: f64, calendar: &Calendar) -> Self {
        let lumpy = node.lot.is_some() || node.distribution == Distribution::NegativeBinomial;
        let ledger = || Ledger::new(times.longest(), lumpy, calendar);
        Self { position: base_stock, gross: ledger(), supplies: times.supplies().map(|_| ledger()).collect() }
    }

    /// Enters the flows of a block, and gives the count at the end of each of its periods.
    pub fn pass(
        &mut self,
        stage: usize,
        times: &LeadTimes,
        block: &Block<'_>,
        mut count: impl FnMut(u64, Count),
    ) {
        let Block { orders, draws, calendar, start } = *block;
        let flows = [(1.0, orders.regular[stage].as_slice())].into_iter().chain(orders.returns(stage));
        let enter = |(ledger, (share, series)): (&mut Ledger, (f64, &[f64]))| ledger.enter(share, series);
        let supplied: f64 = self.supplies.iter_mut().zip(flows).map(enter).sum();
        self.position += supplied - self.gross.enter(1.0, &orders.gross[stage]);

        let mut reading = Reading::default();
        let drawn: Vec<&[f64]> =
            times.supplies().filter_map(|lead| Some(draws.of(lead.plus_time_of?))).collect();
        for period in 0..calendar.block {
            if period == 0 || drawn.iter().any(|series| series[period] != series[period - 1]) {
                reading.update(times.supplies().map(|lead| draws.lead_time(lead, period)), times, calendar);
            }
            let now = start + period as u64;
            let chance = now.wrapping_mul(GOLDEN_STEP) as f64 / u64::MAX as f64;
            let arrivals = self.supplies.iter().zip(&reading.supplies);
            let arrived: f64 = arrivals.map(|(ledger, &back)| ledger.before(period, back, chance)).sum();
            let [shipped, shipped_before] =
                reading.shipped.map(|back| self.gross.before(period, back, chance));
            let ends_cycle =
                times.review.is_some_and(|review| review.ends_with(now as f64 + 1.0 - reading.delivery));
            let (net_stock, due) = (self.position + (arrived - shipped), shipped - shipped_before);
            count(now, Count { net_stock, due, cycles_ended: f64::from(u8::from(ends_cycle)) });
        }
    }
}
