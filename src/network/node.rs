//! A stage as the engines see it: ids resolved, times on the grid, flows worked out.

use std::sync::Arc;

use super::instance::Demand;
use crate::quantity::Steps;

/// A variance this far below the size of its terms is what rounding left of an exact zero.
pub(crate) const VARIANCE_NOISE: f64 = 1e-13;

/// A validated stage. Stages are numbered in the order of the instance.
#[derive(Clone, Debug, Default)]
pub(crate) struct Node {
    pub time: Steps,
    pub holding_cost: f64,
    pub safety_factor: f64,
    pub demand: Option<Demand>,
    /// The instance's `inbound_service_time`.
    pub min_inbound: Steps,
    /// The instance's own limit, before a service-time limit replaces it.
    pub max_service: Option<Steps>,
    pub max_coverage: Option<Steps>,
    /// The suppliers, each once: repeated arcs are added up.
    pub inputs: Vec<Link>,
    pub outputs: Vec<Link>,
    pub streams: Vec<Stream>,
    /// The stages that take a by-product of this one, each once.
    pub by_product_takers: Vec<usize>,
    pub supplies: Supplies,
    /// Some optimal plan has no later inbound service time here, whatever the limit.
    pub latest_inbound: Steps,
    /// The same plan has no later service time here.
    pub latest_service: Steps,
}

impl Node {
    /// Whether ordering late can ever pay here: only to line up with a return stream.
    pub fn can_gain_by_delay(&self) -> bool {
        !self.streams.is_empty() || !self.by_product_takers.is_empty()
    }
}

/// One end of an arc, seen from the other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Link {
    pub stage: usize,
    pub units: f64,
}

/// A return stream into a stage.
#[derive(Clone, Debug)]
pub(crate) struct Stream {
    pub source: Source,
    /// In time steps, and not rounded.
    pub time: f64,
}

#[derive(Clone, Debug)]
pub(crate) enum Source {
    ByProduct { of: usize, fraction: f64 },
    Demand { of: Arc<[usize]>, fraction: f64 },
    Independent { mean: f64, sd: f64 },
}

impl Stream {
    /// The stage whose lead time this stream waits for, if it is a by-product.
    pub fn by_product_of(&self) -> Option<usize> {
        match self.source {
            Source::ByProduct { of, .. } => Some(of),
            _ => None,
        }
    }
}

/// Moments per period of a stage's supplies: 0 is the regular order, `1 + m` is stream `m`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Supplies {
    pub means: Vec<f64>,
    /// The covariance matrix, row by row.
    pub covariances: Vec<f64>,
}

impl Supplies {
    pub fn count(&self) -> usize {
        self.means.len()
    }

    pub fn covariance(&self, m: usize, n: usize) -> f64 {
        self.covariances[m * self.count() + n]
    }

    /// The supplies add up to the gross requirement. Where that does not vary their covariances
    /// cancel, and a square root would blow up what rounding leaves of them.
    pub fn covariance_with_gross(&self, m: usize) -> f64 {
        let row = &self.covariances[m * self.count()..][..self.count()];
        let (sum, size) =
            row.iter().fold((0.0, 0.0), |(sum, size), part: &f64| (sum + part, size + part.abs()));
        if f64::abs(sum) > VARIANCE_NOISE * size { sum } else { 0.0 }
    }

    pub fn gross_mean(&self) -> f64 {
        self.means.iter().sum()
    }
}

/// Two stages whose customer demands are correlated.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Correlated {
    pub stages: [usize; 2],
    pub rho: f64,
}
