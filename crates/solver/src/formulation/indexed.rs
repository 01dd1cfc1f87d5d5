//! A binary for each value of each decision, and an exact price for each combination of a term's
//! scope. `models/indexed.md` has the mathematics.

use stockfront_model::plan::{Assignment, Decision, Space, Term};
use stockfront_model::quantity::Steps;

use super::draft::{Draft, column_of};
use super::values::Values;
use crate::program::Sense::{AtLeast, AtMost, Equal};
use crate::program::{ColumnId, Names, Sum};

/// About the coefficients that [`add_all`] writes.
pub(super) fn nonzeros(space: &Space<'_>) -> f64 {
    let of_term = |term: &Term<'_>| {
        let values: f64 = term.scope().iter().map(|&decision| space.width(decision)).sum();
        term.scope().len() as f64 * space.combinations(term) + 3.0 * values
    };
    let arcs = space.model.decisions().flat_map(|decision| space.model.arcs_into(decision));
    space.model.terms().iter().map(of_term).chain(arcs.map(|arc| 3.0 * space.width(arc.from))).sum()
}

pub(super) fn add_all(draft: &mut Draft<'_>) {
    add_with(draft, &Values::all(draft.space), add_weights);
}

/// The binaries and the arcs, with `add_term` for the columns that price each term.
pub(super) fn add_with(
    draft: &mut Draft<'_>,
    values: &Values,
    mut add_term: impl FnMut(&mut Draft<'_>, &mut Ties<'_>, &mut Assignment),
) {
    let model = &draft.space.model;
    let levels = Levels::add(draft, values);
    let mut scratch = draft.space.ranges.earliest.clone();
    for decision in model.decisions() {
        for term in model.terms_led_by(decision) {
            let mut ties = Ties::new(values, term);
            add_term(draft, &mut ties, &mut scratch);
            ties.add_rows(draft, &levels);
        }
        add_arcs(draft, &levels, decision);
    }
}

/// The binaries `[time >= value]`.
struct Levels<'a> {
    values: &'a Values,
    /// By the column of a decision, its first binary; the others follow.
    first: Vec<usize>,
}

impl<'a> Levels<'a> {
    pub fn add(draft: &mut Draft<'_>, values: &'a Values) -> Self {
        let (space, names) = (draft.space, draft.names);
        let mut first = Vec::new();
        for decision in space.model.decisions() {
            let (role, stage) = (Names::symbol(&space.model, decision), space.model.variable(decision).stage);
            first.push(draft.program.columns.len());
            let rise = |&[below, value]: &[Steps; 2]| {
                draft.program.binary(names.of(format_args!("{role}ge{}", value.0), stage))
                    * (value - below).as_f64()
            };
            let rises: Sum = values[decision].array_windows().map(rise).collect();
            let name = names.of(format_args!("sum{role}"), stage);
            draft.program.row(name, column_of(decision), Equal, rises + space.earliest(decision).as_f64());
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

/// For each value of each decision in a term's scope, the weights in which the decision has that value.
pub(super) struct Ties<'a> {
    pub term: &'a Term<'a>,
    decisions: Vec<Tied<'a>>,
}

/// A decision, its values, and the weights of each.
type Tied<'a> = (Decision, &'a [Steps], Vec<Vec<ColumnId>>);

impl<'a> Ties<'a> {
    fn new(values: &'a Values, term: &'a Term<'a>) -> Self {
        let untied =
            |&decision: &Decision| (decision, &values[decision], vec![Vec::new(); values[decision].len()]);
        Self { term, decisions: term.scope().iter().map(untied).collect() }
    }

    /// Whether each decision has one of its values.
    fn allows(&self, assignment: &Assignment) -> bool {
        self.decisions
            .iter()
            .all(|(decision, values, _)| values.binary_search(&assignment[*decision]).is_ok())
    }

    pub fn tie(&mut self, decision: Decision, value: Steps, weight: ColumnId) {
        for (_, values, by_value) in self.decisions.iter_mut().filter(|(tied, ..)| *tied == decision) {
            by_value[values.partition_point(|&other| other < value)].push(weight);
        }
    }

    /// The weights of a value add up to the binaries' word on that value.
    fn add_rows(self, draft: &mut Draft<'_>, levels: &Levels<'_>) {
        for (index, (decision, values, by_value)) in self.decisions.into_iter().enumerate() {
            let role = match index {
                _ if self.term.is_added() => format!("t{}x{index}", self.term.place()),
                0 | 1 => Names::symbol(&draft.space.model, decision),
                _ => format!("B{}", index - 1),
            };
            for (&value, weights) in values.iter().zip(by_value) {
                let is_value =
                    levels.at_least(decision, value) - levels.at_least(decision, value + Steps::ONE);
                let name = draft.names.of(format_args!("tie{role}is{}", value.0), self.term.stage());
                draft.program.row(name, Sum::from_iter(weights), Equal, is_value);
            }
        }
    }
}

/// One weight for each combination of a term's scope. `scratch` is any assignment.
pub(super) fn add_weights(draft: &mut Draft<'_>, ties: &mut Ties<'_>, scratch: &mut Assignment) {
    let (space, names, program, term) = (draft.space, draft.names, &mut draft.program, ties.term);
    let first = program.columns.len();
    space.each_combination(term, scratch, &mut |values| {
        if !ties.allows(values) {
            return;
        }
        let (value, number) =
            (|place: usize| values[term.scope()[place]].0, program.columns.len() - first + 1);
        // Spelling out many values could make the name too long.
        let role = match term.scope().len() {
            _ if term.is_added() => format!("t{}n{number}", term.place()),
            2 => format!("w{}s{}", value(0), value(1)),
            3 => format!("w{}s{}b{}", value(0), value(1), value(2)),
            _ => format!("w{}s{}n{number}", value(0), value(1)),
        };
        let weight = program.share(names.of(role, term.stage()));
        program.columns[weight.0].cost = term.cost(values);
        term.scope().iter().for_each(|&decision| ties.tie(decision, values[decision], weight));
    });
}

/// `decision` reaches each value that an arc into it asks for; a maximum reaches no other.
fn add_arcs(draft: &mut Draft<'_>, levels: &Levels<'_>, decision: Decision) {
    let (space, model, names) = (draft.space, &draft.space.model, draft.names);
    let stage = model.variable(decision).stage;
    for arc in model.arcs_into(decision) {
        let arrivals = levels.values[arc.from].iter().map(|&value| value + arc.least);
        for value in arrivals.filter(|&value| value > space.earliest(decision)) {
            let name = names.of_arc(format_args!("arc{}", value.0), model.variable(arc.from).stage, stage);
            let asked = levels.at_least(arc.from, value - arc.least);
            draft.program.row(name, levels.at_least(decision, value), AtLeast, asked);
        }
    }
    if model.variable(decision).is_maximum {
        for &value in &levels.values[decision][1..] {
            let asked = model.arcs_into(decision).map(|arc| levels.at_least(arc.from, value - arc.least));
            let name = names.of(format_args!("nodelay{}", value.0), stage);
            draft.program.row(name, levels.at_least(decision, value), AtMost, asked.collect::<Sum>());
        }
    }
}
