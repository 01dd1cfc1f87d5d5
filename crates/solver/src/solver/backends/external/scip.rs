//! SCIP, which also takes true square roots.

use std::time::Duration;

use super::output::{by_name, is_bound, pairs};
use super::tool::{Call, MODEL, Package, Tool};
use crate::program::Program;
use crate::solver::SolveError;
use crate::solver::backends::backend::{Answer, Backend, Request, Verdict};

const SCIP: Tool = Tool {
    program: "scip",
    install: "`conda install scip` or `brew install scip`",
    version_arguments: &["--version"],
    version_label: "SCIP version",
    package: Some(Package { name: "pyscipopt", script: include_str!("run_scip.py") }),
    past_licence: &[],
};
const SETTINGS: &str = "settings.set";
const SOLUTION: &str = "solution.txt";

pub(in crate::solver::backends) struct Scip;

impl Backend for Scip {
    fn version(&self) -> Result<String, SolveError> {
        SCIP.version()
    }

    fn can_take_care(&self) -> bool {
        true
    }

    fn solve(&self, program: &Program, request: &Request<'_>) -> Result<Answer, SolveError> {
        let model = if program.roots.is_empty() { MODEL } else { "model.nl" };
        let output =
            SCIP.run(&request.applied_to(program), model, request.clock, |time| call(model, request, time))?;
        let status = output.log.lines().rfind(|line| line.starts_with("SCIP Status")).unwrap_or_default();
        let values = output.text(SOLUTION).and_then(|text| by_name(program, &pairs(text.lines())));
        let is_solved =
            status.ends_with("[optimal solution found]") || status.ends_with("[gap limit reached]");
        let verdict = match values {
            Some(_) if is_solved => Verdict::Optimal,
            _ if status.contains("[infeasible") => Verdict::Infeasible,
            _ => output.unfinished()?,
        };
        let bound = output.number("Dual Bound         :").filter(is_bound);
        let nodes = output.number("Solving Nodes      :").map(|nodes| nodes as u64);
        Ok(Answer { values, bound, nodes, ..Answer::bare(verdict) })
    }
}

/// SCIP divides its gap by the bound, not the cost, so it stops no sooner than we ask.
fn call(model: &str, request: &Request<'_>, time: Option<Duration>) -> Call {
    let mut settings =
        format!("limits/gap = {:e}\nnumerics/feastol = {:e}\n", request.gap, request.tolerance());
    if let Some(time) = time {
        settings += &format!("limits/time = {:e}\n", time.as_secs_f64());
    }
    if request.careful {
        settings += "presolving/maxrounds = 0\n";
    }
    let commands = format!("read {model} optimize write solution {SOLUTION} quit");
    Call {
        arguments: ["-s", SETTINGS, "-c", &commands].map(str::to_owned).into(),
        settings: Some((SETTINGS, settings)),
    }
}
