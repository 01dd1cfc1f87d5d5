//! microlp, which is pure Rust and always built in.

use std::time::Duration;

use microlp::{
    ComparisonOp, OptimizationDirection, Problem, SolveOptions, SolveOutcome, TerminationReason, Variable,
};

use super::backend::{Answer, Backend, Request, Verdict};
use crate::program::{Domain, Program, Sense};
use crate::solver::{SolveError, Stop};

/// The crate does not tell its version; a test holds this against `Cargo.lock`.
const VERSION: &str = "0.7.0";
/// microlp vouches for its verdicts where the coefficients of each row and column are this close.
const WIDEST_RATIO: f64 = 1e6;
/// It has no callback, so it works in slices, between which the clock is read.
const SLICE: Duration = Duration::from_millis(100);

pub(super) struct Microlp;

impl Backend for Microlp {
    fn version(&self) -> Result<String, SolveError> {
        Ok(VERSION.to_owned())
    }

    fn solve(&self, program: &Program, request: &Request<'_>) -> Result<Answer, SolveError> {
        let (problem, columns) = problem(program, request.relax);
        let mut options = SolveOptions::default();
        options.time_limit = Some(request.clock.remaining().map_or(SLICE, |remaining| remaining.min(SLICE)));
        options.mip_gap = request.gap;
        options.int_tol = 1e-9;
        options.tolerances.feasibility = 1e-9;
        options.tolerances.prune_epsilon = 1e-12;
        let mut outcome = problem.solve_with(options);
        let (outcome, verdict) = loop {
            match outcome {
                Ok(paused) if paused.termination_reason() == TerminationReason::TimeLimit => {
                    match request.clock.stop() {
                        Some(stop) => break (paused, Verdict::Stopped(stop)),
                        None => outcome = paused.resume(),
                    }
                }
                Ok(finished) => break (finished, Verdict::Optimal),
                Err(microlp::Error::Infeasible) => {
                    return Ok(Answer {
                        verdict: Verdict::Infeasible,
                        values: None,
                        bound: None,
                        nodes: None,
                    });
                }
                Err(error) => return Err(SolveError::Failed(format!("microlp broke down: {error}"))),
            }
        };
        let mut answer = answer(program, &columns, &outcome, verdict);
        if widest_ratio(program) > WIDEST_RATIO {
            answer.bound = None;
            if answer.verdict == Verdict::Optimal {
                let reason = "the model's coefficients are too far apart for a proof by microlp";
                answer.verdict = Verdict::Stopped(Stop::Failure(reason.to_owned()));
            }
        }
        Ok(answer)
    }
}

/// The last variable is fixed at 1 and carries the objective's constant, so that gaps count it.
fn problem(program: &Program, relax: bool) -> (Problem, Vec<Variable>) {
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let columns: Vec<Variable> = (program.columns.iter())
        .map(|column| match column.domain {
            Domain::Integer | Domain::Binary if !relax => {
                problem.add_integer_var(column.cost, (column.lower as i32, column.upper as i32))
            }
            _ => problem.add_var(column.cost, (column.lower, column.upper)),
        })
        .collect();
    problem.add_var(program.constant, (1.0, 1.0));
    for row in &program.rows {
        let sense = match row.sense {
            Sense::AtMost => ComparisonOp::Le,
            Sense::Equal => ComparisonOp::Eq,
            Sense::AtLeast => ComparisonOp::Ge,
        };
        let terms = row.terms.iter().map(|&(column, factor)| (columns[column.0], factor));
        problem.add_constraint(terms, sense, row.right_side);
    }
    (problem, columns)
}

fn answer(program: &Program, columns: &[Variable], outcome: &SolveOutcome, verdict: Verdict) -> Answer {
    let values: Option<Vec<f64>> =
        outcome.solution().map(|solution| columns.iter().map(|&column| solution.var_value(column)).collect());
    let stats = outcome.stats();
    let bound = if outcome.is_optimal() {
        values.as_ref().map(|values| program.objective(values))
    } else {
        stats.best_bound
    };
    Answer { verdict, values, bound, nodes: Some(stats.nodes_solved) }
}

/// The largest ratio between two coefficients of one row or of one column.
fn widest_ratio(program: &Program) -> f64 {
    const NONE: (f64, f64) = (f64::INFINITY, 0.0);
    let widen = |(least, most): (f64, f64), factor: f64| (least.min(factor.abs()), most.max(factor.abs()));
    let mut columns = vec![NONE; program.columns.len()];
    let mut rows = vec![NONE; program.rows.len()];
    for (row, range) in program.rows.iter().zip(&mut rows) {
        for &(column, factor) in &row.terms {
            (*range, columns[column.0]) = (widen(*range, factor), widen(columns[column.0], factor));
        }
    }
    rows.into_iter().chain(columns).map(|(least, most)| most / least).fold(1.0, f64::max)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_version_is_the_locked_one() {
        let lock = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.lock")).unwrap();
        let mut entry = lock.lines().skip_while(|&line| line != r#"name = "microlp""#);
        assert_eq!(entry.nth(1), Some(format!("version = {:?}", super::VERSION).as_str()));
    }
}
