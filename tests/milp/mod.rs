//! The formulations on the linked MILP solvers.

mod command_line;
mod conformance;
mod formulations;
mod layered;
mod limits;
#[cfg(feature = "highs")]
mod reference;

use stockfront::formulation::{Encoding, Formulation};
use stockfront::solver::{Milp, SolverChoice, SolverName};

const FORMULATIONS: [Formulation; 3] = [Formulation::Paper, Formulation::Compact, Formulation::Indexed];
const ENCODINGS: [Encoding; 3] = [Encoding::Incremental, Encoding::MultipleChoice, Encoding::Logarithmic];

/// The MILP solvers of this build.
const LINKED: &[SolverName] = &[
    SolverName::Microlp,
    #[cfg(feature = "highs")]
    SolverName::Highs,
];

/// `formulation` on the best solver of this build, with whatever else `adjust` sets.
fn milp(formulation: Formulation, adjust: impl FnOnce(&mut SolverChoice)) -> Milp {
    let mut choice = SolverChoice::default();
    choice.model.formulation = Some(formulation);
    adjust(&mut choice);
    choice.milp().unwrap()
}
