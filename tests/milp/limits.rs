//! Solves that are stopped, and models that are too large.

use std::time::Duration;

use stockfront::formulation::{Formulation, ModelOptions};
use stockfront::network::{Arc, Instance, Network, Return, Stage};
use stockfront::plan::Problem;
use stockfront::solver::{Budget, SolveError, Solver, Status, Stop, linear_model};

use super::{LINKED, milp};
use crate::common::instance;

/// `stages` stages in a row, which take `time` each.
fn line(stages: usize, time: f64) -> Instance {
    let mut instance = Instance::new("line").service_level(0.95);
    instance = instance.stage(Stage::new("0", time, 9.0).demand(100.0, 10.0));
    for stage in 1..stages {
        let arc = Arc::new(stage.to_string(), (stage - 1).to_string());
        instance = instance.stage(Stage::new(stage.to_string(), time, 1.0)).arc(arc);
    }
    instance
}

fn refusal(solver: &dyn Solver, instance: Instance) -> String {
    match solver.solve(&Network::new(instance).unwrap(), None, &Budget::default()) {
        Err(SolveError::Refused(message)) => message,
        outcome => panic!("{outcome:?}"),
    }
}

#[test]
fn a_solver_stopped_at_work_gives_its_plan_and_a_true_bound() {
    const OPTIMUM: f64 = 251_893.695_438;
    const PATIENCE: Duration = Duration::from_millis(200);
    let network = instance("electronics");
    for &name in LINKED {
        // So many breakpoints keep any solver busy.
        let solver = milp(Formulation::Paper, |choice| {
            (choice.solver, choice.model.breakpoints) = (Some(name), Some(200));
        });
        let timed = solver.solve(&network, None, &Budget::default().with_time_limit(PATIENCE));
        let budget = Budget::default();
        let interrupted = std::thread::scope(|scope| {
            scope.spawn(|| {
                std::thread::sleep(PATIENCE);
                budget.interrupt.raise();
            });
            solver.solve(&network, None, &budget)
        });
        for (solution, stop) in [(timed.unwrap(), Stop::TimeLimit), (interrupted.unwrap(), Stop::Interrupt)] {
            assert_eq!((solution.status(), solution.stop()), (Status::Feasible, Some(&stop)), "{name}");
            assert!([solution.bound().unwrap().0, OPTIMUM, solution.cost().unwrap().0 + 1e-6].is_sorted());
        }
    }
}

#[test]
fn a_long_horizon_is_refused_by_indexed() {
    let message = refusal(&milp(Formulation::Indexed, |_| {}), line(90, 100.0));
    assert!(message.contains("coefficients") && message.contains("`time_step`"), "{message}");
}

#[test]
fn too_many_breakpoints_are_refused() {
    let solver = milp(Formulation::Compact, |choice| choice.model.breakpoints = Some(usize::MAX));
    let message = refusal(&solver, line(2, 3.0));
    assert!(message.contains("`breakpoints`"), "{message}");
}

#[test]
fn an_export_with_too_many_values_to_be_exact_is_refused() {
    let network = Network::new(line(5000, 1.0)).unwrap();
    let error = linear_model(Problem::new(&network, None), &ModelOptions::default(), &Budget::default());
    let message = error.unwrap_err().to_string();
    assert!(message.contains("coefficients") && message.contains("`breakpoints`"), "{message}");
}

#[test]
fn six_streams_are_refused_by_paper_and_proved_by_compact() {
    let stream = |time: i32| Return::independent("1", 2.0, 1.0, time.into());
    let instance = (1..=6).map(stream).fold(line(2, 3.0), Instance::stream);
    let message = refusal(&milp(Formulation::Paper, |_| {}), instance.clone());
    assert!(message.contains("6 return streams") && message.contains("compact"), "{message}");
    let network = Network::new(instance).unwrap();
    let solution = milp(Formulation::Compact, |_| {}).solve(&network, None, &Budget::default());
    assert_eq!(solution.unwrap().status(), Status::Optimal);
}
