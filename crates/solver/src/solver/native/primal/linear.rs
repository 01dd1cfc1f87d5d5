//! The graph near an assignment as a linear program: its rules, and the slopes of its costs.

use super::flow::Rule;
use crate::solver::native::factor::{INBOUND, Kind, SERVICE, Value};
use crate::solver::native::graph::{End, Graph};

/// Difference constraints that imply every rule of the graph, and that `assignment` keeps if it keeps
/// those. The variable after the last is the origin.
pub fn rules(graph: &Graph<'_>, assignment: &[Value]) -> Vec<Rule> {
    let origin = graph.variables.len();
    let mut rules = Vec::new();
    for (index, variable) in graph.variables.iter().enumerate() {
        let range = variable.range();
        rules.push(Rule { from: origin, to: index, lag: *range.start() });
        rules.push(Rule { from: index, to: origin, lag: -range.end() });
    }
    for factor in 0..graph.factors.len() {
        let ends = graph.ends(factor);
        let place = |end: usize| match ends[end] {
            End::Free { variable, .. } => (variable as usize, 0),
            End::Fixed(value) => (origin, value),
        };
        let mut require = |first: usize, second: usize, lag: Value| {
            let ((from, from_offset), (to, to_offset)) = (place(first), place(second));
            rules.push(Rule { from, to, lag: lag + from_offset - to_offset });
        };
        let kind = graph.factors[factor].kind;
        if let Some(span) = kind.span() {
            require(INBOUND, SERVICE, *span.start());
            require(SERVICE, INBOUND, -span.end());
        }
        match kind {
            Kind::Order(lag) => require(0, 1, lag),
            Kind::Maximum => {
                // A maximum is not convex, so the operand that is the later one stays so.
                let value = |end: usize| ends[end].value(|variable| assignment[variable]);
                require(0, 2, 0);
                require(1, 2, 0);
                require(2, usize::from(value(1) > value(0)), 0);
            }
            Kind::Streams(streams, _) => streams.customers.iter().for_each(|&end| require(SERVICE, end, 0)),
            Kind::Coverage(_) | Kind::Tabulated(_) | Kind::General(..) => {}
        }
    }
    rules
}

/// The least assignment at or above `guess` that keeps the [`rules`], if there is one.
pub fn mended(graph: &Graph<'_>, guess: &[Value]) -> Option<Vec<Value>> {
    let (rules, origin) = (rules(graph, guess), guess.len());
    let mut times = [guess, &[0]].concat();
    // Each time has a rule with the origin, so raising ends there at the latest.
    while times[origin] == 0 {
        let mut is_kept = true;
        for &Rule { from, to, lag } in &rules {
            is_kept &= times[to] >= times[from] + lag;
            times[to] = times[to].max(times[from] + lag);
        }
        if is_kept {
            times.pop();
            return Some(times);
        }
    }
    None
}

/// Calls `visit` with each end of a stage's factor and the slope of the cost along it, at `point`.
///
/// The slopes are difference quotients. Under a concave cost the plane through `point` then lies
/// above the cost at every whole step, so a move that lowers the plane lowers the cost.
pub fn slopes(graph: &Graph<'_>, factor: usize, point: &[Value], mut visit: impl FnMut(usize, f64)) {
    let (kind, ends) = (graph.factors[factor].kind, graph.ends(factor));
    let here = kind.cost(|end| point[end]);
    let along = |moving: &[usize]| {
        let after = |step: Value| {
            let in_range = |&end: &usize| {
                let variable = ends[end].variable().map(|variable| &graph.variables[variable]);
                variable.is_some_and(|variable| variable.range().contains(&(point[end] + step)))
            };
            let moved = |end: usize| point[end] + if moving.contains(&end) { step } else { 0 };
            moving.iter().all(in_range).then(|| kind.cost(moved)).filter(|cost| cost.is_finite())
        };
        match (after(-1), after(1)) {
            (Some(below), Some(above)) => Some((above - below) / 2.0),
            _ if here.is_infinite() => None,
            (Some(below), None) => Some(here - below),
            (None, Some(above)) => Some(above - here),
            (None, None) => None,
        }
    };
    // Moving both times together changes little or nothing, and the two slopes must add up to that.
    let (inbound, service) = match (along(&[SERVICE]), along(&[INBOUND, SERVICE])) {
        (Some(service), Some(both)) => (both - service, service),
        (service, both) => {
            let inbound = along(&[INBOUND]).unwrap_or_default();
            (inbound, service.or(both.map(|both| both - inbound)).unwrap_or_default())
        }
    };
    visit(INBOUND, inbound);
    visit(SERVICE, service);
    for maker in SERVICE + 1..ends.len() {
        visit(maker, along(&[maker]).unwrap_or_default());
    }
}
