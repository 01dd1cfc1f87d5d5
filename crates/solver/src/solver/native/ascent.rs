//! Rounds of passes, with momentum, until the bound stalls.
//!
//! Plain passes creep: cost moves a little further along a chain of stages each time. Carrying the
//! duals on in the direction of their last change, as in Nesterov's method, needs about a quarter
//! of the rounds.

use std::cell::OnceCell;

use rayon::prelude::*;

use super::decode::decode;
use super::graph::Graph;
use super::levels::Levels;
use super::outcome::{Goal, Outcome};
use super::pass::{Direction, Keep, pass};
use super::search::Search;
use super::settings::Settings;

#[derive(Default)]
pub struct Ascent {
    /// The best bound after each round.
    bounds: Vec<f64>,
    /// The last round's own bound, which momentum can make worse than the best.
    last: Option<f64>,
    /// Momentum grows with this count of rounds, which is halved when the bound falls.
    run: f64,
    /// Whether a factor with its duals may be below 0 at the start.
    is_unmended: bool,
    levels: OnceCell<Option<Levels>>,
}

impl Ascent {
    /// For a graph with any duals at all.
    pub fn unmended() -> Self {
        Self { is_unmended: true, ..Self::default() }
    }

    /// A pass upstream, an assignment, and a pass downstream. If the search is stopped meanwhile,
    /// `outcome` holds but the graph is of no more use.
    pub fn round(&mut self, search: &mut Search, graph: &mut Graph<'_>, outcome: &mut Outcome, goal: Goal) {
        let settings = search.context.settings();
        // A depth-first search must not wait for the pool, whose only thread may be waiting for it.
        let levels = self
            .levels
            .get_or_init(|| search.turns.is_none().then(|| Levels::new(graph, settings))?)
            .as_ref();
        let momentum = (self.run / (self.run + 3.0)).min(settings.most_momentum);
        if self.last.is_some() {
            match levels {
                Some(_) => graph.variables.par_iter_mut().for_each(|variable| variable.extrapolate(momentum)),
                None => graph.variables.iter_mut().for_each(|variable| variable.extrapolate(momentum)),
            }
            self.run += 1.0;
        }
        // Momentum can take a factor below 0. Until a whole pass has mended that, the minima bound
        // nothing, and no value may be pruned by them.
        let is_unmended = std::mem::take(&mut self.is_unmended) || momentum > 0.0;
        let ceiling = if is_unmended { f64::INFINITY } else { outcome.ceiling(goal) };
        let keep = Keep { ceiling, best: &outcome.best };
        let bound = pass(graph, levels, Direction::Upstream, keep, &search.context, &mut search.space);
        if search.stopped() {
            return;
        }
        outcome.raise(bound, goal, &search.context);
        if !outcome.meets(goal)
            && let Some(decoded) = decode(graph, levels, &search.context, &mut search.space)
        {
            outcome.fuse(graph, &decoded);
        }
        if outcome.meets(goal) {
            return;
        }
        let keep = Keep { ceiling: outcome.ceiling(goal), best: &outcome.best };
        let bound = pass(graph, levels, Direction::Downstream, keep, &search.context, &mut search.space);
        outcome.raise(bound, goal, &search.context);
        self.bounds.push(outcome.bound);
        if self.last.replace(bound).is_some_and(|last| bound < last) {
            self.run /= 2.0;
        }
    }

    pub fn rounds(&self) -> usize {
        self.bounds.len()
    }

    pub fn stalled(&self, gap: f64, settings: &Settings) -> bool {
        let mut latest = self.bounds.iter().rev();
        let (now, before) = (latest.clone().next(), latest.nth(settings.stall_rounds));
        now.zip(before).is_some_and(|(now, before)| now - before <= settings.stall_share * gap)
    }
}
