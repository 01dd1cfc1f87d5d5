//! Choosing a solver by name.

use std::fmt;

use serde::{Deserialize, Serialize};
use stockfront_model::remedy::Setting;

use super::Milp;
use super::backend::Backend;
use super::microlp::Microlp;
use crate::formulation::{ModelOptions, write_name};
use crate::solver::{Enumeration, Native, SolveError, Solver};

/// The solvers that can be chosen by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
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
    /// SCIP: the program `scip`, or the Python package `pyscipopt`.
    Scip,
    /// Gurobi: the program `gurobi_cl`, or the Python package `gurobipy`.
    Gurobi,
    /// CPLEX: the program `cplex`, or the Python package `cplex`.
    Cplex,
    /// Xpress: the program `optimizer`, or the Python package `xpress`.
    Xpress,
    /// In a benchmark, a user's own method, `stockfront::bench::OwnMethod`.
    #[cfg_attr(feature = "clap", value(skip))]
    Own,
}

impl SolverName {
    /// Whether it solves a formulation, and so takes [`ModelOptions`].
    pub fn is_milp(self) -> bool {
        !matches!(self, Self::Native | Self::Enumerate | Self::Own)
    }

    /// Whether it can solve a formulation with its true square roots.
    pub fn takes_roots(self) -> bool {
        matches!(self, Self::Scip | Self::Gurobi)
    }

    /// Its version number.
    ///
    /// # Errors
    ///
    /// If it is not built in or not installed.
    pub fn version(self) -> Result<String, SolveError> {
        if self.is_milp() { self.backend()?.version() } else { Ok(env!("CARGO_PKG_VERSION").to_owned()) }
    }

    /// The best MILP solver that is built in.
    #[doc(hidden)]
    pub fn built_in_milp() -> Self {
        if cfg!(feature = "highs") { Self::Highs } else { Self::Microlp }
    }

    pub(crate) fn backend(self) -> Result<Box<dyn Backend>, SolveError> {
        match self {
            #[cfg(feature = "highs")]
            Self::Highs => Ok(Box::new(super::highs::Highs)),
            #[cfg(not(feature = "highs"))]
            Self::Highs => Err(SolveError::Refused(format!(
                "this build has no HiGHS; add it with `cargo install --path . --features highs` or `pip install . --config-settings=build-args='--features highs'` in stockfront's source folder (it needs CMake, a C++ compiler and libclang), or use {}",
                Setting::Solver.to(Self::Microlp)
            ))),
            Self::Microlp => Ok(Box::new(Microlp)),
            Self::Cbc => Ok(Box::new(super::external::Cbc)),
            Self::Glpk => Ok(Box::new(super::external::Glpk)),
            Self::Scip => Ok(Box::new(super::external::Scip)),
            Self::Gurobi => Ok(Box::new(super::external::Gurobi)),
            Self::Cplex => Ok(Box::new(super::external::Cplex)),
            Self::Xpress => Ok(Box::new(super::external::Xpress)),
            Self::Native | Self::Enumerate | Self::Own => Err(SolveError::Refused(format!(
                "the solver {self} uses no formulation; use {}",
                Setting::Solver.to(Self::built_in_milp())
            ))),
        }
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
    /// Whether to keep the true square roots. The default solver is then SCIP.
    pub nonlinear: bool,
    /// Whether a MILP solver starts from the native plan, without the times that the native bound rules out.
    pub tighten: bool,
}

impl SolverChoice {
    /// The chosen solver.
    ///
    /// # Errors
    ///
    /// If it is not available, or cannot use one of the settings.
    pub fn build(&self) -> Result<Box<dyn Solver>, SolveError> {
        match (self.solver, self.milp_option()) {
            (None | Some(SolverName::Native), None) => Ok(Box::new(Native)),
            (Some(SolverName::Enumerate), None) => Ok(Box::new(Enumeration)),
            (Some(solver), Some(option)) if !solver.is_milp() => Err(SolveError::Refused(format!(
                "the solver {solver} cannot use {option}; leave that out, or use {}",
                Setting::Solver.to(self.default_milp())
            ))),
            _ => Ok(Box::new(self.milp()?)),
        }
    }

    /// The chosen MILP solver, which can tell more than a [`Solver`].
    ///
    /// # Errors
    ///
    /// If it is not available, is no MILP solver, or cannot use one of the settings.
    pub fn milp(&self) -> Result<Milp, SolveError> {
        let name = self.solver.unwrap_or(self.default_milp());
        if self.nonlinear {
            self.check_nonlinear(name).map_err(SolveError::Refused)?;
        }
        let backend = name.backend()?;
        // An outside program that is missing shows here, before any work is done.
        backend.version()?;
        Milp::new(name, backend, self)
    }

    fn default_milp(&self) -> SolverName {
        if self.nonlinear { SolverName::Scip } else { SolverName::built_in_milp() }
    }

    fn check_nonlinear(&self, solver: SolverName) -> Result<(), String> {
        let (nonlinear, scip) = (Setting::Nonlinear, Setting::Solver.to(SolverName::Scip));
        if !solver.takes_roots() {
            let why = match solver {
                SolverName::Cplex => "refuses the nonconvex rows that stand for true square roots",
                _ => "is given linear models only",
            };
            return Err(format!("the solver {solver} {why}; leave out {nonlinear}, or use {scip} or gurobi"));
        }
        if self.relax {
            return Err(format!(
                "a nonlinear model has no linear relaxation; leave out {} or {nonlinear}",
                Setting::Relax
            ));
        }
        self.model.check_nonlinear()
    }

    /// A setting that only a MILP solver can use.
    fn milp_option(&self) -> Option<Setting> {
        let ModelOptions { formulation, encoding, breakpoints, big_m } = self.model;
        let options = [
            (self.nonlinear, Setting::Nonlinear),
            (formulation.is_some(), Setting::Formulation),
            (encoding.is_some(), Setting::Encoding),
            (breakpoints.is_some(), Setting::Breakpoints),
            (big_m.is_some(), Setting::BigM),
            (self.relax, Setting::Relax),
            (self.tighten, Setting::Tighten),
        ];
        options.into_iter().find_map(|(given, option)| given.then_some(option))
    }
}
