//! The quantities that must not be mixed up: time in periods, time in grid steps, and money.

use std::fmt;
use std::ops::{Add, Sub};

use serde::{Deserialize, Serialize};

/// A length of time in the instance's own unit, such as days.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Periods(pub f64);

/// A holding cost per period.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Cost(pub f64);

/// A whole number of time steps: the unit in which service times are decided.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Steps(pub i32);

impl Steps {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(1);
    /// Far beyond any horizon, yet small enough that a few of them add up without overflow.
    pub const UNLIMITED: Self = Self(100_000_000);

    #[inline]
    pub fn as_f64(self) -> f64 {
        f64::from(self.0)
    }

    /// The least whole number of steps that is at least `steps`, but for the noise of binary fractions.
    pub fn round_up(steps: f64) -> Self {
        Grid::new(Periods(1.0)).round_up(Periods(steps))
    }

    /// Every step from `self` to `last`, both included.
    #[inline]
    pub fn through(self, last: Self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (self.0..=last.0).map(Self)
    }
}

impl Add for Steps {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Steps {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl fmt::Display for Periods {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The time grid: converts between periods and steps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grid {
    step: f64,
}

impl Grid {
    pub fn new(step: Periods) -> Self {
        Self { step: step.0 }
    }

    pub fn step(self) -> Periods {
        Periods(self.step)
    }

    /// `time` in steps, unrounded but for the noise of binary fractions: 0.3 / 0.1 is 3.
    pub fn fractional(self, time: Periods) -> f64 {
        let steps = time.0 / self.step;
        let whole = steps.round();
        if (steps - whole).abs() <= 1e-9 { whole } else { steps }
    }

    pub fn exact(self, time: Periods) -> Option<Steps> {
        let steps = self.fractional(time);
        (steps.fract() == 0.0).then(|| saturate(steps))
    }

    pub fn round_up(self, time: Periods) -> Steps {
        saturate(self.fractional(time).ceil())
    }

    pub fn round_down(self, time: Periods) -> Steps {
        saturate(self.fractional(time).floor())
    }

    /// `steps` in periods, as a person would write it: three steps of 0.1 are 0.3.
    pub fn periods(self, steps: Steps) -> Periods {
        self.fractional_periods(steps.as_f64())
    }

    pub fn fractional_periods(self, steps: f64) -> Periods {
        let time = steps * self.step;
        let decimal = (time * 1e9).round() / 1e9;
        Periods(if (decimal - time).abs() <= 1e-14 * time.abs() { decimal } else { time })
    }
}

fn saturate(steps: f64) -> Steps {
    let most = Steps::UNLIMITED.as_f64();
    Steps(steps.clamp(-most, most) as i32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimal_steps_convert_without_noise() {
        let grid = Grid::new(Periods(0.1));
        assert_eq!(grid.round_down(Periods(0.3)), Steps(3));
        assert_eq!(grid.round_up(Periods(0.7)), Steps(7));
        assert_eq!(grid.periods(Steps(3)), Periods(0.3));
        assert_eq!(grid.exact(Periods(0.35)), None);
    }

    #[test]
    fn huge_times_saturate() {
        assert_eq!(Grid::new(Periods(1.0)).round_down(Periods(1e300)), Steps::UNLIMITED);
    }
}
