//! What is on its way to and from a stage, where each quantity's time is settled as it sets out.

use super::add_scaled;
use super::calendar::Calendar;
use super::lead_times::{LeadTime, LeadTimes};
use super::stock::{Block, Count};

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

    /// The same where each period of the block has its own time.
    fn send_each(&mut self, share: f64, series: &[f64], time: impl Fn(usize) -> f64, calendar: &Calendar) {
        for period in 0..calendar.block {
            for (quantities, delay) in series.chunks(calendar.block).zip(calendar.delays(time(period))) {
                self.add(period + delay, share * quantities[period]);
            }
        }
    }

    fn add(&mut self, period: usize, quantity: f64) {
        self.quantities[self.start + period] += quantity;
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

pub(super) struct Pipelines {
    net_stock: f64,
    arrivals: Pipeline,
    shipments: Pipeline,
    /// With a review period: 1 in the last period before each review's delivery.
    cycle_ends: Option<Pipeline>,
}

impl Pipelines {
    pub fn new(times: &LeadTimes, base_stock: f64, calendar: &Calendar) -> Self {
        Self {
            net_stock: base_stock,
            arrivals: Pipeline::new(times.longest(), calendar),
            shipments: Pipeline::new(times.service, calendar),
            cycle_ends: times.review.map(|_| Pipeline::new(times.longest(), calendar)),
        }
    }

    /// Puts the flows of a block on their way, and gives the count at the end of each of its periods.
    pub fn pass(
        &mut self,
        stage: usize,
        times: &LeadTimes,
        block: &Block<'_>,
        mut count: impl FnMut(u64, Count),
    ) {
        self.send(stage, times, block);
        let periods = block.calendar.block;
        let cycle_ends = self.cycle_ends.as_ref().map(|ends| ends.due(periods));
        let due = self.arrivals.due(periods).iter().zip(self.shipments.due(periods));
        let mut net_stock = self.net_stock;
        for (period, (arrived, &shipped)) in due.enumerate() {
            net_stock += arrived - shipped;
            let cycles_ended = cycle_ends.map_or(0.0, |ends| ends[period]);
            count(block.start + period as u64, Count { net_stock, due: shipped, cycles_ended });
        }
        self.net_stock = net_stock;
        for pipeline in [&mut self.arrivals, &mut self.shipments].into_iter().chain(&mut self.cycle_ends) {
            pipeline.advance(periods);
        }
    }

    fn send(&mut self, stage: usize, times: &LeadTimes, block: &Block<'_>) {
        let Block { orders, draws, calendar, start } = *block;
        let delivery = |period: usize| {
            let time = times.delivery(draws.lead_time(times.order, period));
            // A review's order is one lump, and the end of a period is the only moment that it can come at.
            if times.review.is_some() { time.round() } else { time }
        };
        self.shipments.send(1.0, &orders.gross[stage], times.service, calendar);
        match times.order.plus_time_of {
            None => self.arrivals.send(1.0, &orders.regular[stage], times.order.fixed, calendar),
            Some(_) => self.arrivals.send_each(1.0, &orders.regular[stage], delivery, calendar),
        }
        for ((share, series), &lead) in orders.returns(stage).zip(&times.streams) {
            match lead {
                LeadTime { fixed, plus_time_of: None } => self.arrivals.send(share, series, fixed, calendar),
                _ => self.arrivals.send_each(share, series, |period| draws.lead_time(lead, period), calendar),
            }
        }
        if let (Some(review), Some(cycle_ends)) = (times.review, &mut self.cycle_ends) {
            for period in
                (0..calendar.block).filter(|&period| review.ends_with((start + period as u64) as f64))
            {
                // The order is placed a period after the demand that it holds, so its time is at least 1.
                cycle_ends.add(period + delivery(period) as usize - 1, 1.0);
            }
        }
    }
}
