//! The kinds of factor, and the message that each sends.
//!
//! A factor's message to one of its ends gives, for each value there, the least that the factor
//! and its other ends can cost. It is infinite where the value cannot be completed.

mod blocks;
mod coverage;
mod envelope;
mod general;
mod maximum;
mod order;
mod slice;
mod streams;
mod table;
mod term;

use std::ops::{Range, RangeInclusive};

pub use blocks::{INBOUND, SERVICE};
pub use coverage::Coverage;
pub use general::General;
pub use streams::{Effort, Streams};
pub use table::Tabulated;
pub use term::{TermFactor, factor_of};

/// A time in steps.
pub type Value = i32;

/// What a factor sees of one end: its values, ascending, and a finite cost for each.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub values: &'a [Value],
    pub costs: &'a [f64],
}

impl<'a> Side<'a> {
    /// An end that has one value, at no cost.
    pub fn fixed(value: &'a Value) -> Self {
        Self { values: std::slice::from_ref(value), costs: &[0.0] }
    }

    pub fn slice(self, places: Range<usize>) -> Self {
        Self { values: &self.values[places.clone()], costs: &self.costs[places] }
    }

    fn iter(self) -> impl DoubleEndedIterator<Item = (Value, f64)> + Clone + 'a {
        self.values.iter().copied().zip(self.costs.iter().copied())
    }

    pub fn cost_of(self, value: Value) -> f64 {
        self.values.binary_search(&value).map_or(f64::INFINITY, |index| self.costs[index])
    }
}

#[derive(Clone, Copy)]
pub enum Kind<'a> {
    /// Ends `[a, b]` with `a + lag <= b`, for this lag.
    Order(Value),
    /// Ends `[a, b, c]` with `c = max(a, b)`.
    Maximum,
    /// Ends `[SI, S]` of a stage whose cost is a root of its coverage.
    Coverage(Coverage),
    /// Ends `[SI, S]` of a stage whose cost is a table.
    Tabulated(&'a Tabulated),
    /// Ends `[SI, S, ...]` of a stage with streams, then the `SI` of each stage that it takes a by-product of.
    Streams(&'a Streams, Effort),
    /// The scope of any term.
    General(&'a General<'a>, Effort),
}

/// Working memory that messages reuse.
#[derive(Default)]
pub struct Scratch {
    /// The effort of all messages so far, in values of a simple message, of some nanoseconds each. The
    /// search goes by this and never by the clock, so that it takes the same course on every run.
    pub work: u64,
    pub row: Vec<f64>,
    envelope: envelope::Envelope,
    table: streams::VarianceParts,
    by_service: Vec<f64>,
    convolution: table::Convolution,
}

impl Kind<'_> {
    /// The cost where end `i` has `value(i)`; infinite if that is not allowed.
    pub fn cost(self, value: impl Fn(usize) -> Value) -> f64 {
        let require = |holds: bool| if holds { 0.0 } else { f64::INFINITY };
        match self {
            Self::Order(lag) => require(value(0) + lag <= value(1)),
            Self::Maximum => require(value(2) == value(0).max(value(1))),
            Self::Coverage(coverage) => coverage.cost(value(0), value(1)),
            Self::Tabulated(table) => table.cost(value(0), value(1)),
            Self::Streams(streams, _) => streams.cost(value),
            Self::General(general, _) => general.cost(value),
        }
    }

    /// What a term allows of its second end less its first, such as `S - SI`; `None` for a rule between stages.
    pub fn span(self) -> Option<RangeInclusive<Value>> {
        match self {
            Self::Order(_) | Self::Maximum => None,
            Self::Coverage(coverage) => Some(coverage.span()),
            Self::Tabulated(table) => Some(table.span()),
            Self::Streams(streams, _) => Some(streams.stage.span()),
            Self::General(general, _) => Some(general.span.clone()),
        }
    }

    /// The work of a message, but for the slices of a stage with streams, which count themselves.
    #[inline]
    fn work(self, count: impl Fn(usize) -> usize) -> usize {
        /// Finding a factor's ends, and the cache misses on the way.
        const PER_MESSAGE: usize = 12;
        /// The pairs of a table are tried several at once.
        const PAIRS_PER_WORK: usize = 8;
        /// An entry of a general term is looked up or worked out.
        const PER_GENERAL_ENTRY: usize = 4;
        let (sum, pairs) = (count(0) + count(1), count(0) * count(1));
        PER_MESSAGE
            + match self {
                Self::Order(_) | Self::Streams(..) => sum / 2,
                Self::Maximum | Self::Coverage(_) => sum,
                Self::Tabulated(_) => sum + pairs / PAIRS_PER_WORK,
                Self::General(general, effort) => {
                    let slices = (SERVICE + 1..general.ends()).map(count).fold(1, usize::saturating_mul);
                    PER_GENERAL_ENTRY * pairs * slices.min(effort.slices(pairs).max(1))
                }
            }
    }

    /// Writes the message to end `target` into `out`, which has an entry for each of its values.
    #[inline]
    pub fn message<'s>(
        self,
        side: impl Fn(usize) -> Side<'s>,
        target: usize,
        out: &mut [f64],
        scratch: &mut Scratch,
    ) {
        let values = side(target).values;
        scratch.work += self.work(|end| side(end).values.len()) as u64;
        match self {
            Self::Order(lag) if target == 1 => order::from_below(side(0), lag, values, out),
            Self::Order(lag) => order::from_above(side(1), lag, values, out),
            Self::Maximum if target == 2 => maximum::to_result(side(0), side(1), values, out),
            Self::Maximum => maximum::to_operand(side(1 - target), side(2), values, out),
            Self::Coverage(coverage) if target == 1 => {
                coverage.to_service(side(0), values, out, &mut scratch.envelope)
            }
            Self::Coverage(coverage) => coverage.to_inbound(side(1), values, out, &mut scratch.envelope),
            Self::Tabulated(table) if target == 1 => {
                table.to_service(side(0), values, out, &mut scratch.convolution)
            }
            Self::Tabulated(table) => table.to_inbound(side(1), values, out, &mut scratch.convolution),
            Self::Streams(streams, effort) => streams.message(effort, &side, target, out, scratch),
            Self::General(general, effort) => general.message(effort, &side, target, out),
        }
    }

    /// If the ends have too many values for exact messages, so that they are only lower bounds:
    /// the end whose range to split. `values(i)` are those of end `i`.
    pub fn too_wide<'s>(self, values: impl Fn(usize) -> &'s [Value]) -> Option<usize> {
        match self {
            Self::Streams(streams, effort) => streams.too_wide(effort, values),
            Self::General(general, effort) => general.too_wide(effort, values),
            _ => None,
        }
    }
}

/// The smaller of two costs. Costs are never NaN, and unlike `f64::min` this is one instruction.
#[inline]
pub fn cheaper(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// The least of some costs, in four lanes so that the comparisons overlap.
pub fn least(costs: &[f64]) -> f64 {
    let (blocks, rest) = costs.as_chunks::<4>();
    let lanes = blocks.iter().fold([f64::INFINITY; 4], |lanes, block| {
        std::array::from_fn(|lane| cheaper(lanes[lane], block[lane]))
    });
    lanes.iter().chain(rest).copied().fold(f64::INFINITY, cheaper)
}

#[cfg(test)]
mod tests;
