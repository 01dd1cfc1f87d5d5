//! A sentence in which remedies stay data.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::remedy::{self, Remedy, Setting};

/// Joins texts, settings, remedies and other messages into a [`Message`].
#[doc(hidden)]
#[macro_export]
macro_rules! message {
    ($($part:expr),+ $(,)?) => {
        $crate::diagnostic::Message::default()$(.and($part))+
    };
}

/// Text with [remedies](crate::remedy) in it. It displays them in their neutral form.
///
/// Whatever comes in as text stays text, so a name that looks like a remedy is never taken for one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message(Vec<Part>);

/// No text is empty or follows another, so messages that say the same are equal.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Part {
    Text(String),
    Remedy(Remedy),
}

impl Message {
    /// Adds a text, a setting, a remedy or another message at the end.
    #[must_use]
    pub fn and(mut self, more: impl Into<Self>) -> Self {
        for part in more.into().0 {
            match (self.0.last_mut(), part) {
                (Some(Part::Text(text)), Part::Text(more)) => text.push_str(&more),
                (_, part) => self.0.push(part),
            }
        }
        self
    }

    /// Finds the remedies in the text of a type that can hold only a string.
    #[doc(hidden)]
    pub fn decode(text: &str) -> Self {
        let (mut message, mut done) = (Self::default(), 0);
        for (span, remedy) in remedy::find(text) {
            message = message.and(&text[done..span.start]).and(remedy);
            done = span.end;
        }
        message.and(&text[done..])
    }

    /// Whether it says nothing.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The remedies, in order.
    pub fn remedies(&self) -> impl Iterator<Item = &Remedy> {
        self.0.iter().filter_map(|part| match part {
            Part::Text(_) => None,
            Part::Remedy(remedy) => Some(remedy),
        })
    }

    /// The text, with each remedy as `word` gives it.
    pub fn worded(&self, word: impl Fn(&Remedy) -> String) -> String {
        let mut worded = String::new();
        for part in &self.0 {
            match part {
                Part::Text(text) => worded += text,
                Part::Remedy(remedy) => worded += &word(remedy),
            }
        }
        worded
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        if text.is_empty() { Self::default() } else { Self(vec![Part::Text(text)]) }
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<fmt::Arguments<'_>> for Message {
    fn from(text: fmt::Arguments<'_>) -> Self {
        text.to_string().into()
    }
}

impl From<Remedy> for Message {
    fn from(remedy: Remedy) -> Self {
        Self(vec![Part::Remedy(remedy)])
    }
}

impl From<Setting> for Message {
    fn from(setting: Setting) -> Self {
        Remedy::from(setting).into()
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(Remedy::to_string))
    }
}

impl Serialize for Message {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Message {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self::decode(&String::deserialize(deserializer)?))
    }
}
