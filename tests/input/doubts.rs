//! Demand that is none or a total, units that are flows, and times off the grid.

use stockfront::input::{self, ReadOptions};
use stockfront::network::{Arc, DemandAt, Instance, Return, Stage};

use super::{assert_remarks, load_bytes, optimum};
use crate::common::assert_close;

/// A plant, a hub and two shops, with the demands of the first two and the units into the last three.
fn chain(demands: [Option<f64>; 2], units: [f64; 3]) -> Instance {
    let supplier = |id, mean: Option<f64>| {
        let stage = Stage::new(id, 4.0, 1.0);
        mean.map_or(stage.clone(), |mean| stage.demand(mean, mean / 5.0))
    };
    Instance::new("chain")
        .service_level(0.95)
        .stage(supplier("plant", demands[0]))
        .stage(supplier("hub", demands[1]))
        .stage(Stage::new("east", 1.0, 1.5).demand(40.0, 16.0))
        .stage(Stage::new("west", 2.0, 1.5).demand(100.0, 23.0))
        .arc(Arc::new("plant", "hub").units(units[0]))
        .arc(Arc::new("hub", "east").units(units[1]))
        .arc(Arc::new("hub", "west").units(units[2]))
}

fn doubts(instance: Instance) -> String {
    instance.build().unwrap().doubts().iter().map(|doubt| format!("{doubt}\n")).collect()
}

const ONES: [f64; 3] = [1.0; 3];

#[test]
fn totals_are_recognised_at_every_level() {
    let both = doubts(chain([Some(140.0), Some(143.0)], ONES));
    assert!(both.contains(r#""plant": its demand of 140"#) && both.contains("1 more stage"), "{both}");
    assert!(doubts(chain([Some(140.0), None], ONES)).contains("`demand_at = ends`"));
    assert!(doubts(chain([None, Some(180.0)], [1.0, 2.0, 1.0])).contains("counted twice"));
    assert_eq!(doubts(chain([Some(20.0), Some(60.0)], ONES)), "");
    assert_eq!(doubts(chain([Some(140.0), Some(140.0)], ONES).demand_at(DemandAt::All)), "");
}

#[test]
fn suppliers_lose_their_demand_by_the_setting_or_as_zeros() {
    let plain = chain([None, None], ONES).build().unwrap();
    for instance in
        [chain([Some(140.0), Some(9.0)], ONES).demand_at(DemandAt::Ends), chain([Some(0.0); 2], ONES)]
    {
        let network = instance.build().unwrap();
        assert_eq!(network.instance().stages, plain.instance().stages);
        assert_eq!(network.doubts(), []);
    }
}

#[test]
fn the_option_beats_the_setting() {
    let mut text = Vec::new();
    input::write_yaml(&chain([None, Some(140.0)], ONES).demand_at(DemandAt::Ends), &mut text).unwrap();
    let hub = |options: &ReadOptions| {
        input::load_from(&text[..], "n", options).unwrap().network.instance().stages[1].demand
    };
    let mut options = ReadOptions::default();
    assert_eq!(hub(&options), None);
    options.demand_at = Some(DemandAt::All);
    assert_eq!(hub(&options).unwrap().mean, 140.0);
}

#[test]
fn returns_and_correlations_may_name_a_demand_of_zero() {
    let stream = |of: &[&str]| Return::share_of_demand("plant", of.to_vec(), 0.1, 2.0);
    let zeros = chain([None, Some(0.0)], ONES)
        .stream(stream(&["hub", "east"]))
        .stream(stream(&["hub"]))
        .correlation("hub", "east", 0.5);
    let plain = chain([None, None], ONES).stream(stream(&["east"]));
    assert_close(optimum(&zeros.build().unwrap()), optimum(&plain.build().unwrap()), 1e-12, "cost");
}

#[test]
fn a_total_that_returns_name_is_an_error_with_its_cause() {
    let instance = chain([None, Some(140.0)], ONES).correlation("hub", "east", 0.5).demand_at(DemandAt::Ends);
    let error = instance.build().unwrap_err().to_string();
    assert!(
        error.contains(r#""hub", which has no demand, as under `demand_at = ends` no supplier has"#),
        "{error}"
    );
}

#[test]
fn a_demand_of_zero_at_an_end_stays_with_a_doubt() {
    let instance = chain([None, None], ONES).stage(Stage::new("new", 1.0, 2.0).demand(0.0, 0.0));
    assert!(doubts(instance).contains(r#""new" has a demand of 0"#));
}

#[test]
fn flows_are_told_from_units() {
    let per_year = [140.0, 40.0, 100.0].map(|flow| 365.0 * flow);
    for flows in [[140.0, 40.0, 100.0], [1.0, 41.0, 97.0], [1.0, 280.0, 700.0], per_year] {
        assert!(doubts(chain([None, None], flows)).contains("look like a flow"), "{flows:?}");
    }
    for units in [ONES, [2.0, 2.0, 5.0], [4.0, 36.0, 32.0], [0.5, 12.0, 12.0]] {
        assert!(!doubts(chain([None, None], units)).contains("flow"), "{units:?}");
    }
}

fn with_times(times: [f64; 4]) -> Instance {
    let mut instance = chain([None, None], ONES);
    instance.stages.iter_mut().zip(times).for_each(|(stage, time)| stage.time = time);
    instance
}

#[test]
fn the_automatic_step_is_the_largest_exact_one() {
    for (times, step) in [
        ([4.0, 6.0, 2.0, 0.0], 1.0),
        ([0.3, 0.4, 0.1, 2.0], 0.1),
        ([0.3, 0.6, 0.9, 0.0], 0.3),
        ([1.5, 3.0, 4.5, 6.0], 0.75),
        ([2.0, 3.0 / 7.0, 10.0 / 7.0, 1.0], 1.0 / 7.0),
        ([0.0; 4], 1.0),
    ] {
        let network = with_times(times).auto_time_step().build().unwrap();
        assert_eq!((network.time_step().0, network.adjustments()), (step, Vec::new()), "{times:?}");
    }
    let mut limited = with_times([4.0; 4]);
    limited.stages[0].inbound_service_time = Some(0.5);
    limited.stages[2].max_service_time = Some(0.25);
    assert_eq!(limited.auto_time_step().time_step, Some(0.25));
}

#[test]
fn the_automatic_step_keeps_to_the_horizon() {
    // The longest path takes 100.00001, which is 9,901 steps of 1/99 and 10,001 of 1/100.
    let network = with_times([60.000_01, 38.0, 1.0, 2.0]).auto_time_step().build().unwrap();
    assert_eq!(network.time_step().0, 1.0 / 99.0);
    assert!(!network.adjustments()[0].message.contains("auto"));
}

#[test]
fn a_file_may_ask_for_the_automatic_step_and_the_warning_names_it() {
    let text = "stages: [{id: a, time: 0.25, holding_cost: 1, safety_factor: 2, demand: {mean: 1, sd: 1}}]";
    assert_remarks(&load_bytes("n", text).unwrap().warnings, &["`time_step = auto`"]);
    let auto = format!("time_step: auto\n{text}");
    assert_eq!(input::from_yaml(&auto).unwrap().time_step().0, 0.25);
    let mut options = ReadOptions::default();
    options.time_step = Some(stockfront::Periods(0.5));
    assert_eq!(input::load_from(auto.as_bytes(), "n", &options).unwrap().network.time_step().0, 0.5);
}
