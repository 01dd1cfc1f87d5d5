//! A formulation on a backend, as a solver.

use std::collections::VecDeque;

use super::SolverName;
use super::backend::Backend;
use super::search::{Goal, Search};
use crate::formulation::{Blueprint, Encoding, ModelError, ModelOptions};
use crate::network::Network;
use crate::plan::{Problem, Times};
use crate::program::Size;
use crate::quantity::{Cost, Periods};
use crate::remedy::Setting;
use crate::solver::{Budget, Session, Solution, SolveError, Solver, Stop};

/// A formulation on a solver of mixed-integer linear programs.
/// [`SolverChoice::milp`](super::SolverChoice::milp) makes one.
pub struct Milp {
    name: SolverName,
    backend: Box<dyn Backend>,
    options: ModelOptions,
    goal: Goal,
}

impl Milp {
    pub(super) fn new(
        name: SolverName,
        backend: Box<dyn Backend>,
        options: ModelOptions,
        relax: bool,
    ) -> Result<Self, SolveError> {
        options.check().map_err(SolveError::Refused)?;
        if options.encoding == Some(Encoding::Sos2) {
            return Err(SolveError::Refused(format!(
                "{} is for exports only; solve with incremental, multiple-choice or logarithmic",
                Setting::Encoding.to(Encoding::Sos2)
            )));
        }
        let goal = match options.breakpoints {
            _ if relax => Goal::Relaxation,
            Some(_) => Goal::Approximation,
            None => Goal::Proof,
        };
        Ok(Self { name, backend, options, goal })
    }

    /// Solves `problem`, and gives the size of the last program that it took, if it took any.
    ///
    /// # Errors
    ///
    /// If the solver cannot take the network.
    pub fn solve_and_measure(
        &self,
        problem: Problem<'_>,
        budget: &Budget,
    ) -> Result<(Solution, Option<Size>), SolveError> {
        self.search(problem, self.goal, budget, &mut Memory::default())
    }

    /// The optimum of the linear relaxation; `None` if no plan exists or the budget runs out.
    ///
    /// # Errors
    ///
    /// If the solver cannot take the network.
    pub fn lp_bound(&self, problem: Problem<'_>, budget: &Budget) -> Result<Option<Cost>, SolveError> {
        let (solution, _) = self.search(problem, Goal::Relaxation, budget, &mut Memory::default())?;
        Ok(solution.bound().filter(|_| matches!(solution.stop(), None | Some(Stop::Relaxation))))
    }

    fn search(
        &self,
        problem: Problem<'_>,
        goal: Goal,
        budget: &Budget,
        memory: &mut Memory,
    ) -> Result<(Solution, Option<Size>), SolveError> {
        budget.check(None)?;
        let clock = budget.start();
        let mut search = match Blueprint::new(problem, &self.options) {
            Err(ModelError::Infeasible(conflict)) => return Ok((Solution::infeasible(conflict), None)),
            blueprint => Search::new(blueprint?)?,
        };
        for times in &memory.plans {
            // A plan for another limit may break this one, and may then be mended.
            search.offer(search.blueprint.scope.repaired(times.clone()))?;
            if goal == Goal::Proof {
                search.blueprint.refine_at(times);
            }
        }
        let stop = search.run(&*self.backend, goal, budget, &clock)?;
        search.visited.iter().chain([search.best.times()]).for_each(|times| memory.keep(times));
        Ok((search.solution(budget, stop), search.size))
    }
}

/// The latest plans of a session. Those that the chords made look cheap at one limit would do so
/// at the next, so breakpoints at them save most of its rounds.
#[derive(Default)]
struct Memory {
    plans: VecDeque<Times>,
}

impl Memory {
    /// Older plans would only add binaries.
    const CAPACITY: usize = 30;

    fn keep(&mut self, times: &Times) {
        self.plans.retain(|kept| kept != times);
        self.plans.push_front(times.clone());
        self.plans.truncate(Self::CAPACITY);
    }
}

impl Solver for Milp {
    fn name(&self) -> String {
        let ModelOptions { formulation, encoding, .. } = self.options;
        let encoding = encoding.map_or(String::new(), |encoding| format!(", {encoding}"));
        format!("{} ({}{encoding})", self.name, formulation.unwrap_or_default())
    }

    fn session<'a>(&'a self, network: &'a Network) -> Box<dyn Session + 'a> {
        Box::new(MilpSession { milp: self, network, memory: Memory::default() })
    }
}

struct MilpSession<'a> {
    milp: &'a Milp,
    network: &'a Network,
    memory: Memory,
}

impl Session for MilpSession<'_> {
    fn solve(&mut self, limit: Option<Periods>, budget: &Budget) -> Result<Solution, SolveError> {
        budget.check(limit)?;
        let problem = Problem::new(self.network, limit);
        Ok(self.milp.search(problem, self.milp.goal, budget, &mut self.memory)?.0)
    }
}
