//! The root node: the steps of the search that lie outside any branch or dive.
//! There the bounds of the parts add up to that of the network, and a hard part can be set aside.

use super::factor::Value;
use super::pass::Workspace;
use super::reduce::Reduction;
use super::totals::Bracket;
use super::tree::Tree;
use crate::solver::Reporter;

pub struct RootNode<'a> {
    pub reporter: &'a mut Reporter,
    /// Of all but the part at hand.
    pub rest: Bracket,
    /// The bound of all that is eliminated or solved.
    pub settled: f64,
    /// The parts that were set aside.
    pub hard: Vec<Tree<'a>>,
    /// The reductions that lead to those parts, each after all that followed from it.
    pub reductions: Vec<Reduction<'a>>,
}

impl<'a> RootNode<'a> {
    pub fn new(reporter: &'a mut Reporter) -> Self {
        Self { reporter, rest: Bracket::default(), settled: 0.0, hard: Vec::new(), reductions: Vec::new() }
    }

    /// Puts an assignment of each hard part into one of the whole network, and fits the eliminated variables to them.
    pub fn assemble(&self, whole: &mut [Value], of_part: impl Fn(&Tree<'_>) -> Vec<Value>) {
        for tree in &self.hard {
            for (variable, value) in tree.graph.variables.iter().zip(of_part(tree)) {
                whole[variable.id] = value;
            }
        }
        let mut space = Workspace::default();
        for reduction in &self.reductions {
            let mut assignment: Vec<Value> = reduction.ids.iter().map(|&id| whole[id]).collect();
            reduction.complete(&mut assignment, &mut space);
            reduction.ids.iter().zip(assignment).for_each(|(&id, value)| whole[id] = value);
        }
    }
}
