//! The stock that a stage needs where it is no plain multiple of a standard deviation: with random
//! times, batches, fill rates and distributions other than the normal.

mod cover;
mod distance;
mod joint;
pub(crate) mod normal;
mod search;
mod spread;
mod table;

use std::collections::HashMap;
use std::sync::Arc;

pub(super) use cover::Cover;
#[doc(hidden)]
pub use joint::Joint;
pub(super) use table::longest_idle_wait;
#[doc(hidden)]
pub use table::{Entries, Table};

use super::node::{Node, Target};
use crate::quantity::Grid;

/// What a stage holds, in units.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(hidden)]
pub struct Stock {
    pub safety: f64,
    /// Units that are ready before they are due.
    pub early: f64,
    pub base: f64,
}

impl Stock {
    /// The stock that a plan pays for.
    pub fn held(self) -> f64 {
        self.safety + self.early
    }
}

/// How a stage's stock follows from its times.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub enum StockRule {
    /// The safety factor times the deviation that the windows between its arrivals give.
    #[default]
    Windows,
    /// A table over `S - SI`.
    Table(Arc<Table>),
    /// A function of its own times and of those of the stages whose by-products it takes.
    Joint(Arc<Joint>),
}

/// What keeps the stock of `stage` from [`StockRule::Windows`], in words that name the key.
pub(crate) fn beyond_windows(nodes: &[Node], stage: usize) -> Option<&'static str> {
    let node = &nodes[stage];
    let mut makers = node.streams.iter().filter_map(|stream| stream.by_product_of());
    if let Target::FillRate(_) = node.target {
        Some("a fill_rate")
    } else if !node.has_normal_cover() {
        Some("a distribution other than normal")
    } else if !node.time.is_fixed() {
        Some("a random time (time_sd or time_values)")
    } else if makers.any(|maker| !nodes[maker].time.is_fixed()) {
        Some("a by-product of a stage with a random time (time_sd or time_values)")
    } else if !node.batches.is_empty() {
        Some("batches from the stages it supplies (order_quantity or review_period)")
    } else {
        None
    }
}

/// Sets each stage's rule, once its flows, its target and its latest times are known.
pub(super) fn set_rules(nodes: &mut [Node], grid: Grid) {
    let mut alike: HashMap<Vec<u64>, Vec<usize>> = HashMap::new();
    for stage in 0..nodes.len() {
        if beyond_windows(nodes, stage).is_none() {
            continue;
        }
        if nodes[stage].streams.is_empty() {
            alike.entry(Table::key(&nodes[stage])).or_default().push(stage);
        } else {
            let joint = Joint::new(nodes, stage, grid, Table::count_for(&nodes[stage]));
            nodes[stage].stock = StockRule::Joint(Arc::new(joint));
        }
    }
    for stages in alike.into_values() {
        let count = stages.iter().map(|&stage| Table::count_for(&nodes[stage])).max().unwrap_or_default();
        let table = Arc::new(Table::new(count));
        for stage in stages {
            nodes[stage].stock = StockRule::Table(Arc::clone(&table));
        }
    }
}
