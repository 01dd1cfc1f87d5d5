//! The options that choose a solver and a model.

use serde_json::Value;

use crate::common::{assert_close, stockfront};

/// That of Minner's first example, to three decimals.
const OPTIMUM: f64 = 167.547;

fn solve(options: &str) -> assert_cmd::assert::Assert {
    let command = ["solve", "instances/minner-1.yaml", "--format", "json"];
    stockfront().args(command).args(options.split_whitespace()).assert()
}

fn result(options: &str) -> Value {
    serde_json::from_slice(&solve(options).success().get_output().stdout).unwrap()
}

fn refusal(options: &str) -> String {
    String::from_utf8(solve(options).code(2).get_output().stderr.clone()).unwrap()
}

#[track_caller]
fn assert_optimal(options: &str) {
    let result = result(options);
    assert_eq!(result["status"], "optimal", "{options}");
    assert_close(result["cost"].as_f64().unwrap(), OPTIMUM, 5e-4 / OPTIMUM, options);
}

#[test]
fn a_model_option_without_a_solver_picks_a_milp_solver() {
    for options in ["--formulation paper", "--formulation indexed", "--encoding logarithmic"] {
        assert_optimal(options);
    }
}

#[test]
fn an_approximation_reports_the_true_cost_and_the_bound() {
    for (options, stop) in [("--breakpoints 3", "fixed breakpoints"), ("--relax", "linear relaxation only")] {
        let result = result(options);
        assert_eq!([&result["status"], &result["stopped"]], ["feasible", stop]);
        let [bound, cost] = ["bound", "cost"].map(|key| result[key].as_f64().unwrap());
        assert!(0.0 < bound && bound < OPTIMUM - 1e-3 && OPTIMUM - 1e-3 < cost, "{result}");
        let stages = result["stages"].as_array().unwrap();
        assert_close(stages.iter().map(|stage| stage["cost"].as_f64().unwrap()).sum(), cost, 1e-12, options);
    }
}

#[test]
fn a_big_m_is_taken_from_the_derived_one_up() {
    let message = refusal("--formulation paper --big-m 1");
    let (_, advice) = message.split_once("at least ").unwrap();
    let least: u32 = advice.split(',').next().unwrap().parse().unwrap();
    refusal(&format!("--formulation paper --big-m {}", least - 1));
    for big_m in [least, 10_000] {
        assert_optimal(&format!("--formulation paper --big-m {big_m}"));
    }
}

#[test]
fn an_option_that_cannot_be_used_is_an_error() {
    for (options, cause) in [
        ("--solver native --formulation paper", "native cannot use --formulation"),
        ("--solver native --relax", "native cannot use --relax"),
        ("--solver native --big-m 100", "native cannot use --big-m"),
        ("--solver enumerate --encoding incremental", "enumerate cannot use --encoding"),
        ("--solver enumerate --breakpoints 5", "enumerate cannot use --breakpoints"),
        ("--formulation indexed --encoding logarithmic", "leave out --encoding"),
        ("--formulation indexed --breakpoints 5", "leave out --breakpoints"),
        ("--formulation compact --big-m 100", "compact formulation cannot use --big-m"),
        ("--formulation paper --big-m -1", "--big-m is -1"),
        ("--formulation paper --big-m nan", "--big-m is NaN"),
        ("--formulation paper --big-m 1e9", "--big-m is 1000000000"),
        ("--breakpoints 1", "at least 2"),
        ("--encoding sos2", "for exports only"),
    ] {
        let message = refusal(options);
        assert!(message.contains(cause), "{options}: {message}");
    }
}

#[test]
fn highs_solves_or_says_how_to_add_it() {
    if cfg!(feature = "highs") {
        assert_optimal("--solver highs");
    } else {
        assert!(refusal("--solver highs").contains("cargo install --path . --features highs"));
    }
}

#[test]
fn the_version_names_the_solvers_built_in() {
    let text = String::from_utf8(stockfront().arg("--version").output().unwrap().stdout).unwrap();
    assert!(["native", "enumerate", "microlp 0."].iter().all(|solver| text.contains(solver)), "{text}");
    assert_eq!(text.contains("highs 1."), cfg!(feature = "highs"), "{text}");
}
