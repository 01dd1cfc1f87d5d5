//! Small seeded networks that mix every feature of the model.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use stockfront::network::{Arc, CustomerReturns, Instance, Network, Return, Stage};

/// A valid network of 2 to `most_stages` stages, with times short enough to enumerate.
pub fn network(seed: u64, most_stages: usize) -> Network {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    // A draw is invalid only where its returns exceed what a stage needs.
    std::iter::repeat_with(|| Network::new(instance(&mut rng, most_stages)))
        .take(1000)
        .find_map(Result::ok)
        .unwrap()
}

/// As [`network`], with its costs, deviations and fractions each spread over twelve orders of magnitude.
pub fn badly_scaled(seed: u64, most_stages: usize) -> Network {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let draw = || {
        let mut instance = instance(&mut rng, most_stages);
        // Some numbers stay as they are, so that tiny ones meet ordinary ones.
        let mut scale = |value: &mut f64, powers: std::ops::Range<f64>| {
            if rng.random_bool(0.7) {
                *value *= 10_f64.powf(rng.random_range(powers));
            }
        };
        for stage in &mut instance.stages {
            stage.holding_cost.iter_mut().for_each(|cost| scale(cost, -6.0..6.0));
            stage.demand.iter_mut().for_each(|demand| scale(&mut demand.sd, -6.0..6.0));
        }
        for stream in &mut instance.returns {
            stream.fraction.iter_mut().for_each(|fraction| scale(fraction, -12.0..0.0));
            stream.sd.iter_mut().for_each(|sd| scale(sd, -6.0..6.0));
        }
        Network::new(instance)
    };
    std::iter::repeat_with(draw).take(1000).find_map(Result::ok).unwrap()
}

fn instance(rng: &mut ChaCha8Rng, most_stages: usize) -> Instance {
    let count = rng.random_range(2..=most_stages);
    let step = if rng.random_bool(0.2) { 0.5 } else { 1.0 };
    let id = |index: usize| format!("s{index}");
    let mut instance = Instance::default();
    instance.time_step = Some(step);
    instance.order_delay = Some(rng.random_bool(0.65));
    if rng.random_bool(0.7) {
        instance = instance.service_level(0.95);
    }
    let mut customers = Vec::new();
    for index in 0..count {
        let before = instance.arcs.len();
        for to in index + 1..count {
            if rng.random_bool((2.2 / count as f64).min(0.6)) {
                instance = instance
                    .arc(Arc::new(id(index), id(to)).units([1.0, 1.0, 2.0, 0.5][rng.random_range(0..4)]));
            }
        }
        let mut stage = stage(rng, id(index), step);
        if instance.arcs.len() == before || rng.random_bool(0.15) {
            let sd = if rng.random_bool(0.05) { 0.0 } else { rng.random_range(2.0..20.0) };
            stage = stage.demand(rng.random_range(40.0..100.0), sd);
            stage.service_level = Some(rng.random_range(0.8..0.99));
            customers.push(id(index));
        }
        instance = instance.stage(stage);
    }
    let crowded = rng.random_range(0..count);
    for _ in 0..rng.random_range(0..=3 + count / 8) {
        let to = id(if rng.random_bool(0.35) { crowded } else { rng.random_range(0..count) });
        let time = step * [0.0, 0.0, 1.0, 1.0, 2.0, 3.0, 0.4, 1.7][rng.random_range(0..8)];
        let fraction = rng.random_range(0.05..0.5);
        instance = instance.stream(match rng.random_range(0..5) {
            0 => Return::independent(to, rng.random_range(0.0..8.0), rng.random_range(0.0..8.0), time),
            1 => Return::share_of_demand(
                to,
                &customers[rng.random_range(0..customers.len())..],
                fraction / 2.0,
                time,
            ),
            _ => Return::by_product(to, id(rng.random_range(0..count)), fraction, time),
        });
    }
    if rng.random_bool(0.1) {
        let mut returns = CustomerReturns::default();
        (returns.rate, returns.recovery_time_per_unit) = (0.2, 0.3 * step / customers.len() as f64);
        (returns.recycling_time, returns.recycle_to) = (Some(2.0 * step), vec![id(0)]);
        instance.customer_returns = Some(returns);
    }
    if customers.len() > 1 && rng.random_bool(0.4) {
        instance = instance.correlation(&customers[0], &customers[1], rng.random_range(-0.9..0.9));
    }
    instance
}

fn stage(rng: &mut ChaCha8Rng, id: String, step: f64) -> Stage {
    let cost = if rng.random_bool(0.05) { 0.0 } else { rng.random_range(1.0..9.0) };
    let mut stage = Stage::new(id, step * f64::from(rng.random_range(0..=3)), cost);
    let mut sometimes =
        |share: f64, most: i32| rng.random_bool(share).then(|| step * f64::from(rng.random_range(0..=most)));
    stage.inbound_service_time = sometimes(0.12, 2);
    stage.max_service_time = sometimes(0.12, 3);
    stage.max_coverage = sometimes(0.15, 4);
    stage
}
