//! A binary for each value of each time, and an exact price for each combination of a stage's
//! times. `models/indexed.md` has the mathematics.

use std::fmt::Write;

use super::draft::{Draft, column_of};
use super::scope::Scope;
use crate::plan::{Decision, StageCost, Times};
use crate::program::Sense::{AtLeast, AtMost, Equal};
use crate::program::{ColumnId, Sum};
use crate::quantity::Steps;

/// About the coefficients that [`add_all`] writes.
pub(super) fn nonzeros(scope: &Scope<'_>) -> f64 {
    let of_stage = |stage: usize| {
        let decisions = scope.priced_by(stage);
        let values: f64 = decisions.iter().map(|&decision| scope.width(decision)).sum();
        let inputs = scope.network.nodes()[stage].inputs.iter();
        let arcs: f64 = inputs.map(|link| scope.width(Decision::Service(link.stage))).sum();
        decisions.len() as f64 * scope.combinations(stage) + 3.0 * (values + arcs)
    };
    scope.stages().map(of_stage).sum()
}

pub(super) fn add_all(draft: &mut Draft<'_>) {
    let scope = draft.scope;
    let levels = Levels::add(draft);
    let mut times = scope.ranges.earliest.clone();
    for stage in scope.stages() {
        add_weights(draft, &levels, stage, &mut times);
        add_arcs(draft, &levels, stage);
    }
}

/// The binaries `[time >= value]`.
struct Levels<'a> {
    scope: &'a Scope<'a>,
    /// By the column of a decision, its first binary; the others follow.
    first: Vec<usize>,
}

impl<'a> Levels<'a> {
    fn add(draft: &mut Draft<'a>) -> Self {
        let (scope, names) = (draft.scope, draft.names);
        let mut first = Vec::new();
        for decision in scope.decisions() {
            let (role, stage) = role_and_stage(decision);
            let earliest = scope.earliest(decision);
            first.push(draft.program.columns.len());
            let binaries: Sum = ((earliest + Steps::ONE).through(scope.latest(decision)))
                .map(|value| draft.program.binary(names.of(format_args!("{role}ge{}", value.0), stage)))
                .collect();
            let name = names.of(format_args!("sum{role}"), stage);
            draft.program.row(name, column_of(decision), Equal, binaries + earliest.as_f64());
        }
        Self { scope, first }
    }

    /// `[decision >= value]`, which is a constant outside the decision's range.
    fn at_least(&self, decision: Decision, value: Steps) -> Sum {
        let above = value - self.scope.earliest(decision);
        if above <= Steps::ZERO {
            1.0.into()
        } else if value > self.scope.latest(decision) {
            0.0.into()
        } else {
            ColumnId(self.first[column_of(decision).0] + above.0 as usize - 1).into()
        }
    }
}

fn role_and_stage(decision: Decision) -> (&'static str, usize) {
    match decision {
        Decision::Inbound(stage) => ("SI", stage),
        Decision::Service(stage) => ("S", stage),
    }
}

/// One weight for each combination of the times that price `stage`. Those in which a time has some
/// value add up to the binaries' word on that value.
fn add_weights(draft: &mut Draft<'_>, levels: &Levels<'_>, stage: usize, times: &mut Times) {
    let (scope, names, program) = (draft.scope, draft.names, &mut draft.program);
    let cost = StageCost::new(scope.network, stage);
    let decisions = scope.priced_by(stage);
    let mut weights: Vec<Vec<Vec<ColumnId>>> =
        decisions.iter().map(|&decision| vec![Vec::new(); scope.width(decision) as usize]).collect();
    let first = program.columns.len();
    scope.each_combination(&decisions, times, &mut |times| {
        let mut role = format!("w{}s{}", times.inbound[stage].0, times.service[stage].0);
        // Spelling out the times of many by-products could make the name too long.
        let _ = match decisions[2..] {
            [] => Ok(()),
            [source] => write!(role, "b{}", times[source].0),
            _ => write!(role, "n{}", program.columns.len() - first + 1),
        };
        let weight = program.share(names.of(role, stage));
        program.columns[weight.0].cost = cost.cost(times);
        for (&decision, by_value) in decisions.iter().zip(&mut weights) {
            by_value[(times[decision] - scope.earliest(decision)).0 as usize].push(weight);
        }
    });
    for (index, (&decision, by_value)) in decisions.iter().zip(weights).enumerate() {
        let role = if index < 2 { role_and_stage(decision).0.to_owned() } else { format!("B{}", index - 1) };
        for (value, weights) in scope.earliest(decision).through(scope.latest(decision)).zip(by_value) {
            let is_value = levels.at_least(decision, value) - levels.at_least(decision, value + Steps::ONE);
            let name = names.of(format_args!("tie{role}is{}", value.0), stage);
            program.row(name, Sum::from_iter(weights), Equal, is_value);
        }
    }
}

/// `SI` reaches each value that an input's `S` plus its lag reaches; without order delays, no other.
fn add_arcs(draft: &mut Draft<'_>, levels: &Levels<'_>, stage: usize) {
    let (scope, names) = (draft.scope, draft.names);
    let (inbound, inputs) = (Decision::Inbound(stage), &scope.network.nodes()[stage].inputs);
    let first = scope.earliest(inbound) + Steps::ONE;
    for link in inputs {
        let supply = Decision::Service(link.stage);
        for value in first.through(scope.latest(supply) + link.lag) {
            let name = names.of_arc(format_args!("arc{}", value.0), link.stage, stage);
            draft.program.row(
                name,
                levels.at_least(inbound, value),
                AtLeast,
                levels.at_least(supply, value - link.lag),
            );
        }
    }
    if !scope.network.order_delay() {
        for value in first.through(scope.latest(inbound)) {
            let reached: Sum = inputs
                .iter()
                .map(|link| levels.at_least(Decision::Service(link.stage), value - link.lag))
                .collect();
            let name = names.of(format_args!("nodelay{}", value.0), stage);
            draft.program.row(name, levels.at_least(inbound, value), AtMost, reached);
        }
    }
}
