//! A stage with streams, once the makers of its by-products are fixed: its variance is then a part
//! that depends on `SI` plus a part that depends on `S`.

use super::envelope::{Curve, Envelope};
use super::{Coverage, Side, Value, cheaper, least};

/// `SI` or `S`, with its part of the variance at each value.
#[derive(Clone, Copy)]
pub struct Axis<'a> {
    pub side: Side<'a>,
    pub parts: &'a [f64],
}

pub struct Slice<'a> {
    /// The stage's rate, processing time and coverage limit.
    pub stage: Coverage,
    /// What the makers cost.
    pub base: f64,
    pub inbound: Axis<'a>,
    pub service: Axis<'a>,
    /// Whether the part of `SI` rises, that of `S` falls, and no coverage limit is in the way.
    pub by_envelope: bool,
}

impl Slice<'_> {
    /// Lowers `out` to the least cost at each `SI`.
    pub fn lower_inbound(&self, out: &mut [f64], envelope: &mut Envelope) {
        let Coverage { rate, time, most } = self.stage;
        if !self.by_envelope {
            return self.try_pairs(self.service, self.inbound, (-time, most - time), out);
        }
        let points = self.inbound.points(out).map(|(inbound, part, out)| (inbound + time, part, out));
        envelope.lower(rate, self.service.curves(self.base), points);
    }

    /// Lowers `out` to the least cost at each `S`.
    pub fn lower_service(&self, out: &mut [f64], envelope: &mut Envelope) {
        let Coverage { rate, time, most } = self.stage;
        if !self.by_envelope {
            return self.try_pairs(self.inbound, self.service, (time - most, time), out);
        }
        let curves =
            self.inbound.curves(self.base).rev().map(|curve| Curve { time: -(curve.time + time), ..curve });
        let points = self.service.points(out).rev().map(|(service, part, out)| (-service, part, out));
        envelope.lower(rate, curves, points);
    }

    /// The least cost of all.
    pub fn least(&self, by_service: &mut Vec<f64>, envelope: &mut Envelope) -> f64 {
        by_service.clear();
        by_service.resize(self.service.parts.len(), f64::INFINITY);
        self.lower_service(by_service, envelope);
        by_service.iter_mut().zip(self.service.side.costs).for_each(|(rest, own)| *rest += own);
        least(by_service)
    }

    /// For each value `x` of `from`, lowers `out` at the values of `to` from `x + window.0` to `x + window.1`.
    fn try_pairs(&self, from: Axis<'_>, to: Axis<'_>, window: (Value, Value), out: &mut [f64]) {
        let (mut start, mut end) = (0, 0);
        for ((value, cost), &from_part) in from.side.iter().zip(from.parts) {
            while to.side.values.get(start).is_some_and(|&next| next < value + window.0) {
                start += 1;
            }
            while to.side.values.get(end).is_some_and(|&next| next <= value + window.1) {
                end += 1;
            }
            let height = self.base + cost;
            for (out, part) in out[start..end].iter_mut().zip(&to.parts[start..end]) {
                let variance = from_part + part;
                *out = cheaper(
                    *out,
                    height + self.stage.rate * if variance > 0.0 { variance } else { 0.0 }.sqrt(),
                );
            }
        }
    }
}

impl<'a> Axis<'a> {
    /// Without the values above `last`.
    pub fn up_to(self, last: Value) -> Self {
        let count = self.side.values.partition_point(|&value| value <= last);
        let side = Side { values: &self.side.values[..count], costs: &self.side.costs[..count] };
        Self { side, parts: &self.parts[..count] }
    }

    fn curves(self, base: f64) -> impl DoubleEndedIterator<Item = Curve> + Clone + 'a {
        let entries = self.side.values.iter().zip(self.side.costs).zip(self.parts);
        entries.map(move |((&time, cost), part)| Curve { time, start: -part, height: base + cost })
    }

    fn points(self, out: &mut [f64]) -> impl DoubleEndedIterator<Item = (Value, f64, &mut f64)> {
        self.side.values.iter().zip(self.parts).zip(out).map(|((&time, &part), out)| (time, part, out))
    }
}
