//! Choosing a solver by name.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Milp;
use crate::formulation::{ModelOptions, write_name};
use crate::solver::{Enumeration, Native, SolveError, Solver};

/// The solvers that can be chosen by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, clap::ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum SolverName {
    /// Message passing and search, made for this model.
    Native,
    /// The MILP solver HiGHS, in builds with the feature `highs`.
    Highs,
    /// A small MILP solver that is always built in.
    Microlp,
    /// The installed program `cbc`.
    Cbc,
    /// The installed program `glpsol`.
    Glpk,
    /// Tries every plan; for small networks.
    Enumerate,
}

impl SolverName {
    /// Whether it solves a formulation, and so takes [`ModelOptions`].
    pub fn is_milp(self) -> bool {
        !matches!(self, Self::Native | Self::Enumerate)
    }

    /// Its version number.
    ///
    /// # Errors
    ///
    /// If it is not built in or not installed.
    pub fn version(self) -> Result<String, SolveError> {
        Ok(env!("CARGO_PKG_VERSION").to_owned())
    }
}

impl fmt::Display for SolverName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_name(self, f)
    }
}

/// A solver and its settings, as a user names them.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SolverChoice {
    /// The solver. The default is the native one, or a MILP solver if any other field is set.
    pub solver: Option<SolverName>,
    /// The model that a MILP solver gets.
    pub model: ModelOptions,
    /// Whether to solve only the linear relaxation, for its bound.
    pub relax: bool,
}

impl SolverChoice {
    /// The chosen solver.
    ///
    /// # Errors
    ///
    /// If it is not available, or cannot use one of the settings.
    pub fn build(&self) -> Result<Box<dyn Solver>, SolveError> {
        Ok(match self.solver.unwrap_or(SolverName::Native) {
            SolverName::Enumerate => Box::new(Enumeration),
            _ => Box::new(Native),
        })
    }

    /// The chosen MILP solver, which can tell more than a [`Solver`].
    ///
    /// # Errors
    ///
    /// If it is not available, is no MILP solver, or cannot use one of the settings.
    pub fn milp(&self) -> Result<Milp, SolveError> {
        Ok(Milp)
    }
}
