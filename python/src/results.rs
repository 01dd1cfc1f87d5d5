//! Results as plain values. A plan and a front stay in Rust until a part of them is asked for.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use serde::Serialize;
use stockfront::command::request::SolveRequest;
use stockfront::command::{self, Answer, Ending, Error, Findings};
use stockfront::diagnostic::{Message, Severity};
use stockfront::report::{Report, plan_svg};
use stockfront::sheet::{Cell, Sheet};

use crate::case::Case;
use crate::errors::{as_keyword, worded};
use crate::keywords::Keywords;
use crate::run::guarded;

/// The name of a table, and a list for each heading.
pub type Columns<'py> = (String, Bound<'py, PyDict>);

/// The warnings of the work, and why it has failed, if it has.
pub type Diagnostics = (Vec<String>, Option<String>);

pub fn json(value: &impl Serialize) -> Result<String, Error> {
    serde_json::to_string(value).map_err(|cause| Error::Failed(cause.to_string()))
}

pub fn columns<'py>(py: Python<'py>, sheet: &Sheet) -> PyResult<Columns<'py>> {
    let table = PyDict::new(py);
    for (place, heading) in sheet.columns().iter().enumerate() {
        let value = |row: &Vec<Cell>| match row.get(place) {
            Some(Cell::Text(text)) => text.into_py_any(py),
            Some(Cell::Number(number)) => number.into_py_any(py),
            Some(Cell::Flag(flag)) => flag.into_py_any(py),
            _ => Ok(py.None()),
        };
        table.set_item(heading, sheet.rows().iter().map(value).collect::<PyResult<Vec<_>>>()?)?;
    }
    Ok((sheet.name().to_owned(), table))
}

/// That no plan exists is a result, so it is only a warning.
pub fn diagnostics(findings: &Findings) -> Diagnostics {
    let has_failed = findings.ending == Ending::Failed;
    let (mut warnings, mut errors) = (Vec::new(), Vec::new());
    for diagnostic in findings.diagnostics() {
        let is_raised = has_failed && diagnostic.severity == Severity::Error;
        let texts = if is_raised { &mut errors } else { &mut warnings };
        texts.push(worded(diagnostic));
    }
    (warnings, has_failed.then(|| errors.join("\n")))
}

/// All that a result shows.
pub struct Shown {
    json: String,
    text: String,
    sheets: Vec<Sheet>,
    diagnostics: Diagnostics,
}

impl Shown {
    pub fn of(answer: &impl Answer) -> Result<Self, Error> {
        Ok(Self {
            json: json(answer)?,
            text: answer.text(),
            sheets: answer.sheets(),
            diagnostics: diagnostics(answer.findings()),
        })
    }

    /// Also shows the warnings of the network, which only a check gives in full.
    pub fn with_network_warnings(mut self, findings: &Findings) -> Self {
        self.diagnostics.0.splice(0..0, findings.network_diagnostics().iter().map(worded));
        self
    }
}

impl<'py> IntoPyObject<'py> for Shown {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        (self.json, self.text, tables(py, &self.sheets)?, self.diagnostics).into_bound_py_any(py)
    }
}

fn tables<'py>(py: Python<'py>, sheets: &[Sheet]) -> PyResult<Vec<Columns<'py>>> {
    sheets.iter().map(|sheet| columns(py, sheet)).collect()
}

/// The cheapest plan at one limit.
#[pyclass(frozen, module = "stockfront._core")]
pub struct Solved(pub command::Solved);

/// The status, cost, bound, gap and service time, and why the solve stopped.
type Summary = (String, Option<f64>, Option<f64>, Option<f64>, Option<f64>, Option<String>);

#[pymethods]
impl Solved {
    fn summary(&self) -> Summary {
        let solution = self.0.solution();
        let (cost, bound) = (solution.cost().map(|cost| cost.0), solution.bound().map(|bound| bound.0));
        let service_time = solution.plan().map(|plan| plan.service_time().0);
        (
            solution.status().to_string(),
            cost,
            bound,
            solution.gap(),
            service_time,
            solution.stop().map(|stop| Message::decode(&stop.to_string()).worded(as_keyword)),
        )
    }

    fn diagnostics(&self) -> Diagnostics {
        diagnostics(self.0.findings())
    }

    fn with_view(&self, py: Python<'_>, options: Bound<'_, PyDict>) -> PyResult<Self> {
        let view = Keywords::new(&options).request::<SolveRequest>()?.view;
        guarded(py, || self.0.clone().with_view(view).map(Self))
    }

    fn json(&self, py: Python<'_>) -> PyResult<String> {
        guarded(py, || json(&self.0))
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        guarded(py, || Ok(self.0.text()))
    }

    fn tables<'py>(&self, py: Python<'py>) -> PyResult<Vec<Columns<'py>>> {
        tables(py, &guarded(py, || Ok(self.0.sheets()))?)
    }

    fn svg(&self, py: Python<'_>) -> PyResult<Option<String>> {
        guarded(py, || Ok(self.0.solution().plan().map(|plan| plan_svg(self.0.case().network(), plan))))
    }

    fn pack(&self) -> Vec<u8> {
        self.0.pack()
    }
}

/// The cheapest plan at each limit.
#[pyclass(frozen, module = "stockfront._core")]
pub struct Swept(pub command::Swept);

#[pymethods]
impl Swept {
    fn complete(&self) -> bool {
        self.0.front().complete
    }

    /// The limit of each point, whether it is efficient, and its plan.
    fn points(&self) -> Vec<(f64, bool, Solved)> {
        let points = self.0.front().points.iter().enumerate();
        points
            .filter_map(|(index, point)| Some((point.limit.0, point.efficient, Solved(self.0.point(index)?))))
            .collect()
    }

    fn diagnostics(&self) -> Diagnostics {
        diagnostics(self.0.findings())
    }

    fn json(&self, py: Python<'_>) -> PyResult<String> {
        guarded(py, || json(&self.0))
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        guarded(py, || Ok(self.0.text()))
    }

    /// The points, and with `plans` also the far longer table of each stage at each limit.
    fn tables<'py>(&self, py: Python<'py>, plans: bool) -> PyResult<Vec<Columns<'py>>> {
        tables(
            py,
            &guarded(py, || {
                Ok(Vec::from_iter([self.0.sheet()].into_iter().chain(plans.then(|| self.0.plans()))))
            })?,
        )
    }

    fn svg(&self, py: Python<'_>) -> PyResult<String> {
        guarded(py, || Ok(Report::new(self.0.case().network(), self.0.front()).front_svg()))
    }

    fn pack(&self) -> Vec<u8> {
        self.0.pack()
    }
}

#[pyfunction]
pub fn unpack_solved(py: Python<'_>, case: &Case, packed: &[u8]) -> PyResult<Solved> {
    guarded(py, || command::Solved::unpack(&case.0, packed).map(Solved))
}

#[pyfunction]
pub fn unpack_swept(py: Python<'_>, case: &Case, packed: &[u8]) -> PyResult<Swept> {
    guarded(py, || command::Swept::unpack(&case.0, packed).map(Swept))
}
