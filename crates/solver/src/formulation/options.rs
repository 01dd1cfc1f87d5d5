//! The choices that shape a model.

use std::fmt;

use serde::{Deserialize, Serialize};
use stockfront_model::remedy::Setting;

/// Times a usual integrality tolerance of 1e-6, this is a whole time step.
const LARGEST_BIG_M: f64 = 1e6;

/// A way to write the problem as a mixed-integer program. All have the same optimum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Formulation {
    /// One case for each order of a stage's times, chosen by big-M rows.
    Paper,
    /// The variance as a sum of absolute values.
    #[default]
    Compact,
    /// A binary for each value of each time; large, but exact and tight.
    Indexed,
    /// The binaries of indexed, with a layer for each chord of a root; tight, and linear in the horizon.
    Layered,
}

/// A way to write a piecewise-linear square root.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Encoding {
    /// The pieces fill up from the left.
    #[default]
    Incremental,
    /// One binary picks the piece.
    MultipleChoice,
    /// A few binaries spell the number of the piece.
    Logarithmic,
    /// A special ordered set; for exports only.
    Sos2,
}

/// The choices that shape a model. `None` stands for the default.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ModelOptions {
    /// The formulation.
    pub formulation: Option<Formulation>,
    /// How `paper` and `compact` write the square root.
    pub encoding: Option<Encoding>,
    /// A fixed number of breakpoints for each square root, ends included, instead of refinement.
    pub breakpoints: Option<usize>,
    /// One value for every big M of `paper`, instead of those that the bounds give.
    pub big_m: Option<f64>,
}

impl ModelOptions {
    /// Says which option does not fit, and what to do instead.
    pub(crate) fn check(&self) -> Result<(), String> {
        let formulation = self.formulation.unwrap_or_default();
        if formulation == Formulation::Layered && self.encoding.is_some() {
            return Err(format!(
                "the {formulation} formulation has its own way to write a square root; leave out {}, or use {}",
                Setting::Encoding,
                Setting::Formulation.to(Formulation::Compact)
            ));
        }
        if !formulation.has_breakpoints() && (self.encoding.is_some() || self.breakpoints.is_some()) {
            let option = if self.encoding.is_some() { Setting::Encoding } else { Setting::Breakpoints };
            return Err(format!(
                "the {formulation} formulation has no square root to approximate; leave out {option}, or use {}",
                Setting::Formulation.to(Formulation::Compact)
            ));
        }
        if let Some(count) = self.breakpoints.filter(|&count| count < 2) {
            return Err(format!("{} is {count}; give at least 2, as both ends count", Setting::Breakpoints));
        }
        match self.big_m {
            Some(_) if formulation != Formulation::Paper => Err(format!(
                "the {formulation} formulation cannot use {}; leave it out, or use {}",
                Setting::BigM,
                Setting::Formulation.to(Formulation::Paper)
            )),
            Some(value) if !(0.0..=LARGEST_BIG_M).contains(&value) => Err(format!(
                "{} is {value}; give a number from 0 to {LARGEST_BIG_M}, as a larger one lets a solver's tolerance switch rows off",
                Setting::BigM
            )),
            _ => Ok(()),
        }
    }

    /// The same for a model with true square roots.
    #[doc(hidden)]
    pub fn check_nonlinear(&self) -> Result<(), String> {
        let formulation = self.formulation.unwrap_or_default();
        if !formulation.has_roots() {
            return Err(format!(
                "the {formulation} formulation is linear, and has no nonlinear form; use {} or paper",
                Setting::Formulation.to(Formulation::Compact)
            ));
        }
        if self.encoding.is_some() || self.breakpoints.is_some() {
            return Err(format!(
                "a nonlinear model has true square roots; leave out {} and {}",
                Setting::Encoding,
                Setting::Breakpoints
            ));
        }
        Ok(())
    }
}

impl Formulation {
    /// Whether each stage's cost is a square root in it, so that it has an [`Encoding`] and a nonlinear form.
    pub fn has_roots(self) -> bool {
        matches!(self, Self::Paper | Self::Compact)
    }

    /// Whether it takes chords for square roots, and so is refined or given a number of breakpoints.
    pub fn has_breakpoints(self) -> bool {
        self != Self::Indexed
    }
}

/// Writes a choice as files and settings spell it.
pub(crate) fn write_name(choice: &impl Serialize, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    choice.serialize(f)
}

impl fmt::Display for Formulation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_name(self, f)
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_name(self, f)
    }
}
