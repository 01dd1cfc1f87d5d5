//! The record of one run: a line of a journal.

use std::fmt;

use serde::{Deserialize, Serialize};
use stockfront_model::quantity::{Cost, Periods};
use stockfront_solver::formulation::Formulation;
use stockfront_solver::program::Size;
use stockfront_solver::solver::{SolverName, Status};

use super::{FrontOutcome, Machine, Method, OwnMethod};

/// The newest version of the journal format that this release writes and reads.
pub const FORMAT: u32 = 2;

/// One method on one problem.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Task {
    /// A digest of the instance's contents, so that neither a moved file nor an edited one is mistaken.
    pub digest: String,
    /// The service-time limit; `None` stands for each stage's own.
    pub limit: Option<Periods>,
    /// The solver and its settings.
    #[serde(flatten)]
    pub method: Method,
    /// The program, if the solver is [`SolverName::Own`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub own: Option<OwnMethod>,
    /// Whether the problem is the whole front.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub whole_front: bool,
}

impl Task {
    /// A text that two tasks share only if they are equal.
    pub fn key(&self) -> String {
        format!("{self:?}")
    }

    /// What tables call its method, without the budget.
    pub fn method_name(&self) -> String {
        self.own.as_ref().map_or_else(|| self.method.to_string(), |own| own.name.clone())
    }

    /// The oldest format that can hold the task. An older release then reads all that it can, and
    /// takes no run for that of another method.
    pub(super) fn format(&self) -> u32 {
        use SolverName::{Cbc, Enumerate, Glpk, Highs, Microlp, Native};
        let is_old_solver = matches!(self.method.solver, Native | Highs | Microlp | Cbc | Glpk | Enumerate);
        let is_new =
            self.whole_front || self.method.tighten || self.method.formulation == Some(Formulation::Layered);
        if is_old_solver && !is_new { 1 } else { FORMAT }
    }
}

/// A task that was carried out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Run {
    /// The version of the format. It comes first, so that even a torn line shows what it is.
    pub format: u32,
    /// The instance's file, as it was named.
    pub instance: String,
    /// The number of stages.
    pub stages: usize,
    /// What was asked.
    #[serde(flatten)]
    pub task: Task,
    /// What came of it.
    #[serde(flatten)]
    pub outcome: Outcome,
    /// The software.
    pub versions: Versions,
    /// The hardware.
    pub machine: Machine,
    /// When it ended, in seconds since 1970.
    pub unix_time: u64,
}

/// The versions of the software behind a run.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Versions {
    /// That of this crate.
    pub stockfront: String,
    /// That of the solver.
    pub solver: Option<String>,
}

/// What a run found, and what that took.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outcome {
    /// What is known about the best plan.
    pub status: Status,
    /// How the run ended.
    pub ending: Ending,
    /// Why it broke down, if it did.
    pub reason: Option<String>,
    /// The exact price of the best plan.
    pub cost: Option<Cost>,
    /// No plan costs less.
    pub bound: Option<Cost>,
    /// The optimum of the linear relaxation, from a solve of its own that is not timed.
    pub lp_bound: Option<Cost>,
    /// The nodes of all search trees.
    pub nodes: Option<u64>,
    /// The wall-clock time to build and solve the model, without that to read the instance.
    pub seconds: f64,
    /// The same in processor time, over all threads and outside programs.
    pub cpu_seconds: Option<f64>,
    /// The size of the last program that the solver got.
    #[serde(flatten)]
    pub size: Option<Size>,
    /// The points, if the problem is a whole front. It then has no cost or bound of its own.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub front: Option<FrontOutcome>,
}

impl Outcome {
    pub(super) fn broken(ending: Ending, reason: String, seconds: f64) -> Self {
        Self {
            status: Status::Unknown,
            ending,
            reason: Some(reason),
            cost: None,
            bound: None,
            lp_bound: None,
            nodes: None,
            seconds,
            cpu_seconds: None,
            size: None,
            front: None,
        }
    }
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Ending {
    /// With a proof or, under fixed breakpoints, with the optimum of the approximation.
    Solved,
    /// The solver stopped at its time limit.
    TimeLimit,
    /// The solver would not start, as on a model that is too large.
    Refused,
    /// The solver gave up, or its answer was wrong.
    Failed,
    /// The process died.
    Crashed,
    /// The process ran far past its time limit.
    Killed,
    /// An own method ended in time with a plan, and no bound that proves it.
    Unproved,
}

impl Ending {
    /// Whether the run was refused, failed, crashed or was killed.
    pub fn is_breakdown(self) -> bool {
        !matches!(self, Self::Solved | Self::TimeLimit | Self::Unproved)
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Solved => "solved",
            Self::TimeLimit => "time limit",
            Self::Refused => "refused",
            Self::Failed => "failed",
            Self::Crashed => "crashed",
            Self::Killed => "killed",
            Self::Unproved => "unproved",
        })
    }
}
