//! The CSV and the workbooks of `solve` and `front`, also as a spreadsheet saves them.

use super::entries::{Content, Entry};
use super::{StatedStock, Unreadable};
use crate::quantity::Periods;
use crate::sheet::read::{Expansion, Notation, Numeral, Row, Table, Value, Workbook, quote, read_csv};

const ID: &str = "id";
const SERVICE: &str = "service_time";

/// A column's number and name.
type Column = (u32, &'static str);

/// Whether the text starts with a row of column names.
pub(super) fn is_csv(text: &str) -> bool {
    text.trim_start().lines().next().is_some_and(|line| line.to_lowercase().contains(SERVICE))
}

pub(super) fn from_csv(text: &str) -> Result<Content, Unreadable> {
    let is_heading = |field: &str| [ID, SERVICE].iter().any(|name| field.trim().eq_ignore_ascii_case(name));
    content(&read_csv(text, is_heading, &mut Expansion::default())?)
}

pub(super) fn from_workbook(bytes: &[u8]) -> Result<Content, Unreadable> {
    let mut workbook = Workbook::open(bytes)?;
    let names = workbook.names();
    let name = names.iter().find(|name| name.starts_with("plan")).or(names.first()).ok_or_else(no_columns)?;
    content(&workbook.table(name, &mut Expansion::default())?)
}

fn content(table: &Table) -> Result<Content, Unreadable> {
    let (heading, rows) = table.rows.split_first().ok_or_else(no_columns)?;
    let column = |name: &'static str| -> Option<Column> {
        Some((heading.texts().find(|(_, text)| text.eq_ignore_ascii_case(name))?.0, name))
    };
    let (id, service, limit) = match (column(ID), column(SERVICE), column("limit")) {
        (Some(id), Some(service), limit) => (id, service, limit),
        (.., None) => return Err(no_columns()),
        _ => {
            let reason = "it holds a front's costs without its plans; write the front as JSON or xlsx";
            return Err(Unreadable(reason.to_owned()));
        }
    };
    let [inbound, safety_stock, base_stock] =
        ["inbound_service_time", "safety_stock", "base_stock"].map(column);
    let figures =
        rows.iter().flat_map(Row::texts).filter(|&(column, _)| column != id.0).map(|(_, text)| text);
    let usual = if table.delimiter == Some(b',') { Notation::Plain } else { Notation::Unknown };
    let notation = Notation::shown_by(figures).unwrap_or(usual);

    let mut points: Vec<(Periods, Vec<Entry>)> = Vec::new();
    for row in rows {
        let place = format!("row {}", row.number);
        if row.fields > heading.fields {
            return Err(Unreadable(format!(
                "{place} has more fields than the first; put quotes around one that holds the separator"
            )));
        }
        let needed = |column| figure(row, column, notation);
        let optional = |column: Option<Column>| {
            column.filter(|(number, _)| row.get(*number).is_some()).map(needed).transpose()
        };
        let entry = Entry {
            place,
            id: shown(row.get(id.0)),
            inbound: optional(inbound)?.map(Periods),
            service: Periods(needed(service)?),
            stock: StatedStock { safety_stock: optional(safety_stock)?, base_stock: optional(base_stock)? },
        };
        let limit = Periods(limit.map(needed).transpose()?.unwrap_or_default());
        match points.iter_mut().rfind(|(other, _)| *other == limit) {
            Some((_, entries)) => entries.push(entry),
            None => points.push((limit, vec![entry])),
        }
    }
    Ok(if limit.is_some() {
        Content::Front(points)
    } else {
        Content::Plan(points.pop().unwrap_or_default().1)
    })
}

fn figure(row: &Row, (column, name): Column, notation: Notation) -> Result<f64, Unreadable> {
    let figure = match row.get(column) {
        Some(Value::Number(number)) => Some(*number),
        cell => cell.and_then(Value::as_text).and_then(|text| Numeral::parse(text)?.value(notation).ok()),
    };
    figure.filter(|figure| figure.is_finite()).ok_or_else(|| {
        let (number, cell) = (row.number, quote(&shown(row.get(column))));
        Unreadable(format!("row {number}: {name} is {cell}; give a number, in a form that can mean only one"))
    })
}

fn shown(cell: Option<&Value>) -> String {
    match cell {
        Some(Value::Text(text) | Value::Date(text) | Value::Error(text)) => text.clone(),
        Some(Value::Number(number)) => number.to_string(),
        Some(Value::Flag(flag)) => flag.to_string(),
        Some(Value::Uncalculated) | None => String::new(),
    }
}

fn no_columns() -> Unreadable {
    Unreadable(format!("a plan needs the columns {ID} and {SERVICE} in its first row"))
}
