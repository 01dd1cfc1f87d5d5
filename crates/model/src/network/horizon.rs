//! How late each time can be in an optimal plan.
//!
//! Without order delays it is the longest forward path. With them, take an optimal plan with the
//! least sum of times, and try to lower one of its times by a step. That forces others along:
//!
//! - `SI_j` takes the `S_i` of each input that it equals;
//! - a stage's variance adds up, over the windows between its *events* (`S_j`, `L_j` and the
//!   streams' lead times), length times a variance. So lowering all events above a gap of at least
//!   one step only shortens a window. An event therefore takes along every event of that stage
//!   which is not a full step below it.
//!   A random event counts as the whole stretch of time that it can reach;
//! - without streams, a stage's cost depends on `S_j - SI_j` alone, so the two take each other along.
//!   Where `S_j` is 0 already, `SI_j` falls alone, which costs nothing down to its longest idle wait.
//!
//! If the forced set holds nothing fixed (0, an inbound service time, an idle wait, the time of an
//! outside stream), lowering it keeps the plan feasible at any limit and costs nothing, against the
//! choice of the plan. So each time has a chain of forcings to something fixed, and each forcing of `y` by
//! `x` says `x <= y + length`. The shortest chain repeats no time, and takes two forcings of the same
//! stage in a row only at a time that has several events there, as the maker of two of its streams
//! has. The longest such chain is the bound.

use petgraph::Direction::Incoming;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

use super::MAX_HORIZON;
use super::node::Node;
use crate::quantity::{Grid, Steps};

/// Steps of search for the longest chain, per time in a cycle, before a looser bound is taken.
const SEARCH_PER_TIME: usize = 400;

/// Sets `latest_inbound` and `latest_service`.
pub(super) fn set_latest_times(nodes: &mut [Node], grid: Grid, order_delay: bool) {
    let mut chains = Chains::new(nodes, grid, order_delay);
    for group in kosaraju_scc(&chains.graph).into_iter().rev() {
        chains.bound(&group);
    }
    let steps = |time: NodeIndex| Steps(chains.graph[time].latest.min(i64::from(Steps::UNLIMITED.0)) as i32);
    for (j, node) in nodes.iter_mut().enumerate() {
        node.latest_inbound = steps(inbound(j));
        node.latest_service = steps(service(j)).min(node.latest_lead_time());
    }
}

/// `SI_j` where it is held up by an input or by the inbound service time.
fn ready(stage: usize) -> NodeIndex {
    NodeIndex::new(3 * stage)
}

/// `SI_j` where it is held up by anything.
fn inbound(stage: usize) -> NodeIndex {
    NodeIndex::new(3 * stage + 1)
}

fn service(stage: usize) -> NodeIndex {
    NodeIndex::new(3 * stage + 2)
}

#[derive(Clone, Copy)]
struct Time {
    latest: i64,
    /// A limit that holds whatever the chains say.
    cap: i64,
    /// In the group being bounded, and not yet on the chain being followed.
    open: bool,
}

/// An edge from `y` to `x` says that `x` may be held up at `y` plus the edge's length.
struct Chains {
    graph: DiGraph<Time, i64>,
}

impl Chains {
    fn new(nodes: &[Node], grid: Grid, order_delay: bool) -> Self {
        let mut graph = DiGraph::with_capacity(3 * nodes.len(), 4 * nodes.len());
        for node in nodes {
            let free = Time { latest: 0, cap: i64::MAX, open: false };
            // A service-time limit replaces the cap of a stage with demand.
            let cap = node.max_service.filter(|_| node.demand.is_none()).map_or(i64::MAX, |cap| cap.0.into());
            graph.add_node(Time { latest: node.min_inbound.0.into(), ..free });
            graph.add_node(free);
            graph.add_node(Time { cap, ..free });
        }
        let mut chains = Self { graph };
        for (j, node) in nodes.iter().enumerate() {
            for link in &node.inputs {
                chains.graph.add_edge(service(link.stage), ready(j), link.lag.0.into());
            }
            chains.graph.add_edge(ready(j), inbound(j), 0);
            if order_delay && !node.streams.is_empty() {
                chains.link_events(nodes, j);
            } else {
                chains.graph.add_edge(inbound(j), service(j), node.net_service.most.0.into());
            }
            if order_delay && node.streams.is_empty() {
                // A longer wait is beyond the limit of the horizon in any case.
                let idle = node.cover(grid).longest_idle_wait(Steps(2 * MAX_HORIZON as i32));
                chains.raise(ready(j), idle.0.into());
            }
        }
        chains
    }

    /// Adds the forcings among the events of stage `j`, which takes streams.
    fn link_events(&mut self, nodes: &[Node], j: usize) {
        let longest = |k: usize| nodes[k].time.reach().1;
        let mut moving = vec![(j, longest(j))];
        let mut fixed = 0.0_f64;
        for stream in &nodes[j].streams {
            match stream.by_product_of() {
                Some(k) => moving.push((k, longest(k) + stream.time)),
                None => fixed = fixed.max(stream.time),
            }
        }
        // Each event off the grid can pass the forcing on by up to one more step, and a random one
        // also by its whole reach.
        let off_grid = nodes[j].streams.iter().filter(|stream| stream.time.fract() != 0.0).count() as f64;
        let random = moving.iter().map(|&(k, _)| &nodes[k].time).filter(|time| !time.is_fixed());
        let slack = off_grid + random.map(|time| time.reach().1 - time.reach().0 + 1.0).sum::<f64>();
        let length = |gap: f64| (gap + slack).floor().min(Steps::UNLIMITED.as_f64()) as i64;
        // A chain that reaches `SI_k` here leaves by an arc, by the events of another stage, or by
        // another event that `SI_k` has here.
        let exit = |k: usize| {
            let onward = nodes[k].by_product_takers.iter().any(|&taker| taker != j)
                || (k != j && !nodes[k].streams.is_empty())
                || moving.iter().filter(|&&(other, _)| other == k).count() > 1;
            if onward { inbound(k) } else { ready(k) }
        };
        self.raise(service(j), length(fixed));
        let moving: Vec<_> = moving.iter().map(|&(k, offset)| (k, offset, exit(k))).collect();
        for &(k, offset, exit) in &moving {
            self.raise(inbound(k), length(fixed - offset));
            let direct = nodes[k].inputs.binary_search_by_key(&j, |link| link.stage).is_ok();
            self.graph.add_edge(exit, service(j), if direct { 0 } else { length(offset) });
            for &(_, other_offset, other_exit) in moving.iter().filter(|&&(other, ..)| other != k) {
                self.graph.add_edge(other_exit, inbound(k), length(other_offset - offset));
            }
        }
    }

    fn raise(&mut self, time: NodeIndex, value: i64) {
        let time = &mut self.graph[time];
        time.latest = time.latest.max(value.min(time.cap));
    }

    /// Bounds a strongly connected group, once all that holds it up from outside is bounded.
    fn bound(&mut self, group: &[NodeIndex]) {
        for &time in group {
            self.graph[time].open = true;
        }
        let mut starts = Vec::with_capacity(group.len());
        let mut all_lengths = 0;
        for &time in group {
            let edges = |inside: bool| {
                let graph = &self.graph;
                graph.edges_directed(time, Incoming).filter(move |edge| graph[edge.source()].open == inside)
            };
            all_lengths += edges(true).map(|edge| *edge.weight()).fold(0, i64::max);
            let outside = edges(false).map(|edge| self.graph[edge.source()].latest + edge.weight());
            starts.push(outside.fold(self.graph[time].latest, i64::max));
        }
        // No chain is longer than the longest edge into each time, added up.
        let loose = starts.iter().fold(0, |a: i64, &b| a.max(b)) + all_lengths;
        let mut budget = SEARCH_PER_TIME * group.len();
        let searched =
            group.iter().zip(starts).all(|(&time, start)| self.follow(time, start, 0, &mut budget));
        for &time in group {
            self.graph[time].open = false;
            if !searched {
                self.raise(time, loose);
            }
        }
    }

    /// Follows every chain from `time` within the group; false if that takes too long.
    fn follow(&mut self, time: NodeIndex, value: i64, depth: usize, budget: &mut usize) -> bool {
        const DEEPEST: usize = 1_000;
        let value = value.min(self.graph[time].cap);
        self.raise(time, value);
        self.graph[time].open = false;
        let mut edges = self.graph.neighbors(time).detach();
        while let Some((edge, next)) = edges.next(&self.graph) {
            if self.graph[next].open {
                *budget = budget.saturating_sub(1);
                if *budget == 0
                    || depth == DEEPEST
                    || !self.follow(next, value + self.graph[edge], depth + 1, budget)
                {
                    return false;
                }
            }
        }
        self.graph[time].open = true;
        true
    }
}
