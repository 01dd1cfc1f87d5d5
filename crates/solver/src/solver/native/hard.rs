//! The search on hard parts. The primal search, each part's tree and a depth-first search take turns of
//! fixed work, side by side, and exchange their plans after each. The threads change only how long a turn takes.

use std::thread::Scope;

use rayon::prelude::*;

use super::context::Context;
use super::depth_first::{DepthFirst, Report};
use super::factor::Value;
use super::graph::Graph;
use super::outcome::{Goal, Outcome};
use super::primal::Primal;
use super::root_node::RootNode;
use super::search::Search;
use super::settings::Settings;
use super::tree::Tree;

/// A turn takes about this many times the work of one of its tasks.
const TASKS_PER_TURN: u64 = 5;
/// Steps of the golden ratio spread the levels of rounding evenly.
const GOLDEN_STEP: f64 = 0.618;

impl Search {
    /// Improves `outcome`, which is that of the `whole` network, by searching the parts that `root` has set aside.
    pub fn solve_hard(
        &mut self,
        whole: &Graph<'_>,
        root: &mut RootNode<'_>,
        outcome: &mut Outcome,
        goal: Goal,
    ) {
        let open = root.hard.iter().flat_map(|tree| &tree.graph.variables).map(|variable| variable.id);
        let mut primal = Primal::new(whole, open.collect(), outcome.best.clone(), self.context.settings());
        let (mut assembled, mut level, mut hint) = (outcome.best.clone(), 0.5, None::<Vec<Value>>);
        std::thread::scope(|scope| {
            let mut proof = Proof::default();
            while !outcome.meets(goal) && !root.hard.iter().all(Tree::is_done) && !self.stopped() {
                self.take_turn(&mut root.hard, &mut primal, hint.as_deref(), &mut proof);
                root.assemble(&mut assembled, |tree| tree.outcome.best.clone());
                primal.offer(&assembled);
                outcome.fuse(whole, &primal.best);
                let of_hard: f64 = root.hard.iter().map(|tree| tree.outcome.bound).sum();
                outcome.raise(root.settled + of_hard, goal, &self.context);
                root.reporter.report(outcome.cost, outcome.bound, self.splits);
                if !self.context.settings().sets_all_aside {
                    proof.choose(
                        scope,
                        &root.hard,
                        outcome.cost / whole.variables.len() as f64,
                        &self.context,
                    );
                }

                level = (level + GOLDEN_STEP) % 1.0;
                let rounded = hint.insert(assembled.clone());
                // The outermost tenths would round nearly every time to an end of its range.
                root.assemble(rounded, |tree| tree.rounded(0.1 + 0.8 * level));
            }
        });
    }

    fn take_turn(
        &mut self,
        trees: &mut [Tree<'_>],
        primal: &mut Primal<'_>,
        hint: Option<&[Value]>,
        proof: &mut Proof,
    ) {
        let size: u64 =
            trees.iter().filter(|tree| !tree.is_done()).map(|tree| tree.graph.size() as u64).sum();
        let settings = self.context.settings();
        let (work, context) =
            ((settings.turn_work_per_cost * size).min(settings.most_turn_work), &self.context);
        let open = trees.par_iter_mut().filter(|tree| !tree.is_done());
        let step_trees = || open.for_each(|tree| tree.step(work * tree.graph.size() as u64 / size, context));
        let (report, _) = rayon::join(
            || proof.turn(work, settings),
            || rayon::join(step_trees, || primal.improve(work / 2, hint, context)),
        );
        self.space.scratch.work += TASKS_PER_TURN * work;
        if let Some((tree, Report { splits, outcome })) = report {
            self.splits += splits;
            outcome.into_iter().for_each(|outcome| trees[tree].take(outcome, context));
        }
        for tree in trees {
            let found: Vec<Value> =
                tree.graph.variables.iter().map(|variable| primal.best[variable.id]).collect();
            tree.outcome.fuse(&tree.graph, &found);
            self.splits += std::mem::take(&mut tree.splits);
            self.stop = self.stop.take().or(tree.stop.take());
        }
    }
}

/// The depth-first search, on one part at a time.
#[derive(Default)]
struct Proof {
    attempt: Option<Attempt>,
    /// The work granted so far.
    spent: u64,
}

struct Attempt {
    search: DepthFirst,
    tree: usize,
    /// A plan below this cost is worth a restart.
    restart_below: f64,
    is_eager: bool,
}

impl Proof {
    /// Goes on, or turns to the part with the least gap. `unit` is the mean cost of a variable.
    fn choose<'scope, 'a: 'scope>(
        &mut self,
        scope: &'scope Scope<'scope, '_>,
        trees: &[Tree<'a>],
        unit: f64,
        context: &Context,
    ) {
        self.attempt.take_if(|attempt| {
            trees[attempt.tree].is_done() || trees[attempt.tree].outcome.cost < attempt.restart_below
        });
        if self.attempt.is_some() {
            return;
        }
        let settings = context.settings();
        let open = trees.iter().enumerate().filter(|(_, tree)| !tree.is_done());
        let least = open.min_by(|(_, a), (_, b)| a.plain_gap().total_cmp(&b.plain_gap()));
        let Some((place, tree)) =
            least.filter(|(_, tree)| tree.plain_gap() <= settings.widest_depth_first_gap * unit)
        else {
            return;
        };
        let restart_below = tree.outcome.cost - settings.worth_a_restart * tree.plain_gap();
        let is_eager =
            tree.plain_gap() * tree.graph.variables.len() as f64 <= settings.most_eager_size * unit;
        let search = DepthFirst::start(scope, tree, context.clone());
        self.attempt = search.map(|search| Attempt { search, tree: place, restart_below, is_eager });
    }

    /// The place of its tree, and what it reports.
    fn turn(&mut self, work: u64, settings: &Settings) -> Option<(usize, Report)> {
        let attempt = self.attempt.as_mut()?;
        let work = if attempt.is_eager && self.spent < settings.eager_work {
            work * settings.eagerness
        } else {
            work / settings.eagerness
        };
        self.spent += work;
        Some((attempt.tree, attempt.search.turn(work)?))
    }
}
