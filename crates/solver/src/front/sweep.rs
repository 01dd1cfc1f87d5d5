//! Finds the range of limits, solves them on all threads, and marks the efficient points.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use stockfront_model::network::Network;
use stockfront_model::plan::Plan;
use stockfront_model::quantity::{Cost, Periods, Steps};
use stockfront_model::remedy::Setting;

use super::{Front, Point};
use crate::solver::{Budget, Session, Solution, SolveError, Solver, Status, Stop};

/// Longer ranges are slips: no lead time is beyond [`MAX_HORIZON`](stockfront_model::network::MAX_HORIZON).
const MOST_POINTS: usize = 100_000;

/// Costs that differ by a smaller share are equal but for rounding. The gap plays no part in this:
/// it says how far a plan may be from the best, not which of two plans is cheaper.
const SAME_COST: f64 = 1e-9;

/// Which limits to solve. By default: every grid value from 0 to the first that reaches the least cost.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Sweep {
    /// The first limit, rounded down to the grid.
    pub from: Option<Periods>,
    /// No limit is above this.
    pub to: Option<Periods>,
    /// The distance between limits, a multiple of the time step.
    pub step: Option<Periods>,
}

/// How far a sweep has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The limits solved.
    pub done: usize,
    /// The limits to solve.
    pub total: usize,
}

impl Progress {
    #[doc(hidden)]
    pub fn new(done: usize, total: usize) -> Self {
        Self { done, total }
    }
}

impl Sweep {
    /// Every grid value from `from` to `to`.
    pub fn between(from: Periods, to: Periods) -> Self {
        Self { from: Some(from), to: Some(to), step: None }
    }

    /// Sets the distance between limits.
    #[must_use]
    pub fn with_step(self, step: Periods) -> Self {
        Self { step: Some(step), ..self }
    }

    /// Solves each limit, on the threads of the current `rayon` pool. The plans do not depend on
    /// the number of threads.
    ///
    /// # Errors
    ///
    /// If the range is empty or off the grid, the gap is out of range, or the solver refuses the
    /// network. A point at which the solver breaks down is `unknown`, and leaves the front incomplete.
    pub fn run(&self, network: &Network, solver: &dyn Solver, budget: &Budget) -> Result<Front, SolveError> {
        self.run_with_progress(network, solver, budget, &|_| {})
    }

    /// As [`run`](Self::run), and calls `progress` at the start and after each limit.
    ///
    /// # Errors
    ///
    /// As [`run`](Self::run).
    pub fn run_with_progress(
        &self,
        network: &Network,
        solver: &dyn Solver,
        budget: &Budget,
        progress: &(dyn Fn(Progress) + Sync),
    ) -> Result<Front, SolveError> {
        budget.check(None)?;
        let grid = network.grid();
        let (first, step) = self.first_and_step(network)?;
        let unlimited = match self.to {
            None => Some(solve_point(&mut *solver.session(network), network.horizon(), budget)?),
            Some(_) => None,
        };
        let last = match (self.to, &unlimited) {
            (Some(to), _) => grid.round_down(to),
            (None, Some(solution)) => end_of_range(network, solution).max(first) + step - Steps::ONE,
            (None, None) => first,
        };
        let limits = first.through(last).step_by(step.0 as usize);
        let total = limits.size_hint().0;
        if total > MOST_POINTS {
            return Err(SolveError::Refused(format!(
                "the range has {total} limits, and a front at most {MOST_POINTS}; no limit above {} changes the plan",
                network.horizon()
            )));
        }
        let limits: Vec<Periods> = limits.map(|limit| grid.periods(limit)).collect();
        let mut points = solve_all(network, solver, budget, &limits, progress)?;
        share_between_stopped(&mut points, budget);
        mark_efficient(&mut points);

        let mut whole_range = points.len() == total;
        if let Some(unlimited) = unlimited {
            if let Some(end) = first_with_least_cost(&points, whole_range, &unlimited) {
                points.truncate(end + 1);
                whole_range = points[end].limit == limits[end];
            }
            whole_range &= unlimited.is_proved();
        }
        Ok(Front { complete: whole_range && points.iter().all(|point| point.solution.is_proved()), points })
    }

    fn first_and_step(&self, network: &Network) -> Result<(Steps, Steps), SolveError> {
        let refuse = |message: String| Err(SolveError::Refused(message));
        for (name, value) in [(Setting::From, self.from), (Setting::To, self.to)] {
            if let Some(value) = value.filter(|value| !(0.0..f64::INFINITY).contains(&value.0)) {
                return refuse(format!("the range's {name} is {value}; give a finite time of at least 0"));
            }
            if let Some(value) = value.filter(|&value| network.grid().round_down(value) == Steps::UNLIMITED) {
                let horizon = network.horizon();
                return refuse(format!(
                    "the range's {name} is {value}, but no limit above {horizon} changes the plan"
                ));
            }
        }
        let from = self.from.unwrap_or_default();
        let first = network.grid().round_down(from);
        if let Some(to) = self.to.filter(|&to| network.grid().round_down(to) < first) {
            return refuse(format!("the range from {from} to {to} is empty; swap its ends"));
        }
        let (step, time_step) = (self.step.unwrap_or(network.time_step()), network.time_step());
        match network.grid().exact(step) {
            Some(steps) if steps >= Steps::ONE => Ok((first, steps)),
            _ => refuse(format!(
                "the range's step is {step}; give a positive multiple of the time step {time_step}"
            )),
        }
    }
}

/// A limit by which the least cost is reached, judging by the solution without a limit.
fn end_of_range(network: &Network, unlimited: &Solution) -> Steps {
    match unlimited.plan() {
        _ if unlimited.status() == Status::Infeasible => Steps::ZERO,
        Some(plan) if is_least(unlimited) => network.grid().round_up(plan.service_time()),
        _ => network
            .nodes()
            .iter()
            .filter(|node| node.demand.is_some())
            .map(|node| node.latest_service)
            .max()
            .unwrap_or_default(),
    }
}

/// Whether no plan is cheaper. Under a wide gap, a proved plan may well have a shorter service time than the cheapest.
fn is_least(unlimited: &Solution) -> bool {
    unlimited.gap().is_some_and(|gap| gap <= Budget::default().gap)
}

/// Where an open range ends, if that is known: no later limit has a cheaper plan.
fn first_with_least_cost(points: &[Point], whole_range: bool, unlimited: &Solution) -> Option<usize> {
    if whole_range && unlimited.is_proved() && points.iter().all(|point| point.solution.is_proved()) {
        return points.iter().rposition(|point| point.efficient);
    }
    let least = unlimited.cost().filter(|_| is_least(unlimited))?;
    points.iter().position(|point| point.solution.cost().is_some_and(|cost| !is_cheaper(least, cost)))
}

fn is_cheaper(cost: Cost, other: Cost) -> bool {
    cost.0 < other.0 * (1.0 - SAME_COST)
}

fn solve_point(session: &mut dyn Session, limit: Periods, budget: &Budget) -> Result<Solution, SolveError> {
    match session.solve(Some(limit), budget) {
        Err(SolveError::Failed(reason)) => {
            Ok(Solution::new(None, Cost(0.0), budget, Some(Stop::Failure(reason))))
        }
        outcome => outcome,
    }
}

/// Neighbouring limits share a session. The runs depend on the range alone, not on the threads.
fn solve_all(
    network: &Network,
    solver: &dyn Solver,
    budget: &Budget,
    limits: &[Periods],
    progress: &(dyn Fn(Progress) + Sync),
) -> Result<Vec<Point>, SolveError> {
    let (done, total) = (AtomicUsize::new(0), limits.len());
    progress(Progress { done: 0, total });
    let solve_run = |run: &[Periods]| {
        let mut session = solver.session(network);
        let mut points = Vec::with_capacity(run.len());
        for &limit in run.iter().take_while(|_| !budget.interrupt.is_raised()) {
            points.push(Point {
                limit,
                efficient: false,
                solution: solve_point(&mut *session, limit, budget)?,
            });
            progress(Progress { done: done.fetch_add(1, Ordering::Relaxed) + 1, total });
        }
        Ok(points)
    };
    // Through a bridge, a thread that waits within a solve never takes up another run while its clock ticks.
    let runs: Result<Vec<Vec<Point>>, SolveError> =
        limits.chunks(total.isqrt().max(1)).par_bridge().map(solve_run).collect();
    let mut points: Vec<Point> = runs?.into_iter().flatten().collect();
    points.sort_by(|a, b| a.limit.0.total_cmp(&b.limit.0));
    Ok(points)
}

/// A plan holds at every larger limit and a bound at every smaller one, which helps the points
/// that ran out of time.
fn share_between_stopped(points: &mut [Point], budget: &Budget) {
    let mut later_bounds = vec![0.0_f64; points.len() + 1];
    for (index, point) in points.iter().enumerate().rev() {
        later_bounds[index] = later_bounds[index + 1].max(point.solution.bound().unwrap_or_default().0);
    }
    let mut cheapest: Option<Plan> = None;
    for (point, bound) in points.iter_mut().zip(later_bounds) {
        if point
            .solution
            .plan()
            .is_some_and(|plan| cheapest.as_ref().is_none_or(|best| plan.cost() < best.cost()))
        {
            cheapest = point.solution.plan().cloned();
        }
        if let Some(stop @ (Stop::TimeLimit | Stop::Interrupt)) = point.solution.stop().cloned() {
            point.solution = Solution::new(cheapest.clone(), Cost(bound), budget, Some(stop));
        }
    }
}

fn mark_efficient(points: &mut [Point]) {
    let mut least = Cost(f64::INFINITY);
    for point in points {
        let Some(cost) = point.solution.cost() else { continue };
        point.efficient = is_cheaper(cost, least);
        least = Cost(least.0.min(cost.0));
    }
}
