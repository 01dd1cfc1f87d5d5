//! The inside of a worker: solves one task and times it.

use std::io::{self, BufRead, Write};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};
use stockfront_model::network::{Instance, Network};
use stockfront_model::plan::Problem;
use stockfront_solver::front::{Front, Sweep};
use stockfront_solver::program::Size;
use stockfront_solver::solver::{Budget, Interrupt, Solution, SolveError, Solver, Status, Stop};

use super::machine::cpu_seconds;
use super::own::OwnSolver;
use super::{Ending, FrontOutcome, Outcome, Task};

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
    let mut outcome = pool.install(|| measure(problem, &task, &budget));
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
        stockfront_solver::solver::abort(1);
    });
}

/// On a line of its own, whatever a linked solver has printed.
fn send(report: &Report) -> io::Result<()> {
    writeln!(io::stdout(), "\n{}", serde_json::to_string(report)?)
}

fn measure(problem: Problem<'_>, task: &Task, budget: &Budget) -> Outcome {
    let (network, choice) = (problem.network(), task.method.choice());
    let run = |solver: &dyn Solver| {
        if task.whole_front {
            timed(|| whole_front(network, solver, budget))
        } else {
            timed(|| Ok(of_solution(&solver.solve(network, problem.limit(), budget)?, None)))
        }
    };
    // The solver is chosen before the clock starts, as that can run a program to see that it is there.
    if let Some(own) = &task.own {
        let solver = OwnSolver::new(own);
        let outcome = run(&solver);
        if solver.was_killed() && !task.whole_front {
            let reason = format!("it still ran after {:.0} s, and had written no answer", outcome.seconds);
            return Outcome::broken(Ending::Killed, reason, outcome.seconds);
        }
        outcome
    } else if task.method.solver.is_milp() && !task.whole_front {
        let milp = choice.milp();
        timed(|| {
            milp?.solve_and_measure(problem, budget).map(|(solution, size)| of_solution(&solution, size))
        })
    } else {
        choice.build().map_or_else(|refusal| timed(|| Err(refusal)), |solver| run(&*solver))
    }
}

fn timed(solve: impl FnOnce() -> Result<Outcome, SolveError>) -> Outcome {
    let (cpu_start, start) = (cpu_seconds(), Instant::now());
    let solved = solve();
    let seconds = start.elapsed().as_secs_f64();
    let cpu_seconds = cpu_seconds().zip(cpu_start).map(|(end, start)| ((end - start) * 1e6).round() / 1e6);
    match solved {
        Ok(outcome) => Outcome { seconds, cpu_seconds, ..outcome },
        Err(SolveError::Refused(reason)) => Outcome::broken(Ending::Refused, reason, seconds),
        Err(failure) => Outcome::broken(Ending::Failed, failure.to_string(), seconds),
    }
}

/// An outcome that is yet to be timed.
fn untimed(status: Status, stop: Option<&Stop>) -> Outcome {
    let (ending, reason) = match stop {
        None | Some(Stop::Approximation) => (Ending::Solved, None),
        // A run that the user interrupts is not kept, so this is the end of a front's time.
        Some(Stop::TimeLimit | Stop::Interrupt) => (Ending::TimeLimit, None),
        Some(Stop::Unproved) => (Ending::Unproved, None),
        Some(stop) => (Ending::Failed, Some(stop.to_string())),
    };
    Outcome { status, reason, ..Outcome::broken(ending, String::new(), 0.0) }
}

fn of_solution(solution: &Solution, size: Option<Size>) -> Outcome {
    let (cost, bound, nodes) = (solution.cost(), solution.bound(), solution.nodes());
    Outcome { cost, bound, nodes, size, ..untimed(solution.status(), solution.stop()) }
}

/// The time limit is for all points together.
fn whole_front(network: &Network, solver: &dyn Solver, budget: &Budget) -> Result<Outcome, SolveError> {
    let (interrupt, limit) = (budget.interrupt.clone(), budget.time_limit.unwrap_or(Duration::MAX));
    // The process ends with its one run, and this thread with it.
    std::thread::spawn(move || {
        std::thread::sleep(limit);
        interrupt.raise();
    });
    let front = Sweep::default().run(network, solver, budget)?;
    let nodes = front.points.iter().filter_map(|point| point.solution.nodes()).reduce(u64::saturating_add);
    let out_of_time = budget.interrupt.is_raised().then_some(&Stop::TimeLimit);
    let stops = || front.points.iter().filter_map(|point| point.solution.stop());
    let failure = stops().find(|stop| matches!(stop, Stop::Failure(_)));
    let stop =
        failure.or(out_of_time).or(stops().next()).or(Some(&Stop::Unproved)).filter(|_| !front.complete);
    Ok(Outcome { nodes, front: Some(FrontOutcome::new(&front)), ..untimed(status_of(&front), stop) })
}

fn status_of(front: &Front) -> Status {
    match front.efficient().next() {
        _ if front.is_infeasible() => Status::Infeasible,
        _ if front.complete => Status::Optimal,
        Some(_) => Status::Feasible,
        None => Status::Unknown,
    }
}
