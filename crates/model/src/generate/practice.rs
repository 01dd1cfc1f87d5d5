//! The random times, reviews, lots and targets of a generated network.

use std::collections::HashSet;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::network::{Distribution, Instance, Stage};

/// The service level of every stage that has no fill rate.
pub(super) const SERVICE_LEVEL: f64 = 0.95;

/// How far a generated network is from ideal stages. The default changes nothing.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Practice {
    /// The share of stages whose time is random. Half of them have a normal time, with a deviation of
    /// 10% to 30% of the mean. The others take up to twice as long for 5% to 20% of their orders.
    pub random_times: f64,
    /// The share of stages that review every 2 to 7 periods.
    pub reviews: f64,
    /// The share of stages that order in lots of 200 to 1,000 units.
    pub lots: f64,
    /// The share of arcs with a transport time of 1 to 3 periods.
    pub transport: f64,
    /// The target, in place of a service level of 95%. Stages that take a stream keep that level.
    pub fill_rate: Option<f64>,
    /// The distribution of the stages that take no stream.
    pub distribution: Option<Distribution>,
}

impl Practice {
    pub(super) fn check(&self) -> Result<(), String> {
        let shares = [
            ("random times", self.random_times),
            ("reviews", self.reviews),
            ("lots", self.lots),
            ("transport times", self.transport),
        ];
        if let Some((name, share)) = shares.iter().find(|(_, share)| !(0.0..=1.0).contains(share)) {
            return Err(format!("the share of {name} is {share}; give 0 to 1"));
        }
        match self.fill_rate {
            Some(rate) if !(0.5..1.0).contains(&rate) => {
                Err(format!("the fill rate is {rate}; give at least 0.5 and below 1"))
            }
            _ => Ok(()),
        }
    }

    /// Each key has a random stream of its own, so that asking for one moves nothing else.
    pub(super) fn add_to(&self, mut instance: Instance, seed: u64) -> Instance {
        let [mut times, mut reviews, mut lots, mut transport] = [1, 2, 3, 4].map(|stream| {
            let mut rng = ChaCha8Rng::seed_from_u64(seed);
            rng.set_stream(stream);
            rng
        });
        for stage in &mut instance.stages {
            if times.random_bool(self.random_times) {
                *stage = self.with_random_time(stage.clone(), &mut times);
            }
            if reviews.random_bool(self.reviews) {
                stage.review_period = Some(f64::from(reviews.random_range(2..=7)));
            }
            if lots.random_bool(self.lots) {
                stage.order_quantity = Some(f64::from(100 * lots.random_range(2..=10)));
            }
        }
        for arc in &mut instance.arcs {
            if transport.random_bool(self.transport) {
                arc.time = Some(f64::from(transport.random_range(1..=3)));
            }
        }
        self.with_target(instance)
    }

    fn with_random_time(&self, stage: Stage, rng: &mut ChaCha8Rng) -> Stage {
        let time = stage.time;
        // A mixture needs listed times.
        if rng.random_bool(0.5) && self.distribution != Some(Distribution::Mixture) {
            return stage.time_sd(time * f64::from(rng.random_range(10..=30)) / 100.0);
        }
        let late_percent = f64::from(rng.random_range(5..=20));
        let delay = f64::from(rng.random_range(1..=time as u32));
        stage.listed_times([(time, (100.0 - late_percent) / 100.0), (time + delay, late_percent / 100.0)])
    }

    /// The model has only a normal distribution and a service level for a stage that takes a stream.
    fn with_target(&self, mut instance: Instance) -> Instance {
        let takers: HashSet<&String> = instance.returns.iter().map(|stream| &stream.to).collect();
        for stage in instance.stages.iter_mut().filter(|stage| takers.contains(&stage.id)) {
            stage.service_level = self.fill_rate.map(|_| SERVICE_LEVEL);
            stage.distribution = self.distribution.map(|_| Distribution::Normal);
        }
        if let Some(rate) = self.fill_rate {
            instance = instance.fill_rate(rate);
        }
        if let Some(distribution) = self.distribution {
            instance = instance.distribution(distribution);
        }
        if self.fill_rate.is_some() || self.distribution.is_some_and(|kind| kind != Distribution::Normal) {
            instance = instance.order_delay(false);
        }
        instance
    }
}
