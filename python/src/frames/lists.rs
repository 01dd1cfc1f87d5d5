//! Columns that are Python lists, for a table that Arrow cannot hold.

use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDate, PyDelta, PyDict, PyFloat, PyString};
use stockfront::sheet::Datum;

use super::{Batch, Cells, Owned, unreadable};

/// `date(1970, 1, 1).toordinal()`.
const ORDINAL_OF_1970: i32 = 719_163;

pub fn read(table: &str, columns: &Bound<'_, PyDict>) -> PyResult<(Vec<String>, Vec<Batch>)> {
    let (mut headings, mut cells, mut rows) = (Vec::new(), Vec::<Box<dyn Cells>>::new(), None);
    for (heading, values) in columns {
        let heading = heading.to_string();
        let values: Vec<Owned> = values.try_iter()?.map(|value| cell(&value?)).collect::<PyResult<_>>()?;
        let first = *rows.get_or_insert(values.len());
        if values.len() != first {
            let message = format!(
                "it has {} values, and the first column {first}; make them equally long",
                values.len()
            );
            return Err(unreadable(columns.py(), table, Some(&heading), &message));
        }
        headings.push(heading);
        cells.push(Box::new(values));
    }
    Ok((headings, vec![Batch { end: rows.unwrap_or_default(), columns: cells }]))
}

fn cell(value: &Bound<'_, PyAny>) -> PyResult<Owned> {
    let datum = if value.is_none() {
        Datum::Missing
    } else if let Ok(text) = value.cast::<PyString>() {
        return Ok(Owned::Text(text.to_string_lossy().into_owned()));
    } else if let Ok(number) = value.cast::<PyFloat>() {
        Datum::Number(number.value())
    } else if let Ok(flag) = value.cast::<PyBool>() {
        Datum::Flag(flag.is_true())
    } else if value.is_instance_of::<PyDate>() {
        // The missing date of pandas is a date too, but has no ordinal.
        let ordinal = value.call_method0("toordinal").and_then(|ordinal| ordinal.extract::<i32>());
        ordinal.map_or(Datum::Missing, |ordinal| Datum::Date(ordinal - ORDINAL_OF_1970))
    } else if value.is_instance_of::<PyDelta>() {
        Datum::Duration(value.call_method0("total_seconds")?.extract()?)
    } else if let Ok(number) = value.extract() {
        return Ok(Owned::whole(number));
    } else {
        // Such as a decimal. Its text is read as that of a CSV file would be.
        return Ok(Owned::Text(value.to_string()));
    };
    Ok(Owned::Other(datum))
}
