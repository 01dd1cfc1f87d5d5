//! The starting point of an `.nl` file, read as D. M. Gay's "Writing .nl Files" describes the format.

use std::collections::HashMap;

use super::{Desk, awkward_network};
use crate::common::conformance;

/// The lines of numbers after the first line for which `is_head` holds.
fn segment(model: &str, is_head: impl Fn(&str) -> bool) -> Vec<Vec<f64>> {
    let numbers = |line: &str| line.split(' ').map(|word| word.parse().ok()).collect();
    model.lines().skip_while(|line| !is_head(line)).skip(1).map_while(numbers).collect()
}

fn start(desk: &Desk) -> HashMap<usize, f64> {
    let values = segment(&desk.read("m.nl"), |line| line.starts_with('x'));
    values.iter().map(|pair| (pair[0] as usize, pair[1])).collect()
}

#[test]
fn a_nonlinear_model_starts_from_a_plan_at_which_every_root_has_a_slope() {
    let cases =
        conformance::cases().into_iter().map(|(name, ..)| Desk::with(&format!("tests/data/cases/{name}")));
    let mut feasible = 0;
    for desk in cases.chain([Desk::new(&awkward_network()), Desk::with("instances/electronics.yaml")]) {
        for formulation in ["paper", "compact"] {
            desk.run(
                "export",
                &format!("--nonlinear --formulation {formulation} --service-time 9 -o m.nl"),
                0,
            );
            let (model, start) = (desk.read("m.nl"), start(&desk));
            for (column, name) in desk.read("m.col").lines().enumerate() {
                assert!(start[&column] > 0.0 || !name.starts_with("V_"), "{name}");
            }
            let (names, mut lifted) = (desk.read("m.row"), false);
            for (row, (limit, name)) in
                segment(&model, |line| line == "r").iter().zip(names.lines()).enumerate()
            {
                let terms = segment(&model, |line| line.starts_with(&format!("J{row} ")));
                let excess =
                    terms.iter().map(|term| start[&(term[0] as usize)] * term[1]).sum::<f64>() - limit[1];
                let holds = match limit[0] as u8 {
                    1 => excess <= 1e-9,
                    2 => excess >= -1e-9,
                    _ => excess.abs() <= 1e-9,
                };
                // A coverage of 0 starts at 1 instead.
                assert!(
                    holds || (name.starts_with("variance_") && excess == 1.0),
                    "{name} is off by {excess}"
                );
                lifted |= !holds;
            }
            feasible += usize::from(!lifted);
        }
    }
    assert!(feasible >= 10, "{feasible}");
}

#[test]
fn a_linear_model_starts_from_the_times_of_a_plan() {
    let desk = Desk::with("tests/data/cases/half-steps.yaml");
    desk.run("export", "--service-time 9 -o m.nl", 0);
    let (names, start) = (desk.read("m.col"), start(&desk));
    let names: Vec<&str> = names.lines().collect();
    let lines: String = start.iter().map(|(&column, value)| format!("{} {value}\n", names[column])).collect();
    desk.write("start.sol", format!("# Objective value = 0\n{lines}"));
    assert!(desk.cost("evaluate", "start.sol --service-time 9") > 0.0);
}
