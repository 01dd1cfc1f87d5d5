//! How the command line spells numbers. Their ranges are checked in the requests.

use super::TimeStep;
use crate::Periods;

pub fn number(text: &str) -> Result<f64, String> {
    text.parse().ok().filter(|value: &f64| value.is_finite()).ok_or_else(|| "give a finite number".to_owned())
}

pub fn time(text: &str) -> Result<Periods, String> {
    number(text).map(Periods)
}

pub fn time_step(text: &str) -> Result<TimeStep, String> {
    if text.eq_ignore_ascii_case("auto") {
        return Ok(TimeStep::Auto);
    }
    time(text).map(TimeStep::Of).map_err(|cause| format!("{cause}, or auto"))
}

/// Takes `1e6` and `1_000_000` too. Up to 1e15 a float holds every whole number.
pub fn count(text: &str) -> Result<u64, String> {
    number(&text.replace('_', ""))
        .ok()
        .filter(|&count| (1.0..=1e15).contains(&count) && count.fract() == 0.0)
        .map(|count| count as u64)
        .ok_or_else(|| "give a whole number from 1 to 1e15, such as 100000".to_owned())
}
