//! CSV files, separated by commas, semicolons or tabs.

use super::{Expansion, Lines, Table, Unreadable, Value, trim};
use crate::sheet::{ERRORS, unguard};

/// As in a spreadsheet. It keeps one endless line from filling the memory.
const MAX_COLUMNS: usize = 16_384;

/// Reads `text` with the delimiter that gives a row with the most fields for which `is_heading` holds.
pub(crate) fn read_csv(
    text: &str,
    is_heading: impl Fn(&str) -> bool,
    spent: &mut Expansion,
) -> Result<Table, Unreadable> {
    let head = &text[..text.floor_char_boundary(1 << 16)];
    let headings = |delimiter: &u8| {
        let mut reader = reader(head, *delimiter);
        let count = |record: csv::StringRecord| record.iter().filter(|field| is_heading(field)).count();
        reader.records().take(100).flatten().map(count).max()
    };
    // The last of equals wins.
    let delimiter = b"|\t;,".iter().copied().max_by_key(headings).unwrap_or(b',');

    let mut table = Table { rows: Vec::new(), delimiter: Some(delimiter) };
    let mut lines = Lines::new(text);
    let mut reader = reader(text, delimiter);
    let mut record = csv::StringRecord::new();
    let mut start = 0;
    loop {
        let rest = text.get(start..).unwrap_or_default().trim_start_matches(['\r', '\n']);
        let line = lines.line(text.len() - rest.len());
        let first_line = rest.bytes().take_while(|byte| !b"\r\n".contains(byte));
        let message = || format!("the line exceeds the limit of {MAX_COLUMNS} columns; check the file");
        if first_line.filter(|&byte| byte == delimiter).count() >= MAX_COLUMNS {
            return Err(Unreadable::at(line, message()));
        }
        if !reader.read_record(&mut record).map_err(|cause| Unreadable::at(line, cause.to_string()))? {
            return Ok(table);
        }
        // Quoted line ends can carry a record past its first line.
        if record.len() > MAX_COLUMNS {
            return Err(Unreadable::at(line, message()));
        }
        let end = reader.position().byte() as usize;
        check_quotes(&record, text.get(start..end).unwrap_or_default(), line)?;
        start = end;
        for (column, value) in (1..).zip(&record).filter_map(|(column, field)| Some((column, value(field)?)))
        {
            table.push((line, column), value, spent)?;
        }
        if let Some(row) = table.rows.last_mut().filter(|row| row.number == line) {
            row.fields = record.len() as u32;
        }
    }
}

fn reader(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes())
}

/// The parser lets a stray quote swallow the lines after it, which would lose them unnoticed.
fn check_quotes(record: &csv::StringRecord, source: &str, line: u32) -> Result<(), Unreadable> {
    let closed = |field: &str| source.contains(&format!("\"{}\"", field.replace('"', "\"\"")));
    if record.iter().filter(|field| field.contains(['\r', '\n'])).all(closed) {
        return Ok(());
    }
    Err(Unreadable::at(
        line,
        "a quote is opened and not closed; close it, or write \"\" for a quote within quotes",
    ))
}

fn value(field: &str) -> Option<Value> {
    let text = trim(field);
    if ERRORS.contains(&text) {
        return Some(Value::Error(text.to_owned()));
    }
    // The parser keeps quotes that follow a space, and `="007"` is how exports protect text.
    let opening = if field.starts_with(' ') { "\"" } else { "=\"" };
    let quoted = text.strip_prefix(opening).and_then(|text| text.strip_suffix('"'));
    Value::from_text(quoted.filter(|text| !text.contains('"')).unwrap_or_else(|| unguard(text)))
}
