//! Every public item of 0.2.0. Written by `scripts/pin_api.py`. Never edit it.
#![allow(
    clippy::all,
    deprecated,
    non_snake_case,
    unreachable_patterns,
    unused,
    reason = "compiling it is the test"
)]

mod analysis;
mod bench;
mod command;
mod command_bench;
mod command_files;
mod command_site;
mod formulation;
mod front;
mod generate;
mod input;
mod network;
mod plan;
mod plan_file;
mod program;
mod program_write;
mod remedy;
mod report;
mod root;
mod sheet;
mod simulate;
mod site;
mod site_bullwhip;
mod site_push;
mod site_reorder;
mod solver;
