//! What would make the cheapest plan cheaper, and what other service targets would cost.

use serde::Serialize;
use stockfront_model::network::{Instance, Stage};
use stockfront_model::plan::Problem;

use super::{Labels, Outcome, Study, difference, estimate};

/// What a tenth less leaves of a deviation.
pub(super) const STEADIER: f64 = 0.9;
/// A network with no more improvements than this is small enough to solve them all.
const FEW: usize = 120;
/// Of more, this many are solved: twice what a table lists, as the estimates rank only roughly.
const USUALLY_SOLVED: usize = 40;
/// The best of each lever are solved first, as each is somebody else's job.
const FIRST_OF_A_LEVER: usize = 3;

/// How much of a sensitivity to solve.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SensitivityOptions {
    /// How many improvements to solve. The default is 40, or all if there are at most 120.
    pub candidates: Option<usize>,
    /// The service targets to price, each from 0.5 to below 1.
    pub targets: Vec<f64>,
}

impl Default for SensitivityOptions {
    fn default() -> Self {
        Self { candidates: None, targets: vec![0.8, 0.9, 0.95, 0.98, 0.99, 0.995] }
    }
}

/// A way to improve a stage.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Lever {
    /// Its processing time is one time step less.
    ShorterTime,
    /// Its processing time is always its mean.
    NoDelays,
    /// The deviation of its demand is a tenth less.
    SteadierDemand,
}

impl Lever {
    /// Its name in JSON and in tables.
    pub fn name(self) -> &'static str {
        match self {
            Self::ShorterTime => "shorter_time",
            Self::NoDelays => "no_delays",
            Self::SteadierDemand => "steadier_demand",
        }
    }

    /// The figure that it lowers.
    fn figure(self, stage: &Stage) -> f64 {
        let mean = stage.mean_time();
        match (self, &stage.time_values, &stage.time_probabilities) {
            (Self::ShorterTime, ..) => mean,
            (Self::NoDelays, ..) if !stage.has_random_time() => 0.0,
            (Self::NoDelays, Some(times), Some(shares)) => times
                .iter()
                .zip(shares)
                .map(|(time, share)| share * (time - mean).powi(2))
                .sum::<f64>()
                .sqrt(),
            (Self::NoDelays, ..) => stage.time_sd.unwrap_or_default(),
            (Self::SteadierDemand, ..) => stage.demand.map_or(0.0, |demand| demand.sd),
        }
    }

    fn pull(self, stage: &mut Stage, step: f64) {
        stage.time = stage.mean_time();
        match self {
            Self::ShorterTime => {
                for time in stage.time_values.iter_mut().flatten().chain([&mut stage.time]) {
                    *time = difference(*time, step).max(0.0);
                }
                stage.time = stage.mean_time();
            }
            Self::NoDelays => {
                (stage.time_sd, stage.time_values, stage.time_probabilities) = (None, None, None)
            }
            Self::SteadierDemand => stage.demand.iter_mut().for_each(|demand| demand.sd *= STEADIER),
        }
    }
}

/// One lever at one stage, with all else as it is.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Improvement {
    /// The stage.
    #[serde(flatten)]
    pub stage: Labels,
    /// What is improved.
    pub lever: Lever,
    /// The mean time, its deviation, or the deviation of the demand, as it is.
    pub before: f64,
    /// The same figure, improved.
    pub after: f64,
    /// What it would roughly save with the stock left where it is. It only picks the improvements to solve.
    pub estimate: f64,
    /// What it saves with the whole network solved again; `None` if that was not done.
    pub saving: Option<f64>,
    /// The cost of the improved network.
    #[serde(flatten)]
    pub outcome: Outcome,
    #[serde(skip)]
    pub(crate) index: usize,
}

/// The cheapest plan with one service target at every stage.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TargetCost {
    /// The fill rate of the stages that have one, and the service level of all others.
    pub target: f64,
    /// The cost at that target.
    #[serde(flatten)]
    pub outcome: Outcome,
    /// How much more that is than with the network's own targets.
    pub extra_cost: Option<f64>,
}

#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct Sensitivity {
    /// Those with a saving first, the largest first; then the others, by their estimates.
    pub improvements: Vec<Improvement>,
    pub targets: Vec<TargetCost>,
}

enum Variant {
    Improved(usize, Lever),
    Target(f64),
}

impl Sensitivity {
    /// Empty if the network has no plan.
    pub fn new(study: &Study<'_>, options: &SensitivityOptions) -> Self {
        let Some(cost) = study.solution.cost() else { return Self::default() };
        let mut improvements = candidates(study);
        let usual = if improvements.len() <= FEW { FEW } else { USUALLY_SOLVED };
        let solved = options.candidates.unwrap_or(usual).min(improvements.len());

        let improved = improvements[..solved].iter().map(|one| Variant::Improved(one.index, one.lever));
        let variants: Vec<_> = improved.chain(options.targets.iter().copied().map(Variant::Target)).collect();
        let solutions = study.solve_variants(&variants, |variant, instance| match *variant {
            Variant::Improved(stage, lever) => {
                lever.pull(&mut instance.stages[stage], study.network.time_step().0)
            }
            Variant::Target(target) => set_targets(instance, target),
        });
        for (improvement, solution) in improvements.iter_mut().zip(&solutions[..solved]) {
            improvement.outcome = Outcome::of(solution);
            improvement.saving = solution.cost().map(|improved| difference(cost.0, improved.0));
        }
        let saving = |one: &Improvement| one.saving.unwrap_or(f64::NEG_INFINITY);
        improvements.sort_by(|a, b| saving(b).total_cmp(&saving(a)).then(b.estimate.total_cmp(&a.estimate)));
        let targets =
            options.targets.iter().zip(&solutions[solved..]).map(|(&target, solution)| TargetCost {
                target,
                outcome: Outcome::of(solution),
                extra_cost: solution.cost().map(|other| difference(other.0, cost.0)),
            });
        Self { improvements, targets: targets.collect() }
    }
}

/// Every improvement that there is room for, in the order in which they are worth solving.
fn candidates(study: &Study<'_>) -> Vec<Improvement> {
    let Some(plan) = study.solution.plan() else { return Vec::new() };
    let mut estimator = estimate::Estimator::new(Problem::new(study.network, study.limit), plan);
    let mut ranked = Vec::new();
    for lever in [Lever::ShorterTime, Lever::NoDelays, Lever::SteadierDemand] {
        let stages = study.network.instance().stages.iter().enumerate();
        let improvable = stages.filter(|(_, stage)| lever.figure(stage) > 0.0);
        let mut of_lever = Vec::from_iter(improvable.map(|(index, stage)| {
            let mut improved = stage.clone();
            lever.pull(&mut improved, study.network.time_step().0);
            Improvement {
                stage: Labels::of(stage),
                lever,
                before: lever.figure(stage),
                after: lever.figure(&improved),
                estimate: estimator.saving(index, lever),
                saving: None,
                outcome: Outcome::default(),
                index,
            }
        }));
        of_lever.sort_by(|a, b| b.estimate.total_cmp(&a.estimate));
        ranked.extend(of_lever.into_iter().enumerate().map(|(rank, one)| (rank >= FIRST_OF_A_LEVER, one)));
    }
    ranked.sort_by(|(a_waits, a), (b_waits, b)| a_waits.cmp(b_waits).then(b.estimate.total_cmp(&a.estimate)));
    ranked.into_iter().map(|(_, improvement)| improvement).collect()
}

/// Every stage keeps its kind of target.
fn set_targets(instance: &mut Instance, target: f64) {
    let by_default = instance.defaults.is_some_and(|defaults| defaults.fill_rate.is_some());
    for stage in &mut instance.stages {
        let has_level = stage.service_level.or(stage.safety_factor).is_some();
        let is_fill_rate = stage.fill_rate.is_some() || by_default && !has_level;
        (stage.service_level, stage.safety_factor, stage.fill_rate) =
            ((!is_fill_rate).then_some(target), None, is_fill_rate.then_some(target));
    }
}

impl Lever {
    /// The figure that it lowers, as a table names it.
    #[doc(hidden)]
    pub fn figure_name(self) -> &'static str {
        match self {
            Self::ShorterTime => "time",
            Self::NoDelays => "time sd",
            Self::SteadierDemand => "demand sd",
        }
    }
}
