//! A time in the factor graph: its values, their costs, and its duals in its factors.

use std::ops::{Range, RangeInclusive};

use super::factor::{Side, Value, least};

/// A time with the values that it may still take.
#[derive(Clone, Default)]
pub struct Variable {
    /// Its place in the graph of the whole network.
    pub id: usize,
    pub values: Vec<Value>,
    /// Rows of one entry per value: the variable's own costs, then its dual in each of `links`.
    rows: Vec<f64>,
    pub links: Vec<Link>,
    /// The duals before the last round of passes; empty if they are not kept.
    former: Vec<f64>,
    /// The least of what is left here; the graph's bound is the sum of these.
    pub minimum: f64,
}

/// A factor, seen from one of its variables.
#[derive(Clone, Copy)]
pub struct Link {
    pub factor: u32,
    /// Which of the factor's ends the variable is.
    pub end: u16,
    /// Whether the factor has a variable before this one, and one after it.
    pub earlier: bool,
    pub later: bool,
}

impl Variable {
    pub fn new(id: usize, values: Vec<Value>, own_costs: Vec<f64>) -> Self {
        Self {
            id,
            minimum: least(&own_costs),
            values,
            rows: own_costs,
            links: Vec::new(),
            former: Vec::new(),
        }
    }

    /// From the first value to the last.
    pub fn range(&self) -> RangeInclusive<Value> {
        self.values[0]..=self.values[self.values.len() - 1]
    }

    fn row(&self, row: usize) -> Range<usize> {
        row * self.values.len()..(row + 1) * self.values.len()
    }

    pub fn own(&self) -> Side<'_> {
        Side { values: &self.values, costs: &self.rows[self.row(0)] }
    }

    pub fn own_costs_mut(&mut self) -> &mut [f64] {
        &mut self.rows[..self.values.len()]
    }

    pub fn dual(&self, link: usize) -> &[f64] {
        &self.rows[self.row(1 + link)]
    }

    pub fn dual_mut(&mut self, link: usize) -> &mut [f64] {
        let row = self.row(1 + link);
        &mut self.rows[row]
    }

    /// The own costs less the duals of the links that `counts` picks.
    pub fn left_after(&self, counts: impl Fn(Link) -> bool, out: &mut Vec<f64>) {
        out.clear();
        out.extend_from_slice(self.own().costs);
        for (index, _) in self.links.iter().enumerate().filter(|&(_, &link)| counts(link)) {
            for (left, dual) in out.iter_mut().zip(self.dual(index)) {
                *left -= dual;
            }
        }
    }

    /// Keeps only the values at these ascending places.
    pub fn keep(&mut self, places: &[usize]) {
        let count = self.values.len();
        keep_columns(&mut self.rows, count, places);
        keep_columns(&mut self.former, count, places);
        keep_columns(&mut self.values, count, places);
    }

    /// Moves the duals on by `momentum` times their change since the last call.
    pub fn extrapolate(&mut self, momentum: f64) {
        let duals = &mut self.rows[self.values.len()..];
        if self.former.is_empty() {
            return self.former.extend_from_slice(duals);
        }
        for (dual, former) in duals.iter_mut().zip(&mut self.former) {
            (*dual, *former) = (*dual + momentum * (*dual - *former), *dual);
        }
    }

    /// Frees the memory that `extrapolate` takes.
    pub fn forget_momentum(&mut self) {
        self.former = Vec::new();
    }

    /// Adds a factor, with a dual of 0, and returns its place among the links.
    pub fn add_link(&mut self, link: Link) -> usize {
        self.links.push(link);
        self.rows.resize(self.rows.len() + self.values.len(), 0.0);
        self.links.len() - 1
    }

    /// The number of costs held.
    pub fn size(&self) -> usize {
        self.rows.len()
    }

    /// Keeps the values for which `wanted(place, value)` holds.
    pub fn retain(&mut self, wanted: impl Fn(usize, Value) -> bool) {
        let places: Vec<usize> =
            (0..self.values.len()).filter(|&place| wanted(place, self.values[place])).collect();
        if places.len() < self.values.len() {
            self.keep(&places);
        }
    }

    pub fn update_minimum(&mut self, scratch: &mut Vec<f64>) {
        self.left_after(|_| true, scratch);
        self.minimum = least(scratch);
    }
}

/// Keeps the columns at the ascending `places` of a table whose rows have `width` entries.
fn keep_columns<T: Copy>(table: &mut Vec<T>, width: usize, places: &[usize]) {
    let rows = table.len() / width;
    for row in 0..rows {
        for (new, &old) in places.iter().enumerate() {
            table[row * places.len() + new] = table[row * width + old];
        }
    }
    table.truncate(rows * places.len());
}
