//! What a plan decides, and functions of that.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;

use crate::quantity::Steps;

/// One decision, by its number. The `SI` and `S` of each stage come first, in turn, and choices follow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[doc(hidden)]
pub struct Decision(u32);

impl Decision {
    /// `SI_j`: how long a stage waits for its inputs.
    #[inline]
    pub fn inbound(stage: usize) -> Self {
        Self::at(2 * stage)
    }

    /// `S_j`: the time that a stage promises its customers.
    #[inline]
    pub fn service(stage: usize) -> Self {
        Self::at(2 * stage + 1)
    }

    #[inline]
    pub fn at(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The stage whose `SI` or `S` this is.
    #[inline]
    pub fn stage(self) -> usize {
        self.index() / 2
    }
}

/// Any function of some decisions. Its values are finite, and never below 0.
#[doc(hidden)]
pub trait Function: Debug + Send + Sync + RefUnwindSafe {
    /// The decisions that it depends on, each once. Solvers try every pair of values of the first two.
    fn scope(&self) -> &[Decision];

    /// The value where the `k`th decision of the scope is `at(k)`.
    fn value(&self, at: &dyn Fn(usize) -> Steps) -> f64;

    /// Writes a bound into `out` for each value of the second decision in `seconds`, with the first at `first`.
    /// It is no more than the least value with each of the `others` anywhere in its range, and exactly the
    /// value where each range has one. A closer bound than 0 spares much search.
    fn lower_bounds(&self, first: Steps, seconds: &[i32], others: &[(Steps, Steps)], out: &mut [f64]) {
        if others.iter().any(|(low, high)| low != high) {
            return out.fill(0.0);
        }
        for (&second, out) in seconds.iter().zip(out) {
            *out = self.value(&|k| match k {
                0 => first,
                1 => Steps(second),
                _ => others[k - 2].0,
            });
        }
    }
}
