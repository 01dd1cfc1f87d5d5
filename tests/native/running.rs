//! A solve at work: its reports, its threads, and a start from a known plan.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use stockfront::Periods;
use stockfront::generate::{Costs, Recipe, Shape};
use stockfront::network::Network;
use stockfront::solver::{Budget, Native, Solver, Standing, Status, Stop};

use crate::common::{self, assert_close};

fn dense(stages: usize) -> Network {
    let mut recipe = Recipe::new(Shape::Dense, stages);
    (recipe.costs, recipe.returns) = (Costs::Cumulative, 0.0);
    recipe.network().unwrap()
}

#[test]
fn a_watcher_sees_the_gap_close_and_can_stop_the_solve() {
    let (seen, budget) = (Arc::new(Mutex::new(Vec::<Standing>::new())), Budget::default());
    let (list, interrupt) = (seen.clone(), budget.interrupt.clone());
    let budget = budget.with_watcher(move |standing| {
        let mut list = list.lock().unwrap();
        list.push(standing);
        if list.len() == 8 {
            interrupt.raise();
        }
    });
    let solution = Native.solve(&dense(300), None, &budget).unwrap();
    assert_eq!(solution.stop(), Some(&Stop::Interrupt));
    let seen = seen.lock().unwrap();
    assert!(
        seen.array_windows().all(|[before, after]| after.cost <= before.cost && after.bound >= before.bound)
    );
    let last = seen.last().unwrap();
    assert_close(last.cost.0, solution.cost().unwrap().0, 1e-9, "the last cost");
    assert_close(last.bound.0, solution.bound().unwrap().0, 1e-9, "the last bound");
}

/// At this size the passes are shared among threads.
#[test]
fn a_large_network_has_the_same_plan_on_any_number_of_threads() {
    let network = Recipe::new(Shape::Layered, 3000).network().unwrap();
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| Native.solve(&network, None, &Budget::default()).unwrap())
    };
    let solution = on(1);
    assert_eq!(solution.status(), Status::Optimal);
    assert_eq!(solution, on(3));
}

#[test]
fn a_start_is_never_made_worse_and_is_mended_for_a_tighter_limit() {
    let network = dense(40);
    let best = Native.solve(&network, Some(Periods(9.0)), &Budget::default()).unwrap();
    let (start, at_once) = (best.plan().unwrap(), Budget::default().with_time_limit(Duration::ZERO));
    let from = |limit, budget| Native.solve_from(start, &network, Some(Periods(limit)), budget).unwrap();
    assert_eq!(from(9.0, &at_once).cost(), best.cost());
    assert!(Native.solve(&network, Some(Periods(9.0)), &at_once).unwrap().cost() > best.cost());
    assert!(from(2.0, &at_once).plan().unwrap().service_time() <= Periods(2.0));
    let (budget, afresh) =
        (Budget::default(), Native.solve(&network, Some(Periods(2.0)), &Budget::default()).unwrap());
    assert_close(from(2.0, &budget).cost().unwrap().0, afresh.cost().unwrap().0, 1e-7, "from a start");
}

#[test]
fn last_weeks_plan_starts_a_network_that_has_changed() {
    let folder = tempfile::tempdir().unwrap();
    let network = |last: &str| {
        format!(
            "defaults: {{safety_factor: 1}}\nstages:\n- {{id: a, time: 4, holding_cost: 3}}\n- {{id: {last}, time: 5, holding_cost: 3, demand: {{mean: 9, sd: 1}}}}\narcs: [{{from: a, to: {last}}}]"
        )
    };
    std::fs::write(folder.path().join("old.yaml"), network("b")).unwrap();
    std::fs::write(folder.path().join("new.yaml"), network("c")).unwrap();
    let run = |arguments: &str| {
        let output = common::stockfront()
            .current_dir(folder.path())
            .args(arguments.split(' '))
            .assert()
            .success()
            .get_output()
            .clone();
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap())
    };
    run("solve old.yaml -o plan.csv");
    let [result, log] = run("solve new.yaml --start plan.csv --verbose");
    assert!(result.contains("Optimal: cost 9"), "{result}");
    assert!(["\"c\"", "seconds", "bound", "0.000%"].iter().all(|word| log.contains(word)), "{log}");
}
