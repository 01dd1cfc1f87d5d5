//! `stockfront::site::reorder` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::site::reorder as _;
use stockfront::*;

mod Costs_ {
    use super::*;

    fn _parts(it: site::reorder::Costs) {
        match it {
            site::reorder::Costs {
                material_cost,
                order_cost,
                holding_cost,
                safety_stock_cost,
                backorder_cost,
                recycling_cost,
                ..
            } => {
                let _: f64 = material_cost;
                let _: f64 = order_cost;
                let _: f64 = holding_cost;
                let _: f64 = safety_stock_cost;
                let _: f64 = backorder_cost;
                let _: f64 = recycling_cost;
            }
        }
    }
    fn _traits_0<'a>(
        it: site::reorder::Costs,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + Default
    + PartialEq
    + serde::Serialize {
        it
    }
    fn inventory<'it>(it: &'it site::reorder::Costs) -> f64 {
        site::reorder::Costs::inventory(it)
    }
}

mod Outcome_ {
    use super::*;

    fn _parts(it: site::reorder::Outcome) {
        match it {
            site::reorder::Outcome {
                name,
                recycling_rate,
                order_quantity,
                safety_stock,
                reorder_point,
                fill_rate,
                costs,
                total_cost,
                new,
                recycled,
                ..
            } => {
                let _: String = name;
                let _: f64 = recycling_rate;
                let _: f64 = order_quantity;
                let _: f64 = safety_stock;
                let _: f64 = reorder_point;
                let _: f64 = fill_rate;
                let _: site::reorder::Costs = costs;
                let _: f64 = total_cost;
                let _: site::reorder::Policy = new;
                let _: Option<site::reorder::Policy> = recycled;
            }
        }
    }
    fn _traits_0<'a>(
        it: site::reorder::Outcome,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + serde::Serialize {
        it
    }
    fn missed_fill_rates<'it>(it: &'it site::reorder::Outcome) -> Vec<(&'static str, f64, f64)> {
        site::reorder::Outcome::missed_fill_rates(it)
    }
}

fn plot(outcomes: &[site::reorder::Outcome]) -> String {
    site::reorder::plot(outcomes)
}

mod Policy_ {
    use super::*;

    fn _parts(it: site::reorder::Policy) {
        match it {
            site::reorder::Policy {
                annual_demand,
                order_quantity,
                safety_factor,
                safety_stock,
                reorder_point,
                fill_rate,
                costs,
                ..
            } => {
                let _: f64 = annual_demand;
                let _: f64 = order_quantity;
                let _: Option<f64> = safety_factor;
                let _: f64 = safety_stock;
                let _: f64 = reorder_point;
                let _: f64 = fill_rate;
                let _: site::reorder::Costs = costs;
            }
        }
    }
    fn _traits_0<'a>(
        it: site::reorder::Policy,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + serde::Serialize {
        it
    }
}

mod SafetyRule_ {
    use super::*;

    fn _parts(it: site::reorder::SafetyRule) {
        match it {
            site::reorder::SafetyRule::Optimal => {}
            site::reorder::SafetyRule::Paper => {}
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: site::reorder::SafetyRule,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + Default
    + PartialEq
    + Eq {
        it
    }
}

mod Schemes_ {
    use super::*;

    fn _parts(it: site::reorder::Schemes) {
        match it {
            site::reorder::Schemes { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: site::reorder::Schemes,
    ) -> impl Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug
    {
        it
    }
    fn parse(text: &str) -> Result<site::reorder::Schemes, site::SiteError> {
        site::reorder::Schemes::parse(text)
    }
    fn without_given_quantities(it: site::reorder::Schemes) -> site::reorder::Schemes {
        site::reorder::Schemes::without_given_quantities(it)
    }
    fn solve<'it>(
        it: &'it site::reorder::Schemes,
        rule: site::reorder::SafetyRule,
    ) -> Result<Vec<site::reorder::Outcome>, site::SiteError> {
        site::reorder::Schemes::solve(it, rule)
    }
}
