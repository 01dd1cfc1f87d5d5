//! Solvers that crash, hang or lie, and campaigns that are killed. A script stands in for `cbc`.

use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use super::{Desk, assert_holds, finish};

const CAMPAIGN: &str = "1.yaml --solver native,cbc,microlp --no-lp-bound -o runs.jsonl";

/// The campaign, with a `cbc` that does `deed` when asked to solve. Its parent is the run's process.
fn with_cbc(desk: &Desk, deed: &str, options: &str) -> Command {
    desk.write("deed", deed);
    // Written by a shell: a file that this process had open could still be busy in another test's child.
    let script = r#"printf '%s\n' '#!/bin/sh' '[ "$1" = -quit ] || . "$DESK/deed"' > cbc && chmod +x cbc"#;
    assert!(Command::new("sh").current_dir(desk.folder()).args(["-c", script]).status().unwrap().success());
    let mut command = desk.process(format!("{CAMPAIGN} {options}").trim_end());
    let path = format!("{}:{}", desk.folder().display(), std::env::var("PATH").unwrap());
    command.env("PATH", path).env("DESK", desk.folder()).env("TMPDIR", desk.folder());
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
fn hanging(desk: &Desk) -> (Child, String) {
    let mut command = with_cbc(desk, r#"echo $$ > "$DESK/pid"; exec sleep 100"#, "");
    let campaign = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    wait_until(|| desk.path("pid").exists() && desk.read("pid").ends_with('\n'));
    (campaign, desk.read("pid").trim().to_owned())
}

fn wait_until(condition: impl Fn() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < Duration::from_secs(60), "waited in vain");
        std::thread::sleep(Duration::from_millis(50));
    }
}

/// Whether the process was there to take the signal.
fn signal(name: &str, process: &str) -> bool {
    Command::new("sh").args(["-c", &format!("kill -{name} {process}")]).output().unwrap().status.success()
}

#[test]
fn a_killed_campaign_leaves_no_solver_behind_and_resumes() {
    let desk = Desk::new();
    let (mut campaign, solver) = hanging(&desk);
    campaign.kill().unwrap();
    campaign.wait().unwrap();
    wait_until(|| !signal("0", &solver));
    assert_holds(&finish(with_cbc(&desk, "exit 1", ""), 0).1, "resuming with 1 of 3 runs done");
    assert_eq!(endings(&desk), ["solved", "failed", "solved"]);
}

#[test]
fn an_interrupt_keeps_the_finished_runs_only() {
    let desk = Desk::new();
    let (campaign, solver) = hanging(&desk);
    assert!(signal("INT", &campaign.id().to_string()));
    let output = campaign.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130));
    assert_holds(&String::from_utf8_lossy(&output.stdout), "native");
    assert_eq!(endings(&desk), ["solved"]);
    wait_until(|| !signal("0", &solver));
}
