//! Solves of one model, from its ranges to a plan without needless delay.

use std::sync::Arc;

use stockfront_model::plan::{Assignment, Model, Plan, Problem, Ranges};
use stockfront_model::quantity::{Cost, Periods};

use super::context::Context;
use super::layout::{Extent, Layout};
use super::outcome::Goal;
use super::root_node::RootNode;
use super::search::Search;
use super::settings::Settings;
use crate::solver::{Budget, Session, Solution, SolveError, Stop};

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

impl<'a> NativeSession<'a> {
    pub fn new(model: Arc<Model<'a>>, settings: Settings) -> Self {
        Self { layout: Layout::new(&model, &settings), model, settings, previous: None }
    }

    /// Runs `task` with a new search, once there is memory for the graph of `ranges`. Its clock starts
    /// only then. `None` if it is interrupted while it waits.
    pub fn with_search<T: Send>(
        &self,
        ranges: &Ranges,
        budget: &Budget,
        task: impl FnOnce(&Extent, &mut Search) -> Result<T, SolveError> + Send,
    ) -> Result<Option<T>, SolveError> {
        let extent = self.layout.extent(ranges);
        let run = || task(&extent, &mut Search::new(Context::new(self.settings, budget.start())));
        self.settings.memory.run(extent.size(), &budget.interrupt, run)?.transpose()
    }

    /// The cheapest assignment within `extent` that `search` finds, without needless delay, and a bound.
    pub fn minimise(
        &self,
        extent: &Extent,
        budget: &Budget,
        search: &mut Search,
    ) -> Result<(Assignment, f64), SolveError> {
        let mut guess = self.previous.as_ref().map(|previous| self.layout.values(previous));
        let mut reporter = budget.reporter();
        let gap = budget.resolvable_gap();
        let (best, cost, bound) = loop {
            let graph = self.layout.graph(extent);
            let start = guess
                .filter(|guess| graph.cost(guess).is_finite())
                .unwrap_or_else(|| extent.earliest.clone());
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
                search.solve_hard(&self.layout.graph(extent), &mut root, &mut outcome, goal);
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
        let found = self.with_search(&ranges, budget, |extent, search| {
            let (best, bound) = self.minimise(extent, budget, search)?;
            Ok((best, bound, search.stop.take(), search.splits))
        })?;
        let (best, bound, stop, splits) = found.unwrap_or((ranges.earliest, 0.0, Some(Stop::Interrupt), 0));
        let plan = Plan::exact(problem, self.model.times(&best))?;
        self.previous = Some(best);
        Ok(Solution::new(Some(plan), Cost(bound), budget, stop).with_nodes(splits))
    }
}
