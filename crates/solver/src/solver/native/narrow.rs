//! The ranges that pruning leaves, for a model that another solver gets.

use stockfront_model::plan::{Plan, Problem, Ranges};

use super::ascent::Ascent;
use super::outcome::{Goal, Outcome};
use super::search::Search;
use super::{MOST_ROUNDING, NativeSession, graph_of};
use crate::solver::{Budget, SolveError};

/// The [work](Search::work) for the plan, and as much for the passes: a few seconds each. Unlike a
/// clock, it gives the same ranges on every machine.
const WORK: u64 = 1_000_000_000;

/// A plan, and bounds within `ranges` that hold it and, if it is not optimal, a plan that is.
pub fn narrow(problem: Problem<'_>, ranges: &Ranges, budget: &Budget) -> Result<(Plan, Ranges), SolveError> {
    let (mut session, mut search) = (NativeSession::new(problem.network()), Search::new(budget.start()));
    let solution = search.within(WORK, |search| session.search(problem, budget, search))?;
    let plan = solution.plan().expect("a problem with ranges has a plan").clone();

    // The search prunes its parts, and only within its branches. These passes prune the whole network.
    let (mut graph, best) = (graph_of(&session.model, ranges)?, session.model.assignment(plan.times()));
    let rounding = MOST_ROUNDING * plan.cost().0;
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
    let mut bounds = session.model.ranges(&graph);
    for (stage, (&inbound, &service)) in plan.times().inbound.iter().zip(&plan.times().service).enumerate() {
        let Ranges { earliest, latest } = &mut bounds;
        (earliest.inbound[stage], latest.inbound[stage]) = (
            earliest.inbound[stage].max(ranges.earliest.inbound[stage]).min(inbound),
            latest.inbound[stage].min(ranges.latest.inbound[stage]).max(inbound),
        );
        (earliest.service[stage], latest.service[stage]) =
            (earliest.service[stage].min(service), latest.service[stage].max(service));
    }
    Ok((plan, bounds))
}
