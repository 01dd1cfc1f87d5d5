//! A formulation on a backend, as a solver.

use std::collections::VecDeque;

use stockfront_model::network::Network;
use stockfront_model::plan::{Plan, Problem, Times};
use stockfront_model::quantity::{Cost, Periods};
use stockfront_model::remedy::Setting;

use super::backend::Backend;
use super::search::{Goal, Search};
use super::{SolverChoice, SolverName, linearisation};
use crate::formulation::{Encoding, Form, ModelError, ModelOptions};
use crate::program::Size;
use crate::solver::{Budget, Session, Solution, SolveError, Solver, Stop};

/// A formulation on a solver of mixed-integer linear programs.
/// [`SolverChoice::milp`](super::SolverChoice::milp) makes one.
pub struct Milp {
    name: SolverName,
    backend: Box<dyn Backend>,
    options: ModelOptions,
    goal: Goal,
    form: Form,
    tighten: bool,
}

impl Milp {
    pub(super) fn new(
        name: SolverName,
        backend: Box<dyn Backend>,
        choice: &SolverChoice,
    ) -> Result<Self, SolveError> {
        let options = choice.model;
        options.check().map_err(SolveError::Refused)?;
        if options.encoding == Some(Encoding::Sos2) {
            return Err(SolveError::Refused(format!(
                "{} is for exports only; solve with incremental, multiple-choice or logarithmic",
                Setting::Encoding.to(Encoding::Sos2)
            )));
        }
        let goal = match options.breakpoints {
            _ if choice.relax => Goal::Relaxation,
            Some(_) => Goal::Approximation,
            None => Goal::Proof,
        };
        let form = if choice.nonlinear { Form::Nonlinear } else { Form::Linear };
        Ok(Self { name, backend, options, goal, form, tighten: choice.tighten })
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

    /// The optimum of the linear relaxation; `None` if no plan exists, the budget runs out, or the model is nonlinear.
    ///
    /// # Errors
    ///
    /// If the solver cannot take the network.
    pub fn lp_bound(&self, problem: Problem<'_>, budget: &Budget) -> Result<Option<Cost>, SolveError> {
        if self.form == Form::Nonlinear {
            return Ok(None);
        }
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
        let mut search = match linearisation(problem, &self.options, self.tighten, budget) {
            Err(ModelError::Infeasible(conflict)) => return Ok((Solution::infeasible(conflict), None)),
            linearisation => Search::new(linearisation?, self.form)?,
        };
        for times in &memory.plans {
            // A plan for another limit may break this one, and may then be mended.
            let values = search.linearisation.space.model.assignment(times);
            search.offer(search.linearisation.space.repaired(values.clone()))?;
            if goal == Goal::Proof {
                search.linearisation.refine_at(&values);
            }
        }
        let stop = search.run(&*self.backend, goal, budget, &clock)?;
        search.visited.iter().for_each(|values| memory.keep(&search.linearisation.space.model.times(values)));
        memory.keep(search.best.times());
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
        let nonlinear = if self.form == Form::Nonlinear { ", nonlinear" } else { "" };
        let tightened = if self.tighten { ", tightened" } else { "" };
        format!("{} ({}{encoding}{nonlinear}{tightened})", self.name, formulation.unwrap_or_default())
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
    fn suggest(&mut self, start: &Plan) {
        if start.times().service.len() == self.network.nodes().len() {
            self.memory.keep(start.times());
        }
    }

    fn solve(&mut self, limit: Option<Periods>, budget: &Budget) -> Result<Solution, SolveError> {
        budget.check(limit)?;
        let problem = Problem::new(self.network, limit);
        Ok(self.milp.search(problem, self.milp.goal, budget, &mut self.memory)?.0)
    }
}
