//! Every formulation and encoding against the suite that all solvers pass.

use stockfront::formulation::{Encoding, Formulation};
use stockfront::solver::SolverName;

use crate::common::conformance::{self, Duty};
use crate::milp;

fn check(solver: SolverName, duty: Duty, formulation: Formulation, encoding: Option<Encoding>) {
    let solver =
        milp(formulation, |choice| (choice.solver, choice.model.encoding) = (Some(solver), encoding));
    conformance::check(&solver, duty);
}

macro_rules! suite {
    ($solver:ident, $duty:ident) => {
        suite!($solver, $duty, paper_incremental, Paper, Some(Encoding::Incremental));
        suite!($solver, $duty, paper_multiple_choice, Paper, Some(Encoding::MultipleChoice));
        suite!($solver, $duty, paper_logarithmic, Paper, Some(Encoding::Logarithmic));
        suite!($solver, $duty, compact_incremental, Compact, Some(Encoding::Incremental));
        suite!($solver, $duty, compact_multiple_choice, Compact, Some(Encoding::MultipleChoice));
        suite!($solver, $duty, compact_logarithmic, Compact, Some(Encoding::Logarithmic));
        suite!($solver, $duty, indexed, Indexed, None);
    };
    ($solver:ident, $duty:ident, $test:ident, $formulation:ident, $encoding:expr) => {
        #[test]
        fn $test() {
            check(SolverName::$solver, Duty::$duty, Formulation::$formulation, $encoding);
        }
    };
}

#[cfg(feature = "highs")]
mod highs {
    use super::*;

    suite!(Highs, Prove);
}

mod microlp {
    use super::*;

    suite!(Microlp, NeverBeWrong);
}
