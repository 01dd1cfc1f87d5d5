//! Draws customer demands and independent returns.

use std::fmt;

use rand::Rng;
use rand_distr::{Distribution as _, Gamma, Poisson, StandardNormal};
use serde::Serialize;

use super::SimulationError;
use super::calendar::Calendar;
use super::correlated::CorrelatedNormals;
use crate::network::{Demand, Network};

/// The shape of customer demand. Each keeps the instance's mean and standard deviation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Distribution {
    /// As the model assumes; a negative draw is a negative demand.
    #[default]
    Normal,
    /// Skewed to the right, and never negative.
    Gamma,
    /// A Poisson number of orders of sd²/mean units each: single units where sd² is the mean.
    Poisson,
}

impl fmt::Display for Distribution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Normal => "normal",
            Self::Gamma => "gamma",
            Self::Poisson => "Poisson",
        })
    }
}

/// The distribution of a flow in one part of a period. The parts add up to the period's.
pub(super) enum Part {
    Normal { mean: f64, sd: f64 },
    Gamma(Gamma<f64>),
    Poisson { orders: Poisson<f64>, size: f64 },
}

impl Part {
    pub fn normal(Demand { mean, sd }: Demand, length: f64) -> Self {
        Self::Normal { mean: mean * length, sd: sd * length.sqrt() }
    }

    /// `None` if the distribution cannot have these moments.
    fn new(distribution: Distribution, demand: Demand, length: f64) -> Option<Self> {
        let size = demand.sd * demand.sd / demand.mean;
        let count = length * demand.mean / size;
        match distribution {
            _ if demand.sd == 0.0 => Some(Self::normal(demand, length)),
            Distribution::Normal => Some(Self::normal(demand, length)),
            Distribution::Gamma => {
                Gamma::new(count, size).ok().filter(|_| count.is_finite()).map(Self::Gamma)
            }
            Distribution::Poisson => Some(Self::Poisson { orders: Poisson::new(count).ok()?, size }),
        }
    }

    pub fn fill(&self, values: &mut [f64], rng: &mut impl Rng) {
        match self {
            Self::Normal { mean, sd } => values.fill_with(|| {
                let standard: f64 = StandardNormal.sample(rng);
                mean + sd * standard
            }),
            Self::Gamma(gamma) => values.fill_with(|| gamma.sample(rng)),
            Self::Poisson { orders, size } => values.fill_with(|| size * orders.sample(rng)),
        }
    }

    /// Replaces standard normal `values` by draws that rise and fall with them.
    fn follow(&self, values: &mut [f64], rng: &mut impl Rng) {
        if let Self::Normal { mean, sd } = self {
            return values.iter_mut().for_each(|value| *value = mean + sd * *value);
        }
        // Iman and Conover's method: independent draws, put in the order of the normal ones.
        let mut places: Vec<usize> = (0..values.len()).collect();
        places.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
        let mut draws = vec![0.0; values.len()];
        self.fill(&mut draws, rng);
        draws.sort_by(f64::total_cmp);
        for (place, draw) in places.into_iter().zip(draws) {
            values[place] = draw;
        }
    }
}

/// The customer demands of a block.
pub(super) struct Demands {
    /// Each stage's series; empty where it has no demand.
    pub series: Vec<Vec<f64>>,
    parts: Vec<Vec<Part>>,
    normals: CorrelatedNormals,
    correlated: Vec<bool>,
    block: usize,
}

impl Demands {
    pub fn new(
        network: &Network,
        calendar: &Calendar,
        distribution: Distribution,
    ) -> Result<Self, SimulationError> {
        let stages = network.nodes().len();
        let (mut series, mut parts) = (vec![Vec::new(); stages], Vec::new());
        parts.resize_with(stages, Vec::new);
        for (stage, node) in network.nodes().iter().enumerate() {
            let Some(demand) = node.demand else { continue };
            let unfit = || {
                SimulationError(format!(
                    "stage {:?}: {distribution} demand cannot have mean {} and sd {}; change them, or simulate normal demand",
                    network.id(stage),
                    demand.mean,
                    demand.sd
                ))
            };
            let part = |length| Part::new(distribution, demand, length).ok_or_else(unfit);
            parts[stage] = calendar.lengths().map(part).collect::<Result<_, _>>()?;
            series[stage] = calendar.series();
        }
        let normals = CorrelatedNormals::new(network.correlations());
        let mut correlated = vec![false; stages];
        for &stage in &normals.stages {
            correlated[stage] = true;
        }
        Ok(Self { series, parts, normals, correlated, block: calendar.block })
    }

    pub fn draw(&mut self, rng: &mut impl Rng) {
        self.normals.draw(&mut self.series, rng);
        for ((series, parts), &correlated) in self.series.iter_mut().zip(&self.parts).zip(&self.correlated) {
            for (values, part) in series.chunks_mut(self.block).zip(parts) {
                if correlated { part.follow(values, rng) } else { part.fill(values, rng) }
            }
        }
    }
}
