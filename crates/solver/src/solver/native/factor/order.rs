//! Messages of `a + lag <= b`: running minima.

use super::{Side, Value, cheaper, least};

/// For each of `values`, the least cost of `lower` at least `lag` below it.
pub fn from_below(lower: Side<'_>, lag: Value, values: &[Value], out: &mut [f64]) {
    if is_unbroken(lower.values) && is_unbroken(values) {
        // So many of `lower` lie below the first value's reach; if negative, so many values reach none.
        let lead = values[0] - lag - lower.values[0];
        let (before, costs) = lower.costs.split_at(lower.costs.len().min(lead.max(0) as usize));
        let (unreached, out) = out.split_at_mut(out.len().min((-lead).max(0) as usize));
        unreached.fill(f64::INFINITY);
        return running_minimum(least(before), costs.iter(), out.iter_mut());
    }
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
    if is_unbroken(upper.values) && is_unbroken(values) {
        let lead = upper.values[upper.values.len() - 1] - lag - values[values.len() - 1];
        let (costs, after) = upper.costs.split_at(upper.costs.len().saturating_sub(lead.max(0) as usize));
        let (out, unreached) = out.split_at_mut(out.len().saturating_sub((-lead).max(0) as usize));
        unreached.fill(f64::INFINITY);
        return running_minimum(least(after), costs.iter().rev(), out.iter_mut().rev());
    }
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

/// Without gaps, places follow from values, which spares a comparison for each.
#[inline]
fn is_unbroken(values: &[Value]) -> bool {
    (values[values.len() - 1] - values[0]) as usize + 1 == values.len()
}

#[inline]
fn running_minimum<'a>(
    mut least: f64,
    costs: impl Iterator<Item = &'a f64>,
    mut out: impl Iterator<Item = &'a mut f64>,
) {
    for (&cost, out) in costs.zip(&mut out) {
        least = cheaper(least, cost);
        *out = least;
    }
    out.for_each(|out| *out = least);
}
