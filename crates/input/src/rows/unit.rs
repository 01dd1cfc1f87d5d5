//! The unit of time that a value is stated in, and how it is known.

use stockfront_model::network::TimeUnit;
use stockfront_model::network::keys::{Key, Kind};

use super::words;

/// What gives a value its unit. The earlier, the more it says about the period.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Basis {
    /// The heading of a processing time.
    ProcessingTime,
    /// The heading of another time, or of demand.
    Heading,
    /// The heading of a [newer](Key::is_newer) key, which must not change what the other columns mean.
    NewerHeading,
    /// The text of the value: `3 weeks`.
    Cell,
    /// A duration such as `36:00:00`, which says nothing about the period.
    Clock,
}

/// The unit of a value, and how it is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Unit(pub Basis, pub TimeUnit);

impl Unit {
    /// The unit that `heading` gives the values of `key`, if it names just one.
    pub fn of_heading(heading: &str, key: &Key) -> Option<Self> {
        let basis = match key {
            _ if !key.has_unit() => return None,
            Key { is_newer: true, .. } => Basis::NewerHeading,
            Key { kind: Kind::ProcessingTime, .. } => Basis::ProcessingTime,
            _ => Basis::Heading,
        };
        match words::units_in_heading(heading).as_slice() {
            &[unit] => Some(Self(basis, unit)),
            _ => None,
        }
    }
}
