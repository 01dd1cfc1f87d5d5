//! A stage with streams, once the makers of its by-products are fixed: its variance is then a part
//! that depends on `SI` plus a part that depends on `S`.

use super::envelope::{Curve, Envelope};
use super::{Side, Value, cheaper, least};

/// `SI` or `S`, with its part of the variance at each value.
#[derive(Clone, Copy)]
pub struct Axis<'a> {
    pub side: Side<'a>,
    pub parts: &'a [f64],
}

pub struct Slice<'a> {
    /// The cost of one standard deviation.
    pub rate: f64,
    /// The least and the greatest `S - SI`. At the greatest, the stage covers nothing.
    pub span: (Value, Value),
    /// What the makers cost.
    pub base: f64,
    pub inbound: Axis<'a>,
    pub service: Axis<'a>,
    /// Whether the part of `SI` rises, that of `S` falls, and no coverage limit is in the way.
    pub by_envelope: bool,
    /// Below this variance the two parts have cancelled too many digits, and `price` is asked.
    pub least_accurate: f64,
    /// The stage's cost at an `SI` and an `S`.
    pub price: &'a dyn Fn(Value, Value) -> f64,
}

impl Slice<'_> {
    /// Lowers `out` to the least cost at each `SI`.
    pub fn lower_inbound(&self, out: &mut [f64], envelope: &mut Envelope) {
        let (first, last) = self.span_of_pairs();
        let price = |service, inbound| (self.price)(inbound, service);
        self.try_pairs(self.service, self.inbound, (-last, -first), price, out);
        if self.by_envelope {
            let points = self.inbound.points(out).map(|(inbound, part, out)| (inbound + last - 1, part, out));
            envelope.lower(self.rate, self.service.curves(self.base), points);
        }
    }

    /// Lowers `out` to the least cost at each `S`.
    pub fn lower_service(&self, out: &mut [f64], envelope: &mut Envelope) {
        let (first, last) = self.span_of_pairs();
        self.try_pairs(self.inbound, self.service, (first, last), self.price, out);
        if self.by_envelope {
            let backwards = |curve: Curve| Curve { time: -(curve.time + last - 1), ..curve };
            let points = self.service.points(out).rev().map(|(service, part, out)| (-service, part, out));
            envelope.lower(self.rate, self.inbound.curves(self.base).rev().map(backwards), points);
        }
    }

    /// The least cost of all.
    pub fn least(&self, by_service: &mut Vec<f64>, envelope: &mut Envelope) -> f64 {
        by_service.clear();
        by_service.resize(self.service.parts.len(), f64::INFINITY);
        self.lower_service(by_service, envelope);
        by_service.iter_mut().zip(self.service.side.costs).for_each(|(rest, own)| *rest += own);
        least(by_service)
    }

    /// The `S - SI` that are tried pair by pair. The envelope leaves out a coverage of 0, which is
    /// the only place where a variance that grows with the coverage can be close to 0.
    fn span_of_pairs(&self) -> (Value, Value) {
        if self.by_envelope { (self.span.1, self.span.1) } else { self.span }
    }

    /// For each value `x` of `from`, lowers `out` at the values of `to` from `x + window.0` to `x + window.1`.
    fn try_pairs(
        &self,
        from: Axis<'_>,
        to: Axis<'_>,
        window: (Value, Value),
        price: impl Fn(Value, Value) -> f64,
        out: &mut [f64],
    ) {
        let (mut start, mut end) = (0, 0);
        for ((value, cost), &from_part) in from.side.iter().zip(from.parts) {
            while to.side.values.get(start).is_some_and(|&next| next < value + window.0) {
                start += 1;
            }
            while to.side.values.get(end).is_some_and(|&next| next <= value + window.1) {
                end += 1;
            }
            let height = self.base + cost;
            let others = to.side.values[start..end].iter().zip(&to.parts[start..end]);
            for (out, (&other, part)) in out[start..end].iter_mut().zip(others) {
                let variance = from_part + part;
                let stage = if variance < self.least_accurate {
                    price(value, other)
                } else {
                    self.rate * variance.sqrt()
                };
                *out = cheaper(*out, height + stage);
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
