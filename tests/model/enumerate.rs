//! Enumeration against the reference values.

use stockfront::solver::{Budget, Enumeration, SolveError, Solver};

use crate::common;
use crate::common::conformance::{self, Duty};

#[test]
fn passes_the_conformance_suite() {
    conformance::check(&Enumeration, Duty::Prove);
    conformance::check_practice(&Enumeration, 0);
}

#[test]
fn refuses_a_large_network_with_an_estimate() {
    let error = Enumeration.solve(&common::instance("electronics"), None, &Budget::default()).unwrap_err();
    assert!(
        matches!(&error, SolveError::Refused(text) if text.contains("about 1e") && text.contains("18 stages")),
        "{error}"
    );
}
