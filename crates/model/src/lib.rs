//! The model that all of stockfront reads: a checked network, the stock formulas, and plans with their
//! exact price. It reads no file and solves nothing.
//!
//! Programs use it through the crate `stockfront`. Hidden items serve the other layers, and are no promise.

#[doc(hidden)]
pub mod decision;
pub mod diagnostic;
#[doc(hidden)]
pub mod digest;
pub mod generate;
pub mod network;
pub mod plan;
#[doc(hidden)]
pub mod quantity;
pub mod remedy;
#[doc(hidden)]
pub mod stock;
#[doc(hidden)]
pub mod text;

pub use quantity::{Cost, Periods};
