//! Choosing a solver by name.

use super::{Enumeration, Native, SolveError, Solver};

/// The solvers that can be chosen by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum SolverName {
    /// Message passing and search, made for this model.
    Native,
    /// Tries every plan; for small networks.
    Enumerate,
}

/// A solver and its settings, as a user names them.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SolverChoice {
    /// The solver; by default the native one.
    pub solver: Option<SolverName>,
}

impl SolverChoice {
    /// The chosen solver.
    ///
    /// # Errors
    ///
    /// If it is not available, or cannot use one of the settings.
    pub fn build(&self) -> Result<Box<dyn Solver>, SolveError> {
        Ok(match self.solver.unwrap_or(SolverName::Native) {
            SolverName::Native => Box::new(Native),
            SolverName::Enumerate => Box::new(Enumeration),
        })
    }
}
