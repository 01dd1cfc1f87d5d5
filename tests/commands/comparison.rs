//! `compare`, against prices worked out by hand and against every plan of small networks.

use serde_json::json;
use stockfront::Periods;
use stockfront::command::{self, Case, Engine};
use stockfront::network::{Arc, Instance, Stage};
use stockfront::plan::{Plan, Problem};
use stockfront::solver::{Budget, Enumeration, Status};

use super::{MILL, Scratch, assert_numbers, texts};
use crate::common::{assert_close, practice};

#[test]
fn the_rules_and_todays_stock_have_their_prices() {
    let scratch = Scratch::with_mill();
    let compared = scratch.json(0, "compare mill.yaml");
    let (plans, changes) = (&compared["plans"], &compared["changes"]);
    assert_eq!(texts(plans, "name"), ["optimal", "every_stage", "demand_only", "current"]);
    let (every_stage, demand_only) = (9.0 * 7f64.sqrt() + 30.0 + 224.0, 56.0 * 32f64.sqrt());
    assert_numbers(plans, "cost", &[264.0, every_stage, demand_only, 140.0]);
    // The mill and the north state their stock, and cost 40 + 96 in the plan.
    assert_numbers(plans, "extra_cost", &[0.0, every_stage - 264.0, demand_only - 264.0, 4.0]);
    assert_eq!((texts(changes, "id"), texts(changes, "from")), (vec!["mill", "north"], vec!["current"; 2]));
    assert_numbers(changes, "safety_stock_change", &[-60.0, 14.0]);
    assert_numbers(changes, "cost_change", &[-60.0, 56.0]);

    let text = scratch.exits(0, "compare mill.yaml").out;
    assert!(text.contains("4.000 (2.9%) less than current at the stages that state it"), "{text}");
    assert!(text.contains("128.000 at the other 2"), "{text}");
    let sums = &scratch.json(0, "compare mill.yaml --by item")["sums"];
    assert_numbers(sums, "safety_stock_change", &[-46.0]);
    let csv = scratch.exits(0, "compare mill.yaml --all --format csv").out;
    assert!(csv.contains("\nmill,steel,plant,100,40,-60,200,80,100,40,-60,current,optimal\n"), "{csv}");
}

#[test]
fn a_rule_that_cannot_be_kept_has_no_cost_and_says_why() {
    let scratch = Scratch::new();
    let limited = MILL
        .replace("id: ore,", "id: ore, max_coverage: 1,")
        .replace("id: south,", "id: south, max_coverage: 20,");
    scratch.write("limited.yaml", &limited);
    let command = "compare limited.yaml --set '*.current_safety_stock='";
    let plans = &scratch.json(0, command)["plans"];
    assert_eq!([1, 2, 3].map(|plan| &plans[plan]["cost"]), [&json!(null); 3]);
    assert_eq!(texts(plans, "status"), ["optimal", "infeasible", "infeasible", "", "optimal"]);
    assert!(scratch.exits(0, command).out.contains(r#"demand_only has no plan: stage "south""#));
    let none = scratch.json(3, "compare limited.yaml --set north.max_coverage=0");
    assert_eq!((&none["plans"][0]["cost"], &none["changes"]), (&json!(null), &json!([])));
}

#[test]
fn a_changed_network_is_compared_with_the_unchanged() {
    let compared = Scratch::with_mill().json(0, "compare mill.yaml --set mill.time=2");
    assert_eq!(
        (&compared["plans"][0]["cost"], &compared["plans"][4]["cost"]),
        (&json!(254.0), &json!(264.0))
    );
    assert_eq!(texts(&compared["changes"], "from"), ["unchanged"]);
    assert_numbers(&compared["changes"], "safety_stock_change", &[-10.0]);
}

#[test]
fn scenarios_are_matched_by_id() {
    let scratch = Scratch::with_mill();
    scratch.write("fast.yaml", &MILL.replace("time: 9", "time: 2"));
    scratch.write("east.yaml", &MILL.replace("south", "east"));
    let compared = scratch.json(0, "compare mill.yaml fast.yaml east.yaml");
    assert_eq!(texts(&compared["plans"], "name"), ["mill", "fast", "east"]);
    assert_numbers(&compared["plans"], "extra_cost", &[0.0, -10.0, 0.0]);
    assert_eq!(texts(&compared["changes"], "id"), ["mill", "east", "south"]);
    assert_numbers(&compared["changes"], "safety_stock_change", &[-10.0, 32.0, -32.0]);
    scratch.refuses("compare mill.yaml fast.yaml -o fast.yaml", "is an input");
}

#[test]
fn a_figure_without_a_proof_says_so() {
    let rough = "instances/minner-1.yaml --solver microlp --breakpoints 2";
    for (command, warning) in [
        ("compare", "the result is not proved"),
        ("sensitivity --candidates 1 --targets 0.9", "2 figures without a proof"),
    ] {
        let printed = Scratch::new().exits(0, &format!("{command} {rough}"));
        assert!(printed.out.contains("not proved (fixed breakpoints), bound"), "{}", printed.out);
        assert!(printed.err.contains(warning), "{}", printed.err);
    }
}

/// Lists the plans itself, and so shares only the price with `compare`.
#[test]
fn the_rules_are_the_cheapest_plans_that_keep_them() {
    let network = Instance::default()
        .safety_factor(1.5)
        .stage(Stage::new("a", 2.0, 1.0))
        .stage(Stage::new("b", 3.0, 1.5).demand(5.0, 2.0))
        .stage(Stage::new("c", 1.0, 4.0).demand(9.0, 3.0))
        .arc(Arc::new("a", "b").time(1.0))
        .arc(Arc::new("b", "c"))
        .build()
        .unwrap();
    let (case, limit) = (Case::from(network), Some(Periods(2.0)));
    let mut least = [f64::INFINITY; 3];
    for code in 0..27 {
        let [a, b, c] = [code % 3, code / 3 % 3, code / 9].map(f64::from);
        let times =
            [(0.0, a), (a + 1.0, b), (b, c)].map(|(inbound, service)| (Periods(inbound), Periods(service)));
        let Ok(plan) = Plan::new(Problem::new(case.network(), limit), &times) else { continue };
        for (least, _) in least.iter_mut().zip([true, a == 0.0, a == 2.0]).filter(|(_, keeps)| *keeps) {
            *least = least.min(plan.cost().0);
        }
    }
    let compared = command::compare(&case, None, limit, &Engine::default()).unwrap();
    for (plan, least) in compared.plans().iter().zip(least) {
        assert_close(plan.outcome.cost.unwrap().0, least, 1e-9, &plan.name);
    }
}

#[test]
fn enumeration_agrees_and_the_changes_add_up() {
    let mut changed = 0;
    for seed in 0..12 {
        let case = Case::from(practice::network(seed));
        let engines = [Engine::default(), Engine::new(Box::new(Enumeration), Budget::default())];
        let [native, plain] = engines.map(|engine| command::compare(&case, None, None, &engine).unwrap());
        for (ours, theirs) in native.plans().iter().zip(plain.plans()) {
            assert_eq!(ours.outcome.status, theirs.outcome.status, "seed {seed}");
            let gave_up = matches!(ours.outcome.status, Some(Status::Feasible | Status::Unknown));
            assert!(!gave_up, "seed {seed}: {:?}", ours.outcome);
            assert_close(
                ours.outcome.cost.unwrap_or_default().0,
                theirs.outcome.cost.unwrap_or_default().0,
                1e-6,
                seed,
            );
            assert!(ours.extra_cost.is_none_or(|extra| extra > -1e-6), "seed {seed}");
        }
        let Some((from, ..)) = native.changes().next() else { continue };
        let start = native.plans().iter().find(|plan| plan.name == from).unwrap();
        let sum: f64 = native.changes().map(|(.., change)| change.cost_change).sum();
        assert_close(-sum, start.extra_cost.unwrap(), 1e-6, seed);
        changed += 1;
    }
    assert!(changed > 3, "only {changed} comparisons have changes");
}
