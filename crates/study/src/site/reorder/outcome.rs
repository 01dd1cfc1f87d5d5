//! A priced scheme, and the plot that compares several.

use serde::Serialize;

use super::supply::Supply;
use super::{Costs, Policy, Scheme};
use crate::chart::{Chart, Series};

/// A scheme's two policies, and their sums: the factory's figures in the paper's Table 3. Costs are per year.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Outcome {
    /// The scheme's name.
    pub name: String,
    /// The share of demand met from recycled material.
    pub recycling_rate: f64,
    /// The sum of the order quantities.
    pub order_quantity: f64,
    /// The sum of the safety stocks.
    pub safety_stock: f64,
    /// The sum of the reorder points.
    pub reorder_point: f64,
    /// The share of all demand met from stock.
    pub fill_rate: f64,
    /// The cost lines of both supplies together.
    #[serde(flatten)]
    pub costs: Costs,
    /// The sum of the six cost lines.
    pub total_cost: f64,
    /// The policy for new material.
    pub new: Policy,
    /// The policy for recycled material; `None` at a recycling rate of 0.
    pub recycled: Option<Policy>,
    #[serde(skip)]
    supplies: (Supply, Option<Supply>),
}

impl Outcome {
    pub(super) fn new(scheme: &Scheme, new: Policy, recycled: Option<Policy>) -> Self {
        let sum = |line: fn(&Policy) -> f64| line(&new) + recycled.as_ref().map_or(0.0, line);
        let costs = new.costs.plus(recycled.map(|policy| policy.costs).unwrap_or_default());
        Self {
            name: scheme.name.clone(),
            recycling_rate: scheme.recycling_rate,
            order_quantity: sum(|policy| policy.order_quantity),
            safety_stock: sum(|policy| policy.safety_stock),
            reorder_point: sum(|policy| policy.reorder_point),
            fill_rate: sum(|policy| policy.fill_rate * policy.annual_demand)
                / sum(|policy| policy.annual_demand),
            costs,
            total_cost: costs.material_cost + costs.inventory(),
            new,
            recycled,
            supplies: (scheme.new, scheme.recycled),
        }
    }

    /// The supplies whose given quantities miss the fill rate that the scheme requires: "new" or "recycled",
    /// with the rate reached and the rate required.
    pub fn missed_fill_rates(&self) -> Vec<(&'static str, f64, f64)> {
        let missed = |(supply, policy): (Supply, Policy)| {
            let required = supply.least_fill_rate.filter(|rate| policy.fill_rate < rate - 1e-9)?;
            Some((supply.name, policy.fill_rate, required))
        };
        [self.new_supply(), self.recycled_supply()].into_iter().flatten().filter_map(missed).collect()
    }

    fn new_supply(&self) -> Option<(Supply, Policy)> {
        Some((self.supplies.0, self.new))
    }

    fn recycled_supply(&self) -> Option<(Supply, Policy)> {
        self.supplies.1.zip(self.recycled)
    }
}

/// An SVG plot of each scheme's inventory cost against its order quantity, with one panel for each supply.
/// The safety stocks stay as they are, and a marker shows the quantity chosen or given.
pub fn plot(outcomes: &[Outcome]) -> String {
    let panel = |title: &str, part: fn(&Outcome) -> Option<(Supply, Policy)>| {
        let mut chart = Chart::new(title, "order quantity", "cost per year, without the material").log_x();
        let mut markers = Vec::new();
        for (index, outcome) in outcomes.iter().enumerate() {
            let Some((supply, policy)) = part(outcome) else { continue };
            let point = |quantity| (quantity, supply.price(quantity, policy.safety_stock).costs.inventory());
            let cheapest = supply.economic_quantity(policy.safety_stock);
            let (low, high) =
                (cheapest.min(policy.order_quantity) / 2.0, cheapest.max(policy.order_quantity) * 1.5);
            let curve = (0..=80).map(|step| point(low * (high / low).powf(f64::from(step) / 80.0)));
            chart = chart.with(Series::line(&outcome.name, curve).look(index));
            markers.push(Series::points("", [point(policy.order_quantity)]).look(index));
        }
        (!markers.is_empty()).then(|| markers.into_iter().fold(chart, Chart::with))
    };
    let panels =
        [panel("New material", Outcome::new_supply), panel("Recycled material", Outcome::recycled_supply)];
    crate::chart::stacked(&panels.into_iter().flatten().collect::<Vec<_>>())
}
