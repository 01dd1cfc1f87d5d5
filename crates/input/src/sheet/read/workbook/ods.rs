//! OpenDocument workbooks. They are read here because calamine fills in every empty cell up to the
//! farthest one, and takes error cells for empty ones.

use std::borrow::Cow;
use std::ops::Range;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};

use super::damaged;
use crate::sheet::read::{Expansion, Table, Unreadable, Value};

/// The content of a workbook, and where each sheet is in it.
pub(super) struct Ods {
    content: String,
    sheets: Vec<(String, Range<usize>)>,
}

impl Ods {
    pub fn new(content: String) -> Result<Self, Unreadable> {
        let mut sheets = Vec::new();
        let mut reader = Reader::from_str(&content);
        loop {
            match reader.read_event().map_err(damaged)? {
                Event::Start(tag) if tag.name().0 == "table:table" => {
                    let span = reader.read_to_end(tag.name()).map_err(damaged)?;
                    let name = attribute(&tag, "table:name").unwrap_or_default().into_owned();
                    sheets.push((name, span.start as usize..span.end as usize));
                }
                Event::Eof => return Ok(Self { content, sheets }),
                _ => {}
            }
        }
    }

    pub fn names(&self) -> Vec<String> {
        self.sheets.iter().map(|(name, _)| name.clone()).collect()
    }

    pub fn table(&self, name: &str, spent: &mut Expansion) -> Result<Table, Unreadable> {
        let span = self.sheets.iter().find(|sheet| sheet.0 == name).map(|sheet| sheet.1.clone());
        let mut reader = Reader::from_str(span.and_then(|span| self.content.get(span)).unwrap_or_default());
        reader.config_mut().expand_empty_elements = true;
        let mut table = Table::default();
        let (mut row, mut rows, mut column) = (1_u32, 1, 1_u32);
        let (mut cells, mut merged) = (Vec::<(Range<u32>, Value)>::new(), Vec::new());
        loop {
            match reader.read_event().map_err(damaged)? {
                Event::Start(tag) if tag.name().0 == "table:table-row" => {
                    (rows, column) = (count(&tag, "table:number-rows-repeated"), 1);
                }
                Event::Start(tag)
                    if matches!(tag.name().0, "table:table-cell" | "table:covered-table-cell") =>
                {
                    let end = column.saturating_add(count(&tag, "table:number-columns-repeated"));
                    let below = count(&tag, "table:number-rows-spanned") - 1;
                    let shown = shown_text(&mut reader, &tag)?;
                    if let Some(value) = value(&tag, &shown).filter(|_| tag.name().0 == "table:table-cell") {
                        spent.add(0, shown.len())?;
                        cells.push((column..end, value));
                        merged.extend((below > 0).then(|| ((row, column), row.saturating_add(below))));
                    }
                    column = end;
                }
                Event::End(tag) if tag.name().0 == "table:table-row" => {
                    let end = row.saturating_add(rows);
                    // The repeats are counted on a copy first, so that none is written out in vain.
                    let width: usize = cells.iter().map(|(columns, _)| columns.len()).sum();
                    { *spent }.add(width.saturating_mul(rows as usize), 0)?;
                    for number in (row..end).take_while(|_| !cells.is_empty()) {
                        for (columns, value) in &cells {
                            columns
                                .clone()
                                .try_for_each(|column| table.push((number, column), value.clone(), spent))?;
                        }
                    }
                    cells.clear();
                    row = end;
                }
                Event::Eof => break,
                _ => {}
            }
        }
        merged.into_iter().try_for_each(|(top, last)| table.merge_down(top, last, spent))?;
        Ok(table)
    }
}

fn attribute<'a>(tag: &'a BytesStart<'_>, name: &str) -> Option<Cow<'a, str>> {
    tag.try_get_attribute(name).ok()??.normalized_value(XmlVersion::Explicit1_0).ok()
}

fn count(tag: &BytesStart<'_>, name: &str) -> u32 {
    attribute(tag, name).and_then(|count| count.parse().ok()).unwrap_or(1).max(1)
}

/// Reads to the end of `cell`, and gives its paragraphs without the comments on it.
fn shown_text(reader: &mut Reader<&[u8]>, cell: &BytesStart<'_>) -> Result<String, Unreadable> {
    const LONGEST: usize = 1 << 20;
    let mut text = String::new();
    while text.len() <= LONGEST {
        match reader.read_event().map_err(damaged)? {
            Event::Start(tag) => match tag.name().0 {
                "text:p" | "text:line-break" => text.push('\n'),
                "text:tab" => text.push('\t'),
                "text:s" => text += &" ".repeat(LONGEST.min(count(&tag, "text:c") as usize)),
                "text:span" | "text:a" => {}
                _ => _ = reader.read_to_end(tag.name()).map_err(damaged)?,
            },
            Event::Text(part) => text += &part.xml10_content(),
            Event::GeneralRef(name) => {
                text += &escape::unescape(&format!("&{};", &*name)).map_err(damaged)?
            }
            Event::End(tag) if tag.name() == cell.name() => return Ok(text),
            Event::Eof => break,
            _ => {}
        }
    }
    Err(damaged("a cell does not end"))
}

/// The length of a duration such as `PT36H30M00S` or `P1DT12H`.
fn seconds(duration: &str) -> Option<f64> {
    let (days, time) = duration.strip_prefix('P')?.split_once('T')?;
    let part = |text: &str| {
        let length = match text.chars().last()? {
            'D' => 86_400.0,
            'H' => 3_600.0,
            'M' => 60.0,
            'S' => 1.0,
            _ => return None,
        };
        Some(length * text[..text.len() - 1].parse::<f64>().ok()?)
    };
    days.split_inclusive('D').chain(time.split_inclusive(['H', 'M', 'S'])).map(part).sum()
}

fn value(cell: &BytesStart<'_>, shown: &str) -> Option<Value> {
    let text = shown.trim();
    if attribute(cell, "calcext:value-type").as_deref() == Some("error") {
        return Some(Value::Error(text.to_owned()));
    }
    match attribute(cell, "office:value-type").as_deref() {
        Some("float" | "percentage" | "currency") => {
            let Some(number) = attribute(cell, "office:value").and_then(|number| number.parse().ok()) else {
                return Some(Value::Uncalculated);
            };
            let padded = text.len() > 1
                && text.starts_with('0')
                && text.parse::<u64>().is_ok_and(|whole| whole as f64 == number);
            Some(if padded { Value::Text(text.to_owned()) } else { Value::Number(number) })
        }
        Some("boolean") => {
            Some(Value::Flag(attribute(cell, "office:boolean-value").as_deref() == Some("true")))
        }
        Some("time")
            if let Some(seconds) = attribute(cell, "office:time-value").and_then(|time| seconds(&time)) =>
        {
            Some(Value::from_seconds(seconds))
        }
        Some("date" | "time") => {
            Some(Value::Date(attribute(cell, "office:date-value").as_deref().unwrap_or(text).to_owned()))
        }
        None if shown.is_empty() && attribute(cell, "table:formula").is_some() => Some(Value::Uncalculated),
        _ => Value::from_text(attribute(cell, "office:string-value").as_deref().unwrap_or(text)),
    }
}
