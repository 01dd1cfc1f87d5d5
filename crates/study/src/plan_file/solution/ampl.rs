//! The `.sol` file, in text, with which a solver answers an `.nl` file. It has values without names.

use std::path::Path;

use super::{Unreadable, Values, cut_short, no_solution};

/// AMPL's result codes for an infeasible or unbounded problem.
const WITHOUT_SOLUTION: std::ops::Range<u32> = 200..400;

pub(super) fn is_solution(text: &str) -> bool {
    text.lines().any(|line| line.trim() == "Options")
}

/// The text of the `.col` file beside the solution.
pub(super) fn column_names(solution: &Path) -> Result<String, Unreadable> {
    let path = solution.with_extension("col");
    std::fs::read_to_string(&path).map_err(|cause| {
        Unreadable(format!(
            "its column names are in {}: {cause}; put the export's .col file there",
            path.display()
        ))
    })
}

/// After the solver's message come: the number of options, the options, the numbers of rows, duals,
/// columns and values, then the duals, the values and the result code.
pub(super) fn values<'a>(text: &'a str, names: &'a str) -> Result<Values<'a>, Unreadable> {
    let lines: Vec<&str> =
        text.lines().map(str::trim).skip_while(|&line| line != "Options").skip(1).collect();
    let count = |line: usize| {
        lines
            .get(line)
            .and_then(|text| text.parse::<u32>().ok())
            .map(|count| count as usize)
            .ok_or_else(cut_short)
    };
    let options = count(0)?;
    let (duals, columns, values) = (count(options + 2)?, count(options + 3)?, count(options + 4)?);
    let code = lines.iter().find_map(|line| line.strip_prefix("objno 0 ")?.parse().ok());
    if values == 0 || code.is_some_and(|code| WITHOUT_SOLUTION.contains(&code)) {
        return Err(no_solution(text.trim_start().lines().next().unwrap_or_default()));
    }
    let named = names.lines().count();
    if named != columns {
        return Err(Unreadable(format!(
            "it has {columns} columns, and the .col file beside it {named}; use the files of one export"
        )));
    }
    // Without the result code after it, the last value may have lost digits.
    if code.is_none() && !text.ends_with('\n') {
        return Err(cut_short());
    }
    let first = options + 5 + duals;
    Ok(names.lines().zip(lines.get(first..first + columns).ok_or_else(cut_short)?.iter().copied()).collect())
}
