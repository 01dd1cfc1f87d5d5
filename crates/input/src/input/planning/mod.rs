//! A planner's own tables as a network: items, locations, bills of materials, lanes and sales.
//!
//! Reading has three steps. [`rows`] gives typed rows, [`figures`] gives demand and lead times from the
//! dated ones, and [`stages`] follows the supply of each item that is sold. All three report to a [`log`],
//! at the user's own cells.

mod figures;
mod log;
mod rows;
mod stages;
mod wording;

use serde::{Deserialize, Serialize};
use stockfront_model::network::keys::Part;
use stockfront_model::quantity::Periods;

pub use rows::date::DateOrder;
pub(super) use rows::settings::KEYS as SETTINGS;
pub(super) use rows::vocabulary::Topic;
pub(super) use wording::in_terms_of_pairs;

use super::ReadOptions;
use super::change::Change;
use super::draft::Draft;
use super::remark::{Origin, Position};
use super::tables::{Book, ColumnChoice};
use crate::sheet::read::{Notation, Table, quote};
use log::{Level, Log, Stop};
use rows::Marks;
use rows::settings::{Returns, Settings};

/// The recorded demand of the stages, in buckets that all of them share.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct History {
    /// The length of one bucket.
    pub bucket: Periods,
    /// The number of buckets.
    pub buckets: usize,
    /// One series for each stage that has demand and lines in the history.
    pub series: Vec<Series>,
    /// The lines and the buckets, in words.
    pub description: String,
}

/// The recorded demand of one stage.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Series {
    /// The id of the stage.
    pub id: String,
    /// The quantity in each bucket, oldest first. One can be negative where returns are subtracted.
    pub quantities: Vec<f64>,
    /// The first bucket that counts, which is 0 unless the history starts at the first sale.
    pub start: usize,
}

/// How many of the items at one location are supplied in each way.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sourcing {
    /// The location; `None` where no table has any.
    pub location: Option<String>,
    /// The items that are made there.
    pub made: usize,
    /// The items that lanes bring there.
    pub moved: usize,
    /// The items that are bought there.
    pub bought: usize,
}

/// What planning tables give besides the network.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Planned {
    pub history: Option<History>,
    /// Empty unless the stages were made from items and locations.
    pub sourcing: Vec<Sourcing>,
    /// What makes the figures doubtful.
    pub doubts: Vec<(Position, String)>,
}

/// The reading of the planning tables of one book.
pub(super) struct Planning {
    /// Each table, with its number in the book.
    pub found: Vec<(Topic, usize)>,
    /// The tables are the network, and do not stand beside stages and arcs.
    pub is_network: bool,
    settings: Settings,
    marks: Marks,
    log: Log,
}

impl Planning {
    pub fn new(book: &Book<'_, '_>, options: &ReadOptions) -> Self {
        let names = &book.names;
        let has_stages =
            names.iter().any(|name| matches!(Part::table(name), Some(Part::Stages | Part::Arcs)));
        let (mut found, mut log) = (Vec::new(), Log::default());
        for topic in Topic::ALL.into_iter().filter(|topic| topic.is_dated() || !has_stages) {
            let holders = (0..names.len()).filter(|&index| Topic::table(&names[index]) == Some(topic));
            let mut holders: Vec<usize> = holders.collect();
            // Beside stages, a table called `sales` was never read, and must not begin to change them.
            if has_stages || holders.iter().any(|&index| topic.is_named(&names[index])) {
                holders.retain(|&index| topic.is_named(&names[index]));
            }
            if let [first, second, ..] = holders[..] {
                let (first, second) = (quote(&names[first]), quote(&names[second]));
                log.fail(
                    Position::NONE,
                    format!("the {}s {first} and {second} both hold {}; keep one", book.noun(), topic.name()),
                );
            }
            found.extend(holders.first().map(|&index| (topic, index)));
        }
        let is_network = !has_stages && !found.is_empty();
        Self { found, is_network, settings: Settings::default(), marks: Marks::new(options.decimal), log }
    }

    /// Takes our rows out of the table of settings.
    pub fn take_settings(&mut self, table: &mut Table, origin: Origin, draft: &mut Draft) {
        let shown = Notation::shown_by(table.rows.iter().flat_map(|row| row.texts()).map(|(_, text)| text));
        self.marks.see(table.delimiter, shown);
        let (at, notation) = (draft.places.origins.add(origin), self.marks.notation(table.delimiter, shown));
        self.settings.take_from(table, at, notation, &mut self.log);
    }

    /// The choices of columns in the settings, and then those of the caller.
    pub fn choices(&self, options: &ReadOptions) -> Vec<ColumnChoice> {
        [&self.settings.columns[..], &options.columns].concat()
    }

    /// Reads the tables into `draft`, which has the settings, and any stages, already.
    pub fn read(mut self, book: &mut Book<'_, '_>, options: &ReadOptions, draft: &mut Draft) {
        for (name, value) in options.changes.iter().filter_map(Change::planning_setting) {
            self.settings.replace(name, value, &mut self.log);
        }
        let choices = self.choices(options);
        let is_meant = self.is_network
            || self.settings.given().next().is_some()
            || options.dates.is_some()
            || choices.iter().any(|choice| Topic::table(choice.table()).is_some())
            || draft.entries(Part::Stages).iter().all(|stage| stage.get("demand.mean").is_none());
        let failed = self.read_tables(book, &choices, options, draft).is_err();
        // Stages with demand are a network without these tables, and were one before such tables were read.
        let is_stray = failed && !is_meant && !self.found.is_empty();
        draft.incomplete |= failed && !is_stray;
        for (level, at, message) in self.log.into_lines() {
            let (remarks, message) = match level {
                Level::Fault if is_stray => {
                    (&mut draft.warnings, format!("history, forecast and receipts are not used: {message}"))
                }
                _ if is_stray => continue,
                Level::Fault => (&mut draft.faults, message),
                Level::Warning => (&mut draft.warnings, message),
                Level::Doubt => {
                    draft.planned.doubts.push((at, message));
                    continue;
                }
            };
            remarks.add_at(at, message);
        }
    }

    fn read_tables(
        &mut self,
        book: &mut Book<'_, '_>,
        choices: &[ColumnChoice],
        options: &ReadOptions,
        draft: &mut Draft,
    ) -> Result<(), Stop> {
        let (settings, log) = (&self.settings, &mut self.log);
        let has = |table: &str| self.found.iter().any(|(topic, _)| topic.name() == table);
        for table in choices
            .iter()
            .map(ColumnChoice::table)
            .filter(|table| Topic::table(table).is_some() && !has(table))
        {
            log.fail(
                Position::NONE,
                format!("a column of {table} is chosen, but there is no such table; add it, or rename one"),
            );
        }
        for (name, at) in settings.given() {
            let table = if ["as_of", "make_at"].contains(&name) { "bom" } else { "history" };
            if !has(table) {
                log.warn(at, format!("{name} is not used, as there is no table {table}"));
            }
        }
        if let Some((_, at)) = settings.get("history_returns")
            && settings.returns() == Some(Returns::Stream)
            && settings.get("return_time").is_none()
        {
            log.fail(at, "returns as a stream need the setting return_time, the time until they can be sold again; give it");
        }
        if self.found.is_empty() {
            return log.go_on();
        }
        draft.change_settings(options);
        let (tables, mut calendar) = rows::read(book, &self.found, choices, &mut self.marks, draft, log)?;
        if self.is_network {
            stages::build(tables, settings, options.dates, &mut calendar, draft, log)?;
            draft.keep_period(&calendar);
            draft.places.has_pairs = true;
            draft.tolerates_newer = false;
        } else {
            stages::beside::fill(&tables, settings, options.dates, &mut calendar, draft, log)?;
        }
        draft.follow(&calendar);
        calendar.notes().into_iter().for_each(|note| draft.warnings.add_general(note));
        Ok(())
    }
}
