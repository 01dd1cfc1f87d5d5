//! `stockfront::front` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::front as _;
use stockfront::*;

mod Progress_ {
    use super::*;

    fn _parts(it: front::Progress) {
        match it {
            front::Progress { done, total, .. } => {
                let _: usize = done;
                let _: usize = total;
            }
        }
    }
    fn _traits_0<'a>(
        it: front::Progress,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + Eq {
        it
    }
}

mod Sweep_ {
    use super::*;

    fn _parts(it: front::Sweep) {
        match it {
            front::Sweep { from, to, step, .. } => {
                let _: Option<Periods> = from;
                let _: Option<Periods> = to;
                let _: Option<Periods> = step;
            }
        }
    }
    fn _traits_0<'a>(
        it: front::Sweep,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + Default
    + PartialEq {
        it
    }
    fn between(from: Periods, to: Periods) -> front::Sweep {
        front::Sweep::between(from, to)
    }
    fn with_step(it: front::Sweep, step: Periods) -> front::Sweep {
        front::Sweep::with_step(it, step)
    }
    fn run<'it>(
        it: &'it front::Sweep,
        network: &network::Network,
        solver: &dyn solver::Solver,
        budget: &solver::Budget,
    ) -> Result<front::Front, solver::SolveError> {
        front::Sweep::run(it, network, solver, budget)
    }
    fn run_with_progress<'it>(
        it: &'it front::Sweep,
        network: &network::Network,
        solver: &dyn solver::Solver,
        budget: &solver::Budget,
        progress: &(dyn Fn(front::Progress) + Sync),
    ) -> Result<front::Front, solver::SolveError> {
        front::Sweep::run_with_progress(it, network, solver, budget, progress)
    }
}

mod Front_ {
    use super::*;

    fn _parts(it: front::Front) {
        match it {
            front::Front { points, complete, .. } => {
                let _: Vec<front::Point> = points;
                let _: bool = complete;
            }
        }
    }
    fn _traits_0<'a>(
        it: front::Front,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq {
        it
    }
    fn is_infeasible<'it>(it: &'it front::Front) -> bool {
        front::Front::is_infeasible(it)
    }
    fn efficient<'it>(it: &'it front::Front) -> impl Iterator<Item = (Periods, &'it plan::Plan)> {
        front::Front::efficient(it)
    }
    fn record<'it, 'a>(it: &'a front::Front, network: &'a network::Network) -> impl serde::Serialize + 'a {
        front::Front::record(it, network)
    }
}

mod Point_ {
    use super::*;

    fn _parts(it: front::Point) {
        match it {
            front::Point { limit, efficient, solution, .. } => {
                let _: Periods = limit;
                let _: bool = efficient;
                let _: solver::Solution = solution;
            }
        }
    }
    fn _traits_0<'a>(
        it: front::Point,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq {
        it
    }
}
