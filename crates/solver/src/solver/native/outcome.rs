//! What a search is after, and what it has found.

use super::context::Context;
use super::decode::fuse;
use super::factor::Value;
use super::graph::Graph;
use super::totals::Bracket;

/// When a search is done.
#[derive(Clone, Copy)]
pub struct Goal {
    /// Assignments that cost this much or more are of no interest.
    pub cutoff: f64,
    /// The gap that may stay open is `absolute + relative * bound`.
    pub absolute: f64,
    pub relative: f64,
    /// The most by which rounding can lift a bound above the cost of an assignment.
    pub rounding: f64,
}

impl Goal {
    pub fn tolerance(self, bound: f64) -> f64 {
        self.absolute + self.relative * bound.max(0.0)
    }

    /// Below the top, costs include shifted duals and may be negative, so only an absolute
    /// tolerance has a meaning.
    pub fn below(self, cutoff: f64, tolerance: f64) -> Self {
        Self { cutoff, absolute: tolerance, relative: 0.0, ..self }
    }
}

/// What is known about a graph. [`search`](super::search) states its invariant.
#[derive(Clone)]
pub struct Outcome {
    /// The best assignment so far. It may break a rule, and then `cost` is infinite.
    pub best: Vec<Value>,
    pub cost: f64,
    /// No assignment costs less.
    pub bound: f64,
}

impl Outcome {
    /// Only assignments below this are of interest.
    pub fn ceiling(&self, goal: Goal) -> f64 {
        self.cost.min(goal.cutoff)
    }

    pub fn gap(&self, goal: Goal) -> f64 {
        self.ceiling(goal) - self.bound
    }

    pub fn meets(&self, goal: Goal) -> bool {
        self.bound >= self.ceiling(goal) - goal.tolerance(self.bound)
    }

    pub fn bracket(&self) -> Bracket {
        Bracket { cost: self.cost, bound: self.bound }
    }

    /// Takes a bound that holds for the assignments below the ceiling, as pruning drops the others.
    pub fn raise(&mut self, bound: f64, goal: Goal, context: &Context) {
        self.check_bound(bound, goal, context);
        self.bound = self.bound.max(bound.min(self.ceiling(goal)));
    }

    /// Pruning spares the best assignment, so a bound above its cost refutes the proof.
    pub fn check_bound(&self, bound: f64, goal: Goal, context: &Context) {
        if bound > self.cost + goal.rounding {
            context.refute(bound, self.cost);
        }
    }

    pub fn assert_priced_in(&self, graph: &Graph<'_>, goal: Goal) {
        let price = graph.cost(&self.best);
        assert!(
            self.cost == f64::INFINITY || (self.cost - price).abs() <= goal.rounding,
            "the search has a cost of {} for an assignment that costs {price}",
            self.cost
        );
    }

    /// Takes whatever is better in `other`.
    pub fn fuse(&mut self, graph: &Graph<'_>, other: &[Value]) {
        if fuse(graph, &mut self.best, other) {
            self.cost = graph.cost(&self.best);
        }
    }

    /// Takes the assignment of `other` if that is cheaper.
    pub fn adopt(&mut self, other: Self) {
        if other.cost < self.cost {
            (self.best, self.cost) = (other.best, other.cost);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::native::settings::Settings;
    use crate::solver::{Budget, SolveError, Stop};

    #[test]
    fn a_bound_above_a_plan_is_an_error_unless_rounding_explains_it() {
        let context = Context::new(Settings::default(), Budget::default().start());
        let goal = Goal { cutoff: f64::INFINITY, absolute: 0.0, relative: 0.0, rounding: 1e-9 };
        let mut outcome = Outcome { best: Vec::new(), cost: 10.0, bound: 0.0 };
        outcome.raise(10.0 + 1e-10, goal, &context);
        assert_eq!((outcome.bound, context.check_proof(), context.stop()), (10.0, Ok(()), None));

        outcome.raise(10.001, goal, &context.clone());
        let Err(SolveError::Failed(reason)) = context.check_proof() else { panic!("the proof stands") };
        assert!(reason.contains("its bound 10.001 is above a plan of 10"), "{reason}");
        assert_eq!(context.stop(), Some(Stop::Failure(reason)));
    }
}
