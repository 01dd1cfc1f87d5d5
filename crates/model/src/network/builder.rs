//! Building and changing an instance in code.

use super::instance::{
    Arc, Correlation, CustomerReturns, Defaults, Demand, Distribution, FORMAT, Instance, Return, Stage,
};
use super::keys::Declared;
use super::{InvalidInstance, Network};

/// Which return streams to leave out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Returns {
    /// Returns from outside the network; by-products stay.
    External,
    /// Every return stream.
    All,
}

impl Default for Instance {
    fn default() -> Self {
        Self { format: FORMAT, ..Self::blank() }
    }
}

impl Instance {
    /// An instance with a name and no stages yet.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..Self::default() }
    }

    /// Sets the service level of stages that give none.
    #[must_use]
    pub fn service_level(mut self, level: f64) -> Self {
        self.defaults_without_target().service_level = Some(level);
        self
    }

    /// Sets the safety factor of stages that give none, instead of a service level.
    #[must_use]
    pub fn safety_factor(mut self, factor: f64) -> Self {
        self.defaults_without_target().safety_factor = Some(factor);
        self
    }

    /// Sets the fill rate of stages that give no target, instead of a service level.
    #[must_use]
    pub fn fill_rate(mut self, rate: f64) -> Self {
        self.defaults_without_target().fill_rate = Some(rate);
        self
    }

    fn defaults_without_target(&mut self) -> &mut Defaults {
        let defaults = self.defaults.get_or_insert_default();
        (defaults.service_level, defaults.safety_factor, defaults.fill_rate) = (None, None, None);
        defaults
    }

    /// Sets the review period of stages that give none.
    #[must_use]
    pub fn review_period(mut self, periods: f64) -> Self {
        self.defaults.get_or_insert_default().review_period = Some(periods);
        self
    }

    /// Sets the distribution of stages that give none.
    #[must_use]
    pub fn distribution(mut self, distribution: Distribution) -> Self {
        self.defaults.get_or_insert_default().distribution = Some(distribution);
        self
    }

    /// Sets whether suppliers cover the variance that their customers' batches cause.
    #[must_use]
    pub fn batch_variance(mut self, counted: bool) -> Self {
        self.batch_variance = Some(counted);
        self
    }

    /// Sets the spacing of the grid on which service times lie.
    #[must_use]
    pub fn time_step(mut self, step: f64) -> Self {
        self.time_step = Some(step);
        self
    }

    /// Sets whether a stage may order later than its inputs are ready.
    #[must_use]
    pub fn order_delay(mut self, allowed: bool) -> Self {
        self.order_delay = Some(allowed);
        self
    }

    /// Sets the returns from all customers.
    #[must_use]
    pub fn customer_returns(mut self, returns: CustomerReturns) -> Self {
        self.customer_returns = Some(returns);
        self
    }

    /// Adds a stage.
    #[must_use]
    pub fn stage(mut self, stage: Stage) -> Self {
        self.stages.push(stage);
        self
    }

    /// Adds an arc.
    #[must_use]
    pub fn arc(mut self, arc: Arc) -> Self {
        self.arcs.push(arc);
        self
    }

    /// Adds a return stream.
    #[must_use]
    pub fn stream(mut self, stream: Return) -> Self {
        self.returns.push(stream);
        self
    }

    /// Correlates the customer demands of two stages.
    #[must_use]
    pub fn correlation(mut self, a: impl Into<String>, b: impl Into<String>, rho: f64) -> Self {
        self.correlations.push(Correlation { between: [a.into(), b.into()], rho });
        self
    }

    /// Leaves out some or all of the return streams.
    #[must_use]
    pub fn without_returns(mut self, which: Returns) -> Self {
        self.customer_returns = None;
        self.returns.retain(|stream| which == Returns::External && stream.by_product_of.is_some());
        self
    }

    /// Checks the instance and works out its flows.
    ///
    /// # Errors
    ///
    /// As [`Network::new`].
    pub fn build(self) -> Result<Network, InvalidInstance> {
        Network::new(self)
    }
}

impl Stage {
    /// A stage with a processing time and a holding cost per unit and period.
    pub fn new(id: impl Into<String>, time: f64, holding_cost: f64) -> Self {
        Self { id: id.into(), time, holding_cost: Some(holding_cost), ..Self::default() }
    }

    /// Gives the stage customer demand.
    #[must_use]
    pub fn demand(mut self, mean: f64, sd: f64) -> Self {
        self.demand = Some(Demand { mean, sd });
        self
    }

    /// Sets the stage's own service level.
    #[must_use]
    pub fn service_level(mut self, level: f64) -> Self {
        (self.service_level, self.safety_factor, self.fill_rate) = (Some(level), None, None);
        self
    }

    /// Sets the stage's own safety factor, instead of a service level.
    #[must_use]
    pub fn safety_factor(mut self, factor: f64) -> Self {
        (self.service_level, self.safety_factor, self.fill_rate) = (None, Some(factor), None);
        self
    }

    /// Sets the share of units that the stage ships on time, instead of a service level.
    #[must_use]
    pub fn fill_rate(mut self, rate: f64) -> Self {
        (self.service_level, self.safety_factor, self.fill_rate) = (None, None, Some(rate));
        self
    }

    /// Makes the processing time normal, with this standard deviation.
    #[must_use]
    pub fn time_sd(mut self, sd: f64) -> Self {
        (self.time_sd, self.time_values, self.time_probabilities) = (Some(sd), None, None);
        self
    }

    /// Replaces the processing time by one that takes each value with the probability beside it.
    #[must_use]
    pub fn listed_times(mut self, times: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let (values, probabilities) = times.into_iter().unzip();
        (self.time_sd, self.time_values, self.time_probabilities) = (None, Some(values), Some(probabilities));
        self.time = self.mean_time();
        self
    }

    /// Sets the periods between orders.
    #[must_use]
    pub fn review_period(mut self, periods: f64) -> Self {
        self.review_period = Some(periods);
        self
    }

    /// Sets the lot size.
    #[must_use]
    pub fn order_quantity(mut self, units: f64) -> Self {
        self.order_quantity = Some(units);
        self
    }

    /// Sets the distribution of the demand that the stage's stock covers.
    #[must_use]
    pub fn distribution(mut self, distribution: Distribution) -> Self {
        self.distribution = Some(distribution);
        self
    }

    /// Sets the time that outside suppliers take.
    #[must_use]
    pub fn inbound_service_time(mut self, time: f64) -> Self {
        self.inbound_service_time = Some(time);
        self
    }

    /// Sets the longest time that the stage may quote.
    #[must_use]
    pub fn max_service_time(mut self, time: f64) -> Self {
        self.max_service_time = Some(time);
        self
    }

    /// Sets the longest time that the stage's stock may cover.
    #[must_use]
    pub fn max_coverage(mut self, time: f64) -> Self {
        self.max_coverage = Some(time);
        self
    }
}

impl Demand {
    /// A demand with this mean and standard deviation per period.
    pub fn new(mean: f64, sd: f64) -> Self {
        Self { mean, sd }
    }
}

impl Arc {
    /// An arc on which one unit of `from` goes into each unit of `to`.
    pub fn new(from: impl Into<String>, to: impl Into<String>) -> Self {
        Self { from: from.into(), to: to.into(), ..Self::default() }
    }

    /// Sets the units of the supplier's item in one unit of the customer's.
    #[must_use]
    pub fn units(mut self, units: f64) -> Self {
        self.units = Some(units);
        self
    }

    /// Sets the time in transport.
    #[must_use]
    pub fn time(mut self, time: f64) -> Self {
        self.time = Some(time);
        self
    }
}

impl Return {
    /// `fraction` of the regular order of stage `of`, usable `time` after that order is done.
    pub fn by_product(to: impl Into<String>, of: impl Into<String>, fraction: f64, time: f64) -> Self {
        let by_product_of = Some(of.into());
        Self { to: to.into(), by_product_of, fraction: Some(fraction), time, ..Self::default() }
    }

    /// `fraction` of the customer demand of the stages `of`, usable after `time`.
    pub fn share_of_demand(
        to: impl Into<String>,
        of: impl IntoIterator<Item = impl Into<String>>,
        fraction: f64,
        time: f64,
    ) -> Self {
        let demand_of = Some(of.into_iter().map(Into::into).collect());
        Self { to: to.into(), demand_of, fraction: Some(fraction), time, ..Self::default() }
    }

    /// A normal flow that is independent of all demand, usable after `time`.
    pub fn independent(to: impl Into<String>, mean: f64, sd: f64, time: f64) -> Self {
        Self { to: to.into(), mean: Some(mean), sd: Some(sd), time, ..Self::default() }
    }
}

impl CustomerReturns {
    /// The share `rate` of all demand comes back, and nothing of it is recycled yet.
    pub fn new(rate: f64, recovery_time_per_unit: f64) -> Self {
        Self { rate, recovery_time_per_unit, ..Self::default() }
    }

    /// Sends recycled material to `stages`, usable after `time`.
    #[must_use]
    pub fn recycle_to(self, stages: impl IntoIterator<Item = impl Into<String>>, time: f64) -> Self {
        Self { recycle_to: stages.into_iter().map(Into::into).collect(), recycling_time: Some(time), ..self }
    }
}
