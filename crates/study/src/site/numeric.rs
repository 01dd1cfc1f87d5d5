//! The standard normal distribution, and root finding.

use statrs::distribution::{Continuous, ContinuousCDF, Normal};

/// Beyond this many standard deviations the normal tail is zero in floating point.
pub(super) const FAR_TAIL: f64 = 40.0;

/// The chance that a standard normal variable exceeds `k`.
pub(super) fn tail(k: f64) -> f64 {
    Normal::standard().sf(k)
}

/// The `k` that a standard normal variable exceeds with this chance, which lies between 0 and 1.
pub(super) fn inverse_tail(chance: f64) -> f64 {
    -Normal::standard().inverse_cdf(chance)
}

/// The expected excess over `stock` of a normal demand with mean 0: `sd` times the normal loss function.
pub(super) fn shortfall(stock: f64, sd: f64) -> f64 {
    if stock.abs() >= FAR_TAIL * sd {
        return (-stock).max(0.0);
    }
    let k = stock / sd;
    sd * (Normal::standard().pdf(k) - k * tail(k)).max(0.0)
}

/// The point between `low` and `high` at which `is_past` turns from false to true.
pub(super) fn bisect(mut low: f64, mut high: f64, is_past: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..200 {
        let middle = low.midpoint(high);
        if middle <= low || middle >= high {
            break;
        }
        if is_past(middle) { high = middle } else { low = middle }
    }
    high
}

/// `value` without the noise of binary fractions around a whole number: 0.3 / 0.1 is 3.
pub(super) fn snap(value: f64) -> f64 {
    if (value - value.round()).abs() <= 1e-9 { value.round() } else { value }
}
