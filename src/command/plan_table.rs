//! A plan as a table to read, and as the rows of a sheet.

use crate::network::Network;
use crate::plan::{Plan, StagePlan};
use crate::quantity::Periods;
use crate::sheet::Cell;
use crate::text::Align::{Left, Right};
use crate::text::{self, decimals_for};

/// The tables of the plans of one network.
pub(super) struct PlanTable<'a> {
    network: &'a Network,
}

impl<'a> PlanTable<'a> {
    pub fn new(network: &'a Network) -> Self {
        Self { network }
    }

    /// One row per stage. Stages without stock leave those columns blank, so the others stand out.
    pub fn text(&self, plan: &Plan) -> String {
        let stages = plan.stages(self.network);
        let total = plan.cost().0;
        let stock_decimals =
            decimals_for(100.0 * stages.iter().map(|stage| stage.safety_stock).fold(0.0, f64::max));
        let row = |stage: &StagePlan<'_>| {
            let stocked = |text: String| if stage.safety_stock > 0.0 { text } else { String::new() };
            let positive = |time: Periods| if time.0 > 0.0 { time.to_string() } else { String::new() };
            vec![
                stage.id.to_owned(),
                stage.inbound_service_time.to_string(),
                stage.service_time.to_string(),
                positive(stage.coverage),
                stocked(format!("{:.stock_decimals$}", stage.safety_stock)),
                stocked(format!("{:.*}", decimals_for(total), stage.cost)),
                stocked(if total > 0.0 {
                    format!("{:.1}%", 100.0 * stage.cost.0 / total)
                } else {
                    String::new()
                }),
                positive(stage.order_delay),
                stage.synchronised_with(),
            ]
        };
        let columns = [
            ("stage", Left),
            ("inbound", Right),
            ("service", Right),
            ("coverage", Right),
            ("safety stock", Right),
            ("cost", Right),
            ("share", Right),
            ("orders late by", Right),
            ("synchronised with", Left),
        ];
        let stocked = stages.iter().filter(|stage| stage.safety_stock > 0.0).count();
        let table = text::table(&columns, &stages.iter().map(row).collect::<Vec<_>>());
        format!("{table}\nSafety stock at {stocked} of {}.\n", text::count(stages.len(), "stage"))
    }

    pub fn columns(&self) -> Vec<&'static str> {
        vec![
            "id",
            "inbound_service_time",
            "service_time",
            "coverage",
            "safety_stock",
            "base_stock",
            "cost",
            "order_delay",
            "synchronised_with",
        ]
    }

    /// The cells of each stage, under the [`columns`](Self::columns).
    pub fn rows(&self, plan: Option<&Plan>) -> Vec<Vec<Cell>> {
        let row = |stage: &StagePlan<'_>| {
            vec![
                stage.id.into(),
                stage.inbound_service_time.into(),
                stage.service_time.into(),
                stage.coverage.into(),
                stage.safety_stock.into(),
                stage.base_stock.into(),
                stage.cost.into(),
                stage.order_delay.into(),
                stage.synchronised_with().into(),
            ]
        };
        plan.map_or_else(Vec::new, |plan| plan.stages(self.network).iter().map(row).collect())
    }
}
