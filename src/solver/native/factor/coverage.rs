//! Messages of a stage whose cost is `rate * sqrt(SI + time - S)`, in linear time.
//!
//! Each value of the other end starts a square-root curve, and the message is their lower
//! envelope. Of two such curves the one that starts later is steeper everywhere, so it is the lower
//! one for a while at most. The curves that can still be lowest therefore form a stack.

use super::{Side, Value, cheaper};

#[derive(Clone, Copy, Debug)]
pub struct Coverage {
    pub rate: f64,
    pub time: Value,
    /// The stage's `max_coverage`.
    pub most: Value,
}

/// `height + rate * sqrt(x - start)`, which is below the curves under it until `until`.
#[derive(Clone, Copy)]
pub struct Curve {
    start: f64,
    height: f64,
    until: f64,
}

impl Coverage {
    #[inline]
    pub fn cost(self, inbound: Value, service: Value) -> f64 {
        let coverage = inbound + self.time - service;
        if (0..=self.most).contains(&coverage) {
            self.rate * f64::from(coverage).sqrt()
        } else {
            f64::INFINITY
        }
    }

    pub fn to_inbound(self, service: Side<'_>, values: &[Value], out: &mut [f64], curves: &mut Vec<Curve>) {
        if self.needs_scan(values, service.values) {
            return self.scan(
                service,
                values,
                out,
                |inbound| inbound + self.time - self.most,
                |inbound, service| self.cost(inbound, service),
            );
        }
        let points = values.iter().map(|&inbound| inbound + self.time).zip(out);
        self.envelope(service.iter(), points, curves);
    }

    pub fn to_service(self, inbound: Side<'_>, values: &[Value], out: &mut [f64], curves: &mut Vec<Curve>) {
        if self.needs_scan(inbound.values, values) {
            return self.scan(
                inbound,
                values,
                out,
                |service| service - self.time,
                |service, inbound| self.cost(inbound, service),
            );
        }
        // The same envelope, with time running backwards.
        let starts = inbound.iter().rev().map(|(inbound, cost)| (-(inbound + self.time), cost));
        self.envelope(starts, values.iter().map(|&service| -service).zip(out).rev(), curves);
    }

    /// A coverage limit that binds ends the oldest curves first, which a stack cannot follow.
    fn needs_scan(self, inbound: &[Value], service: &[Value]) -> bool {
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

    /// Both `starts` and `points` ascend.
    fn envelope<'o>(
        self,
        starts: impl Iterator<Item = (Value, f64)>,
        points: impl Iterator<Item = (Value, &'o mut f64)>,
        curves: &mut Vec<Curve>,
    ) {
        let mut starts = starts.peekable();
        let per_rate = self.rate.recip();
        curves.clear();
        for (point, out) in points {
            while let Some((start, height)) = starts.next_if(|&(start, _)| start <= point) {
                add(curves, f64::from(start), height, per_rate);
            }
            let point = f64::from(point);
            while curves.pop_if(|curve| curve.until <= point).is_some() {}
            *out = curves
                .last()
                .map_or(f64::INFINITY, |curve| curve.height + self.rate * (point - curve.start).sqrt());
        }
    }
}

#[inline]
fn add(curves: &mut Vec<Curve>, start: f64, height: f64, per_rate: f64) {
    while let Some(top) = curves.last() {
        if height > top.height {
            let (lift, lead) = ((height - top.height) * per_rate, start - top.start);
            if lift * lift >= lead {
                return;
            }
            let until = start + ((lead - lift * lift) / (2.0 * lift)).powi(2);
            if until < top.until {
                return curves.push(Curve { start, height, until });
            }
        }
        curves.pop();
    }
    curves.push(Curve { start, height, until: f64::INFINITY });
}
