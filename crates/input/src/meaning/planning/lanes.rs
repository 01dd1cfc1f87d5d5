//! Lanes between locations, and which of them carry an item.

use std::collections::{BTreeSet, HashMap};

use super::catalogue::{Catalogue, Pair};
use crate::remark::log::{DiagnosticKind, Log, fault, warning};
use crate::rows::planning::typed::Row;

/// Shares may miss a sum of 1 by this much, as three times 0.333 does.
const ROUNDING: f64 = 2e-3;

const NO_SHARE: DiagnosticKind = fault(
    "several lanes bring an item to one location, and need a share each",
    "pair",
    "add a column share, or name the item on the lane that carries it",
);
const WRONG_SUM: DiagnosticKind =
    fault("the shares of the lanes do not add up to 1", "pair", "write them as 0.7 or as 70%");
const LONE_SHARE: DiagnosticKind =
    warning("the only lane that brings an item has a share below 1, and carries it all", "pair", "");
const UNKNOWN_ITEM: DiagnosticKind =
    warning("a lane names an item that is unknown", "row", "correct its name");

pub(crate) struct Lane {
    pub from: usize,
    pub row: Row,
}

#[derive(Default)]
pub(crate) struct Lanes {
    /// By the location where they end, and the item that they name.
    into: HashMap<(usize, Option<usize>), Vec<Lane>>,
    /// The lanes name the locations with numbers below this, and no others.
    pub locations: usize,
    /// The locations where lanes end and none begins.
    pub ends: Vec<usize>,
}

impl Lanes {
    /// Numbers the locations of the lanes, before any other table can.
    pub fn name_locations(rows: &[Row], catalogue: &mut Catalogue, log: &mut Log) -> Self {
        let [from, to] = ["from", "to"].map(|key| {
            let named = rows.iter().filter_map(|row| catalogue.location_in(row, key, log));
            named.collect::<BTreeSet<_>>()
        });
        Self {
            into: HashMap::new(),
            locations: catalogue.locations.count(),
            ends: to.difference(&from).copied().collect(),
        }
    }

    /// Adds the lanes, once the items are known.
    pub fn add(&mut self, rows: Vec<Row>, catalogue: &mut Catalogue, log: &mut Log) {
        for row in rows {
            let [from, to] =
                ["from", "to"].map(|key| row.needed(key, log).and(catalogue.location_in(&row, key, log)));
            let (Some(from), Some(to)) = (from, to) else { continue };
            if let Some(share) = row.number("share").filter(|&share| share < 0.0) {
                log.fail_cell(row.place("share"), || format!("share is {share}; give a share from 0 to 1"));
            }
            let items = &mut catalogue.items;
            let item = row.text("item").map(|name| (name, items.find(name, row.place("item"), log)));
            match item {
                Some((name, None)) => {
                    log.count_as(UNKNOWN_ITEM, row.place("item"), || items.with_nearest(name, items.count()))
                }
                _ => self
                    .into
                    .entry((to, item.and_then(|(_, item)| item)))
                    .or_default()
                    .push(Lane { from, row }),
            }
        }
    }

    /// Whether any lane brings the item of `pair`.
    pub fn bring(&self, pair: Pair) -> bool {
        pair.location
            .is_some_and(|to| [Some(pair.item), None].iter().any(|&item| self.into.contains_key(&(to, item))))
    }

    /// The lanes that bring the item of `pair`, each with its share. Of several lanes that name no
    /// item, those from a location that `has` the item are preferred.
    pub fn sources(
        &self,
        pair: Pair,
        has: impl Fn(usize) -> bool,
        catalogue: &Catalogue,
        log: &mut Log,
    ) -> Vec<(&Lane, f64)> {
        let ending = |item| self.into.get(&(pair.location?, item));
        let mut lanes: Vec<&Lane> = ending(Some(pair.item)).or(ending(None)).into_iter().flatten().collect();
        let is_lone = lanes.len() == 1;
        if ending(Some(pair.item)).is_none() && lanes.iter().any(|lane| has(lane.from)) {
            lanes.retain(|lane| has(lane.from));
        }
        let share = |lane: &Lane| lane.row.number("share");
        let describe = || catalogue.describe(pair);
        if let [only] = lanes[..] {
            if is_lone && share(only).is_some_and(|share| share < 1.0) {
                log.count_as(LONE_SHARE, only.row.place("share"), describe);
            }
            return vec![(only, 1.0)];
        }
        let sum: f64 = lanes.iter().filter_map(|lane| share(lane)).sum();
        if let Some(lane) = lanes.iter().find(|lane| share(lane).is_none()) {
            log.count_as(NO_SHARE, lane.row.at, describe);
        } else if let Some(first) = lanes.first().filter(|_| (sum - 1.0).abs() > ROUNDING) {
            log.count_as(WRONG_SUM, first.row.place("share"), || {
                format!("{} with {}", describe(), (sum * 1e9).round() / 1e9)
            });
        }
        lanes.into_iter().filter_map(|lane| Some((lane, share(lane).filter(|&share| share > 0.0)?))).collect()
    }
}
