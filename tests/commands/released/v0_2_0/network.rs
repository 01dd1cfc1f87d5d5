//! `stockfront::network` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::network as _;
use stockfront::*;

mod Returns_ {
    use super::*;

    fn _parts(it: network::Returns) {
        match it {
            network::Returns::External => {}
            network::Returns::All => {}
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: network::Returns,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + Eq {
        it
    }
}

mod Fault_ {
    use super::*;

    fn _parts(it: network::Fault) {
        match it {
            network::Fault { item, key, message, .. } => {
                let _: network::Item = item;
                let _: &'static str = key;
                let _: String = message;
            }
        }
    }
    fn _traits_0<'a>(
        it: network::Fault,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + std::fmt::Display {
        it
    }
    fn _traits_1<'a>(it: network::InvalidInstance) -> impl From<network::Fault> {
        it
    }
}

mod InvalidInstance_ {
    use super::*;

    fn _parts(it: network::InvalidInstance) {
        match it {
            network::InvalidInstance { faults, .. } => {
                let _: Vec<network::Fault> = faults;
            }
        }
    }
    fn _traits_0<'a>(
        it: network::InvalidInstance,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + std::error::Error
    + std::fmt::Display
    + From<network::Fault> {
        it
    }
    fn _traits_1<'a>(it: command::Error) -> impl From<network::InvalidInstance> {
        it
    }
}

mod Item_ {
    use super::*;

    fn _parts(it: network::Item) {
        match it {
            network::Item::Settings => {}
            network::Item::Stage(field_0) => {
                let _: usize = field_0;
            }
            network::Item::Arc(field_0) => {
                let _: usize = field_0;
            }
            network::Item::Return(field_0) => {
                let _: usize = field_0;
            }
            network::Item::Correlation(field_0) => {
                let _: usize = field_0;
            }
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: network::Item,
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
    + std::hash::Hash
    + PartialOrd
    + Ord {
        it
    }
}

mod Arc_ {
    use super::*;

    fn _parts(it: network::Arc) {
        match it {
            network::Arc { from, to, units, time, .. } => {
                let _: String = from;
                let _: String = to;
                let _: Option<f64> = units;
                let _: Option<f64> = time;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: network::Arc,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + Default
    + PartialEq
    + serde::Serialize
    + serde::Deserialize<'de> {
        it
    }
    fn new(from: impl Into<String>, to: impl Into<String>) -> network::Arc {
        network::Arc::new(from, to)
    }
    fn units(it: network::Arc, units: f64) -> network::Arc {
        network::Arc::units(it, units)
    }
    fn time(it: network::Arc, time: f64) -> network::Arc {
        network::Arc::time(it, time)
    }
}

mod Correlation_ {
    use super::*;

    fn _parts(it: network::Correlation) {
        match it {
            network::Correlation { between, rho, .. } => {
                let _: [String; 2] = between;
                let _: f64 = rho;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: network::Correlation,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + Default
    + PartialEq
    + serde::Serialize
    + serde::Deserialize<'de> {
        it
    }
}

mod CustomerReturns_ {
    use super::*;

    fn _parts(it: network::CustomerReturns) {
        match it {
            network::CustomerReturns { rate, recovery_time_per_unit, recycling_time, recycle_to, .. } => {
                let _: f64 = rate;
                let _: f64 = recovery_time_per_unit;
                let _: Option<f64> = recycling_time;
                let _: Vec<String> = recycle_to;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: network::CustomerReturns,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + Default
    + PartialEq
    + serde::Serialize
    + serde::Deserialize<'de> {
        it
    }
    fn new(rate: f64, recovery_time_per_unit: f64) -> network::CustomerReturns {
        network::CustomerReturns::new(rate, recovery_time_per_unit)
    }
    fn recycle_to(
        it: network::CustomerReturns,
        stages: impl IntoIterator<Item = impl Into<String>>,
        time: f64,
    ) -> network::CustomerReturns {
        network::CustomerReturns::recycle_to(it, stages, time)
    }
}

mod Defaults_ {
    use super::*;

    fn _parts(it: network::Defaults) {
        match it {
            network::Defaults {
                service_level,
                safety_factor,
                fill_rate,
                review_period,
                distribution,
                ..
            } => {
                let _: Option<f64> = service_level;
                let _: Option<f64> = safety_factor;
                let _: Option<f64> = fill_rate;
                let _: Option<f64> = review_period;
                let _: Option<network::Distribution> = distribution;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: network::Defaults,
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
    + serde::Serialize
    + serde::Deserialize<'de> {
        it
    }
}

mod Demand_ {
    use super::*;

    fn _parts(it: network::Demand) {
        match it {
            network::Demand { mean, sd, .. } => {
                let _: f64 = mean;
                let _: f64 = sd;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: network::Demand,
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
    + serde::Serialize
    + serde::Deserialize<'de> {
        it
    }
}

mod DemandAt_ {
    use super::*;

    fn _parts(it: network::DemandAt) {
        match it {
            network::DemandAt::Ends => {}
            network::DemandAt::All => {}
            _ => {}
        }
    }
    fn _traits_0<'a, 'de>(
        it: network::DemandAt,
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
    + serde::Deserialize<'de> {
        it
    }
}

mod Distribution_ {
    use super::*;

    fn _parts(it: network::Distribution) {
        match it {
            network::Distribution::Normal => {}
            network::Distribution::Gamma => {}
            network::Distribution::NegativeBinomial => {}
            network::Distribution::Mixture => {}
            _ => {}
        }
    }
    fn _traits_0<'a, 'de>(
        it: network::Distribution,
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
    + std::hash::Hash
    + serde::Serialize
    + serde::Deserialize<'de> {
        it
    }
    const _: &[network::Distribution] = network::Distribution::ALL;
    fn name(it: network::Distribution) -> &'static str {
        network::Distribution::name(it)
    }
}

mod FORMAT_ {
    use super::*;

    const _: u32 = network::FORMAT;
}

mod Instance_ {
    use super::*;

    fn _parts(it: network::Instance) {
        match it {
            network::Instance {
                format,
                name,
                source,
                time_step,
                order_delay,
                holding_rate,
                batch_variance,
                demand_at,
                period,
                working_days_per_week,
                cost_per,
                defaults,
                stages,
                arcs,
                returns,
                customer_returns,
                correlations,
                ..
            } => {
                let _: u32 = format;
                let _: Option<String> = name;
                let _: Option<String> = source;
                let _: Option<f64> = time_step;
                let _: Option<bool> = order_delay;
                let _: Option<f64> = holding_rate;
                let _: Option<bool> = batch_variance;
                let _: Option<network::DemandAt> = demand_at;
                let _: Option<network::TimeUnit> = period;
                let _: Option<f64> = working_days_per_week;
                let _: Option<network::TimeUnit> = cost_per;
                let _: Option<network::Defaults> = defaults;
                let _: Vec<network::Stage> = stages;
                let _: Vec<network::Arc> = arcs;
                let _: Vec<network::Return> = returns;
                let _: Option<network::CustomerReturns> = customer_returns;
                let _: Vec<network::Correlation> = correlations;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: network::Instance,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Default
    + Clone
    + std::fmt::Debug
    + PartialEq
    + serde::Serialize
    + serde::Deserialize<'de> {
        it
    }
    fn new(name: impl Into<String>) -> network::Instance {
        network::Instance::new(name)
    }
    fn service_level(it: network::Instance, level: f64) -> network::Instance {
        network::Instance::service_level(it, level)
    }
    fn safety_factor(it: network::Instance, factor: f64) -> network::Instance {
        network::Instance::safety_factor(it, factor)
    }
    fn fill_rate(it: network::Instance, rate: f64) -> network::Instance {
        network::Instance::fill_rate(it, rate)
    }
    fn review_period(it: network::Instance, periods: f64) -> network::Instance {
        network::Instance::review_period(it, periods)
    }
    fn distribution(it: network::Instance, distribution: network::Distribution) -> network::Instance {
        network::Instance::distribution(it, distribution)
    }
    fn batch_variance(it: network::Instance, counted: bool) -> network::Instance {
        network::Instance::batch_variance(it, counted)
    }
    fn time_step(it: network::Instance, step: f64) -> network::Instance {
        network::Instance::time_step(it, step)
    }
    fn order_delay(it: network::Instance, allowed: bool) -> network::Instance {
        network::Instance::order_delay(it, allowed)
    }
    fn customer_returns(it: network::Instance, returns: network::CustomerReturns) -> network::Instance {
        network::Instance::customer_returns(it, returns)
    }
    fn stage(it: network::Instance, stage: network::Stage) -> network::Instance {
        network::Instance::stage(it, stage)
    }
    fn arc(it: network::Instance, arc: network::Arc) -> network::Instance {
        network::Instance::arc(it, arc)
    }
    fn stream(it: network::Instance, stream: network::Return) -> network::Instance {
        network::Instance::stream(it, stream)
    }
    fn correlation(
        it: network::Instance,
        a: impl Into<String>,
        b: impl Into<String>,
        rho: f64,
    ) -> network::Instance {
        network::Instance::correlation(it, a, b, rho)
    }
    fn without_returns(it: network::Instance, which: network::Returns) -> network::Instance {
        network::Instance::without_returns(it, which)
    }
    fn build(it: network::Instance) -> Result<network::Network, network::InvalidInstance> {
        network::Instance::build(it)
    }
    fn demand_at(it: network::Instance, stages: network::DemandAt) -> network::Instance {
        network::Instance::demand_at(it, stages)
    }
    fn auto_time_step(it: network::Instance) -> network::Instance {
        network::Instance::auto_time_step(it)
    }
    fn with_mean_times(it: network::Instance) -> network::Instance {
        network::Instance::with_mean_times(it)
    }
}

mod Return_ {
    use super::*;

    fn _parts(it: network::Return) {
        match it {
            network::Return { to, by_product_of, demand_of, fraction, mean, sd, time, .. } => {
                let _: String = to;
                let _: Option<String> = by_product_of;
                let _: Option<Vec<String>> = demand_of;
                let _: Option<f64> = fraction;
                let _: Option<f64> = mean;
                let _: Option<f64> = sd;
                let _: f64 = time;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: network::Return,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + Default
    + PartialEq
    + serde::Serialize
    + serde::Deserialize<'de> {
        it
    }
    fn by_product(to: impl Into<String>, of: impl Into<String>, fraction: f64, time: f64) -> network::Return {
        network::Return::by_product(to, of, fraction, time)
    }
    fn share_of_demand(
        to: impl Into<String>,
        of: impl IntoIterator<Item = impl Into<String>>,
        fraction: f64,
        time: f64,
    ) -> network::Return {
        network::Return::share_of_demand(to, of, fraction, time)
    }
    fn independent(to: impl Into<String>, mean: f64, sd: f64, time: f64) -> network::Return {
        network::Return::independent(to, mean, sd, time)
    }
}

mod Stage_ {
    use super::*;

    fn _parts(it: network::Stage) {
        match it {
            network::Stage {
                id,
                time,
                time_sd,
                time_values,
                time_probabilities,
                holding_cost,
                added_cost,
                service_level,
                safety_factor,
                demand,
                inbound_service_time,
                max_service_time,
                max_coverage,
                fill_rate,
                review_period,
                order_quantity,
                distribution,
                unit_cost,
                current_safety_stock,
                item,
                location,
                group,
                ..
            } => {
                let _: String = id;
                let _: f64 = time;
                let _: Option<f64> = time_sd;
                let _: Option<Vec<f64>> = time_values;
                let _: Option<Vec<f64>> = time_probabilities;
                let _: Option<f64> = holding_cost;
                let _: Option<f64> = added_cost;
                let _: Option<f64> = service_level;
                let _: Option<f64> = safety_factor;
                let _: Option<network::Demand> = demand;
                let _: Option<f64> = inbound_service_time;
                let _: Option<f64> = max_service_time;
                let _: Option<f64> = max_coverage;
                let _: Option<f64> = fill_rate;
                let _: Option<f64> = review_period;
                let _: Option<f64> = order_quantity;
                let _: Option<network::Distribution> = distribution;
                let _: Option<f64> = unit_cost;
                let _: Option<f64> = current_safety_stock;
                let _: Option<String> = item;
                let _: Option<String> = location;
                let _: Option<String> = group;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: network::Stage,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + Default
    + PartialEq
    + serde::Serialize
    + serde::Deserialize<'de> {
        it
    }
    fn new(id: impl Into<String>, time: f64, holding_cost: f64) -> network::Stage {
        network::Stage::new(id, time, holding_cost)
    }
    fn demand(it: network::Stage, mean: f64, sd: f64) -> network::Stage {
        network::Stage::demand(it, mean, sd)
    }
    fn service_level(it: network::Stage, level: f64) -> network::Stage {
        network::Stage::service_level(it, level)
    }
    fn safety_factor(it: network::Stage, factor: f64) -> network::Stage {
        network::Stage::safety_factor(it, factor)
    }
    fn fill_rate(it: network::Stage, rate: f64) -> network::Stage {
        network::Stage::fill_rate(it, rate)
    }
    fn time_sd(it: network::Stage, sd: f64) -> network::Stage {
        network::Stage::time_sd(it, sd)
    }
    fn listed_times(it: network::Stage, times: impl IntoIterator<Item = (f64, f64)>) -> network::Stage {
        network::Stage::listed_times(it, times)
    }
    fn review_period(it: network::Stage, periods: f64) -> network::Stage {
        network::Stage::review_period(it, periods)
    }
    fn order_quantity(it: network::Stage, units: f64) -> network::Stage {
        network::Stage::order_quantity(it, units)
    }
    fn distribution(it: network::Stage, distribution: network::Distribution) -> network::Stage {
        network::Stage::distribution(it, distribution)
    }
    fn inbound_service_time(it: network::Stage, time: f64) -> network::Stage {
        network::Stage::inbound_service_time(it, time)
    }
    fn max_service_time(it: network::Stage, time: f64) -> network::Stage {
        network::Stage::max_service_time(it, time)
    }
    fn max_coverage(it: network::Stage, time: f64) -> network::Stage {
        network::Stage::max_coverage(it, time)
    }
    fn mean_time<'it>(it: &'it network::Stage) -> f64 {
        network::Stage::mean_time(it)
    }
    fn has_random_time<'it>(it: &'it network::Stage) -> bool {
        network::Stage::has_random_time(it)
    }
}

mod TimeUnit_ {
    use super::*;

    fn _parts(it: network::TimeUnit) {
        match it {
            network::TimeUnit::Minute => {}
            network::TimeUnit::Hour => {}
            network::TimeUnit::Day => {}
            network::TimeUnit::WorkingDay => {}
            network::TimeUnit::Week => {}
            network::TimeUnit::Month => {}
            network::TimeUnit::Quarter => {}
            network::TimeUnit::Year => {}
            _ => {}
        }
    }
    fn _traits_0<'a, 'de>(
        it: network::TimeUnit,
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
    + PartialOrd
    + Ord
    + std::hash::Hash
    + serde::Serialize
    + serde::Deserialize<'de>
    + std::fmt::Display {
        it
    }
}

mod MAX_STAGES_ {
    use super::*;

    const _: usize = network::MAX_STAGES;
}

mod MAX_ARCS_ {
    use super::*;

    const _: usize = network::MAX_ARCS;
}

mod MAX_HORIZON_ {
    use super::*;

    const _: usize = network::MAX_HORIZON;
}

mod MAX_STREAMS_ {
    use super::*;

    const _: usize = network::MAX_STREAMS;
}

mod Network_ {
    use super::*;

    fn _parts(it: network::Network) {
        match it {
            network::Network { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: network::Network,
    ) -> impl Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug
    {
        it
    }
    fn _traits_1<'a>(it: command::Case) -> impl From<network::Network> {
        it
    }
    fn brief_doubts<'it>(it: &'it network::Network) -> Vec<network::Fault> {
        network::Network::brief_doubts(it)
    }
    fn new(instance: network::Instance) -> Result<network::Network, network::InvalidInstance> {
        network::Network::new(instance)
    }
    fn instance<'it>(it: &'it network::Network) -> &'it network::Instance {
        network::Network::instance(it)
    }
    fn name<'it>(it: &'it network::Network) -> Option<&'it str> {
        network::Network::name(it)
    }
    fn time_step<'it>(it: &'it network::Network) -> Periods {
        network::Network::time_step(it)
    }
    fn order_delay<'it>(it: &'it network::Network) -> bool {
        network::Network::order_delay(it)
    }
    fn horizon<'it>(it: &'it network::Network) -> Periods {
        network::Network::horizon(it)
    }
    fn stream_count<'it>(it: &'it network::Network) -> usize {
        network::Network::stream_count(it)
    }
    fn adjustments<'it>(it: &'it network::Network) -> Vec<network::Fault> {
        network::Network::adjustments(it)
    }
    fn doubts<'it>(it: &'it network::Network) -> Vec<network::Fault> {
        network::Network::doubts(it)
    }
    fn advice<'it>(it: &'it network::Network) -> Vec<network::Fault> {
        network::Network::advice(it)
    }
}
