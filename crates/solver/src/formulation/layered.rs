//! The binaries of `indexed`, with a *layer* for each chord of a square root in place of a weight for
//! each pair of times, after Zach, Häne and Pollefeys (2014). `models/layered.md` has the mathematics.

use std::ops::RangeInclusive;

use stockfront_model::plan::{Decision, StageCost};
use stockfront_model::quantity::Steps;

use super::chords::Chords;
use super::draft::Draft;
use super::indexed::{self, Levels, Ties};
use super::scope::Scope;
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
pub(super) fn nonzeros(scope: &Scope<'_>, roots: &[(&Variance, usize)]) -> f64 {
    /// A layer has an entry, a step and an exit for each time, each in two rows.
    const PER_LAYER_AND_TIME: f64 = 3.0;
    let saved = |&(variance, breakpoints): &(&Variance, usize)| {
        let times: f64 = scope.priced_by(variance.stage).into_iter().map(|time| scope.width(time)).sum();
        (2.0 * scope.combinations(variance.stage) - PER_LAYER_AND_TIME * times * breakpoints as f64).max(0.0)
    };
    indexed::nonzeros(scope) - roots.iter().map(saved).sum::<f64>()
}

/// The stages of `roots`, which ascend, get layers. The others keep the weights of `indexed`.
pub(super) fn add_all(draft: &mut Draft<'_>, values: &Values, roots: &[(Variance, Chords)]) {
    let scope = draft.scope;
    let levels = Levels::add(draft, values);
    let (mut times, mut roots) = (scope.ranges.earliest.clone(), roots.iter().peekable());
    for stage in scope.stages() {
        let mut ties = Ties::new(scope, values, stage);
        match roots.next_if(|(variance, _)| variance.stage == stage) {
            None => indexed::add_weights(draft, &mut ties, stage, &mut times),
            Some((variance, chords)) => {
                pieces(scope, values, variance, chords).for_each(|piece| piece.add(draft, &mut ties))
            }
        }
        ties.add_rows(draft, &levels);
        indexed::add_arcs(draft, &levels, stage);
    }
}

/// The most by which a stage's layers lie under its root.
pub(super) fn worst_error(scope: &Scope<'_>, values: &Values, variance: &Variance, chords: &Chords) -> f64 {
    let layers = pieces(scope, values, variance, chords).filter(|piece| !piece.is_listed());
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
    /// The coverage is `SI + allowance - S`.
    allowance: Steps,
    /// The values that `SI` and `S` can have here.
    inbound: &'a [Steps],
    service: &'a [Steps],
}

fn pieces<'a>(
    scope: &'a Scope<'_>,
    values: &'a Values,
    variance: &'a Variance,
    chords: &'a Chords,
) -> impl Iterator<Item = Piece<'a>> {
    let (stage, weight) = (variance.stage, variance.weight);
    let allowance = StageCost::new(scope.network, stage).allowance().most;
    let (inbound, service) = (Decision::Inbound(stage), Decision::Service(stage));
    let piece = move |&chord: &[f64; 2]| {
        let least = Steps(chord[0].ceil() as i32);
        let most = Steps(chord[1].ceil() as i32 - i32::from(chord[1] < variance.span.most));
        Piece {
            stage,
            weight,
            chord,
            coverages: least..=most,
            allowance,
            inbound: within(
                &values[inbound],
                scope.earliest(service) + least - allowance..=scope.latest(service) + most - allowance,
            ),
            service: within(
                &values[service],
                scope.earliest(inbound) + allowance - most..=scope.latest(inbound) + allowance - least,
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
        let ready = inbound + self.allowance;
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
                let root = (inbound + self.allowance - service).as_f64().sqrt();
                let weight = self.column(draft, format!("w{}s{}", inbound.0, service.0), root);
                ties.tie(Decision::Inbound(self.stage), inbound, weight);
                ties.tie(Decision::Service(self.stage), service, weight);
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
            let coverage = (inbound + self.allowance - service).as_f64();
            let root = self.chord[0].sqrt() + slope * (coverage - self.chord[0]);
            let entry = self.column(draft, format!("l{layer}in{}", inbound.0), root);
            ties.tie(Decision::Inbound(self.stage), inbound, entry);
            arrivals[self.service.partition_point(|&other| other < service)].push(entry);
        }
        for (place, &service) in self.service.iter().enumerate().rev() {
            let role = |role: &str| format!("l{layer}{role}{}", service.0);
            let exit = self.column(draft, role("out"), 0.0);
            ties.tie(Decision::Service(self.stage), service, exit);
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
