//! The units in which people state times and demand.

use std::fmt;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A unit of time. Shorter units sort first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum TimeUnit {
    /// A sixtieth of an hour.
    Minute,
    /// A 24th of a day.
    Hour,
    /// A calendar day.
    Day,
    /// A week divided by `working_days_per_week`.
    WorkingDay,
    /// Seven days.
    Week,
    /// A twelfth of a year.
    Month,
    /// Three months.
    Quarter,
    /// 365 days.
    Year,
}

impl fmt::Display for TimeUnit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Minute => "minute",
            Self::Hour => "hour",
            Self::Day => "day",
            Self::WorkingDay => "working day",
            Self::Week => "week",
            Self::Month => "month",
            Self::Quarter => "quarter",
            Self::Year => "year",
        })
    }
}

impl TimeUnit {
    /// The names of each unit, in their order. The first is the one that files give it.
    #[doc(hidden)]
    pub const NAMES: [&str; 8] = [
        "minute minutes mins",
        "hour hours hourly h hr hrs",
        "day days daily d",
        "working_day workingday workingdays workday workdays businessday businessdays wd",
        "week weeks weekly w wk wks",
        "month months monthly mo mth mths",
        "quarter quarters quarterly qtr qtrs",
        "year years yearly annual annually annum y yr yrs pa",
    ];

    /// Its length in minutes. That of a working day is known only with the working days of a week.
    #[doc(hidden)]
    pub fn minutes(self, working_days_per_week: Option<f64>) -> Option<f64> {
        const DAY: f64 = 24.0 * 60.0;
        Some(match self {
            Self::Minute => 1.0,
            Self::Hour => 60.0,
            Self::Day => DAY,
            Self::WorkingDay => 7.0 * DAY / working_days_per_week?,
            Self::Week => 7.0 * DAY,
            Self::Month => 365.0 * DAY / 12.0,
            Self::Quarter => 365.0 * DAY / 4.0,
            Self::Year => 365.0 * DAY,
        })
    }
}
