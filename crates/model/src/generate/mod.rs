//! Seeded random networks, for tests and benchmarks.

mod practice;
mod suite;

use std::collections::HashSet;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde::Deserialize;

pub use self::practice::Practice;
#[doc(hidden)]
pub use self::suite::digest_of;
pub use self::suite::{BestKnown, Suite};

use crate::network::{Arc, Instance, MAX_ARCS, MAX_HORIZON, MAX_STAGES, Network, Return, Stage};

/// The arrangement of the arcs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Shape {
    /// One line of stages.
    Serial,
    /// Each stage has one customer, and the last stage has the demand.
    Assembly,
    /// Each stage has one supplier.
    Distribution,
    /// A tree whose arcs point either way.
    Tree,
    /// Layers of equal size, with arcs from each layer to the next.
    Layered,
    /// Arcs between random pairs of stages, as in a tangled bill of materials. With cumulative costs
    /// these are the hardest networks of their size.
    Dense,
}

/// How holding costs grow downstream. Each stage draws an amount from 1 to 10.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Costs {
    /// A stage's holding cost is its amount more than that of its dearest input.
    #[default]
    Rising,
    /// The amount is an added cost, on top of all inputs together. Layered networks are then much harder.
    Cumulative,
}

/// What to generate. The same recipe gives the same network on every machine.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Recipe {
    /// The arrangement of the arcs.
    pub shape: Shape,
    /// The number of stages.
    pub stages: usize,
    /// The number of layers of a layered network. The default is 8.
    pub layers: usize,
    /// Arcs per stage of a layered network, by default 1.3, or of a dense one, by default 5. In a
    /// layered network each stage gets a customer in the next layer whatever the density.
    pub density: f64,
    /// The share of stages that take a return stream. The default is 0.05.
    pub returns: f64,
    /// Processing times are whole numbers from 1 to this. The default is 10.
    pub max_time: u32,
    /// How holding costs grow downstream.
    pub costs: Costs,
    /// Random times, reviews, lots and other targets. The default is none.
    pub practice: Practice,
    /// The seed. The default is 1.
    pub seed: u64,
}

/// Why a recipe gives no network.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct InvalidRecipe(String);

impl Recipe {
    /// A recipe with the default density, returns, times, costs and seed.
    pub fn new(shape: Shape, stages: usize) -> Self {
        Self {
            shape,
            stages,
            layers: 8,
            density: if shape == Shape::Dense { 5.0 } else { 1.3 },
            returns: 0.05,
            max_time: 10,
            costs: Costs::Rising,
            practice: Practice::default(),
            seed: 1,
        }
    }

    /// Draws the network. Stages without customers have demand. Half of the streams are
    /// by-products of a stage up to three arcs downstream; the others are a share of a customer
    /// demand that the stage supplies, or independent of demand.
    ///
    /// # Errors
    ///
    /// If a setting is out of range, or the lead times would be beyond the limit of the horizon.
    pub fn network(&self) -> Result<Network, InvalidRecipe> {
        self.check().and_then(|()| self.practice.check()).map_err(InvalidRecipe)?;
        let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
        let mut arcs = self.arcs(&mut rng);
        arcs.sort_unstable();
        let mut customers = vec![Vec::new(); self.stages];
        for &(from, to) in &arcs {
            customers[from].push(to);
        }
        let shape = format!("{:?}", self.shape).to_lowercase();
        let mut instance =
            Instance::new(format!("{shape} network of {} stages, seed {}", self.stages, self.seed))
                .service_level(practice::SERVICE_LEVEL);
        instance.stages =
            (0..self.stages).map(|stage| self.stage(stage, customers[stage].is_empty(), &mut rng)).collect();
        match self.costs {
            Costs::Rising => rise_above_inputs(&mut instance.stages, &customers),
            Costs::Cumulative => instance.holding_rate = Some(0.25),
        }
        instance.arcs = arcs.iter().map(|&(from, to)| Arc::new(id(from), id(to))).collect();
        let mut takers = rand::seq::index::sample(
            &mut rng,
            self.stages,
            (self.returns * self.stages as f64).round() as usize,
        )
        .into_vec();
        takers.sort_unstable();
        instance.returns = self.streams(&instance.stages, &takers, &customers, &mut rng);
        let too_deep = |invalid| {
            InvalidRecipe(format!(
                "the network is too deep; give fewer stages in a row, or shorter times ({invalid})"
            ))
        };
        Network::new(self.practice.add_to(instance, self.seed)).map_err(too_deep)
    }

    fn check(&self) -> Result<(), String> {
        let Self { stages, layers, density, returns, max_time, .. } = *self;
        if !(1..=MAX_STAGES).contains(&stages) {
            Err(format!("stages is {stages}; give 1 to {MAX_STAGES}"))
        } else if !(0.0..=1.0).contains(&returns) {
            Err(format!("returns is {returns}; give a share from 0 to 1"))
        } else if !(1..=MAX_HORIZON).contains(&(max_time as usize)) {
            Err(format!("the longest time is {max_time}; give 1 to {MAX_HORIZON}"))
        } else if self.shape == Shape::Serial && stages > MAX_HORIZON {
            Err(format!("stages is {stages}; no more than {MAX_HORIZON} fit in a row"))
        } else if !matches!(self.shape, Shape::Layered | Shape::Dense) {
            Ok(())
        } else if self.shape == Shape::Layered && !(1..=stages.min(MAX_HORIZON)).contains(&layers) {
            Err(format!("layers is {layers}; give 1 to {}", stages.min(MAX_HORIZON)))
        } else if !(0.0..=MAX_ARCS as f64).contains(&(density * stages as f64)) {
            Err(format!("density is {density}; give at least 0, and no more than makes {MAX_ARCS} arcs"))
        } else {
            Ok(())
        }
    }

    fn arcs(&self, rng: &mut ChaCha8Rng) -> Vec<(usize, usize)> {
        let last = self.stages - 1;
        let mut attach = |stage: usize| {
            let earlier = rng.random_range(0..stage);
            match self.shape {
                Shape::Serial => (stage - 1, stage),
                Shape::Assembly => (last - stage, last - earlier),
                Shape::Tree if rng.random_bool(0.5) => (stage, earlier),
                _ => (earlier, stage),
            }
        };
        match self.shape {
            Shape::Layered => self.layered_arcs(rng),
            Shape::Dense => self.dense_arcs(rng),
            _ => (1..self.stages).map(&mut attach).collect(),
        }
    }

    /// Random pairs up to the density, or until all are linked. Each arc leads to the later stage.
    fn dense_arcs(&self, rng: &mut ChaCha8Rng) -> Vec<(usize, usize)> {
        let wanted = (self.density * self.stages as f64).round() as usize;
        let mut arcs = HashSet::new();
        while arcs.len() < wanted.min(self.stages * (self.stages - 1) / 2) {
            let [a, b] = [(); 2].map(|()| rng.random_range(0..self.stages));
            if a != b {
                arcs.insert((a.min(b), a.max(b)));
            }
        }
        arcs.into_iter().collect()
    }

    /// One customer for each stage outside the last layer, then random arcs up to the density, or
    /// until neighbouring layers are fully linked.
    fn layered_arcs(&self, rng: &mut ChaCha8Rng) -> Vec<(usize, usize)> {
        let start = |layer: usize| (layer * self.stages).div_ceil(self.layers);
        let next_layer = |stage: usize| {
            start(stage * self.layers / self.stages + 1)..start(stage * self.layers / self.stages + 2)
        };
        let suppliers = 0..start(self.layers - 1);
        let mut arcs: HashSet<_> =
            suppliers.clone().map(|from| (from, rng.random_range(next_layer(from)))).collect();
        let possible: usize = suppliers.clone().map(|from| next_layer(from).len()).sum();
        while arcs.len() < possible.min((self.density * self.stages as f64).round() as usize) {
            let from = rng.random_range(suppliers.clone());
            arcs.insert((from, rng.random_range(next_layer(from))));
        }
        arcs.into_iter().collect()
    }

    fn stage(&self, stage: usize, has_demand: bool, rng: &mut ChaCha8Rng) -> Stage {
        let time = f64::from(rng.random_range(1..=self.max_time));
        let added_cost = Some(f64::from(rng.random_range(10..=100)) / 10.0);
        let stage = Stage { id: id(stage), time, added_cost, ..Stage::default() };
        if !has_demand {
            return stage;
        }
        let mean = f64::from(rng.random_range(50..=150));
        stage.demand(mean, (mean * rng.random_range(0.1..0.4)).round())
    }

    /// Each stream brings back at most a fifth of what flows along one path to a demand, so it
    /// cannot exceed what its stage needs.
    fn streams(
        &self,
        stages: &[Stage],
        takers: &[usize],
        customers: &[Vec<usize>],
        rng: &mut ChaCha8Rng,
    ) -> Vec<Return> {
        let stream = |&taker: &usize| {
            let mut path = vec![taker];
            while let next @ [_, ..] = customers[path[path.len() - 1]].as_slice() {
                path.push(next[rng.random_range(0..next.len())]);
            }
            // Streams further down the path thin the flow; the fraction is of what they leave.
            let thinned = |from: usize| {
                path[1..=from]
                    .iter()
                    .filter(|stage| takers.binary_search(stage).is_ok())
                    .fold(1.0, |share, _| share * 0.8)
            };
            let (end, time) = (path.len() - 1, f64::from(rng.random_range(1..=self.max_time)));
            let share = f64::from(rng.random_range(5..=20)) / 100.0;
            let fraction = |from: usize| (share * thinned(from) * 1e3).floor() / 1e3;
            match rng.random_range(0..4) {
                0 | 1 if end > 0 => {
                    let maker = rng.random_range(1..=end.min(3));
                    Return::by_product(id(taker), id(path[maker]), fraction(maker), time)
                }
                2 => {
                    let mean = (fraction(end) * stages[path[end]].demand.unwrap_or_default().mean).floor();
                    Return::independent(id(taker), mean, mean / 2.0, time)
                }
                _ => Return::share_of_demand(id(taker), [id(path[end])], fraction(end), time),
            }
        };
        takers.iter().map(stream).collect()
    }
}

/// Turns each stage's added cost into a holding cost that much above its dearest input.
fn rise_above_inputs(stages: &mut [Stage], customers: &[Vec<usize>]) {
    let mut inputs_left = vec![0; stages.len()];
    customers.iter().flatten().for_each(|&customer| inputs_left[customer] += 1);
    let mut ready: Vec<usize> = (0..stages.len()).filter(|&stage| inputs_left[stage] == 0).collect();
    let mut dearest = vec![0.0; stages.len()];
    while let Some(stage) = ready.pop() {
        let added = stages[stage].added_cost.take().unwrap_or_default();
        let cost = ((dearest[stage] + added) * 10.0).round() / 10.0;
        stages[stage].holding_cost = Some(cost);
        for &customer in &customers[stage] {
            dearest[customer] = cost.max(dearest[customer]);
            inputs_left[customer] -= 1;
            if inputs_left[customer] == 0 {
                ready.push(customer);
            }
        }
    }
}

fn id(stage: usize) -> String {
    format!("s{}", stage + 1)
}
