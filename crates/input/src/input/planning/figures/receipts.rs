//! Lead times from the days between order and receipt.

use std::collections::BTreeMap;

use stockfront_model::network::TimeUnit;
use stockfront_model::network::keys::{Key, Kind, optional};

use super::statistics::{deviation, mean};
use crate::input::entry::{Given, Stated};
use crate::input::planning::log::{Log, Stop, warning};
use crate::input::planning::rows::date::DateOrder;
use crate::input::planning::rows::{Row, days};
use crate::input::units::{Basis, Calendar, Unit};
use crate::sheet::read::quote;

/// Two receipts would give a deviation, but none to rely on.
const FEWEST: usize = 3;

const KEYS: [Key; 2] = [optional(Kind::Time).named("time"), optional(Kind::Time).named("time_sd")];

/// The `time` and `time_sd` of each receiver that has enough receipts. `receiver` says whose a row is.
pub(in crate::input::planning) fn lead_times<K: Ord>(
    rows: &[Row],
    order: Option<DateOrder>,
    calendar: &mut Calendar,
    log: &mut Log,
    mut receiver: impl FnMut(&Row, &mut Log) -> Option<K>,
) -> Result<BTreeMap<K, Row>, Stop> {
    let mut waits: BTreeMap<K, (&Row, Vec<f64>)> = BTreeMap::new();
    for (row, dates) in rows.iter().zip(days(rows, ["ordered", "received"], order, log)?) {
        let [Some(ordered), Some(received)] = dates else {
            log.count(warning("open orders, which lack a date, are left out", "row", ""), row.at);
            continue;
        };
        if received < ordered || row.number("quantity").is_some_and(|quantity| quantity < 0.0) {
            log.count(
                warning("reversed receipts, negative or before their order, are left out", "row", ""),
                row.at,
            );
        } else if let Some(receiver) = receiver(row, log) {
            waits.entry(receiver).or_insert((row, Vec::new())).1.push((received - ordered).num_days() as f64);
        }
    }
    let mut times = BTreeMap::new();
    for (receiver, (first, waits)) in waits {
        if waits.len() < FEWEST {
            let finding = warning("fewer than three receipts give no lead time", "pair", "");
            log.count_as(finding, first.at, || quote(first.text("item").unwrap_or_default()));
            continue;
        }
        let in_days = |(key, days)| Stated {
            key,
            given: Given::Measured(days, Unit(Basis::Clock, TimeUnit::Day)),
            at: first.at,
        };
        let mut values = [(0, mean(&waits)), (1, deviation(&waits))].map(in_days);
        if let Some((.., complaint)) = calendar.convert(&KEYS, &mut values).first() {
            return Err(log.fail(first.at, format!("the time from order to receipt {complaint}")));
        }
        let mut row = Row { at: first.at, cells: Vec::new() };
        values.into_iter().for_each(|value| row.set(KEYS[value.key].path, value.given, value.at));
        times.insert(receiver, row);
    }
    log.go_on().map(|()| times)
}
