//! The binaries of `indexed`, with a *layer* for each chord of a square root in place of a weight for
//! each pair of times, after Zach, Häne and Pollefeys (2014). `models/layered.md` has the mathematics.

use std::ops::RangeInclusive;

use stockfront_model::plan::{Difference, Space};
use stockfront_model::quantity::Steps;

use super::chords::Chords;
use super::draft::Draft;
use super::indexed::{self, Ties};
use super::values::{Values, within};
use super::variance::Variance;
use crate::program::Sense::Equal;
use crate::program::{ColumnId, Sum};

/// The ratio of neighbouring breakpoints before any refinement. A chord then misses by under 6%.
const FIRST_RATIO: f64 = 4.0;

/// The breakpoints to start from.
pub(super) fn first_chords(variance: &Variance) -> Chords {
    let powers = std::iter::successors(Some(1.0), |power| Some(power * FIRST_RATIO));
    Chords::through(variance.span, powers.take_while(|&power| power < variance.span.most).collect())
}

/// About the coefficients that [`add_all`] writes, given each root and the number of its breakpoints.
pub(super) fn nonzeros(space: &Space<'_>, roots: &[(&Variance, usize)]) -> f64 {
    /// A layer has an entry, a step and an exit for each time, each in two rows.
    const PER_LAYER_AND_TIME: f64 = 3.0;
    let saved = |&(variance, breakpoints): &(&Variance, usize)| {
        let term = variance.term(space);
        let times: f64 = term.scope().iter().map(|&time| space.width(time)).sum();
        (2.0 * space.combinations(term) - PER_LAYER_AND_TIME * times * breakpoints as f64).max(0.0)
    };
    indexed::nonzeros(space) - roots.iter().map(saved).sum::<f64>()
}

/// The terms of `roots`, which ascend, get layers. The others keep the weights of `indexed`.
pub(super) fn add_all(draft: &mut Draft<'_>, values: &Values, roots: &[(Variance, Chords)]) {
    let (space, mut roots) = (draft.space, roots.iter().peekable());
    indexed::add_with(draft, values, |draft, ties, scratch| {
        match roots.next_if(|(variance, _)| variance.term(space).place() == ties.term.place()) {
            None => indexed::add_weights(draft, ties, scratch),
            Some((variance, chords)) => {
                pieces(space, values, variance, chords).for_each(|piece| piece.add(draft, ties))
            }
        }
    });
}

/// The most by which a stage's layers lie under its root.
pub(super) fn worst_error(space: &Space<'_>, values: &Values, variance: &Variance, chords: &Chords) -> f64 {
    let layers = pieces(space, values, variance, chords).filter(|piece| !piece.is_listed());
    layers.map(|piece| Chords::error_between(piece.chord, true)).fold(0.0, f64::max)
}

/// The pairs of a stage's times whose coverage lies under one chord.
struct Piece<'a> {
    stage: usize,
    weight: f64,
    /// The two breakpoints.
    chord: [f64; 2],
    /// The second breakpoint belongs to the next piece, if there is one.
    coverages: RangeInclusive<Steps>,
    /// From `SI` to `S`. The coverage is `SI + span.most - S`.
    span: Difference,
    /// The values that `SI` and `S` can have here.
    inbound: &'a [Steps],
    service: &'a [Steps],
}

fn pieces<'a>(
    space: &'a Space<'_>,
    values: &'a Values,
    variance: &'a Variance,
    chords: &'a Chords,
) -> impl Iterator<Item = Piece<'a>> {
    let (stage, weight) = (variance.stage, variance.weight);
    let span = space.model.span_of(variance.term(space));
    let (inbound, service) = (span.from, span.to);
    let piece = move |&chord: &[f64; 2]| {
        let least = Steps(chord[0].ceil() as i32);
        let most = Steps(chord[1].ceil() as i32 - i32::from(chord[1] < variance.span.most));
        Piece {
            stage,
            weight,
            chord,
            coverages: least..=most,
            span,
            inbound: within(
                &values[inbound],
                space.earliest(service) + least - span.most..=space.latest(service) + most - span.most,
            ),
            service: within(
                &values[service],
                space.earliest(inbound) + span.most - most..=space.latest(inbound) + span.most - least,
            ),
        }
    };
    chords.points().array_windows().map(piece)
}

impl Piece<'_> {
    fn add(&self, draft: &mut Draft<'_>, ties: &mut Ties<'_>) {
        if self.is_listed() { self.add_weights(draft, ties) } else { self.add_layer(draft, ties) }
    }

    /// The values of `S` that go with one of `SI`.
    fn services(&self, inbound: Steps) -> &[Steps] {
        let ready = inbound + self.span.most;
        within(self.service, ready - *self.coverages.end()..=ready - *self.coverages.start())
    }

    /// Whether an exact weight for each pair takes no more columns than a layer.
    fn is_listed(&self) -> bool {
        let pairs: usize = self.inbound.iter().map(|&inbound| self.services(inbound).len()).sum();
        pairs <= self.inbound.len() + 2 * self.service.len()
    }

    fn add_weights(&self, draft: &mut Draft<'_>, ties: &mut Ties<'_>) {
        for &inbound in self.inbound {
            for &service in self.services(inbound) {
                let root = (inbound + self.span.most - service).as_f64().sqrt();
                let weight = self.column(draft, format!("w{}s{}", inbound.0, service.0), root);
                ties.tie(self.span.from, inbound, weight);
                ties.tie(self.span.to, service, weight);
            }
        }
    }

    /// A path through the values of `S`. A share enters it at the latest that its `SI` allows, pays the
    /// chord's slope for each step to an earlier one, and leaves where the stage quotes. A layer is named
    /// by its least coverage, so that its columns keep their names when a breakpoint is added.
    fn add_layer(&self, draft: &mut Draft<'_>, ties: &mut Ties<'_>) {
        let layer = self.coverages.start().0;
        let slope = (self.chord[0].sqrt() + self.chord[1].sqrt()).recip();
        let mut arrivals = vec![Vec::new(); self.service.len()];
        for &inbound in self.inbound {
            let Some(&service) = self.services(inbound).last() else { continue };
            let coverage = (inbound + self.span.most - service).as_f64();
            let root = self.chord[0].sqrt() + slope * (coverage - self.chord[0]);
            let entry = self.column(draft, format!("l{layer}in{}", inbound.0), root);
            ties.tie(self.span.from, inbound, entry);
            arrivals[self.service.partition_point(|&other| other < service)].push(entry);
        }
        for (place, &service) in self.service.iter().enumerate().rev() {
            let role = |role: &str| format!("l{layer}{role}{}", service.0);
            let exit = self.column(draft, role("out"), 0.0);
            ties.tie(self.span.to, service, exit);
            let mut leaving = Sum::from(exit);
            if let Some(below) = place.checked_sub(1) {
                let step = self.column(draft, role("down"), slope * (service - self.service[below]).as_f64());
                arrivals[below].push(step);
                leaving = leaving + step;
            }
            let arriving: Sum = arrivals[place].iter().copied().collect();
            draft.program.row(draft.names.of(role("at"), self.stage), arriving, Equal, leaving);
        }
    }

    /// A share that costs the stage's weight times `root`.
    fn column(&self, draft: &mut Draft<'_>, role: String, root: f64) -> ColumnId {
        let column = draft.program.share(draft.names.of(role, self.stage));
        draft.program.columns[column.0].cost = self.weight * root;
        column
    }
}
