//! The keys of practical stages and the labels: in every form, out of range, and without their variation.

use stockfront::input::{self, ReadOptions, StageTimes};
use stockfront::network::{Arc, Distribution, Instance, Stage};

use super::commands::run;
use super::{assert_faults, assert_reads_as, assert_remarks, fixture, load_bytes, load_tables};

const YAML: &str = "batch_variance: false
defaults: {fill_rate: 0.95, review_period: 2, distribution: gamma}
stages:
  - {id: a, time: 4, time_sd: 1.5, unit_cost: 3, order_quantity: 500, item: '007', location: Ulm}
  - {id: b, time_values: [3, 8.5], time_probabilities: [0.8, 0.2], distribution: mixture, added_cost: 2, group: A}
  - {id: c, time: 1, review_period: 7, fill_rate: 0.98, distribution: negative_binomial, holding_cost: 9,
     current_safety_stock: 40, demand: {mean: 2, sd: 3}}
arcs: [{from: a, to: b, time: 2}, {from: b, to: c}]";

#[test]
fn yaml_gives_each_key_its_field() {
    let mut a = Stage::new("a", 4.0, 0.0).time_sd(1.5);
    (a.holding_cost, a.unit_cost, a.order_quantity) = (None, Some(3.0), Some(500.0));
    (a.item, a.location) = (Some("007".to_owned()), Some("Ulm".to_owned()));
    let mut b = Stage::new("b", 0.0, 0.0).listed_times([(3.0, 0.8), (8.5, 0.2)]);
    (b.holding_cost, b.added_cost, b.group) = (None, Some(2.0), Some("A".to_owned()));
    b.distribution = Some(Distribution::Mixture);
    let mut c = Stage::new("c", 1.0, 9.0).demand(2.0, 3.0).fill_rate(0.98);
    (c.review_period, c.current_safety_stock) = (Some(7.0), Some(40.0));
    c.distribution = Some(Distribution::NegativeBinomial);
    let mut lane = Arc::new("a", "b");
    lane.time = Some(2.0);

    let network = input::from_yaml(YAML).unwrap();
    let Instance { stages, arcs, defaults, batch_variance, .. } = network.instance();
    assert_eq!((stages.as_slice(), &arcs[0], *batch_variance), ([a, b, c].as_slice(), &lane, Some(false)));
    let defaults = defaults.unwrap();
    assert_eq!(
        (defaults.fill_rate, defaults.review_period, defaults.distribution),
        (Some(0.95), Some(2.0), Some(Distribution::Gamma))
    );
}

#[test]
fn tables_may_have_a_planners_headings_and_numbers() {
    let stages = "\
Stage;Lead time;Lead time SD;Possible lead times;Probabilities;Review interval;Target fill rate (%);Lot size;\
Demand distribution;Standard cost;Added cost;Holding cost;Safety stock today;Material;Plant;Family;Demand;SD
a;4;1,5;;;;;500;;3 €;;;;007;Ulm;;;
b;;;3|8,5;80%|20%;;;0;Mixture;;2;;;;;A;;
c;1;;;;7;98;;Negative binomial;;;9;40;;;;2;3";
    let settings = "key;value\nBatch variance;no\nFill rate;95%\nReview period;2\nDistribution;Gamma";
    let arcs = "from;to;Transit time\na;b;2\nb;c;";
    assert_reads_as(load_tables(&[("stages", stages), ("arcs", arcs), ("settings", settings)]), YAML, &[]);
}

#[test]
fn a_value_out_of_range_has_its_place_and_remedy() {
    for (from, to, fault) in [
        (
            "time_sd: 1.5",
            "time_sd: -1",
            "line 4, column 22: stage \"a\": time_sd is -1; give a finite number",
        ),
        ("quantity: 500", "quantity: 0", "line 4, column 50: stage \"a\": order_quantity is 0; give"),
        ("unit_cost: 3", "unit_cost: -3", "line 4, column 36: stage \"a\": unit_cost is -3; give"),
        ("[3, 8.5]", "[-3, 8.5]", "line 5, column 13: stage \"b\": time_values is -3; give"),
        ("[3, 8.5]", "[3, ~]", "line 5, column 13: time_values has a gap; give"),
        (
            "[0.8, 0.2]",
            "[0.8, 0.3]",
            "line 5, column 36: stage \"b\": time_probabilities add up to 1.1; make",
        ),
        ("[0.8, 0.2]", "[80, 20]", "line 5, column 36: stage \"b\": time_probabilities has 80; give shares"),
        ("[0.8, 0.2]", "[1]", "line 5, column 36: stage \"b\": there are 2 time_values but 1"),
        ("mixture", "mixtrue", "line 5, column 68: distribution is \"mixtrue\"; did you mean \"mixture\"?"),
        ("period: 7", "period: -7", "line 6, column 22: stage \"c\": review_period is -7; give"),
        ("0.98", "98", "line 6, column 40: stage \"c\": fill_rate is 98; give a share"),
        ("0.98", "1", "line 6, column 40: stage \"c\": fill_rate is 1; give a share"),
        ("stock: 40", "stock: -1", "line 7, column 6: stage \"c\": current_safety_stock is -1; give"),
        ("b, time: 2", "b, time: -2", "line 8, column 25: arc \"a\" -> \"b\": time is -2; give"),
        ("0.95", "0.4", "line 2, column 12: defaults.fill_rate is 0.4; give a share"),
        ("false", "maybe", "line 1, column 1: batch_variance is \"maybe\"; give true or false"),
    ] {
        assert_faults(load_bytes("n", YAML.replace(from, to)), &[fault]);
    }
}

#[test]
fn so_has_a_combination_that_is_ruled_out() {
    let stream = |to| format!("returns: [{{to: {to}, mean: 0.1, sd: 1, time: 1}}]\narcs:");
    for (from, to, fault) in [
        ("Ulm", "Ulm, distribution: mixture", "line 4, column 22: stage \"a\": time_sd 1.5 does not go with"),
        (
            "group: A",
            "time_sd: 1",
            "line 5, column 106: stage \"b\": time_sd 1 and time_values exclude each other",
        ),
        (
            "0.98",
            "0.98, service_level: 0.9",
            "line 6, column 40: stage \"c\": service_level 0.9 and fill_rate",
        ),
        (
            "gamma",
            "gamma, safety_factor: 2",
            "line 2, column 12: defaults.safety_factor 2 and defaults.fill_rate",
        ),
        (
            "arcs:",
            &stream("c"),
            "line 6, column 40: stage \"c\": fill_rate 0.98 cannot be met at a stage that takes",
        ),
        ("arcs:", &stream("a"), "line 4, column 5: stage \"a\": fill_rate 0.95 cannot be met"),
    ] {
        assert_faults(load_bytes("n", YAML.replace(from, to)), &[fault]);
    }
    let heirs = load_bytes("n", YAML.replace("fill_rate: 0.95, ", ""));
    assert_faults(heirs, &["cannot inherit the fill_rate of \"c\"; give it"; 2]);
}

#[test]
fn mean_times_take_the_variation_from_any_network() {
    let fixed = YAML
        .replace(" time_sd: 1.5,", "")
        .replace("time_values: [3, 8.5], time_probabilities: [0.8, 0.2]", "time: 5");
    let random = YAML.replace("8.5", "13");
    let mut options = ReadOptions::default();
    options.stage_times = Some(StageTimes::Mean);
    assert_reads_as(input::load_from(random.as_bytes(), "n", &options), &fixed, &[]);

    let convert = |option| run(&fixture(""), &format!("convert - --stage-times {option}"), random.as_str()).1;
    assert_reads_as(load_bytes("n", convert("mean")), &fixed, &[]);
    assert_reads_as(load_bytes("n", convert("random")), &random, &[]);
}

#[test]
fn listed_times_win_over_a_stated_mean() {
    let loaded = load_bytes("n", YAML.replace("id: b,", "id: b, time: 3,")).unwrap();
    assert_remarks(&loaded.warnings, &["time 3 is not the mean 4.1 of its time_values, which are used"]);
}
