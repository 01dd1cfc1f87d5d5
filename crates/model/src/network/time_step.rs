//! Choosing the time step, and the times that go with it.

use super::instance::{Instance, Stage};
use super::{MAX_HORIZON, Network};
use crate::quantity::{Grid, Periods};

impl Instance {
    /// Sets the largest time step, at most 1, that keeps every fixed time exact. Where that would pass
    /// the limit on the horizon, it sets the finest whole fraction of a period that does not.
    ///
    /// The step suits the times that the instance has now, so call this last.
    #[must_use]
    pub fn auto_time_step(mut self) -> Self {
        let usable = |step: &f64| *step == 1.0 || self.accepts(*step);
        let step = exact_steps(&self).find(usable).unwrap_or_else(|| self.finest_step());
        self.time_step = Some(step);
        self
    }

    /// Fixes each random processing time at its mean.
    #[must_use]
    pub fn with_mean_times(mut self) -> Self {
        // Faulty values stay, so that they are still reported.
        for stage in self.stages.iter_mut().filter(|stage| has_sound_times(stage)) {
            stage.time = stage.mean_time();
            (stage.time_sd, stage.time_values, stage.time_probabilities) = (None, None, None);
        }
        self
    }

    pub(super) fn accepts(&self, step: f64) -> bool {
        Network::new(Self { time_step: Some(step), ..self.clone() }).is_ok()
    }

    /// Bisects for the most steps per period that the network accepts.
    fn finest_step(&self) -> f64 {
        // The horizon is no shorter than the longest time, and a finer step than this is noise.
        const SHORTEST_HORIZON: f64 = 1e-5;
        if !self.accepts(1.0) {
            return 1.0;
        }
        let longest = self.fixed_times().map(|(_, time)| time).fold(SHORTEST_HORIZON, f64::max);
        let (mut accepted, mut refused) = (1.0, (MAX_HORIZON as f64 / longest).floor() + 1.0);
        while refused - accepted > 1.0 {
            let middle = f64::midpoint(accepted, refused).floor();
            if self.accepts(1.0 / middle) { accepted = middle } else { refused = middle }
        }
        1.0 / accepted
    }
}

fn has_sound_times(stage: &Stage) -> bool {
    const ROUNDING: f64 = 2e-3;
    let probabilities = stage.time_probabilities.as_deref().unwrap_or(&[1.0]);
    let Some(values) = &stage.time_values else {
        return stage.time_probabilities.is_none() && stage.time_sd.is_none_or(|sd| sd >= 0.0);
    };
    values.len() == probabilities.len()
        && values.iter().chain(probabilities).all(|&value| value >= 0.0)
        && (probabilities.iter().sum::<f64>() - 1.0).abs() <= ROUNDING
}

/// The steps that keep every fixed time exact, best first: the grid rounds limits down, which
/// also costs, so the first step keeps them exact too.
pub(super) fn exact_steps(instance: &Instance) -> impl Iterator<Item = f64> {
    let inbound = instance.stages.iter().filter_map(|stage| stage.inbound_service_time);
    let times: Vec<f64> = instance.fixed_times().map(|(_, time)| time).chain(inbound).collect();
    let limits = instance.stages.iter().flat_map(|stage| [stage.max_service_time, stage.max_coverage]);
    let binding = limits.flatten().filter(|&limit| limit < MAX_HORIZON as f64);
    let with_limits = times.iter().copied().chain(binding).collect();
    [with_limits, times].into_iter().filter_map(common_step)
}

/// The largest step, at most 1, of which each time is a multiple. It divides the shortest time, into
/// no more parts than a horizon may have.
fn common_step(mut times: Vec<f64>) -> Option<f64> {
    times.retain(|&time| time > 0.0);
    times.sort_by(f64::total_cmp);
    times.dedup();
    let Some(&shortest) = times.first() else { return Some(1.0) };
    let steps = (1..=MAX_HORIZON).map(|parts| tidy(shortest / parts as f64));
    steps.filter(|&step| step <= 1.0).find(|&step| {
        let grid = Grid::new(Periods(step));
        times.iter().all(|&time| grid.exact(Periods(time)).is_some())
    })
}

/// `step` without the noise of division: 0.3 / 3 is 0.1.
fn tidy(step: f64) -> f64 {
    let plain = [1.0 / step.recip().round(), (step * 1e9).round() / 1e9];
    plain.into_iter().find(|plain| (plain - step).abs() <= 1e-13 * step).unwrap_or(step)
}
