//! Sums the lines of a table by pair and bucket.

use std::collections::HashMap;

use super::Pairs;
use super::buckets::Buckets;
use super::timeline::Timeline;
use crate::input::planning::log::{Finding, Log, Stop, doubt};
use crate::input::planning::rows::Lines;
use crate::input::planning::rows::date::Written;
use crate::input::remark::Position;
use crate::network::MAX_STAGES;
use crate::sheet::read::{Field, Record, quote};

/// The most sums of one table, which take 800 MB.
const MAX_SUMS: usize = 100_000_000;

/// The most pairs that one table may name, known or not.
const MAX_PAIRS: usize = 1_000_000;

/// Columns whose values should not vary within an item.
const WATCHED: [(&str, Finding); 2] = [
    ("unit", doubt("quantities in different units are added up", "item", "convert them to one unit")),
    ("status", doubt("lines of different kinds are added up", "item", "remove those that are no demand")),
];

/// The sums of one pair.
#[derive(Clone, Debug, Default)]
pub(super) struct Sums {
    /// The place of its first line.
    pub at: Position,
    /// For each set of buckets in turn, its sums: NaN where there is no line. Empty for a pair without any.
    pub values: Vec<f64>,
    /// The positive and the negative quantities in the first set of buckets.
    pub sold: f64,
    pub returned: f64,
}

/// How quantities count.
#[derive(Clone, Copy)]
pub(super) struct Counting {
    /// The sign of a sale.
    pub sign: f64,
    pub subtracts_returns: bool,
}

/// What the names in a row stand for.
#[derive(Clone, Copy)]
struct Named {
    pair: Option<usize>,
    /// The number of the item among those of this table.
    item: usize,
}

/// Looks up each different pair of names once.
#[derive(Default)]
struct Lookup {
    key: String,
    named: HashMap<Box<str>, Named>,
    items: HashMap<String, usize>,
    /// For each item and watched column, the first value, and whether another has been reported.
    seen: Vec<[(String, bool); 2]>,
}

impl Lookup {
    fn find(
        &mut self,
        [item, location]: [&str; 2],
        at: Position,
        pairs: &mut dyn Pairs,
        log: &mut Log,
    ) -> Named {
        self.key.clear();
        self.key.extend([item, "\0", location]);
        if let Some(&named) = self.named.get(self.key.as_str()) {
            return named;
        }
        let number = *self.items.entry(item.to_owned()).or_insert(self.seen.len());
        self.seen.resize_with(self.items.len(), Default::default);
        let named = Named { pair: pairs.find(item, location, at, log), item: number };
        self.named.insert(self.key.as_str().into(), named);
        named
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

/// The sums of each pair, by its number, in one or two sets of buckets.
pub(super) fn sum(
    lines: &Lines<'_>,
    timeline: &Timeline,
    sets: &[&Buckets],
    counting: Counting,
    pairs: &mut dyn Pairs,
    log: &mut Log,
) -> Result<Vec<Sums>, Stop> {
    let width: usize = sets.iter().map(|buckets| buckets.count()).sum();
    let slot = |set: usize, day| {
        let buckets = sets.get(set)?;
        Some(buckets.index(buckets.scale.number(day))? + set * sets[0].count())
    };
    let slots: HashMap<Written, _> =
        timeline.days.iter().map(|(&written, &day)| (written, [slot(0, day), slot(1, day)])).collect();
    let columns = &lines.columns;
    let (item_column, location_column) = (columns.of("item"), columns.of("location"));
    let watched = WATCHED.map(|(key, _)| Some(columns.table.cell(0, columns.of(key)?)));

    let (mut all, mut lookup) = (Vec::<Sums>::new(), Lookup::default());
    let (mut filled, mut sold) = (0, 0);
    // The row, and its pair: a row of a wide table has many lines.
    let mut current = (0, None);
    // The survey has reported what is amiss with whole rows.
    let mut repeats = Log::default();
    let outcome = lines.scan(&mut repeats, |line| {
        let Some(slots) = slots.get(&line.date) else { return Ok(()) };
        if current.0 != line.at.line {
            current = (line.at.line, None);
            let item = lines.name(line.record, item_column, log);
            if let (Some(item), Some(location)) = (item, lines.name(line.record, location_column, log)) {
                let named = lookup.find([&item, &location], line.at.cell(line.at.line, 0), pairs, log);
                lookup.watch(named, &item, line.record, watched, log);
                current.1 = named.pair;
            }
        }
        if let (Some(quantity), Some(pair)) = (lines.quantity(&line, log), current.1) {
            if all.len() <= pair {
                all.resize_with(pair + 1, Sums::default);
            }
            let sums = &mut all[pair];
            if sums.values.is_empty() {
                filled += 1;
                if filled * width > MAX_SUMS {
                    return Err(format!(
                        "pairs times buckets exceed the limit of {MAX_SUMS}, with {width} buckets; give a longer history_period, or a later history_from"
                    ));
                }
                (sums.at, sums.values) = (line.at, vec![f64::NAN; width]);
            }
            let was_sold = sums.sold > 0.0;
            sums.add(counting.sign * quantity, *slots, counting);
            sold += usize::from(!was_sold && sums.sold > 0.0);
        }
        if sold > MAX_STAGES || lookup.named.len() > MAX_PAIRS {
            let most = if sold > MAX_STAGES { MAX_STAGES } else { MAX_PAIRS };
            return Err(format!("by this row the table exceeds the limit of {most} pairs of an item and a location; split it by groups of items"));
        }
        Ok(())
    });
    outcome.map_err(|cause| log.fail(columns.table.cell(cause.line, 0), cause.message))?;
    log.go_on().map(|()| all)
}

impl Sums {
    fn add(&mut self, quantity: f64, slots: [Option<usize>; 2], counting: Counting) {
        if slots[0].is_some() {
            *(if quantity < 0.0 { &mut self.returned } else { &mut self.sold }) += quantity.abs();
        }
        let counted = if counting.subtracts_returns { quantity } else { quantity.max(0.0) };
        for slot in slots.into_iter().flatten() {
            let sum = &mut self.values[slot];
            *sum = if sum.is_nan() { counted } else { *sum + counted };
        }
    }
}
