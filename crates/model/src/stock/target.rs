//! A stage's target of service.

use super::normal;

/// The service that a stage's stock is sized for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    /// A service level, as its normal quantile.
    SafetyFactor(f64),
    /// The share of units shipped on time.
    FillRate(f64),
}

impl Target {
    /// The share of cycles that may be short, or of units that may be late.
    pub fn allowed_risk(self) -> f64 {
        match self {
            Self::SafetyFactor(factor) => normal::tail(factor),
            Self::FillRate(rate) => 1.0 - rate,
        }
    }
}

impl Default for Target {
    fn default() -> Self {
        Self::SafetyFactor(0.0)
    }
}
