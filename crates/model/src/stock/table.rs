//! A stage's stock at every net service time. An entry can need a root search, so a table is built once, when
//! it is first read, and serves every limit of a front and every stage that is alike.

use std::sync::OnceLock;

use super::{Cover, Stock};
use crate::quantity::Steps;

/// A fall by less than this share is rounding.
pub(super) const SAME_STOCK: f64 = 1e-13;

#[derive(Debug)]
pub struct StockTable {
    cover: Cover,
    longest: Steps,
    /// How many net service times, from the longest down, any of its stages can have.
    count: usize,
    entries: OnceLock<Entries>,
}

/// Entry `c` is for a net service time `c` steps below the longest.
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

impl StockTable {
    pub fn new(cover: Cover, count: usize) -> Self {
        Self { longest: cover.time.longest(), cover, count, entries: OnceLock::new() }
    }

    #[inline]
    pub fn entries(&self) -> &Entries {
        self.entries.get_or_init(|| self.build())
    }

    /// The stock at any net service time, also one that no optimal plan has.
    pub fn stock(&self, net_service: Steps) -> Stock {
        let margin = self.entries().margins.get(self.entry(net_service)).copied();
        self.cover.stock(net_service, margin.unwrap_or_else(|| self.cover.margin(net_service, 0.0)))
    }

    /// The safety and early stock of [`stock`](Self::stock) together, looked up where it can be.
    pub fn held(&self, net_service: Steps) -> f64 {
        let listed = self.entries().held.get(self.entry(net_service)).copied();
        listed.unwrap_or_else(|| self.stock(net_service).held())
    }

    fn entry(&self, net_service: Steps) -> usize {
        usize::try_from((self.longest - net_service).0).unwrap_or(usize::MAX)
    }

    fn build(&self) -> Entries {
        let (cover, count) = (&self.cover, self.count);
        let (mut held, mut margins) = (Vec::with_capacity(count), Vec::with_capacity(count));
        for shorter in 0..count {
            let net_service = self.longest - Steps(shorter as i32);
            // Margins change smoothly, so the parabola through the last three is a close guess.
            let guess = match margins[..] {
                [.., a, b, c] => a - 3.0 * b + 3.0 * c,
                [.., last] => last,
                [] => 0.0,
            };
            let margin = cover.margin(net_service, guess);
            debug_assert!(margin.is_finite(), "the margin at {net_service:?} is {margin}");
            held.push(cover.stock(net_service, margin).held());
            margins.push(margin);
        }
        let last_bend = held.windows(3).rposition(|three| three[2] - three[1] > three[1] - three[0]);
        let delayed = held.get(self.entry(Steps::ZERO)..).unwrap_or_default();
        let falls_with_delay = delayed.windows(2).any(|pair| pair[1] < pair[0] * (1.0 - SAME_STOCK));
        Entries { concave_from: last_bend.map_or(0, |bend| bend + 1), falls_with_delay, held, margins }
    }
}
