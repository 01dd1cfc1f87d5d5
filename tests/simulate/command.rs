//! `stockfront simulate`.

use serde_json::Value;

use crate::common;
use crate::common::run::{Scratch, printed, refusal};

const MINNER: &str = "instances/minner-1.yaml";

fn simulated(file: &str, options: &[&str]) -> Value {
    serde_json::from_str(&printed(&[&["simulate", file, "--format", "json"], options].concat())).unwrap()
}

#[test]
fn only_the_seed_changes_the_result() {
    let first = simulated(MINNER, &["--seed", "7", "--threads", "1"]);
    assert_eq!(first, simulated(MINNER, &["--seed", "7", "--threads", "3"]));
    assert_ne!(first["stages"], simulated(MINNER, &["--seed", "8"])["stages"]);
    let last = &first["stages"][4];
    assert_eq!(last["id"], "5");
    common::assert_close(last["target_service_level"].as_f64().unwrap(), 0.95, 1e-9, "target");
    common::assert_close(last["service_level"].as_f64().unwrap(), 0.95, 0.005, "achieved");
}

#[test]
fn a_saved_plan_does_as_the_solved_one() {
    let scratch = Scratch::new();
    let solved = simulated(MINNER, &["--service-time", "2"]);
    assert_eq!(solved["service_time"], 2.0);
    for name in ["plan.json", "plan.csv"] {
        let plan = scratch.file(name);
        printed(&["solve", MINNER, "--service-time", "2", "-o", &plan]);
        assert_eq!(simulated(MINNER, &["--plan", &plan])["stages"], solved["stages"]);
    }
    let front = scratch.file("front.json");
    printed(&["front", MINNER, "-o", &front]);
    assert_eq!(simulated(MINNER, &["--plan", &front, "--service-time", "2"])["stages"], solved["stages"]);
}

#[test]
fn a_file_with_too_little_stock_is_seen_to_miss() {
    let scratch = Scratch::new();
    let path = scratch.file("plan.json");
    for key in ["safety_stock", "base_stock"] {
        let mut plan: Value = serde_json::from_str(&printed(&["solve", MINNER, "--format", "json"])).unwrap();
        let base_stock = plan["stages"][4]["base_stock"].as_f64().unwrap();
        plan["stages"][4][key] = (plan["stages"][4][key].as_f64().unwrap() - 2.0).into();
        std::fs::write(&path, plan.to_string()).unwrap();
        let short = &simulated(MINNER, &["--plan", &path])["stages"][4];
        common::assert_close(short["base_stock"].as_f64().unwrap(), base_stock - 2.0, 1e-12, key);
        assert_eq!(short["meets_target"], false);
        assert_eq!(simulated(MINNER, &["--plan", &path, "--reprice"])["stages"][4]["meets_target"], true);
    }
}

#[test]
fn the_table_says_whether_the_targets_are_met() {
    assert!(printed(&["simulate", MINNER]).contains("No stage misses its target"));
    assert!(printed(&["simulate", MINNER, "--scale-stock", "0.8"]).contains("The target is missed at"));
}

#[test]
fn without_a_plan_the_exit_code_is_3() {
    common::stockfront().args(["simulate", "tests/report/odd-names.yaml"]).assert().code(3);
}

#[test]
fn bad_options_are_refused() {
    assert!(refusal(&["simulate", MINNER, "--periods", "0"]).contains("whole number"));
    assert!(refusal(&["simulate", MINNER, "--confidence", "95"]).contains("such as 0.95"));
    assert!(refusal(&["simulate", MINNER, "--plan", "missing.json"]).contains("missing.json"));
    for option in [["--solver", "native"], ["--formulation", "paper"]] {
        let arguments = [&["simulate", MINNER, "--plan", "plan.json"][..], &option].concat();
        assert!(refusal(&arguments).contains("cannot be used with"));
    }
}

#[test]
fn each_stage_is_judged_by_its_own_kind_of_target() {
    let scratch = Scratch::new();
    let file = scratch.file("network.yaml");
    let shop = "time: 4, holding_cost: 1, demand: {mean: 100, sd: 25}";
    let network = format!(
        "stages:
  - {{id: weekly, service_level: 0.95, review_period: 7, {shop}}}
  - {{id: filled, fill_rate: 0.98, distribution: gamma, {shop}}}
  - {{id: late, service_level: 0.9, time_sd: 1, review_period: 2.5, {shop}}}"
    );
    std::fs::write(&file, network).unwrap();
    let result = simulated(&file, &[]);
    assert_eq!([&result["distribution"], &result["times"]], ["per_stage", "held"]);
    let [weekly, filled] = [0, 1].map(|stage| &result["stages"][stage]);
    assert!(weekly["target_fill_rate"].is_null() && filled["target_service_level"].is_null());
    assert!(weekly["service_level_low"].as_f64() > weekly["cycle_service_level_high"].as_f64());
    assert!(filled["service_level_high"].as_f64() < Some(0.98) && filled["meets_target"] == true);

    let other = simulated(&file, &["--distribution", "negative_binomial", "--time-per-order"]);
    assert_eq!([&other["distribution"], &other["times"]], ["negative_binomial", "each_order"]);

    let output = common::stockfront().args(["simulate", &file]).assert().success().get_output().clone();
    let [table, warnings] = [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    assert!(
        table.contains("weekly  cycles   95.00%") && table.contains("filled  units    98.00%"),
        "{table}"
    );
    assert!(warnings.contains("no whole number at 1 stage, first \"late\""), "{warnings}");
}

#[test]
fn a_long_table_shows_the_stages_that_do_worst() {
    let scratch = Scratch::new();
    let file = scratch.file("network.yaml");
    let keys = "holding_cost: 1, service_level: 0.95, demand: {mean: 100, sd: 25}";
    let sound: String = (0..60).map(|shop| format!("  - {{id: shop-{shop}, time: 1, {keys}}}\n")).collect();
    let late = format!("  - {{id: late, time_values: [3, 8], time_probabilities: [0.8, 0.2], {keys}}}");
    std::fs::write(&file, format!("stages:\n{sound}{late}")).unwrap();
    let short = printed(&["simulate", &file, "--periods", "5000"]);
    assert_eq!(short.matches("shop-").count(), 19);
    assert!(short.find("\nlate ").unwrap() < short.find("shop-").unwrap(), "{short}");
    assert!(short.contains("20 of 61 stages") && short.contains("--all"), "{short}");
    assert_eq!(printed(&["simulate", &file, "--periods", "5000", "--all"]).matches("shop-").count(), 60);
}
