//! Errors and warnings in one form: how grave, where, what is wrong, and which settings mend it.
//!
//! ```
//! # use stockfront_model as stockfront;
//! use stockfront::diagnostic::{Diagnostic, Message};
//! use stockfront::remedy::Setting;
//!
//! let auto = Setting::TimeStep.to("auto");
//! let warning = Diagnostic::warning(Message::from("times were rounded up; use ").and(auto.clone()));
//! assert_eq!(warning.remedies(), [auto]);
//! assert_eq!(warning.to_string(), "times were rounded up; use `time_step = auto`");
//! assert_eq!(warning.worded(|_| "the slider".to_owned()), "times were rounded up; use the slider");
//! assert_eq!(serde_json::to_value(&warning)?["remedies"][0]["setting"], "time_step");
//! # Ok::<(), serde_json::Error>(())
//! ```

mod message;
mod place;

use std::fmt;

use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

pub use message::Message;
pub use place::{Item, Place};

use crate::remedy::Remedy;

/// An error or a warning. It serialises to its fields and its `remedies`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// How grave it is.
    pub severity: Severity,
    /// Where its cause is.
    pub place: Place,
    /// The value, the cause and the remedy.
    pub message: Message,
}

/// How grave a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// The work went on, but something needs a second look.
    Warning,
    /// There is no result, or it is not the one that was asked for.
    Error,
}

impl Diagnostic {
    /// One without a place.
    pub fn new(severity: Severity, message: impl Into<Message>) -> Self {
        Self { severity, place: Place::default(), message: message.into() }
    }

    /// An error without a place.
    pub fn error(message: impl Into<Message>) -> Self {
        Self::new(Severity::Error, message)
    }

    /// A warning without a place.
    pub fn warning(message: impl Into<Message>) -> Self {
        Self::new(Severity::Warning, message)
    }

    /// Gives it a place.
    #[must_use]
    pub fn at(self, place: Place) -> Self {
        Self { place, ..self }
    }

    /// The settings that it names, in order.
    pub fn remedies(&self) -> Vec<Remedy> {
        self.place.name.remedies().chain(self.message.remedies()).cloned().collect()
    }

    /// Its place and its message, with each remedy as `word` gives it.
    pub fn worded(&self, word: impl Fn(&Remedy) -> String) -> String {
        let message = self.message.worded(&word);
        if self.place.name.is_empty() {
            message
        } else {
            format!("{}: {message}", self.place.name.worded(&word))
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(Remedy::to_string))
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

impl Serialize for Diagnostic {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut record = serializer.serialize_struct("Diagnostic", 4)?;
        record.serialize_field("severity", &self.severity)?;
        record.serialize_field("place", &self.place)?;
        record.serialize_field("message", &self.message)?;
        record.serialize_field("remedies", &self.remedies())?;
        record.end()
    }
}
