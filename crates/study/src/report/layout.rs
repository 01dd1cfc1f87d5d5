//! Puts stages in columns from left to right, with a lane for each flow that passes a column.

use std::collections::{BTreeSet, HashMap};

use rust_sugiyama::configure::Config;
use serde::Serialize;
use stockfront_model::network::Network;

use super::graph;

/// The height of a stage with its labels, and of a lane, in pixels.
const STAGE_HEIGHT: f64 = 84.0;
const LANE_HEIGHT: f64 = 22.0;
/// Reducing crossings takes more than quadratic time; larger drawings keep the instance's order.
const MOST_TO_UNTANGLE: usize = 900;

/// Columns and heights. How wide the columns are is left to whoever draws them.
#[derive(Debug, Serialize)]
pub(super) struct Layout {
    pub height: f64,
    pub places: Vec<Place>,
    pub routes: Vec<Route>,
}

#[derive(Debug, Serialize)]
pub(super) struct Place {
    pub stage: usize,
    pub column: usize,
    pub y: f64,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Route {
    /// The places at its ends.
    pub from: usize,
    pub to: usize,
    pub by_product: bool,
    /// Its height in each column between them, in the direction of the flow.
    pub via: Vec<f64>,
}

/// Stages and lanes, with edges between neighbouring columns only. `rust_sugiyama` does not tell
/// where its own lanes lie, so it is given them as vertices.
#[derive(Default)]
struct Layered {
    /// The column and height of each vertex.
    vertices: Vec<(usize, f64)>,
    edges: BTreeSet<(u32, u32)>,
}

impl Layout {
    /// Lays out `stages` and the flows among them.
    pub fn new(network: &Network, stages: &[usize]) -> Self {
        let tiers = graph::tiers(network);
        let used: BTreeSet<usize> = stages.iter().map(|&stage| tiers[stage]).collect();
        let column = |stage: usize| used.range(..tiers[stage]).count();
        let place_of: HashMap<usize, usize> = stages.iter().enumerate().map(|(at, &j)| (j, at)).collect();

        let vertices = stages.iter().map(|&stage| (column(stage), STAGE_HEIGHT)).collect();
        let mut layered = Layered { vertices, ..Layered::default() };
        let ends: BTreeSet<(usize, usize, bool)> = graph::flows(network)
            .filter_map(|flow| Some((*place_of.get(&flow.from)?, *place_of.get(&flow.to)?, flow.by_product)))
            .collect();
        let lanes: Vec<Vec<usize>> = ends.iter().map(|&(from, to, _)| layered.connect(from, to)).collect();

        let mut ys = layered.heights();
        layered.sort_twins(&mut ys[..stages.len()]);
        let place =
            |(at, &stage): (usize, &usize)| Place { stage, column: layered.vertices[at].0, y: ys[at] };
        let route = |((from, to, by_product), lanes): ((usize, usize, bool), Vec<usize>)| Route {
            from,
            to,
            by_product,
            via: lanes.into_iter().map(|lane| ys[lane]).collect(),
        };
        Self {
            height: ys.iter().zip(&layered.vertices).map(|(y, (_, size))| y + size / 2.0).fold(0.0, f64::max),
            places: stages.iter().enumerate().map(place).collect(),
            routes: ends.into_iter().zip(lanes).map(route).collect(),
        }
    }
}

impl Layered {
    /// Joins two stages, and gives the lanes between them from `from` on.
    fn connect(&mut self, from: usize, to: usize) -> Vec<usize> {
        let (start, end) = (self.vertices[from].0, self.vertices[to].0);
        if start == end {
            return Vec::new();
        }
        if start > end {
            return self.connect(to, from).into_iter().rev().collect();
        }
        let first = self.vertices.len();
        self.vertices.extend((start + 1..end).map(|column| (column, LANE_HEIGHT)));
        let lanes: Vec<usize> = (first..self.vertices.len()).collect();
        let path = [&[from], &lanes[..], &[to]].concat();
        self.edges.extend(path.windows(2).map(|pair| (pair[0] as u32, pair[1] as u32)));
        lanes
    }

    /// The centre of each vertex. No two in a column overlap.
    fn heights(&self) -> Vec<f64> {
        let mut ys = vec![0.0; self.vertices.len()];
        let mut filled_to: HashMap<usize, f64> = HashMap::new();
        for mut part in self.untangled_parts() {
            let (column, half) = (|v: usize| self.vertices[v].0, |v: usize| self.vertices[v].1 / 2.0);
            // A part goes below what its own columns hold already.
            let room_above = |&(v, y): &(usize, f64)| filled_to.get(&column(v)).unwrap_or(&0.0) + half(v) - y;
            let shift = part.iter().map(room_above).fold(f64::NEG_INFINITY, f64::max);
            part.sort_by(|a, b| a.1.total_cmp(&b.1).then(a.0.cmp(&b.0)));
            for (vertex, y) in part {
                let filled = filled_to.entry(column(vertex)).or_default();
                ys[vertex] = (y + shift).round().max(*filled + half(vertex));
                *filled = ys[vertex] + half(vertex);
            }
        }
        ys
    }

    /// Stages with the same neighbours can change places, and read best in the order given.
    fn sort_twins(&self, stage_ys: &mut [f64]) {
        let mut neighbours = vec![Vec::new(); self.vertices.len()];
        for &(left, right) in &self.edges {
            neighbours[left as usize].push(right);
            neighbours[right as usize].push(left);
        }
        let mut twins: HashMap<(usize, Vec<u32>), Vec<usize>> = HashMap::new();
        for (stage, neighbours) in neighbours.into_iter().enumerate().take(stage_ys.len()) {
            twins.entry((self.vertices[stage].0, neighbours)).or_default().push(stage);
        }
        for group in twins.into_values() {
            let mut ys: Vec<f64> = group.iter().map(|&stage| stage_ys[stage]).collect();
            ys.sort_by(f64::total_cmp);
            group.into_iter().zip(ys).for_each(|(stage, y)| stage_ys[stage] = y);
        }
    }

    /// The connected parts, each as vertices and their heights within it.
    fn untangled_parts(&self) -> Vec<Vec<(usize, f64)>> {
        if self.vertices.len().max(self.edges.len()) > MOST_TO_UNTANGLE {
            return vec![(0..self.vertices.len()).map(|vertex| (vertex, 0.0)).collect()];
        }
        // The crate draws from top to bottom, so its width is our height.
        let sizes: Vec<(u32, (f64, f64))> = (0..).zip(self.vertices.iter().map(|v| (v.1, 1.0))).collect();
        let edges: Vec<(u32, u32)> = self.edges.iter().copied().collect();
        let config = Config { vertex_spacing: 0.0, ..Config::default() };
        let mut parts: Vec<Vec<(usize, f64)>> =
            rust_sugiyama::from_vertices_and_edges(&sizes, &edges, &config)
                .into_iter()
                .map(|(part, _, _)| part.into_iter().map(|(vertex, (across, _))| (vertex, across)).collect())
                .collect();
        parts.sort_by_key(|part| part.iter().map(|&(vertex, _)| vertex).min());
        parts
    }
}
