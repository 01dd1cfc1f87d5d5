//! The ranges of the times and the removal of delay, against brute force.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use stockfront_model::network::{Arc, Instance, Network, Return, Stage, Stream};
use stockfront_model::plan::{Model, Plan, Problem, StageCost, Times, violations};
use stockfront_model::quantity::{Periods, Steps};

use crate::solver::{Budget, Enumeration, Solver};

/// A small network that is crowded with streams, so that delays pay and chain.
fn tangle(seed: u64, stages: usize) -> Network {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    std::iter::repeat_with(|| draw(&mut rng, stages).build()).find_map(Result::ok).unwrap()
}

fn draw(rng: &mut ChaCha8Rng, stages: usize) -> Instance {
    let mut instance = Instance::default().safety_factor(2.0).order_delay(rng.random_bool(0.85));
    for j in 0..stages {
        let customers: Vec<usize> = (j + 1..stages).filter(|_| rng.random_bool(0.4)).collect();
        let cost = [0.0, 0.1, 1.0, 1.0, 3.0, 10.0, 100.0][rng.random_range(0..7)];
        let mut stage = Stage::new(j.to_string(), f64::from(rng.random_range(0..=2)), cost);
        if customers.is_empty() {
            stage = stage.demand(100.0, rng.random_range(1.0..20.0));
        }
        let mut sometimes = || rng.random_bool(0.1).then(|| f64::from(rng.random_range(0..=2)));
        (stage.inbound_service_time, stage.max_service_time) = (sometimes(), sometimes());
        stage.max_coverage = sometimes();
        instance.arcs.extend(customers.iter().map(|to| Arc::new(j.to_string(), to.to_string())));
        instance.stages.push(stage);
    }
    let crowded = rng.random_range(0..stages).to_string();
    for _ in 0..rng.random_range(1..=4) {
        let [to, of] = [(); 2].map(|()| rng.random_range(0..stages).to_string());
        let to = if rng.random_bool(0.5) { crowded.clone() } else { to };
        let time = [0.0, 0.0, 1.0, 2.0, 3.0, 0.3, 0.9, 1.6][rng.random_range(0..8)];
        instance.returns.push(if rng.random_bool(0.75) {
            Return::by_product(to, of, rng.random_range(0.1..0.9), time)
        } else {
            Return::independent(to, 1.0, rng.random_range(1.0..40.0), time)
        });
    }
    instance
}

fn problem(network: &Network, seed: u64) -> Problem<'_> {
    Problem::new(network, [None, Some(1.0), Some(3.0), Some(100.0)][seed as usize % 4].map(Periods))
}

/// Every time at the sum of all times.
fn sum_of_all_times(network: &Network) -> Times {
    let instance = network.instance();
    let stages = instance.stages.iter().map(|stage| stage.time + stage.inbound_service_time.unwrap_or(0.0));
    let sum: f64 = stages.chain(instance.returns.iter().map(|stream| stream.time.ceil())).sum();
    let all = vec![Steps(sum as i32); instance.stages.len()];
    Times { inbound: all.clone(), service: all }
}

/// Tries every plan up to `latest`, with no theory of which stages may gain by delay.
struct BruteForce<'a> {
    problem: Problem<'a>,
    latest: &'a Times,
    times: Times,
    cost: f64,
    cheapest: Vec<Times>,
}

/// The least cost up to `latest`, and every plan that has it.
fn cheapest(problem: Problem<'_>, latest: &Times) -> (f64, Vec<Times>) {
    let times = Times::zero(problem.network());
    let mut search = BruteForce { problem, latest, times, cost: f64::INFINITY, cheapest: Vec::new() };
    search.visit(0, 0.0);
    (search.cost, search.cheapest)
}

impl BruteForce<'_> {
    /// The arcs of a tangle run from lower to higher stages.
    fn visit(&mut self, stage: usize, cost: f64) {
        let network = self.problem.network();
        if cost > self.cost * (1.0 + 1e-12) {
            return;
        }
        if stage == network.nodes().len() {
            if cost < self.cost * (1.0 - 1e-12) {
                (self.cost, self.cheapest) = (cost, Vec::new());
            }
            return self.cheapest.push(self.times.clone());
        }
        let last_read = |j: usize| {
            network.nodes()[j].streams.iter().filter_map(Stream::by_product_of).fold(j, usize::max)
        };
        let known: Vec<usize> = (0..=stage).filter(|&j| last_read(j) == stage).collect();
        for inbound in self.times.ready(network, stage).through(self.latest.inbound[stage]) {
            for service in Steps::ZERO.through(self.latest.service[stage]) {
                (self.times.inbound[stage], self.times.service[stage]) = (inbound, service);
                if violations(self.problem, &self.times, stage).next().is_none() {
                    let added: f64 =
                        known.iter().map(|&j| StageCost::new(network, j).cost(&self.times)).sum();
                    self.visit(stage + 1, cost + added);
                }
            }
        }
    }
}

/// The earliest and the latest times of the model, unless it finds a conflict.
fn ranges(problem: Problem<'_>) -> Option<(Times, Times)> {
    let model = Model::new(problem.network());
    model.ranges(problem).ok().map(|ranges| (model.times(&ranges.earliest), model.times(&ranges.latest)))
}

/// The least cost within the ranges; infinite if there is a conflict.
fn least_within_ranges(problem: Problem<'_>) -> f64 {
    let Some((earliest, latest)) = ranges(problem) else { return f64::INFINITY };
    assert!(Plan::exact(problem, earliest).is_ok(), "the earliest times are no plan");
    cheapest(problem, &latest).0
}

fn same(a: f64, b: f64) -> bool {
    a == b || (a - b).abs() <= 1e-10 * a.min(b)
}

#[test]
fn the_ranges_hold_an_optimum_of_all_plans_up_to_the_sum_of_all_times() {
    for seed in 0..150 {
        let network = tangle(seed, 3);
        let problem = problem(&network, seed);
        let overall = cheapest(problem, &sum_of_all_times(&network)).0;
        assert!(same(least_within_ranges(problem), overall), "seed {seed}");
    }
}

/// Checks the ranges against enumeration, which does not use them, and gives its plan.
fn check_ranges(problem: Problem<'_>, seed: u64) -> Option<Plan> {
    let reference = Enumeration.solve(problem.network(), problem.limit(), &Budget::default()).unwrap();
    assert!(reference.is_proved(), "seed {seed}");
    let plan = reference.plan()?;
    let (times, latest) = (plan.times(), ranges(problem).unwrap().1);
    let mut pairs =
        times.inbound.iter().zip(&latest.inbound).chain(times.service.iter().zip(&latest.service));
    let inside = pairs.all(|(time, latest)| time <= latest);
    assert!(inside || same(least_within_ranges(problem), plan.cost().0), "seed {seed}");
    Some(plan.clone())
}

#[test]
fn the_ranges_hold_the_optimum_of_enumeration() {
    let mut delayed = 0;
    for seed in 0..1500 {
        let network = tangle(seed, if seed % 15 == 0 { 4 } else { 3 });
        let plan = check_ranges(problem(&network, seed), seed);
        let stages = plan.map(|plan| plan.stages(&network)).unwrap_or_default();
        delayed += usize::from(stages.iter().any(|stage| stage.order_delay.0 > 0.0));
    }
    assert!(delayed > 150, "only {delayed} optima order late");
}

/// The taker lines its order up with the part's by-product at 4. Its own by-product then comes at 6,
/// and the maker waits for that.
#[test]
fn a_delay_chains_through_two_events_of_one_stage() {
    let instance = Instance::default()
        .safety_factor(2.0)
        .stage(Stage::new("part", 2.0, 3.0).max_service_time(2.0))
        .stage(Stage::new("maker", 1.0, 0.0).demand(100.0, 8.25))
        .stage(Stage::new("taker", 1.0, 0.1).demand(100.0, 14.1))
        .arc(Arc::new("part", "maker"))
        .stream(Return::by_product("maker", "part", 0.63, 0.3))
        .stream(Return::by_product("taker", "taker", 0.56, 2.0))
        .stream(Return::by_product("taker", "maker", 0.53, 0.0))
        .stream(Return::by_product("taker", "part", 0.58, 2.0));
    let network = instance.build().unwrap();
    let plan = check_ranges(Problem::new(&network, Some(Periods(100.0))), 0).unwrap();
    assert_eq!(plan.times().inbound, [Steps(0), Steps(5), Steps(3)]);
}

/// A delay is needless if an earlier plan is no dearer at any stage. Equally cheap plans that hold
/// their stock elsewhere are a matter of choice.
#[test]
fn reported_plans_have_no_needless_delay() {
    let mut feasible = 0;
    for seed in 0..600 {
        let network = tangle(seed, 3);
        let problem = problem(&network, seed);
        let Some((_, latest)) = ranges(problem) else { continue };
        feasible += 1;
        let later = |times: &[Steps]| times.iter().map(|&time| time + Steps::ONE).collect();
        let roomy = Times { inbound: later(&latest.inbound), service: later(&latest.service) };
        let (cost, optima) = cheapest(problem, &roomy);
        let enumerated = Enumeration.solve(&network, problem.limit(), &Budget::default()).unwrap();
        let some = optima.iter().rev().step_by(1 + optima.len() / 4);
        let model = Model::new(&network);
        let tidied = some.map(|times| Plan::tidied(problem, &model, model.assignment(times)).unwrap());
        for plan in tidied.chain(enumerated.plan().cloned()) {
            assert!(same(plan.cost().0, cost), "seed {seed}: {} against {cost}", plan.cost());
            let costs = || (0..network.nodes().len()).map(|stage| StageCost::new(&network, stage));
            let mut earlier = cheapest(problem, plan.times()).1;
            earlier.retain(|times| costs().all(|stage| same(stage.cost(times), stage.cost(plan.times()))));
            assert_eq!(earlier, [plan.times().clone()], "seed {seed}");
        }
    }
    assert!(feasible > 450, "only {feasible} networks have a plan");
}

/// The rules that judge a plan are written apart from the model.
#[test]
fn the_model_allows_just_the_times_that_the_rules_do() {
    let mut allowed = 0;
    for seed in 0..300 {
        let (network, mut rng) = (tangle(seed, 3), ChaCha8Rng::seed_from_u64(seed));
        let (model, problem) = (Model::new(&network), Problem::new(&network, Some(Periods(100.0))));
        let Ok(ranges) = model.ranges(problem) else { continue };
        for _ in 0..50 {
            let wanted = model.assign(|_| Steps(rng.random_range(0..6)));
            let mut values = model.nearest(wanted, &ranges.latest);
            assert!(Plan::exact(problem, model.times(&values)).is_ok(), "seed {seed}: {values:?}");
            let moved = model.order()[rng.random_range(0..model.order().len())];
            values[moved] = values[moved] + Steps(rng.random_range(-2..=2));
            let keeps_limits = (0..3).all(|j| model.times(&values).service[j] <= problem.max_service(j));
            let plan = Plan::exact(problem, model.times(&values));
            assert_eq!(model.allows(&values) && keeps_limits, plan.is_ok(), "seed {seed}: {values:?}");
            if let Ok(plan) = plan {
                assert_eq!(plan.cost().0, model.cost(&values), "seed {seed}");
                allowed += 1;
            }
        }
    }
    assert!((2000..10_000).contains(&allowed), "{allowed} were allowed");
}
