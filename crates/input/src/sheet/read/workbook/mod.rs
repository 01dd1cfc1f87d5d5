//! Workbooks: xlsx, xls and ods, told apart by their content.

mod formulas;
mod ods;

use std::fmt::Display;
use std::io::{self, Cursor, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Data, DataRef, Dimensions, Reader, SheetType, Xls, XlsError, XlsOptions, Xlsx, XlsxError};
use zip::ZipArchive;

use super::{Expansion, MAX_FILE_SIZE, Table, Unreadable, Value};
use formulas::{Calculation, Formulas};
use ods::Ods;

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

/// An xls file is read whole, with the empty cells between its values.
const MAX_XLS_CELLS: usize = 4_000_000;

type Bytes<'a> = Cursor<&'a [u8]>;

/// An open workbook.
#[doc(hidden)]
pub struct Workbook<'a>(Form<'a>);

enum Form<'a> {
    Xlsx(Box<Xlsx<Bytes<'a>>>, Calculation),
    Xls(Box<Xls<Bytes<'a>>>, Calculation),
    Ods(Ods),
}

impl<'a> Workbook<'a> {
    /// Whether `bytes` begin as a workbook does.
    pub fn recognises(bytes: &[u8]) -> bool {
        bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
    }

    pub fn open(bytes: &'a [u8]) -> Result<Self, Unreadable> {
        guarded(|| if bytes.starts_with(ZIP) { open_zip(bytes) } else { open_xls(bytes) }).map(Self)
    }

    /// The names of the sheets that hold cells.
    pub fn names(&self) -> Vec<String> {
        let sheets = match &self.0 {
            Form::Xlsx(book, _) => book.sheets_metadata(),
            Form::Xls(book, _) => book.sheets_metadata(),
            Form::Ods(book) => return book.names(),
        };
        sheets
            .iter()
            .filter(|sheet| sheet.typ == SheetType::WorkSheet)
            .map(|sheet| sheet.name.clone())
            .collect()
    }

    pub fn table(&mut self, name: &str, spent: &mut Expansion) -> Result<Table, Unreadable> {
        guarded(|| {
            let (mut table, merged) = match &mut self.0 {
                Form::Xlsx(book, calculation) => xlsx_table(book, name, *calculation, spent)?,
                Form::Xls(book, calculation) => xls_table(book, name, *calculation, spent)?,
                Form::Ods(book) => return book.table(name, spent),
            };
            for Dimensions { start, end } in merged {
                table.merge_down(from_one(start), from_one(end).0, spent)?;
            }
            Ok(table)
        })
    }
}

/// The parsers index into what the file says, and a damaged file must not end the process.
fn guarded<T>(read: impl FnOnce() -> Result<T, Unreadable>) -> Result<T, Unreadable> {
    catch_unwind(AssertUnwindSafe(read)).unwrap_or_else(|_| Err(damaged("its parts do not fit together")))
}

fn damaged(cause: impl Display) -> Unreadable {
    let cause = cause.to_string().replace(char::is_control, " ");
    Unreadable::new(format!(
        "the workbook is damaged ({cause}); open it in a spreadsheet and save it as xlsx"
    ))
}

fn open_zip(bytes: &[u8]) -> Result<Form<'_>, Unreadable> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    check_unpacked_size(&mut archive)?;
    if archive.index_for_name("xl/workbook.bin").is_some() {
        return Err(Unreadable::new("binary workbooks (xlsb) are not read; save it as xlsx"));
    }
    if let Ok(content) = archive.by_name("content.xml") {
        return Ods::new(io::read_to_string(content).map_err(damaged)?).map(Form::Ods);
    }
    if archive.index_for_name("[Content_Types].xml").is_none() {
        return Err(Unreadable::new(
            "this archive is not a workbook; unpack it, and name the file or folder in it",
        ));
    }
    let index = archive.by_name("xl/workbook.xml").ok().and_then(|part| io::read_to_string(part).ok());
    let calculation = Calculation::of_xlsx(&index.unwrap_or_default());
    Ok(Form::Xlsx(Box::new(Xlsx::new(Cursor::new(bytes)).map_err(damaged)?), calculation))
}

/// The sizes that an archive states can be false, so its parts are also unpacked, to nowhere.
fn check_unpacked_size(archive: &mut ZipArchive<Bytes<'_>>) -> Result<(), Unreadable> {
    let mut left = MAX_FILE_SIZE;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let size = match part.size() {
            stated if stated > left => stated,
            _ => io::copy(&mut part.take(left + 1), &mut io::sink()).map_err(damaged)?,
        };
        left = left.checked_sub(size).ok_or_else(|| {
            Unreadable::new(format!(
                "unpacked, the workbook exceeds the limit of {} MiB; remove the sheets that are not needed, or save the tables as CSV",
                MAX_FILE_SIZE >> 20
            ))
        })?;
    }
    Ok(())
}

fn open_xls(bytes: &[u8]) -> Result<Form<'_>, Unreadable> {
    let mut options = XlsOptions::default();
    options.max_cells = MAX_XLS_CELLS;
    let locked = || Unreadable::new("the workbook has a password; save a copy without it");
    match Xls::new_with_options(Cursor::new(bytes), options) {
        Ok(book) => Ok(Form::Xls(Box::new(book), Calculation::of_xls(bytes))),
        Err(XlsError::Password) => Err(locked()),
        Err(XlsError::CellLimitExceeded { requested, .. }) => Err(Unreadable::new(format!(
            "the sheets span {requested} cells, and the limit for xls is {MAX_XLS_CELLS}; delete far-off cells, or save it as xlsx"
        ))),
        // An encrypted xlsx workbook comes in the container of an xls one.
        Err(_) if matches!(Xlsx::new(Cursor::new(bytes)), Err(XlsxError::Password)) => Err(locked()),
        Err(cause) => Err(damaged(cause)),
    }
}

fn xlsx_table(
    book: &mut Xlsx<Bytes<'_>>,
    name: &str,
    calculation: Calculation,
    spent: &mut Expansion,
) -> Result<(Table, Vec<Dimensions>), Unreadable> {
    let mut table = Table::default();
    let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
    let widths: Vec<Option<usize>> =
        cells.styles().iter().map(|style| padded_width(&style.number_format.as_ref()?.format_code)).collect();
    let mut formulas = Formulas::new(calculation);
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
        let value = match cell.value {
            DataRef::Empty => cell.formula.map(|_| Value::Uncalculated),
            DataRef::SharedString(text) => Value::from_text(text),
            result if cell.formula.is_some() => formulas.read(from_one(cell.pos), value(&result.into())),
            other => value(&other.into()),
        };
        if let Some(value) = value {
            table.push(from_one(cell.pos), value, spent)?;
        }
    }
    drop(cells);
    formulas.settle(&mut table);
    if widths.iter().any(Option::is_some) {
        let mut styles = book.worksheet_cells_reader(name).map_err(damaged)?;
        while let Some((row, column, style)) = styles.next_style_id().map_err(damaged)? {
            if let Some(&Some(width)) = widths.get(style) {
                table.pad(from_one((row, column)), width);
            }
        }
    }
    Ok((table, book.merge_cells_by_sheet_name(name).map_err(damaged)?))
}

/// The digits of a number format such as `000`, under which 7 shows as the id `007`.
fn padded_width(format: &str) -> Option<usize> {
    Some(format.len()).filter(|width| (2..=30).contains(width) && format.bytes().all(|byte| byte == b'0'))
}

fn xls_table(
    book: &mut Xls<Bytes<'_>>,
    name: &str,
    calculation: Calculation,
    spent: &mut Expansion,
) -> Result<(Table, Vec<Dimensions>), Unreadable> {
    let mut table = Table::default();
    let range = book.worksheet_range(name).map_err(damaged)?;
    let (top, left) = from_one(range.start().unwrap_or_default());
    let texts = if calculation == Calculation::Done { None } else { book.worksheet_formula(name).ok() };
    let mut formulas = Formulas::new(calculation);
    for (row, column, data) in range.used_cells() {
        let place = (top + row as u32, left + column as u32);
        let text = texts.as_ref().and_then(|texts| texts.get_value((place.0 - 1, place.1 - 1)));
        let is_formula = text.is_some_and(|text| !text.is_empty());
        if let Some(value) = if is_formula { formulas.read(place, value(data)) } else { value(data) } {
            table.push(place, value, spent)?;
        }
    }
    formulas.settle(&mut table);
    Ok((table, book.merge_cells_by_sheet_name(name).map_err(damaged)?))
}

fn from_one((row, column): (u32, u32)) -> (u32, u32) {
    (row.saturating_add(1), column.saturating_add(1))
}

fn value(data: &Data) -> Option<Value> {
    Some(match data {
        Data::Empty => return None,
        Data::String(text) => return Value::from_text(text),
        Data::Int(number) => Value::Number(*number as f64),
        Data::Float(number) => Value::Number(*number),
        Data::Bool(flag) => Value::Flag(*flag),
        Data::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => {
            Value::from_seconds(time.as_f64() * 86_400.0)
        }
        Data::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            Value::Date(format!("{year}-{month:02}-{day:02}"))
        }
        Data::DateTimeIso(text) | Data::DurationIso(text) => Value::Date(text.clone()),
        Data::Error(error) => Value::Error(error.to_string()),
    })
}
