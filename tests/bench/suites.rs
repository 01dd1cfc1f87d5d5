//! Suites, and whole fronts as the unit.

use stockfront::generate::{BestKnown, Suite};
use stockfront::solver::{Budget, Native, Solver};

use super::{Desk, assert_holds, json};
use crate::common::{self, assert_close};

/// The record goes by a digest of the contents, so this fails if a suite ever changes.
#[test]
fn every_network_of_a_suite_is_the_recorded_one() {
    for (name, network) in Suite::ALL.iter().flat_map(|suite| suite.networks()) {
        let known = BestKnown::for_network(&network).unwrap_or_else(|| panic!("{name} has changed"));
        assert!(known.bound <= known.cost, "{name}");
        if network.instance().stages.len() <= 50 {
            assert_close(
                Native.solve(&network, None, &Budget::default()).unwrap().cost().unwrap().0,
                known.cost.0,
                1e-7,
                name,
            );
        }
    }
}

#[test]
fn a_suite_is_the_same_from_its_name_and_from_its_files() {
    let desk = Desk::new();
    common::stockfront()
        .current_dir(desk.folder())
        .args(["generate", "--suite", "small", "-o", "s"])
        .assert()
        .success();
    let table = desk.bench("--suite small-1 --solver native -o runs.jsonl --by instance", 0).0;
    assert!(table.contains("small-1-e") && table.contains("best known"), "{table}");
    assert_holds(
        &desk.bench("s/small-1-a.yaml s/small-1-e.yaml --solver native -o runs.jsonl", 0).1,
        "2 of 2 runs done",
    );

    let mut runs = desk.runs("runs.jsonl");
    runs[0]["cost"] = 1e9.into();
    runs[0]["bound"] = 1e9.into();
    desk.write_runs("runs.jsonl", &runs);
    assert_holds(&desk.bench("summary runs.jsonl", 1).1, "the suite's record has one for");
}

#[test]
fn a_whole_front_has_its_points_and_its_hypervolume() {
    let desk = Desk::new();
    let electronics = common::path("instances/electronics.yaml");
    std::fs::copy(electronics, desk.path("e.yaml")).unwrap();
    desk.bench("e.yaml --front --solver native -o runs.jsonl", 0);
    desk.bench("e.yaml --front --solver microlp --formulation paper --time-limit 0.2 -o runs.jsonl", 0);
    let summary = json(&desk.bench("summary runs.jsonl --format json", 0).0);
    let [native, microlp] = [0, 1].map(|index| &summary["methods"][index]);
    assert_eq!((&native["points_proved"], &native["hypervolume"]), (&53.into(), &1.0.into()));
    assert!(microlp["solved"] == 0 && microlp["hypervolume"].as_f64().unwrap() < 1.0, "{microlp}");
    assert_eq!(summary["runs"][1]["ending"], "time_limit");
    let points = summary["runs"][0]["front"]["points"].as_array().unwrap();
    assert_eq!(points.len(), 53);
    for (point, row) in points.iter().zip(common::expected("electronics-front")) {
        assert_close(point["cost"].as_f64().unwrap(), row[1].parse().unwrap(), 1e-7, &row[0]);
    }
}

#[test]
fn only_runs_that_the_first_release_cannot_read_have_format_2() {
    let desk = Desk::new();
    desk.bench("1.yaml --solver native,microlp --formulation compact,layered -o runs.jsonl", 0);
    let table = desk.bench("1.yaml --solver microlp --tighten -o runs.jsonl", 0).0;
    assert_holds(&table, "microlp compact incremental, tightened");
    let runs = desk.runs("runs.jsonl");
    assert_eq!(Vec::from_iter(runs.iter().map(|run| &run["format"])), [1, 1, 2, 2]);
    assert_eq!(runs[3]["tighten"], true);
}
