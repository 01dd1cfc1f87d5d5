//! An instance in the making. The reader of each form hands it entries, and it collects their faults.

use std::mem::take;

use super::entry::{Entry, Given};
use super::keys::{Key, Part};
use super::newer::{Unread, build_without_faulty};
use super::places::Places;
use super::remark::{Halt, InputError, Position, Remarks};
use super::scalar::Reading;
use super::spelling::match_spellings;
use super::units::{Calendar, Clues};
use super::{Loaded, ReadOptions, StageTimes};
use crate::network::{FORMAT, Instance, InvalidInstance, Network, TimeUnit};
use crate::remedy::Setting;

pub(super) struct Draft {
    pub places: Places,
    pub faults: Remarks,
    pub warnings: Remarks,
    /// A whole list could not be read, so checking the rest against it would only add noise.
    pub incomplete: bool,
    /// The input is tables, whose [newer](super::newer) columns may hold anything.
    pub tolerates_newer: bool,
    pub unread: Vec<Unread>,
    /// What the headings show of the units of time.
    pub clues: Clues,
    /// The entries of each part.
    pub entries: [Vec<Entry>; 5],
    /// The entries of each part, those beyond its limit included.
    counts: [usize; 5],
    name: Option<String>,
    unknown_format: Option<(f64, Position)>,
}

impl Draft {
    pub fn new(input: &str) -> Self {
        Self {
            places: Places::new(input),
            faults: Remarks::default(),
            warnings: Remarks::default(),
            incomplete: false,
            tolerates_newer: false,
            unread: Vec::new(),
            clues: Clues::default(),
            entries: Default::default(),
            counts: [0; 5],
            name: None,
            unknown_format: None,
        }
    }

    pub fn entries(&self, part: Part) -> &[Entry] {
        &self.entries[part as usize]
    }

    pub fn entries_mut(&mut self, part: Part) -> &mut [Entry] {
        &mut self.entries[part as usize]
    }

    pub fn set_name(&mut self, name: String) {
        self.name = Some(name);
    }

    /// Gives the key with this number its value, or reports why it has none.
    pub fn set(&mut self, entry: &mut Entry, number: usize, at: Position, reading: Reading) {
        let reading = match (reading, entry.values[number].1) {
            (_, first) if first != Position::NONE => {
                Err(format!("is given twice, here and on line {}; keep one", first.line))
            }
            (Ok(Given::Ids(ids)), _) if entry.part == Part::Correlations && ids.len() != 2 => {
                Err(format!("needs two stages and names {}; write [a, b], or a|b in a table", ids.len()))
            }
            (reading, _) => reading,
        };
        let given = reading.unwrap_or_else(|complaint| {
            self.complain(entry.part, number, at, &complaint);
            Given::Faulty
        });
        entry.values[number] = (given, at);
    }

    pub fn add(&mut self, mut entry: Entry) {
        let part = entry.part;
        self.counts[part as usize] += 1;
        if self.counts[part as usize] > part.most_entries() {
            return;
        }
        for (number, key) in part.keys().iter().enumerate() {
            if entry.lacks(number) {
                self.faults.add(part, key.path, entry.values[number].1.or(entry.at), missing(key, &entry));
                entry.values[number].0 = Given::Faulty;
            }
        }
        if let Some(&(Given::Number(format), at)) = entry.get("format")
            && format != f64::from(FORMAT)
        {
            self.unknown_format = Some((format, at));
        }
        self.entries[part as usize].push(entry);
    }

    /// Applies the options and checks the network. `outcome` says whether reading reached the end.
    pub fn finish(mut self, outcome: Result<(), Halt>, options: &ReadOptions) -> Result<Loaded, InputError> {
        if let Some((format, at)) = self.unknown_format {
            // The keys of another format are no faults worth listing.
            (self.faults, self.warnings, self.unread) = Default::default();
            let message = format!(
                "format {format} is unknown; this release reads format {FORMAT}, so correct it or upgrade stockfront"
            );
            self.faults.add(Part::Settings, "format", at, message);
        } else if let Err(halt) = outcome {
            self.faults.add_halt(halt);
        } else if self.entries(Part::Stages).is_empty() && !self.incomplete {
            self.faults.add(Part::Stages, "", Position::NONE, "there are no stages; list them");
        } else if self.within_limits()
            && !self.incomplete
            && let Some(network) = self.network(options)
        {
            self.places.locate(network.adjustments(), &mut self.warnings);
            let warnings = self.warnings.placed(&self.places.origins);
            return Ok(Loaded { network, warnings, places: self.places });
        }
        for Unread { part, path, at, message } in self.unread {
            self.faults.add(part, path, at, message);
        }
        let origins = &self.places.origins;
        Err(InputError { faults: self.faults.placed(origins), warnings: self.warnings.placed(origins) })
    }

    /// The network of the entries as they stand, with the options applied.
    pub fn build(&mut self, options: &ReadOptions) -> Result<Network, InvalidInstance> {
        self.places.record(&self.entries);
        let mut instance = Instance::default();
        self.entries.iter().flatten().for_each(|entry| entry.add_to(&mut instance));
        instance.name = self.name.clone().or(instance.name);
        match_spellings(&mut instance);
        let instance = self.apply(instance, options);
        let kept = instance.kept_correlations();
        self.places.retain(Part::Correlations, |index| kept[index]);
        Network::new(instance)
    }

    /// The network, if there is no fault.
    fn network(&mut self, options: &ReadOptions) -> Option<Network> {
        self.convert_units();
        self.check_holding_rate(options);
        let built = self.build(options);
        let is_sound = built.is_ok() && self.unread.is_empty();
        if !is_sound && self.faults.is_empty() && self.tolerates_newer {
            if let Some(network) = build_without_faulty(self, options) {
                return Some(network);
            }
            // The attempt has changed the places.
            drop(self.build(options));
        }
        let network = built.map_err(|invalid| self.places.locate(invalid.faults, &mut self.faults)).ok();
        network.filter(|_| is_sound && self.faults.is_empty())
    }

    fn complain(&mut self, part: Part, number: usize, at: Position, complaint: &str) {
        let key = &part.keys()[number];
        let message = format!("{} {complaint}", key.path);
        if key.is_newer && part != Part::Settings {
            self.unread.push(Unread { part, path: key.path, at, message });
        } else {
            self.faults.add(part, key.path, at, message);
        }
    }

    /// The settings, which an input need not have.
    fn settings(&mut self) -> &mut Entry {
        let settings = &mut self.entries[Part::Settings as usize];
        if settings.is_empty() {
            settings.push(Entry::new(Part::Settings, Position::NONE));
        }
        &mut settings[0]
    }

    fn convert_units(&mut self) {
        for entry in self.entries.iter().flatten() {
            self.clues.see_values(entry.part.keys(), &entry.values);
        }
        let period = self.settings().choice("period").or(self.clues.period());
        let mut calendar = Calendar::new(period, self.settings().number("working_days_per_week"));
        let mut entries = take(&mut self.entries);
        for entry in entries.iter_mut().flatten() {
            for (number, complaint) in calendar.convert(entry.part.keys(), &mut entry.values) {
                self.complain(entry.part, number, entry.values[number].1, &complaint);
            }
        }
        self.entries = entries;
        self.note_conversions(&calendar);
    }

    /// Says what `calendar` has converted, and fills in the settings that follow from it.
    pub fn note_conversions(&mut self, calendar: &Calendar) {
        calendar.notes().into_iter().for_each(|note| self.warnings.add_general(note));
        let name = |unit: TimeUnit| Given::Text(unit.to_string().replace(' ', "_"));
        if let Some(period) = calendar.period.filter(|_| calendar.has_converted()) {
            self.settings().fill("period", name(period));
        }
        if calendar.has_converted_a_time() {
            self.settings().fill("time_step", Given::Text("auto".to_owned()));
        }
        match *take(&mut self.clues.cost_spans) {
            [span] => self.settings().fill("cost_per", name(span)),
            [first, second, ..] => self.warnings.add_general(format!(
                "holding costs and rates are given per {first} and per {second}, and are never converted; give them for one span"
            )),
            [] => {}
        }
    }

    fn within_limits(&mut self) -> bool {
        let excess = |&part: &Part| self.counts[part as usize] > part.most_entries();
        let Some(part) = Part::ALL.into_iter().find(excess) else { return true };
        let (count, name, most) = (self.counts[part as usize], part.name(), part.most_entries());
        let message = format!(
            "there are {count} {name}, and the limit is {most}; split the network into parts, or merge stages"
        );
        self.faults.add(part, name, Position::NONE, message);
        false
    }

    fn check_holding_rate(&mut self, options: &ReadOptions) {
        let Some(rate) = options.holding_rate else { return };
        let takes_rate = |stage: &Entry| {
            stage.get("added_cost").is_some()
                || stage.get("unit_cost").is_some() && stage.get("holding_cost").is_none()
        };
        if !self.entries(Part::Stages).iter().any(takes_rate) {
            self.faults.add_general(format!(
                "{} applies to added_cost and unit_cost, which set no stage's cost; leave it out, or give one of them instead of holding_cost",
                Setting::HoldingRate.to(rate)
            ));
        }
    }

    fn apply(&mut self, mut instance: Instance, options: &ReadOptions) -> Instance {
        if let Some(rate) = options.holding_rate {
            instance.holding_rate = Some(rate);
            self.places.forget("holding_rate");
        }
        instance.demand_at = options.demand_at.or(instance.demand_at);
        if let Some(which) = options.without_returns {
            // If any returns stay, they are the by-products.
            self.places.retain(Part::Returns, |index| instance.returns[index].by_product_of.is_some());
            instance = instance.without_returns(which);
        }
        if options.stage_times == Some(StageTimes::Mean) {
            instance = instance.with_mean_times();
        }
        if let Some(step) = options.time_step {
            self.places.forget("time_step");
            instance.time_step(step.0)
        } else if options.auto_time_step
            || matches!(self.settings().get("time_step"), Some((Given::Text(_), _)))
        {
            instance.auto_time_step()
        } else {
            instance
        }
    }
}

fn missing(key: &Key, entry: &Entry) -> String {
    let stage = match entry.get("id") {
        Some((Given::Text(id), _)) => format!("stage {id:?}: "),
        _ => String::new(),
    };
    let remedy = match key.group() {
        Some(group) => format!("give it, or leave out all of {group}"),
        None if key.path == "time" => "give it, even if it is 0".to_owned(),
        None => "give it".to_owned(),
    };
    format!("{stage}{} is missing; {remedy}", key.path)
}
