//! What a solver of mixed-integer linear programs must offer.

use crate::program::Program;
use crate::solver::{Clock, SolveError, Stop};

/// A solver of linear programs with integers. It gets no roots and no ordered sets.
pub(crate) trait Backend: Send + Sync {
    /// Its version number. An error says that it is not installed, and how to install it.
    fn version(&self) -> Result<String, SolveError>;

    /// Whether [`Request::careful`] changes anything, and so makes a second try worth its time.
    fn can_take_care(&self) -> bool {
        false
    }

    /// Minimises `program`, silently and on one thread.
    fn solve(&self, program: &Program, request: &Request<'_>) -> Result<Answer, SolveError>;
}

/// How to solve a program.
///
/// It holds no plan to start from. A solver that knows none must find one as good as the caller's,
/// which tests its bound; and HiGHS 1.16 can return a start in place of the optimum.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "highs"), allow(dead_code, reason = "only HiGHS reads the last two fields"))]
pub(crate) struct Request<'a> {
    pub clock: &'a Clock,
    /// The relative gap at which to stop.
    pub gap: f64,
    /// Whether to treat every column as continuous.
    pub relax: bool,
    /// The nodes after which a linked solver stops, as it does at a time limit.
    pub node_limit: Option<u64>,
    /// The optimum is below this. A backend may use it to prune.
    pub cutoff: f64,
    /// Whether an answer has failed the caller's checks, so that accuracy now goes before speed.
    pub careful: bool,
}

/// What a backend says. The caller checks it.
#[derive(Clone, Debug)]
pub(crate) struct Answer {
    pub verdict: Verdict,
    /// The best solution, with a value for each column.
    pub values: Option<Vec<f64>>,
    /// No solution has a lower objective, the constant included.
    pub bound: Option<f64>,
    pub nodes: Option<u64>,
}

impl Answer {
    /// A verdict without a solution or a bound.
    pub fn bare(verdict: Verdict) -> Self {
        Self { verdict, values: None, bound: None, nodes: None }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Verdict {
    /// Solved to the requested gap.
    Optimal,
    Infeasible,
    Stopped(Stop),
}
