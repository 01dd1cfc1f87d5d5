//! Removes needless delay: lowers times wherever that is feasible and costs nothing.

use super::price::{Event, Shape, StageCost};
use super::problem::Problem;
use super::rules::violations;
use super::times::{Decision, Times};
use crate::network::Link;
use crate::quantity::Steps;

/// Costs this close are the same cost, summed in another order.
const SAME_COST: f64 = 1e-13;

/// Lowers `times`, which must be feasible, until no move below helps.
pub(super) fn remove_delay(problem: Problem<'_>, times: &mut Times) {
    let mut tidier = Tidier { problem, times };
    loop {
        let mut moved = false;
        for &stage in problem.network().order() {
            moved |= tidier.order_earlier(stage);
            moved |= tidier.quote_earlier(stage);
        }
        if !moved {
            return;
        }
    }
}

struct Tidier<'a> {
    problem: Problem<'a>,
    times: &'a mut Times,
}

impl Tidier<'_> {
    fn order_earlier(&mut self, stage: usize) -> bool {
        let network = self.problem.network();
        let (before, ready) = (self.times.inbound[stage], self.times.ready(network, stage));
        let cost = StageCost::new(network, stage);
        for inbound in ready.through(before - Steps::ONE) {
            let service = match cost.shape() {
                Shape::Table { .. } => (inbound + self.times.allowance(stage)).max(Steps::ZERO),
                _ => self.times.service[stage].min(inbound + cost.allowance().most),
            };
            if self.attempt(&[(Decision::Inbound(stage), inbound), (Decision::Service(stage), service)]) {
                break;
            }
        }
        while self.times.inbound[stage] > ready && self.lower_together(Decision::Inbound(stage)) {}
        self.times.inbound[stage] < before
    }

    /// A stage whose cost does not depend on its promise makes the earliest one.
    fn quote_earlier(&mut self, stage: usize) -> bool {
        let (before, decision) = (self.times.service[stage], Decision::Service(stage));
        let cost = StageCost::new(self.problem.network(), stage);
        if cost.is_free() {
            while self.lower_together(decision) {}
        } else if !matches!(cost.shape(), Shape::Root { .. }) {
            while self.attempt(&[(decision, self.times[decision] - Steps::ONE)]) {}
        }
        self.times.service[stage] < before
    }

    /// Lowers a time by a step along with the times that it forces, as stages that wait for each
    /// other can only move together. `network::horizon` has the argument.
    fn lower_together(&mut self, first: Decision) -> bool {
        const LARGEST_GROUP: usize = 200;
        let mut group = vec![first];
        let mut next = 0;
        while let Some(&decision) = group.get(next) {
            next += 1;
            let Some(forced) = self.forced_by(decision).filter(|_| group.len() < LARGEST_GROUP) else {
                return false;
            };
            for decision in forced {
                if !group.contains(&decision) {
                    group.push(decision);
                }
            }
        }
        let moves: Vec<_> =
            group.into_iter().map(|decision| (decision, self.times[decision] - Steps::ONE)).collect();
        self.attempt(&moves)
    }

    /// The decisions that must fall with this one, or `None` if something fixed holds it.
    fn forced_by(&self, decision: Decision) -> Option<Vec<Decision>> {
        let mut forced = self.forced_by_rules(decision)?;
        for stage in self.priced_by(decision) {
            forced.extend(self.forced_by_cost(decision, stage)?);
        }
        Some(forced)
    }

    /// As [`forced_by`](Self::forced_by), to keep the cost of `stage` from rising.
    fn forced_by_cost(&self, decision: Decision, stage: usize) -> Option<Vec<Decision>> {
        let (network, times) = (self.problem.network(), &*self.times);
        let cost = StageCost::new(network, stage);
        if cost.is_free() {
            return Some(Vec::new());
        }
        if let Shape::Table { .. } | Shape::Joint { .. } = cost.shape() {
            // Nothing is known of such a cost, but that differences of its times decide it.
            let mut all = cost.decisions();
            all.retain(|&other| times[other] > Steps::ZERO);
            return Some(all);
        }
        let arrivals = (0..network.nodes()[stage].supplies.count()).map(|m| cost.arrival(m));
        let events: Vec<Event> = arrivals.chain([cost.service()]).collect();
        let own = events.iter().filter(|event| event.decision == Some(decision));
        let lowest = own.map(|event| event.at(times)).fold(f64::INFINITY, f64::min);
        events.iter().filter(|event| event.at(times) > lowest - 1.0).map(|event| event.decision).collect()
    }

    /// As [`forced_by`](Self::forced_by), to keep the plan feasible whatever it costs.
    fn forced_by_rules(&self, decision: Decision) -> Option<Vec<Decision>> {
        let (network, times) = (self.problem.network(), &*self.times);
        let (Decision::Inbound(stage) | Decision::Service(stage)) = decision;
        let (node, allowance) = (&network.nodes()[stage], times.allowance(stage));
        let time = times[decision];
        match decision {
            Decision::Inbound(_) => (time > node.min_inbound).then(|| {
                let tight =
                    node.inputs.iter().filter(|link| times.arrival(link) == time).map(|link| link.stage);
                tight
                    .chain((allowance == node.allowance.most).then_some(stage))
                    .map(Decision::Service)
                    .collect()
            }),
            Decision::Service(_) => (time > Steps::ZERO).then(|| {
                // Without order delays, a customer that waits for this stage alone must follow it.
                let follows = |output: &&Link| {
                    let (customer, there) = (&network.nodes()[output.stage], time + output.lag);
                    let mut others = customer.inputs.iter().filter(|link| link.stage != stage);
                    there > customer.min_inbound && others.all(|link| times.arrival(link) < there)
                };
                let customers = node.outputs.iter().filter(|_| !network.order_delay()).filter(follows);
                let own = (allowance == node.allowance.least).then_some(stage);
                customers.map(|link| link.stage).chain(own).map(Decision::Inbound).collect()
            }),
        }
    }

    /// The stages whose cost depends on `decision`.
    fn priced_by(&self, decision: Decision) -> Vec<usize> {
        match decision {
            Decision::Service(stage) => vec![stage],
            Decision::Inbound(stage) => {
                [&[stage][..], &self.problem.network().nodes()[stage].by_product_takers].concat()
            }
        }
    }

    /// Makes the moves, all downwards, and keeps them if the plan stays feasible and no dearer.
    fn attempt(&mut self, moves: &[(Decision, Steps)]) -> bool {
        let network = self.problem.network();
        let mut stages: Vec<usize> =
            moves.iter().flat_map(|&(decision, _)| self.priced_by(decision)).collect();
        stages.sort_unstable();
        stages.dedup();
        let price = |times: &Times| {
            stages.iter().map(|&stage| StageCost::new(network, stage).cost(times)).sum::<f64>()
        };
        let before = price(self.times);
        let undo: Vec<Steps> = moves
            .iter()
            .map(|&(decision, time)| std::mem::replace(&mut self.times[decision], time))
            .collect();
        // An earlier promise can only break a customer's rule against delay.
        let customers = stages
            .iter()
            .filter(|_| !network.order_delay())
            .flat_map(|&stage| &network.nodes()[stage].outputs);
        let mut affected = stages.iter().copied().chain(customers.map(|link| link.stage));
        let kept = price(self.times) <= before * (1.0 + SAME_COST)
            && affected.all(|stage| violations(self.problem, self.times, stage).next().is_none());
        if !kept {
            for (&(decision, _), time) in moves.iter().zip(undo) {
                self.times[decision] = time;
            }
        }
        kept
    }
}
