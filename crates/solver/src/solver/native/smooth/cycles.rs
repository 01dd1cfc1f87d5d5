//! Cycle inequalities over thresholds (Sontag and Jaakkola, 2007).
//!
//! A threshold turns a time into a bit, `[x > v]`. Round any cycle of such bits, an even number of
//! edges join unequal ones. So if an odd number of edges count when their bits are equal, and the
//! others when they are opposite, at least one edge counts. Distributions that agree only on their
//! marginals can break this.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap, HashSet};

use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

use super::groups::Groups;
use super::scaling::Scaling;
use crate::solver::native::factor::Value;
use crate::solver::native::graph::Graph;
use crate::solver::native::penalty::{Crossing, Penalty};
use crate::solver::native::settings::Settings;

#[derive(Clone)]
pub struct Cycle {
    /// Ascending.
    pub edges: Vec<Edge>,
    /// The Lagrange multiplier, at least 0.
    pub multiplier: f64,
    /// The most edges that it has on one factor.
    pub laps: usize,
    /// The rounds for which its multiplier has been 0.
    pub idle: usize,
}

/// A factor with two variables, and a threshold for each.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    pub factor: usize,
    pub thresholds: [Value; 2],
    /// Whether it counts when the bits are opposite, or else when they are equal.
    pub counts_opposite: bool,
}

/// Adds `multiplier * (1 - edges that count)` to the factors for each cycle. That is never above 0.
pub fn penalise(graph: &mut Graph<'_>, cycles: &[Cycle]) {
    let mut crossings: BTreeMap<usize, Vec<Crossing>> = BTreeMap::new();
    for cycle in cycles.iter().filter(|cycle| cycle.multiplier > 0.0) {
        let idle = cycle.multiplier / cycle.edges.len() as f64;
        let counted = idle - cycle.multiplier;
        for edge in &cycle.edges {
            let (same, opposite) = if edge.counts_opposite { (idle, counted) } else { (counted, idle) };
            crossings.entry(edge.factor).or_default().push(Crossing {
                thresholds: edge.thresholds,
                same,
                opposite,
            });
        }
    }
    for (index, factor) in graph.factors.iter_mut().enumerate() {
        factor.penalty = crossings.get(&index).map(|crossings| Box::new(Penalty::new(crossings)));
    }
}

/// The bits that are in doubt, and the edges between them.
pub struct Bits {
    /// From each bit: the other bit, the chance that the edge counts, and the edge.
    arcs: Vec<Vec<Arc>>,
    edges: Vec<Edge>,
}

#[derive(Clone, Copy)]
struct Arc {
    to: u32,
    edge: u32,
    chance: f32,
    /// Whether the edge counts when its bits are equal.
    is_odd: bool,
}

/// How a search for shortest paths came to a bit.
#[derive(Clone, Copy)]
struct Visit {
    length: f32,
    from: u32,
    edge: u32,
    hops: u32,
    is_odd: bool,
    is_final: bool,
}

impl Bits {
    pub fn new(graph: &Graph<'_>, groups: &[Groups], scaling: &Scaling, settings: &Settings) -> Self {
        let mut count = 0;
        // For each variable: the number of each bit, and how many groups lie below its threshold.
        let bits: Vec<Vec<(u32, usize)>> = (0..groups.len())
            .map(|variable| {
                let (mut below, mut at_last, mut bits) = (0.0, 0.0, Vec::new());
                for (group, mass) in scaling.marginal(variable).into_iter().enumerate() {
                    below += mass;
                    if below - at_last >= settings.bit_mass && 1.0 - below >= settings.bit_mass {
                        bits.push((count, group + 1));
                        (count, at_last) = (count + 1, below);
                    }
                }
                bits
            })
            .collect();
        let mut found = Self { arcs: vec![Vec::new(); count as usize], edges: Vec::new() };
        for distribution in &scaling.distributions {
            let &[first, second] = distribution.axes.as_slice() else { continue };
            let threshold = |variable: usize, low: usize| {
                graph.variables[variable].values[groups[variable].places(low).start - 1]
            };
            for &(a, low_a) in &bits[first.variable] {
                for &(b, low_b) in &bits[second.variable] {
                    let [same, opposite] = distribution.sides([low_a, low_b]);
                    if same.min(opposite) < settings.longest_edge {
                        let thresholds =
                            [threshold(first.variable, low_a), threshold(second.variable, low_b)];
                        let edge = Edge {
                            factor: distribution.factor,
                            thresholds,
                            counts_opposite: opposite < same,
                        };
                        found.add([a, b], edge, same.min(opposite));
                    }
                }
            }
        }
        found
    }

    fn add(&mut self, [a, b]: [u32; 2], edge: Edge, chance: f64) {
        let arc = Arc {
            to: b,
            edge: self.edges.len() as u32,
            chance: chance as f32,
            is_odd: !edge.counts_opposite,
        };
        self.arcs[a as usize].push(arc);
        self.arcs[b as usize].push(Arc { to: a, ..arc });
        self.edges.push(edge);
    }

    /// Broken inequalities near some random bits, and the work that it took to find them.
    pub fn broken_cycles(&self, rng: &mut ChaCha8Rng, settings: &Settings) -> (Vec<Cycle>, u64) {
        let mut roots: Vec<u32> = (0..self.arcs.len() as u32).collect();
        roots.shuffle(rng);
        roots.truncate((settings.searched_bits * roots.len() as f64).ceil() as usize);
        let found: Vec<(Vec<Vec<Edge>>, u64)> = roots
            .par_iter()
            .map_init(|| vec![None; self.arcs.len()], |visits, &root| self.near(root, visits, settings))
            .collect();
        let work = found.iter().map(|(_, work)| work).sum();
        let mut seen = HashSet::new();
        let distinct =
            found.into_iter().flat_map(|(cycles, _)| cycles).filter(|edges| seen.insert(edges.clone()));
        let cycle = |edges: Vec<Edge>| {
            let laps = edges.chunk_by(|a, b| a.factor == b.factor).map(<[Edge]>::len).max().unwrap_or(1);
            Cycle { edges, multiplier: 0.0, laps, idle: 0 }
        };
        (distinct.map(cycle).collect(), work)
    }

    /// Grows a tree of shortest paths from `root`, with chances as lengths. An edge between two paths of
    /// unlike parity closes an odd cycle, which is broken if it is shorter than 1.
    fn near(&self, root: u32, visits: &mut [Option<Visit>], settings: &Settings) -> (Vec<Vec<Edge>>, u64) {
        visits[root as usize] =
            Some(Visit { length: 0.0, from: root, edge: 0, hops: 0, is_odd: false, is_final: false });
        // The bits of a float that is not negative sort as the float does.
        let mut queue = BinaryHeap::from([Reverse((0_u32, root))]);
        let (mut touched, mut closing, mut settled, mut work) = (vec![root], Vec::new(), 0, 0);
        while let Some(Reverse((_, bit))) = queue.pop().filter(|_| settled < settings.bits_settled) {
            let Some(here) = visits[bit as usize].as_mut().filter(|visit| !visit.is_final) else { continue };
            here.is_final = true;
            let here = *here;
            settled += 1;
            for arc in &self.arcs[bit as usize] {
                work += 4;
                let (length, is_odd) = (here.length + arc.chance + settings.hop, here.is_odd != arc.is_odd);
                match visits[arc.to as usize] {
                    Some(there) if there.is_final && there.is_odd != is_odd => {
                        let fork = climb(visits, bit, arc.to, |_| {});
                        closing.push((length + there.length - 2.0 * fork, bit, *arc));
                        work += u64::from(here.hops + there.hops);
                    }
                    Some(there) if there.is_final => {}
                    there
                        if length < settings.longest_cycle
                            && there.is_none_or(|there| length < there.length) =>
                    {
                        touched.push(arc.to);
                        visits[arc.to as usize] = Some(Visit {
                            length,
                            from: bit,
                            edge: arc.edge,
                            hops: here.hops + 1,
                            is_odd,
                            is_final: false,
                        });
                        queue.push(Reverse((length.to_bits(), arc.to)));
                    }
                    _ => {}
                }
            }
        }
        closing.retain(|&(length, ..)| length < settings.longest_cycle);
        closing.sort_by(|a, b| a.0.total_cmp(&b.0));
        let cycle = |&(_, bit, arc): &(f32, u32, Arc)| {
            let mut edges = vec![self.edges[arc.edge as usize]];
            climb(visits, bit, arc.to, |edge| edges.push(self.edges[edge as usize]));
            edges.sort_unstable();
            edges
        };
        // Many of the cycles differ in an edge or two, and one of those does for all.
        let mut used = HashSet::new();
        let is_new = |edges: &Vec<Edge>| {
            let is_new = edges.iter().filter(|edge| !used.contains(*edge)).count() as f64
                > settings.new_edges * edges.len() as f64;
            used.extend(edges.iter().copied().filter(|_| is_new));
            is_new
        };
        let cycles = closing
            .iter()
            .take(settings.cycles_seen)
            .map(cycle)
            .filter(is_new)
            .take(settings.cycles_kept)
            .collect();
        touched.into_iter().for_each(|bit| visits[bit as usize] = None);
        (cycles, work)
    }
}

/// Visits the edges of the tree between two bits, and returns the length from the root to where their paths fork.
fn climb(visits: &[Option<Visit>], mut a: u32, mut b: u32, mut visit: impl FnMut(u32)) -> f32 {
    let at = |bit: u32| visits[bit as usize].expect("the bit is in the tree");
    while a != b {
        let deeper = if at(a).hops >= at(b).hops { &mut a } else { &mut b };
        visit(at(*deeper).edge);
        *deeper = at(*deeper).from;
    }
    at(a).length
}
