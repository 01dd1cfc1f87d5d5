//! What each line of a history or a forecast stands for: a quantity of a pair, on a date.

use foldhash::HashMap;

use super::pairs::Pairs;
use crate::remark::Position;
use crate::remark::log::{DiagnosticKind, Log, doubt};
use crate::rows::planning::date::Written;
use crate::rows::planning::lines::Lines;
use crate::sheet::read::{Field, Record, Unreadable, quote};

/// The most pairs that one table may name, known or not.
const MAX_PAIRS: usize = 1_000_000;

/// Columns whose values should not vary within an item.
const WATCHED: [(&str, DiagnosticKind); 2] = [
    ("unit", doubt("quantities in different units are added up", "item", "convert them to one unit")),
    ("status", doubt("lines of different kinds are added up", "item", "remove those that are no demand")),
];

/// What the names in a row stand for.
#[derive(Clone, Copy)]
struct Named {
    pair: Option<usize>,
    /// The number of the item among those of this table.
    item: usize,
}

/// Looks up each different pair of names once. Items and locations are numbered apart, as they are
/// few enough to stay in the processor's cache, and their pairs are not.
#[derive(Default)]
struct Lookup {
    items: HashMap<Box<str>, u32>,
    locations: HashMap<Box<str>, u32>,
    pairs: HashMap<[u32; 2], Option<u32>>,
    /// For each item and watched column, the first value, and whether another has been reported.
    seen: Vec<[(String, bool); 2]>,
}

fn number(names: &mut HashMap<Box<str>, u32>, name: &str) -> u32 {
    let next = names.len() as u32;
    names.get(name).copied().unwrap_or_else(|| *names.entry(name.into()).or_insert(next))
}

impl Lookup {
    fn find(
        &mut self,
        [item, location]: [&str; 2],
        at: Position,
        pairs: &mut dyn Pairs,
        log: &mut Log,
    ) -> Named {
        let numbers = [number(&mut self.items, item), number(&mut self.locations, location)];
        self.seen.resize_with(self.items.len(), Default::default);
        let find = || pairs.find(item, location, at, log).map(|pair| pair as u32);
        let pair = *self.pairs.entry(numbers).or_insert_with(find);
        Named { pair: pair.map(|pair| pair as usize), item: numbers[0] as usize }
    }

    fn watch(
        &mut self,
        named: Named,
        item: &str,
        record: Record<'_>,
        cells: [Option<Position>; 2],
        log: &mut Log,
    ) {
        for (index, at) in cells.into_iter().enumerate() {
            let Some((at, field)) = at.and_then(|at| Some((at, record.get(at.column)?))) else { continue };
            let number;
            let value = match field {
                Field::Text(text) => text,
                Field::Number(code) => {
                    number = code.to_string();
                    &number
                }
                _ => continue,
            };
            let (first, is_reported) = &mut self.seen[named.item][index];
            if first.is_empty() {
                value.clone_into(first);
            } else if !*is_reported && !first.eq_ignore_ascii_case(value) {
                *is_reported = true;
                let example = || format!("{} with {} and {}", quote(item), quote(first), quote(value));
                log.count_as(WATCHED[index].1, at.cell(record.number(), at.column), example);
            }
        }
    }
}

/// A line of demand.
pub(crate) struct Quantity<D> {
    pub pair: usize,
    pub units: f64,
    /// What the caller has made of its date.
    pub date: D,
    pub at: Position,
}

/// Visits the lines whose pair is known, and whose date is among `dates`.
pub(crate) fn scan_quantities<D: Copy>(
    lines: &Lines<'_>,
    dates: &HashMap<Written, D>,
    pairs: &mut dyn Pairs,
    log: &mut Log,
    mut visit: impl FnMut(Quantity<D>) -> Result<(), Unreadable>,
) -> Result<(), Unreadable> {
    let columns = &lines.columns;
    let (item_column, location_column) = (columns.of("item"), columns.of("location"));
    let watched = WATCHED.map(|(key, _)| Some(columns.table.cell(0, columns.of(key)?)));

    let mut lookup = Lookup::default();
    // The row, and its pair: a row of a wide table has many lines.
    let mut current = (0, None);
    // The survey has reported what is amiss with whole rows.
    let mut repeats = Log::default();
    lines.scan(&mut repeats, |line| {
        let Some(&date) = dates.get(&line.date) else { return Ok(()) };
        if current.0 != line.at.line {
            current = (line.at.line, None);
            let item = lines.name(line.record, item_column, log);
            if let (Some(item), Some(location)) = (item, lines.name(line.record, location_column, log)) {
                let named = lookup.find([&item, &location], line.at.cell(line.at.line, 0), pairs, log);
                lookup.watch(named, &item, line.record, watched, log);
                current.1 = named.pair;
            }
        }
        if let (Some(units), Some(pair)) = (lines.quantity(&line, log), current.1) {
            visit(Quantity { pair, units, date, at: line.at })?;
        }
        if lookup.pairs.len() > MAX_PAIRS {
            return Err(Unreadable::at(line.at.line, too_many_pairs(MAX_PAIRS)));
        }
        Ok(())
    })
}

pub(crate) fn too_many_pairs(most: usize) -> String {
    format!(
        "by this row the table exceeds the limit of {most} pairs of an item and a location; split it by groups of items"
    )
}
