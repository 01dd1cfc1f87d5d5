//! One supply: the cost of an (s, Q) policy (the paper's ), and its minimum.

use std::f64::consts::TAU;

use serde::Serialize;

use super::Costs;
use crate::site::error::{SiteError, short};
use crate::site::numeric::{FAR_TAIL, bisect, inverse_tail, shortfall, tail};

/// The alternation of Q and k takes a few dozen rounds, and more only at the very edge of having no answer.
const MOST_ROUNDS: usize = 100_000;

/// How the safety factor `k` follows from the order quantity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SafetyRule {
    /// The `k` of least cost: the chance of a stock-out in a cycle is `Qr / DB`.
    #[default]
    Optimal,
    /// The paper's equation 1, which sets the normal density, not the tail, to `Qr / DB`. It costs more.
    Paper,
}

/// The policy for one supply, and its annual costs.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Policy {
    /// The demand that this supply meets in a year.
    pub annual_demand: f64,
    /// The size of each order.
    pub order_quantity: f64,
    /// The safety stock in standard deviations of lead-time demand; `None` if that demand is certain.
    pub safety_factor: Option<f64>,
    /// The expected net stock when an order arrives. It is negative where waiting is cheaper than stock.
    pub safety_stock: f64,
    /// The inventory position at which to order.
    pub reorder_point: f64,
    /// The share of demand met from stock.
    pub fill_rate: f64,
    /// The cost lines.
    #[serde(flatten)]
    pub costs: Costs,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Supply {
    /// "new" or "recycled", for messages.
    pub name: &'static str,
    pub annual_demand: f64,
    pub lead_time_demand: f64,
    pub lead_time_demand_sd: f64,
    pub price: f64,
    /// Per unit and year.
    pub holding_cost: f64,
    /// Per order, like the recycling cost.
    pub order_cost: f64,
    pub recycling_cost: f64,
    /// Per unit short.
    pub backorder_cost: f64,
    pub least_fill_rate: Option<f64>,
    pub given_quantity: Option<f64>,
    pub given_safety_stock: Option<f64>,
}

impl Supply {
    pub fn price(&self, order_quantity: f64, safety_stock: f64) -> Policy {
        let sd = self.lead_time_demand_sd;
        let (orders, short) = (self.annual_demand / order_quantity, shortfall(safety_stock, sd));
        Policy {
            annual_demand: self.annual_demand,
            order_quantity,
            safety_factor: (sd > 0.0).then(|| safety_stock / sd),
            safety_stock,
            reorder_point: self.lead_time_demand + safety_stock,
            fill_rate: (1.0 - short / order_quantity).max(0.0),
            costs: Costs {
                material_cost: self.price * self.annual_demand,
                order_cost: orders * self.order_cost,
                holding_cost: self.holding_cost * order_quantity / 2.0,
                safety_stock_cost: self.holding_cost * safety_stock,
                backorder_cost: orders * short * self.backorder_cost,
                recycling_cost: orders * self.recycling_cost,
            },
        }
    }

    pub fn policy(&self, rule: SafetyRule) -> Result<Policy, SiteError> {
        let certain = self.lead_time_demand_sd == 0.0;
        if let Some(stock) = self.given_safety_stock.or(certain.then_some(0.0)) {
            let least = self.least_fill_rate.map_or(0.0, |rate| self.short_per_cycle(stock) / (1.0 - rate));
            let quantity = self.given_quantity.unwrap_or(self.economic_quantity(stock).max(least));
            return Ok(self.price(quantity, stock));
        }
        match (self.by_cost(rule), self.least_fill_rate) {
            (Some(policy), None) => Ok(policy),
            (Some(policy), Some(rate)) if policy.fill_rate >= rate => {
                // The cost falls again at very low service, so the lowest allowed may be cheaper still.
                let lowest = self.by_fill_rate(rate);
                let cheaper =
                    rule == SafetyRule::Optimal && lowest.costs.inventory() < policy.costs.inventory();
                Ok(if cheaper { lowest } else { policy })
            }
            (_, Some(rate)) => Ok(self.by_fill_rate(rate)),
            (None, None) => Err(SiteError::BackorderCostTooLow(format!(
                "at {name}.backorder_cost {}, each unit less of safety stock saves more than its backorders \
                 cost; raise it, or require a {name}.fill_rate",
                short(self.backorder_cost),
                name = self.name,
            ))),
        }
    }

    fn short_per_cycle(&self, safety_stock: f64) -> f64 {
        shortfall(safety_stock, self.lead_time_demand_sd)
    }

    /// Equations 5 and 7.
    pub fn economic_quantity(&self, safety_stock: f64) -> f64 {
        self.lot_size(self.backorder_cost * self.short_per_cycle(safety_stock))
    }

    fn lot_size(&self, extra_per_order: f64) -> f64 {
        let per_order = self.order_cost + self.recycling_cost + extra_per_order;
        (2.0 * self.annual_demand * per_order / self.holding_cost).sqrt()
    }

    fn safety_stock(&self, quantity: f64, rule: SafetyRule) -> Option<f64> {
        let ratio = quantity * self.holding_cost / (self.annual_demand * self.backorder_cost);
        let factor = match rule {
            SafetyRule::Optimal if ratio < 1.0 => inverse_tail(ratio),
            SafetyRule::Optimal => return None,
            // The paper's A-5 takes the slope of the loss function as minus the density; it is minus the tail.
            SafetyRule::Paper => (-2.0 * (TAU.sqrt() * ratio).ln()).sqrt(),
        };
        factor.is_finite().then_some(factor * self.lead_time_demand_sd)
    }

    /// Alternates Q and k from the plain economic order quantity. Q only rises: to the first point where
    /// both conditions hold, or until no k is left.
    fn by_cost(&self, rule: SafetyRule) -> Option<Policy> {
        let mut quantity = self.given_quantity.unwrap_or(self.lot_size(0.0));
        for _ in 0..MOST_ROUNDS {
            let stock = self.safety_stock(quantity, rule)?;
            let next = self.given_quantity.unwrap_or(self.economic_quantity(stock));
            if next <= quantity * (1.0 + 1e-13) {
                return Some(self.price(quantity, stock));
            }
            quantity = next;
        }
        None
    }

    /// The cheapest policy with exactly this fill rate, which is above one half.
    fn by_fill_rate(&self, rate: f64) -> Policy {
        let sd = self.lead_time_demand_sd;
        let stock = |quantity: f64| {
            let allowed = quantity * (1.0 - rate);
            bisect(-allowed, FAR_TAIL * sd, |stock| self.short_per_cycle(stock) <= allowed)
        };
        // Backorders cost the same at every Q here, and the rest is convex in Q: find where its slope is 0.
        let plain = self.lot_size(0.0);
        let rises = |quantity: f64| {
            (plain / quantity).powi(2) + 2.0 * (1.0 - rate) / tail(stock(quantity) / sd) <= 1.0
        };
        let quantity = self.given_quantity.unwrap_or_else(|| {
            let mut high = 2.0 * plain;
            while !rises(high) && high < 1e100 {
                high *= 2.0;
            }
            bisect(high / 2.0, high, rises)
        });
        self.price(quantity, stock(quantity))
    }
}
