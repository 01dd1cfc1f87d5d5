//! The native solver: message passing on a factor graph of the times, with pruning and search.
//!
//! `model` builds the graph, and `search` drives the rest. `docs/native-solver.md` has the method.

mod ascent;
mod branch;
mod decode;
mod factor;
mod graph;
mod model;
mod outcome;
mod pass;
mod reduce;
mod repair;
mod search;
mod split;
mod variable;

use super::{Budget, Session, Solution, SolveError, Solver};
use crate::network::Network;
use crate::plan::{Plan, Problem, Times};
use crate::quantity::{Cost, Periods};
use model::Model;
use outcome::Goal;
use search::Search;

/// The most memory that the graphs of one solve may take.
const MOST_BYTES: usize = 8 << 30;
/// A cost is held up to four times: with its former value for momentum, and in the copies that a
/// dive and a reduction make.
const BYTES_PER_COST: usize = 32;

/// The default solver: exact, in pure Rust, and made for this model. It always has a plan and a
/// true bound, and gives the same plan on every run that finishes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Native;

impl Solver for Native {
    fn name(&self) -> String {
        "native".to_owned()
    }

    fn session<'a>(&'a self, network: &'a Network) -> Box<dyn Session + 'a> {
        Box::new(NativeSession { network, model: Model::new(network), previous: None })
    }
}

struct NativeSession<'a> {
    network: &'a Network,
    model: Model<'a>,
    /// The plan of the last limit, which is a good first guess at the next.
    previous: Option<Times>,
}

impl Session for NativeSession<'_> {
    fn solve(&mut self, limit: Option<Periods>, budget: &Budget) -> Result<Solution, SolveError> {
        let mut search = Search::new(budget.start());
        let problem = Problem::new(self.network, limit);
        let ranges = match problem.ranges() {
            Ok(ranges) => ranges,
            Err(conflict) => return Ok(Solution::infeasible(conflict)),
        };
        let graph = self.model.graph(&ranges, MOST_BYTES / BYTES_PER_COST).map_err(|size| {
            let (needed, most) = ((size * BYTES_PER_COST).div_ceil(1 << 30), MOST_BYTES >> 30);
            SolveError::Refused(format!("the native solver would need about {needed} GiB for this network, and takes at most {most}; use a larger time step"))
        })?;
        let previous = self.previous.as_ref().map(|times| self.model.assignment(times));
        let guess = previous
            .filter(|guess| graph.cost(guess).is_finite())
            .unwrap_or_else(|| self.model.assignment(&ranges.earliest));
        // The rest of the gap is for rounding between the graph's cost and the plan's exact price.
        let goal = Goal { cutoff: f64::INFINITY, absolute: 0.0, relative: 0.95 * budget.resolvable_gap() };
        let outcome = search.solve(graph, guess, goal);
        let plan = Plan::tidied(problem, self.model.times(&outcome.best))?;
        self.previous = Some(plan.times().clone());
        Ok(Solution::new(Some(plan), Cost(outcome.bound), budget, search.stop).with_nodes(search.splits))
    }
}
