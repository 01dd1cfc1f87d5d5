//! Splits the range of one variable, where messages alone cannot close the gap.

use super::decode::cheapest;
use super::factor::{Value, least};
use super::graph::Graph;
use super::search::{Goal, Outcome, Search};
use super::{BYTES_PER_COST, MOST_BYTES};
use crate::solver::Stop;

/// Keeps the recursion within a thread's stack.
const DEEPEST: usize = 400;

/// The values of `variable` up to `last`, against those above.
struct Split {
    variable: usize,
    last: Value,
}

impl Search {
    /// Searches both halves of a range, the one with the best assignment last.
    pub fn branch(&mut self, graph: Graph<'_>, outcome: &mut Outcome, goal: Goal) {
        let size = graph.size();
        if self.depth == DEEPEST || (self.waiting + size) * BYTES_PER_COST > MOST_BYTES {
            let reason = "the search for a proof would not fit in memory; a larger gap or time step helps";
            self.stop.get_or_insert(Stop::Failure(reason.to_owned()));
        }
        if self.stopped() {
            return;
        }
        let Split { variable, last } = self.choose(&graph, outcome.ceiling(goal) - outcome.bound);
        self.splits += 1;
        (self.waiting, self.depth) = (self.waiting + size, self.depth + 1);
        let low_first = outcome.best[variable] <= last;
        let mut bound = f64::INFINITY;
        for (mut half, low) in [(graph.clone(), low_first), (graph, !low_first)] {
            half.variables[variable].retain(|_, value| (value <= last) == low);
            let solved =
                self.solve(half, outcome.best.clone(), Goal { cutoff: outcome.ceiling(goal), ..goal });
            bound = bound.min(solved.bound);
            outcome.adopt(solved);
        }
        (self.waiting, self.depth) = (self.waiting - size, self.depth - 1);
        outcome.raise(bound, goal);
    }

    /// A variable of a factor whose messages are inexact; failing that, the best connected one
    /// among those torn between two values.
    fn choose(&mut self, graph: &Graph<'_>, gap: f64) -> Split {
        if let Some(variable) = (0..graph.factors.len()).find_map(|factor| graph.too_wide(factor)) {
            let values = &graph.variables[variable].values;
            return Split { variable, last: values[values.len() / 2 - 1] };
        }
        let mut best = (f64::NEG_INFINITY, Split { variable: 0, last: 0 });
        for (index, variable) in
            graph.variables.iter().enumerate().filter(|(_, variable)| variable.values.len() > 1)
        {
            let belief = self.full_belief(graph, index);
            let (first, floor) = (cheapest(belief), least(belief));
            let doubt = |place: usize| {
                let distance = f64::from((variable.values[place] - variable.values[first]).abs());
                distance.sqrt() / (1.0 + 20.0 * (belief[place] - floor) / gap.min(f64::MAX)).min(f64::MAX)
            };
            let Some(rival) = (0..belief.len())
                .filter(|&place| place != first)
                .max_by(|&a, &b| doubt(a).total_cmp(&doubt(b)))
            else {
                continue;
            };
            let score = doubt(rival) * variable.links.len() as f64;
            if score > best.0 {
                let middle = (variable.values[first] + variable.values[rival]).div_euclid(2);
                best = (score, Split { variable: index, last: middle });
            }
        }
        best.1
    }

    /// What a variable would hold if it took back all that its factors can give.
    fn full_belief(&mut self, graph: &Graph<'_>, index: usize) -> &[f64] {
        let (variable, space) = (&graph.variables[index], &mut self.space);
        variable.left_after(|_| false, &mut space.belief);
        for &link in &variable.links {
            graph.message(
                link,
                |variable, link| graph.shared(variable, link),
                &mut space.message,
                &mut space.scratch,
            );
            space.belief.iter_mut().zip(&space.message).for_each(|(belief, message)| *belief += message);
        }
        &space.belief
    }
}
