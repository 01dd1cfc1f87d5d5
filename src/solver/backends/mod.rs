//! The solvers that work on a formulation, and the choice of a solver by name.

mod backend;
mod choice;
mod external;
mod milp;

pub use choice::{SolverChoice, SolverName};
pub use milp::{Milp, linear_model};
