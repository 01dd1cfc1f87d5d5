//! Where each value of an instance stands in its file, so that a fault found later can point at it.

mod pairs;

use serde::{Deserialize, Serialize};
use stockfront_model::diagnostic::Message;
use stockfront_model::network::Fault;
use stockfront_model::network::keys::Part;

use super::entry::Entry;
use crate::remark::{Diagnostics, Origins, Position};
use crate::rows::given::Given;
use pairs::in_terms_of_pairs;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Places {
    pub origins: Origins,
    /// The stages were made from items and locations, and are not the user's own.
    pub has_pairs: bool,
    /// For each part, and each entry in turn: the entry's own spot, then that of each key.
    spots: [Vec<Spot>; 5],
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(transparent)]
struct Spot {
    at: Position,
    /// The reader has already found a fault here. A network has none.
    #[serde(skip)]
    reported: bool,
}

impl Places {
    pub fn new(input: &str) -> Self {
        Self { origins: Origins::new(input), has_pairs: false, spots: Default::default() }
    }

    /// Takes the places of the entries of each part, in place of any earlier ones.
    pub fn record(&mut self, entries: &[Vec<Entry>; 5]) {
        self.spots = Part::ALL.map(|part| Vec::with_capacity(entries[part as usize].len() * stride(part)));
        for entry in entries.iter().flatten() {
            let spots = &mut self.spots[entry.part as usize];
            let first = spots.len();
            spots.resize(first + stride(entry.part), Spot::default());
            spots[first].at = entry.at;
            for value in &entry.values {
                let reported = value.given == Given::Faulty;
                spots[first + 1 + value.key] = Spot { at: value.at, reported };
                spots[first].reported |= reported;
            }
        }
    }

    /// Keeps the entries of `part` whose numbers pass, as the instance does when it loses some.
    pub fn retain(&mut self, part: Part, keep: impl Fn(usize) -> bool) {
        let entries = self.spots[part as usize].chunks(stride(part)).enumerate();
        let kept = entries.filter(|&(index, _)| keep(index)).flat_map(|(_, spots)| spots);
        self.spots[part as usize] = kept.copied().collect();
    }

    /// Drops the place of a setting that an option has replaced.
    pub fn forget(&mut self, setting: &str) {
        let spots = &mut self.spots[Part::Settings as usize];
        if let Some(spot) = Part::Settings.key_number(setting).and_then(|number| spots.get_mut(1 + number)) {
            *spot = Spot::default();
        }
    }

    /// Adds each fault at its place, unless it follows from one that the reader has reported.
    pub fn locate(&self, faults: Vec<Fault>, diagnostics: &mut Diagnostics) {
        for fault in if self.has_pairs { in_terms_of_pairs(faults) } else { faults } {
            let (part, index) = Part::of(fault.item);
            let spots = self.spots[part as usize].chunks(stride(part)).nth(index).unwrap_or_default();
            let entry = spots.first().copied().unwrap_or_default();
            let spot = part.key_number(fault.key).and_then(|number| spots.get(1 + number)).unwrap_or(&entry);
            if let Some(list) = Part::list(fault.key) {
                diagnostics.add(list, "", Position::NONE, Message::decode(&fault.message));
            } else if !spot.reported {
                diagnostics.add_fault(part, spot.at.or(entry.at), &fault);
            }
        }
    }
}

fn stride(part: Part) -> usize {
    1 + part.keys().len()
}
