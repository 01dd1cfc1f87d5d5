//! The lines of a history or a forecast, long or wide, which are streamed.

use std::borrow::Cow;

use foldhash::HashMap;
use stockfront_model::message;
use stockfront_model::network::TimeUnit;
use stockfront_model::network::keys::{Key, Kind, required};

use super::columns::Columns;
use super::date::{FORMS, Written};
use super::marks::{GROUPED, Marks, both};
use crate::files::topic::Topic;
use crate::remark::Position;
use crate::remark::log::{Log, Stop, warning};
use crate::rows::cell;
use crate::rows::given::Given;
use crate::rows::stray::is_total_name;
use crate::rows::words::units_in_heading;
use crate::sheet::read::{Field, Notation, Numeral, Record, Stream, Unreadable, Value, quote};

/// More different dates than this are not dates, and would fill the memory.
const MOST_DATES: usize = 100_000;

const NAME: Key = required(Kind::Id).named("item");
const QUANTITY: Key = required(Kind::Quantity).named("quantity");

pub(crate) struct Lines<'a> {
    stream: Stream<'a>,
    pub columns: Columns,
    /// Each different date, with its first place, in the order of the table.
    pub dates: Vec<(Written, Position)>,
    /// The lines that have a date, an item and a quantity.
    pub count: usize,
    notation: Notation,
}

/// A quantity of an item on a date: a row of a long table, or a cell of a wide one.
pub(crate) struct Line<'a> {
    pub record: Record<'a>,
    pub date: Written,
    date_at: Position,
    quantity: Field<'a>,
    /// The place of the quantity.
    pub at: Position,
}

impl<'a> Lines<'a> {
    /// Goes through the table once, for its dates and its decimal mark: no line can be summed without them.
    pub(crate) fn survey(
        stream: Stream<'a>,
        columns: Columns,
        marks: &Marks,
        log: &mut Log,
    ) -> Result<Self, Stop> {
        let mut lines = Self { stream, columns, dates: Vec::new(), count: 0, notation: Notation::Unknown };
        let (mut dates, mut count, mut shown) = (HashMap::default(), 0, None);
        let outcome = lines.scan(log, |line| {
            count += 1;
            dates.entry(line.date).or_insert(line.date_at);
            if let Field::Text(text) = line.quantity
                && text.bytes().any(|byte| byte == b'.' || byte == b',')
                && let Some(mark) = Numeral::parse(signed(text).1).and_then(|numeral| numeral.clue())
            {
                shown = Some(both(shown.unwrap_or(Notation::Shown(mark)), Notation::Shown(mark)));
            }
            if dates.len() <= MOST_DATES {
                return Ok(());
            }
            let fault =
                format!("there are over {MOST_DATES} different dates; check that this column holds dates");
            Err(Unreadable::at(line.at.line, fault))
        });
        outcome.map_err(|cause| log.fail(lines.columns.table.cell(cause.line, 0), cause.message))?;
        log.go_on()?;
        lines.dates = dates.into_iter().collect();
        lines.dates.sort_unstable_by_key(|&(_, at)| at);
        (lines.count, lines.notation) = (count, marks.notation(lines.columns.delimiter, shown));
        Ok(lines)
    }

    pub fn is_history(&self) -> bool {
        self.columns.topic == Topic::History
    }

    /// The unit that the heading of the dates names, as `Week` does.
    pub fn heading_unit(&self) -> Option<TimeUnit> {
        match units_in_heading(self.columns.heading(self.columns.of("date")?)).as_slice() {
            &[unit] => Some(unit),
            _ => None,
        }
    }

    /// Visits the lines until `visit` gives a fault. What is amiss with other rows goes to `log`.
    pub fn scan(
        &self,
        log: &mut Log,
        mut visit: impl FnMut(Line<'_>) -> Result<(), Unreadable>,
    ) -> Result<(), Unreadable> {
        let columns = &self.columns;
        let [item, date, quantity, year] =
            ["item", "date", "quantity", "year"].map(|key| columns.of(key).unwrap_or(0));
        let unit = self.heading_unit();
        let mut last_date = LastDate::default();
        self.stream.scan(|record| {
            let at = |column| columns.table.cell(record.number(), column);
            if !columns.is_entry(record, log) || !has_item(record, item, at(0), log) {
                return Ok(());
            }
            let dated = |date: Written| in_year(date, record.get(year), unit);
            for &(column, date) in &columns.dates {
                let (Some(quantity), date_at) =
                    (record.get(column), at(0).cell(columns.headings.number, column))
                else {
                    continue;
                };
                let date = dated(date).unwrap_or(date);
                visit(Line { record, date, date_at, quantity, at: at(column) })?;
            }
            if !columns.dates.is_empty() {
                return Ok(());
            }
            let Some(amount) = record.get(quantity) else {
                log.count(warning("rows without a quantity are left out", "row", ""), at(0));
                return Ok(());
            };
            let field = record.get(date);
            match field.as_ref().and_then(|field| last_date.read(field)).and_then(dated) {
                Some(written) => visit(Line {
                    record,
                    date: written,
                    date_at: at(date),
                    quantity: amount,
                    at: at(quantity),
                }),
                None => {
                    log.fail_cell(at(date), || match field {
                        Some(field) => format!("date is {}, which is no date; {FORMS}", quote(&shown(field))),
                        None => "date is missing; give it, or remove the row".to_owned(),
                    });
                    Ok(())
                }
            }
        })
    }

    /// The quantity of a line, or `None` after its fault.
    pub fn quantity(&self, line: &Line<'_>, log: &mut Log) -> Option<f64> {
        let (sign, value) = match line.quantity {
            Field::Number(number) if number.is_finite() => return Some(number),
            Field::Text(text) if let Ok(whole) = text.parse::<i32>() => return Some(whole.into()),
            // How a number format for accounts shows 0.
            Field::Text("-") => return Some(0.0),
            Field::Text(text) => {
                let (sign, digits) = signed(text);
                if let Some(numeral) =
                    Numeral::parse(digits).filter(|numeral| !numeral.percent && !numeral.currency)
                    && let Ok(number) = numeral.value(self.notation)
                    && number.is_finite()
                {
                    if numeral.guessed(self.notation).is_some() {
                        log.count_as(GROUPED, line.at, || format!("{} as {number}", quote(digits)));
                    }
                    return Some(sign * number);
                }
                (sign, Value::Text(digits.to_owned()))
            }
            _ => (1.0, line.quantity.clone().into_value()),
        };
        log.fail_cell(line.at, || match cell::read(&value, &QUANTITY, self.notation) {
            Err(complaint) => message!["quantity ", complaint],
            Ok(given) => format!("quantity is {}; give a finite number", sign * given.number()).into(),
        });
        None
    }

    /// The text in a column of names; empty if there is none, and `None` after its fault.
    pub fn name<'r>(&self, record: Record<'r>, column: Option<u32>, log: &mut Log) -> Option<Cow<'r, str>> {
        let (column, value) = match column.and_then(|column| Some((column, record.get(column)?))) {
            None => return Some("".into()),
            Some((_, Field::Text(text))) => return Some(text.into()),
            Some((column, field)) => (column, field.into_value()),
        };
        match cell::read(&value, &NAME, self.notation) {
            Ok(Given::Text(text)) => return Some(text.into()),
            reading => log.fail_cell(self.columns.table.cell(record.number(), column), || {
                message![quote(self.columns.heading(column)), " ", reading.err().unwrap_or_default()]
            }),
        }
        None
    }
}

/// Exports are mostly sorted by date, so a date is read only where it differs from the one above.
#[derive(Default)]
struct LastDate {
    text: String,
    date: Option<Written>,
}

impl LastDate {
    fn read(&mut self, field: &Field<'_>) -> Option<Written> {
        let &Field::Text(text) = field else { return Written::of(field) };
        if text != self.text {
            text.clone_into(&mut self.text);
            self.date = Written::parse(text);
        }
        self.date
    }
}

/// Whether the row names an item, as a total does not.
fn has_item(record: Record<'_>, column: u32, at: Position, log: &mut Log) -> bool {
    match record.get(column) {
        Some(Field::Text(name)) if is_total_name(name) => {
            log.count(warning("totals are left out", "row", ""), at)
        }
        Some(_) => return true,
        None if record.to_row().cells.is_empty() => {}
        None => log.count(warning("rows without an item are left out", "row", ""), at),
    }
    false
}

/// The date, or if it is a number beside a column of years, the week or month of that year.
fn in_year(date: Written, year: Option<Field<'_>>, unit: Option<TimeUnit>) -> Option<Written> {
    match (date, year) {
        (Written::Number(number @ ..=53, own), Some(year)) => {
            Written::within(Written::of(&year)?.count()?, number, own.or(unit)?)
        }
        _ => Some(date),
    }
}

/// The sign and the rest of `5-`, as SAP writes it, or of `(5)`, as accountants do.
fn signed(text: &str) -> (f64, &str) {
    let negative = text.strip_suffix('-').or_else(|| text.strip_prefix('(')?.strip_suffix(')'));
    negative.map_or((1.0, text), |digits| (-1.0, digits))
}

fn shown(field: Field<'_>) -> String {
    match field.into_value() {
        Value::Text(text) | Value::Date(text) | Value::Error(text) => text,
        Value::Number(number) => number.to_string(),
        Value::Flag(flag) => flag.to_string(),
        Value::Uncalculated => "a formula without a result".to_owned(),
    }
}
