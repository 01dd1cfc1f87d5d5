//! One stage, arc, return or correlation, or the settings, as any form of file gives it.

use serde::de::DeserializeOwned;
use stockfront_model::network::keys::{Field, Key, Part, Value};
use stockfront_model::network::{Instance, Stage};

use super::remark::Position;
use super::units::Unit;

/// The value of one key.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) enum Given {
    #[default]
    Absent,
    /// Its fault has been reported. It counts as given, so that no further fault follows from it.
    Faulty,
    Text(String),
    Ids(Vec<String>),
    Flag(bool),
    Number(f64),
    /// A time or a flow that is yet to be converted to the period.
    Measured(f64, Unit),
    /// Numbers, with or without units.
    List(Vec<Given>),
}

impl Given {
    /// Its number, in whichever unit; NaN if it is none.
    pub fn number(&self) -> f64 {
        if let Self::Number(number) | Self::Measured(number, _) = self { *number } else { f64::NAN }
    }

    pub fn unit(&self) -> Option<Unit> {
        match self {
            Self::Measured(_, unit) => Some(*unit),
            Self::List(items) => items.iter().filter_map(Self::unit).min(),
            _ => None,
        }
    }

    /// What the field of its key takes.
    fn value(&self) -> Option<Value<'_>> {
        Some(match self {
            Self::Absent => return None,
            Self::Faulty => Value::Unreadable,
            Self::Text(text) => Value::Text(text),
            Self::Ids(ids) => Value::Ids(ids),
            Self::Flag(flag) => Value::Flag(*flag),
            Self::Number(number) | Self::Measured(number, _) => Value::Number(*number),
            Self::List(items) => Value::Numbers(items.iter().map(Self::number).collect()),
        })
    }

    /// Gives `unit` to the numbers that have none.
    pub fn assume(&mut self, unit: Unit) {
        match self {
            Self::Number(number) => *self = Self::Measured(*number, unit),
            Self::List(items) => items.iter_mut().for_each(|item| item.assume(unit)),
            _ => {}
        }
    }
}

/// The values of one entry, in the order of its part's keys.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub part: Part,
    pub at: Position,
    pub values: Vec<(Given, Position)>,
}

impl Entry {
    pub fn new(part: Part, at: Position) -> Self {
        Self { part, at, values: vec![Default::default(); part.keys().len()] }
    }

    pub fn get(&self, path: &str) -> Option<&(Given, Position)> {
        self.values.get(self.part.key_number(path)?).filter(|(given, _)| *given != Given::Absent)
    }

    /// Whether the key with this number must be given, and is not.
    pub fn lacks(&self, number: usize) -> bool {
        let key = &self.part.keys()[number];
        key.required
            && self.values[number].0 == Given::Absent
            && key.group().is_none_or(|group| self.has(group))
            && (key.path != "time" || self.get("time_values").is_none())
    }

    /// Changes the value of a key, and keeps its place.
    pub fn replace(&mut self, path: &str, given: Given) {
        if let Some(number) = self.part.key_number(path) {
            self.values[number].0 = given;
        }
    }

    /// Gives a key a value, unless it has one.
    pub fn fill(&mut self, path: &str, given: Given) {
        if self.get(path).is_none() {
            self.replace(path, given);
        }
    }

    /// Copies the values into `instance`.
    pub fn add_to(&self, instance: &mut Instance) {
        match self.part {
            Part::Stages => instance.stages.push(self.stage()),
            Part::Arcs => instance.arcs.push(self.built()),
            Part::Returns => instance.returns.push(self.built()),
            Part::Correlations => instance.correlations.push(self.built()),
            Part::Settings => self.copy_to(instance),
        }
    }

    fn stage(&self) -> Stage {
        let mut stage: Stage = self.built();
        if self.get("time").is_none() {
            stage.time = f64::NAN;
            stage.time = stage.mean_time();
        }
        stage
    }

    fn built<T: Field + Default>(&self) -> T {
        let mut built = T::default();
        self.copy_to(&mut built);
        built
    }

    fn copy_to(&self, target: &mut impl Field) {
        for (number, key) in self.part.keys().iter().enumerate() {
            let given = if self.lacks(number) { &Given::Faulty } else { &self.values[number].0 };
            if let Some(value) = given.value() {
                target.put(key.path, value);
            }
        }
    }

    fn has(&self, group: &str) -> bool {
        let given =
            |(key, (given, _)): (&Key, &(Given, _))| *given != Given::Absent && key.group() == Some(group);
        self.part.keys().iter().zip(&self.values).any(given)
    }

    pub fn number(&self, path: &str) -> Option<f64> {
        self.get(path).map(|(given, _)| given.number())
    }

    pub fn numbers(&self, path: &str) -> Option<Vec<f64>> {
        self.get(path).map(|(given, _)| match given {
            Given::List(items) => items.iter().map(Given::number).collect(),
            _ => vec![f64::NAN],
        })
    }

    pub fn text(&self, path: &str) -> Option<String> {
        self.get(path)
            .map(|(given, _)| if let Given::Text(text) = given { text.clone() } else { String::new() })
    }

    /// The variant that has the name of the choice.
    pub fn choice<T: DeserializeOwned>(&self, path: &str) -> Option<T> {
        serde_json::from_value(self.text(path)?.into()).ok()
    }
}
