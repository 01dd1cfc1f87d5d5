//! What an improvement would save if the stock stayed where the plan has it. That takes no solve, so
//! it can rank thousands of improvements, of which only the best are then solved.

use std::collections::BTreeMap;

use stockfront_model::network::Network;
use stockfront_model::plan::{Plan, Problem, StageCost, Times};
use stockfront_model::quantity::Steps;

use super::Lever;
use super::sensitivity::STEADIER;

pub(super) struct Estimator<'a> {
    problem: Problem<'a>,
    network: &'a Network,
    plan: &'a Times,
    /// The plan's times, but for the stages in `moved`.
    trial: Times,
    moved: Vec<usize>,
    /// Each stage's place in the order of supply.
    places: Vec<usize>,
    /// The holding cost of each stage's safety stock.
    safety_costs: Vec<f64>,
}

impl<'a> Estimator<'a> {
    pub fn new(problem: Problem<'a>, plan: &'a Plan) -> Self {
        let (network, plan) = (problem.network(), plan.times());
        let mut places = vec![0; network.order().len()];
        network.order().iter().enumerate().for_each(|(place, &stage)| places[stage] = place);
        let safety_cost =
            |j: usize| network.nodes()[j].holding_cost * StageCost::new(network, j).stock(plan).safety;
        let safety_costs = (0..places.len()).map(safety_cost).collect();
        Self { problem, network, plan, trial: plan.clone(), moved: Vec::new(), places, safety_costs }
    }

    pub fn saving(&mut self, stage: usize, lever: Lever) -> f64 {
        match lever {
            Lever::ShorterTime => self.kept(stage).max(self.passed_down(stage)).max(self.passed_up(stage)),
            Lever::NoDelays => self.without_delays(stage),
            Lever::SteadierDemand => self.with_steadier_demand(stage),
        }
    }

    /// The stage covers a step less. A step less of time is priced as a step less of inbound service time.
    fn kept(&mut self, stage: usize) -> f64 {
        if self.plan.service[stage] == self.plan.lead_time(self.network, stage) {
            return 0.0;
        }
        self.shift_inbound(stage, -1);
        self.settle()
    }

    /// The stage quotes a step less, and so does each customer that gains it and has no stock to cut.
    fn passed_down(&mut self, stage: usize) -> f64 {
        if self.plan.service[stage] == Steps::ZERO {
            return 0.0;
        }
        let network = self.network;
        self.shift_inbound(stage, -1);
        let mut earlier = vec![stage];
        while let Some(j) = earlier.pop() {
            self.trial.service[j] = self.trial.service[j] - Steps::ONE;
            for customer in network.nodes()[j].outputs.iter().map(|link| link.stage) {
                if self.trial.inbound[customer] == self.plan.inbound[customer]
                    && self.trial.ready(network, customer) < self.plan.ready(network, customer)
                {
                    self.shift_inbound(customer, -1);
                    let is_late = self.trial.service[customer] > self.trial.lead_time(network, customer);
                    earlier.extend(is_late.then_some(customer));
                }
            }
        }
        self.settle()
    }

    /// The stage waits a step longer, so each supplier whose other customers can wait too quotes a step more.
    fn passed_up(&mut self, stage: usize) -> f64 {
        let network = self.network;
        self.shift_inbound(stage, 1);
        let mut later = vec![stage];
        while let Some(j) = later.pop() {
            for supplier in network.nodes()[j].inputs.iter().map(|link| link.stage) {
                let service = self.plan.service[supplier] + Steps::ONE;
                let mut customers = network.nodes()[supplier].outputs.iter();
                if self.trial.service[supplier] < service
                    && service <= self.problem.max_service(supplier)
                    && customers.all(|link| service + link.lag <= self.trial.inbound[link.stage])
                {
                    self.trial.service[supplier] = service;
                    let has_no_cover = service > self.trial.lead_time(network, supplier);
                    self.shift_inbound(supplier, has_no_cover.into());
                    later.extend(has_no_cover.then_some(supplier));
                }
            }
        }
        // Its own shorter time makes up for the wait.
        self.shift_inbound(stage, -1);
        self.settle()
    }

    fn shift_inbound(&mut self, stage: usize, steps: i32) {
        self.trial.inbound[stage] = self.trial.inbound[stage] + Steps(steps);
        self.moved.push(stage);
    }

    /// What the trial saves. It then starts from the plan again.
    fn settle(&mut self) -> f64 {
        let takers = self.moved.iter().flat_map(|&j| &self.network.nodes()[j].by_product_takers);
        let mut repriced: Vec<usize> = self.moved.iter().chain(takers).copied().collect();
        repriced.sort_unstable();
        repriced.dedup();
        let costs = repriced.into_iter().map(|j| StageCost::new(self.network, j));
        let saving = costs.map(|cost| cost.cost(self.plan) - cost.cost(&self.trial)).sum();
        for j in self.moved.drain(..) {
            (self.trial.inbound[j], self.trial.service[j]) = (self.plan.inbound[j], self.plan.service[j]);
        }
        saving
    }

    /// The early stock goes, the safety stock falls with the root of the variance, and what the stage
    /// quoted beyond its mean goes to its customers.
    fn without_delays(&mut self, stage: usize) -> f64 {
        let node = &self.network.nodes()[stage];
        let cover = (Steps::round_up(node.time.mean()) - self.plan.net_service(stage)).as_f64();
        let periods = cover.max(0.0) * self.network.time_step().0;
        let left = self.order_variance(stage) * periods + node.batches.variance(periods);
        let safety_cost = self.safety_costs[stage] * share(left, self.covered(stage).variance).sqrt();
        let own = StageCost::new(self.network, stage).cost(self.plan) - safety_cost;
        own + (-cover).max(0.0) * self.passed_down(stage)
    }

    /// Each stage upstream loses the variance times the square of its units in one of this stage.
    fn with_steadier_demand(&self, stage: usize) -> f64 {
        let nodes = self.network.nodes();
        let lost = nodes[stage].demand.map_or(0.0, |demand| (1.0 - STEADIER.powi(2)) * demand.sd.powi(2));
        let (mut upstream, mut saving) = (BTreeMap::from([(self.places[stage], 1.0)]), 0.0);
        while let Some((place, units)) = upstream.pop_last() {
            let j = self.network.order()[place];
            if self.safety_costs[j] > 0.0 {
                let fall =
                    share(lost * units * units, self.order_variance(j)) * self.covered(j).share_of_demand;
                saving += self.safety_costs[j] * (1.0 - (1.0 - fall.min(1.0)).sqrt());
            }
            for link in &nodes[j].inputs {
                *upstream.entry(self.places[link.stage]).or_insert(0.0) += units * link.units;
            }
        }
        saving
    }

    fn order_variance(&self, stage: usize) -> f64 {
        self.network.nodes()[stage].supplies.covariance(0, 0)
    }

    /// As if the stage took no returns.
    fn covered(&self, stage: usize) -> Covered {
        let (node, step) = (&self.network.nodes()[stage], self.network.time_step().0);
        let cover = node.time.overrun(self.plan.net_service(stage).as_f64());
        let of_demand = self.order_variance(stage) * cover.mean * step;
        let others =
            (node.mean_order() * step).powi(2) * cover.variance + node.batches.variance(cover.mean * step);
        Covered { variance: of_demand + others, share_of_demand: 1.0 - share(others, of_demand + others) }
    }
}

/// The demand that a stage's stock covers. Delays and batches cause the rest of its variance.
struct Covered {
    variance: f64,
    share_of_demand: f64,
}

fn share(part: f64, whole: f64) -> f64 {
    if whole > 0.0 { part / whole } else { 0.0 }
}
