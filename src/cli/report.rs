//! `stockfront report`.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use stockfront::front::Front;
use stockfront::network::Network;
use stockfront::report::{Report, return_variants};
use stockfront::solver::{Budget, Solver};

use super::console::{note, warn};
use super::exit::{Exit, bad_input};
use super::files::{self, check_ending, check_files, svg_file, writable};
use super::limit_args::{self, BudgetArgs, RangeArgs};
use super::network_args::NetworkArgs;
use super::solver_args::SolverArgs;

/// Write the front and its plans as one page that works offline
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront report instances/electronics.yaml -o report.html
  stockfront report instances/electronics.yaml --to 30 -o report.html --plot fronts.svg")]
pub struct Args {
    /// Write the page to this file instead of standard output
    #[arg(long, short, value_name = "FILE.html", value_parser = writable)]
    output: Option<PathBuf>,

    /// Also draw the fronts in this file
    #[arg(long, value_name = "FILE.svg", value_parser = svg_file)]
    plot: Option<PathBuf>,

    /// The page's title [default: the network's name, else the file's]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,

    /// Leave out the fronts without returns, which saves solving them
    #[arg(long)]
    no_comparison: bool,

    #[command(flatten)]
    network: NetworkArgs,
    #[command(flatten)]
    range: RangeArgs,
    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    budget: BudgetArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        self.check()?;
        let solver = self.solver.solver()?;
        let network = self.network.load()?;
        let budget = self.budget.budget()?;
        let front = limit_args::sweep(self.range.sweep(), &network, &*solver, &budget)?;
        let comparisons = self.comparisons(&network, &front, &*solver, &budget);

        let file_name = self.network.file.file_stem().unwrap_or_default().to_string_lossy();
        let title = self.title.as_deref().or(network.name()).unwrap_or(&file_name);
        let mut report = Report::new(&network, &front).with_title(title);
        for (name, other) in &comparisons {
            report = report.with_comparison(*name, other);
        }
        let page = report.html();
        files::write(self.output.as_deref(), |out| out.write_all(page.as_bytes()))?;
        if let Some(path) = &self.plot {
            files::write(Some(path), |out| out.write_all(report.front_svg().as_bytes()))?;
        }
        if let Some(path) = self.output.as_ref().filter(|path| path.is_file()) {
            note(format_args!(
                "Wrote {} ({} kB); open it in a browser.",
                path.display(),
                page.len().div_ceil(1000)
            ));
        }
        Ok(super::front::conclude(&front))
    }

    fn check(&self) -> anyhow::Result<()> {
        if self.output.is_none() && io::stdout().is_terminal() {
            return Err(bad_input("a page cannot be shown in a terminal; add -o FILE.html"));
        }
        check_files(&[&self.network.file], self.output.iter().chain(&self.plot).map(PathBuf::as_path))?;
        check_ending(self.output.as_deref(), &["html", "htm"], "end the name in .html")
    }

    /// The fronts without returns, over the same limits. One that fails does not cost the page.
    fn comparisons(
        &self,
        network: &Network,
        front: &Front,
        solver: &dyn Solver,
        budget: &Budget,
    ) -> Vec<(&'static str, Front)> {
        let Some(last) = front.points.last().filter(|_| !self.no_comparison) else { return Vec::new() };
        let mut sweep = self.range.sweep();
        (sweep.from, sweep.to) = (Some(front.points[0].limit), Some(last.limit));
        let solve = |(name, which): (&'static str, _)| {
            let other = Network::new(network.instance().clone().without_returns(which))
                .map_err(anyhow::Error::from)
                .and_then(|variant| limit_args::sweep(sweep, &variant, solver, budget))
                .inspect_err(|error| {
                    warn(format_args!("the front {} is left out: {error}", name.to_lowercase()))
                })
                .ok()?;
            if !other.complete {
                warn(format_args!("the front {} is incomplete", name.to_lowercase()));
            }
            (!other.points.is_empty()).then_some((name, other))
        };
        return_variants(network).into_iter().filter_map(solve).collect()
    }
}
