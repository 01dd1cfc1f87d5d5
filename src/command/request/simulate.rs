//! The options of `simulate`.

use std::mem::take;

use serde::Deserialize;
use stockfront_model::message;

use super::{BudgetGroup, Control, LimitGroup, ModelGroup, PlanInput, Request, SolverGroup};
use crate::command::{self, Case, Error, PlanSource, Simulated};
use crate::diagnostic::Diagnostic;
use crate::remedy::Setting;
use crate::simulate::{Distribution, Simulation};
use crate::solver::SolverChoice;

/// The options of `simulate`.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = None))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct SimulateRequest {
    /// The plan, in any form that `evaluate` reads, or - for standard input [default: the cheapest plan]
    #[cfg_attr(feature = "cli", arg(long, value_name = "FILE"))]
    pub plan: Option<PlanInput>,
    /// Take only the times from --plan, and work its stocks out anew
    #[cfg_attr(feature = "cli", arg(long))]
    pub reprice: bool,
    /// The service-time limit.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub limit: LimitGroup,
    /// What to draw, and for how long.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub simulation: SimulationGroup,
    /// The solver.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub solver: SolverGroup,
    /// The model of a MILP solver.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub model: ModelGroup,
    /// The budget of each solve.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub budget: BudgetGroup,
    /// Show every stage of a long table, and not only those that do worst
    #[cfg_attr(feature = "cli", arg(long, help_heading = "Output"))]
    pub all: bool,
}

/// What a simulation draws, and for how long.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = "Simulation"))]
#[serde(default)]
#[non_exhaustive]
pub struct SimulationGroup {
    /// The periods to measure, after the warm-up
    #[cfg_attr(feature = "cli", arg(long, value_name = "N", default_value_t = Self::default().periods))]
    #[cfg_attr(feature = "cli", arg(value_parser = super::parse::count, allow_negative_numbers = true))]
    pub periods: u64,

    /// The same seed gives the same result
    #[cfg_attr(feature = "cli", arg(long, default_value_t = Self::default().seed))]
    pub seed: u64,

    /// The shape of customer demand; each keeps the file's mean and sd [default: per-stage]
    #[cfg_attr(feature = "cli", arg(long, visible_alias = "demand", value_name = "SHAPE"))]
    pub distribution: Option<Distribution>,

    /// Draw customer demand from the recorded history, all stages from the same bucket
    #[cfg_attr(feature = "cli", arg(long))]
    pub history: bool,

    /// Draw a random time for each order, so that orders can overtake each other [default: hold it for a run of orders]
    #[cfg_attr(feature = "cli", arg(long))]
    pub time_per_order: bool,

    /// The chance that the intervals of all stages hold at once
    #[cfg_attr(feature = "cli", arg(long, value_name = "SHARE"))]
    #[cfg_attr(feature = "cli", arg(default_value_t = Self::default().confidence))]
    pub confidence: f64,

    /// Multiply every safety stock by this, to see what less or more stock would do
    #[cfg_attr(feature = "cli", arg(long, value_name = "FACTOR", default_value_t = Self::default().scale_stock))]
    #[cfg_attr(feature = "cli", arg(allow_negative_numbers = true))]
    pub scale_stock: f64,
}

impl Default for SimulationGroup {
    fn default() -> Self {
        let Simulation { periods, seed, time_per_order, confidence, scale_stock, .. } = Simulation::default();
        Self { periods, seed, distribution: None, history: false, time_per_order, confidence, scale_stock }
    }
}

impl SimulationGroup {
    fn simulation(&self) -> Result<Simulation, Error> {
        let mut simulation = Simulation::default();
        simulation.distribution = match (self.history, self.distribution) {
            (true, Some(_)) => {
                return Err(Error::Request(message![
                    Setting::Distribution,
                    " cannot be used with ",
                    Setting::History,
                    ", which draws the recorded demand; leave one of them out"
                ]));
            }
            (true, None) => Distribution::History,
            (false, distribution) => distribution.unwrap_or(simulation.distribution),
        };
        (simulation.periods, simulation.seed) = (self.periods, self.seed);
        (simulation.confidence, simulation.scale_stock) = (self.confidence, self.scale_stock);
        simulation.time_per_order = self.time_per_order;
        simulation.check_ranges().map_err(|fault| Error::Request(fault.to_string().into()))?;
        Ok(simulation)
    }
}

impl Request for SimulateRequest {
    fn remove_unused(&mut self) -> Vec<Diagnostic> {
        if self.plan.is_none() {
            let unused = message![
                Setting::Reprice,
                " has no effect without a ",
                Setting::Plan,
                "; give one, or leave it out"
            ];
            return Vec::from_iter(take(&mut self.reprice).then(|| Diagnostic::warning(unused)));
        }
        let ModelGroup { formulation, encoding, breakpoints, big_m, tighten } = take(&mut self.model);
        let for_solving = [
            (Setting::Solver, self.solver.solver.take().is_some()),
            (Setting::Relax, take(&mut self.solver.relax)),
            (Setting::Formulation, formulation.is_some()),
            (Setting::Encoding, encoding.is_some()),
            (Setting::Breakpoints, breakpoints.is_some()),
            (Setting::BigM, big_m.is_some()),
            (Setting::Tighten, tighten),
            (Setting::TimeLimit, self.budget.time_limit.take().is_some()),
            (Setting::Gap, self.budget.gap.take().is_some()),
        ];
        let given = for_solving.into_iter().filter(|&(_, is_given)| is_given);
        given.map(|(setting, _)| unused_beside_plan(setting)).collect()
    }

    fn check_values(&self) -> Result<(), Error> {
        self.simulation.simulation()?;
        self.limit.check()?;
        self.budget.check(&self.choice())
    }
}

fn unused_beside_plan(setting: Setting) -> Diagnostic {
    Diagnostic::warning(message![
        setting,
        " cannot be used with ",
        Setting::Plan,
        ", as nothing is solved then; leave it out"
    ])
}

impl SimulateRequest {
    /// Simulates the given plan, or else the cheapest.
    ///
    /// # Errors
    ///
    /// As [`Request::check`] and [`command::simulate`].
    pub fn run(&self, case: &Case, control: &Control) -> Result<Simulated, Error> {
        self.check()?;
        let file = self.plan.as_ref().map(PlanInput::open).transpose()?;
        let source = match file.as_deref() {
            None => PlanSource::Cheapest,
            Some(file) if self.reprice => PlanSource::Repriced(file),
            Some(file) => PlanSource::File(file),
        };
        let (limit, simulation) = (self.limit.service_time, self.simulation.simulation()?);
        let mut simulated = self.budget.run(&self.choice(), control, |engine| {
            command::simulate(case, source, limit, &simulation, engine)
        })?;
        // Scripts may give this one beside a plan, so it is not refused as the other solver options are.
        if self.plan.is_some() && self.solver.nonlinear {
            simulated.findings.add(unused_beside_plan(Setting::Nonlinear));
        }
        Ok(simulated.with_all_rows(self.all))
    }

    /// A given plan needs no solver.
    fn choice(&self) -> SolverChoice {
        if self.plan.is_some() { SolverChoice::default() } else { self.solver.choice(&self.model) }
    }
}
