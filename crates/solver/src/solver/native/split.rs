//! Where to split a range: at the variables that the messages leave undecided between two values.

use super::decode::cheapest;
use super::factor::Value;
use super::graph::Graph;
use super::pass::Workspace;
use super::search::Search;

/// The values of `variable` up to `last`, against those above.
#[derive(Clone, Copy)]
pub struct Split {
    pub variable: usize,
    pub last: Value,
}

impl Split {
    /// Keeps the half that holds the value of `assignment`, or else the other half.
    pub fn apply(self, graph: &mut Graph<'_>, assignment: &[Value], same_half: bool) {
        let low = (assignment[self.variable] <= self.last) == same_half;
        graph.variables[self.variable].retain(|_, value| (value <= self.last) == low);
    }
}

impl Search {
    /// Up to `count` splits of different variables, the most promising first. Factors whose messages
    /// are inexact come before all else, as no other split mends those.
    pub fn choose_splits(&mut self, graph: &Graph<'_>, count: usize, gap: f64) -> Vec<Split> {
        let close = self.context.settings().close_rival * gap / count as f64;
        let mut wide = vec![false; graph.variables.len()];
        for variable in (0..graph.factors.len()).filter_map(|factor| graph.too_wide(factor)) {
            wide[variable] = true;
        }
        let mut scored = Vec::new();
        for (variable, wide) in wide.into_iter().enumerate() {
            match graph.variables[variable].values.as_slice() {
                [_] => {}
                values if wide => {
                    scored.push((f64::INFINITY, Split { variable, last: values[values.len() / 2 - 1] }))
                }
                _ => scored.push(between_rivals(graph, variable, close, &mut self.space)),
            }
        }
        scored.sort_by(|a, b| b.0.total_cmp(&a.0));
        scored.into_iter().take(count).map(|(_, split)| split).collect()
    }
}

/// The split between a variable's cheapest value and its rival: one far off that costs about the
/// same. It scores by how hard the factors pull against each other over the two, and by their number.
fn between_rivals(graph: &Graph<'_>, index: usize, close: f64, space: &mut Workspace) -> (f64, Split) {
    let variable = &graph.variables[index];
    variable.left_after(|_| false, &mut space.belief);
    for &link in &variable.links {
        space.add_message(graph, link, |variable, link| graph.with_dual(variable, link));
    }
    let (belief, values) = (&space.belief, &variable.values);
    let first = cheapest(belief);
    let closeness = |place: usize| {
        if belief[place].is_finite() { 1.0 / (1.0 + (belief[place] - belief[first]) / close) } else { 0.0 }
    };
    let doubt = |place: usize| f64::from((values[place] - values[first]).abs()).sqrt() * closeness(place);
    let others = (0..values.len()).filter(|&place| place != first);
    let rival = others.max_by(|&a, &b| doubt(a).total_cmp(&doubt(b))).expect("the variable has two values");
    let duals = (0..variable.links.len()).map(|link| variable.dual(link));
    let pull: f64 = duals.map(|dual| (dual[first] - dual[rival]).abs()).sum();
    let split = Split { variable: index, last: (values[first] + values[rival]).div_euclid(2) };
    (closeness(rival) * pull * variable.links.len() as f64, split)
}
