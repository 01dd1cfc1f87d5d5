//! The stock of one stage, and what is on its way in and out.

use std::ops::Range;

use super::add_scaled;
use super::calendar::{Calendar, LeadTimes, SAME_MOMENT};
use super::orders::Orders;
use super::tally::Tally;
use crate::network::{Network, Source};

/// The most that rounding adds to the net stock in a period, as a share of the stage's flows.
const DRIFT: f64 = 1e-14;

/// Quantities by the period in which they fall due.
struct Pipeline {
    quantities: Vec<f64>,
    /// Where the current block begins.
    start: usize,
}

impl Pipeline {
    fn new(longest: f64, calendar: &Calendar) -> Self {
        Self { quantities: vec![0.0; calendar.block + longest as usize + 1], start: 0 }
    }

    /// Sends `share` of a series on a way that takes `time`.
    fn send(&mut self, share: f64, series: &[f64], time: f64, calendar: &Calendar) {
        for (quantities, delay) in series.chunks(calendar.block).zip(calendar.delays(time)) {
            add_scaled(&mut self.quantities[self.start + delay..], share, quantities);
        }
    }

    fn due(&self, periods: usize) -> &[f64] {
        &self.quantities[self.start..][..periods]
    }

    /// Drops the past only now and then, so that a long pipeline is not moved for every block.
    fn advance(&mut self, periods: usize) {
        let length = self.quantities.len() - self.start;
        self.start += periods;
        if self.start > length / 8 {
            self.quantities.drain(..std::mem::take(&mut self.start));
        }
        self.quantities.resize(self.start + length, 0.0);
    }
}

/// A stage's stock. Its suppliers keep their promises, so every order arrives after its lead time.
pub(super) struct StockPoint {
    stage: usize,
    times: LeadTimes,
    /// On hand less overdue.
    net_stock: f64,
    arrivals: Pipeline,
    shipments: Pipeline,
    flow_size: f64,
    /// A net stock this near to 0 is what rounding left of an exact 0.
    noise: f64,
    pub tally: Tally,
}

impl StockPoint {
    /// A stage with its whole base stock on hand and nothing on its way.
    pub fn new(stage: usize, times: LeadTimes, base_stock: f64, flow_size: f64, calendar: &Calendar) -> Self {
        Self {
            stage,
            net_stock: base_stock,
            arrivals: Pipeline::new(times.longest(), calendar),
            shipments: Pipeline::new(times.service, calendar),
            flow_size,
            noise: 4.0 * SAME_MOMENT * flow_size + 100.0 * DRIFT * base_stock.abs(),
            tally: Tally::new(times.memory()),
            times,
        }
    }

    /// Puts the flows of a block on their way.
    pub fn take_orders(&mut self, orders: &Orders<'_>, calendar: &Calendar) {
        self.shipments.send(1.0, &orders.gross[self.stage], self.times.service, calendar);
        self.arrivals.send(1.0, &orders.regular[self.stage], self.times.order, calendar);
        for ((share, series), &time) in orders.returns(self.stage).zip(&self.times.streams) {
            self.arrivals.send(share, series, time, calendar);
        }
    }

    /// Receives and ships in each period of the block that begins at `start`.
    pub fn pass_block(&mut self, start: u64, measured: &Range<u64>, calendar: &Calendar) {
        self.noise += DRIFT * self.flow_size * calendar.block as f64;
        let due = self.arrivals.due(calendar.block).iter().zip(self.shipments.due(calendar.block));
        for (period, (arrived, shipped)) in (start..).zip(due) {
            self.net_stock += arrived - shipped;
            if measured.contains(&period) {
                let net_stock = if self.net_stock.abs() <= self.noise { 0.0 } else { self.net_stock };
                self.tally.record(net_stock, *shipped);
            }
        }
        self.arrivals.advance(calendar.block);
        self.shipments.advance(calendar.block);
    }

    pub fn net_stock_sd(&self) -> f64 {
        Some(self.tally.net_stock_sd()).filter(|&sd| sd > self.noise).unwrap_or(0.0)
    }
}

/// The order of magnitude of the terms that each stage's flows add up, which rounding errors follow.
pub(super) fn flow_sizes(network: &Network) -> Vec<f64> {
    let mut sizes = vec![0.0; network.nodes().len()];
    for &stage in network.order().iter().rev() {
        let node = &network.nodes()[stage];
        let supplied: f64 = node.outputs.iter().map(|link| link.units * sizes[link.stage]).sum();
        let returned = node.streams.iter().map(|stream| match stream.source {
            Source::Independent { mean, sd } => mean + sd,
            _ => 0.0,
        });
        sizes[stage] = supplied + returned.sum::<f64>() + node.demand.map_or(0.0, |own| own.mean + own.sd);
    }
    sizes
}
