//! A stage's stock at every allowance. An entry can need a root search, so a table is built once, when
//! it is first read, and serves every limit of a front and every stage that is alike.

use std::sync::OnceLock;

use super::Stock;
use super::cover::Cover;
use crate::network::{Node, StageTime, Target};
use crate::quantity::{Grid, Steps};

/// A fall by less than this share is rounding.
const SAME_STOCK: f64 = 1e-13;

#[derive(Debug)]
pub struct Table {
    /// The allowances from the longest down that any of its stages can have.
    count: usize,
    entries: OnceLock<Entries>,
}

/// Entry `c` is for an allowance `c` steps below the longest.
#[derive(Debug)]
pub struct Entries {
    /// The safety stock plus the early stock. It need be neither concave nor monotone.
    pub held: Vec<f64>,
    margins: Vec<f64>,
    /// From this entry on, `held` is concave.
    pub concave_from: usize,
    /// Whether a stage that quotes 0 can hold less by ordering later.
    pub falls_with_delay: bool,
}

impl Table {
    pub fn new(count: usize) -> Self {
        Self { count, entries: OnceLock::new() }
    }

    /// The entries that `node` needs in any optimal plan.
    pub fn count_for(node: &Node) -> usize {
        let shortest = node.allowance.least.max(Steps::ZERO - node.latest_inbound);
        (node.allowance.most - shortest).0.max(0) as usize + 1
    }

    /// All that a table depends on. Stages with the same key share one.
    pub fn key(node: &Node) -> Vec<u64> {
        let (kind, target) = match node.target {
            Target::SafetyFactor(factor) => (0.0, factor),
            Target::FillRate(rate) => (1.0, rate),
        };
        let mut key = vec![kind, target, f64::from(node.distribution as u8)];
        key.extend([node.mean_order(), node.supplies.covariance(0, 0)]);
        key.extend([node.review_period, node.lot.unwrap_or_default()]);
        match &node.time {
            StageTime::Fixed(time) => key.extend([0.0, time.as_f64()]),
            StageTime::Normal { mean, sd } => key.extend([1.0, *mean, *sd]),
            StageTime::Listed(times) => {
                key.push(times.len() as f64);
                key.extend(times.iter().flat_map(|&(time, share)| [time, share]));
            }
        }
        key.extend(node.batches.figures());
        key.into_iter().map(f64::to_bits).collect()
    }

    /// `node` is any of the stages that share the table.
    pub fn entries(&self, node: &Node, grid: Grid) -> &Entries {
        self.entries.get_or_init(|| Entries::new(node, grid, self.count))
    }

    /// The stock at any allowance, also one that no optimal plan has.
    pub fn stock(&self, node: &Node, grid: Grid, allowance: Steps) -> Stock {
        let cover = Cover::new(node, grid);
        let margin = self.entries(node, grid).margins.get(entry(node, allowance)).copied();
        cover.stock(allowance, margin.unwrap_or_else(|| cover.margin(allowance, 0.0)))
    }

    /// The safety and early stock of [`stock`](Self::stock) together, looked up where it can be.
    pub fn held(&self, node: &Node, grid: Grid, allowance: Steps) -> f64 {
        let listed = self.entries(node, grid).held.get(entry(node, allowance)).copied();
        listed.unwrap_or_else(|| self.stock(node, grid, allowance).held())
    }
}

fn entry(node: &Node, allowance: Steps) -> usize {
    usize::try_from((node.allowance.most - allowance).0).unwrap_or(usize::MAX)
}

impl Entries {
    fn new(node: &Node, grid: Grid, count: usize) -> Self {
        let cover = Cover::new(node, grid);
        let (mut held, mut margins) = (Vec::with_capacity(count), Vec::with_capacity(count));
        for shorter in 0..count {
            let allowance = node.allowance.most - Steps(shorter as i32);
            // Margins change smoothly, so the parabola through the last three is a close guess.
            let guess = match margins[..] {
                [.., a, b, c] => a - 3.0 * b + 3.0 * c,
                [.., last] => last,
                [] => 0.0,
            };
            let margin = cover.margin(allowance, guess);
            debug_assert!(margin.is_finite(), "the margin at {allowance:?} is {margin}");
            held.push(cover.stock(allowance, margin).held());
            margins.push(margin);
        }
        let last_bend = held.windows(3).rposition(|three| three[2] - three[1] > three[1] - three[0]);
        let delayed = held.get(entry(node, Steps::ZERO)..).unwrap_or_default();
        let falls_with_delay = delayed.windows(2).any(|pair| pair[1] < pair[0] * (1.0 - SAME_STOCK));
        Self { concave_from: last_bend.map_or(0, |bend| bend + 1), falls_with_delay, held, margins }
    }
}

/// The longest that a stage without streams can gain by waiting for nothing, at a normal distribution
/// and a service level.
///
/// A stage that quotes more than 0 can quote earlier instead. At 0, waiting longer only adds to the
/// covered demand; but it also removes the early stock of a normal time's values below 0.
pub fn longest_idle_wait(node: &Node, grid: Grid) -> Steps {
    let cover = Cover::new(node, grid);
    let held = |wait: Steps| {
        let allowance = Steps::ZERO - wait;
        cover.stock(allowance, cover.margin(allowance, 0.0)).held()
    };
    // A longer reach is beyond the limit of the horizon in any case.
    let reach = Steps::round_up(-node.time.reach().0).min(Steps(2 * crate::network::MAX_HORIZON as i32));
    let pays = |&wait: &Steps| held(wait) < held(wait - Steps::ONE) * (1.0 - SAME_STOCK);
    Steps::ONE.through(reach).rev().find(pays).unwrap_or_default()
}
