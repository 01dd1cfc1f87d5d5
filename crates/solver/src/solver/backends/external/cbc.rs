//! COIN-OR's CBC.

use std::time::Duration;

use super::output::word_after;
use super::tool::{MODEL, Tool};
use crate::program::Program;
use crate::solver::backends::backend::{Answer, Backend, Request, Verdict};
use crate::solver::{SolveError, Stop};

const CBC: Tool = Tool {
    program: "cbc",
    install: "`apt install coinor-cbc` or `brew install cbc`",
    version_arguments: &["-quit"],
    version_label: "Version:",
    package: None,
    past_licence: &[],
};

/// The text solution has the status. Its values have only eight digits, so they come from the binary one.
const STATUS: &str = "solution.txt";
const VALUES: &str = "solution.bin";

/// The log gives the bound to three decimals.
const BOUND_ROUNDING: f64 = 5e-4;

pub(in crate::solver::backends) struct Cbc;

impl Backend for Cbc {
    fn version(&self) -> Result<String, SolveError> {
        CBC.version()
    }

    fn solve(&self, program: &Program, request: &Request<'_>) -> Result<Answer, SolveError> {
        let output = CBC.run(program, MODEL, request.clock, |time| arguments(request, time).into())?;
        // CBC exits with 0 even where it could not read the model.
        let (Some(status), Some(values)) = (
            output.file(STATUS),
            output.file(VALUES).and_then(|bytes| values(&bytes, program.columns.len())),
        ) else {
            return output.without_answer();
        };
        let status = String::from_utf8_lossy(status.split(|&byte| byte == b'\n').next().unwrap_or_default());
        let nodes = word_after(&output.log, "Enumerated nodes:").and_then(|word| word.parse().ok());
        if status.starts_with("Optimal") && output.stop == Some(Stop::Interrupt) {
            // The signal can cut a part of the search short without a trace in the status.
            Ok(Answer { values: Some(values), nodes, ..output.without_answer()? })
        } else if status.starts_with("Optimal") {
            let objective = program.objective(&values);
            let slack = if status.contains("within gap") { request.gap * objective.abs() } else { 0.0 };
            Ok(Answer {
                verdict: Verdict::Optimal,
                values: Some(values),
                bound: Some(objective - slack),
                nodes,
                basis: None,
            })
        } else if status.starts_with("Stopped") {
            let found = !request.relax && !status.contains("no integer solution");
            let bound = word_after(&output.log, "Lower bound:").and_then(|word| word.parse::<f64>().ok());
            let stop = output.stop.or_else(|| status.contains("on time").then_some(Stop::TimeLimit));
            Ok(Answer {
                verdict: Verdict::Stopped(
                    stop.unwrap_or_else(|| Stop::Failure(format!("cbc says {status:?}"))),
                ),
                values: found.then_some(values),
                bound: bound.map(|bound| bound - BOUND_ROUNDING),
                nodes,
                basis: None,
            })
        } else if status.to_lowercase().contains("infeasible") && output.stop.is_none() {
            // With the time up, CBC also calls a model infeasible whose preprocessing it gave up.
            Ok(Answer { nodes, ..Answer::bare(Verdict::Infeasible) })
        } else {
            output.without_answer()
        }
    }
}

fn arguments(request: &Request<'_>, time: Option<Duration>) -> Vec<String> {
    let limit = time.map_or_else(String::new, |time| {
        format!("-timeMode elapsed -seconds {:.3}", time.as_secs_f64().clamp(1e-3, 1e9))
    });
    // By default a solution must be better by 1e-5 to count, which is more than the gap.
    let tolerances =
        format!("-ratioGap {:e} -increment 1e-9 -integerTolerance 1e-9 -primalTolerance 1e-9", request.gap);
    let solve = if request.relax { "-initialSolve" } else { "-solve" };
    let line = format!("{MODEL} {limit} {tolerances} {solve} -solution {STATUS} -saveSolution {VALUES}");
    line.split_whitespace().map(str::to_owned).collect()
}

/// The binary solution holds the numbers of rows and columns, the objective, two floats for each
/// row, and the value of each column.
fn values(bytes: &[u8], columns: usize) -> Option<Vec<f64>> {
    let (rows, _) = bytes.split_first_chunk()?;
    let (floats, _) = bytes.get(8..)?.as_chunks();
    let first = 1 + 2 * u32::from_ne_bytes(*rows) as usize;
    Some(floats.get(first..first + columns)?.iter().copied().map(f64::from_ne_bytes).collect())
}
