//! What a file gives for one key.

use stockfront_model::network::keys::Value;

use super::unit::Unit;
use crate::remark::Position;

/// The value of one key.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Given {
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
    pub fn value(&self) -> Value<'_> {
        match self {
            Self::Absent | Self::Faulty => Value::Unreadable,
            Self::Text(text) => Value::Text(text),
            Self::Ids(ids) => Value::Ids(ids),
            Self::Flag(flag) => Value::Flag(*flag),
            Self::Number(number) | Self::Measured(number, _) => Value::Number(*number),
            Self::List(items) => Value::Numbers(items.iter().map(Self::number).collect()),
        }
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

/// What a row or an entry gives for one key, and where. An empty cell has a place too.
#[derive(Clone, Debug)]
pub(crate) struct Stated {
    /// The number of the key, among those of its part or table.
    pub key: usize,
    pub given: Given,
    pub at: Position,
}
