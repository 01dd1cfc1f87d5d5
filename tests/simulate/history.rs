//! Demand drawn from recorded buckets.

use std::sync::Arc;

use stockfront::Periods;
use stockfront::input::from_yaml;
use stockfront::network::Network;
use stockfront::simulate::{Distribution, History, Simulation, StageService};

use super::{cheapest, simulate};
use crate::common::run::{Scratch, refusal};
use crate::common::{self, assert_close};

/// A hub and its two shops, which each cover `time` periods.
fn shops(time: u32) -> Network {
    let keys = format!("time: {time}, holding_cost: 1, max_service_time: 0");
    from_yaml(&format!(
        "defaults: {{service_level: 0.9}}
stages:
  - {{id: hub, {keys}}}
  - {{id: a, {keys}, demand: {{mean: 10, sd: 4}}}}
  - {{id: b, {keys}, demand: {{mean: 10, sd: 3}}}}
arcs: [{{from: hub, to: a}}, {{from: hub, to: b}}]"
    ))
    .unwrap()
}

fn replayed(time: u32, bucket: f64, [a, b]: [&[f64]; 2]) -> Vec<StageService> {
    let history = History::new(Periods(bucket), vec![Vec::new(), a.to_vec(), b.to_vec()]);
    let change = |run: &mut Simulation| {
        (run.distribution, run.history) = (Distribution::History, Some(Arc::new(history)));
    };
    simulate(&shops(time), change).stages
}

#[test]
fn a_stage_is_short_in_the_buckets_above_its_base_stock() {
    let stages = replayed(1, 1.0, [&[5.0, 5.0, 5.0, 25.0], &[]]);
    assert!((stages[1].service_level_low..=stages[1].service_level_high).contains(&0.75), "{stages:?}");
    assert!(!stages[1].meets_target);
    assert_close(stages[2].net_stock_sd, 3.0, 0.01, "a stage without a history keeps its distribution");
}

#[test]
fn all_stages_draw_the_same_bucket() {
    let stages = replayed(1, 1.0, [&[2.0, 18.0, 7.0], &[18.0, 2.0, 13.0]]);
    assert_eq!((stages[0].net_stock_sd, stages[0].service_level), (0.0, 1.0));
}

#[test]
fn a_late_launch_draws_evenly_from_its_own_buckets() {
    let stages = replayed(1, 1.0, [&[10.0, 10.0, 10.0, 6.0, 14.0], &[14.0, 6.0]]);
    assert_close(stages[2].net_stock_sd, 4.0, 0.01, "its own spread");
    // The two cancel in the last two buckets of five.
    assert_close(stages[0].net_stock_sd, 4.0 * 0.6_f64.sqrt(), 0.01, "the hub");
}

#[test]
fn buckets_of_any_length_keep_their_mean_and_variance_per_period() {
    // Both have the mean 10 and the variance 25, in fractions and in whole units.
    let buckets: [&[f64]; 2] = [&[7.5, 7.5, 7.5, 7.5, 20.0], &[5.0, 15.0]];
    for (time, bucket) in [(1, 7.0), (3, 7.0), (40, 365.0 / 12.0), (2, 1.0 / 7.0), (1, 0.3)] {
        let covered = f64::from(time) / bucket;
        for stage in &replayed(time, bucket, buckets)[1..] {
            let context = format!("{time} periods in buckets of {bucket}: {stage:?}");
            assert_close(stage.net_stock_sd, 5.0 * covered.sqrt(), 0.03, &context);
            let mean = stage.base_stock - stage.mean_stock + stage.mean_backlog;
            assert_close(mean, 10.0 * covered, 0.03, &context);
        }
    }
}

#[test]
fn single_units_stay_whole() {
    let history = History::new(Periods(7.0), vec![Vec::new(), vec![0.0, 0.0, 0.0, 1.0], Vec::new()]);
    let service = simulate(&shops(1), |run| {
        (run.distribution, run.history) = (Distribution::History, Some(Arc::new(history)));
        run.base_stocks = Some(vec![0.0; 3]);
    });
    assert_close(service.stages[1].service_level, 27.0 / 28.0, 0.002, "one day in four weeks");
}

#[test]
fn a_missing_or_unfit_history_is_refused() {
    let network = shops(1);
    let refusal = |history: Option<History>| {
        let mut run = Simulation::default();
        (run.distribution, run.history) = (Distribution::History, history.map(Arc::new));
        run.run(&network, &cheapest(&network, None).unwrap()).unwrap_err().to_string()
    };
    assert!(refusal(None).contains("no history"));
    for (bucket, demands) in
        [(1.0, vec![vec![1.0]]), (0.0, vec![vec![1.0]; 3]), (1.0, vec![vec![f64::NAN]; 3])]
    {
        assert!(refusal(Some(History::new(Periods(bucket), demands))).contains("does not fit"));
    }
}

#[test]
fn the_command_draws_the_history_of_a_folder() {
    let scratch = Scratch::new();
    let week = |week: u32| {
        let sold = if week.is_multiple_of(8) { 90 } else { 10 };
        format!("2024-W{week:02},spiky,{sold}\n2024-W{week:02},raised,{sold}\n")
    };
    let stages = "id,time,holding_cost,service_level,demand_mean,demand_sd
spiky,1,1,0.95,,
stated,1,1,0.95,10,2
raised,1,1,0.95,100,2
";
    let history = format!("date,id,quantity\n{}", (1..=48).map(week).collect::<String>());
    for (table, text) in [
        ("stages", stages),
        ("arcs", "from,to\n"),
        ("history", &history),
        ("settings", "setting,value\nperiod,week\n"),
    ] {
        std::fs::write(scratch.file(&format!("{table}.csv")), text).unwrap();
    }
    let arguments = ["simulate", &scratch.file(""), "--history", "--format", "json"];
    let output = common::stockfront().args(arguments).assert().success().get_output().clone();
    let result: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(result["distribution"], "history");
    // The normal base stock of 64 lasts in seven weeks of eight.
    for (stage, level) in [(0, 0.875), (1, 0.95), (2, 1.0)] {
        assert_close(result["stages"][stage]["service_level"].as_f64().unwrap(), level, 0.003, stage);
    }
    let warnings = String::from_utf8(output.stderr).unwrap();
    assert!(warnings.contains("no demand for 1 stage, first \"stated\""), "{warnings}");
    assert!(warnings.contains("first \"raised\" (100 a period, not 20)"), "{warnings}");

    assert!(
        refusal(&["simulate", "instances/minner-1.yaml", "--history"]).contains("add a table named history")
    );
}
