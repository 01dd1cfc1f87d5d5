//! The library calls behind the commands: the same results, and the checks of their settings.

use stockfront::Periods;
use stockfront::command::{self, Answer, Case, Ending, Engine, Error, ExportOptions, PlanSource};
use stockfront::front::Sweep;
use stockfront::input::ReadOptions;
use stockfront::network::{Arc, Instance, Stage};
use stockfront::plan_file::PlanFile;
use stockfront::remedy::{Remedy, Setting};
use stockfront::simulate::Simulation;
use stockfront::solver::{Budget, Native, Solver};

use super::Scratch;
use crate::common::{instance, path};

const MINNER: &str = "instances/minner-1.yaml";

fn minner() -> Case {
    Case::load(path(MINNER), &ReadOptions::default()).unwrap()
}

/// Results can outlive their inputs and cross threads.
#[track_caller]
fn assert_same(scratch: &Scratch, arguments: &str, answer: impl Answer + Send + Sync + 'static) {
    assert_eq!(serde_json::to_value(&answer).unwrap(), scratch.json(0, arguments));
    assert_eq!(answer.text(), scratch.exits(0, arguments).out);
    let mut csv = Vec::new();
    answer.sheet().write_csv(&mut csv).unwrap();
    assert_eq!(String::from_utf8(csv).unwrap(), scratch.exits(0, &format!("{arguments} --format csv")).out);
    assert_eq!(answer.sheets()[0], answer.sheet());
    assert_eq!(answer.findings().ending, Ending::Done);
}

#[test]
fn a_call_gives_what_its_command_prints() {
    let (scratch, case, engine) = (Scratch::new(), minner(), Engine::default());
    let of = |command: &str| format!("{command} {MINNER}");
    assert_same(&scratch, &of("solve"), command::solve(&case, None, &engine).unwrap());
    assert_same(&scratch, &of("front"), command::front(&case, Sweep::default(), &engine).unwrap());
    assert_same(&scratch, &of("check"), command::check(&case, None).unwrap());
    assert_same(&scratch, &of("compare"), command::compare(&case, None, None, &engine).unwrap());
    let ranked = command::sensitivity(&case, None, &Default::default(), &engine).unwrap();
    assert_same(&scratch, &of("sensitivity"), ranked);
    let range = Sweep::between(Periods(0.0), Periods(1.0));
    assert_same(&scratch, &of("verify --to 1"), command::verify(&case, range, &engine).unwrap());
    let mut simulation = Simulation::default();
    simulation.periods = 500;
    let simulated = command::simulate(&case, PlanSource::Cheapest, None, &simulation, &engine).unwrap();
    assert_same(&scratch, &of("simulate --periods 500"), simulated);
    scratch.exits(0, &of("solve -o plan.json"));
    let file = PlanFile::open(scratch.path("plan.json")).unwrap();
    assert_same(&scratch, &(of("evaluate") + " plan.json"), command::evaluate(&case, &file, None).unwrap());
}

#[track_caller]
fn assert_refused<T>(outcome: Result<T, impl Into<Error>>, setting: Setting) {
    let error: Error = outcome.err().expect("the setting was accepted").into();
    assert!(error.is_bad_input());
    assert_eq!(error.remedies(), [Remedy::from(setting)], "{error}");
}

#[test]
fn a_gap_that_would_prove_anything_or_nothing_is_refused() {
    let (scratch, case) = (Scratch::new(), minner());
    for gap in [1.0, 7.0, -0.1, f64::NAN, f64::INFINITY] {
        let budget = Budget::default().with_gap(gap);
        assert_refused(Native.solve(case.network(), None, &budget), Setting::Gap);
        assert_refused(Sweep::default().run(case.network(), &Native, &budget), Setting::Gap);
        let engine = Engine::new(Box::new(Native), budget);
        assert_refused(
            command::export(&case, &scratch.path("m.lp"), &ExportOptions::default(), &engine),
            Setting::Gap,
        );
    }
}

#[test]
fn a_limit_that_is_no_time_is_refused() {
    let (case, engine) = (minner(), Engine::default());
    let file = PlanFile::from_reader(&b"{}"[..], "plan").unwrap();
    for limit in [-1.0, f64::NAN, f64::NEG_INFINITY].map(|limit| Some(Periods(limit))) {
        assert_refused(Native.solve(case.network(), limit, &Budget::default()), Setting::ServiceTime);
        assert_refused(command::check(&case, limit), Setting::ServiceTime);
        assert_refused(command::evaluate(&case, &file, limit), Setting::ServiceTime);
    }
    let unlimited = command::solve(&case, Some(Periods(f64::INFINITY)), &engine).unwrap();
    assert!(unlimited.solution().is_proved());
}

#[test]
fn a_plan_of_another_network_is_refused() {
    let (case, engine, mut simulation) = (minner(), Engine::default(), Simulation::default());
    simulation.periods = 10;
    let plan_of =
        |name| Native.solve(&instance(name), None, &Budget::default()).unwrap().plan().unwrap().clone();
    let run = |name| command::simulate(&case, PlanSource::Given(&plan_of(name)), None, &simulation, &engine);
    assert!(run("minner-1").is_ok());
    for other in ["minner-2", "electronics"] {
        assert!(matches!(run(other), Err(Error::Plan(_))), "{other}");
    }
    assert!(simulation.run(case.network(), &plan_of("electronics")).is_err());
}

#[test]
fn a_result_carries_the_doubts_about_a_network_built_in_code() {
    let twice = Instance::default()
        .safety_factor(1.0)
        .stage(Stage::new("mill", 4.0, 1.0))
        .stage(Stage::new("shop", 3.0, 2.0).demand(10.0, 1.0))
        .arc(Arc::new("mill", "shop"))
        .arc(Arc::new("mill", "shop"));
    let solved = command::solve(&twice.build().unwrap().into(), None, &Engine::default()).unwrap();
    assert!(solved.findings().network_warnings[0].message.contains("is repeated"));
}
