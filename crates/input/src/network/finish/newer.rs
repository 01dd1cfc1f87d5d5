//! Columns that the first release left unused.
//!
//! A table that was a network then must stay one, whatever its column `Fill rate` or `Group` holds.
//! So if the input is a network without those columns, any of them that breaks it is left out, with a
//! warning. Otherwise the input was written for them, and their faults are errors.

use std::mem::take;

use stockfront_model::message;
use stockfront_model::network::Network;
use stockfront_model::network::keys::{Key, Part};

use crate::meaning::draft::Draft;
use crate::meaning::options::ReadOptions;
use crate::remark::Position;
use crate::rows::given::Given;

/// The values of newer columns that only make sense together, taken out of their entries.
struct Columns {
    part: Part,
    numbers: Vec<usize>,
    /// Row by row.
    values: Vec<Given>,
}

impl Columns {
    /// Takes the values out of the entries, or puts them back.
    fn swap(&mut self, draft: &mut Draft) {
        let entries = draft.entries_mut(self.part);
        self.values.resize(entries.len() * self.numbers.len(), Given::Absent);
        for (entry, row) in entries.iter_mut().zip(self.values.chunks_mut(self.numbers.len())) {
            for (&number, value) in self.numbers.iter().zip(row) {
                std::mem::swap(&mut entry.slot(number).given, value);
            }
        }
    }

    fn paths(&self) -> Vec<&'static str> {
        self.numbers.iter().map(|&number| self.part.keys()[number].path).collect()
    }
}

/// The network without the newer columns that break it. `None` leaves the draft as it was.
pub(super) fn build_without_faulty(draft: &mut Draft, options: &ReadOptions) -> Option<Network> {
    let mut newer = filled_columns(draft);
    if newer.is_empty() || names_a_newer_setting(draft) {
        return None;
    }
    newer.iter_mut().for_each(|columns| columns.swap(draft));
    if draft.build(options).is_err() {
        newer.iter_mut().for_each(|columns| columns.swap(draft));
        return None;
    }
    let unread = take(&mut draft.unread);
    for mut columns in newer {
        let (part, paths) = (columns.part, columns.paths());
        let mut unread = unread.iter().filter(|cell| cell.part == part && paths.contains(&cell.path));
        let unused = format!("the column for {} is not used", paths.join(" and "));
        if part.keys()[columns.numbers[0]].is_descriptive {
            for cell in unread {
                draft.warnings.add(
                    part,
                    cell.path,
                    cell.at,
                    message!["the cell is not used: ", cell.message.clone()],
                );
            }
            let faulty = columns.values.iter_mut().filter(|value| **value == Given::Faulty);
            faulty.for_each(|value| *value = Given::Absent);
        } else if let Some(cell) = unread.next() {
            draft.warnings.add(part, cell.path, cell.at, message![unused, ": ", cell.message.clone()]);
            continue;
        }
        columns.swap(draft);
        if let Err(mut invalid) = draft.build(options) {
            columns.swap(draft);
            invalid.faults.truncate(1);
            invalid
                .faults
                .iter_mut()
                .for_each(|fault| fault.message = format!("{unused}: {}", fault.message));
            draft.places.record(&draft.entries);
            draft.places.locate(invalid.faults, &mut draft.warnings);
        }
    }
    draft.build(options).ok()
}

/// The first release refused a setting that it did not know, even one without a value.
fn names_a_newer_setting(draft: &Draft) -> bool {
    let mut values = draft.entries(Part::Settings).iter().flat_map(|settings| &settings.values);
    values.any(|value| Part::Settings.keys()[value.key].is_newer && value.at != Position::NONE)
}

fn filled_columns(draft: &Draft) -> Vec<Columns> {
    let mut filled: Vec<Columns> = Vec::new();
    for part in [Part::Stages, Part::Arcs] {
        let is_filled = |&(_, key): &(usize, &Key)| {
            key.is_newer && draft.entries(part).iter().any(|entry| entry.get(key.path).is_some())
        };
        for (number, key) in part.keys().iter().enumerate().filter(is_filled) {
            match filled.last_mut() {
                Some(last) if key.path == "time_probabilities" && last.paths() == ["time_values"] => {
                    last.numbers.push(number);
                }
                _ => filled.push(Columns { part, numbers: vec![number], values: Vec::new() }),
            }
        }
    }
    filled
}
