//! Every formulation and encoding on the linked MILP solvers, against the reference values.

mod common;

use common::conformance::{self, Duty};
use stockfront::formulation::{Encoding, Formulation};
use stockfront::solver::{Milp, SolverChoice, SolverName};

fn milp(solver: SolverName, formulation: Formulation, encoding: Option<Encoding>) -> Milp {
    let mut choice = SolverChoice::default();
    (choice.solver, choice.model.formulation, choice.model.encoding) =
        (Some(solver), Some(formulation), encoding);
    choice.milp().unwrap()
}

macro_rules! conformance {
    ($solver:ident, $duty:ident) => {
        conformance!($solver, $duty, paper_incremental, Paper, Some(Encoding::Incremental));
        conformance!($solver, $duty, paper_multiple_choice, Paper, Some(Encoding::MultipleChoice));
        conformance!($solver, $duty, paper_logarithmic, Paper, Some(Encoding::Logarithmic));
        conformance!($solver, $duty, compact_incremental, Compact, Some(Encoding::Incremental));
        conformance!($solver, $duty, compact_multiple_choice, Compact, Some(Encoding::MultipleChoice));
        conformance!($solver, $duty, compact_logarithmic, Compact, Some(Encoding::Logarithmic));
        conformance!($solver, $duty, indexed, Indexed, None);
    };
    ($solver:ident, $duty:ident, $test:ident, $formulation:ident, $encoding:expr) => {
        #[test]
        fn $test() {
            conformance::check(&milp(SolverName::$solver, Formulation::$formulation, $encoding), Duty::$duty);
        }
    };
}

#[cfg(feature = "highs")]
mod highs {
    use super::*;

    conformance!(Highs, Prove);
}

mod microlp {
    use super::*;

    conformance!(Microlp, NeverBeWrong);
}
