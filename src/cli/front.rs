//! `stockfront front`.

use stockfront::front::{Front, Point};
use stockfront::network::Network;
use stockfront::sheet::Sheet;
use stockfront::solver::Stop;

use super::console::warn;
use super::exit::{Exit, complain};
use super::front_plot::FrontPlotArgs;
use super::limit_args::{self, BudgetArgs, RangeArgs};
use super::network_args::NetworkArgs;
use super::output::{Format, OutputArgs};
use super::solver_args::SolverArgs;
use super::text::Align::{Left, Right};
use super::text::{self, count, decimals_for, percent};
use super::{plan_table, solve};

/// The rows of a worksheet, less the heading.
const SHEET_ROWS: usize = 1_048_575;

/// Prove the Pareto front of service time against holding cost
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront front instances/electronics.yaml
  stockfront front instances/electronics.yaml --to 20 --step 2 -o front.csv")]
pub struct Args {
    #[command(flatten)]
    network: NetworkArgs,
    #[command(flatten)]
    range: RangeArgs,
    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    budget: BudgetArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    plot: FrontPlotArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        self.output.check_beside(&[&self.network.file], self.plot.path())?;
        let solver = self.solver.solver()?;
        let network = self.network.load()?;
        let front = limit_args::sweep(self.range.sweep(), &network, &*solver, &self.budget.budget()?)?;
        let text = || table(&network, &front) + &self.plot.sketch(&front, self.output.is_terminal());
        self.output.emit(text, &front.record(&network), || sheets(&network, &front, self.output.format()))?;
        self.plot.write(&network, &front)?;
        Ok(conclude(&front))
    }
}

/// Says on standard error what is missing from a front, and gives the exit code.
pub fn conclude(front: &Front) -> Exit {
    if let Some(last) = front.points.last().filter(|_| front.is_infeasible()) {
        return solve::conclude(&last.solution);
    }
    if !front.complete {
        warn(format_args!("the front is incomplete: {}", shortfall(front)));
    }
    let mut exit = Exit::Done;
    for point in &front.points {
        if let (Some(Stop::Failure(reason)), None) = (point.solution.stop(), point.solution.plan()) {
            complain(format_args!("at limit {}: {reason}", point.limit));
            exit = Exit::Failure;
        }
    }
    exit
}

fn shortfall(front: &Front) -> String {
    match front.points.iter().filter(|point| !point.solution.is_proved()).count() {
        0 => "the sweep stopped before it had proved the whole range".to_owned(),
        open => format!("{open} of {} not proved", count(front.points.len(), "point")),
    }
}

fn table(network: &Network, front: &Front) -> String {
    let costs = front.points.iter().filter_map(|point| point.solution.cost());
    let decimals = decimals_for(costs.map(|cost| cost.0).fold(0.0, f64::max));
    let money = |cost: Option<f64>| cost.map_or_else(String::new, |cost| format!("{cost:.decimals$}"));
    let mut previous = None;
    let row = |point: &Point| {
        let solution = &point.solution;
        let cost = solution.cost().map(|cost| cost.0);
        let saving = std::mem::replace(&mut previous, cost).zip(cost).map(|(before, now)| before - now);
        let stocked = solution
            .plan()
            .map(|plan| plan.stages(network).iter().filter(|stage| stage.safety_stock > 0.0).count());
        let open = solution.stop().is_some();
        vec![
            point.limit.to_string(),
            money(cost),
            money(saving.filter(|_| point.efficient)),
            stocked.map_or_else(String::new, |stocked| stocked.to_string()),
            cost.map_or("", |_| if point.efficient { "yes" } else { "no" }).to_owned(),
            money(solution.bound().filter(|_| open).map(|bound| bound.0)),
            solution.gap().filter(|_| open).map_or_else(String::new, percent),
            solution.stop().map_or_else(
                || solution.status().to_string(),
                |stop| format!("{} ({stop})", solution.status()),
            ),
        ]
    };
    let columns = [
        ("limit", Right),
        ("cost", Right),
        ("saving", Right),
        ("stocked stages", Right),
        ("efficient", Left),
        ("bound", Right),
        ("gap", Right),
        ("status", Left),
    ];
    let table = text::table(&columns, &front.points.iter().map(row).collect::<Vec<_>>());
    let efficient = front.efficient().count();
    let verdict = if front.complete {
        format!("Complete front: {} proved, {efficient} efficient", count(front.points.len(), "point"))
    } else {
        format!("Incomplete front: {}", shortfall(front))
    };
    let title = plan_table::title(network);
    if front.points.is_empty() {
        format!("{title}{verdict}\n")
    } else {
        format!("{title}{verdict}\n\n{table}")
    }
}

/// The points; in a workbook also their plans.
fn sheets(network: &Network, front: &Front, format: Format) -> Vec<Sheet> {
    let row = |point: &Point| {
        [vec![point.limit.into()], solve::summary(&point.solution), vec![point.efficient.into()]].concat()
    };
    let columns = [&["limit"][..], &solve::SUMMARY, &["efficient"]].concat();
    let mut sheets = vec![Sheet::new("front", &columns, front.points.iter().map(row))];
    if format != Format::Xlsx {
        return sheets;
    }
    sheets.push(Sheet::new("summary", &["complete"], [vec![front.complete.into()]]));
    if front.points.len() * network.instance().stages.len() > SHEET_ROWS {
        warn(
            "the plans have more rows than a worksheet, so the workbook holds only the front; --format json holds all",
        );
        return sheets;
    }
    let plans = front.points.iter().flat_map(|point| {
        plan_table::rows(network, point.solution.plan())
            .into_iter()
            .map(|row| [vec![point.limit.into()], row].concat())
    });
    sheets.insert(1, Sheet::new("plans", &[&["limit"][..], &plan_table::COLUMNS].concat(), plans));
    sheets
}
