//! Lead times from the days between order and receipt.

use std::collections::BTreeMap;

use stockfront_model::network::TimeUnit;
use stockfront_model::network::keys::{Key, Kind, optional};

use crate::estimates::lead_time::LeadTime;
use crate::meaning::planning::receipts::waits;
use crate::remark::log::{Log, Stop, warning};
use crate::rows::calendar::Calendar;
use crate::rows::given::{Given, Stated};
use crate::rows::planning::date::DateOrder;
use crate::rows::planning::typed::Row;
use crate::rows::unit::{Basis, Unit};
use crate::sheet::read::quote;

const KEYS: [Key; 2] = [optional(Kind::Time).named("time"), optional(Kind::Time).named("time_sd")];

/// The `time` and `time_sd` of each receiver that has enough receipts. `receiver` says whose a row is.
pub(super) fn lead_times<K: Ord>(
    rows: &[Row],
    order: Option<DateOrder>,
    calendar: &mut Calendar,
    log: &mut Log,
    receiver: impl FnMut(&Row, &mut Log) -> Option<K>,
) -> Result<BTreeMap<K, Row>, Stop> {
    let mut times = BTreeMap::new();
    for (receiver, (first, days)) in waits(rows, order, log, receiver)? {
        let Some(time) = LeadTime::of(&days) else {
            let kind = warning("fewer than three receipts give no lead time", "pair", "");
            log.count_as(kind, first.at, || quote(first.text("item").unwrap_or_default()));
            continue;
        };
        let in_days = |(key, days)| Stated {
            key,
            given: Given::Measured(days, Unit(Basis::Clock, TimeUnit::Day)),
            at: first.at,
        };
        let mut values = [(0, time.mean), (1, time.sd)].map(in_days);
        if let Some((.., complaint)) = calendar.convert(&KEYS, &mut values).first() {
            return Err(log.fail(first.at, format!("the time from order to receipt {complaint}")));
        }
        let mut row = Row { at: first.at, cells: Vec::new() };
        values.into_iter().for_each(|value| row.set(KEYS[value.key].path, value.given, value.at));
        times.insert(receiver, row);
    }
    log.go_on().map(|()| times)
}
