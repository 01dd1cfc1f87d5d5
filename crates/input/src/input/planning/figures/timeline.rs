//! From the dates of a table to its buckets.

use std::collections::HashMap;
use std::ops::Range;

use stockfront_model::network::TimeUnit;

use super::buckets::{Buckets, Day, Scale, date, day};
use crate::input::planning::log::{Log, Stop};
use crate::input::planning::rows::Lines;
use crate::input::planning::rows::date::{self, DateOrder, Written};
use crate::input::planning::rows::settings::Settings;
use crate::input::remark::Position;

/// Transactions are summed by week if they span this many days: half a year gives 26 buckets.
const WEEKLY_FROM: usize = 182;

/// So many buckets in a row without a line are no holiday.
const LONG_GAP: i32 = 8;

/// A month of which the table has less than this share is noticeably low.
const MOST_OF_A_BUCKET: f64 = 0.8;

pub(super) struct Timeline {
    /// The day of each date that is not cut off.
    pub days: HashMap<Written, Day>,
    /// From the first of those days to the last.
    pub dated: Range<Day>,
    /// The days that the rows stand for, which go on to the end of the last row's week or month.
    covered: Range<Day>,
    /// What one row stands for; a day if the rows are transactions.
    grain: TimeUnit,
    pub buckets: Buckets,
    /// The length of a bucket; `None` for one period.
    pub unit: Option<TimeUnit>,
    /// The table has numbers of periods in place of dates.
    pub is_counted: bool,
    pub order: Option<DateOrder>,
}

/// One of a table's different dates.
struct Dated {
    written: Written,
    day: Day,
    length: TimeUnit,
    at: Position,
}

impl Timeline {
    pub fn of(
        lines: &Lines<'_>,
        settings: &Settings,
        order: Option<DateOrder>,
        log: &mut Log,
    ) -> Result<Self, Stop> {
        let (table, is_history) = (lines.columns.table, lines.is_history());
        let order = date::order(&lines.dates, order, log)?;
        let is_counted = lines.dates.iter().all(|(written, _)| written.count().is_some());
        let span_of = |written: Written, order: Option<DateOrder>| match written.count() {
            Some(number) if is_counted => Ok((number as Day, TimeUnit::Day)),
            _ if is_counted => Err("is a date, but the table counts periods; give a number".to_owned()),
            _ => {
                let span = written.span(order.unwrap_or(DateOrder::Dmy), settings.history_period());
                span.map(|(first, length)| (day(first), length))
            }
        };
        let mut dates = Vec::new();
        for &(written, at) in &lines.dates {
            match span_of(written, order) {
                Ok((day, length)) => dates.push(Dated { written, day, length, at }),
                Err(complaint) => return Err(log.fail(at, format!("the date {complaint}"))),
            }
        }
        dates.sort_by_key(|dated| dated.day);
        let mut is_cut = false;
        for name in ["history_from", "history_to"].into_iter().filter(|_| is_history) {
            let Some((written, at)) = settings.date(name) else { continue };
            let order = date::order(&[(written, at)], order, log)?;
            let (first, length) =
                span_of(written, order).map_err(|why| log.fail(at, format!("{name} {why}")))?;
            let end = Scale::of(length, first).end(first);
            dates.retain(|dated| if name == "history_from" { dated.day >= first } else { dated.day < end });
            if dates.is_empty() {
                return Err(log.fail(at, format!("{name} leaves no line of the history; correct it")));
            }
            is_cut = true;
        }
        let chosen = settings.history_period().filter(|_| is_history || is_counted);
        let mut timeline = if is_counted {
            let own = dates
                .iter()
                .find_map(|dated| if let Written::Number(_, unit) = dated.written { unit } else { None });
            let unit = chosen.or(own).or(lines.heading_unit());
            Self { unit, is_counted, ..Self::new(&dates, TimeUnit::Day, Some(TimeUnit::Day)) }
        } else {
            if let Some(unit) = chosen
                && let Some(coarse) = dates.iter().find(|dated| dated.length > unit)
            {
                let message = format!(
                    "this date is a {}, which history_period cannot split by {unit}; remove that setting",
                    coarse.length
                );
                return Err(log.fail(coarse.at, message));
            }
            Self::new(&dates, grain(&dates, chosen), chosen)
        };
        timeline.order = order;
        if timeline.buckets.count() < 2 {
            let message = format!(
                "the table fills one {} at most, which gives no deviation; export a longer span",
                timeline.noun()
            );
            return Err(log.fail(table, message));
        }
        timeline.check_gaps(&dates, is_history, is_cut, log)?;
        timeline.check_ends(table, log);
        Ok(timeline)
    }

    /// `dates` are in order, and there is one at least.
    fn new(dates: &[Dated], grain: TimeUnit, chosen: Option<TimeUnit>) -> Self {
        let dated = dates[0].day..dates[dates.len() - 1].day + 1;
        let rows = Scale::of(grain, dated.start);
        let covered = rows.start(rows.number(dated.start))..rows.end(dated.end - 1);
        let is_long = grain == TimeUnit::Day && dated.len() >= WEEKLY_FROM;
        let unit = chosen.unwrap_or(if is_long { TimeUnit::Week } else { grain });
        let scale = Scale::of(unit, covered.end);
        let buckets = if unit == TimeUnit::Week { scale.within(&covered) } else { scale.touching(&dated) };
        let days = dates.iter().map(|dated| (dated.written, dated.day)).collect();
        Self { days, dated, covered, grain, buckets, unit: Some(unit), is_counted: false, order: None }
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

    fn check_gaps(&self, dates: &[Dated], is_history: bool, is_cut: bool, log: &mut Log) -> Result<(), Stop> {
        let number = |index: usize| self.buckets.scale.number(dates[index].day);
        let steps = (1..dates.len()).map(|index| (number(index) - number(index - 1), index));
        let Some((longest, after)) = steps.clone().max() else { return Ok(()) };
        let (gap, noun) = (longest - 1, self.noun());
        if gap < LONG_GAP {
            if dates.len() > 2 && longest > 1 && steps.clone().all(|(step, _)| step == longest) {
                let message = format!(
                    "the dates are {longest} {noun}s apart, and the {noun}s between them count as 0; the setting history_period gives longer buckets"
                );
                log.warn(dates[0].at, message);
            }
            return Ok(());
        }
        let (from, to) = (self.show(dates[after - 1].day), self.show(dates[after].day));
        let finding = format!("there is no line for {gap} {noun}s between {from} and {to}");
        // The stray date is on the side that has fewer.
        let at = if 2 * after <= dates.len() { dates[after - 1].at } else { dates[after].at };
        let remedy =
            if is_history { ", or cut the table with the settings history_from and history_to" } else { "" };
        if !is_cut && 2 * gap as usize > self.buckets.count() {
            return Err(
                log.fail(at, format!("{finding}, which is over half the span; correct a stray date{remedy}"))
            );
        }
        if is_history {
            log.warn(at, format!("{finding}, and they count as 0; add what is missing{remedy}"));
        }
        Ok(())
    }

    fn check_ends(&self, table: Position, log: &mut Log) {
        for index in [0, self.buckets.count() - 1] {
            let (start, end) = (self.buckets.start(index), self.buckets.start(index + 1));
            let days = end.min(self.covered.end) - start.max(self.covered.start);
            if f64::from(days) < MOST_OF_A_BUCKET * f64::from(end - start) {
                let message = format!(
                    "the table has only {days} days of the {} from {}, which counts in full; the settings history_from and history_to cut it off",
                    self.noun(),
                    self.show(start)
                );
                log.warn(table, message);
            }
        }
    }
}

/// What one row stands for, which is no more than a `chosen` bucket.
fn grain(dates: &[Dated], chosen: Option<TimeUnit>) -> TimeUnit {
    let written = dates.iter().map(|dated| dated.length).min().unwrap_or(TimeUnit::Day);
    let pairs = || dates.windows(2).map(|pair| (pair[0].day, pair[1].day)).filter(|(one, next)| one != next);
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
