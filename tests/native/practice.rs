//! The native solver on stages with random times, batches, fill rates and other distributions.

use stockfront::input::{self, ReadOptions, StageTimes};
use stockfront::network::{Distribution, Network};
use stockfront::solver::{Budget, Native, Solver, Status};

use crate::common::{assert_close, conformance, data, expected};

fn optimum(network: &Network) -> f64 {
    let solution = Native.solve(network, None, &Budget::default()).unwrap();
    assert_eq!(solution.status(), Status::Optimal, "{:?}", network.name());
    solution.cost().unwrap().0
}

#[test]
fn meets_the_optima_and_agrees_with_enumeration() {
    conformance::check_practice(&Native, 400);
}

#[test]
fn proves_the_willems_chains_with_their_random_times() {
    let Some(folder) = data("willems") else { return };
    let mut options = ReadOptions::default();
    options.stage_times = Some(StageTimes::Random);
    let optima = expected("willems-random-times");
    assert_eq!(optima.len(), 27);
    for row in optima {
        let network = input::load(folder.join(format!("{}.xml", row[0])), &options).unwrap().network;
        assert_close(optimum(&network), row[1].parse().unwrap(), 1e-7, &row[0]);
    }
}

#[test]
fn proves_the_willems_chains_under_a_fill_rate() {
    let Some(folder) = data("willems") else { return };
    for chain in 1..=38 {
        let mut instance = input::read(folder.join(format!("{chain:02}.xml"))).unwrap().instance().clone();
        instance.stages.iter_mut().for_each(|stage| stage.service_level = None);
        for distribution in [Distribution::Normal, Distribution::Gamma] {
            let network = instance.clone().fill_rate(0.98).distribution(distribution).build().unwrap();
            assert!(optimum(&network) > 0.0, "chain {chain}");
        }
    }
}

/// Whole base stocks make each table a saw, so that every stage's wait must be exactly its latest input.
#[test]
fn proves_a_network_of_slow_movers() {
    let Some(file) = data("adventureworks.network.yaml") else { return };
    let instance = input::read(file).unwrap().instance().clone();
    let slow = instance.fill_rate(0.98).distribution(Distribution::NegativeBinomial).build().unwrap();
    assert!(optimum(&slow) > 0.0);
}
