//! A program in the making: the columns of the times, and the rules of `paper` and `compact`.

use stockfront_model::plan::{Decision, Difference, Event, Space};

use crate::program::Sense::{AtLeast, AtMost, Equal};
use crate::program::{ColumnId, Domain, Names, Program, Sum};

pub(super) struct Draft<'a> {
    pub space: &'a Space<'a>,
    pub names: &'a Names,
    pub program: Program,
    imposed_big_m: Option<f64>,
    /// The largest big M that a row has needed so far.
    pub needed_big_m: f64,
}

/// The decisions are the first columns of every model.
pub(super) fn column_of(decision: Decision) -> ColumnId {
    ColumnId(decision.index())
}

pub(super) fn time_of(event: Event) -> Sum {
    event.decision.map(column_of).into_iter().collect::<Sum>() + event.offset
}

/// The earliest that `arc` allows its second end.
fn arrival(arc: &Difference) -> Event {
    Event { decision: Some(arc.from), offset: arc.least.as_f64() }
}

/// `1 - binary`.
pub(super) fn not(binary: ColumnId) -> Sum {
    Sum::from(1.0) - binary
}

impl<'a> Draft<'a> {
    pub fn new(space: &'a Space<'a>, names: &'a Names, imposed_big_m: Option<f64>) -> Self {
        let mut program = Program::default();
        for decision in space.model.decisions() {
            let name = names.decision(&space.model, decision);
            let (earliest, latest) = (space.earliest(decision), space.latest(decision));
            let time = program.column(name, Domain::Integer, earliest.as_f64(), latest.as_f64());
            program.start(time, space.start[decision].as_f64());
        }
        Self { space, names, program, imposed_big_m, needed_big_m: 0.0 }
    }

    /// Adds `excess <= M * off`, where `excess` is never above `most`.
    pub fn unless(&mut self, name: String, excess: Sum, most: f64, off: Sum) {
        let needed = most.max(0.0);
        self.needed_big_m = self.needed_big_m.max(needed);
        self.program.row(name, excess, AtMost, off * self.imposed_big_m.unwrap_or(needed));
    }

    /// The rules of a plan that the columns' bounds do not hold already.
    pub fn add_rules(&mut self) {
        let (model, names) = (&self.space.model, self.names);
        for decision in model.decisions() {
            let (variable, column) = (model.variable(decision), column_of(decision));
            for span in model.spans_from(decision) {
                let coverage = Sum::from(column) + span.most.as_f64() - column_of(span.to);
                self.program.row(names.of("lead", variable.stage), &coverage, AtLeast, 0.0);
                if span.has_least() {
                    let most = span.most - span.least;
                    self.program.row(names.of("cover", variable.stage), coverage, AtMost, most.as_f64());
                }
            }
            for arc in model.arcs_into(decision) {
                let name = names.of_arc("arc", model.variable(arc.from).stage, variable.stage);
                self.program.row(name, column, AtLeast, time_of(arrival(arc)));
            }
            if variable.is_maximum && self.space.width(decision) > 1.0 {
                self.forbid_delay(decision);
            }
        }
    }

    /// A maximum is at most one of its lower bounds, which a binary picks.
    fn forbid_delay(&mut self, maximum: Decision) {
        let (space, model, names) = (self.space, &self.space.model, self.names);
        let (stage, min) = (model.variable(maximum).stage, model.variable(maximum).min);
        let inbound = Event { decision: Some(maximum), offset: 0.0 };
        let by_supplier = |arc: &Difference| (Some(model.variable(arc.from).stage), arrival(arc));
        let mut bounds: Vec<(Option<usize>, Event)> = model.arcs_into(maximum).map(by_supplier).collect();
        if model.arcs_into(maximum).all(|arc| space.earliest(arc.from) + arc.least < min) {
            bounds.push((None, Event { decision: None, offset: min.as_f64() }));
        }
        let (mut picks, mut unpicked) = (Vec::new(), true);
        for &(supplier, bound) in &bounds {
            let name =
                |role| supplier.map_or_else(|| names.of(role, stage), |from| names.of_arc(role, from, stage));
            let delay = time_of(inbound) - time_of(bound);
            if bounds.len() == 1 {
                return self.program.row(name("nodelay"), delay, AtMost, 0.0);
            }
            let last = self.program.binary(name("last"));
            let picked = self.program.at_start(&delay) == 0.0 && std::mem::take(&mut unpicked);
            self.program.start(last, picked);
            self.unless(name("nodelay"), delay, space.difference(inbound, bound).most, not(last));
            picks.push(last);
        }
        self.program.row(names.of("onelast", stage), Sum::from_iter(picks), Equal, 1.0);
    }
}
