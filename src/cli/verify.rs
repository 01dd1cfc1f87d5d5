//! `stockfront verify`.

use serde::Serialize;
use stockfront::sheet::Sheet;
use stockfront::solver::{Budget, Enumeration, Solution, Status};
use stockfront::{Cost, Periods};

use super::exit::{Exit, complain};
use super::limit_args::{self, BudgetArgs, RangeArgs};
use super::network_args::NetworkArgs;
use super::output::OutputArgs;
use super::solver_args::SolverArgs;
use super::text::Align::{Left, Right};
use super::text::{self, count};

/// Check a solver against exact enumeration at each limit, on a small network
#[derive(clap::Args)]
#[command(after_help = "Example:\n  stockfront verify instances/minner-1.yaml")]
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
}

#[derive(Serialize)]
struct Verification {
    solver: String,
    verified: bool,
    points: Vec<Comparison>,
}

#[derive(Serialize)]
struct Comparison {
    limit: Periods,
    enumeration_status: Status,
    enumeration_cost: Option<Cost>,
    status: Status,
    cost: Option<Cost>,
    verdict: &'static str,
}

const AGREE: &str = "agree";

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        self.output.check(&[&self.network.file])?;
        let solver = self.solver.solver()?;
        let network = self.network.load()?;
        let budget = self.budget.budget()?;
        let mut sweep = self.range.sweep();
        let reference = limit_args::sweep(sweep, &network, &Enumeration, &budget)?;
        sweep.to = reference.points.last().map(|point| point.limit).or(sweep.to);
        let tested = limit_args::sweep(sweep, &network, &*solver, &budget)?;

        let pairs = reference.points.iter().zip(&tested.points).filter(|(a, b)| a.limit == b.limit);
        let points: Vec<_> =
            pairs.map(|(a, b)| compare(a.limit, &a.solution, &b.solution, &budget)).collect();
        let verified =
            reference.complete && tested.complete && points.iter().all(|point| point.verdict == AGREE);
        let result = Verification { solver: solver.name(), verified, points };
        self.output.emit(|| result.table(), &result, || vec![result.sheet()])?;
        if !verified {
            complain(format_args!(
                "{} is not verified: it differs from enumeration, or one of them gave no proof",
                result.solver
            ));
        }
        Ok(if verified { Exit::Done } else { Exit::Failure })
    }
}

fn compare(limit: Periods, reference: &Solution, tested: &Solution, budget: &Budget) -> Comparison {
    let verdict = if reference.contradicts(tested, budget) {
        "differ"
    } else if reference.is_proved() && tested.is_proved() {
        AGREE
    } else {
        "not proved"
    };
    Comparison {
        limit,
        enumeration_status: reference.status(),
        enumeration_cost: reference.cost(),
        status: tested.status(),
        cost: tested.cost(),
        verdict,
    }
}

impl Verification {
    fn table(&self) -> String {
        let outcome = |status: Status, cost: Option<Cost>| {
            cost.map_or_else(|| status.to_string(), |cost| format!("{cost:.6}"))
        };
        let row = |point: &Comparison| {
            vec![
                point.limit.to_string(),
                outcome(point.enumeration_status, point.enumeration_cost),
                outcome(point.status, point.cost),
                point.verdict.to_owned(),
            ]
        };
        let columns =
            [("limit", Right), ("enumeration", Right), (self.solver.as_str(), Right), ("verdict", Left)];
        let agreed = self.points.iter().filter(|point| point.verdict == AGREE).count();
        let table = text::table(&columns, &self.points.iter().map(row).collect::<Vec<_>>());
        format!("{table}\nAgreement at {agreed} of {}.\n", count(self.points.len(), "limit"))
    }

    fn sheet(&self) -> Sheet {
        let row = |point: &Comparison| {
            vec![
                point.limit.into(),
                point.enumeration_status.to_string().into(),
                point.enumeration_cost.into(),
                point.status.to_string().into(),
                point.cost.into(),
                point.verdict.into(),
            ]
        };
        let columns = ["limit", "enumeration_status", "enumeration_cost", "status", "cost", "verdict"];
        Sheet::new("verify", &columns, self.points.iter().map(row))
    }
}
