//! Reading a plan from a file: one of ours, or an outside solver's solution of an export.

mod entries;
mod json;
mod solution;
mod table;

use std::path::{Path, PathBuf};

use crate::network::Network;
use crate::plan::{InvalidPlan, Plan, Problem};
use crate::quantity::Periods;

/// Why a file gave no plan.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PlanFileError {
    /// The file does not give times to the stages of this network.
    #[error("{}: {reason}", path.display())]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// The place, the cause and the remedy.
        reason: String,
    },
    /// The file's times break the network's rules.
    #[error(transparent)]
    Infeasible(#[from] InvalidPlan),
}

/// What keeps a file from being read: the place, the cause and the remedy.
#[derive(Debug)]
struct Unreadable(String);

/// The inbound service time and the service time of each stage, in the order of the instance.
type StageTimes = Vec<(Periods, Periods)>;

/// Reads a plan, checks it and prices it exactly.
///
/// The file is the JSON, CSV or workbook of `stockfront solve`, the JSON or workbook of
/// `stockfront front`, or a solution of an [export](crate::program::write) from HiGHS, CBC, GLPK,
/// SCIP, Gurobi, CPLEX, GAMS or an AMPL solver. Its content tells which.
///
/// A `limit` holds for every stage with demand, and picks the point of a front. Without one those
/// stages may quote any service time, since a plan does not say which limit it was made for.
///
/// # Errors
///
/// If the file is not a plan of this network, or the plan breaks a rule.
pub fn read(
    path: impl AsRef<Path>,
    network: &Network,
    limit: Option<Periods>,
) -> Result<Plan, PlanFileError> {
    let path = path.as_ref();
    let times = read_times(path, Problem::new(network, limit))
        .map_err(|Unreadable(reason)| PlanFileError::Unreadable { path: path.to_owned(), reason })?;
    Ok(Plan::new(Problem::new(network, limit.or(Some(Periods(f64::MAX)))), &times)?)
}

fn read_times(path: &Path, problem: Problem<'_>) -> Result<StageTimes, Unreadable> {
    let bytes = std::fs::read(path).map_err(|cause| Unreadable(cause.to_string()))?;
    if bytes.starts_with(b"PK\x03\x04") {
        return entries::times(table::from_workbook(&bytes)?, problem);
    }
    let text = String::from_utf8_lossy(&bytes);
    let text = text.trim_start_matches('\u{feff}');
    if text.trim_start().starts_with('{') {
        entries::times(json::entries(text)?, problem)
    } else if table::is_csv(text) {
        entries::times(table::from_csv(text)?, problem)
    } else {
        solution::times(text, path, problem.network())
    }
}
