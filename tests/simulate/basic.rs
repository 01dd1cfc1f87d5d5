//! The simulator against the priced plans, and against distributions known in closed form.

use statrs::distribution::{Continuous, ContinuousCDF, DiscreteCDF, Gamma, Normal, Poisson};
use stockfront::Periods;
use stockfront::input::{from_yaml, read};
use stockfront::network::Network;
use stockfront::plan::{Plan, Problem};
use stockfront::simulate::{Distribution, Simulation, StageService};

use super::{cheapest, simulate};
use crate::common::{self, assert_close};

fn one_stage(time: u32, mean: f64, sd: f64) -> Network {
    let demand = format!("demand: {{mean: {mean}, sd: {sd}}}");
    from_yaml(&format!("stages: [{{id: a, time: {time}, holding_cost: 1, service_level: 0.95, {demand}}}]"))
        .unwrap()
}

#[track_caller]
fn assert_within_interval(stage: &StageService, level: f64, context: &str) {
    let interval = stage.service_level_low..=stage.service_level_high;
    assert!(interval.contains(&level), "{context}: {level} is outside the interval of {stage:?}");
}

/// With one chance in twenty of a false alarm over all the plans together: stages whose stock
/// varies achieve their targets, neither less nor more, and the others are never short.
fn assert_targets_are_achieved(plans: &[(String, Network, Plan)], periods: u64) {
    let mut stocked = 0;
    for ((name, network, plan), seed) in plans.iter().zip(1..) {
        let mut simulation = Simulation::default();
        (simulation.periods, simulation.seed) = (periods, seed);
        simulation.confidence = 1.0 - 0.05 / plans.len() as f64;
        for stage in simulation.run(network, plan).unwrap().stages {
            if stage.net_stock_sd > 0.0 {
                assert_within_interval(&stage, stage.target_service_level, name);
                stocked += 1;
            } else {
                assert_eq!((stage.service_level, stage.safety_stock), (1.0, 0.0), "{name}: {stage:?}");
            }
        }
    }
    assert!(
        stocked > 0 && stocked >= plans.len() / 2,
        "{stocked} stages of {} plans hold stock",
        plans.len()
    );
}

#[test]
fn the_papers_instances_and_the_cases_achieve_their_targets() {
    let files = ["instances", "tests/data/cases"].map(|folder| common::path(folder).read_dir().unwrap());
    let mut paths: Vec<_> = files.into_iter().flatten().map(|file| file.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|ending| ending == "yaml"));
    paths.sort();
    assert!(paths.len() >= 24);
    let mut plans = Vec::new();
    for path in paths {
        let network = read(&path).unwrap();
        for limit in [None, Some(2.0), Some(5.0)] {
            let name = format!("{} at {limit:?}", path.display());
            plans.extend(cheapest(&network, limit).map(|plan| (name, network.clone(), plan)));
        }
    }
    assert_targets_are_achieved(&plans, 200_000);
}

#[test]
fn random_networks_achieve_their_targets() {
    let plans = (0..150).filter_map(|seed| {
        let network = common::random::network(seed, 5);
        cheapest(&network, Some((seed % 3) as f64)).map(|plan| (format!("seed {seed}"), network, plan))
    });
    assert_targets_are_achieved(&plans.collect::<Vec<_>>(), 40_000);
}

#[test]
fn any_feasible_times_and_any_time_step_achieve_the_targets() {
    let mut plans = Vec::new();
    for step in [0.3, 1.0 / 3.0, 2.0, 7.0] {
        let mut instance =
            read(common::path("tests/data/cases/many-streams.yaml")).unwrap().instance().clone();
        instance.time_step = Some(step);
        instance.stages.iter_mut().for_each(|stage| stage.time *= step);
        let network = Network::new(instance).unwrap();
        let times = [(1.0, 2.0), (4.0, 1.0), (2.0, 1.0)]
            .map(|(inbound, service)| (Periods(inbound * step), Periods(service * step)));
        let plan = Plan::new(Problem::new(&network, Some(Periods(step))), &times).unwrap();
        plans.push((format!("step {step}"), network, plan));
    }
    assert_targets_are_achieved(&plans, 200_000);
}

#[test]
fn too_little_stock_is_seen_to_miss() {
    let network = common::instance("minner-1");
    let service = simulate(&network, |simulation| simulation.scale_stock = 0.9);
    let stocked: Vec<_> = service.stages.iter().filter(|stage| stage.safety_stock > 0.0).collect();
    assert!(!stocked.is_empty());
    for stage in stocked {
        assert!(!stage.meets_target, "{stage:?}");
        let factor = Normal::standard().inverse_cdf(stage.target_service_level);
        assert_within_interval(stage, Normal::standard().cdf(0.9 * factor), "scaled");
    }
}

#[test]
fn given_stock_changes_only_its_own_stage() {
    let network = common::instance("minner-1");
    let planned = simulate(&network, |_| {});
    let mut units: Vec<f64> = planned.stages.iter().map(|stage| stage.base_stock).collect();
    units[4] -= 2.0;
    let service = simulate(&network, |simulation| simulation.base_stocks = Some(units));
    assert_eq!(service.stages[..4], planned.stages[..4]);
    assert!(planned.stages[4].meets_target && !service.stages[4].meets_target);
}

#[test]
fn stock_and_fill_rate_match_the_normal_loss_function() {
    let service = simulate(&one_stage(4, 100.0, 20.0), |simulation| simulation.periods = 1_000_000);
    let (stage, normal) = (&service.stages[0], Normal::standard());
    let backlog = |periods: f64| {
        let sd = 20.0 * periods.sqrt();
        let excess = (stage.base_stock - 100.0 * periods) / sd;
        sd * (normal.pdf(excess) - excess * normal.sf(excess))
    };
    assert_close(stage.net_stock_sd, 40.0, 0.005, "sd");
    assert_close(stage.mean_backlog, backlog(4.0), 0.03, "backlog");
    assert_close(stage.mean_stock, stage.safety_stock + backlog(4.0), 0.005, "stock");
    assert_close(stage.fill_rate, 1.0 - (backlog(4.0) - backlog(3.0)) / 100.0, 0.0003, "fill rate");
}

#[test]
fn gamma_and_poisson_demand_match_their_distribution_functions() {
    let gamma =
        simulate(&one_stage(3, 10.0, 20.0), |simulation| simulation.distribution = Distribution::Gamma);
    let stage = &gamma.stages[0];
    assert_within_interval(stage, Gamma::new(0.75, 1.0 / 40.0).unwrap().cdf(stage.base_stock), "gamma");
    assert!(!stage.meets_target);

    for (mean, sd, size) in [(4.0, 2.0, 1.0), (4.0, 4.0, 4.0)] {
        let network = one_stage(3, mean, sd);
        let stage =
            &simulate(&network, |simulation| simulation.distribution = Distribution::Poisson).stages[0];
        let level = Poisson::new(3.0 * mean / size).unwrap().cdf((stage.base_stock / size) as u64);
        assert_within_interval(stage, level, "Poisson");
    }
}

#[test]
fn a_return_within_a_period_has_independent_parts() {
    // The stock covers half a period of the returns. Shares of one draw would give an sd of 5.
    let network = from_yaml(
        "stages: [{id: a, time: 0, holding_cost: 1, service_level: 0.9, demand: {mean: 50, sd: 3}}]
returns: [{to: a, mean: 20, sd: 10, time: 0.5}]",
    );
    assert_close(simulate(&network.unwrap(), |_| {}).stages[0].net_stock_sd, 50_f64.sqrt(), 0.01, "sd");
}

/// A hub that must cover one period of the demands of three shops.
fn pooled([ab, ac, bc]: [f64; 3]) -> Network {
    let shop = |id| format!("{{id: {id}, time: 0, holding_cost: 9, demand: {{mean: 30, sd: 10}}}}");
    let [a, b, c] = ["a", "b", "c"].map(shop);
    from_yaml(&format!(
        "defaults: {{service_level: 0.95}}
stages: [{{id: hub, time: 1, holding_cost: 1, max_service_time: 0}}, {a}, {b}, {c}]
arcs: [{{from: hub, to: a}}, {{from: hub, to: b}}, {{from: hub, to: c}}]
correlations: [{{between: [a, b], rho: {ab}}}, {{between: [a, c], rho: {ac}}}, {{between: [b, c], rho: {bc}}}]"
    ))
    .unwrap()
}

#[test]
fn correlated_demands_pool_as_their_matrix_says() {
    for rhos in [[0.6, -0.3, 0.2], [1.0, 1.0, 1.0], [-1.0, 0.5, -0.5]] {
        let sd = 10.0 * (3.0 + 2.0 * rhos.iter().sum::<f64>()).sqrt();
        assert_close(simulate(&pooled(rhos), |_| {}).stages[0].net_stock_sd, sd, 0.01, format!("{rhos:?}"));
    }
    let cancelled = &simulate(&pooled([-0.5; 3]), |_| {}).stages[0];
    assert_eq!((cancelled.service_level, cancelled.net_stock_sd), (1.0, 0.0));
}

#[test]
fn skewed_demands_keep_nearly_all_of_their_correlation() {
    for distribution in [Distribution::Gamma, Distribution::Poisson] {
        let service = simulate(&pooled([0.6; 3]), |simulation| simulation.distribution = distribution);
        let rho = (service.stages[0].net_stock_sd.powi(2) / 100.0 - 3.0) / 6.0;
        assert!((0.57..0.62).contains(&rho), "{distribution}: {rho}");
    }
}

#[test]
fn rounding_is_no_shortage() {
    let network = from_yaml(
        "defaults: {service_level: 0.95}
stages:
  - {id: idle, time: 1, holding_cost: 1}
  - {id: steady, time: 7, holding_cost: 1, demand: {mean: 0.1, sd: 0}}
  - {id: loop, time: 0, holding_cost: 1, demand: {mean: 1.7e9, sd: 3.3e8}}
arcs: [{from: idle, to: steady, units: 0.7}]
returns:
  - {to: steady, demand_of: [steady], fraction: 0.3, time: 2.3}
  - {to: steady, demand_of: [steady], fraction: 0.7, time: 0.9}
  - {to: loop, by_product_of: loop, fraction: 0.37, time: 0}",
    );
    for stage in simulate(&network.unwrap(), |simulation| simulation.periods = 2_000_000).stages {
        assert_eq!((stage.service_level, stage.fill_rate, stage.mean_stock), (1.0, 1.0, 0.0), "{stage:?}");
    }
}

#[test]
fn the_intervals_cover_although_shortages_come_in_runs() {
    let network = one_stage(10, 100.0, 20.0);
    let plan = cheapest(&network, None).unwrap();
    // The short runs are too short for batch means, and get a wider interval.
    for (periods, most) in [(20_000, 294), (500, 300)] {
        let covers = |&seed: &u64| {
            let mut simulation = Simulation::default();
            (simulation.periods, simulation.seed) = (periods, seed);
            let stage = &simulation.run(&network, &plan).unwrap().stages[0];
            (stage.service_level_low..=stage.service_level_high).contains(&0.95)
        };
        // 95% of 300 is 285, with a standard deviation of 3.8.
        let covered = (0..300).filter(covers).count();
        assert!((276..=most).contains(&covered), "{periods} periods: {covered} of 300");
    }
}

#[test]
fn an_interrupt_leaves_the_result_of_a_shorter_run() {
    let network = common::instance("minner-2");
    let plan = cheapest(&network, None).unwrap();
    let mut simulation = Simulation::default();
    simulation.periods = u64::MAX;
    let stop = |periods| {
        if periods > 5000 {
            simulation.interrupt.raise();
        }
    };
    let stopped = simulation.run_with_progress(&network, &plan, &stop).unwrap();
    let mut shorter = Simulation::default();
    shorter.periods = stopped.periods;
    assert!(!stopped.complete && stopped.periods > 5000);
    assert_eq!(stopped.stages, shorter.run(&network, &plan).unwrap().stages);
}

#[test]
fn what_cannot_be_simulated_is_refused() {
    let refusal = |network: &Network, change: fn(&mut Simulation)| {
        let mut simulation = Simulation::default();
        change(&mut simulation);
        simulation.run(network, &cheapest(network, None).unwrap()).unwrap_err().to_string()
    };
    let network = one_stage(1, 0.0, 2.0);
    assert!(refusal(&network, |s| s.periods = 0).contains("at least 1"));
    assert!(refusal(&network, |s| s.confidence = 1.0).contains("confidence is 1"));
    assert!(refusal(&network, |s| s.scale_stock = f64::NAN).contains("NaN"));
    assert!(refusal(&network, |s| s.base_stocks = Some(vec![])).contains("base stocks"));
    assert!(refusal(&network, |s| s.distribution = Distribution::Gamma).contains("stage \"a\""));
    assert!(refusal(&network, |s| s.distribution = Distribution::Poisson).contains("mean 0 and sd 2"));
    let slow = "time_step: 1e9
stages: [{id: a, time: 1e10, holding_cost: 1, safety_factor: 1, demand: {mean: 1, sd: 1}}]";
    assert!(refusal(&from_yaml(slow).unwrap(), |_| {}).contains("GiB"));
}
