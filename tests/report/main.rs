//! The page and the pictures, as their users meet them.

#[path = "../common/mod.rs"]
mod common;
mod page;
mod pictures;

use common::run::{Scratch, printed, refusal};

const ODD_NAMES: &str = "tests/report/odd-names.yaml";
