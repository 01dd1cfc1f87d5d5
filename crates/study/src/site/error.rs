//! Why a single-site model cannot answer, and the range checks that the models share.

/// No input is larger, and none that divides is smaller than its inverse, so that no formula overflows.
const LARGEST: f64 = 1e12;

/// An input outside a model's range.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SiteError {
    /// One value is out of range.
    #[error("{name} is {}, but must be {range}", short(*value))]
    #[non_exhaustive]
    OutOfRange {
        /// What the value stands for.
        name: String,
        /// The value.
        value: f64,
        /// What it must be.
        range: &'static str,
    },
    /// Returns are at or above demand, and the models have no disposal.
    #[error(
        "returns are at or above demand ({0}); the model disposes of nothing, so it needs fewer returns than demand"
    )]
    TooManyReturns(String),
    /// Backorders are so cheap that no safety stock is low enough.
    #[error("the backorder cost is too low for any safety factor: {0}")]
    BackorderCostTooLow(String),
    /// The simulation would take too much time or memory, or see too little demand.
    #[error("cannot simulate this site: {0}")]
    CannotSimulate(String),
    /// A transfer function has a pole on or to the right of the imaginary axis.
    #[error("the system is unstable, so its variance has no bound: {0}")]
    Unstable(String),
    /// The coefficients are not those of a transfer function with a finite variance.
    #[error("the transfer function has no variance ratio: {0}")]
    BadTransferFunction(&'static str),
    /// No feedback gain is best.
    #[error("no ti is best: {0}")]
    NoBestGain(&'static str),
    /// A schemes file is malformed.
    #[error("{0}")]
    BadFile(String),
    /// One of several schemes is at fault.
    #[error("scheme {name:?}: {fault}")]
    #[non_exhaustive]
    InScheme {
        /// The scheme's name.
        name: String,
        /// What is wrong with it.
        fault: Box<SiteError>,
    },
}

/// A number to six digits, for a message or a label.
pub(super) fn short(value: f64) -> String {
    let rounded: f64 = format!("{value:.5e}").parse().unwrap_or(value);
    if rounded == 0.0 || (1e-6..1e9).contains(&rounded.abs()) {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}

pub(super) fn require(name: &str, value: f64, holds: bool, range: &'static str) -> Result<f64, SiteError> {
    let range = match value.abs() <= LARGEST {
        true if holds => return Ok(value),
        false if holds || !value.is_finite() => "a number no larger than 1e12",
        _ => range,
    };
    Err(SiteError::OutOfRange { name: name.to_owned(), value, range })
}

pub(super) fn positive(name: &str, value: f64) -> Result<f64, SiteError> {
    require(name, value, value > 0.0, "above 0")?;
    require(name, value, value >= 1.0 / LARGEST, "at least 1e-12")
}

pub(super) fn not_negative(name: &str, value: f64) -> Result<f64, SiteError> {
    require(name, value, value >= 0.0, "0 or more")
}
