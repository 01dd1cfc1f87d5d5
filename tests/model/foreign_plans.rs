//! A plan belongs to its network, and to no other of as many stages.

use stockfront::network::{Arc, Instance, Network, Stage};
use stockfront::plan::{Plan, Problem};
use stockfront::simulate::Simulation;
use stockfront::solver::{Budget, Native, Solver};

/// The mill holds nothing and quotes its time, and the shop covers both.
fn chain(mill: &str, mill_time: f64, sd: f64) -> Network {
    let instance = Instance::default()
        .safety_factor(2.0)
        .stage(Stage::new(mill, mill_time, 1.0))
        .stage(Stage::new("shop", 4.0, 1.0).demand(50.0, sd))
        .arc(Arc::new(mill, "shop"));
    instance.build().unwrap()
}

fn plan() -> Plan {
    Native.solve(&chain("mill", 5.0, 10.0), None, &Budget::default()).unwrap().plan().unwrap().clone()
}

#[test]
fn a_plan_fits_a_copy_of_its_network_under_any_names() {
    let network = chain("plant", 5.0, 10.0);
    let stocks: Vec<_> = plan().stages(&network).iter().map(|stage| (stage.id, stage.safety_stock)).collect();
    assert_eq!(stocks, [("plant", 0.0), ("shop", 60.0)]);
}

#[test]
fn a_plan_is_refused_where_it_breaks_a_rule_or_has_another_price() {
    for (other, why) in
        [(chain("mill", 3.0, 10.0), "break a rule"), (chain("mill", 5.0, 20.0), "60 there and 120")]
    {
        let refusal = plan().try_stages(&other).unwrap_err().to_string();
        assert!(refusal.contains("for another network") && refusal.contains(why), "{refusal}");
        let refusal = Simulation::default().run(&other, &plan()).unwrap_err().to_string();
        assert!(refusal.contains("for another network"), "{refusal}");
    }
}

#[test]
#[should_panic(expected = "the plan is for another network")]
fn the_stages_of_a_foreign_plan_are_never_given() {
    plan().stages(&chain("mill", 5.0, 20.0));
}

#[test]
fn the_same_times_make_a_plan_of_their_own_in_another_network() {
    let (own, other) = (chain("mill", 5.0, 10.0), chain("mill", 5.0, 20.0));
    let times: Vec<_> =
        plan().stages(&own).iter().map(|it| (it.inbound_service_time, it.service_time)).collect();
    assert_eq!(Plan::new(Problem::new(&other, None), &times).unwrap().stages(&other)[1].safety_stock, 120.0);
}
