//! The one model that the solvers read: variables with ranges, difference constraints, and cost terms.
//!
//! ```text
//! minimise    the sum of the terms, each a function of the variables in its scope
//! subject to  min <= x[v] <= max                   for each variable
//!             least <= x[to] - x[from] <= most     for each difference
//!             x[v] = its floor                     for each variable that is a maximum
//! ```
//!
//! A variable's *floor* is the least value that its `min` and the differences into it allow. Differences
//! run forward in [`Model::order`], so one pass in that order finds the earliest assignment.
//!
//! Only [`Builder`] knows that a stage has an `SI` and an `S`. The [rules](super::rules) that judge a
//! plan are written apart from the model, so that they can check it.

mod assignment;
mod builder;
mod lists;
mod ranges;
mod space;
mod term;
mod tidy;

pub use assignment::Assignment;
pub use builder::Builder;
pub use ranges::Ranges;
pub use space::{Interval, Space};
pub use term::Term;

use super::Shape;
use crate::decision::Decision;
use crate::network::Network;
use crate::quantity::Steps;
use lists::Lists;

/// A network as an optimisation problem. It is the same at every service-time limit, which only
/// narrows its [ranges](Self::ranges).
#[derive(Debug)]
#[doc(hidden)]
pub struct Model<'a> {
    network: &'a Network,
    variables: Vec<Variable>,
    order: Vec<Decision>,
    /// Each list rises by the other end.
    incoming: Lists<Difference>,
    outgoing: Lists<Difference>,
    terms: Vec<Term<'a>>,
    /// For each variable, the places of the terms that read it.
    readers: Lists<usize>,
}

/// What is known of a decision, apart from the others.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Variable {
    pub role: Role,
    /// The stage that it belongs to, and is named after.
    pub stage: usize,
    pub min: Steps,
    /// Some optimal plan has no greater value, whatever the limit.
    pub max: Steps,
    /// Whether it must equal its floor, as an `SI` must without order delays.
    pub is_maximum: bool,
    delay: Delay,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Role {
    Inbound,
    Service,
    /// The number of one of some options, from 0. It is no time, and takes part in no difference.
    Choice,
}

/// What a variable can gain by rising above its floor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Delay {
    /// Nothing: it can be [brought forward](Model::bring_forward) at no cost.
    Useless,
    /// The cost of its own stage can fall.
    Own,
    /// A cost that it shares with other stages' variables can fall.
    Joint,
}

/// `least <= x[to] - x[from] <= most`.
///
/// An *arc* has no `most`. A *span* has one, and its two ends start the scope of some term.
#[derive(Clone, Copy, Debug, Default)]
#[doc(hidden)]
pub struct Difference {
    pub from: Decision,
    pub to: Decision,
    /// `-Steps::UNLIMITED` if there is none.
    pub least: Steps,
    /// `Steps::UNLIMITED` if there is none.
    pub most: Steps,
}

impl Difference {
    /// What holds between two variables that no rule ties.
    pub fn free(from: Decision, to: Decision) -> Self {
        Self { from, to, least: Steps::ZERO - Steps::UNLIMITED, most: Steps::UNLIMITED }
    }

    #[inline]
    pub fn is_span(&self) -> bool {
        self.most < Steps::UNLIMITED
    }

    pub fn has_least(&self) -> bool {
        self.least > Steps::ZERO - Steps::UNLIMITED
    }

    /// `x[to] - x[from]`.
    #[inline]
    pub fn at(&self, values: &Assignment) -> Steps {
        values[self.to] - values[self.from]
    }

    #[inline]
    fn holds(&self, values: &Assignment) -> bool {
        (self.least..=self.most).contains(&self.at(values))
    }
}

impl<'a> Model<'a> {
    pub fn new(network: &'a Network) -> Self {
        Builder::new(network).build()
    }

    pub fn network(&self) -> &'a Network {
        self.network
    }

    /// Every decision, by its number.
    pub fn decisions(&self) -> impl ExactSizeIterator<Item = Decision> + Clone + use<> {
        (0..self.variables.len()).map(Decision::at)
    }

    /// The decisions, each after all that have a difference into it.
    #[inline]
    pub fn order(&self) -> &[Decision] {
        &self.order
    }

    #[inline]
    pub fn variable(&self, decision: Decision) -> &Variable {
        &self.variables[decision.index()]
    }

    #[inline]
    pub fn incoming(&self, to: Decision) -> &[Difference] {
        self.incoming.of(to)
    }

    #[inline]
    pub fn outgoing(&self, from: Decision) -> &[Difference] {
        self.outgoing.of(from)
    }

    pub fn arcs_into(&self, to: Decision) -> impl Iterator<Item = &Difference> + Clone {
        self.incoming(to).iter().filter(|difference| !difference.is_span())
    }

    pub fn spans_from(&self, from: Decision) -> impl Iterator<Item = &Difference> {
        self.outgoing(from).iter().filter(|difference| difference.is_span())
    }

    /// The difference that runs from one decision to another; a [free](Difference::free) one if none does.
    #[inline]
    pub fn between(&self, from: Decision, to: Decision) -> Difference {
        let incoming = self.incoming(to);
        let place = incoming.binary_search_by_key(&from, |difference| difference.from);
        place.map_or(Difference::free(from, to), |place| incoming[place])
    }

    /// The difference between the first two decisions of a term's scope.
    pub fn span_of(&self, term: &Term<'_>) -> Difference {
        let (first, second) = (term.scope()[0], term.scope().get(1));
        second.map_or(Difference::free(first, first), |&second| self.between(first, second))
    }

    /// The cost of each stage's stock, in the order of the stages, and then the added terms.
    #[inline]
    pub fn terms(&self) -> &[Term<'a>] {
        &self.terms
    }

    /// The terms that read `decision`.
    pub fn terms_of(&self, decision: Decision) -> impl Iterator<Item = &Term<'a>> {
        self.readers.of(decision).iter().map(|&place| &self.terms[place])
    }

    /// The terms whose scope starts with `decision`. Over all decisions, that is each term once.
    pub fn terms_led_by(&self, decision: Decision) -> impl Iterator<Item = &Term<'a>> {
        self.terms_of(decision).filter(move |term| term.scope()[0] == decision)
    }

    /// What `decision` can gain by rising above its floor. This builds the stage's table, if it has one.
    pub fn delay(&self, decision: Decision) -> Delay {
        match self.variable(decision).delay {
            Delay::Useless if self.terms_of(decision).any(Term::falls_with_delay) => Delay::Own,
            delay => delay,
        }
    }

    /// The least value that the earlier decisions leave `decision`.
    #[inline]
    pub fn floor(&self, decision: Decision, values: &Assignment) -> Steps {
        let bounds =
            self.incoming(decision).iter().map(|difference| values[difference.from] + difference.least);
        bounds.fold(self.variable(decision).min, Steps::max)
    }

    /// The greatest value that the earlier decisions leave `decision`.
    #[inline]
    pub fn ceiling(&self, decision: Decision, values: &Assignment) -> Steps {
        let spans = self.incoming(decision).iter().filter(|difference| difference.is_span());
        spans.map(|span| values[span.from] + span.most).fold(Steps::UNLIMITED, Steps::min)
    }

    /// The moves that bring the first end of `span` forward to `time`. The other end follows as far as it
    /// must, which shortens the coverage under a root. Under a table it keeps its distance, and so its cost.
    pub fn bring_forward(
        &self,
        span: &Difference,
        time: Steps,
        values: &Assignment,
    ) -> [(Decision, Steps); 2] {
        let is_table = self.terms_led_by(span.from).any(|term| matches!(term.shape(), Shape::Table { .. }));
        let follower = if is_table {
            (time + span.at(values)).max(self.variable(span.to).min)
        } else {
            values[span.to].min(time + span.most)
        };
        [(span.from, time), (span.to, follower)]
    }

    /// Whether `values` keep every difference and maximum, and no `min` is broken.
    pub fn allows(&self, values: &Assignment) -> bool {
        self.decisions().all(|decision| self.allows_at(decision, values))
    }

    /// Whether `decision` has a value that the earlier ones allow.
    fn allows_at(&self, decision: Decision, values: &Assignment) -> bool {
        let (variable, value) = (self.variable(decision), values[decision]);
        value >= variable.min
            && self.incoming(decision).iter().all(|difference| difference.holds(values))
            && (!variable.is_maximum || value == self.floor(decision, values))
    }

    /// The sum of the terms.
    pub fn cost(&self, values: &Assignment) -> f64 {
        self.terms.iter().map(|term| term.cost(values)).sum()
    }
}
