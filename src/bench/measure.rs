//! The inside of a worker: solves one task and times it.

use std::io::{self, BufRead, Write};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::machine::cpu_seconds;
use super::{Ending, Method, Outcome, Task};
use crate::network::{Instance, Network};
use crate::plan::Problem;
use crate::program::Size;
use crate::solver::{Budget, Interrupt, Solution, SolveError, Stop};

/// How long a solver gets to clean up once nobody waits for it.
pub(super) const WIND_DOWN: Duration = Duration::from_secs(1);

/// The one line that a worker reads.
#[derive(Serialize, Deserialize)]
pub(super) struct Order<I> {
    pub instance: I,
    pub task: Task,
    pub lp_bound: bool,
}

/// A line that a worker writes.
#[derive(Serialize, Deserialize)]
pub(super) enum Report {
    /// The instance is read, and the clock runs.
    Started,
    /// Sent again with the LP bound, so that a breakdown over that bound loses nothing else.
    Ended(Outcome),
}

/// Serves a [`Worker`](super::Worker) over standard input and output. It ends the process if
/// standard input closes, so that no solver outlives a campaign that was killed.
///
/// # Errors
///
/// If standard input does not hold a worker's order, or standard output is closed.
pub fn serve() -> io::Result<()> {
    let mut line = String::new();
    io::stdin().lock().read_line(&mut line)?;
    let Order::<Instance> { instance, task, lp_bound } = serde_json::from_str(&line)?;
    let network = Network::new(instance).map_err(io::Error::other)?;
    let (problem, method, budget) = (Problem::new(&network, task.limit), task.method, task.method.budget());
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(method.threads).build().map_err(io::Error::other)?;
    end_with_input(budget.interrupt.clone());

    send(&Report::Started)?;
    let mut outcome = pool.install(|| measure(problem, &method, &budget));
    send(&Report::Ended(outcome.clone()))?;
    if lp_bound && outcome.size.is_some() {
        let relaxed = method.choice().milp().and_then(|milp| milp.lp_bound(problem, &budget));
        outcome.lp_bound = relaxed.ok().flatten();
        send(&Report::Ended(outcome))?;
    }
    Ok(())
}

fn end_with_input(interrupt: Interrupt) {
    std::thread::spawn(move || {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        interrupt.raise();
        // The rest of the time is for removing an outside solver's folder.
        std::thread::sleep(WIND_DOWN / 2);
        crate::solver::abort(1);
    });
}

/// On a line of its own, whatever a linked solver has printed.
fn send(report: &Report) -> io::Result<()> {
    writeln!(io::stdout(), "\n{}", serde_json::to_string(report)?)
}

type Solved = Result<(Solution, Option<Size>), SolveError>;

fn measure(problem: Problem<'_>, method: &Method, budget: &Budget) -> Outcome {
    // The solver is chosen before the clock starts, as that can run a program to see that it is there.
    if method.solver.is_milp() {
        let milp = method.choice().milp();
        timed(|| milp?.solve_and_measure(problem, budget))
    } else {
        let solver = method.choice().build();
        timed(|| Ok((solver?.solve(problem.network(), problem.limit(), budget)?, None)))
    }
}

fn timed(solve: impl FnOnce() -> Solved) -> Outcome {
    let (cpu_start, start) = (cpu_seconds(), Instant::now());
    let solved = solve();
    let seconds = start.elapsed().as_secs_f64();
    let cpu_seconds = cpu_seconds().zip(cpu_start).map(|(end, start)| ((end - start) * 1e6).round() / 1e6);
    let (solution, size) = match solved {
        Ok(solved) => solved,
        Err(SolveError::Refused(reason)) => return Outcome::broken(Ending::Refused, reason, seconds),
        Err(SolveError::Failed(reason)) => return Outcome::broken(Ending::Failed, reason, seconds),
    };
    let (ending, reason) = match solution.stop() {
        None | Some(Stop::Approximation) => (Ending::Solved, None),
        Some(Stop::TimeLimit) => (Ending::TimeLimit, None),
        Some(stop) => (Ending::Failed, Some(stop.to_string())),
    };
    let (status, cost, bound, nodes) =
        (solution.status(), solution.cost(), solution.bound(), solution.nodes());
    Outcome { status, ending, reason, cost, bound, lp_bound: None, nodes, seconds, cpu_seconds, size }
}
