//! The native solver, and the generator of the networks that stretch it.

mod generator;
mod practice;
mod reference;
mod running;
mod scales;
mod search;
