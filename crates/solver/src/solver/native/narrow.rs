//! The ranges that pruning leaves, for a model that another solver gets.

use std::sync::Arc;

use stockfront_model::plan::{Assignment, Ranges, Space};

use super::ascent::Ascent;
use super::layout::Extent;
use super::outcome::{Goal, Outcome};
use super::search::Search;
use super::session::{MOST_ROUNDING, NativeSession};
use super::settings::Settings;
use crate::solver::{Budget, SolveError};

/// A plan, and bounds within the ranges of `space` that hold it and, if it is not optimal, a plan that is.
pub fn narrow(space: &Space<'_>, budget: &Budget) -> Result<(Assignment, Ranges), SolveError> {
    let session = NativeSession::new(Arc::clone(&space.model), Settings::default());
    let narrowed = session.with_search(&space.ranges, budget, |extent, search| {
        prune(space, &session, extent, budget, search)
    })?;
    Ok(narrowed.unwrap_or_else(|| (space.start.clone(), space.ranges.clone())))
}

fn prune(
    space: &Space<'_>,
    session: &NativeSession<'_>,
    extent: &Extent,
    budget: &Budget,
    search: &mut Search,
) -> Result<(Assignment, Ranges), SolveError> {
    let settings = *search.context.settings();
    let work = settings.narrowing_work;
    let (plan, _) = search.within(work, |search| session.minimise(extent, budget, search))?;
    // A search that gave up for want of memory still leaves room for passes.
    search.stop = None;

    // The search prunes its parts, and only within its branches. These passes prune the whole network.
    let (mut graph, best) = (session.layout.graph(extent), session.layout.values(&plan));
    let rounding = MOST_ROUNDING * space.model.cost(&plan);
    // A goal that is never met keeps the passes going until they stall. A bound is checked at the scale
    // of the graph's first plan, as in a search.
    let scale = graph.cost(&extent.earliest);
    let goal = Goal {
        cutoff: f64::INFINITY,
        absolute: f64::NEG_INFINITY,
        relative: 0.0,
        rounding: MOST_ROUNDING * scale,
    };
    let mut outcome = Outcome { cost: graph.cost(&best) + rounding, best, bound: 0.0 };
    let mut ascent = Ascent::default();
    search.within(work, |search| {
        while !ascent.stalled(outcome.gap(goal).max(rounding), &settings) && !search.stopped() {
            ascent.round(search, &mut graph, &mut outcome, goal);
        }
    });
    search.context.check_proof()?;
    let left = session.layout.ranges(&space.model, &graph);
    let bounds = Ranges {
        earliest: space.model.assign(|time| left.earliest[time].max(space.earliest(time)).min(plan[time])),
        latest: space.model.assign(|time| left.latest[time].min(space.latest(time)).max(plan[time])),
    };
    Ok((plan, bounds))
}
