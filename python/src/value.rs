//! The value of a keyword, as serde reads it. JSON would not do, as it has no infinity.

use std::fmt::Display;

use serde::de::value::SeqDeserializer;
use serde::de::{self, Deserializer, Expected, IntoDeserializer, Unexpected, Visitor};

#[derive(Clone, Debug)]
pub enum Value {
    Flag(bool),
    Natural(u64),
    Negative(i64),
    Number(f64),
    Text(String),
    List(Vec<Value>),
}

/// Why values give no request. Python has an exception for each kind.
#[derive(Debug, thiserror::Error)]
pub enum Unfit {
    /// What was expected instead.
    #[error("expected {0}")]
    Type(String),
    #[error("{0} is missing; give it a value")]
    Missing(&'static str),
    #[error("{0}")]
    Setting(String),
}

impl de::Error for Unfit {
    fn custom<T: Display>(message: T) -> Self {
        Self::Setting(message.to_string())
    }

    fn invalid_type(_: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let expected = expected.to_string();
        // serde names numbers by their types in Rust.
        let in_words = match expected.as_str() {
            "f64" => "a number",
            "i64" => "a whole number",
            "u32" | "u64" | "usize" => "a whole number of at least 0",
            other => other,
        };
        Self::Type(in_words.to_owned())
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::invalid_type(found, expected)
    }

    fn missing_field(name: &'static str) -> Self {
        Self::Missing(name)
    }
}

impl<'de> Deserializer<'de> for Value {
    type Error = Unfit;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Unfit> {
        match self {
            Self::Flag(flag) => visitor.visit_bool(flag),
            Self::Natural(number) => visitor.visit_u64(number),
            Self::Negative(number) => visitor.visit_i64(number),
            Self::Number(number) => visitor.visit_f64(number),
            Self::Text(text) => visitor.visit_string(text),
            Self::List(values) => visitor.visit_seq(SeqDeserializer::new(values.into_iter())),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Unfit> {
        visitor.visit_some(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Unfit> {
        match self {
            Self::Text(name) => visitor.visit_enum(name.into_deserializer()),
            other => other.deserialize_any(visitor),
        }
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf unit unit_struct
        newtype_struct seq tuple tuple_struct map struct identifier ignored_any
    }
}

impl IntoDeserializer<'_, Unfit> for Value {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}
