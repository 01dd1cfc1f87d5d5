//! Linear expressions, so that rows read as they do on paper.

use std::ops::{Add, Mul, Sub};

use super::ColumnId;

/// A constant plus multiples of columns.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sum {
    terms: Vec<(ColumnId, f64)>,
    constant: f64,
}

impl Sum {
    /// What the sum comes to, given the value of each column.
    pub fn value(&self, of: impl Fn(ColumnId) -> f64) -> f64 {
        self.terms.iter().fold(self.constant, |sum, &(column, factor)| sum + factor * of(column))
    }

    /// The terms in the order of the columns, each column once and none with zero; and the constant.
    pub fn merged(mut self) -> (Vec<(ColumnId, f64)>, f64) {
        /// A coefficient this far below its parts is what rounding left of an exact zero.
        const NOISE: f64 = 1e-13;
        self.terms.sort_by_key(|&(column, _)| column);
        let merge = |parts: &[(ColumnId, f64)]| {
            let total: f64 = parts.iter().map(|part| part.1).sum();
            let size: f64 = parts.iter().map(|part| part.1.abs()).sum();
            (total.abs() > NOISE * size).then_some((parts[0].0, total))
        };
        (self.terms.chunk_by(|a, b| a.0 == b.0).filter_map(merge).collect(), self.constant)
    }
}

impl From<f64> for Sum {
    fn from(constant: f64) -> Self {
        Self { terms: Vec::new(), constant }
    }
}

impl From<ColumnId> for Sum {
    fn from(column: ColumnId) -> Self {
        column * 1.0
    }
}

impl From<&Sum> for Sum {
    fn from(sum: &Sum) -> Self {
        sum.clone()
    }
}

impl<T: Into<Sum>> Add<T> for Sum {
    type Output = Self;
    fn add(mut self, other: T) -> Self {
        let other = other.into();
        self.terms.extend(other.terms);
        self.constant += other.constant;
        self
    }
}

impl<T: Into<Sum>> Sub<T> for Sum {
    type Output = Self;
    fn sub(self, other: T) -> Self {
        self.add(other.into() * -1.0)
    }
}

impl Mul<f64> for Sum {
    type Output = Self;
    fn mul(mut self, factor: f64) -> Self {
        self.terms.iter_mut().for_each(|term| term.1 *= factor);
        self.constant *= factor;
        self
    }
}

impl Mul<f64> for ColumnId {
    type Output = Sum;
    fn mul(self, factor: f64) -> Sum {
        Sum { terms: vec![(self, factor)], constant: 0.0 }
    }
}

impl<T: Into<Sum>> FromIterator<T> for Sum {
    fn from_iter<I: IntoIterator<Item = T>>(parts: I) -> Self {
        parts.into_iter().fold(Self::default(), Add::add)
    }
}
