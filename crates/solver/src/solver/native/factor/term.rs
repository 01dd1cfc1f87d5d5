//! The factor for each shape of term.

use stockfront_model::plan::{Decision, Model, Shape, Term};

use super::{Coverage, Effort, General, Kind, Streams, Tabulated};

/// What the messages of a term need, worked out once. The factor also keeps the term's span.
pub trait TermFactor: Sync {
    fn kind(&self) -> Kind<'_>;

    /// The decisions at its ends.
    fn ends<'s>(&'s self, term: &'s Term<'_>) -> &'s [Decision] {
        term.scope()
    }

    /// The pairs of its ends that it keeps in order, so that an arc between them without a lag needs no factor.
    fn held_arcs(&self) -> Vec<(Decision, Decision)> {
        Vec::new()
    }
}

pub fn factor_of<'a>(model: &Model<'a>, term: &Term<'a>) -> Box<dyn TermFactor + 'a> {
    let span = model.span_of(term);
    match term.shape() {
        Shape::Root { rate } => Box::new(Coverage::new(span, rate)),
        Shape::Table { rate, table } => Box::new(Tabulated::new(rate, table, span)),
        Shape::Streams { rate } => Box::new(Streams::new(model, term, rate)),
        Shape::Any { rate, function } => Box::new(General::new(rate, function, span)),
    }
}

impl TermFactor for Coverage {
    fn kind(&self) -> Kind<'_> {
        Kind::Coverage(*self)
    }
}

impl TermFactor for Tabulated {
    fn kind(&self) -> Kind<'_> {
        Kind::Tabulated(self)
    }
}

impl TermFactor for General<'_> {
    fn kind(&self) -> Kind<'_> {
        Kind::General(self, Effort::LEAST)
    }
}

impl TermFactor for Streams {
    fn kind(&self) -> Kind<'_> {
        Kind::Streams(self, Effort::LEAST)
    }

    fn ends<'s>(&'s self, _: &'s Term<'_>) -> &'s [Decision] {
        &self.decisions
    }

    fn held_arcs(&self) -> Vec<(Decision, Decision)> {
        self.customers.iter().map(|&end| (self.decisions[super::SERVICE], self.decisions[end])).collect()
    }
}
