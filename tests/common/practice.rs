//! Small seeded networks that add random times, batches, fill rates and distributions to all other features.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use stockfront::network::{Distribution, Instance, Network, Stage};

use super::random;

/// A valid network of up to five stages. One in two keeps the normal distribution and service levels,
/// and so may delay its orders.
pub fn network(seed: u64) -> Network {
    let mut rng = ChaCha8Rng::seed_from_u64(!seed);
    // A draw is invalid where a key does not go with a return stream, or a fill rate is left to inherit.
    std::iter::repeat_with(|| instance(&mut rng, seed.is_multiple_of(2)).build())
        .find_map(Result::ok)
        .unwrap()
}

/// A network with the keys that keep each cost a square root.
pub fn with_roots(seed: u64) -> Network {
    let mut rng = ChaCha8Rng::seed_from_u64(!seed);
    let mut instance = random::network(seed, 4).instance().clone().batch_variance(false);
    add_transport(&mut rng, &mut instance);
    instance.stages[0].review_period = Some(2.0);
    instance.build().unwrap()
}

fn instance(rng: &mut ChaCha8Rng, all_normal: bool) -> Instance {
    let mut instance = random::network(rng.random(), if all_normal { 4 } else { 5 }).instance().clone();
    let step = instance.time_step.unwrap_or(1.0);
    if rng.random_bool(0.3) {
        instance.returns.clear();
    }
    // Slow movers, on which whole numbers matter.
    let scale = if rng.random_bool(0.3) { 0.02 } else { 1.0 };
    for demand in instance.stages.iter_mut().filter_map(|stage| stage.demand.as_mut()) {
        (demand.mean, demand.sd) = (demand.mean * scale, demand.sd * scale.sqrt());
    }
    add_transport(rng, &mut instance);
    let takers: Vec<String> = instance.returns.iter().map(|stream| stream.to.clone()).collect();
    for stage in &mut instance.stages {
        *stage = with_times_and_batches(rng, stage.clone(), step, scale);
        if !all_normal && !takers.contains(&stage.id) {
            *stage = with_target_and_distribution(rng, stage.clone());
        }
    }
    instance.batch_variance(rng.random_bool(0.85))
}

fn add_transport(rng: &mut ChaCha8Rng, instance: &mut Instance) {
    let step = instance.time_step.unwrap_or(1.0);
    for arc in &mut instance.arcs {
        arc.time = rng.random_bool(0.3).then(|| step * pick(rng, &[0.4, 1.0, 2.0]));
    }
}

fn with_times_and_batches(rng: &mut ChaCha8Rng, mut stage: Stage, step: f64, scale: f64) -> Stage {
    stage.review_period = rng.random_bool(0.2).then(|| pick(rng, &[0.5, 1.0, 2.0]));
    stage.order_quantity = rng.random_bool(0.2).then(|| scale * pick(rng, &[30.0, 125.0, 400.0]));
    let late = rng.random_range(0.05..0.5);
    let times = [pick(rng, &[0.0, 1.0, 0.6]), pick(rng, &[1.0, 1.5, 3.0])].map(|time| step * time);
    match rng.random_range(0..4) {
        0 => stage.time_sd(step * pick(rng, &[0.1, 0.25, 0.6])),
        1 => stage.listed_times([(times[0], 1.0 - late), (times[1], late)]),
        _ => stage,
    }
}

fn with_target_and_distribution(rng: &mut ChaCha8Rng, mut stage: Stage) -> Stage {
    stage.distribution = Some(pick(rng, Distribution::ALL));
    if stage.time_sd.is_some() && stage.distribution == Some(Distribution::Mixture) {
        stage.distribution = None;
    }
    if rng.random_bool(0.4) { stage.fill_rate(rng.random_range(0.7..0.999)) } else { stage }
}

fn pick<T: Copy>(rng: &mut ChaCha8Rng, choices: &[T]) -> T {
    choices[rng.random_range(0..choices.len())]
}
