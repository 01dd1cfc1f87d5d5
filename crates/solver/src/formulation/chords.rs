//! A piecewise-linear function under the square root.

use stockfront_model::plan::Interval;

/// Solvers cannot tell breakpoints apart that are closer than this.
const LEAST_WIDTH: f64 = 1e-8;

/// The chords of the square root between breakpoints. They are exact at each breakpoint and too
/// low in between, so a model with them gives a true lower bound.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Chords {
    /// Rising; at least two.
    points: Vec<f64>,
}

impl Chords {
    /// `count` breakpoints, ends included, with evenly spaced roots.
    pub fn even(span: Interval, count: usize) -> Self {
        let (low, high) = (span.least.sqrt(), span.most.sqrt());
        let inner =
            (1..count - 1).map(|index| (low + (high - low) * index as f64 / (count - 1) as f64).powi(2));
        Self { points: [span.least].into_iter().chain(inner).chain([span.most]).collect() }
    }

    /// Breakpoints at the ends of `span` and at those of `values` that are within it.
    pub fn through(span: Interval, mut values: Vec<f64>) -> Self {
        values.sort_by(f64::total_cmp);
        let mut points = vec![span.least];
        for value in values {
            if value - points[points.len() - 1] >= LEAST_WIDTH && span.most - value >= LEAST_WIDTH {
                points.push(value);
            }
        }
        points.push(span.most);
        Self { points }
    }

    /// Adds a breakpoint at `value`, and tells whether that is a new one.
    pub fn add(&mut self, value: f64) -> bool {
        let piece = self.piece_of(value);
        let is_new =
            value - self.points[piece] >= LEAST_WIDTH && self.points[piece + 1] - value >= LEAST_WIDTH;
        if is_new {
            self.points.insert(piece + 1, value);
        }
        is_new
    }

    pub fn points(&self) -> &[f64] {
        &self.points
    }

    /// The most by which the chords lie under the root: anywhere, or at `whole` numbers only.
    pub fn worst_error(&self, whole: bool) -> f64 {
        self.points.array_windows().map(|&ends| Self::error_between(ends, whole)).fold(0.0, f64::max)
    }

    /// The same for the chord between two breakpoints.
    pub fn error_between(ends: [f64; 2], whole: bool) -> f64 {
        let (low, high) = (ends[0].sqrt(), ends[1].sqrt());
        let error = |value: f64| (value.sqrt() - low) * (high - value.sqrt()) / (low + high);
        let worst = f64::midpoint(low, high).powi(2);
        if whole { error(worst.floor()).max(error(worst.ceil())) } else { error(worst) }
    }

    fn piece_of(&self, value: f64) -> usize {
        self.points[1..self.points.len() - 1].partition_point(|&point| point <= value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SPAN: Interval = Interval { least: 0.0, most: 36.0 };

    fn height(chords: &Chords, value: f64) -> f64 {
        let piece = chords.piece_of(value);
        let (low, high) = (chords.points[piece].sqrt(), chords.points[piece + 1].sqrt());
        low + (value - chords.points[piece]) / (low + high)
    }

    #[test]
    fn even_breakpoints_have_evenly_spaced_roots() {
        assert_eq!(Chords::even(SPAN, 4).points(), [0.0, 4.0, 16.0, 36.0]);
    }

    #[test]
    fn the_worst_error_is_the_largest_that_occurs() {
        for count in 2..9 {
            let chords = Chords::even(SPAN, count);
            let largest = |per_unit: i32| {
                let values = (0..=36 * per_unit).map(|index| f64::from(index) / f64::from(per_unit));
                values.map(|value| value.sqrt() - height(&chords, value)).fold(0.0, f64::max)
            };
            assert!((chords.worst_error(true) - largest(1)).abs() < 1e-12, "{count}");
            assert!((chords.worst_error(false) - largest(2000)).abs() < 1e-6, "{count}");
        }
    }

    #[test]
    fn a_breakpoint_is_added_once_and_only_within_the_span() {
        let mut chords = Chords::through(SPAN, vec![9.0, 40.0, 9.0 + 1e-12]);
        assert!(chords.add(4.0));
        assert!(![4.0, 0.0, 36.0, 37.0, -1.0].into_iter().any(|value| chords.add(value)));
        assert_eq!(chords.points(), [0.0, 4.0, 9.0, 36.0]);
    }
}
