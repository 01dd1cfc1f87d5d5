//! The model of a network: each stage has an `SI`, an `S`, a span between them and a cost, and each arc
//! is a difference (Graves and Willems, 2000).

use super::lists::Lists;
use super::{Delay, Difference, Model, Role, Term, Variable};
use crate::decision::{Decision, Function};
use crate::network::Network;
use crate::plan::StageCost;
use crate::quantity::Steps;

/// A model to which choices and terms can still be added.
#[doc(hidden)]
pub struct Builder<'a> {
    network: &'a Network,
    variables: Vec<Variable>,
    order: Vec<Decision>,
    /// Rising by `to`, and then by `from`.
    differences: Vec<Difference>,
    terms: Vec<Term<'a>>,
}

impl<'a> Builder<'a> {
    pub fn new(network: &'a Network) -> Self {
        Self::priced(network, |stage| network.nodes()[stage].holding_cost)
    }

    /// With another cost for a unit of each stage's stock. A multiplier on a limit over many stages adds
    /// to it what the unit uses of that limit.
    pub fn priced(network: &'a Network, holding_cost: impl Fn(usize) -> f64) -> Self {
        let nodes = network.nodes();
        let arcs: usize = nodes.iter().map(|node| node.inputs.len()).sum();
        let in_order =
            network.order().iter().map(|&stage| [Decision::inbound(stage), Decision::service(stage)]);
        let mut builder = Self {
            network,
            variables: Vec::with_capacity(2 * nodes.len()),
            order: in_order.flatten().collect(),
            differences: Vec::with_capacity(nodes.len() + arcs),
            terms: Vec::with_capacity(nodes.len()),
        };
        (0..nodes.len()).for_each(|stage| builder.add_stage(stage, holding_cost(stage)));
        builder
    }

    fn add_stage(&mut self, stage: usize, holding_cost: f64) {
        let node = &self.network.nodes()[stage];
        let (inbound, service) = (Decision::inbound(stage), Decision::service(stage));
        // An order can be late on purpose, to line up with a return stream.
        let meets_streams = !node.streams.is_empty() || !node.by_product_takers.is_empty();
        self.variables.push(Variable {
            role: Role::Inbound,
            stage,
            min: node.min_inbound,
            max: node.latest_inbound,
            is_maximum: !self.network.order_delay(),
            delay: if meets_streams { Delay::Joint } else { Delay::Useless },
        });
        self.variables.push(Variable {
            role: Role::Service,
            stage,
            min: Steps::ZERO,
            max: node.latest_service,
            is_maximum: false,
            delay: Delay::Own,
        });
        self.differences.extend(node.inputs.iter().map(|input| Difference {
            least: input.lag,
            ..Difference::free(Decision::service(input.stage), inbound)
        }));
        let (least, most) = (node.net_service.least, node.net_service.most);
        self.differences.push(Difference { from: inbound, to: service, least, most });
        self.terms.push(Term::of_stock(StageCost::priced(self.network, stage, holding_cost)));
    }

    /// Adds a variable that picks one of so many options at `stage`.
    pub fn add_choice(&mut self, stage: usize, options: u16) -> Decision {
        assert!(options > 0, "a choice needs an option");
        let (choice, max) = (Decision::at(self.variables.len()), Steps(i32::from(options) - 1));
        let (role, delay) = (Role::Choice, Delay::Joint);
        self.variables.push(Variable { role, stage, min: Steps::ZERO, max, is_maximum: false, delay });
        self.order.push(choice);
        choice
    }

    /// Adds the cost `rate * function`, which counts as that of `stage`. The ranges stay those in which the
    /// network's own costs have an optimum; without order delays, these hold every plan.
    pub fn add_term(&mut self, stage: usize, rate: f64, function: &'a dyn Function) {
        self.terms.push(Term::added(self.terms.len(), stage, rate, function));
    }

    pub fn build(self) -> Model<'a> {
        let Self { network, mut variables, order, differences, terms } = self;
        let count = variables.len();
        let incoming = Lists::new(count, differences.iter().map(|&difference| (difference.to, difference)));
        let outgoing = Lists::new(count, differences.iter().map(|&difference| (difference.from, difference)));
        // Nothing is known of such a cost, so any of its variables may gain by rising. So may the first end
        // of a span, which makes room for the second.
        for &decision in terms.iter().filter(|term| term.is_general()).flat_map(Term::scope) {
            let spans = incoming.of(decision).iter().filter(|difference| difference.is_span());
            for raised in spans.map(|span| span.from).chain([decision]) {
                variables[raised.index()].delay = Delay::Joint;
            }
        }
        let reads =
            terms.iter().enumerate().flat_map(|(place, term)| term.reads().map(move |read| (read, place)));
        let readers = Lists::new(count, reads);
        Model { network, variables, order, incoming, outgoing, terms, readers }
    }
}
