//! Random times, reviews, lots, fill rates and distributions: against the plan where its formula is
//! exact, and against closed forms where it is not.

use statrs::distribution::{ContinuousCDF, Discrete, DiscreteCDF, NegativeBinomial, Normal, Poisson};
use stockfront::Periods;
use stockfront::input::from_yaml;
use stockfront::network::Network;
use stockfront::plan::{Plan, Problem};
use stockfront::simulate::{Simulation, StageService};

use super::{cheapest, simulate};
use crate::common::{self, assert_close};

const FAST: &str = "demand: {mean: 100, sd: 25}";
const SOMETIMES_LATE: &str = "time_values: [3, 8], time_probabilities: [0.8, 0.2]";

/// The network of one stage with these keys, and `rest` after it.
fn network(keys: &str, rest: &str) -> Network {
    from_yaml(&format!("stages: [{{id: a, holding_cost: 1, {keys}}}]\n{rest}")).unwrap()
}

/// What the one stage of `network` achieves when it quotes `quoted`.
fn achieved(network: &Network, quoted: f64, change: impl FnOnce(&mut Simulation)) -> StageService {
    let plan = Plan::new(Problem::new(network, Some(Periods(quoted))), &[(Periods(0.0), Periods(quoted))]);
    let mut simulation = Simulation::default();
    (simulation.periods, simulation.confidence) = (1_000_000, 0.999);
    change(&mut simulation);
    simulation.run(network, &plan.unwrap()).unwrap().stages.remove(0)
}

/// `share` lies in the interval of the stage's kind of target, which is narrow enough to tell.
#[track_caller]
fn assert_achieves(stage: &StageService, share: f64, context: &str) {
    let (low, high) = match stage.target_fill_rate {
        Some(_) => (stage.fill_rate_low, stage.fill_rate_high),
        None => (stage.cycle_service_level_low, stage.cycle_service_level_high),
    };
    assert!((low..=high).contains(&share), "{context}: {share} is outside the interval of {stage:?}");
    assert!(high - low < 0.015, "{context}: {stage:?}");
}

/// Each case is a stage's keys, the rest of its network and the time that it quotes.
#[track_caller]
fn assert_exact(cases: &[(&str, &str, f64)]) {
    for (&(keys, rest, quoted), seed) in cases.iter().zip(1..) {
        let stage = achieved(&network(&format!("{keys}, {FAST}"), rest), quoted, |run| run.seed = seed);
        let target = stage.target_fill_rate.unwrap_or(stage.target_service_level);
        assert_achieves(&stage, target, &format!("{keys} {rest} quoting {quoted}"));
    }
}

#[test]
fn a_review_period_achieves_its_share_of_cycles() {
    assert_exact(&[
        ("time: 4, review_period: 7, service_level: 0.95", "", 0.0),
        ("time: 4, review_period: 7, service_level: 0.95", "", 9.0),
        ("time: 0, review_period: 1, service_level: 0.9", "", 0.0),
        ("time: 1.25, review_period: 3, service_level: 0.9", "time_step: 0.25", 0.5),
        ("time: 2, review_period: 4, service_level: 0.95, distribution: gamma", "", 0.0),
    ]);
}

#[test]
fn a_fill_rate_is_achieved_with_and_without_a_lot() {
    assert_exact(&[
        ("time: 4, fill_rate: 0.98", "", 0.0),
        ("time: 4, fill_rate: 0.98, distribution: gamma", "", 1.0),
        ("time: 4, fill_rate: 0.99, review_period: 7", "", 0.0),
        ("time: 4, fill_rate: 0.98, review_period: 0.5, distribution: gamma", "time_step: 0.5", 0.0),
        ("time: 4, fill_rate: 0.99, order_quantity: 150", "", 0.0),
        ("time: 9, fill_rate: 0.995, order_quantity: 500, review_period: 3", "", 0.0),
    ]);
}

#[test]
fn a_mixture_achieves_its_target() {
    let mixed = |keys: &str| format!("{SOMETIMES_LATE}, distribution: mixture, {keys}");
    let uneven = "time_values: [1.3, 2.75], time_probabilities: [0.7, 0.3], distribution: mixture";
    assert_exact(&[
        (&mixed("service_level: 0.95"), "", 0.0),
        (&mixed("service_level: 0.95"), "", 5.0),
        (&mixed("fill_rate: 0.98"), "", 0.0),
        (&mixed("service_level: 0.95, review_period: 2"), "", 6.0),
        (&format!("{uneven}, service_level: 0.95"), "", 2.0),
        (&format!("{uneven}, service_level: 0.95, review_period: 2"), "", 0.0),
    ]);
}

#[test]
fn a_review_period_is_exact_beside_streams() {
    let keys = "time: 4, review_period: 3, service_level: 0.95";
    assert_exact(&[
        (keys, "returns: [{to: a, mean: 30, sd: 20, time: 1.5}]", 0.0),
        (keys, "returns: [{to: a, demand_of: [a], fraction: 0.4, time: 9}]", 1.0),
        (keys, "returns: [{to: a, by_product_of: a, fraction: 0.4, time: 0}]", 0.0),
    ]);
}

#[test]
fn slow_movers_achieve_what_their_whole_base_stock_gives() {
    let slow = |keys: &str| {
        achieved(&network(&format!("time: 4, distribution: negative_binomial, {keys}"), ""), 0.0, |_| {})
    };
    let poisson = |periods: f64| Poisson::new(0.25 * periods).unwrap();
    // A variance below the mean is Poisson too.
    for sd in [0.5, 0.3] {
        let stage = slow(&format!("service_level: 0.95, demand: {{mean: 0.25, sd: {sd}}}"));
        assert_eq!((stage.base_stock, stage.meets_target), (3.0, true));
        assert_achieves(&stage, poisson(4.0).cdf(3), "Poisson");
    }

    let stage = slow("service_level: 0.95, demand: {mean: 0.5, sd: 1}");
    assert_achieves(&stage, NegativeBinomial::new(2.0, 0.5).unwrap().cdf(6), "negative binomial");

    let stage = slow("fill_rate: 0.95, order_quantity: 2.5, demand: {mean: 0.25, sd: 0.5}");
    let loss = |periods, level: u64| {
        (1..40).map(|over| over as f64 * poisson(periods).pmf(level + over)).sum::<f64>()
    };
    let levels = (0..3).map(|above| stage.base_stock as u64 + above);
    let late: f64 = levels.map(|level| (loss(4.0, level) - loss(3.0, level)) / 0.25 / 3.0).sum();
    assert_achieves(&stage, 1.0 - late, "Poisson in lots of 3");
    assert!(stage.meets_target);
}

#[test]
fn a_normal_time_misses_its_target_by_what_the_integral_says() {
    let stage =
        achieved(&network(&format!("time: 4, time_sd: 1, service_level: 0.95, {FAST}"), ""), 4.0, |_| {});
    let normal = Normal::standard();
    let served = |slice: u32| {
        let late = normal.inverse_cdf(0.5 + (f64::from(slice) + 0.5) / 2000.0);
        normal.cdf((stage.base_stock - 100.0 * late) / (25.0 * late.sqrt()))
    };
    assert_achieves(&stage, 0.5 + (0..1000).map(served).sum::<f64>() / 2000.0, "half the orders are late");
    assert!(!stage.meets_target);
    // 100 units a period wait for the mean of the positive part of a standard normal time.
    assert_close(stage.mean_early_stock, 100.0 / std::f64::consts::TAU.sqrt(), 0.02, "early stock");
}

#[test]
fn orders_that_overtake_each_other_vary_less() {
    let network = network(&format!("{SOMETIMES_LATE}, service_level: 0.95, {FAST}"), "");
    let held = achieved(&network, 0.0, |_| {});
    assert_close(held.net_stock_sd, f64::sqrt(4.0 * 625.0 + 4.0 * 1e4), 0.02, "held");
    // Three orders are on their way for certain, and five with a chance of 0.2 each.
    let each = achieved(&network, 0.0, |run| run.time_per_order = true);
    assert_close(each.net_stock_sd, f64::sqrt(4.0 * 625.0 + 5.0 * 0.16 * 1e4), 0.01, "each order");
}

#[test]
fn a_held_time_counts_as_one_draw_in_the_interval() {
    let network =
        network(&format!("{SOMETIMES_LATE}, distribution: mixture, service_level: 0.9, {FAST}"), "");
    let covers = |&seed: &u64| {
        let stage =
            achieved(&network, 0.0, |run| (run.periods, run.seed, run.confidence) = (20_000, seed, 0.95));
        (stage.service_level_low..=stage.service_level_high).contains(&0.9)
    };
    // 95% of 200 is 190, with a standard deviation of 3.1.
    let covered = (0..200).filter(covers).count();
    assert!((182..=198).contains(&covered), "{covered} of 200");
}

#[test]
fn a_supplier_sees_real_batches() {
    let supplier = |keys: &str| {
        let network = from_yaml(&format!(
            "batch_variance: false
defaults: {{service_level: 0.95}}
stages:
  - {{id: hub, time: 1, holding_cost: 1, max_service_time: 0}}
  - {{id: shop, time: 1, holding_cost: 9, {keys}, {FAST}}}
arcs: [{{from: hub, to: shop, time: 2}}]"
        ));
        simulate(&network.unwrap(), |_| {}).stages.remove(0)
    };
    // Stock for one period's demand is short whenever a batch comes.
    assert_close(supplier("review_period: 4").service_level, 0.75, 1e-9, "every fourth period");
    assert_close(supplier("order_quantity: 500").service_level, 0.8, 0.002, "one period in five");
}

#[test]
fn random_times_beside_streams_give_the_deviation_that_was_priced() {
    let mut compared = 0;
    for seed in 0..40 {
        let mut instance = common::practice::network(2 * seed).instance().clone();
        for stage in &mut instance.stages {
            (stage.review_period, stage.order_quantity) = (None, None);
            // The formula does not cut a normal time off at 0.
            stage.time_sd = stage.time_sd.filter(|sd| stage.time > 3.0 * sd);
        }
        let network = instance.build().unwrap();
        if cheapest(&network, None).is_none() {
            continue;
        }
        for stage in simulate(&network, |run| run.seed = seed).stages {
            let factor = Normal::standard().inverse_cdf(stage.target_service_level);
            // A small stock is for a rare delay, which a run sees too few of.
            if factor > 0.0 && stage.safety_stock > 0.0 && stage.service_level < 0.99 {
                let ratio = factor * stage.net_stock_sd / stage.safety_stock;
                assert_close(ratio, 1.0, 0.08, format_args!("seed {seed}: {stage:?}"));
                compared += 1;
            }
        }
    }
    assert!(compared > 40, "{compared}");
}

#[test]
fn no_mix_of_keys_loses_or_invents_units() {
    let mut feasible = 0;
    for seed in 0..150 {
        let network = common::practice::network(seed);
        let Some(plan) = cheapest(&network, None) else { continue };
        let spreads = |periods| {
            let service =
                simulate(&network, |run| (run.periods, run.time_per_order) = (periods, seed % 3 == 0));
            service.stages.into_iter().map(|stage| stage.net_stock_sd)
        };
        // Stock that drifts spreads in proportion to the length of the run.
        for ((short, long), planned) in spreads(2000).zip(spreads(16_000)).zip(plan.stages(&network)) {
            let allowed = 2.0 * short + planned.safety_stock + planned.cycle_stock;
            assert!(long <= allowed, "seed {seed}: {short}, then {long}, at {planned:?}");
        }
        feasible += 1;
    }
    assert!(feasible > 75, "only {feasible} networks have a plan");
}
