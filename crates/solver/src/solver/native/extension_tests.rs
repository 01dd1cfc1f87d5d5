//! Models with more than a network states: choices, terms over several suppliers' service times, and
//! multipliers. Each solver that reads the model must find the optimum of brute force.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use stockfront_model::network::{Arc, Instance, Network, Stage};
use stockfront_model::plan::{Assignment, Builder, Decision, Function, Model, Problem, Space};
use stockfront_model::quantity::{Periods, Steps};

use super::NativeSession;
use super::settings::Settings;
use crate::formulation::{Form, Formulation, Linearisation, ModelOptions, assignment_of};
use crate::solver::backends::Request;
use crate::solver::{Budget, SolverName};

/// A function without any pattern.
#[derive(Debug)]
struct Noise {
    scope: Vec<Decision>,
    seed: u64,
}

impl Function for Noise {
    fn scope(&self) -> &[Decision] {
        &self.scope
    }

    fn value(&self, at: &dyn Fn(usize) -> Steps) -> f64 {
        let point = (0..self.scope.len()).fold(self.seed, |point, k| 32 * point + at(k).0 as u64);
        ChaCha8Rng::seed_from_u64(point).random()
    }
}

const PLANT: usize = 2;
const STAGES: usize = 4;

/// Two vendors supply a plant, and that and one of them a shop.
fn network(rng: &mut ChaCha8Rng) -> Network {
    let mut stage = |id: &str| Stage::new(id, f64::from(rng.random_range(0..=2)), rng.random_range(0.1..2.0));
    let instance = Instance::default()
        .safety_factor(2.0)
        .stage(stage("near"))
        .stage(stage("far"))
        .stage(stage("plant").time_sd(0.2))
        .stage(stage("shop").demand(10.0, 3.0))
        .arc(Arc::new("near", "plant"))
        .arc(Arc::new("far", "plant").time(1.0))
        .arc(Arc::new("near", "shop"))
        .arc(Arc::new("plant", "shop"));
    instance.order_delay(rng.random_bool(0.3)).build().unwrap()
}

/// Over the plant's times and both vendors' promises; over a choice, which is the first decision after the
/// times; and over that choice with a stage's times.
fn functions(rng: &mut ChaCha8Rng) -> Vec<Noise> {
    let (choice, stage) = (Decision::at(2 * STAGES), rng.random_range(0..STAGES));
    let scopes = [
        vec![Decision::inbound(PLANT), Decision::service(PLANT), Decision::service(0), Decision::service(1)],
        vec![choice],
        vec![choice, Decision::service(stage), Decision::inbound(stage)],
    ];
    let noise = |scope| rng.random_bool(0.7).then(|| Noise { scope, seed: rng.random_range(0..1000) });
    scopes.into_iter().filter_map(noise).collect()
}

fn model<'a>(network: &'a Network, multiplier: f64, functions: &'a [Noise]) -> Model<'a> {
    let in_cold_store = |stage: usize| if stage < PLANT { multiplier } else { 0.0 };
    let mut builder =
        Builder::priced(network, |stage| network.nodes()[stage].holding_cost + in_cold_store(stage));
    builder.add_choice(PLANT, 3);
    functions.iter().for_each(|function| builder.add_term(PLANT, 12.0, function));
    builder.build()
}

/// The least cost over the variables' own ranges, from the decision at `place` in the order on.
fn brute_force(model: &Model<'_>, problem: Problem<'_>, place: usize, values: &mut Assignment) -> f64 {
    let Some(&decision) = model.order().get(place) else {
        let keeps_limits = (0..STAGES).all(|j| values[Decision::service(j)] <= problem.max_service(j));
        return if keeps_limits && model.allows(values) { model.cost(values) } else { f64::INFINITY };
    };
    let last = model.variable(decision).max.min(model.ceiling(decision, values));
    let costs = model.floor(decision, values).through(last).map(|value| {
        values[decision] = value;
        brute_force(model, problem, place + 1, values)
    });
    costs.fold(f64::INFINITY, f64::min)
}

/// The optimum of the program, and its solution.
fn by_milp(space: &Space<'_>, formulation: Formulation) -> (f64, Assignment) {
    let options = ModelOptions { formulation: Some(formulation), ..ModelOptions::default() };
    let mut linearisation = Linearisation::within(space.clone(), &options).unwrap();
    assert!(linearisation.refine_everywhere().unwrap());
    let (program, clock) = (linearisation.program(Form::Linear).unwrap(), Budget::default().start());
    let mut names: Vec<&str> = program.columns.iter().map(|column| column.name.as_str()).collect();
    names.extend(program.rows.iter().map(|row| row.name.as_str()));
    assert_eq!(
        names.iter().collect::<std::collections::HashSet<_>>().len(),
        names.len(),
        "a name is used twice"
    );
    let request = Request {
        clock: &clock,
        gap: 0.0,
        relax: false,
        node_limit: None,
        cutoff: f64::INFINITY,
        careful: false,
        basis: None,
    };
    let columns = SolverName::Microlp.backend().unwrap().solve(&program, &request).unwrap().values.unwrap();
    (program.objective(&columns), assignment_of(space, &columns))
}

#[test]
fn every_solver_takes_choices_terms_of_any_scope_and_multipliers() {
    for seed in 0..60 {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let (network, functions) = (network(&mut rng), functions(&mut rng));
        let problem = Problem::new(&network, Some(Periods((seed % 3) as f64)));
        let space = Space::new(model(&network, rng.random_range(0.0..3.0), &functions), problem).unwrap();
        let optimum = brute_force(&space.model, problem, 0, &mut space.start.clone());
        let check = |solver: &str, (bound, values): (f64, Assignment)| {
            assert!(space.model.allows(&values), "seed {seed}, {solver}: {values:?}");
            for figure in [bound, space.model.cost(&values)] {
                assert!(
                    (figure - optimum).abs() <= 1e-6 * optimum,
                    "seed {seed}, {solver}: {figure}, not {optimum}"
                );
            }
        };
        for sets_all_aside in [false, true] {
            let session =
                NativeSession::new(space.model.clone(), Settings { sets_all_aside, ..Settings::default() });
            let budget = Budget::default();
            let minimum = session.with_search(&space.ranges, &budget, |extent, search| {
                session.minimise(extent, &budget, search)
            });
            let (values, bound) = minimum.unwrap().unwrap();
            check("native", (bound, values));
        }
        check("indexed", by_milp(&space, Formulation::Indexed));
        check("layered", by_milp(&space, Formulation::Layered));
    }
}

#[test]
fn a_multiplier_adds_to_the_cost_of_each_unit_of_stock() {
    let network = network(&mut ChaCha8Rng::seed_from_u64(1));
    let (plain, priced) = (model(&network, 0.0, &[]), model(&network, 2.5, &[]));
    let values = plain.ranges(Problem::new(&network, None)).unwrap().earliest;
    let plan =
        stockfront_model::plan::Plan::exact(Problem::new(&network, None), plain.times(&values)).unwrap();
    let used: f64 = plan.stages(&network)[..PLANT].iter().map(|stage| stage.safety_stock).sum();
    assert!(used > 0.0);
    assert!((priced.cost(&values) - plan.cost().0 - 2.5 * used).abs() < 1e-9);
}

#[test]
fn formulations_of_square_roots_refuse_another_term() {
    let shop = Stage::new("shop", 1.0, 1.0).demand(5.0, 1.0);
    let network = Instance::default().safety_factor(2.0).stage(shop).build().unwrap();
    let (function, mut builder) =
        (Noise { scope: vec![Decision::service(0)], seed: 0 }, Builder::new(&network));
    builder.add_term(0, 1.0, &function);
    let refusal =
        Linearisation::space(builder.build(), Problem::new(&network, None), &ModelOptions::default());
    assert!(refusal.unwrap_err().to_string().contains("no square root"));
}
