//! The single-site models.

use pyo3::prelude::*;
use pyo3::types::PyDict;
use stockfront::command::request::{BullwhipRequest, PushRequest, ReorderRequest};
use stockfront::command::site::read_schemes;

use crate::keywords::Keywords;
use crate::results::Shown;
use crate::run::on_pool;

#[pyfunction]
pub fn push(py: Python<'_>, options: Bound<'_, PyDict>) -> PyResult<Shown> {
    let request: PushRequest = Keywords::new(&options).request()?;
    on_pool(py, || Shown::of(&request.run()?))
}

#[pyfunction]
pub fn reorder(py: Python<'_>, schemes: &[u8], options: Bound<'_, PyDict>) -> PyResult<Shown> {
    let request: ReorderRequest = Keywords::new(&options).request()?;
    on_pool(py, || Shown::of(&request.run(read_schemes(schemes)?)?))
}

/// To leave out `ti` is to ask for the best.
#[pyfunction]
pub fn bullwhip(py: Python<'_>, options: Bound<'_, PyDict>) -> PyResult<Shown> {
    let mut request: BullwhipRequest = Keywords::new(&options).request()?;
    request.optimize |= request.ti.is_none();
    on_pool(py, || Shown::of(&request.run()?))
}
