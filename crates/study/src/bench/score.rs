//! The figures of one method over many problems.

use serde::Serialize;
use stockfront_solver::program::Size;

use super::{Comparison, Ending, Run};

/// The shift of the means of nodes and sizes.
const COUNT_SHIFT: f64 = 10.0;

/// Which time of a run counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Timer {
    /// Wall-clock time.
    #[default]
    Wall,
    /// Processor time, which other work on the machine disturbs less.
    Cpu,
}

/// How times are compared.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Scoring {
    /// Which time counts.
    pub timer: Timer,
    /// The seconds added to each time before the geometric mean, and taken off after. The default is 1.
    pub shift: f64,
}

impl Default for Scoring {
    fn default() -> Self {
        Self { timer: Timer::Wall, shift: 1.0 }
    }
}

impl Scoring {
    /// The time that `run` took.
    pub fn seconds(&self, run: &Run) -> f64 {
        run.outcome.cpu_seconds.filter(|_| self.timer == Timer::Cpu).unwrap_or(run.outcome.seconds)
    }

    /// A run that is not solved counts at no less than its time limit, so that giving up never pays.
    fn charged_seconds(&self, run: &Run) -> f64 {
        let least = if run.outcome.ending == Ending::Solved { 0.0 } else { run.task.method.time_limit };
        self.seconds(run).max(least)
    }
}

/// How one method did. The means are shifted geometric ones, over the problems that every method
/// has run; each takes the runs that report its figure.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Score {
    /// The name of the method.
    pub method: String,
    /// The number of its runs.
    pub runs: usize,
    /// Those that it solved.
    pub solved: usize,
    /// Those that were refused, failed, crashed or were killed.
    pub broken: usize,
    /// Those that another method's plan refutes.
    pub wrong: usize,
    /// The mean time. A run that is not solved counts at no less than its time limit.
    pub seconds: Option<f64>,
    /// The mean number of nodes.
    pub nodes: Option<f64>,
    /// The arithmetic mean of `(cost - LP bound) / cost`, for the best cost of any method.
    pub lp_gap: Option<f64>,
    /// The mean number of rows.
    pub rows: Option<f64>,
    /// The mean number of columns.
    pub columns: Option<f64>,
    /// The mean number of binaries.
    pub binaries: Option<f64>,
    /// The mean number of nonzeros.
    pub nonzeros: Option<f64>,
    /// The points that it proved on all whole fronts together.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub points_proved: Option<usize>,
    /// The arithmetic mean of its [hypervolumes](Comparison::hypervolume).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hypervolume: Option<f64>,
    /// On the problems of suites, the arithmetic mean of the share by which its plan costs more than the best known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub excess: Option<f64>,
}

impl Score {
    /// The score of the method at `index` of each comparison.
    pub(super) fn new(
        name: &str,
        index: usize,
        problems: &[Comparison],
        wrong: usize,
        scoring: Scoring,
    ) -> Self {
        let endings =
            || problems.iter().filter_map(|problem| Some(problem.runs[index].as_ref()?.outcome.ending));
        let shared = || {
            let complete = problems.iter().filter(|problem| problem.is_complete());
            complete.filter_map(|problem| Some((problem, problem.runs[index].as_ref()?)))
        };
        let size = |count: fn(Size) -> usize| {
            shifted_mean(shared().filter_map(|(_, run)| Some(count(run.outcome.size?) as f64)), COUNT_SHIFT)
        };
        let lp_gap = |(problem, run): (&Comparison, &Run)| {
            let (cost, bound) = (problem.best_cost()?.0, run.outcome.lp_bound?.0);
            let cost = problem.best_known.map_or(cost, |known| known.cost.0.min(cost));
            Some(if cost > bound { (cost - bound) / cost } else { 0.0 })
        };
        Self {
            method: name.to_owned(),
            runs: endings().count(),
            solved: endings().filter(|&ending| ending == Ending::Solved).count(),
            broken: endings().filter(|ending| ending.is_breakdown()).count(),
            wrong,
            seconds: shifted_mean(shared().map(|(_, run)| scoring.charged_seconds(run)), scoring.shift),
            nodes: shifted_mean(shared().filter_map(|(_, run)| Some(run.outcome.nodes? as f64)), COUNT_SHIFT),
            lp_gap: mean(shared().filter_map(lp_gap)),
            rows: size(|size| size.rows),
            columns: size(|size| size.columns),
            binaries: size(|size| size.binaries),
            nonzeros: size(|size| size.nonzeros),
            points_proved: shared()
                .filter_map(|(_, run)| Some(run.outcome.front.as_ref()?.proved()))
                .reduce(usize::saturating_add),
            hypervolume: mean(shared().filter_map(|(problem, run)| problem.hypervolume(run))),
            excess: mean(
                shared().filter_map(|(problem, run)| {
                    Some(run.outcome.cost?.0 / problem.best_known?.cost.0 - 1.0)
                }),
            ),
        }
    }
}

fn mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    (count > 0.0).then(|| sum / count)
}

fn shifted_mean(values: impl Iterator<Item = f64>, shift: f64) -> Option<f64> {
    if shift == 0.0 {
        mean(values.map(f64::ln)).map(f64::exp)
    } else {
        // In this form a shift far above the values costs no digits.
        mean(values.map(|value| (value / shift).ln_1p())).map(|mean| shift * mean.exp_m1())
    }
}
