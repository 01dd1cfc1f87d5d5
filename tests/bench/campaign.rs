//! What is run and recorded, resuming, and shards.

use std::collections::BTreeSet;

use super::{Desk, assert_holds, finish, json};
use crate::common::{self, assert_close};

#[test]
fn runs_each_combination_once_and_records_it() {
    let desk = Desk::new();
    let methods = "--solver native,microlp --formulation paper,indexed --encoding incremental,logarithmic";
    let (summary, _) = desk.bench(&format!("1.yaml 3.yaml {methods} -o runs.jsonl --format json"), 0);
    let summary = json(&summary);
    let names: Vec<_> = summary["methods"].as_array().unwrap().iter().map(|score| &score["method"]).collect();
    assert_eq!(
        names,
        ["native", "microlp paper incremental", "microlp paper logarithmic", "microlp indexed"]
    );
    let runs = desk.runs("runs.jsonl");
    assert_eq!(runs.len(), 8);
    assert_eq!(summary["runs"].as_array(), Some(&runs));
    for run in &runs {
        let number = |field: &str| run[field].as_f64().unwrap_or_else(|| panic!("no {field} in {run}"));
        let optimum = if run["instance"] == "1.yaml" { 167.547 } else { 132.167 };
        assert_close(number("cost"), optimum, 5e-6, run);
        assert_close(number("bound"), number("cost"), 1e-7, run);
        assert!(run["format"] == 1 && run["status"] == "optimal" && run["ending"] == "solved", "{run}");
        assert!(number("seconds") > 0.0 && number("time_limit") == 60.0 && number("threads") == 1.0, "{run}");
        assert!(run["versions"]["solver"].is_string() && run["machine"]["cores"].as_u64() > Some(0), "{run}");
        if run["solver"] == "microlp" {
            assert!(number("binaries") < number("columns") && number("rows") < number("nonzeros"), "{run}");
            assert!(number("lp_bound") <= number("cost") * (1.0 + 1e-9), "{run}");
        }
    }
}

#[test]
fn tells_a_proof_from_a_time_out_an_approximation_and_a_refusal() {
    let desk = Desk::new();
    std::fs::copy(common::path("tests/data/cases/half-steps.yaml"), desk.path("tight.yaml")).unwrap();
    for (arguments, status, ending) in [
        ("tight.yaml --solver native --service-time 0", "infeasible", "solved"),
        ("1.yaml --solver microlp --time-limit 0", "feasible", "time_limit"),
        ("1.yaml --solver microlp --breakpoints 2", "feasible", "solved"),
        ("1.yaml --solver microlp --breakpoints 100000000", "unknown", "refused"),
    ] {
        let summary = json(&desk.bench(&format!("{arguments} --format json"), 0).0);
        let run = &summary["runs"][0];
        assert!(run["status"] == status && run["ending"] == ending, "{arguments}: {run}");
    }
}

#[test]
fn mistakes_are_refused_before_the_first_run() {
    let desk = Desk::new();
    for (arguments, message) in [
        ("1.yaml missing.yaml", "missing.yaml"),
        ("1.yaml --solver native --formulation paper", "cannot use --formulation"),
        ("1.yaml --formulation indexed --encoding logarithmic", "leave out --encoding"),
        ("1.yaml --big-m 100", "cannot use --big-m"),
        ("1.yaml --encoding incremental,sos2", "exports only"),
        ("1.yaml --shard 0/2", "from 1 to N"),
        ("1.yaml --shard 3/2", "from 1 to N"),
        ("1.yaml --plot profile.png", ".svg"),
    ] {
        assert_holds(&desk.bench(&format!("{arguments} -o runs.jsonl"), 2).1, message);
        assert!(!desk.path("runs.jsonl").exists(), "{arguments}");
    }
    assert_holds(&desk.bench("1.yaml -o 1.yaml", 2).1, "is an input");
}

#[test]
fn resumes_wherever_the_journal_was_cut() {
    let (desk, command) = (Desk::new(), "1.yaml 2.yaml --solver native -o runs.jsonl");
    desk.bench(command, 0);
    let whole = desk.read("runs.jsonl");
    let first = whole.find('\n').unwrap();
    let zeros = format!("{}\0\0\0\0", &whole[..first + 20]);
    let cuts = [first, first + 1, first + 4, first + 30, whole.len() - 2].map(|length| &whole[..length]);
    for cut in cuts.into_iter().chain([&*zeros]) {
        desk.write("runs.jsonl", cut);
        assert_holds(&desk.bench("summary runs.jsonl", 0).0, "over 1 problem;");
        let (summary, log) = desk.bench(command, 0);
        assert_holds(&log, "resuming with 1 of 2 runs done");
        assert_eq!(log.contains("line 2 is cut short"), cut.len() > first + 1, "{log}");
        assert_holds(&summary, "over 2 problems;");
        assert!(desk.read("runs.jsonl").starts_with(&whole[..=first]) && desk.runs("runs.jsonl").len() == 2);
    }
}

#[test]
fn a_run_is_known_by_the_contents_of_its_instance_and_by_its_settings() {
    let desk = Desk::new();
    let runs_after = |arguments: &str| {
        desk.bench(&format!("{arguments} --solver native -o runs.jsonl"), 0);
        desk.runs("runs.jsonl").len()
    };
    desk.write("moved.yaml", &desk.read("1.yaml"));
    assert_eq!(runs_after("1.yaml moved.yaml"), 1);
    assert_eq!(runs_after("moved.yaml"), 1);
    assert_eq!(runs_after("1.yaml --time-limit 30"), 2);
    assert_eq!(runs_after("1.yaml --without-returns all"), 3);
    assert_eq!(runs_after("1.yaml --service-time 1,2,1"), 5);
    desk.write("1.yaml", &desk.read("1.yaml").replace("sd: 3", "sd: 4"));
    assert_eq!(runs_after("1.yaml"), 6);
    let summary = desk.bench("summary runs.jsonl", 0).0;
    assert_holds(&summary, "native, limit 30 s");
    assert_holds(&summary, "the 1 of 5 problems that every method has run");
}

#[test]
fn a_file_that_is_no_journal_of_ours_is_left_as_it_is() {
    let desk = Desk::new();
    for (text, message) in [
        ("my notes", "line 1 is not a run"),
        ("{\"format\":1}", "line 1 is not a run"),
        ("\n{\"format\":1,\"inst\n{\"format\":", "line 2 is not a run"),
        ("{\"format\":3}\n", "has format 3, and this release reads format 2"),
    ] {
        desk.write("other.jsonl", text);
        assert_holds(&desk.bench("1.yaml -o other.jsonl", 2).1, message);
        assert_eq!(desk.read("other.jsonl"), text);
    }
}

#[test]
fn a_journal_of_format_1_is_resumed() {
    let (desk, saved) = (Desk::new(), common::path("tests/data/format-1/bench.jsonl"));
    let saved = std::fs::read_to_string(saved).unwrap();
    desk.write("runs.jsonl", &saved);
    let methods = "--solver native,microlp --formulation compact,indexed";
    let (table, log) = desk.bench(&format!("1.yaml 2.yaml {methods} --by instance -o runs.jsonl"), 0);
    assert_holds(&log, "resuming with 6 of 6 runs done");
    assert_holds(&table, "167.547");
    assert_eq!(desk.read("runs.jsonl"), saved);
}

#[test]
fn gnu_parallel_spreads_a_campaign_and_merge_gathers_it() {
    if !common::installed("parallel") {
        return;
    }
    let desk = Desk::new();
    let methods = "--solver native,microlp --service-time 0,2";
    let parallel = |output: &str| {
        let mut command = std::process::Command::new("parallel");
        command.current_dir(desk.folder()).env("PARALLEL_HOME", desk.folder());
        command.args(["--jobs", "2", "--quote", env!("CARGO_BIN_EXE_stockfront")]);
        command.args(
            format!("bench 1.yaml 2.yaml 3.yaml {methods} --shard {{}}/4 -o {output} ::: 1 2 3 4").split(' '),
        );
        finish(command, 0);
    };
    parallel("shard-{}.jsonl");
    for shard in 1..=4 {
        let runs = desk.runs(&format!("shard-{shard}.jsonl"));
        let solvers: BTreeSet<_> = runs.iter().map(|run| run["solver"].as_str()).collect();
        assert_eq!((runs.len(), solvers.len()), (3, 2), "shard {shard}");
    }
    let reordered = format!("3.yaml 1.yaml 2.yaml {methods}");
    assert_holds(&desk.bench(&format!("{reordered} --shard 2/4 -o shard-2.jsonl"), 0).1, "3 of 3 runs done");

    assert_holds(&desk.bench("merge shard-1.jsonl", 2).1, "-o FILE.jsonl");
    desk.bench("merge shard-1.jsonl shard-2.jsonl -o merged.jsonl", 0);
    desk.bench("merge shard-2.jsonl shard-3.jsonl shard-4.jsonl merged.jsonl -o merged.jsonl", 0);
    parallel("shared.jsonl");
    for journal in ["merged.jsonl", "shared.jsonl"] {
        assert_holds(&desk.bench(&format!("{reordered} -o {journal}"), 0).1, "12 of 12 runs done");
        assert_eq!(desk.runs(journal).len(), 12);
    }
}
