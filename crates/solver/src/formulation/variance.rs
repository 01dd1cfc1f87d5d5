//! A stage's variance as the formulations with breakpoints see it: in a unit of its own, and with a range.

use std::ops::RangeInclusive;

use stockfront_model::plan::{Decision, Shape, StageCost, Term, Times};

use super::scope::{Scope, Span};

/// The exact range of a variance comes from trying each combination of the stage's times. The
/// stages with streams share this many evaluations of a term, which take a fraction of a second.
const MOST_EVALUATIONS: f64 = 2e7;

/// The stage costs `weight * sqrt(V)`, where `V` adds up `terms`.
///
/// Variances differ by many orders of magnitude between networks, and solvers' tolerances do not.
/// So `V` is counted in a unit that gives its largest term the weight 1: at a stage without
/// streams, it is the coverage in steps.
#[derive(Clone, Debug)]
pub(super) struct Variance {
    pub stage: usize,
    pub weight: f64,
    /// One for each difference of two times, none with a weight of zero.
    pub terms: Vec<Term>,
    pub span: Span,
    /// Whether `V` is the coverage, and so a whole number.
    pub is_coverage: bool,
    /// Whether the combinations of the stage's times are few enough to try.
    can_try_all: bool,
    unit: f64,
}

impl Variance {
    /// Those of the stages that can cost anything.
    pub fn all(scope: &Scope<'_>) -> Vec<Self> {
        let mut times = scope.ranges.earliest.clone();
        let takers = scope.network.nodes().iter().filter(|node| !node.streams.is_empty()).count();
        let evaluations = MOST_EVALUATIONS / takers.max(10) as f64;
        scope.stages().filter_map(|stage| Self::new(scope, stage, evaluations, &mut times)).collect()
    }

    /// Those that are a coverage that varies, and has no limit of its own. Free stages are among them.
    pub fn coverages_of(scope: &Scope<'_>) -> Vec<Self> {
        let of_stage = |stage: usize| {
            let cost = StageCost::new(scope.network, stage);
            let Shape::Root { rate } = cost.shape() else { return None };
            let [inbound, service] = [Decision::Inbound(stage), Decision::Service(stage)];
            let most = cost.allowance().most;
            let span = Span {
                least: (scope.earliest(inbound) + most - scope.latest(service)).as_f64().max(0.0),
                most: (scope.latest(inbound) + most - scope.earliest(service)).as_f64(),
            };
            let is_unlimited = scope.earliest(service) - scope.latest(inbound) >= cost.allowance().least;
            let variance = Self {
                stage,
                weight: rate,
                terms: Vec::new(),
                span,
                is_coverage: true,
                can_try_all: false,
                unit: 1.0,
            };
            Some(variance).filter(|variance| is_unlimited && variance.varies())
        };
        scope.stages().filter_map(of_stage).collect()
    }

    fn new(scope: &Scope<'_>, stage: usize, evaluations: f64, times: &mut Times) -> Option<Self> {
        let cost = StageCost::new(scope.network, stage);
        let mut terms: Vec<Term> = cost.terms().collect();
        let unit = terms.iter().map(|term| term.weight.abs()).fold(0.0, f64::max);
        let (weight, is_coverage) = match cost.shape() {
            Shape::Root { rate } => (rate, true),
            Shape::Streams { rate } => (rate * unit.sqrt(), false),
            Shape::Table { .. } | Shape::Joint { .. } => unreachable!("such a cost is refused before"),
        };
        if weight == 0.0 {
            return None;
        }
        terms.iter_mut().for_each(|term| term.weight /= unit);
        // Below this, a weight is what rounding left of a covariance of zero.
        terms.retain(|term| term.weight.abs() > 1e-15);
        let span = span_of_terms(scope, &terms);
        let can_try_all =
            !is_coverage && scope.combinations(stage) * cost.terms().count() as f64 <= evaluations;
        let mut variance = Self { stage, weight, terms, span, is_coverage, can_try_all, unit };
        if can_try_all {
            let mut span = Span { least: f64::INFINITY, most: 0.0 };
            variance.each_value(scope, times, |value| {
                span = Span { least: span.least.min(value), most: span.most.max(value) };
            });
            variance.span = span;
        }
        Some(variance)
    }

    /// `V` at `times`.
    pub fn at(&self, scope: &Scope<'_>, times: &Times) -> f64 {
        let cost = StageCost::new(scope.network, self.stage);
        if self.is_coverage { cost.cover(times).as_f64() } else { cost.variance(times) / self.unit }
    }

    /// Whether the times can change `V` at all.
    pub fn varies(&self) -> bool {
        self.span.most > self.span.least * (1.0 + 1e-13)
    }

    /// The values of `V`, if it is the coverage.
    pub fn coverages(&self) -> Option<RangeInclusive<i32>> {
        self.is_coverage.then_some(self.span.least as i32..=self.span.most as i32)
    }

    /// Every value that `V` can take, in no order and with repeats; `None` if that takes too long.
    pub fn values(&self, scope: &Scope<'_>, times: &mut Times) -> Option<Vec<f64>> {
        if let Some(coverages) = self.coverages() {
            return Some(coverages.map(f64::from).collect());
        }
        self.can_try_all.then(|| {
            let mut values = Vec::new();
            self.each_value(scope, times, |value| values.push(value));
            values
        })
    }

    fn each_value(&self, scope: &Scope<'_>, times: &mut Times, mut visit: impl FnMut(f64)) {
        scope
            .each_combination(&scope.priced_by(self.stage), times, &mut |times| visit(self.at(scope, times)));
    }
}

/// A span that holds the sum of `terms`, taking each term on its own.
fn span_of_terms(scope: &Scope<'_>, terms: &[Term]) -> Span {
    let (mut least, mut most) = (0.0, 0.0);
    for term in terms {
        let difference = scope.difference(term.a, term.b);
        let nearest = term.weight * difference.least.max(-difference.most).max(0.0);
        let farthest = term.weight * difference.most.max(-difference.least);
        least += nearest.min(farthest);
        most += nearest.max(farthest);
    }
    Span { least: f64::max(least, 0.0), most: f64::max(most, 0.0) }
}
