//! Random regions of the graph: where to kick, and which neighbourhood to solve.

use std::collections::HashSet;

use rand::RngExt;
use rand::distr::Distribution;
use rand::distr::weighted::WeightedIndex;
use rand_chacha::ChaCha8Rng;

use crate::solver::native::factor::{Kind, Value};
use crate::solver::native::graph::Graph;
use crate::solver::native::settings::Settings;

pub struct Regions<'g> {
    graph: &'g Graph<'g>,
    centres: &'g [usize],
    across_slack: f64,
    /// `None` if all centres are free of cost.
    odds: Option<WeightedIndex<f64>>,
}

impl<'g> Regions<'g> {
    /// Regions start at `centres`, the more often the dearer the stages beside them are under
    /// `assignment`. The root of the cost leaves the many cheap stages their turn.
    pub fn new(
        graph: &'g Graph<'g>,
        centres: &'g [usize],
        assignment: &[Value],
        settings: &Settings,
    ) -> Self {
        let weight = |&centre: &usize| {
            let factors = graph.variables[centre].links.iter().map(|link| link.factor as usize);
            factors.map(|factor| graph.factor_cost(factor, |end| assignment[end]).abs()).sum::<f64>().sqrt()
        };
        Self {
            graph,
            centres,
            across_slack: settings.across_slack,
            odds: WeightedIndex::new(centres.iter().map(weight)).ok(),
        }
    }

    /// Up to `size` connected variables. A region grows mostly along rules that are tight under
    /// `assignment`, as the times at their ends can only move together.
    pub fn draw(&self, size: usize, assignment: &[Value], rng: &mut ChaCha8Rng) -> Vec<usize> {
        let graph = self.graph;
        let centre = self.centres[self.odds.as_ref().map_or(0, |odds| odds.sample(rng))];
        let (mut region, mut border, mut seen) = (Vec::new(), vec![centre], HashSet::from([centre]));
        while region.len() < size && !border.is_empty() {
            let variable = border.swap_remove(rng.random_range(0..border.len()));
            region.push(variable);
            for factor in graph.variables[variable].links.iter().map(|link| link.factor as usize) {
                let value = |end: usize| graph.ends(factor)[end].value(|variable| assignment[variable]);
                let is_slack =
                    matches!(graph.factors[factor].kind, Kind::Order(lag) if value(0) + lag < value(1));
                if !is_slack || rng.random_bool(self.across_slack) {
                    border.extend(graph.free_ends(factor).filter(|&other| seen.insert(other)));
                }
            }
        }
        region
    }
}
