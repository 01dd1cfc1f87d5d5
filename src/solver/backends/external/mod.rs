//! Solvers that run as programs of their own, on our MPS exports.

mod cbc;
mod glpk;
mod running;
mod tool;

pub(super) use cbc::Cbc;
pub(super) use glpk::Glpk;
pub use running::abort;
