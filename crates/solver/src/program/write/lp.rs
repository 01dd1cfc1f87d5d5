//! The CPLEX LP format. Headings are written in full, as readers differ on the short ones.

use std::io::{self, Write};

use super::text::{Number, Statements};
use super::{Export, OBJECTIVE};
use crate::program::{Domain, Sense};

pub(super) fn write(export: &Export<'_>, out: &mut impl Write) -> io::Result<()> {
    export.write_notes('\\', out)?;
    let out = &mut Statements::new(out, " ");
    objective(export, out)?;
    rows(export, out)?;
    bounds(export, out)?;
    integers(export, "Generals", Domain::Integer, out)?;
    integers(export, "Binaries", Domain::Binary, out)?;
    ordered_sets(export, out)?;
    out.line("End")
}

fn objective(export: &Export<'_>, out: &mut Statements<'_, impl Write>) -> io::Result<()> {
    out.line("Minimize")?;
    out.word(format_args!("{OBJECTIVE}:"))?;
    // Readers number the columns as they meet them, and a solution must list the times before the marker.
    for column in export.leading_columns() {
        out.term(column.cost, &column.name)?;
    }
    for root in &export.program.roots {
        out.term(root.weight, &root.name)?;
    }
    if export.spare_row.is_some() && export.one.cost == 0.0 {
        // GLPK refuses an objective without terms.
        out.term(0.0, &export.one.name)?;
    }
    out.end()
}

fn rows(export: &Export<'_>, out: &mut Statements<'_, impl Write>) -> io::Result<()> {
    out.line("Subject To")?;
    for row in export.rows() {
        out.word(format_args!("{}:", row.name))?;
        for &(column, coefficient) in &row.terms {
            out.term(coefficient, export.name(column))?;
        }
        let sense = match row.sense {
            Sense::AtMost => "<=",
            Sense::Equal => "=",
            Sense::AtLeast => ">=",
        };
        out.word(format_args!("{sense} {}", Number(row.right_side)))?;
        out.end()?;
    }
    // The objective presses each root down, so "at least" is enough.
    for root in &export.program.roots {
        let (root, square) = (&root.name, export.name(root.column));
        out.line(format_args!(" def{root}: - {square} + [ {root} ^2 ] >= 0"))?;
    }
    Ok(())
}

fn bounds(export: &Export<'_>, out: &mut Statements<'_, impl Write>) -> io::Result<()> {
    out.line("Bounds")?;
    let roots = export.program.roots.iter().map(|root| {
        let square = export.column(root.column);
        (0.0, &root.name, square.upper.sqrt().next_up().max(f64::EPSILON))
    });
    let columns = export.columns().filter(|column| column.domain != Domain::Binary);
    for (lower, name, upper) in columns.map(|column| (column.lower, &column.name, column.upper)).chain(roots)
    {
        out.line(format_args!(" {} <= {name} <= {}", Number(lower), Number(upper)))?;
    }
    Ok(())
}

fn integers(
    export: &Export<'_>,
    heading: &str,
    domain: Domain,
    out: &mut Statements<'_, impl Write>,
) -> io::Result<()> {
    let mut columns = export.columns().filter(|column| column.domain == domain).peekable();
    if columns.peek().is_some() {
        out.line(heading)?;
    }
    columns.try_for_each(|column| out.line(format_args!(" {}", column.name)))
}

fn ordered_sets(export: &Export<'_>, out: &mut Statements<'_, impl Write>) -> io::Result<()> {
    if !export.program.ordered_sets.is_empty() {
        out.line("SOS")?;
    }
    for set in &export.program.ordered_sets {
        out.word(format_args!("{}: S2::", set.name))?;
        for (weight, &column) in (1..).zip(&set.columns) {
            out.word(format_args!("{}:{weight}", export.name(column)))?;
        }
        out.end()?;
    }
    Ok(())
}
