//! One solve of a model: refines its breakpoints until the gap is proved, and checks each answer.

use stockfront_model::plan::{Assignment, Plan};
use stockfront_model::quantity::Cost;
use stockfront_model::remedy::Setting;

use super::SolverName;
use super::backend::{Answer, Backend, Basis, Request, Verdict};
use crate::formulation::{Form, Formulation, Linearisation, ModelError, assignment_of};
use crate::program::Size;
use crate::solver::solution::refute;
use crate::solver::{Budget, Clock, Solution, SolveError, Stop};

/// The objective is scaled so that the best known plan costs about this. Solvers' absolute
/// tolerances are then far below any gap, whatever the network's money.
const SCALED_COST: f64 = 1e4;
/// A bound counts only if the scale was within this factor of what the best plan now asks for.
const SCALE_SLACK: f64 = 100.0;
/// The cutoff lies this share above the best plan, so that no tolerance can cut that plan off.
const CUTOFF_MARGIN: f64 = 1e-3;
/// The root of a search tree, with its presolve and cuts, takes about as long as this many other nodes.
const ROOT_NODES: u64 = 200;

/// How far a search goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    Proof,
    /// The optimum under the breakpoints as they are.
    Approximation,
    Relaxation,
    /// A proof by the relaxation alone, refined until it prices its own solution exactly.
    RefinedRelaxation,
}

pub(super) struct Search<'a> {
    pub linearisation: Linearisation<'a>,
    pub best: Plan,
    pub bound: f64,
    /// That of the last program.
    pub size: Option<Size>,
    /// The solver's answers, at each of which the breakpoints were refined.
    pub visited: Vec<Assignment>,
    /// A limit that, unlike a clock, stops every run at the same place. A node takes as much work as its
    /// program has coefficients.
    pub work_left: Option<u64>,
    form: Form,
    nodes: Option<u64>,
    careful: bool,
    basis: Option<Basis>,
}

impl From<ModelError> for SolveError {
    fn from(error: ModelError) -> Self {
        Self::Refused(error.to_string())
    }
}

impl<'a> Search<'a> {
    /// Starts from the plan of the linearisation's space.
    pub fn new(linearisation: Linearisation<'a>, form: Form) -> Result<Self, SolveError> {
        let best = Plan::exact(
            linearisation.space.problem,
            linearisation.space.model.times(&linearisation.space.start),
        )?;
        Ok(Self {
            linearisation,
            best,
            bound: 0.0,
            size: None,
            visited: Vec::new(),
            work_left: None,
            form,
            nodes: None,
            careful: false,
            basis: None,
        })
    }

    pub fn best_values(&self) -> Assignment {
        self.linearisation.space.model.assignment(self.best.times())
    }

    /// Keeps `values` if they are the best plan so far.
    pub fn offer(&mut self, values: Assignment) -> Result<(), SolveError> {
        let space = &self.linearisation.space;
        let plan = Plan::tidied(space.problem, &space.model, values)?;
        if plan.cost() < self.best.cost() {
            self.best = plan;
        }
        Ok(())
    }

    /// Works toward `goal`, and says why it ended without a proof, if it did.
    pub fn run(
        &mut self,
        backend: &dyn Backend,
        goal: Goal,
        budget: &Budget,
        clock: &Clock,
    ) -> Result<Option<Stop>, SolveError> {
        // The relaxation of `layered` is mostly whole, and unlike a search tree it carries over to the next round.
        if goal == Goal::Proof
            && self.linearisation.formulation() == Formulation::Layered
            && backend.takes_basis()
        {
            match self.run(backend, Goal::RefinedRelaxation, budget, clock)? {
                Some(Stop::Relaxation | Stop::Failure(_)) => (self.careful, self.basis) = (false, None),
                stop => return Ok(stop),
            }
        }
        loop {
            match self.round(backend, goal, budget, clock) {
                Ok(_) if self.is_proved(budget) => return Ok(None),
                Ok(None) => {}
                Ok(Some(Stop::Failure(_))) | Err(SolveError::Failed(_))
                    if backend.can_take_care() && !self.careful =>
                {
                    self.careful = true;
                }
                Err(SolveError::Failed(reason)) => return Ok(Some(Stop::Failure(reason))),
                outcome => return outcome,
            }
        }
    }

    pub fn solution(&self, budget: &Budget, stop: Option<Stop>) -> Solution {
        let solution = Solution::new(Some(self.best.clone()), Cost(self.bound), budget, stop);
        match self.nodes {
            Some(nodes) => solution.with_nodes(nodes),
            None => solution,
        }
    }

    fn is_proved(&self, budget: &Budget) -> bool {
        budget.proves(self.best.cost().0, self.bound)
    }

    /// Solves one program. `None` asks for another round.
    fn round(
        &mut self,
        backend: &dyn Backend,
        goal: Goal,
        budget: &Budget,
        clock: &Clock,
    ) -> Result<Option<Stop>, SolveError> {
        let mut program = self.linearisation.program(self.form)?;
        self.size = Some(program.size());
        let known = self.best.cost().0;
        if known == 0.0 || clock.stop().is_some() {
            return Ok(clock.stop());
        }
        let node_work = program.size().nonzeros.max(1) as u64;
        let node_limit = self.work_left.map(|work| (work / node_work).saturating_sub(ROOT_NODES));
        if node_limit == Some(0) {
            return Ok(Some(Stop::TimeLimit));
        }
        // A power of two changes no digit of a coefficient.
        let scale = (SCALED_COST / known).log2().round().exp2();
        program.scale_objective(scale);
        let request = Request {
            clock,
            // Half of the gap is left for the solver's tolerances.
            gap: budget.resolvable_gap() / 2.0,
            relax: matches!(goal, Goal::Relaxation | Goal::RefinedRelaxation),
            node_limit,
            cutoff: known * scale * (1.0 + CUTOFF_MARGIN),
            careful: self.careful,
            basis: self.basis.as_ref(),
        };
        let Answer { verdict, values, bound, nodes, basis } = backend.solve(&program, &request)?;
        let is_relaxed = request.relax;
        self.basis = basis;
        self.nodes = nodes.map(|nodes| nodes + self.nodes.unwrap_or(0)).or(self.nodes);
        let work = (ROOT_NODES + nodes.unwrap_or(0)) * node_work;
        self.work_left = self.work_left.map(|left| left.saturating_sub(work));

        let mut refined = false;
        if let Some(values) = values {
            let space = &self.linearisation.space;
            let times = assignment_of(space, &values);
            let times = if is_relaxed { space.repaired(times) } else { times };
            self.offer(times.clone())?;
            if matches!(goal, Goal::Proof | Goal::RefinedRelaxation) && self.form == Form::Linear {
                refined =
                    self.linearisation.refine_at(&times) | self.linearisation.refine_at(&self.best_values());
                self.visited.push(times);
            }
        }
        let well_scaled = known <= SCALE_SLACK * self.best.cost().0;
        if let Some(bound) = bound.filter(|_| well_scaled) {
            self.bound = self.bound.max(bound / scale);
        }
        self.check_bound()?;
        Ok(match (verdict, goal) {
            (Verdict::Stopped(stop), _) => Some(stop),
            (Verdict::Infeasible, _) => {
                Some(Stop::Failure("the solver calls the model infeasible, but it has a plan".to_owned()))
            }
            _ if refined || !well_scaled => None,
            (_, Goal::Relaxation | Goal::RefinedRelaxation) => Some(Stop::Relaxation),
            (_, Goal::Approximation) => Some(Stop::Approximation),
            (_, Goal::Proof) => Some(Stop::Failure(format!(
                "the solver's tolerances keep the gap open; use a larger {}, or {}",
                Setting::Gap,
                Setting::Solver.to(SolverName::Native)
            ))),
        })
    }

    /// A solver whose bound is above the cost of a plan is wrong, so none of its bounds counts.
    fn check_bound(&mut self) -> Result<(), SolveError> {
        let Some(reason) = refute(Cost(self.bound), self.best.cost()) else { return Ok(()) };
        self.bound = 0.0;
        Err(SolveError::Failed(reason))
    }
}
