//! The variance as a sum of absolute values. `models/compact.md` has the mathematics.

use stockfront_model::plan::Interval;

use super::draft::{Draft, not, time_of};
use super::variance::Variance;
use crate::program::Sense::{AtLeast, AtMost};
use crate::program::{Domain, Sum};

/// At least the coefficients that [`add_variance`] writes.
pub(super) fn nonzeros(variance: &Variance) -> f64 {
    8.0 * variance.windows.len() as f64
}

/// Returns an expression that can fall to the stage's variance, and no lower.
pub(super) fn add_variance(draft: &mut Draft<'_>, variance: &Variance) -> Sum {
    let mut sum = Sum::default();
    for (index, window) in variance.windows.iter().enumerate() {
        let difference = time_of(window.a) - time_of(window.b);
        let span = draft.space.difference(window.a, window.b);
        let absolute = if span.least >= 0.0 {
            difference
        } else if span.most <= 0.0 {
            difference * -1.0
        } else {
            let name = |role: &str| draft.names.of(format_args!("{role}{}", index + 1), variance.stage);
            let names = ["ahead", "sign", "up", "down"].map(name);
            positive_part(draft, names, &difference, span, window.weight > 0.0) * 2.0 - difference
        };
        sum = sum + absolute * window.weight;
    }
    sum
}

/// A column for `max(difference, 0)`. Where it `costs`, the objective presses it down onto that
/// value. Otherwise the objective lifts it, and a binary for the sign must hold it down.
fn positive_part(
    draft: &mut Draft<'_>,
    names: [String; 4],
    difference: &Sum,
    span: Interval,
    costs: bool,
) -> Sum {
    let [ahead, sign, up, down] = names;
    let program = &mut draft.program;
    let ahead = program.column(ahead, Domain::Continuous, 0.0, span.most);
    let at_start = program.at_start(difference);
    program.start(ahead, at_start.max(0.0));
    if costs {
        program.row(up, ahead, AtLeast, difference);
    } else {
        let sign = program.binary(sign);
        program.start(sign, at_start > 0.0);
        program.row(up, ahead, AtMost, sign * span.most);
        program.row(down, ahead, AtMost, not(sign) * -span.least + difference);
    }
    ahead.into()
}
