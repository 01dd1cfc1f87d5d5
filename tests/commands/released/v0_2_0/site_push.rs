//! `stockfront::site::push` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::site::push as _;
use stockfront::*;

mod CostCurve_ {
    use super::*;

    fn _parts(it: site::push::CostCurve) {
        match it {
            site::push::CostCurve { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: site::push::CostCurve,
    ) -> impl Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug
    {
        it
    }
    fn best<'it>(it: &'it site::push::CostCurve) -> site::push::LevelCost {
        site::push::CostCurve::best(it)
    }
    fn at<'it>(it: &'it site::push::CostCurve, level: i64) -> site::push::LevelCost {
        site::push::CostCurve::at(it, level)
    }
    fn levels<'it>(it: &'it site::push::CostCurve, others: &[i64]) -> Vec<site::push::LevelCost> {
        site::push::CostCurve::levels(it, others)
    }
    fn plot<'it>(it: &'it site::push::CostCurve, others: &[i64]) -> String {
        site::push::CostCurve::plot(it, others)
    }
}

mod LevelCost_ {
    use super::*;

    fn _parts(it: site::push::LevelCost) {
        match it {
            site::push::LevelCost {
                level,
                cost,
                cost_low,
                cost_high,
                holding_cost,
                returned_holding_cost,
                backorder_cost,
                fill_rate,
                ..
            } => {
                let _: i64 = level;
                let _: Cost = cost;
                let _: Cost = cost_low;
                let _: Cost = cost_high;
                let _: Cost = holding_cost;
                let _: Cost = returned_holding_cost;
                let _: Cost = backorder_cost;
                let _: f64 = fill_rate;
            }
        }
    }
    fn _traits_0<'a>(
        it: site::push::LevelCost,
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

mod Estimates_ {
    use super::*;

    fn _parts(it: site::push::Estimates) {
        match it {
            site::push::Estimates {
                upper_bound, lower_bound, heuristic_1, heuristic_2, heuristic_3, ..
            } => {
                let _: i64 = upper_bound;
                let _: i64 = lower_bound;
                let _: i64 = heuristic_1;
                let _: i64 = heuristic_2;
                let _: i64 = heuristic_3;
            }
        }
    }
    fn _traits_0<'a>(
        it: site::push::Estimates,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + Eq
    + serde::Serialize {
        it
    }
    fn named<'it>(it: &'it site::push::Estimates) -> [(&'static str, i64); 5] {
        site::push::Estimates::named(it)
    }
}

mod Simulation_ {
    use super::*;

    fn _parts(it: site::push::Simulation) {
        match it {
            site::push::Simulation { seed, cycles, .. } => {
                let _: u64 = seed;
                let _: u64 = cycles;
            }
        }
    }
    fn _traits_0<'a>(
        it: site::push::Simulation,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + Eq
    + Default {
        it
    }
}

mod PushSite_ {
    use super::*;

    fn _parts(it: site::push::PushSite) {
        match it {
            site::push::PushSite {
                demand_rate,
                return_rate,
                manufacturing_time,
                remanufacturing_time,
                review_period,
                holding_cost,
                returned_holding_cost,
                backorder_cost,
            } => {
                let _: f64 = demand_rate;
                let _: f64 = return_rate;
                let _: Periods = manufacturing_time;
                let _: Periods = remanufacturing_time;
                let _: Periods = review_period;
                let _: f64 = holding_cost;
                let _: f64 = returned_holding_cost;
                let _: site::push::BackorderCost = backorder_cost;
            }
        }
    }
    fn _traits_0<'a>(
        it: site::push::PushSite,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq {
        it
    }
    fn estimates<'it>(it: &'it site::push::PushSite) -> Result<site::push::Estimates, site::SiteError> {
        site::push::PushSite::estimates(it)
    }
    fn simulate<'it>(
        it: &'it site::push::PushSite,
        simulation: site::push::Simulation,
    ) -> Result<site::push::CostCurve, site::SiteError> {
        site::push::PushSite::simulate(it, simulation)
    }
}

mod BackorderCost_ {
    use super::*;

    fn _parts(it: site::push::BackorderCost) {
        match it {
            site::push::BackorderCost::PerUnit(field_0) => {
                let _: f64 = field_0;
            }
            site::push::BackorderCost::PerUnitAndPeriod(field_0) => {
                let _: f64 = field_0;
            }
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: site::push::BackorderCost,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq {
        it
    }
}
