//! A program in the making: the columns of the times, and the rules of `paper` and `compact`.

use stockfront_model::plan::{Decision, Event, StageCost};

use super::scope::Scope;
use crate::program::Sense::{AtLeast, AtMost, Equal};
use crate::program::{ColumnId, Domain, Names, Program, Sum};

pub(super) struct Draft<'a> {
    pub scope: &'a Scope<'a>,
    pub names: &'a Names,
    pub program: Program,
    imposed_big_m: Option<f64>,
    /// The largest big M that a row has needed so far.
    pub needed_big_m: f64,
}

/// The times are the first columns of every model.
pub(super) fn column_of(decision: Decision) -> ColumnId {
    match decision {
        Decision::Inbound(stage) => ColumnId(2 * stage),
        Decision::Service(stage) => ColumnId(2 * stage + 1),
    }
}

pub(super) fn time_of(event: Event) -> Sum {
    event.decision.map(column_of).into_iter().collect::<Sum>() + event.offset
}

/// `1 - binary`.
pub(super) fn not(binary: ColumnId) -> Sum {
    Sum::from(1.0) - binary
}

impl<'a> Draft<'a> {
    pub fn new(scope: &'a Scope<'a>, names: &'a Names, imposed_big_m: Option<f64>) -> Self {
        let mut program = Program::default();
        for decision in scope.decisions() {
            let name = match decision {
                Decision::Inbound(stage) => names.inbound(stage),
                Decision::Service(stage) => names.service(stage),
            };
            let (earliest, latest) = (scope.earliest(decision), scope.latest(decision));
            let time = program.column(name, Domain::Integer, earliest.as_f64(), latest.as_f64());
            program.start(time, scope.start[decision].as_f64());
        }
        Self { scope, names, program, imposed_big_m, needed_big_m: 0.0 }
    }

    /// Adds `excess <= M * off`, where `excess` is never above `most`.
    pub fn unless(&mut self, name: String, excess: Sum, most: f64, off: Sum) {
        let needed = most.max(0.0);
        self.needed_big_m = self.needed_big_m.max(needed);
        self.program.row(name, excess, AtMost, off * self.imposed_big_m.unwrap_or(needed));
    }

    /// The rules of a plan that the columns' bounds do not hold already.
    pub fn add_rules(&mut self) {
        let (network, names) = (self.scope.network, self.names);
        for (stage, node) in network.nodes().iter().enumerate() {
            let inbound = column_of(Decision::Inbound(stage));
            let allowance = StageCost::new(network, stage).allowance();
            let coverage = Sum::from(inbound) + allowance.most.as_f64() - column_of(Decision::Service(stage));
            self.program.row(names.of("lead", stage), &coverage, AtLeast, 0.0);
            if node.max_coverage.is_some() {
                let most = allowance.most - allowance.least;
                self.program.row(names.of("cover", stage), coverage, AtMost, most.as_f64());
            }
            for link in &node.inputs {
                let supply = Sum::from(column_of(Decision::Service(link.stage))) + link.lag.as_f64();
                self.program.row(names.of_arc("arc", link.stage, stage), inbound, AtLeast, supply);
            }
            if !network.order_delay() && self.scope.width(Decision::Inbound(stage)) > 1.0 {
                self.forbid_delay(stage);
            }
        }
    }

    /// `SI` is at most one of its lower bounds, which a binary picks.
    fn forbid_delay(&mut self, stage: usize) {
        let (scope, names) = (self.scope, self.names);
        let node = &scope.network.nodes()[stage];
        let inbound = Event { decision: Some(Decision::Inbound(stage)), offset: 0.0 };
        let mut bounds: Vec<(Option<usize>, Event)> = (node.inputs.iter())
            .map(|link| {
                (
                    Some(link.stage),
                    Event { decision: Some(Decision::Service(link.stage)), offset: link.lag.as_f64() },
                )
            })
            .collect();
        if node
            .inputs
            .iter()
            .all(|link| scope.earliest(Decision::Service(link.stage)) + link.lag < node.min_inbound)
        {
            bounds.push((None, Event { decision: None, offset: node.min_inbound.as_f64() }));
        }
        let (mut picks, mut unpicked) = (Vec::new(), true);
        for &(supplier, bound) in &bounds {
            let name =
                |role| supplier.map_or_else(|| names.of(role, stage), |from| names.of_arc(role, from, stage));
            let delay = time_of(inbound) - time_of(bound);
            if bounds.len() == 1 {
                return self.program.row(name("nodelay"), delay, AtMost, 0.0);
            }
            let last = self.program.binary(name("last"));
            let picked = self.program.at_start(&delay) == 0.0 && std::mem::take(&mut unpicked);
            self.program.start(last, picked);
            self.unless(name("nodelay"), delay, scope.difference(inbound, bound).most, not(last));
            picks.push(last);
        }
        self.program.row(names.of("onelast", stage), Sum::from_iter(picks), Equal, 1.0);
    }
}
