//! microlp, which is pure Rust and always built in.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use microlp::{
    ComparisonOp, OptimizationDirection, Problem, Solution, SolveOptions, SolveOutcome, TerminationReason,
    Variable,
};

use super::backend::{Answer, Backend, Request, Verdict};
use crate::program::{Domain, Program, Sense};
use crate::solver::{Clock, SolveError, Stop};

/// The crate does not tell its version; a test holds this against `Cargo.lock`.
const VERSION: &str = "0.7.0";
/// microlp vouches for its verdicts where the coefficients of each row and column are this close.
const WIDEST_RATIO: f64 = 1e6;
/// It has no callback, so it works in slices, and reports after each.
const SLICE: Duration = Duration::from_millis(100);
/// How often the clock is read meanwhile.
const POLL: Duration = Duration::from_millis(20);

pub(super) struct Microlp;

impl Backend for Microlp {
    fn version(&self) -> Result<String, SolveError> {
        Ok(VERSION.to_owned())
    }

    fn solve(&self, program: &Program, request: &Request<'_>) -> Result<Answer, SolveError> {
        let (problem, columns) = problem(program, request.relax);
        let mut options = SolveOptions::default();
        // A slice can change the course of the search, which a limit on nodes is there to keep the same.
        options.time_limit = request.node_limit.is_none().then_some(SLICE);
        options.node_limit = request.node_limit;
        options.mip_gap = request.gap;
        options.int_tol = 1e-9;
        options.tolerances.feasibility = 1e-9;
        options.tolerances.prune_epsilon = 1e-12;
        // microlp reads its clock only every 1,000 pivots, and never in presolve, which on a large model
        // takes seconds. So it works on a thread of its own, which need not be waited for.
        let (sender, reports) = mpsc::channel();
        thread::Builder::new()
            .spawn(move || work(&problem, &columns, options, &sender))
            .map_err(|cause| SolveError::Failed(format!("cannot start microlp: {cause}")))?;
        let mut answer = follow(&reports, request.clock)?;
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

enum Report {
    /// What is known at the end of a slice.
    Paused(Answer),
    Ended(Result<Answer, SolveError>),
}

/// Solves slice by slice, until the end or until nobody listens.
fn work(problem: &Problem, columns: &[Variable], options: SolveOptions, reports: &Sender<Report>) {
    let (mut outcome, mut nodes) = (problem.solve_with(options), 0);
    let end = loop {
        match outcome {
            Ok(paused) if paused.termination_reason() == TerminationReason::TimeLimit => {
                if reports.send(Report::Paused(answer(columns, &paused))).is_err() {
                    return;
                }
                // A node that a slice cuts short starts again, so it would never end within slices too short.
                let mut options = paused.last_resume_options();
                let stuck = std::mem::replace(&mut nodes, paused.stats().nodes_solved) == nodes;
                options.time_limit = options.time_limit.map(|slice| if stuck { 2 * slice } else { slice });
                outcome = paused.resume_with(options);
            }
            Ok(finished) => break Ok(answer(columns, &finished)),
            Err(microlp::Error::Infeasible) => break Ok(Answer::bare(Verdict::Infeasible)),
            Err(error) => break Err(SolveError::Failed(format!("microlp broke down: {error}"))),
        }
    };
    let _ = reports.send(Report::Ended(end));
}

/// The last report, or the latest one when the clock stops.
fn follow(reports: &Receiver<Report>, clock: &Clock) -> Result<Answer, SolveError> {
    let mut latest = Answer::bare(Verdict::Stopped(Stop::TimeLimit));
    loop {
        match reports.recv_timeout(POLL) {
            Ok(Report::Ended(answer)) => return answer,
            Ok(Report::Paused(answer)) => latest = answer,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                return Err(SolveError::Failed("microlp broke down".to_owned()));
            }
        }
        if let Some(stop) = clock.stop() {
            return Ok(Answer { verdict: Verdict::Stopped(stop), ..latest });
        }
    }
}

fn answer(columns: &[Variable], outcome: &SolveOutcome) -> Answer {
    let (solution, stats) = (outcome.solution(), outcome.stats());
    let verdict = match outcome.termination_reason() {
        TerminationReason::TimeLimit | TerminationReason::NodeLimit => Verdict::Stopped(Stop::TimeLimit),
        _ => Verdict::Optimal,
    };
    Answer {
        verdict,
        values: solution.map(|solution| columns.iter().map(|&column| solution.var_value(column)).collect()),
        bound: if outcome.is_optimal() { solution.map(Solution::objective) } else { stats.best_bound },
        nodes: Some(stats.nodes_solved),
        basis: None,
    }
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
    use super::*;
    use crate::solver::Budget;

    #[test]
    fn a_slice_that_never_ends_is_not_waited_for() {
        let (worker, reports) = mpsc::channel();
        let paused = Answer { bound: Some(3.0), ..Answer::bare(Verdict::Stopped(Stop::TimeLimit)) };
        worker.send(Report::Paused(paused)).unwrap();
        let answer = follow(&reports, &Budget::default().with_time_limit(SLICE).start()).unwrap();
        assert_eq!((answer.verdict, answer.bound), (Verdict::Stopped(Stop::TimeLimit), Some(3.0)));
    }

    #[test]
    fn the_version_is_the_locked_one() {
        let lock = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../Cargo.lock")).unwrap();
        let mut entry = lock.lines().skip_while(|&line| line != r#"name = "microlp""#);
        assert_eq!(entry.nth(1), Some(format!("version = {:?}", VERSION).as_str()));
    }
}
