//! A problem flattened to whole numbers, rules between them and costs, for a method that knows nothing of our model.
//! `docs/bench.md` describes the file.

use serde::Serialize;
use stockfront_model::plan::{Assignment, Decision, Difference, Shape, Space, Term, Window};
use stockfront_model::quantity::Steps;
use stockfront_solver::program::Names;
use stockfront_solver::solver::{Budget, SolveError};

/// The version of the file.
const FORMAT: u32 = 1;
/// All stages together list no more combinations than this, which make some 100 MB of JSON.
const MOST_TUPLES: f64 = 3e6;

#[derive(Serialize)]
pub struct Flat {
    format: u32,
    time_limit: Option<f64>,
    gap: f64,
    threads: usize,
    variables: Vec<Variable>,
    rules: Vec<Rule>,
    maxima: Vec<Maximum>,
    costs: Vec<FlatCost>,
}

#[derive(Serialize)]
struct Variable {
    name: String,
    min: i32,
    max: i32,
}

/// `x[to] >= x[from] + lag`.
#[derive(Clone, Copy, Serialize)]
struct Rule {
    from: usize,
    to: usize,
    lag: i32,
}

/// The variable is at its `min`, or one of the `rules`, given by their places, holds with equality.
#[derive(Serialize)]
struct Maximum {
    variable: usize,
    rules: Vec<usize>,
}

/// One term of the cost, in each form that it has.
#[derive(Serialize)]
struct FlatCost {
    variables: Vec<usize>,
    table: Option<ByDifference>,
    tuples: Option<Vec<(Vec<i32>, f64)>>,
    root: Option<Root>,
}

/// The cost by the second variable less the first, from `first` upward.
#[derive(Serialize)]
struct ByDifference {
    first: i32,
    values: Vec<f64>,
}

/// `rate * sqrt(sum of the terms)`.
#[derive(Serialize)]
struct Root {
    rate: f64,
    terms: Vec<Distance>,
}

/// `weight * |x[plus] - x[minus] + offset|`.
#[derive(Serialize)]
struct Distance {
    weight: f64,
    plus: Option<usize>,
    minus: Option<usize>,
    offset: f64,
}

impl Flat {
    pub fn new(space: &Space<'_>, budget: &Budget) -> Result<Self, SolveError> {
        let names = Names::new(space.model.network());
        let variable = |decision: Decision| Variable {
            name: names.decision(&space.model, decision),
            min: space.earliest(decision).0,
            max: space.latest(decision).0,
        };
        let mut flat = Self {
            format: FORMAT,
            time_limit: budget.time_limit.map(|limit| limit.as_secs_f64()),
            gap: budget.gap,
            threads: rayon::current_num_threads(),
            variables: space.model.decisions().map(variable).collect(),
            rules: Vec::new(),
            maxima: Vec::new(),
            costs: costs(space)?,
        };
        space.model.decisions().for_each(|decision| flat.add_rules(space, decision));
        Ok(flat)
    }

    fn add_rules(&mut self, space: &Space<'_>, decision: Decision) {
        let rule = |from: Decision, to: Decision, lag: Steps| Rule {
            from: from.index(),
            to: to.index(),
            lag: lag.0,
        };
        let first_arc = self.rules.len();
        self.rules.extend(space.model.arcs_into(decision).map(|arc| rule(arc.from, arc.to, arc.least)));
        if space.model.variable(decision).is_maximum && space.width(decision) > 1.0 {
            self.maxima
                .push(Maximum { variable: decision.index(), rules: (first_arc..self.rules.len()).collect() });
        }
        for span in space.model.spans_from(decision) {
            let Difference { from, to, least, most } = within_ranges(space, *span);
            self.rules.push(rule(to, from, Steps::ZERO - most));
            if least > space.earliest(to) - space.latest(from) {
                self.rules.push(rule(from, to, least));
            }
        }
    }
}

/// A span, narrowed to what the ranges of its ends allow.
fn within_ranges(space: &Space<'_>, span: Difference) -> Difference {
    let (from, to) = (Some(span.from), Some(span.to));
    Difference { least: Steps::ZERO - space.most_ahead(from, to), most: space.most_ahead(to, from), ..span }
}

fn costs(space: &Space<'_>) -> Result<Vec<FlatCost>, SolveError> {
    let terms = space.model.terms();
    let has_table = |term: &Term<'_>| matches!(term.shape(), Shape::Root { .. } | Shape::Table { .. });
    let tuples: f64 = terms.iter().filter(|term| !has_table(term)).map(|term| space.combinations(term)).sum();
    let mut scratch = space.ranges.earliest.clone();
    let flatten = |term: &Term<'_>| {
        let flat = FlatCost {
            variables: term.scope().iter().map(|decision| decision.index()).collect(),
            table: has_table(term).then(|| table(space, term, &mut scratch)),
            tuples: (!has_table(term) && tuples <= MOST_TUPLES).then(|| listed(space, term, &mut scratch)),
            root: root(term),
        };
        if flat.table.is_none() && flat.tuples.is_none() && flat.root.is_none() {
            return Err(SolveError::Refused(format!(
                "the stages with streams have {tuples:.1e} combinations of times, and a flat file lists at most {MOST_TUPLES:.0e}; use a larger time step"
            )));
        }
        Ok(flat)
    };
    terms.iter().map(flatten).collect()
}

fn table(space: &Space<'_>, term: &Term<'_>, scratch: &mut Assignment) -> ByDifference {
    let Difference { from, to, least, most } = within_ranges(space, space.model.span_of(term));
    let price = |difference: Steps| {
        scratch[from] = space.earliest(from).max(space.earliest(to) - difference);
        scratch[to] = scratch[from] + difference;
        term.cost(scratch)
    };
    ByDifference { first: least.0, values: least.through(most).map(price).collect() }
}

fn listed(space: &Space<'_>, term: &Term<'_>, scratch: &mut Assignment) -> Vec<(Vec<i32>, f64)> {
    let mut tuples = Vec::new();
    space.each_combination(term, scratch, &mut |values| {
        tuples.push((term.scope().iter().map(|&decision| values[decision].0).collect(), term.cost(values)));
    });
    tuples
}

fn root(term: &Term<'_>) -> Option<Root> {
    let distance = |Window { weight, a, b }: Window| Distance {
        weight,
        plus: a.decision.map(Decision::index),
        minus: b.decision.map(Decision::index),
        offset: a.offset - b.offset,
    };
    match term.shape() {
        Shape::Root { rate } => {
            let unweighted = term.windows().map(|window| distance(Window { weight: 1.0, ..window }));
            Some(Root { rate, terms: unweighted.collect() })
        }
        Shape::Streams { rate } => Some(Root { rate, terms: term.windows().map(distance).collect() }),
        Shape::Table { .. } | Shape::Any { .. } => None,
    }
}
