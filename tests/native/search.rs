//! Networks too large to enumerate, on which messages alone leave a gap.

use std::time::Duration;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use stockfront::front::Sweep;
use stockfront::generate::{Costs, Recipe, Shape};
use stockfront::network::Network;
use stockfront::plan::Problem;
use stockfront::solver::{Budget, Native, Solution, Solver, Status, Stop};

use crate::common::assert_close;
use crate::common::conformance::{Duty, judge};

fn hard(stages: usize, seed: u64) -> Recipe {
    let mut recipe = Recipe::new(Shape::Layered, stages);
    (recipe.costs, recipe.seed) = (Costs::Cumulative, seed);
    recipe
}

fn prove(network: &Network) -> Solution {
    let solution = Native.solve(network, None, &Budget::default()).unwrap();
    assert_eq!(solution.status(), Status::Optimal);
    solution
}

/// The order of the stages decides the order of the passes, and so every prune and split.
#[test]
fn the_optimum_does_not_depend_on_the_order_of_the_stages() {
    let mut splits = 0;
    let sparse = |seed: usize| Recipe::new(Shape::Layered, 1000 + seed);
    for recipe in (0..8).map(|seed| hard(130, seed)).chain((0..4).map(sparse)) {
        let network = recipe.network().unwrap();
        let mut shuffled = network.instance().clone();
        shuffled.stages.shuffle(&mut ChaCha8Rng::seed_from_u64(recipe.seed));
        let (first, second) = (prove(&network), prove(&Network::new(shuffled).unwrap()));
        assert_close(first.cost().unwrap().0, second.cost().unwrap().0, 1e-7, format_args!("{recipe:?}"));
        splits += first.nodes().unwrap();
    }
    assert!(splits > 0, "no network needed a search");
}

#[cfg(feature = "highs")]
#[test]
fn agrees_with_highs_where_it_has_to_branch() {
    use stockfront::formulation::Formulation;
    use stockfront::solver::SolverChoice;

    let mut choice = SolverChoice::default();
    choice.model.formulation = Some(Formulation::Indexed);
    let highs = choice.build().unwrap();
    let networks = (0..2000).map(|seed| {
        let mut recipe = hard(36, seed);
        (recipe.layers, recipe.density, recipe.returns, recipe.max_time) = (6, 1.6, 0.1, 3);
        let mut instance = recipe.network().unwrap().instance().clone();
        instance.order_delay = Some(seed % 3 != 0);
        Network::new(instance).unwrap()
    });
    let solved = networks.map(|network| (prove(&network), network));
    let branched: Vec<_> = solved.filter(|(solution, _)| solution.nodes() > Some(0)).take(8).collect();
    assert_eq!(branched.len(), 8);
    for (index, (solution, network)) in branched.iter().enumerate() {
        let outcome = highs.solve(network, None, &Budget::default());
        let cost = solution.cost().map(|cost| cost.0);
        judge(Problem::new(network, None), outcome, cost, 1e-7, Duty::Prove, &format!("network {index}"));
    }
}

/// Times that are all multiples of a coarse step have an optimum on that step too. On the fine
/// step, the tables of the by-products are too large for exact messages.
#[test]
fn a_finer_time_step_keeps_the_optimum() {
    for (shape, stages, returns) in [(Shape::Serial, 8, 0.4), (Shape::Layered, 48, 0.15)] {
        for seed in 0..4 {
            let mut recipe = Recipe::new(shape, stages);
            (recipe.returns, recipe.seed) = (returns, seed);
            let coarse = recipe.network().unwrap();
            let fine = Network::new(coarse.instance().clone().time_step(0.125)).unwrap();
            let costs = [&fine, &coarse].map(|network| prove(network).cost().unwrap().0);
            assert_close(costs[0], costs[1], 1e-7, format_args!("{recipe:?}"));
        }
    }
}

#[test]
fn a_stop_at_any_moment_leaves_a_plan_and_a_true_bound() {
    let network = hard(200, 1).network().unwrap();
    let optimum = prove(&network).cost().map(|cost| cost.0);
    for micros in (0..36).map(|step| 100.0 * 1.22_f64.powi(step)) {
        let budget = Budget::default().with_time_limit(Duration::from_secs_f64(micros / 1e6));
        let solution = Native.solve(&network, None, &budget).unwrap();
        assert!(solution.plan().is_some());
        assert!(solution.is_proved() || solution.stop() == Some(&Stop::TimeLimit), "{:?}", solution.stop());
        judge(Problem::new(&network, None), Ok(solution), optimum, 1e-7, Duty::NeverBeWrong, "stopped");
    }
}

#[test]
fn a_tree_is_not_solved_after_an_interrupt() {
    let mut recipe = Recipe::new(Shape::Tree, 50);
    recipe.returns = 0.0;
    let budget = Budget::default();
    budget.interrupt.raise();
    let solution = Native.solve(&recipe.network().unwrap(), None, &budget).unwrap();
    assert_eq!((solution.status(), solution.stop()), (Status::Feasible, Some(&Stop::Interrupt)));
}

#[test]
fn a_wider_gap_is_met_with_a_true_bound() {
    for recipe in [hard(200, 2), Recipe::new(Shape::Layered, 1500)] {
        let network = recipe.network().unwrap();
        let optimum = prove(&network).cost().unwrap();
        for gap in [0.2, 1e-2, 1e-3, 1e-4] {
            let solution = Native.solve(&network, None, &Budget::default().with_gap(gap)).unwrap();
            assert_eq!(solution.status(), Status::Optimal, "gap {gap}");
            assert!(solution.bound().unwrap().0 <= optimum.0 * (1.0 + 1e-12), "gap {gap}");
        }
    }
}

#[test]
fn a_front_has_the_same_plans_on_any_number_of_threads() {
    let network = hard(80, 3).network().unwrap();
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| Sweep::default().run(&network, &Native, &Budget::default()).unwrap())
    };
    let front = on(1);
    assert!(front.complete);
    assert_eq!(front, on(3));
}
