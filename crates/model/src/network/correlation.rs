//! Checks that the correlations can all hold at once.

use std::collections::{BTreeMap, HashMap};

use petgraph::unionfind::UnionFind;

use super::fault::{Fault, Item, some_ids};
use super::instance::Instance;
use super::linear::is_positive_definite;
use super::node::Correlated;

/// Lets a semidefinite matrix, such as that of a correlation of 1, pass the test for definite ones.
const ROUNDING: f64 = 1e-9;

/// One fault for each connected set of demands whose correlation matrix is impossible.
pub(super) fn check(instance: &Instance, correlations: &[Correlated]) -> Vec<Fault> {
    let mut sets = UnionFind::new(instance.stages.len());
    for correlation in correlations {
        sets.union(correlation.stages[0], correlation.stages[1]);
    }
    let mut groups: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for (number, correlation) in correlations.iter().enumerate() {
        groups.entry(sets.find_mut(correlation.stages[0])).or_default().push(number);
    }
    groups.values().filter_map(|numbers| check_group(instance, correlations, numbers)).collect()
}

fn check_group(instance: &Instance, correlations: &[Correlated], numbers: &[usize]) -> Option<Fault> {
    let mut stages: Vec<usize> = numbers.iter().flat_map(|&number| correlations[number].stages).collect();
    stages.sort_unstable();
    stages.dedup();
    let rows: HashMap<usize, usize> = stages.iter().enumerate().map(|(row, &stage)| (stage, row)).collect();
    let diagonal = (0..stages.len()).map(|row| (row, row, 1.0 + ROUNDING));
    let above = numbers.iter().map(|&number| {
        let [a, b] = correlations[number].stages.map(|stage| rows[&stage]);
        (a.min(b), a.max(b), correlations[number].rho)
    });
    if is_positive_definite(stages.len(), diagonal.chain(above).collect()) {
        return None;
    }
    let ids = some_ids(stages.iter().map(|&stage| instance.stages[stage].id.as_str()), ", ");
    let message = format!(
        "the correlations among {ids} cannot all hold: their matrix is not positive semidefinite; \
         move them towards 0, or add the missing pairs, which count as 0"
    );
    Some(Fault::new(Item::Correlation(numbers[0]), "rho", message))
}
