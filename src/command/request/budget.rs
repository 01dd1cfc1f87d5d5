//! The options that say how much a solve may take.

use std::num::NonZeroUsize;
use std::time::Duration;

use rayon::ThreadPoolBuilder;
use serde::{Deserialize, Deserializer, de};
use stockfront_model::message;

use super::Control;
use crate::command::{Engine, Error};
use crate::remedy::Setting;
use crate::solver::{Budget, SolverChoice};

/// More threads than any machine has cores would only use up memory.
const MOST_THREADS: usize = 1024;

/// How long each solve may take, how close it must come, and on how many threads.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = "Budget"))]
#[serde(default)]
#[non_exhaustive]
pub struct BudgetGroup {
    /// Stop each solve after this long, with the best plan and bound so far
    #[cfg_attr(feature = "cli", arg(long, value_name = "SECONDS"))]
    #[cfg_attr(feature = "cli", arg(value_parser = super::parse::number, allow_negative_numbers = true))]
    pub time_limit: Option<f64>,

    /// The largest (cost - bound) / cost of a plan that counts as optimal [default: 1e-7]
    #[cfg_attr(feature = "cli", arg(long, value_parser = super::parse::number))]
    #[cfg_attr(feature = "cli", arg(allow_negative_numbers = true))]
    pub gap: Option<f64>,

    /// The number of threads [default: all cores]
    #[cfg_attr(feature = "cli", arg(long, value_name = "N"))]
    #[serde(deserialize_with = "threads")]
    pub threads: Option<NonZeroUsize>,
}

fn threads<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<NonZeroUsize>, D::Error> {
    let positive = |count: i64| {
        let threads = usize::try_from(count).ok().and_then(NonZeroUsize::new);
        threads.ok_or_else(|| de::Error::custom(format_args!("threads is {count}; give at least 1")))
    };
    Option::<i64>::deserialize(deserializer)?.map(positive).transpose()
}

impl BudgetGroup {
    /// The budget of each solve.
    ///
    /// # Errors
    ///
    /// If the time limit or the gap is out of range.
    pub fn budget(&self) -> Result<Budget, Error> {
        if let Some(seconds) = self.time_limit.filter(|&seconds| seconds.is_nan() || seconds < 0.0) {
            let fault = format!(" is {seconds}; give seconds of at least 0");
            return Err(Error::Request(message![Setting::TimeLimit, fault]));
        }
        let mut budget = Budget::default();
        budget.gap = self.gap.unwrap_or(budget.gap);
        budget.time_limit =
            self.time_limit.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
        budget.check(None)?;
        Ok(budget)
    }

    /// How many threads the work gets. Without a number it runs on the current `rayon` pool, and so it
    /// does if that pool has this size.
    pub fn thread_count(&self) -> Option<usize> {
        self.threads.map(|threads| threads.get().min(MOST_THREADS))
    }

    /// Refuses a budget out of range, and a solver that is missing or cannot use its options.
    pub(super) fn check(&self, solver: &SolverChoice) -> Result<(), Error> {
        self.budget()?;
        solver.build()?;
        Ok(())
    }

    /// Does `work` with `solver` on this budget.
    pub(super) fn run<T: Send>(
        &self,
        solver: &SolverChoice,
        control: &Control,
        work: impl FnOnce(&Engine) -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        let work = || work(&control.engine(solver.build()?, self.budget()?));
        let Some(threads) = self.thread_count().filter(|&count| count != rayon::current_num_threads()) else {
            return work();
        };
        let pool = ThreadPoolBuilder::new().num_threads(threads).build();
        pool.map_err(|cause| Error::Failed(format!("cannot start threads: {cause}")))?.install(work)
    }
}
