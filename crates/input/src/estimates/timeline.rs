//! From the days that have a line to the buckets in which the lines are summed.

use std::ops::Range;

use stockfront_model::network::TimeUnit;

use super::buckets::{Buckets, Day, Scale, date};

/// Transactions are summed by week if they span this many days: half a year gives 26 buckets.
const WEEKLY_FROM: usize = 182;

pub(crate) struct Timeline {
    /// From the first day that has a line to the last.
    pub dated: Range<Day>,
    /// The days that the rows stand for, which go on to the end of the last row's week or month.
    pub covered: Range<Day>,
    /// What one row stands for; a day if the rows are transactions.
    grain: TimeUnit,
    pub buckets: Buckets,
    /// The length of a bucket; `None` for one period.
    pub unit: Option<TimeUnit>,
    /// There are numbers of periods in place of dates.
    pub is_counted: bool,
}

impl Timeline {
    /// For lines on these `days`, which are in order, and of which there is one at least. `written` is the
    /// shortest span that a date names, and `chosen` the bucket that is asked for.
    pub fn of_days(days: &[Day], written: TimeUnit, chosen: Option<TimeUnit>) -> Self {
        Self::new(days, grain(days, written, chosen), chosen)
    }

    /// For lines that have the `numbers` of periods, each of which is a bucket of one `unit`.
    pub fn of_periods(numbers: &[Day], unit: Option<TimeUnit>) -> Self {
        Self { unit, is_counted: true, ..Self::new(numbers, TimeUnit::Day, Some(TimeUnit::Day)) }
    }

    fn new(days: &[Day], grain: TimeUnit, chosen: Option<TimeUnit>) -> Self {
        let dated = days[0]..days[days.len() - 1] + 1;
        let rows = Scale::of(grain, dated.start);
        let covered = rows.start(rows.number(dated.start))..rows.end(dated.end - 1);
        let is_long = grain == TimeUnit::Day && dated.len() >= WEEKLY_FROM;
        let unit = chosen.unwrap_or(if is_long { TimeUnit::Week } else { grain });
        let scale = Scale::of(unit, covered.end);
        let buckets = if unit == TimeUnit::Week { scale.within(&covered) } else { scale.touching(&dated) };
        Self { dated, covered, grain, buckets, unit: Some(unit), is_counted: false }
    }

    /// What a bucket is called.
    pub fn noun(&self) -> String {
        self.unit.map_or("period".to_owned(), |unit| unit.to_string())
    }

    pub fn show(&self, day: Day) -> String {
        if self.is_counted { day.to_string() } else { date(day).to_string() }
    }

    /// Whether its buckets, and not those of `other`, are the ones into which both tables fit.
    pub fn is_coarser_than(&self, other: &Self) -> bool {
        !self.is_counted && (self.unit, self.grain) > (other.unit, other.grain)
    }

    /// The buckets of `coarser` that this table fills.
    pub fn whole_buckets_of(&self, coarser: &Self) -> Buckets {
        let scale = coarser.buckets.scale;
        // Rows for weeks that begin on another day still fill one week each.
        if Some(self.grain) == coarser.unit {
            scale.touching(&self.dated)
        } else {
            scale.within(&self.covered)
        }
    }
}

/// What one row stands for, which is no more than a `chosen` bucket.
fn grain(days: &[Day], written: TimeUnit, chosen: Option<TimeUnit>) -> TimeUnit {
    let pairs = || days.windows(2).map(|pair| (pair[0], pair[1])).filter(|(one, next)| one != next);
    let month = |day| Scale::Months(1).number(day);
    let is_weekly = pairs().all(|(one, next)| (next - one) % 7 == 0);
    // Two weeks in a row may also fall into two months.
    let is_monthly = pairs().all(|(one, next)| month(one) != month(next) && !(is_weekly && next - one == 7));
    let allows = |grain| chosen.is_none_or(|unit| grain <= unit);
    match written {
        TimeUnit::Day if is_monthly && allows(TimeUnit::Month) => TimeUnit::Month,
        TimeUnit::Day if is_weekly && allows(TimeUnit::Week) => TimeUnit::Week,
        _ => written,
    }
}
