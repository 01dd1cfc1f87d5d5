//! What the page's scripts read. `page/data.js` unpacks it.
//!
//! Thousands of stages at hundreds of limits would make a heavy page, so each point lists only the
//! stages that differ from the plan before, and equal stocks are stored once.

use std::collections::HashMap;

use serde::Serialize;
use statrs::distribution::{ContinuousCDF, Normal};

use super::layout::Layout;
use super::{Report, graph};
use crate::front::Point;
use crate::network::{Demand, Network, Source, Stream};
use crate::plan::StagePlan;
use crate::quantity::{Cost, Periods};
use crate::solver::{Status, Stop};

#[derive(Serialize)]
pub(super) struct PageData<'a> {
    stages: Vec<StageData<'a>>,
    /// From and to.
    arcs: Vec<(usize, usize)>,
    layout: Option<Layout>,
    fronts: Vec<FrontData<'a>>,
    repeats: &'a [(String, String)],
    /// For each point of the first front, the stages that differ from the last plan before it.
    changes: Vec<Vec<Change>>,
    stocks: Vec<Stock>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct StageData<'a> {
    id: &'a str,
    tier: usize,
    time: Short,
    holding_cost: Short,
    target: f32,
    #[serde(skip_serializing_if = "Option::is_none")]
    demand: Option<Demand>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    returns: Vec<ReturnData>,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum ReturnData {
    ByProduct { from: usize, fraction: f64, time: Periods },
    Customer { customers: usize, fraction: f64, time: Periods },
    Independent { mean: f64, time: Periods },
}

#[derive(Serialize)]
struct FrontData<'a> {
    name: &'a str,
    complete: bool,
    points: Vec<PointData>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct PointData {
    limit: Periods,
    efficient: bool,
    status: Status,
    service_time: Option<Periods>,
    cost: Option<Cost>,
    bound: Option<Cost>,
    gap: Option<f64>,
    stopped: Option<String>,
    conflict: Option<String>,
}

/// A stage, its inbound service time, its service time, its order delay, and which of the stocks it holds.
#[derive(Clone, Copy, PartialEq, Serialize)]
struct Change(usize, Short, Short, Short, usize);

/// Coverage, safety stock, base stock, cost, and the streams that arrive with the regular order.
#[derive(Serialize)]
struct Stock(Short, Short, Short, Short, String);

/// A number at full precision, without the ".0" of a whole one.
#[derive(Clone, Copy, PartialEq)]
struct Short(f64);

impl Serialize for Short {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let whole = self.0 as i32;
        if f64::from(whole) == self.0 {
            serializer.serialize_i32(whole)
        } else {
            serializer.serialize_f64(self.0)
        }
    }
}

impl<'a> PageData<'a> {
    pub fn new(report: &'a Report<'a>) -> Self {
        let network = report.network;
        let all: Vec<usize> = (0..network.nodes().len()).collect();
        let layout = (all.len() <= graph::MOST_DRAWN_WHOLE).then(|| Layout::new(network, &all));
        let arcs = graph::flows(network).filter(|flow| !flow.by_product);
        let fronts = report.fronts().map(|(name, front)| FrontData {
            name,
            complete: front.complete,
            points: front.points.iter().map(point_data).collect(),
        });
        let (changes, stocks) = plans(network, &report.front.points);
        Self {
            stages: stages(network),
            arcs: arcs.map(|arc| (arc.from, arc.to)).collect(),
            layout,
            fronts: fronts.collect(),
            repeats: &report.repeats,
            changes,
            stocks,
        }
    }
}

fn stages(network: &Network) -> Vec<StageData<'_>> {
    let return_data = |stream: &Stream| {
        let time = network.grid().fractional_periods(stream.time);
        match stream.source {
            Source::ByProduct { of, fraction } => ReturnData::ByProduct { from: of, fraction, time },
            Source::Demand { ref of, fraction } => {
                ReturnData::Customer { customers: of.len(), fraction, time }
            }
            Source::Independent { mean, .. } => ReturnData::Independent { mean, time },
        }
    };
    (network.nodes().iter().zip(graph::tiers(network)).enumerate())
        .map(|(stage, (node, tier))| StageData {
            id: network.id(stage),
            tier,
            time: Short(network.grid().fractional_periods(node.time.mean()).0),
            holding_cost: Short(node.holding_cost),
            target: Normal::standard().cdf(node.safety_factor()) as f32,
            demand: node.demand,
            returns: node.streams.iter().map(return_data).collect(),
        })
        .collect()
}

fn point_data(point: &Point) -> PointData {
    let solution = &point.solution;
    PointData {
        limit: point.limit,
        efficient: point.efficient,
        status: solution.status(),
        service_time: solution.plan().map(|plan| plan.service_time()),
        cost: solution.cost(),
        bound: solution.bound(),
        gap: solution.gap(),
        stopped: solution.stop().map(Stop::to_string),
        conflict: solution.conflict().map(ToString::to_string),
    }
}

fn plans(network: &Network, points: &[Point]) -> (Vec<Vec<Change>>, Vec<Stock>) {
    let mut stocks = Vec::new();
    let mut known: HashMap<([u64; 4], String), usize> = HashMap::new();
    let mut last: Vec<Option<Change>> = vec![None; network.nodes().len()];
    let mut change = |(stage, plan): (usize, StagePlan<'_>)| {
        let numbers = [plan.coverage.0, plan.safety_stock, plan.base_stock, plan.cost.0];
        let key = (numbers.map(f64::to_bits), plan.synchronised_with());
        let stock = *known.entry(key).or_insert_with_key(|(_, synchronised)| {
            let [coverage, safety, base, cost] = numbers.map(Short);
            stocks.push(Stock(coverage, safety, base, cost, synchronised.clone()));
            stocks.len() - 1
        });
        let [inbound, service, delay] =
            [plan.inbound_service_time, plan.service_time, plan.order_delay].map(|time| Short(time.0));
        let now = Change(stage, inbound, service, delay, stock);
        (last[stage].replace(now) != Some(now)).then_some(now)
    };
    let changes = points.iter().map(|point| {
        let stages = point.solution.plan().map_or_else(Vec::new, |plan| plan.stages(network));
        stages.into_iter().enumerate().filter_map(&mut change).collect()
    });
    (changes.collect(), stocks)
}
