//! Which values get a dual of their own in the smoothed dual.
//!
//! At a low temperature few values of a variable are *likely*. Each of those leads a *group* of
//! neighbouring values, whose duals move with its own. The other values need no soft minima, and
//! are kept in balance by one hard update a round.

use std::ops::Range;

use crate::solver::native::decode::cheapest;
use crate::solver::native::factor::{Value, least};
use crate::solver::native::graph::Graph;
use crate::solver::native::pass::Workspace;
use crate::solver::native::settings::Settings;

/// A variable's values in groups.
#[derive(Clone, Default)]
pub struct Groups {
    /// The likely values, ascending.
    likely: Vec<Value>,
    /// The place of the first value of each group, and then the number of values.
    starts: Vec<usize>,
}

impl Groups {
    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn places(&self, group: usize) -> Range<usize> {
        self.starts[group]..self.starts[group + 1]
    }

    /// The number of groups that lie at or below `threshold`, among these `values`.
    pub fn up_to(&self, threshold: Value, values: &[Value]) -> usize {
        self.starts[1..].partition_point(|&end| values[end - 1] <= threshold)
    }

    /// A value that stands for a group.
    pub fn leader(&self, group: usize, values: &[Value]) -> Value {
        let values = &values[self.places(group)];
        values.iter().copied().find(|value| self.likely.contains(value)).unwrap_or(values[0])
    }

    /// Groups the values by their `slack`, in units of the temperature. No group straddles one of the `thresholds`.
    pub fn regroup(&mut self, values: &[Value], slack: &[f64], thresholds: &[Value], settings: &Settings) {
        let limit = least(slack) + settings.likely_slack;
        let mut likely: Vec<usize> = (0..values.len()).filter(|&place| slack[place] <= limit).collect();
        if likely.len() > settings.most_groups {
            // The cheapest value of each of so many runs.
            let run = likely.len().div_ceil(settings.most_groups);
            let cheapest = |run: &[usize]| run.iter().copied().min_by(|&a, &b| slack[a].total_cmp(&slack[b]));
            likely = likely.chunks(run).filter_map(cheapest).collect();
        }
        let starts = &mut self.starts;
        starts.clear();
        starts.extend([0, values.len()]);
        starts.extend(thresholds.iter().map(|&last| values.partition_point(|&value| value <= last)));
        for &[low, high] in likely.array_windows() {
            if !starts.iter().any(|start| (low + 1..=high).contains(start)) {
                let dearest = (low + 1..=high).max_by(|&a, &b| slack[a].total_cmp(&slack[b])).unwrap_or(high);
                starts.push(dearest);
            }
        }
        starts.sort_unstable();
        starts.dedup();
        self.likely = likely.into_iter().map(|place| values[place]).collect();
    }

    /// Gives each value of a variable, but for the likely ones, the same slack in all factors that
    /// are `smooth`. The other factors give up all that they can. Leaves the mean slack of each value
    /// in `space.belief`, and drops the values that a factor rules out; possibly all.
    pub fn balance(&self, graph: &mut Graph<'_>, index: usize, smooth: &[bool], space: &mut Workspace) {
        let links = graph.variables[index].links.len();
        let count = graph.variables[index].values.len();
        graph.variables[index].left_after(|_| true, &mut space.belief);
        let mut slacks = vec![0.0; links * count];
        for (place, slack) in slacks.chunks_mut(count).enumerate() {
            let link = graph.variables[index].links[place];
            graph.message(
                link,
                |other, link| graph.with_dual(other, link),
                &mut space.message,
                &mut space.scratch,
            );
            let dual = graph.variables[index].dual(place);
            slack.iter_mut().zip(dual).zip(&space.message).for_each(|((slack, a), b)| *slack = a + b);
        }
        let mut total = space.belief.clone();
        for slack in slacks.chunks(count) {
            total.iter_mut().zip(slack).for_each(|(total, slack)| *total += slack);
        }
        let variable = &mut graph.variables[index];
        let best = cheapest(&total);
        if total[best].is_finite() {
            let is_smooth: Vec<bool> =
                variable.links.iter().map(|link| smooth[link.factor as usize]).collect();
            let weight = 1.0 / is_smooth.iter().filter(|&&smooth| smooth).count().max(1) as f64;
            let floor = total[best];
            total.iter_mut().for_each(|total| *total = weight * (*total - floor));
            // The likely values keep the differences between their slacks, which soft minima have set.
            let keeps: Vec<bool> =
                variable.values.iter().map(|value| self.likely.binary_search(value).is_ok()).collect();
            let mut pooled = space.belief.clone();
            for (slack, _) in slacks.chunks(count).zip(&is_smooth).filter(|(_, smooth)| !**smooth) {
                pooled.iter_mut().zip(slack).for_each(|(pooled, slack)| *pooled += slack);
            }
            let anchor = (0..count).filter(|&at| keeps[at]).min_by(|&a, &b| total[a].total_cmp(&total[b]));
            let anchor = anchor.filter(|&at| total[at].is_finite()).unwrap_or(best);
            for (place, slack) in slacks.chunks(count).enumerate() {
                let level = slack[anchor] - total[anchor];
                for (at, dual) in variable.dual_mut(place).iter_mut().enumerate() {
                    *dual += match (is_smooth[place], keeps[at]) {
                        (false, _) => -slack[at],
                        (true, true) => weight * (pooled[at] - pooled[anchor]),
                        (true, false) => level + total[at] - slack[at],
                    };
                }
            }
        }
        variable.retain(|place, _| total[place].is_finite());
        space.belief.clear();
        space.belief.extend(total.into_iter().filter(|total| total.is_finite()));
    }
}
