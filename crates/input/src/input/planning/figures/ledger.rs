//! The running sums of each pair, by bucket.

use stockfront_model::network::MAX_STAGES;

use crate::input::remark::Position;
use crate::sheet::read::Unreadable;

/// The most sums of one table, which take 800 MB.
const MAX_SUMS: usize = 100_000_000;

/// Lines go to sums that lie far apart in memory. Posted so many at a time, their waits for it overlap.
const POSTED_AT_ONCE: usize = 256;

/// The sums of one pair.
#[derive(Clone, Debug, Default)]
pub(super) struct Sums {
    /// The place of its first line.
    pub at: Position,
    /// For each set of buckets in turn, its sums: NaN where there is no line. Empty for a pair without any.
    pub values: Vec<f64>,
    /// The positive and the negative quantities in the first set of buckets.
    pub sold: f64,
    pub returned: f64,
}

/// How quantities count.
#[derive(Clone, Copy)]
pub(super) struct Counting {
    /// The sign of a sale.
    pub sign: f64,
    pub subtracts_returns: bool,
}

/// One line, with its bucket in each set.
pub(super) struct Entry {
    pub pair: usize,
    pub quantity: f64,
    pub slots: [Option<usize>; 2],
    pub at: Position,
}

pub(super) struct Ledger {
    /// The number of buckets in all sets.
    width: usize,
    counting: Counting,
    waiting: Vec<Entry>,
    sums: Vec<Sums>,
    /// The pairs that have a line, and those that have a sale.
    filled: usize,
    sold: usize,
}

impl Ledger {
    pub fn new(width: usize, counting: Counting) -> Self {
        Self { width, counting, waiting: Vec::new(), sums: Vec::new(), filled: 0, sold: 0 }
    }

    pub fn enter(&mut self, entry: Entry) -> Result<(), Unreadable> {
        self.waiting.push(entry);
        if self.waiting.len() < POSTED_AT_ONCE { Ok(()) } else { self.post() }
    }

    /// The sums of each pair, by its number.
    pub fn close(mut self) -> Result<Vec<Sums>, Unreadable> {
        self.post().map(|()| self.sums)
    }

    fn post(&mut self) -> Result<(), Unreadable> {
        let width = self.width;
        for Entry { pair, quantity, slots, at } in self.waiting.drain(..) {
            if self.sums.len() <= pair {
                self.sums.resize_with(pair + 1, Sums::default);
            }
            let sums = &mut self.sums[pair];
            if sums.values.is_empty() {
                self.filled += 1;
                if self.filled * width > MAX_SUMS {
                    return Err(Unreadable::at(
                        at.line,
                        format!(
                            "pairs times buckets exceed the limit of {MAX_SUMS}, with {width} buckets; give a longer history_period, or a later history_from"
                        ),
                    ));
                }
                (sums.at, sums.values) = (at, vec![f64::NAN; width]);
            }
            let was_sold = sums.sold > 0.0;
            sums.add(self.counting.sign * quantity, slots, self.counting);
            self.sold += usize::from(!was_sold && sums.sold > 0.0);
            if self.sold > MAX_STAGES {
                return Err(Unreadable::at(at.line, too_many_pairs(MAX_STAGES)));
            }
        }
        Ok(())
    }
}

pub(super) fn too_many_pairs(most: usize) -> String {
    format!(
        "by this row the table exceeds the limit of {most} pairs of an item and a location; split it by groups of items"
    )
}

impl Sums {
    fn add(&mut self, quantity: f64, slots: [Option<usize>; 2], counting: Counting) {
        if slots[0].is_some() {
            *(if quantity < 0.0 { &mut self.returned } else { &mut self.sold }) += quantity.abs();
        }
        let counted = if counting.subtracts_returns { quantity } else { quantity.max(0.0) };
        for slot in slots.into_iter().flatten() {
            let sum = &mut self.values[slot];
            *sum = if sum.is_nan() { counted } else { *sum + counted };
        }
    }
}
