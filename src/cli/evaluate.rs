//! `stockfront evaluate`.

use std::path::{Path, PathBuf};

use serde::Serialize;
use stockfront::network::Network;
use stockfront::plan::{Plan, StagePlan};
use stockfront::plan_file::{PlanFile, PlanFileError};
use stockfront::sheet::{Cell, Sheet};
use stockfront::solver::Status;
use stockfront::{Cost, Periods};

use super::console::warn;
use super::exit::{Exit, bad_input, complain};
use super::limit_args::time;
use super::network_args::NetworkArgs;
use super::output::OutputArgs;
use super::plan_table;
use super::text::{count, number};

/// Check a plan and price it exactly
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront evaluate instances/electronics.yaml plan.json
  stockfront evaluate instances/electronics.yaml front.json --service-time 10
  stockfront evaluate instances/electronics.yaml model.sol")]
pub struct Args {
    /// Hold every stage with demand to this limit; of a front, take this point [default: no limit]
    #[arg(long, value_name = "PERIODS", value_parser = time, allow_negative_numbers = true)]
    service_time: Option<Periods>,
    #[command(flatten)]
    network: NetworkArgs,
    /// The plan: a result of solve or front, or a solver's solution of an export; - for standard input
    #[arg(help_heading = None)]
    plan: PathBuf,
    #[command(flatten)]
    output: OutputArgs,
}

/// The fields of `solve`'s JSON. Pricing a plan proves no bound.
#[derive(Serialize)]
struct Record<'a> {
    status: Status,
    cost: Option<Cost>,
    bound: Option<Cost>,
    gap: Option<f64>,
    service_time: Option<Periods>,
    violations: &'a [String],
    stages: Vec<StagePlan<'a>>,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        self.output.check(&[&self.network.file, &self.plan])?;
        let file = open_plan(&self.plan, &self.network.file)?;
        let network = self.network.load()?;
        let (plan, violations) = read(&file, &network, self.service_time)?;
        let record = Record {
            status: if plan.is_some() { Status::Feasible } else { Status::Infeasible },
            cost: plan.as_ref().map(Plan::cost),
            bound: None,
            gap: None,
            service_time: plan.as_ref().map(Plan::service_time),
            violations: &violations,
            stages: plan.as_ref().map_or_else(Vec::new, |plan| plan.stages(&network)),
        };
        let sheets = || {
            let summary =
                vec![record.status.to_string().into(), record.service_time.into(), record.cost.into()];
            let broken = violations.iter().map(|violation| vec![Cell::from(violation.as_str())]);
            vec![
                plan_table::sheet(&network, plan.as_ref()),
                Sheet::new("summary", &["status", "service_time", "cost"], [summary]),
                Sheet::new("violations", &["violation"], broken),
            ]
        };
        self.output.emit(|| table(&network, plan.as_ref(), &violations), &record, sheets)?;
        Ok(if plan.is_some() { Exit::Done } else { Exit::Infeasible })
    }
}

/// The file at `path`, or standard input for `-`, unless the network comes from there.
pub fn open_plan(path: &Path, network: &Path) -> anyhow::Result<PlanFile> {
    let file = if path != Path::new("-") {
        PlanFile::open(path)
    } else if network == path {
        return Err(bad_input("the network and the plan cannot both be standard input; name a file for one"));
    } else {
        PlanFile::from_reader(std::io::stdin().lock(), "standard input")
    };
    file.map_err(bad_input)
}

/// The plan in a file; or `None`, after printing each rule that it breaks.
pub fn read_plan(file: &PlanFile, network: &Network, limit: Option<Periods>) -> anyhow::Result<Option<Plan>> {
    Ok(read(file, network, limit)?.0)
}

fn read(
    file: &PlanFile,
    network: &Network,
    limit: Option<Periods>,
) -> anyhow::Result<(Option<Plan>, Vec<String>)> {
    file.warnings(network, limit).into_iter().for_each(warn);
    match file.plan(network, limit) {
        Ok(plan) => {
            if limit.is_none() {
                warn_of_own_limits(network, &plan);
            }
            Ok((Some(plan), Vec::new()))
        }
        Err(PlanFileError::Infeasible(invalid)) => {
            for violation in &invalid.violations {
                complain(format_args!("{}: {violation}", file.path().display()));
            }
            Ok((None, invalid.violations))
        }
        Err(error) => Err(bad_input(error)),
    }
}

/// A plan made for another limit may exceed a `max_service_time` that the network spells out.
fn warn_of_own_limits(network: &Network, plan: &Plan) {
    let mut late =
        network.instance().stages.iter().zip(plan.stages(network)).filter_map(|(stage, planned)| {
            stage.max_service_time.filter(|&most| planned.service_time.0 > most).map(|most| (planned, most))
        });
    if let Some((StagePlan { id, service_time, .. }, most)) = late.next() {
        let others = match late.count() {
            0 => String::new(),
            others => format!(" (likewise {})", count(others, "other stage")),
        };
        warn(format_args!(
            "stage {id:?} quotes {service_time}, above its max_service_time of {most}{others}; only --service-time limits stages with demand here"
        ));
    }
}

fn table(network: &Network, plan: Option<&Plan>, violations: &[String]) -> String {
    let title = plan_table::title(network);
    match plan {
        Some(plan) => format!(
            "{title}Feasible: cost {}, service time {}\n\n{}",
            number(plan.cost().0),
            plan.service_time(),
            plan_table::table(network, plan)
        ),
        None => format!("{title}Infeasible: the plan breaks {}.\n", count(violations.len(), "rule")),
    }
}
