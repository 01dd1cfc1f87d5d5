//! Messages of a stage whose cost is any table over `S - SI`.
//!
//! A message is a min-plus convolution with the table, which in general takes every pair of values.
//! Where the table is concave, two shifted copies of it cross at most once, so their lower envelope
//! is a stack, found by bisection (Galil and Giancarlo, 1989).

use std::ops::RangeInclusive;

use stockfront_model::plan::Difference;
use stockfront_model::stock::Entries;

use super::{Side, Value, cheaper};

/// With fewer values at either end, trying the pairs is quicker than bisecting.
const FEWEST_FOR_ENVELOPE: usize = 48;

#[derive(Debug)]
pub struct Tabulated {
    /// By cover, `SI + longest - S`, for each cover that the stage may have.
    costs: Vec<f64>,
    concave_from: usize,
    longest: Value,
}

/// Working memory for one message. Each value of the other end *starts* a copy of the table, and each
/// value of the target is a *point* at which to find the lowest copy.
#[derive(Default)]
pub struct Convolution {
    starts: Vec<(Value, f64)>,
    points: Vec<Value>,
    /// Copies, each lower than those under it at the points before the place beside it.
    stack: Vec<((Value, f64), usize)>,
}

impl Tabulated {
    pub fn new(rate: f64, table: &Entries, span: Difference) -> Self {
        let allowed = (span.most - span.least).0 as usize + 1;
        let costs = table.held.iter().take(allowed).map(|held| rate * held).collect();
        Self { costs, concave_from: table.concave_from, longest: span.most.0 }
    }

    /// The `S - SI` that it allows.
    pub fn span(&self) -> RangeInclusive<Value> {
        self.longest + 1 - self.costs.len() as Value..=self.longest
    }

    #[inline]
    pub fn cost(&self, inbound: Value, service: Value) -> f64 {
        let cover = usize::try_from(inbound + self.longest - service).ok();
        cover.and_then(|cover| self.costs.get(cover).copied()).unwrap_or(f64::INFINITY)
    }

    pub fn to_inbound(&self, service: Side<'_>, values: &[Value], out: &mut [f64], work: &mut Convolution) {
        work.load(service.iter(), values.iter().map(|inbound| inbound + self.longest));
        self.convolve(work, out);
    }

    /// The same convolution, with time running backwards.
    pub fn to_service(&self, inbound: Side<'_>, values: &[Value], out: &mut [f64], work: &mut Convolution) {
        let starts = inbound.iter().rev().map(|(inbound, cost)| (-(inbound + self.longest), cost));
        work.load(starts, values.iter().rev().map(|service| -service));
        self.convolve(work, out);
        out.reverse();
    }

    fn convolve(&self, work: &mut Convolution, out: &mut [f64]) {
        out.fill(f64::INFINITY);
        // A coverage limit that binds ends the oldest copies first, which a stack cannot follow.
        let widest = work.points[work.points.len() - 1] - work.starts[0].0;
        let by_envelope = work.starts.len().min(work.points.len()) >= FEWEST_FOR_ENVELOPE
            && widest < self.costs.len() as Value
            && self.concave_from < self.costs.len();
        if by_envelope {
            try_pairs(&self.costs[..self.concave_from], work, out);
            self.lower_by_envelope(work, out);
        } else {
            try_pairs(&self.costs, work, out);
        }
    }

    /// Lowers `out` by the concave part of each copy.
    fn lower_by_envelope(&self, work: &mut Convolution, out: &mut [f64]) {
        let Convolution { starts, points, stack } = work;
        let at = |(start, height): (Value, f64), point: Value| height + self.costs[(point - start) as usize];
        let mut starts = starts.iter().copied().peekable();
        stack.clear();
        for (place, &point) in points.iter().enumerate() {
            while stack.pop_if(|&mut (_, until)| until <= place).is_some() {}
            while let Some(new) = starts.next_if(|&(start, _)| point - start >= self.concave_from as Value) {
                // The later copy is the steeper, so it is the lower one for a while at most.
                let is_lower = |than: (Value, f64), point: Value| at(new, point) < at(than, point);
                if stack.last().is_some_and(|&(top, _)| !is_lower(top, point)) {
                    continue;
                }
                while stack.pop_if(|&mut (top, until)| is_lower(top, points[until - 1])).is_some() {}
                let until = stack.last().map_or(points.len(), |&(top, until)| {
                    place + 1 + points[place + 1..until].partition_point(|&later| is_lower(top, later))
                });
                stack.push((new, until));
            }
            if let Some(&(top, _)) = stack.last() {
                out[place] = cheaper(out[place], at(top, point));
            }
        }
    }
}

impl Convolution {
    fn load(&mut self, starts: impl Iterator<Item = (Value, f64)>, points: impl Iterator<Item = Value>) {
        self.starts.clear();
        self.starts.extend(starts);
        self.points.clear();
        self.points.extend(points);
    }
}

/// Lowers `out` by each copy of `costs` at each point that it reaches.
fn try_pairs(costs: &[f64], Convolution { starts, points, .. }: &Convolution, out: &mut [f64]) {
    let (mut first, mut end) = (0, 0);
    for &(start, height) in starts {
        while points.get(first).is_some_and(|&point| point < start) {
            first += 1;
        }
        while points.get(end).is_some_and(|&point| point - start < costs.len() as Value) {
            end += 1;
        }
        let (reached, out) = (&points[first..end], &mut out[first..end]);
        let (Some(low), Some(high)) = (reached.first(), reached.last()) else { continue };
        let span = &costs[(low - start) as usize..=(high - start) as usize];
        if span.len() == reached.len() {
            // Without gaps between the points, the compiler does several at once.
            out.iter_mut().zip(span).for_each(|(out, cost)| *out = cheaper(*out, height + cost));
        } else {
            for (out, point) in out.iter_mut().zip(reached) {
                *out = cheaper(*out, height + span[(point - low) as usize]);
            }
        }
    }
}
