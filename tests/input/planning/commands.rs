//! `init --planning`, the example, `check` and `convert`, through the binary.

use std::path::Path;

use serde_json::{Value, json};

use super::shop;
use crate::common::path;
use crate::input::commands::run;

#[track_caller]
fn result(folder: &Path, line: &str) -> Value {
    let (code, out, errors) = run(folder, &format!("{line} --format json"), "");
    assert_eq!(code, 0, "{line}: {errors}");
    serde_json::from_str(&out).unwrap()
}

#[test]
fn the_starter_is_one_network_in_every_form_and_draws_no_warning() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path();
    for line in ["init --planning book.xlsx", "init --planning tables", "convert tables -o stages.yaml"] {
        assert_eq!(run(folder, line, "").0, 0, "{line}");
    }
    let checked = result(folder, "check book.xlsx");
    assert_eq!(checked["warnings"], json!([]));
    assert_eq!(checked["supply"][0], json!({"location": "plant", "made": 1, "moved": 0, "bought": 2}));
    let [book, tables, stages] =
        ["book.xlsx", "tables", "stages.yaml"].map(|name| result(folder, &format!("solve {name}")));
    assert_eq!((&book["stages"], &tables["stages"]), (&stages["stages"], &stages["stages"]));

    let refusals = [
        ("init --planning tables", "--force"),
        ("init --planning tables.yaml", ".xlsx"),
        ("init --planning", "FILE.xlsx"),
        ("solve tables -o tables/history.csv", "is an input"),
        ("solve stages.yaml --dates dmy", "--dates is for"),
    ];
    for (line, remedy) in refusals {
        let (code, _, errors) = run(folder, line, "");
        assert!(code == 2 && errors.contains(remedy), "{line}: {errors}");
    }
}

#[test]
fn the_example_is_its_folder_and_shows_a_saving() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path();
    assert_eq!(run(folder, "example distributor", "").0, 2);
    let expected = result(&path("instances"), "compare distributor");
    for name in ["copy", "copy.xlsx"] {
        assert_eq!(run(folder, &format!("example distributor -o {name}"), "").0, 0);
        assert_eq!(result(folder, &format!("compare {name}"))["plans"], expected["plans"]);
    }
    let costs: Vec<_> =
        expected["plans"].as_array().unwrap().iter().map(|plan| plan["cost"].as_f64().unwrap()).collect();
    assert!(costs[1..].iter().all(|&cost| cost > costs[0]), "{costs:?}");
}

#[test]
fn options_say_how_to_read_the_tables() {
    let folder =
        shop().with("history", "day,item,location,pulled\n1/1/24,A,east,1\n1/2/24,A,east,3\n").folder();
    let (code, _, errors) = run(folder.path(), "check .", "");
    assert!(code == 2 && errors.contains("--column history.quantity=HEADING"), "{errors}");
    let line = "check . --column history.quantity=pulled --dates dmy";
    assert_eq!(result(folder.path(), line)["history"], "2 lines in 2 months from 2024-01-01 to 2024-02-29");
    let by_day =
        result(folder.path(), &format!("{line} --set history_period=day --set history_to=2024-02-01"));
    assert_eq!(by_day["history"], "2 lines in 32 days from 2024-01-01 to 2024-02-01");
}
