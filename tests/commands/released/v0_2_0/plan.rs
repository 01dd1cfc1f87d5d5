//! `stockfront::plan` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::plan as _;
use stockfront::*;

mod Conflict_ {
    use super::*;

    fn _parts(it: plan::Conflict) {
        match it {
            plan::Conflict { stages, least_service_time, max_service_time, .. } => {
                let _: Vec<String> = stages;
                let _: Periods = least_service_time;
                let _: Periods = max_service_time;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: plan::Conflict,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + serde::Serialize
    + serde::Deserialize<'de>
    + std::fmt::Display
    + std::error::Error {
        it
    }
    fn _traits_1<'a>(it: formulation::ModelError) -> impl From<plan::Conflict> {
        it
    }
}

mod Problem_ {
    use super::*;

    fn _parts<'a>(it: plan::Problem<'a>) {
        match it {
            plan::Problem { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: plan::Problem<'a>,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug {
        it
    }
    fn new<'a>(network: &'a network::Network, limit: Option<Periods>) -> plan::Problem<'a> {
        plan::Problem::new(network, limit)
    }
    fn network<'it, 'a>(it: &'it plan::Problem<'a>) -> &'a network::Network {
        plan::Problem::network(it)
    }
    fn limit<'it, 'a>(it: &'it plan::Problem<'a>) -> Option<Periods> {
        plan::Problem::limit(it)
    }
    fn conflict<'it, 'a>(it: &'it plan::Problem<'a>) -> Option<plan::Conflict> {
        plan::Problem::conflict(it)
    }
}

mod InvalidPlan_ {
    use super::*;

    fn _parts(it: plan::InvalidPlan) {
        match it {
            plan::InvalidPlan { violations, .. } => {
                let _: Vec<String> = violations;
            }
        }
    }
    fn _traits_0<'a>(
        it: plan::InvalidPlan,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + std::error::Error
    + std::fmt::Display {
        it
    }
    fn _traits_1<'a>(it: command::Error) -> impl From<plan::InvalidPlan> {
        it
    }
    fn _traits_2<'a>(it: plan_file::PlanFileError) -> impl From<plan::InvalidPlan> {
        it
    }
    fn _traits_3<'a>(it: solver::SolveError) -> impl From<plan::InvalidPlan> {
        it
    }
}

mod StagePlan_ {
    use super::*;

    fn _parts<'a>(it: plan::StagePlan<'a>) {
        match it {
            plan::StagePlan {
                id,
                item,
                location,
                group,
                inbound_service_time,
                service_time,
                coverage,
                safety_stock,
                base_stock,
                cost,
                order_delay,
                early_stock,
                cycle_stock,
                pipeline_stock,
                stock_value,
                returns,
                ..
            } => {
                let _: &'a str = id;
                let _: Option<&'a str> = item;
                let _: Option<&'a str> = location;
                let _: Option<&'a str> = group;
                let _: Periods = inbound_service_time;
                let _: Periods = service_time;
                let _: Periods = coverage;
                let _: f64 = safety_stock;
                let _: f64 = base_stock;
                let _: Cost = cost;
                let _: Periods = order_delay;
                let _: f64 = early_stock;
                let _: f64 = cycle_stock;
                let _: f64 = pipeline_stock;
                let _: Option<f64> = stock_value;
                let _: Vec<plan::StreamPlan<'a>> = returns;
            }
        }
    }
    fn _traits_0<'a>(
        it: plan::StagePlan<'a>,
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
    fn synchronised_with<'it, 'a>(it: &'it plan::StagePlan<'a>) -> String {
        plan::StagePlan::synchronised_with(it)
    }
}

mod StreamKind_ {
    use super::*;

    fn _parts(it: plan::StreamKind) {
        match it {
            plan::StreamKind::ByProduct => {}
            plan::StreamKind::Customer => {}
            plan::StreamKind::Independent => {}
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: plan::StreamKind,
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
}

mod StreamPlan_ {
    use super::*;

    fn _parts<'a>(it: plan::StreamPlan<'a>) {
        match it {
            plan::StreamPlan { kind, by_product_of, lead_time, synchronised, .. } => {
                let _: plan::StreamKind = kind;
                let _: Option<&'a str> = by_product_of;
                let _: Periods = lead_time;
                let _: bool = synchronised;
            }
        }
    }
    fn _traits_0<'a>(
        it: plan::StreamPlan<'a>,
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
}

mod Plan_ {
    use super::*;

    fn _parts(it: plan::Plan) {
        match it {
            plan::Plan { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: plan::Plan,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq {
        it
    }
    fn new(
        problem: plan::Problem<'_>,
        times: &[(Periods, Periods)],
    ) -> Result<plan::Plan, plan::InvalidPlan> {
        plan::Plan::new(problem, times)
    }
    fn cost<'it>(it: &'it plan::Plan) -> Cost {
        plan::Plan::cost(it)
    }
    fn service_time<'it>(it: &'it plan::Plan) -> Periods {
        plan::Plan::service_time(it)
    }
    fn stages<'it, 'a>(it: &'it plan::Plan, network: &'a network::Network) -> Vec<plan::StagePlan<'a>> {
        plan::Plan::stages(it, network)
    }
}
