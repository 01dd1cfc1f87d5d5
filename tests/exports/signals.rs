//! Signals, while a solver is at work.
#![cfg(unix)]

use std::os::unix::fs::PermissionsExt;
use std::process::{Command, Stdio};
use std::time::Duration;

use nix::sys::signal::{SIGCONT, SIGHUP, SIGINT, SIGSTOP, SIGTERM, Signal};
use nix::unistd::Pid;
use serde_json::Value;

use super::Desk;
use crate::common::process::{Running, path_with, runs, wait_for, with_default_signals};
use crate::common::{self, installed};

/// `stockfront solve`, with a temporary folder of its own.
struct Run {
    process: Running,
    desk: Desk,
}

impl Run {
    fn start(desk: Desk, launcher: &str, arguments: &str) -> Self {
        std::fs::create_dir(desk.path("tmp")).unwrap();
        let path = path_with(desk.folder());
        let mut command = with_default_signals(launcher);
        command.args([env!("CARGO_BIN_EXE_stockfront"), "solve", "network.yaml", "-o", "plan.json"]);
        command.args(arguments.split(' ')).current_dir(desk.folder());
        command.env("TMPDIR", desk.path("tmp")).env("PATH", path).stdout(Stdio::null()).stderr(Stdio::null());
        Self { process: Running::start(&mut command), desk }
    }

    /// With a `glpsol` that notes its process id, runs `script`, and outlasts the test.
    fn with_stand_in(launcher: &str, script: &str) -> (Self, Pid) {
        let desk = Desk::minner();
        let work = format!("{script}\necho \"pid $$ .\"; exec sleep 100");
        desk.write("glpsol", format!("#!/bin/sh\ncase \"$*\" in *freemps*) {work};; esac\n"));
        std::fs::set_permissions(desk.path("glpsol"), std::fs::Permissions::from_mode(0o755)).unwrap();
        let mut run = Self::start(desk, launcher, "--solver glpk");
        let id = run.await_log(" .").split(' ').nth(1).unwrap().parse().unwrap();
        (run, Pid::from_raw(id))
    }

    /// The solver's log, once it has these words.
    #[track_caller]
    fn await_log(&mut self, words: &str) -> String {
        let mut found = None;
        wait_for(&format!("{words:?} in the solver's log"), || {
            let folders = std::fs::read_dir(self.desk.path("tmp")).unwrap().flatten();
            let mut logs = folders.flat_map(|folder| std::fs::read_to_string(folder.path().join("log.txt")));
            found = logs.find(|log| log.contains(words));
            found.is_some() || self.process.has_ended()
        });
        found.expect("it ended before the signal")
    }

    fn send(&self, signal: Signal) {
        self.process.send(signal);
    }

    #[track_caller]
    fn ends_clean(&mut self, code: i32) {
        assert_eq!(self.process.exit_code(), Some(code));
        assert_eq!(std::fs::read_dir(self.desk.path("tmp")).unwrap().count(), 0);
    }

    fn result(&self) -> Value {
        serde_json::from_str(&self.desk.read("plan.json")).unwrap()
    }
}

#[test]
fn each_signal_ends_the_solver_removes_its_folder_and_leaves_a_result() {
    for (signal, code) in [(SIGINT, 130), (SIGTERM, 143), (SIGHUP, 129)] {
        let (mut run, solver) = Run::with_stand_in("env", ":");
        run.send(signal);
        // `timeout` and a closing terminal both signal twice.
        if signal != SIGINT {
            run.send(signal);
        }
        run.ends_clean(code);
        assert!(!runs(solver), "{signal}");
        assert_eq!(run.result()["stopped"], "interrupted");
    }
}

#[test]
fn a_second_ctrl_c_ends_a_solver_that_ignores_the_first() {
    let deaf = "trap 'echo heard' INT; echo \"pid $$ .\"; for tick in $(seq 2000); do sleep 0.05; done";
    let (mut run, solver) = Run::with_stand_in("env", deaf);
    run.send(SIGINT);
    run.await_log("heard");
    run.send(SIGINT);
    run.ends_clean(130);
    // SIGKILL takes effect a moment after it is sent.
    wait_for("the solver to end", || !runs(solver));
}

#[test]
fn nohup_still_shields_a_run() {
    let (mut run, _) = Run::with_stand_in("nohup", ":");
    run.send(SIGHUP);
    run.send(SIGINT);
    run.ends_clean(130);
}

#[test]
fn ctrl_c_keeps_the_plan_that_the_solver_has_found() {
    for (solver, program, found) in [("cbc", "cbc", "Integer solution of"), ("glpk", "glpsol", ">>>>>")] {
        if !installed(program) {
            continue;
        }
        // So many breakpoints keep any solver busy.
        let arguments = format!("--solver {solver} --formulation paper --breakpoints 60");
        let desk = Desk::with("instances/electronics.yaml");
        let without_a_solve = desk.cost("solve", &format!("{arguments} --time-limit 0"));
        let mut run = Run::start(desk, "env", &arguments);
        run.await_log(found);
        run.send(SIGINT);
        run.ends_clean(130);
        let result = run.result();
        let optimum: f64 = common::expected("electronics-front")[0][1].parse().unwrap();
        let [bound, cost] = ["bound", "cost"].map(|key| result[key].as_f64().unwrap());
        assert!(0.0 < bound && bound <= optimum && cost < without_a_solve, "{solver}: {bound}, {cost}");
    }
}

/// A stopped process stands for a busy machine.
#[test]
fn a_default_export_does_not_depend_on_how_long_it_takes() {
    let desk = Desk::with("instances/electronics.yaml");
    desk.run("export", "--service-time 20 -o quick.lp", 0);
    let mut command = Command::new(env!("CARGO_BIN_EXE_stockfront"));
    command.args(["export", "network.yaml", "--service-time", "20", "-o", "slow.lp"]);
    let mut export = Running::start(command.current_dir(desk.folder()).stdout(Stdio::null()));
    for (wait, signal) in [(150, SIGSTOP), (10_500, SIGCONT)] {
        std::thread::sleep(Duration::from_millis(wait));
        export.send(signal);
    }
    assert_eq!(export.exit_code(), Some(0));
    assert!(desk.read("slow.lp") == desk.read("quick.lp"));
}
