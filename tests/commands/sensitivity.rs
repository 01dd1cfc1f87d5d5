//! `sensitivity`, against savings worked out by hand and against enumeration.

use stockfront::analysis::{Lever, SensitivityOptions};
use stockfront::command::{self, Case, Engine};
use stockfront::network::{Instance, Stage};
use stockfront::solver::{Budget, Enumeration, Solver};

use super::{Scratch, assert_numbers, texts};
use crate::common::{assert_close, practice};

#[test]
fn savings_and_targets_have_their_prices() {
    let scratch = Scratch::with_mill();
    let ranked = scratch.json(0, "sensitivity mill.yaml --targets 0.5,0.975");
    let improvements = &ranked["improvements"];
    assert_eq!(texts(improvements, "id")[..4], ["south", "north", "south", "north"]);
    assert_eq!(texts(improvements, "lever")[1..3], ["steadier_demand", "shorter_time"]);
    let step = 4.0 - 15f64.sqrt();
    let savings = [
        12.8 + 8.0 * (5.0 - 3f64.hypot(3.6)),
        9.6 + 8.0 * (5.0 - 2.7f64.hypot(4.0)),
        32.0 * step,
        24.0 * step,
        10.0 * step,
        10.0 * step,
    ];
    assert_numbers(improvements, "saving", &savings);
    // No change moves the stock, so the estimates are exact.
    assert_numbers(improvements, "estimate", &savings);
    // The normal quantile of 0.975, from Abramowitz and Stegun's table 26.1, to more digits.
    assert_numbers(&ranked["targets"], "cost", &[0.0, 132.0 * 1.959_963_984_540_054]);
    scratch.refuses("sensitivity mill.yaml --targets 95", "--targets has 95");
}

#[test]
fn what_was_not_solved_has_no_saving() {
    let scratch = Scratch::with_mill();
    let improvements = &scratch.json(0, "sensitivity mill.yaml --candidates 2")["improvements"];
    assert_eq!(texts(improvements, "status"), ["optimal", "optimal", "", "", "", ""]);
    assert!(improvements[2]["saving"].is_null());
    let text = scratch.exits(0, "sensitivity mill.yaml --candidates 2").out;
    assert!(text.contains("The 2 most promising of 6 changes were solved; --candidates"), "{text}");
    assert_eq!(scratch.json(3, "sensitivity mill.yaml --set north.max_coverage=0")["status"], "infeasible");
}

/// The stock of the table in docs/practice.md: 183.8958 + 0.0007 with delays, 82.2427 without, and
/// 68.0057 for a fill rate of 98%.
#[test]
fn delays_and_fill_rates_have_their_prices() {
    let ranked = |stage: Stage| {
        let network =
            Instance::default().service_level(0.95).stage(stage.demand(100.0, 25.0)).build().unwrap();
        command::sensitivity(&network.into(), None, &SensitivityOptions::default(), &Engine::default())
            .unwrap()
    };
    let best = ranked(Stage::new("shop", 4.0, 1.0).time_sd(1.0)).improvements()[0].clone();
    assert_eq!((best.lever, best.before, best.after), (Lever::NoDelays, 1.0, 0.0));
    assert_close(best.saving.unwrap(), 183.8965 - 82.2427, 1e-5, "the saving");
    assert_close(best.estimate, 183.8965 - 82.2427, 1e-5, "the estimate");
    let at_98 = ranked(Stage::new("shop", 4.0, 1.0).fill_rate(0.9)).targets()[3].clone();
    assert_close(at_98.outcome.cost.unwrap().0, 68.0057, 1e-5, at_98.target);
}

#[test]
fn each_saving_is_what_enumeration_finds_for_that_change() {
    let mut options = SensitivityOptions::default();
    options.targets.clear();
    let mut checked = 0;
    for seed in 0..10 {
        let case = Case::from(practice::network(seed));
        let ranked = command::sensitivity(&case, None, &options, &Engine::default()).unwrap();
        for one in ranked.improvements() {
            let (id, instance) = (&one.stage.id, case.network().instance());
            let stage = instance.stages.iter().find(|stage| stage.id == *id).unwrap();
            let shorter = |time: &f64| (time - case.network().time_step().0).max(0.0).to_string();
            let change = match (one.lever, &stage.time_values) {
                (Lever::ShorterTime, None) => format!("time={}", shorter(&stage.time)),
                (Lever::ShorterTime, Some(times)) => {
                    format!("time_values={}", times.iter().map(shorter).collect::<Vec<_>>().join("|"))
                }
                (Lever::NoDelays, None) => "time_sd=".to_owned(),
                (Lever::NoDelays, Some(_)) => format!("time={}", stage.mean_time()),
                _ => "demand.sd*=0.9".to_owned(),
            };
            let changed = case.changed(&[format!("{id}.{change}").parse().unwrap()]).unwrap();
            let least =
                Enumeration.solve(changed.network(), None, &Budget::default()).unwrap().cost().unwrap();
            let expected = ranked.solution().cost().unwrap().0 - one.saving.unwrap();
            assert_close(least.0, expected, 1e-6, format!("seed {seed}, {id}.{change}"));
            assert!(one.estimate.is_finite());
            checked += 1;
        }
    }
    assert!(checked > 30, "{checked}");
}
