//! Solvers that crash, hang or lie, and campaigns that are killed. A script stands in for `cbc`.

use std::fs::File;
use std::process::{Command, Stdio};

use nix::sys::signal::{SIGINT, SIGKILL};
use nix::unistd::Pid;

use super::{Desk, assert_holds, finish};
use crate::common::process::{self, Running, path_with, runs, wait_for};

const CAMPAIGN: &str = "1.yaml --solver native,cbc,microlp --no-lp-bound -o runs.jsonl";

/// The campaign, with a `cbc` that does `deed` when asked to solve. Its parent is the run's process.
fn with_cbc(desk: &Desk, deed: &str, options: &str) -> Command {
    desk.write("deed", deed);
    // Written by a shell: a file that this process had open could still be busy in another test's child.
    let script = r#"printf '%s\n' '#!/bin/sh' '[ "$1" = -quit ] || . "$DESK/deed"' > cbc && chmod +x cbc"#;
    let mut shell = Command::new("sh");
    shell.current_dir(desk.folder()).args(["-c", script]);
    assert!(process::output(shell).status.success());
    let mut command = desk.process(format!("{CAMPAIGN} {options}").trim_end());
    command.env("PATH", path_with(desk.folder())).env("DESK", desk.folder()).env("TMPDIR", desk.folder());
    command
}

fn endings(desk: &Desk) -> Vec<String> {
    desk.runs("runs.jsonl").iter().map(|run| run["ending"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn a_crash_is_recorded_and_repeated_only_on_request() {
    let desk = Desk::new();
    let (_, log) = finish(with_cbc(&desk, "kill -KILL $PPID", ""), 0);
    assert_holds(&log, "1 run broke down");
    assert_eq!(endings(&desk), ["solved", "crashed", "solved"]);
    assert_holds(&desk.bench("summary runs.jsonl --by run", 0).0, "SIGKILL");

    let deed = "echo out of licences; exit 7";
    finish(with_cbc(&desk, deed, ""), 0);
    assert_eq!(endings(&desk).len(), 3);
    finish(with_cbc(&desk, deed, "--retry"), 0);
    assert_eq!(endings(&desk), ["solved", "crashed", "solved", "failed"]);
    let table = desk.bench("summary runs.jsonl --by run", 0).0;
    assert!(table.contains("out of licences") && !table.contains("SIGKILL"), "{table}");
}

#[test]
fn a_run_that_ignores_its_time_limit_is_killed() {
    let desk = Desk::new();
    finish(with_cbc(&desk, "kill -STOP $PPID", "--time-limit 1"), 0);
    assert_eq!(endings(&desk)[1], "killed");
    assert_eq!(endings(&desk).len(), 3);
}

/// Starts the campaign, and returns once its `cbc` hangs, with the id of that process.
fn hanging(desk: &Desk) -> (Running, Pid) {
    let mut command = with_cbc(desk, r#"echo $$ > "$DESK/pid"; exec sleep 100"#, "");
    let campaign =
        Running::start(command.stdout(File::create(desk.path("table")).unwrap()).stderr(Stdio::null()));
    wait_for("the solver to start", || desk.path("pid").exists() && desk.read("pid").ends_with('\n'));
    (campaign, Pid::from_raw(desk.read("pid").trim().parse().unwrap()))
}

#[test]
fn a_killed_campaign_leaves_no_solver_behind_and_resumes() {
    let desk = Desk::new();
    let (mut campaign, solver) = hanging(&desk);
    campaign.send(SIGKILL);
    assert_eq!(campaign.exit_code(), None);
    wait_for("the solver to end", || !runs(solver));
    assert_holds(&finish(with_cbc(&desk, "exit 1", ""), 0).1, "resuming with 1 of 3 runs done");
    assert_eq!(endings(&desk), ["solved", "failed", "solved"]);
}

#[test]
fn an_interrupt_keeps_the_finished_runs_only() {
    let desk = Desk::new();
    let (mut campaign, solver) = hanging(&desk);
    campaign.send(SIGINT);
    assert_eq!(campaign.exit_code(), Some(130));
    assert_holds(&desk.read("table"), "native");
    assert_eq!(endings(&desk), ["solved"]);
    wait_for("the solver to end", || !runs(solver));
}
