//! Names for columns and rows that show the role and the stage, and that every reader accepts.

use std::collections::{HashMap, HashSet};
use std::fmt::Display;

use stockfront_model::network::Network;
use stockfront_model::plan::{Decision, Model, Role};

/// GAMS takes no longer name; the other formats do.
const LONGEST_NAME: usize = 63;
const LONGEST_LABEL: usize = 36;

/// Makes names of the form `role_label`. They depend on the network's ids alone.
///
/// A role holds no underscore, and a label no two in a row and none at an end, so names differ
/// wherever their parts do.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Names {
    labels: Vec<String>,
}

impl Names {
    pub fn new(network: &Network) -> Self {
        let ids: Vec<&str> = (0..network.nodes().len()).map(|stage| network.id(stage)).collect();
        Self { labels: labels(&ids) }
    }

    /// What stands for the stage's id in names.
    pub fn label(&self, stage: usize) -> &str {
        &self.labels[stage]
    }

    /// The column of `SI`, in time steps, in every formulation.
    pub fn inbound(&self, stage: usize) -> String {
        self.of("SI", stage)
    }

    /// The column of `S`, in time steps, in every formulation.
    pub fn service(&self, stage: usize) -> String {
        self.of("S", stage)
    }

    /// The column of a decision, in every formulation.
    pub fn decision(&self, model: &Model<'_>, decision: Decision) -> String {
        self.of(Self::symbol(model, decision), model.variable(decision).stage)
    }

    /// What tells a decision from the others of its stage.
    pub fn symbol(model: &Model<'_>, decision: Decision) -> String {
        match model.variable(decision).role {
            Role::Inbound => "SI".to_owned(),
            Role::Service => "S".to_owned(),
            Role::Choice => format!("X{}", decision.index()),
        }
    }

    pub fn of(&self, role: impl Display, stage: usize) -> String {
        format!("{role}_{}", self.labels[stage])
    }

    /// `role_from__to`; where that is too long, the supplier's number stands for its label.
    pub fn of_arc(&self, role: impl Display, from: usize, to: usize) -> String {
        let name = format!("{role}_{}__{}", self.labels[from], self.labels[to]);
        if name.len() <= LONGEST_NAME { name } else { format!("{role}_{}___{}", from + 1, self.labels[to]) }
    }
}

/// An id that is fit to be a label stays as it is. The others are spelled in ASCII, and numbered
/// where they would clash.
fn labels(ids: &[&str]) -> Vec<String> {
    let mut labels: Vec<String> = ids.iter().map(|id| spelled(id)).collect();
    let mut taken = HashSet::new();
    let changed: Vec<usize> = (0..ids.len())
        .filter(|&stage| !(labels[stage] == ids[stage] && taken.insert(ids[stage].to_ascii_lowercase())))
        .collect();
    let mut last_number = HashMap::new();
    for stage in changed {
        let stem = shortened(&labels[stage], LONGEST_LABEL - "_100000".len()).to_owned();
        let number = last_number.entry(stem.to_ascii_lowercase()).or_insert(1);
        while !taken.insert(labels[stage].to_ascii_lowercase()) {
            *number += 1;
            labels[stage] = format!("{stem}_{number}");
        }
    }
    labels
}

fn spelled(id: &str) -> String {
    let ascii = deunicode::deunicode(id);
    let words: Vec<&str> =
        ascii.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    if words.is_empty() { "stage".to_owned() } else { shortened(&words.join("_"), LONGEST_LABEL).to_owned() }
}

fn shortened(label: &str, most: usize) -> &str {
    label[..label.len().min(most)].trim_end_matches('_')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn plain_ids_keep_their_spelling_and_the_rest_give_way() {
        let ids = ["a b", "a_b", "A_B", "Köln Süd", "007", "--", "a_b_2", "?"];
        let expected = ["a_b_3", "a_b", "A_B_4", "Koln_Sud", "007", "stage", "a_b_2", "stage_2"];
        assert_eq!(labels(&ids), expected);
    }

    #[test]
    fn long_ids_stay_apart_and_within_the_limit() {
        let ids = ["x".repeat(300), "x".repeat(301)];
        let names = Names { labels: labels(&[&ids[0], &ids[1]]) };
        assert_ne!(names.label(0), names.label(1));
        assert!(names.of_arc("arc10000", 0, 1).len() <= LONGEST_NAME);
    }
}
