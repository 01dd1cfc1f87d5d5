//! `stockfront::simulate` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::simulate as _;
use stockfront::*;

mod Distribution_ {
    use super::*;

    fn _parts(it: simulate::Distribution) {
        match it {
            simulate::Distribution::Normal => {}
            simulate::Distribution::Gamma => {}
            simulate::Distribution::Poisson => {}
            simulate::Distribution::NegativeBinomial => {}
            simulate::Distribution::PerStage => {}
            simulate::Distribution::History => {}
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: simulate::Distribution,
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
    + Eq
    + serde::Serialize
    + std::fmt::Display {
        it
    }
    fn name(it: simulate::Distribution) -> &'static str {
        simulate::Distribution::name(it)
    }
}

mod History_ {
    use super::*;

    fn _parts(it: simulate::History) {
        match it {
            simulate::History { bucket, demands, .. } => {
                let _: Periods = bucket;
                let _: Vec<Vec<f64>> = demands;
            }
        }
    }
    fn _traits_0<'a>(
        it: simulate::History,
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
    fn new(bucket: Periods, demands: Vec<Vec<f64>>) -> simulate::History {
        simulate::History::new(bucket, demands)
    }
}

mod Service_ {
    use super::*;

    fn _parts(it: simulate::Service) {
        match it {
            simulate::Service {
                periods,
                warm_up,
                complete,
                seed,
                distribution,
                times,
                confidence,
                stages,
                ..
            } => {
                let _: u64 = periods;
                let _: u64 = warm_up;
                let _: bool = complete;
                let _: u64 = seed;
                let _: simulate::Distribution = distribution;
                let _: simulate::TimeDraws = times;
                let _: f64 = confidence;
                let _: Vec<simulate::StageService> = stages;
            }
        }
    }
    fn _traits_0<'a>(
        it: simulate::Service,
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

mod StageService_ {
    use super::*;

    fn _parts(it: simulate::StageService) {
        match it {
            simulate::StageService {
                id,
                target_service_level,
                service_level,
                service_level_low,
                service_level_high,
                meets_target,
                fill_rate,
                mean_stock,
                mean_backlog,
                net_stock_sd,
                safety_stock,
                base_stock,
                cycle_service_level,
                cycle_service_level_low,
                cycle_service_level_high,
                target_fill_rate,
                fill_rate_low,
                fill_rate_high,
                mean_early_stock,
                ..
            } => {
                let _: String = id;
                let _: f64 = target_service_level;
                let _: f64 = service_level;
                let _: f64 = service_level_low;
                let _: f64 = service_level_high;
                let _: bool = meets_target;
                let _: f64 = fill_rate;
                let _: f64 = mean_stock;
                let _: f64 = mean_backlog;
                let _: f64 = net_stock_sd;
                let _: f64 = safety_stock;
                let _: f64 = base_stock;
                let _: f64 = cycle_service_level;
                let _: f64 = cycle_service_level_low;
                let _: f64 = cycle_service_level_high;
                let _: Option<f64> = target_fill_rate;
                let _: f64 = fill_rate_low;
                let _: f64 = fill_rate_high;
                let _: f64 = mean_early_stock;
            }
        }
    }
    fn _traits_0<'a>(
        it: simulate::StageService,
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

mod TimeDraws_ {
    use super::*;

    fn _parts(it: simulate::TimeDraws) {
        match it {
            simulate::TimeDraws::Fixed => {}
            simulate::TimeDraws::Held => {}
            simulate::TimeDraws::EachOrder => {}
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: simulate::TimeDraws,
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
    fn name(it: simulate::TimeDraws) -> &'static str {
        simulate::TimeDraws::name(it)
    }
}

mod Simulation_ {
    use super::*;

    fn _parts(it: simulate::Simulation) {
        match it {
            simulate::Simulation {
                periods,
                seed,
                distribution,
                history,
                time_per_order,
                confidence,
                base_stocks,
                scale_stock,
                interrupt,
                ..
            } => {
                let _: u64 = periods;
                let _: u64 = seed;
                let _: simulate::Distribution = distribution;
                let _: Option<std::sync::Arc<simulate::History>> = history;
                let _: bool = time_per_order;
                let _: f64 = confidence;
                let _: Option<Vec<f64>> = base_stocks;
                let _: f64 = scale_stock;
                let _: solver::Interrupt = interrupt;
            }
        }
    }
    fn _traits_0<'a>(
        it: simulate::Simulation,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + Default {
        it
    }
    fn run<'it>(
        it: &'it simulate::Simulation,
        network: &network::Network,
        plan: &plan::Plan,
    ) -> Result<simulate::Service, simulate::SimulationError> {
        simulate::Simulation::run(it, network, plan)
    }
    fn run_with_progress<'it>(
        it: &'it simulate::Simulation,
        network: &network::Network,
        plan: &plan::Plan,
        progress: &dyn Fn(u64),
    ) -> Result<simulate::Service, simulate::SimulationError> {
        simulate::Simulation::run_with_progress(it, network, plan, progress)
    }
}

mod SimulationError_ {
    use super::*;

    fn _parts(it: simulate::SimulationError) {
        match it {
            simulate::SimulationError { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: simulate::SimulationError,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + Eq
    + std::error::Error
    + std::fmt::Display {
        it
    }
}
