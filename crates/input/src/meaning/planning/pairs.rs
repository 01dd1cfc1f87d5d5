//! Whose demand or receipt a dated row is: that of an item at a location, or of a stage.

use std::collections::{HashMap, HashSet};

use super::catalogue::{Catalogue, Pair};
use super::lanes::Lanes;
use super::names::Names;
use crate::meaning::entry::Entry;
use crate::remark::Position;
use crate::remark::log::{DiagnosticKind, Log, warning};
use crate::sheet::read::quote;

const UNKNOWN: DiagnosticKind =
    warning("items that are sold but unknown are left out", "item", "add them to items");

/// Numbers the pairs that dated rows name, from 0.
pub(crate) trait Pairs {
    /// The number of the pair, or `None` if its rows are left out. The location may be empty.
    fn find(&mut self, item: &str, location: &str, at: Position, log: &mut Log) -> Option<usize>;

    /// The pair in the user's own words.
    fn describe(&self, pair: usize) -> String;
}

/// Numbers the pairs that a history or a forecast names.
pub(crate) struct Sold<'a> {
    catalogue: &'a mut Catalogue,
    pairs: Vec<Pair>,
    numbers: HashMap<Pair, usize>,
    unknown: HashSet<String>,
    /// The location of demand that names none, if only one can be meant.
    home: Option<usize>,
}

impl<'a> Sold<'a> {
    pub fn new(catalogue: &'a mut Catalogue, lanes: &Lanes) -> Self {
        let home = match (catalogue.locations.count(), &lanes.ends[..]) {
            (1, _) => Some(0),
            (_, &[end]) => Some(end),
            _ => None,
        };
        Self { catalogue, pairs: Vec::new(), numbers: HashMap::new(), unknown: HashSet::new(), home }
    }

    pub fn into_pairs(self) -> Vec<Pair> {
        self.pairs
    }
}

impl Pairs for Sold<'_> {
    fn find(&mut self, item: &str, location: &str, at: Position, log: &mut Log) -> Option<usize> {
        let Catalogue { items, locations, .. } = &mut *self.catalogue;
        let Some(number) = items.find(item, at, log) else {
            if self.unknown.insert(item.to_owned()) {
                log.count_as(UNKNOWN, at, || items.with_nearest(item, items.count()));
            }
            return None;
        };
        let location =
            if location.is_empty() { self.home } else { Some(locations.find_or_define(location, at, log)) };
        let pair = Pair { item: number, location };
        Some(*self.numbers.entry(pair).or_insert_with(|| {
            self.pairs.push(pair);
            self.pairs.len() - 1
        }))
    }

    fn describe(&self, pair: usize) -> String {
        self.catalogue.describe(self.pairs[pair])
    }
}

/// Finds the stage that a row names.
pub(crate) struct Stages {
    ids: Names,
    /// For each of the ids, the number of its stage.
    numbers: Vec<usize>,
    /// The stages by their labels, item and location.
    labelled: HashMap<[String; 2], usize>,
    pub all_ids: Vec<String>,
    unknown: HashSet<String>,
}

impl Stages {
    pub fn new(entries: &[Entry]) -> Self {
        let (mut ids, mut numbers, mut labelled) = (Names::default(), Vec::new(), HashMap::new());
        let all_ids: Vec<_> = entries.iter().map(|entry| entry.text("id").unwrap_or_default()).collect();
        for (number, (entry, id)) in entries.iter().zip(&all_ids).enumerate() {
            if ids.define(id) == numbers.len() {
                numbers.push(number);
            }
            if let (Some(item), Some(location)) = (entry.text("item"), entry.text("location")) {
                labelled.insert([item, location], number);
            }
        }
        Self { ids, numbers, labelled, all_ids, unknown: HashSet::new() }
    }
}

impl Pairs for Stages {
    fn find(&mut self, item: &str, location: &str, at: Position, log: &mut Log) -> Option<usize> {
        let labelled = self.labelled.get(&[item, location].map(str::to_owned)).copied();
        let mut by_id = |id: &str| self.ids.find(id, at, log).map(|id| self.numbers[id]);
        let found = labelled.or_else(|| by_id(&format!("{item}@{location}"))).or_else(|| by_id(item));
        if found.is_none() && self.unknown.insert(item.to_owned()) {
            let kind = warning("rows that name no stage are left out", "name", "");
            log.count_as(kind, at, || self.ids.with_nearest(item, self.ids.count()));
        }
        found
    }

    fn describe(&self, stage: usize) -> String {
        quote(&self.all_ids[stage])
    }
}
