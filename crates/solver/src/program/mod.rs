//! A mixed-integer program that belongs to no solver.

#[doc(hidden)]
pub mod cplex_solution;
mod names;
mod scale;
mod sum;
pub mod write;

use std::fmt;

use serde::{Deserialize, Serialize};

#[doc(hidden)]
pub use names::Names;
pub(crate) use sum::Sum;

/// Minimise `constant + sum of cost * column + sum of weight * sqrt(column)`, subject to rows.
///
/// The names of its columns and rows are unique together, even where case is ignored. They have at
/// most 63 characters of `[A-Za-z0-9_]`, start with a letter other than `e`, and hold an underscore.
#[derive(Clone, Debug, Default)]
pub struct Program {
    /// Lines for the head of a file. They can hold users' text.
    pub(crate) notes: Vec<String>,
    pub(crate) columns: Vec<Column>,
    pub(crate) rows: Vec<Row>,
    pub(crate) constant: f64,
    pub(crate) ordered_sets: Vec<OrderedSet>,
    /// Empty in a linear program.
    pub(crate) roots: Vec<Root>,
    /// An export's objective is the cost times ten to this power.
    cost_exponent: i32,
}

/// A position in [`Program::columns`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ColumnId(pub usize);

/// A variable. Both bounds are finite.
#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub name: String,
    pub domain: Domain,
    pub lower: f64,
    pub upper: f64,
    pub cost: f64,
    /// Its value in the starting point, which the times and all columns of a nonlinear program have.
    pub start: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Domain {
    Continuous,
    Integer,
    /// An integer with the bounds 0 and 1.
    Binary,
}

/// A constraint. It has at least one term, no column twice, and no coefficient of zero.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub name: String,
    /// In the order of the columns.
    pub terms: Vec<(ColumnId, f64)>,
    pub sense: Sense,
    pub right_side: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sense {
    AtMost,
    Equal,
    AtLeast,
}

/// A special ordered set of type 2: at most two columns are not zero, and they are neighbours.
#[derive(Clone, Debug)]
pub(crate) struct OrderedSet {
    pub name: String,
    pub columns: Vec<ColumnId>,
}

/// `weight * sqrt(column)` in the objective. The weight is positive and the column is never negative.
#[derive(Clone, Debug)]
pub(crate) struct Root {
    /// Free for a column that stands for the root, in formats that need one.
    pub name: String,
    pub weight: f64,
    pub column: ColumnId,
}

/// How large a program is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Size {
    /// The constraints.
    pub rows: usize,
    /// The variables.
    pub columns: usize,
    /// The variables that are 0 or 1.
    pub binaries: usize,
    /// The coefficients in the constraints.
    pub nonzeros: usize,
}

impl Program {
    /// How large the program is.
    pub fn size(&self) -> Size {
        Size {
            rows: self.rows.len(),
            columns: self.columns.len(),
            binaries: self.columns.iter().filter(|column| column.domain == Domain::Binary).count(),
            nonzeros: self.rows.iter().map(|row| row.terms.len()).sum(),
        }
    }

    pub(crate) fn column(&mut self, name: String, domain: Domain, lower: f64, upper: f64) -> ColumnId {
        self.columns.push(Column { name, domain, lower, upper, cost: 0.0, start: None });
        ColumnId(self.columns.len() - 1)
    }

    pub(crate) fn binary(&mut self, name: String) -> ColumnId {
        self.column(name, Domain::Binary, 0.0, 1.0)
    }

    /// A continuous column between 0 and 1.
    pub(crate) fn share(&mut self, name: String) -> ColumnId {
        self.column(name, Domain::Continuous, 0.0, 1.0)
    }

    /// Adds the row `left sense right`. One without columns is left out, so it must hold.
    pub(crate) fn row(&mut self, name: String, left: impl Into<Sum>, sense: Sense, right: impl Into<Sum>) {
        let (terms, constant) = (left.into() - right).merged();
        if !terms.is_empty() {
            self.rows.push(Row { name, terms, sense, right_side: 0.0 - constant });
        }
    }

    /// Adds `cost` to the objective.
    pub(crate) fn charge(&mut self, cost: Sum) {
        let (terms, constant) = cost.merged();
        self.constant += constant;
        for (column, coefficient) in terms {
            self.columns[column.0].cost += coefficient;
        }
    }

    /// The most that `sum` can be within the bounds of its columns.
    pub(crate) fn most(&self, sum: &Sum) -> f64 {
        let (terms, constant) = sum.clone().merged();
        let most = |(column, factor): (ColumnId, f64)| {
            let Column { lower, upper, .. } = self.columns[column.0];
            (factor * lower).max(factor * upper)
        };
        constant + terms.into_iter().map(most).sum::<f64>()
    }

    /// Puts `column` in the starting point.
    pub(crate) fn start(&mut self, column: ColumnId, value: impl Into<f64>) {
        let column = &mut self.columns[column.0];
        column.start = Some(value.into().max(column.lower).min(column.upper));
    }

    /// The value of `sum` at the starting point.
    pub(crate) fn at_start(&self, sum: &Sum) -> f64 {
        sum.value(|column| self.columns[column.0].start.unwrap_or_default())
    }

    /// Multiplies the objective by `factor`.
    pub(crate) fn scale_objective(&mut self, factor: f64) {
        self.constant *= factor;
        self.columns.iter_mut().for_each(|column| column.cost *= factor);
        self.roots.iter_mut().for_each(|root| root.weight *= factor);
    }

    /// The objective at one value for each column.
    pub(crate) fn objective(&self, values: &[f64]) -> f64 {
        let linear = self.columns.iter().zip(values).map(|(column, value)| column.cost * value);
        let roots = self.roots.iter().map(|root| root.weight * values[root.column.0].max(0.0).sqrt());
        self.constant + linear.chain(roots).sum::<f64>()
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { rows, columns, binaries, nonzeros } = self;
        write!(f, "{rows} rows, {columns} columns ({binaries} binary), {nonzeros} nonzeros")
    }
}
