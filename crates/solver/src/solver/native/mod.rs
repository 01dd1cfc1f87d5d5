//! The native solver: message passing on a factor graph of the times, with pruning and search.
//!
//! `model` builds the graph, and `search` drives the rest. `docs/native-solver.md` has the method.

mod ascent;
mod branch;
mod decode;
mod factor;
mod graph;
mod hard;
mod hubs;
mod levels;
mod model;
mod narrow;
mod outcome;
mod pass;
mod penalty;
mod primal;
mod prover;
mod reduce;
mod repair;
mod search;
mod smooth;
mod split;
#[cfg(test)]
mod tests;
mod tree;
mod trunk;
mod variable;

use stockfront_model::network::Network;
use stockfront_model::plan::{Plan, Problem, Ranges, Times};
use stockfront_model::quantity::{Cost, Periods};

pub(crate) use narrow::narrow;

use super::{Budget, Session, Solution, SolveError, Solver};
use graph::Graph;
use model::Model;
use outcome::Goal;
use search::Search;
use trunk::Trunk;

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
        Box::new(NativeSession::new(network))
    }
}

struct NativeSession<'a> {
    network: &'a Network,
    model: Model<'a>,
    /// The plan of the last limit, which is a good first guess at the next.
    previous: Option<Times>,
}

fn graph_of<'m>(model: &'m Model<'_>, ranges: &Ranges) -> Result<Graph<'m>, SolveError> {
    model.graph(ranges, MOST_BYTES / BYTES_PER_COST).map_err(|size| {
        let (needed, most) = ((size * BYTES_PER_COST).div_ceil(1 << 30), MOST_BYTES >> 30);
        SolveError::Refused(format!("the native solver would need about {needed} GiB for this network, and takes at most {most}; use a larger time step"))
    })
}

impl<'a> NativeSession<'a> {
    fn new(network: &'a Network) -> Self {
        Self { network, model: Model::new(network), previous: None }
    }

    fn search(
        &mut self,
        problem: Problem<'_>,
        budget: &Budget,
        search: &mut Search,
    ) -> Result<Solution, SolveError> {
        let ranges = match problem.ranges() {
            Ok(ranges) => ranges,
            Err(conflict) => return Ok(Solution::infeasible(conflict)),
        };
        let mut guess = self.previous.as_ref().map(|times| self.model.assignment(times));
        let mut reporter = budget.reporter();
        let gap = budget.resolvable_gap();
        let (plan, outcome) = loop {
            let graph = graph_of(&self.model, &ranges)?;
            let start = guess
                .filter(|guess| graph.cost(guess).is_finite())
                .unwrap_or_else(|| self.model.assignment(&ranges.earliest));
            let scale = graph.cost(&start);
            let goal = Goal {
                cutoff: f64::INFINITY,
                absolute: 0.0,
                relative: GAP_FOR_THE_SEARCH * gap,
                rounding: MOST_ROUNDING * scale,
            };
            reporter.report(scale, 0.0, search.splits);
            let mut trunk = Trunk::new(&mut reporter);
            let mut outcome = search.solve_on(Some(&mut trunk), graph, start, goal);
            if !trunk.hard.is_empty() && !search.stopped() {
                search.solve_hard(&graph_of(&self.model, &ranges)?, &mut trunk, &mut outcome, goal);
            }
            let plan = Plan::tidied(problem, self.model.times(&outcome.best))?;
            // Pruning keeps the numbers in the graph to the size of the first plan's cost. If the
            // last plan is far cheaper, their rounding hides its gap, so the search starts again.
            let cost = plan.cost().0;
            if USUAL_ROUNDING * scale <= gap * cost || cost >= scale {
                break (plan, outcome);
            }
            if cost == 0.0 || search.stopped() {
                outcome.bound -= goal.rounding;
                break (plan, outcome);
            }
            guess = Some(self.model.assignment(plan.times()));
        };
        reporter.conclude(plan.cost().0, outcome.bound, search.splits);
        self.previous = Some(plan.times().clone());
        Ok(Solution::new(Some(plan), Cost(outcome.bound), budget, search.stop.take())
            .with_nodes(search.splits))
    }
}

impl Session for NativeSession<'_> {
    fn suggest(&mut self, start: &Plan) {
        let is_of_network = |times: &Times| times.service.len() == self.network.nodes().len();
        self.previous = Some(start.times().clone()).filter(is_of_network);
    }

    fn solve(&mut self, limit: Option<Periods>, budget: &Budget) -> Result<Solution, SolveError> {
        budget.check(limit)?;
        self.search(Problem::new(self.network, limit), budget, &mut Search::new(budget.start()))
    }
}
