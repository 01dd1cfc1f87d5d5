//! Splits ranges where messages alone cannot close the gap: both halves for a proof, or one half
//! of many ranges for a good plan soon.

use super::graph::Graph;
use super::outcome::{Goal, Outcome};
use super::search::Search;
use crate::solver::Stop;

impl Search {
    /// Searches both halves of a range, the one with the best assignment first.
    pub fn branch(&mut self, graph: Graph<'_>, outcome: &mut Outcome, goal: Goal) {
        let settings = self.context.settings();
        let held = settings.memory.branches.take(graph.size());
        if self.depth >= settings.deepest || held.is_none() {
            let reason = "the search for a proof would not fit in memory; a larger gap or time step helps";
            self.stop.get_or_insert(Stop::Failure(reason.to_owned()));
        }
        if self.stopped() {
            return;
        }
        let split = self.choose_splits(&graph, 1, outcome.gap(goal))[0];
        self.splits += 1;
        self.depth += 1;
        let mut halves = [graph.clone(), graph];
        split.apply(&mut halves[0], &outcome.best, true);
        split.apply(&mut halves[1], &outcome.best, false);
        let mut bound = f64::INFINITY;
        for half in halves {
            let solved =
                self.solve(half, outcome.best.clone(), Goal { cutoff: outcome.ceiling(goal), ..goal });
            bound = bound.min(solved.bound);
            outcome.adopt(solved);
        }
        self.depth -= 1;
        outcome.raise(bound, goal, &self.context);
    }

    /// Settles the least decided variables on the side of the best assignment, and solves what is left,
    /// diving again where that stalls. This improves the assignment, and proves nothing.
    pub fn dive(&mut self, mut graph: Graph<'_>, outcome: &mut Outcome, goal: Goal) {
        let settings = self.context.settings();
        if self.depth >= settings.deepest || outcome.cost.is_infinite() {
            return;
        }
        let (count, gap) =
            ((settings.dive_share * graph.variables.len() as f64).ceil() as usize, outcome.gap(goal));
        let goal = goal.below(f64::INFINITY, goal.absolute.max(settings.dive_tolerance * gap));
        for split in self.choose_splits(&graph, count, gap) {
            split.apply(&mut graph, &outcome.best, true);
        }
        let was_diving = std::mem::replace(&mut self.diving, true);
        self.depth += 1;
        outcome.adopt(self.solve(graph, outcome.best.clone(), goal));
        (self.diving, self.depth) = (was_diving, self.depth - 1);
    }
}
