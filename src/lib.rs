//! Decides where a supply chain with returns should hold safety stock.
#![allow(dead_code, unused_imports)]

pub mod bench;
pub mod chart;
pub mod formulation;
pub mod front;
pub mod generate;
pub mod input;
pub mod network;
pub mod plan;
pub mod plan_file;
pub mod program;
mod quantity;
pub mod report;
pub mod sheet;
pub mod simulate;
pub mod site;
pub mod solver;

pub use quantity::{Cost, Periods};
