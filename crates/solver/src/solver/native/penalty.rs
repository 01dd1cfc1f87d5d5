//! What the multipliers of cycle inequalities add to a factor with two variables.
//!
//! Each inequality looks only at which side of a threshold a time lies. So the penalty is constant
//! on the cells of a grid, and a message takes one plain message for each row of cells.

use super::factor::{Side, Value, cheaper};

#[derive(Clone)]
pub struct Penalty {
    /// For each of the two variables, the last value of every cell but the last; ascending.
    thresholds: [Vec<Value>; 2],
    /// By the cell of the first variable, and then of the second.
    cells: Vec<f64>,
}

/// A cost for two times that lie on the same side of their thresholds, and one for opposite sides.
pub struct Crossing {
    pub thresholds: [Value; 2],
    pub same: f64,
    pub opposite: f64,
}

impl Penalty {
    pub fn new(crossings: &[Crossing]) -> Self {
        let thresholds = [0, 1].map(|side| {
            let mut thresholds: Vec<Value> =
                crossings.iter().map(|crossing| crossing.thresholds[side]).collect();
            thresholds.sort_unstable();
            thresholds.dedup();
            thresholds
        });
        let columns = thresholds[1].len() + 1;
        let mut cells = vec![0.0; (thresholds[0].len() + 1) * columns];
        for crossing in crossings {
            let [low_rows, low_columns] = [0, 1]
                .map(|side| thresholds[side].partition_point(|&last| last <= crossing.thresholds[side]));
            for (row, cells) in cells.chunks_mut(columns).enumerate() {
                for (column, cell) in cells.iter_mut().enumerate() {
                    let is_same = (row < low_rows) == (column < low_columns);
                    *cell += if is_same { crossing.same } else { crossing.opposite };
                }
            }
        }
        Self { thresholds, cells }
    }

    /// The message to variable `target`, 0 or 1, which has these `values`. `plain` gives the
    /// factor's own message from some of the values of the `other` variable.
    pub fn message<'s>(
        &self,
        target: usize,
        values: &[Value],
        mut other: Side<'s>,
        mut plain: impl FnMut(Side<'s>, &mut [f64]),
        out: &mut [f64],
        row: &mut Vec<f64>,
    ) {
        let columns = self.thresholds[1].len() + 1;
        let (own_stride, other_stride) = if target == 0 { (columns, 1) } else { (1, columns) };
        let (own_thresholds, other_thresholds) = (&self.thresholds[target], &self.thresholds[1 - target]);
        out.fill(f64::INFINITY);
        row.resize(out.len(), 0.0);
        while let Some(&first) = other.values.first() {
            let other_cell = other_thresholds.partition_point(|&last| last < first);
            let last = other_thresholds.get(other_cell).copied().unwrap_or(Value::MAX);
            let count = other.values.partition_point(|&value| value <= last);
            plain(other.slice(0..count), row);
            other = other.slice(count..other.values.len());
            let mut own_cell = 0;
            for ((out, plain), value) in out.iter_mut().zip(&*row).zip(values) {
                while own_thresholds.get(own_cell).is_some_and(|last| last < value) {
                    own_cell += 1;
                }
                *out = cheaper(*out, plain + self.cells[own_cell * own_stride + other_cell * other_stride]);
            }
        }
    }
}
