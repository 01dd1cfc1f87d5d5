//! Exact enumeration: the plain reference that the other solvers are checked against.
//!
//! It takes the rules and the price from `plan`, but not the model that the other solvers read, and no
//! theory: not the horizon per stage, not the shape of a cost, and not the test for who can gain by delay.

use std::collections::HashMap;
use std::rc::Rc;

use stockfront_model::network::{Network, Node};
use stockfront_model::plan::{Plan, Problem, StageCost, Times};
use stockfront_model::quantity::{Cost, Periods, Steps};

use super::{Budget, Clock, Session, Solution, SolveError, Solver, Stop};

/// The most plans, before pruning, that enumeration takes on.
const MOST_PLANS: f64 = 1e11;
/// The search recurses once per stage.
const MOST_STAGES: usize = 500;
/// Reading the clock takes as long as a visit, so it is read once in this many.
const VISITS_BETWEEN_CLOCKS: u64 = 1024;

/// Tries every plan, pruning on the cost so far. It refuses all but small networks.
#[derive(Clone, Copy, Debug, Default)]
pub struct Enumeration;

impl Solver for Enumeration {
    fn name(&self) -> String {
        "enumerate".to_owned()
    }

    fn session<'a>(&'a self, network: &'a Network) -> Box<dyn Session + 'a> {
        Box::new(Enumerator { network })
    }
}

struct Enumerator<'a> {
    network: &'a Network,
}

impl Session for Enumerator<'_> {
    fn solve(&mut self, limit: Option<Periods>, budget: &Budget) -> Result<Solution, SolveError> {
        budget.check(limit)?;
        let problem = Problem::new(self.network, limit);
        let mut search = Search::new(problem, budget.start());
        search.check_size()?;
        search.visit(0, 0.0);
        let plan = search.best.map(|times| Plan::exact(problem, times)).transpose()?;
        let solution = match (plan, search.stop) {
            (plan, Some(stop)) => Solution::new(plan, Cost(0.0), budget, Some(stop)),
            (Some(plan), None) => Solution::new(Some(plan.clone()), plan.cost(), budget, None),
            (None, None) => {
                let missed = || SolveError::Failed("enumeration found no plan, though one exists".to_owned());
                Solution::infeasible(problem.conflict().ok_or_else(missed)?)
            }
        };
        Ok(solution.with_nodes(search.visits))
    }
}

/// A stage's `SI` and `S`.
type Choice = (Steps, Steps);

struct Search<'a> {
    problem: Problem<'a>,
    network: &'a Network,
    /// The sum of all times: no stage gains by waiting longer.
    horizon: Steps,
    /// For each place in the order, the stages whose cost is known once it is decided.
    priced_at: Vec<Vec<usize>>,
    /// Whether a stage's cost depends on no other's times, and no other's cost on its own.
    is_alone: Vec<bool>,
    /// The choices of such a stage, by the time at which its inputs are ready.
    choices_alone: HashMap<(usize, Steps), Rc<[Choice]>>,
    times: Times,
    best: Option<Times>,
    best_cost: f64,
    clock: Clock,
    stop: Option<Stop>,
    visits: u64,
}

impl<'a> Search<'a> {
    fn new(problem: Problem<'a>, clock: Clock) -> Self {
        let (network, nodes) = (problem.network(), problem.network().nodes());
        let mut place = vec![0; nodes.len()];
        for (index, &stage) in network.order().iter().enumerate() {
            place[stage] = index;
        }
        let mut priced_at = vec![Vec::new(); nodes.len()];
        let mut is_alone = vec![true; nodes.len()];
        for (stage, node) in nodes.iter().enumerate() {
            let mut last = place[stage];
            for other in node.others_in_price(stage) {
                last = last.max(place[other]);
                (is_alone[stage], is_alone[other]) = (false, false);
            }
            priced_at[last].push(stage);
        }
        Self {
            problem,
            network,
            horizon: Steps::round_up(nodes.iter().map(own_times).sum()),
            priced_at,
            is_alone,
            choices_alone: HashMap::new(),
            times: Times::zero(network),
            best: None,
            best_cost: f64::INFINITY,
            clock,
            stop: None,
            visits: 0,
        }
    }

    fn check_size(&self) -> Result<(), SolveError> {
        let mut latest = Times::zero(self.network);
        let mut digits = 0.0;
        for &stage in self.network.order() {
            // A stage that is alone keeps one `SI` for each `S`, and a late `S` only where it pays.
            let branches_on_delay = self.network.order_delay() && !self.is_alone[stage];
            latest.inbound[stage] =
                if branches_on_delay { self.horizon } else { latest.ready(self.network, stage) };
            latest.service[stage] =
                latest.lead_time(self.network, stage).min(self.problem.max_service(stage)).min(self.horizon);
            let inbound_choices = if branches_on_delay { self.horizon } else { Steps::ZERO };
            let service_choices =
                if self.is_last(stage) { Steps::ZERO } else { latest.service[stage].max(Steps::ZERO) };
            digits += (inbound_choices.as_f64() + 1.0).log10() + (service_choices.as_f64() + 1.0).log10();
        }
        let stages = self.network.nodes().len();
        if digits <= MOST_PLANS.log10() && stages <= MOST_STAGES {
            return Ok(());
        }
        Err(SolveError::Refused(format!(
            "enumeration would face about 1e{digits:.0} plans of {stages} stages, and takes on at most {MOST_PLANS:e} plans and {MOST_STAGES} stages; use another solver, a larger time step or a smaller network"
        )))
    }

    /// The service time of a stage without customers in the network affects its own cost only.
    fn is_last(&self, stage: usize) -> bool {
        self.network.nodes()[stage].outputs.is_empty()
    }

    fn inbound_times(&self, ready: Steps) -> impl Iterator<Item = Steps> + use<> {
        ready.through(if self.network.order_delay() { self.horizon.max(ready) } else { ready })
    }

    fn service_times(&self, stage: usize) -> impl Iterator<Item = Steps> + use<> {
        let latest = self.times.lead_time(self.network, stage).min(self.problem.max_service(stage));
        self.times.least_service(self.network, stage).through(latest)
    }

    /// Tries all times of the stage at `place` in the order, earliest first.
    fn visit(&mut self, place: usize, cost: f64) {
        if self.visits.is_multiple_of(VISITS_BETWEEN_CLOCKS) && self.stop.is_none() {
            self.stop = self.clock.stop();
        }
        self.visits += 1;
        if self.stop.is_some() || !cheaper(cost, self.best_cost) {
            return;
        }
        let Some(&stage) = self.network.order().get(place) else {
            (self.best, self.best_cost) = (Some(self.times.clone()), cost);
            return;
        };
        let ready = self.times.ready(self.network, stage);
        if self.is_alone[stage] {
            for &(inbound, service) in self.choices(stage, ready).iter() {
                (self.times.inbound[stage], self.times.service[stage]) = (inbound, service);
                self.visit(place + 1, cost + StageCost::new(self.network, stage).cost(&self.times));
            }
            return;
        }
        for inbound in self.inbound_times(ready) {
            self.times.inbound[stage] = inbound;
            for service in self.service_times(stage).take(if self.is_last(stage) { 1 } else { usize::MAX }) {
                self.times.service[stage] = service;
                let added: f64 = (0..self.priced_at[place].len())
                    .map(|index| self.price(self.priced_at[place][index]))
                    .sum();
                self.visit(place + 1, cost + added);
            }
        }
    }

    /// The choices worth trying at a stage that is alone. No other stage sees its `SI`, so each `S`
    /// takes its cheapest. Where customers can wait, an `S` is of use only if every earlier one is dearer.
    fn choices(&mut self, stage: usize, ready: Steps) -> Rc<[Choice]> {
        if let Some(known) = self.choices_alone.get(&(stage, ready)) {
            return Rc::clone(known);
        }
        let mut by_service: Vec<(f64, Steps)> = Vec::new();
        for inbound in self.inbound_times(ready) {
            self.times.inbound[stage] = inbound;
            self.stop = self.stop.take().or_else(|| self.clock.stop());
            for service in self.service_times(stage).take_while(|_| self.stop.is_none()) {
                self.times.service[stage] = service;
                let (index, price) =
                    (service.0 as usize, StageCost::new(self.network, stage).cost(&self.times));
                by_service.resize(by_service.len().max(index + 1), (f64::INFINITY, ready));
                if cheaper(price, by_service[index].0) {
                    by_service[index] = (price, inbound);
                }
            }
        }
        let earlier_serves = self.network.order_delay() || self.is_last(stage);
        let (mut choices, mut least) = (Vec::new(), f64::INFINITY);
        for (service, (price, inbound)) in (0..).map(Steps).zip(by_service) {
            if cheaper(price, if earlier_serves { least } else { f64::INFINITY }) {
                choices.push((inbound, service));
                least = price;
            }
        }
        let first = if self.is_last(stage) { choices.len().saturating_sub(1) } else { 0 };
        Rc::clone(self.choices_alone.entry((stage, ready)).or_insert(choices[first..].into()))
    }

    /// The cost of `stage`; a last stage first takes its cheapest service time.
    fn price(&mut self, stage: usize) -> f64 {
        let cost = StageCost::new(self.network, stage);
        if self.is_last(stage) {
            let mut best = (f64::INFINITY, Steps::ZERO);
            for service in self.service_times(stage) {
                self.times.service[stage] = service;
                let price = cost.cost(&self.times);
                if cheaper(price, best.0) {
                    best = (price, service);
                }
            }
            self.times.service[stage] = best.1;
        }
        cost.cost(&self.times)
    }
}

/// The steps of the time line that a stage can fill. A stretch that no stage fills can be cut out of a
/// plan at no cost, so the sum over all stages bounds every time.
fn own_times(node: &Node) -> f64 {
    let (shortest, longest) = node.time.reach();
    let transport = node.inputs.iter().map(|link| link.lag).fold(node.min_inbound, Steps::max);
    let streams: f64 = node.streams.iter().map(|stream| stream.time.ceil()).sum();
    transport.as_f64() + longest.ceil() - shortest.min(0.0).floor() + streams
}

/// Cheaper by more than rounding, so that the earliest of equally cheap plans stays.
fn cheaper(cost: f64, best: f64) -> bool {
    cost < best * (1.0 - 1e-13)
}
