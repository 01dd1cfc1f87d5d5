//! What is wrong with an instance, and where.

use std::fmt;

pub use crate::diagnostic::Item;
use crate::diagnostic::{Diagnostic, Message, Place, Severity};

/// An error in an instance, or a warning about it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fault {
    /// The part at fault.
    pub item: Item,
    /// The key at fault, dotted where nested (`demand.sd`), or empty for the item as a whole.
    pub key: &'static str,
    /// The stage or arc by name, the value, the cause and the remedy.
    pub message: String,
}

impl Fault {
    pub(crate) fn new(item: Item, key: &'static str, message: impl Into<String>) -> Self {
        Self { item, key, message: message.into() }
    }

    /// It as an error or a warning, placed by its item and key.
    pub fn diagnostic(&self, severity: Severity) -> Diagnostic {
        let place = Place {
            item: Some(self.item),
            key: (!self.key.is_empty()).then(|| self.key.to_owned()),
            ..Place::default()
        };
        Diagnostic::new(severity, Message::decode(&self.message)).at(place)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// Every fault that keeps an instance from being a network.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{}", faults.iter().map(Fault::to_string).collect::<Vec<_>>().join("\n"))]
#[non_exhaustive]
pub struct InvalidInstance {
    /// The faults; never empty.
    pub faults: Vec<Fault>,
}

impl From<Fault> for InvalidInstance {
    fn from(fault: Fault) -> Self {
        Self { faults: vec![fault] }
    }
}

/// Fails with `faults` unless there are none.
pub(super) fn refuse(faults: Vec<Fault>) -> Result<(), InvalidInstance> {
    if faults.is_empty() { Ok(()) } else { Err(InvalidInstance { faults }) }
}

/// The candidate that `word` is most likely a slip for, if any is close.
#[doc(hidden)]
pub fn near_miss<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // A distance takes time quadratic in the length, and nobody types a longer word.
    const LONGEST: usize = 200;
    let word = Some(word.trim()).filter(|word| word.len() <= LONGEST)?.to_lowercase();
    let allowed = (word.chars().count() / 3).clamp(usize::from(word.len() > 1), 3);
    candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(word.len()) <= 2 * allowed + 2)
        .map(|candidate| (strsim::osa_distance(&word, &candidate.trim().to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// The first few of `ids`, quoted, and the number of the rest.
#[doc(hidden)]
pub fn some_ids<'a>(ids: impl ExactSizeIterator<Item = &'a str>, separator: &str) -> String {
    const SHOWN: usize = 12;
    let rest = ids.len().saturating_sub(SHOWN);
    let shown = ids.take(SHOWN).map(|id| format!("{id:?}")).collect::<Vec<_>>().join(separator);
    if rest == 0 { shown } else { format!("{shown}{separator}... ({rest} more)") }
}
