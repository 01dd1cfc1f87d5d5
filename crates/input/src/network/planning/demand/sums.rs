//! Sums the lines of a table by pair and bucket.

use foldhash::HashMap;
use stockfront_model::network::MAX_STAGES;

use super::dates::Dates;
use crate::estimates::buckets::Buckets;
use crate::estimates::ledger::{Counting, Excess, Ledger, MAX_SUMS, Posting, Sums};
use crate::meaning::planning::pairs::Pairs;
use crate::meaning::planning::quantities::{Quantity, scan_quantities, too_many_pairs};
use crate::remark::Position;
use crate::remark::log::{Log, Stop};
use crate::rows::planning::date::Written;
use crate::rows::planning::lines::Lines;
use crate::sheet::read::Unreadable;

/// The sums of each pair, by its number, in one or two sets of buckets.
pub(super) fn sum(
    lines: &Lines<'_>,
    dates: &Dates,
    sets: &[&Buckets],
    counting: Counting,
    pairs: &mut dyn Pairs,
    log: &mut Log,
) -> Result<Vec<Sums<Position>>, Stop> {
    let width: usize = sets.iter().map(|buckets| buckets.count()).sum();
    let slot = |set: usize, day| {
        let buckets = sets.get(set)?;
        Some(buckets.index(buckets.scale.number(day))? + set * sets[0].count())
    };
    let slots: HashMap<Written, _> =
        dates.days.iter().map(|(&written, &day)| (written, [slot(0, day), slot(1, day)])).collect();
    let mut ledger = Ledger::new(width, counting);
    let outcome = scan_quantities(lines, &slots, pairs, log, |Quantity { pair, units, date, at }| {
        ledger.enter(Posting { pair, quantity: units, slots: date, at }).map_err(too_large)
    });
    let all = outcome.and_then(|()| ledger.close().map_err(too_large));
    let all = all.map_err(|cause| log.fail(lines.columns.table.cell(cause.line, 0), cause.message))?;
    log.go_on().map(|()| all)
}

fn too_large(excess: Excess<Position>) -> Unreadable {
    match excess {
        Excess::Pairs { at } => Unreadable::at(at.line, too_many_pairs(MAX_STAGES)),
        Excess::Sums { at, width } => Unreadable::at(
            at.line,
            format!(
                "pairs times buckets exceed the limit of {MAX_SUMS}, with {width} buckets; give a longer history_period, or a later history_from"
            ),
        ),
    }
}
