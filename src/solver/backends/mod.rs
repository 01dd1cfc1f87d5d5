//! The solvers that work on a formulation, and the choice of a solver by name.

mod backend;
mod choice;
mod external;
#[cfg(feature = "highs")]
mod highs;
mod linear_model;
mod microlp;
mod milp;
mod search;

pub use choice::{SolverChoice, SolverName};
pub use external::abort;
pub use linear_model::linear_model;
pub use milp::Milp;
