//! One stage, arc, return or correlation, or the settings, as any form of file gives it.

use serde::de::DeserializeOwned;
use stockfront_model::network::keys::{Field, Key, Part, Value};
use stockfront_model::network::{Instance, Stage};

use crate::remark::Position;
use crate::rows::given::{Given, Stated};

/// The values of one entry.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub part: Part,
    pub at: Position,
    /// In the order of the keys. An entry names few of them, so the others take no room.
    pub values: Vec<Stated>,
}

impl Entry {
    pub fn new(part: Part, at: Position) -> Self {
        Self { part, at, values: Vec::new() }
    }

    /// The value of a key, unless it is absent.
    pub fn get(&self, path: &str) -> Option<&Stated> {
        self.filled().find(|(key, _)| key.path == path).map(|(_, value)| value)
    }

    /// The keys that have a value.
    pub fn filled(&self) -> impl Iterator<Item = (&'static Key, &Stated)> {
        let keys = self.part.keys();
        self.values.iter().filter(|value| value.given != Given::Absent).map(|value| (&keys[value.key], value))
    }

    /// What the entry has for the key with this number, which may be nothing yet.
    pub fn slot(&mut self, key: usize) -> &mut Stated {
        let index = self.values.binary_search_by_key(&key, |value| value.key).unwrap_or_else(|index| {
            self.values.insert(index, Stated { key, given: Given::Absent, at: Position::NONE });
            index
        });
        &mut self.values[index]
    }

    /// Gives a key a value and its place. A path that is no key of the part is passed over.
    pub fn put(&mut self, path: &str, given: Given, at: Position) {
        if let Some(key) = self.part.key_number(path) {
            *self.slot(key) = Stated { key, given, at };
        }
    }

    /// Whether the key with this number must be given, and is not.
    pub fn lacks(&self, number: usize) -> bool {
        let key = &self.part.keys()[number];
        key.required
            && self.get(key.path).is_none()
            && key.group().is_none_or(|group| self.has(group))
            && (key.path != "time" || self.get("time_values").is_none())
    }

    /// Changes the value of a key, and keeps its place.
    pub fn replace(&mut self, path: &str, given: Given) {
        if let Some(number) = self.part.key_number(path) {
            self.slot(number).given = given;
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
        for (key, value) in self.filled() {
            target.put(key.path, value.given.value());
        }
        // A change can begin a group of settings, and leave out a key that the group needs.
        let keys = self.part.keys().iter().enumerate();
        for (_, key) in keys.filter(|&(number, _)| self.part == Part::Settings && self.lacks(number)) {
            target.put(key.path, Value::Unreadable);
        }
    }

    fn has(&self, group: &str) -> bool {
        self.filled().any(|(key, _)| key.group() == Some(group))
    }

    pub fn number(&self, path: &str) -> Option<f64> {
        self.get(path).map(|value| value.given.number())
    }

    pub fn numbers(&self, path: &str) -> Option<Vec<f64>> {
        self.get(path).map(|value| match &value.given {
            Given::List(items) => items.iter().map(Given::number).collect(),
            _ => vec![f64::NAN],
        })
    }

    pub fn text(&self, path: &str) -> Option<String> {
        self.get(path)
            .map(|value| if let Given::Text(text) = &value.given { text.clone() } else { String::new() })
    }

    /// The variant that has the name of the choice.
    pub fn choice<T: DeserializeOwned>(&self, path: &str) -> Option<T> {
        serde_json::from_value(self.text(path)?.into()).ok()
    }
}
