//! Access to the fields of an instance by their keys.

use std::slice;

use serde::de::DeserializeOwned;

use super::Key;
use crate::network::{DemandAt, Distribution, TimeUnit};

/// What a file gives for a key, in periods.
#[derive(Clone, Debug)]
pub enum Value<'a> {
    /// It counts as given, so that no further fault follows. A number becomes NaN, and a text empty.
    Unreadable,
    Text(&'a str),
    Ids(&'a [String]),
    Flag(bool),
    Number(f64),
    Numbers(Vec<f64>),
}

/// A struct whose fields are keys. `declare_keys!` implements this.
pub trait Declared {
    /// One for each field, in their order.
    const KEYS: &'static [Key];

    /// With every field empty or 0.
    fn blank() -> Self;

    fn fields(&self) -> impl IntoIterator<Item = &dyn Field>;

    /// The field that holds the key with this path: for `demand.sd`, a stage's `demand`.
    fn field_mut(&mut self, path: &str) -> Option<&mut dyn Field>;

    /// Visits each key that has numbers, those of its groups included.
    fn visit_numbers(&self, visit: &mut Visit<'_>) {
        for (key, field) in Self::KEYS.iter().zip(self.fields()) {
            field.numbers(key, visit);
        }
    }
}

/// Is shown a key with its number, or with the numbers of its list.
type Visit<'a> = dyn FnMut(&'static Key, &[f64]) + 'a;

/// A type that a field may have.
pub trait Field {
    /// Takes the value of the key with this path. A value of another kind counts as unreadable.
    fn put(&mut self, path: &str, value: Value<'_>);

    /// Visits the numbers that it holds as the field of `key`.
    fn numbers(&self, _key: &'static Key, _visit: &mut Visit<'_>) {}
}

impl<T: Declared> Field for T {
    fn put(&mut self, path: &str, value: Value<'_>) {
        if let Some(field) = self.field_mut(path) {
            field.put(path, value);
        }
    }

    fn numbers(&self, _: &'static Key, visit: &mut Visit<'_>) {
        self.visit_numbers(visit);
    }
}

/// The entries of a list are read and checked one by one.
impl<T: Declared> Field for Vec<T> {
    fn put(&mut self, _: &str, _: Value<'_>) {}
}

impl<T: Field + Default> Field for Option<T> {
    fn put(&mut self, path: &str, value: Value<'_>) {
        self.get_or_insert_default().put(path, value);
    }

    fn numbers(&self, key: &'static Key, visit: &mut Visit<'_>) {
        if let Some(field) = self {
            field.numbers(key, visit);
        }
    }
}

impl Field for f64 {
    fn put(&mut self, _: &str, value: Value<'_>) {
        *self = if let Value::Number(number) = value { number } else { f64::NAN };
    }

    fn numbers(&self, key: &'static Key, visit: &mut Visit<'_>) {
        visit(key, slice::from_ref(self));
    }
}

impl Field for Vec<f64> {
    fn put(&mut self, _: &str, value: Value<'_>) {
        *self = if let Value::Numbers(numbers) = value { numbers } else { vec![f64::NAN] };
    }

    fn numbers(&self, key: &'static Key, visit: &mut Visit<'_>) {
        visit(key, self);
    }
}

/// The format, which has a check of its own. It has no NaN, so one that is unreadable stays as it was.
impl Field for u32 {
    fn put(&mut self, _: &str, value: Value<'_>) {
        if let Value::Number(number) = value {
            *self = number as u32;
        }
    }
}

impl Field for bool {
    fn put(&mut self, _: &str, value: Value<'_>) {
        *self = matches!(value, Value::Flag(true));
    }
}

impl Field for String {
    fn put(&mut self, _: &str, value: Value<'_>) {
        *self = if let Value::Text(text) = value { text.to_owned() } else { String::new() };
    }
}

impl Field for Vec<String> {
    fn put(&mut self, _: &str, value: Value<'_>) {
        *self = if let Value::Ids(ids) = value { ids.to_vec() } else { Vec::new() };
    }
}

impl Field for [String; 2] {
    fn put(&mut self, _: &str, value: Value<'_>) {
        *self = if let Value::Ids([a, b]) = value { [a.clone(), b.clone()] } else { Self::default() };
    }
}

impl Field for Option<DemandAt> {
    fn put(&mut self, _: &str, value: Value<'_>) {
        *self = choice(value);
    }
}

impl Field for Option<Distribution> {
    fn put(&mut self, _: &str, value: Value<'_>) {
        *self = choice(value);
    }
}

impl Field for Option<TimeUnit> {
    fn put(&mut self, _: &str, value: Value<'_>) {
        *self = choice(value);
    }
}

/// The variant that has this name.
fn choice<T: DeserializeOwned>(value: Value<'_>) -> Option<T> {
    let Value::Text(name) = value else { return None };
    serde_json::from_value(name.into()).ok()
}
