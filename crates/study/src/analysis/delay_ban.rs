//! What it costs that one stage's fill rate or distribution turns order delays off in the whole network.

use stockfront_model::network::{Network, some_ids};
use stockfront_model::plan::StageCost;
use stockfront_model::quantity::{Cost, Periods};
use stockfront_model::text::number;
use stockfront_solver::solver::{Budget, Native, Solution, Solver, Status};

/// A warning for the first of the optimal `solutions`, each at its limit, that is dearer for the ban in a
/// part of the network that does not need it. Those parts are solved once more, with delays.
#[doc(hidden)]
pub fn cost_of_delay_ban<'a>(
    network: &Network,
    solutions: impl IntoIterator<Item = (Option<Periods>, &'a Solution)>,
    budget: &Budget,
) -> Option<String> {
    let ban = network.delay_ban()?;
    // The caller's watcher follows the caller's solves only.
    let mut unwatched = Budget::default().with_gap(budget.gap);
    (unwatched.time_limit, unwatched.interrupt) = (budget.time_limit, budget.interrupt.clone());
    let mut session = Native.session(&ban.lifted);
    let loss_at = |(limit, solution): (Option<Periods>, &Solution)| {
        let plan = solution.plan().filter(|_| solution.status() == Status::Optimal)?;
        let banned: f64 =
            ban.bystanders.iter().map(|&stage| StageCost::new(network, stage).cost(plan.times())).sum();
        let Cost(lifted) = session.solve(limit, &unwatched).ok()?.cost()?;
        // Within the gap, the plan may just not be the very cheapest.
        (!budget.proves(plan.cost().0, plan.cost().0 - (banned - lifted))).then_some((limit, banned - lifted))
    };
    let (limit, loss) = solutions.into_iter().find_map(loss_at)?;
    Some(format!(
        "the cost{} is {} higher because no stage may order late, which stage {:?} rules out with its fill_rate or distribution, though it is not connected to {}; solve those stages as a network of their own, or set order_delay to false to accept this",
        limit.map_or_else(String::new, |limit| format!(" at a service time of {limit}")),
        number(loss),
        network.id(ban.cause),
        some_ids(ban.bystanders.iter().map(|&stage| network.id(stage)), ", "),
    ))
}
