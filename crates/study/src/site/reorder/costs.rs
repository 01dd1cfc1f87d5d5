//! The cost lines of a supply or a scheme.

use serde::Serialize;

/// Costs per year.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Costs {
    /// The price of the material.
    pub material_cost: f64,
    /// The cost of placing orders.
    pub order_cost: f64,
    /// The cost of holding half an order.
    pub holding_cost: f64,
    /// The cost of holding the safety stock.
    pub safety_stock_cost: f64,
    /// The cost of backorders.
    pub backorder_cost: f64,
    /// The cost of recycling runs.
    pub recycling_cost: f64,
}

impl Costs {
    /// The lines that a policy can change: all but the material.
    pub fn inventory(&self) -> f64 {
        self.order_cost
            + self.holding_cost
            + self.safety_stock_cost
            + self.backorder_cost
            + self.recycling_cost
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self {
            material_cost: self.material_cost + other.material_cost,
            order_cost: self.order_cost + other.order_cost,
            holding_cost: self.holding_cost + other.holding_cost,
            safety_stock_cost: self.safety_stock_cost + other.safety_stock_cost,
            backorder_cost: self.backorder_cost + other.backorder_cost,
            recycling_cost: self.recycling_cost + other.recycling_cost,
        }
    }
}
