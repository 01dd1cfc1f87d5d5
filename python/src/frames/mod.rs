//! Python's tables as frames that the library reads: through the Arrow C interface, or as lists.

mod arrow;
mod lists;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use stockfront::sheet::{Datum, Frame};

use crate::errors::exception;

/// A run of cells of one column.
trait Cells: Send + Sync {
    fn get(&self, row: usize) -> Datum<'_>;
}

/// Rows that are stored together.
struct Batch {
    /// The row after its last.
    end: usize,
    columns: Vec<Box<dyn Cells>>,
}

pub struct Table {
    name: String,
    headings: Vec<String>,
    batches: Vec<Batch>,
}

impl Table {
    /// `source` is a dictionary of equally long lists, or the capsule of an Arrow stream.
    pub fn new(name: String, source: &Bound<'_, PyAny>) -> PyResult<Self> {
        let (headings, batches) = match source.cast::<PyDict>() {
            Ok(columns) => lists::read(&name, columns)?,
            Err(_) => arrow::read(&name, source)?,
        };
        Ok(Self { name, headings, batches })
    }
}

fn unreadable(py: Python<'_>, table: &str, column: Option<&str>, message: &str) -> PyErr {
    let place =
        format!("table {table}{}", column.map_or_else(String::new, |column| format!(", column {column:?}")));
    exception(
        py,
        "InputError",
        (format!("{place}: {message}"), vec![(&place, message, table, None::<u32>, column)]),
    )
}

impl Frame for Table {
    fn name(&self) -> &str {
        &self.name
    }

    fn columns(&self) -> &[String] {
        &self.headings
    }

    fn row_count(&self) -> usize {
        self.batches.last().map_or(0, |batch| batch.end)
    }

    fn cell(&self, row: usize, column: usize) -> Datum<'_> {
        let place = self.batches.partition_point(|batch| batch.end <= row);
        let start = place.checked_sub(1).map_or(0, |before| self.batches[before].end);
        let cells = self.batches.get(place).and_then(|batch| batch.columns.get(column));
        cells.map_or(Datum::Missing, |cells| cells.get(row - start))
    }
}

/// A cell that holds its own text.
enum Owned {
    Text(String),
    Other(Datum<'static>),
}

impl Owned {
    const MISSING: Self = Self::Other(Datum::Missing);

    /// A float would change the last digits of a long id.
    fn whole(number: i128) -> Self {
        let is_exact = number.unsigned_abs() < 1 << f64::MANTISSA_DIGITS;
        if is_exact { Self::Other(Datum::Number(number as f64)) } else { Self::Text(number.to_string()) }
    }
}

impl Cells for Vec<Owned> {
    fn get(&self, row: usize) -> Datum<'_> {
        match &self[row] {
            Owned::Text(text) => Datum::Text(text),
            Owned::Other(datum) => *datum,
        }
    }
}
