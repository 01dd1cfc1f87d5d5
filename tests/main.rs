//! The tests that use stockfront as its users do. They are one program, which compiles and links far
//! sooner than one for each folder, and keeps all cores busy to its end.

mod bench;
mod commands;
mod common;
mod exports;
mod input;
mod milp;
mod model;
mod native;
mod report;
mod simulate;
mod site;
