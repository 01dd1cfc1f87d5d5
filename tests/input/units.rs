//! Units of time in headings and cells.

use stockfront::input;
use stockfront::network::{Instance, TimeUnit};

use super::{Outcome, assert_faults, assert_remarks, load_bytes, load_tables};
use crate::common::assert_close;

/// A hub and a shop, with the headings of time, mean and deviation, and the hub's time and the shop's three values.
fn tables([time, mean, sd]: [&str; 3], [hub, shop, demand, deviation]: [&str; 4], settings: &str) -> Outcome {
    let stages =
        format!("id;holding_cost;{time};{mean};{sd}\nhub;1;{hub}\nshop;2;{shop};{demand};{deviation}");
    let settings = format!("key;value\nservice_level;0.95\n{settings}");
    load_tables(&[("stages", &stages), ("arcs", "from,to\nhub,shop"), ("settings", &settings)])
}

/// The hub's time, the shop's time, mean and deviation, and the time step are as `expected`.
#[track_caller]
fn assert_figures(outcome: Outcome, expected: [f64; 5]) -> Instance {
    let network = outcome.unwrap_or_else(|error| panic!("{error}")).network;
    let [hub, shop] = &network.instance().stages[..] else { panic!() };
    let demand = shop.demand.unwrap();
    let figures = [hub.time, shop.time, demand.mean, demand.sd, network.time_step().0];
    for (figure, expected) in figures.into_iter().zip(expected) {
        assert_close(figure, expected, 1e-14, format!("{figures:?}"));
    }
    network.instance().clone()
}

const BARE: [&str; 3] = ["time", "mean", "sd"];
const VALUES: [&str; 4] = ["14", "3", "70", "21"];

#[test]
fn demand_is_converted_to_the_unit_of_the_processing_time() {
    for (mean, sd, days) in [
        ("Demand (per week)", "SD (per week)", 7.0),
        ("Weekly demand", "sd", 7.0),
        ("Demand/wk", "Weekly std dev", 7.0),
        ("demand_per_month", "sd", 365.0 / 12.0),
        ("Demand (quarterly)", "sd", 365.0 / 4.0),
        ("Demand (units/yr)", "sd", 365.0),
        ("Annual demand", "sd", 365.0),
        ("DemandPerHour", "sd", 1.0 / 24.0),
    ] {
        let outcome = tables(["Lead time (days)", mean, sd], VALUES, "");
        assert_remarks(
            &outcome.clone().unwrap().warnings,
            &["the period is one day, and these were converted"],
        );
        let instance = assert_figures(outcome, [14.0, 3.0, 70.0 / days, 21.0 / f64::sqrt(days), 1.0]);
        assert_eq!((instance.period, instance.time_step), (Some(TimeUnit::Day), None));
    }
}

#[test]
fn the_setting_names_the_period_and_converted_times_stay_exact() {
    let headings = ["lead_time_days", "Demand (daily)", "sd"];
    let weekly = [2.0, 3.0 / 7.0, 490.0, 21.0 * 7.0_f64.sqrt(), 1.0 / 7.0];
    assert_figures(tables(headings, VALUES, "period;Weeks"), weekly);
    let fixed = tables(headings, VALUES, "period;week\ntime_step;1").unwrap();
    assert_remarks(
        &fixed.warnings,
        &["time in days (2 values), demand.mean per day (1 value)", "is rounded up"],
    );
    assert_faults(
        tables(headings, VALUES, "period;fortnight"),
        &["cell B3: period is \"fortnight\"; give one of"],
    );
}

#[test]
fn one_unit_throughout_changes_nothing() {
    for headings in [["Time (weeks)", "Demand (per week)", "sd"], ["time", "Demand (per week)", "sd"]] {
        let loaded = tables(headings, VALUES, "").unwrap();
        assert_eq!(loaded.network.instance(), tables(BARE, VALUES, "").unwrap().network.instance());
        assert_remarks(&loaded.warnings, &[]);
    }
}

#[test]
fn a_cell_beats_its_heading() {
    let headings = ["Lead time (days)", "mean", "sd"];
    for hub in
        ["2 weeks", "2wk", "2 Week(s)", "336 h", "336:00:00", "14 days", "13 days 24:00:00", "14 00:00:00"]
    {
        assert_figures(tables(headings, [hub, "3", "70", "21"], ""), [14.0, 3.0, 70.0, 21.0, 1.0]);
    }
    let outcome = tables(headings, ["1,5 weeks", "12:00", "490 per week", "7"], "");
    assert_figures(outcome, [10.5, 0.5, 70.0, 7.0_f64.sqrt(), 0.5]);
    for hub in ["2/week", "2 per week", "2 m", "weekly", "1-2 weeks", "2 weeks 1 day", "1:75"] {
        assert_faults(tables(headings, [hub, "3", "70", "21"], ""), &["cell C2: time is"]);
    }
    assert_faults(tables(headings, ["2", "3", "70 weeks", "21"], ""), &["cell D3: demand.mean is"]);
}

#[test]
fn cells_show_the_period_only_if_every_time_has_a_unit() {
    assert_figures(tables(BARE, ["2 weeks", "3 days", "70", "21"], ""), [14.0, 3.0, 70.0, 21.0, 1.0]);
    for times in [["2 weeks", "3"], ["36:00:00", "12:00:00"]] {
        let outcome = tables(BARE, [times[0], times[1], "70", "21"], "");
        assert_faults(outcome, &["but the period is unknown; give the setting period"]);
    }
}

#[test]
fn working_days_need_their_number() {
    let headings = ["Lead time (working days)", "Demand (per week)", "sd"];
    assert_faults(tables(headings, VALUES, ""), &["working_days_per_week"; 2]);
    let five = "working_days_per_week;5";
    assert_figures(tables(headings, VALUES, five), [14.0, 3.0, 14.0, 21.0 / 5.0_f64.sqrt(), 1.0]);
    assert_figures(tables(headings, VALUES, &format!("{five}\nperiod;week")), [2.8, 0.6, 70.0, 21.0, 0.2]);
    assert_faults(tables(BARE, VALUES, "working_days_per_week;9"), &["give a number from 1 to 7"]);
    let daily = tables(["Lead time (business days)", "Demand (per day)", "sd"], VALUES, "");
    assert_remarks(&daily.clone().unwrap().warnings, &["taken to be the same"]);
    assert_figures(daily, [14.0, 3.0, 70.0, 21.0, 1.0]);
}

#[test]
fn every_time_and_flow_of_a_yaml_file_may_have_a_unit() {
    let text = "stages:
  - {id: a, time: 2 weeks, time_sd: 0.5, holding_cost: 1, inbound_service_time: 48 hours, max_coverage: 3 weeks}
  - {id: b, time_values: [1, 1 week], time_probabilities: [75%, 25%], holding_cost: 2, review_period: weekly,
     demand: {mean: 240 per hour, sd: 3 per day}, max_service_time: 1 week, safety_factor: 2}
arcs: [{from: a, to: b, time: 1 week}]
returns: [{to: a, mean: 7/week, sd: 0, time: 2 weeks}]
period: day";
    let plain = "stages:
  - {id: a, time: 14, time_sd: 3.5, holding_cost: 1, inbound_service_time: 2, max_coverage: 21}
  - {id: b, time_values: [1, 7], time_probabilities: [0.75, 0.25], holding_cost: 2, review_period: 7,
     demand: {mean: 5760, sd: 3}, max_service_time: 7, safety_factor: 2}
arcs: [{from: a, to: b, time: 7}]
returns: [{to: a, mean: 1, sd: 0, time: 14}]
period: day
time_step: 1";
    assert_eq!(
        load_bytes("n", text).unwrap().network.instance(),
        input::from_yaml(plain).unwrap().instance()
    );
}

#[test]
fn holding_costs_are_labelled_and_not_converted() {
    let stages = "id,Lead time (days),Holding cost (EUR per year),mean,sd,z\nshop,2,365,10,2,2";
    let loaded = load_tables(&[("stages", stages), ("arcs", "from,to")]).unwrap();
    let instance = loaded.network.instance();
    assert_eq!((instance.stages[0].holding_cost, instance.cost_per), (Some(365.0), Some(TimeUnit::Year)));
    assert_remarks(&loaded.warnings, &[]);
}

#[test]
fn the_time_of_an_arc_does_not_set_the_period() {
    let stages = "id,Lead time (weeks),holding_cost,mean,sd,z\nhub,1,1\nshop,2,1,10,2,2";
    let loaded =
        load_tables(&[("stages", stages), ("arcs", "from,to,Transit time (days)\nhub,shop,14")]).unwrap();
    let instance = loaded.network.instance();
    assert_eq!((instance.stages[1].time, instance.arcs[0].time), (2.0, Some(2.0)));
}
