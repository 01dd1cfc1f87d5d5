//! The single-site models.

use pyo3::prelude::*;
use pyo3::types::PyDict;
use stockfront::Periods;
use stockfront::command::site;
use stockfront::site::bullwhip::BullwhipSite;
use stockfront::site::push::{BackorderCost, PushSite, Simulation};
use stockfront::site::reorder::SafetyRule;

use crate::options::Options;
use crate::results::Shown;
use crate::run::on_pool;

#[pyfunction]
pub fn push(py: Python<'_>, options: Bound<'_, PyDict>) -> PyResult<Shown> {
    let (mut options, mut simulation) = (Options::new(options), Simulation::default());
    let backorder_cost = match (options.take("backorder_cost")?, options.take("backorder_cost_per_day")?) {
        (Some(cost), None) => BackorderCost::PerUnit(cost),
        (None, Some(cost)) => BackorderCost::PerUnitAndPeriod(cost),
        _ => return Err(options.refuse("give one of `backorder_cost` and `backorder_cost_per_day`")),
    };
    let site = PushSite {
        demand_rate: options.required("demand_rate")?,
        return_rate: options.required("return_rate")?,
        manufacturing_time: Periods(options.required("manufacturing_time")?),
        remanufacturing_time: Periods(options.required("remanufacturing_time")?),
        review_period: Periods(options.required("review_period")?),
        holding_cost: options.required("holding_cost")?,
        returned_holding_cost: options.required("returned_holding_cost")?,
        backorder_cost,
    };
    options.set("seed", &mut simulation.seed)?;
    options.set("cycles", &mut simulation.cycles)?;
    let levels: Vec<i64> = options.required("levels")?;
    on_pool(py, || Shown::of(&site::push(site, simulation, &levels)?))
}

#[pyfunction]
pub fn reorder(py: Python<'_>, schemes: &[u8], optimize: bool, paper_safety_factor: bool) -> PyResult<Shown> {
    on_pool(py, || {
        let schemes = site::read_schemes(schemes)?;
        let schemes = if optimize { schemes.without_given_quantities() } else { schemes };
        let rule = if paper_safety_factor { SafetyRule::Paper } else { SafetyRule::Optimal };
        Shown::of(&site::reorder(&schemes, rule)?)
    })
}

#[pyfunction]
pub fn bullwhip(py: Python<'_>, options: Bound<'_, PyDict>) -> PyResult<Shown> {
    let mut options = Options::new(options);
    let (tp, tr) = (Periods(options.required("tp")?), Periods(options.required("tr")?));
    let site = BullwhipSite { tp, tr, return_fraction: options.required("return_fraction")? };
    let (ti, tw) = (options.periods("ti")?, options.periods("tw")?);
    on_pool(py, || Shown::of(&site::bullwhip(site, ti, tw)?))
}
