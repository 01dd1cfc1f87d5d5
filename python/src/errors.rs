//! The library's errors and warnings in Python's words.

use pyo3::prelude::*;
use pyo3::types::PyTuple;
use stockfront::command::Error;
use stockfront::diagnostic::{Diagnostic, Severity};
use stockfront::remedy::Remedy;

/// The keyword for an option.
pub fn keyword(option: &str) -> &str {
    match option {
        "from" => "from_",
        "level" => "levels",
        _ => option,
    }
}

/// A remedy as a keyword argument, such as `time_step="auto"`.
pub fn as_keyword(remedy: &Remedy) -> String {
    let name = keyword(remedy.setting.name());
    match remedy.value.as_deref() {
        None => format!("`{name}`"),
        Some(value) if value.parse::<f64>().is_ok_and(f64::is_finite) => format!("{name}={value}"),
        Some(value) => format!("{name}={}", serde_json::Value::from(value)),
    }
}

pub fn worded(diagnostic: &Diagnostic) -> String {
    diagnostic.worded(as_keyword)
}

/// An exception of a class in `stockfront.errors`.
pub fn exception<'py>(
    py: Python<'py>,
    class: &str,
    arguments: impl IntoPyObject<'py, Target = PyTuple> + pyo3::call::PyCallArgs<'py>,
) -> PyErr {
    let made = py.import("stockfront.errors").and_then(|errors| errors.call_method1(class, arguments));
    made.map_or_else(|failure| failure, PyErr::from_value)
}

/// Gives a `SettingWarning` for each.
pub fn warn(py: Python<'_>, warnings: &[Diagnostic]) -> PyResult<()> {
    if warnings.is_empty() {
        return Ok(());
    }
    let messages = Vec::from_iter(warnings.iter().map(worded));
    let errors = py.import("stockfront.errors")?;
    errors.call_method1("warn", (messages, errors.getattr("SettingWarning")?)).map(drop)
}

/// The fields of `stockfront.Fault`.
type Fault = (String, String, Option<String>, Option<u32>, Option<String>);

fn fault(Diagnostic { place, message, .. }: Diagnostic) -> Fault {
    (place.name.worded(as_keyword), message.worded(as_keyword), place.table, place.row, place.column)
}

pub fn raised(py: Python<'_>, error: &Error) -> PyErr {
    let message = error.worded(as_keyword);
    match error {
        Error::Input(_) => {
            let causes = error.diagnostics().into_iter().filter(|cause| cause.severity == Severity::Error);
            exception(py, "InputError", (message, Vec::from_iter(causes.map(fault))))
        }
        Error::Instance(_) => exception(py, "InputError", (message,)),
        Error::Plan(_) | Error::PlanFile(_) => exception(py, "PlanError", (message,)),
        Error::Write { .. } => exception(py, "WriteError", (message,)),
        _ if error.is_bad_input() => exception(py, "SettingError", (message,)),
        _ => exception(py, "SolverError", (message,)),
    }
}
