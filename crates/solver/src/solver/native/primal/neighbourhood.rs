//! Large neighbourhood search: some variables are solved exactly, with all others held.

use crate::solver::native::factor::Value;
use crate::solver::native::graph::{End, Graph, Time};
use crate::solver::native::outcome::Goal;
use crate::solver::native::search::Search;
use crate::solver::native::variable::Variable;

/// Improves `assignment` at the variables of `region`, which ascend. Each may take its `values`, among
/// them its present one. The search has `work` to spend, and keeps the best that it has by then.
pub fn improve(
    graph: &Graph<'_>,
    assignment: &mut [Value],
    region: &[usize],
    values: impl Fn(usize) -> Vec<Value>,
    search: &mut Search,
    work: u64,
) {
    let mut part = Graph::default();
    part.variables.extend(region.iter().map(|&variable| {
        let values = values(variable);
        let own_costs = vec![0.0; values.len()];
        Variable::new(variable, values, own_costs)
    }));
    let links = region.iter().flat_map(|&variable| &graph.variables[variable].links);
    let mut factors: Vec<usize> = links.map(|link| link.factor as usize).collect();
    factors.sort_unstable();
    factors.dedup();
    for factor in factors {
        let time = |end: &End| match end.variable().map(|variable| region.binary_search(&variable)) {
            Some(Ok(place)) => Time::Variable(place),
            _ => Time::Fixed(end.value(|variable| assignment[variable])),
        };
        let times: Vec<Time> = graph.ends(factor).iter().map(time).collect();
        part.add_factor(graph.factors[factor].kind, 0.0, &times);
    }
    let start: Vec<Value> = region.iter().map(|&variable| assignment[variable]).collect();
    let cost = part.cost(&start);
    let settings = search.context.settings();
    let goal = Goal {
        cutoff: f64::INFINITY,
        absolute: settings.neighbourhood_tolerance * cost,
        relative: 0.0,
        rounding: f64::INFINITY,
    };
    let solved = search.within(work, |search| search.solve(part, start, goal));
    if solved.cost < cost {
        for (&variable, value) in region.iter().zip(solved.best) {
            assignment[variable] = value;
        }
    }
}
