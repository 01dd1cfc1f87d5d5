//! The ways to the cheapest plan: the native solver, enumeration, mixed-integer programs, and the sweep
//! that makes a front of them.
//!
//! Programs use it through the crate `stockfront`. Hidden items serve the other layers, and are no promise.

// The tests' random networks are shared with those of the crate `stockfront`, and use its name.
#[cfg(test)]
extern crate stockfront_model as stockfront;

pub mod formulation;
pub mod front;
pub mod program;
pub mod solver;
