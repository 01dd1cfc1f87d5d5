//! The free MPS format. It has no `OBJSENSE` and no objective constant, on which readers disagree.

use std::io::{self, Write};

use super::text::Number;
use super::{Export, OBJECTIVE};
use crate::program::{Domain, Sense};

pub(super) fn write(export: &Export<'_>, out: &mut impl Write) -> io::Result<()> {
    if !export.program.roots.is_empty() {
        let message = "MPS cannot hold square roots; write the model as LP, NL or GAMS";
        return Err(io::Error::new(io::ErrorKind::InvalidInput, message));
    }
    export.write_notes('*', out)?;
    // Without FREE, CBC reads fields by their position.
    writeln!(out, "NAME stockfront FREE\nROWS\n N {OBJECTIVE}")?;
    for row in export.rows() {
        let sense = match row.sense {
            Sense::AtMost => 'L',
            Sense::Equal => 'E',
            Sense::AtLeast => 'G',
        };
        writeln!(out, " {sense} {}", row.name)?;
    }
    columns(export, out)?;
    writeln!(out, "RHS")?;
    for row in export.rows().iter().filter(|row| row.right_side != 0.0) {
        writeln!(out, " RHS {} {}", row.name, Number(row.right_side))?;
    }
    bounds(export, out)?;
    ordered_sets(export, out)?;
    writeln!(out, "ENDATA")
}

fn columns(export: &Export<'_>, out: &mut impl Write) -> io::Result<()> {
    let mut entries: Vec<Vec<(&str, f64)>> =
        export.column_lengths().into_iter().map(Vec::with_capacity).collect();
    for row in export.rows() {
        for &(column, coefficient) in &row.terms {
            entries[column.0].push((&row.name, coefficient));
        }
    }
    writeln!(out, "COLUMNS")?;
    // The last column is continuous, which closes the last run of integers.
    let mut in_integers = false;
    for (column, entries) in export.columns().zip(entries) {
        if in_integers != (column.domain != Domain::Continuous) {
            in_integers = !in_integers;
            writeln!(out, " MARKER 'MARKER' '{}'", if in_integers { "INTORG" } else { "INTEND" })?;
        }
        let cost = (column.cost != 0.0 || entries.is_empty()).then_some((OBJECTIVE, column.cost));
        for (row, coefficient) in cost.into_iter().chain(entries) {
            writeln!(out, " {} {row} {}", column.name, Number(coefficient))?;
        }
    }
    Ok(())
}

/// Both bounds are always given: some readers take an integer without them for a binary.
fn bounds(export: &Export<'_>, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "BOUNDS")?;
    for column in export.columns() {
        let (name, lower, upper) = (&column.name, Number(column.lower), Number(column.upper));
        if column.lower == column.upper {
            writeln!(out, " FX BOUND {name} {lower}")?;
        } else {
            writeln!(out, " LO BOUND {name} {lower}\n UP BOUND {name} {upper}")?;
        }
    }
    Ok(())
}

fn ordered_sets(export: &Export<'_>, out: &mut impl Write) -> io::Result<()> {
    if !export.program.ordered_sets.is_empty() {
        writeln!(out, "SOS")?;
    }
    for set in &export.program.ordered_sets {
        writeln!(out, " S2 {}", set.name)?;
        for (weight, &column) in (1..).zip(&set.columns) {
            writeln!(out, "    {} {weight}", export.name(column))?;
        }
    }
    Ok(())
}
