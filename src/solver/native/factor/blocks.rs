//! The combinations of the makers of a stage's by-products.
//!
//! Each combination is one *slice*: a table of the stage's `SI` against its `S`. Where there are too
//! many, each maker's values are taken in blocks, and the cost at its least over a block. A message is
//! then a lower bound, which becomes exact as the ranges narrow.

use std::ops::Range;

use super::Side;

/// The ends of a factor with streams.
pub const INBOUND: usize = 0;
pub const SERVICE: usize = 1;
pub const FIRST_MAKER: usize = 2;

/// One block of values for each maker.
pub struct Blocks(Vec<Block>);

struct Block {
    start: usize,
    size: usize,
    /// The maker's number of values.
    count: usize,
}

impl Blocks {
    /// The first of at most `most_slices` combinations.
    pub fn new(sides: &[Side<'_>], most_slices: usize) -> Self {
        let whole = |side: &Side<'_>| Block { start: 0, size: 1, count: side.values.len() };
        let mut blocks: Vec<Block> = sides[FIRST_MAKER..].iter().map(whole).collect();
        let number = |block: &Block| block.count.div_ceil(block.size);
        while let Some(end) = widest_maker(sides.len(), most_slices, |end| number(&blocks[end - FIRST_MAKER]))
        {
            let block = &mut blocks[end - FIRST_MAKER];
            block.size += block.size.div_ceil(2);
        }
        Self(blocks)
    }

    /// The places of the values in the current block of a maker's end.
    pub fn of(&self, end: usize) -> Range<usize> {
        let Block { start, size, count } = self.0[end - FIRST_MAKER];
        start..(start + size).min(count)
    }

    /// Whether each block is a single value.
    pub fn are_exact(&self) -> bool {
        self.0.iter().all(|block| block.size == 1)
    }

    /// Moves to the next combination, as an odometer turns. Returns false after the last.
    pub fn advance(&mut self) -> bool {
        for block in &mut self.0 {
            block.start += block.size;
            if block.start < block.count {
                return true;
            }
            block.start = 0;
        }
        false
    }
}

/// The maker's end with the greatest `count`, if the makers have more than `most_slices` combinations.
pub fn widest_maker(ends: usize, most_slices: usize, count: impl Fn(usize) -> usize) -> Option<usize> {
    let slices: f64 = (FIRST_MAKER..ends).map(|end| count(end) as f64).product();
    (FIRST_MAKER..ends).max_by_key(|&end| count(end)).filter(|_| slices > most_slices.max(1) as f64)
}
