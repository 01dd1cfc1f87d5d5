//! Means, disagreements and tables, from journals with known figures.

use serde_json::{Value, json};

use super::{Desk, assert_holds, json};
use crate::common::{self, assert_close};

/// An optimal run on `instance` with the cost 100, and with `changes`.
fn run(instance: &str, solver: &str, changes: Value) -> Value {
    let saved = std::fs::read_to_string(common::path("tests/data/format-1/bench.jsonl")).unwrap();
    let mut run = json(saved.lines().next().unwrap());
    let usual =
        json!({"instance": instance, "digest": instance, "solver": solver, "cost": 100, "bound": 100});
    for fields in [usual, changes] {
        run.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    }
    run
}

fn desk_with(runs: &[Value]) -> Desk {
    let desk = Desk::new();
    desk.write_runs("runs.jsonl", runs);
    desk
}

#[test]
fn means_are_shifted_and_geometric_over_the_problems_that_all_have_run() {
    let desk = desk_with(&[
        run("a", "native", json!({"seconds": 1, "cpu_seconds": 3})),
        run("b", "native", json!({"seconds": 7, "cpu_seconds": 8})),
        run("c", "native", json!({"seconds": 50})),
        run("a", "cbc", json!({"seconds": 60, "nodes": 0, "lp_bound": 90})),
        run(
            "b",
            "cbc",
            json!({"seconds": 0.1, "ending": "failed", "cost": 120, "nodes": 30, "lp_bound": 70}),
        ),
    ]);
    let figure = |options: &str, method: usize, field: &str, expected: f64| {
        let summary = json(&desk.bench(&format!("summary runs.jsonl --format json {options}"), 0).0);
        assert_close(summary["methods"][method][field].as_f64().unwrap(), expected, 1e-12, field);
    };
    figure("--shift 1", 0, "seconds", 3.0);
    figure("--shift 0", 0, "seconds", 7f64.sqrt());
    figure("--timer cpu", 0, "seconds", 5.0);
    for (field, expected) in
        [("seconds", 60.0), ("nodes", 10.0), ("lp_gap", 0.2), ("solved", 1.0), ("broken", 1.0)]
    {
        figure("--by method", 1, field, expected);
    }
    desk.bench("summary runs.jsonl -o table.csv", 0);
    let table = desk.read("table.csv");
    assert_holds(&table, "method,runs,solved,broken,wrong,seconds,ratio,nodes,lp_gap,rows,");
    assert_holds(&table, "\nnative,3,3,0,0,");
}

#[test]
fn a_bound_or_a_verdict_that_a_plan_refutes_is_flagged() {
    for (changes, claim) in [
        (json!({"cost": 101, "bound": 101}), Some("no plan costs less than 101")),
        (json!({"lp_bound": 100.001}), Some("no plan costs less than 100.001")),
        (json!({"status": "infeasible", "cost": null, "bound": null}), Some("no plan exists")),
        (json!({"cost": 100.000001, "bound": 100.000001}), None),
        (json!({"status": "feasible", "ending": "time_limit", "cost": 150, "bound": 20}), None),
        (json!({"status": "unknown", "ending": "crashed", "cost": null, "bound": null}), None),
        (json!({"limit": 3, "cost": 50, "bound": 50}), None),
    ] {
        let desk = desk_with(&[run("a", "native", json!({})), run("a", "cbc", changes)]);
        let (table, log) = desk.bench("summary runs.jsonl --by instance", claim.is_some().into());
        assert_eq!(table.contains("wrong"), claim.is_some(), "{table}");
        if let Some(claim) = claim {
            let message = format!("on a, cbc says that {claim}, but native has one for 100");
            assert_holds(&table, &message);
            assert_holds(&log, &message);
        }
    }
}

#[test]
fn the_names_of_instances_stay_text_in_every_table() {
    let names = ["=1+1", "[a]|<b>*c*\n\u{1b}d", r"50% $x_1$ & \bye{} --"];
    let desk = desk_with(&names.map(|name| run(name, "native", json!({"seconds": 2}))));
    let table = |ending: &str| {
        desk.bench(&format!("summary runs.jsonl --by instance -o table.{ending}"), 0);
        desk.read(&format!("table.{ending}"))
    };
    assert_holds(&table("txt"), r"[a]|<b>*c*\n\u{1b}d");
    assert_holds(&table("csv"), "\n'=1+1,5,,100,2\n");
    assert_holds(&table("md"), "| instance | stages | cost | native |\n|---|--:|--:|--:|\n");
    assert_holds(&table("md"), r"| \[a\]\|\<b\>\*c\*\\n\\u{1b}d | 5 | 100.000 | 2.000 |");
    assert_holds(&table("tex"), "\\begin{tabular}{lrrr}\n");
    assert_holds(&table("tex"), r"50\% \$x\_1\$ \& \textbackslash{}bye\{\} -{}- & 5 & 100.000 & 2.000 \\");
    assert_holds(&table("tex"), "\n{[}a]\\textbar{}");
}

#[test]
fn instances_with_one_file_name_stay_apart() {
    let edited = json!({"digest": "edited"});
    let runs = [("x/a", json!({})), ("y/a", json!({})), ("y/b", json!({})), ("c", json!({})), ("c", edited)];
    let desk = desk_with(&runs.map(|(name, changes)| run(name, "native", changes)));
    let table = desk.bench("summary runs.jsonl --by instance --format csv", 0).0;
    let names: Vec<&str> = table.lines().skip(1).filter_map(|line| line.split(',').next()).collect();
    assert_eq!(names, ["b", "c (c)", "c (edited)", "x/a", "y/a"]);
}

#[test]
fn the_profile_names_every_method_even_one_that_solves_nothing() {
    let desk =
        desk_with(&[run("a", "native", json!({"seconds": 0})), run("a", "cbc", json!({"ending": "killed"}))]);
    desk.bench("summary runs.jsonl --plot profile.svg", 0);
    let svg = desk.read("profile.svg");
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts: Vec<&str> = document.descendants().filter_map(|node| Some(node.text()?.trim())).collect();
    assert!(texts.contains(&"native") && texts.contains(&"cbc") && !svg.contains("NaN"), "{svg}");
}

#[test]
fn an_empty_journal_has_an_empty_summary() {
    let desk = desk_with(&[]);
    for options in ["--by method --format latex", "--by instance --format markdown", "--by run --plot p.svg"]
    {
        assert!(!desk.bench(&format!("summary runs.jsonl {options}"), 0).0.contains("NaN"));
    }
    assert_holds(&desk.bench("summary runs.jsonl", 0).0, "over 0 problems");
}
