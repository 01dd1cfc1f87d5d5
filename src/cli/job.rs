//! What every command that solves does before it starts. It takes over Ctrl-C, so read the input first.

use stockfront::command::request::{BudgetGroup, Control};

use super::console::progress_bar;
use super::exit::interrupt;

/// Sizes the thread pool, and lets Ctrl-C stop the work. Call it once.
pub fn control(budget: &BudgetGroup) -> anyhow::Result<Control> {
    if let Some(threads) = budget.thread_count() {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build_global()?;
    }
    Ok(Control::new(interrupt()))
}

/// As [`control`], with a bar that counts the progress in `unit`, until this is dropped.
pub fn counting(budget: &BudgetGroup, unit: &'static str) -> anyhow::Result<Control> {
    Ok(control(budget)?.with_progress(progress_bar(unit)))
}
