//! `stockfront simulate`.

mod result;

use std::path::{Path, PathBuf};

use stockfront::network::Network;
use stockfront::plan::{Plan, StagePlan};
use stockfront::plan_file::{PlanFile, StatedStock};
use stockfront::simulate::{Distribution, Service, Simulation};
use stockfront::solver::Status;

use super::console::{progress_bar, warn};
use super::exit::{Exit, bad_input};
use super::limit_args::{BudgetArgs, LimitArgs, amount};
use super::network_args::NetworkArgs;
use super::output::OutputArgs;
use super::solver_args::SolverArgs;
use super::text::count;
use super::{evaluate, solve};
use result::{Record, sheet, summary, table};

/// Simulate the service that a plan achieves
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront simulate instances/minner-1.yaml
  stockfront simulate instances/electronics.yaml --service-time 10 --distribution gamma")]
pub struct Args {
    /// The plan, in any form that `evaluate` reads, or - for standard input [default: the cheapest plan]
    #[arg(long, value_name = "FILE", conflicts_with_all = ["solver", "relax", "ModelArgs", "time_limit", "gap"])]
    plan: Option<PathBuf>,
    /// Take only the times from --plan, and work its stocks out anew
    #[arg(long, requires = "plan")]
    reprice: bool,
    #[command(flatten)]
    limit: LimitArgs,
    #[command(flatten)]
    network: NetworkArgs,
    #[command(flatten)]
    settings: Settings,
    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    budget: BudgetArgs,
    #[command(flatten)]
    output: OutputArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Simulation")]
struct Settings {
    /// The periods to measure, after the warm-up
    #[arg(long, value_name = "N", default_value_t = Simulation::default().periods, value_parser = periods, allow_negative_numbers = true)]
    periods: u64,

    /// The same seed gives the same result
    #[arg(long, default_value_t = Simulation::default().seed)]
    seed: u64,

    /// The shape of customer demand; each keeps the file's mean and sd
    #[arg(long, visible_alias = "demand", value_name = "SHAPE", default_value = "normal")]
    distribution: Distribution,

    /// The chance that the intervals of all stages hold at once
    #[arg(long, value_name = "SHARE", default_value_t = Simulation::default().confidence, value_parser = confidence)]
    confidence: f64,

    /// Multiply every safety stock by this, to see what less or more stock would do
    #[arg(long, value_name = "FACTOR", default_value_t = 1.0, value_parser = amount, allow_negative_numbers = true)]
    scale_stock: f64,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        let inputs: Vec<&Path> = self.plan.iter().chain([&self.network.file]).map(PathBuf::as_path).collect();
        self.output.check(&inputs)?;
        let solver = self.solver.solver()?;
        let file =
            self.plan.as_ref().map(|path| evaluate::open_plan(path, &self.network.file)).transpose()?;
        let network = self.network.load()?;
        let budget = self.budget.budget()?;
        let (plan, status, exit) = if let Some(file) = &file {
            match evaluate::read_plan(file, &network, self.limit.service_time)? {
                Some(plan) => (Some(plan), Status::Feasible, Exit::Done),
                None => (None, Status::Infeasible, Exit::Infeasible),
            }
        } else {
            let solution = solver.solve(&network, self.limit.service_time, &budget)?;
            (solution.plan().cloned(), solution.status(), solve::conclude(&solution))
        };
        let Some(plan) = plan else {
            let text = || format!("No plan to simulate: the status is {status}.\n");
            let record = serde_json::json!({ "status": status, "stages": [] });
            self.output.emit(text, &record, || vec![sheet(&[])])?;
            return Ok(exit);
        };

        let Settings { periods, seed, distribution, confidence, scale_stock } = self.settings;
        let mut simulation = Simulation::default();
        (simulation.periods, simulation.seed, simulation.confidence) = (periods, seed, confidence);
        (simulation.distribution, simulation.scale_stock) = (distribution, scale_stock);
        simulation.base_stocks = self.stated_base_stocks(file.as_ref(), &network, &plan)?;
        simulation.interrupt = budget.interrupt;
        let service = simulate(&simulation, &network, &plan)
            .map_err(|error| bad_input(format!("{}: {error}", self.network.file.display())))?;
        if !service.complete {
            warn(format_args!("the simulation stopped after {} of {periods} periods", service.periods));
        }
        let record = Record {
            status,
            cost: plan.cost(),
            service_time: plan.service_time(),
            stated_stock: simulation.base_stocks.is_some(),
            scale_stock,
            service: &service,
        };
        self.output.emit(
            || table(&network, &record),
            &record,
            || vec![sheet(&service.stages), summary(&record)],
        )?;
        Ok(exit)
    }

    /// The base stocks of the plan's file, if they are not those that its times call for.
    fn stated_base_stocks(
        &self,
        file: Option<&PlanFile>,
        network: &Network,
        plan: &Plan,
    ) -> anyhow::Result<Option<Vec<f64>>> {
        let Some(file) = file.filter(|_| !self.reprice) else { return Ok(None) };
        let stated = file.stocks(network, self.limit.service_time).map_err(bad_input)?;
        let planned = plan.stages(network);
        let units: Vec<f64> =
            planned.iter().zip(stated).map(|(stage, stated)| base_stock(stage, stated)).collect();
        let mut others = planned.iter().zip(&units).filter(|(stage, units)| stage.base_stock != **units);
        let Some((first, _)) = others.next() else { return Ok(None) };
        warn(format_args!(
            "{} states other stock than its times call for at {}, first {:?}; that stock is simulated, unless you add --reprice",
            file.path().display(),
            count(1 + others.count(), "stage"),
            first.id
        ));
        Ok(Some(units))
    }
}

/// Follows whichever of the two stocks was changed; if both were, the base stock.
fn base_stock(planned: &StagePlan<'_>, stated: StatedStock) -> f64 {
    // A spreadsheet saves fewer digits than it was given.
    let changed = |stated: Option<f64>, planned: f64| {
        stated.filter(|units| (units - planned).abs() > 1e-9 * planned.abs())
    };
    let safety_stock = changed(stated.safety_stock, planned.safety_stock).unwrap_or(planned.safety_stock);
    changed(stated.base_stock, planned.base_stock)
        .unwrap_or(planned.base_stock + (safety_stock - planned.safety_stock))
}

fn simulate(simulation: &Simulation, network: &Network, plan: &Plan) -> anyhow::Result<Service> {
    let bar = progress_bar("periods");
    bar.set_length(simulation.periods);
    Ok(simulation.run_with_progress(network, plan, &|periods| bar.set_position(periods))?)
}

/// Takes `1e6` and `1_000_000` too.
fn periods(text: &str) -> Result<u64, String> {
    amount(&text.replace('_', ""))
        .ok()
        .filter(|&periods| (1.0..=1e15).contains(&periods) && periods.fract() == 0.0)
        .map(|periods| periods as u64)
        .ok_or_else(|| "give a whole number from 1 to 1e15, such as 100000".to_owned())
}

fn confidence(text: &str) -> Result<f64, String> {
    amount(text)
        .ok()
        .filter(|share| (0.5..1.0).contains(share))
        .ok_or_else(|| "give a share of at least 0.5 and below 1, such as 0.95".to_owned())
}
