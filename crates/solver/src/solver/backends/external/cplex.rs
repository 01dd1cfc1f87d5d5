//! IBM's CPLEX, through its Interactive Optimizer.

use std::time::Duration;

use super::output::{by_name, is_bound, word_after};
use super::tool::{Call, MODEL, Package, Tool};
use crate::program::Program;
use crate::program::cplex_solution;
use crate::solver::SolveError;
use crate::solver::backends::backend::{Answer, Backend, Request, Verdict};

const CPLEX: Tool = Tool {
    program: "cplex",
    install: "it comes with CPLEX Optimization Studio",
    version_arguments: &["-c", "quit"],
    version_label: "Interactive Optimizer",
    package: Some(Package { name: "cplex", script: include_str!("run_cplex.py") }),
    past_licence: &["Problem size limits exceeded"],
};
const SETTINGS: &str = "settings.prm";
const SOLUTION: &str = "solution.sol";

// CPLEX's "Solution Status Codes".
const LP_OPTIMAL: u8 = 1;
const MIP_OPTIMAL: u8 = 101;
const MIP_WITHIN_GAP: u8 = 102;

/// The log gives the bound to eleven digits.
const BOUND_ROUNDING: f64 = 5e-11;

pub(in crate::solver::backends) struct Cplex;

impl Backend for Cplex {
    fn version(&self) -> Result<String, SolveError> {
        CPLEX.version()
    }

    fn can_take_care(&self) -> bool {
        true
    }

    fn solve(&self, program: &Program, request: &Request<'_>) -> Result<Answer, SolveError> {
        let output =
            CPLEX.run(&request.applied_to(program), MODEL, request.clock, |time| call(request, time))?;
        let solution = output.text(SOLUTION).unwrap_or_default();
        let figure =
            |name: &str| word_after(&solution, &format!("{name}=\""))?.split('"').next()?.parse::<f64>().ok();
        let logged = output.number("Current MIP best bound =").filter(is_bound);
        let logged = logged.map(|bound| bound - BOUND_ROUNDING * bound.abs());
        let (verdict, bound) = match figure("solutionStatusValue").map(|code| code as u8) {
            Some(LP_OPTIMAL | MIP_OPTIMAL) => (Verdict::Optimal, figure("objectiveValue")),
            Some(MIP_WITHIN_GAP) => (Verdict::Optimal, logged),
            // Without a solution there is no file to hold the status.
            None if output.log.to_lowercase().contains("integer infeasible") => (Verdict::Infeasible, None),
            _ => (output.unfinished()?, logged),
        };
        let values = named_values(&solution).and_then(|named| by_name(program, &named));
        Ok(Answer {
            values,
            bound,
            nodes: figure("MIPNodes").map(|nodes| nodes as u64),
            ..Answer::bare(verdict)
        })
    }
}

fn call(request: &Request<'_>, time: Option<Duration>) -> Call {
    let mut parameters = vec![
        ("Threads", 1.0),
        ("MIP_Tolerances_MIPGap", request.gap),
        ("MIP_Tolerances_AbsMIPGap", 0.0),
        ("MIP_Tolerances_Integrality", request.tolerance()),
        ("Simplex_Tolerances_Feasibility", request.tolerance()),
        ("Preprocessing_Presolve", f64::from(!request.careful)),
    ];
    parameters.extend(time.map(|time| ("TimeLimit", time.as_secs_f64())));
    let lines: String = parameters.iter().map(|(name, value)| format!("CPXPARAM_{name} {value}\n")).collect();
    let commands = [
        "-c",
        &format!("read {SETTINGS}"),
        &format!("read {MODEL}"),
        "optimize",
        "display solution bestbound",
        &format!("write {SOLUTION}"),
        "quit",
    ];
    // These names of parameters date from release 12.6.
    let settings = format!("CPLEX Parameter File Version 12.6.0.0\n{lines}");
    Call { arguments: commands.map(str::to_owned).into(), settings: Some((SETTINGS, settings)) }
}

/// The name and value of each column, if the file holds a feasible solution.
fn named_values(solution: &str) -> Option<Vec<(String, f64)>> {
    let columns = cplex_solution::columns(solution).ok()?;
    columns.into_iter().map(|(name, value)| Some((name, value.parse().ok()?))).collect()
}
