//! Messages of `c = max(a, b)`. A chain of these is the maximum over a stage's inputs.

use super::{Side, Value, cheaper, order};

/// One operand equals the result, and the other is no larger.
pub fn to_result(a: Side<'_>, b: Side<'_>, values: &[Value], out: &mut [f64]) {
    let mut a_below = vec![0.0; values.len()];
    order::from_below(a, 0, values, &mut a_below);
    order::from_below(b, 0, values, out);
    for ((&value, out), a_below) in values.iter().zip(out).zip(a_below) {
        *out = cheaper(a.cost_of(value) + *out, b.cost_of(value) + a_below);
    }
}

/// Either this operand is the result and the other is no larger, or the other is the result.
pub fn to_operand(other: Side<'_>, result: Side<'_>, values: &[Value], out: &mut [f64]) {
    let both: Vec<f64> = other.iter().map(|(value, cost)| cost + result.cost_of(value)).collect();
    let mut other_is_result = vec![0.0; values.len()];
    order::from_above(Side { values: other.values, costs: &both }, 0, values, &mut other_is_result);
    order::from_below(other, 0, values, out);
    for ((&value, out), other_is_result) in values.iter().zip(out).zip(other_is_result) {
        *out = cheaper(result.cost_of(value) + *out, other_is_result);
    }
}
