//! A list for each decision, all in one block of memory.

use crate::decision::Decision;

#[derive(Debug)]
pub(super) struct Lists<T> {
    /// Where each list starts among the items, and where the last ends.
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Lists<T> {
    /// `count` lists, each with its entries in the order given.
    pub fn new(count: usize, entries: impl Iterator<Item = (Decision, T)> + Clone) -> Self {
        let mut starts = vec![0; count + 1];
        entries.clone().for_each(|(owner, _)| starts[owner.index() + 1] += 1);
        for list in 0..count {
            starts[list + 1] += starts[list];
        }
        let (mut items, mut next) = (vec![T::default(); starts[count] as usize], starts.clone());
        entries.for_each(|(owner, item)| {
            items[next[owner.index()] as usize] = item;
            next[owner.index()] += 1;
        });
        Self { starts, items }
    }

    #[inline]
    pub fn of(&self, owner: Decision) -> &[T] {
        &self.items[self.starts[owner.index()] as usize..self.starts[owner.index() + 1] as usize]
    }
}
