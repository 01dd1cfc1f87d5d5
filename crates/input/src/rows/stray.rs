//! Rows that are no entries: lines that a separator has shifted, and totals.

use crate::sheet::read::{Row, Value};

/// Whether an unquoted separator may have pushed the values of a CSV line to the right.
/// `width` is the number of fields that a line may have.
pub(crate) fn is_shifted(row: &Row, headings: &Row, width: u32, delimiter: Option<u8>) -> bool {
    let digits =
        |value: &Value| value.as_text().is_some_and(|text| text.bytes().all(|byte| byte.is_ascii_digit()));
    let split_number = || {
        row.cells
            .windows(2)
            .any(|pair| pair[0].0 + 1 == pair[1].0 && digits(&pair[0].1) && digits(&pair[1].1))
    };
    let overflows = row.cells.last().is_some_and(|cell| cell.0 > headings.fields);
    match delimiter {
        None => false,
        Some(delimiter) => overflows || delimiter == b',' && row.fields > width && split_number(),
    }
}

pub(crate) fn is_total_name(name: &str) -> bool {
    const NAMES: [&str; 5] = ["total", "totals", "grand total", "grandtotal", "sum"];
    let name = name.trim_end_matches(':');
    NAMES.iter().any(|total| name.eq_ignore_ascii_case(total))
}
