//! Messages of a stage whose cost is `rate * sqrt(SI + time - S)`.
//!
//! Each value of the other end starts a square-root curve, and the message is their lower envelope.

use std::ops::RangeInclusive;

use stockfront_model::plan::Difference;

use super::envelope::{Curve, Envelope};
use super::{Side, Value, cheaper};

#[derive(Clone, Copy, Debug)]
pub struct Coverage {
    pub rate: f64,
    pub time: Value,
    /// The stage's `max_coverage`.
    pub most: Value,
}

impl Coverage {
    pub fn new(span: Difference, rate: f64) -> Self {
        Self { rate, time: span.most.0, most: (span.most - span.least).0 }
    }

    /// The rule that the second end is exactly `lag` after the first.
    pub fn shift(lag: Value) -> Self {
        Self { rate: 0.0, time: lag, most: 0 }
    }

    /// The `S - SI` that it allows.
    pub fn span(self) -> RangeInclusive<Value> {
        self.time - self.most..=self.time
    }

    #[inline]
    pub fn cost(self, inbound: Value, service: Value) -> f64 {
        let coverage = inbound + self.time - service;
        if (0..=self.most).contains(&coverage) {
            self.rate * f64::from(coverage).sqrt()
        } else {
            f64::INFINITY
        }
    }

    pub fn to_inbound(self, service: Side<'_>, values: &[Value], out: &mut [f64], envelope: &mut Envelope) {
        if self.limit_binds(values, service.values) {
            let first = |inbound| inbound + self.time - self.most;
            return self.scan(service, values, out, first, |inbound, service| self.cost(inbound, service));
        }
        out.fill(f64::INFINITY);
        let points = values.iter().zip(out).map(|(&inbound, out)| point(inbound + self.time, out));
        envelope.lower(self.rate, service.iter().map(|(service, cost)| curve(service, cost)), points);
    }

    pub fn to_service(self, inbound: Side<'_>, values: &[Value], out: &mut [f64], envelope: &mut Envelope) {
        if self.limit_binds(inbound.values, values) {
            let first = |service| service - self.time;
            return self.scan(inbound, values, out, first, |service, inbound| self.cost(inbound, service));
        }
        // The same envelope, with time running backwards.
        out.fill(f64::INFINITY);
        let curves = inbound.iter().rev().map(|(inbound, cost)| curve(-(inbound + self.time), cost));
        envelope.lower(
            self.rate,
            curves,
            values.iter().zip(out).rev().map(|(&service, out)| point(-service, out)),
        );
    }

    /// A coverage limit that binds ends the oldest curves first, which the envelope cannot follow.
    pub fn limit_binds(self, inbound: &[Value], service: &[Value]) -> bool {
        inbound[inbound.len() - 1] + self.time - service[0] > self.most
    }

    /// Tries each value of `other` in the window that starts at `first(value)`.
    fn scan(
        self,
        other: Side<'_>,
        values: &[Value],
        out: &mut [f64],
        first: impl Fn(Value) -> Value,
        cost: impl Fn(Value, Value) -> f64,
    ) {
        for (&value, out) in values.iter().zip(out) {
            let start = other.values.partition_point(|&other| other < first(value));
            let window = other.iter().skip(start).take_while(|&(other, _)| other <= first(value) + self.most);
            *out = window.map(|(other, height)| height + cost(value, other)).fold(f64::INFINITY, cheaper);
        }
    }
}

fn curve(time: Value, height: f64) -> Curve {
    Curve { time, start: time.into(), height }
}

fn point(time: Value, cost: &mut f64) -> (Value, f64, &mut f64) {
    (time, time.into(), cost)
}
