//! What the integration tests share.

pub mod conformance;
pub mod practice;
pub mod process;
pub mod random;
pub mod run;

use std::path::PathBuf;

use stockfront::Periods;
use stockfront::network::Network;
use stockfront::solver::{Budget, Solution, Solver};

/// A path in the repository.
pub fn path(relative: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// One of the papers' instances, by name.
pub fn instance(name: &str) -> Network {
    stockfront::input::read(path(&format!("instances/{name}.yaml"))).unwrap()
}

/// The optimum, or the proof that there is no plan. A solver that gives up must not pass for either.
#[track_caller]
pub fn proved(solver: &dyn Solver, network: &Network, limit: Option<Periods>) -> Solution {
    let solution = solver.solve(network, limit, &Budget::default()).unwrap();
    assert!(solution.is_proved(), "{} stopped: {:?}", solver.name(), solution.stop());
    solution
}

/// A file of the third-party data, or `None`, with a line that says so, if the data is not there.
pub fn data(relative: &str) -> Option<PathBuf> {
    let folder = std::env::var_os("STOCKFRONT_DATA").filter(|folder| !folder.is_empty());
    if folder.is_none() {
        skip(&format!("{relative} needs STOCKFRONT_DATA"));
    }
    let folder = folder?;
    // The data is not ours to hand out, so a CI without it can say so.
    if folder == "none" {
        report_skip(&format!("{relative} needs third-party data"));
        return None;
    }
    Some(PathBuf::from(folder).join(relative))
}

/// The rows of a table of reference values, without its heading.
pub fn expected(name: &str) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(path(&format!("tests/data/expected/{name}.csv"))).unwrap();
    assert!(text.lines().count() > 1, "{name} has no rows");
    text.lines().skip(1).map(|line| line.split(',').map(str::to_owned).collect()).collect()
}

/// The binary, started in the repository.
pub fn stockfront() -> assert_cmd::Command {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_stockfront"));
    command.current_dir(path("")).timeout(process::LONGEST_COMMAND);
    command
}

/// Within `tolerance` of `expected`: relative, or absolute below 1.
#[track_caller]
pub fn assert_close(actual: f64, expected: f64, tolerance: f64, context: impl std::fmt::Display) {
    assert!(
        (actual - expected).abs() <= tolerance * expected.abs().max(1.0),
        "{context}: {actual}, expected {expected}"
    );
}

/// Whether a program is on the `PATH`; if not, a line says so.
pub fn installed(program: &str) -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let found = std::env::split_paths(&path).any(|folder| folder.join(program).is_file());
    if !found {
        skip(&format!("a test needs the program {program}"));
    }
    found
}

/// The Python with the outside solvers and the browser driver; or `None`, with a line that says so.
pub fn python() -> Option<std::process::Command> {
    let python = std::env::var_os("STOCKFRONT_PYTHON").filter(|python| !python.is_empty());
    if python.is_none() {
        skip("a test needs STOCKFRONT_PYTHON");
    }
    python.map(std::process::Command::new)
}

/// Under CI a skip fails, or a test could stop running without anyone noticing.
fn skip(reason: &str) {
    let in_ci =
        std::env::var_os("CI").is_some_and(|value| !["", "0", "false"].iter().any(|off| value == *off));
    assert!(!in_ci, "{reason}, and no test may be skipped where CI is set");
    report_skip(reason);
}

/// Written directly, because the test harness hides what `eprintln!` prints.
fn report_skip(reason: &str) {
    std::io::Write::write_all(&mut std::io::stderr(), format!("skipped: {reason}\n").as_bytes()).unwrap();
}
