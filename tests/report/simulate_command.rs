//! `stockfront simulate`.

use serde_json::Value;

use crate::{ODD_NAMES, Scratch, common, printed, refusal};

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
    common::stockfront().args(["simulate", ODD_NAMES]).assert().code(3);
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
