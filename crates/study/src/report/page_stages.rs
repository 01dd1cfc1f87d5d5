//! What the page tells of each stage, whatever the plan.

use serde::Serialize;
use stockfront_model::network::{Demand, Distribution, Network, Source, Stream};
use stockfront_model::plan::StagePlan;
use stockfront_model::quantity::Periods;
use stockfront_model::stock::Target;

use super::graph;
use super::page_data::Short;
use crate::analysis::Labels;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct StageData<'a> {
    #[serde(flatten)]
    labels: Labels,
    tier: usize,
    time: Short,
    holding_cost: Short,
    target: f32,
    #[serde(skip_serializing_if = "Option::is_none")]
    demand: Option<Demand>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    returns: Vec<ReturnData>,
    #[serde(skip_serializing_if = "Option::is_none")]
    distribution: Option<Distribution>,
    /// Each listed time, with its probability.
    #[serde(skip_serializing_if = "Option::is_none")]
    listed_times: Option<(&'a [f64], &'a [f64])>,
    /// The figures that only some stages have, by name.
    #[serde(flatten)]
    others: serde_json::Map<String, serde_json::Value>,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum ReturnData {
    ByProduct { from: usize, fraction: f64, time: Periods },
    Customer { customers: usize, fraction: f64, time: Periods },
    Independent { mean: f64, time: Periods },
}

/// `plan` gives the cycle and pipeline stock, which are the same in every plan. It may be empty.
pub(super) fn stages<'a>(network: &'a Network, plan: &[StagePlan<'_>]) -> Vec<StageData<'a>> {
    let stage_data = |(index, tier): (usize, usize)| {
        let (stage, node) = (&network.instance().stages[index], &network.nodes()[index]);
        let positive = |value: f64| (value > 0.0).then_some(value);
        let others = [
            ("fillRate", if let Target::FillRate(rate) = node.target { Some(rate) } else { None }),
            ("timeSd", stage.time_sd.and_then(positive)),
            ("reviewPeriod", positive(node.review_period)),
            ("orderQuantity", node.lot),
            ("unitValue", node.unit_value),
            ("current", stage.current_safety_stock),
            ("cycleStock", plan.get(index).and_then(|plan| positive(plan.cycle_stock))),
            ("pipelineStock", plan.get(index).and_then(|plan| positive(plan.pipeline_stock))),
        ];
        // The time on the grid includes the review period, which the page shows on its own.
        let on_grid = network.grid().fractional_periods(node.time.mean()).0;
        StageData {
            labels: Labels::of(stage),
            tier,
            time: Short(if node.review_period > 0.0 { stage.mean_time() } else { on_grid }),
            holding_cost: Short(node.holding_cost),
            target: (1.0 - node.target.allowed_risk()) as f32,
            demand: node.demand,
            returns: node.streams.iter().map(|stream| return_data(network, stream)).collect(),
            distribution: Some(node.distribution).filter(|&kind| kind != Distribution::Normal),
            listed_times: stage.time_values.as_deref().zip(stage.time_probabilities.as_deref()),
            others: others
                .into_iter()
                .filter_map(|(name, value)| Some((name.to_owned(), value?.into())))
                .collect(),
        }
    };
    graph::tiers(network).into_iter().enumerate().map(stage_data).collect()
}

fn return_data(network: &Network, stream: &Stream) -> ReturnData {
    let time = network.grid().fractional_periods(stream.time);
    match stream.source {
        Source::ByProduct { of, fraction } => ReturnData::ByProduct { from: of, fraction, time },
        Source::Demand { ref of, fraction } => ReturnData::Customer { customers: of.len(), fraction, time },
        Source::Independent { mean, .. } => ReturnData::Independent { mean, time },
    }
}
