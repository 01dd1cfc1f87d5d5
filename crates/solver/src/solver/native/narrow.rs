//! The ranges that pruning leaves, for a model that another solver gets.

use std::sync::Arc;

use stockfront_model::plan::{Assignment, Ranges, Space};

use super::ascent::Ascent;
use super::outcome::{Goal, Outcome};
use super::search::Search;
use super::{MOST_ROUNDING, NativeSession, graph_of};
use crate::solver::{Budget, SolveError};

/// The [work](Search::work) for the plan, and as much for the passes: a few seconds each. Unlike a
/// clock, it gives the same ranges on every machine.
const WORK: u64 = 1_000_000_000;

/// A plan, and bounds within the ranges of `space` that hold it and, if it is not optimal, a plan that is.
pub fn narrow(space: &Space<'_>, budget: &Budget) -> Result<(Assignment, Ranges), SolveError> {
    let (session, mut search) = (NativeSession::new(Arc::clone(&space.model)), Search::new(budget.start()));
    let (plan, _) = search.within(WORK, |search| session.minimise(&space.ranges, budget, search))?;
    // A search that gave up for want of memory still leaves room for passes.
    search.stop = None;

    // The search prunes its parts, and only within its branches. These passes prune the whole network.
    let (mut graph, best) = (graph_of(&session.layout, &space.ranges)?, session.layout.values(&plan));
    let rounding = MOST_ROUNDING * space.model.cost(&plan);
    // A goal that is never met keeps the passes going until they stall.
    let goal =
        Goal { cutoff: f64::INFINITY, absolute: f64::NEG_INFINITY, relative: 0.0, rounding: f64::INFINITY };
    let mut outcome = Outcome { cost: graph.cost(&best) + rounding, best, bound: 0.0 };
    let mut ascent = Ascent::default();
    search.within(WORK, |search| {
        while !ascent.stalled(outcome.gap(goal).max(rounding)) && !search.stopped() {
            ascent.round(search, &mut graph, &mut outcome, goal);
        }
    });
    let left = session.layout.ranges(&space.model, &graph);
    let bounds = Ranges {
        earliest: space.model.assign(|time| left.earliest[time].max(space.earliest(time)).min(plan[time])),
        latest: space.model.assign(|time| left.latest[time].min(space.latest(time)).max(plan[time])),
    };
    Ok((plan, bounds))
}
