//! The values of each time that get a binary.

use std::collections::HashSet;
use std::ops::{Index, RangeInclusive};

use petgraph::unionfind::UnionFind;
use stockfront_model::plan::{Decision, Shape, StageCost};
use stockfront_model::quantity::Steps;

use super::draft::column_of;
use super::scope::Scope;

/// For each time, ascending, from its earliest value to its latest.
#[derive(Clone, Default)]
pub(super) struct Values(Vec<Vec<Steps>>);

impl Values {
    pub fn all(scope: &Scope<'_>) -> Self {
        Self(
            scope
                .decisions()
                .map(|time| scope.earliest(time).through(scope.latest(time)).collect())
                .collect(),
        )
    }

    /// The values that an optimal plan needs. A concave cost is least at a vertex (Simpson, 1958), where
    /// rules that hold with equality tie each time to the end of some range. Where a cost is not
    /// concave, each value of its times counts as such an end.
    pub fn of_vertices(scope: &Scope<'_>) -> Self {
        let mut open: Vec<(Decision, Steps)> = Vec::new();
        for time in scope.decisions() {
            open.extend(
                [scope.earliest(time), scope.latest(time), scope.start[time]].map(|value| (time, value)),
            );
        }
        let is_concave =
            |stage: usize| matches!(StageCost::new(scope.network, stage).shape(), Shape::Root { .. });
        for time in
            scope.stages().filter(|&stage| !is_concave(stage)).flat_map(|stage| scope.priced_by(stage))
        {
            open.extend(scope.earliest(time).through(scope.latest(time)).map(|value| (time, value)));
        }
        let mut is_reached: Vec<Vec<bool>> =
            scope.decisions().map(|time| vec![false; scope.width(time) as usize]).collect();
        // A chain of rules need not pass any arc twice, so it cannot circle to reach ever new values.
        let (closing, mut beyond) = (closing_arcs(scope), Vec::new());
        for _ in 0..=closing.len() {
            while let Some((time, value)) = open.pop() {
                let place = usize::try_from((value - scope.earliest(time)).0).ok();
                let mark = place.and_then(|place| is_reached[column_of(time).0].get_mut(place));
                if mark.is_some_and(|mark| !std::mem::replace(mark, true)) {
                    for (other, value) in tied(scope, time, value) {
                        if closing.contains(&arc(time, other)) { &mut beyond } else { &mut open }
                            .push((other, value));
                    }
                }
            }
            open.append(&mut beyond);
        }
        let mut values = Self::all(scope);
        for (values, is_reached) in values.0.iter_mut().zip(is_reached) {
            let mut is_reached = is_reached.into_iter();
            values.retain(|_| is_reached.next() == Some(true));
        }
        values
    }
}

/// The arcs that a spanning forest leaves out, each of which closes a cycle.
fn closing_arcs(scope: &Scope<'_>) -> HashSet<[usize; 2]> {
    let (mut forest, mut closing) = (UnionFind::new(scope.stages().len()), HashSet::new());
    for stage in scope.stages() {
        for link in &scope.network.nodes()[stage].inputs {
            if !forest.union(link.stage, stage) {
                closing.insert(arc(Decision::Service(link.stage), Decision::Inbound(stage)));
            }
        }
    }
    closing
}

/// Identifies the rule between two times, from either end.
fn arc(a: Decision, b: Decision) -> [usize; 2] {
    let (a, b) = (column_of(a).0, column_of(b).0);
    [a.min(b), a.max(b)]
}

/// The value of each other time that a rule ties to this one, if it holds with equality.
fn tied(scope: &Scope<'_>, time: Decision, value: Steps) -> Vec<(Decision, Steps)> {
    let (Decision::Inbound(stage) | Decision::Service(stage)) = time;
    let (node, allowance) = (&scope.network.nodes()[stage], StageCost::new(scope.network, stage).allowance());
    let spans = [allowance.most, allowance.least];
    if time == Decision::Inbound(stage) {
        let inputs = node.inputs.iter().map(|link| (Decision::Service(link.stage), value - link.lag));
        inputs.chain(spans.map(|span| (Decision::Service(stage), value + span))).collect()
    } else {
        let outputs = node.outputs.iter().map(|link| (Decision::Inbound(link.stage), value + link.lag));
        outputs.chain(spans.map(|span| (Decision::Inbound(stage), value - span))).collect()
    }
}

/// Those of some ascending `values` that lie in `range`.
pub(super) fn within(values: &[Steps], range: RangeInclusive<Steps>) -> &[Steps] {
    let values = &values[values.partition_point(|value| value < range.start())..];
    &values[..values.partition_point(|value| value <= range.end())]
}

impl Index<Decision> for Values {
    type Output = [Steps];

    fn index(&self, time: Decision) -> &[Steps] {
        &self.0[column_of(time).0]
    }
}
