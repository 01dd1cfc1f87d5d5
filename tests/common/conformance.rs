//! The suite that every solver passes.

use std::collections::BTreeMap;
use std::ops::Range;
use std::time::Duration;

use stockfront::network::{Network, Returns};
use stockfront::plan::{Plan, Problem};
use stockfront::solver::{Budget, Enumeration, Solution, SolveError, Solver, Status, Stop};
use stockfront::{Periods, input};

use super::{assert_close, instance, path, practice, proved, random};

/// What a solver owes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Duty {
    /// A proof of every case.
    Prove,
    /// A proof, or the admission that it has none. Only where the test checks the reason itself.
    NeverBeWrong,
}

/// Runs the whole suite.
pub fn check(solver: &dyn Solver, duty: Duty) {
    reference_cases(solver, duty);
    minner_examples(solver, duty);
    agrees_with_enumeration(solver, duty, 0..40);
    stops_honestly(solver);
}

/// The optimum by limit; `None` is infeasible.
pub type Optima = Vec<(Periods, Option<f64>)>;

/// Each network of `tests/data/cases`, with its name and optima.
pub fn cases() -> Vec<(String, Network, Optima)> {
    cases_in("cases")
}

fn cases_in(folder: &str) -> Vec<(String, Network, Optima)> {
    let folder = path("tests/data").join(folder);
    let text = std::fs::read_to_string(folder.join("optima.json")).unwrap();
    let optima: BTreeMap<String, BTreeMap<String, Option<f64>>> = serde_json::from_str(&text).unwrap();
    assert!(!optima.is_empty() && optima.values().all(|limits| !limits.is_empty()), "{folder:?}");
    let case = |(name, optima): (String, BTreeMap<String, Option<f64>>)| {
        let network = input::read(folder.join(&name)).unwrap();
        (
            name,
            network,
            optima.into_iter().map(|(limit, cost)| (Periods(limit.parse().unwrap()), cost)).collect(),
        )
    };
    optima.into_iter().map(case).collect()
}

/// One session per case, so that what it keeps is tested too.
pub fn reference_cases(solver: &dyn Solver, duty: Duty) {
    meets_optima(solver, duty, cases());
}

/// For a solver that takes every cost: the cases of `tests/data/practice`, and enumeration on random
/// networks that mix all their keys. `STOCKFRONT_SEEDS` asks for more networks than `seeds`.
pub fn check_practice(solver: &dyn Solver, seeds: u64) {
    meets_optima(solver, Duty::Prove, cases_in("practice"));
    let seeds = std::env::var("STOCKFRONT_SEEDS").map_or(seeds, |seeds| seeds.parse().unwrap());
    let mut too_large = Vec::new();
    for seed in 0..seeds {
        let network = practice::network(seed);
        let problem = Problem::new(&network, limit_of(&network, seed));
        match solver.solve(&network, problem.limit(), &Budget::default()) {
            Err(SolveError::Refused(reason)) if reason.contains("coefficients, and the limit") => {
                too_large.push(seed);
            }
            outcome => matches_enumeration(problem, outcome, Duty::Prove, &format!("seed {seed}")),
        }
    }
    // Several by-products into one stage can put a model past its size limit, but none of the quick share.
    assert!(500 * too_large.len() as u64 <= seeds, "refused as too large: {too_large:?}");
}

fn meets_optima(solver: &dyn Solver, duty: Duty, cases: Vec<(String, Network, Optima)>) {
    for (name, network, optima) in cases {
        let mut session = solver.session(&network);
        for (limit, optimum) in optima {
            let outcome = session.solve(Some(limit), &Budget::default());
            judge(
                Problem::new(&network, Some(limit)),
                outcome,
                optimum,
                1e-7,
                duty,
                &format!("{name} at {limit}"),
            );
        }
    }
}

pub fn minner_examples(solver: &dyn Solver, duty: Duty) {
    let check = |network: &Network, optimum: f64| {
        let outcome = solver.solve(network, None, &Budget::default());
        // The optima are given to three decimals.
        judge(
            Problem::new(network, None),
            outcome,
            Some(optimum),
            5e-4 / optimum,
            duty,
            network.name().unwrap(),
        );
    };
    for (name, with, without) in
        [("minner-1", 167.547, 160.301), ("minner-2", 58.861, 54.392), ("minner-3", 132.167, 133.233)]
    {
        let network = instance(name);
        check(&network, with);
        check(&Network::new(network.instance().clone().without_returns(Returns::All)).unwrap(), without);
    }
    let mut delayed = instance("minner-2").instance().clone();
    delayed.order_delay = Some(true);
    check(&Network::new(delayed).unwrap(), 58.666);
}

pub fn agrees_with_enumeration(solver: &dyn Solver, duty: Duty, seeds: Range<u64>) {
    for seed in seeds {
        agrees_on(solver, duty, &random::network(seed, 5), seed);
    }
}

/// Against enumeration, at a limit that the seed picks.
pub fn agrees_on(solver: &dyn Solver, duty: Duty, network: &Network, seed: u64) {
    let problem = Problem::new(network, limit_of(network, seed));
    let outcome = solver.solve(network, problem.limit(), &Budget::default());
    matches_enumeration(problem, outcome, duty, &format!("seed {seed}"));
}

/// Against enumeration, on a network of `tests/data/regressions`.
pub fn proves_regression(solver: &dyn Solver, name: &str, limit: Periods) {
    let network = input::read(path(&format!("tests/data/regressions/{name}.yaml"))).unwrap();
    let outcome = solver.solve(&network, Some(limit), &Budget::default());
    matches_enumeration(Problem::new(&network, Some(limit)), outcome, Duty::Prove, name);
}

fn limit_of(network: &Network, seed: u64) -> Option<Periods> {
    (!seed.is_multiple_of(5)).then(|| Periods((seed % 7) as f64 * network.time_step().0))
}

fn matches_enumeration(
    problem: Problem<'_>,
    outcome: Result<Solution, SolveError>,
    duty: Duty,
    context: &str,
) {
    let optimum = proved(&Enumeration, problem.network(), problem.limit()).cost().map(|cost| cost.0);
    judge(problem, outcome, optimum, 1e-7, duty, context);
}

/// With no time at all a solver may know little, but says why, and claims nothing false.
pub fn stops_honestly(solver: &dyn Solver) {
    let (network, optimum) = (instance("minner-1"), 167.547);
    let interrupted = Budget::default();
    interrupted.interrupt.raise();
    for (budget, stop) in
        [(Budget::default().with_time_limit(Duration::ZERO), Stop::TimeLimit), (interrupted, Stop::Interrupt)]
    {
        let solution = solver.solve(&network, None, &budget).unwrap();
        assert!(solution.status() == Status::Optimal || solution.stop() == Some(&stop), "{solution:?}");
        judge(
            Problem::new(&network, None),
            Ok(solution),
            Some(optimum),
            5e-4 / optimum,
            Duty::NeverBeWrong,
            "stopped",
        );
    }
}

#[track_caller]
pub fn judge(
    problem: Problem<'_>,
    outcome: Result<Solution, SolveError>,
    optimum: Option<f64>,
    tolerance: f64,
    duty: Duty,
    context: &str,
) {
    let solution = outcome.unwrap_or_else(|error| panic!("{context}: {error}"));
    let has_excuse = duty == Duty::NeverBeWrong && solution.stop().is_some();
    assert!(solution.is_proved() || has_excuse, "{context}: {solution:?}");
    let Some(optimum) = optimum else {
        assert!(solution.plan().is_none(), "{context}: a plan where none exists");
        return;
    };
    assert_ne!(solution.status(), Status::Infeasible, "{context}");
    let bound = solution.bound().unwrap().0;
    assert!(
        bound <= optimum + tolerance * optimum.max(1.0),
        "{context}: the bound {bound} is above {optimum}"
    );
    if let Some(plan) = solution.plan() {
        let times: Vec<_> = plan
            .stages(problem.network())
            .iter()
            .map(|stage| (stage.inbound_service_time, stage.service_time))
            .collect();
        assert_eq!(&Plan::new(problem, &times).unwrap(), plan, "{context}: the cost is not the plan's price");
        if solution.status() == Status::Optimal {
            assert_close(plan.cost().0, optimum, tolerance, context);
        }
    }
}
