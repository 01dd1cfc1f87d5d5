//! A problem flattened to whole numbers, rules between them and costs, for a method that knows nothing of our model.
//! `docs/bench.md` describes the file.

use serde::Serialize;
use stockfront_model::plan::{Decision, Event, Shape, StageCost, Times};
use stockfront_model::quantity::Steps;
use stockfront_solver::formulation::Scope;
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

/// The cost of one stage, in each form that it has.
#[derive(Serialize)]
struct FlatCost {
    variables: Vec<usize>,
    table: Option<Table>,
    tuples: Option<Vec<(Vec<i32>, f64)>>,
    root: Option<Root>,
}

/// The cost by the second variable less the first, from `first` upward.
#[derive(Serialize)]
struct Table {
    first: i32,
    values: Vec<f64>,
}

/// `rate * sqrt(sum of the terms)`.
#[derive(Serialize)]
struct Root {
    rate: f64,
    terms: Vec<Term>,
}

/// `weight * |x[plus] - x[minus] + offset|`.
#[derive(Serialize)]
struct Term {
    weight: f64,
    plus: Option<usize>,
    minus: Option<usize>,
    offset: f64,
}

/// The place of a time among the variables.
pub fn place(decision: Decision) -> usize {
    match decision {
        Decision::Inbound(stage) => 2 * stage,
        Decision::Service(stage) => 2 * stage + 1,
    }
}

impl Flat {
    pub fn new(scope: &Scope<'_>, budget: &Budget) -> Result<Self, SolveError> {
        let names = Names::new(scope.network);
        let variable = |decision: Decision| Variable {
            name: match decision {
                Decision::Inbound(stage) => names.inbound(stage),
                Decision::Service(stage) => names.service(stage),
            },
            min: scope.earliest(decision).0,
            max: scope.latest(decision).0,
        };
        let mut flat = Self {
            format: FORMAT,
            time_limit: budget.time_limit.map(|limit| limit.as_secs_f64()),
            gap: budget.gap,
            threads: rayon::current_num_threads(),
            variables: scope.decisions().map(variable).collect(),
            rules: Vec::new(),
            maxima: Vec::new(),
            costs: costs(scope)?,
        };
        scope.stages().for_each(|stage| flat.add_rules(scope, stage));
        Ok(flat)
    }

    fn add_rules(&mut self, scope: &Scope<'_>, stage: usize) {
        let [inbound, service] = [Decision::Inbound(stage), Decision::Service(stage)].map(place);
        let first_arc = self.rules.len();
        for link in &scope.network.nodes()[stage].inputs {
            self.rules.push(Rule {
                from: place(Decision::Service(link.stage)),
                to: inbound,
                lag: link.lag.0,
            });
        }
        if !scope.network.order_delay() && scope.width(Decision::Inbound(stage)) > 1.0 {
            self.maxima.push(Maximum { variable: inbound, rules: (first_arc..self.rules.len()).collect() });
        }
        let (least, most) = differences(scope, stage);
        self.rules.push(Rule { from: service, to: inbound, lag: -most.0 });
        if least > scope.earliest(Decision::Service(stage)) - scope.latest(Decision::Inbound(stage)) {
            self.rules.push(Rule { from: inbound, to: service, lag: least.0 });
        }
    }
}

/// The least and the most `S - SI` of a stage.
fn differences(scope: &Scope<'_>, stage: usize) -> (Steps, Steps) {
    let (inbound, service) = (Decision::Inbound(stage), Decision::Service(stage));
    let allowance = StageCost::new(scope.network, stage).allowance();
    (
        allowance.least.max(scope.earliest(service) - scope.latest(inbound)),
        allowance.most.min(scope.latest(service) - scope.earliest(inbound)),
    )
}

fn costs(scope: &Scope<'_>) -> Result<Vec<FlatCost>, SolveError> {
    let has_table = |stage: usize| {
        matches!(StageCost::new(scope.network, stage).shape(), Shape::Root { .. } | Shape::Table { .. })
    };
    let tuples: f64 =
        scope.stages().filter(|&stage| !has_table(stage)).map(|stage| scope.combinations(stage)).sum();
    let mut times = scope.ranges.earliest.clone();
    let of_stage = |stage: usize| {
        let cost = StageCost::new(scope.network, stage);
        let flat = FlatCost {
            variables: cost.decisions().into_iter().map(place).collect(),
            table: has_table(stage).then(|| table(scope, stage, &mut times)),
            tuples: (!has_table(stage) && tuples <= MOST_TUPLES).then(|| listed(scope, stage, &mut times)),
            root: root(cost),
        };
        if flat.table.is_none() && flat.tuples.is_none() && flat.root.is_none() {
            return Err(SolveError::Refused(format!(
                "the stages with streams have {tuples:.1e} combinations of times, and a flat file lists at most {MOST_TUPLES:.0e}; use a larger time step"
            )));
        }
        Ok(flat)
    };
    scope.stages().map(of_stage).collect()
}

fn table(scope: &Scope<'_>, stage: usize, times: &mut Times) -> Table {
    let (cost, (least, most)) = (StageCost::new(scope.network, stage), differences(scope, stage));
    let (first_inbound, first_service) =
        (scope.earliest(Decision::Inbound(stage)), scope.earliest(Decision::Service(stage)));
    let price = |difference: Steps| {
        times.inbound[stage] = first_inbound.max(first_service - difference);
        times.service[stage] = times.inbound[stage] + difference;
        cost.cost(times)
    };
    Table { first: least.0, values: least.through(most).map(price).collect() }
}

fn listed(scope: &Scope<'_>, stage: usize, times: &mut Times) -> Vec<(Vec<i32>, f64)> {
    let (cost, mut tuples) = (StageCost::new(scope.network, stage), Vec::new());
    let decisions = cost.decisions();
    scope.each_combination(&decisions, times, &mut |times| {
        tuples.push((decisions.iter().map(|&decision| times[decision].0).collect(), cost.cost(times)));
    });
    tuples
}

fn root(cost: StageCost<'_>) -> Option<Root> {
    let term = |weight: f64, a: Event, b: Event| Term {
        weight,
        plus: a.decision.map(place),
        minus: b.decision.map(place),
        offset: a.offset - b.offset,
    };
    match cost.shape() {
        Shape::Root { rate } => {
            Some(Root { rate, terms: cost.terms().map(|it| term(1.0, it.a, it.b)).collect() })
        }
        Shape::Streams { rate } => {
            Some(Root { rate, terms: cost.terms().map(|it| term(it.weight, it.a, it.b)).collect() })
        }
        Shape::Table { .. } | Shape::Joint { .. } => None,
    }
}
