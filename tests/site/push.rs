//! The push policy against the paper's Table 2, a closed form, and a simulation of every single event.

use std::collections::VecDeque;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rand_distr::{Distribution, Exp};
use statrs::distribution::{Discrete, Poisson};
use stockfront::Periods;
use stockfront::site::SiteError;
use stockfront::site::push::BackorderCost::{PerUnit, PerUnitAndPeriod};
use stockfront::site::push::{CostCurve, PushSite, Simulation};

/// A site of the paper's experiment.
fn site(remanufacturing: f64, manufacturing: f64, return_rate: f64, multiplier: f64) -> PushSite {
    PushSite {
        demand_rate: 10.0,
        return_rate,
        manufacturing_time: Periods(manufacturing),
        remanufacturing_time: Periods(remanufacturing),
        review_period: Periods(5.0),
        holding_cost: 0.8,
        returned_holding_cost: 0.4,
        backorder_cost: PerUnit(0.8 * multiplier),
    }
}

/// Each site with its upper bound, lower bound and best level.
fn published() -> Vec<(PushSite, [i64; 3])> {
    let row = |row: Vec<String>| {
        let number = |column: usize| row[column].parse::<f64>().unwrap();
        (site(number(0), number(1), number(2), number(3)), [4, 5, 6].map(|column| number(column) as i64))
    };
    let rows: Vec<_> = crate::common::expected("push-policy").into_iter().map(row).collect();
    assert_eq!(rows.len(), 96);
    rows
}

fn simulate(site: &PushSite, seed: u64, cycles: u64) -> CostCurve {
    let mut simulation = Simulation::default();
    (simulation.seed, simulation.cycles) = (seed, cycles);
    site.simulate(simulation).unwrap()
}

fn excess(curve: &CostCurve, level: i64) -> f64 {
    curve.at(level).cost.0 / curve.best().cost.0 - 1.0
}

#[test]
fn bounds_match_table_2_but_for_its_misprint() {
    let mut differences = Vec::new();
    for (site, [upper, lower, _]) in published() {
        let estimates = site.estimates().unwrap();
        assert_eq!(estimates.lower_bound, lower, "{site:?}");
        if estimates.upper_bound != upper {
            differences.push((upper, estimates.upper_bound));
        }
    }
    assert_eq!(differences, [(279, 271)]);
}

#[test]
fn published_levels_and_heuristic_3_cost_within_one_percent_of_the_best() {
    let mut excesses: [Vec<f64>; 4] = Default::default();
    let (mut furthest, mut with_returns) = (0, Vec::new());
    for (site, [_, _, level]) in published() {
        let (estimates, curve) = (site.estimates().unwrap(), site.simulate(Simulation::default()).unwrap());
        let levels = [level, estimates.heuristic_1, estimates.heuristic_2, estimates.heuristic_3];
        excesses.iter_mut().zip(levels).for_each(|(list, level)| list.push(excess(&curve, level)));
        furthest = furthest.max(level.abs_diff(curve.best().level));
        with_returns.push(site.return_rate > 0.0);
    }
    let means = excesses.each_ref().map(|list| list.iter().sum::<f64>() / 96.0);
    for ((name, list), mean) in
        ["published", "heuristic 1", "heuristic 2", "heuristic 3"].iter().zip(&excesses).zip(means)
    {
        let worst = list.iter().copied().fold(0.0, f64::max);
        println!("{name}: {:.2}% above the best on average, {:.2}% at worst", 100.0 * mean, 100.0 * worst);
        let some: Vec<f64> =
            list.iter().zip(&with_returns).filter(|pair| *pair.1).map(|pair| 100.0 * pair.0).collect();
        let (mean, worst) = (some.iter().sum::<f64>() / 64.0, some.iter().copied().fold(0.0, f64::max));
        println!("  in the 64 cases with returns: {mean:.2}% and {worst:.2}%");
        assert!(list.iter().all(|&excess| excess >= 0.0), "{name} beats the best level");
    }
    println!("the published levels are at most {furthest} from the best");
    assert!(means[0] < 0.01 && means[3] < 0.01, "{means:?}");
    assert!(means[3] < means[1] && means[1] < means[2], "the paper's ranking of the heuristics: {means:?}");
}

#[test]
fn heuristics_1_and_2_match_a_calculation_by_hand() {
    // k = 0.6745. Heuristic 1: 82 + k √82 = 88.1. Heuristic 2: 28 + k √28 + 54 + k √54 = 90.5.
    let estimates = site(2.0, 4.0, 4.0, 20.0).estimates().unwrap();
    assert_eq!((estimates.heuristic_1, estimates.heuristic_2), (88, 91));
}

#[test]
fn heuristic_3_holds_for_slow_remanufacturing_and_backorders_per_day() {
    for (remanufacturing, manufacturing) in [(12.0, 2.0), (7.0, 9.0), (20.0, 10.0), (2.0, 4.0), (0.0, 0.0)] {
        for backorder_cost in [PerUnit(16.0), PerUnitAndPeriod(16.0)] {
            let site = PushSite { backorder_cost, ..site(remanufacturing, manufacturing, 4.0, 0.0) };
            let excess = excess(&simulate(&site, 1, 40_000), site.estimates().unwrap().heuristic_3);
            assert!(excess < 0.01, "{site:?}: {excess}");
        }
    }
}

/// Without returns, net stock is the level less a Poisson demand over the lead time and part of a cycle.
fn cost_without_returns(site: &PushSite, level: i64) -> f64 {
    let moment = |step: u32| {
        let time = site.manufacturing_time.0 + site.review_period.0 * (f64::from(step) + 0.5) / 400.0;
        let demand = Poisson::new(site.demand_rate * time).unwrap();
        let cost = |net: i64| match site.backorder_cost {
            _ if net > 0 => site.holding_cost * net as f64,
            PerUnit(cost) => cost * site.demand_rate,
            PerUnitAndPeriod(cost) => cost * -net as f64,
            _ => unreachable!(),
        };
        (0..300).map(|units| demand.pmf(units) * cost(level - units as i64)).sum::<f64>()
    };
    (0..400).map(moment).sum::<f64>() / 400.0
}

#[test]
fn confidence_intervals_cover_the_exact_cost_95_times_in_100() {
    for backorder_cost in [PerUnit(16.0), PerUnitAndPeriod(16.0)] {
        let site = PushSite { backorder_cost, ..site(2.0, 8.0, 0.0, 0.0) };
        let exact = cost_without_returns(&site, 135);
        let covers = |&seed: &u64| {
            let at = simulate(&site, seed, 2000).at(135);
            (at.cost_low.0..=at.cost_high.0).contains(&exact)
        };
        let covered = (0..400).filter(covers).count();
        assert!((367..=393).contains(&covered), "{covered} of 400 is three deviations from 380");
    }
}

/// The cost per day from playing every demand, return, review and delivery at one level.
fn cost_event_by_event(site: &PushSite, level: i64, days: f64) -> f64 {
    let mut random = ChaCha8Rng::seed_from_u64(7);
    let mut wait = |rate: f64| Exp::new(rate).unwrap().sample(&mut random);
    let (mut now, mut cost, mut net, mut position, mut returned) = (0.0, 0.0, level, level, 0);
    let (mut demand, mut back, mut review) = (wait(site.demand_rate), wait(site.return_rate), 0.0);
    let mut deliveries: [VecDeque<(f64, i64)>; 2] = Default::default();
    let (per_unit, per_day) = match site.backorder_cost {
        PerUnit(cost) => (cost, 0.0),
        PerUnitAndPeriod(cost) => (0.0, cost),
        _ => unreachable!(),
    };
    while now < days {
        let due = deliveries.each_ref().map(|queue| queue.front().map_or(f64::INFINITY, |batch| batch.0));
        let next = [demand, back, review, due[0], due[1]].into_iter().fold(f64::INFINITY, f64::min);
        let stock = if net > 0 { site.holding_cost } else { -per_day } * net as f64;
        cost += (next - now) * (stock + site.returned_holding_cost * returned as f64);
        now = next;
        if now == demand {
            cost += if net > 0 { 0.0 } else { per_unit };
            (net, position, demand) = (net - 1, position - 1, now + wait(site.demand_rate));
        } else if now == back {
            (returned, back) = (returned + 1, now + wait(site.return_rate));
        } else if now == review {
            let ordered = (level - position - returned).max(0);
            deliveries[0].push_back((now + site.manufacturing_time.0, ordered));
            deliveries[1].push_back((now + site.remanufacturing_time.0, returned));
            (position, returned, review) = (position + ordered + returned, 0, now + site.review_period.0);
        } else {
            net += deliveries[usize::from(now == due[1])].pop_front().unwrap().1;
        }
    }
    cost / now
}

#[test]
fn the_curve_agrees_with_a_simulation_of_every_event() {
    let sites = [
        site(2.0, 4.0, 4.0, 20.0),
        site(5.0, 2.5, 8.0, 5.7),
        site(12.3, 0.0, 6.0, 50.0),
        PushSite { backorder_cost: PerUnitAndPeriod(9.0), ..site(5.0, 20.0, 8.0, 0.0) },
        PushSite { demand_rate: 0.4, review_period: Periods(0.7), ..site(2.1, 1.0, 0.1, 30.0) },
    ];
    for site in sites {
        let curve = site.simulate(Simulation::default()).unwrap();
        for level in [curve.best().level, curve.best().level * 9 / 10] {
            let (at, played) =
                (curve.at(level), cost_event_by_event(&site, level, 200_000.0 * site.review_period.0));
            // The difference of two such estimates is within three half-widths at about four deviations.
            assert!(
                (played - at.cost.0).abs() < 3.0 * (at.cost_high.0 - at.cost.0),
                "{site:?}: {played}, {at:?}"
            );
        }
    }
}

#[test]
fn the_seed_fixes_the_result() {
    let best = |seed| simulate(&site(2.0, 4.0, 4.0, 20.0), seed, 1000).best();
    assert_eq!(best(3), best(3));
    assert_ne!(best(3).cost, best(4).cost);
}

#[test]
fn far_levels_are_priced_and_long_curves_are_thinned() {
    let curve = simulate(&site(2.0, 4.0, 4.0, 20.0), 1, 1000);
    let levels = curve.levels(&[i64::MIN, i64::MAX]);
    let (lowest, highest) = (levels[0], levels[levels.len() - 1]);
    assert!(levels.len() < 510 && levels.contains(&curve.best()));
    assert_eq!((lowest.fill_rate, highest.fill_rate), (0.0, 1.0));
    crate::common::assert_close(lowest.cost.0, 16.0 * 10.0 + 0.4 * 4.0 * 2.5, 1e-9, "all demand waits");
    crate::common::assert_close(
        curve.at(1001).cost.0 - curve.at(1000).cost.0,
        0.8,
        1e-9,
        "one more unit is held",
    );
}

#[test]
fn sites_outside_the_model_are_refused() {
    let error = |site: PushSite| site.simulate(Simulation::default()).unwrap_err();
    let usual = site(2.0, 4.0, 4.0, 20.0);
    assert!(matches!(error(site(2.0, 4.0, 10.0, 20.0)), SiteError::TooManyReturns(_)));
    assert!(matches!(error(site(2.0, 4.0, 4.0, 5.0)), SiteError::BackorderCostTooLow(_)));
    let slow_mover = PushSite { demand_rate: 0.01, return_rate: 0.0, ..usual };
    assert!(matches!(error(slow_mover), SiteError::BackorderCostTooLow(_)));
    assert!(matches!(error(site(2.0, 4.0, 9.99999, 20.0)), SiteError::CannotSimulate(_)));
    assert!(matches!(error(PushSite { demand_rate: 1e9, ..usual }), SiteError::CannotSimulate(_)));
    assert!(matches!(error(site(f64::NAN, 4.0, 4.0, 20.0)), SiteError::OutOfRange { .. }));
}
