//! The order of a pass, in levels that threads can share.
//!
//! A variable's level is one more than the highest of its earlier neighbours. So the variables of a
//! level share no factor, and visiting them at once gives what visiting them in turn would.

use rayon::prelude::*;

use super::graph::Graph;
use super::pass::Workspace;
use super::settings::Settings;

/// A thread takes so many variables at a time.
const BATCH: usize = 32;

pub struct Levels(pub Vec<Vec<usize>>);

impl Levels {
    /// `None` if the levels are too small to share. That depends on the graph alone, not on the threads.
    pub fn new(graph: &Graph<'_>, settings: &Settings) -> Option<Self> {
        let most = graph.size() / settings.least_level_size;
        let (mut levels, mut level_of) = (Vec::<Vec<usize>>::new(), Vec::<usize>::new());
        for variable in 0..graph.variables.len() {
            let earlier = graph.neighbours(variable).filter_map(|other| level_of.get(other));
            let level = earlier.max().map_or(0, |level| level + 1);
            if level >= most {
                return None;
            }
            levels.resize_with(levels.len().max(level + 1), Vec::new);
            levels[level].push(variable);
            level_of.push(level);
        }
        Some(Self(levels))
    }
}

/// Calls `visit` with batches of `items` on all threads, and adds their work to that of `space`.
pub fn in_parallel<T: Send>(
    items: &mut [T],
    space: &mut Workspace,
    visit: impl Fn(&mut [T], &mut Workspace) + Sync,
) {
    let work = items.par_chunks_mut(BATCH).map_init(Workspace::default, |space, batch| {
        visit(batch, space);
        std::mem::take(&mut space.scratch.work)
    });
    space.scratch.work += work.sum::<u64>();
}
