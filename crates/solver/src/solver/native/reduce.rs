//! Exact elimination of fixed variables and of tree-like parts, and the split into what is left.

use super::context::Context;
use super::decode::cheapest;
use super::factor::{Side, Value};
use super::graph::Graph;
use super::pass::Workspace;
use super::variable::Link;

/// A graph with its easy variables eliminated. It can put their values back.
pub struct Reduction<'a> {
    graph: Graph<'a>,
    /// The place of each variable in the graph of the whole network.
    pub ids: Vec<usize>,
    /// The least cost of all that was eliminated; infinite if there is no assignment.
    pub constant: f64,
    /// For each variable, the number of its factors that are still there.
    degrees: Vec<usize>,
    factor_gone: Vec<bool>,
    variable_gone: Vec<bool>,
    /// The eliminated variables in order, each with the factor that it hung on, if any.
    eliminated: Vec<(usize, Option<Link>)>,
}

/// A connected part of what is left, and its variables' numbers in the whole.
pub struct Part<'a> {
    pub graph: Graph<'a>,
    pub members: Vec<usize>,
}

impl<'a> Reduction<'a> {
    /// `None` if the clock stops first.
    pub fn new(graph: Graph<'a>, context: &Context, space: &mut Workspace) -> Option<Self> {
        let count = graph.variables.len();
        let mut reduction = Self {
            ids: graph.variables.iter().map(|variable| variable.id).collect(),
            constant: 0.0,
            degrees: graph.variables.iter().map(|variable| variable.links.len()).collect(),
            factor_gone: vec![false; graph.factors.len()],
            variable_gone: vec![false; count],
            eliminated: Vec::new(),
            graph,
        };
        let mut waiting: Vec<usize> = (0..count).collect();
        for factor in 0..reduction.factor_gone.len() {
            if reduction.graph.free_ends(factor).nth(1).is_none() {
                reduction.fold(factor, &mut waiting, space);
            }
        }
        while let Some(variable) = waiting.pop().filter(|_| reduction.constant.is_finite()) {
            if context.stop().is_some() {
                return None;
            }
            reduction.visit(variable, &mut waiting, space);
        }
        Some(reduction)
    }

    /// The parts, smallest first.
    pub fn parts(&mut self) -> Vec<Part<'a>> {
        let remains = |factor: usize| !self.factor_gone[factor];
        let mut groups = self.graph.groups(|variable| !self.variable_gone[variable], remains);
        groups.sort_by_key(Vec::len);
        let mut places = vec![0; self.degrees.len()];
        let part = |members: Vec<usize>| {
            let graph = self.graph.extract(
                &members,
                remains,
                |variable, out| out.extend(variable.own().costs),
                &mut places,
            );
            Part { graph, members }
        };
        let parts: Vec<Part<'a>> = groups.into_iter().map(part).collect();
        for &member in parts.iter().flat_map(|part| &part.members) {
            self.graph.variables[member] = Default::default();
        }
        parts
    }

    /// Gives the eliminated variables their best values, once those of the parts are in `assignment`.
    pub fn complete(&self, assignment: &mut [Value], space: &mut Workspace) {
        let mut open = self.variable_gone.clone();
        for &(index, link) in self.eliminated.iter().rev() {
            let variable = &self.graph.variables[index];
            space.belief.clear();
            space.belief.extend(variable.own().costs);
            if let Some(link) = link {
                let side = |other: usize, _| {
                    if open[other] {
                        self.graph.variables[other].own()
                    } else {
                        Side::fixed(&assignment[other])
                    }
                };
                space.add_message(&self.graph, link, side);
            }
            assignment[index] = variable.values[cheapest(&space.belief)];
            open[index] = false;
        }
    }

    fn visit(&mut self, index: usize, waiting: &mut Vec<usize>, space: &mut Workspace) {
        let variable = &self.graph.variables[index];
        if self.variable_gone[index] || (variable.values.len() > 1 && self.degrees[index] > 1) {
            return;
        }
        let remaining = |place: &usize| !self.factor_gone[variable.links[*place].factor as usize];
        let places: Vec<usize> = (0..variable.links.len()).filter(remaining).collect();
        let factor_at = |graph: &Graph<'_>, place: usize| graph.variables[index].links[place].factor as usize;
        if variable.values.len() > 1 && !places.is_empty() {
            return self.fold(factor_at(&self.graph, places[0]), waiting, space);
        }
        let best = cheapest(variable.own().costs);
        self.constant +=
            variable.own().costs[best] - places.iter().map(|&place| variable.dual(place)[best]).sum::<f64>();
        self.variable_gone[index] = true;
        self.eliminated.push((index, None));
        for &place in &places {
            self.graph.fix_end(index, place);
        }
        for place in places {
            self.fold(factor_at(&self.graph, place), waiting, space);
        }
    }

    /// If at most one of a factor's variables has other factors too, folds the factor and its other
    /// variables into the own costs of that one.
    fn fold(&mut self, factor: usize, waiting: &mut Vec<usize>, space: &mut Workspace) {
        let graph = &self.graph;
        let shared = graph.free_ends(factor).filter(|&variable| self.degrees[variable] > 1).count();
        if self.factor_gone[factor]
            || self.constant.is_infinite()
            || shared > 1
            || graph.too_wide(factor).is_some()
        {
            return;
        }
        self.factor_gone[factor] = true;
        let Some(root) = graph.free_ends(factor).max_by_key(|&variable| self.degrees[variable]) else {
            self.constant += graph.factor_cost(factor, |_| 0);
            return;
        };
        graph.message(
            graph.link(factor, root),
            |variable, _| graph.variables[variable].own(),
            &mut space.message,
            &mut space.scratch,
        );
        for leaf in graph.free_ends(factor).filter(|&variable| variable != root) {
            self.variable_gone[leaf] = true;
            self.eliminated.push((leaf, Some(graph.link(factor, leaf))));
        }
        let variable = &mut self.graph.variables[root];
        variable.own_costs_mut().iter_mut().zip(&space.message).for_each(|(own, message)| *own += message);
        if space.message.contains(&f64::INFINITY) {
            variable.retain(|place, _| space.message[place].is_finite());
        }
        if variable.values.is_empty() {
            self.constant = f64::INFINITY;
        }
        self.degrees[root] -= 1;
        waiting.push(root);
    }
}
