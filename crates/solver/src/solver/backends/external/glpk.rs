//! GLPK, through its program `glpsol`.

use std::time::Duration;

use super::output::{Output, word_after};
use super::tool::{MODEL, Tool};
use crate::program::{ColumnId, Domain, Program, Row, Sense, Sum};
use crate::solver::backends::backend::{Answer, Backend, Request, Verdict};
use crate::solver::{SolveError, Stop};

const GLPSOL: Tool = Tool {
    program: "glpsol",
    install: "`apt install glpk-utils` or `brew install glpk`",
    version_arguments: &["--version"],
    version_label: "LP/MIP Solver",
    package: None,
    past_licence: &[],
};
const SOLUTION: &str = "solution.txt";
/// `glpsol` dies of Ctrl-C without a solution, so it saves each better one here as it finds it.
const INCUMBENT: &str = "incumbent.txt";

/// The log gives the bound to ten digits.
const BOUND_ROUNDING: f64 = 5e-10;

/// A row that is off by more than this was held by an integer that was not quite whole.
const ROW_TOLERANCE: f64 = 1e-8;
/// How much [`with_twins`] tightens the tolerance on integers.
const TWIN_FACTOR: f64 = 1024.0;

pub(in crate::solver::backends) struct Glpk;

impl Backend for Glpk {
    fn version(&self) -> Result<String, SolveError> {
        GLPSOL.version()
    }

    fn solve(&self, program: &Program, request: &Request<'_>) -> Result<Answer, SolveError> {
        let first = run(program, request)?;
        let strays = |values: &[f64]| program.rows.iter().any(|row| excess(row, values) > ROW_TOLERANCE);
        if request.relax || first.verdict != Verdict::Optimal || !first.values.as_deref().is_some_and(strays)
        {
            return Ok(first);
        }
        let second = run(&with_twins(program), request)?;
        Ok(Answer {
            verdict: second.verdict,
            values: second.values.map(|values| values[..program.columns.len()].to_vec()).or(first.values),
            bound: first.bound.into_iter().chain(second.bound).reduce(f64::max),
            nodes: first.nodes.into_iter().chain(second.nodes).reduce(u64::saturating_add),
            basis: None,
        })
    }
}

fn excess(row: &Row, values: &[f64]) -> f64 {
    let left: f64 = row.terms.iter().map(|&(column, factor)| factor * values[column.0]).sum();
    match row.sense {
        Sense::AtMost => left - row.right_side,
        Sense::Equal => (left - row.right_side).abs(),
        Sense::AtLeast => row.right_side - left,
    }
}

/// `glpsol` takes a value within 1e-5 of a whole number for whole, and has no option for that. It
/// can save more than the gap that way. A whole twin at a large multiple of each integer leaves it
/// far less room, but slows the search, so this is a second attempt only.
fn with_twins(program: &Program) -> Program {
    let mut twinned = program.clone();
    for (index, column) in
        program.columns.iter().enumerate().filter(|(_, column)| column.domain != Domain::Continuous)
    {
        let (lower, upper) = (TWIN_FACTOR * column.lower, TWIN_FACTOR * column.upper);
        let twin = twinned.column(format!("twin_{index}"), Domain::Integer, lower, upper);
        twinned.row(format!("twinned_{index}"), twin, Sense::Equal, Sum::from(ColumnId(index)) * TWIN_FACTOR);
    }
    twinned
}

fn run(program: &Program, request: &Request<'_>) -> Result<Answer, SolveError> {
    let output = GLPSOL.run(program, MODEL, request.clock, |time| arguments(request, time).into())?;
    let Some(solution) = output.file(SOLUTION) else { return last_saved(&output, program) };
    let solution = String::from_utf8_lossy(&solution);
    let status = solution.lines().find_map(|line| line.strip_prefix("c Status:")).unwrap_or_default().trim();
    let (mut bound, nodes) = progress(&output.log);
    let values = values(&solution, program.columns.len()).filter(|_| status.ends_with("OPTIMAL"));
    let verdict = match &values {
        Some(values) if !status.ends_with("NON-OPTIMAL") => {
            bound = Some(program.objective(values));
            Verdict::Optimal
        }
        Some(_) if output.log.contains("GAP TOLERANCE REACHED") => Verdict::Optimal,
        _ if output.log.contains("TIME LIMIT EXCEEDED") => Verdict::Stopped(Stop::TimeLimit),
        _ if output.log.lines().any(|line| line.contains("HAS NO") && line.contains("FEASIBLE SOLUTION")) => {
            bound = None;
            Verdict::Infeasible
        }
        _ => return output.without_answer(),
    };
    Ok(Answer { values, bound, nodes, ..Answer::bare(verdict) })
}

/// The answer of a run that was ended from outside.
fn last_saved(output: &Output, program: &Program) -> Result<Answer, SolveError> {
    let saved = output.unfinished_file(INCUMBENT).and_then(|bytes| String::from_utf8(bytes).ok());
    let whole = saved.filter(|text| text.trim_end().ends_with("e o f"));
    let values = whole.and_then(|text| values(&text, program.columns.len()));
    let (bound, nodes) = progress(&output.log);
    Ok(Answer { values, bound, nodes, ..output.without_answer()? })
}

fn arguments(request: &Request<'_>, time: Option<Duration>) -> Vec<String> {
    // The limit is in whole seconds, and must fit an integer in milliseconds.
    let limit =
        time.map_or_else(String::new, |time| format!("--tmlim {}", time.as_secs_f64().ceil().min(2e6)));
    let mode = if request.relax {
        "--nomip".to_owned()
    } else {
        format!("--mipgap {:e} --save {INCUMBENT}", request.gap)
    };
    let line = format!("--freemps {MODEL} {limit} {mode} --write {SOLUTION}");
    line.split_whitespace().map(str::to_owned).collect()
}

/// A column's line is `j NUMBER VALUE`, or for a relaxation `j NUMBER STATUS VALUE DUAL`.
fn values(solution: &str, columns: usize) -> Option<Vec<f64>> {
    let value = |line: &str| line.strip_prefix("j ")?.split(' ').skip(1).find_map(|word| word.parse().ok());
    let values: Vec<f64> = solution.lines().filter_map(value).take(columns).collect();
    (values.len() == columns).then_some(values)
}

/// The bound and the nodes in the last line like `+ 5: mip = 1.73e+01 >= 1.65e+01 5.0% (3; 2)`,
/// which counts the open nodes and the finished ones.
fn progress(log: &str) -> (Option<f64>, Option<u64>) {
    let Some(line) = log.lines().rfind(|line| line.starts_with('+') && line.contains(">=")) else {
        return (None, None);
    };
    let bound =
        word_after(line, ">=").and_then(|word| word.parse::<f64>().ok()).filter(|bound| bound.is_finite());
    let counts = line.rsplit_once('(').map(|(_, counts)| counts.trim_end().trim_end_matches(')').split("; "));
    let nodes = counts.and_then(|counts| counts.map(|count| count.parse::<u64>().ok()).sum());
    (bound.map(|bound| bound - BOUND_ROUNDING * bound.abs()), nodes)
}

#[cfg(test)]
mod tests {
    use super::progress;

    #[test]
    fn reads_the_bound_and_the_nodes_from_the_last_progress_line() {
        let start = "+     3: mip =     not found yet >=              -inf        (1; 0)\n";
        assert_eq!(progress(start), (None, Some(1)));
        let log =
            format!("{start}+     5: >>>>>   1.737500000e+01 >=   1.650000000e+01   5.0% (3; 4)\nTIME LIMIT");
        let (bound, nodes) = progress(&log);
        assert!(bound.is_some_and(|bound| (16.499_999..16.5).contains(&bound)) && nodes == Some(7));
    }
}
