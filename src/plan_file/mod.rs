//! Reading a plan from a file: one of ours, or an outside solver's solution of an export.

mod entries;
mod json;
mod solution;
mod table;

use std::path::{Path, PathBuf};

use crate::network::Network;
use crate::plan::{InvalidPlan, Plan, Problem};
use crate::quantity::Periods;
use crate::sheet::read::{self, Decoder, Workbook, read_file};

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

impl From<read::Unreadable> for Unreadable {
    fn from(read::Unreadable { line, message }: read::Unreadable) -> Self {
        Self(if line == 0 { message } else { format!("line {line}: {message}") })
    }
}

/// The stock that a file gives a stage, whatever its times call for.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct StatedStock {
    /// The safety stock, if the file has it.
    pub safety_stock: Option<f64>,
    /// The base stock, if the file has it.
    pub base_stock: Option<f64>,
}

/// What a file says about each stage, in the order of the instance.
struct Stated {
    /// The inbound service time and the service time.
    times: Vec<(Periods, Periods)>,
    stocks: Vec<StatedStock>,
}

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
    let times = stated(path.as_ref(), Problem::new(network, limit))?.times;
    Ok(Plan::new(Problem::new(network, limit.or(Some(Periods(f64::MAX)))), &times)?)
}

/// The stocks that a plan's file states, in the order of the instance. [`read`] works them out anew.
///
/// # Errors
///
/// If the file is not a plan of this network.
pub fn read_stocks(
    path: impl AsRef<Path>,
    network: &Network,
    limit: Option<Periods>,
) -> Result<Vec<StatedStock>, PlanFileError> {
    Ok(stated(path.as_ref(), Problem::new(network, limit))?.stocks)
}

fn stated(path: &Path, problem: Problem<'_>) -> Result<Stated, PlanFileError> {
    parse(path, problem)
        .map_err(|Unreadable(reason)| PlanFileError::Unreadable { path: path.to_owned(), reason })
}

fn parse(path: &Path, problem: Problem<'_>) -> Result<Stated, Unreadable> {
    let bytes = read_file(path)?;
    if Workbook::recognises(&bytes) {
        return entries::stated(table::from_workbook(&bytes)?, problem);
    }
    let text = &*Decoder::new(None).decode(&bytes)?.text;
    if text.trim_start().starts_with('{') {
        entries::stated(json::entries(text)?, problem)
    } else if table::is_csv(text) {
        entries::stated(table::from_csv(text)?, problem)
    } else {
        let times = solution::times(text, path, problem.network())?;
        Ok(Stated { stocks: vec![StatedStock::default(); times.len()], times })
    }
}
