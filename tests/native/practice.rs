//! The native solver on stages with random times, batches, fill rates and other distributions.

use stockfront::solver::Native;

use crate::common::conformance;

#[test]
fn meets_the_optima_and_agrees_with_enumeration() {
    conformance::check_practice(&Native, 400);
}
