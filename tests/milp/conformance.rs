//! Every formulation and encoding against the suite that all solvers pass.

use stockfront::formulation::{Encoding, Formulation};
use stockfront::network::{Arc, Distribution, Instance, Stage};
use stockfront::solver::{Budget, SolveError, Solver, SolverName};

use crate::common::conformance::{self, Duty};
use crate::common::practice;
use crate::milp::milp;

fn check(solver: SolverName, formulation: Formulation, encoding: Option<Encoding>) {
    let solver =
        milp(formulation, |choice| (choice.solver, choice.model.encoding) = (Some(solver), encoding));
    conformance::check(&solver, Duty::Prove);
}

macro_rules! suite {
    ($solver:ident) => {
        suite!($solver, paper_incremental, Paper, Some(Encoding::Incremental));
        suite!($solver, paper_multiple_choice, Paper, Some(Encoding::MultipleChoice));
        suite!($solver, paper_logarithmic, Paper, Some(Encoding::Logarithmic));
        suite!($solver, compact_incremental, Compact, Some(Encoding::Incremental));
        suite!($solver, compact_multiple_choice, Compact, Some(Encoding::MultipleChoice));
        suite!($solver, compact_logarithmic, Compact, Some(Encoding::Logarithmic));
        suite!($solver, indexed, Indexed, None);
        suite!($solver, layered, Layered, None);
    };
    ($solver:ident, $test:ident, $formulation:ident, $encoding:expr) => {
        #[test]
        fn $test() {
            check(SolverName::$solver, Formulation::$formulation, $encoding);
        }
    };
}

#[cfg(feature = "highs")]
mod highs {
    use super::*;

    suite!(Highs);

    #[test]
    fn indexed_takes_every_cost() {
        conformance::check_practice(
            &milp(Formulation::Indexed, |choice| choice.solver = Some(SolverName::Highs)),
            100,
        );
    }

    /// Four stages with two by-products into one make 444,000 weights, in rows of up to 40,000.
    #[test]
    fn indexed_proves_a_model_on_which_presolve_would_stall() {
        let solver = milp(Formulation::Indexed, |choice| choice.solver = Some(SolverName::Highs));
        conformance::proves_regression(&solver, "presolve-stalls", stockfront::Periods(6.0));
    }

    #[test]
    fn layered_takes_every_cost() {
        conformance::check_practice(&milp(Formulation::Layered, |_| {}), 100);
    }

    #[test]
    fn tightened_models_keep_the_optimum() {
        for formulation in
            [Formulation::Paper, Formulation::Compact, Formulation::Indexed, Formulation::Layered]
        {
            conformance::check(&milp(formulation, |choice| choice.tighten = true), Duty::Prove);
        }
        conformance::check_practice(&milp(Formulation::Indexed, |choice| choice.tighten = true), 100);
    }
}

mod microlp {
    use super::*;

    suite!(Microlp);
}

/// Times in transport, and a review period without a supplier, keep each cost a square root.
#[test]
fn roots_take_transport_times_and_reviews() {
    for formulation in [Formulation::Paper, Formulation::Compact] {
        for seed in 0..30 {
            conformance::agrees_on(
                &milp(formulation, |_| {}),
                Duty::Prove,
                &practice::with_roots(seed),
                seed,
            );
        }
    }
}

#[test]
fn roots_refuse_a_table_by_its_key() {
    let part = || Stage::new("part", 3.0, 1.0);
    let shop = || Stage::new("shop", 1.0, 2.0).demand(10.0, 3.0);
    for (part, shop, key) in [
        (part().time_sd(1.0), shop(), "time_sd"),
        (part().fill_rate(0.9), shop(), "fill_rate"),
        (part().distribution(Distribution::Gamma), shop(), "distribution"),
        (part(), shop().order_quantity(50.0), "order_quantity"),
    ] {
        let instance = Instance::default().service_level(0.95).stage(part).stage(shop);
        let network = instance.arc(Arc::new("part", "shop")).build().unwrap();
        for formulation in [Formulation::Paper, Formulation::Compact] {
            let outcome = milp(formulation, |_| {}).solve(&network, None, &Budget::default());
            let Err(SolveError::Refused(text)) = outcome else { panic!("{key}: {outcome:?}") };
            assert!(["\"part\"", key, "indexed"].iter().all(|word| text.contains(word)), "{text}");
        }
    }
}
