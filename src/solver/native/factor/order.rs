//! Messages of `a + lag <= b`: running minima.

use super::{Side, Value, cheaper};

/// For each of `values`, the least cost of `lower` at least `lag` below it.
pub fn from_below(lower: Side<'_>, lag: Value, values: &[Value], out: &mut [f64]) {
    let (mut next, mut least) = (0, f64::INFINITY);
    let costs = &lower.costs[..lower.values.len()];
    for (&value, out) in values.iter().zip(out) {
        while next < costs.len() && lower.values[next] <= value - lag {
            least = cheaper(least, costs[next]);
            next += 1;
        }
        *out = least;
    }
}

/// For each of `values`, the least cost of `upper` at least `lag` above it.
pub fn from_above(upper: Side<'_>, lag: Value, values: &[Value], out: &mut [f64]) {
    let (mut left, mut least) = (upper.values.len(), f64::INFINITY);
    let costs = &upper.costs[..left];
    for (&value, out) in values.iter().zip(out).rev() {
        while left > 0 && upper.values[left - 1] >= value + lag {
            left -= 1;
            least = cheaper(least, costs[left]);
        }
        *out = least;
    }
}
