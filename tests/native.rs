//! The native solver against the reference values and enumeration.

mod common;

use common::conformance::{self, Duty};
use common::{assert_close, data, expected};
use stockfront::input;
use stockfront::solver::{Budget, Native, Solver, Status};

#[test]
fn passes_the_conformance_suite() {
    conformance::check(&Native, Duty::Prove);
}

/// `STOCKFRONT_SEEDS` asks for more networks than the quick share.
#[test]
fn agrees_with_enumeration_on_random_networks() {
    let seeds = std::env::var("STOCKFRONT_SEEDS").map_or(500, |seeds| seeds.parse().unwrap());
    conformance::agrees_with_enumeration(&Native, Duty::Prove, 1000..1000 + seeds);
}

#[test]
fn proves_the_willems_chains() {
    let Some(folder) = data("willems") else { return };
    for row in expected("willems-optima") {
        let network = input::read(folder.join(format!("{}.xml", row[0]))).unwrap();
        let solution = Native.solve(&network, None, &Budget::default()).unwrap();
        assert_eq!(solution.status(), Status::Optimal, "chain {}", row[0]);
        assert_close(solution.cost().unwrap().0, row[1].parse().unwrap(), 1e-7, &row[0]);
    }
}
