//! Correlated standard normal draws.

use std::collections::{BTreeMap, HashMap};

use rand::Rng;
use rand_distr::{Distribution, StandardNormal};
use stockfront_model::network::Correlated;

use super::add_scaled;

/// A demand with less variance of its own than this is a combination of the others.
const NO_VARIANCE: f64 = 1e-8;

/// A sparse Cholesky factor of the correlation matrix.
///
/// The factorisation in `network` needs a definite matrix. This one drops the columns of a
/// semidefinite one, so that demands with a correlation of -1 cancel exactly.
pub(super) struct CorrelatedNormals {
    /// The stages whose demand is correlated with another.
    pub stages: Vec<usize>,
    /// For each independent draw, its weight in the demand of each stage that it reaches.
    columns: Vec<Vec<(usize, f64)>>,
}

impl CorrelatedNormals {
    pub fn new(correlations: &[Correlated]) -> Self {
        let mut partners: BTreeMap<usize, Vec<(usize, f64)>> = BTreeMap::new();
        for &Correlated { stages: [a, b], rho } in correlations {
            partners.entry(a).or_default().push((b, rho));
            partners.entry(b).or_default().push((a, rho));
        }
        // Hubs come last, which keeps the factor sparse.
        let mut stages: Vec<usize> = partners.keys().copied().collect();
        stages.sort_by_key(|stage| partners[stage].len());
        let rows: HashMap<usize, usize> = stages.iter().enumerate().map(|(row, &j)| (j, row)).collect();

        let mut columns: Vec<Vec<(usize, f64)>> = Vec::new();
        // For each row, the columns so far that reach it, and where in them it stands.
        let mut reached_by: Vec<Vec<(usize, usize)>> = vec![Vec::new(); stages.len()];
        for (row, stage) in stages.iter().enumerate() {
            let later = partners[stage].iter().map(|(other, rho)| (rows[other], *rho));
            let mut left: BTreeMap<usize, f64> = later.filter(|&(other, _)| other > row).collect();
            left.insert(row, 1.0);
            for &(column, position) in &reached_by[row] {
                let entries = &columns[column][position..];
                for &(other, weight) in entries {
                    *left.entry(other).or_default() -= entries[0].1 * weight;
                }
            }
            if left[&row] > NO_VARIANCE {
                let sd = left[&row].sqrt();
                for (position, &other) in left.keys().enumerate() {
                    reached_by[other].push((columns.len(), position));
                }
                columns.push(left.into_iter().map(|(other, covariance)| (other, covariance / sd)).collect());
            }
        }
        Self { stages, columns }
    }

    /// Overwrites the series of each of the stages.
    pub fn draw(&self, series: &mut [Vec<f64>], rng: &mut impl Rng) {
        for &stage in &self.stages {
            series[stage].fill(0.0);
        }
        for column in &self.columns {
            let count = series[self.stages[0]].len();
            let draws: Vec<f64> = StandardNormal.sample_iter(&mut *rng).take(count).collect();
            for &(row, weight) in column {
                add_scaled(&mut series[self.stages[row]], weight, &draws);
            }
        }
    }
}
