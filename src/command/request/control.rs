//! How a caller follows a running request, and stops it.

use std::sync::Arc;

use crate::command::Engine;
use crate::front::Progress;
use crate::solver::{Budget, Interrupt, Solver, Standing};

/// Follows a running request, and stops it. The default does neither.
#[derive(Clone, Default)]
pub struct Control {
    pub(super) interrupt: Interrupt,
    progress: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
    watcher: Option<Arc<dyn Fn(Standing) + Send + Sync>>,
}

impl Control {
    /// Raising `interrupt` ends the work, with the result so far.
    pub fn new(interrupt: Interrupt) -> Self {
        Self { interrupt, ..Self::default() }
    }

    /// As [`Engine::with_progress`].
    #[must_use]
    pub fn with_progress(self, progress: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(progress)), ..self }
    }

    /// As [`Budget::with_watcher`].
    #[must_use]
    pub fn with_watcher(self, watcher: impl Fn(Standing) + Send + Sync + 'static) -> Self {
        Self { watcher: Some(Arc::new(watcher)), ..self }
    }

    pub(super) fn engine(&self, solver: Box<dyn Solver>, mut budget: Budget) -> Engine {
        budget.interrupt = self.interrupt.clone();
        if let Some(watcher) = self.watcher.clone() {
            budget = budget.with_watcher(move |standing| watcher(standing));
        }
        let engine = Engine::new(solver, budget);
        match self.progress.clone() {
            Some(progress) => engine.with_progress(move |counted| progress(counted)),
            None => engine,
        }
    }
}
