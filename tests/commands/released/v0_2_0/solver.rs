//! `stockfront::solver` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::solver as _;
use stockfront::*;

mod Budget_ {
    use super::*;

    fn _parts(it: solver::Budget) {
        match it {
            solver::Budget { time_limit, gap, interrupt, .. } => {
                let _: Option<std::time::Duration> = time_limit;
                let _: f64 = gap;
                let _: solver::Interrupt = interrupt;
            }
        }
    }
    fn _traits_0<'a>(
        it: solver::Budget,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + Default {
        it
    }
    fn with_time_limit(it: solver::Budget, limit: std::time::Duration) -> solver::Budget {
        solver::Budget::with_time_limit(it, limit)
    }
    fn with_gap(it: solver::Budget, gap: f64) -> solver::Budget {
        solver::Budget::with_gap(it, gap)
    }
    fn with_watcher(
        it: solver::Budget,
        watcher: impl Fn(solver::Standing) + Send + Sync + 'static,
    ) -> solver::Budget {
        solver::Budget::with_watcher(it, watcher)
    }
}

mod Interrupt_ {
    use super::*;

    fn _parts(it: solver::Interrupt) {
        match it {
            solver::Interrupt { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: solver::Interrupt,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + Default {
        it
    }
    fn raise<'it>(it: &'it solver::Interrupt) {
        solver::Interrupt::raise(it)
    }
    fn is_raised<'it>(it: &'it solver::Interrupt) -> bool {
        solver::Interrupt::is_raised(it)
    }
}

mod Enumeration_ {
    use super::*;

    fn _parts(it: solver::Enumeration) {
        match it {
            solver::Enumeration => {}
        }
    }
    fn _traits_0<'a>(
        it: solver::Enumeration,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + Default
    + solver::Solver {
        it
    }
}

mod Native_ {
    use super::*;

    fn _parts(it: solver::Native) {
        match it {
            solver::Native => {}
        }
    }
    fn _traits_0<'a>(
        it: solver::Native,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + Default
    + solver::Solver {
        it
    }
}

mod Solution_ {
    use super::*;

    fn _parts(it: solver::Solution) {
        match it {
            solver::Solution { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: solver::Solution,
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
    fn new(
        plan: Option<plan::Plan>,
        bound: Cost,
        budget: &solver::Budget,
        stop: Option<solver::Stop>,
    ) -> solver::Solution {
        solver::Solution::new(plan, bound, budget, stop)
    }
    fn infeasible(conflict: plan::Conflict) -> solver::Solution {
        solver::Solution::infeasible(conflict)
    }
    fn with_nodes(it: solver::Solution, nodes: u64) -> solver::Solution {
        solver::Solution::with_nodes(it, nodes)
    }
    fn status<'it>(it: &'it solver::Solution) -> solver::Status {
        solver::Solution::status(it)
    }
    fn is_proved<'it>(it: &'it solver::Solution) -> bool {
        solver::Solution::is_proved(it)
    }
    fn plan<'it>(it: &'it solver::Solution) -> Option<&'it plan::Plan> {
        solver::Solution::plan(it)
    }
    fn cost<'it>(it: &'it solver::Solution) -> Option<Cost> {
        solver::Solution::cost(it)
    }
    fn bound<'it>(it: &'it solver::Solution) -> Option<Cost> {
        solver::Solution::bound(it)
    }
    fn gap<'it>(it: &'it solver::Solution) -> Option<f64> {
        solver::Solution::gap(it)
    }
    fn stop<'it>(it: &'it solver::Solution) -> Option<&'it solver::Stop> {
        solver::Solution::stop(it)
    }
    fn conflict<'it>(it: &'it solver::Solution) -> Option<&'it plan::Conflict> {
        solver::Solution::conflict(it)
    }
    fn nodes<'it>(it: &'it solver::Solution) -> Option<u64> {
        solver::Solution::nodes(it)
    }
    fn contradicts<'it>(
        it: &'it solver::Solution,
        other: &solver::Solution,
        budget: &solver::Budget,
    ) -> bool {
        solver::Solution::contradicts(it, other, budget)
    }
    fn record<'it, 'a>(
        it: &'a solver::Solution,
        network: &'a network::Network,
    ) -> impl serde::Serialize + 'a {
        solver::Solution::record(it, network)
    }
}

mod Status_ {
    use super::*;

    fn _parts(it: solver::Status) {
        match it {
            solver::Status::Optimal => {}
            solver::Status::Feasible => {}
            solver::Status::Infeasible => {}
            solver::Status::Unknown => {}
            _ => {}
        }
    }
    fn _traits_0<'a, 'de>(
        it: solver::Status,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + Eq
    + std::hash::Hash
    + serde::Serialize
    + serde::Deserialize<'de>
    + std::fmt::Display {
        it
    }
}

mod Stop_ {
    use super::*;

    fn _parts(it: solver::Stop) {
        match it {
            solver::Stop::TimeLimit => {}
            solver::Stop::Interrupt => {}
            solver::Stop::Approximation => {}
            solver::Stop::Relaxation => {}
            solver::Stop::Failure(field_0) => {
                let _: String = field_0;
            }
            solver::Stop::Unproved => {}
            _ => {}
        }
    }
    fn _traits_0<'a, 'de>(
        it: solver::Stop,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + Eq
    + serde::Serialize
    + serde::Deserialize<'de>
    + std::fmt::Display {
        it
    }
}

mod Standing_ {
    use super::*;

    fn _parts(it: solver::Standing) {
        match it {
            solver::Standing { elapsed, cost, bound, nodes, .. } => {
                let _: std::time::Duration = elapsed;
                let _: Cost = cost;
                let _: Cost = bound;
                let _: u64 = nodes;
            }
        }
    }
    fn _traits_0<'a>(
        it: solver::Standing,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + std::fmt::Display {
        it
    }
    fn gap<'it>(it: &'it solver::Standing) -> f64 {
        solver::Standing::gap(it)
    }
}

mod Solver_ {
    use super::*;

    fn _supertraits(it: impl solver::Solver) -> impl Sync {
        it
    }
    fn _object(it: &dyn solver::Solver) {}
    struct Least;
    impl solver::Solver for Least {
        fn name(self: &Self) -> String {
            unimplemented!()
        }
        fn session<'a>(self: &'a Self, network: &'a network::Network) -> Box<dyn solver::Session + 'a> {
            unimplemented!()
        }
    }
    struct Most;
    impl solver::Solver for Most {
        fn name(self: &Self) -> String {
            unimplemented!()
        }
        fn session<'a>(self: &'a Self, network: &'a network::Network) -> Box<dyn solver::Session + 'a> {
            unimplemented!()
        }
        fn solve(
            self: &Self,
            network: &network::Network,
            limit: Option<Periods>,
            budget: &solver::Budget,
        ) -> Result<solver::Solution, solver::SolveError> {
            unimplemented!()
        }
        fn solve_from(
            self: &Self,
            start: &plan::Plan,
            network: &network::Network,
            limit: Option<Periods>,
            budget: &solver::Budget,
        ) -> Result<solver::Solution, solver::SolveError> {
            unimplemented!()
        }
    }
    fn name<'it, Own: solver::Solver>(it: &'it Own) -> String {
        solver::Solver::name(it)
    }
    fn session<'it, 'a, Own: solver::Solver>(
        it: &'a Own,
        network: &'a network::Network,
    ) -> Box<dyn solver::Session + 'a> {
        solver::Solver::session(it, network)
    }
    fn solve<'it, Own: solver::Solver>(
        it: &'it Own,
        network: &network::Network,
        limit: Option<Periods>,
        budget: &solver::Budget,
    ) -> Result<solver::Solution, solver::SolveError> {
        solver::Solver::solve(it, network, limit, budget)
    }
    fn solve_from<'it, Own: solver::Solver>(
        it: &'it Own,
        start: &plan::Plan,
        network: &network::Network,
        limit: Option<Periods>,
        budget: &solver::Budget,
    ) -> Result<solver::Solution, solver::SolveError> {
        solver::Solver::solve_from(it, start, network, limit, budget)
    }
}

mod Session_ {
    use super::*;

    fn _supertraits(it: impl solver::Session) -> impl Sized {
        it
    }
    fn _object(it: &dyn solver::Session) {}
    struct Least;
    impl solver::Session for Least {
        fn solve(
            self: &mut Self,
            limit: Option<Periods>,
            budget: &solver::Budget,
        ) -> Result<solver::Solution, solver::SolveError> {
            unimplemented!()
        }
    }
    struct Most;
    impl solver::Session for Most {
        fn solve(
            self: &mut Self,
            limit: Option<Periods>,
            budget: &solver::Budget,
        ) -> Result<solver::Solution, solver::SolveError> {
            unimplemented!()
        }
        fn suggest(self: &mut Self, _start: &plan::Plan) {
            unimplemented!()
        }
    }
    fn solve<'it, Own: solver::Session>(
        it: &'it mut Own,
        limit: Option<Periods>,
        budget: &solver::Budget,
    ) -> Result<solver::Solution, solver::SolveError> {
        solver::Session::solve(it, limit, budget)
    }
    fn suggest<'it, Own: solver::Session>(it: &'it mut Own, _start: &plan::Plan) {
        solver::Session::suggest(it, _start)
    }
}

mod SolveError_ {
    use super::*;

    fn _parts(it: solver::SolveError) {
        match it {
            solver::SolveError::Refused(field_0) => {
                let _: String = field_0;
            }
            solver::SolveError::Failed(field_0) => {
                let _: String = field_0;
            }
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: solver::SolveError,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + From<formulation::ModelError>
    + Clone
    + std::fmt::Debug
    + PartialEq
    + std::error::Error
    + std::fmt::Display
    + From<plan::InvalidPlan> {
        it
    }
    fn _traits_1<'a>(it: command::Error) -> impl From<solver::SolveError> {
        it
    }
}

mod SolverChoice_ {
    use super::*;

    fn _parts(it: solver::SolverChoice) {
        match it {
            solver::SolverChoice { solver, model, relax, nonlinear, tighten, .. } => {
                let _: Option<solver::SolverName> = solver;
                let _: formulation::ModelOptions = model;
                let _: bool = relax;
                let _: bool = nonlinear;
                let _: bool = tighten;
            }
        }
    }
    fn _traits_0<'a>(
        it: solver::SolverChoice,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + Default {
        it
    }
    fn build<'it>(it: &'it solver::SolverChoice) -> Result<Box<dyn solver::Solver>, solver::SolveError> {
        solver::SolverChoice::build(it)
    }
    fn milp<'it>(it: &'it solver::SolverChoice) -> Result<solver::Milp, solver::SolveError> {
        solver::SolverChoice::milp(it)
    }
}

mod SolverName_ {
    use super::*;

    fn _parts(it: solver::SolverName) {
        match it {
            solver::SolverName::Native => {}
            solver::SolverName::Highs => {}
            solver::SolverName::Microlp => {}
            solver::SolverName::Cbc => {}
            solver::SolverName::Glpk => {}
            solver::SolverName::Enumerate => {}
            solver::SolverName::Scip => {}
            solver::SolverName::Gurobi => {}
            solver::SolverName::Cplex => {}
            solver::SolverName::Xpress => {}
            solver::SolverName::Own => {}
            _ => {}
        }
    }
    fn _traits_0<'a, 'de>(
        it: solver::SolverName,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + Eq
    + std::hash::Hash
    + serde::Serialize
    + serde::Deserialize<'de>
    + std::fmt::Display {
        it
    }
    fn is_milp(it: solver::SolverName) -> bool {
        solver::SolverName::is_milp(it)
    }
    fn takes_roots(it: solver::SolverName) -> bool {
        solver::SolverName::takes_roots(it)
    }
    fn version(it: solver::SolverName) -> Result<String, solver::SolveError> {
        solver::SolverName::version(it)
    }
}

fn linear_model(
    problem: plan::Problem<'_>,
    options: &formulation::ModelOptions,
    budget: &solver::Budget,
) -> Result<formulation::Model, formulation::ModelError> {
    solver::linear_model(problem, options, budget)
}

mod Milp_ {
    use super::*;

    fn _parts(it: solver::Milp) {
        match it {
            solver::Milp { .. } => {}
        }
    }
    fn _traits_0<'a>(it: solver::Milp) -> impl Send + Sync + Unpin + solver::Solver {
        it
    }
    fn solve_and_measure<'it>(
        it: &'it solver::Milp,
        problem: plan::Problem<'_>,
        budget: &solver::Budget,
    ) -> Result<(solver::Solution, Option<program::Size>), solver::SolveError> {
        solver::Milp::solve_and_measure(it, problem, budget)
    }
    fn lp_bound<'it>(
        it: &'it solver::Milp,
        problem: plan::Problem<'_>,
        budget: &solver::Budget,
    ) -> Result<Option<Cost>, solver::SolveError> {
        solver::Milp::lp_bound(it, problem, budget)
    }
}
