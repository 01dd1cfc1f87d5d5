//! Networks from files, workbooks and data frames, and back.
//!
//! Programs use it through the crate `stockfront`. Hidden items serve the other layers, and are no promise.

pub mod input;
pub mod sheet;
