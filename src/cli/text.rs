//! Tables and numbers for people to read.

use comfy_table::{CellAlignment, Table, presets};
pub use stockfront::text::printable;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Align {
    Left,
    Right,
}

/// Rows under headings, in aligned columns. A column that is empty in every row is left out.
pub fn table(columns: &[(&str, Align)], rows: &[Vec<String>]) -> String {
    let used: Vec<usize> = (0..columns.len())
        .filter(|&column| rows.is_empty() || rows.iter().any(|row| !row[column].is_empty()))
        .collect();
    let mut table = Table::new();
    table.load_style(presets::NOTHING).set_header(used.iter().map(|&column| columns[column].0));
    for row in rows {
        table.add_row(used.iter().map(|&column| printable(&row[column])));
    }
    for (column, &index) in table.column_iter_mut().zip(&used) {
        column.set_padding((0, 2));
        column.set_cell_alignment(if columns[index].1 == Align::Left {
            CellAlignment::Left
        } else {
            CellAlignment::Right
        });
    }
    table.lines().flat_map(|line| [line.trim_end().to_owned(), "\n".to_owned()]).collect()
}

/// Labelled values, one to a line.
pub fn facts(facts: &[(&str, String)]) -> String {
    let width = facts.iter().map(|(label, _)| label.chars().count()).max().unwrap_or_default();
    facts.iter().map(|(label, value)| format!("{label:width$}  {}\n", printable(value))).collect()
}

/// Enough decimals to show `largest` to six digits, and at least two.
pub fn decimals_for(largest: f64) -> usize {
    if largest.abs() > 0.0 { (5.0 - largest.abs().log10().floor()).clamp(2.0, 12.0) as usize } else { 2 }
}

/// A number on its own.
pub fn number(value: f64) -> String {
    format!("{value:.*}", decimals_for(value))
}

/// A share as a percentage, with two digits even if it is tiny.
pub fn percent(share: f64) -> String {
    let percent = 100.0 * share;
    let decimals =
        if percent.abs() > 0.0 { (1.0 - percent.abs().log10().floor()).clamp(1.0, 9.0) } else { 1.0 };
    format!("{percent:.*}%", decimals as usize)
}

/// "1 stage", "2 stages".
pub fn count(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
