//! Order quantities, reorder points and annual costs for new and recycled material.

use std::io::{self, Read};

use serde::Serialize;

use crate::command::{Answer, Error, Findings};
use crate::input::MAX_FILE_SIZE;
use crate::sheet::{Cell, Sheet};
use crate::site::SiteError;
use crate::site::reorder::{Outcome, SafetyRule, Schemes, plot};
use crate::text;
use crate::text::Align::{Left, Right};

/// A figure of a scheme: its column name in a sheet, and its value.
type Line = (&'static str, fn(&Outcome) -> Option<f64>);

const LINES: [Line; 22] = [
    ("recycling_rate", |scheme| Some(scheme.recycling_rate)),
    ("new_order_quantity", |scheme| Some(scheme.new.order_quantity)),
    ("new_safety_factor", |scheme| scheme.new.safety_factor),
    ("new_safety_stock", |scheme| Some(scheme.new.safety_stock)),
    ("new_reorder_point", |scheme| Some(scheme.new.reorder_point)),
    ("new_fill_rate", |scheme| Some(scheme.new.fill_rate)),
    ("recycled_order_quantity", |scheme| Some(scheme.recycled?.order_quantity)),
    ("recycled_safety_factor", |scheme| scheme.recycled?.safety_factor),
    ("recycled_safety_stock", |scheme| Some(scheme.recycled?.safety_stock)),
    ("recycled_reorder_point", |scheme| Some(scheme.recycled?.reorder_point)),
    ("recycled_fill_rate", |scheme| Some(scheme.recycled?.fill_rate)),
    ("order_quantity", |scheme| Some(scheme.order_quantity)),
    ("safety_stock", |scheme| Some(scheme.safety_stock)),
    ("reorder_point", |scheme| Some(scheme.reorder_point)),
    ("fill_rate", |scheme| Some(scheme.fill_rate)),
    ("material_cost", |scheme| Some(scheme.costs.material_cost)),
    ("order_cost", |scheme| Some(scheme.costs.order_cost)),
    ("holding_cost", |scheme| Some(scheme.costs.holding_cost)),
    ("safety_stock_cost", |scheme| Some(scheme.costs.safety_stock_cost)),
    ("backorder_cost", |scheme| Some(scheme.costs.backorder_cost)),
    ("recycling_cost", |scheme| Some(scheme.costs.recycling_cost)),
    ("total_cost", |scheme| Some(scheme.total_cost)),
];

/// The result of [`reorder`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Reorder {
    /// The policies and costs of each scheme.
    pub schemes: Vec<Outcome>,
    #[serde(skip)]
    findings: Findings,
}

/// Reads a schemes file.
///
/// # Errors
///
/// If it cannot be read or is too large, and as [`Schemes::parse`].
pub fn read_schemes(source: impl Read) -> Result<Schemes, Error> {
    let text = io::read_to_string(source.take(MAX_FILE_SIZE + 1))
        .map_err(|cause| SiteError::BadFile(cause.to_string()))?;
    if text.len() as u64 > MAX_FILE_SIZE {
        let fault =
            format!("the file is over {} MiB; split its schemes over several files", MAX_FILE_SIZE >> 20);
        return Err(SiteError::BadFile(fault).into());
    }
    Ok(Schemes::parse(&text)?)
}

/// Chooses the quantities that the schemes do not give, and prices each scheme.
///
/// # Errors
///
/// As [`Schemes::solve`].
pub fn reorder(schemes: &Schemes, rule: SafetyRule) -> Result<Reorder, Error> {
    let (schemes, mut findings) = (schemes.solve(rule)?, Findings::default());
    for outcome in &schemes {
        for (supply, reached, required) in outcome.missed_fill_rates() {
            findings.warn(format_args!(
                "scheme {:?}: the given quantities reach a fill rate of {reached:.4}, below the \
                     {supply}.fill_rate of {required}",
                outcome.name
            ));
        }
    }
    Ok(Reorder { schemes, findings })
}

impl Reorder {
    /// The costs of the schemes as SVG.
    pub fn svg(&self) -> String {
        plot(&self.schemes)
    }
}

impl Answer for Reorder {
    /// One column for each scheme.
    fn text(&self) -> String {
        let outcomes = self.schemes.as_slice();
        let row = |(name, value): &Line| {
            let show = |value: f64| {
                if name.ends_with("_rate") { format!("{:.2}%", 100.0 * value) } else { format!("{value:.2}") }
            };
            let cells = outcomes.iter().map(|outcome| value(outcome).map(show).unwrap_or_default());
            [name.replace('_', " ")].into_iter().chain(cells).collect::<Vec<String>>()
        };
        let mut rows: Vec<_> =
            LINES.iter().map(row).filter(|row| row[1..].iter().any(|cell| !cell.is_empty())).collect();
        if let [first, others @ ..] = outcomes
            && !others.is_empty()
        {
            let change =
                |outcome: &Outcome| format!("{:+.2}%", 100.0 * (outcome.total_cost / first.total_cost - 1.0));
            rows.push(
                ["against the first".to_owned(), String::new()]
                    .into_iter()
                    .chain(others.iter().map(change))
                    .collect(),
            );
        }
        let columns: Vec<_> = [("scheme", Left)]
            .into_iter()
            .chain(outcomes.iter().map(|outcome| (outcome.name.as_str(), Right)))
            .collect();
        text::table(&columns, &rows)
    }

    /// One row for each scheme.
    fn sheet(&self) -> Sheet {
        let columns: Vec<&str> = ["name"].into_iter().chain(LINES.map(|(name, _)| name)).collect();
        let row = |outcome: &Outcome| {
            [Cell::from(outcome.name.as_str())]
                .into_iter()
                .chain(LINES.map(|(_, value)| value(outcome).into()))
                .collect()
        };
        Sheet::new("schemes", &columns, self.schemes.iter().map(row))
    }

    fn findings(&self) -> &Findings {
        &self.findings
    }
}
