//! Messages of a term that is any function of its scope. They try every pair of values of the first two
//! ends, with the values of the others in [`blocks`](super::blocks).

use std::ops::RangeInclusive;

use stockfront_model::plan::{Difference, Function};
use stockfront_model::quantity::Steps;

use super::blocks::{Blocks, FIRST_MAKER as FIRST_OTHER, widest_maker};
use super::{Effort, Side, Value, cheaper, least};

const FIRST: usize = 0;
const SECOND: usize = 1;

#[derive(Debug)]
pub struct General<'a> {
    rate: f64,
    function: &'a dyn Function,
    /// A function of one decision has a second end too, which is fixed.
    arity: usize,
    /// What it allows of the second end less the first.
    pub span: RangeInclusive<Value>,
}

impl<'a> General<'a> {
    pub fn new(rate: f64, function: &'a dyn Function, span: Difference) -> Self {
        Self { rate, function, arity: function.scope().len(), span: span.least.0..=span.most.0 }
    }

    pub fn ends(&self) -> usize {
        self.arity.max(FIRST_OTHER)
    }

    pub fn cost(&self, value: impl Fn(usize) -> Value) -> f64 {
        if !self.span.contains(&(value(SECOND) - value(FIRST))) {
            return f64::INFINITY;
        }
        self.rate * self.function.value(&|end| Steps(value(end)))
    }

    pub fn too_wide<'s>(&self, effort: Effort, values: impl Fn(usize) -> &'s [Value]) -> Option<usize> {
        let pairs = values(FIRST).len() * values(SECOND).len();
        widest_maker(self.ends(), effort.slices(pairs), |end| values(end).len())
    }

    pub fn message<'s>(
        &self,
        effort: Effort,
        side: &dyn Fn(usize) -> Side<'s>,
        target: usize,
        out: &mut [f64],
    ) {
        let sides: Vec<Side<'s>> = (0..self.ends()).map(side).collect();
        let pairs = sides[FIRST].values.len() * sides[SECOND].values.len();
        let mut blocks = Blocks::new(&sides, effort.slices(pairs));
        let mut bounds = vec![0.0; sides[SECOND].values.len()];
        out.fill(f64::INFINITY);
        loop {
            self.lower(&sides, &blocks, target, out, &mut bounds);
            if !blocks.advance() {
                return;
            }
        }
    }

    /// Lowers `out` by every pair of the first two ends, with the others in their current blocks.
    /// `bounds` is room for a number at each value of the second end.
    fn lower(&self, sides: &[Side<'_>], blocks: &Blocks, target: usize, out: &mut [f64], bounds: &mut [f64]) {
        let others = FIRST_OTHER..self.ends();
        let least_at = |end: usize| least(&sides[end].costs[blocks.of(end)]);
        let of_others: f64 = others.clone().filter(|&end| end != target).map(least_at).sum();
        let range = |end: usize| {
            let values = &sides[end].values[blocks.of(end)];
            (Steps(values[0]), Steps(values[values.len() - 1]))
        };
        let ranges: Vec<(Steps, Steps)> = others.map(range).collect();
        let mut least_of_all = f64::INFINITY;
        for (row, (first, first_cost)) in sides[FIRST].iter().enumerate() {
            let start = sides[SECOND].values.partition_point(|second| second - first < *self.span.start());
            let end = sides[SECOND].values.partition_point(|second| second - first <= *self.span.end());
            let columns = start..end.max(start);
            let (seconds, bounds) = (sides[SECOND].slice(columns.clone()), &mut bounds[columns.clone()]);
            self.function.lower_bounds(Steps(first), seconds.values, &ranges, bounds);
            let costs = bounds.iter().map(|bound| of_others + self.rate * bound);
            match target {
                FIRST => {
                    let with_second = costs.zip(seconds.costs).map(|(cost, second)| cost + second);
                    out[row] = with_second.fold(out[row], cheaper);
                }
                SECOND => {
                    let pairs = out[columns].iter_mut().zip(costs);
                    pairs.for_each(|(out, cost)| *out = cheaper(*out, cost + first_cost));
                }
                _ => {
                    let with_both = costs.zip(seconds.costs).map(|(cost, second)| cost + first_cost + second);
                    least_of_all = with_both.fold(least_of_all, cheaper);
                }
            }
        }
        if target >= FIRST_OTHER {
            out[blocks.of(target)].iter_mut().for_each(|out| *out = cheaper(*out, least_of_all));
        }
    }
}
