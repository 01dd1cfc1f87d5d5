//! The times that a model must allow, and what follows from their ranges.

use stockfront_model::network::Network;
use stockfront_model::plan::{Conflict, Decision, Event, Problem, Ranges, StageCost, Times};
use stockfront_model::quantity::Steps;

/// A feasible problem, with the range of each decision.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Scope<'a> {
    pub problem: Problem<'a>,
    pub network: &'a Network,
    pub ranges: Ranges,
    /// A plan within the ranges.
    pub start: Times,
    /// Whether the ranges are narrower than the rules alone make them.
    pub is_narrowed: bool,
}

/// The least and the most that a quantity can be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Span {
    pub least: f64,
    pub most: f64,
}

impl<'a> Scope<'a> {
    pub fn new(problem: Problem<'a>) -> Result<Self, Conflict> {
        let ranges = problem.ranges()?;
        Ok(Self {
            problem,
            network: problem.network(),
            start: ranges.earliest.clone(),
            ranges,
            is_narrowed: false,
        })
    }

    /// Leaves out what lies outside `bounds`, which hold the plan `start` and need not keep any rule.
    /// The ranges that result keep the rules as those of [`Problem::ranges`] do.
    pub fn narrowed(mut self, bounds: Ranges, start: Times) -> Self {
        let (network, latest) = (self.network, &mut self.ranges.latest);
        for &stage in network.order().iter().rev() {
            let node = &network.nodes()[stage];
            let customers = node.outputs.iter().map(|link| latest.inbound[link.stage] - link.lag);
            latest.service[stage] = customers.fold(bounds.latest.service[stage], Steps::min);
            latest.inbound[stage] =
                bounds.latest.inbound[stage].min(latest.service[stage] - node.allowance.least);
        }
        for &stage in network.order() {
            if !network.order_delay() {
                latest.inbound[stage] = latest.inbound[stage].min(latest.ready(network, stage));
            }
            latest.service[stage] = latest.service[stage].min(latest.lead_time(network, stage));
        }
        self.ranges.earliest = self.repaired(bounds.earliest);
        Self { start, is_narrowed: true, ..self }
    }

    pub fn stages(&self) -> std::ops::Range<usize> {
        0..self.network.nodes().len()
    }

    /// `SI` and `S` of each stage in turn.
    pub fn decisions(&self) -> impl Iterator<Item = Decision> + use<> {
        self.stages().flat_map(|stage| [Decision::Inbound(stage), Decision::Service(stage)])
    }

    pub fn earliest(&self, decision: Decision) -> Steps {
        self.ranges.earliest[decision]
    }

    pub fn latest(&self, decision: Decision) -> Steps {
        self.ranges.latest[decision]
    }

    /// How many values `decision` can take.
    pub fn width(&self, decision: Decision) -> f64 {
        (self.latest(decision) - self.earliest(decision)).as_f64() + 1.0
    }

    /// The span of `a - b`, from the ranges and from any rule that ties the two directly.
    pub(super) fn difference(&self, a: Event, b: Event) -> Span {
        let offset = a.offset - b.offset;
        let most = |x: Option<Decision>, y: Option<Decision>| self.most_ahead(x, y).as_f64();
        Span { least: offset - most(b.decision, a.decision), most: offset + most(a.decision, b.decision) }
    }

    /// The most that `x - y` can be. `None` stands for 0.
    fn most_ahead(&self, x: Option<Decision>, y: Option<Decision>) -> Steps {
        let allowance = |stage: usize| StageCost::new(self.network, stage).allowance();
        let by_rule = match (x, y) {
            _ if x == y => Some(Steps::ZERO),
            (Some(Decision::Service(i)), Some(Decision::Inbound(j))) if i == j => Some(allowance(j).most),
            (Some(Decision::Service(i)), Some(Decision::Inbound(j))) => {
                self.lag(i, j).map(|lag| Steps::ZERO - lag)
            }
            (Some(Decision::Inbound(j)), Some(Decision::Service(i))) if i == j => {
                Some(Steps::ZERO - allowance(j).least)
            }
            _ => None,
        };
        let by_range =
            x.map_or(Steps::ZERO, |x| self.latest(x)) - y.map_or(Steps::ZERO, |y| self.earliest(y));
        by_rule.map_or(by_range, |most| most.min(by_range))
    }

    /// The lag of the arc between two stages, if there is one.
    fn lag(&self, supplier: usize, customer: usize) -> Option<Steps> {
        let inputs = &self.network.nodes()[customer].inputs;
        inputs.binary_search_by_key(&supplier, |link| link.stage).ok().map(|place| inputs[place].lag)
    }

    /// As [`StageCost::decisions`].
    pub(super) fn priced_by(&self, stage: usize) -> Vec<Decision> {
        StageCost::new(self.network, stage).decisions()
    }

    /// At least the number of calls that [`each_combination`](Self::each_combination) makes.
    pub fn combinations(&self, stage: usize) -> f64 {
        let decisions = self.priced_by(stage);
        let (inbound, service) = (decisions[0], decisions[1]);
        let pairs = self.earliest(inbound).through(self.latest(inbound)).map(|value| {
            let (first, last) = self.values_given(service, [(inbound, value)]);
            ((last - first).as_f64() + 1.0).max(0.0)
        });
        decisions[2..].iter().fold(pairs.sum(), |count, &decision| count * self.width(decision))
    }

    /// Sets `decisions` in `times` to each combination of values that the rules between them allow.
    pub fn each_combination(
        &self,
        decisions: &[Decision],
        times: &mut Times,
        visit: &mut impl FnMut(&Times),
    ) {
        self.combine(decisions, 0, times, visit);
    }

    fn combine(&self, decisions: &[Decision], set: usize, times: &mut Times, visit: &mut impl FnMut(&Times)) {
        let Some(&next) = decisions.get(set) else { return visit(times) };
        let (first, last) =
            self.values_given(next, decisions[..set].iter().map(|&other| (other, times[other])));
        for value in first.through(last) {
            times[next] = value;
            self.combine(decisions, set + 1, times, visit);
        }
    }

    /// The first and last value that `decision` can take beside `others`.
    fn values_given(
        &self,
        decision: Decision,
        others: impl IntoIterator<Item = (Decision, Steps)>,
    ) -> (Steps, Steps) {
        let narrow = |(first, last): (Steps, Steps), (other, value): (Decision, Steps)| {
            let (this, other) = (Some(decision), Some(other));
            (first.max(value - self.most_ahead(other, this)), last.min(value + self.most_ahead(this, other)))
        };
        others.into_iter().fold((self.earliest(decision), self.latest(decision)), narrow)
    }

    /// Feasible times near `times`, which may break the rules.
    pub fn repaired(&self, mut times: Times) -> Times {
        let network = self.network;
        for &stage in network.order() {
            let ready = times.ready(network, stage);
            let wanted = times.inbound[stage].min(self.ranges.latest.inbound[stage]);
            times.inbound[stage] = if network.order_delay() { wanted.max(ready) } else { ready };
            let lead_time = times.lead_time(network, stage);
            let wanted = times.service[stage].min(self.ranges.latest.service[stage]).min(lead_time);
            times.service[stage] = wanted.max(times.least_service(network, stage));
        }
        times
    }
}
