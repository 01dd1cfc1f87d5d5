//! `stockfront site reorder`.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use serde::Serialize;
use stockfront::input::MAX_FILE_SIZE;
use stockfront::sheet::{Cell, Sheet};
use stockfront::site::reorder::{self, Outcome, SafetyRule, Schemes};

use super::ResultArgs;
use crate::cli::console::warn;
use crate::cli::exit::bad_input;
use crate::cli::text::Align::{Left, Right};
use crate::cli::text::{self, printable};

/// Compare order quantities, reorder points and annual costs for new and recycled material
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront site reorder instances/site/wang-koo.yaml
  stockfront site reorder instances/site/wang-koo.yaml --optimize --plot schemes.svg

A schemes file:
  defaults:
    annual_demand: 9000
    daily_demand_sd: 5.5
    carrying_rate: 0.2
    new: {price: 670, order_cost: 200, lead_time: 7, backorder_cost: 90}
    recycled: {price: 435, order_cost: 80, lead_time: 2, fill_rate: 0.99}
  schemes:
    - {name: today, recycling_rate: 0.15, new: {order_quantity: 500}}
    - {name: more recycling, recycling_rate: 0.5}")]
pub struct Args {
    /// The schemes, as YAML or JSON, or - for standard input
    file: PathBuf,

    /// Choose every order quantity and safety stock, even those that the file gives
    #[arg(long)]
    optimize: bool,

    /// Take the safety factor from Wang and Koo's equation 1, which is not the cheapest
    #[arg(long)]
    paper_safety_factor: bool,

    #[command(flatten)]
    result: ResultArgs,
}

#[derive(Serialize)]
struct Record<'a> {
    schemes: &'a [Outcome],
}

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

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        self.result.check(&[&self.file])?;
        let name = if self.file == Path::new("-") { Path::new("standard input") } else { &self.file };
        let in_file = |fault: &dyn Display| bad_input(format!("{}: {fault}", name.display()));
        let text = read(&self.file).map_err(|error| in_file(&error))?;
        let mut schemes = Schemes::parse(&text).map_err(|error| in_file(&error))?;
        if self.optimize {
            schemes = schemes.without_given_quantities();
        }
        let rule = if self.paper_safety_factor { SafetyRule::Paper } else { SafetyRule::Optimal };
        let outcomes = schemes.solve(rule).map_err(|error| in_file(&error))?;
        self.result.output.emit(
            || table(&outcomes),
            &Record { schemes: &outcomes },
            || vec![sheet(&outcomes)],
        )?;
        for outcome in &outcomes {
            for (supply, reached, required) in outcome.missed_fill_rates() {
                warn(format_args!(
                    "scheme {:?}: the given quantities reach a fill rate of {reached:.4}, below the \
                     {supply}.fill_rate of {required}",
                    outcome.name
                ));
            }
        }
        self.result.draw(|| Ok(reorder::plot(&outcomes)))
    }
}

fn read(path: &Path) -> io::Result<String> {
    let source: Box<dyn Read> =
        if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let text = io::read_to_string(source.take(MAX_FILE_SIZE + 1))?;
    if text.len() as u64 > MAX_FILE_SIZE {
        let limit = MAX_FILE_SIZE >> 20;
        return Err(io::Error::other(format!(
            "the file is over {limit} MiB; split its schemes over several files"
        )));
    }
    Ok(text)
}

/// One column for each scheme.
fn table(outcomes: &[Outcome]) -> String {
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
    let names: Vec<String> = outcomes.iter().map(|outcome| printable(&outcome.name)).collect();
    let columns: Vec<_> =
        [("scheme", Left)].into_iter().chain(names.iter().map(|name| (name.as_str(), Right))).collect();
    text::table(&columns, &rows)
}

/// One row for each scheme.
fn sheet(outcomes: &[Outcome]) -> Sheet {
    let columns: Vec<&str> = ["name"].into_iter().chain(LINES.map(|(name, _)| name)).collect();
    let row = |outcome: &Outcome| {
        [Cell::from(outcome.name.as_str())]
            .into_iter()
            .chain(LINES.map(|(_, value)| value(outcome).into()))
            .collect()
    };
    Sheet::new("schemes", &columns, outcomes.iter().map(row))
}
