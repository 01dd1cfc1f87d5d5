//! The single-site models.

mod bullwhip;
mod command;
mod push;
mod reorder;
