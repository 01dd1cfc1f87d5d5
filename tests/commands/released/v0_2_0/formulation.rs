//! `stockfront::formulation` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::formulation as _;
use stockfront::*;

mod Encoding_ {
    use super::*;

    fn _parts(it: formulation::Encoding) {
        match it {
            formulation::Encoding::Incremental => {}
            formulation::Encoding::MultipleChoice => {}
            formulation::Encoding::Logarithmic => {}
            formulation::Encoding::Sos2 => {}
            _ => {}
        }
    }
    fn _traits_0<'a, 'de>(
        it: formulation::Encoding,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + Default
    + PartialEq
    + Eq
    + std::hash::Hash
    + serde::Serialize
    + serde::Deserialize<'de>
    + std::fmt::Display {
        it
    }
}

mod Formulation_ {
    use super::*;

    fn _parts(it: formulation::Formulation) {
        match it {
            formulation::Formulation::Paper => {}
            formulation::Formulation::Compact => {}
            formulation::Formulation::Indexed => {}
            formulation::Formulation::Layered => {}
            _ => {}
        }
    }
    fn _traits_0<'a, 'de>(
        it: formulation::Formulation,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + Default
    + PartialEq
    + Eq
    + std::hash::Hash
    + serde::Serialize
    + serde::Deserialize<'de>
    + std::fmt::Display {
        it
    }
    fn has_roots(it: formulation::Formulation) -> bool {
        formulation::Formulation::has_roots(it)
    }
    fn has_breakpoints(it: formulation::Formulation) -> bool {
        formulation::Formulation::has_breakpoints(it)
    }
}

mod ModelOptions_ {
    use super::*;

    fn _parts(it: formulation::ModelOptions) {
        match it {
            formulation::ModelOptions { formulation, encoding, breakpoints, big_m, .. } => {
                let _: Option<formulation::Formulation> = formulation;
                let _: Option<formulation::Encoding> = encoding;
                let _: Option<usize> = breakpoints;
                let _: Option<f64> = big_m;
            }
        }
    }
    fn _traits_0<'a>(
        it: formulation::ModelOptions,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + Default
    + PartialEq {
        it
    }
}

mod Model_ {
    use super::*;

    fn _parts(it: formulation::Model) {
        match it {
            formulation::Model { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: formulation::Model,
    ) -> impl Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug
    {
        it
    }
    fn nonlinear(
        problem: plan::Problem<'_>,
        options: &formulation::ModelOptions,
    ) -> Result<formulation::Model, formulation::ModelError> {
        formulation::Model::nonlinear(problem, options)
    }
    fn program<'it>(it: &'it formulation::Model) -> &'it program::Program {
        formulation::Model::program(it)
    }
    fn objective_scale<'it>(it: &'it formulation::Model) -> f64 {
        formulation::Model::objective_scale(it)
    }
    fn worst_error<'it>(it: &'it formulation::Model) -> Cost {
        formulation::Model::worst_error(it)
    }
    fn is_exact_at_optimum<'it>(it: &'it formulation::Model) -> bool {
        formulation::Model::is_exact_at_optimum(it)
    }
}

mod ModelError_ {
    use super::*;

    fn _parts(it: formulation::ModelError) {
        match it {
            formulation::ModelError::Infeasible(field_0) => {
                let _: plan::Conflict = field_0;
            }
            formulation::ModelError::Refused(field_0) => {
                let _: String = field_0;
            }
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: formulation::ModelError,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + std::error::Error
    + std::fmt::Display
    + From<plan::Conflict> {
        it
    }
    fn _traits_1<'a>(it: command::Error) -> impl From<formulation::ModelError> {
        it
    }
    fn _traits_2<'a>(it: solver::SolveError) -> impl From<formulation::ModelError> {
        it
    }
}
