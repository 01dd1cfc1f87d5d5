//! Sequential reweighted message passing (Kolmogorov's SRMP), which raises the bound, and pruning.
//!
//! A pass visits the variables in order. Each takes back all it can from the factors behind it,
//! drops the values that can no longer beat the best plan, and shifts its surplus into the factors
//! ahead.

use super::context::Context;
use super::factor::{Scratch, Side, Value, least};
use super::graph::Graph;
use super::levels::{Levels, in_parallel};
use super::variable::{Link, Variable};

/// The clock is read after this many costs have been visited.
const COSTS_BETWEEN_CLOCKS: usize = 2048;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Downstream,
    Upstream,
}

impl Direction {
    fn behind(self, link: Link) -> bool {
        if self == Self::Downstream { link.earlier } else { link.later }
    }

    fn ahead(self, link: Link) -> bool {
        if self == Self::Downstream { link.later } else { link.earlier }
    }

    fn visits(self, count: usize) -> impl Iterator<Item = usize> {
        (0..count).map(move |step| if self == Self::Downstream { step } else { count - 1 - step })
    }
}

/// Working memory that all steps of the search reuse.
#[derive(Default)]
pub struct Workspace {
    pub scratch: Scratch,
    pub message: Vec<f64>,
    pub belief: Vec<f64>,
    places: Vec<usize>,
}

impl Workspace {
    /// Adds a factor's message to `belief`; `side` is as for [`Graph::message`].
    pub fn add_message<'s>(
        &mut self,
        graph: &'s Graph<'_>,
        link: Link,
        side: impl Fn(usize, usize) -> Side<'s>,
    ) {
        graph.message(link, side, &mut self.message, &mut self.scratch);
        self.belief.iter_mut().zip(&self.message).for_each(|(belief, message)| *belief += message);
    }
}

/// What pruning must keep: every value of an assignment cheaper than `ceiling`, and those of `best`.
#[derive(Clone, Copy)]
pub struct Keep<'a> {
    pub ceiling: f64,
    pub best: &'a [Value],
}

/// One pass, cut short if the clock stops. Returns the bound, which is infinite if no value is left
/// for some variable.
pub fn pass(
    graph: &mut Graph<'_>,
    levels: Option<&Levels>,
    direction: Direction,
    keep: Keep<'_>,
    context: &Context,
    space: &mut Workspace,
) -> f64 {
    let mut bound = graph.bound();
    if let Some(Levels(levels)) = levels {
        for level in direction.visits(levels.len()).map(|level| &levels[level]) {
            let take = |&index: &usize| (index, std::mem::take(&mut graph.variables[index]), 0.0);
            let mut taken: Vec<(usize, Variable, f64)> = level.iter().map(take).collect();
            in_parallel(&mut taken, space, |batch, space| {
                let mut watch = Watch::default();
                for (index, variable, gain) in batch {
                    if watch.must_stop(variable, context) {
                        return;
                    }
                    *gain = visit(graph, *index, variable, direction, keep, bound, space);
                }
            });
            for (index, variable, gain) in taken {
                (graph.variables[index], bound) = (variable, bound + gain);
            }
            if bound == f64::INFINITY || context.stop().is_some() {
                break;
            }
        }
    } else {
        let mut watch = Watch::default();
        for index in direction.visits(graph.variables.len()) {
            if bound == f64::INFINITY || watch.must_stop(&graph.variables[index], context) {
                break;
            }
            let mut variable = std::mem::take(&mut graph.variables[index]);
            bound += visit(graph, index, &mut variable, direction, keep, bound, space);
            graph.variables[index] = variable;
        }
    }
    graph.bound()
}

/// Reads the clock now and then.
#[derive(Default)]
pub struct Watch(usize);

impl Watch {
    pub fn must_stop(&mut self, next: &Variable, context: &Context) -> bool {
        self.0 += next.size();
        self.0 >= COSTS_BETWEEN_CLOCKS && {
            self.0 = 0;
            context.stop().is_some()
        }
    }
}

/// Updates a `variable` that is out of its place in a graph with this `bound`. Returns what the bound gains.
#[inline]
fn visit(
    graph: &Graph<'_>,
    index: usize,
    variable: &mut Variable,
    direction: Direction,
    keep: Keep<'_>,
    bound: f64,
    space: &mut Workspace,
) -> f64 {
    collect(graph, index, variable, |link| direction.behind(link), space);
    let minimum = least(&space.belief);
    let gain = minimum - std::mem::replace(&mut variable.minimum, minimum);
    if minimum < f64::INFINITY {
        prune(variable, minimum + (keep.ceiling - (bound + gain)).max(0.0), keep.best[index], space);
        distribute(variable, direction, &space.belief);
    }
    gain
}

/// Takes back all that the factors picked by `from` can give a `variable` that is out of its place in
/// the graph. Leaves what it then holds in `space.belief`, which is infinite at values that a factor rules out.
pub fn collect(
    graph: &Graph<'_>,
    index: usize,
    variable: &mut Variable,
    from: impl Fn(Link) -> bool,
    space: &mut Workspace,
) {
    for place in 0..variable.links.len() {
        let link = variable.links[place];
        if from(link) {
            let side =
                |other, link| if other == index { variable.own() } else { graph.with_dual(other, link) };
            graph.message(link, side, &mut space.message, &mut space.scratch);
            for (dual, message) in variable.dual_mut(place).iter_mut().zip(&space.message) {
                *dual = -message;
            }
        }
    }
    variable.left_after(|_| true, &mut space.belief);
}

/// Drops the values whose belief is infinite, or above `limit` without being `protected`.
pub fn prune(variable: &mut Variable, limit: f64, protected: Value, space: &mut Workspace) {
    let Workspace { belief, places, .. } = space;
    let limit = limit.min(f64::MAX);
    if belief.iter().fold(true, |all, &belief| all & (belief <= limit)) {
        return;
    }
    places.clear();
    places.extend((0..belief.len()).filter(|&place| {
        belief[place] <= limit || (variable.values[place] == protected && belief[place].is_finite())
    }));
    if places.len() < belief.len() {
        variable.keep(places);
        for (new, &old) in places.iter().enumerate() {
            belief[new] = belief[old];
        }
        belief.truncate(places.len());
    }
}

fn distribute(variable: &mut Variable, direction: Direction, belief: &[f64]) {
    let ahead = variable.links.iter().filter(|&&link| direction.ahead(link)).count();
    let weight = 1.0 / ahead.max(variable.links.len() - ahead) as f64;
    let minimum = variable.minimum;
    for place in 0..variable.links.len() {
        if direction.ahead(variable.links[place]) {
            for (dual, belief) in variable.dual_mut(place).iter_mut().zip(belief) {
                *dual += weight * (belief - minimum);
            }
        }
    }
}
