//! A binary for each value of each time, and an exact price for each combination of a stage's
//! times. `models/indexed.md` has the mathematics.

use std::fmt::Write;

use stockfront_model::plan::{Decision, StageCost, Times};
use stockfront_model::quantity::Steps;

use super::draft::{Draft, column_of};
use super::scope::Scope;
use super::values::Values;
use crate::program::Sense::{AtLeast, AtMost, Equal};
use crate::program::{ColumnId, Sum};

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
    let values = Values::all(scope);
    let levels = Levels::add(draft, &values);
    let mut times = scope.ranges.earliest.clone();
    for stage in scope.stages() {
        let mut ties = Ties::new(scope, &values, stage);
        add_weights(draft, &mut ties, stage, &mut times);
        ties.add_rows(draft, &levels);
        add_arcs(draft, &levels, stage);
    }
}

/// The binaries `[time >= value]`.
pub(super) struct Levels<'a> {
    values: &'a Values,
    /// By the column of a decision, its first binary; the others follow.
    first: Vec<usize>,
}

impl<'a> Levels<'a> {
    pub fn add(draft: &mut Draft<'_>, values: &'a Values) -> Self {
        let (scope, names) = (draft.scope, draft.names);
        let mut first = Vec::new();
        for decision in scope.decisions() {
            let (role, stage) = role_and_stage(decision);
            first.push(draft.program.columns.len());
            let rise = |&[below, value]: &[Steps; 2]| {
                draft.program.binary(names.of(format_args!("{role}ge{}", value.0), stage))
                    * (value - below).as_f64()
            };
            let rises: Sum = values[decision].array_windows().map(rise).collect();
            let name = names.of(format_args!("sum{role}"), stage);
            draft.program.row(name, column_of(decision), Equal, rises + scope.earliest(decision).as_f64());
        }
        Self { values, first }
    }

    /// `[decision >= value]`, which is a constant outside the decision's range.
    fn at_least(&self, decision: Decision, value: Steps) -> Sum {
        match self.values[decision].partition_point(|&other| other < value) {
            0 => 1.0.into(),
            below if below == self.values[decision].len() => 0.0.into(),
            below => ColumnId(self.first[column_of(decision).0] + below - 1).into(),
        }
    }
}

fn role_and_stage(decision: Decision) -> (&'static str, usize) {
    match decision {
        Decision::Inbound(stage) => ("SI", stage),
        Decision::Service(stage) => ("S", stage),
    }
}

/// For each value of each time that prices a stage, the weights in which the time has that value.
pub(super) struct Ties<'a> {
    stage: usize,
    times: Vec<TiedTime<'a>>,
}

/// A time, its values, and the weights of each.
type TiedTime<'a> = (Decision, &'a [Steps], Vec<Vec<ColumnId>>);

impl<'a> Ties<'a> {
    pub fn new(scope: &Scope<'_>, values: &'a Values, stage: usize) -> Self {
        let untied = |time: Decision| (time, &values[time], vec![Vec::new(); values[time].len()]);
        Self { stage, times: scope.priced_by(stage).into_iter().map(untied).collect() }
    }

    /// Whether each of the stage's times has one of its values.
    fn allows(&self, times: &Times) -> bool {
        self.times.iter().all(|(time, values, _)| values.binary_search(&times[*time]).is_ok())
    }

    pub fn tie(&mut self, decision: Decision, value: Steps, weight: ColumnId) {
        for (_, values, by_value) in self.times.iter_mut().filter(|(time, ..)| *time == decision) {
            by_value[values.partition_point(|&other| other < value)].push(weight);
        }
    }

    /// The weights of a value add up to the binaries' word on that value.
    pub fn add_rows(self, draft: &mut Draft<'_>, levels: &Levels<'_>) {
        for (index, (decision, values, by_value)) in self.times.into_iter().enumerate() {
            let role =
                if index < 2 { role_and_stage(decision).0.to_owned() } else { format!("B{}", index - 1) };
            for (&value, weights) in values.iter().zip(by_value) {
                let is_value =
                    levels.at_least(decision, value) - levels.at_least(decision, value + Steps::ONE);
                let name = draft.names.of(format_args!("tie{role}is{}", value.0), self.stage);
                draft.program.row(name, Sum::from_iter(weights), Equal, is_value);
            }
        }
    }
}

/// One weight for each combination of the times that price `stage`.
pub(super) fn add_weights(draft: &mut Draft<'_>, ties: &mut Ties<'_>, stage: usize, times: &mut Times) {
    let (scope, names, program) = (draft.scope, draft.names, &mut draft.program);
    let cost = StageCost::new(scope.network, stage);
    let decisions = scope.priced_by(stage);
    let first = program.columns.len();
    scope.each_combination(&decisions, times, &mut |times| {
        if !ties.allows(times) {
            return;
        }
        let mut role = format!("w{}s{}", times.inbound[stage].0, times.service[stage].0);
        // Spelling out the times of many by-products could make the name too long.
        let _ = match decisions[2..] {
            [] => Ok(()),
            [source] => write!(role, "b{}", times[source].0),
            _ => write!(role, "n{}", program.columns.len() - first + 1),
        };
        let weight = program.share(names.of(role, stage));
        program.columns[weight.0].cost = cost.cost(times);
        decisions.iter().for_each(|&decision| ties.tie(decision, times[decision], weight));
    });
}

/// `SI` reaches each value that an input's `S` plus its lag reaches; without order delays, no other.
pub(super) fn add_arcs(draft: &mut Draft<'_>, levels: &Levels<'_>, stage: usize) {
    let (scope, names) = (draft.scope, draft.names);
    let (inbound, inputs) = (Decision::Inbound(stage), &scope.network.nodes()[stage].inputs);
    for link in inputs {
        let supply = Decision::Service(link.stage);
        let arrivals = levels.values[supply].iter().map(|&value| value + link.lag);
        for value in arrivals.filter(|&value| value > scope.earliest(inbound)) {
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
        for &value in &levels.values[inbound][1..] {
            let reached: Sum = inputs
                .iter()
                .map(|link| levels.at_least(Decision::Service(link.stage), value - link.lag))
                .collect();
            let name = names.of(format_args!("nodelay{}", value.0), stage);
            draft.program.row(name, levels.at_least(inbound, value), AtMost, reached);
        }
    }
}
