//! Whole fronts as the unit of a benchmark.

use serde::{Deserialize, Serialize};
use stockfront_model::quantity::{Cost, Periods};
use stockfront_solver::front::Front;

/// The reference point lies this share of each objective's range beyond its worst value, so that the
/// two ends of a front count too (Ishibuchi, Imada, Setoguchi and Nojima, 2018).
const MARGIN: f64 = 0.1;

/// What a run found of a front.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FrontOutcome {
    /// Each limit that has a plan or is proved to have none, ascending.
    pub points: Vec<FrontPoint>,
}

/// What a run found at one limit of a front.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FrontPoint {
    /// The service-time limit.
    pub limit: Periods,
    /// The exact price of the best plan; `None` if no plan exists.
    pub cost: Option<Cost>,
    /// No plan costs less.
    pub bound: Option<Cost>,
    /// Whether the plan is optimal, or there is none.
    pub proved: bool,
}

impl FrontOutcome {
    pub(super) fn new(front: &Front) -> Self {
        let points = front.points.iter().map(|point| FrontPoint {
            limit: point.limit,
            cost: point.solution.cost(),
            bound: point.solution.bound(),
            proved: point.solution.is_proved(),
        });
        Self { points: points.filter(|point| point.proved || point.cost.is_some()).collect() }
    }

    /// The number of points that are proved.
    pub fn proved(&self) -> usize {
        self.points.iter().filter(|point| point.proved).count()
    }

    /// The area that its plans dominate (Zitzler and Thiele, 1999), as a share of that of all `rivals`
    /// together, itself among them. `None` if none of them has a plan.
    pub(super) fn hypervolume<'a>(&self, rivals: impl Iterator<Item = &'a Self>) -> Option<f64> {
        let best = staircase(rivals.flat_map(Self::plans).collect());
        let (&(first, dearest), &(last, cheapest)) = best.first().zip(best.last())?;
        // A front of one point has no range.
        let beyond =
            |worst: f64, range: f64| worst + MARGIN * if range > 0.0 { range } else { worst.max(1.0) };
        let reference = (beyond(last, last - first), beyond(dearest, dearest - cheapest));
        Some(area(&staircase(self.plans().collect()), reference) / area(&best, reference))
    }

    fn plans(&self) -> impl Iterator<Item = (f64, f64)> {
        self.points.iter().filter_map(|point| Some((point.limit.0, point.cost?.0)))
    }
}

/// The pairs of limit and cost that no other dominates, by rising limit.
fn staircase(mut plans: Vec<(f64, f64)>) -> Vec<(f64, f64)> {
    /// A plan that is cheaper by a smaller share differs by rounding, and must not move the reference point.
    const SAME_COST: f64 = 1e-9;
    plans.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
    plans.dedup_by(|later, kept| later.1 >= kept.1 * (1.0 - SAME_COST));
    plans
}

fn area(staircase: &[(f64, f64)], (last, dearest): (f64, f64)) -> f64 {
    let ends = staircase.iter().skip(1).map(|&(limit, _)| limit).chain([last]);
    let strip = |(&(limit, cost), end): (&(f64, f64), f64)| {
        (end.min(last) - limit).max(0.0) * (dearest - cost).max(0.0)
    };
    staircase.iter().zip(ends).map(strip).fold(0.0, |sum, strip| sum + strip)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn front(plans: &[(f64, f64)]) -> FrontOutcome {
        let point = |&(limit, cost): &(f64, f64)| FrontPoint {
            limit: Periods(limit),
            cost: Some(Cost(cost)),
            bound: None,
            proved: false,
        };
        FrontOutcome { points: plans.iter().map(point).collect() }
    }

    #[test]
    fn the_hypervolume_is_a_share_of_that_of_all_plans() {
        // The reference point is (11, 21), and all plans dominate 5 * 1 + 5 * 7 + 1 * 11.
        let fronts = [
            front(&[(0.0, 20.0), (5.0, 14.0), (10.0, 10.0)]),
            front(&[(0.0, 30.0), (10.0, 10.0), (12.0, 10.0)]),
            front(&[]),
        ];
        let shares = fronts.each_ref().map(|front| front.hypervolume(fronts.iter()));
        assert_eq!(shares, [Some(1.0), Some(11.0 / 51.0), Some(0.0)]);
    }
}
