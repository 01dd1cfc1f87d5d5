//! The plain depth-first search on a hard part, in turns.
//!
//! It raises no bound until it ends, but its nodes are a thousand times cheaper than those of branch and
//! cut, so it ends far sooner where the gap is moderate. It is recursive, and so keeps its place between
//! turns on a thread of its own. That thread only runs while the caller waits for it.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::{Builder, Scope};

use super::context::Context;
use super::outcome::Outcome;
use super::search::Search;
use super::tree::Tree;

pub struct DepthFirst {
    grants: Sender<u64>,
    reports: Receiver<Report>,
}

pub struct Report {
    /// The ranges split in this turn.
    pub splits: u64,
    /// What the search has ended with, if it has.
    pub outcome: Option<Outcome>,
}

/// The side of a [`DepthFirst`] that its search holds.
pub struct Turns {
    grants: Receiver<u64>,
    reports: Sender<Report>,
    /// The work at which this turn ends.
    end: u64,
}

impl DepthFirst {
    /// `None` if the system gives no thread.
    pub fn start<'scope, 'a: 'scope>(
        scope: &'scope Scope<'scope, '_>,
        tree: &Tree<'a>,
        context: Context,
    ) -> Option<Self> {
        let (graph, mut outcome, goal) = (tree.graph.clone(), tree.outcome.clone(), tree.goal);
        let ((grant, grants), (report, reports)) = (channel(), channel());
        let prove = move || {
            let Ok(end) = grants.recv() else { return };
            let mut search = Search::new(context);
            search.turns = Some(Turns { grants, reports: report.clone(), end });
            search.close_gap(graph, &mut outcome, goal);
            let _ = report.send(Report { splits: search.splits, outcome: Some(outcome) });
        };
        Builder::new().spawn_scoped(scope, prove).ok().map(|_| Self { grants: grant, reports })
    }

    /// Lets it do `work`, and waits for that. Dropping it ends the search.
    pub fn turn(&mut self, work: u64) -> Option<Report> {
        self.grants.send(work).ok()?;
        self.reports.recv().ok()
    }
}

impl Turns {
    /// Waits for the next turn if this one is over after so much `work`. Returns false if there is none.
    pub fn go_on(&mut self, work: u64, splits: &mut u64) -> bool {
        if work >= self.end {
            let _ = self.reports.send(Report { splits: std::mem::take(splits), outcome: None });
            let Ok(grant) = self.grants.recv() else { return false };
            self.end = work + grant;
        }
        true
    }
}
