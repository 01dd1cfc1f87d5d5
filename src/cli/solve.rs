//! `stockfront solve`.

use stockfront::network::Network;
use stockfront::plan::Plan;
use stockfront::sheet::{Cell, Sheet};
use stockfront::solver::{Solution, Status, Stop};

use super::console::warn;
use super::exit::{Exit, complain};
use super::front_plot::PlanPlotArgs;
use super::limit_args::{BudgetArgs, LimitArgs};
use super::network_args::NetworkArgs;
use super::output::OutputArgs;
use super::plan_table;
use super::solver_args::SolverArgs;
use super::text::{number, percent};

/// Find the cheapest plan at one service-time limit
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront solve instances/minner-1.yaml
  stockfront solve instances/electronics.yaml --service-time 10 -o plan.json")]
pub struct Args {
    #[command(flatten)]
    limit: LimitArgs,
    #[command(flatten)]
    network: NetworkArgs,
    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    budget: BudgetArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    plot: PlanPlotArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        self.output.check_beside(&[&self.network.file], self.plot.path())?;
        let solver = self.solver.solver()?;
        let network = self.network.load()?;
        let solution = solver.solve(&network, self.limit.service_time, &self.budget.budget()?)?;
        let sheets = || sheets(&network, &solution);
        self.output.emit(|| table(&network, &solution), &solution.record(&network), sheets)?;
        if let Some(plan) = solution.plan() {
            self.plot.write(&network, plan)?;
        }
        Ok(conclude(&solution))
    }
}

/// Says on standard error what keeps a solution from being optimal, and gives the exit code.
pub fn conclude(solution: &Solution) -> Exit {
    if let Some(conflict) = solution.conflict() {
        complain(format_args!("no plan exists: {conflict}"));
        return Exit::Infeasible;
    }
    match solution.stop() {
        Some(Stop::Failure(reason)) if solution.plan().is_none() => {
            complain(reason);
            return Exit::Failure;
        }
        Some(stop) => warn(format_args!("the result is not proved optimal ({stop})")),
        None => {}
    }
    Exit::Done
}

pub const SUMMARY: [&str; 6] = ["status", "service_time", "cost", "bound", "gap", "stopped"];

/// The cells under [`SUMMARY`].
pub fn summary(solution: &Solution) -> Vec<Cell> {
    vec![
        solution.status().to_string().into(),
        solution.plan().map(Plan::service_time).into(),
        solution.cost().into(),
        solution.bound().into(),
        solution.gap().into(),
        solution.stop().map(Stop::to_string).into(),
    ]
}

/// The plan's rows carry the status, as CSV has no other place to say that a plan is not proved.
fn sheets(network: &Network, solution: &Solution) -> Vec<Sheet> {
    let with_status = |row: Vec<Cell>| [row, vec![solution.status().to_string().into()]].concat();
    let rows = plan_table::rows(network, solution.plan()).into_iter().map(with_status);
    vec![
        Sheet::new("plan", &[&plan_table::COLUMNS[..], &["status"]].concat(), rows),
        Sheet::new("summary", &SUMMARY, [summary(solution)]),
    ]
}

fn table(network: &Network, solution: &Solution) -> String {
    let title = plan_table::title(network);
    let why = solution.stop().map_or_else(String::new, Stop::to_string);
    let bound = number(solution.bound().unwrap_or_default().0);
    let Some(plan) = solution.plan() else {
        return match solution.status() {
            Status::Infeasible => format!("{title}Infeasible: no plan keeps the limits.\n"),
            _ => format!("{title}Unknown: no plan found ({why}); none costs less than {bound}.\n"),
        };
    };
    let figures = format!("cost {}, service time {}", number(plan.cost().0), plan.service_time());
    let verdict = match solution.status() {
        Status::Optimal => format!("Optimal: {figures}"),
        _ => format!(
            "Feasible, not proved ({why}): {figures}; bound {bound}, gap {}",
            percent(solution.gap().unwrap_or_default())
        ),
    };
    format!("{title}{verdict}\n\n{}", plan_table::table(network, plan))
}
