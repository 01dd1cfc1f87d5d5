//! The ways to the cheapest plan: the native solver, enumeration, mixed-integer programs, and the sweep
//! that makes a front of them.
//!
//! Programs use it through the crate `stockfront`. Hidden items serve the other layers, and are no promise.

pub mod formulation;
pub mod front;
pub mod program;
pub mod solver;
