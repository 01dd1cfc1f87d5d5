//! Solves of one model, from its ranges to a plan without needless delay.

use std::sync::Arc;

use stockfront_model::plan::{Assignment, Model, Plan, Problem, Ranges};
use stockfront_model::quantity::{Cost, Periods};

use super::context::Context;
use super::graph::Graph;
use super::layout::Layout;
use super::outcome::Goal;
use super::root_node::RootNode;
use super::search::Search;
use super::settings::Settings;
use super::{BYTES_PER_COST, MOST_BYTES};
use crate::solver::{Budget, Session, Solution, SolveError};

/// The rest of the gap is for rounding between the graph's cost and the plan's exact price.
const GAP_FOR_THE_SEARCH: f64 = 0.95;
/// What rounding leaves in a bound, as a share of the largest costs in the graph: some hundreds of
/// operations that each lose 1e-16.
const USUAL_ROUNDING: f64 = 1e-13;
/// The same share, beyond which a bound above a plan is a fault.
pub const MOST_ROUNDING: f64 = 1e-9;

pub struct NativeSession<'a> {
    model: Arc<Model<'a>>,
    pub layout: Layout<'a>,
    settings: Settings,
    /// The plan of the last limit, which is a good first guess at the next.
    previous: Option<Assignment>,
}

pub fn graph_of<'m>(layout: &'m Layout<'_>, ranges: &Ranges) -> Result<Graph<'m>, SolveError> {
    layout.graph(ranges, MOST_BYTES / BYTES_PER_COST).map_err(|size| {
        let (needed, most) = ((size * BYTES_PER_COST).div_ceil(1 << 30), MOST_BYTES >> 30);
        SolveError::Refused(format!("the native solver would need about {needed} GiB for this network, and takes at most {most}; use a larger time step"))
    })
}

impl<'a> NativeSession<'a> {
    pub fn new(model: Arc<Model<'a>>, settings: Settings) -> Self {
        Self { layout: Layout::new(&model, &settings), model, settings, previous: None }
    }

    pub fn start(&self, budget: &Budget) -> Search {
        Search::new(Context::new(self.settings, budget.start()))
    }

    /// The cheapest assignment within `ranges` that `search` finds, without needless delay, and a bound.
    pub fn minimise(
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
            search.context.check_proof()?;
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
}

impl Session for NativeSession<'_> {
    fn suggest(&mut self, start: &Plan) {
        let is_of_network = start.times().service.len() == self.model.network().nodes().len();
        self.previous = is_of_network.then(|| self.model.assignment(start.times()));
    }

    fn solve(&mut self, limit: Option<Periods>, budget: &Budget) -> Result<Solution, SolveError> {
        budget.check(limit)?;
        let problem = Problem::new(self.model.network(), limit);
        let ranges = match self.model.ranges(problem) {
            Ok(ranges) => ranges,
            Err(conflict) => return Ok(Solution::infeasible(conflict)),
        };
        let mut search = self.start(budget);
        let (best, bound) = self.minimise(&ranges, budget, &mut search)?;
        let plan = Plan::exact(problem, self.model.times(&best))?;
        self.previous = Some(best);
        Ok(Solution::new(Some(plan), Cost(bound), budget, search.stop).with_nodes(search.splits))
    }
}
