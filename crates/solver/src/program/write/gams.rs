//! A scalar GAMS model that solves itself and writes its plan as a solution file.

use std::io::{self, Write};

use super::text::{Number, Statements};
use super::{Export, OBJECTIVE};
use crate::program::{Domain, Sense};

pub(super) fn write(export: &Export<'_>, out: &mut impl Write) -> io::Result<()> {
    export.write_notes('*', out)?;
    let out = &mut Statements::new(out, "*");
    // Otherwise a number with 17 digits is an error.
    out.line("$offDigit")?;
    variables(export, out)?;
    equations(export, out)?;
    ordered_sets(export, out)?;
    solve(export, out)
}

fn declare<'a>(
    heading: &str,
    names: impl Iterator<Item = &'a str>,
    out: &mut Statements<'_, impl Write>,
) -> io::Result<()> {
    let mut names = names.peekable();
    if names.peek().is_some() {
        out.line(format_args!("\n{heading}"))?;
    }
    while let Some(name) = names.next() {
        out.line(format_args!(" {name}{}", if names.peek().is_some() { "" } else { ";" }))?;
    }
    Ok(())
}

fn variables(export: &Export<'_>, out: &mut Statements<'_, impl Write>) -> io::Result<()> {
    let named = |domain| {
        export.columns().filter(move |column| column.domain == domain).map(|column| column.name.as_str())
    };
    declare("Variables", [OBJECTIVE].into_iter().chain(named(Domain::Continuous)), out)?;
    declare("Integer Variables", named(Domain::Integer), out)?;
    declare("Binary Variables", named(Domain::Binary), out)?;
    out.line("")?;
    for column in export.columns().filter(|column| column.domain != Domain::Binary) {
        let (name, lower, upper) = (&column.name, Number(column.lower), Number(column.upper));
        out.line(format_args!("{name}.lo = {lower}; {name}.up = {upper};"))?;
    }
    for column in export.columns() {
        if let Some(start) = column.start.filter(|&start| start != 0.0) {
            out.line(format_args!("{}.l = {};", column.name, Number(start)))?;
        }
    }
    Ok(())
}

fn equations(export: &Export<'_>, out: &mut Statements<'_, impl Write>) -> io::Result<()> {
    declare("Equations", ["defcost"].into_iter().chain(export.rows().iter().map(|row| &*row.name)), out)?;
    out.line("")?;
    out.word(format_args!("defcost.. {OBJECTIVE} =e= 0"))?;
    for root in &export.program.roots {
        out.term(root.weight, format_args!("sqrt({})", export.name(root.column)))?;
    }
    for column in export.columns().filter(|column| column.cost != 0.0) {
        out.term(column.cost, &column.name)?;
    }
    out.word(';')?;
    out.end()?;
    for row in export.rows() {
        out.word(format_args!("{}..", row.name))?;
        for &(column, coefficient) in &row.terms {
            out.term(coefficient, export.name(column))?;
        }
        let sense = match row.sense {
            Sense::AtMost => 'l',
            Sense::Equal => 'e',
            Sense::AtLeast => 'g',
        };
        out.word(format_args!("={sense}= {};", Number(row.right_side)))?;
        out.end()?;
    }
    Ok(())
}

/// GAMS knows a set only as one indexed variable, so each member is tied to an entry of one.
fn ordered_sets(export: &Export<'_>, out: &mut Statements<'_, impl Write>) -> io::Result<()> {
    let sets = &export.program.ordered_sets;
    let Some(longest) = sets.iter().map(|set| set.columns.len()).max() else { return Ok(()) };
    out.line(format_args!("\nSet member / 1*{longest} /;"))?;
    for (number, set) in (1..).zip(sets) {
        out.line(format_args!("SOS2 Variable {}(member);", set.name))?;
        for (member, &column) in (1..).zip(&set.columns) {
            let (tie, set, column) = (format!("tie{number}x{member}"), &set.name, export.name(column));
            out.line(format_args!("Equation {tie}; {tie}.. {set}('{member}') =e= {column};"))?;
        }
    }
    Ok(())
}

fn solve(export: &Export<'_>, out: &mut Statements<'_, impl Write>) -> io::Result<()> {
    let kind = if export.program.roots.is_empty() { "MIP" } else { "MINLP" };
    out.line(format_args!(
        r#"
Model stockfront / all /;
option optcr = 0, limrow = 0, limcol = 0;
Solve stockfront using {kind} minimizing {OBJECTIVE};

* The plan, for `stockfront evaluate`. The statuses are: optimal, locally optimal, integer solution.
$setNames "%gams.input%" folder stem ending
File plan / "%stem%.sol" /;
put plan;
if (stockfront.modelStat = 1 or stockfront.modelStat = 2 or stockfront.modelStat = 8,"#
    ))?;
    // A column in no equation keeps its initial level, even if that is below its bound.
    for name in export.times().chain([&export.one]).map(|column| &column.name) {
        out.line(format_args!(" put '{name} ' max({name}.l, {name}.lo):0:6 /;"))?;
    }
    out.line("else\n put 'no solution available' /;\n);\nputclose plan;")
}
