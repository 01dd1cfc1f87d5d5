//! Gurobi, which also takes true square roots, as nonconvex quadratic rows.

use std::time::Duration;

use serde_json::Value;

use super::output::{by_name, is_bound};
use super::tool::{Call, MODEL, Package, Tool};
use crate::program::Program;
use crate::solver::SolveError;
use crate::solver::backends::backend::{Answer, Backend, Request, Verdict};

const GUROBI: Tool = Tool {
    program: "gurobi_cl",
    install: "it comes with the Gurobi Optimizer",
    version_arguments: &["--version"],
    version_label: "Gurobi Optimizer version",
    package: Some(Package { name: "gurobipy", script: include_str!("run_gurobi.py") }),
    past_licence: &["Model too large for size-limited license", "No Gurobi license found", "License expired"],
};
/// Every interface of Gurobi reads this file from its working folder.
const SETTINGS: &str = "gurobi.env";
const SOLUTION: &str = "solution.json";

// Gurobi's "Optimization Status Codes".
const OPTIMAL: u8 = 2;
const INFEASIBLE: u8 = 3;
const INFEASIBLE_OR_UNBOUNDED: u8 = 4;

pub(in crate::solver::backends) struct Gurobi;

impl Backend for Gurobi {
    fn version(&self) -> Result<String, SolveError> {
        GUROBI.version()
    }

    fn can_take_care(&self) -> bool {
        true
    }

    fn solve(&self, program: &Program, request: &Request<'_>) -> Result<Answer, SolveError> {
        let model = if program.roots.is_empty() { MODEL } else { "model.lp" };
        let output = GUROBI
            .run(&request.applied_to(program), model, request.clock, |time| call(model, request, time))?;
        let Some(solution) =
            output.file(SOLUTION).and_then(|json| serde_json::from_slice::<Value>(&json).ok())
        else {
            return output.without_answer();
        };
        let figure = |name: &str| number(&solution["SolutionInfo"][name]);
        let columns = solution["Vars"].as_array().into_iter().flatten();
        let named: Vec<_> =
            columns.filter_map(|column| column["VarName"].as_str().zip(number(&column["X"]))).collect();
        let verdict = match figure("Status").map(|code| code as u8) {
            Some(OPTIMAL) => Verdict::Optimal,
            Some(INFEASIBLE | INFEASIBLE_OR_UNBOUNDED) => Verdict::Infeasible,
            _ => output.unfinished()?,
        };
        let bound = if request.relax {
            figure("ObjVal").filter(|_| verdict == Verdict::Optimal)
        } else {
            figure("ObjBound")
        };
        let nodes = figure("NodeCount").map(|nodes| nodes as u64);
        Ok(Answer {
            values: by_name(program, &named),
            bound: bound.filter(is_bound),
            nodes,
            ..Answer::bare(verdict)
        })
    }
}

/// Older releases write their numbers as text.
fn number(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| value.as_str()?.parse().ok())
}

fn call(model: &str, request: &Request<'_>, time: Option<Duration>) -> Call {
    let (gap, tolerance) = (request.gap, request.tolerance());
    let mut settings = format!(
        "Threads 1\nMIPGap {gap:e}\nMIPGapAbs 0\nIntFeasTol {tolerance:e}\nFeasibilityTol {tolerance:e}\nNonConvex 2\n"
    );
    if let Some(time) = time {
        settings += &format!("TimeLimit {:e}\n", time.as_secs_f64());
    }
    if request.careful {
        settings += "Presolve 0\n";
    }
    Call {
        arguments: vec![format!("ResultFile={SOLUTION}"), model.to_owned()],
        settings: Some((SETTINGS, settings)),
    }
}
