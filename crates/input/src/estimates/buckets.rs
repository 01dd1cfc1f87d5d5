//! Stretches of time of equal length: days, weeks, months, or numbered periods.

use std::ops::Range;

use chrono::{Datelike, NaiveDate};
use stockfront_model::network::TimeUnit;

/// A day of the common era, or in a table that counts periods, the number of one.
pub(crate) type Day = i32;

pub(crate) fn day(date: NaiveDate) -> Day {
    date.num_days_from_ce()
}

pub(crate) fn date(day: Day) -> NaiveDate {
    NaiveDate::from_num_days_from_ce_opt(day).unwrap_or(NaiveDate::MAX)
}

/// Gives each day the number of its bucket.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scale {
    /// So many days to a bucket, one of which begins on this day.
    Days(i32, Day),
    /// So many calendar months.
    Months(i32),
}

impl Scale {
    /// Buckets of one `unit`. If they are weeks, one begins on `start`.
    pub fn of(unit: TimeUnit, start: Day) -> Self {
        match unit {
            TimeUnit::Week => Self::Days(7, start),
            TimeUnit::Month => Self::Months(1),
            TimeUnit::Quarter => Self::Months(3),
            TimeUnit::Year => Self::Months(12),
            _ => Self::Days(1, start),
        }
    }

    pub fn number(self, day: Day) -> i32 {
        match self {
            Self::Days(length, start) => (day - start).div_euclid(length),
            Self::Months(length) => (12 * date(day).year() + date(day).month0() as i32).div_euclid(length),
        }
    }

    /// The first day of the bucket with this number.
    pub fn start(self, number: i32) -> Day {
        match self {
            Self::Days(length, start) => start + number * length,
            Self::Months(length) => {
                let (year, month) = ((number * length).div_euclid(12), (number * length).rem_euclid(12));
                day(NaiveDate::from_ymd_opt(year, month as u32 + 1, 1).unwrap_or(NaiveDate::MAX))
            }
        }
    }

    /// The first day after the bucket of `day`.
    pub fn end(self, day: Day) -> Day {
        self.start(self.number(day) + 1)
    }

    /// The buckets that hold any of `days`.
    pub fn touching(self, days: &Range<Day>) -> Buckets {
        Buckets { scale: self, numbers: self.number(days.start)..self.number(days.end - 1) + 1 }
    }

    /// The buckets that lie wholly within `days`.
    pub fn within(self, days: &Range<Day>) -> Buckets {
        Buckets { scale: self, numbers: self.number(days.start - 1) + 1..self.number(days.end) }
    }
}

/// Buckets that follow each other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Buckets {
    pub scale: Scale,
    pub numbers: Range<i32>,
}

impl Buckets {
    pub fn count(&self) -> usize {
        self.numbers.len()
    }

    /// The place among them of the bucket with this number.
    pub fn index(&self, number: i32) -> Option<usize> {
        self.numbers.contains(&number).then(|| (number - self.numbers.start) as usize)
    }

    /// The first day of the bucket at this place.
    pub fn start(&self, index: usize) -> Day {
        self.scale.start(self.numbers.start + index as i32)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn whole_buckets_lie_within_their_days_and_no_more_would_fit(
            unit in proptest::sample::select(vec![TimeUnit::Day, TimeUnit::Week, TimeUnit::Month, TimeUnit::Year]),
            first in 700_000..740_000,
            length in 800..2_000,
        ) {
            let (scale, days) = (Scale::of(unit, 738_000), first..first + length);
            let Range { start, end } = scale.within(&days).numbers;
            prop_assert!(scale.start(start - 1) < days.start && days.start <= scale.start(start));
            prop_assert!(scale.start(end) <= days.end && days.end < scale.start(end + 1));
        }
    }
}
