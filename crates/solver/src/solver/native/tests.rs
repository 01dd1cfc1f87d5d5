//! Each device for hard networks, forced on where enumeration or the plain search gives the optimum.
//! `STOCKFRONT_SEEDS` asks for more networks.

#[allow(dead_code, clippy::field_reassign_with_default, reason = "it is written for tests outside the crate")]
#[path = "../../../../../tests/common/practice.rs"]
mod practice;
#[allow(dead_code, clippy::field_reassign_with_default, reason = "it is written for tests outside the crate")]
#[path = "../../../../../tests/common/random.rs"]
mod random;

use std::ops::Range;

use rayon::prelude::*;
use stockfront_model::generate::{Costs, Recipe, Shape};
use stockfront_model::plan::{Builder, Decision, Function, Plan, Problem};
use stockfront_model::quantity::{Periods, Steps};

use super::ascent::Ascent;
use super::context::Context;
use super::layout::Layout;
use super::memory::Memory;
use super::outcome::{Goal, Outcome};
use super::primal::Primal;
use super::search::Search;
use super::smooth::Smoothing;
use super::*;
use crate::solver::{Budget, Enumeration, Solution, SolveError, Status};

fn seeds(usual: u64) -> Range<u64> {
    0..std::env::var("STOCKFRONT_SEEDS").map_or(usual, |seeds| seeds.parse().unwrap())
}

fn dense(stages: usize, density: f64, max_time: u32, seed: u64) -> Network {
    let returns = if seed.is_multiple_of(4) { 0.15 } else { 0.0 };
    let mut recipe = Recipe::new(Shape::Dense, stages);
    (recipe.costs, recipe.density, recipe.max_time) = (Costs::Cumulative, density, max_time);
    (recipe.returns, recipe.seed) = (returns, seed);
    recipe.network().unwrap().instance().clone().order_delay(!seed.is_multiple_of(5)).build().unwrap()
}

/// Small networks of every kind, each with a limit and its optimum by enumeration.
fn enumerated(usual: u64) -> Vec<(u64, Network, Option<Periods>, f64)> {
    let solve = |seed: u64| {
        let network = match seed % 3 {
            0 => random::network(seed, 6),
            1 => practice::network(seed),
            _ => dense(7, 2.0, 2, seed),
        };
        let limit = Some(Periods((seed % 4) as f64));
        let optimum = Enumeration.solve(&network, limit, &Budget::default()).ok()?.cost()?.0;
        Some((seed, network, limit, optimum))
    };
    let cases: Vec<_> = seeds(usual).filter_map(solve).collect();
    // Some have no plan, and a few are too large to enumerate.
    assert!(4 * cases.len() >= 3 * seeds(usual).count(), "only {} networks have an optimum", cases.len());
    cases
}

fn forced(problem: Problem<'_>) -> Solution {
    let settings = Settings { sets_all_aside: true, ..Settings::default() };
    let mut session = NativeSession::new(Model::new(problem.network()).into(), settings);
    session.solve(problem.limit(), &Budget::default()).unwrap()
}

fn context() -> Context {
    Context::new(Settings::default(), Budget::default().start())
}

#[track_caller]
fn assert_proves(solution: &Solution, optimum: f64, seed: u64) {
    assert_eq!(solution.status(), Status::Optimal, "seed {seed}: {:?}", solution.stop());
    let (cost, bound) = (solution.cost().unwrap().0, solution.bound().unwrap().0);
    assert!(
        cost <= optimum * (1.0 + 1e-7) && bound <= optimum * (1.0 + 1e-9),
        "seed {seed}: {cost} and {bound}, not {optimum}"
    );
}

#[test]
fn the_search_for_hard_parts_agrees_with_enumeration() {
    for (seed, network, limit, optimum) in enumerated(300) {
        assert_proves(&forced(Problem::new(&network, limit)), optimum, seed);
    }
}

/// The stages in doubt come to cost nothing here, so each neighbourhood starts at the same, fixed time.
#[test]
fn neighbourhoods_that_leave_no_choice_come_to_an_end() {
    let file =
        concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/data/regressions/no-choice-neighbourhood.yaml");
    let (network, limit) = (stockfront_input::input::read(file).unwrap(), Some(Periods(1.0)));
    let optimum = Enumeration.solve(&network, limit, &Budget::default()).unwrap().cost().unwrap().0;
    assert_proves(&forced(Problem::new(&network, limit)), optimum, 0);
}

#[cfg(feature = "highs")]
#[test]
fn the_search_for_hard_parts_agrees_with_highs_on_dense_networks() {
    let mut choice = crate::solver::SolverChoice::default();
    choice.model.formulation = Some(crate::formulation::Formulation::Indexed);
    let highs = choice.build().unwrap();
    for seed in seeds(400).step_by(100).map(|seed| seed / 100) {
        let network = dense(30 + 10 * (seed as usize % 4), 2.5, 2, seed);
        let reference = highs.solve(&network, None, &Budget::default()).unwrap();
        assert!(reference.is_proved(), "seed {seed}");
        assert_proves(&forced(Problem::new(&network, None)), reference.cost().unwrap().0, seed);
    }
}

/// The bound after many rounds of soft minima, with nothing pruned; and whether a cycle inequality binds.
fn smoothed_bound(problem: Problem<'_>, optimum: f64) -> (f64, bool) {
    let model = Model::new(problem.network());
    let (layout, ranges) = (Layout::new(&model, &Settings::default()), model.ranges(problem).unwrap());
    let (mut graph, mut search) = (layout.graph(&layout.extent(&ranges)), Search::new(context()));
    let gap = 0.05 * optimum;
    let mut smoothing = Smoothing::new(&graph, gap, &Settings::default());
    for _ in 0..60 {
        smoothing.round(&mut graph, gap, &search.context).unwrap();
    }
    let mut unmended = Outcome { best: layout.values(&ranges.earliest), cost: f64::INFINITY, bound: 0.0 };
    let goal = Goal { cutoff: f64::INFINITY, absolute: 0.0, relative: 0.0, rounding: f64::INFINITY };
    Ascent::unmended().round(&mut search, &mut graph, &mut unmended, goal);
    (graph.bound().max(unmended.bound), smoothing.has_binding_cycle())
}

#[test]
fn soft_minima_and_cycle_inequalities_keep_the_bound_true() {
    for (seed, network, limit, optimum) in enumerated(150).into_iter().filter(|case| case.3 > 0.0) {
        let (bound, _) = smoothed_bound(Problem::new(&network, limit), optimum);
        assert!(bound <= optimum * (1.0 + 1e-9), "seed {seed}: {bound} is above {optimum}");
    }
    let mut with_cycles = 0;
    for seed in seeds(120).step_by(10).map(|seed| seed / 10) {
        let network = dense(30, 4.0, 4, seed);
        let optimum = Native.solve(&network, None, &Budget::default()).unwrap().cost().unwrap().0;
        let (bound, has_cycle) = smoothed_bound(Problem::new(&network, None), optimum);
        assert!(
            (0.8 * optimum..=optimum * (1.0 + 1e-9)).contains(&bound),
            "seed {seed}: {bound} for {optimum}"
        );
        with_cycles += usize::from(has_cycle);
    }
    assert!(with_cycles > 0, "no inequality was tried");
}

#[test]
fn the_primal_search_alone_keeps_the_rules_and_nearly_always_finds_the_optimum() {
    let (mut tried, mut found) = (0, 0);
    for (seed, network, limit, optimum) in enumerated(90) {
        let problem = Problem::new(&network, limit);
        let model = Model::new(&network);
        let (layout, ranges) = (Layout::new(&model, &Settings::default()), model.ranges(problem).unwrap());
        let graph = layout.graph(&layout.extent(&ranges));
        let mut primal = Primal::new(
            &graph,
            (0..graph.variables.len()).collect(),
            layout.values(&ranges.earliest),
            &Settings::default(),
        );
        primal.improve(20_000, None, &context());
        let cost = Plan::tidied(problem, &model, layout.assignment(&model, &primal.best)).unwrap().cost().0;
        assert!(optimum * (1.0 - 1e-9) <= cost && cost <= primal.cost * (1.0 + 1e-9) + 1e-9, "seed {seed}");
        (tried, found) = (tried + 1, found + usize::from(cost <= optimum * (1.0 + 1e-4)));
    }
    assert!(10 * found >= 9 * tried, "{found} of {tried}");
}

#[test]
fn a_hard_network_has_the_same_plan_on_any_number_of_threads() {
    let (small, large) = (dense(25, 5.0, 4, 1), dense(60, 5.0, 10, 3));
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            [forced(Problem::new(&small, None)), Native.solve(&large, None, &Budget::default()).unwrap()]
        })
    };
    let solutions = on(1);
    assert!(solutions.iter().all(Solution::is_proved));
    assert_eq!(solutions, on(3));
}

/// A term whose lower bound is above its value.
#[derive(Debug)]
struct Boast([Decision; 3]);

impl Function for Boast {
    fn scope(&self) -> &[Decision] {
        &self.0
    }

    fn value(&self, _: &dyn Fn(usize) -> Steps) -> f64 {
        1.0
    }

    fn lower_bounds(&self, _: Steps, _: &[i32], _: &[(Steps, Steps)], out: &mut [f64]) {
        out.fill(1000.0);
    }
}

#[test]
fn a_broken_proof_is_an_error_and_never_optimal() {
    let network = dense(12, 3.0, 4, 1);
    let boast = Boast([0, 1, 2].map(Decision::service));
    let mut builder = Builder::new(&network);
    builder.add_term(0, 1e6, &boast);
    let mut session = NativeSession::new(builder.build().into(), Settings::default());
    let solved = session.solve(Some(Periods(5.0)), &Budget::default());
    assert!(
        matches!(&solved, Err(SolveError::Failed(reason)) if reason.contains("broke down")),
        "{solved:?}"
    );
}

#[test]
fn solves_that_must_take_turns_for_memory_give_the_same_plans() {
    let mut tree = Recipe::new(Shape::Tree, 30);
    tree.returns = 0.0;
    let network = tree.network().unwrap();
    let solve = |settings: Settings, limit: u32| {
        let mut session = NativeSession::new(Model::new(&network).into(), settings);
        session.solve(Some(Periods(limit.into())), &Budget::default()).unwrap()
    };
    let model = Model::new(&network);
    let ranges = model.ranges(Problem::new(&network, Some(Periods(11.0)))).unwrap();
    let size = Layout::new(&model, &Settings::default()).extent(&ranges).size();
    // Room for the largest graph once, at 32 bytes a cost.
    let scarce = Settings { memory: Box::leak(Box::new(Memory::new(48 * size))), ..Settings::default() };
    let in_turns: Vec<Solution> = (0..12).into_par_iter().map(|limit| solve(scarce, limit)).collect();
    assert!(in_turns.iter().all(Solution::is_proved));
    assert_eq!(in_turns, (0..12).map(|limit| solve(Settings::default(), limit)).collect::<Vec<_>>());
}
