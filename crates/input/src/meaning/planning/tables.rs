//! Opens the planning tables of a book, and brings their values to one period.

use crate::files::book::Book;
use crate::files::topic::Topic;
use crate::meaning::draft::Draft;
use crate::remark::Position;
use crate::remark::log::{Log, Stop};
use crate::rows::calendar::Calendar;
use crate::rows::heading::choice::{Chosen, ColumnChoice};
use crate::rows::heading::claim;
use crate::rows::planning::columns::Columns;
use crate::rows::planning::lines::Lines;
use crate::rows::planning::marks::Marks;
use crate::rows::planning::typed::{Row, Typed, shown_mark};
use crate::sheet::read::Stream;

/// The planning tables. One that is absent has no rows.
#[derive(Default)]
pub(crate) struct Tables<'a> {
    pub items: Vec<Row>,
    pub item_locations: Vec<Row>,
    pub bom: Vec<Row>,
    pub bom_is_odoo: bool,
    pub lanes: Vec<Row>,
    pub receipts: Vec<Row>,
    pub history: Option<Lines<'a>>,
    pub forecast: Option<Lines<'a>>,
}

/// Reads the tables of `book` that are `found`. The calendar has converted their times and demand.
pub(crate) fn read_tables<'a>(
    book: &mut Book<'a, '_>,
    found: &[(Topic, usize)],
    choices: &[ColumnChoice],
    marks: &mut Marks,
    draft: &mut Draft,
    log: &mut Log,
) -> Result<(Tables<'a>, Calendar), Stop> {
    let (mut whole, mut streamed) = (Vec::new(), Vec::new());
    for &(topic, index) in found {
        let table = draft.places.origins.add(book.origin(index));
        // A fault in one table does not hide those of the next.
        let Ok(Some((stream, columns))) = open(book, index, topic, table, choices, log) else { continue };
        if is_streamed(topic) {
            streamed.push((stream, columns));
        } else {
            let shown = shown_mark(&stream.head, &columns);
            marks.see(columns.delimiter, shown);
            whole.push((stream.head, columns, shown));
        }
    }
    let mut typed = Vec::new();
    for (table, columns, shown) in whole {
        let notation = marks.notation(columns.delimiter, shown);
        typed.push((Typed::read(&table, &columns, notation, &mut draft.clues, log), columns));
    }
    let (mut tables, mut calendar) = (Tables::default(), draft.calendar());
    for (typed, columns) in typed {
        let rows = typed.convert(&mut calendar, log);
        match columns.topic {
            Topic::Items => tables.items = rows,
            Topic::ItemLocations => tables.item_locations = rows,
            Topic::Bom => (tables.bom, tables.bom_is_odoo) = (rows, columns.is_odoo),
            Topic::Lanes => tables.lanes = rows,
            _ => tables.receipts = rows,
        }
    }
    log.go_on()?;
    for (stream, columns) in streamed {
        let slot = if columns.topic == Topic::History { &mut tables.history } else { &mut tables.forecast };
        *slot = Some(Lines::survey(stream, columns, marks, log)?).filter(|lines| lines.count > 0);
    }
    Ok((tables, calendar))
}

fn is_streamed(topic: Topic) -> bool {
    matches!(topic, Topic::History | Topic::Forecast)
}

/// A table with its columns, unless it is empty.
fn open<'a>(
    book: &mut Book<'a, '_>,
    index: usize,
    topic: Topic,
    table: Position,
    choices: &[ColumnChoice],
    log: &mut Log,
) -> Result<Option<(Stream<'a>, Columns)>, Stop> {
    let chosen = Chosen::of(topic.name(), choices);
    let is_heading = |field: &str| chosen.key_of(field).is_some() || claim(field, topic.keys()).is_some();
    let opened = if is_streamed(topic) {
        book.stream(index, is_heading)
    } else {
        book.table(index, is_heading).map(|(table, guess)| (Stream::of_table(table), guess))
    };
    let (stream, guess) = opened.map_err(|cause| log.fail(table.cell(cause.line, 0), cause.message))?;
    if let Some((line, warning)) = guess {
        log.warn(table.cell(line, 0), warning);
    }
    Ok(Columns::find(topic, &stream.head, table, chosen, log)?.map(|columns| (stream, columns)))
}
