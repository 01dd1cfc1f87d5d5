//! How long orders and returns take under a plan.

use stockfront_model::network::{Network, Node, Stream};
use stockfront_model::plan::Plan;
use stockfront_model::stock::StageTime;

use super::batches::Review;
use super::calendar::whole_periods;
use super::times::RandomTime;

/// The periods from a demand, or from the end of the period that a review covers, to a delivery.
#[derive(Clone, Copy)]
pub(super) struct LeadTime {
    pub fixed: f64,
    /// The stage whose random time comes on top.
    pub plus_time_of: Option<usize>,
}

/// How long after a demand its consequences reach a stage's stock, in periods.
pub(super) struct LeadTimes {
    /// Until the demand must be shipped.
    pub service: f64,
    /// Until the regular order is ready.
    pub order: LeadTime,
    /// Until each return stream arrives.
    pub streams: Vec<LeadTime>,
    pub review: Option<Review>,
    /// The periods in which a count's units fell due: 1, or a shorter review period.
    pub cycle: f64,
    /// The shortest and the longest of these times.
    range: [f64; 2],
}

impl LeadTimes {
    pub fn of_stages(network: &Network, plan: &Plan, random: &[Option<RandomTime>]) -> Vec<Self> {
        let periods = |steps: f64| network.grid().fractional_periods(steps).0;
        // The lead time of a stage's order, and `later` steps more.
        let of_order = |stage: usize, later: f64| {
            let (node, inbound) = (&network.nodes()[stage], plan.times().inbound[stage].as_f64());
            let gathering = Review::of(node).map_or(0.0, Review::gathering);
            let fixed = match node.time {
                StageTime::Fixed(time) => periods(inbound + time.as_f64() + later),
                _ => periods(inbound + later) + node.review_period,
            };
            LeadTime { fixed: fixed - gathering, plus_time_of: random[stage].as_ref().map(|_| stage) }
        };
        let of_stream = |stream: &Stream| match stream.by_product_of() {
            Some(maker) => of_order(maker, stream.time),
            None => LeadTime { fixed: periods(stream.time), plus_time_of: None },
        };
        let of_stage = |(stage, node): (usize, &Node)| {
            let service = periods(plan.times().service[stage].as_f64());
            let streams = node.streams.iter().map(of_stream).collect();
            Self::new(service, of_order(stage, 0.0), streams, node, random)
        };
        network.nodes().iter().enumerate().map(of_stage).collect()
    }

    fn new(
        service: f64,
        order: LeadTime,
        streams: Vec<LeadTime>,
        node: &Node,
        random: &[Option<RandomTime>],
    ) -> Self {
        let review = Review::of(node);
        let cycle = if node.review_period > 0.0 { node.review_period.min(1.0) } else { 1.0 };
        let mut times = Self { service, order, streams, review, cycle, range: [service; 2] };
        if order.plus_time_of.is_none() {
            let shift = times.shift(order.fixed);
            times.service += shift;
            times.streams.iter_mut().chain([&mut times.order]).for_each(|lead| lead.fixed += shift);
        }
        let drawn = |lead: LeadTime| lead.plus_time_of.and_then(|stage| random[stage].as_ref());
        let ends =
            |lead: LeadTime| drawn(lead).map_or([0.0; 2], RandomTime::range).map(|time| lead.fixed + time);
        let [shortest, longest] = (times.supplies().flat_map(ends))
            .fold([times.service; 2], |[shortest, longest], time| [shortest.min(time), longest.max(time)]);
        let may_shift = review.is_some() && order.plus_time_of.is_some();
        times.range = [shortest, longest + f64::from(u8::from(may_shift))];
        times
    }

    /// The regular order, then the streams.
    pub fn supplies(&self) -> impl Iterator<Item = LeadTime> {
        [self.order].into_iter().chain(self.streams.iter().copied())
    }

    /// When an order that is `ready` joins the stock. Until the first of its units is due, it waits.
    pub fn delivery(&self, ready: f64) -> f64 {
        ready.max(self.service - self.review.map_or(0.0, Review::gathering))
    }

    /// What to add to all of a stage's times, so that a review's `delivery` comes as a period ends.
    /// Its stock is then counted at the low point of each cycle, wherever in a period that lies.
    pub fn shift(&self, delivery: f64) -> f64 {
        self.review.map_or(0.0, |_| whole_periods(delivery) - delivery)
    }

    /// The times that no draw changes.
    pub fn fixed_values(&self) -> impl Iterator<Item = f64> {
        let fixed = self.supplies().filter(|lead| lead.plus_time_of.is_none()).map(|lead| lead.fixed);
        fixed.chain([self.service, self.service + self.cycle])
    }

    /// The times that listed draws can give, with any shift.
    pub fn listed_values(&self, random: &[Option<RandomTime>]) -> Vec<f64> {
        let listed = |lead: LeadTime| match lead.plus_time_of.and_then(|stage| random[stage].as_ref()) {
            Some(RandomTime::Listed(times)) => times.iter().map(|(time, _)| lead.fixed + time).collect(),
            _ => Vec::new(),
        };
        let values: Vec<f64> = self.supplies().flat_map(listed).collect();
        if self.review.is_none() || self.order.plus_time_of.is_none() {
            return values;
        }
        let others = self.streams.iter().copied().flat_map(listed).chain(self.fixed_values());
        let shifts: Vec<f64> =
            listed(self.order).iter().map(|&ready| self.shift(self.delivery(ready))).collect();
        others.flat_map(|time| shifts.iter().map(move |shift| time + shift)).collect()
    }

    pub fn is_random(&self) -> bool {
        self.supplies().any(|lead| lead.plus_time_of.is_some())
    }

    pub fn longest(&self) -> f64 {
        self.range[1]
    }

    /// Without batches and held times, net stocks this many periods apart have no draw in common.
    pub fn memory(&self) -> u64 {
        ((self.range[1] - self.range[0]).ceil() as u64).max(1)
    }
}
