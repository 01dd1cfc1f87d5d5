//! The CSV and the workbooks of `solve` and `front`, also as a spreadsheet saves them.

use super::entries::{Content, Entry};
use super::field::{self, BASE_STOCK, Field, ID, INBOUND, LIMIT, SAFETY_STOCK, SERVICE};
use super::{StatedStock, Unreadable};
use crate::quantity::Periods;
use crate::sheet::read::{Expansion, Notation, Numeral, Row, Table, Value, Workbook, quote, read_csv};

/// A column's number and name.
type Column = (u32, &'static str);

/// Whether the text starts with a row of column names.
pub(super) fn is_csv(text: &str) -> bool {
    let line = text.trim_start().lines().next().unwrap_or_default();
    line.to_lowercase().contains(SERVICE[0]) || line.split([',', ';', '\t', '|']).any(is_heading)
}

fn is_heading(text: &str) -> bool {
    [ID, SERVICE].iter().any(|field| field::rank(field, text).is_some())
}

pub(super) fn from_csv(text: &str) -> Result<Content, Unreadable> {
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
    check_headings(heading)?;
    let column = |field: Field| Some((claims(heading, field).first()?.1, field[0]));
    let (id, service, limit) = match (column(ID), column(SERVICE), column(LIMIT)) {
        (Some(id), Some(service), limit) => (id, service, limit),
        (.., None) => return Err(no_columns()),
        _ => {
            let reason = "it holds a front's costs without its plans; write the front as JSON or xlsx";
            return Err(Unreadable(reason.to_owned()));
        }
    };
    let [inbound, safety_stock, base_stock] = [INBOUND, SAFETY_STOCK, BASE_STOCK].map(column);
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

/// The columns that name `field`, each after the rank of its name, best first.
fn claims(heading: &Row, field: Field) -> Vec<(usize, u32)> {
    let mut claims: Vec<_> =
        heading.texts().filter_map(|(column, text)| Some((field::rank(field, text)?, column))).collect();
    claims.sort_unstable();
    claims
}

fn check_headings(heading: &Row) -> Result<(), Unreadable> {
    let refuse = |reason: String| Err(Unreadable(format!("row {}: {reason}", heading.number)));
    let mut absent = Vec::new();
    for field in field::ALL {
        match claims(heading, field).as_slice() {
            [] => absent.push(field),
            // A table may have both a code and a name for each stage.
            [(0, _), (1, _), ..] if field == ID => {}
            [_, _, ..] => return refuse(format!("two columns mean {}; remove one", field[0])),
            [_] => {}
        }
    }
    let is_known = |text| field::ALL.iter().any(|field| field::rank(field, text).is_some());
    let slip =
        heading.texts().filter(|&(_, text)| !is_known(text)).find_map(|(_, text)| field::slip(text, &absent));
    slip.map_or(Ok(()), |slip| refuse(format!("unknown column {slip}")))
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
    Unreadable(format!("a plan needs the columns {} and {} in its first row", ID[0], SERVICE[0]))
}
