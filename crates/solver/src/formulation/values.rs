//! The values of each time that get a binary.

use std::collections::HashSet;
use std::ops::{Index, RangeInclusive};

use petgraph::unionfind::UnionFind;
use stockfront_model::plan::{Decision, Difference, Model, Shape, Space};
use stockfront_model::quantity::Steps;

/// For each time, ascending, from its earliest value to its latest.
#[derive(Clone, Default)]
pub(super) struct Values(Vec<Vec<Steps>>);

impl Values {
    pub fn all(space: &Space<'_>) -> Self {
        Self(space.model.decisions().map(|decision| space.values(decision).collect()).collect())
    }

    /// The values that an optimal plan needs. A concave cost is least at a vertex (Simpson, 1958), where
    /// rules that hold with equality tie each time to the end of some range. Where a cost is not
    /// concave, each value of its times counts as such an end.
    pub fn of_vertices(space: &Space<'_>) -> Self {
        let mut open: Vec<(Decision, Steps)> = Vec::new();
        for time in space.model.decisions() {
            open.extend(
                [space.earliest(time), space.latest(time), space.start[time]].map(|value| (time, value)),
            );
        }
        let not_concave =
            space.model.terms().iter().filter(|term| !matches!(term.shape(), Shape::Root { .. }));
        for &decision in not_concave.flat_map(|term| term.scope()) {
            open.extend(space.values(decision).map(|value| (decision, value)));
        }
        let mut is_reached: Vec<Vec<bool>> =
            space.model.decisions().map(|time| vec![false; space.width(time) as usize]).collect();
        // A chain of rules need not pass any arc twice, so it cannot circle to reach ever new values.
        let (closing, mut beyond) = (closing_arcs(&space.model), Vec::new());
        for _ in 0..=closing.len() {
            while let Some((time, value)) = open.pop() {
                let place = usize::try_from((value - space.earliest(time)).0).ok();
                let mark = place.and_then(|place| is_reached[time.index()].get_mut(place));
                if mark.is_some_and(|mark| !std::mem::replace(mark, true)) {
                    for (rule, other, value) in tied(&space.model, time, value) {
                        let list =
                            if closing.contains(&(rule.from, rule.to)) { &mut beyond } else { &mut open };
                        list.push((other, value));
                    }
                }
            }
            open.append(&mut beyond);
        }
        let mut values = Self::all(space);
        for (values, is_reached) in values.0.iter_mut().zip(is_reached) {
            let mut is_reached = is_reached.into_iter();
            values.retain(|_| is_reached.next() == Some(true));
        }
        values
    }
}

/// The ends of the arcs that a spanning forest leaves out, each of which closes a cycle.
fn closing_arcs(model: &Model<'_>) -> HashSet<(Decision, Decision)> {
    let mut forest = UnionFind::new(model.decisions().len());
    let spans = model.decisions().flat_map(|decision| model.spans_from(decision));
    let arcs = model.decisions().flat_map(|decision| model.arcs_into(decision));
    let closing = spans.chain(arcs).filter(|rule| !forest.union(rule.from.index(), rule.to.index()));
    closing.map(|rule| (rule.from, rule.to)).collect()
}

/// Each rule at `time`, with its other end and the value there, if the rule holds with equality.
fn tied<'m>(
    model: &'m Model<'_>,
    time: Decision,
    value: Steps,
) -> impl Iterator<Item = (&'m Difference, Decision, Steps)> {
    let lengths = |rule: &Difference| {
        rule.has_least().then_some(rule.least).into_iter().chain(rule.is_span().then_some(rule.most))
    };
    let earlier =
        move |rule: &'m Difference| lengths(rule).map(move |length| (rule, rule.from, value - length));
    let later = move |rule: &'m Difference| lengths(rule).map(move |length| (rule, rule.to, value + length));
    model.incoming(time).iter().flat_map(earlier).chain(model.outgoing(time).iter().flat_map(later))
}

/// Those of some ascending `values` that lie in `range`.
pub(super) fn within(values: &[Steps], range: RangeInclusive<Steps>) -> &[Steps] {
    let values = &values[values.partition_point(|value| value < range.start())..];
    &values[..values.partition_point(|value| value <= range.end())]
}

impl Index<Decision> for Values {
    type Output = [Steps];

    fn index(&self, time: Decision) -> &[Steps] {
        &self.0[time.index()]
    }
}
