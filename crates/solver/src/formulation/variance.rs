//! A stage's variance as the formulations with breakpoints see it: in a unit of its own, and with a range.

use std::ops::RangeInclusive;

use stockfront_model::plan::{Assignment, Difference, Interval, Shape, Space, Term, Window};

/// The exact range of a variance comes from trying each combination of the stage's times. The
/// stages with streams share this many evaluations of a window, which take a fraction of a second.
const MOST_EVALUATIONS: f64 = 2e7;

/// The stage costs `weight * sqrt(V)`, where `V` adds up `windows`.
///
/// Variances differ by many orders of magnitude between networks, and solvers' tolerances do not.
/// So `V` is counted in a unit that gives its largest window the weight 1: at a stage without
/// streams, it is the coverage in steps.
#[derive(Clone, Debug)]
pub(super) struct Variance {
    pub stage: usize,
    /// The place of its term in the model.
    place: usize,
    pub weight: f64,
    /// One for each difference of two times, none with a weight of zero.
    pub windows: Vec<Window>,
    pub span: Interval,
    /// Whether `V` is the coverage, and so a whole number.
    pub is_coverage: bool,
    /// Whether the combinations of the stage's times are few enough to try.
    can_try_all: bool,
    unit: f64,
}

impl Variance {
    /// Those of the stages that can cost anything.
    pub fn all(space: &Space<'_>) -> Vec<Self> {
        let (terms, mut scratch) = (space.model.terms(), space.ranges.earliest.clone());
        let takers = terms.iter().filter(|term| term.windows().nth(1).is_some()).count();
        let evaluations = MOST_EVALUATIONS / takers.max(10) as f64;
        terms.iter().filter_map(|term| Self::new(space, term, evaluations, &mut scratch)).collect()
    }

    /// Those that are a coverage that varies, and has no limit of its own. Free stages are among them.
    pub fn coverages_of(space: &Space<'_>) -> Vec<Self> {
        let of_term = |term: &Term<'_>| {
            let Shape::Root { rate } = term.shape() else { return None };
            let Difference { from: inbound, to: service, least, most } = space.model.span_of(term);
            let span = Interval {
                least: (space.earliest(inbound) + most - space.latest(service)).as_f64().max(0.0),
                most: (space.latest(inbound) + most - space.earliest(service)).as_f64(),
            };
            let is_unlimited = space.earliest(service) - space.latest(inbound) >= least;
            let variance = Self {
                stage: term.stage(),
                place: term.place(),
                weight: rate,
                windows: Vec::new(),
                span,
                is_coverage: true,
                can_try_all: false,
                unit: 1.0,
            };
            Some(variance).filter(|variance| is_unlimited && variance.varies())
        };
        space.model.terms().iter().filter_map(of_term).collect()
    }

    fn new(space: &Space<'_>, term: &Term<'_>, evaluations: f64, scratch: &mut Assignment) -> Option<Self> {
        let mut windows: Vec<Window> = term.windows().collect();
        let unit = windows.iter().map(|window| window.weight.abs()).fold(0.0, f64::max);
        let (weight, is_coverage) = match term.shape() {
            Shape::Root { rate } => (rate, true),
            Shape::Streams { rate } => (rate * unit.sqrt(), false),
            Shape::Table { .. } | Shape::Any { .. } => unreachable!("such a cost is refused before"),
        };
        if weight == 0.0 {
            return None;
        }
        let can_try_all = !is_coverage && space.combinations(term) * windows.len() as f64 <= evaluations;
        windows.iter_mut().for_each(|window| window.weight /= unit);
        // Below this, a weight is what rounding left of a covariance of zero.
        windows.retain(|window| window.weight.abs() > 1e-15);
        let (stage, place, span) = (term.stage(), term.place(), span_of_windows(space, &windows));
        let mut variance = Self { stage, place, weight, windows, span, is_coverage, can_try_all, unit };
        if can_try_all {
            let mut span = Interval { least: f64::INFINITY, most: 0.0 };
            variance.each_value(space, scratch, |value| {
                span = Interval { least: span.least.min(value), most: span.most.max(value) };
            });
            variance.span = span;
        }
        Some(variance)
    }

    pub fn term<'s>(&self, space: &'s Space<'_>) -> &'s Term<'s> {
        &space.model.terms()[self.place]
    }

    /// `V` at `values`.
    pub fn at(&self, space: &Space<'_>, values: &Assignment) -> f64 {
        let term = self.term(space);
        if !self.is_coverage {
            return term.variance(values) / self.unit;
        }
        let span = space.model.span_of(term);
        (span.most - span.at(values)).as_f64()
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
    pub fn values(&self, space: &Space<'_>, scratch: &mut Assignment) -> Option<Vec<f64>> {
        if let Some(coverages) = self.coverages() {
            return Some(coverages.map(f64::from).collect());
        }
        self.can_try_all.then(|| {
            let mut values = Vec::new();
            self.each_value(space, scratch, |value| values.push(value));
            values
        })
    }

    fn each_value(&self, space: &Space<'_>, scratch: &mut Assignment, mut visit: impl FnMut(f64)) {
        space.each_combination(self.term(space), scratch, &mut |values| visit(self.at(space, values)));
    }
}

/// A span that holds the sum of `windows`, taking each window on its own.
fn span_of_windows(space: &Space<'_>, windows: &[Window]) -> Interval {
    let (mut least, mut most) = (0.0, 0.0);
    for window in windows {
        let difference = space.difference(window.a, window.b);
        let nearest = window.weight * difference.least.max(-difference.most).max(0.0);
        let farthest = window.weight * difference.most.max(-difference.least);
        least += nearest.min(farthest);
        most += nearest.max(farthest);
    }
    Interval { least: f64::max(least, 0.0), most: f64::max(most, 0.0) }
}
