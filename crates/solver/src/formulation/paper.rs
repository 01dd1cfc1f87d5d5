//! The model of Farahinejad and Gholamian: one case for each order of a stage's times.
//!
//! A stage's events are numbered: 0 is its service time, 1 its regular lead time, and the lead
//! times of its streams follow. `models/paper.md` has the mathematics.

use stockfront_model::plan::{Event, Term};

use super::draft::{Draft, not, time_of};
use super::variance::Variance;
use crate::program::Sense::{AtLeast, AtMost, Equal};
use crate::program::{ColumnId, Domain, Sum};

/// Five streams make 2,520 cases, and six would make 20,160.
pub(super) const MOST_STREAMS: usize = 5;

/// The orders of a stage's events in which the service time is not after the regular lead time.
pub(super) fn case_count(streams: usize) -> f64 {
    (3..=streams + 2).map(|events| events as f64).product()
}

/// The events of a term beyond its service time and its regular lead time.
pub(super) fn streams(term: &Term<'_>) -> usize {
    term.events().len() - 2
}

/// About the coefficients that [`add_variance`] writes.
pub(super) fn nonzeros(term: &Term<'_>) -> f64 {
    let streams = streams(term);
    let pairs = ((streams + 2) * (streams + 1) / 2 - 1) as f64;
    6.0 * pairs + case_count(streams) * (3.0 * pairs + streams as f64 + 6.0)
}

/// Adds the cases of a stage with streams, and returns the variance that the active one selects.
pub(super) fn add_variance(draft: &mut Draft<'_>, variance: &Variance) -> Sum {
    let (stage, names, events) = (variance.stage, draft.names, variance.term(draft.space).events());
    let pairs = add_comparisons(draft, stage, &events);

    let span = variance.span;
    let selected = draft.program.column(names.of("Vnet", stage), Domain::Continuous, span.least, span.most);
    let role = if events.len() == 3 { "OP" } else { "OC" };
    let mut cases = Vec::new();
    for (index, order) in orders(events.len()).iter().enumerate() {
        let name = |suffix: &str| names.of(format_args!("{role}{}{suffix}", index + 1), stage);
        let place = |event: usize| order.iter().position(|&other| other == event);
        let factors: Vec<Sum> = (pairs.iter())
            .map(
                |pair| {
                    if place(pair.late) > place(pair.early) { pair.binary.into() } else { not(pair.binary) }
                },
            )
            .collect();
        // Glover's rows make a continuous column the product of the factors.
        let case = draft.program.share(name(""));
        for (pair, factor) in pairs.iter().zip(&factors) {
            draft.program.row(name(&pair.role), case, AtMost, factor);
        }
        let all = factors.iter().collect::<Sum>() - (factors.len() - 1) as f64;
        let starts_here = draft.program.at_start(&all) > 0.0;
        draft.program.start(case, starts_here);
        draft.program.row(name("all"), case, AtLeast, all);

        let (own, most) = variance_in_case(draft, variance, |a, b| {
            let place = |event| order.iter().position(|&other| events[other] == event);
            place(a) > place(b)
        });
        if starts_here {
            draft.program.start(selected, draft.program.at_start(&own));
        }
        draft.unless(name("V"), own - selected, most - span.least, not(case));
        cases.push(case);
    }
    // Where times tie, the binaries can spell an order that is none of the cases.
    draft.program.row(names.of("onecase", stage), Sum::from_iter(cases), Equal, 1.0);
    selected.into()
}

/// A binary that is 1 if event `late` is after event `early`, 0 if it is before, and free at a tie.
struct Comparison {
    late: usize,
    early: usize,
    role: String,
    binary: ColumnId,
}

/// Equations 34 to 38, for every pair of events but the first two, whose order is a rule.
fn add_comparisons(draft: &mut Draft<'_>, stage: usize, events: &[Event]) -> Vec<Comparison> {
    let mut pairs = Vec::new();
    for stream in 2..events.len() {
        for other in 0..stream {
            let (late, early, role) = match (stream, other) {
                (2, 0) => (2, 0, "eta".to_owned()),
                (2, 1) => (1, 2, "delta".to_owned()),
                (3, 0) => (3, 0, "psi".to_owned()),
                (3, 1) => (3, 1, "omega".to_owned()),
                (3, 2) => (3, 2, "tau".to_owned()),
                _ => (stream, other, format!("t{stream}t{other}")),
            };
            let name = |prefix| draft.names.of(format_args!("{prefix}{role}"), stage);
            let (binary, set, clear) = (draft.program.binary(name("is")), name("set"), name("clear"));
            let span = draft.space.difference(events[late], events[early]);
            let ahead = time_of(events[late]) - time_of(events[early]);
            // Events that tie at the start count in the order of their numbers, which makes one case.
            let at_start = draft.program.at_start(&ahead);
            draft.program.start(binary, at_start > 0.0 || (at_start == 0.0 && late > early));
            draft.unless(set, ahead.clone(), span.most, binary.into());
            draft.unless(clear, ahead * -1.0, -span.least, not(binary));
            pairs.push(Comparison { late, early, role, binary });
        }
    }
    pairs
}

/// The variance where `is_after` tells the order of the events, and the most that this linear
/// expression can be, in that order or any other.
fn variance_in_case(
    draft: &Draft<'_>,
    variance: &Variance,
    is_after: impl Fn(Event, Event) -> bool,
) -> (Sum, f64) {
    let (mut sum, mut most) = (Sum::default(), 0.0);
    for window in &variance.windows {
        let weight = if is_after(window.a, window.b) { window.weight } else { -window.weight };
        let span = draft.space.difference(window.a, window.b);
        sum = sum + (time_of(window.a) - time_of(window.b)) * weight;
        most += (weight * span.least).max(weight * span.most);
    }
    let most = most.min(draft.program.most(&sum));
    (sum, most)
}

/// Each order of the events, from early to late, numbered as in the paper: every further stream
/// starts last and moves to the front.
fn orders(events: usize) -> Vec<Vec<usize>> {
    (2..events).fold(vec![vec![0, 1]], |orders, event| {
        let placed = |order: &[usize], place| [&order[..place], &[event], &order[place..]].concat();
        orders.iter().flat_map(|order| (0..=event).rev().map(move |place| placed(order, place))).collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cases_are_numbered_as_in_the_paper() {
        assert_eq!(orders(3), [[0, 1, 2], [0, 2, 1], [2, 0, 1]]);
        let twelve = orders(4);
        assert_eq!(twelve[..4], [[0, 1, 2, 3], [0, 1, 3, 2], [0, 3, 1, 2], [3, 0, 1, 2]]);
        assert_eq!(twelve[8..], [[2, 0, 1, 3], [2, 0, 3, 1], [2, 3, 0, 1], [3, 2, 0, 1]]);
        for streams in 1..=MOST_STREAMS {
            assert_eq!(orders(streams + 2).len() as f64, case_count(streams));
        }
    }
}
