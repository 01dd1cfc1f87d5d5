//! A stage with streams, once the makers of its by-products are fixed: its variance is then a part
//! that depends on `SI` plus a part that depends on `S`.

use super::envelope::{Curve, Envelope, root};
use super::{Coverage, Side, Value, cheaper, least};

/// With fewer values than this at an end, trying every pair is as quick as the envelope.
const FEW: usize = 4;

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
    /// The least change of variance that is surely not rounding; infinite if the parts are only
    /// lower bounds, which may add up to less than 0.
    pub resolution: f64,
}

impl Slice<'_> {
    /// Lowers `out` to the least cost at each `SI`.
    pub fn lower_inbound(&self, out: &mut [f64], envelope: &mut Envelope) {
        let Coverage { rate, time, most } = self.stage;
        if !self.grows_with_coverage() {
            return self.try_pairs(self.service, self.inbound, (-time, most - time), out);
        }
        let points = self.inbound.points(out).map(|(inbound, part, out)| (inbound + time, part, out));
        envelope.lower(rate, self.service.curves(self.base), points);
    }

    /// Lowers `out` to the least cost at each `S`.
    pub fn lower_service(&self, out: &mut [f64], envelope: &mut Envelope) {
        let Coverage { rate, time, most } = self.stage;
        if !self.grows_with_coverage() {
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

    /// Whether the variance rises with `SI` and falls with `S`, with no coverage limit in the way,
    /// as the envelope needs. Large or contrary streams can break that.
    fn grows_with_coverage(&self) -> bool {
        let (inbound, service) = (self.inbound.side.values, self.service.side.values);
        let steps_exceed = |parts: &[f64], sign: f64| {
            parts.iter().zip(&parts[1..]).fold(true, |all, (a, b)| all & (sign * (b - a) > self.resolution))
        };
        inbound.len().min(service.len()) >= FEW
            && inbound[inbound.len() - 1] + self.stage.time - service[0] <= self.stage.most
            && steps_exceed(self.inbound.parts, 1.0)
            && steps_exceed(self.service.parts, -1.0)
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
                *out = cheaper(*out, height + self.stage.rate * root(from_part + part));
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

    fn curves(self, base: f64) -> impl DoubleEndedIterator<Item = Curve> + 'a {
        let entries = self.side.values.iter().zip(self.side.costs).zip(self.parts);
        entries.map(move |((&time, cost), part)| Curve { time, start: -part, height: base + cost })
    }

    fn points(self, out: &mut [f64]) -> impl DoubleEndedIterator<Item = (Value, f64, &mut f64)> {
        self.side.values.iter().zip(self.parts).zip(out).map(|((&time, &part), out)| (time, part, out))
    }
}
