//! The page and the pictures, as their users meet them.

mod page;
mod pictures;

use crate::common::run::{Scratch, printed, refusal};

const ODD_NAMES: &str = "tests/report/odd-names.yaml";
