//! An instance in the making. The reader of each form hands it entries, and it collects their faults.

use super::entry::{Entry, Given};
use super::keys::{Key, Part};
use super::places::Places;
use super::remark::{Halt, InputError, Position, Remarks};
use super::scalar::Reading;
use super::spelling::match_spellings;
use super::{Loaded, ReadOptions};
use crate::network::{Demand, FORMAT, Instance, Network, Stage};

pub(super) struct Draft {
    pub places: Places,
    pub faults: Remarks,
    pub warnings: Remarks,
    /// A whole list could not be read, so checking the rest against it would only add noise.
    pub incomplete: bool,
    instance: Instance,
    /// The entries of each part, those beyond its limit included.
    counts: [usize; 5],
    unknown_format: Option<(f64, Position)>,
}

impl Draft {
    pub fn new(input: &str) -> Self {
        Self {
            places: Places::new(input),
            faults: Remarks::default(),
            warnings: Remarks::default(),
            incomplete: false,
            instance: Instance::default(),
            counts: [0; 5],
            unknown_format: None,
        }
    }

    pub fn stages(&self) -> &[Stage] {
        &self.instance.stages
    }

    pub fn set_name(&mut self, name: String) {
        self.instance.name = Some(name);
    }

    /// Gives the key with this number its value, or reports why it has none.
    pub fn set(&mut self, entry: &mut Entry, number: usize, at: Position, reading: Reading) {
        let key = &entry.part.keys()[number];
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
            self.faults.add(entry.part, key.path, at, format!("{} {complaint}", key.path));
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
        self.places.record(&entry);
        let at = entry.at;
        entry.add_to(&mut self.instance);
        if let Some(stage) = self.instance.stages.last().filter(|_| part == Part::Stages)
            && (stage.demand, stage.max_service_time) == (Some(Demand::default()), None)
        {
            let message = format!(
                "stage {:?} has a demand of 0, so like any stage with demand it must deliver at once; if it has no customers, give no demand",
                stage.id
            );
            self.warnings.add(part, "demand.mean", at, message);
        }
    }

    /// Applies the options and checks the network. `outcome` says whether reading reached the end.
    pub fn finish(mut self, outcome: Result<(), Halt>, options: &ReadOptions) -> Result<Loaded, InputError> {
        if let Some((format, at)) = self.unknown_format {
            // The keys of another format are no faults worth listing.
            self.faults = Remarks::default();
            let message = format!(
                "format {format} is unknown; this release reads format {FORMAT}, so correct it or upgrade stockfront"
            );
            self.faults.add(Part::Settings, "format", at, message);
        } else if let Err(halt) = outcome {
            self.faults.add_halt(halt);
        } else if self.instance.stages.is_empty() && !self.incomplete {
            self.faults.add(Part::Stages, "", Position::NONE, "there are no stages; list them");
        } else if self.within_limits() && !self.incomplete {
            match_spellings(&mut self.instance);
            self.apply(options);
            match Network::new(self.instance) {
                Ok(network) if self.faults.is_empty() => {
                    self.places.locate(network.adjustments(), &mut self.warnings);
                    let warnings = self.warnings.placed(&self.places.origins);
                    return Ok(Loaded { network, warnings, places: self.places });
                }
                Ok(_) => {}
                Err(invalid) => self.places.locate(invalid.faults, &mut self.faults),
            }
        }
        Err(InputError { faults: self.faults.placed(&self.places.origins) })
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

    fn apply(&mut self, options: &ReadOptions) {
        if let Some(step) = options.time_step {
            self.instance.time_step = Some(step.0);
            self.places.forget("time_step");
        }
        if let Some(rate) = options.holding_rate {
            if self.instance.stages.iter().all(|stage| stage.added_cost.is_none()) {
                self.faults.add_general(format!(
                    "--holding-rate {rate} applies to added_cost, which no stage has; leave it out, or give added_cost instead of holding_cost"
                ));
            }
            self.instance.holding_rate = Some(rate);
            self.places.forget("holding_rate");
        }
        if let Some(which) = options.without_returns {
            // If any returns stay, they are the by-products.
            self.places.retain(Part::Returns, |index| self.instance.returns[index].by_product_of.is_some());
            self.instance = std::mem::take(&mut self.instance).without_returns(which);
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
