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
        out.fill(f64::INFINITY);
        loop {
            self.lower(&sides, &blocks, target, out);
            if !blocks.advance() {
                return;
            }
        }
    }

    /// Lowers `out` by every pair of the first two ends, with the others in their current blocks.
    fn lower(&self, sides: &[Side<'_>], blocks: &Blocks, target: usize, out: &mut [f64]) {
        let others = FIRST_OTHER..self.ends();
        let least_at = |end: usize| least(&sides[end].costs[blocks.of(end)]);
        let of_others: f64 = others.clone().filter(|&end| end != target).map(least_at).sum();
        let mut ranges = vec![(Steps::ZERO, Steps::ZERO); self.ends()];
        for end in others {
            let values = &sides[end].values[blocks.of(end)];
            ranges[end] = (Steps(values[0]), Steps(values[values.len() - 1]));
        }
        let seconds = sides[SECOND].values;
        let mut least_of_all = f64::INFINITY;
        for (row, (first, first_cost)) in sides[FIRST].iter().enumerate() {
            ranges[FIRST] = (Steps(first), Steps(first));
            let start = seconds.partition_point(|second| second - first < *self.span.start());
            let end = seconds.partition_point(|second| second - first <= *self.span.end());
            for column in start..end {
                ranges[SECOND] = (Steps(seconds[column]), Steps(seconds[column]));
                let cost = of_others + self.rate * self.function.lower_bound(&ranges[..self.arity]);
                let second_cost = sides[SECOND].costs[column];
                match target {
                    FIRST => out[row] = cheaper(out[row], cost + second_cost),
                    SECOND => out[column] = cheaper(out[column], cost + first_cost),
                    _ => least_of_all = cheaper(least_of_all, cost + first_cost + second_cost),
                }
            }
        }
        if target >= FIRST_OTHER {
            out[blocks.of(target)].iter_mut().for_each(|out| *out = cheaper(*out, least_of_all));
        }
    }
}
