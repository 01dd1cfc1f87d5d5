//! What a solver of mixed-integer linear programs must offer.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::program::{Domain, Program};
use crate::solver::{Clock, SolveError, Stop};

/// A solver of linear programs with integers. It gets no ordered sets, and roots only if
/// [`SolverName::takes_roots`](super::SolverName::takes_roots) says so.
pub(crate) trait Backend: Send + Sync {
    /// Its version number. An error says that it is not installed, and how to install it.
    fn version(&self) -> Result<String, SolveError>;

    /// Whether [`Request::careful`] changes anything, and so makes a second try worth its time.
    fn can_take_care(&self) -> bool {
        false
    }

    /// Whether it solves a relaxation quickly from the [`Basis`] of a similar one.
    fn takes_basis(&self) -> bool {
        false
    }

    /// Minimises `program`, silently and on one thread.
    fn solve(&self, program: &Program, request: &Request<'_>) -> Result<Answer, SolveError>;
}

/// The status of each column and row in an optimal basis, in the backend's own codes. It goes by
/// name, so that it serves a program to which refinement has added some.
pub(crate) type Basis = HashMap<String, i32>;

/// How to solve a program.
///
/// It holds no plan to start from. A solver that knows none must find one as good as the caller's,
/// which tests its bound; and HiGHS 1.16 can return a start in place of the optimum.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "highs"), allow(dead_code, reason = "only HiGHS reads the cutoff and the basis"))]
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
    /// That of the last relaxation, if the backend gave one.
    pub basis: Option<&'a Basis>,
}

impl Request<'_> {
    /// How far a row may be off, or an integer from a whole number.
    pub fn tolerance(&self) -> f64 {
        /// With the usual default of 1e-6, a time that is not quite whole saves more than the gap to be proved.
        const USUAL: f64 = 1e-7;
        /// Only without presolve: at this tolerance that of HiGHS cuts off the optimum of one small model in thousands.
        const CAREFUL: f64 = 1e-9;
        if self.careful { CAREFUL } else { USUAL }
    }

    /// `program`, without its integers if only the relaxation is asked for.
    pub fn applied_to<'p>(&self, program: &'p Program) -> Cow<'p, Program> {
        let mut program = Cow::Borrowed(program);
        if self.relax {
            program.to_mut().columns.iter_mut().for_each(|column| column.domain = Domain::Continuous);
        }
        program
    }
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
    pub basis: Option<Basis>,
}

impl Answer {
    /// A verdict without a solution or a bound.
    pub fn bare(verdict: Verdict) -> Self {
        Self { verdict, values: None, bound: None, nodes: None, basis: None }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Verdict {
    /// Solved to the requested gap.
    Optimal,
    Infeasible,
    Stopped(Stop),
}
