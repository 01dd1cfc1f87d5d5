//! Plans and exports of networks with random times and transport.

use super::outside::Outside::Cbc;
use super::{Desk, assert_holds};
use crate::common::assert_close;

/// The part is dear to hold, and its cheapest promise lies beyond its mean time of 4.
fn late_part() -> Desk {
    Desk::new(
        "defaults: {service_level: 0.95}
stages:
  - {id: part, time_values: [3, 8], time_probabilities: [0.8, 0.2], holding_cost: 1}
  - {id: shop, time: 1, holding_cost: 1, demand: {mean: 100, sd: 0.1}}
arcs: [{from: part, to: shop, time: 2}]
time_step: 0.5",
    )
}

#[test]
fn every_file_of_a_plan_keeps_its_cost() {
    let desk = late_part();
    let optimum = desk.cost("solve", "");
    for file in ["plan.json", "plan.csv", "plan.xlsx"] {
        desk.run("solve", &format!("-o {file}"), 0);
        assert_eq!(desk.cost("evaluate", file), optimum, "{file}");
        assert_eq!(desk.run("evaluate", file, 0).1.matches(file).count(), 0, "a warning about {file}");
    }
    for file in ["front.json", "front.xlsx"] {
        desk.run("front", &format!("-o {file}"), 0);
        assert_eq!(desk.cost("evaluate", &format!("{file} --service-time 0")), optimum, "{file}");
    }
    if Cbc.is_installed() {
        desk.run("export", "--formulation indexed -o model.lp", 0);
        assert_close(Cbc.solve(&[desk.path("model.lp")])[0], optimum, 1e-6, "the objective");
        assert_close(desk.cost("evaluate", "model.lp.cbc"), optimum, 1e-9, "the plan");
    }
}

#[test]
fn a_stage_may_quote_up_to_its_longest_time_and_its_customer_waits_for_transport() {
    let desk = late_part();
    desk.write("plan.csv", "id,service_time\npart,8\nshop,0\n");
    // Four orders in five wait 5 periods at the part, and the shop covers 8 + 2 + 1 periods.
    let cost = 0.8 * 5.0 * 100.0 + 1.644_853_627 * 0.1 * 11_f64.sqrt();
    assert_close(desk.cost("evaluate", "plan.csv"), cost, 1e-9, "the longest time");

    let violations = |plan: &str| {
        desk.write("plan.csv", plan);
        desk.run("evaluate", "plan.csv --format json", 3).0
    };
    assert_holds(&violations("id,service_time\npart,8.5\nshop,0\n"), "make it at most 8");
    assert_holds(&violations("id,service_time,inbound\npart,8,0\nshop,0,8\n"), "make it at least 10");
}

#[test]
fn a_formulation_with_roots_refuses_a_random_time_and_names_one_that_takes_it() {
    let desk = late_part();
    for options in ["--formulation paper -o m.lp", "--formulation compact --nonlinear -o m.nl"] {
        let error = desk.run("export", options, 2).1;
        assert_holds(&error, "time_values");
        assert_holds(&error, "indexed");
    }
    assert_eq!(desk.files(), [""; 0]);
}
