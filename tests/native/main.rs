//! The native solver, and the generator of the networks that stretch it.

#[path = "../common/mod.rs"]
mod common;

mod generator;
mod practice;
mod reference;
mod running;
mod scales;
mod search;
