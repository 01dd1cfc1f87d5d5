//! A mixed-integer program that belongs to no solver.

pub mod write;
