//! HiGHS on the published networks.

use stockfront::formulation::Formulation;
use stockfront::network::{Network, Returns};
use stockfront::plan::Problem;
use stockfront::solver::{Budget, Solver};
use stockfront::{Periods, input};

use super::{FORMULATIONS, milp};
use crate::common::conformance::{Duty, judge};
use crate::common::{data, expected, instance};

fn check_front(network: &Network, table: &str, limits: &[usize]) {
    let rows = expected(table);
    for formulation in FORMULATIONS {
        let solver = milp(formulation, |_| {});
        let mut session = solver.session(network);
        for row in limits.iter().map(|&limit| &rows[limit]) {
            let (limit, optimum) = (Some(Periods(row[0].parse().unwrap())), row[1].parse().ok());
            let outcome = session.solve(limit, &Budget::default());
            let context = format!("{formulation} at {}", row[0]);
            judge(Problem::new(network, limit), outcome, optimum, 1e-7, Duty::Prove, &context);
        }
    }
}

#[test]
fn points_of_the_electronics_front() {
    check_front(&instance("electronics"), "electronics-front", &[10, 11, 52]);
}

#[test]
fn points_of_the_electronics_front_without_external_returns() {
    let internal = instance("electronics").instance().clone().without_returns(Returns::External);
    check_front(&Network::new(internal).unwrap(), "electronics-internal-front", &[0, 40]);
}

#[test]
fn indexed_proves_willems_chains() {
    let optima = expected("willems-optima");
    for chain in ["01", "17"] {
        let Some(path) = data(&format!("willems/{chain}.xml")) else { return };
        let network = input::read(path).unwrap();
        let optimum = optima.iter().find(|row| row[0] == chain).unwrap()[1].parse().ok();
        let outcome = milp(Formulation::Indexed, |_| {}).solve(&network, None, &Budget::default());
        judge(Problem::new(&network, None), outcome, optimum, 1e-7, Duty::Prove, chain);
    }
}
