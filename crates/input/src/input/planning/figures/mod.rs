//! The second step: from dated rows to figures.

mod buckets;
mod doubts;
mod forecast;
mod ledger;
mod receipts;
mod statistics;
mod sums;
mod timeline;

use chrono::NaiveDate;
use stockfront_model::network::TimeUnit;
use stockfront_model::quantity::Periods;
use stockfront_model::text::{count, percent};

pub(super) use receipts::lead_times;

use super::History;
use super::log::{Finding, Log, Stop, warning};
use super::rows::date::DateOrder;
use super::rows::settings::{Returns, Settings};
use super::rows::{Lines, Tables};
use crate::input::remark::Position;
use crate::input::units::Calendar;
use forecast::Comparison;
use ledger::{Counting, Sums};
use statistics::{deviation, mean};
use sums::sum;
use timeline::Timeline;

/// A history that starts at the first sale keeps this many buckets at least.
const FEWEST_BUCKETS: usize = 8;

const FEW_FORECASTS: Finding = warning(
    "with fewer than eight past buckets of forecast, the deviation is that of the history",
    "pair",
    "add the forecasts that were made for the past",
);
const NO_DEMAND: Finding = warning("a mean of 0 or less is no demand", "pair", "");

/// Numbers the pairs that dated rows name, from 0.
pub(super) trait Pairs {
    /// The number of the pair, or `None` if its rows are left out. The location may be empty.
    fn find(&mut self, item: &str, location: &str, at: Position, log: &mut Log) -> Option<usize>;

    /// The pair in the user's own words.
    fn describe(&self, pair: usize) -> String;
}

/// The demand of one pair, per period.
pub(super) struct Demand {
    pub mean: f64,
    pub sd: f64,
    /// The place of its first line.
    pub at: Position,
    /// The units that come back as a stream, per unit sold.
    pub returned: f64,
    /// The buckets of its history, if it has one, and the first of them that counts.
    pub recorded: Vec<f64>,
    pub start: usize,
    /// The deviation is that of those buckets.
    is_from_history: bool,
}

#[derive(Default)]
pub(super) struct Figures {
    /// By the number of the pair.
    pub demands: Vec<Option<Demand>>,
    /// The buckets of the history, as yet without the series.
    pub history: Option<History>,
    pub last_day: Option<NaiveDate>,
    /// Whether day or month comes first, if that is stated or the history shows it.
    pub order: Option<DateOrder>,
}

/// The demand of each pair that the history or the forecast names.
pub(super) fn demands(
    tables: &Tables<'_>,
    settings: &Settings,
    order: Option<DateOrder>,
    calendar: &Calendar,
    pairs: &mut dyn Pairs,
    log: &mut Log,
) -> Result<Figures, Stop> {
    let (lines, forecast) = match (&tables.history, &tables.forecast) {
        (Some(history), forecast) => (history, forecast.as_ref()),
        (None, Some(forecast)) => {
            let message = "without a history, the deviation is the forecast's own variation, and not its error; add a history, or give demand_sd";
            log.warn(forecast.columns.table, message);
            (forecast, None)
        }
        (None, None) => return Ok(Figures { order, ..Figures::default() }),
    };
    let timeline = Timeline::of(lines, settings, order, log)?;
    let length = periods_in(timeline.unit, calendar, lines, log)?;
    let counting = Counting {
        sign: settings.sign().unwrap_or(1.0),
        subtracts_returns: settings.returns() == Some(Returns::Net),
    };
    let mut outlook = None;
    if let Some(forecast) = forecast {
        let dates = Timeline::of(forecast, settings, order, log)?;
        if dates.is_counted != timeline.is_counted {
            let message =
                "one of history and forecast has dates, and the other numbers of periods; write both alike";
            return Err(log.fail(forecast.columns.table, message));
        }
        outlook = Some((Comparison::new(&timeline, &dates), dates, forecast));
    }
    let sets: Vec<_> =
        [&timeline.buckets].into_iter().chain(outlook.as_ref().map(|(both, ..)| &both.actual)).collect();
    let mut actual = sum(lines, &timeline, &sets, counting, pairs, log)?;
    check_returns(&actual, lines, settings, log)?;

    let (mut planned, mut forecast_length) = (Vec::new(), length);
    if let Some((comparison, dates, forecast)) = &outlook {
        let counting = Counting { sign: 1.0, subtracts_returns: false };
        planned = sum(forecast, dates, &[&comparison.planned], counting, pairs, log)?;
        check_returns(&planned, forecast, &Settings::default(), log)?;
        forecast_length = periods_in(comparison.unit, calendar, forecast, log)?;
    }
    actual.resize_with(actual.len().max(planned.len()), Sums::default);
    planned.resize_with(actual.len(), Sums::default);

    let buckets = &timeline.buckets;
    let mut demands = Vec::new();
    for (pair, (mut actual, planned)) in actual.into_iter().zip(planned).enumerate() {
        let coarse = actual.values.split_off(actual.values.len().min(buckets.count()));
        let mut demand = Demand::of(actual, length, settings);
        demand.at = demand.at.or(planned.at);
        if let Some((comparison, _, forecast)) = outlook.as_ref().filter(|_| demand.at != Position::NONE) {
            demand.mean =
                comparison.outlook(&planned.values).map_or(demand.mean, |mean| mean / forecast_length);
            match comparison.error(&coarse, &planned.values, buckets.start(demand.start)) {
                Some(error) => (demand.sd, demand.is_from_history) = (error / forecast_length.sqrt(), false),
                None => log.count_as(FEW_FORECASTS, forecast.columns.table, || pairs.describe(pair)),
            }
        }
        if demand.mean <= 0.0 && demand.at != Position::NONE {
            log.count_as(NO_DEMAND, demand.at, || pairs.describe(pair));
        }
        demands.push((demand.mean > 0.0).then_some(demand));
    }
    if tables.history.is_none() {
        return Ok(Figures { demands, order, ..Figures::default() });
    }
    doubts::report(&demands, pairs, log);
    let description = format!(
        "{} in {} from {} to {}",
        count(lines.count, "line"),
        count(buckets.count(), &timeline.noun()),
        timeline.show(buckets.start(0)),
        timeline.show(buckets.start(buckets.count()) - 1)
    );
    let history =
        History { bucket: Periods(length), buckets: buckets.count(), series: Vec::new(), description };
    let last_day = (!timeline.is_counted).then(|| buckets::date(timeline.dated.end - 1));
    Ok(Figures { demands, history: Some(history), last_day, order: timeline.order })
}

impl Demand {
    /// The figures of a history whose buckets are `length` periods long.
    fn of(sums: Sums, length: f64, settings: &Settings) -> Self {
        let mut recorded = sums.values;
        recorded.iter_mut().filter(|sum| sum.is_nan()).for_each(|sum| *sum = 0.0);
        let first_sale =
            recorded.iter().position(|&sum| sum > 0.0).filter(|_| settings.starts_at_first_sale());
        let start = first_sale.unwrap_or(0).min(recorded.len().saturating_sub(FEWEST_BUCKETS));
        let is_from_history = !recorded.is_empty();
        let (mean, sd) = if is_from_history {
            (mean(&recorded[start..]), deviation(&recorded[start..]))
        } else {
            (0.0, 0.0)
        };
        let is_stream = settings.returns() == Some(Returns::Stream) && sums.sold > 0.0;
        let returned = if is_stream { sums.returned / sums.sold } else { 0.0 };
        // The demands of different periods are independent, so their variances add up.
        Self {
            mean: mean / length,
            sd: sd / length.sqrt(),
            at: sums.at,
            returned,
            recorded,
            start,
            is_from_history,
        }
    }
}

/// The length of a bucket.
fn periods_in(
    unit: Option<TimeUnit>,
    calendar: &Calendar,
    lines: &Lines<'_>,
    log: &mut Log,
) -> Result<f64, Stop> {
    let Some(unit) = unit else { return Ok(1.0) };
    let length = calendar.periods(1.0, unit);
    length.map_err(|need| {
        log.fail(lines.columns.table, format!("the table gives demand per {unit}, but {need}"))
    })
}

/// Reports negative quantities, unless the settings say what they are.
fn check_returns(sums: &[Sums], lines: &Lines<'_>, settings: &Settings, log: &mut Log) -> Result<(), Stop> {
    let (sold, returned) =
        sums.iter().fold((0.0, 0.0), |(sold, returned), pair| (sold + pair.sold, returned + pair.returned));
    let (table, is_history) = (lines.columns.table, lines.is_history());
    if returned > sold && settings.sign().is_none() {
        let remedy = if is_history {
            "if these are goods issues, give the setting history_sign as negative"
        } else {
            "give a forecast in positive numbers"
        };
        return Err(log.fail(
            table,
            format!("{} of the quantity is negative; {remedy}", percent(returned / (sold + returned))),
        ));
    }
    if returned > 0.0 && sold > 0.0 && settings.returns().is_none() {
        let kind = if settings.sign() == Some(-1.0) { "positive" } else { "negative" };
        let remedy = if is_history {
            "; the setting history_returns, as net or stream, counts them as returns"
        } else {
            ""
        };
        log.warn(
            table,
            format!(
                "{kind} quantities are left out, and are {} of the others{remedy}",
                percent(returned / sold)
            ),
        );
    }
    Ok(())
}
