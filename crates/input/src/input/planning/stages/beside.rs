//! A history, a forecast and receipts beside `stages` and `arcs`.

use std::collections::{HashMap, HashSet};

use stockfront_model::network::keys::Part;

use super::keep_history;
use super::names::Names;
use super::sales::STATED;
use crate::input::draft::Draft;
use crate::input::entry::{Entry, Given};
use crate::input::planning::figures::{self, Pairs, lead_times};
use crate::input::planning::log::{Log, Stop, warning};
use crate::input::planning::rows::Tables;
use crate::input::planning::rows::date::DateOrder;
use crate::input::planning::rows::settings::Settings;
use crate::input::remark::Position;
use crate::input::units::Calendar;
use crate::sheet::read::quote;

/// Finds the stage that a row names.
struct Stages {
    ids: Names,
    /// For each of the ids, the number of its stage.
    numbers: Vec<usize>,
    /// The stages by their labels, item and location.
    labelled: HashMap<[String; 2], usize>,
    all_ids: Vec<String>,
    unknown: HashSet<String>,
}

impl Stages {
    fn new(entries: &[Entry]) -> Self {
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
            let finding = warning("rows that name no stage are left out", "name", "");
            log.count_as(finding, at, || self.ids.with_nearest(item, self.ids.count()));
        }
        found
    }

    fn describe(&self, stage: usize) -> String {
        quote(&self.all_ids[stage])
    }
}

/// Gives the stages of `draft` their figures. A fault leaves them as they were.
pub(in crate::input::planning) fn fill(
    tables: &Tables<'_>,
    settings: &Settings,
    order: Option<DateOrder>,
    calendar: &mut Calendar,
    draft: &mut Draft,
    log: &mut Log,
) -> Result<(), Stop> {
    let mut stages = Stages::new(draft.entries(Part::Stages));
    let figures = figures::demands(tables, settings, order, calendar, &mut stages, log)?;
    let times = lead_times(&tables.receipts, order, calendar, log, |row, log| {
        stages.find(row.needed("item", log)?, row.text("location").unwrap_or_default(), row.at, log)
    })?;
    draft.planned.history = figures.history;
    for (stage, row) in times {
        let entry = &mut draft.entries_mut(Part::Stages)[stage];
        entry.replace("time_values", Given::Absent);
        entry.replace("time_probabilities", Given::Absent);
        row.cells.into_iter().for_each(|cell| entry.put(cell.key, cell.given, cell.at));
    }
    for (stage, demand) in figures.demands.into_iter().enumerate() {
        let Some(demand) = demand else { continue };
        let entry = &mut draft.entries_mut(Part::Stages)[stage];
        if entry.get("demand.mean").is_some() {
            log.count_as(STATED, demand.at.cell(0, 0), || stages.describe(stage));
        } else {
            entry.put("demand.mean", Given::Number(demand.mean), demand.at);
            entry.put("demand.sd", Given::Number(demand.sd), demand.at);
        }
        keep_history(&stages.all_ids[stage], demand, settings, draft);
    }
    Ok(())
}
