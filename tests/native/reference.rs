//! The native solver against the reference values and enumeration.

use stockfront::front::Sweep;
use stockfront::input;
use stockfront::solver::{Budget, Native, Solver, Status};

use crate::common::conformance::{self, Duty};
use crate::common::{assert_close, data, expected};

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

#[test]
fn proves_the_whole_fronts_of_the_willems_chains() {
    let Some(folder) = data("willems") else { return };
    let mut points = 0;
    for chain in 1..=38 {
        let network = input::read(folder.join(format!("{chain:02}.xml"))).unwrap();
        let front = Sweep::default().run(&network, &Native, &Budget::default()).unwrap();
        assert!(front.complete, "chain {chain}");
        for [tighter, looser] in front.points.array_windows() {
            let (bound, cost) = (looser.solution.bound().unwrap().0, tighter.solution.cost().unwrap().0);
            assert!(bound <= cost * (1.0 + 1e-12), "chain {chain} at {}", looser.limit);
        }
        points += front.points.len();
    }
    assert_eq!(points, 4147);
}

#[test]
fn proves_the_large_networks() {
    let Some(folder) = data("large") else { return };
    for name in [
        "closed-loop-09",
        "closed-loop-17",
        "closed-loop-25",
        "closed-loop-34",
        "random-5000",
        "random-20000",
    ] {
        let network = input::read(folder.join(format!("{name}.yaml"))).unwrap();
        assert_eq!(
            Native.solve(&network, None, &Budget::default()).unwrap().status(),
            Status::Optimal,
            "{name}"
        );
    }
}
