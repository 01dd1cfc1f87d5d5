//! Removes needless delay: lowers times wherever that is feasible and costs nothing.

use super::{Assignment, Difference, Model, Role, Term};
use crate::decision::Decision;
use crate::plan::Shape;
use crate::quantity::Steps;

/// Costs this close are the same cost, summed in another order.
const SAME_COST: f64 = 1e-13;
/// Finding the times that must move together takes the square of their number, so it ends at this many.
const LARGEST_GROUP: usize = 200;

impl Model<'_> {
    /// Lowers the times among `values`, which must keep the rules, until no move below helps.
    pub fn remove_delay(&self, values: &mut Assignment) {
        let mut tidier = Tidier { model: self, values };
        loop {
            let mut moved = false;
            for &decision in self.order() {
                let before = tidier.values[decision];
                match self.variable(decision).role {
                    Role::Inbound => tidier.order_earlier(decision),
                    Role::Service => tidier.quote_earlier(decision),
                    Role::Choice => {}
                }
                moved |= tidier.values[decision] < before;
            }
            if !moved {
                return;
            }
        }
    }
}

struct Tidier<'t> {
    model: &'t Model<'t>,
    values: &'t mut Assignment,
}

impl Tidier<'_> {
    fn order_earlier(&mut self, inbound: Decision) {
        let (model, floor) = (self.model, self.model.floor(inbound, self.values));
        for time in floor.through(self.values[inbound] - Steps::ONE) {
            if model
                .spans_from(inbound)
                .any(|span| self.attempt(&model.bring_forward(span, time, self.values)))
            {
                break;
            }
        }
        while self.values[inbound] > floor && self.lower_together(inbound) {}
    }

    /// A stage whose cost does not depend on its promise makes the earliest one.
    fn quote_earlier(&mut self, service: Decision) {
        if self.values[service] == self.model.variable(service).min {
            return;
        }
        if self.model.terms_of(service).all(Term::is_free) {
            while self.lower_together(service) {}
        } else if self.model.terms_of(service).any(|term| !matches!(term.shape(), Shape::Root { .. })) {
            while self.attempt(&[(service, self.values[service] - Steps::ONE)]) {}
        }
    }

    /// Lowers a time by a step along with the times that it forces, as stages that wait for each
    /// other can only move together. `network::horizon` has the argument.
    fn lower_together(&mut self, first: Decision) -> bool {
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
            group.into_iter().map(|decision| (decision, self.values[decision] - Steps::ONE)).collect();
        self.attempt(&moves)
    }

    /// The decisions that must fall with this one, or `None` if something fixed holds it.
    fn forced_by(&self, decision: Decision) -> Option<Vec<Decision>> {
        let mut forced = self.forced_by_rules(decision)?;
        for term in self.model.terms_of(decision).filter(|term| !term.is_free()) {
            forced.extend(self.forced_by_cost(decision, term)?);
        }
        Some(forced)
    }

    /// As [`forced_by`](Self::forced_by), to keep `term` from rising.
    fn forced_by_cost(&self, decision: Decision, term: &Term<'_>) -> Option<Vec<Decision>> {
        let values = &*self.values;
        if let Shape::Table { .. } | Shape::Any { .. } = term.shape() {
            // Nothing is known of such a cost, but that differences of its times mostly decide it.
            let can_fall = |&other: &Decision| {
                self.model.variable(other).role != Role::Choice && values[other] > Steps::ZERO
            };
            return Some(term.scope().iter().copied().filter(can_fall).collect());
        }
        let events = term.events();
        let own = events.iter().filter(|event| event.decision == Some(decision));
        let lowest = own.map(|event| event.at(values)).fold(f64::INFINITY, f64::min);
        events.iter().filter(|event| event.at(values) > lowest - 1.0).map(|event| event.decision).collect()
    }

    /// As [`forced_by`](Self::forced_by), to keep the rules whatever it costs.
    fn forced_by_rules(&self, decision: Decision) -> Option<Vec<Decision>> {
        let (model, values) = (self.model, &*self.values);
        (values[decision] > model.variable(decision).min).then(|| {
            let earlier = model.incoming(decision).iter().filter(|rule| rule.at(values) == rule.least);
            let later = model
                .outgoing(decision)
                .iter()
                .filter(|rule| rule.at(values) == rule.most || self.alone_holds_up(rule));
            earlier.map(|rule| rule.from).chain(later.map(|rule| rule.to)).collect()
        })
    }

    /// Whether `arc` alone sets a maximum, which must then follow it.
    fn alone_holds_up(&self, arc: &Difference) -> bool {
        let (maximum, there) = (self.model.variable(arc.to), self.values[arc.from] + arc.least);
        let mut others = self.model.incoming(arc.to).iter().filter(|other| other.from != arc.from);
        maximum.is_maximum
            && there > maximum.min
            && others.all(|other| self.values[other.from] + other.least < there)
    }

    /// Makes the moves, all downwards, and keeps them if the plan stays feasible and no dearer.
    fn attempt(&mut self, moves: &[(Decision, Steps)]) -> bool {
        let model = self.model;
        let mut terms: Vec<&Term<'_>> =
            moves.iter().flat_map(|&(decision, _)| model.terms_of(decision)).collect();
        terms.sort_unstable_by_key(|term| term.place());
        terms.dedup_by_key(|term| term.place());
        let price = |values: &Assignment| terms.iter().map(|term| term.cost(values)).sum::<f64>();
        let before = price(self.values);
        let undo: Vec<Steps> = moves
            .iter()
            .map(|&(decision, time)| std::mem::replace(&mut self.values[decision], time))
            .collect();
        let kept = price(self.values) <= before * (1.0 + SAME_COST)
            && moves.iter().all(|&(decision, _)| self.breaks_no_rule(decision));
        if !kept {
            for (&(decision, _), time) in moves.iter().zip(undo) {
                self.values[decision] = time;
            }
        }
        kept
    }

    /// Of the later decisions, a fall can only leave the end of a span or a maximum too late.
    fn breaks_no_rule(&self, lowered: Decision) -> bool {
        let model = self.model;
        let later = model
            .outgoing(lowered)
            .iter()
            .filter(|rule| rule.is_span() || model.variable(rule.to).is_maximum);
        [lowered]
            .into_iter()
            .chain(later.map(|rule| rule.to))
            .all(|decision| model.allows_at(decision, self.values))
    }
}
