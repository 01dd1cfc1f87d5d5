//! The CSV and the workbooks of `solve` and `front`, also as a spreadsheet saves them.

use std::io::Cursor;

use calamine::Reader;

use super::entries::{Content, Entry};
use super::{StatedStock, Unreadable};
use crate::quantity::Periods;
use crate::sheet::unguard;

const SERVICE: &str = "service_time";

/// Whether the text starts with a row of column names.
pub(super) fn is_csv(text: &str) -> bool {
    text.lines().next().is_some_and(|line| line.to_lowercase().contains(SERVICE))
}

pub(super) fn from_csv(text: &str) -> Result<Content, Unreadable> {
    let heading = text.lines().next().unwrap_or_default();
    let delimiter = heading.bytes().find(|byte| b",;\t".contains(byte)).unwrap_or(b',');
    let mut reader =
        csv::ReaderBuilder::new().delimiter(delimiter).has_headers(false).from_reader(text.as_bytes());
    let rows: Result<Vec<Vec<String>>, csv::Error> = reader
        .records()
        .map(|row| Ok(row?.iter().map(|field| unguard(field).to_owned()).collect()))
        .collect();
    // Between commas, a comma in a number marks thousands, which must not pass for decimals.
    content(&rows.map_err(|cause| Unreadable(cause.to_string()))?, if delimiter == b',' { '.' } else { ',' })
}

pub(super) fn from_workbook(bytes: &[u8]) -> Result<Content, Unreadable> {
    let unreadable = |cause: calamine::Error| Unreadable(cause.to_string());
    let mut workbook = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(unreadable)?;
    let names = workbook.sheet_names();
    let name = names.iter().find(|name| name.starts_with("plan")).or(names.first());
    let range = workbook.worksheet_range(name.map_or("plan", String::as_str)).map_err(unreadable)?;
    content(&range.rows().map(|row| row.iter().map(ToString::to_string).collect()).collect::<Vec<_>>(), '.')
}

fn content(rows: &[Vec<String>], decimal_mark: char) -> Result<Content, Unreadable> {
    let heading = rows.first().map_or(&[][..], Vec::as_slice);
    let column = |name: &str| heading.iter().position(|cell| cell.trim().eq_ignore_ascii_case(name));
    let (Some(id), Some(service)) = (column("id"), column(SERVICE)) else {
        return Err(Unreadable(if column("limit").is_some() {
            "it holds a front's costs without its plans; write the front as JSON or xlsx".to_owned()
        } else {
            format!("a plan needs the columns id and {SERVICE} in its first row")
        }));
    };
    let (inbound, limit) = (column("inbound_service_time"), column("limit"));
    let (safety_stock, base_stock) = (column("safety_stock"), column("base_stock"));
    let mut points: Vec<(Periods, Vec<Entry>)> = Vec::new();
    for (number, row) in (1..).zip(rows).skip(1).filter(|(_, row)| row.iter().any(|cell| !cell.is_empty())) {
        let figure = |column: usize| {
            let (name, cell) = (&heading[column], &row[column]);
            let figure =
                cell.trim().replace(decimal_mark, ".").parse().ok().filter(|it: &f64| it.is_finite());
            figure.ok_or_else(|| Unreadable(format!("row {number}: {name} is {cell:?}; give a number")))
        };
        let optional = |column: Option<usize>| {
            column.filter(|&column| !row[column].trim().is_empty()).map(figure).transpose()
        };
        let entry = Entry {
            place: format!("row {number}"),
            id: row[id].clone(),
            inbound: optional(inbound)?.map(Periods),
            service: Periods(figure(service)?),
            stock: StatedStock { safety_stock: optional(safety_stock)?, base_stock: optional(base_stock)? },
        };
        let limit = Periods(limit.map(figure).transpose()?.unwrap_or_default());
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
