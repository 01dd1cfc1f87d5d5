//! Flows, safety factors and stocks against a dense calculation straight from the instance.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use statrs::distribution::{ContinuousCDF, Normal};
use stockfront::Periods;
use stockfront::network::{Arc, Instance, Return, Stage};
use stockfront::plan::{Plan, Problem};

use crate::common::{assert_close, random};

/// A weight for each source: first each stage's demand, then each entry of `returns`.
type Flow = Vec<f64>;

fn add(sum: &mut [f64], factor: f64, flow: &[f64]) {
    sum.iter_mut().zip(flow).for_each(|(sum, weight)| *sum += factor * weight);
}

struct Dense<'a> {
    instance: &'a Instance,
    /// The instance's returns, and those that `customer_returns` stands for.
    returns: Vec<Return>,
}

impl<'a> Dense<'a> {
    fn new(instance: &'a Instance) -> Self {
        let mut returns = instance.returns.clone();
        if let Some(all) = &instance.customer_returns {
            let customers =
                || instance.stages.iter().filter(|stage| stage.demand.is_some()).map(|stage| &stage.id);
            let total: f64 =
                instance.stages.iter().filter_map(|stage| stage.demand).map(|demand| demand.mean).sum();
            let recovery = all.rate / 8.0 * all.recovery_time_per_unit * total;
            returns.extend(
                customers().map(|id| Return::share_of_demand(id, [id], 3.0 * all.rate / 4.0, recovery)),
            );
            let recycled =
                |id| Return::share_of_demand(id, customers(), all.rate / 8.0, all.recycling_time.unwrap());
            returns.extend(all.recycle_to.iter().map(recycled));
        }
        Self { instance, returns }
    }

    fn index(&self, id: &str) -> usize {
        self.instance.stages.iter().position(|stage| stage.id == id).unwrap()
    }

    fn zero(&self) -> Flow {
        vec![0.0; self.instance.stages.len() + self.returns.len()]
    }

    fn mean_and_variance(&self, flow: &[f64]) -> (f64, f64) {
        let demands =
            self.instance.stages.iter().map(|stage| stage.demand.map_or((0.0, 0.0), |d| (d.mean, d.sd)));
        let streams =
            self.returns.iter().map(|stream| (stream.mean.unwrap_or(0.0), stream.sd.unwrap_or(0.0)));
        let (means, sds): (Vec<f64>, Vec<f64>) =
            demands.chain(streams).zip(flow).map(|((mean, sd), weight)| (weight * mean, weight * sd)).unzip();
        let pairs = self.instance.correlations.iter();
        let cross: f64 = pairs
            .map(|c| 2.0 * c.rho * sds[self.index(&c.between[0])] * sds[self.index(&c.between[1])])
            .sum();
        (means.iter().sum(), sds.iter().map(|sd| sd * sd).sum::<f64>() + cross)
    }

    /// The flow of a stream that is no by-product; zero for one that is.
    fn outside(&self, number: usize) -> Flow {
        let (stream, mut flow) = (&self.returns[number], self.zero());
        for id in stream.demand_of.iter().flatten() {
            flow[self.index(id)] = stream.fraction.unwrap();
        }
        flow[self.instance.stages.len() + number] = f64::from(stream.mean.is_some());
        flow
    }

    /// Each stage's regular order, by Gauss-Jordan elimination.
    fn orders(&self, with_returns: bool) -> Vec<Flow> {
        let count = self.instance.stages.len();
        let mut rows = vec![[vec![0.0; count], self.zero()].concat(); count];
        for (j, stage) in self.instance.stages.iter().enumerate() {
            (rows[j][j], rows[j][count + j]) = (1.0, f64::from(stage.demand.is_some()));
        }
        for arc in &self.instance.arcs {
            rows[self.index(&arc.from)][self.index(&arc.to)] -= arc.units.unwrap_or(1.0);
        }
        for (number, stream) in self.returns.iter().enumerate().filter(|_| with_returns) {
            let row = &mut rows[self.index(&stream.to)];
            add(&mut row[count..], -1.0, &self.outside(number));
            if let Some(maker) = &stream.by_product_of {
                row[self.index(maker)] += stream.fraction.unwrap();
            }
        }
        for j in 0..count {
            let best = (j..count).max_by(|&a, &b| rows[a][j].abs().total_cmp(&rows[b][j].abs())).unwrap();
            rows.swap(j, best);
            let pivot: Vec<f64> = rows[j].iter().map(|entry| entry / rows[j][j]).collect();
            for row in &mut rows {
                let factor = -row[j];
                add(row, factor, &pivot);
            }
            rows[j] = pivot;
        }
        rows.into_iter().map(|row| row[count..].to_vec()).collect()
    }

    fn given_factor(&self, stage: &Stage) -> Option<f64> {
        let level =
            stage.service_level.or(self.instance.defaults.and_then(|defaults| defaults.service_level));
        level.map(|level| Normal::standard().inverse_cdf(level))
    }

    /// The safety factor that a stage inherits from the demands that it supplies.
    fn inherited_factor(&self, supplied: &[f64]) -> f64 {
        let mut weighted = supplied.to_vec();
        for (weight, stage) in weighted.iter_mut().zip(&self.instance.stages) {
            *weight *= self.given_factor(stage).unwrap_or(0.0);
        }
        let plain = self.mean_and_variance(supplied).1;
        if plain > 1e-20 { (self.mean_and_variance(&weighted).1 / plain).sqrt() } else { 0.0 }
    }

    /// The supplies of stage `j`, each with its lead time.
    fn supplies(&self, j: usize, orders: &[Flow], lead_times: &[f64]) -> Vec<(Flow, f64)> {
        let taken = self.returns.iter().enumerate().filter(|(_, stream)| self.index(&stream.to) == j);
        let streams =
            taken.map(|(number, stream)| match stream.by_product_of.as_deref().map(|id| self.index(id)) {
                Some(k) => (
                    orders[k].iter().map(|weight| weight * stream.fraction.unwrap()).collect(),
                    lead_times[k] + stream.time,
                ),
                None => (self.outside(number), stream.time),
            });
        streams.chain([(orders[j].clone(), lead_times[j])]).collect()
    }

    /// The mean and variance of each supply from `service` to its lead time, added up slice by slice.
    fn covered(&self, supplies: &[(Flow, f64)], service: f64) -> (f64, f64) {
        let mut cuts: Vec<f64> = supplies.iter().map(|&(_, time)| time).chain([service]).collect();
        cuts.sort_by(f64::total_cmp);
        cuts.windows(2).fold((0.0, 0.0), |(mean, variance), slice| {
            let (middle, length, mut flow) = ((slice[0] + slice[1]) / 2.0, slice[1] - slice[0], self.zero());
            for (supply, time) in supplies {
                add(&mut flow, f64::from(middle < *time) - f64::from(middle < service), supply);
            }
            let moments = self.mean_and_variance(&flow);
            (mean + length * moments.0, variance + length * moments.1)
        })
    }
}

/// Prices a random plan both ways. Suppliers must come before their customers.
fn check(instance: Instance, seed: u64) {
    let mut instance = instance.order_delay(true);
    for stage in &mut instance.stages {
        (stage.max_service_time, stage.max_coverage, stage.inbound_service_time) = (Some(1e6), None, None);
    }
    let (dense, step) = (Dense::new(&instance), instance.time_step.unwrap_or(1.0));
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let (mut times, mut lead_times) = (Vec::<(Periods, Periods)>::new(), Vec::new());
    for stage in &instance.stages {
        let inputs = instance.arcs.iter().filter(|arc| arc.to == stage.id);
        let ready = inputs.map(|arc| times[dense.index(&arc.from)].1.0).fold(0.0, f64::max);
        let inbound = ready + step * f64::from(rng.random_range(0..3));
        lead_times.push(inbound + stage.time);
        let service = step * f64::from(rng.random_range(0..=((inbound + stage.time) / step) as u32));
        times.push((Periods(inbound), Periods(service)));
    }
    let network = instance.clone().build().unwrap();
    let plan = Plan::new(Problem::new(&network, None), &times).unwrap();

    let (orders, supplied) = (dense.orders(true), dense.orders(false));
    let mut total = 0.0;
    for (j, (stage, priced)) in instance.stages.iter().zip(plan.stages(&network)).enumerate() {
        let (mean, variance) = dense.covered(&dense.supplies(j, &orders, &lead_times), times[j].1.0);
        let factor = dense.given_factor(stage).unwrap_or_else(|| dense.inherited_factor(&supplied[j]));
        let (stock, context) = (factor * variance.sqrt(), format!("seed {seed}, stage {}", stage.id));
        assert_close(priced.safety_stock, stock, 1e-9, &context);
        assert_close(priced.base_stock, mean + stock, 1e-9, &context);
        total += stage.holding_cost.unwrap() * stock;
    }
    assert_close(plan.cost().0, total, 1e-9, seed);
}

#[test]
fn random_networks_match_the_dense_calculation() {
    for seed in 0..1500 {
        check(random::network(seed, if seed % 10 == 0 { 30 } else { 6 }).instance().clone(), seed);
    }
}

/// Large cycles are reordered before they are factorised, and small ones are not.
#[test]
fn long_cycles_of_by_products_match_the_dense_calculation() {
    for length in (2..80).step_by(3) {
        let mut rng = ChaCha8Rng::seed_from_u64(length);
        let id = |j: u64| format!("s{j}");
        let mut instance = Instance::default().service_level(0.9);
        instance = instance.stream(Return::by_product(id(0), id(length - 1), 0.3, 1.0));
        for j in 0..length {
            instance = instance.stage(Stage::new(id(j), 1.0, 1.0).demand(100.0, rng.random_range(1.0..30.0)));
            if j > 0 {
                instance = instance
                    .arc(Arc::new(id(j - 1), id(j)).units(rng.random_range(0.3..1.0)))
                    .stream(Return::by_product(id(j), id(rng.random_range(0..length)), 0.1, 0.5));
            }
        }
        check(instance, length);
    }
}
