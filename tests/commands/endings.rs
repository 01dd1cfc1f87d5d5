//! How commands end: exit codes, time limits, Ctrl-C and closed pipes.

use std::fs::File;

use serde_json::json;

use super::Scratch;
use crate::common::process::Running;

/// No plan below a limit of 3.
const TIGHT: &str = "
defaults: {service_level: 0.9}
stages:
  - {id: mill, time: 4, holding_cost: 1, max_coverage: 2}
  - {id: shop, time: 2, holding_cost: 2, max_coverage: 1, demand: {mean: 10, sd: 3}}
arcs: [{from: mill, to: shop}]
";

#[test]
fn infeasible_is_3_and_still_writes_the_json() {
    let scratch = Scratch::new();
    scratch.write("tight.yaml", TIGHT);
    let solution = scratch.json(3, "solve tight.yaml");
    assert_eq!((&solution["status"], &solution["cost"]), (&json!("infeasible"), &json!(null)));
    assert_eq!(solution["conflict"]["stages"], json!(["mill", "shop"]));
    assert!(scratch.exits(3, "solve tight.yaml --quiet").err.contains("\"mill\" -> \"shop\""));

    assert_eq!(scratch.json(3, "front tight.yaml --to 2")["points"][2]["status"], "infeasible");
    let front = scratch.json(0, "front tight.yaml");
    assert_eq!((&front["complete"], &front["points"][2]["status"]), (&json!(true), &json!("infeasible")));
    assert_eq!(front["points"][3]["status"], "optimal");
}

#[test]
fn bad_input_and_usage_are_2() {
    let scratch = Scratch::new();
    scratch.write("bad.yaml", &TIGHT.replace("to: shop", "to: shopp"));
    scratch.refuses("solve bad.yaml", "did you mean \"shop\"?");
    scratch.refuses("solve missing.yaml", "missing.yaml");
    std::fs::File::create(scratch.path("huge.yaml")).unwrap().set_len(257 << 20).unwrap();
    scratch.refuses("site reorder huge.yaml", "over 256 MiB");
    scratch.refuses("", "Usage");
    let options = [
        ("--service-time -1", "at least 0"),
        ("--service-time nan", "finite"),
        ("--time-limit -1", "at least 0"),
        ("--gap 1", "below 1"),
        ("--threads 0", "--threads"),
        ("--time-step 0", "above 0"),
        ("--solver native --formulation paper", "cannot use --formulation"),
        ("--solver abacus", "possible values"),
    ];
    for (option, words) in options {
        scratch.refuses(&format!("solve instances/minner-1.yaml {option}"), words);
    }
    scratch.refuses("front instances/minner-1.yaml --from 3 --to 1", "is empty");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_1() {
    let printed = Scratch::new().exits(1, "solve instances/minner-1.yaml -o /dev/full");
    assert!(printed.err.contains("cannot write /dev/full"), "{}", printed.err);
}

#[test]
fn a_result_without_a_proof_is_0_and_says_so_in_every_format() {
    let scratch = Scratch::new();
    let stopped = "instances/minner-1.yaml --solver enumerate --time-limit 0";
    let solution = scratch.json(0, &format!("solve {stopped}"));
    assert_eq!((&solution["status"], &solution["stopped"]), (&json!("unknown"), &json!("time limit")));
    assert_eq!(scratch.json(0, &format!("front {stopped}"))["complete"], false);
    let printed = scratch.exits(0, &format!("front {stopped}"));
    assert!(
        printed.out.contains("Incomplete front") && printed.err.contains("incomplete"),
        "{}",
        printed.out
    );

    for format in ["table", "json", "csv"] {
        let rough = format!(
            "solve instances/minner-1.yaml --solver microlp --breakpoints 2 --quiet --format {format}"
        );
        let printed = scratch.exits(0, &rough);
        assert!(printed.out.to_lowercase().contains("feasible") && printed.err.is_empty(), "{}", printed.out);
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let scratch = Scratch::new();
    let fronts = ["table", "json", "csv", "xlsx"]
        .map(|format| format!("front instances/minner-1.yaml --format {format}"));
    for arguments in
        fronts.iter().map(String::as_str).chain(["example minner-1", "completions zsh", "--help"])
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let errors = File::create(scratch.path("errors")).unwrap();
        let code = Running::start(scratch.command(arguments).stdout(writer).stderr(errors)).exit_code();
        assert_eq!((code, scratch.read("errors").as_str()), (Some(0), ""), "{arguments}");
    }
}

/// A stand-in for CBC presses Ctrl-C, so the signal comes at a known point of the sweep: the
/// infeasible limits 0 to 2 need no solver, and the first feasible one does.
#[cfg(unix)]
#[test]
fn ctrl_c_is_130_and_keeps_the_finished_points() {
    use std::os::unix::fs::PermissionsExt;

    use crate::common::process::{path_with, with_default_signals};

    let scratch = Scratch::new();
    scratch.write("tight.yaml", TIGHT);
    scratch.write("cbc", "#!/bin/sh\ncase \"$*\" in *solve*) kill -INT $PPID; exec /bin/sleep 20;; esac\necho 'Version: 2.10.0'\n");
    std::fs::set_permissions(scratch.path("cbc"), std::fs::Permissions::from_mode(0o755)).unwrap();
    let mut command = with_default_signals(env!("CARGO_BIN_EXE_stockfront"));
    command.args("front tight.yaml --to 6 --solver cbc --threads 1 -o front.json".split(' '));
    command.current_dir(scratch.path("")).env("PATH", path_with(&scratch.path("")));
    let log = File::create(scratch.path("log")).unwrap();
    let code = Running::start(command.stdout(std::process::Stdio::null()).stderr(log)).exit_code();
    let log = scratch.read("log");
    assert_eq!(code, Some(130), "{log}");
    assert!(log.contains("incomplete"), "{log}");

    let front: serde_json::Value = serde_json::from_str(&scratch.read("front.json")).unwrap();
    let points = front["points"].as_array().unwrap();
    assert_eq!(front["complete"], false);
    assert!(points[..3].iter().all(|point| point["status"] == "infeasible"), "{front}");
    assert!(points.len() < 7 && points[points.len() - 1]["stopped"] == "interrupted", "{front}");
}
