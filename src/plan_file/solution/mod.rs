//! An outside solver's solution of an export.

mod ampl;
mod dialects;

use std::collections::HashMap;
use std::path::Path;

use super::Unreadable;
use crate::network::Network;
use crate::program::Names;
use crate::program::write::{MARKER_PREFIX, marker};
use crate::quantity::Periods;

/// How far from a whole number a solver's integer may lie.
const INTEGER_TOLERANCE: f64 = 1e-3;

/// The inbound service time and the service time of each stage.
type StageTimes = Vec<(Periods, Periods)>;

/// The columns that a file names, with their values as it spells them.
type Values<'a> = Vec<(&'a str, &'a str)>;

pub(super) fn times(text: &str, path: &Path, network: &Network) -> Result<StageTimes, Unreadable> {
    if ampl::is_solution(text) {
        times_of(&ampl::values(text, &ampl::column_names(path)?)?, network)
    } else if text.trim_start().starts_with('<') {
        let document = roxmltree::Document::parse(text.trim_start());
        times_of(&dialects::cplex(&document.map_err(|_| unknown_kind())?)?, network)
    } else {
        let values = dialects::values(text)?;
        // Solvers end every line, and the names that are lost would pass for zeros.
        if text.ends_with('\n') { times_of(&values, network) } else { Err(cut_short()) }
    }
}

fn times_of(values: &Values<'_>, network: &Network) -> Result<StageTimes, Unreadable> {
    let names = Names::new(network);
    let mut by_name = HashMap::with_capacity(values.len());
    if let Some((name, _)) = values.iter().find(|&&(name, value)| by_name.insert(name, value).is_some()) {
        return Err(Unreadable(format!("it gives the column {name:?} twice; keep one solution in the file")));
    }
    let whole = is_whole_solution(&by_name, &marker(network, &names))?;
    let time = |name: String| {
        let Some(&text) = by_name.get(name.as_str()).or(whole.then_some(&"0")) else {
            return Err(Unreadable(format!(
                "it has no value for {name}, so it is cut short or belongs to another model; solve an export of this network"
            )));
        };
        let steps = text.parse().ok().filter(|steps: &f64| steps.is_finite());
        let steps = steps.ok_or_else(|| Unreadable(format!("{name} is {text:?}, which is not a number")))?;
        if (steps - steps.round()).abs() > INTEGER_TOLERANCE {
            return Err(Unreadable(format!(
                "{name} is {steps}, which is not a whole number of time steps; solve the model with its integers, not its relaxation"
            )));
        }
        Ok(network.grid().fractional_periods(steps.round()))
    };
    (0..network.nodes().len())
        .map(|stage| Ok((time(names.inbound(stage))?, time(names.service(stage))?)))
        .collect()
}

/// Solvers leave out zeros. Only the column fixed at 1 shows that a missing name is a zero, and not
/// the sign of a foreign file.
fn is_whole_solution(values: &HashMap<&str, &str>, marker: &str) -> Result<bool, Unreadable> {
    match values.get(marker) {
        Some(value) if value.parse().is_ok_and(|one: f64| (one - 1.0).abs() <= INTEGER_TOLERANCE) => Ok(true),
        Some(value) => Err(no_solution(&format!("{marker} is {value}, not 1"))),
        None if values.keys().any(|name| name.starts_with(MARKER_PREFIX)) => Err(Unreadable(
            "it solves a model with other stage ids or another time step; give the network and the --time-step of the export"
                .to_owned(),
        )),
        None => Ok(false),
    }
}

fn no_solution(status: &str) -> Unreadable {
    Unreadable(format!(
        "it holds no feasible solution ({status:?}); see the solver's log, or give it more time"
    ))
}

fn cut_short() -> Unreadable {
    Unreadable("it is cut short; solve the model again".to_owned())
}

fn unknown_kind() -> Unreadable {
    Unreadable(
        "it is not a plan; give the JSON, CSV or xlsx of `solve`, or a solution file of HiGHS, CBC, GLPK, SCIP, Gurobi or CPLEX"
            .to_owned(),
    )
}
