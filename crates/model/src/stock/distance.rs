//! Mean distances between moments that depend on random times.

use super::{StageTime, normal};

/// The mean of `|a - (b + lead)|` for independent times.
pub fn between(a: &StageTime, b: &StageTime, lead: f64) -> f64 {
    match (a, b) {
        (StageTime::Normal { .. }, StageTime::Normal { .. }) => {
            normal::mean_absolute(a.mean() - b.mean() - lead, (a.variance() + b.variance()).sqrt())
        }
        (_, StageTime::Normal { .. }) => a.average(|time| b.distance(time - lead)),
        _ => b.average(|time| a.distance(time + lead)),
    }
}

/// The mean of `|max(a, due) - x|`: an order that is ready early counts as arriving when it is due.
pub fn from_order(a: &StageTime, due: f64, x: f64) -> f64 {
    let overrun = |x: f64| a.overrun(x).mean;
    if x <= due { due - x + overrun(due) } else { x - due - overrun(due) + 2.0 * overrun(x) }
}

/// The mean of `|max(a, due) - (b + lead)|` for independent times.
pub fn from_order_to_time(a: &StageTime, due: f64, b: &StageTime, lead: f64) -> f64 {
    match (a, b) {
        (&StageTime::Normal { mean, sd }, &StageTime::Normal { mean: other_mean, sd: other_sd }) => {
            let after_due = normal::tail((due - lead - other_mean) / other_sd);
            let still_later = excess_after((mean, sd), (other_mean + lead, other_sd), due);
            // `from_order`, averaged over `x`.
            b.distance(due - lead) + a.overrun(due).mean * (1.0 - 2.0 * after_due) + 2.0 * still_later
        }
        (_, StageTime::Normal { .. }) => a.average(|time| b.distance(time.max(due) - lead)),
        _ => b.average(|time| from_order(a, due, time + lead)),
    }
}

/// The mean of `|max(a, due) - (a + time)|`, for a stream that the order itself yields `time` later.
pub fn from_order_to_own(a: &StageTime, due: f64, time: f64) -> f64 {
    time - a.wait(due) + 2.0 * a.wait(due - time)
}

/// `E[X - Y; X > Y > due]` for independent normals, each given by mean and deviation. It is the first
/// moment of a truncated bivariate normal (Rosenbaum, 1961).
fn excess_after(x: (f64, f64), y: (f64, f64), due: f64) -> f64 {
    let (mean, sd) = (x.0 - y.0, x.1.hypot(y.1));
    let (h, k) = (mean / sd, (y.0 - due) / y.1);
    // The correlation of `X - Y` with `Y`, and the root of one less its square.
    let (rho, rest) = (-y.1 / sd, x.1 / sd);
    let edge = |a: f64, b: f64| normal::density(a) * normal::tail((rho * a - b) / rest);
    mean * owens_t::biv_norm(-h, -k, rho) + sd * (edge(h, k) + rho * edge(k, h))
}
