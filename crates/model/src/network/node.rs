//! A stage as the engines see it: ids resolved, times on the grid, flows worked out.

use std::sync::Arc;

use super::batches::Batches;
use super::instance::{Demand, Distribution, Instance, Stage};
use super::stage_time::StageTime;
use super::stock::{StockRule, normal};
use crate::quantity::{Grid, Periods, Steps};

/// A variance this far below the size of its terms is what rounding left of an exact zero.
#[doc(hidden)]
pub const VARIANCE_NOISE: f64 = 1e-13;

/// A validated stage. Stages are numbered in the order of the instance.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct Node {
    /// The processing time plus the review period.
    pub time: StageTime,
    pub allowance: Allowance,
    /// In periods, and not rounded.
    pub review_period: f64,
    pub lot: Option<f64>,
    pub holding_cost: f64,
    /// What a unit is worth, where the instance tells.
    pub unit_value: Option<f64>,
    pub target: Target,
    pub distribution: Distribution,
    pub demand: Option<Demand>,
    /// The instance's `inbound_service_time`.
    pub min_inbound: Steps,
    /// The instance's own limit, before a service-time limit replaces it.
    pub max_service: Option<Steps>,
    pub max_coverage: Option<Steps>,
    /// The units of all inputs that are in transport for each unit ordered per period.
    pub transport: f64,
    /// The suppliers, each once: repeated arcs are added up.
    pub inputs: Vec<Link>,
    pub outputs: Vec<Link>,
    pub streams: Vec<Stream>,
    /// The stages that take a by-product of this one, each once.
    pub by_product_takers: Vec<usize>,
    pub supplies: Supplies,
    pub batches: Batches,
    pub stock: StockRule,
    /// Some optimal plan has no later inbound service time here, whatever the limit.
    pub latest_inbound: Steps,
    /// The same plan has no later service time here.
    pub latest_service: Steps,
}

impl Node {
    /// The stage on its own: without links, flows, costs and target.
    pub(super) fn unlinked(instance: &Instance, stage: &Stage, grid: Grid) -> Self {
        let down = |time: Option<f64>| time.map(|time| grid.round_down(Periods(time)));
        let (review_period, max_coverage) = (instance.review_period_of(stage), down(stage.max_coverage));
        let time = StageTime::new(stage, review_period, grid);
        let least = max_coverage.map(|most| Steps::round_up(time.mean()) - most);
        Self {
            allowance: Allowance {
                least: least.unwrap_or(Steps::ZERO - Steps::UNLIMITED),
                most: time.longest(),
            },
            time,
            review_period,
            lot: stage.order_quantity,
            distribution: instance.distribution_of(stage),
            demand: stage.demand,
            min_inbound: grid.round_up(Periods(stage.inbound_service_time.unwrap_or_default())),
            max_service: down(stage.max_service_time).or(stage.demand.map(|_| Steps::ZERO)),
            max_coverage,
            ..Self::default()
        }
    }

    /// The mean of the regular order per period.
    pub fn mean_order(&self) -> f64 {
        self.supplies.means[0].max(0.0)
    }

    /// 0 under a fill rate, which stands for none.
    pub fn safety_factor(&self) -> f64 {
        match self.target {
            Target::SafetyFactor(factor) => factor,
            Target::FillRate(_) => 0.0,
        }
    }

    /// Whether the covered demand is one normal distribution, as a mixture is at a fixed time.
    pub fn has_normal_cover(&self) -> bool {
        match self.distribution {
            Distribution::Normal => true,
            Distribution::Mixture => self.time.is_fixed(),
            Distribution::Gamma | Distribution::NegativeBinomial => false,
        }
    }

    /// Whether a late order could lower the stock without serving anybody better, by shifting demand
    /// into a cycle that a fill rate forgives, or by rounding a base stock another way.
    pub fn could_game_delay(&self) -> bool {
        matches!(self.target, Target::FillRate(_)) || self.distribution != Distribution::Normal
    }

    /// The stages, other than this one, whose by-products it takes: rising, and each once.
    pub fn other_makers(&self, own: usize) -> Vec<usize> {
        let mut makers: Vec<usize> = self.streams.iter().filter_map(Stream::by_product_of).collect();
        makers.sort_unstable();
        makers.dedup();
        makers.retain(|&maker| maker != own);
        makers
    }

    /// The longest lead time that the stage has in some optimal plan.
    pub fn latest_lead_time(&self) -> Steps {
        self.latest_inbound + self.allowance.most
    }
}

/// The range of `S - SI`, the time that a stage's promise allows it for its own work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[doc(hidden)]
pub struct Allowance {
    /// What `max_coverage` leaves; without one, far below any plan's.
    pub least: Steps,
    /// The longest processing time plus the review period.
    pub most: Steps,
}

/// The service that a stage's stock is sized for.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(hidden)]
pub enum Target {
    /// A service level, as its normal quantile.
    SafetyFactor(f64),
    /// The share of units shipped on time.
    FillRate(f64),
}

impl Target {
    /// The share of cycles that may be short, or of units that may be late.
    pub fn allowed_risk(self) -> f64 {
        match self {
            Self::SafetyFactor(factor) => normal::tail(factor),
            Self::FillRate(rate) => 1.0 - rate,
        }
    }
}

impl Default for Target {
    fn default() -> Self {
        Self::SafetyFactor(0.0)
    }
}

/// One end of an arc, seen from the other.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(hidden)]
pub struct Link {
    pub stage: usize,
    pub units: f64,
    /// The time in transport: the customer's `SI` is at least the supplier's `S` plus this.
    pub lag: Steps,
}

/// A return stream into a stage.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Stream {
    pub source: Source,
    /// In time steps, and not rounded.
    pub time: f64,
}

#[derive(Clone, Debug)]
#[doc(hidden)]
pub enum Source {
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
#[doc(hidden)]
pub struct Supplies {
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

    /// The variance per period that the supplies leave to be covered is a weighted sum of windows:
    /// `sum_m Cov(X_m, gross) |L_m - S| - sum_{m<n} Cov(X_m, X_n) |L_m - L_n|`. Each window is given as
    /// `(m, n, weight)`, where no `n` stands for the service time.
    pub fn window_weights(&self) -> impl Iterator<Item = (usize, Option<usize>, f64)> {
        (0..self.count()).flat_map(move |m| {
            let to_others = (m + 1..self.count()).map(move |n| (m, Some(n), -self.covariance(m, n)));
            std::iter::once((m, None, self.covariance_with_gross(m))).chain(to_others)
        })
    }

    pub fn gross_mean(&self) -> f64 {
        self.means.iter().sum()
    }
}

/// Two stages whose customer demands are correlated.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Correlated {
    pub stages: [usize; 2],
    pub rho: f64,
}
