//! The native solver: message passing on a factor graph of the times, with pruning and search.
//!
//! `layout` builds the graph, and `search` drives the rest. `docs/native-solver.md` has the method.

mod ascent;
mod branch;
mod decode;
mod depth_first;
#[cfg(test)]
mod extension_tests;
mod factor;
mod graph;
mod hard;
mod hubs;
mod layout;
mod levels;
mod narrow;
mod outcome;
mod pass;
mod penalty;
mod primal;
mod reduce;
mod repair;
mod root_node;
mod search;
mod smooth;
mod split;
#[cfg(test)]
mod tests;
mod tree;
mod variable;

use std::sync::Arc;

use stockfront_model::network::Network;
use stockfront_model::plan::{Assignment, Model, Plan, Problem, Ranges};
use stockfront_model::quantity::{Cost, Periods};

pub(crate) use narrow::narrow;

use super::{Budget, Session, Solution, SolveError, Solver};
use graph::Graph;
use layout::Layout;
use outcome::Goal;
use root_node::RootNode;
use search::Search;

/// The most memory that the graphs of one solve may take.
const MOST_BYTES: usize = 8 << 30;
/// A cost is held up to four times: with its former value for momentum, and in the copies that a
/// dive and a reduction make.
const BYTES_PER_COST: usize = 32;
/// The rest of the gap is for rounding between the graph's cost and the plan's exact price.
const GAP_FOR_THE_SEARCH: f64 = 0.95;
/// What rounding leaves in a bound, as a share of the largest costs in the graph: some hundreds of
/// operations that each lose 1e-16.
const USUAL_ROUNDING: f64 = 1e-13;
/// The same share, beyond which a bound above a plan is a fault.
const MOST_ROUNDING: f64 = 1e-9;

/// The default solver: exact, in pure Rust, and made for this model. It always has a plan and a
/// true bound, and gives the same plan on every run that finishes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Native;

impl Solver for Native {
    fn name(&self) -> String {
        "native".to_owned()
    }

    fn session<'a>(&'a self, network: &'a Network) -> Box<dyn Session + 'a> {
        Box::new(NativeSession::new(Arc::new(Model::new(network))))
    }
}

struct NativeSession<'a> {
    model: Arc<Model<'a>>,
    layout: Layout<'a>,
    /// The plan of the last limit, which is a good first guess at the next.
    previous: Option<Assignment>,
}

fn graph_of<'m>(layout: &'m Layout<'_>, ranges: &Ranges) -> Result<Graph<'m>, SolveError> {
    layout.graph(ranges, MOST_BYTES / BYTES_PER_COST).map_err(|size| {
        let (needed, most) = ((size * BYTES_PER_COST).div_ceil(1 << 30), MOST_BYTES >> 30);
        SolveError::Refused(format!("the native solver would need about {needed} GiB for this network, and takes at most {most}; use a larger time step"))
    })
}

impl<'a> NativeSession<'a> {
    fn new(model: Arc<Model<'a>>) -> Self {
        Self { layout: Layout::new(&model), model, previous: None }
    }

    /// The cheapest assignment within `ranges` that `search` finds, without needless delay, and a bound.
    fn minimise(
        &self,
        ranges: &Ranges,
        budget: &Budget,
        search: &mut Search,
    ) -> Result<(Assignment, f64), SolveError> {
        let mut guess = self.previous.as_ref().map(|previous| self.layout.values(previous));
        let mut reporter = budget.reporter();
        let gap = budget.resolvable_gap();
        let (best, cost, bound) = loop {
            let graph = graph_of(&self.layout, ranges)?;
            let start = guess
                .filter(|guess| graph.cost(guess).is_finite())
                .unwrap_or_else(|| self.layout.values(&ranges.earliest));
            let scale = graph.cost(&start);
            let goal = Goal {
                cutoff: f64::INFINITY,
                absolute: 0.0,
                relative: GAP_FOR_THE_SEARCH * gap,
                rounding: MOST_ROUNDING * scale,
            };
            reporter.report(scale, 0.0, search.splits);
            let mut root = RootNode::new(&mut reporter);
            let mut outcome = search.solve_on(Some(&mut root), graph, start, goal);
            if !root.hard.is_empty() && !search.stopped() {
                search.solve_hard(&graph_of(&self.layout, ranges)?, &mut root, &mut outcome, goal);
            }
            let mut best = self.layout.assignment(&self.model, &outcome.best);
            self.model.remove_delay(&mut best);
            // Pruning keeps the numbers in the graph to the size of the first plan's cost. If the
            // last plan is far cheaper, their rounding hides its gap, so the search starts again.
            let cost = self.model.cost(&best);
            if USUAL_ROUNDING * scale <= gap * cost || cost >= scale {
                break (best, cost, outcome.bound);
            }
            if cost == 0.0 || search.stopped() {
                break (best, cost, outcome.bound - goal.rounding);
            }
            guess = Some(self.layout.values(&best));
        };
        reporter.conclude(cost, bound, search.splits);
        Ok((best, bound))
    }

    fn search(
        &mut self,
        problem: Problem<'_>,
        budget: &Budget,
        search: &mut Search,
    ) -> Result<Solution, SolveError> {
        let ranges = match self.model.ranges(problem) {
            Ok(ranges) => ranges,
            Err(conflict) => return Ok(Solution::infeasible(conflict)),
        };
        let (best, bound) = self.minimise(&ranges, budget, search)?;
        let plan = Plan::exact(problem, self.model.times(&best))?;
        self.previous = Some(best);
        Ok(Solution::new(Some(plan), Cost(bound), budget, search.stop.take()).with_nodes(search.splits))
    }
}

impl Session for NativeSession<'_> {
    fn suggest(&mut self, start: &Plan) {
        let is_of_network = start.times().service.len() == self.model.network().nodes().len();
        self.previous = is_of_network.then(|| self.model.assignment(start.times()));
    }

    fn solve(&mut self, limit: Option<Periods>, budget: &Budget) -> Result<Solution, SolveError> {
        budget.check(limit)?;
        self.search(Problem::new(self.model.network(), limit), budget, &mut Search::new(budget.start()))
    }
}
