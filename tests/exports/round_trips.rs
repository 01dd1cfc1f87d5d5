//! A real solver reads an export and reaches the true optimum, and its solution is an optimal plan.

use std::path::Path;

use stockfront::solver::Native;
use stockfront::{Periods, plan_file};

use super::outside::Outside::{self, Cbc, Cplex, Glpk, Gurobi, Highs, Scip, Xpress};
use super::{Desk, assert_holds, awkward_network};
use crate::common::{self, assert_close, conformance};

/// The solvers' default tolerances allow a row to be off by this.
const TOLERANCE: f64 = 1e-6;

const LINEAR: [&str; 7] = [
    "--formulation paper",
    "--formulation compact",
    "--formulation compact --encoding multiple-choice",
    "--formulation paper --encoding logarithmic",
    "--formulation indexed",
    "--formulation layered",
    "--formulation compact --tighten",
];
const NONLINEAR: [&str; 2] = ["--nonlinear --formulation paper", "--nonlinear --formulation compact"];

/// A network at one limit, and how to export it.
struct Case {
    desk: Desk,
    options: &'static str,
    limit: Periods,
    optimum: f64,
}

/// Exports each case in each format, and has `solver` solve them all.
fn round_trip(solver: Outside, cases: &[Case], endings: &[&str]) {
    if !solver.is_installed() {
        return;
    }
    assert!(!cases.is_empty());
    let mut models = Vec::new();
    for (case, ending) in cases.iter().flat_map(|case| endings.iter().map(move |ending| (case, ending))) {
        case.desk.run("export", &format!("{} --service-time {} -o m.{ending}", case.options, case.limit), 0);
        models.push((case.desk.path(&format!("m.{ending}")), case));
    }
    let paths: Vec<&Path> = models.iter().map(|(path, _)| &**path).collect();
    for ((path, case), objective) in models.iter().zip(solver.solve(&paths)) {
        let network = case.desk.network();
        let context = format!("{solver:?} on {path:?} ({}) of {:?}", case.options, network.name());
        assert_close(objective, case.optimum, TOLERANCE, &context);
        let plan = plan_file::read(path.with_added_extension(solver.name()), &network, Some(case.limit));
        let plan = plan.unwrap_or_else(|error| panic!("{context}: {error}"));
        assert_close(plan.cost().0, case.optimum, 1e-7, format_args!("the plan of {context}"));
    }
}

fn awkward_ids(options: &[&'static str]) -> Vec<Case> {
    let desk = || Desk::new(&awkward_network());
    let linked = desk().cost("solve", "--formulation compact --service-time 0.5");
    let native = desk().cost("solve", "--solver native --service-time 0.5");
    assert_close(linked, native, 1e-7, "the linked solve");
    options
        .iter()
        .map(|options| Case { desk: desk(), options, limit: Periods(0.5), optimum: linked })
        .collect()
}

/// Each reference case at its least feasible limit, with the `options` in turn.
fn reference_cases(options: &[&'static str]) -> Vec<Case> {
    let cases = conformance::cases().into_iter().zip(options.iter().cycle());
    let cases = cases.filter_map(|((name, _, optima), options)| {
        let (limit, optimum) = optima.into_iter().find_map(|(limit, optimum)| Some((limit, optimum?)))?;
        Some(Case { desk: Desk::with(&format!("tests/data/cases/{name}")), options, limit, optimum })
    });
    cases.collect()
}

/// Their models have a constant for an objective, and nothing to decide.
fn trivial_networks(options: &[&'static str]) -> Vec<Case> {
    let mut cases = Vec::new();
    for (time, optimum) in [(4, 36.0), (0, 0.0)] {
        let network = format!(
            "stages: [{{id: a, time: {time}, holding_cost: 3, safety_factor: 2, demand: {{mean: 9, sd: 3}}}}]"
        );
        let case = |&options| Case { desk: Desk::new(&network), options, limit: Periods(0.0), optimum };
        cases.extend(options.iter().map(case));
    }
    cases
}

fn check(solver: Outside, options: &[&'static str], endings: &[&str]) {
    let cases = [awkward_ids(options), reference_cases(options), trivial_networks(options)];
    round_trip(solver, &Vec::from_iter(cases.into_iter().flatten()), endings);
}

#[test]
fn cbc_solves_lp_and_mps() {
    check(Cbc, &LINEAR, &["lp", "mps"]);
}

#[test]
fn glpk_solves_lp_and_mps() {
    check(Glpk, &LINEAR, &["lp", "mps"]);
}

#[test]
fn highs_solves_lp_and_mps() {
    check(Highs, &LINEAR, &["lp", "mps"]);
}

#[test]
fn scip_solves_the_true_square_roots_as_nl_and_as_quadratic_lp() {
    check(Scip, &NONLINEAR, &["nl", "lp"]);
}

#[test]
fn the_commercial_solvers_solve_lp_and_mps() {
    // Their free licences end at 1,000 columns, which `indexed` passes on the awkward network.
    for solver in [Gurobi, Cplex, Xpress] {
        check(
            solver,
            &["--formulation paper", "--formulation compact --encoding logarithmic", "--encoding sos2"],
            &["lp", "mps"],
        );
        round_trip(
            solver,
            &reference_cases(&["--formulation indexed", "--formulation layered"])[..4],
            &["lp", "mps"],
        );
    }
}

#[test]
fn gurobi_solves_the_true_square_roots_as_quadratic_lp() {
    round_trip(Gurobi, &reference_cases(&NONLINEAR), &["lp"]);
}

#[test]
fn scip_solves_the_linear_models() {
    round_trip(Scip, &awkward_ids(&["--formulation compact", "--formulation indexed"]), &["lp", "mps", "nl"]);
}

#[test]
fn every_solver_solves_practical_stages_as_indexed() {
    let case = |seed: u64| {
        let network = common::practice::network(seed);
        let limit = Periods((seed % 4) as f64);
        let solution = common::proved(&Native, &network, Some(limit));
        // Below 1, the objective is scaled.
        let optimum = Some(solution.plan()?.cost().0).filter(|&cost| cost >= 1.0)?;
        let desk = Desk::new(&serde_json::to_string(network.instance()).unwrap());
        Some(Case { desk, options: "--formulation indexed", limit, optimum })
    };
    let cases: Vec<Case> = (0..100).filter_map(case).take(16).collect();
    assert_eq!(cases.len(), 16);
    for solver in [Cbc, Glpk, Highs, Scip] {
        round_trip(solver, &cases, &["lp", "mps"]);
    }
}

#[test]
fn ordered_sets_are_read_as_such() {
    for (solver, endings) in [(Scip, &["lp", "mps", "nl"][..]), (Cbc, &["lp", "mps"])] {
        round_trip(solver, &awkward_ids(&["--encoding sos2"]), endings);
    }
}

/// The electronics network is large enough for a solver to stop at a dear plan.
#[test]
fn tiny_and_huge_costs_are_scaled_so_that_every_solver_finds_the_optimum() {
    let optimum: f64 = common::expected("electronics-front")[0][1].parse().unwrap();
    for factor in [1e-12, 1e13] {
        let mut instance = common::instance("electronics").instance().clone();
        for stage in &mut instance.stages {
            stage.holding_cost = stage.holding_cost.map(|cost| cost * factor);
        }
        let desk = Desk::new(&serde_json::to_string(&instance).unwrap());
        let said = desk.run("export", "--formulation indexed -o m.lp", 0).0;
        let scale = desk
            .read("m.lp")
            .split_once("is the cost times ")
            .unwrap()
            .1
            .split('.')
            .next()
            .unwrap()
            .to_owned();
        assert_holds(&said, &format!("cost times {scale}"));
        for ending in ["mps", "nl", "gms"] {
            desk.run("export", &format!("--breakpoints 3 -o m.{ending}"), 0);
            assert_holds(
                &desk.read(&format!("m.{ending}")),
                &format!("The objective is the cost times {scale}."),
            );
        }
        for solver in [Cbc, Glpk, Highs, Scip].into_iter().filter(|solver| solver.is_installed()) {
            let objective = solver.solve(&[desk.path("m.lp")])[0] / scale.parse::<f64>().unwrap();
            let cost = desk.cost("evaluate", &format!("m.lp.{}", solver.name()));
            assert_close(objective / factor, optimum, TOLERANCE, solver.name());
            assert_close(cost / factor, optimum, 1e-7, solver.name());
        }
    }
}

#[test]
fn fixed_breakpoints_err_by_no_more_than_the_export_states() {
    if !Cbc.is_installed() {
        return;
    }
    let desk = Desk::minner();
    let optimum = desk.cost("solve", "");
    for count in [2, 3, 9] {
        let said = desk.run("export", &format!("--breakpoints {count} -o model.lp"), 0).0;
        let error: f64 = said.rsplit_once("worst-case error ").unwrap().1.trim().parse().unwrap();
        let objective = Cbc.solve(&[&desk.path("model.lp")])[0];
        let price = desk.cost("evaluate", "model.lp.cbc");
        assert!(
            objective < optimum && optimum <= price && price <= objective + error,
            "{said}{objective} {price}"
        );
    }
}
