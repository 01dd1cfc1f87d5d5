//! Runs an own method, and trusts nothing that it says: its plan is checked and priced here.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};

use serde::Deserialize;
use stockfront_model::network::Network;
use stockfront_model::plan::{Model, Plan, Problem, Space};
use stockfront_model::quantity::{Cost, Periods, Steps};
use stockfront_solver::solver::{
    Budget, Clock, Folder, Session, Solution, SolveError, Solver, Stop, last_lines,
};

use super::OwnMethod;
use super::flat::Flat;

/// A time from a MILP solver may miss a whole number by this much.
const WHOLE: f64 = 1e-4;

pub struct OwnSolver<'a> {
    method: &'a OwnMethod,
    /// Whether it had to be ended, and had left no answer.
    was_killed: AtomicBool,
}

/// What the method writes.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Answer {
    times: Option<Vec<f64>>,
    bound: Option<f64>,
    nodes: Option<u64>,
}

/// What a run of the method leaves.
struct Left {
    status: ExitStatus,
    answer: Option<Vec<u8>>,
    log: String,
}

impl<'a> OwnSolver<'a> {
    pub fn new(method: &'a OwnMethod) -> Self {
        Self { method, was_killed: AtomicBool::new(false) }
    }

    pub fn was_killed(&self) -> bool {
        self.was_killed.load(Ordering::Relaxed)
    }

    fn run(&self, flat: &Flat, clock: &Clock) -> io::Result<Left> {
        let folder = Folder::new()?;
        let [problem, answer, log] =
            ["problem.json", "answer.json", "log.txt"].map(|name| folder.path().join(name));
        let mut file = BufWriter::new(File::create(&problem)?);
        serde_json::to_writer(&mut file, flat)?;
        file.flush()?;
        let (program, arguments) = self.method.command.split_first().ok_or(io::ErrorKind::NotFound)?;
        let (mut command, output) = (Command::new(program), File::create(&log)?);
        command
            .args(arguments)
            .args([&problem, &answer])
            .stdin(Stdio::null())
            .stdout(output.try_clone()?)
            .stderr(output);
        let status = folder.run(&mut command, clock)?;
        Ok(Left {
            status,
            answer: fs::read(answer).ok(),
            log: String::from_utf8_lossy(&fs::read(log)?).into_owned(),
        })
    }

    fn judge(
        &self,
        space: &Space<'_>,
        left: &Left,
        budget: &Budget,
        stop: Option<Stop>,
    ) -> Result<Solution, SolveError> {
        let failed = |what: &str| {
            let ending = Some(last_lines(&left.log)).filter(|ending| !ending.is_empty());
            let ending = ending.map_or_else(String::new, |ending| format!("; its output ends: {ending:?}"));
            SolveError::Failed(format!("{what} ({}){ending}", left.status))
        };
        let was_ended = stop.is_some() && left.status.code().is_none();
        let answer: Answer = match left.answer.as_deref().map(serde_json::from_slice) {
            Some(Ok(answer)) => answer,
            _ if was_ended => {
                self.was_killed.store(true, Ordering::Relaxed);
                return Ok(Solution::new(None, Cost(0.0), budget, stop));
            }
            Some(Err(cause)) => {
                return Err(failed(&format!(
                    "its answer cannot be read: {}",
                    cause.to_string().replace('`', "\"")
                )));
            }
            None => return Err(failed("it wrote no answer")),
        };
        if answer.times.is_none() && stop.is_none() {
            return Err(failed("its answer has no times, though a plan exists"));
        }
        let plan = answer.times.map(|values| plan(space, &values)).transpose()?;
        let solution =
            Solution::new(plan, Cost(answer.bound.unwrap_or(0.0)), budget, stop.or(Some(Stop::Unproved)));
        Ok(answer.nodes.into_iter().fold(solution, Solution::with_nodes))
    }
}

fn plan(space: &Space<'_>, values: &[f64]) -> Result<Plan, SolveError> {
    let wanted = space.model.decisions().len();
    if values.len() != wanted {
        return Err(SolveError::Failed(format!(
            "its answer has {} times, and the problem {wanted} variables",
            values.len()
        )));
    }
    let mut assignment = space.start.clone();
    for decision in space.model.decisions() {
        let (place, first, last) = (decision.index(), space.earliest(decision), space.latest(decision));
        let value = values[place];
        if (value - value.round()).abs() > WHOLE || !(first.as_f64()..=last.as_f64()).contains(&value.round())
        {
            return Err(SolveError::Failed(format!(
                "its answer is not a plan: variable {place} is {value}, which is no whole number from {} to {}",
                first.0, last.0
            )));
        }
        assignment[decision] = Steps(value.round() as i32);
    }
    Ok(Plan::exact(space.problem, space.model.times(&assignment))?)
}

impl Solver for OwnSolver<'_> {
    fn name(&self) -> String {
        self.method.name.clone()
    }

    fn session<'a>(&'a self, network: &'a Network) -> Box<dyn Session + 'a> {
        Box::new(OwnSession { solver: self, network })
    }
}

struct OwnSession<'a> {
    solver: &'a OwnSolver<'a>,
    network: &'a Network,
}

impl Session for OwnSession<'_> {
    fn solve(&mut self, limit: Option<Periods>, budget: &Budget) -> Result<Solution, SolveError> {
        let clock = budget.start();
        let space = match Space::new(Model::new(self.network), Problem::new(self.network, limit)) {
            Ok(space) => space,
            Err(conflict) => return Ok(Solution::infeasible(conflict)),
        };
        let left = self.solver.run(&Flat::new(&space, budget)?, &clock);
        let left = left.map_err(|cause| SolveError::Failed(format!("cannot run it: {cause}")))?;
        self.solver.judge(&space, &left, budget, clock.stop())
    }
}
