//! What the mathematics in `models` promises.

use std::time::Duration;

use stockfront::Periods;
use stockfront::formulation::{Encoding, Formulation, ModelOptions};
use stockfront::network::{Arc, Instance, Network, Return, Stage};
use stockfront::plan::Problem;
use stockfront::solver::{Budget, Enumeration, Solution, Solver, Status, Stop, linear_model};

use super::{ENCODINGS, FORMULATIONS, LINKED, milp};
use crate::common::conformance::{self, Duty, cases, judge};
use crate::common::{assert_close, instance, proved, random};

/// Each reference case at its lowest feasible limit.
fn feasible_cases() -> impl Iterator<Item = (String, Network, Option<Periods>, f64)> {
    cases().into_iter().map(|(name, network, optima)| {
        let (limit, optimum) = optima.into_iter().find_map(|(limit, cost)| Some((limit, cost?))).unwrap();
        (name, network, Some(limit), optimum)
    })
}

/// Whether microlp has finished, but does not vouch for a model of this scale.
fn is_too_wide_for_microlp(solution: &Solution) -> bool {
    matches!(solution.stop(), Some(Stop::Failure(why)) if why.contains("too far apart for a proof by microlp"))
}

#[test]
fn further_random_networks_agree_with_enumeration() {
    let mut too_wide = Vec::new();
    for seed in 100..400 {
        let network = random::network(seed, 4);
        let limit = Some(Periods((seed % 5) as f64 * network.time_step().0));
        let optimum = proved(&Enumeration, &network, limit).cost();
        // The conformance suite has stages with more streams, whose many cases take `paper` long.
        let has_few_streams =
            network.instance().returns.len() <= 2 && network.instance().customer_returns.is_none();
        for formulation in
            FORMULATIONS.into_iter().filter(|&each| each != Formulation::Paper || has_few_streams)
        {
            let outcome = milp(formulation, |_| {}).solve(&network, limit, &Budget::default());
            let context = format!("seed {seed}, {formulation}");
            let mut duty = Duty::Prove;
            if outcome.as_ref().is_ok_and(is_too_wide_for_microlp) {
                too_wide.push(context.clone());
                duty = Duty::NeverBeWrong;
            }
            judge(Problem::new(&network, limit), outcome, optimum.map(|cost| cost.0), 1e-7, duty, &context);
        }
    }
    // microlp declines the `paper` model of one of these networks.
    assert!(too_wide.len() <= 1, "not proved: {too_wide:?}");
}

/// A stage's requirement does not vary, and it takes a by-product that does. Rounding must leave
/// no cost when both supplies arrive together, as no solver could prove one so small.
#[test]
fn supplies_that_cancel_exactly_agree_with_enumeration() {
    let solver = milp(Formulation::Compact, |_| {});
    conformance::proves_regression(&solver, "supplies-cancel-1", Periods(5.0));
    conformance::proves_regression(&solver, "supplies-cancel-2", Periods(6.0));
}

/// With a feasibility tolerance of 1e-9, its presolve calls the first of these models infeasible,
/// and cuts off the optimum of the second.
#[test]
fn networks_that_can_mislead_highs_agree_with_enumeration() {
    let solver = milp(Formulation::Paper, |_| {});
    conformance::proves_regression(&solver, "presolve-finds-no-plan", Periods(2.0));
    conformance::proves_regression(&solver, "presolve-cuts-off-optimum", Periods(4.0));
}

#[test]
fn a_gap_below_the_usual_tolerances_is_proved() {
    for (name, network, limit, _) in feasible_cases() {
        let budget = Budget::default().with_gap(1e-10);
        let solution = milp(Formulation::Compact, |_| {}).solve(&network, limit, &budget).unwrap();
        assert_eq!(solution.status(), Status::Optimal, "{name}");
    }
}

/// The plant's best plan has `S = L = L^bp = 2`. The paper's binaries may then switch off all
/// twelve cases, and with them the variance of the recycled items, which arrive 9 periods later.
#[test]
fn the_recycling_variance_counts_at_the_tie_that_the_twelve_products_miss() {
    let mut shop = Stage::new("shop", 0.0, 50.0).demand(100.0, 10.0);
    let mut plant = Stage::new("plant", 2.0, 1.0);
    (shop.safety_factor, plant.safety_factor) = (Some(2.0), Some(2.0));
    let instance = Instance::new("tie")
        .stage(plant)
        .stage(shop)
        .arc(Arc::new("plant", "shop"))
        .stream(Return::by_product("plant", "shop", 0.1, 0.0))
        .stream(Return::share_of_demand("plant", ["shop"], 0.2, 11.0));
    let network = Network::new(instance).unwrap();
    for &name in LINKED {
        let solver = milp(Formulation::Paper, |choice| choice.solver = Some(name));
        let solution = solver.solve(&network, Some(Periods(2.0)), &Budget::default()).unwrap();
        let plant = &solution.plan().unwrap().stages(&network)[0];
        assert_eq!((plant.inbound_service_time, plant.service_time), (Periods(0.0), Periods(2.0)));
        assert_close(solution.bound().unwrap().0, 2.0 * (0.2 * 10.0) * 9.0_f64.sqrt(), 1e-7, name);
        assert_eq!(solution.status(), Status::Optimal);
    }
}

#[test]
fn relaxations_stay_below_the_optimum_whatever_the_encoding() {
    let mut totals = [0.0; 3];
    for (name, network, limit, optimum) in feasible_cases() {
        let bound = |formulation, encoding, breakpoints| {
            let solver = milp(formulation, |choice| {
                (choice.model.encoding, choice.model.breakpoints) = (encoding, breakpoints);
            });
            solver.lp_bound(Problem::new(&network, limit), &Budget::default()).unwrap().unwrap().0
        };
        for (formulation, total) in FORMULATIONS.into_iter().zip(&mut totals) {
            let plain = bound(formulation, None, None);
            assert!(plain <= optimum * (1.0 + 1e-7), "{name}, {formulation}: {plain} is above {optimum}");
            *total += plain / optimum;
            for encoding in ENCODINGS.into_iter().filter(|_| formulation.has_roots()) {
                assert_close(bound(formulation, Some(encoding), Some(6)), plain, 1e-7, &name);
            }
        }
    }
    assert!(totals[0] < totals[1] && totals[1] < totals[2], "{totals:?}");
}

#[test]
fn fixed_breakpoints_give_one_bound_within_the_stated_error() {
    for (name, network, limit, optimum) in feasible_cases().step_by(2) {
        let mut options = ModelOptions::default();
        options.breakpoints = Some(4);
        let model = linear_model(Problem::new(&network, limit), &options, &Budget::default()).unwrap();
        let mut first = None;
        for formulation in [Formulation::Paper, Formulation::Compact] {
            for encoding in ENCODINGS {
                let solver = milp(formulation, |choice| {
                    (choice.model.encoding, choice.model.breakpoints) = (Some(encoding), options.breakpoints);
                });
                let solution = solver.solve(&network, limit, &Budget::default()).unwrap();
                let (cost, bound) = (solution.cost().unwrap().0, solution.bound().unwrap().0);
                let context = format!("{name}, {formulation}, {encoding}: {bound}, {optimum}, {cost}");
                assert!(matches!(solution.stop(), None | Some(Stop::Approximation)), "{context}");
                assert!([bound, optimum * (1.0 + 1e-7), cost * (1.0 + 2e-7)].is_sorted(), "{context}");
                assert!(cost - bound <= model.worst_error().0 + 1e-7 * cost, "{context}");
                assert_close(bound, *first.get_or_insert(bound), 1e-7, context);
            }
        }
    }
}

#[test]
fn default_exports_are_exact_at_the_optimum() {
    let small = feasible_cases().map(|(name, network, limit, _)| (name, network, limit));
    let electronics = ("electronics".to_owned(), instance("electronics"), Some(Periods(10.0)));
    let mut ordered_sets = ModelOptions::default();
    (ordered_sets.formulation, ordered_sets.encoding) = (Some(Formulation::Paper), Some(Encoding::Sos2));
    // The default of 10 seconds would make this a test of the machine.
    let budget = Budget::default().with_time_limit(Duration::MAX);
    for (name, network, limit) in small.chain([electronics]) {
        for options in [ModelOptions::default(), ordered_sets] {
            let model = linear_model(Problem::new(&network, limit), &options, &budget).unwrap();
            assert!(model.is_exact_at_optimum(), "{name}, {options:?}");
        }
    }
}
