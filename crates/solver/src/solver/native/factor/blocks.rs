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

/// Blocks grow with their place. The high values of a wide range are long delays, which good plans
/// do not have, and which a coarse bound rules out as well as a fine one.
struct Block {
    start: usize,
    /// A block has one value, and this share of its place more.
    growth: f64,
    /// The maker's number of values.
    count: usize,
}

impl Block {
    fn end(&self, start: usize) -> usize {
        (start + 1 + ((start + 1) as f64 * self.growth) as usize).min(self.count)
    }

    fn number(&self) -> usize {
        if self.growth == 0.0 {
            return self.count;
        }
        std::iter::successors(Some(0), |&start| Some(self.end(start)).filter(|&end| end < self.count)).count()
    }
}

impl Blocks {
    /// The first of at most `most_slices` combinations.
    pub fn new(sides: &[Side<'_>], most_slices: usize) -> Self {
        /// Each try makes a maker's blocks this much larger.
        const COARSER: f64 = 1.5;
        let whole = |side: &Side<'_>| Block { start: 0, growth: 0.0, count: side.values.len() };
        let mut blocks: Vec<Block> = sides[FIRST_MAKER..].iter().map(whole).collect();
        let mut numbers: Vec<usize> = blocks.iter().map(Block::number).collect();
        while let Some(end) = widest_maker(sides.len(), most_slices, |end| numbers[end - FIRST_MAKER]) {
            let block = &mut blocks[end - FIRST_MAKER];
            block.growth = (block.growth * COARSER).max((block.count.min(most_slices.max(1)) as f64).recip());
            numbers[end - FIRST_MAKER] = block.number();
        }
        Self(blocks)
    }

    /// The places of the values in the current block of a maker's end.
    pub fn of(&self, end: usize) -> Range<usize> {
        let block = &self.0[end - FIRST_MAKER];
        block.start..block.end(block.start)
    }

    /// Whether each block is a single value.
    pub fn are_exact(&self) -> bool {
        self.0.iter().all(|block| block.growth == 0.0)
    }

    /// Moves to the next combination, as an odometer turns. Returns false after the last.
    pub fn advance(&mut self) -> bool {
        for block in &mut self.0 {
            block.start = block.end(block.start);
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
