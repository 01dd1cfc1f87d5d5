//! The Pareto front of service time against cost, by the ε-constraint method over any solver.

mod sweep;

use serde::{Serialize, Serializer};
use stockfront_model::network::Network;
use stockfront_model::plan::Plan;
use stockfront_model::quantity::Periods;

pub use sweep::{Progress, Sweep};

use crate::solver::{Solution, Status};

/// The cheapest plan at each of a series of service-time limits.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Front {
    /// The points, by rising limit. After an interrupt some limits are missing.
    pub points: Vec<Point>,
    /// Whether every limit of the range is there, and proved optimal or infeasible.
    pub complete: bool,
}

/// The outcome at one service-time limit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// The longest service time that a stage with demand may quote.
    pub limit: Periods,
    /// False where there is no plan, or where a smaller limit of the sweep costs no more, within 1e-9 of it.
    pub efficient: bool,
    /// The status, plan and bound.
    pub solution: Solution,
}

impl Point {
    #[doc(hidden)]
    pub fn new(limit: Periods, efficient: bool, solution: Solution) -> Self {
        Self { limit, efficient, solution }
    }
}

impl Front {
    #[doc(hidden)]
    pub fn new(points: Vec<Point>, complete: bool) -> Self {
        Self { points, complete }
    }

    /// Whether it is proved that no limit of the range has a plan.
    pub fn is_infeasible(&self) -> bool {
        self.complete && self.points.iter().all(|point| point.solution.status() == Status::Infeasible)
    }

    /// The limit and the plan of each point that costs less than every one before it.
    pub fn efficient(&self) -> impl Iterator<Item = (Periods, &Plan)> {
        let points = self.points.iter().filter(|point| point.efficient);
        points.filter_map(|point| Some((point.limit, point.solution.plan()?)))
    }

    /// The front as the JSON of `stockfront front` has it, for any serde format.
    pub fn record<'a>(&'a self, network: &'a Network) -> impl Serialize + 'a {
        FrontRecord { complete: self.complete, points: PointRecords { points: &self.points, network } }
    }
}

#[derive(Serialize)]
struct FrontRecord<'a> {
    complete: bool,
    points: PointRecords<'a>,
}

/// Expands one plan at a time, as all the stages of all the points may not fit in memory.
struct PointRecords<'a> {
    points: &'a [Point],
    network: &'a Network,
}

#[derive(Serialize)]
struct PointRecord<S> {
    limit: Periods,
    efficient: bool,
    #[serde(flatten)]
    solution: S,
}

impl Serialize for PointRecords<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.points.iter().map(|point| PointRecord {
            limit: point.limit,
            efficient: point.efficient,
            solution: point.solution.record(self.network),
        }))
    }
}
