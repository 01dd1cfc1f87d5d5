//! Service times, their feasibility and their exact price.

#[doc(hidden)]
mod model;
#[doc(hidden)]
mod price;
mod problem;
mod rules;
mod stage_plan;
mod times;

#[doc(hidden)]
pub use model::{
    Assignment, Builder, Delay, Difference, Interval, Model, Ranges, Role, Space, Term, Variable,
};
#[doc(hidden)]
pub use price::{Event, Shape, StageCost, Window};
pub use problem::{Conflict, Problem};
pub use rules::InvalidPlan;
#[doc(hidden)]
pub use rules::violations;
pub use stage_plan::{StagePlan, StreamKind, StreamPlan};
#[doc(hidden)]
pub use times::Times;

#[doc(hidden)]
pub use crate::decision::{Decision, Function};
use crate::network::Network;
use crate::quantity::{Cost, Periods, Steps};

/// Feasible service times for every stage of a network, with their exact price.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    times: Times,
    cost: Cost,
    service_time: Periods,
}

impl Plan {
    /// Checks and prices the (inbound service time, service time) of each stage, given in the
    /// order of the instance.
    ///
    /// # Errors
    ///
    /// Every time that is off the grid; if there is none, every rule that the times break.
    pub fn new(problem: Problem<'_>, times: &[(Periods, Periods)]) -> Result<Self, InvalidPlan> {
        let network = problem.network();
        let (given, stages) = (times.len(), network.nodes().len());
        if given != stages {
            let violation = format!(
                "the plan has {given} stages and the network {stages}; give the times of each stage once"
            );
            return Err(InvalidPlan { violations: vec![violation] });
        }
        let mut violations = Vec::new();
        let mut on_grid = |stage: usize, key: &str, time: Periods| {
            network.grid().exact(time).filter(|&steps| steps < Steps::UNLIMITED).unwrap_or_else(|| {
                let (id, step, most) = (network.id(stage), network.time_step(), Steps::UNLIMITED.0);
                violations.push(format!("stage {id:?}: {key} {time} is off the grid; give a multiple of the time step {step}, below {most} steps"));
                Steps::ZERO
            })
        };
        let (inbound, service) = times
            .iter()
            .enumerate()
            .map(|(stage, &(inbound, service))| {
                (on_grid(stage, "inbound_service_time", inbound), on_grid(stage, "service_time", service))
            })
            .unzip();
        if violations.is_empty() {
            Self::exact(problem, Times { inbound, service })
        } else {
            Err(InvalidPlan { violations })
        }
    }

    /// Checks and prices `times` as they are.
    #[doc(hidden)]
    pub fn exact(problem: Problem<'_>, times: Times) -> Result<Self, InvalidPlan> {
        rules::check(problem, &times)?;
        Ok(Self::priced(problem.network(), times))
    }

    /// Checks a solver's `values`, removes needless delay, and prices the result.
    #[doc(hidden)]
    pub fn tidied(
        problem: Problem<'_>,
        model: &Model<'_>,
        mut values: Assignment,
    ) -> Result<Self, InvalidPlan> {
        if model.allows(&values) {
            model.remove_delay(&mut values);
        }
        Self::exact(problem, model.times(&values))
    }

    /// A plan near times that may break rules, such as last week's under this week's lead times. It takes
    /// each as far as the rules and the stages before it allow, and the range in which an optimal plan lies.
    #[doc(hidden)]
    pub fn fitted(problem: Problem<'_>, wanted: &Times) -> Result<Self, Conflict> {
        let model = Model::new(problem.network());
        let times = model.times(&model.nearest(model.assignment(wanted), &model.ranges(problem)?.latest));
        debug_assert_eq!(rules::check(problem, &times), Ok(()));
        Ok(Self::priced(problem.network(), times))
    }

    fn priced(network: &Network, times: Times) -> Self {
        let quoted = network.nodes().iter().zip(&times.service).filter(|(node, _)| node.demand.is_some());
        let longest = quoted.map(|(_, &service)| service).max().unwrap_or_default();
        let cost = price::total(network, &times);
        debug_assert!(cost.0 >= 0.0, "the plan costs {cost}");
        Self { cost, service_time: network.grid().periods(longest), times }
    }

    /// The total holding cost of safety stock and early stock.
    pub fn cost(&self) -> Cost {
        self.cost
    }

    /// The longest service time that a stage with demand quotes.
    pub fn service_time(&self) -> Periods {
        self.service_time
    }

    /// What the plan means for each stage, in the order of the instance.
    ///
    /// # Panics
    ///
    /// If the plan is not one of `network`. [`try_stages`](Self::try_stages) gives an error instead.
    pub fn stages<'a>(&self, network: &'a Network) -> Vec<StagePlan<'a>> {
        self.try_stages(network).unwrap_or_else(|invalid| panic!("{invalid}"))
    }

    /// As [`stages`](Self::stages). To see what the same times cost in another network, give them to [`new`](Self::new).
    ///
    /// # Errors
    ///
    /// If the plan is not one of `network`: it has another number of stages, or there its times break a
    /// rule or have another price. A copy of the network, or one with other names, is as good as the network.
    pub fn try_stages<'a>(&self, network: &'a Network) -> Result<Vec<StagePlan<'a>>, InvalidPlan> {
        let foreign = |why: String| {
            InvalidPlan::because(format!(
                "the plan is for another network, as {why}; solve this one, or save the plan and evaluate it"
            ))
        };
        let (own, count) = (self.times.service.len(), network.nodes().len());
        if own != count {
            return Err(foreign(format!("it has {own} stages and this one {count}")));
        }
        let unlimited = Problem::new(network, Some(Periods(f64::INFINITY)));
        rules::check(unlimited, &self.times)
            .map_err(|_| foreign("its times break a rule of this one".to_owned()))?;
        let stages: Vec<_> = (0..count).map(|stage| StagePlan::new(network, &self.times, stage)).collect();
        let price = Cost(stages.iter().map(|stage| stage.cost.0).sum());
        if price != self.cost && !(price.0.is_nan() && self.cost.0.is_nan()) {
            return Err(foreign(format!("it costs {} there and {price} in this one", self.cost)));
        }
        Ok(stages)
    }

    #[doc(hidden)]
    pub fn times(&self) -> &Times {
        &self.times
    }
}
