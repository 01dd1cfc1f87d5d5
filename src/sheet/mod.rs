//! Tables of typed cells, written as CSV or as a workbook. Text always stays text.

use std::borrow::Cow;
use std::io;

use crate::quantity::{Cost, Periods};

/// A named table with one row of column names.
#[derive(Clone, Debug, PartialEq)]
pub struct Sheet {
    name: String,
    columns: Vec<String>,
    rows: Vec<Vec<Cell>>,
}

/// One value of a [`Sheet`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cell {
    /// No value.
    Empty,
    /// Text, whatever it looks like.
    Text(String),
    /// A number, at full precision.
    Number(f64),
    /// True or false.
    Flag(bool),
}

impl Sheet {
    /// A sheet with these columns and rows.
    pub fn new(name: &str, columns: &[&str], rows: impl IntoIterator<Item = Vec<Cell>>) -> Self {
        let columns = columns.iter().map(|&column| column.to_owned()).collect();
        Self { name: name.to_owned(), columns, rows: rows.into_iter().collect() }
    }

    /// Writes the sheet as CSV. Text that a spreadsheet would run as a formula gets an apostrophe in front.
    ///
    /// # Errors
    ///
    /// Those of `out`.
    pub fn write_csv(&self, out: &mut dyn io::Write) -> io::Result<()> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(&self.columns)?;
        for row in &self.rows {
            writer.write_record(row.iter().map(|cell| match cell {
                Cell::Empty => String::new(),
                Cell::Text(text) => guard(text).into_owned(),
                Cell::Number(number) => number.to_string(),
                Cell::Flag(flag) => flag.to_string(),
            }))?;
        }
        out.write_all(&writer.into_inner().map_err(csv::IntoInnerError::into_error)?)
    }
}

/// Writes the sheets as an xlsx workbook.
///
/// # Errors
///
/// Those of `out`, or a sheet beyond the limits of the format.
pub fn write_xlsx(sheets: &[Sheet], out: &mut dyn io::Write) -> io::Result<()> {
    out.write_all(&workbook(sheets).map_err(io::Error::other)?)
}

fn workbook(sheets: &[Sheet]) -> Result<Vec<u8>, rust_xlsxwriter::XlsxError> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    for sheet in sheets {
        let page = workbook.add_worksheet().set_name(&sheet.name)?;
        page.write_row(0, 0, &sheet.columns)?;
        for (row, cells) in (1..).zip(&sheet.rows) {
            for (column, cell) in (0..).zip(cells) {
                match cell {
                    Cell::Empty => continue,
                    Cell::Text(text) => page.write_string(row, column, text)?,
                    Cell::Number(number) => page.write_number(row, column, *number)?,
                    Cell::Flag(flag) => page.write_boolean(row, column, *flag)?,
                };
            }
        }
    }
    workbook.save_to_buffer()
}

fn looks_like_formula(text: &str) -> bool {
    text.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '\t', '\r'])
}

fn guard(text: &str) -> Cow<'_, str> {
    if looks_like_formula(text) { format!("'{text}").into() } else { text.into() }
}

/// The text that a CSV field of ours stands for.
pub(crate) fn unguard(field: &str) -> &str {
    field.strip_prefix('\'').filter(|text| looks_like_formula(text)).unwrap_or(field)
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        if text.is_empty() { Self::Empty } else { Self::Text(text) }
    }
}

impl From<f64> for Cell {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<usize> for Cell {
    fn from(count: usize) -> Self {
        Self::Number(count as f64)
    }
}

impl From<Periods> for Cell {
    fn from(time: Periods) -> Self {
        Self::Number(time.0)
    }
}

impl From<Cost> for Cell {
    fn from(cost: Cost) -> Self {
        Self::Number(cost.0)
    }
}

impl From<bool> for Cell {
    fn from(flag: bool) -> Self {
        Self::Flag(flag)
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Empty, Into::into)
    }
}
