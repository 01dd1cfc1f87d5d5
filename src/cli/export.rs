//! `stockfront export`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use stockfront::Periods;
use stockfront::formulation::{Model, ModelError};
use stockfront::front::Sweep;
use stockfront::network::Network;
use stockfront::plan::Problem;
use stockfront::program::write::{Export, Format};
use stockfront::solver::{Budget, Native, linear_model};

use super::console::{progress_bar, warn};
use super::exit::{Exit, bad_input, complain};
use super::files::{self, check_files, writable};
use super::limit_args::{BudgetArgs, LimitArgs, RangeArgs};
use super::network_args::NetworkArgs;
use super::solver_args::ModelArgs;
use super::text::{number, printable};

/// Write the model for another solver
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront export instances/electronics.yaml --service-time 10 -o model.lp
  stockfront export instances/electronics.yaml --formulation paper --nonlinear -o model.gms
  stockfront export instances/electronics.yaml --to 20 --step 10 -o model.mps

With a range, each limit gets a file: model-0.mps, model-10.mps, model-20.mps.
`stockfront evaluate` reads the solver's solution file.")]
#[command(mut_arg("service_time", |arg| arg.conflicts_with_all(["from", "to", "step"])))]
#[command(mut_arg("time_limit", |arg| arg.help("Stop the search for exact breakpoints after this long")))]
pub struct Args {
    /// The file to write: .lp (CPLEX LP), .mps (free MPS), .nl (AMPL, with .row and .col) or .gms (GAMS)
    #[arg(long, short, value_name = "FILE", value_parser = writable)]
    output: PathBuf,
    /// Keep the true square roots; an .lp file gets quadratic rows
    #[arg(long)]
    nonlinear: bool,
    #[command(flatten)]
    limit: LimitArgs,
    #[command(flatten)]
    network: NetworkArgs,
    #[command(flatten)]
    model: ModelArgs,
    #[command(flatten)]
    range: RangeArgs,
    #[command(flatten)]
    budget: BudgetArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        let format = self.format()?;
        let network = self.network.load()?;
        let budget = self.budget.budget()?;
        let files = self.files(&network, &budget)?;
        let mut paths: Vec<PathBuf> = files.iter().map(|(_, path)| path.clone()).collect();
        if format == Format::Nl {
            paths.extend(files.iter().flat_map(|(_, path)| name_files(path)));
        }
        check_files(&[&self.network.file], paths.iter().map(PathBuf::as_path))?;
        let bar = progress_bar("files");
        bar.set_length(files.len() as u64);
        let mut exit = Exit::Infeasible;
        for (limit, path) in bar.wrap_iter(files.iter()) {
            let outcome = self.build(Problem::new(&network, *limit), &budget);
            if budget.interrupt.is_raised() {
                return Ok(Exit::Interrupted);
            }
            match outcome {
                Ok(model) => {
                    write(&Export::new(model.program(), &network), format, path)?;
                    bar.suspend(|| self.describe(&model, path))?;
                    exit = Exit::Done;
                }
                Err(ModelError::Infeasible(conflict)) => {
                    let message = format!("{} is not written, as no plan exists: {conflict}", path.display());
                    bar.suspend(|| if files.len() == 1 { complain(message) } else { warn(message) });
                }
                Err(refusal) => return Err(bad_input(refusal)),
            }
        }
        if exit == Exit::Infeasible && files.len() > 1 {
            complain("no plan exists at any limit of the range");
        }
        Ok(exit)
    }

    fn format(&self) -> anyhow::Result<Format> {
        let path = self.output.display();
        match Format::of_path(&self.output) {
            None => {
                Err(bad_input(format!("{path}: the ending gives the format; use .lp, .mps, .nl or .gms")))
            }
            Some(Format::Mps) if self.nonlinear => Err(bad_input(format!(
                "{path}: MPS cannot hold square roots; with --nonlinear use .nl, .gms or .lp"
            ))),
            Some(format) => Ok(format),
        }
    }

    /// Each limit with its file.
    fn files(&self, network: &Network, budget: &Budget) -> anyhow::Result<Vec<(Option<Periods>, PathBuf)>> {
        let sweep = self.range.sweep();
        if sweep == Sweep::default() {
            return Ok(vec![(self.limit.service_time, self.output.clone())]);
        }
        // Only an open end needs solves, to find the limit that reaches the least cost.
        let budget =
            if sweep.to.is_some() { budget.clone().with_time_limit(Duration::ZERO) } else { budget.clone() };
        let file = |limit: Periods| {
            let mut name = self.output.file_stem().unwrap_or_default().to_owned();
            name.push(format!("-{limit}."));
            name.push(self.output.extension().unwrap_or_default());
            (Some(limit), self.output.with_file_name(name))
        };
        Ok(sweep.run(network, &Native, &budget)?.points.iter().map(|point| file(point.limit)).collect())
    }

    fn build(&self, problem: Problem<'_>, budget: &Budget) -> Result<Model, ModelError> {
        let options = self.model.options();
        if self.nonlinear {
            Model::nonlinear(problem, &options)
        } else {
            linear_model(problem, &options, budget)
        }
    }

    fn describe(&self, model: &Model, path: &Path) -> anyhow::Result<()> {
        let path = printable(&path.display().to_string());
        let kind = if self.nonlinear { "MINLP" } else { "MILP" };
        let error = number(model.worst_error().0);
        let accuracy = if model.worst_error().0 == 0.0 {
            "exact".to_owned()
        } else if model.is_exact_at_optimum() {
            format!("exact at the optimum, worst-case error {error} elsewhere")
        } else {
            if self.model.options().breakpoints.is_none() {
                warn(format_args!(
                    "{path}: the breakpoints are not proved exact; allow time with --time-limit, or use --formulation indexed"
                ));
            }
            format!("worst-case error {error}")
        };
        let scale = match model.objective_scale() {
            1.0 => String::new(),
            scale => format!("; the objective is the cost times {scale:e}"),
        };
        files::write(None, |out| {
            writeln!(out, "{path}: {kind} with {}{scale}; {accuracy}", model.program().size())
        })
    }
}

/// The files beside an `.nl` file that name its columns and its rows.
fn name_files(path: &Path) -> [PathBuf; 2] {
    ["col", "row"].map(|ending| path.with_extension(ending))
}

fn write(export: &Export<'_>, format: Format, path: &Path) -> anyhow::Result<()> {
    if format == Format::Nl {
        let [columns, rows] = name_files(path);
        files::write(Some(&columns), |out| export.write_column_names(out))?;
        files::write(Some(&rows), |out| export.write_row_names(out))?;
    }
    files::write(Some(path), |out| export.write(format, out))
}
