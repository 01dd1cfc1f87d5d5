//! Sparse linear algebra, on `rsparse`.

use rsparse::data::{Nmrc, Sprs, Symb};

/// An LU factorisation of a sparse square matrix.
#[doc(hidden)]
pub struct Factorisation {
    ordering: Symb,
    factors: Nmrc<f64>,
}

impl Factorisation {
    /// Factorises the matrix with these (row, column, value) entries; `None` if it is singular.
    pub fn new(size: usize, entries: Vec<(usize, usize, f64)>) -> Option<Self> {
        let matrix = compress(size, entries);
        let mut ordering = rsparse::sqr(&matrix, fill_reducing_order(size), false);
        let factors = rsparse::lu(&matrix, &mut ordering, 0.1).ok()?;
        // The last entry of each column of U is its pivot.
        let regular = factors.u.p[1..=size].iter().all(|&end| factors.u.x[end as usize - 1].abs() > 1e-12);
        regular.then_some(Self { ordering, factors })
    }

    /// Solves for the right-hand side with these (row, value) entries.
    pub fn solve(&self, entries: impl IntoIterator<Item = (usize, f64)>) -> Vec<f64> {
        let permuted = |order: &Option<Vec<isize>>, index: usize| {
            order.as_ref().map_or(index, |order| order[index] as usize)
        };
        let mut work = vec![0.0; self.factors.l.n];
        for (row, value) in entries {
            work[permuted(&self.factors.pinv, row)] += value;
        }
        rsparse::lsolve(&self.factors.l, &mut work);
        rsparse::usolve(&self.factors.u, &mut work);
        let mut solution = vec![0.0; work.len()];
        for (index, value) in work.into_iter().enumerate() {
            solution[permuted(&self.ordering.q, index)] = value;
        }
        solution
    }
}

/// Whether the symmetric matrix with these entries on and above its diagonal is positive definite.
pub(super) fn is_positive_definite(size: usize, upper: Vec<(usize, usize, f64)>) -> bool {
    let matrix = compress(size, upper);
    let mut ordering = rsparse::schol(&matrix, fill_reducing_order(size));
    rsparse::chol(&matrix, &mut ordering).is_ok()
}

/// Minimum degree (0) pays only on large matrices; small ones keep their natural order (-1).
fn fill_reducing_order(size: usize) -> i8 {
    if size > 16 { 0 } else { -1 }
}

/// Compressed columns, with repeated entries added up.
fn compress(size: usize, mut entries: Vec<(usize, usize, f64)>) -> Sprs<f64> {
    entries.sort_by_key(|&(row, column, _)| (column, row));
    let mut matrix = Sprs { nzmax: 0, m: size, n: size, p: vec![0; size + 1], i: Vec::new(), x: Vec::new() };
    for same in entries.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
        matrix.i.push(same[0].0);
        matrix.x.push(same.iter().map(|entry| entry.2).sum());
        matrix.p[same[0].1 + 1] += 1;
    }
    for column in 0..size {
        matrix.p[column + 1] += matrix.p[column];
    }
    matrix.nzmax = matrix.x.len();
    matrix
}
