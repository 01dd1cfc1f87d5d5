//! The schemes file: values that all schemes share, and what each scheme changes.

use std::collections::HashSet;

use super::entries::{self, Entry};
use super::supply::Supply;
use super::{Scheme, in_scheme};
use crate::site::error::{SiteError, not_negative, positive, require};

pub(super) fn parse(text: &str) -> Result<Vec<Scheme>, SiteError> {
    let bad = |message: String| Err(SiteError::BadFile(message));
    let file = entries::read(text)
        .map_err(|cause| SiteError::BadFile(format!("line {}: {}", cause.line, cause.message)))?;
    if file.schemes.is_empty() {
        return bad("`schemes` is empty; list at least one, such as `- name: today`".to_owned());
    }
    if file.defaults.name.is_some() {
        return bad("`defaults` has a name; give it to a scheme instead".to_owned());
    }
    let mut names = HashSet::new();
    let mut schemes = Vec::new();
    for (number, entry) in (1..).zip(&file.schemes) {
        let name = entry.name.clone().filter(|name| !name.is_empty()).unwrap_or_else(|| format!("{number}"));
        if !names.insert(name.clone()) {
            return bad(format!("two schemes are named {name:?}; rename one"));
        }
        schemes.push(scheme(&name, entry, &file.defaults).map_err(in_scheme(&name))?);
    }
    Ok(schemes)
}

type Check = fn(&str, f64) -> Result<f64, SiteError>;

/// Looks a key up in a scheme, and then in the defaults.
struct Lookup<'a> {
    prefix: String,
    entries: [&'a Entry; 2],
}

impl Lookup<'_> {
    fn optional(&self, key: &str, check: Check) -> Result<Option<f64>, SiteError> {
        let path = format!("{}{key}", self.prefix);
        let value = self.entries.into_iter().find_map(|entry| entry.numbers.get(&path));
        value.map(|&value| check(&path, value)).transpose()
    }

    fn required(&self, key: &str, check: Check) -> Result<f64, SiteError> {
        self.optional(key, check)?.ok_or_else(|| self.missing(key))
    }

    fn missing(&self, key: &str) -> SiteError {
        SiteError::BadFile(format!(
            "{}{key} is missing; give it in the scheme or under `defaults`",
            self.prefix
        ))
    }
}

/// What the two supplies of a scheme have in common.
struct Shared {
    annual_demand: f64,
    daily_demand_sd: f64,
    days_per_year: f64,
    carrying_rate: f64,
}

fn scheme(name: &str, entry: &Entry, defaults: &Entry) -> Result<Scheme, SiteError> {
    let keys = Lookup { prefix: String::new(), entries: [entry, defaults] };
    let shared = Shared {
        annual_demand: keys.required("annual_demand", positive)?,
        daily_demand_sd: keys.required("daily_demand_sd", not_negative)?,
        days_per_year: keys.optional("days_per_year", positive)?.unwrap_or(365.0),
        carrying_rate: keys.required("carrying_rate", positive)?,
    };
    let rate = keys.optional("recycling_rate", not_negative)?.unwrap_or(0.0);
    let run_cost = keys.optional("recycling_cost", not_negative)?.unwrap_or(0.0);
    if rate >= 1.0 {
        return Err(SiteError::TooManyReturns(format!("recycling_rate is {rate}, and 1 is all of demand")));
    }
    let new = supply("new", keys.entries, &shared, 1.0 - rate)?;
    let recycled = if rate > 0.0 {
        let share = positive("recycling_rate", rate)?;
        let supply = supply("recycled", keys.entries, &shared, share)?;
        // Equation 6 charges each order the recycling cost times the recycling rate.
        Some(Supply { recycling_cost: rate * run_cost, ..supply })
    } else {
        None
    };
    Ok(Scheme { name: name.to_owned(), recycling_rate: rate, new, recycled })
}

fn supply(
    name: &'static str,
    entries: [&Entry; 2],
    shared: &Shared,
    share: f64,
) -> Result<Supply, SiteError> {
    let keys = Lookup { prefix: format!("{name}."), entries };
    let price = keys.required("price", not_negative)?;
    let unit_value = match keys.optional("unit_value", positive)? {
        Some(value) => value,
        None => positive(&format!("{name}.price, which stands in for {name}.unit_value,"), price)?,
    };
    let lead_time = keys.required("lead_time", not_negative)?;
    let lead_time_sd = keys.optional("lead_time_sd", not_negative)?.unwrap_or(0.0);
    let backorder_cost = keys.optional("backorder_cost", not_negative)?;
    let least_fill_rate = keys.optional("fill_rate", fill_rate)?;
    let given_safety_stock = keys.optional("safety_stock", any_number)?;
    if backorder_cost.or(least_fill_rate).or(given_safety_stock).is_none() {
        return Err(keys.missing(&format!("backorder_cost or {name}.fill_rate")));
    }
    let daily_demand = share * shared.annual_demand / shared.days_per_year;
    Ok(Supply {
        name,
        annual_demand: share * shared.annual_demand,
        lead_time_demand: daily_demand * lead_time,
        lead_time_demand_sd: (share * shared.daily_demand_sd * lead_time.sqrt())
            .hypot(daily_demand * lead_time_sd),
        price,
        holding_cost: unit_value * shared.carrying_rate,
        order_cost: keys.required("order_cost", positive)?,
        recycling_cost: 0.0,
        backorder_cost: backorder_cost.unwrap_or(0.0),
        least_fill_rate,
        given_quantity: keys.optional("order_quantity", positive)?,
        given_safety_stock,
    })
}

/// At one half or less, the cost falls for ever as orders grow.
fn fill_rate(name: &str, value: f64) -> Result<f64, SiteError> {
    require(name, value, value > 0.5 && value < 1.0, "a share above 0.5 and below 1, such as 0.98")
}

fn any_number(name: &str, value: f64) -> Result<f64, SiteError> {
    require(name, value, true, "a number")
}
