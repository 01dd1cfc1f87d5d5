//! A model under one limit: the values that a solver must consider, and what follows from their ranges.

use std::sync::Arc;

use super::{Assignment, Model, Ranges, Term};
use crate::decision::Decision;
use crate::plan::{Conflict, Event, Problem};
use crate::quantity::Steps;

/// A feasible problem, with its model and the range of each decision.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Space<'a> {
    pub problem: Problem<'a>,
    pub model: Arc<Model<'a>>,
    pub ranges: Ranges,
    /// A plan within the ranges.
    pub start: Assignment,
    /// Whether the ranges are narrower than the rules alone make them.
    pub is_narrowed: bool,
}

/// The least and the most that a quantity can be.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(hidden)]
pub struct Interval {
    pub least: f64,
    pub most: f64,
}

impl<'a> Space<'a> {
    /// `model` is one of the network of `problem`.
    pub fn new(model: Model<'a>, problem: Problem<'a>) -> Result<Self, Conflict> {
        let ranges = model.ranges(problem)?;
        Ok(Self {
            problem,
            model: Arc::new(model),
            start: ranges.earliest.clone(),
            ranges,
            is_narrowed: false,
        })
    }

    /// Leaves out what lies outside `bounds`, which hold the plan `start` and need not keep any rule.
    /// The ranges that result keep the rules as those of [`Model::ranges`] do.
    #[must_use]
    pub fn narrowed(self, bounds: Ranges, start: Assignment) -> Self {
        let (model, mut latest) = (&self.model, bounds.latest);
        model.lower_to_fit(&mut latest, |decision| model.variable(decision).is_maximum);
        let ranges = Ranges { earliest: model.nearest(bounds.earliest, &latest), latest };
        Self { ranges, start, is_narrowed: true, ..self }
    }

    #[inline]
    pub fn earliest(&self, decision: Decision) -> Steps {
        self.ranges.earliest[decision]
    }

    #[inline]
    pub fn latest(&self, decision: Decision) -> Steps {
        self.ranges.latest[decision]
    }

    /// Each value that `decision` can take, rising.
    pub fn values(&self, decision: Decision) -> impl Iterator<Item = Steps> + use<> {
        self.earliest(decision).through(self.latest(decision))
    }

    /// How many values `decision` can take.
    pub fn width(&self, decision: Decision) -> f64 {
        (self.latest(decision) - self.earliest(decision)).as_f64() + 1.0
    }

    /// The interval of `a - b`, from the ranges and from any rule that ties the two directly.
    pub fn difference(&self, a: Event, b: Event) -> Interval {
        let offset = a.offset - b.offset;
        let most = |x: Option<Decision>, y: Option<Decision>| self.most_ahead(x, y).as_f64();
        Interval { least: offset - most(b.decision, a.decision), most: offset + most(a.decision, b.decision) }
    }

    /// The most that `x - y` can be. `None` stands for 0.
    pub fn most_ahead(&self, x: Option<Decision>, y: Option<Decision>) -> Steps {
        let by_rule = match x.zip(y) {
            _ if x == y => Steps::ZERO,
            Some((x, y)) => self.model.between(y, x).most.min(Steps::ZERO - self.model.between(x, y).least),
            None => Steps::UNLIMITED,
        };
        by_rule.min(x.map_or(Steps::ZERO, |x| self.latest(x)) - y.map_or(Steps::ZERO, |y| self.earliest(y)))
    }

    /// At least the number of calls that [`each_combination`](Self::each_combination) makes.
    pub fn combinations(&self, term: &Term<'_>) -> f64 {
        let &[first, second, ref others @ ..] = term.scope() else { return self.width(term.scope()[0]) };
        let reach = self.reach(second, first);
        let pairs = self.values(first).map(|value| {
            let (low, high) = self.values_given(second, [(reach, value)]);
            ((high - low).as_f64() + 1.0).max(0.0)
        });
        others.iter().fold(pairs.sum(), |count, &decision| count * self.width(decision))
    }

    /// Sets the scope of `term` in `values` to each combination that the rules within it allow.
    pub fn each_combination(
        &self,
        term: &Term<'_>,
        values: &mut Assignment,
        visit: &mut impl FnMut(&Assignment),
    ) {
        let scope = term.scope();
        let reaches =
            |place: usize| scope[..place].iter().map(|&other| self.reach(scope[place], other)).collect();
        self.combine(scope, &(0..scope.len()).map(reaches).collect::<Vec<_>>(), values, visit);
    }

    /// `reaches` has, for each decision of the scope that is still to be set, its reach from each before it.
    fn combine(
        &self,
        scope: &[Decision],
        reaches: &[Vec<Reach>],
        values: &mut Assignment,
        visit: &mut impl FnMut(&Assignment),
    ) {
        let Some((from_set, later)) = reaches.split_first() else { return visit(values) };
        let next = scope[from_set.len()];
        let (low, high) = self
            .values_given(next, from_set.iter().zip(scope).map(|(&reach, &other)| (reach, values[other])));
        for value in low.through(high) {
            values[next] = value;
            self.combine(scope, later, values, visit);
        }
    }

    fn reach(&self, decision: Decision, from: Decision) -> Reach {
        Reach {
            below: self.most_ahead(Some(from), Some(decision)),
            above: self.most_ahead(Some(decision), Some(from)),
        }
    }

    /// The first and last value that `decision` can take within reach of some other values.
    fn values_given(
        &self,
        decision: Decision,
        others: impl IntoIterator<Item = (Reach, Steps)>,
    ) -> (Steps, Steps) {
        let narrow = |(low, high): (Steps, Steps), (reach, value): (Reach, Steps)| {
            (low.max(value - reach.below), high.min(value + reach.above))
        };
        others.into_iter().fold((self.earliest(decision), self.latest(decision)), narrow)
    }

    /// Feasible values near `values`, which may break the rules.
    pub fn repaired(&self, values: Assignment) -> Assignment {
        self.model.nearest(values, &self.ranges.latest)
    }
}

/// How far one decision can lie below another, and above it.
#[derive(Clone, Copy)]
struct Reach {
    below: Steps,
    above: Steps,
}
