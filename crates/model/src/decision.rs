//! What a plan decides, and functions of that.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;

use crate::quantity::Steps;

/// One decision, by its number. The `SI` and `S` of each stage come first, in turn, and choices follow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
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
pub trait Function: Debug + Send + Sync + RefUnwindSafe {
    /// The decisions that it depends on, each once. Solvers try every pair of values of the first two.
    fn scope(&self) -> &[Decision];

    /// The value where the `k`th decision of the scope is `at(k)`.
    fn value(&self, at: &dyn Fn(usize) -> Steps) -> f64;

    /// No more than the least value with each decision anywhere in its range, and exactly the value
    /// where each range has one. The first two always have. A closer bound than 0 spares much search.
    fn lower_bound(&self, ranges: &[(Steps, Steps)]) -> f64 {
        let is_point = ranges.iter().all(|(first, last)| first == last);
        if is_point { self.value(&|k| ranges[k].0) } else { 0.0 }
    }
}
