//! The stock of one stage, counted period by period.

use std::ops::Range;

use stockfront_model::network::{Network, Source};

use super::batches::{longest_cycles, lot};
use super::calendar::{Calendar, SAME_MOMENT};
use super::lead_times::LeadTimes;
use super::ledger::Ledgers;
use super::orders::Orders;
use super::pipeline::Pipelines;
use super::service::Stocks;
use super::tally::Tally;
use super::times::{Draws, TimeDraws};

/// The most that rounding adds to the net stock in a period, as a share of the stage's flows.
const DRIFT: f64 = 1e-14;
/// The same in ledgers, whose totals grow to a block's flow.
const LEDGER_DRIFT: f64 = 1e-12;

/// The flows and the times of the periods from `start`.
#[derive(Clone, Copy)]
pub(super) struct Block<'a> {
    pub start: u64,
    pub calendar: &'a Calendar,
    pub orders: &'a Orders<'a>,
    pub draws: &'a Draws,
}

/// A stage at the end of a period.
pub(super) struct Count {
    /// On hand less overdue.
    pub net_stock: f64,
    /// The units that had to be shipped in the period.
    pub due: f64,
    /// The reviews whose order comes in the next period.
    pub cycles_ended: f64,
}

enum Flows {
    Piped(Pipelines),
    /// For held times, and for a review period below 1, whose cycle a pipeline cannot tell apart.
    Held(Ledgers),
}

/// A stage's stock. Its suppliers keep their promises, so every order arrives after its lead time.
pub(super) struct StockPoint {
    stage: usize,
    times: LeadTimes,
    flows: Flows,
    /// What `noise` grows by in a period.
    drift: f64,
    /// A net stock this near to 0 is what rounding left of an exact 0.
    noise: f64,
    pub tally: Tally,
}

impl StockPoint {
    /// Each stage with its whole base stock on hand and nothing on its way. Demands `bucket` periods
    /// apart are independent.
    pub fn of_stages(
        network: &Network,
        lead_times: Vec<LeadTimes>,
        stocks: &[Stocks],
        draws: &Draws,
        calendar: &Calendar,
        bucket: f64,
    ) -> Vec<Self> {
        let (sizes, cycles) = (flow_sizes(network), longest_cycles(network));
        let of_stage = |(stage, times): (usize, LeadTimes)| {
            let (base_stock, size) = (stocks[stage].base, sizes[stage]);
            let held = if times.is_random() { draws.kind == TimeDraws::Held } else { times.cycle < 1.0 };
            let (flows, drift) = if held {
                (
                    Flows::Held(Ledgers::new(&network.nodes()[stage], &times, base_stock, calendar)),
                    LEDGER_DRIFT,
                )
            } else {
                (Flows::Piped(Pipelines::new(&times, base_stock, calendar)), DRIFT)
            };
            let memory = times.memory().saturating_add((cycles[stage] + bucket).ceil() as u64);
            let tally = Tally::new(memory, draws.longest_run(&times), times.review.is_some());
            let noise = 4.0 * SAME_MOMENT * size + 100.0 * DRIFT * base_stock.abs();
            Self { stage, times, flows, drift: drift * size, noise, tally }
        };
        lead_times.into_iter().enumerate().map(of_stage).collect()
    }

    /// Orders, receives and ships in each period of the block.
    pub fn pass(&mut self, block: &Block<'_>, measured: &Range<u64>) {
        self.noise += self.drift * block.calendar.block as f64;
        let (tally, noise) = (&mut self.tally, self.noise);
        let record = |period: u64, count: Count| {
            if measured.contains(&period) {
                let net_stock = if count.net_stock.abs() <= noise { 0.0 } else { count.net_stock };
                tally.record(&Count { net_stock, ..count });
            }
        };
        match &mut self.flows {
            Flows::Piped(pipelines) => pipelines.pass(self.stage, &self.times, block, record),
            Flows::Held(ledgers) => ledgers.pass(self.stage, &self.times, block, record),
        }
        if self.times.order.plus_time_of.is_some() {
            self.count_early_stock(block, measured);
        }
    }

    /// Adds up how long each unit waits between being ready and being due (Little's law).
    fn count_early_stock(&mut self, block: &Block<'_>, measured: &Range<u64>) {
        let periods = block.calendar.block;
        for period in (0..periods).filter(|&period| measured.contains(&(block.start + period as u64))) {
            let ready = block.draws.lead_time(self.times.order, period);
            let ordered = block.orders.regular[self.stage][period..].iter().step_by(periods);
            self.tally.early += (self.times.delivery(ready) - ready) * ordered.sum::<f64>();
        }
    }

    pub fn net_stock_sd(&self) -> f64 {
        Some(self.tally.net_stock_sd()).filter(|&sd| sd > self.noise).unwrap_or(0.0)
    }
}

/// The order of magnitude of the terms that each stage's flows add up, which rounding errors follow.
fn flow_sizes(network: &Network) -> Vec<f64> {
    let mut sizes = vec![0.0; network.nodes().len()];
    for &stage in network.order().iter().rev() {
        let node = &network.nodes()[stage];
        let supplied: f64 = node.outputs.iter().map(|link| link.units * sizes[link.stage]).sum();
        let returned = node.streams.iter().map(|stream| match stream.source {
            Source::Independent { mean, sd } => mean + sd,
            _ => 0.0,
        });
        let needed = supplied + returned.sum::<f64>() + node.demand.map_or(0.0, |own| own.mean + own.sd);
        sizes[stage] = needed.max(lot(node).unwrap_or_default());
    }
    sizes
}
