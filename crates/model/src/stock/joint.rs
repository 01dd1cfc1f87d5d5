//! The stock of a stage that takes return streams, where times are random or batches add variance.
//!
//! For given times, the supplies leave a variance `V`, a weighted sum of the distances between their
//! arrivals and the service time, and a mean `M`. The safety stock is `k sqrt(E[V] + Var[M] + W)`.
//! Each distance depends on two times at most, so `E[V]` needs no product over all of them.

use std::sync::OnceLock;

use super::{Batches, Formula, StageTime, Stock, Supplies, VARIANCE_NOISE, distance};
use crate::decision::{Decision, Function};
use crate::quantity::Steps;

/// In the scope, the makers' `SI` follow the stage's own `SI` and `S`.
const FIRST_MAKER: usize = 2;

/// A stage and all that it takes in.
pub struct Intake<'a> {
    pub stage: usize,
    /// The periods in a time step.
    pub step: f64,
    pub time: StageTime,
    pub safety_factor: f64,
    pub batches: Batches,
    pub supplies: &'a Supplies,
    /// When each of the supplies arrives.
    pub arrivals: Vec<Moment>,
    /// The other stages whose by-products it takes.
    pub makers: Vec<Maker>,
    pub latest_service: Steps,
    /// How many net service times, from the longest down, the stage can have.
    pub net_service_count: usize,
}

/// A moment on the stage's time line. Distances take their ends in this order.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Moment {
    /// The regular order, which counts as arriving no sooner than the service time.
    Order,
    /// A by-product of the stage itself, so many steps after its order.
    Own(f64),
    /// A by-product of one of the makers, so many steps after its order.
    Maker(usize, f64),
    /// An outside stream, at this time.
    Outside(f64),
    Service,
}

/// `weight * E|a - b|`.
#[derive(Clone, Copy, Debug)]
struct Term {
    weight: f64,
    a: Moment,
    b: Moment,
}

/// Another stage whose by-products this one takes.
#[derive(Debug)]
pub struct Maker {
    stage: usize,
    time: StageTime,
    latest_inbound: Steps,
    /// The terms that depend on the net service time and on how far the maker's `SI` is from `S`.
    terms: Vec<Term>,
    /// The most that the variance changes with a step of the maker's `SI`.
    steepness: f64,
}

impl Maker {
    pub fn new(stage: usize, time: StageTime, latest_inbound: Steps) -> Self {
        Self { stage, time, latest_inbound, terms: Vec::new(), steepness: 0.0 }
    }
}

#[derive(Debug)]
pub struct Joint {
    scope: Vec<Decision>,
    step: f64,
    time: StageTime,
    safety_factor: f64,
    batches: Batches,
    /// Each supply's arrival, and its mean per step.
    supplies: Vec<(Moment, f64)>,
    makers: Vec<Maker>,
    /// The terms without a maker.
    own_terms: Vec<Term>,
    /// The terms between a maker and another maker or an outside stream.
    other_terms: Vec<Term>,
    longest: Steps,
    latest_service: Steps,
    /// By net service time, from the longest down; each is built when it is first read.
    rows: Vec<OnceLock<Row>>,
}

/// The parts of the variance at one net service time.
#[derive(Debug)]
struct Row {
    early: f64,
    /// By `S`.
    own: Vec<f64>,
    /// For each maker, by its `SI - S + latest_service`.
    makers: Vec<Vec<f64>>,
}

impl Joint {
    pub fn new(intake: Intake<'_>) -> Self {
        let Intake { stage, step, time, supplies, arrivals, makers, .. } = intake;
        let of_makers = makers.iter().map(|maker| Decision::inbound(maker.stage));
        let mut joint = Self {
            scope: [Decision::inbound(stage), Decision::service(stage)]
                .into_iter()
                .chain(of_makers)
                .collect(),
            step,
            longest: time.longest(),
            time,
            safety_factor: intake.safety_factor,
            batches: intake.batches,
            supplies: arrivals
                .iter()
                .zip(&supplies.means)
                .map(|(&at, mean)| (at, step * mean.max(0.0)))
                .collect(),
            makers,
            own_terms: Vec::new(),
            other_terms: Vec::new(),
            latest_service: intake.latest_service,
            rows: (0..intake.net_service_count).map(|_| OnceLock::new()).collect(),
        };
        for (m, n, weight) in supplies.window_weights() {
            joint.add_term(step * weight, arrivals[m], n.map_or(Moment::Service, |n| arrivals[n]));
        }
        joint
    }

    fn add_term(&mut self, weight: f64, a: Moment, b: Moment) {
        let term = if a <= b { Term { weight, a, b } } else { Term { weight, a: b, b: a } };
        for moment in [a, b] {
            if let Moment::Maker(k, _) = moment {
                self.makers[k].steepness += weight.abs();
            }
        }
        match (term.a, term.b) {
            (Moment::Maker(k, _), Moment::Service) => self.makers[k].terms.push(term),
            (Moment::Maker(..), _) => self.other_terms.push(term),
            (_, Moment::Maker(k, _)) => self.makers[k].terms.push(term),
            _ => self.own_terms.push(term),
        }
    }

    /// With the `SI` of the `k`th maker anywhere in `range(k)`, the safety stock is no less.
    #[inline]
    fn safety_and_early(
        &self,
        inbound: Steps,
        service: Steps,
        range: impl Fn(usize) -> (Steps, Steps),
    ) -> (f64, f64) {
        let net_service = service - inbound;
        let row = self.rows.get((self.longest - net_service).0 as usize);
        let row = row.map(|row| row.get_or_init(|| self.row(net_service)));
        let listed = |parts: &[f64], at: Steps| parts.get(at.0 as usize).copied();
        let middle_of = |(first, last): (Steps, Steps)| Steps(first.0.midpoint(last.0));

        let own = row.and_then(|row| listed(&row.own, service));
        let mut variance = own.unwrap_or_else(|| self.own_part(net_service, service));
        let mut size = variance.abs();
        let mut add = |part: f64| (variance, size) = (variance + part, size + part.abs());
        for (k, maker) in self.makers.iter().enumerate() {
            let range = range(k);
            let lead = middle_of(range) - service;
            let part = row.and_then(|row| listed(&row.makers[k], lead + self.latest_service));
            add(part.unwrap_or_else(|| self.sum(&maker.terms, net_service, Steps::ZERO, |_| lead)));
            add(-maker.steepness * (range.1 - middle_of(range)).as_f64());
        }
        if !self.other_terms.is_empty() {
            add(self.sum(&self.other_terms, net_service, service, |k| middle_of(range(k))));
        }
        let sd = if variance > VARIANCE_NOISE * size { variance.sqrt() } else { 0.0 };
        (self.safety_factor * sd, row.map_or_else(|| self.early(net_service), |row| row.early))
    }

    // What follows fills the rows, and is seldom reached otherwise. Inlined, its exponentials would be
    // worked out in advance at every look-up.
    #[inline(never)]
    fn row(&self, net_service: Steps) -> Row {
        let by_lead = |maker: &Maker| {
            let leads = (Steps::ZERO - self.latest_service).through(maker.latest_inbound);
            leads.map(|lead| self.sum(&maker.terms, net_service, Steps::ZERO, |_| lead)).collect()
        };
        Row {
            early: self.early(net_service),
            own: Steps::ZERO
                .through(self.latest_service)
                .map(|service| self.own_part(net_service, service))
                .collect(),
            makers: self.makers.iter().map(by_lead).collect(),
        }
    }

    #[inline(never)]
    fn early(&self, net_service: Steps) -> f64 {
        self.supplies[0].1 * self.time.wait(net_service.as_f64())
    }

    /// All of the variance that no maker's `SI` changes.
    #[inline(never)]
    fn own_part(&self, net_service: Steps, service: Steps) -> f64 {
        let batches = self.batches.variance(self.step * self.time.overrun(net_service.as_f64()).mean);
        self.sum(&self.own_terms, net_service, service, |_| Steps::ZERO)
            + self.variance_of_mean(net_service)
            + batches
    }

    /// `Var[M]`. Different stages' times are independent, and streams of one maker share its time.
    fn variance_of_mean(&self, net_service: Steps) -> f64 {
        let (mut order, mut own, mut makers) = (0.0, 0.0, vec![0.0; self.makers.len()]);
        for &(moment, mean) in &self.supplies {
            match moment {
                Moment::Order => order += mean,
                Moment::Own(_) => own += mean,
                Moment::Maker(k, _) => makers[k] += mean,
                Moment::Outside(_) | Moment::Service => {}
            }
        }
        let overrun = self.time.overrun(net_service.as_f64());
        let overrun_with_time = overrun.variance + overrun.mean * self.time.wait(net_service.as_f64());
        let of_makers =
            self.makers.iter().zip(makers).map(|(maker, mean)| mean * mean * maker.time.variance());
        order * order * overrun.variance
            + 2.0 * order * own * overrun_with_time
            + own * own * self.time.variance()
            + of_makers.sum::<f64>()
    }

    #[inline(never)]
    fn sum(&self, terms: &[Term], net_service: Steps, service: Steps, maker: impl Fn(usize) -> Steps) -> f64 {
        let parts = terms.iter().map(|term| term.weight * self.distance(term, net_service, service, &maker));
        let (sum, size) = parts.fold((0.0, 0.0), |(sum, size), part| (sum + part, size + part.abs()));
        if f64::abs(sum) > VARIANCE_NOISE * size { sum } else { 0.0 }
    }

    /// `E|a - b|`, with time counted from the stage's own `SI`.
    fn distance(
        &self,
        term: &Term,
        net_service: Steps,
        service: Steps,
        maker: impl Fn(usize) -> Steps,
    ) -> f64 {
        let (due, inbound) = (net_service.as_f64(), (service - net_service).as_f64());
        let start = |k: usize, time: f64| maker(k).as_f64() - inbound + time;
        let certain = |moment| if let Moment::Outside(time) = moment { time - inbound } else { due };
        let (own, time_of) = (&self.time, |k: usize| &self.makers[k].time);
        match (term.a, term.b) {
            (Moment::Order, Moment::Own(time)) => distance::from_order_to_own(own, due, time),
            (Moment::Order, Moment::Maker(k, time)) => {
                distance::from_order_to_time(own, due, time_of(k), start(k, time))
            }
            (Moment::Order, b) => distance::from_order(own, due, certain(b)),
            (Moment::Own(a), Moment::Own(b)) => (a - b).abs(),
            (Moment::Own(a), Moment::Maker(k, b)) => distance::between(own, time_of(k), start(k, b) - a),
            (Moment::Own(a), b) => own.distance(certain(b) - a),
            (Moment::Maker(k, a), Moment::Maker(l, b)) if k == l => (a - b).abs(),
            (Moment::Maker(k, a), Moment::Maker(l, b)) => {
                distance::between(time_of(k), time_of(l), start(l, b) - start(k, a))
            }
            (Moment::Maker(k, a), b) => time_of(k).distance(certain(b) - start(k, a)),
            (a, b) => (certain(a) - certain(b)).abs(),
        }
    }
}

impl Function for Joint {
    fn scope(&self) -> &[Decision] {
        &self.scope
    }

    fn value(&self, at: &dyn Fn(usize) -> Steps) -> f64 {
        let exactly = |k| {
            let time = at(FIRST_MAKER + k);
            (time, time)
        };
        let (safety, early) = self.safety_and_early(at(0), at(1), exactly);
        safety + early
    }

    fn lower_bounds(&self, inbound: Steps, services: &[i32], makers: &[(Steps, Steps)], out: &mut [f64]) {
        for (&service, out) in services.iter().zip(out) {
            let (safety, early) = self.safety_and_early(inbound, Steps(service), |k| makers[k]);
            *out = safety + early;
        }
    }
}

impl Formula for Joint {
    fn stock(&self, at: &dyn Fn(usize) -> Steps) -> Stock {
        let (inbound, service, maker) = (at(0), at(1), |k| at(FIRST_MAKER + k));
        let (safety, early) = self.safety_and_early(inbound, service, |k| (maker(k), maker(k)));
        let net_service = (service - inbound).as_f64();
        let after_service = |moment| match moment {
            Moment::Order => self.time.overrun(net_service).mean,
            Moment::Own(time) => self.time.mean() + time - net_service,
            Moment::Maker(k, time) => (maker(k) - service).as_f64() + self.makers[k].time.mean() + time,
            Moment::Outside(time) => time - service.as_f64(),
            Moment::Service => 0.0,
        };
        let covered: f64 = self.supplies.iter().map(|&(moment, mean)| mean * after_service(moment)).sum();
        Stock { safety, early, base: safety + covered }
    }
}
