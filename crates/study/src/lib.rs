//! What is done with plans and solvers: reading plans back, comparing, simulating, drawing and benchmarking
//! them. The single-site models are here too.
//!
//! Programs use it through the crate `stockfront`. Hidden items serve the other layers, and are no promise.

pub mod analysis;
pub mod bench;
mod chart;
pub mod plan_file;
pub mod report;
pub mod simulate;
pub mod site;
