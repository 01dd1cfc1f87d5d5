//! The unit of an export's objective.
//!
//! Solvers' tolerances are absolute. CBC wants a solution to be better by 1e-5, HiGHS stops within 1e-6
//! of its bound, and all take a reduced cost below 1e-7 for zero: on tiny costs they stop at a dear plan.
//! On huge costs, rounding exceeds the same tolerances, and 1e20 counts as infinite.

use std::ops::Range;

use super::Program;

/// Where the optimum is of this size, the objective stays the cost itself.
const ORDINARY: Range<f64> = 1.0..1e12;
/// Otherwise it is brought to between 10^4 and 10^5.
const SCALED_EXPONENT: f64 = 4.0;
/// No coefficient is left above 10^15, from where SCIP takes numbers for huge.
const LARGEST_EXPONENT: f64 = 15.0;

impl Program {
    /// Multiplies the objective by a power of ten, if one whose optimum is about `cost` needs it.
    pub(crate) fn scale_for_export(&mut self, cost: f64) {
        let wanted = if cost == 0.0 || ORDINARY.contains(&cost) {
            0.0
        } else {
            SCALED_EXPONENT - cost.log10().floor()
        };
        let linear = self.columns.iter().map(|column| column.cost.abs());
        let largest = linear.chain(self.roots.iter().map(|root| root.weight)).fold(self.constant, f64::max);
        let allowed = LARGEST_EXPONENT - largest.log10().ceil();
        self.cost_exponent = wanted.min(allowed).clamp(f64::MIN_10_EXP.into(), f64::MAX_10_EXP.into()) as i32;
        self.scale_objective(self.objective_scale());
    }

    /// The objective of an export is the cost times this.
    pub(crate) fn objective_scale(&self) -> f64 {
        // Unlike `powi`, this gives the nearest float on every platform.
        format!("1e{}", self.cost_exponent).parse().unwrap_or(1.0)
    }

    /// Says how the objective is scaled, if it is.
    pub(crate) fn scale_note(&self) -> Option<String> {
        (self.cost_exponent != 0)
            .then(|| format!("The objective is the cost times 1e{}.", self.cost_exponent))
    }
}
