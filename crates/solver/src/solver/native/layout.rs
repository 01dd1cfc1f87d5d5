//! The model as a factor graph, and an assignment of that graph as one of the model.
//!
//! Most decisions with arcs into them never gain by waiting. Each is then the latest of its inputs, and
//! those with the same inputs share one variable.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::ops::Range;

use stockfront_model::plan::{Assignment, Decision, Delay, Difference, Model, Ranges, Term};
use stockfront_model::quantity::Steps;

use super::factor::{Coverage, Kind, TermFactor, Value, factor_of};
use super::graph::{Graph, Time};
use super::hubs;
use super::settings::Settings;
use super::variable::Variable;

/// The shape of a model's factor graph, which is the same at every limit.
pub struct Layout<'a> {
    meanings: Vec<Meaning>,
    /// The variable of each decision, and then of each hub.
    variables: Vec<usize>,
    delays: Vec<Delay>,
    /// The factor of each term, with the places of its ends in `ends`.
    terms: Vec<(Box<dyn TermFactor + 'a>, Range<usize>)>,
    ends: Vec<Time>,
    rules: Vec<Rule>,
}

/// The range of each variable of a graph, and its rows of costs: its own, and one for each factor.
pub struct Extent {
    pub earliest: Vec<Value>,
    latest: Vec<Value>,
    rows: Vec<usize>,
}

impl Extent {
    /// The [size](Graph::size) of the graph.
    pub fn size(&self) -> usize {
        (0..self.rows.len()).map(|variable| self.rows[variable] * self.width(variable)).sum()
    }

    fn width(&self, variable: usize) -> usize {
        (self.latest[variable] - self.earliest[variable] + 1) as usize
    }
}

enum Meaning {
    Decision(Decision),
    /// The latest of some earlier variables.
    Latest(Vec<usize>),
    /// An earlier variable plus a lag.
    Later(usize, Steps),
}

enum Rule {
    /// The second is at least the first plus the lag.
    Order([usize; 2], Steps),
    /// The second is exactly the first plus the lag.
    Shift([usize; 2], Steps),
    Maximum([Time; 3]),
}

/// How a decision is tied to the arcs into it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wait {
    /// It shares the variable of its only input, or of an earlier decision with the same inputs.
    As(Decision),
    /// It equals the latest input.
    Exactly,
    /// It is at least each input.
    AtLeast,
}

impl<'a> Layout<'a> {
    pub fn new(model: &Model<'a>, settings: &Settings) -> Self {
        let count = model.decisions().len();
        let mut layout = Self {
            meanings: Vec::new(),
            variables: vec![0; count],
            delays: model.decisions().map(|decision| model.delay(decision)).collect(),
            terms: Vec::with_capacity(model.terms().len()),
            ends: Vec::with_capacity(count),
            rules: Vec::new(),
        };
        let terms: Vec<&Term<'a>> =
            model.order().iter().flat_map(|&first| model.terms_led_by(first)).collect();
        let factors: Vec<_> = terms.iter().map(|term| factor_of(model, term)).collect();
        let held = factors.iter().flat_map(|factor| factor.held_arcs()).collect();
        let waits = layout.waits(model);
        let (customers, mut suppliers) = orders(model, &waits, &held);
        let hubs = hubs::extract(&mut suppliers, count, settings);
        layout.add_variables(model, &waits, &hubs);
        let sources = &layout.variables;
        for ((customer, lag), suppliers) in customers.into_iter().zip(suppliers) {
            let order = |supplier: usize| Rule::Order([sources[supplier], sources[customer.index()]], lag);
            layout.rules.extend(suppliers.into_iter().map(order));
        }
        for (term, factor) in terms.into_iter().zip(factors) {
            layout.add_term(term, factor);
        }
        layout
    }

    fn waits(&self, model: &Model<'_>) -> Vec<Wait> {
        // A maximum must be exact wherever a greater value could lower a cost, there or further on.
        let mut matters = vec![false; self.delays.len()];
        for &decision in model.order().iter().rev() {
            let gains =
                model.variable(decision).is_maximum && self.delays[decision.index()] != Delay::Useless;
            matters[decision.index()] =
                gains || model.outgoing(decision).iter().any(|rule| matters[rule.to.index()]);
        }
        let mut firsts = HashMap::new();
        let mut waits = vec![Wait::AtLeast; self.delays.len()];
        for &decision in model.order().iter().filter(|&&decision| model.arcs_into(decision).next().is_some())
        {
            let variable = model.variable(decision);
            let exact = variable.is_maximum && matters[decision.index()];
            let own = if exact { Wait::Exactly } else { Wait::AtLeast };
            waits[decision.index()] = match (self.delays[decision.index()], model.incoming(decision)) {
                // A factor of several stages needs a variable of its own at each end.
                (Delay::Joint, _) => own,
                (Delay::Own, _) if !exact => own,
                (_, [only]) if variable.min == Steps::ZERO && only.least == Steps::ZERO => {
                    Wait::As(only.from)
                }
                (_, arcs) => {
                    let inputs: Vec<(Decision, Steps)> =
                        arcs.iter().map(|arc| (arc.from, arc.least)).collect();
                    let first = *firsts.entry((inputs, variable.min, exact)).or_insert(decision);
                    if first == decision { own } else { Wait::As(first) }
                }
            };
        }
        waits
    }

    fn add_variables(&mut self, model: &Model<'_>, waits: &[Wait], hubs: &[Vec<usize>]) {
        let (count, mut maxima) = (waits.len(), HashMap::new());
        let mut hubs_in_order = hubs_by_last_supplier(model.order(), hubs).into_iter().peekable();
        self.variables.resize(count + hubs.len(), 0);
        for (place, &decision) in model.order().iter().enumerate() {
            self.variables[decision.index()] = match waits[decision.index()] {
                Wait::As(other) => self.variables[other.index()],
                Wait::Exactly => self.add_maximum(model, decision, &mut maxima),
                Wait::AtLeast => self.add(Meaning::Decision(decision)),
            };
            while let Some((_, hub)) = hubs_in_order.next_if(|&(last, _)| last == place) {
                let suppliers = hubs[hub].iter().map(|&supplier| self.variables[supplier]).collect();
                self.variables[count + hub] = self.add_hub(suppliers);
            }
        }
    }

    /// A variable that is at least each of the `suppliers`' variables.
    fn add_hub(&mut self, suppliers: Vec<usize>) -> usize {
        let hub = self.add(Meaning::Latest(suppliers.clone()));
        self.rules.extend(suppliers.into_iter().map(|supplier| Rule::Order([supplier, hub], Steps::ZERO)));
        hub
    }

    /// `decision` as a chain of maxima over its inputs and its least value. The most widely used
    /// inputs come first, so that decisions share the start of their chains. That makes the graph smaller,
    /// and the bound tighter: they must now agree on how late their common inputs are.
    fn add_maximum(
        &mut self,
        model: &Model<'_>,
        decision: Decision,
        maxima: &mut HashMap<[usize; 2], usize>,
    ) -> usize {
        let mut arcs: Vec<&Difference> = model.arcs_into(decision).collect();
        arcs.sort_by_key(|arc| Reverse(model.outgoing(arc.from).len()));
        let mut so_far = self.add_arrival(arcs[0]);
        for arc in &arcs[1..] {
            let input = self.add_arrival(arc);
            so_far = *maxima.entry([so_far, input]).or_insert_with(|| {
                let latest = self.add(Meaning::Latest(vec![so_far, input]));
                self.rules.push(Rule::Maximum([so_far, input, latest].map(Time::Variable)));
                latest
            });
        }
        let (maximum, least) = (self.add(Meaning::Decision(decision)), model.variable(decision).min);
        self.rules.push(Rule::Maximum([
            Time::Variable(so_far),
            Time::Fixed(least.0),
            Time::Variable(maximum),
        ]));
        maximum
    }

    /// The variable of the time at which an input is there.
    fn add_arrival(&mut self, arc: &Difference) -> usize {
        let service = self.variables[arc.from.index()];
        if arc.least == Steps::ZERO {
            return service;
        }
        let arrival = self.add(Meaning::Later(service, arc.least));
        self.rules.push(Rule::Shift([service, arrival], arc.least));
        arrival
    }

    fn add(&mut self, meaning: Meaning) -> usize {
        self.meanings.push(meaning);
        self.meanings.len() - 1
    }

    fn add_term(&mut self, term: &Term<'_>, factor: Box<dyn TermFactor + 'a>) {
        let (first, decisions) = (self.ends.len(), factor.ends(term));
        self.ends.extend(decisions.iter().map(|decision| Time::Variable(self.variables[decision.index()])));
        // Every factor has two ends or more.
        self.ends.extend((decisions.len() == 1).then_some(Time::Fixed(0)));
        self.terms.push((factor, first..self.ends.len()));
    }

    /// The value of each variable of the graph, given those of the decisions.
    pub fn values(&self, assignment: &Assignment) -> Vec<Value> {
        let mut values = Vec::with_capacity(self.meanings.len());
        for meaning in &self.meanings {
            values.push(match meaning {
                Meaning::Decision(decision) => assignment[*decision].0,
                Meaning::Later(earlier, lag) => values[*earlier] + lag.0,
                Meaning::Latest(earlier) => {
                    earlier.iter().map(|&variable| values[variable]).max().unwrap_or_default()
                }
            });
        }
        values
    }

    /// The decisions, given the `values` of the graph. One that waits for nothing is brought forward.
    pub fn assignment(&self, model: &Model<'_>, values: &[Value]) -> Assignment {
        let mut assignment = model.assign(|decision| Steps(values[self.variables[decision.index()]]));
        for &decision in
            model.order().iter().filter(|decision| self.delays[decision.index()] == Delay::Useless)
        {
            let floor = model.floor(decision, &assignment);
            for span in model.spans_from(decision) {
                if assignment[decision] != floor {
                    let moves = model.bring_forward(span, floor, &assignment);
                    moves.into_iter().for_each(|(moved, time)| assignment[moved] = time);
                }
            }
        }
        assignment
    }

    /// The first and the last value that `graph` has left for each decision.
    pub fn ranges(&self, model: &Model<'_>, graph: &Graph<'_>) -> Ranges {
        let range = |decision: Decision| graph.variables[self.variables[decision.index()]].range();
        Ranges {
            earliest: model.assign(|decision| Steps(*range(decision).start())),
            latest: model.assign(|decision| Steps(*range(decision).end())),
        }
    }

    /// What the graph needs for `ranges`.
    pub fn extent(&self, ranges: &Ranges) -> Extent {
        let mut rows = vec![1; self.meanings.len()];
        self.for_each_factor(|_, times| {
            for time in times {
                if let Time::Variable(variable) = *time {
                    rows[variable] += 1;
                }
            }
        });
        Extent { earliest: self.values(&ranges.earliest), latest: self.values(&ranges.latest), rows }
    }

    pub fn graph(&self, extent: &Extent) -> Graph<'_> {
        let mut graph = Graph::default();
        graph.variables.extend((0..extent.rows.len()).map(|variable| {
            let mut own_costs = Vec::with_capacity(extent.rows[variable] * extent.width(variable));
            own_costs.resize(extent.width(variable), 0.0);
            Variable::new(
                variable,
                (extent.earliest[variable]..=extent.latest[variable]).collect(),
                own_costs,
            )
        }));
        self.for_each_factor(|kind, times| graph.add_factor(kind, 0.0, times));
        graph
    }

    fn for_each_factor<'s>(&'s self, mut visit: impl FnMut(Kind<'s>, &[Time])) {
        for (factor, ends) in &self.terms {
            visit(factor.kind(), &self.ends[ends.clone()]);
        }
        for rule in &self.rules {
            match rule {
                Rule::Order(ends, lag) => visit(Kind::Order(lag.0), &ends.map(Time::Variable)),
                Rule::Shift(ends, lag) => {
                    visit(Kind::Coverage(Coverage::shift(lag.0)), &ends.map(Time::Variable))
                }
                Rule::Maximum(ends) => visit(Kind::Maximum, ends),
            }
        }
    }
}

/// The arcs that need an order factor, as no term's factor has `held` them: each customer with a lag,
/// and its suppliers at that lag.
fn orders(
    model: &Model<'_>,
    waits: &[Wait],
    held: &HashSet<(Decision, Decision)>,
) -> (Vec<(Decision, Steps)>, Vec<Vec<usize>>) {
    let (mut customers, mut suppliers) = (Vec::new(), Vec::new());
    let is_held = |arc: &Difference| arc.least == Steps::ZERO && held.contains(&(arc.from, arc.to));
    for &decision in model.order().iter().filter(|decision| waits[decision.index()] == Wait::AtLeast) {
        let mut arcs: Vec<&Difference> = model.arcs_into(decision).filter(|arc| !is_held(arc)).collect();
        arcs.sort_by_key(|arc| (arc.least, arc.from));
        for same in arcs.chunk_by(|a, b| a.least == b.least) {
            customers.push((decision, same[0].least));
            suppliers.push(same.iter().map(|arc| arc.from.index()).collect());
        }
    }
    (customers, suppliers)
}

/// Each hub after the place in `order` of its last supplier, by rising place. Its variable follows that one.
fn hubs_by_last_supplier(order: &[Decision], hubs: &[Vec<usize>]) -> Vec<(usize, usize)> {
    let mut places = vec![0; order.len()];
    order.iter().enumerate().for_each(|(place, decision)| places[decision.index()] = place);
    for suppliers in hubs {
        places.push(suppliers.iter().map(|&supplier| places[supplier]).max().unwrap_or_default());
    }
    let mut placed: Vec<(usize, usize)> = places.drain(order.len()..).zip(0..).collect();
    placed.sort_unstable();
    placed
}
