//! `layered` on horizons long enough for layers, and the size of tightened models.

use stockfront::Periods;
use stockfront::formulation::{Formulation, ModelOptions};
use stockfront::generate::{Recipe, Shape};
use stockfront::network::Network;
use stockfront::plan::Problem;
use stockfront::solver::{Budget, linear_model};

use super::milp;
use crate::common::{self, assert_close};

fn long_network(seed: u64, max_time: u32) -> Network {
    let mut recipe = Recipe::new(Shape::Layered, 16);
    (recipe.layers, recipe.density, recipe.returns, recipe.max_time, recipe.seed) =
        (4, 2.0, 0.0, max_time, seed);
    recipe.network().unwrap().instance().clone().order_delay(!seed.is_multiple_of(3)).build().unwrap()
}

#[cfg(feature = "highs")]
#[test]
fn layers_reach_the_optimum_and_bound_nearly_as_well_as_indexed() {
    use stockfront::solver::{Native, Solver};

    use crate::common::conformance::{Duty, judge};

    let budget = Budget::default();
    for seed in 0..30 {
        let (network, limit) = (long_network(seed, 20), Some(Periods((3 * seed) as f64)));
        let problem = Problem::new(&network, limit);
        let optimum = common::proved(&Native, &network, limit).cost().map(|cost| cost.0);
        let outcome = milp(Formulation::Layered, |_| {}).solve(&network, limit, &budget);
        judge(problem, outcome, optimum, 1e-7, Duty::Prove, &format!("seed {seed}"));
        let [layered, indexed] = [Formulation::Layered, Formulation::Indexed]
            .map(|it| milp(it, |_| {}).lp_bound(problem, &budget).unwrap().unwrap().0);
        // The first chords miss a root by less than 6%.
        assert!(
            (0.94 * indexed..=optimum.unwrap() * (1.0 + 1e-9)).contains(&layered),
            "seed {seed}: {layered} and {indexed}"
        );
    }
}

#[test]
fn layered_grows_with_the_horizon_and_indexed_with_its_square() {
    let growth = |formulation, breakpoints| {
        let mut options = ModelOptions::default();
        (options.formulation, options.breakpoints) = (Some(formulation), breakpoints);
        let [coarse, fine] = [1.0, 0.25].map(|step| {
            let network = long_network(1, 30).instance().clone().time_step(step).build().unwrap();
            let model =
                linear_model(Problem::new(&network, Some(Periods(30.0))), &options, &Budget::default());
            model.unwrap().program().size().columns as f64
        });
        fine / coarse
    };
    assert!(growth(Formulation::Layered, Some(4)) < 4.5);
    assert!(growth(Formulation::Indexed, None) > 12.0);
}

#[test]
fn tightening_leaves_a_small_model_with_the_same_optimum() {
    let network = common::instance("electronics");
    let solver = milp(Formulation::Indexed, |choice| choice.tighten = true);
    for row in common::expected("electronics-front").iter().step_by(13) {
        let problem = Problem::new(&network, Some(Periods(row[0].parse().unwrap())));
        let (solution, size) = solver.solve_and_measure(problem, &Budget::default()).unwrap();
        assert!(solution.is_proved() && size.unwrap().columns < 500, "{size:?}");
        assert_close(solution.cost().unwrap().0, row[1].parse().unwrap(), 1e-7, &row[0]);
    }
}
