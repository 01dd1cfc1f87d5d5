//! The solution files that name their columns, one function for each solver's way.

use super::{Listing, Unreadable, Values, cut_short, no_solution, unknown_kind};

type Outcome<'a> = Result<Listing<'a>, Unreadable>;

/// Tells the solver by the first line.
pub(super) fn listing(text: &str) -> Outcome<'_> {
    let lines: Vec<&str> = text.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    match lines.first().copied().unwrap_or_default() {
        "Model status" => highs(&lines),
        "Columns" => highs_pretty(&lines),
        first if first.contains(" - objective value") => cbc(&lines),
        first if first.split_whitespace().next() == Some("NAME") => xpress(&lines),
        first if first.starts_with("Problem:") => glpk(&lines),
        first if first.starts_with("c Problem:") => {
            Err(Unreadable("it has no column names; have glpsol write it with -o instead of -w".to_owned()))
        }
        _ => names_and_values(&lines),
    }
}

/// The first two words of a line.
fn pair(line: &str) -> Option<(&str, &str)> {
    let mut words = line.split_whitespace();
    words.next().zip(words.next())
}

/// The lines after the first that starts with `heading`.
fn after<'a, 'b>(lines: &'b [&'a str], heading: &str) -> &'b [&'a str] {
    lines.iter().position(|line| line.starts_with(heading)).map_or(&[], |start| &lines[start + 1..])
}

/// What follows `label` on the first line that starts with it.
fn field<'a>(lines: &[&'a str], label: &str) -> &'a str {
    lines.iter().find_map(|line| line.strip_prefix(label)).unwrap_or_default().trim()
}

/// HiGHS's default style, and its sparse one.
fn highs<'a>(lines: &[&'a str]) -> Outcome<'a> {
    let primal = after(lines, "# Primal solution values");
    if primal.first() != Some(&"Feasible") {
        return Err(no_solution(lines.get(1).unwrap_or(&"")));
    }
    let columns = after(primal, "# Columns").iter().take_while(|line| !line.starts_with('#'));
    let values: Values<'a> = columns.filter_map(|line| pair(line)).collect();
    // The sparse style writes the count as `-23 sparse`.
    let count = field(primal, "# Columns").trim_matches(|character: char| !character.is_ascii_digit());
    if count.parse() == Ok(values.len()) { Ok(Listing::Whole(values)) } else { Err(cut_short()) }
}

/// Index, basis status, both bounds, value, dual, type and name; the status and dual may be blank.
fn highs_pretty<'a>(lines: &[&'a str]) -> Outcome<'a> {
    let status = field(lines, "Model status:");
    let column = |line: &&'a str| {
        let mut words = line.split_whitespace();
        words.next_back().zip(words.filter(|word| word.parse::<f64>().is_ok()).nth(3))
    };
    let values: Option<Values<'a>> =
        after(lines, "Index").iter().take_while(|&&line| line != "Rows").map(column).collect();
    match values {
        // The status comes last, and the values of a run without a solution look like any others.
        _ if status.is_empty() => Err(cut_short()),
        Some(values) if !status.to_lowercase().contains("infeasible") => Ok(Listing::Full(values)),
        _ => Err(no_solution(status)),
    }
}

/// Index, name, value and reduced cost. CBC writes values even where it found no solution.
fn cbc<'a>(lines: &[&'a str]) -> Outcome<'a> {
    let (status, objective) = lines[0].split_once(" - objective value").unwrap_or_default();
    let stopped_with_solution = status.starts_with("Stopped") && !status.contains("no integer solution");
    if !(status.starts_with("Optimal") || stopped_with_solution) {
        return Err(no_solution(status));
    }
    let column = |line: &&'a str| pair(line.trim_start_matches(['*', ' ']).split_once(' ')?.1);
    Ok(Listing::Open(lines[1..].iter().filter_map(column).collect(), objective.trim().parse().ok()))
}

/// The report of `glpsol -o`: number, name, a mark that may be blank, value and bounds. A long
/// name pushes the rest to the next line.
fn glpk<'a>(lines: &[&'a str]) -> Outcome<'a> {
    let status = field(lines, "Status:");
    if !(status.ends_with("OPTIMAL") || status == "FEASIBLE") {
        return Err(no_solution(status));
    }
    let mut table = after(after(lines, "No. Column name"), "---").iter().map(|line| line.split_whitespace());
    let mut values = Vec::new();
    while let Some(mut words) = table.next() {
        let (Some(Ok(_)), Some(name)) = (words.next().map(str::parse::<usize>), words.next()) else { break };
        let is_number = |word: &&str| word.parse::<f64>().is_ok();
        values.extend(
            words.find(is_number).or_else(|| table.next()?.find(is_number)).map(|value| (name, value)),
        );
    }
    Ok(Listing::Full(values))
}

/// The `.slx` file of Xpress: a line `C name value` for each column, up to `ENDATA`.
fn xpress<'a>(lines: &[&'a str]) -> Outcome<'a> {
    if lines.last() != Some(&"ENDATA") {
        return Err(cut_short());
    }
    Ok(Listing::Full(lines.iter().filter_map(|line| pair(line.strip_prefix("C ")?)).collect()))
}

/// SCIP, Gurobi and our GAMS models: a name and a value on each line, after some lines of heading.
fn names_and_values<'a>(lines: &[&'a str]) -> Outcome<'a> {
    if lines.contains(&"no solution available") || lines.contains(&"=infeas=") {
        let status = field(lines, "solution status:");
        return Err(no_solution(if status.is_empty() { "no solution available" } else { status }));
    }
    let is_heading = |line: &str| {
        ["#", "=obj=", "solution status:", "objective value:"].iter().any(|start| line.starts_with(start))
    };
    let values: Option<Values<'a>> =
        lines.iter().filter(|line| !is_heading(line)).map(|line| pair(line)).collect();
    let starts_with_number =
        |values: &Values<'_>| values.first().is_some_and(|(_, value)| value.parse::<f64>().is_ok());
    let values = values.filter(starts_with_number).ok_or_else(unknown_kind)?;
    let is_of_gurobi =
        ["# Solution for model", "# Objective value"].iter().any(|start| lines[0].starts_with(start));
    if is_of_gurobi {
        return Ok(Listing::Full(values));
    }
    let objective = ["objective value:", "=obj="].iter().find_map(|label| field(lines, label).parse().ok());
    Ok(Listing::Open(values, objective))
}
