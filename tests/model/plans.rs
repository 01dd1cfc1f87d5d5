//! Given plans: their published prices, the rules that they break, and networks that have none.

use stockfront::Periods;
use stockfront::network::{Arc, CustomerReturns, Instance, Network, Return, Stage};
use stockfront::plan::{InvalidPlan, Plan, Problem};
use stockfront::solver::{Budget, Native, Solver, Status};

use crate::common::{assert_close, instance};

fn plan(network: &Network, times: &[(f64, f64)]) -> Result<Plan, InvalidPlan> {
    let times: Vec<_> =
        times.iter().map(|&(inbound, service)| (Periods(inbound), Periods(service))).collect();
    Plan::new(Problem::new(network, None), &times)
}

/// Section 4 of Minner (2001) prices three plans that are not optimal. It rounds each stock to two decimals.
#[test]
fn minners_other_plans_have_their_published_stocks_and_costs() {
    let published = [
        ("minner-1", [(0., 2.), (0., 4.), (4., 2.), (2., 3.), (3., 0.)], 2.79, 170.26),
        ("minner-1", [(0., 2.), (0., 4.), (4., 5.), (5., 0.), (0., 0.)], 3.95, 172.18),
        ("minner-2", [(0., 3.), (0., 1.), (1., 2.), (3., 4.), (4., 0.)], 4.94, 59.34),
    ];
    for (name, times, stock_at_stage_2, cost) in published {
        let network = instance(name);
        let plan = plan(&network, &times).unwrap();
        assert_close(plan.stages(&network)[1].safety_stock, stock_at_stage_2, 0.01 / stock_at_stage_2, name);
        assert_close(plan.cost().0, cost, 0.05 / cost, name);
    }
}

#[test]
fn synchronised_supplies_of_a_steady_demand_need_exactly_no_stock() {
    for percent in 1..50 {
        let instance = Instance::default()
            .safety_factor(2.0)
            .stage(Stage::new("maker", 3.0, 1.0).demand(100.0, 17.3))
            .stage(Stage::new("taker", 3.0, 1.0).demand(100.0, 0.0))
            .stream(Return::by_product("taker", "maker", f64::from(percent) / 100.0, 0.0))
            .stream(Return::independent("taker", 1.0, 2.9, 3.0));
        let network = instance.build().unwrap();
        let stages = plan(&network, &[(0.0, 0.0); 2]).unwrap().stages(&network);
        assert_eq!(stages[1].safety_stock, 0.0, "at {percent}%");
    }
}

#[test]
fn added_costs_accumulate_over_units() {
    let added = |id, cost| {
        let mut stage = Stage::new(id, 1.0, 0.0);
        (stage.holding_cost, stage.added_cost) = (None, Some(cost));
        stage
    };
    let mut instance = Instance::default()
        .safety_factor(1.0)
        .stage(added("part", 3.0))
        .stage(added("product", 4.0).demand(10.0, 1.0))
        .arc(Arc::new("part", "product").units(2.0));
    instance.holding_rate = Some(0.5);
    let network = instance.build().unwrap();
    let stages = plan(&network, &[(0.0, 0.0); 2]).unwrap().stages(&network);
    assert_eq!([stages[0].cost.0, stages[1].cost.0], [0.5 * 3.0 * 2.0, 0.5 * (4.0 + 2.0 * 3.0)]);
}

#[test]
fn the_builder_can_say_what_a_file_says() {
    let built = Instance::new("Pumps")
        .time_step(0.5)
        .order_delay(false)
        .safety_factor(2.0)
        .stage(Stage::new("a", 1.0, 2.0).inbound_service_time(3.0).max_coverage(4.0).safety_factor(1.5))
        .stage(Stage::new("b", 5.0, 6.0).demand(70.0, 8.0).max_service_time(9.0).service_level(0.9))
        .arc(Arc::new("a", "b"))
        .stream(Return::independent("a", 1.0, 2.0, 3.0))
        .customer_returns(CustomerReturns::new(0.1, 0.2).recycle_to(["a"], 11.0));
    let file = "{name: Pumps, time_step: 0.5, order_delay: false, defaults: {safety_factor: 2}, stages: [
        {id: a, time: 1, holding_cost: 2, inbound_service_time: 3, max_coverage: 4, safety_factor: 1.5},
        {id: b, time: 5, holding_cost: 6, demand: {mean: 70, sd: 8}, max_service_time: 9, service_level: 0.9}],
        arcs: [{from: a, to: b}], returns: [{to: a, mean: 1, sd: 2, time: 3}],
        customer_returns: {rate: 0.1, recovery_time_per_unit: 0.2, recycle_to: [a], recycling_time: 11}}";
    assert_eq!(&built, stockfront::input::from_yaml(file).unwrap().instance());
}

fn pair() -> Instance {
    Instance::default()
        .safety_factor(1.0)
        .stage(Stage::new("mill", 4.0, 1.0).inbound_service_time(1.0).max_coverage(3.0))
        .stage(Stage::new("shop", 2.0, 1.0).demand(10.0, 1.0).max_service_time(1.0))
        .arc(Arc::new("mill", "shop"))
}

#[test]
fn each_broken_rule_is_named() {
    let network = pair().order_delay(false).build().unwrap();
    assert!(plan(&network, &[(1.0, 2.0), (2.0, 1.0)]).is_ok());
    let broken: [(&[(f64, f64)], &str); 10] = [
        (&[(1.0, 2.0)], "the plan has 1 stages and the network 2"),
        (&[(1.0, 2.0), (2.0, 0.5)], "\"shop\": service_time 0.5 is off the grid"),
        (&[(1.0, 2.0), (f64::NAN, 0.0)], "\"shop\": inbound_service_time NaN is off the grid"),
        (&[(1.0, 2.0), (2.0, -1.0)], "\"shop\": service_time -1 is negative"),
        (&[(1.0, 6.0), (6.0, 0.0)], "\"mill\": service_time 6 exceeds the lead time; make it at most 5"),
        (&[(1.0, 2.0), (2.0, 2.0)], "\"shop\": service_time 2 exceeds the limit of 1"),
        (&[(1.0, 1.0), (1.0, 0.0)], "\"mill\": coverage 4 exceeds max_coverage 3"),
        (&[(0.0, 2.0), (2.0, 0.0)], "\"mill\": inbound_service_time 0 is before its inputs are ready"),
        (&[(1.0, 2.0), (1.0, 0.0)], "\"shop\": inbound_service_time 1 is before its inputs are ready"),
        (&[(1.0, 2.0), (3.0, 0.0)], "\"shop\": inbound_service_time 3 delays the order"),
    ];
    for (times, words) in broken {
        let violations = plan(&network, times).unwrap_err().violations;
        assert!(violations.len() == 1 && violations[0].contains(words), "{violations:?}");
    }
}

#[test]
fn a_conflict_names_the_chain_that_causes_it_and_no_other_stage() {
    let mut instance = pair().stage(Stage::new("bystander", 9.0, 1.0)).arc(Arc::new("bystander", "shop"));
    instance.stages[1].max_coverage = Some(1.0);
    let network = instance.build().unwrap();
    let solve = |limit: Option<f64>| Native.solve(&network, limit.map(Periods), &Budget::default()).unwrap();
    for (limit, most) in [(None, 1.0), (Some(2.9), 2.0)] {
        let solution = solve(limit);
        assert_eq!((solution.status(), solution.plan()), (Status::Infeasible, None));
        let conflict = solution.conflict().unwrap();
        assert_eq!(conflict.stages, ["mill", "shop"]);
        assert_eq!((conflict.least_service_time, conflict.max_service_time), (Periods(3.0), Periods(most)));
        assert!(conflict.to_string().contains("\"mill\" -> \"shop\""), "{conflict}");
    }
    assert_eq!(solve(Some(3.0)).status(), Status::Optimal);
}

#[test]
fn a_limit_does_not_replace_that_of_a_stage_without_demand() {
    let mut instance = pair();
    instance.stages[0].max_service_time = Some(1.0);
    let network = instance.build().unwrap();
    assert_eq!(Problem::new(&network, Some(Periods(50.0))).conflict().unwrap().stages, ["mill"]);
}

#[test]
fn times_off_the_grid_round_to_the_safe_side() {
    let stage =
        Stage::new("shop", 2.25, 1.0).demand(10.0, 1.0).inbound_service_time(0.1).max_service_time(1.9);
    let solve = |stage: Stage| {
        let network = Instance::default().safety_factor(1.0).stage(stage).build().unwrap();
        let warning = network.adjustments()[0].to_string();
        assert!(warning.contains("rounded up to 3") && warning.contains("time_step of 0.05"), "{warning}");
        Native.solve(&network, None, &Budget::default()).unwrap()
    };
    assert_close(solve(stage.clone()).cost().unwrap().0, (1.0 + 3.0 - 1.0_f64).sqrt(), 1e-12, "cost");
    assert_eq!(solve(stage.max_coverage(2.9)).status(), Status::Infeasible);
}
