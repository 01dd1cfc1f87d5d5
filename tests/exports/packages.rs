//! SCIP, Gurobi, CPLEX and Xpress as solvers, through their Python packages and within their free licences.

use std::time::Duration;

use stockfront::formulation::Formulation::{self, Compact, Indexed, Paper};
use stockfront::generate::{Costs, Recipe, Shape};
use stockfront::network::Network;
use stockfront::plan::Problem;
use stockfront::solver::SolverName::{self, Cplex, Gurobi, Scip, Xpress};
use stockfront::solver::{Budget, Milp, Native, SolveError, Solver, SolverChoice, Stop};

use crate::common::conformance::{self, Duty, judge};
use crate::common::{self, assert_close};
use crate::exports::{Desk, assert_holds};

fn milp(solver: SolverName, formulation: Formulation, nonlinear: bool) -> Milp {
    let mut choice = SolverChoice::default();
    (choice.solver, choice.model.formulation, choice.nonlinear) =
        (Some(solver), Some(formulation), nonlinear);
    choice.milp().unwrap()
}

/// Each solve starts a Python, so each case is solved at one limit; `STOCKFRONT_SEEDS` asks for all.
fn meets_the_reference_cases(solver: &Milp) {
    let all = std::env::var_os("STOCKFRONT_SEEDS").is_some();
    for (index, (name, network, optima)) in conformance::cases().into_iter().enumerate() {
        let mut session = solver.session(&network);
        let picked = optima.iter().enumerate().filter(|(place, _)| all || *place == index % optima.len());
        for (_, &(limit, optimum)) in picked {
            let outcome = session.solve(Some(limit), &Budget::default());
            judge(
                Problem::new(&network, Some(limit)),
                outcome,
                optimum,
                1e-7,
                Duty::Prove,
                &format!("{name} at {limit}"),
            );
        }
    }
}

/// Its `compact` model is within every licence, and takes each solver far more than a second.
fn hard_network() -> Network {
    let mut recipe = Recipe::new(Shape::Dense, 70);
    (recipe.costs, recipe.returns) = (Costs::Cumulative, 0.0);
    recipe.network().unwrap()
}

fn keeps_its_budget(solver: SolverName) {
    let network = hard_network();
    let optimum = common::proved(&Native, &network, None).cost().unwrap().0;
    let (milp, problem) = (milp(solver, Compact, false), Problem::new(&network, None));
    let timed = Budget::default().with_time_limit(Duration::from_secs(1));
    let interrupted = Budget::default();
    std::thread::scope(|scope| {
        scope.spawn(|| {
            std::thread::sleep(Duration::from_secs(1));
            interrupted.interrupt.raise();
        });
        for (budget, stop) in [(&interrupted, Stop::Interrupt), (&timed, Stop::TimeLimit)] {
            let solution = milp.solve(&network, None, budget).unwrap();
            assert_eq!(solution.stop(), Some(&stop), "{solver}");
            judge(problem, Ok(solution), Some(optimum), 1e-7, Duty::NeverBeWrong, &solver.to_string());
        }
    });
    let wide = milp.solve(&network, None, &Budget::default().with_gap(0.6)).unwrap();
    assert!(wide.is_proved() && wide.bound().unwrap().0 <= optimum, "{solver}: {:?}", wide.stop());
}

fn relaxes_as_microlp_does(solver: SolverName) {
    let network = common::instance("minner-1");
    let bound =
        |solver| milp(solver, Compact, false).lp_bound(Problem::new(&network, None), &Budget::default());
    assert_close(
        bound(solver).unwrap().unwrap().0,
        bound(SolverName::Microlp).unwrap().unwrap().0,
        1e-6,
        solver,
    );
}

macro_rules! suite {
    ($name:ident, $solver:ident) => {
        #[test]
        fn $name() {
            if common::python().is_some() {
                meets_the_reference_cases(&milp($solver, Compact, false));
                keeps_its_budget($solver);
                relaxes_as_microlp_does($solver);
            }
        }
    };
}
suite!(scip_is_a_solver, Scip);
suite!(gurobi_is_a_solver, Gurobi);
suite!(cplex_is_a_solver, Cplex);
suite!(xpress_is_a_solver, Xpress);

#[test]
fn scip_and_gurobi_solve_the_published_minlp() {
    if common::python().is_some() {
        meets_the_reference_cases(&milp(Scip, Paper, true));
        meets_the_reference_cases(&milp(Gurobi, Paper, true));
    }
}

#[test]
fn a_model_past_a_licence_is_refused_with_its_size() {
    let network = common::instance("electronics");
    for solver in [Gurobi, Cplex, Xpress].into_iter().filter(|_| common::python().is_some()) {
        let outcome =
            milp(solver, Indexed, false).solve(&network, Some(stockfront::Periods(40.0)), &Budget::default());
        // A full licence solves it.
        if !outcome.as_ref().is_ok_and(|solution| solution.is_proved()) {
            let Err(SolveError::Refused(reason)) = outcome else { panic!("{solver}: {outcome:?}") };
            assert!(reason.contains("licence") && reason.contains("columns"), "{reason}");
        }
    }
}

#[test]
fn a_missing_solver_names_its_program_and_its_package() {
    let desk = Desk::minner();
    for (solver, program, package) in [
        ("scip", "scip", "pyscipopt"),
        ("gurobi", "gurobi_cl", "gurobipy"),
        ("cplex", "cplex", "cplex"),
        ("xpress", "optimizer", "xpress"),
    ] {
        let mut process = common::stockfront();
        process.current_dir(desk.folder()).env("PATH", desk.folder()).env_remove("STOCKFRONT_PYTHON");
        let output =
            process.args(["solve", "network.yaml", "--solver", solver]).assert().code(2).get_output().clone();
        let error = String::from_utf8(output.stderr).unwrap();
        assert_holds(&error, &format!("`{program}` is not on the PATH"));
        assert_holds(&error, &format!("pip install {package}"));
    }
}

#[test]
fn cplex_is_not_given_true_square_roots() {
    let error = Desk::minner().run("solve", "--solver cplex --nonlinear", 2).1;
    assert_holds(&error, "cplex refuses the nonconvex rows");
    assert_holds(&error, "--solver scip");
}
