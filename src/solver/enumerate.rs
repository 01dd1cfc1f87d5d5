//! Exact enumeration: the plain reference that the other solvers are checked against.
//!
//! It takes the price from `plan` and nothing else; in particular not the horizon per stage.

use super::{Budget, Clock, Session, Solution, SolveError, Solver, Stop};
use crate::network::{Network, Node, Stream};
use crate::plan::{Plan, Problem, StageCost, Times};
use crate::quantity::{Cost, Periods, Steps};

/// The most plans, before pruning, that enumeration takes on.
const MOST_PLANS: f64 = 1e11;
/// The search recurses once per stage.
const MOST_STAGES: usize = 500;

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

struct Search<'a> {
    problem: Problem<'a>,
    network: &'a Network,
    /// The sum of all times: no stage gains by waiting longer.
    horizon: Steps,
    /// For each place in the order, the stages whose cost is known once it is decided.
    priced_at: Vec<Vec<usize>>,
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
        let own_times = |node: &Node| {
            (node.time + node.min_inbound).as_f64()
                + node.streams.iter().map(|stream| stream.time.ceil()).sum::<f64>()
        };
        let horizon = Steps(nodes.iter().map(own_times).sum::<f64>().min(Steps::UNLIMITED.as_f64()) as i32);
        let mut place = vec![0; nodes.len()];
        for (index, &stage) in network.order().iter().enumerate() {
            place[stage] = index;
        }
        let mut priced_at = vec![Vec::new(); nodes.len()];
        for (stage, node) in nodes.iter().enumerate() {
            let makers = node.streams.iter().filter_map(Stream::by_product_of);
            priced_at[makers.map(|maker| place[maker]).fold(place[stage], usize::max)].push(stage);
        }
        let times = Times::zero(network);
        Self {
            problem,
            network,
            horizon,
            priced_at,
            times,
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
            let ready = latest.ready(self.network, stage);
            latest.inbound[stage] = if self.may_delay(stage) { self.horizon } else { ready };
            latest.service[stage] =
                latest.lead_time(self.network, stage).min(self.problem.max_service(stage)).min(self.horizon);
            let inbound_choices = if self.may_delay(stage) { self.horizon } else { Steps::ZERO };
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

    /// A stage that neither takes a stream nor makes a by-product only adds to its coverage by waiting.
    fn may_delay(&self, stage: usize) -> bool {
        self.network.order_delay() && self.network.nodes()[stage].can_gain_by_delay()
    }

    /// The service time of a stage without customers in the network affects its own cost only.
    fn is_last(&self, stage: usize) -> bool {
        self.network.nodes()[stage].outputs.is_empty()
    }

    fn service_times(&self, stage: usize) -> impl Iterator<Item = Steps> + use<> {
        let lead_time = self.times.lead_time(self.network, stage);
        let coverage = self.network.nodes()[stage].max_coverage.map_or(lead_time, |most| most.min(lead_time));
        (lead_time - coverage).through(lead_time.min(self.problem.max_service(stage)))
    }

    /// Tries all times of the stage at `place` in the order, earliest first.
    fn visit(&mut self, place: usize, cost: f64) {
        if self.visits.is_multiple_of(1024) && self.stop.is_none() {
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
        for inbound in ready.through(if self.may_delay(stage) { self.horizon.max(ready) } else { ready }) {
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

/// Cheaper by more than rounding, so that the earliest of equally cheap plans stays.
fn cheaper(cost: f64, best: f64) -> bool {
    cost < best * (1.0 - 1e-13)
}
